//! The context.

use super::boundary::{fpk_status, report};
use super::handle::{borrow, c_text, create, opaque};
use crate::error::fail;
use crate::{Canceller, Context, Error, Result};
use libc::{c_char, c_int, c_void};
use std::ffi::CString;
use std::sync::{Mutex, RwLock, RwLockReadGuard};
use std::time::Duration;

/// The budget of a new context.
pub const FPK_DEFAULT_BUDGET: u64 = 10_000_000;
/// The most members of a set that the command line and the bindings list at once.
pub const FPK_MAX_LISTED: usize = 1_048_576;
const _: () =
    assert!(FPK_DEFAULT_BUDGET == Context::DEFAULT_BUDGET && FPK_MAX_LISTED == crate::limits::LISTED_MEMBERS);

/// The settings of calls, and the last error message.
pub struct fpk_context;
opaque!(fpk_context = Shared);

/// Called on the calling thread about once a millisecond, with what the call is doing and the steps
/// of the budget spent. It returns 0 to go on, or anything else to cancel. It must return: it may
/// neither throw nor longjmp.
pub type fpk_poll =
    Option<unsafe extern "C" fn(data: *mut c_void, phase: *const c_char, steps: u64) -> c_int>;

/// The locks are never waited for. They turn misuse into an error.
pub struct Shared {
    settings: RwLock<Context>,
    canceller: Canceller,
    error: Mutex<CString>,
}

impl std::fmt::Display for Shared {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("factorpk context")
    }
}

impl Shared {
    pub fn settings(&self) -> Result<RwLockReadGuard<'_, Context>> {
        let Ok(settings) = self.settings.try_read() else {
            fail!(Request, "another thread is changing the context")
        };
        Ok(settings)
    }

    pub fn set_error(&self, error: &Error) {
        if let Ok(mut message) = self.error.try_lock() {
            *message = c_text(error);
        }
    }
}

unsafe fn change(ctx: *mut fpk_context, change: impl FnOnce(&mut Context)) -> fpk_status {
    report(ctx, |shared| {
        let Some(Ok(mut settings)) = shared.map(|shared| shared.settings.try_write()) else {
            fail!(Request, "the context is NULL, or a call is using it");
        };
        change(&mut settings);
        Ok(())
    })
}

/// A context with the default budget, one thread and the seed 0. It does not fail.
#[unsafe(no_mangle)]
pub extern "C" fn fpk_context_new() -> *mut fpk_context {
    let settings = Context::new();
    create(Shared {
        canceller: settings.canceller(),
        settings: RwLock::new(settings),
        error: Mutex::default(),
    })
}

/// The message of the last call that failed, or the empty string. It belongs to the context, and
/// lasts until the next failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_error(ctx: *const fpk_context) -> *const c_char {
    borrow(ctx)
        .ok()
        .and_then(|shared| shared.error.try_lock().ok())
        .map_or(c"".as_ptr(), |message| message.as_ptr())
}

/// Sets the steps that each call may spend in searches that have no polynomial bound. A step is
/// about a microsecond. Like every setter, it fails if ctx is NULL or in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_budget(ctx: *mut fpk_context, steps: u64) -> fpk_status {
    change(ctx, |ctx| ctx.set_budget(steps))
}

/// Restarts the sequence of random samples. With a NULL context, every sample is the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_seed(ctx: *mut fpk_context, seed: u64) -> fpk_status {
    change(ctx, |ctx| ctx.set_seed(seed))
}

/// Sets the most threads that a call uses, the caller's included. None outlives its call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_threads(ctx: *mut fpk_context, threads: usize) -> fpk_status {
    change(ctx, |ctx| ctx.set_threads(threads))
}

/// Cancels each call that runs for longer than this. 0 means no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_time_limit(ctx: *mut fpk_context, microseconds: u64) -> fpk_status {
    change(ctx, |ctx| ctx.set_time_limit((microseconds > 0).then(|| Duration::from_micros(microseconds))))
}

/// Sets the poll callback, or removes it if poll is NULL. data is passed on and never read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_poll(
    ctx: *mut fpk_context,
    poll: fpk_poll,
    data: *mut c_void,
) -> fpk_status {
    let data = data.expose_provenance();
    change(ctx, |ctx| match poll {
        None => ctx.clear_poll(),
        Some(poll) => ctx.set_poll(move |progress| {
            poll(
                std::ptr::with_exposed_provenance_mut(data),
                c_text(&progress.phase).as_ptr(),
                progress.steps,
            ) == 0
        }),
    })
}

/// Makes the running call, or else the next one that computes, fail with FPK_ERROR_CANCELLED.
/// After that the context works again. Any thread or signal handler may call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_cancel(ctx: *mut fpk_context) {
    if !ctx.is_null() {
        _ = borrow(ctx).map(|shared| shared.canceller.cancel());
    }
}
