//! Division modulo a power of a key, by a polynomial that is a unit only once π is inverted.

use super::valuation::{Coefficient, Valuation};
use crate::poly::{DensePoly, Modulus};
use crate::ring::ChainRing;

/// An approximation u of 1/g, held as the integral polynomial π^shift·u.
pub struct Reciprocal {
    scaled: DensePoly,
    shift: usize,
}

impl Reciprocal {
    /// With μ((1 − a·u) mod κ) > 0, for a key κ. The shift is at least μ(a) plus the value of any standard monomial.
    pub fn new(ring: &ChainRing, from: &ChainRing, mu: &Valuation, a: &Coefficient, shift: usize) -> Self {
        let value = a.value.expect("it is not 0");
        let reference = mu.monomial(value);
        let residue = mu.field().invert(&mu.residue(ring, a, value, &reference)).expect("it has that value");
        let scaled = mu.lift(ring, from, &residue, &reference.power(-1).times_uniformizer(shift as i64));
        Self { scaled, shift }
    }

    pub fn change_precision(&mut self, ring: &ChainRing, from: &ChainRing) {
        self.scaled = ring.change_precision(&self.scaled, from);
    }

    /// u ← u·(2 − g·u), which squares the error. g is reduced.
    pub fn refine(&mut self, ring: &ChainRing, modulus: &Modulus, g: &DensePoly) {
        let error = ring.sub(&ring.uniformizer_power(self.shift), &modulus.mul(g, &self.scaled));
        self.scaled = ring.add(&self.scaled, &self.times(ring, modulus, &error));
    }

    /// r·u, for a reduced r that leaves it integral. Its top `shift` digits are lost.
    pub fn times(&self, ring: &ChainRing, modulus: &Modulus, r: &DensePoly) -> DensePoly {
        ring.div_pi(&modulus.mul(r, &self.scaled), self.shift)
    }

    /// One round of Lemma 11, given f = g·h + r. Returns the next h.
    pub fn improve_factor(
        &mut self,
        ring: &ChainRing,
        h: DensePoly,
        g: &DensePoly,
        r: &DensePoly,
    ) -> DensePoly {
        let modulus = Modulus::new(ring, h);
        self.refine(ring, &modulus, &modulus.reduce(g));
        ring.add(modulus.poly(), &self.times(ring, &modulus, r))
    }
}
