//! Natural numbers of any size.

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::handle::{array, borrow, fill, opaque, output, utf8};
use crate::error::fail;
use crate::integer::big;
use crate::integer::decimal;
use crate::text::Program;
use crate::{BigInt, BigUint, Result};
use libc::c_char;

/// An integer that is not negative: a count, an index or a modulus.
pub struct fpk_int;
opaque!(fpk_int = Natural);

pub struct Natural(pub BigUint);

impl std::fmt::Display for Natural {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&decimal(&self.0))
    }
}

fn natural(n: BigInt) -> Result<Natural> {
    let Ok(n) = n.try_into() else { fail!(Domain, "an fpk_int cannot be negative") };
    Ok(Natural(n))
}

pub fn to_int64(n: &BigUint) -> Result<i64> {
    let Ok(n) = n.try_into() else {
        fail!(TooLarge, "an integer of {} bits does not fit int64_t; read it as words", n.bits())
    };
    Ok(n)
}

/// FPK_ERROR_DOMAIN if value is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_from_int64(
    ctx: *mut fpk_context,
    value: i64,
    out: *mut *mut fpk_int,
) -> fpk_status {
    call(ctx, |_| output(out)?.give(natural(value.into())?))
}

/// The integer with these words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_from_words(
    ctx: *mut fpk_context,
    words: *const u64,
    len: usize,
    out: *mut *mut fpk_int,
) -> fpk_status {
    call(ctx, |_| output(out)?.give(Natural(big::from_words(array(words, len)?))))
}

/// Reads an integer expression such as "10^100". FPK_ERROR_PARSE, or FPK_ERROR_DOMAIN if it is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_parse(
    ctx: *mut fpk_context,
    text: *const c_char,
    out: *mut *mut fpk_int,
) -> fpk_status {
    call(ctx, |ctx| {
        output(out)?.give(natural(ctx.run(|_| Program::parse(utf8(text)?, None)?.whole_number())?)?)
    })
}

/// FPK_ERROR_TOO_LARGE if n does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_get_int64(
    ctx: *mut fpk_context,
    n: *const fpk_int,
    out: *mut i64,
) -> fpk_status {
    call(ctx, |_| output(out)?.set(to_int64(&borrow(n)?.0)?))
}

/// The number of words in n, which is 0 for 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_word_count(
    ctx: *mut fpk_context,
    n: *const fpk_int,
    out: *mut usize,
) -> fpk_status {
    call(ctx, |_| output(out)?.set(borrow(n)?.0.iter_u64_digits().len()))
}

/// Writes the words of n, and zeros after them. len is at least fpk_int_word_count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_int_get_words(
    ctx: *mut fpk_context,
    n: *const fpk_int,
    words: *mut u64,
    len: usize,
) -> fpk_status {
    call(ctx, |_| fill(words, len, &borrow(n)?.0.to_u64_digits()))
}
