//! The one place where pointers are read and written.
//!
//! # Safety
//! Every `unsafe fn` here asks the same: a pointer is NULL, or valid for the lifetime `'a` and for what
//! it names. That is a live handle of any kind, `len` entries, text that ends in NUL, or a place to write.

use std::any::{Any, TypeId};
use std::ffi::CStr;

use libc::{c_char, c_void};
use once_cell::race::OnceBox;

use super::boundary::{call, fpk_status, guarded, uncancelled};
use super::context::fpk_context;
use crate::api::Show;
use crate::error::{Result, fail};
use crate::limits;
use crate::runtime::{
    Text, memory, {self},
};

const TAG: u64 = u64::from_le_bytes(*b"factorpk");

/// What every handle points at. All that lies before the object is alike in each, and is read as a [`Header`].
#[repr(C)]
struct Handle<T: ?Sized> {
    tag: u64,
    kind: TypeId,
    name: &'static str,
    /// Gives a pointer to this handle the size and the methods of its object.
    whole: fn(*mut c_void) -> *mut Handle<dyn Object>,
    text: OnceBox<Text>,
    variable: OnceBox<Text>,
    object: T,
}

type Header = Handle<()>;

pub trait Object: Any + Show + Send + Sync {}
impl<T: Any + Show + Send + Sync> Object for T {}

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

unsafe fn header<'a>(pointer: *const c_void) -> Option<&'a Header> {
    unsafe {
        let is_tagged = !pointer.is_null()
            && pointer.cast::<Header>().is_aligned()
            && pointer.cast::<u64>().read() == TAG;
        is_tagged.then(|| &*pointer.cast())
    }
}

/// `None` for NULL, or a handle of another kind.
pub unsafe fn value<'a, T: Opaque>(pointer: *const T) -> Option<&'a T::Value> {
    unsafe {
        let is_of_kind = header(pointer.cast())?.kind == TypeId::of::<T::Value>();
        is_of_kind.then(|| &(*pointer.cast::<Handle<T::Value>>()).object)
    }
}

/// The text of any handle, which is made once.
unsafe fn shown(pointer: *const c_void, header: &Header) -> *const c_char {
    unsafe { kept(&header.text, || (*(header.whole)(pointer.cast_mut())).object.show()) }
}

pub unsafe fn borrow<'a, T: Opaque>(pointer: *const T) -> Result<&'a T::Value> {
    unsafe {
        match value(pointer) {
            Some(value) => Ok(value),
            None if pointer.is_null() => fail!(Request, "expected an {}, but got NULL", T::NAME),
            None => fail!(
                Request,
                "expected an {}, but got an {}",
                T::NAME,
                header(pointer.cast()).map_or("unknown pointer", |handle| handle.name)
            ),
        }
    }
}

fn wrap<T: Opaque>(object: T::Value) -> Box<Handle<T::Value>> {
    memory::boxed(Handle {
        tag: TAG,
        kind: TypeId::of::<T::Value>(),
        name: T::NAME,
        whole: |pointer| pointer.cast::<Handle<T::Value>>(),
        text: OnceBox::new(),
        variable: OnceBox::new(),
        object,
    })
}

pub fn create<T: Opaque>(value: T::Value) -> *mut T {
    Box::into_raw(wrap::<T>(value)).cast()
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
        unsafe {
            self.0.write_unaligned(value);
            Ok(())
        }
    }
}

impl<T: Opaque> Output<*mut T> {
    pub unsafe fn give(self, value: T::Value) -> Result<()> {
        unsafe { self.set(create(value)) }
    }

    /// Writes both handles, or neither.
    pub unsafe fn give_with<U: Opaque>(
        self,
        value: T::Value,
        other: Output<*mut U>,
        other_value: U::Value,
    ) -> Result<()> {
        unsafe {
            let handle = wrap::<T>(value);
            other.give(other_value)?;
            self.set(Box::into_raw(handle).cast())
        }
    }

    /// Writes NULL for `None`.
    pub unsafe fn give_some(self, value: Option<&T::Value>) -> Result<()>
    where
        T::Value: Clone,
    {
        unsafe { self.set(value.cloned().map_or(std::ptr::null_mut(), create)) }
    }
}

fn check_array<T>(pointer: *const T, len: usize) -> Result<()> {
    if len > limits::ANSWER_WORDS {
        fail!(TooLarge, "an array of {len} entries is above the limit of {}", limits::ANSWER_WORDS);
    }
    if len > 0 && (pointer.is_null() || !pointer.is_aligned()) {
        fail!(Request, "an array of {len} entries is NULL or misaligned");
    }
    Ok(())
}

