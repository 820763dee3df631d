//! Finite chain rings.
//!
//! A chain ring is R = O/π^k, for a discrete valuation ring O whose residue field F = O/π has q
//! elements. Its *precision* is k. There are four ways to make one: Z/p^k; an unramified extension
//! R\[z\]/M, with M irreducible mod π; F\[z\]/ψ^k, where π = ψ; and a ramified extension of a Galois ring.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex};

use once_cell::race::OnceBox;

use super::ramified::Ramified;
use super::{Arithmetic, CoefficientRing, Element, FiniteField};
use crate::arith::{Natural, Zn, gcd};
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
    /// Present if `prime` is a composite that stands in for one. It gets the first proper divisor that is met.
    divisor: Option<OnceBox<Natural>>,
    /// A generator of the 2-part of the residue field's units, once a square root has needed it.
    unity: Mutex<Option<Element>>,
    cache: Mutex<Vec<(usize, Arc<Arithmetic>)>>,
}

pub(super) enum Construction {
    Integers,
    Unramified { base: ChainRing, relation: Relation },
    Truncated { field: FiniteField, uniformizer: DensePoly },
    Ramified(Ramified),
}

type Reduction = dyn Fn(&ChainRing) -> DensePoly + Send + Sync + UnwindSafe + RefUnwindSafe;

/// A monic polynomial over a complete ring, as its image at each precision.
#[derive(Clone)]
pub struct Relation {
    degree: usize,
    reduction: Arc<Reduction>,
}

impl Relation {
    pub fn new(
        degree: usize,
        reduction: impl Fn(&ChainRing) -> DensePoly + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
    ) -> Self {
        Self { degree, reduction: Arc::new(reduction) }
    }

