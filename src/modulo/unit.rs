//! The units of R\[x\].

use crate::error::Result;
use crate::limits;
use crate::poly::{DensePoly, PolyRing};

/// The inverse of f = c·(1 − h), where c is a unit and the coefficients of h are nilpotent. It is
/// (1 + h)(1 + h²)(1 + h⁴)…/c, since the product of 1 − h with the first j factors is 1 − h^(2^j).
pub fn inverse_of_unit(ring: &PolyRing, f: &DensePoly) -> Result<DensePoly> {
    let product = |a: &DensePoly, b: &DensePoly| {
        limits::check_poly((a.degree() + b.degree()) as u128, ring.width()).map(|()| ring.mul(a, b))
    };
    let mut inverse: DensePoly = ring.invert(&f.coefficient(0)).expect("the constant term is a unit").into();
    let mut h = ring.sub(&ring.one(), &ring.mul(f, &inverse));
    while !h.is_zero() {
        inverse = product(&inverse, &ring.add(&ring.one(), &h))?;
        h = product(&h, &h)?;
    }
    Ok(inverse)
}
