//! Arithmetic modulo a polynomial, over a chain ring. `docs/modulo-theory.md` has the proofs.
//!
//! | question | file |
//! | --- | --- |
//! | the ideal (f, g): its generators, and inverses | `staircase.rs` |
//! | Bézout's identity for any member of it | `cofactors.rs` |
//! | the inverse of a unit of R\[x\] | `unit.rs` |
//! | the resultant, and the discriminant | `resultant.rs`, `discriminant.rs` |
//! | these over several primes, with the strong Gröbner basis | `across_primes.rs` |
//! | an integer in an ideal of Z\[x\] | `integers.rs` |
//! | the Chinese remainder maps for coprime factors | `remainders.rs`, on `product_tree.rs` and `factor_pair.rs` |
//! | all slots in one ring, and how they rotate | `slots.rs`, `hypercube.rs` |
//! | periods, and the lift whose roots are roots of unity | `period.rs`, on `order.rs`; `teichmuller.rs` |

mod across_primes;
mod cofactors;
mod discriminant;
mod factor_pair;
pub mod hypercube;
mod integers;
mod order;
pub mod period;
mod product_tree;
mod remainders;
mod resultant;
mod slots;
mod staircase;
mod teichmuller;
#[cfg(test)]
mod tests;
mod unit;

pub use across_primes::{
    bezout, cofactors, exact_quotient, gcd, is_member, normalised, resultant, strong_basis,
};
pub use cofactors::Cofactors;
pub use discriminant::discriminant;
pub use integers::integer_in_ideal;
pub use order::KnownPrimes;
pub use product_tree::ProductTree;
pub use remainders::ChineseRemainders;
pub use slots::{Slot, SlotMaps, automorphism};
pub use staircase::{Staircase, inverse};
pub use teichmuller::teichmuller;
pub use unit::inverse_of_unit;

use crate::factor::hensel::lift_factor;
use crate::poly::DensePoly;
use crate::ring::ChainRing;

/// π^content · unit · monic. Euclid's algorithm goes on past a zero divisor by dividing by the last alone.
#[derive(Clone)]
pub struct Weierstrass {
    pub content: usize,
    /// It is a nonzero constant mod π.
    pub unit: DensePoly,
    pub monic: DensePoly,
}

impl Weierstrass {
    /// `None` for 0, or if the ring only stands in for a chain ring and meets a divisor.
    pub fn of(ring: &ChainRing, f: &DensePoly) -> Option<Self> {
        let content = Some(ring.valuation(f)).filter(|&content| content < ring.precision())?;
        let primitive = ring.div_pi(f, content);
        let (monic, unit) = match ring.invert(&primitive.lead()) {
            Some(inverse) if inverse.is_one() => (primitive, ring.one()),
            Some(inverse) => (ring.mul(&primitive, &inverse), primitive.lead().into()),
            None => match ring.residue_field().change_precision(&primitive, ring) {
                residue if !ring.residue_field().is_unit(&residue.lead()) => return None,
                residue if residue.degree() == 0 => (ring.one(), primitive),
                residue => lift_factor(ring, &primitive, &ring.residue_field().monic(&residue)),
            },
        };
        Some(Self { content, unit, monic })
    }
}
