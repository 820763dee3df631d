//! All monic divisors: one divisor from each primary component.

use super::degree_tree::DegreeTree;
use super::lifts::with_hidden_digits;
use super::primary_lifts::{Lifter, PrimaryLifts};
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::dms::Sieve;
use crate::factor::hensel::{Primary, Primitive};
use crate::factor::montes::Value;
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::{Budget, List, list};

pub const TABLE: &str = "the table of divisors by degree (their count alone can be asked for)";

pub struct DivisorsByDegree {
    ring: ChainRing,
    lower: ChainRing,
    /// For each primary component, its nonempty sets of lifts by ascending degree.
    pub primaries: List<List<PrimaryLifts>>,
    tree: DegreeTree,
}

impl DivisorsByDegree {
    /// Of π^v·f over `ring`.
    pub fn new(ring: &ChainRing, f: &Primitive, budget: &mut Budget) -> Result<Self> {
        let degree = f.residue().degree() as u128;
        let hidden_words = degree * degree / 2 * f.content as u128 * ring.residue_size().bits() as u128 / 64;
        limits::check_answer(TABLE, hidden_words)?;
        let primaries =
            f.split().1.iter().map(|primary| of_primary(primary, budget)).collect::<Result<List<_>>>()?;
        // The last join holds counts whose sizes add up to that of the total, but for the number of degrees.
        let stride = primaries
            .iter()
            .flatten()
            .fold(0, |stride, lifts| num_integer::gcd(stride, lifts.residue.degree()))
            .max(1);
        let total: f64 =
            primaries.iter().map(|all| all.iter().map(|lifts| &lifts.count).sum::<Natural>().log2()).sum();
        let words = if primaries.len() > 1 { (total as u128 / 64).saturating_sub(1) } else { 0 };
        limits::check_answer(TABLE, 4 * (degree / stride as u128) * words)?;
        let tree = tree_of(&primaries, 0, ring.residue_size())?;
        Ok(Self { ring: ring.clone(), lower: f.ring.clone(), primaries, tree })
    }

    /// Their number alone, which needs no table across the primary components.
    pub fn total(f: &Primitive, budget: &mut Budget) -> Result<Natural> {
        let (mut counts, mut words) = (List::new(), 0);
        for primary in f.split().1 {
            words += (f.content * primary.poly.degree()) as u128 * f.ring.residue_size().bits() as u128 / 64;
            limits::check_answer("the number of divisors", words)?;
            counts.push(total_of_primary(&primary, f.content, budget)?);
        }
        Ok(Natural::product(counts))
    }

    pub fn content(&self) -> usize {
        self.ring.precision() - self.lower.precision()
    }

    /// The greatest degree of a divisor.
    pub fn degree(&self) -> usize {
        self.tree.counts.last().map_or(0, |(degree, _)| *degree)
    }

    pub fn count(&self, degree: usize) -> Natural {
        let count = self.tree.count(degree);
        if count == Natural::ZERO {
            count
        } else {
            &count * &self.ring.residue_power(self.content() * degree)
        }
    }

    pub fn nth(&self, degree: usize, mut index: Natural, budget: &mut Budget) -> Result<DensePoly> {
        let visible = index.take_digit(&self.tree.count(degree));
        let (choices, _) = self.tree.choose(degree, visible, self.ring.residue_size());
        let chosen = choices.into_iter().filter(|choice| choice.degree > 0).map(|choice| {
            let lifts = &self.primaries[choice.leaf];
            lifts[lifts.partition_point(|lifts| lifts.residue.degree() < choice.degree)]
                .nth(choice.index, budget)
        });
        let product = self.lower.product_of(&chosen.collect::<Result<List<_>>>()?);
        Ok(with_hidden_digits(&self.ring, &self.lower, &product, index))
    }
}

/// A divisor of degree n has content·n more digits that are free. No set of lifts is kept.
fn total_of_primary(primary: &Primary, content: usize, budget: &mut Budget) -> Result<Natural> {
    let (ring, e, d, sieve) = (&primary.ring, primary.exponent, primary.phi.degree(), Sieve::new(primary));
    let (mut lifter, mut total) = (Lifter::new(primary), Natural::ZERO);
    for a in (0..=e / 2).filter(|&a| a == 0 || sieve.admits(a)) {
        // Mod π² the sieve admits a exactly when φ^a divides f, and then so does each φ^a + π·s (Lemma C11).
        let count =
            if ring.precision() == 2 { ring.residue_power(a * d) } else { lifter.lifts(a, budget)?.count };
        for exponent in [a].into_iter().chain((2 * a < e).then_some(e - a)) {
            total += &(&count * ring.residue_power(content * exponent * d));
        }
    }
    Ok(total)
}

fn of_primary(primary: &Primary, budget: &mut Budget) -> Result<List<PrimaryLifts>> {
    let (mut lifter, mut low, mut high, mut words) = (Lifter::new(primary), List::new(), List::new(), 0);
    let sieve = Sieve::new(primary);
    for a in (0..=primary.exponent / 2).filter(|&a| a == 0 || sieve.admits(a)) {
        let lifts = lifter.lifts(a, budget)?;
        if !lifts.is_empty() {
            words += 2 * (lifts.count.bits() as u128 / 64 + primary.poly.words().len() as u128);
            limits::check_answer(TABLE, words)?;
            high.extend((2 * a < primary.exponent).then(|| lifter.cofactors(&lifts)));
            low.push(lifts);
        }
    }
    low.extend(high.into_iter().rev());
    Ok(low)
}

fn tree_of(primaries: &[List<PrimaryLifts>], first: usize, q: &Natural) -> Result<DegreeTree> {
    match primaries {
        [] => Ok(DegreeTree::leaf(first, list![(0, 1u32.into())])),
        [only] => Ok(DegreeTree::leaf(
            first,
            only.iter().map(|lifts| (lifts.residue.degree(), lifts.count.clone())).collect(),
        )),
        _ => {
            let (left, right) = primaries.split_at(primaries.len() / 2);
            DegreeTree::join(tree_of(left, first, q)?, tree_of(right, first + left.len(), q)?, Value::ZERO, q)
        }
    }
}
