//! The functions that only copy from a handle, and would take longer to prepare a call than to do so.

use std::ffi::c_char;

use super::boundary::{copy_out, fpk_status, give_count, guarded, uncancelled};
use super::context::fpk_context;
use super::convert::to_int64;
use super::handle::{borrow, fill, kept_name, try_fill, value};
use super::typed::{fpk_factorization, fpk_poly, fpk_rational_poly};
use crate::runtime::List;
use crate::{Poly, Result};

/// The number of distinct factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorization_length(
    ctx: *mut fpk_context,
    factors: *const fpk_factorization,
    out: *mut usize,
) -> fpk_status {
    unsafe { give_count(ctx, factors, out, |factors| factors.factors().len()) }
}

/// The number of coefficients: the degree plus 1, or 0 for 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_poly_length(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    out: *mut usize,
) -> fpk_status {
    unsafe { give_count(ctx, f, out, |f| f.dense().len()) }
}

/// Writes the integers of f, each in [0, n), and zeros after them. len is at least length * rank.
/// FPK_ERROR_TOO_LARGE if one does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_poly_get_int64(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    integers: *mut i64,
    len: usize,
) -> fpk_status {
    unsafe {
        let fits = |f: &&Poly| f.ring().width() == 1 && f.words().iter().all(|word| word >> 63 == 0);
        copy_out(
            ctx,
            || try_fill(integers.cast(), len, value(f).filter(fits)?.words()),
            || fill(integers, len, &borrow(f)?.integers().map(to_int64).collect::<Result<List<_>>>()?),
        )
    }
}

/// The same as words. len is at least length * rank * width, from fpk_ring_rank and fpk_ring_width.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_poly_get_words(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    words: *mut u64,
    len: usize,
) -> fpk_status {
    unsafe {
        copy_out(ctx, || try_fill(words, len, value(f)?.words()), || fill(words, len, borrow(f)?.words()))
    }
}

/// The name of f's variable. It belongs to f, and is the empty string if f is not a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_poly_variable(f: *const fpk_poly) -> *const c_char {
    unsafe { uncancelled(|| guarded(|| Ok(kept_name(f, borrow(f)?.variable()))).unwrap_or(c"".as_ptr())) }
}

/// The name of f's variable. It belongs to f, and is the empty string if f is not such a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_rational_poly_variable(f: *const fpk_rational_poly) -> *const c_char {
    unsafe { uncancelled(|| guarded(|| Ok(kept_name(f, borrow(f)?.variable()))).unwrap_or(c"".as_ptr())) }
}
