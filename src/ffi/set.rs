//! The bodies of the functions that every set has.

use super::handle::{Opaque, borrow, output};
use super::int::{Natural, fpk_int};
use crate::{BigUint, Context, Result, Set};

pub unsafe fn count<S: Opaque<Value: Set>>(set: *const S, out: *mut *mut fpk_int) -> Result<()> {
    output(out)?.give(Natural(borrow(set)?.count().clone()))
}

pub unsafe fn nth<S, M: Opaque>(ctx: &Context, set: *const S, index: BigUint, out: *mut *mut M) -> Result<()>
where
    S: Opaque<Value: Set<Member = M::Value>>,
{
    output(out)?.give(borrow(set)?.nth(ctx, index)?)
}

pub unsafe fn sample<S, M: Opaque>(ctx: &Context, set: *const S, out: *mut *mut M) -> Result<()>
where
    S: Opaque<Value: Set<Member = M::Value>>,
{
    output(out)?.give(borrow(set)?.sample(ctx)?)
}

pub unsafe fn contains<S, M: Opaque>(
    ctx: &Context,
    set: *const S,
    member: *const M,
    out: *mut bool,
) -> Result<()>
where
    S: Opaque<Value: Set<Member = M::Value>>,
{
    output(out)?.set(borrow(set)?.contains(ctx, borrow(member)?)?)
}