pub unsafe fn array<'a, T>(pointer: *const T, len: usize) -> Result<&'a [T]> {
    unsafe {
        check_array(pointer, len)?;
        Ok(if len == 0 { &[] } else { std::slice::from_raw_parts(pointer, len) })
    }
}

/// Copies `values` to the start of a buffer, and fills the rest with zeros. The buffer may be
/// uninitialised, so no reference to it is made. `None` if it is empty, or [`fill`] would refuse it.
pub unsafe fn try_fill<T: Copy>(buffer: *mut T, len: usize, values: &[T]) -> Option<()> {
    unsafe {
        let fits = (values.len().max(1)..=limits::ANSWER_WORDS).contains(&len);
        (fits && !buffer.is_null() && buffer.is_aligned()).then(|| {
            buffer.copy_from_nonoverlapping(values.as_ptr(), values.len());
            buffer.add(values.len()).write_bytes(0, len - values.len());
        })
    }
}

/// The same, with an error that says what is wrong with the buffer.
pub unsafe fn fill<T: Copy>(buffer: *mut T, len: usize, values: &[T]) -> Result<()> {
    if len < values.len() {
        fail!(Request, "the buffer holds {len} entries, and {} are needed", values.len());
    }
    unsafe { try_fill(buffer, len, values).map_or_else(|| check_array(buffer, len), Ok) }
}

pub fn entry<T>(entries: &[T], index: usize) -> Result<&T> {
    match (entries.get(index), entries.len()) {
        (Some(entry), _) => Ok(entry),
        (None, 0) => fail!(Request, "the index {index} is out of range: the list is empty"),
        (None, len) => fail!(Request, "the index {index} is out of range: it must be below {len}"),
    }
}

pub unsafe fn utf8<'a>(pointer: *const c_char) -> Result<&'a str> {
    unsafe {
        if pointer.is_null() {
            fail!(Request, "expected text, but got NULL");
        }
        match CStr::from_ptr(pointer).to_str() {
            Ok(text) => Ok(text),
            Err(error) => fail!(Parse, "the text is not valid UTF-8 at byte {}", error.valid_up_to()),
        }
    }
}

/// With a NUL at its end. There is none before: names have none, and messages escape what they quote.
pub fn c_text(mut text: Text) -> Text {
    text.push('\0');
    text
}

/// C text that is made once, and lasts as long as its handle.
fn kept(place: &OnceBox<Text>, make: impl FnOnce() -> Text) -> *const c_char {
    place.get_or_init(|| memory::boxed(c_text(make()))).as_ptr().cast()
}

/// A variable's name as C text that lasts as long as the handle.
pub unsafe fn kept_name<T>(handle: *const T, name: &str) -> *const c_char {
    unsafe { header(handle.cast()).map_or(c"".as_ptr(), |handle| kept(&handle.variable, || name.into())) }
}

/// Frees any handle. NULL is allowed. No call may be using the handle, or use it afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_free(handle: *mut c_void) {
    unsafe {
        uncancelled(|| {
            if let Some(whole) = header(handle).map(|header| header.whole) {
                handle.cast::<u64>().write_volatile(0);
                drop(Box::from_raw(whole(handle)));
            }
        })
    }
}

/// The text of any handle. It belongs to the handle, and lasts until that is freed.
/// It is the empty string for NULL, or if memory runs out. A huge text is better had from fpk_text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_str(handle: *const c_void) -> *const c_char {
    unsafe {
        uncancelled(|| {
            let Some(header) = header(handle) else { return c"".as_ptr() };
            if let Some(text) = header.text.get() {
                return text.as_ptr().cast();
            }
            guarded(|| runtime::unsupervised(|| shown(handle, header))).unwrap_or(c"".as_ptr())
        })
    }
}

/// The text that fpk_str gives, made in a call that polls and keeps to the memory limit. It belongs
/// to the handle, and is not to be freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_text(
    ctx: *mut fpk_context,
    handle: *const c_void,
    out: *mut *const c_char,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            let Some(header) = header(handle) else {
                fail!(Request, "expected a handle, but got NULL or an unknown pointer")
            };
            output(out)?.set(ctx.run(|_| {
                runtime::phase("printing");
                Ok(shown(handle, header))
            })?)
        })
    }
}
