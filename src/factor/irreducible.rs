//! The irreducibility test over a chain ring.

use super::hensel::{Primary, Primitive};
use super::primary::Method;
use super::{finite_field, primary};
use crate::error::Result;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::{Budget, List};

/// What the test found.
pub enum Verdict {
    Zero,
    Unit,
    /// π times a unit.
    Uniformizer,
    /// π times something that is no unit.
    Content,
    /// Its residue has these irreducible factors, at least two.
    CoprimeFactors(Primitive, List<(DensePoly, usize)>),
    IrreducibleResidue,
    /// A unit times this primary component, which has this proper divisor, or none.
    Primary(Primary, Method, Option<DensePoly>),
}

impl Verdict {
    pub fn of(ring: &ChainRing, f: &DensePoly, budget: &mut Budget) -> Result<Self> {
        let Some(primitive) = Primitive::of(ring, f) else { return Ok(Self::Zero) };
        let residue = primitive.residue();
        match (primitive.content, residue.degree()) {
            (0, 0) => return Ok(Self::Unit),
            (1, 0) => return Ok(Self::Uniformizer),
            (1.., _) => return Ok(Self::Content),
            _ => {}
        }
        let factors = finite_field::factor(&ring.residue_field(), &residue);
        Ok(match factors[..] {
            [(_, 1)] => Self::IrreducibleResidue,
            [_] => {
                let primary = primitive.primaries(factors).1.remove(0);
                let finding = primary::find_divisor(&primary, budget)?;
                Self::Primary(primary, finding.method, finding.divisor)
            }
            _ => Self::CoprimeFactors(primitive, factors),
        })
    }

    pub fn is_irreducible(&self) -> bool {
        matches!(self, Self::Uniformizer | Self::IrreducibleResidue | Self::Primary(_, _, None))
    }

    /// A factor that is no unit, and whose cofactor is none either.
    pub fn proper_factor(self, ring: &ChainRing) -> Option<DensePoly> {
        match self {
            Self::Content => Some(ring.uniformizer_power(1).into()),
            Self::CoprimeFactors(primitive, mut factors) => {
                factors.truncate(1);
                Some(primitive.primaries(factors).1.remove(0).poly)
            }
            Self::Primary(_, _, divisor) => divisor,
            Self::Zero | Self::Unit | Self::Uniformizer | Self::IrreducibleResidue => None,
        }
    }
}

/// The answer of [`Verdict::of`] alone, which can be had sooner.
pub fn is_irreducible(ring: &ChainRing, f: &DensePoly, budget: &mut Budget) -> Result<bool> {
    let field = ring.residue_field();
    let residue = field.change_precision(f, ring);
    if finite_field::is_irreducible(&field, &residue) {
        return Ok(true);
    }
    // A residue with two coprime factors gives f two, by Hensel's lemma.
    let is_squarefree = || field.gcd(&residue, &field.derivative(&residue)).is_one();
    if residue.degree() > 0 && (ring.precision() == 1 || is_squarefree()) {
        return Ok(false);
    }
    Ok(Verdict::of(ring, f, budget)?.is_irreducible())
}

/// Whether f is a constant other than 0 modulo π.
pub fn is_unit(ring: &ChainRing, f: &DensePoly) -> bool {
    let (field, residue) = (ring.residue_field(), ring.residue_field().change_precision(f, ring));
    !residue.is_zero() && field.is_unit(&residue.lead()) && residue.len() == 1
}
