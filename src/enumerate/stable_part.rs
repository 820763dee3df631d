//! A primary component of which some factors are stable, while the rest lie in undecided discs (Theorem C10).
//!
//! Only divisors of the undecided part are listed, up to half its degree. The *type* of a divisor is the number of its
//! roots at each leaf or disc, and each type is counted from one of those lists.

use std::collections::{BTreeMap, BTreeSet};

use rand::RngExt;

use super::primary_lifts::Lifter;
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::family::{Direction, DivisorFamily};
use crate::factor::hensel::Primary;
use crate::factor::montes::{Scope, Tree, Value, floor};
use crate::factor::rules::Rule;
use crate::poly::{DensePoly, Echelon, ExactPoly};
use crate::runtime::{Budget, List, Random, fixed_random};

const LISTING: &str = "listing the divisors of the unstable part";
const NUMBERING: &str = "numbering the divisors";

/// Leaves, each with the number of roots that a polynomial has there.
type Roots = List<(usize, usize)>;

pub struct StablePart {
    pub primary: Primary,
    tree: Tree,
    /// The numbers of the stable leaves.
    pub stable: List<usize>,
}

/// The divisors of a [`StablePart`] by type.
pub struct Types {
    part: StablePart,
    /// The divisors with no stable factor, one list for each of their types.
    unstable: List<List<DensePoly>>,
    by_degree: BTreeMap<usize, (Natural, List<Type>)>,
}

/// The products of a member of one list with some stable factors, or else the cofactors of those.
#[derive(Clone, Copy)]
struct Type {
    list: usize,
    /// A bit for each stable leaf.
    subset: u64,
    is_cofactor: bool,
}

impl StablePart {
    /// `None` unless there are both stable factors and undecided discs.
    pub fn new(primary: &Primary) -> Option<Self> {
        let tree = Tree::new(primary, Scope::StableFactors)?;
        let is_stable = |leaf: &usize| tree.undecided.iter().all(|(disc, _)| disc != leaf);
        let stable: List<_> = (0..tree.leaves.len()).filter(is_stable).collect();
        (!stable.is_empty() && !tree.undecided.is_empty()).then(|| Self {
            primary: primary.clone(),
            tree,
            stable,
        })
    }

    pub fn unstable_degree(&self) -> usize {
        self.tree.undecided.iter().map(|(_, degree)| degree).sum()
    }

    /// val Res of two polynomials, each given by its numbers of roots at different leaves.
    fn resultant(&self, g: &[(usize, usize)], h: &[(usize, usize)]) -> Value {
        let pairs = g.iter().flat_map(|g| h.iter().map(move |h| (g, h)));
        pairs.map(|(&(i, a), &(j, b))| self.tree.contact(i, j) * (a * b) as i64).sum()
    }

    fn with_degree(&self, leaf: usize) -> (usize, usize) {
        (leaf, self.tree.leaves[leaf].key.degree())
    }

    /// The ways to factor the product of the stable factors.
    pub fn stable_factorizations(&self) -> Natural {
        let all: List<_> = self.stable.iter().map(|&leaf| self.with_degree(leaf)).collect();
        let resultants = (0..all.len()).map(|i| self.resultant(&all[..i], &all[i..=i]));
        self.primary.ring.residue_power(floor(resultants.sum()))
    }

    /// The divisors of this degree that have no stable factor, each with its number of roots in each disc.
    pub fn unstable_divisors(
        &self,
        degree: usize,
        budget: &mut Budget,
    ) -> Result<List<(List<usize>, DensePoly)>> {
        Rule::StablePart.fires();
        let lifts = Lifter::new(&self.primary).lifts_as_a_step(degree / self.primary.phi.degree(), budget)?;
        let count = lifts.count.to_u64().unwrap_or(u64::MAX);
        let price = (4 + (degree * self.primary.ring.width()) as u64) * self.tree.undecided.len() as u64;
        budget.spend(count.saturating_mul(price.saturating_add(lifts.member_cost())), LISTING)?;
        let mut found = List::new();
        for index in 0..count {
            let h = lifts.nth(index.into(), budget)?;
            let roots: List<_> =
                self.tree.undecided.iter().map(|&(disc, _)| self.tree.roots_at(disc, &h)).collect();
            found.extend((roots.iter().sum::<usize>() == degree).then_some((roots, h)));
        }
        Ok(found)
    }

    /// The stable leaves in a subset and outside it, with their degrees.
    fn parted(&self, subset: u64) -> (Roots, Roots) {
        let part = |bit| (0..).zip(&self.stable).filter(move |(i, _)| subset >> i & 1 == bit);
        [1, 0].map(|bit| part(bit).map(|(_, &leaf)| self.with_degree(leaf)).collect::<List<_>>()).into()
    }
}

