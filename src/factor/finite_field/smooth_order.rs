//! The roots of a product of linear factors, where a high power of 2 divides q − 1 (after Moenck).
//!
//! t = (x + a)^((q − 1)/2^j) is a 2^j-th root of unity at each root. Its powers t^(2^i) give j rounds of splitting for the
//! price of one long power, where the method of Cantor and Zassenhaus takes one for each round.

use crate::poly::{DensePoly, Modulus};
use crate::ring::{Element, FiniteField};
use crate::runtime::{self, List, Random, list};

/// With fewer rounds to a power, or a lower degree, the saving is lost to the slower representation.
const LEAST_ROUNDS: usize = 4;
const LEAST_DEGREE: usize = 16;

/// Parts of f, most of them linear. `None` if this field and degree gain nothing.
pub fn split(field: &FiniteField, f: &DensePoly, random: &mut Random) -> Option<List<DensePoly>> {
    if f.degree() < LEAST_DEGREE {
        return None;
    }
    let (elements, order) = (field.elements(), field.residue_size() - 1);
    let rounds = (order.trailing_zeros()? as usize).min(f.degree().ilog2() as usize + 3);
    if rounds < LEAST_ROUNDS || (order.bits() as usize) < 3 * rounds {
        return None;
    }
    let exponent = &order >> rounds as u64;
    let half = (1usize << (rounds - 1)).into();
    let mut candidates = std::iter::repeat_with(|| elements.pow(&elements.random_element(random), &exponent));
    let omega = candidates.find(|w| !w.is_zero() && !elements.pow(w, &half).is_one())?;
    let base = field.linear(&elements.random_element(random));
    let t = Modulus::new(field, f.clone()).pow(&base, &exponent);
    Some(Splitter { field, omega, rounds }.split(f, &t, rounds, 0))
}

struct Splitter<'a> {
    field: &'a FiniteField,
    /// Of the order 2^rounds.
    omega: Element,
    rounds: usize,
}

impl Splitter<'_> {
    /// t^(2^left) ≡ ω^e mod f, so half that power is ±ω^(e/2). A root at which t is 0 goes along with the sign −.
    fn split(&self, f: &DensePoly, t: &DensePoly, left: usize, e: usize) -> List<DensePoly> {
        if f.degree() <= 1 || left == 0 {
            return List::from_iter((f.degree() > 0).then(|| f.clone()));
        }
        let (field, modulus) = (self.field, Modulus::new(self.field, f.clone()));
        let t = modulus.reduce(t);
        let power = (1..left).fold(t.clone(), |power, _| modulus.mul(&power, &power));
        let plus = field.gcd(f, &field.sub(&power, &field.elements().pow(&self.omega, &(e / 2).into())));
        let halves = list![(field.quotient(f, &plus), e / 2 + (1 << (self.rounds - 1))), (plus, e / 2)];
        drop((modulus, power));
        let parts =
            runtime::map(left * f.words().len(), &halves, &|(half, e)| self.split(half, &t, left - 1, *e));
        parts.into_iter().flatten().collect()
    }
}
