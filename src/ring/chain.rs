//! Finite chain rings.
//!
//! A chain ring is R = O/π^k, for a discrete valuation ring O whose residue field F = O/π has q
//! elements. Its *precision* is k. There are three ways to make one: Z/p^k; an unramified extension
//! R\[z\]/M, with M irreducible mod π; and F\[z\]/ψ^k, where π = ψ.

use std::sync::{Arc, Mutex};

use super::{Arithmetic, CoefficientRing, FiniteField};
use crate::arith::{Natural, Zn};
use crate::poly::{DensePoly, Modulus, PolyRing};
use crate::runtime::{self, List};

/// The precisions that a [`Dvr`] keeps ready.
const CACHED_PRECISIONS: usize = 48;

#[derive(Clone)]
pub struct ChainRing(PolyRing);

/// The discrete valuation ring O, as its quotients O/π^j of every precision j.
pub(super) struct Dvr {
    pub construction: Construction,
    prime: Natural,
    pub residue_size: Natural,
    residue_degree: usize,
    cache: Mutex<Vec<(usize, Arc<Arithmetic>)>>,
}

pub(super) enum Construction {
    Integers,
    Unramified { base: ChainRing, modulus: DensePoly },
    Truncated { field: FiniteField, uniformizer: DensePoly },
}

impl std::ops::Deref for ChainRing {
    type Target = PolyRing;

    #[inline]
    fn deref(&self) -> &PolyRing {
        &self.0
    }
}

impl ChainRing {
    /// Z/p^k, for a prime p.
    pub fn integers(p: Natural, k: usize) -> Self {
        Self::new(Construction::Integers, p, 1, k)
    }

    /// R\[z\]/M, for a monic M that is irreducible mod π.
    pub fn unramified(&self, modulus: &DensePoly) -> Self {
        self.debug_check([modulus]);
        let construction = Construction::Unramified { base: self.clone(), modulus: modulus.clone() };
        Self::new(
            construction,
            self.prime().clone(),
            self.residue_degree() * modulus.degree(),
            self.precision(),
        )
    }

    pub(super) fn new(
        construction: Construction,
        prime: Natural,
        residue_degree: usize,
        precision: usize,
    ) -> Self {
        let residue_size = prime.pow(residue_degree);
        let dvr = Dvr { construction, prime, residue_size, residue_degree, cache: Mutex::default() };
        Self::quotient_of(Arc::new(dvr), precision)
    }

    fn quotient_of(dvr: Arc<Dvr>, precision: usize) -> Self {
        debug_assert!(precision > 0);
        Self::of(CoefficientRing::new(dvr.cached_arithmetic(precision), Some((dvr, precision))))
    }

    /// For a ring that is the quotient of a [`Dvr`].
    pub(super) fn of(ring: CoefficientRing) -> Self {
        debug_assert!(ring.quotient_of.is_some());
        Self(PolyRing::over(ring))
    }

    #[inline]
    fn level(&self) -> &(Arc<Dvr>, usize) {
        self.quotient_of.as_ref().expect("a chain ring is the quotient of a DVR")
    }

    #[inline]
    pub(super) fn construction(&self) -> &Construction {
        &self.level().0.construction
    }

    #[inline]
    pub fn precision(&self) -> usize {
        self.level().1
    }

    /// O/π^j, for a j ≥ 1 that may exceed this ring's precision.
    pub fn with_precision(&self, j: usize) -> Self {
        if j == self.precision() { self.clone() } else { Self::quotient_of(self.level().0.clone(), j) }
    }

    /// The characteristic p of the residue field.
    pub fn prime(&self) -> &Natural {
        &self.level().0.prime
    }

    /// The number q of elements in the residue field.
    pub fn residue_size(&self) -> &Natural {
        &self.level().0.residue_size
    }

    /// The degree of the residue field over F_p.
    pub fn residue_degree(&self) -> usize {
        self.level().0.residue_degree
    }

    /// q^exponent.
    pub fn residue_power(&self, exponent: usize) -> Natural {
        self.residue_size().pow(exponent)
    }
}

impl runtime::Cache for Dvr {
    fn clear(&self) {
        _ = self.cache.try_lock().map(|mut cache| *cache = Vec::new());
    }
}

impl Dvr {
    /// The cache is never waited for, so a lock held across `fork` costs time only.
    fn cached_arithmetic(self: &Arc<Self>, precision: usize) -> Arc<Arithmetic> {
        let cached = self.cache.try_lock().ok().and_then(|cache| {
            cache.iter().find(|(j, _)| *j == precision).map(|(_, arithmetic)| arithmetic.clone())
        });
        cached.unwrap_or_else(|| {
            let arithmetic = self.arithmetic(precision);
            runtime::clear_on_failure(Arc::<Self>::downgrade(self));
            if let Ok(mut cache) = self.cache.try_lock() {
                if cache.len() == CACHED_PRECISIONS {
                    cache.remove(0);
                }
                cache.push((precision, arithmetic.clone()));
            }
            arithmetic
        })
    }

    fn arithmetic(&self, precision: usize) -> Arc<Arithmetic> {
        let (base, modulus) = match &self.construction {
            Construction::Integers => {
                return Arc::new(Arithmetic::Integers(Box::new(Zn::new(self.prime.pow(precision)))));
            }
            Construction::Unramified { base, modulus } => {
                let level = base.with_precision(precision);
                let modulus = level.change_precision(modulus, base);
                (level, modulus)
            }
            Construction::Truncated { field, uniformizer } => {
                (ChainRing::clone(field), field.pow(uniformizer, precision))
            }
        };
        if modulus.degree() == 1 {
            base.arithmetic.clone()
        } else {
            Arc::new(Arithmetic::Quotient(Modulus::new(&base, modulus)))
        }
    }
}

/// The precisions 1, …, ⌈k/4⌉, ⌈k/2⌉, k of a Newton iteration.
pub fn doubling_precisions(k: usize) -> List<usize> {
    let mut ladder: List<_> = std::iter::successors(Some(k), |&j| (j > 1).then(|| j.div_ceil(2))).collect();
    ladder.reverse();
    ladder
}
