//! A primary component whose lifts all have one tree, and so factor alike (Theorem C2).
//!
//! That holds at every stable precision, and often a little below. Grouping the p-adic factors into
//! parts then gives q^r products mod π^k, where r adds up val Res over the pairs in different parts.

use std::sync::{Arc, Mutex};

use super::degree_tree::DegreeTree;
use super::representatives::Representatives;
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::hensel::Primary;
use crate::factor::montes::basis::{KeyedFactor, orthogonal_basis};
use crate::factor::montes::{Leaf, Scope, Tree, Value, floor};
use crate::factor::rules::Rule;
use crate::poly::{DensePoly, Echelon, ExactPoly};
use crate::ring::ChainRing;
use crate::runtime::{List, list};

/// For each leaf, the number of its part.
pub type Grouping = List<usize>;

pub struct Determined {
    pub primary: Primary,
    tree: Tree,
    /// Those of the lift whose further digits are 0.
    pub factors: List<DensePoly>,
    /// Members that follow each other mostly have one grouping. The lock is never waited for.
    last: Mutex<Option<(Grouping, Arc<Representatives>)>>,
}

impl Determined {
    /// `None` if the lifts do not all have one tree.
    pub fn new(primary: &Primary) -> Result<Option<Self>> {
        let Some(tree) = Tree::new(primary, Scope::Factors) else { return Ok(None) };
        Rule::Determined.fires();
        let mut determined =
            Self { primary: primary.clone(), tree, factors: List::new(), last: Mutex::default() };
        determined.factors = determined.tree.factors(&determined.lift_for(&primary.ring)?, &primary.ring)?;
        Ok(Some(determined))
    }

    /// That lift, to as many digits as its factors over `out` take.
    fn lift_for(&self, out: &ChainRing) -> Result<Primary> {
        let (ring, precision) = (&self.primary.ring, self.tree.precision_for(out.precision()));
        ExactPoly::check_size(self.primary.poly.degree() as u128, ring.bits_at(precision))?;
        Ok(self.primary.with_precision(precision))
    }

    /// val Res of two different factors.
    pub fn resultant(&self, i: usize, j: usize) -> usize {
        floor(self.tree.contact(i, j) * (self.factors[i].degree() * self.factors[j].degree()) as i64)
    }

    /// The number of factorizations.
    pub fn count(&self) -> Natural {
        self.primary.ring.residue_power(self.tree.resultants())
    }

    /// The divisors by degree. Neighbours are joined by falling contact, and equal contacts by halves.
    pub fn degree_tree(&self) -> Result<DegreeTree> {
        let leaf = |(i, g): (usize, &DensePoly)| {
            Some(DegreeTree::leaf(i, list![(0, Natural::ONE), (g.degree(), Natural::ONE)]))
        };
        let mut runs: List<_> = self.factors.iter().enumerate().map(leaf).collect();
        // A run of leaves is held at its first place. At each of its ends, `other_end` has the other.
        let (mut other_end, mut gaps): (List<_>, List<_>) =
            ((0..runs.len()).collect(), (1..runs.len()).collect());
        gaps.sort_unstable_by_key(|&i| (-self.tree.leaves[i].contact, i.trailing_zeros(), i));
        for i in gaps {
            let (first, last) = (other_end[i - 1], other_end[i]);
            let [left, right] = [first, i].map(|place| runs[place].take().expect("a run starts there"));
            runs[first] = Some(DegreeTree::join(
                left,
                right,
                self.tree.leaves[i].contact,
                self.primary.ring.residue_size(),
            )?);
            (other_end[first], other_end[last]) = (last, first);
        }
        Ok(runs[0].take().expect("one run is left"))
    }

    /// The parts of the product with this number, for a grouping into so many parts (Theorem C3).
    pub fn member(&self, grouping: &Grouping, parts: usize, index: Natural) -> Result<List<DensePoly>> {
        let ring = &self.primary.ring;
        if index.is_zero() {
            return Ok(grouped(ring, &self.factors, grouping, parts));
        }
        let (representatives, mut lift) = (self.representatives(grouping, parts)?, self.lift_for(ring)?);
        let step =
            lift.ring.mul_pi_from(&representatives.nth(index), &representatives.ring, ring.precision());
        lift.poly = lift.ring.add(&lift.poly, &step);
        Ok(grouped(ring, &self.tree.factors(&lift, ring)?, grouping, parts))
    }

    fn representatives(&self, grouping: &Grouping, parts: usize) -> Result<Arc<Representatives>> {
        let known =
            self.last.try_lock().ok().and_then(|last| last.clone().filter(|(own, _)| own == grouping));
        if let Some((_, representatives)) = known {
            return Ok(representatives);
        }
        let ring = &self
            .primary
            .ring
            .with_precision(self.tree.leaves.iter().map(Leaf::shift).max().unwrap_or(0) + 1);
        Echelon::check_size(ring, self.primary.poly.degree())?;
        let factors = self.tree.factors(&self.lift_for(ring)?, ring)?;
        let basis: List<(DensePoly, Value)> =
            orthogonal_basis(ring, &KeyedFactor::of_tree(&self.tree, ring, &factors).collect::<List<_>>())?;
        let representatives =
            Arc::new(Representatives::new(ring, basis, &grouped(ring, &factors, grouping, parts)));
        _ = self.last.try_lock().map(|mut last| *last = Some((grouping.clone(), representatives.clone())));
        Ok(representatives)
    }

    /// The divisor with this number among those of this degree.
    pub fn divisor(&self, degrees: &DegreeTree, degree: usize, index: Natural) -> Result<DensePoly> {
        let (choices, within) = degrees.choose(degree, index, self.primary.ring.residue_size());
        let mut grouping = list![0; self.factors.len()];
        choices.iter().for_each(|choice| grouping[choice.leaf] = usize::from(choice.degree == 0));
        Ok(self.member(&grouping, 2, within)?.remove(0))
    }

    /// The least k at which the lift of f with the smallest coefficients is determined, if a few doublings reach it.
    pub fn least_precision(primary: &Primary) -> Option<usize> {
        let k = primary.ring.precision();
        let is_small = |j: &usize| primary.poly.words().len() * j / k <= 1 << 16;
        let tree = [2 * k, 4 * k, 8 * k + 64].into_iter().take_while(is_small).find_map(|j| {
            let lift = primary.with_precision(j);
            Tree::new(&lift.with_poly(lift.ring.balanced(&lift.poly, k)), Scope::Factors)
        });
        tree?.leaves.iter().map(|leaf| floor(leaf.bound + leaf.cofactor) + 1).max()
    }
}

fn grouped(ring: &ChainRing, factors: &[DensePoly], grouping: &Grouping, parts: usize) -> List<DensePoly> {
    let mut groups = list![List::new(); parts];
    grouping.iter().zip(factors).for_each(|(&part, g)| groups[part].push(g.clone()));
    groups.iter().map(|group| ring.product_of(group)).collect()
}
