//! The squarefree parts of the input, as polynomials that have every digit.

use std::borrow::Cow;
use std::sync::Arc;

use super::field::Completion;
use super::global::GlobalPoly;
use super::input::Input;
use super::integral::Forest;
use super::{inexact, squarefree};
use crate::error::Result;
use crate::factor::montes::{Scope, Value};
use crate::factor::{Powers, finite_field};
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, FiniteField};
use crate::runtime::{self, List, list};

/// The valuation of some roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slope {
    Finite(Value),
    Infinite,
}

impl Slope {
    /// The root 0 has 1/0.
    pub fn as_fraction(self) -> (i64, u64) {
        if let Self::Finite(value) = self { (*value.numer(), value.denom().unsigned_abs()) } else { (1, 0) }
    }
}

impl std::fmt::Display for Slope {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        if let Self::Finite(value) = self { value.fmt(out) } else { out.write_str("inf") }
    }
}

/// A polynomial over O that is not 0 mod π, and has every digit. This is all that the tree and the lifting ask of their input.
pub trait Exact: Sync {
    fn degree(&self) -> usize;
    fn reduced(&self, ring: &ChainRing) -> DensePoly;
    /// Of one coefficient. `None` if it stands for coefficients whose valuations differ.
    fn valuation(&self, i: usize) -> Result<Option<Slope>>;
}

/// The numerators of a polynomial, divided by their greatest power of π.
pub(super) struct Primitive<'a> {
    pub field: &'a Completion,
    pub poly: Cow<'a, GlobalPoly>,
    pub content: usize,
}

impl<'a> Primitive<'a> {
    /// For a polynomial that is not 0.
    pub fn of(field: &'a Completion, poly: Cow<'a, GlobalPoly>) -> Result<Self> {
        Ok(Self { field, content: field.content(&poly)?.expect("it is not 0"), poly })
    }
}

impl Exact for Primitive<'_> {
    fn degree(&self) -> usize {
        self.poly.degree()
    }

    fn reduced(&self, ring: &ChainRing) -> DensePoly {
        if self.content == 0 {
            return self.field.numerators(&self.poly, ring);
        }
        let wide = ring.with_precision(ring.precision() + self.content);
        ring.div_pi_from(&self.field.numerators(&self.poly, &wide), &wide, self.content)
    }

    fn valuation(&self, i: usize) -> Result<Option<Slope>> {
        let own = self.field.content(&self.poly.coefficient(i))?;
        Ok(Some(own.map_or(Slope::Infinite, |own| Slope::Finite(((own - self.content) as i64).into()))))
    }
}

/// x^deg f·f(1/x). A root α outside O is found as its root 1/α, which is 0 mod π.
struct Reversed<'a>(Arc<dyn Exact + Send + 'a>);

impl Exact for Reversed<'_> {
    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn reduced(&self, ring: &ChainRing) -> DensePoly {
        self.0.reduced(ring).reversed(self.degree() + 1)
    }

    fn valuation(&self, i: usize) -> Result<Option<Slope>> {
        self.0.valuation(self.degree() - i)
    }
}

/// The roots of one multiplicity that are integral, or else the reciprocals of those that are not.
pub struct SquarefreePart<'a> {
    pub forest: Forest<'a>,
    pub multiplicity: usize,
    /// For the reciprocals, the valuation of the leading coefficient. That is the sum of theirs.
    pub reversed: Option<usize>,
    pub is_separable: bool,
}

/// The roots of f ≠ 0, sorted into parts.
#[derive(Default)]
pub struct Parts<'a> {
    pub parts: List<SquarefreePart<'a>>,
    /// For inexact input, the power of x that divides every lift. The parts leave it out.
    pub zeros: usize,
    /// Whether the leading coefficient may be 0, so that only the integral roots are there.
    pub is_degree_unknown: bool,
}

pub(super) fn residues(field: &FiniteField, f: &DensePoly, scope: Scope) -> Powers {
    if scope == Scope::Roots {
        finite_field::linear_factors(field, f)
    } else {
        finite_field::factor(field, f)
    }
}

impl<'a> Parts<'a> {
    pub fn new(field: &'a Completion, input: &'a Input, scope: Scope) -> Result<Self> {
        input.check_polynomial()?;
        runtime::phase("factoring modulo p");
        let residue_field = field.at_precision(1, input.degree())?.residue_field();
        limits::check_poly(input.degree() as u128, residue_field.width())?;
        if !input.is_exact() {
            return inexact::parts(field, input, scope);
        }
        let (f, mut parts) = (Primitive::of(field, Cow::Borrowed(&input.lift.numerator))?, Self::default());
        let residue = f.reduced(&residue_field);
        let known = residues(&residue_field, &residue, scope);
        // A repeated factor that matters shows as one mod π, or as a degree that drops by 2 or more.
        let may_repeat = f.degree() > residue.degree() + 1 || known.iter().any(|(_, e)| *e > 1);
        let squarefree =
            if may_repeat { squarefree::decompose(&field.global, &f.poly)? } else { List::new() };
        if let [] | [squarefree::Part { multiplicity: 1, .. }] = squarefree[..] {
            let is_separable = squarefree.iter().all(|part| part.is_separable);
            parts.add(field, Arc::new(f), (residue.degree(), known), (1, is_separable), scope, None)?;
            return Ok(parts);
        }
        for squarefree::Part { poly, multiplicity, is_separable } in squarefree {
            let s = Primitive::of(field, Cow::Owned(poly))?;
            let residue = s.reduced(&residue_field);
            let own = (residue.degree(), residues(&residue_field, &residue, scope));
            parts.add(field, Arc::new(s), own, (multiplicity, is_separable), scope, None)?;
        }
        Ok(parts)
    }

    /// Takes in a squarefree s, given its degree and its factors mod π. It may be a lift of input with these precisions.
    pub(super) fn add(
        &mut self,
        field: &'a Completion,
        s: Arc<dyn Exact + Send + 'a>,
        (integral, residues): (usize, Powers),
        (multiplicity, is_separable): (usize, bool),
        scope: Scope,
        known: Option<List<Option<usize>>>,
    ) -> Result<()> {
        if integral < s.degree() {
            if let Some(Slope::Finite(lead)) = s.valuation(s.degree())? {
                let power = list![(field.ring.residue_field().monomial(1), s.degree() - integral)];
                let known = known.as_ref().map(|known| known.iter().rev().copied().collect());
                let forest = Forest::new(field, Arc::new(Reversed(s.clone())), power, scope, known)?;
                self.parts.push(SquarefreePart {
                    forest,
                    multiplicity,
                    reversed: Some(lead.to_integer() as usize),
                    is_separable,
                });
            } else {
                self.is_degree_unknown = true;
            }
        }
        let forest = Forest::new(field, s, residues, scope, known)?;
        self.parts.push(SquarefreePart { forest, multiplicity, reversed: None, is_separable });
        Ok(())
    }
}