    /// The lift of this polynomial whose further digits are 0.
    pub fn lift_of(ring: &ChainRing, monic: &DensePoly) -> Self {
        ring.debug_check([monic]);
        let (ring, monic) = (ring.clone(), monic.clone());
        Self::new(monic.degree(), move |level| level.change_precision(&monic, &ring))
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn over(&self, level: &ChainRing) -> DensePoly {
        (self.reduction)(level)
    }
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

    /// Z/m^k for a composite m of several words, as if m were prime. It serves Euclid's algorithm alone, which asks
    /// [`CoefficientRing::is_unit`] before each division. A result holds only if [`Self::divisor_met`] has none afterwards.
    pub fn as_if_prime(m: Natural, k: usize) -> Self {
        let (construction, divisor) = (Construction::Integers, Some(OnceBox::new()));
        let dvr = Dvr {
            construction,
            prime: m.clone(),
            residue_size: m,
            residue_degree: 1,
            divisor,
            unity: Mutex::default(),
            cache: Mutex::default(),
        };
        Self::quotient_of(Arc::new(dvr), k)
    }

    pub fn is_as_if_prime(&self) -> bool {
        self.level().0.divisor.is_some()
    }

    pub fn divisor_met(&self) -> Option<&Natural> {
        self.level().0.divisor.as_ref()?.get()
    }

    /// R\[z\]/M, for a monic M that is irreducible mod π.
    pub fn unramified(&self, modulus: &DensePoly) -> Self {
        self.unramified_by(Relation::lift_of(self, modulus))
    }

    /// The same for an M that has further digits.
    pub fn unramified_by(&self, relation: Relation) -> Self {
        let residue_degree = self.residue_degree() * relation.degree;
        let construction = Construction::Unramified { base: self.clone(), relation };
        Self::new(construction, self.prime().clone(), residue_degree, self.precision())
    }

    pub(super) fn new(
        construction: Construction,
        prime: Natural,
        residue_degree: usize,
        precision: usize,
    ) -> Self {
        let residue_size = prime.pow(residue_degree);
        let dvr = Dvr {
            construction,
            prime,
            residue_size,
            residue_degree,
            divisor: None,
            unity: Mutex::default(),
            cache: Mutex::default(),
        };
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

    /// The e with (p) = (π^e) in O. `None` if p is 0 there.
    pub fn valuation_of_p(&self) -> Option<usize> {
        match self.construction() {
            Construction::Integers => Some(1),
            Construction::Unramified { base, .. } => base.valuation_of_p(),
            Construction::Truncated { .. } => None,
            Construction::Ramified(ramified) => Some(ramified.e),
        }
    }

    /// About the bits in an element of O/π^j.
    pub fn bits_at(&self, j: usize) -> u128 {
        (j as f64 * self.residue_size().log2()) as u128
    }

    /// q^exponent.
    pub fn residue_power(&self, exponent: usize) -> Natural {
        self.residue_size().pow(exponent)
    }
}

impl CoefficientRing {
    #[inline]
    pub fn is_true_field(&self) -> bool {
        self.quotient_of.as_ref().is_some_and(|(dvr, precision)| *precision == 1 && dvr.divisor.is_none())
    }

    /// In a chain ring. Once one that is only [`ChainRing::as_if_prime`] has met a divisor, nothing is a unit, so the work soon ends.
    pub fn is_unit(&self, a: &Element) -> bool {
        let (dvr, precision) = self.quotient_of.as_ref().expect("it is a chain ring");
        let Some(divisor) = &dvr.divisor else {
            return !a.is_zero() && (*precision == 1 || ChainRing::of(self.clone()).valuation(a) == 0);
        };
        let common = gcd(&Natural::from_words(a.words()), &dvr.prime);
        if !common.is_one() && common != dvr.prime {
            _ = divisor.set(Box::new(common.clone()));
        }
        common.is_one() && divisor.get().is_none()
    }
}

impl FiniteField {
    /// A generator of the units whose order is a power of 2. It is kept, so `find` runs only the first time.
    pub fn root_of_unity_of_two(&self, find: impl FnOnce() -> Element) -> Element {
        let dvr = &self.level().0;
        dvr.unity.try_lock().ok().and_then(|kept| kept.clone()).unwrap_or_else(|| {
            let unity = find();
            runtime::clear_on_failure(Arc::<Dvr>::downgrade(dvr));
            _ = dvr.unity.try_lock().map(|mut kept| *kept = Some(unity.clone()));
            unity
        })
    }
}

impl runtime::Cache for Dvr {
    fn clear(&self) {
        _ = self.cache.try_lock().map(|mut cache| *cache = Vec::new());
        _ = self.unity.try_lock().map(|mut unity| *unity = None);
        if let Construction::Ramified(ramified) = &self.construction {
            _ = ramified.unit.try_lock().map(|mut unit| *unit = None);
        }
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
        let (base, modulus, lattice) = match &self.construction {
            Construction::Integers => {
                return Arc::new(Arithmetic::Integers(Box::new(Zn::new(self.prime.pow(precision)))));
            }
            Construction::Unramified { base, relation } => {
                let level = base.with_precision(precision);
                (level.clone(), relation.over(&level), level.lattice().cloned())
            }
            Construction::Truncated { field, uniformizer } => {
                (ChainRing::clone(field), field.pow(uniformizer, precision), None)
            }
            Construction::Ramified(ramified) => {
                let (modulus, lattice) = ramified.presentation(precision);
                (ramified.level(precision), modulus, lattice.map(Arc::new))
            }
        };
        if modulus.degree() == 1 {
            return base.arithmetic.clone();
        }
        Arc::new(Arithmetic::Quotient {
            relation: Modulus::new(&base, modulus),
            lattice,
            product: Default::default(),
        })
    }
}

/// The precisions 1, …, ⌈k/4⌉, ⌈k/2⌉, k of a Newton iteration.
pub fn doubling_precisions(k: usize) -> List<usize> {
    let mut ladder: List<_> = std::iter::successors(Some(k), |&j| (j > 1).then(|| j.div_ceil(2))).collect();
    ladder.reverse();
    ladder
}
