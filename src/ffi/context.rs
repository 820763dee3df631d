//! The context.

use std::ffi::{c_char, c_int, c_void};
use std::sync::{Mutex, RwLock, RwLockReadGuard};
use std::time::Duration;

use super::boundary::{fpk_status, guarded, report, uncancelled};
use super::handle::{borrow, c_text, opaque, publish, value, wrap};
use crate::error::fail;
use crate::request::answer::{Answer, AnyAnswer, View};
use crate::runtime::{Text, memory, text};
use crate::{Canceller, Context, Error, Result};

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
/// neither throw nor longjmp. It runs in the host's rounding mode.
pub type fpk_poll =
    Option<unsafe extern "C" fn(data: *mut c_void, phase: *const c_char, steps: u64) -> c_int>;

/// Called on the calling thread for input that is legal, but may not be what was meant. The text lasts
/// until it returns. It must return: it may neither throw nor longjmp.
pub type fpk_warning_handler = Option<unsafe extern "C" fn(data: *mut c_void, warning: *const c_char)>;

/// The locks are never waited for. They turn misuse into an error.
pub struct Shared {
    settings: RwLock<Context>,
    canceller: Canceller,
    /// It ends in NUL. `None` if there was no memory for it.
    error: Mutex<Option<Text>>,
}

impl Answer for Shared {
    fn kind(&self) -> &'static str {
        "context\0"
    }

    fn view(&self) -> View<'_> {
        View::Plain
    }

    fn text(&self) -> Text {
        "factorpk context".into()
    }

    fn owned(&self) -> Option<AnyAnswer> {
        None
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
            *message = guarded(|| Ok(c_text(text!("{error}")))).ok();
        }
    }
}

#[inline(always)]
unsafe fn change(ctx: *mut fpk_context, change: impl Fn(&mut Context)) -> fpk_status {
    unsafe {
        report(ctx, &|shared| {
            let Some(Ok(mut settings)) = shared.map(|shared| shared.settings.try_write()) else {
                fail!(Request, "the context is NULL, or a call is using it");
            };
            change(&mut settings);
            Ok(())
        })
    }
}

/// A context with the default budget, one thread and the seed 0. NULL if the system refuses the memory.
#[unsafe(no_mangle)]
pub extern "C" fn fpk_context_new() -> *mut fpk_context {
    let make = || {
        // The parts of a context are small objects, which cannot be refused one by one.
        if !memory::is_available(1 << 10) {
            return Err(Error::OUT_OF_MEMORY);
        }
        let settings = Context::new();
        Ok(wrap(Shared {
            canceller: settings.canceller(),
            settings: RwLock::new(settings),
            error: Mutex::new(Some("\0".into())),
        }))
    };
    uncancelled(|| publish(guarded(make).ok()))
}

/// The message of the last call that failed, or the empty string. It belongs to the context, and
/// lasts until the next failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_error(ctx: *const fpk_context) -> *const c_char {
    unsafe {
        uncancelled(|| match borrow(ctx).ok().and_then(|shared| shared.error.try_lock().ok()).as_deref() {
            Some(Some(message)) => message.as_ptr().cast(),
            Some(None) => c"out of memory: the system refused an allocation".as_ptr(),
            None => c"".as_ptr(),
        })
    }
}

/// Sets the steps that each call may spend in searches that have no polynomial bound. A step is
/// about a microsecond. Like every setter, it fails if ctx is NULL or in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_budget(ctx: *mut fpk_context, steps: u64) -> fpk_status {
    unsafe { change(ctx, |ctx| ctx.set_budget(steps)) }
}

/// Restarts the sequence of random samples. With a NULL context, every sample is the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_seed(ctx: *mut fpk_context, seed: u64) -> fpk_status {
    unsafe { change(ctx, |ctx| ctx.set_seed(seed)) }
}

/// Sets the most threads that a call uses, the caller's included. None outlives its call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_threads(ctx: *mut fpk_context, threads: usize) -> fpk_status {
    unsafe { change(ctx, |ctx| ctx.set_threads(threads)) }
}

/// Cancels each call that runs for longer than this. 0 means no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_time_limit(ctx: *mut fpk_context, microseconds: u64) -> fpk_status {
    unsafe {
        change(ctx, |ctx| ctx.set_time_limit((microseconds > 0).then(|| Duration::from_micros(microseconds))))
    }
}

/// Makes each call fail with FPK_ERROR_TOO_LARGE if it would hold more bytes than this at once. Its
/// result counts, and its arguments do not. 0 means no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_memory_limit(ctx: *mut fpk_context, bytes: usize) -> fpk_status {
    unsafe { change(ctx, |ctx| ctx.set_memory_limit((bytes > 0).then_some(bytes))) }
}

/// Sets the poll callback, or removes it if poll is NULL. data is passed on and never read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_poll(
    ctx: *mut fpk_context,
    poll: fpk_poll,
    data: *mut c_void,
) -> fpk_status {
    unsafe {
        let data = data.expose_provenance();
        change(ctx, |ctx| match poll {
            None => ctx.clear_poll(),
            Some(poll) => ctx.set_poll(move |progress| {
                // On the stack, since memory may be short. The last byte stays NUL.
                let mut phase = [0; 64];
                phase[..63]
                    .iter_mut()
                    .zip(progress.phase.bytes())
                    .for_each(|(to, from)| *to = from as c_char);
                poll(std::ptr::with_exposed_provenance_mut(data), phase.as_ptr(), progress.steps) == 0
            }),
        })
    }
}

/// Has the poll callback wait at least this long between two calls, for a host to which a call is costly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_poll_interval(
    ctx: *mut fpk_context,
    microseconds: u64,
) -> fpk_status {
    unsafe { change(ctx, |ctx| ctx.set_poll_interval(Duration::from_micros(microseconds))) }
}

/// Sets the callback for warnings, or removes it if handler is NULL. data is passed on and never read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_set_warning_handler(
    ctx: *mut fpk_context,
    handler: fpk_warning_handler,
    data: *mut c_void,
) -> fpk_status {
    unsafe {
        let data = data.expose_provenance();
        change(ctx, |ctx| {
            ctx.set_warning_handler(move |warning| {
                if let Some(handler) = handler {
                    handler(
                        std::ptr::with_exposed_provenance_mut(data),
                        c_text(warning.into()).as_ptr().cast(),
                    );
                }
            })
        })
    }
}

/// Makes the running call, or else the next one that computes, fail with FPK_ERROR_CANCELLED.
/// After that the context works again. Any thread or signal handler may call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_context_cancel(ctx: *mut fpk_context) {
    unsafe {
        // It takes no lock and allocates nothing, even for a handle of the wrong kind.
        if let Some(shared) = value(ctx) {
            shared.canceller.cancel();
        }
    }
}
