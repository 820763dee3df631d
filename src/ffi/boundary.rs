//! The one place where errors and panics become statuses.

use std::ffi::{c_char, c_int};
use std::panic::{self, AssertUnwindSafe};

use super::context::{Shared, fpk_context};
use super::handle::{Opaque, borrow, output, value};
use crate::runtime::{self, platform};
use crate::{Context, Error, ErrorKind, Result};

/// FPK_OK or an error. Later releases may add numbers, and never reuse one.
pub type fpk_status = c_int;

/// Success.
pub const FPK_OK: fpk_status = 0;
/// The call itself is malformed.
pub const FPK_ERROR_REQUEST: fpk_status = 1;
/// Text that is not a polynomial or a modulus.
pub const FPK_ERROR_PARSE: fpk_status = 2;
/// A modulus that gives no supported ring.
pub const FPK_ERROR_MODULUS: fpk_status = 3;
/// The question has no answer for this input, as for the factors of 0.
pub const FPK_ERROR_DOMAIN: fpk_status = 4;
/// The input or the answer is past a limit on size, or the call is out of memory.
pub const FPK_ERROR_TOO_LARGE: fpk_status = 5;
/// A search ran out of steps; see fpk_context_set_budget.
pub const FPK_ERROR_BUDGET: fpk_status = 6;
/// The operation is not offered over this ring.
pub const FPK_ERROR_UNSUPPORTED: fpk_status = 7;
/// The poll callback, fpk_context_cancel or the time limit stopped the call.
pub const FPK_ERROR_CANCELLED: fpk_status = 8;
/// A defect in the library. Please report it.
pub const FPK_ERROR_INTERNAL: fpk_status = 9;

/// The name of a status, such as "too_large". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn fpk_status_name(status: fpk_status) -> *const c_char {
    let names = [
        c"ok",
        c"request",
        c"parse",
        c"modulus",
        c"domain",
        c"too_large",
        c"budget",
        c"unsupported",
        c"cancelled",
        c"internal",
    ];
    names.get(status as usize).unwrap_or(&c"unknown").as_ptr()
}

/// The library's version, such as "0.1.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn fpk_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

fn status(kind: ErrorKind) -> fpk_status {
    match kind {
        ErrorKind::Request => FPK_ERROR_REQUEST,
        ErrorKind::Parse => FPK_ERROR_PARSE,
        ErrorKind::Modulus => FPK_ERROR_MODULUS,
        ErrorKind::Domain => FPK_ERROR_DOMAIN,
        ErrorKind::TooLarge => FPK_ERROR_TOO_LARGE,
        ErrorKind::Budget => FPK_ERROR_BUDGET,
        ErrorKind::Unsupported => FPK_ERROR_UNSUPPORTED,
        ErrorKind::Cancelled => FPK_ERROR_CANCELLED,
        ErrorKind::Internal => FPK_ERROR_INTERNAL,
    }
}

/// Runs `task` where the host cannot cancel the thread.
///
/// `pthread_cancel` unwinds a thread by force, which neither Rust's frames nor the helpers that
/// borrow from them survive. A request waits until the task is over. It may then act at once, as may
/// one that comes just before the task. So the exported function around this one must have nothing
/// to drop, and so no entry in the tables of cleanups: `extern "C"` keeps the task's entry apart.
#[inline(always)]
pub fn uncancelled<T, F: FnOnce() -> T>(task: F) -> T {
    #[inline(never)]
    #[allow(improper_ctypes_definitions)]
    extern "C" fn apart<T, F: FnOnce() -> T>(task: F) -> T {
        task()
    }

    let hosts = platform::hold_cancellation();
    let result = apart(task);
    platform::set_cancellation(hosts);
    result
}

/// Runs `task`, and turns a refused allocation or a panic into an error.
pub fn guarded<T>(task: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(|| runtime::catching(task)))
        .unwrap_or_else(|payload| Err(Error::from_panic(&*payload)))
}

/// Runs `task`, and leaves its error in the context. It is `extern "C"` for the sake of [`uncancelled`].
///
/// # Safety
/// `ctx` is NULL or a live handle.
#[inline(never)]
#[allow(improper_ctypes_definitions)]
pub unsafe extern "C" fn report(
    ctx: *mut fpk_context,
    task: &dyn Fn(Option<&Shared>) -> Result<()>,
) -> fpk_status {
    uncancelled(|| {
        // SAFETY: the caller's promise.
        let shared = unsafe { value(ctx.cast_const()) };
        if shared.is_none() && !ctx.is_null() {
            return FPK_ERROR_REQUEST;
        }
        let Err(error) = guarded(|| task(shared)) else { return FPK_OK };
        shared.inspect(|shared| shared.set_error(&error));
        status(error.kind())
    })
}

/// The body of a function that uses the context's settings.
///
/// # Safety
/// `ctx` is NULL or a live handle.
#[inline(never)]
#[allow(improper_ctypes_definitions)]
pub unsafe extern "C" fn call(ctx: *mut fpk_context, task: &dyn Fn(&Context) -> Result<()>) -> fpk_status {
    let task = |shared: Option<&Shared>| match shared {
        Some(shared) => task(&*shared.settings()?),
        None => task(&Context::new()),
    };
    // SAFETY: the caller's promise.
    unsafe { report(ctx, &task) }
}

/// The body of a function that only copies from a handle, and would take longer to prepare a [`call`] than to do so.
///
/// `quickly` allocates nothing and cannot panic. It returns `None` where anything is amiss, and `task` then says what.
///
/// # Safety
/// `ctx` is NULL or a live handle.
#[inline(always)]
pub unsafe fn copy_out(
    ctx: *mut fpk_context,
    quickly: impl FnOnce() -> Option<()>,
    task: impl Fn() -> Result<()>,
) -> fpk_status {
    // SAFETY: the caller's promise.
    unsafe {
        let is_done = uncancelled(|| (ctx.is_null() || value(ctx).is_some()) && quickly().is_some());
        if is_done { FPK_OK } else { call(ctx, &|_| task()) }
    }
}

/// The body of a function that gives a count which a handle has at hand.
///
/// # Safety
/// `ctx` and `handle` are NULL or live handles, and `out` is NULL or a place to write.
#[inline(always)]
pub unsafe fn give_count<T: Opaque>(
    ctx: *mut fpk_context,
    handle: *const T,
    out: *mut usize,
    count: impl Copy + Fn(&T::Value) -> usize,
) -> fpk_status {
    // SAFETY: the caller's promise.
    unsafe {
        let quickly =
            || value(handle).filter(|_| !out.is_null()).map(|value| out.write_unaligned(count(value)));
        copy_out(ctx, quickly, || {
            let out = output(out)?;
            borrow(handle).map(|value| out.set(count(value)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::context::{fpk_context_error, fpk_context_new};
    use super::*;

    #[test]
    fn a_panic_is_a_status() {
        let ctx = fpk_context_new();
        unsafe {
            super::super::context::fpk_context_set_threads(ctx, 2);
            assert_eq!(call(ctx, &|_| panic!("forced")), FPK_ERROR_INTERNAL);
            assert_eq!(std::ffi::CStr::from_ptr(fpk_context_error(ctx)), c"a defect in factorpk: forced");
            let on_helper =
                |ctx: &Context| ctx.run(|_| runtime::join(usize::MAX, || (), || panic!("forced")).1);
            assert_eq!(call(ctx, &on_helper), FPK_ERROR_INTERNAL);
            assert_eq!(call(ctx, &|ctx| crate::Ring::parse(ctx, "9").map(drop)), FPK_OK);
            super::super::handle::fpk_free(ctx.cast());
        }
    }
}
