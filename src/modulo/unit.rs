//! The inverse of a unit of R\[x\], which is a nonzero constant mod π.

use crate::error::Result;
use crate::limits;
use crate::poly::{DensePoly, Modulus};
use crate::ring::ChainRing;

/// 1/u in R\[x\]. If π^v divides each term but the constant, its degree can be ⌊(k − 1)/v⌋ times that of u.
pub fn inverse_of_unit(ring: &ChainRing, unit: &DensePoly) -> Result<DensePoly> {
    let v = ring.valuation(&unit.shifted_down(1));
    limits::check_poly(unit.degree() as u128 * ((ring.precision() - 1) / v) as u128, ring.width())?;
    Ok(invert(ring, unit, &|a, b| ring.mul(a, b)))
}

/// 1/u modulo a polynomial.
pub fn inverse_of_unit_mod(ring: &ChainRing, unit: &DensePoly, modulus: &Modulus) -> DensePoly {
    invert(ring, unit, &|a, b| modulus.reduce(&ring.mul(a, b)))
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
