//! The roots of a quadratic over a field of odd size, by one square root.

use crate::arith::{self, Natural};
use crate::poly::DensePoly;
use crate::ring::{Element, FiniteField};
use crate::runtime::{List, fixed_random, list};

/// For a monic f of degree 2. `None` if q is even, or if q − 1 has so many twos that the general method is faster.
pub fn roots(field: &FiniteField, f: &DensePoly) -> Option<List<Element>> {
    let (r, order) = (field.elements(), field.residue_size() - 1);
    let below = prime_field_of_half_degree(field);
    let order = below.as_ref().map_or(order, |below| below.residue_size() - 1);
    order.trailing_zeros().filter(|&twos| twos > 0 && twos * twos <= 32 * order.bits())?;
    let centre = r.mul(&f.coefficient(1), &r.integer(&(field.prime() >> 1)));
    let square = r.sub(&r.mul(&centre, &centre), &f.coefficient(0));
    if square.is_zero() {
        return Some(list![centre]);
    }
    let root = match below {
        Some(below) => square_root_by_norm(field, &below, &square),
        None => square_root(field, &square),
    };
    Some(root.into_iter().flat_map(|root| [r.add(&centre, &root), r.sub(&centre, &root)]).collect())
}

/// F_p, if the field is F_p\[z\]/M for a quadratic M.
fn prime_field_of_half_degree(field: &FiniteField) -> Option<FiniteField> {
    (field.rank() == 2 && field.residue_degree() == 2)
        .then(|| field.coordinate_ring().residue_field())
        .filter(|below| below.zn().is_some())
}

/// Of a ≠ 0 in F_(p²), by two square roots in F_p.
///
/// A root y has a norm n with n² = N(a), and a trace t with t² = Tr(a) + 2n. Then y² − t·y + n = 0 gives y = (a + n)/t.
/// The two values of Tr(a) ± 2n have the product (a − ā)². Unless a lies in F_p that is no square, so just one of them is.
fn square_root_by_norm(field: &FiniteField, below: &FiniteField, a: &Element) -> Option<Element> {
    let (r, s, m) = (field.elements(), below.elements(), field.residue_relation());
    let [u, v] = [0, 1].map(|i| a.regrouped(below.layout()).coefficient(i));
    let (twice, up) = (|c: &Element| s.add(c, c), |c: &Element| c.embedded(field.layout()));
    if v.is_zero() {
        // The discriminant of M is no square in F_p, and it is the square of 2z + M_1.
        let (z, b) = (r.basis_element(1), m.coefficient(1));
        let discriminant = s.sub(&s.mul(&b, &b), &twice(&twice(&m.coefficient(0))));
        return square_root(below, &u).map(|root| up(&root)).or_else(|| {
            let root = square_root(below, &s.mul(&u, &s.invert(&discriminant)?))?;
            Some(r.mul(&up(&root), &r.add(&r.add(&z, &z), &up(&b))))
        });
    }
    let shifted = s.sub(&u, &s.mul(&m.coefficient(1), &v));
    let norm = square_root(below, &s.add(&s.mul(&u, &shifted), &s.mul(&m.coefficient(0), &s.mul(&v, &v))))?;
    [s.neg(&norm), norm].into_iter().find_map(|n| {
        let trace = square_root(below, &s.add(&s.add(&u, &shifted), &twice(&n)))?;
        Some(r.mul(&r.add(a, &up(&n)), &up(&s.invert(&trace)?)))
    })
}

/// Of a ≠ 0 (Tonelli and Shanks). With q − 1 = m·2^s, the invariant is root² = a·error. The order of the error is a power
/// of 2, and falls in each round.
fn square_root(field: &FiniteField, a: &Element) -> Option<Element> {
    let (r, order) = (field.elements(), field.residue_size() - 1);
    let is_known_non_square =
        |c: &Element| field.zn().map(|zn| arith::jacobi(&Natural::from_words(c.words()), zn.modulus()) < 0);
    if is_known_non_square(a) == Some(true) {
        return None;
    }
    let twos = order.trailing_zeros()?;
    let odd = order >> twos;
    let squares = |c: &Element| std::iter::successors(Some(c.clone()), |c| Some(r.mul(c, c)));
    let log_of_order = |c: &Element| squares(c).take_while(|c| !c.is_one()).count();
    let first_unity = || {
        let mut random = fixed_random();
        let candidates = std::iter::repeat_with(|| r.random_element(&mut random));
        let mut powers = candidates
            .filter(|c| !c.is_zero() && is_known_non_square(c) != Some(false))
            .map(|c| r.pow(&c, &odd));
        powers.find(|c| log_of_order(c) == twos as usize).expect("half of them are no squares")
    };
    let power = r.pow(a, &(&odd >> 1));
    let mut root = r.mul(a, &power);
    let (mut error, mut left, mut generator) = (r.mul(&root, &power), twos as usize, None::<Element>);
    while let order @ 1.. = log_of_order(&error) {
        if order == left {
            return None;
        }
        let unity = generator.take().unwrap_or_else(|| field.root_of_unity_of_two(first_unity));
        let step = squares(&unity).nth(left - order - 1)?;
        let square = r.mul(&step, &step);
        (root, error, left, generator) = (r.mul(&root, &step), r.mul(&error, &square), order, Some(square));
    }
    Some(root)
}
