//! The one place where pointers are read and written.

use super::boundary::guarded;
use crate::error::{Result, fail};
use crate::limits;
use libc::{c_char, c_void};
use once_cell::race::OnceBox;
use std::any::Any;
use std::ffi::{CStr, CString};
use std::fmt::Display;

const TAG: u64 = u64::from_le_bytes(*b"factorpk");

/// What every handle points at.
#[repr(C)]
struct Handle {
    tag: u64,
    name: &'static str,
    text: OnceBox<CString>,
    variable: OnceBox<CString>,
    object: Box<dyn Object>,
}

pub trait Object: Any + Display + Send + Sync {}
impl<T: Any + Display + Send + Sync> Object for T {}

/// An opaque C type, and the Rust value behind it.
pub trait Opaque {
    type Value: Object;
    const NAME: &str;
}

macro_rules! opaque {
    ($name:ident = $value:ty) => {
        impl $crate::ffi::handle::Opaque for $name {
            type Value = $value;
            const NAME: &str = stringify!($name);
        }
    };
}
pub(super) use opaque;

unsafe fn header<'a>(pointer: *const c_void) -> Option<&'a Handle> {
    let is_tagged =
        !pointer.is_null() && pointer.cast::<Handle>().is_aligned() && pointer.cast::<u64>().read() == TAG;
    is_tagged.then(|| &*pointer.cast())
}

pub unsafe fn borrow<'a, T: Opaque>(pointer: *const T) -> Result<&'a T::Value> {
    let handle = header(pointer.cast());
    match handle.and_then(|handle| (&*handle.object as &dyn Any).downcast_ref()) {
        Some(value) => Ok(value),
        None if pointer.is_null() => fail!(Request, "expected an {}, but got NULL", T::NAME),
        None => fail!(
            Request,
            "expected an {}, but got an {}",
            T::NAME,
            handle.map_or("unknown pointer", |handle| handle.name)
        ),
    }
}

pub fn create<T: Opaque>(value: T::Value) -> *mut T {
    Box::into_raw(Box::new(Handle {
        tag: TAG,
        name: T::NAME,
        text: OnceBox::new(),
        variable: OnceBox::new(),
        object: Box::new(value),
    }))
    .cast()
}

/// A place for a result. It is checked before the work starts, and written after it succeeds.
pub struct Output<T>(*mut T);

pub fn output<T>(pointer: *mut T) -> Result<Output<T>> {
    if pointer.is_null() {
        fail!(Request, "an output pointer is NULL");
    }
    Ok(Output(pointer))
}

impl<T> Output<T> {
    pub unsafe fn set(self, value: T) -> Result<()> {
        self.0.write_unaligned(value);
        Ok(())
    }
}

impl<T: Opaque> Output<*mut T> {
    pub unsafe fn give(self, value: T::Value) -> Result<()> {
        self.set(create(value))
    }

    /// Writes NULL for `None`.
    pub unsafe fn give_some(self, value: Option<&T::Value>) -> Result<()>
    where
        T::Value: Clone,
    {
        self.set(value.cloned().map_or(std::ptr::null_mut(), create))
    }
}

pub unsafe fn array<'a, T>(pointer: *const T, len: usize) -> Result<&'a [T]> {
    match len {
        0 => Ok(&[]),
        _ if len > limits::ANSWER_WORDS => {
            fail!(TooLarge, "an array of {len} entries is above the limit of {}", limits::ANSWER_WORDS)
        }
        _ if pointer.is_null() || !pointer.is_aligned() => {
            fail!(Request, "an array of {len} entries is NULL or misaligned")
        }
        _ => Ok(std::slice::from_raw_parts(pointer, len)),
    }
}

/// Copies `values` to the start of a buffer, and fills the rest with zeros.
pub unsafe fn fill<T: Copy>(buffer: *mut T, len: usize, values: &[T]) -> Result<()> {
    if len < values.len() {
        fail!(Request, "the buffer holds {len} entries, and {} are needed", values.len());
    }
    if !array(buffer, len)?.is_empty() {
        buffer.copy_from_nonoverlapping(values.as_ptr(), values.len());
        buffer.add(values.len()).write_bytes(0, len - values.len());
    }
    Ok(())
}

pub fn entry<T>(entries: &[T], index: usize) -> Result<&T> {
    let Some(entry) = entries.get(index) else {
        fail!(Request, "the index {index} is out of range: it must be below {}", entries.len())
    };
    Ok(entry)
}

pub unsafe fn utf8<'a>(pointer: *const c_char) -> Result<&'a str> {
    if pointer.is_null() {
        fail!(Request, "expected text, but got NULL");
    }
    match CStr::from_ptr(pointer).to_str() {
        Ok(text) => Ok(text),
        Err(error) => fail!(Parse, "the text is not valid UTF-8 at byte {}", error.valid_up_to()),
    }
}

pub fn c_text(value: &dyn Display) -> CString {
    CString::new(value.to_string().replace('\0', "\\0")).unwrap_or_default()
}

/// A variable's name as C text that lasts as long as the handle.
pub unsafe fn kept_name<T>(handle: *const T, name: &str) -> *const c_char {
    header(handle.cast())
        .map_or(c"".as_ptr(), |handle| handle.variable.get_or_init(|| Box::new(c_text(&name))).as_ptr())
}

/// Frees any handle. NULL is allowed. No call may be using the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_free(handle: *mut c_void) {
    if header(handle).is_some() {
        handle.cast::<u64>().write_volatile(0);
        _ = guarded(|| {
            drop(Box::from_raw(handle.cast::<Handle>()));
            Ok(())
        });
    }
}

/// The text of any handle. It belongs to the handle, and lasts until that is freed.
/// For NULL it is the empty string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_str(handle: *const c_void) -> *const c_char {
    let text = header(handle)
        .and_then(|handle| guarded(|| Ok(handle.text.get_or_init(|| Box::new(c_text(&handle.object))))).ok());
    text.map_or(c"".as_ptr(), |text| text.as_ptr())
}
