//! The factors of Φ_m for m prime to p, with no search mod π and no Hensel tree. `docs/modulo-theory.md` has the proofs.
//!
//! | step | file |
//! | --- | --- |
//! | Φ_m and x^n ± 1, from their coefficients | `polynomial.rs` |
//! | the minimal polynomial of one ζ of order m | `one_factor.rs` |
//! | or only its traces, if the cosets are few | `period_algebra.rs` |
//! | those of all ζ^j, from the traces of the ζ^i | `power_sums.rs` |

mod one_factor;
mod period_algebra;
mod polynomial;
mod power_sums;
#[cfg(test)]
mod tests;

use num_integer::Integer;
pub use polynomial::{check_size, divisors, over_integers, polynomial, totient};

use super::rules::Rule;
use crate::arith::prime::primes_in;
use crate::backend::tuning;
use crate::poly::{DensePoly, Echelon, Modulus};
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

/// The orbits of i ↦ q·i on Z/m, for q prime to m.
struct Cosets {
    m: usize,
    /// The powers of q, so there are as many as the degree of a factor.
    subgroup: List<usize>,
    /// The number of the coset of each i, and the least member of each coset.
    number: List<u32>,
    least: List<usize>,
}

/// a·b mod m. The product may not fit a `usize` of 32 bits.
fn product_mod(a: usize, b: usize, m: usize) -> usize {
    (a as u64 * b as u64 % m as u64) as usize
}

fn powers(q: usize, m: usize) -> impl Iterator<Item = usize> {
    let next = move |&power: &usize| {
        runtime::tick(16);
        Some(product_mod(power, q, m)).filter(|&next| next != 1 % m)
    };
    std::iter::successors(Some(1 % m), next)
}

impl Cosets {
    fn new(q: usize, m: usize) -> Self {
        let (mut number, mut least) = (list![u32::MAX; m], List::new());
        for first in 0..m {
            least.extend((number[first] == u32::MAX).then_some(first));
            let mut i = first;
            while number[i] == u32::MAX {
                runtime::tick(8);
                (number[i], i) = (least.len() as u32 - 1, product_mod(i, q, m));
            }
        }
        Self { m, subgroup: powers(q, m).collect(), number, least }
    }

    /// The least member of the coset of i < m.
    fn representative(&self, i: usize) -> usize {
        self.least[self.number[i] as usize]
    }

    /// The least members of the cosets of units.
    fn units(&self) -> List<usize> {
        self.least.iter().copied().inspect(|_| runtime::tick(64)).filter(|j| j.gcd(&self.m) == 1).collect()
    }
}

/// Pairs of j and the minimal polynomial of ζ^j, for the least j of each coset of units. ζ is a root of the least one.
pub fn slots(ring: &ChainRing, mut m: usize) -> List<(usize, DensePoly)> {
    runtime::phase("factoring a cyclotomic polynomial");
    let q = (ring.residue_size() % m as u64).to_usize().expect("it is below m");
    // If the degree of ζ falls by ℓ from m to m/ℓ, its minimal polynomial is that of ζ^ℓ in x^ℓ.
    let (mut degree, mut inflation) = (powers(q, m).count(), 1);
    for prime in primes_in(m) {
        while m.is_multiple_of(prime * prime) && powers(q, m / prime).count() * prime == degree {
            Rule::Inflation.fires();
            (m, degree, inflation) = (m / prime, degree / prime, inflation * prime);
        }
    }
    if degree == totient(m) {
        return list![(1 % m, polynomial(ring, m).inflated(inflation))];
    }
    let cosets = Cosets::new(q % m, m);
    let exponents = cosets.units();
    let factors = if has_characteristic_0(ring) {
        power_sums::all_factors(ring, &cosets, &exponents)
    } else {
        by_linear_algebra(ring, one_factor::find(ring, &cosets), &exponents)
    };
    let least = exponents[(0..factors.len()).min_by_key(|&i| &factors[i]).expect("there is a factor")];
    let place = |j: usize| {
        exponents.binary_search(&cosets.representative(product_mod(least, j, m))).expect("it is a unit")
    };
    exponents.iter().map(|&j| (j, factors[place(j)].inflated(inflation))).collect()
}

/// Whether p is not 0 in the complete ring, so that dividing by an integer only costs digits.
fn has_characteristic_0(ring: &ChainRing) -> bool {
    ring.valuation_of_p().is_some()
}

fn by_linear_algebra(ring: &ChainRing, g: DensePoly, exponents: &[usize]) -> List<DensePoly> {
    let modulus = Modulus::new(ring, g);
    let minimal_polynomial = |&j: &usize| {
        let root = modulus.pow(&ring.monomial(1), &j.into());
        let powers = std::iter::successors(Some(ring.one()), |power| Some(modulus.mul(power, &root)));
        Echelon::minimal_polynomial(ring, powers.take(modulus.degree() + 1).collect())
    };
    exponents.iter().map(minimal_polynomial).collect()
}

/// The irreducible factors of f, if it is Φ_m or x^n ± 1 with no repeated factor mod π.
pub fn factor(ring: &ChainRing, f: &DensePoly) -> Option<List<DensePoly>> {
    if f.degree() < tuning().cyclotomic_degree {
        return None;
    }
    let orders =
        polynomial::recognise(ring, f, |m| ring.prime().to_usize().is_none_or(|p| !m.is_multiple_of(p)))?;
    has_characteristic_0(ring).then(|| {
        Rule::Cyclotomic.fires();
        orders.into_iter().flat_map(|m| slots(ring, m)).map(|(_, g)| g).collect()
    })
}
