//! Counting and listing: roots, the lifts of one factor mod π, all monic divisors by degree, and all factorizations.

mod across_primes;
mod degree_tree;
mod determined;
mod digit_search;
mod divisors;
mod factorizations;
mod lifts;
mod multivariate;
mod primary_lifts;
mod representatives;
mod roots;
mod stable_part;
mod stationary_phase;
#[cfg(test)]
mod tests;

pub use across_primes::{AllDivisors, AllLifts, AllRadicals, is_monic_divisor, monic_residues};
pub use factorizations::EveryFactorization;
pub use primary_lifts::PrimaryLifts;
pub use roots::AllRoots;

use crate::arith::Natural;
use crate::error::Result;
use crate::poly::DensePoly;
use crate::ring::PrincipalRing;
use crate::runtime::Budget;

/// A finite set of polynomials that answer a question about f. They are numbered from 0.
pub trait Numbered {
    fn count(&self) -> &Natural;
    /// For an index below the count.
    fn nth(&self, ring: &PrincipalRing, index: Natural, budget: &mut Budget) -> Result<DensePoly>;
    fn contains(&self, ring: &PrincipalRing, f: &DensePoly, h: &DensePoly) -> bool;
    /// A bound on the number of coefficients of a member.
    fn member_len(&self) -> usize;
}
