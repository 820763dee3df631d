//! Natural numbers of any size.

use libc::c_char;

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::handle::{array, borrow, fill, opaque, output, utf8};
use crate::Result;
use crate::arith::{Integer, Natural, limbs};
use crate::error::fail;

/// An integer that is not negative: a count, an index or a modulus.
pub struct fpk_int;
opaque!(fpk_int = Natural);

fn natural(n: Integer) -> Result<Natural> {
    if n.is_negative() {
        fail!(Domain, "an fpk_int cannot be negative");
    }
    Ok(n.into_magnitude())
}

pub fn to_int64(words: &[u64]) -> Result<i64> {
    match *limbs::trim(words) {
        [] => Ok(0),
        [word] if word >> 63 == 0 => Ok(word as i64),
        _ => fail!(
            TooLarge,
            "an integer of {} bits does not fit int64_t; read it as words",
            Natural::from_words(words).bits()
        ),
    }
}

/// FPK_ERROR_DOMAIN if value is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_from_int64(
    ctx: *mut fpk_context,
    value: i64,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe {
        call(ctx, |_| output(out)?.give(natural(Integer::new(value < 0, value.unsigned_abs().into()))?))
    }
}

/// The integer with these words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_from_words(
    ctx: *mut fpk_context,
    words: *const u64,
    len: usize,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(Natural::from_words(array(words, len)?))) }
}

/// Reads an integer expression such as "10^100". FPK_ERROR_PARSE, or FPK_ERROR_DOMAIN if it is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_parse(
    ctx: *mut fpk_context,
    text: *const c_char,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            output(out)?.give(natural(ctx.run(|_| crate::text::integer(utf8(text)?, "the number"))?)?)
        })
    }
}

/// FPK_ERROR_TOO_LARGE if n does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_get_int64(
    ctx: *mut fpk_context,
    n: *const fpk_int,
    out: *mut i64,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(to_int64(borrow(n)?.words())?)) }
}

/// The number of words in n, which is 0 for 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_word_count(
    ctx: *mut fpk_context,
    n: *const fpk_int,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(borrow(n)?.words().len())) }
}

/// Writes the words of n, and zeros after them. len is at least fpk_int_word_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_get_words(
    ctx: *mut fpk_context,
    n: *const fpk_int,
    words: *mut u64,
    len: usize,
) -> fpk_status {
    unsafe { call(ctx, |_| fill(words, len, borrow(n)?.words())) }
}
