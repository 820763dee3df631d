//! A product of several chain rings: Z/n as that of the rings Z/p^k, or an extension as in `product.rs`.

use std::sync::Arc;

use super::product::Decomposition;
use super::{Arithmetic, ChainRing, CoefficientRing, PrincipalRing};
use crate::arith::crt::Crt;
use crate::arith::{Natural, Zn};
use crate::poly::{DensePoly, PolyRing};
use crate::runtime;
use crate::runtime::{List, list};

#[derive(Clone)]
pub struct CompositeRing {
    polys: PolyRing,
    components: List<ChainRing>,
    /// For Z/n. An extension has its maps in its arithmetic.
    crt: Option<Arc<Crt>>,
}

impl PolyRing {
    /// Over Z/n, for any n ≥ 2.
    pub fn integers_mod(n: Natural) -> Self {
        Self::over(CoefficientRing::new(Arc::new(Arithmetic::Integers(Box::new(Zn::new(n)))), None))
    }
}

impl CompositeRing {
    /// For rings Z/p^k with distinct p.
    pub fn new(components: List<ChainRing>) -> Self {
        let crt = Crt::new(&components.iter().map(|ring| ring.ground().modulus()).collect::<List<_>>());
        Self { polys: PolyRing::integers_mod(crt.modulus().clone()), components, crt: Some(Arc::new(crt)) }
    }

    /// For extensions of the components of a base by one z, with the numbers of those ascending. It comes with the
    /// generators of its ideal in base\[z\], of which the first is monic.
    pub fn of_extensions(base: &PrincipalRing, parts: List<(usize, ChainRing)>) -> (Self, List<DensePoly>) {
        let components: List<_> = parts.iter().map(|(_, part)| part.clone()).collect();
        if parts.len() == base.components().len() && components.iter().all(|part| part.zn().is_some()) {
            let ring = Self::new(components);
            let relation =
                ring.combine(&ring.components.iter().map(ChainRing::minimal_relation).collect::<List<_>>());
            return (ring, list![relation]);
        }
        let (polys, generators) = Decomposition::ring(base, parts);
        (Self { polys, components, crt: None }, generators)
    }

    fn decomposition(&self) -> &Decomposition {
        let Arithmetic::Quotient { product, .. } = self.arithmetic() else {
            unreachable!("Z/n has its own maps")
        };
        product.get().expect("it is set with the ring")
    }

    pub fn components(&self) -> &[ChainRing] {
        &self.components
    }

    /// f over each component.
    pub fn split(&self, f: &DensePoly) -> List<DensePoly> {
        self.debug_check([f]);
        let Some(crt) = &self.crt else { return self.decomposition().split(f) };
        let (mut parts, mut residues) = (list![List::new(); self.components.len()], List::new());
        for c in f.words().chunks_exact(f.width()) {
            crt.split(&Natural::from_words(c), &mut residues);
            for ((part, ring), residue) in parts.iter_mut().zip(&self.components).zip(residues.drain(..)) {
                part.extend(residue.to_words(ring.width()));
            }
        }
        parts
            .into_iter()
            .zip(&self.components)
            .map(|(words, ring)| DensePoly::new(words, ring.layout()))
            .collect()
    }

    /// The polynomial with these components.
    pub fn combine(&self, parts: &[DensePoly]) -> DensePoly {
        self.components.iter().zip(parts).for_each(|(ring, part)| ring.debug_check([part]));
        let Some(crt) = &self.crt else { return self.decomposition().combine(self, parts) };
        let coefficient = |i| {
            runtime::tick(16 * parts.len());
            let residues: List<_> =
                parts.iter().map(|part| Natural::from_words(part.coefficient_words(i))).collect();
            crt.combine(&residues).to_words(self.width())
        };
        let len = parts.iter().map(DensePoly::len).max().unwrap_or(0);
        DensePoly::new((0..len).flat_map(coefficient).collect(), self.layout())
    }

    /// A polynomial that is g over one component, and has coefficients no larger than those of g.
    pub fn lift(&self, component: usize, g: &DensePoly) -> DensePoly {
        if self.crt.is_some() {
            g.widened(self.layout())
        } else {
            self.decomposition().lift(self, component, g)
        }
    }

    /// The polynomial that is g over one component, and 1 over the others.
    pub fn one_elsewhere(&self, component: usize, g: DensePoly) -> DensePoly {
        let mut parts: List<_> = self.components.iter().map(|ring| ring.one()).collect();
        parts[component] = g;
        self.combine(&parts)
    }
}

impl std::ops::Deref for CompositeRing {
    type Target = PolyRing;

    fn deref(&self) -> &PolyRing {
        &self.polys
    }
}
