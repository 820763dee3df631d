//! Factoring over a chain ring. [`factor`] is the way in.
//!
//! | step | module |
//! | --- | --- |
//! | factor f modulo π | [`finite_field`] |
//! | lift that to f = π^v · unit · Π primary components | [`hensel`] |
//! | or both at once, for Φ_m and x^n ± 1 | [`cyclotomic`] |
//! | split each primary component, by one of three methods | [`primary`] |
//! | for k ≤ 4 | [`dms`] |
//! | for a factor ≡ φ, through roots | [`galois`], [`roots`] |
//! | for any k | [`maclane`] |
//! | over the complete ring instead | [`montes`] |
//! | join the answers modulo several primes | [`composite`] |
//! | take a ring B\[z\]/I apart into chain rings | [`dedekind`] |

pub mod composite;
pub mod conway;
pub mod cyclotomic;
pub mod dedekind;
pub mod dms;
pub mod family;
pub mod finite_field;
pub mod galois;
pub mod hensel;
pub mod irreducible;
pub mod maclane;
pub mod montes;
pub mod primary;
pub mod roots;
pub mod rules;
mod system;

use hensel::Primitive;

use crate::error::Result;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, FiniteField};
use crate::runtime::{self, Budget, List, list};

/// Polynomials with their multiplicities.
pub type Powers = List<(DensePoly, usize)>;

/// unit · Π factor^multiplicity, with the factors distinct and sorted.
pub struct Product {
    pub unit: DensePoly,
    pub factors: Powers,
}

impl Product {
    pub fn new(unit: DensePoly, factors: Powers) -> Self {
        Self { unit, factors: merge_equal(factors) }
    }

    /// π^content times a product that is known to `content` fewer digits.
    pub fn with_content(ring: &ChainRing, content: usize, mut unit: DensePoly, mut factors: Powers) -> Self {
        if content > 0 {
            let lower = ring.with_precision(ring.precision() - content);
            unit = ring.change_precision(&unit, &lower);
            factors.iter_mut().for_each(|(g, _)| *g = ring.change_precision(g, &lower));
            factors.push((ring.uniformizer_power(1).into(), content));
        }
        Self::new(unit, factors)
    }
}

/// One factorization into irreducibles: monic ones, and π. Here 0 is π^k, so in a field it has none.
pub fn factor(ring: &ChainRing, f: &DensePoly, budget: &mut Budget) -> Result<Option<Product>> {
    if ring.precision() == 1 {
        return Ok((!f.is_zero()).then(|| over_field(&ring.residue_field(), f)));
    }
    let Some(primitive) = Primitive::of(ring, f) else {
        return Ok(Some(Product::new(
            ring.one(),
            list![(ring.uniformizer_power(1).into(), ring.precision())],
        )));
    };
    let (unit, primaries) = primitive.split();
    let mut factors = List::with_capacity(primaries.len());
    for primary in primaries {
        match primary.exponent {
            1 => factors.push((primary.poly, 1)),
            _ => factors.extend(primary::factor_primary(primary, budget)?),
        }
    }
    Ok(Some(Product::with_content(ring, primitive.content, unit, factors)))
}

/// For f ≠ 0. There is nothing to lift.
fn over_field(field: &FiniteField, f: &DensePoly) -> Product {
    runtime::phase("factoring modulo p");
    let factors = match cyclotomic::factor(field, f) {
        Some(factors) => merge_equal(factors.into_iter().map(|g| (g, 1)).collect()),
        None => finite_field::factor(field, f),
    };
    Product { unit: f.lead().into(), factors }
}

/// Sorts, and adds up the multiplicities of equal factors.
pub fn merge_equal(mut factors: Powers) -> Powers {
    factors.sort_unstable();
    factors.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        kept.1 += if same { next.1 } else { 0 };
        same
    });
    factors
}
