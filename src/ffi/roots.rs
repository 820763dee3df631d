//! Roots.

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::handle::{borrow, entry, opaque, output};
use super::int::fpk_int;
use super::poly::fpk_poly;
use super::polys::{PolyList, fpk_polys};
use super::set;
use crate::{Roots, runtime};

/// The roots of a polynomial. Its text is the count and the classes.
pub struct fpk_roots;
opaque!(fpk_roots = Roots);

/// All roots of f, which may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_new(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    out: *mut *mut fpk_roots,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.give(borrow(f)?.roots(ctx)?)) }
}

/// The exact number of members.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_count(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe { call(ctx, |_| set::count(set, out)) }
}

/// The member with this number, which is below the count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_nth(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    index: *const fpk_int,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::nth(ctx, set, borrow(index)?, out)) }
}

/// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_at(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    index: u64,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::nth(ctx, set, &index.into(), out)) }
}

/// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_sample(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::sample(ctx, set, out)) }
}

/// Whether this is a member.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_contains(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    member: *const fpk_poly,
    out: *mut bool,
) -> fpk_status {
    unsafe { call(ctx, |ctx| set::contains(ctx, set, member, out)) }
}

/// The least min(limit, count) roots, ascending. FPK_ERROR_BUDGET; FPK_ERROR_UNSUPPORTED for a part
/// of the roots over an extension of Z/n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_least(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    limit: usize,
    out: *mut *mut fpk_polys,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| output(out)?.give(PolyList(borrow(set)?.least(ctx, limit)?.into_iter().collect())))
    }
}

/// The number of maximal classes of roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_class_count(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    out: *mut *mut fpk_int,
) -> fpk_status {
    unsafe {
        call(ctx, |_| output(out)?.give(runtime::unsupervised(|| Ok(borrow(set)?.number_of_classes()))??))
    }
}

/// One of those disjoint classes. Over Z/n it is all integers that are residue mod modulus. Over
/// another ring, modulus is the index q^j of the ideal (p^j) or (psi^j) that the class is a coset of.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_class(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    index: usize,
    residue: *mut *mut fpk_poly,
    modulus: *mut *mut fpk_int,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            let (residue, modulus, class) =
                (output(residue)?, output(modulus)?, borrow(set)?.class(ctx, index)?);
            residue.give_with(class.residue().clone(), modulus, ctx.run(|_| Ok(class.ideal_index()))?)
        })
    }
}

/// The number of prime powers in a composite modulus, or 0 for any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_component_count(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(borrow(set)?.components().len())) }
}

/// The roots modulo one of those prime powers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_roots_component(
    ctx: *mut fpk_context,
    set: *const fpk_roots,
    index: usize,
    out: *mut *mut fpk_roots,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(entry(borrow(set)?.components(), index)?.clone())) }
}

/// The greatest m such that (x - r)^m divides f. FPK_ERROR_DOMAIN if f is 0 or r is not a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_root_multiplicity(
    ctx: *mut fpk_context,
    f: *const fpk_poly,
    r: *const fpk_poly,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |ctx| output(out)?.set(borrow(f)?.root_multiplicity(ctx, borrow(r)?)?)) }
}
