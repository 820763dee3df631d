//! The inverse of a unit of R\[x\], which is a nonzero constant mod π.

use crate::error::Result;
use crate::limits;
use crate::poly::{DensePoly, Modulus};
use crate::ring::ChainRing;

/// 1/u in R\[x\].
pub fn inverse_of_unit(ring: &ChainRing, unit: &DensePoly) -> Result<DensePoly> {
    limits::check_poly(degree_of_inverse(ring, unit, ring.precision()), ring.width())?;
    Ok(invert(ring, unit, &|a, b| ring.mul(a, b)))
}

/// 1/u modulo a polynomial.
pub fn inverse_of_unit_mod(ring: &ChainRing, unit: &DensePoly, modulus: &Modulus) -> DensePoly {
    invert(ring, unit, &|a, b| modulus.reduce(&ring.mul(a, b)))
}

/// 1/u modulo π^content times a monic polynomial. Its terms past that degree have only `content` digits.
pub fn inverse_of_unit_mod_multiple(
    ring: &ChainRing,
    unit: &DensePoly,
    content: usize,
    monic: &DensePoly,
) -> Result<DensePoly> {
    limits::check_poly(2 * (degree_of_inverse(ring, unit, content) + monic.degree() as u128), ring.width())?;
    let modulus = Modulus::new(ring, monic.clone());
    let reduced = |g: DensePoly| {
        let low = ring.low_digits(&g, content);
        ring.add(&low, &ring.mul_pi(&modulus.reduce(&ring.div_pi(&ring.sub(&g, &low), content)), content))
    };
    Ok(invert(ring, unit, &|a, b| reduced(ring.mul(a, b))))
}

/// A bound on the degree of 1/u mod π^j, where j ≥ 1. If π^v divides each term but the constant, it is ⌊(j − 1)/v⌋·deg u.
pub fn degree_of_inverse(ring: &ChainRing, unit: &DensePoly, j: usize) -> u128 {
    unit.degree() as u128 * ((j - 1) / ring.valuation(&unit.shifted_down(1))) as u128
}

/// For u = c·(1 − h), where h is nilpotent, the inverse is (1 + h)(1 + h²)(1 + h⁴)…/c, since the product of
/// 1 − h with the first j factors is 1 − h^(2^j).
fn invert(
    ring: &ChainRing,
    unit: &DensePoly,
    mul: &dyn Fn(&DensePoly, &DensePoly) -> DensePoly,
) -> DensePoly {
    let mut inverse = mul(&ring.invert(&unit.coefficient(0)).expect("it is a unit"), &ring.one());
    let mut h = mul(&ring.sub(&ring.one(), &ring.mul(&inverse, unit)), &ring.one());
    while !h.is_zero() {
        (inverse, h) = (ring.add(&inverse, &mul(&inverse, &h)), mul(&h, &h));
    }
    inverse
}
