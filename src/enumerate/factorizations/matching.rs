//! Monic factorizations modulo a composite, when at each prime all lifts factor alike (Theorem C9).
//!
//! A monic factor takes some of the p-adic factors at each prime, of one total degree. It is an *atom* when
//! no smaller degree can be made up at every prime. Simple factors of one degree are interchangeable, so
//! only their number matters, and the divisors are never listed.

use std::collections::BTreeMap;

use super::Factorable;
use super::combinations::{binomial, locate, subset};
use super::tally::{ByLength, Extremes, Lengths, Tally};
use crate::arith::Natural;
use crate::enumerate::determined::Determined;
use crate::error::Result;
use crate::factor::Powers;
use crate::factor::hensel::Primitive;
use crate::poly::DensePoly;
use crate::ring::CompositeRing;
use crate::runtime::{Budget, List, list};

const WHAT: &str = "matching the factors at different primes by degree";

/// Interchangeable p-adic factors at one prime.
struct Kind {
    prime: usize,
    degree: usize,
    members: Members,
}

enum Members {
    Simple(List<DensePoly>),
    /// One leaf of one of the trees.
    Leaf(usize, usize),
}

/// How many there are of each kind.
type Supply = List<usize>;

/// An atom that holds the first factor of a supply, with its number of choices and the supply that it leaves.
struct Step {
    atom: usize,
    ways: Natural,
    rest: usize,
}

pub struct Matching {
    ring: CompositeRing,
    kinds: List<Kind>,
    /// Each with its prime.
    trees: List<(usize, Determined)>,
    atoms: List<Supply>,
    /// The stocks that occur, in ascending order from the empty one to that of f, with their steps.
    stocks: List<(Supply, List<Step>)>,
    counts: List<Natural>,
}

impl Matching {
    /// `None` if the lifts at some prime do not all factor alike.
    pub fn new(ring: &CompositeRing, f: &DensePoly, budget: &mut Budget) -> Result<Option<Self>> {
        let (mut kinds, mut trees) = (List::new(), List::new());
        for (prime, (poly, ring)) in ring.split(f).into_iter().zip(ring.components()).enumerate() {
            let mut simple = BTreeMap::<usize, List<DensePoly>>::new();
            for primary in (Primitive { content: 0, ring: ring.clone(), poly }).split().1 {
                if primary.exponent == 1 {
                    simple.entry(primary.poly.degree()).or_default().push(primary.poly);
                    continue;
                }
                let Some(tree) = Determined::new(&primary)? else { return Ok(None) };
                let kind = |(leaf, g): (usize, &DensePoly)| Kind {
                    prime,
                    degree: g.degree(),
                    members: Members::Leaf(trees.len(), leaf),
                };
                kinds.extend(tree.factors.iter().enumerate().map(kind));
                trees.push((prime, tree));
            }
            kinds.extend(simple.into_iter().map(|(degree, factors)| Kind {
                prime,
                degree,
                members: Members::Simple(factors),
            }));
        }
        let whole: Supply = kinds
            .iter()
            .map(|kind| if let Members::Simple(factors) = &kind.members { factors.len() } else { 1 })
            .collect();
        let (atoms, stocks, counts) = Default::default();
        let mut matching = Self { ring: ring.clone(), kinds, trees, atoms, stocks, counts };
        matching.atoms = matching.find_atoms(&whole, budget)?;
        matching.stocks = matching.find_stocks(whole, budget)?;
        matching.counts = matching.tally();
        Ok(Some(matching))
    }

    /// Adds factors by ascending kind, each at the first prime with the least degree so far. Once the primes
    /// have a common subset sum, the supply is an atom if that is its whole degree, and is in none otherwise.
    fn find_atoms(&self, whole: &Supply, budget: &mut Budget) -> Result<List<Supply>> {
        let (mut atoms, primes) = (List::new(), self.ring.components().len());
        let mut pending = list![(list![0; whole.len()], list![(0, 0, Lengths::unit()); primes])];
        // For each prime: the degree, the last kind, and the subset sums.
        while let Some((supply, sides)) = pending.pop() {
            let prime = (0..primes).min_by_key(|&prime| sides[prime].0).expect("there is a prime");
            let is_common = |sum: &usize| sides.iter().all(|side| side.2.contains(*sum));
            if let Some(sum) = sides[prime].2.ascending().skip(1).find(is_common) {
                atoms.extend(sides.iter().all(|side| side.0 == sum).then_some(supply));
                continue;
            }
            for i in (sides[prime].1..whole.len())
                .filter(|&i| self.kinds[i].prime == prime && supply[i] < whole[i])
            {
                budget.spend(1 + (whole.len() + primes * (4 + sides[prime].0 / 16)) as u64 / 64, WHAT)?;
                let (mut supply, mut more) = (supply.clone(), sides.clone());
                (supply[i], more[prime].0, more[prime].1) =
                    (supply[i] + 1, sides[prime].0 + self.kinds[i].degree, i);
                more[prime].2.add(&sides[prime].2, &Natural::ONE, self.kinds[i].degree);
                pending.push((supply, more));
            }
        }
        Ok(atoms)
    }

