//! What the bodies in `functions.txt` share.

use std::ffi::{c_char, c_int, c_void};

use super::handle::{Opaque, any, array, borrow, utf8};
use crate::api::Reader;
use crate::arith::{Integer, Natural, limbs};
use crate::error::{Result, fail};
use crate::request::Source;
use crate::request::answer::{Answer, AnyAnswer, Owned};
use crate::request::sets::AnySet;
use crate::runtime::{List, Text};
use crate::{Context, Ideal, Poly, RationalPoly, Ring, Role, Splitting, limits};

/// What a text is in its question; see fpk_polys_parse.
pub type fpk_role = c_int;

/// A polynomial or an element, as fpk_poly_parse reads it.
pub const FPK_ROLE_VALUE: fpk_role = 0;
/// A polynomial for which a constant makes no sense, as the one whose roots are wanted. If its only
/// letter is one that was chosen for the generator, as z is in GF(16), the generator gets another.
pub const FPK_ROLE_SUBJECT: fpk_role = 1;
/// A divisor, or the like. A polynomial in the generator alone must be a reduced element.
pub const FPK_ROLE_DIVISOR: fpk_role = 2;
/// An element, such as a root.
pub const FPK_ROLE_ELEMENT: fpk_role = 3;

/// Any kind of set: lifts, divisors, roots, radicals, factorizations or ideals. Cast a handle of those to it.
pub struct fpk_set;

pub fn role_of(role: fpk_role) -> Result<Role> {
    Ok(match role {
        FPK_ROLE_VALUE => Role::Value,
        FPK_ROLE_SUBJECT => Role::Subject,
        FPK_ROLE_DIVISOR => Role::Divisor,
        FPK_ROLE_ELEMENT => Role::Element,
        _ => fail!(Request, "{role} is no role"),
    })
}

pub fn natural(n: Integer) -> Result<Natural> {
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

pub fn width(f: &RationalPoly) -> usize {
    f.exact().bits().div_ceil(64).max(1) as usize
}

pub fn magnitudes(f: &RationalPoly) -> Result<List<u64>> {
    let (numerators, width) = (f.exact().numerators(), width(f));
    limits::check_answer("the polynomial", numerators.len() as u128 * width as u128)?;
    Ok(numerators.iter().flat_map(|c| c.magnitude().to_words(width)).collect())
}

pub fn as_answer(handle: &dyn Owned) -> &dyn Answer {
    handle
}

pub fn small(answer: &dyn Owned) -> Result<usize> {
    let Some(n) = answer.content().copied().or(answer.content::<bool>().map(|&flag| flag.into())) else {
        fail!(Request, "this is neither a size nor a flag")
    };
    Ok(n)
}

pub fn signed(answer: &dyn Owned) -> Result<i64> {
    let Some(&n) = answer.content() else { fail!(Request, "this is no signed number") };
    Ok(n)
}

pub fn ring_of(answer: &dyn Owned) -> Result<&Ring> {
    let own = answer.content().map(Splitting::ring).or(answer.content().map(Ideal::ring));
    let Some(ring) = answer.as_set().map(AnySet::ring).or(own) else {
        fail!(Request, "this is no set, splitting or ideal")
    };
    Ok(ring)
}

pub fn listed(ctx: &Context, set: &dyn AnySet, limit: usize) -> Result<AnyAnswer> {
    let (members, are_least) = set.list(ctx, limit)?;
    if are_least == Some(false) && set.promises_the_least() {
        ctx.warn("these roots are not the least: those are found over Z/n only, and within the budget");
    }
    Ok(members)
}

pub fn read_beside(ctx: &Context, f: &Poly, further: &dyn Owned, role: Role) -> Result<Poly> {
    Reader::run(ctx, |reader, budget| {
        match (reader.adopt(f.ring(), f)?, further.content::<Text>(), further.content()) {
            (_, Some(text), _) => reader.poly(f.ring(), text, role, budget),
            (.., Some(g)) => reader.adopt(f.ring(), g),
            _ => fail!(Request, "expected an fpk_string or an fpk_poly"),
        }
    })
}

/// Whether the i-th integer is negative. The flags are read as bytes, since C may leave any value in one.
///
/// # Safety
/// `negative` is NULL, or has a flag for each integer.
pub unsafe fn signs(negative: *const bool, len: usize, width: usize) -> Result<impl Fn(usize) -> bool> {
    let count = len.checked_div(width).filter(|_| !negative.is_null()).unwrap_or(0);
    let flags = unsafe { array(negative.cast::<u8>(), count)? };
    Ok(|i: usize| flags.get(i).is_some_and(|&flag| flag != 0))
}

pub unsafe fn copies<T: Opaque<Value: Clone>>(
    handles: *const *const T,
    len: usize,
) -> Result<List<T::Value>> {
    unsafe { array(handles, len)?.iter().map(|&handle| borrow(handle).cloned()).collect() }
}

pub unsafe fn powers<T: Opaque<Value: Clone>>(
    bases: *const *const T,
    exponents: *const usize,
    len: usize,
) -> Result<List<(T::Value, usize)>> {
    unsafe { Ok(copies(bases, len)?.into_iter().zip(array(exponents, len)?.iter().copied()).collect()) }
}

pub unsafe fn texts_in_roles<'a>(
    texts: *const *const c_char,
    roles: *const fpk_role,
    len: usize,
) -> Result<List<(&'a str, Role)>> {
    unsafe {
        array(texts, len)?
            .iter()
            .zip(array(roles, len)?)
            .map(|(&text, &role)| Ok((utf8(text)?, role_of(role)?)))
            .collect()
    }
}

pub unsafe fn named<'a>(
    names: *const *const c_char,
    values: *const *const c_void,
    len: usize,
) -> Result<List<(&'a str, Source<'a>)>> {
    let argument = |(&name, &value): (&*const c_char, &*const c_void)| unsafe {
        Ok((utf8(name)?, Source::Handle((!value.is_null()).then(|| any(value)).transpose()?)))
    };
    unsafe { array(names, len)?.iter().zip(array(values, len)?).map(argument).collect() }
}

/// An answer that the table says is always there.
pub fn by_name(answer: Result<Option<AnyAnswer>>) -> Result<AnyAnswer> {
    Ok(answer?.expect("its shape is not optional"))
}
