//! The monic factors over O of a squarefree polynomial, to any number of digits.

use std::sync::Arc;

use super::field::Completion;
use super::inexact;
use super::parts::{Exact, Slope};
use crate::error::Result;
use crate::factor::Powers;
use crate::factor::hensel::{Primary, Primitive, lift_factors};
use crate::factor::montes::{Certainty, Leaf, Scope, Tree, Undecided, Value};
use crate::factor::rules::Rule;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::{self, List};

/// The factors of f that lie over some of its irreducible factors mod π, before any is lifted.
pub struct Forest<'a> {
    field: &'a Completion,
    f: Arc<dyn Exact + Send + 'a>,
    /// If f is one lift of inexact input, the precisions of its coefficients.
    known: Option<Arc<List<Option<usize>>>>,
    /// The factors mod π that occur once.
    simple: List<DensePoly>,
    /// The others, and a tree for each.
    repeated: Powers,
    pub trees: List<Tree>,
}

pub struct Lifted {
    pub ring: ChainRing,
    pub simple: List<DensePoly>,
    /// For each tree, the factors of its leaves.
    pub leaves: List<List<DensePoly>>,
}

/// A monic factor that every lift has.
pub struct Piece {
    pub poly: DensePoly,
    /// For inexact input, the digits on which the lifts agree.
    pub precision: Option<usize>,
    pub is_irreducible: bool,
    /// This and the slope are there if all lifts agree.
    pub ramification: Option<usize>,
    pub slope: Option<Slope>,
    /// With the ring that its key is over.
    pub undecided: Option<(ChainRing, Arc<Undecided>)>,
}

impl<'a> Forest<'a> {
    /// Each of the residues divides f exactly mod π.
    pub fn new(
        field: &'a Completion,
        f: Arc<dyn Exact + Send + 'a>,
        residues: Powers,
        scope: Scope,
        known: Option<List<Option<usize>>>,
    ) -> Result<Self> {
        let (mut simple, mut repeated) = (List::new(), List::new());
        for (phi, e) in residues {
            if e == 1 { simple.push(phi) } else { repeated.push((phi, e)) }
        }
        let mut forest = Self { field, f, known: known.map(Arc::new), simple, repeated, trees: List::new() };
        let mut precision = field.first_precision();
        while forest.trees.len() < forest.repeated.len() {
            let (_, primaries) = forest.primaries(precision, forest.trees.len())?;
            let certainty =
                |phi| forest.known.as_ref().map_or(Certainty::Exact, |known| Certainty::of(phi, known));
            forest.trees.extend(
                primaries.iter().map_while(|primary| Tree::with(primary, scope, certainty(&primary.phi))),
            );
            precision *= 2;
        }
        Ok(forest)
    }

    /// The primary components of the repeated factors from this one on, after their cofactor.
    fn primaries(&self, precision: usize, first: usize) -> Result<(DensePoly, List<Primary>)> {
        let ring = self.field.at_precision(precision, self.f.degree())?;
        Ok(Primitive { content: 0, poly: self.f.reduced(&ring), ring }
            .primaries(self.repeated[first..].iter().cloned().collect()))
    }

    pub fn residues(&self) -> (&[DensePoly], &Powers) {
        (&self.simple, &self.repeated)
    }

    pub fn leaves(&self) -> impl Iterator<Item = &Leaf> {
        self.trees.iter().flat_map(|tree| &tree.leaves)
    }

    /// Every factor, to so many digits.
    pub fn lift(&self, digits: usize) -> Result<Lifted> {
        runtime::phase("lifting");
        let own = &self.field.ring;
        let ring = if digits > own.precision() {
            self.field.at_precision(digits, self.f.degree())?
        } else {
            own.with_precision(digits)
        };
        let (rest, leaves) = match self.trees.iter().map(|tree| tree.precision_for(digits)).max() {
            None => (self.f.reduced(&ring), List::new()),
            Some(precision) => {
                let (rest, primaries) = self.primaries(precision, 0)?;
                let leaves =
                    self.trees.iter().zip(&primaries).map(|(tree, primary)| tree.factors(primary, &ring));
                (ring.change_precision(&rest, &primaries[0].ring), leaves.collect::<Result<_>>()?)
            }
        };
        Ok(Lifted { simple: lift_factors(&ring, &rest, self.simple.clone()).1, leaves, ring })
    }

