//! The rings that questions are asked over: products of chain rings.

use super::{ChainRing, CompositeRing, Element};
use crate::arith::Natural;
use crate::poly::{DensePoly, PolyRing};
use crate::runtime::{List, list};

/// A finite principal ideal ring. It is the product of its components, which are chain rings.
#[derive(Clone)]
pub enum PrincipalRing {
    Chain(ChainRing),
    Composite(CompositeRing),
}

impl PrincipalRing {
    /// For one chain ring, or for rings Z/p^k with distinct p.
    pub fn of_integers(mut components: List<ChainRing>) -> Self {
        match components.len() {
            1 => Self::Chain(components.remove(0)),
            _ => Self::Composite(CompositeRing::new(components)),
        }
    }

    pub fn components(&self) -> &[ChainRing] {
        match self {
            Self::Chain(ring) => std::slice::from_ref(ring),
            Self::Composite(ring) => ring.components(),
        }
    }

    pub fn composite(&self) -> Option<&CompositeRing> {
        if let Self::Composite(ring) = self { Some(ring) } else { None }
    }

    /// f over each component.
    pub fn split(&self, f: &DensePoly) -> List<DensePoly> {
        self.composite().map_or_else(|| list![f.clone()], |ring| ring.split(f))
    }

    /// Each component, with f and g over it.
    pub fn split_both(&self, f: &DensePoly, g: &DensePoly) -> List<(&ChainRing, DensePoly, DensePoly)> {
        let pairs = self.split(f).into_iter().zip(self.split(g));
        self.components().iter().zip(pairs).map(|(ring, (f, g))| (ring, f, g)).collect()
    }

    /// The polynomial with these components.
    pub fn combine(&self, mut parts: List<DensePoly>) -> DensePoly {
        self.composite().map(|ring| ring.combine(&parts)).unwrap_or_else(|| parts.remove(0))
    }

    /// The polynomial that is g over one component, and 1 over the others.
    pub fn one_elsewhere(&self, component: usize, g: DensePoly) -> DensePoly {
        match self {
            Self::Chain(_) => g,
            Self::Composite(ring) => ring.one_elsewhere(component, g),
        }
    }

    /// The index of the ideal that is π^digits at each prime.
    pub fn index_of(&self, digits: &[usize]) -> Natural {
        Natural::product(self.components().iter().zip(digits).map(|(ring, &j)| ring.residue_power(j)))
    }

    /// A generator of that ideal.
    pub fn generator_of(&self, digits: &[usize]) -> DensePoly {
        self.combine(
            self.components().iter().zip(digits).map(|(ring, &j)| ring.uniformizer_power(j).into()).collect(),
        )
    }

    /// The q for which c − q·d is least, where d is a divisor of n, or else a power of π in each component.
    pub fn least_quotient(&self, c: &Element, d: &Element) -> Element {
        match self {
            Self::Chain(ring) => ring.div_pi(c, ring.valuation(d)),
            Self::Composite(ring) if ring.zn().is_none() => {
                let local =
                    |(ring, c, d): (&ChainRing, DensePoly, DensePoly)| ring.div_pi(&c, ring.valuation(&d));
                Element::of_constant(self.combine(self.split_both(c, d).into_iter().map(local).collect()))
            }
            Self::Composite(ring) => {
                ring.integer(&(Natural::from_words(c.words()) / Natural::from_words(d.words())))
            }
        }
    }
}

impl std::ops::Deref for PrincipalRing {
    type Target = PolyRing;

    fn deref(&self) -> &PolyRing {
        match self {
            Self::Chain(ring) => ring,
            Self::Composite(ring) => ring,
        }
    }
}
