//! The factorizations of a primary component with a stable part (Theorem C10).
//!
//! Each is a factorization of a divisor U that holds all the undecided roots, beside one of f/U, whose lifts factor alike.

use super::graph::Graph;
use super::tally::{ByLength, Lengths, Tally};
use super::{Factorable, list_primary};
use crate::arith::Natural;
use crate::enumerate::determined::Determined;
use crate::enumerate::stable_part::StablePart;
use crate::error::Result;
use crate::factor::Powers;
use crate::runtime::{Budget, List};

pub struct Separated {
    part: StablePart,
    /// The factorizations of every U.
    unstable: Graph,
    /// The number of those of f/U, which is the same for all U.
    stable: Natural,
}

impl Separated {
    pub fn new(part: StablePart, budget: &mut Budget) -> Result<Self> {
        let products = part.unstable_divisors(part.unstable_degree(), budget)?.into_iter().map(|(_, u)| u);
        let unstable = list_primary(&part.primary, products.collect(), budget)?;
        Ok(Self { stable: part.stable_factorizations(), part, unstable })
    }

    /// A factorization of some U, with the factorization of f/U that has this number.
    fn completed(&self, mut factors: Powers, index: Natural) -> Result<Powers> {
        let (primary, ring) = (&self.part.primary, &self.part.primary.ring);
        let u = ring.product_of(&factors.iter().map(|(g, m)| ring.pow(g, *m)).collect::<List<_>>());
        factors.extend(Determined::new(&primary.without(&u))?.expect("its factors are stable").nth(index)?);
        Ok(factors)
    }

    fn with_stable<T: Tally>(&self, unstable: &T) -> T {
        let mut all = T::default();
        all.add(unstable, &self.stable, self.part.stable.len());
        all
    }
}

impl Factorable for Separated {
    fn count(&self) -> Natural {
        self.with_stable(&self.unstable.count())
    }

    fn nth(&self, mut index: Natural) -> Result<Powers> {
        let stable = index.take_digit(&self.stable);
        self.completed(self.unstable.nth(index)?, stable)
    }

    fn extreme(&self, end: usize) -> Result<Powers> {
        self.completed(self.unstable.extreme(end)?, Natural::ZERO)
    }

    fn lengths(&self) -> Result<Lengths> {
        Ok(self.with_stable(&self.unstable.lengths()?))
    }

    fn by_length(&self) -> Result<ByLength> {
        Ok(self.with_stable(&self.unstable.by_length()?))
    }
}
