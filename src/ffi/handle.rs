//! The one place where pointers are read and written.
//!
//! # Safety
//! Every `unsafe fn` here asks the same: a pointer is NULL, or valid for the lifetime `'a` and for what
//! it names. That is a live handle of any kind, `len` entries, text that ends in NUL, or a place to write.

use std::any::TypeId;
use std::ffi::{CStr, c_char, c_void};

use once_cell::race::OnceBox;

use super::boundary::{call, fpk_status, guarded, uncancelled};
use super::context::fpk_context;
use crate::error::{Result, fail};
use crate::limits;
use crate::request::answer::{AnyAnswer, Owned};
use crate::request::sets::AnySet;
use crate::runtime::{self, Text, memory};

const TAG: u64 = u64::from_le_bytes(*b"factorpk");

/// What every handle points at. All that lies before the object is alike in each, and is read as a [`Header`].
#[repr(C)]
pub struct Handle<T: ?Sized> {
    tag: u64,
    /// That of the object, which spares a typed function the calls through `whole`.
    kind: TypeId,
    /// Gives a pointer to this handle the size and the methods of its object.
    whole: fn(*mut c_void) -> *mut Handle<dyn Holder>,
    text: OnceBox<Text>,
    variable: OnceBox<Text>,
    object: T,
}

type Header = Handle<()>;

/// A handle holds its answer itself, or in the box that a question by name gave it in.
pub trait Holder: 'static {
    fn answer(&self) -> &dyn Owned;
}

impl<T: Owned> Holder for T {
    fn answer(&self) -> &dyn Owned {
        self
    }
}

impl Holder for AnyAnswer {
    fn answer(&self) -> &dyn Owned {
        &**self
    }
}

/// An opaque C type, and the Rust value behind it.
pub trait Opaque {
    type Value: Owned;
    const NAME: &str;
}

macro_rules! opaque {
    ($name:ident = $value:ty) => {
        impl $crate::ffi::handle::Opaque for $name {
            type Value = $value;
            const NAME: &str = concat!("an ", stringify!($name));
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

/// The answer behind a handle of any kind.
unsafe fn answer<'a>(pointer: *const c_void) -> Option<&'a dyn Owned> {
    unsafe { Some((*(header(pointer)?.whole)(pointer.cast_mut())).object.answer()) }
}

/// `None` for NULL, or a handle of another kind.
#[inline]
pub unsafe fn value<'a, T: Opaque>(pointer: *const T) -> Option<&'a T::Value> {
    unsafe {
        if header(pointer.cast())?.kind == TypeId::of::<T::Value>() {
            return Some(&(*pointer.cast::<Handle<T::Value>>()).object);
        }
        answer(pointer.cast())?.content()
    }
}

#[cold]
unsafe fn unexpected<T>(pointer: *const c_void, wanted: &str) -> Result<T> {
    match unsafe { answer(pointer) } {
        Some(other) => fail!(
            Request,
            "expected {wanted}, but got a handle of the kind {}",
            other.kind().trim_end_matches('\0')
        ),
        None => fail!(
            Request,
            "expected {wanted}, but got {}",
            if pointer.is_null() { "NULL" } else { "an unknown pointer" }
        ),
    }
}

pub unsafe fn borrow<'a, T: Opaque>(pointer: *const T) -> Result<&'a T::Value> {
    unsafe { value(pointer).map_or_else(|| unexpected(pointer.cast(), T::NAME), Ok) }
}

pub unsafe fn any<'a>(pointer: *const c_void) -> Result<&'a dyn Owned> {
    unsafe { answer(pointer).map_or_else(|| unexpected(pointer, "a handle"), Ok) }
}

/// For a record that has no Rust type of its own here.
pub unsafe fn of_kind<'a>(pointer: *const c_void, kind: &str) -> Result<&'a dyn Owned> {
    let is_of_kind = |answer: &&dyn Owned| answer.kind().strip_suffix('\0') == Some(kind);
    unsafe { answer(pointer).filter(is_of_kind).map_or_else(|| unexpected(pointer, kind), Ok) }
}

pub unsafe fn any_set<'a>(pointer: *const c_void) -> Result<&'a dyn AnySet> {
    unsafe {
        answer(pointer).and_then(|answer| answer.as_set()).map_or_else(|| unexpected(pointer, "a set"), Ok)
    }
}

/// A handle that is freed again unless it is published.
pub fn wrap<T: Holder>(object: T) -> Box<Handle<T>> {
    let (text, variable) = Default::default();
    memory::boxed(Handle {
        tag: TAG,
        kind: TypeId::of::<T>(),
        whole: |pointer| pointer.cast::<Handle<T>>(),
        text,
        variable,
        object,
    })
}

/// NULL for `None`.
pub fn publish<T, C>(handle: Option<Box<Handle<T>>>) -> *mut C {
    handle.map_or(std::ptr::null_mut(), |handle| Box::into_raw(handle).cast())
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
    pub unsafe fn set(self, value: T) {
        unsafe { self.0.write_unaligned(value) }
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

/// The text of a handle, which is made once.
unsafe fn shown(handle: *const c_void) -> Result<*const c_char> {
    unsafe { any(handle).map(|answer| kept(&header(handle).expect("it is a handle").text, || answer.text())) }
}

/// The text of any handle. It belongs to the handle, and lasts until that is freed.
/// It is the empty string for NULL, or if memory runs out. A huge text is better had from fpk_text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_str(handle: *const c_void) -> *const c_char {
    unsafe {
        uncancelled(|| match header(handle).and_then(|header| header.text.get()) {
            Some(text) => text.as_ptr().cast(),
            None => guarded(|| runtime::unsupervised(|| shown(handle))?).unwrap_or(c"".as_ptr()),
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
        call(ctx, &|ctx| {
            let out = output(out)?;
            let text = ctx.run(|_| {
                runtime::phase("printing");
                shown(handle)
            });
            text.map(|text| out.set(text))
        })
    }
}

/// The kind of any handle, such as "poly", "element", "int", "size", "flag", "string" or "list", or the name of
/// a record. The text is static. It is the empty string for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_kind(handle: *const c_void) -> *const c_char {
    unsafe { uncancelled(|| answer(handle).map_or("\0", |answer| answer.kind()).as_ptr().cast()) }
}
