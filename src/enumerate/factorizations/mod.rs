//! Every factorization of a monic polynomial. The proofs are in `docs/counting.md`.
//!
//! Over a chain ring, the primary components are coprime, so their counts multiply and their lengths add.
//!
//! | case | module |
//! | --- | --- |
//! | all lifts factor alike | [`super::determined`] |
//! | k = 2 | `mod_square.rs`, with `sums.rs` and `combinations.rs` for its members |
//! | ≡ φ² | `phi_squared.rs` |
//! | a composite modulus, and all lifts factor alike at each prime | `matching.rs` |
//! | some factors are stable | `separated.rs` |
//! | otherwise, by listing the divisors | `graph.rs` |

mod combinations;
mod graph;
mod matching;
mod mod_square;
mod phi_squared;
mod separated;
mod sums;
mod tally;
#[cfg(test)]
mod tests;
mod whole;

use graph::{Graph, LISTING};
use separated::Separated;
use tally::{ByLength, Lengths, Tally};
pub use whole::EveryFactorization;

use super::determined::Determined;
use super::divisors::DivisorsByDegree;
use super::primary_lifts::{Lifter, when_easy};
use super::stable_part::StablePart;
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::hensel::{Primary, Primitive};
use crate::factor::{Powers, merge_equal};
use crate::poly::DensePoly;
use crate::ring::CompositeRing;
use crate::runtime::{self, Budget, List, list};

/// The factorizations of one primary component, or of f modulo a composite.
trait Factorable: Send + Sync {
    fn count(&self) -> Natural;
    fn nth(&self, index: Natural) -> Result<Powers>;

    /// The rest need to be given only if there are several lengths. The end 0 is a shortest member, and 1 a longest.
    fn extreme(&self, _end: usize) -> Result<Powers> {
        self.nth(Natural::ZERO)
    }

    fn lengths(&self) -> Result<Lengths> {
        Ok(Lengths::of(length(&self.extreme(0)?)))
    }

    fn by_length(&self) -> Result<ByLength> {
        let mut counts = ByLength::default();
        counts.add(&ByLength::unit(), &self.count(), length(&self.extreme(0)?));
        Ok(counts)
    }
}

fn length(factors: &Powers) -> usize {
    factors.iter().map(|(_, multiplicity)| multiplicity).sum()
}

/// What factors in one way only.
impl Factorable for Powers {
    fn count(&self) -> Natural {
        Natural::ONE
    }

    fn nth(&self, _: Natural) -> Result<Powers> {
        Ok(self.clone())
    }
}

impl Factorable for Determined {
    fn count(&self) -> Natural {
        Determined::count(self)
    }

    fn nth(&self, index: Natural) -> Result<Powers> {
        let leaves = self.factors.len();
        Ok(self.member(&(0..leaves).collect(), leaves, index)?.into_iter().map(|g| (g, 1)).collect())
    }
}

pub struct AllFactorizations {
    parts: List<(Box<dyn Factorable>, Natural)>,
    pub count: Natural,
    /// Ascending.
    pub lengths: List<usize>,
    /// A shortest member and a longest.
    pub extremes: [Powers; 2],
}

impl AllFactorizations {
    /// Of the product of these.
    pub fn new(primaries: List<Primary>, budget: &mut Budget) -> Result<Self> {
        let (mut unique, mut parts) = (Powers::new(), List::new());
        for primary in primaries {
            runtime::phase("counting factorizations");
            match primary.exponent {
                1 => unique.push((primary.poly, 1)),
                e if primary.ring.precision() == 1 => unique.push((primary.phi, e)),
                _ => parts.push(of_primary(&primary, budget)?),
            }
        }
        parts.push(Box::new(unique));
        Self::of_parts(parts)
    }

    /// Of a monic f, into monic polynomials that are no product of two such.
    pub fn modulo_composite(ring: &CompositeRing, f: &DensePoly, budget: &mut Budget) -> Result<Self> {
        runtime::phase("counting factorizations");
        if let Some(matching) = matching::Matching::new(ring, f, budget)? {
            return Self::of_parts(list![Box::new(matching) as Box<dyn Factorable>]);
        }
        Self::of_parts(list![Box::new(list_composite(ring, f, budget)?) as Box<dyn Factorable>])
    }

    fn of_parts(parts: List<Box<dyn Factorable>>) -> Result<Self> {
        let (mut lengths, mut extremes) = (Lengths::unit(), [Powers::new(), Powers::new()]);
        for part in &parts {
            let before = std::mem::take(&mut lengths);
            part.lengths()?.ascending().for_each(|length| lengths.add(&before, &Natural::ONE, length));
            for (end, factors) in extremes.iter_mut().enumerate() {
                factors.extend(part.extreme(end)?);
            }
        }
        let parts: List<_> =
            parts.into_iter().map(|part| (part.count(), part)).map(|(count, part)| (part, count)).collect();
        let count = Natural::product(parts.iter().map(|(_, count)| count));
        Ok(Self { parts, count, lengths: lengths.ascending().collect(), extremes: extremes.map(merge_equal) })
    }