    fn find_stocks(&self, whole: Supply, budget: &mut Budget) -> Result<List<(Supply, List<Step>)>> {
        let (mut found, mut pending) = (BTreeMap::new(), list![whole]);
        while let Some(supply) = pending.pop() {
            if found.contains_key(&supply) {
                continue;
            }
            budget.spend(4 + (self.atoms.len() * supply.len()) as u64 / 1024, WHAT)?;
            let (first, mut steps) = (supply.iter().position(|&count| count > 0), List::new());
            let fits = |atom: &Supply| {
                first.is_some_and(|first| atom[first] > 0) && atom.iter().zip(&supply).all(|(a, b)| a <= b)
            };
            for (number, atom) in self.atoms.iter().enumerate().filter(|(_, atom)| fits(atom)) {
                budget.spend(2 + (supply.len() + atom.iter().sum::<usize>()) as u64 / 4, WHAT)?;
                let rest: Supply = supply.iter().zip(atom).map(|(a, b)| a - b).collect();
                steps.push((number, Natural::product(self.choices(&supply, atom)), rest.clone()));
                pending.push(rest);
            }
            found.insert(supply, steps);
        }
        let order: List<_> = found.keys().cloned().collect();
        let step = |(atom, ways, rest): (usize, Natural, Supply)| Step {
            atom,
            ways,
            rest: order.binary_search(&rest).expect("it was found"),
        };
        Ok(found.into_iter().map(|(supply, steps)| (supply, steps.into_iter().map(step).collect())).collect())
    }

    /// The choices that each kind has for an atom: which simple factors, or the q^val Res with the leaves left behind.
    fn choices(&self, supply: &Supply, atom: &Supply) -> List<Natural> {
        let first = supply.iter().position(|&count| count > 0);
        let choices = |(i, kind): (usize, &Kind)| match kind.members {
            _ if atom[i] == 0 => Natural::ONE,
            Members::Simple(_) => {
                let fixed = usize::from(Some(i) == first);
                binomial(&(supply[i] - fixed).into(), atom[i] - fixed)
            }
            Members::Leaf(tree, leaf) => {
                let tree = &self.trees[tree].1;
                let behind =
                    (0..tree.factors.len()).filter(|other| supply[i - leaf + other] > atom[i - leaf + other]);
                tree.primary.ring.residue_power(behind.map(|other| tree.resultant(leaf, other)).sum())
            }
        };
        self.kinds.iter().enumerate().map(choices).collect()
    }

    fn tally<T: Tally>(&self) -> List<T> {
        let mut tallies = list![T::unit()];
        for (_, steps) in &self.stocks[1..] {
            let mut sum = T::default();
            steps.iter().for_each(|step| sum.add(&tallies[step.rest], &step.ways, 1));
            tallies.push(sum);
        }
        tallies
    }

    /// `choose` gets the number of a supply, and gives one of its steps with a number below its ways.
    fn walk<'a>(&'a self, mut choose: impl FnMut(usize) -> (&'a Step, Natural)) -> Result<Powers> {
        let simple = |kind: &Kind| {
            if let Members::Simple(factors) = &kind.members { factors.clone() } else { List::new() }
        };
        let mut left: List<_> = self.kinds.iter().map(simple).collect();
        let mut groupings: List<_> =
            self.trees.iter().map(|(_, tree)| (list![0; tree.factors.len()], Natural::ZERO)).collect();
        // For each atom and each prime, its factors.
        let (mut parts, mut at) = (List::new(), self.stocks.len() - 1);
        while at > 0 {
            let ((step, mut index), supply) = (choose(at), &self.stocks[at].0);
            let (atom, mut part) = (&self.atoms[step.atom], list![List::new(); self.ring.components().len()]);
            let first = supply.iter().position(|&count| count > 0);
            for (i, ways) in self.choices(supply, atom).iter().enumerate().filter(|(i, _)| atom[*i] > 0) {
                let (kind, number) = (&self.kinds[i], index.take_digit(ways));
                if let Members::Leaf(tree, leaf) = kind.members {
                    groupings[tree].0[leaf] = parts.len();
                    groupings[tree].1 = &groupings[tree].1 * ways + number;
                    continue;
                }
                part[kind.prime].extend(left[i].pop_if(|_| Some(i) == first));
                let places = subset(atom[i] - usize::from(Some(i) == first), number);
                part[kind.prime].extend(
                    places.iter().rev().map(|place| left[i].remove(place.to_usize().expect("it is a place"))),
                );
            }
            parts.push(part);
            at = step.rest;
        }
        for ((prime, tree), (grouping, index)) in self.trees.iter().zip(groupings) {
            let products = tree.member(&grouping, parts.len(), index)?;
            parts.iter_mut().zip(products).for_each(|(part, g)| part[*prime].push(g));
        }
        let product = |part: &List<List<DensePoly>>| {
            part.iter()
                .zip(self.ring.components())
                .map(|(factors, ring)| ring.product_of(factors))
                .collect::<List<_>>()
        };
        Ok(parts.iter().map(|part| (self.ring.combine(&product(part)), 1)).collect())
    }
}

impl Factorable for Matching {
    fn count(&self) -> Natural {
        self.counts[self.counts.len() - 1].clone()
    }

    fn nth(&self, mut index: Natural) -> Result<Powers> {
        self.walk(|at| {
            let cases = self.stocks[at].1.iter().map(|step| (step, &step.ways * &self.counts[step.rest]));
            let (step, within) = locate(cases, std::mem::take(&mut index));
            index = within;
            (step, index.take_digit(&step.ways))
        })
    }

    fn extreme(&self, end: usize) -> Result<Powers> {
        let extremes = self.tally::<Extremes>();
        self.walk(|at| {
            let is_extreme =
                |step: &&Step| extremes[step.rest].at(end).map(|length| length + 1) == extremes[at].at(end);
            (self.stocks[at].1.iter().find(is_extreme).expect("each length comes from a step"), Natural::ZERO)
        })
    }

    fn lengths(&self) -> Result<Lengths> {
        Ok(self.tally().remove(self.stocks.len() - 1))
    }

    fn by_length(&self) -> Result<ByLength> {
        Ok(self.tally().remove(self.stocks.len() - 1))
    }
}
