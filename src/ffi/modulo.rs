//! Questions modulo a polynomial.

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::handle::{borrow, entry, opaque, output};
use super::poly::fpk_poly;
use super::polys::{PolyList, fpk_polys, polys};
use super::ring::fpk_ring;
use crate::{Bezout, Gcd, Splitting};

/// The reduced inverse of f modulo g. If there is none, FPK_ERROR_DOMAIN, and the message shows a
/// common factor mod p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_inverse(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    g: *const fpk_poly,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(f)?.inverse_mod(ctx, borrow(g)?)?)) }
}

/// The inverse of f among the polynomials over its ring. FPK_ERROR_DOMAIN if f is not a unit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_poly_inverse(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(f)?.inverse(ctx)?)) }
}

/// The resultant of f and g, and u*f + v*g = their reduced resultant.
pub struct fpk_bezout;
opaque!(fpk_bezout = Bezout);

/// f and g may have any leading coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_bezout_new(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    g: *const fpk_poly,
    out: *mut *mut fpk_bezout,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(f)?.bezout(ctx, borrow(g)?)?)) }
}

/// Sylvester's determinant, at the degrees that the two have over the ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_bezout_resultant(
    ctx: *mut fpk_context,
    bezout: *const fpk_bezout,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(borrow(bezout)?.resultant().clone())) }
}

/// The generator of the constants in the ideal (f, g). Over Z/n it is a divisor of n, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_bezout_reduced_resultant(
    ctx: *mut fpk_context,
    bezout: *const fpk_bezout,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(borrow(bezout)?.reduced_resultant().clone())) }
}

/// The cofactors of f and of g.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_bezout_cofactors(
    ctx: *mut fpk_context,
    bezout: *const fpk_bezout,
    u: *mut *mut fpk_poly,
    v: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe {
        call(ctx, |_| {
            let [first, second] = borrow(bezout)?.cofactors().clone();
            output(u)?.give_with(first, output(v)?, second)
        })
    }
}

/// The ideal (f, g).
pub struct fpk_gcd;
opaque!(fpk_gcd = Gcd);

/// f and g may have any leading coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_gcd_new(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    g: *const fpk_poly,
    out: *mut *mut fpk_gcd,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(f)?.gcd(ctx, borrow(g)?)?)) }
}

/// The reduced strong Groebner basis, by ascending degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_gcd_generators(
    ctx: *mut fpk_context,
    gcd: *const fpk_gcd,
    out: *mut *mut fpk_polys,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(PolyList(borrow(gcd)?.generators().iter().cloned().collect()))) }
}

/// The gcd, or NULL if no one polynomial generates the ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_gcd_principal(
    ctx: *mut fpk_context,
    gcd: *const fpk_gcd,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give_some(borrow(gcd)?.principal())) }
}

/// Whether h lies in the ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_gcd_contains(
    ctx: *mut fpk_context,
    gcd: *const fpk_gcd,
    h: *const fpk_poly,
    out: *mut bool,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.set(borrow(gcd)?.contains(ctx, borrow(h)?)?)) }
}

/// Coprime factors of a polynomial, ready for the Chinese remainder maps. Make it once, and use it often.
pub struct fpk_splitting;
opaque!(fpk_splitting = Splitting);

/// The primary components of f, in the order of fpk_factor. FPK_ERROR_DOMAIN if f is 0 modulo a prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_splitting_new(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    out: *mut *mut fpk_splitting,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(f)?.splitting(ctx)?)) }
}

/// These components, in this order. FPK_ERROR_DOMAIN if two are not coprime; the message says which.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_splitting_from_factors(
    ctx: *mut fpk_context,
    factors: *const *const fpk_poly,
    len: usize,
    out: *mut *mut fpk_splitting,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(Splitting::from_factors(ctx, &polys(factors, len)?)?)) }
}

/// The factors of the m-th cyclotomic polynomial in Galois order: the minimal polynomials of zeta^j,
/// where zeta is a root of the first. FPK_ERROR_DOMAIN if p divides m; FPK_ERROR_UNSUPPORTED for a
/// composite modulus.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_slots(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    m: usize,
    out: *mut *mut fpk_splitting,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(ring)?.slots(ctx, m)?)) }
}

/// The components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_splitting_components(
    ctx: *mut fpk_context,
    splitting: *const fpk_splitting,
    out: *mut *mut fpk_polys,
) -> fpk_status {
    unsafe {
        call(ctx, |_| output(out)?.give(PolyList(borrow(splitting)?.components().iter().cloned().collect())))
    }
}

/// The j of one slot. FPK_ERROR_REQUEST unless the splitting is from fpk_slots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_splitting_exponent(
    ctx: *mut fpk_context,
    splitting: *const fpk_splitting,
    index: usize,
    out: *mut usize,
) -> fpk_status {
    unsafe {
        call(ctx, |_| match borrow(splitting)?.exponents() {
            [] => crate::error::fail!(Request, "only the slots of a cyclotomic polynomial have exponents"),
            exponents => output(out)?.set(*entry(exponents, index)?),
        })
    }
}

/// The element that is 1 modulo one component, and 0 modulo the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_splitting_idempotent(
    ctx: *mut fpk_context,
    splitting: *const fpk_splitting,
    index: usize,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(splitting)?.idempotent(ctx, index)?)) }
}

/// The element modulo each component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_split(
    ctx: *mut fpk_context,
    splitting: *const fpk_splitting,
    element: *const fpk_poly,
    out: *mut *mut fpk_polys,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            output(out)?
                .give(PolyList(borrow(splitting)?.split(ctx, borrow(element)?)?.into_iter().collect()))
        })
    }
}

/// The reduced element with these residues, one for each component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_join(
    ctx: *mut fpk_context,
    splitting: *const fpk_splitting,
    residues: *const *const fpk_poly,
    len: usize,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(splitting)?.join(ctx, &polys(residues, len)?)?)) }
}
