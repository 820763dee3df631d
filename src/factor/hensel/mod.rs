//! Reduction to coprime primary components: f = π^v · unit · Π primary components, each monic and ≡ φ^e mod π.

mod linear;
mod quadratic;
mod short;
#[cfg(test)]
mod tests;
mod tree;

pub use quadratic::{inverse_mod, lift_factor};
pub use tree::lift_factors;

use crate::factor::{cyclotomic, finite_field};
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime;
use crate::runtime::List;

/// A monic polynomial ≡ φ^e mod π, with φ irreducible.
#[derive(Clone)]
pub struct Primary {
    pub ring: ChainRing,
    pub poly: DensePoly,
    /// Over the residue field.
    pub phi: DensePoly,
    pub exponent: usize,
}

impl Primary {
    /// The primary component of a monic divisor of this one.
    pub fn with_poly(&self, poly: DensePoly) -> Self {
        Self {
            ring: self.ring.clone(),
            exponent: poly.degree() / self.phi.degree(),
            poly,
            phi: self.phi.clone(),
        }
    }

    /// The primary component of f/h, for a monic divisor h.
    pub fn without(&self, h: &DensePoly) -> Self {
        self.with_poly(self.ring.quotient(&self.poly, h))
    }

    /// φ over the primary component's ring, with its higher digits 0.
    pub fn lifted_phi(&self) -> DensePoly {
        self.ring.change_precision(&self.phi, &self.ring.residue_field())
    }

    /// The primary component modulo π^j, or with new digits 0.
    pub fn with_precision(&self, precision: usize) -> Self {
        let ring = self.ring.with_precision(precision);
        Self {
            poly: ring.change_precision(&self.poly, &self.ring),
            ring,
            phi: self.phi.clone(),
            exponent: self.exponent,
        }
    }
}

/// f/π^v for the greatest v. It is known modulo π^(k−v) only, and lives there.
pub struct Primitive {
    pub content: usize,
    pub ring: ChainRing,
    pub poly: DensePoly,
}

impl Primitive {
    /// `None` for f = 0.
    pub fn of(ring: &ChainRing, f: &DensePoly) -> Option<Self> {
        assert!(!ring.is_as_if_prime(), "the primes are found first");
        let content = ring.valuation(f);
        let lower = (content < ring.precision()).then(|| ring.with_precision(ring.precision() - content))?;
        Some(Self { content, poly: lower.div_pi_from(f, ring, content), ring: lower })
    }

    pub fn residue(&self) -> DensePoly {
        self.ring.residue_field().change_precision(&self.poly, &self.ring)
    }

    /// The unit and the primary components.
    pub fn split(&self) -> (DensePoly, List<Primary>) {
        if let Some(factors) = cyclotomic::factor(&self.ring, &self.poly) {
            let field = self.ring.residue_field();
            let primary = |poly| Primary {
                phi: field.change_precision(&poly, &self.ring),
                poly,
                ring: self.ring.clone(),
                exponent: 1,
            };
            let mut primaries: List<_> = factors.into_iter().map(primary).collect();
            primaries.sort_unstable_by(|a, b| a.phi.cmp(&b.phi));
            return (self.ring.one(), primaries);
        }
        runtime::phase("factoring modulo p");
        self.primaries(finite_field::factor(&self.ring.residue_field(), &self.residue()))
    }

    /// The primary components for some of the φ^e that exactly divide the residue, after their cofactor.
    pub fn primaries(&self, factors: List<(DensePoly, usize)>) -> (DensePoly, List<Primary>) {
        runtime::phase("lifting");
        let (ring, field) = (&self.ring, self.ring.residue_field());
        let powers = factors.iter().map(|(phi, e)| field.pow(phi, *e)).collect();
        let (cofactor, lifted) = lift_factors(ring, &self.poly, powers);
        let primary = |(poly, (phi, exponent))| Primary { ring: ring.clone(), poly, phi, exponent };
        (cofactor, lifted.into_iter().zip(factors).map(primary).collect())
    }
}
