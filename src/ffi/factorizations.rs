//! Every factorization.

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::factor::fpk_factorization;
use super::handle::{array, borrow, entry, opaque, output, utf8};
use super::int::fpk_int;
use super::poly::fpk_poly;
use super::set;
use crate::runtime::List;
use crate::{Factorizations, Result};

/// All factorizations of the monic part of a polynomial. Each also carries the unit and the power of p.
pub struct fpk_factorizations;
opaque!(fpk_factorizations = Factorizations);

/// FPK_ERROR_DOMAIN if f is 0; FPK_ERROR_BUDGET. Modulo a composite, the factors are the monic
/// polynomials that are no product of two such; FPK_ERROR_UNSUPPORTED unless f's leading coefficient is a unit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_new(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    out: *mut *mut fpk_factorizations,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(f)?.factorizations(ctx)?)) }
}

/// The exact number of members.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_count(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe { call(ctx, |_| set::count(set, out)) }
}

/// The member with this number, which is below the count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_nth(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    index: *const fpk_int,
    out: *mut *mut fpk_factorization,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::nth(ctx, set, borrow(index)?, out)) }
}

/// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_at(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    index: u64,
    out: *mut *mut fpk_factorization,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::nth(ctx, set, &index.into(), out)) }
}

/// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_sample(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    out: *mut *mut fpk_factorization,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::sample(ctx, set, out)) }
}

/// Whether this is a member.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_contains(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    member: *const fpk_factorization,
    out: *mut bool,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::contains(ctx, set, member, out)) }
}

/// The number of distinct lengths. A factorization's length counts its monic factors with multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_length_count(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(borrow(set)?.lengths().len())) }
}

/// One of those lengths, which ascend.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_length(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    index: usize,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(*entry(borrow(set)?.lengths(), index)?)) }
}

/// One with the fewest factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_shortest(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    out: *mut *mut fpk_factorization,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(ctx.run(|_| Ok(borrow(set)?.shortest()))?)) }
}

/// One with the most factors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_longest(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    out: *mut *mut fpk_factorization,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(ctx.run(|_| Ok(borrow(set)?.longest()))?)) }
}

/// Whether the factors[i]^multiplicities[i], in any order, are a member. The unit and the power of p
/// may be left out. FPK_ERROR_BUDGET if a factor could not be proved irreducible.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_contains_factors(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    factors: *const *const fpk_poly,
    multiplicities: *const usize,
    len: usize,
    out: *mut bool,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            let power =
                |(&g, &multiplicity): (&*const fpk_poly, &usize)| Ok((borrow(g)?.clone(), multiplicity));
            let powers: List<_> = array(factors, len)?
                .iter()
                .zip(array(multiplicities, len)?)
                .map(power)
                .collect::<Result<_>>()?;
            output(out)?.set(borrow(set)?.contains_factors(ctx, &powers)?)
        })
    }
}

/// The same for a product as text, such as "(x + 3)(x + 6)^2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_contains_product(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    text: *const libc::c_char,
    out: *mut bool,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.set(borrow(set)?.contains_product(ctx, utf8(text)?)?)) }
}

/// The number of members that have one of those lengths. FPK_ERROR_TOO_LARGE for a table past the limits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_factorizations_count_by_length(
    ctx: *mut fpk_context,
    set: *const fpk_factorizations,
    index: usize,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| output(out)?.give(ctx.run(|_| Ok(entry(borrow(set)?.by_length()?, index)?.clone()))?))
    }
}
