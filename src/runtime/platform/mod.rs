//! All that depends on the operating system. What depends on the processor's instructions is in `simd/`.
//!
//! Miri counts as a system that has none of the POSIX calls.
#![allow(unsafe_code)]

#[cfg(target_family = "wasm")]
mod clock;
pub(super) mod rounding;
pub(super) mod thread;

use std::ffi::c_int;
#[cfg(not(target_family = "wasm"))]
pub(super) use std::time::Instant;

#[cfg(target_family = "wasm")]
pub(super) use clock::Instant;

pub(super) fn cores() -> usize {
    std::thread::available_parallelism()
        .map_or(if cfg!(target_family = "wasm") { 1 } else { usize::MAX }, usize::from)
}

/// Has `handler` run when the library is unloaded or the process ends.
pub(super) fn at_exit(handler: extern "C" fn()) {
    // SAFETY: a shared library's exit handlers run before it is unloaded.
    #[cfg(not(any(miri, target_family = "wasm")))]
    unsafe {
        libc::atexit(handler)
    };
    let _ = handler;
}

/// Keeps `pthread_cancel` from acting on this thread, and returns the state before.
#[inline(always)]
pub fn hold_cancellation() -> c_int {
    set_cancellation(if cfg!(target_vendor = "apple") { 0 } else { 1 })
}

/// The same for any state.
#[inline(always)]
pub fn set_cancellation(mut state: c_int) -> c_int {
    #[cfg(all(unix, not(any(target_os = "android", miri))))]
    {
        unsafe extern "C" {
            safe fn pthread_setcancelstate(state: c_int, before: &mut c_int) -> c_int;
        }
        pthread_setcancelstate(state, &mut state);
    }
    std::mem::take(&mut state)
}