    pub fn nth(&self, mut index: Natural) -> Result<Powers> {
        let mut factors = Powers::new();
        for (part, count) in &self.parts {
            factors.extend(part.nth(index.take_digit(count))?);
        }
        Ok(merge_equal(factors))
    }

    /// The count for each of the lengths.
    pub fn by_length(&self) -> Result<List<Natural>> {
        runtime::phase("counting factorizations");
        let mut counts = ByLength::unit();
        for (part, _) in &self.parts {
            let before = std::mem::take(&mut counts);
            let own = part.by_length()?.0;
            own.iter()
                .enumerate()
                .filter(|(_, count)| !count.is_zero())
                .for_each(|(length, count)| counts.add(&before, count, length));
        }
        Ok(self.lengths.iter().map(|&length| counts.0[length].clone()).collect())
    }
}

fn of_primary(primary: &Primary, budget: &mut Budget) -> Result<Box<dyn Factorable>> {
    if let Some(determined) = Determined::new(primary)? {
        return Ok(Box::new(determined));
    }
    if primary.ring.precision() == 2 {
        return Ok(Box::new(mod_square::ModSquare::new(primary)?));
    }
    if primary.exponent == 2 {
        return phi_squared::pairs(primary, budget);
    }
    let listed = match StablePart::new(primary) {
        Some(part) => Separated::new(part, budget).map(|all| Box::new(all) as Box<dyn Factorable>),
        None => list_primary(primary, list![primary.poly.clone()], budget).map(|all| Box::new(all) as _),
    };
    listed.map_err(|error| when_easy(error, primary, 2))
}

/// The factorizations of some divisors of a primary component.
fn list_primary(primary: &Primary, products: List<DensePoly>, budget: &mut Budget) -> Result<Graph> {
    let divisors = |g: &DensePoly, cost: u64, budget: &mut Budget| {
        let divisor = primary.with_poly(g.clone());
        let (mut lifter, mut sets) = (Lifter::new(&divisor), List::new());
        for a in 1..=divisor.exponent / 2 {
            budget.spend(cost, LISTING)?;
            let lifts = lifter.lifts_as_a_step(a, budget)?;
            let count = lifts.count.to_u64().unwrap_or(u64::MAX);
            budget.spend(count.saturating_mul(cost.saturating_add(lifts.member_cost())), LISTING)?;
            sets.push((lifts, count));
        }
        let members = sets.iter().flat_map(|(lifts, count)| (0..*count).map(move |i| (lifts, i)));
        members.map(|(lifts, i)| lifts.nth(i.into(), budget)).collect()
    };
    Graph::new(&primary.ring, products, divisors, budget)
}

fn list_composite(ring: &CompositeRing, f: &DensePoly, budget: &mut Budget) -> Result<Graph> {
    let divisors = |g: &DensePoly, cost: u64, budget: &mut Budget| {
        let (tables, mut found) = (divisors_at_each_prime(ring, g, budget)?, List::new());
        for degree in 1..=g.degree() / 2 {
            let counts: List<_> = tables.iter().map(|table| table.count(degree)).collect();
            let count = Natural::product(&counts).to_u64().unwrap_or(u64::MAX);
            budget.spend(count.saturating_mul(cost), LISTING)?;
            for mut index in (0..count).map(Natural::from) {
                let parts = tables
                    .iter()
                    .zip(&counts)
                    .map(|(table, count)| table.nth(degree, index.take_digit(count), budget));
                found.push(ring.combine(&parts.collect::<Result<List<_>>>()?));
            }
        }
        Ok(found)
    };
    Graph::new(ring, list![f.clone()], divisors, budget)
}

fn divisors_at_each_prime(
    ring: &CompositeRing,
    g: &DensePoly,
    budget: &mut Budget,
) -> Result<List<DivisorsByDegree>> {
    let table = |(poly, ring): (DensePoly, &crate::ring::ChainRing)| {
        budget.spend(16 + 2 * poly.words().len() as u64, LISTING)?;
        DivisorsByDegree::new(ring, &Primitive { content: 0, ring: ring.clone(), poly }, budget)
    };
    ring.split(g).into_iter().zip(ring.components()).map(table).collect()
}

/// Whether a monic g of positive degree is no product of two monic polynomials of lower degree.
fn is_atom(ring: &CompositeRing, g: &DensePoly, budget: &mut Budget) -> Result<bool> {
    let tables = divisors_at_each_prime(ring, g, budget)?;
    Ok((1..=g.degree() / 2).all(|degree| tables.iter().any(|table| table.count(degree).is_zero())))
}
