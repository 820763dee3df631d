//! Rings of the form base\[z\]/M: passing to and from the base.

use super::chain::Construction;
use super::{Arithmetic, ChainRing, CoefficientRing, Element, FiniteField};
use crate::poly::DensePoly;

impl ChainRing {
    /// The element g(z), for a polynomial g over the base ring.
    pub fn at_generator(&self, g: &DensePoly) -> Element {
        self.with_coordinates(&match (self.construction(), self.arithmetic()) {
            (Construction::Unramified { base, modulus }, _) if modulus.degree() == 1 => {
                let level = base.with_precision(self.precision());
                level.remainder(g, &level.change_precision(modulus, base))
            }
            (Construction::Truncated { field, uniformizer }, _) if field.width() == self.width() => {
                field.remainder(g, uniformizer)
            }
            (_, Arithmetic::Quotient(modulus)) => modulus.reduce(g),
            (_, Arithmetic::Integers(_)) => unreachable!("Z/n has no base ring"),
        })
    }
}

impl FiniteField {
    /// 1/a for a ≠ 0, by Euclid's algorithm on integers, or on polynomials over the base field.
    pub(super) fn invert_by_euclid(&self, a: &Element) -> Option<Element> {
        let (base, modulus) = match self.construction() {
            Construction::Unramified { base, modulus } if self.zn().is_none() => {
                let field = base.residue_field();
                let modulus = field.change_precision(modulus, base);
                (field, modulus)
            }
            Construction::Truncated { field, uniformizer } if self.zn().is_none() => {
                (field.clone(), uniformizer.clone())
            }
            _ => return self.invert(a),
        };
        let a = Some(a.regrouped(base.layout())).filter(|a| !a.is_zero())?;
        base.inverse_mod(&a, &modulus).map(|inverse| self.with_coordinates(&inverse))
    }
}

impl CoefficientRing {
    /// The element g(z), for a g over the base ring that is already reduced.
    pub fn with_coordinates(&self, g: &DensePoly) -> Element {
        Element::of_constant(g.regrouped(self.layout()))
    }
}
