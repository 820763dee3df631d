//! The roots of a quadratic over a field of odd size, by one square root (Tonelli and Shanks).

use crate::poly::DensePoly;
use crate::ring::{Element, FiniteField};
use crate::runtime::{List, fixed_random, list};

/// For a monic f of degree 2. `None` if q is even, or if q − 1 has so many twos that the general method is faster.
pub fn roots(field: &FiniteField, f: &DensePoly) -> Option<List<Element>> {
    let (r, order) = (field.elements(), field.residue_size() - 1);
    let twos = order.trailing_zeros().filter(|&twos| twos > 0 && twos * twos <= 32 * order.bits())?;
    let centre = r.mul(&f.coefficient(1), &r.integer(&(field.prime() >> 1)));
    let square = r.sub(&r.mul(&centre, &centre), &f.coefficient(0));
    if square.is_zero() {
        return Some(list![centre]);
    }
    let both = |root: Element| [r.add(&centre, &root), r.sub(&centre, &root)];
    Some(square_root(field, &square, twos).into_iter().flat_map(both).collect())
}

/// With q − 1 = m·2^s, the invariant is root² = a·error. The order of the error is a power of 2, and falls in each round.
fn square_root(field: &FiniteField, a: &Element, twos: u64) -> Option<Element> {
    let (r, odd) = (field.elements(), (field.residue_size() - 1) >> twos);
    let squares = |c: &Element| std::iter::successors(Some(c.clone()), |c| Some(r.mul(c, c)));
    let log_of_order = |c: &Element| squares(c).take_while(|c| !c.is_one()).count();
    let power = r.pow(a, &(&odd >> 1));
    let mut root = r.mul(a, &power);
    let (mut error, mut left, mut generator) = (r.mul(&root, &power), twos as usize, None::<Element>);
    while let order @ 1.. = log_of_order(&error) {
        if order == left {
            return None;
        }
        let unity = generator.take().unwrap_or_else(|| {
            let mut random = fixed_random();
            let candidates =
                std::iter::repeat_with(|| r.random_element(&mut random)).filter(|c| !c.is_zero());
            candidates
                .map(|c| r.pow(&c, &odd))
                .find(|c| log_of_order(c) == left)
                .expect("half of them are no squares")
        });
        let step = squares(&unity).nth(left - order - 1)?;
        let square = r.mul(&step, &step);
        (root, error, left, generator) = (r.mul(&root, &step), r.mul(&error, &square), order, Some(square));
    }
    Some(root)
}