impl Types {
    pub fn new(part: StablePart, budget: &mut Budget) -> Result<Self> {
        let (ring, n, u) = (&part.primary.ring, part.primary.poly.degree(), part.unstable_degree());
        let mut lists = BTreeMap::<_, List<_>>::new();
        for degree in (0..=u / 2).step_by(part.primary.phi.degree()) {
            part.unstable_divisors(degree, budget)?
                .into_iter()
                .for_each(|(roots, h)| lists.entry(roots).or_default().push(h));
        }
        let subsets = 1u64.checked_shl(part.stable.len() as u32).unwrap_or(u64::MAX);
        let price = 4 + (part.tree.leaves.len() as u64).saturating_pow(3) / 64;
        budget.spend(subsets.saturating_mul(lists.len() as u64).saturating_mul(price), LISTING)?;
        let mut by_degree = BTreeMap::<_, (Natural, List<_>)>::new();
        for (list, (roots, members)) in lists.iter().enumerate() {
            let discs = || part.tree.undecided.iter().zip(roots);
            let (taken, left): (List<_>, List<_>) =
                discs().map(|(&(disc, all), &b)| ((disc, b), (disc, all - b))).unzip();
            for subset in 0..subsets {
                let (inside, outside) = part.parted(subset);
                let gained = floor(part.resultant(&inside, &outside) + part.resultant(&inside, &left));
                let count = ring.residue_power(gained) * members.len() as u64
                    / ring.residue_power(floor(part.resultant(&inside, &taken)));
                let degree = inside.iter().chain(&taken).map(|(_, degree)| degree).sum::<usize>();
                // A type with half of the undecided roots has its cofactors' type in a list too.
                let cofactors = (2 * members[0].degree() < u).then_some((n - degree, true));
                for (degree, is_cofactor) in [(degree, false)].into_iter().chain(cofactors) {
                    let (total, types) = by_degree.entry(degree).or_default();
                    *total += &count;
                    types.push(Type { list, subset, is_cofactor });
                }
            }
        }
        Ok(Self { unstable: lists.into_values().collect(), part, by_degree })
    }

    pub fn count(&self, degree: usize) -> Natural {
        self.by_degree.get(&degree).map(|(count, _)| count.clone()).unwrap_or_default()
    }

    /// The divisors that agree in their lower half of the digits are an affine family. Members of each type are drawn in
    /// turn, until the sizes of their families add up to the count.
    pub fn families(&self, degree: usize, budget: &mut Budget) -> Result<List<DivisorFamily>> {
        let (Primary { ring, poly: f, .. }, (count, types)) = (&self.part.primary, &self.by_degree[&degree]);
        let (lower, known) = (ring.with_precision(ring.precision() / 2), ring.precision().div_ceil(2));
        Echelon::check_size(&lower, degree)?;
        let (mut families, mut seen, mut covered, mut random) =
            (List::new(), BTreeSet::new(), Natural::ZERO, fixed_random());
        for &kind in types.iter().cycle() {
            if covered == *count {
                break;
            }
            budget.spend(4 * f.words().len() as u64 * (1 + kind.subset.count_ones() as u64), NUMBERING)?;
            let h = self.sample(kind, &mut random)?;
            if seen.insert(ring.low_digits(&h, known)) {
                budget.spend((degree as u64).pow(3) * lower.width() as u64 / 64, NUMBERING)?;
                let [g, modulus] = [&ring.quotient(f, &h), &h].map(|g| lower.change_precision(g, ring));
                let system = Echelon::of_multiplication(&lower, &g, &modulus);
                families.push(DivisorFamily::affine(h, Direction::of_kernel(ring, &system, &lower)));
                covered += &families[families.len() - 1].size().value(ring);
            }
        }
        Ok(families)
    }

    /// A listed divisor, times the stable factors of a random lift of its cofactor.
    fn sample(&self, kind: Type, random: &mut Random) -> Result<DensePoly> {
        let (StablePart { primary, tree, .. }, list) = (&self.part, &self.unstable[kind.list]);
        let (ring, k, mut h) =
            (&primary.ring, primary.ring.precision(), list[random.random_range(0..list.len())].clone());
        let leaves: List<_> =
            self.part.parted(kind.subset).0.iter().map(|&(leaf, _)| &tree.leaves[leaf]).collect();
        let precision = leaves.iter().map(|leaf| leaf.precision_for(k)).fold(k, usize::max);
        ExactPoly::check_size(primary.poly.degree() as u128, ring.bits_at(precision))?;
        let mut lift = primary.without(&h).with_precision(precision);
        let digits = lift.ring.mul_pi(&lift.ring.random(lift.poly.degree(), random), k);
        lift.poly = lift.ring.mul(&lift.ring.add(&lift.poly, &digits), &lift.ring.change_precision(&h, ring));
        for leaf in leaves {
            h = ring.mul(&h, &leaf.factor(&tree.ring, &lift, ring)?);
        }
        Ok(if kind.is_cofactor { ring.quotient(&primary.poly, &h) } else { h })
    }
}