    /// The digits to lift to, so that [`Self::pieces`] can tell which of the wanted ones are known.
    pub fn digits_for(&self, wanted: usize) -> usize {
        let least = self.known.iter().flat_map(|known| known.iter().flatten()).min().copied().unwrap_or(0);
        let own = |leaf: &Leaf| match leaf.undecided() {
            Some(roots) => least.max(roots.precision),
            None if leaf.known_digits().is_some_and(|digits| digits < wanted) => least.div_ceil(2),
            None => 0,
        };
        self.leaves().map(own).fold(wanted, usize::max)
    }

    /// The valuation of the root of a factor x − α whose key is x. At α, the other factors have this value.
    fn slope_at_zero(&self, cofactor: Value) -> Result<Option<Slope>> {
        Ok(self
            .f
            .valuation(0)?
            .map(|whole| if let Slope::Finite(v) = whole { Slope::Finite(v - cofactor) } else { whole }))
    }

    /// The factors, with those of each undecided disc multiplied together. They were lifted as [`Self::digits_for`] says.
    pub fn pieces(&self, Lifted { ring, simple, leaves }: Lifted, wanted: usize) -> Result<List<Piece>> {
        let (mut pieces, zero) = (List::with_capacity(simple.len()), Some(Slope::Finite(Value::ZERO)));
        let least = self.known.iter().flat_map(|known| known.iter().flatten()).min().copied();
        for (poly, phi) in simple.into_iter().zip(&self.simple) {
            let is_at_zero = phi.support().next() != Some(0);
            let (slope, precision) = match &self.known {
                _ if !is_at_zero => (zero, least),
                Some(known) => (
                    self.slope_at_zero(Value::ZERO)?,
                    inexact::exact_precision(&ring, known, &poly, &ring.one())?,
                ),
                None => (self.slope_at_zero(Value::ZERO)?, None),
            };
            pieces.push(Piece {
                poly,
                precision,
                is_irreducible: true,
                ramification: Some(1),
                slope,
                undecided: None,
            });
        }
        for ((tree, factors), (phi, _)) in self.trees.iter().zip(leaves).zip(&self.repeated) {
            let whole = self.known.as_ref().map(|_| ring.product_of(&factors));
            let mut factors = factors.into_iter();
            for run in tree
                .leaves
                .chunk_by(|a, b| a.undecided().zip(b.undecided()).is_some_and(|(a, b)| Arc::ptr_eq(a, b)))
            {
                let (leaf, poly) =
                    (&run[0], ring.product_of(&factors.by_ref().take(run.len()).collect::<List<_>>()));
                let (undecided, mut precision) = (leaf.undecided(), leaf.known_digits());
                if let (Some(known), Some(whole), Some(bound)) = (&self.known, &whole, precision) {
                    if undecided.is_none() && (bound >= wanted || leaf.mu.exponent() == Value::ZERO) {
                        Rule::BoundIsPrecision.fires();
                    } else {
                        precision = precision.max(inexact::exact_precision(
                            &ring,
                            known,
                            &poly,
                            &ring.quotient(whole, &poly),
                        )?);
                    }
                }
                let slope = match leaf.root_valuation(&tree.ring) {
                    _ if undecided.is_some_and(|roots| !roots.is_slope_known) => None,
                    Some(value) => Some(Slope::Finite(value)),
                    None => self.slope_at_zero(leaf.cofactor)?,
                };
                pieces.push(Piece {
                    is_irreducible: undecided.is_none()
                        || inexact::is_irreducible(&ring, &poly, phi, precision.unwrap_or(1))?,
                    ramification: undecided.is_none().then_some(leaf.mu.ramification as usize),
                    undecided: undecided.map(|roots| (tree.ring.clone(), roots.clone())),
                    poly,
                    precision,
                    slope,
                });
            }
        }
        Ok(pieces)
    }
}
