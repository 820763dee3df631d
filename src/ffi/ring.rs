//! Rings.

use libc::c_char;

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::handle::{array, borrow, entry, opaque, output, utf8};
use super::int::fpk_int;
use super::poly::fpk_poly;
use crate::arith::Natural;
use crate::runtime::{List, list};
use crate::{Result, Ring};

/// Z/n, a Galois ring, or F_p[z]/psi^k. Its text is the modulus with its factors spelled out.
pub struct fpk_ring;
opaque!(fpk_ring = Ring);

/// Reads a modulus such as "81", "2^3*5^2", "2^3, z^2+z+1" or "GF(9)". Factors that are spelled out are used.
/// FPK_ERROR_PARSE; FPK_ERROR_MODULUS if it is below 2 or gives no supported ring;
/// FPK_ERROR_BUDGET if it could not be factored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_parse(
    ctx: *mut fpk_context,
    modulus: *const c_char,
    out: *mut *mut fpk_ring,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(Ring::parse(ctx, utf8(modulus)?)?)) }
}

/// The ring that the text of a polynomial states, as "x^2 = 1 (mod 8)" does, or NULL if it states none.
/// FPK_ERROR_DOMAIN if two moduli in it disagree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_stated_in(
    ctx: *mut fpk_context,
    text: *const c_char,
    out: *mut *mut fpk_ring,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give_some(Ring::stated_in(ctx, utf8(text)?)?.as_ref())) }
}

/// Z/n. FPK_ERROR_MODULUS if n < 2; FPK_ERROR_BUDGET if it could not be factored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_from_int64(
    ctx: *mut fpk_context,
    n: i64,
    out: *mut *mut fpk_ring,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(Ring::new(ctx, n.max(0) as u64)?)) }
}

/// Z/n for the n with these words. It fails as fpk_ring_from_int64 does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_from_words(
    ctx: *mut fpk_context,
    words: *const u64,
    len: usize,
    out: *mut *mut fpk_ring,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            output(out)?.give(ctx.run(|budget| {
                Ring::of_product(list![(Natural::from_words(array(words, len)?), 1)], budget)
            })?)
        })
    }
}

/// Z/n for n = the product of bases[i]^exponents[i]. The bases need be neither prime nor distinct.
/// It fails as fpk_ring_from_int64 does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_from_factors(
    ctx: *mut fpk_context,
    bases: *const *const fpk_int,
    exponents: *const usize,
    len: usize,
    out: *mut *mut fpk_ring,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            let power = |(&base, &exponent): (&*const fpk_int, &usize)| Ok((borrow(base)?.clone(), exponent));
            let factors: List<_> =
                array(bases, len)?.iter().zip(array(exponents, len)?).map(power).collect::<Result<_>>()?;
            output(out)?.give(ctx.run(|budget| Ring::of_product(factors, budget))?)
        })
    }
}

/// (Z/p^k)[z]/relation, where Z/p^k is the relation's ring and z is its variable. The relation is
/// irreducible mod p, or else k = 1 and it is a power of an irreducible; if not, FPK_ERROR_MODULUS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_extend(
    ctx: *mut fpk_context,
    relation: *const fpk_poly,
    out: *mut *mut fpk_ring,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(Ring::extension(ctx, borrow(relation)?)?)) }
}

/// The polynomial that the last generator is a root of, in that letter and over the ring below. It is NULL for Z/n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_relation(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give_some(borrow(ring)?.relation(ctx)?.as_ref())) }
}

/// The least n > 0 that is 0 in the ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_characteristic(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(borrow(ring)?.modulus().clone())) }
}

/// The number of integers in an element: 1 for Z/n, and otherwise the degree of the relation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_rank(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(borrow(ring)?.rank())) }
}

/// The number of words in the characteristic, and so in each integer of fpk_poly_get_words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_width(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(borrow(ring)?.width())) }
}

/// The number of distinct primes in the characteristic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_component_count(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(borrow(ring)?.components().len())) }
}

/// The ring at one of those primes, which ascend.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_ring_component(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    index: usize,
    out: *mut *mut fpk_ring,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(entry(borrow(ring)?.components(), index)?.clone())) }
}
