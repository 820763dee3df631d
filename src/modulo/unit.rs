//! The inverse of a unit of R\[x\], which is a nonzero constant mod π.

use crate::error::Result;
use crate::limits;
use crate::poly::{DensePoly, Modulus};
use crate::ring::ChainRing;

/// 1/u in R\[x\], where its degree can be k − 1 times that of u.
pub fn inverse_of_unit(ring: &ChainRing, unit: &DensePoly) -> Result<DensePoly> {
    invert(ring, unit, &|a, b| {
        limits::check_poly((a.degree() + b.degree()) as u128, ring.width()).map(|()| ring.mul(a, b))
    })
}

/// 1/u modulo a polynomial.
pub fn inverse_of_unit_mod(ring: &ChainRing, unit: &DensePoly, modulus: &Modulus) -> DensePoly {
    invert(ring, unit, &|a, b| Ok(modulus.reduce(&ring.mul(a, b)))).expect("no product is refused")
}

type Multiply<'a> = &'a dyn Fn(&DensePoly, &DensePoly) -> Result<DensePoly>;

/// For u = c·(1 − h), where h is nilpotent, the inverse is (1 + h)(1 + h²)(1 + h⁴)…/c, since the product of
/// 1 − h with the first j factors is 1 − h^(2^j).
fn invert(ring: &ChainRing, unit: &DensePoly, mul: Multiply) -> Result<DensePoly> {
    let mut inverse = mul(&ring.invert(&unit.coefficient(0)).expect("it is a unit"), &ring.one())?;
    let mut h = mul(&ring.sub(&ring.one(), &ring.mul(&inverse, unit)), &ring.one())?;
    while !h.is_zero() {
        (inverse, h) = (ring.add(&inverse, &mul(&inverse, &h)?), mul(&h, &h)?);
    }
    Ok(inverse)
}
