//! What a WebAssembly module exports besides the C ABI: its host has no `malloc`, and cannot make a pointer to a function.

use std::cell::RefCell;
use std::ffi::{c_char, c_void};

use super::boundary::{call, fpk_status};
use super::context::{fpk_context, fpk_context_set_warning_handler};
use super::convert::named;
use super::handle::{output, publish, utf8, wrap};
use crate::request::Question;

#[link(wasm_import_module = "factorpk")]
unsafe extern "C" {
    fn warn(data: *mut c_void, warning: *const c_char);
}

/// Room for the arguments of one call, aligned for any of them. It lasts until it is asked for again. NULL if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn fpk_wasm_room(bytes: usize) -> *mut c_void {
    thread_local!(static ROOM: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) });
    ROOM.with_borrow_mut(|room| {
        room.try_reserve(bytes / 8 + 1).map_or(std::ptr::null_mut(), |()| room.as_mut_ptr().cast())
    })
}

/// Sends the context's warnings to the imported `warn`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_wasm_hear_warnings(ctx: *mut fpk_context) -> fpk_status {
    unsafe { fpk_context_set_warning_handler(ctx, Some(warn), std::ptr::null_mut()) }
}

/// For the arguments of `fpk_ask`, a list of names, each followed by a text as it is read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_wasm_reading(
    ctx: *mut fpk_context,
    question: *const c_char,
    names: *const *const c_char,
    values: *const *const c_void,
    len: usize,
    out: *mut *mut c_void,
) -> fpk_status {
    unsafe {
        call(ctx, &|ctx| {
            let (out, sources) = (output(out)?, named(names, values, len)?);
            out.set(publish(Some(wrap(Question::as_host(
                ctx,
                utf8(question)?,
                &sources,
                Question::reading,
            )?))));
            Ok(())
        })
    }
}
