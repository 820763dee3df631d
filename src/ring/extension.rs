//! Rings of the form base\[z\]/M: passing to and from the base.

use super::chain::Construction;
use super::{ChainRing, CoefficientRing, Element, FiniteField};
use crate::poly::{DensePoly, Modulus};

impl ChainRing {
    /// The base ring, at the precision that the coordinates of an element have.
    pub fn coordinate_ring(&self) -> ChainRing {
        match self.construction() {
            Construction::Unramified { base, .. } => base.with_precision(self.precision()),
            Construction::Truncated { field, .. } => ChainRing::clone(field),
            Construction::Ramified(ramified) => ramified.level(self.precision()),
            Construction::Integers => unreachable!("Z/n has no base ring"),
        }
    }

    /// The monic polynomial of least degree that z is a root of, over the coordinate ring.
    pub fn minimal_relation(&self) -> DensePoly {
        let level = self.coordinate_ring();
        match (self.construction(), self.relation()) {
            (_, Some(relation)) if level.width() < self.width() => relation.poly().clone(),
            (Construction::Unramified { relation, .. }, _) => relation.over(&level),
            _ => self.residue_relation(),
        }
    }

    /// That of z in the residue field, over the residue field of the base.
    pub fn residue_relation(&self) -> DensePoly {
        match self.construction() {
            Construction::Unramified { base, relation } => relation.over(&base.residue_field()),
            Construction::Truncated { uniformizer, .. } => uniformizer.clone(),
            Construction::Ramified(ramified) => ramified.phi.clone(),
            Construction::Integers => unreachable!("Z/n has no base ring"),
        }
    }

    /// A monic h of least degree with p^v·h(z) = 0, over the base ring at the precision of `level`.
    pub(super) fn monic_of_content(&self, level: &ChainRing, v: usize) -> DensePoly {
        let own = self.coordinate_ring();
        match self.construction() {
            _ if v >= own.precision() => level.one(),
            Construction::Ramified(ramified) if v > 0 && v + 1 == own.precision() => {
                let phi = level.change_precision(&ramified.phi, &level.residue_field());
                level.pow(&phi, self.precision() - ramified.e * v)
            }
            _ => level.change_precision(&self.minimal_relation(), &own),
        }
    }

    /// The element g(z), for a polynomial g over the coordinate ring.
    pub fn at_generator(&self, g: &DensePoly) -> Element {
        self.with_coordinates(&match self.relation().filter(|_| g.width() < self.width()) {
            Some(relation) => relation.reduce(g),
            None => self.coordinate_ring().remainder(g, &self.minimal_relation()),
        })
    }

    /// The polynomial whose coefficients are the g(z), for the runs g of `len` coordinates. Those are over
    /// the base ring at the precision of `from`.
    pub fn polynomial_from(&self, coordinates: &DensePoly, from: &ChainRing, len: usize) -> DensePoly {
        let level = self.coordinate_ring();
        let coordinates = level.change_precision(coordinates, from);
        if len * level.width() <= self.width() {
            return self.poly(coordinates.in_runs(len, self.layout()).into_words());
        }
        let runs = (0..coordinates.len()).step_by(len).map(|start| coordinates.slice(start..start + len));
        let relation = self.minimal_relation();
        if relation.support().next() == Some(relation.degree()) {
            let cut = runs.map(|run| self.with_coordinates(&run.slice(0..relation.degree())));
            return DensePoly::from_coefficients(cut, self.layout());
        }
        let relation = Modulus::new(&level, relation);
        DensePoly::from_coefficients(
            runs.map(|run| self.with_coordinates(&relation.reduce(&run))),
            self.layout(),
        )
    }
}

impl FiniteField {
    /// 1/a for a ≠ 0, by Euclid's algorithm on integers, or on polynomials over the base field.
    pub(super) fn invert_by_euclid(&self, a: &Element) -> Option<Element> {
        if self.zn().is_some() {
            return self.invert(a);
        }
        let base = self.coordinate_ring().residue_field();
        let a = Some(a.regrouped(base.layout())).filter(|a| !a.is_zero())?;
        base.inverse_mod(&a, &self.residue_relation()).map(|inverse| self.with_coordinates(&inverse))
    }
}

impl CoefficientRing {
    /// The element g(z), for a g over the base ring whose degree is below that of the relation.
    pub fn with_coordinates(&self, g: &DensePoly) -> Element {
        Element::of_constant(self.poly(g.clone().into_words()))
    }
}
