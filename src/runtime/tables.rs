//! Tables of constants, made on first use and freed when the library is unloaded or the process ends.
//!
//! A thread is a *reader* from its first use of a table to the end of its part in the call. The
//! tables are freed only when there is no reader, and a later call makes them again. Nothing here
//! waits for a lock that a `fork` could have left held.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::marker::PhantomData;
use std::ptr::null_mut;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};

use super::memory;

/// The place of one table. It must be a `static`.
pub struct Kept<T>(AtomicPtr<()>, PhantomData<T>);

/// A table that has been made.
struct Made {
    place: &'static AtomicPtr<()>,
    table: *mut (dyn Send + Sync),
    earlier: *mut Made,
}

static LAST_MADE: AtomicPtr<Made> = AtomicPtr::new(null_mut());
/// The number of readers, plus [`FREEING`] while the tables are being freed.
static READERS: AtomicUsize = AtomicUsize::new(0);
const FREEING: usize = 1 << (usize::BITS - 1);

thread_local! {
    static IS_READING: Cell<bool> = const { Cell::new(false) };
}

#[cold]
fn begin_reading() {
    IS_READING.set(true);
    READERS.fetch_add(1, Acquire);
    while READERS.load(Acquire) >= FREEING {
        std::thread::yield_now();
    }
}

pub(super) fn replace_is_reading(is_reading: bool) -> bool {
    IS_READING.replace(is_reading)
}

/// Ends this thread's part in a call, and goes back to the state of the part around it.
pub(super) fn end_reading(outer_is_reading: bool) {
    if IS_READING.replace(outer_is_reading) {
        READERS.fetch_sub(1, Release);
    }
}

impl<T: Send + Sync> Kept<T> {
    pub const fn new() -> Self {
        Self(AtomicPtr::new(null_mut()), PhantomData)
    }

    /// Lends the table to `task`, after making it if need be. If two threads make it at once, one copy is dropped.
    #[inline]
    pub fn with<R>(&'static self, make: impl FnOnce() -> T, task: impl FnOnce(&T) -> R) -> R {
        Self::with_any(std::slice::from_ref(self), make, task)
    }

    /// The same for places whose tables would all serve. If none is filled, the first one is.
    #[inline]
    pub fn with_any<R>(places: &'static [Self], make: impl FnOnce() -> T, task: impl FnOnce(&T) -> R) -> R {
        task(places.iter().find_map(Self::get).unwrap_or_else(|| places[0].keep(make())))
    }

    /// The reference is good only until this thread's part in the call ends, so it never leaves this file.
    #[inline]
    fn get(&'static self) -> Option<&'static T> {
        if !IS_READING.get() {
            begin_reading();
        }
        // SAFETY: the place is null or holds a `T`, which is not freed while this thread is a reader.
        unsafe { self.0.load(Acquire).cast::<T>().as_ref() }
    }

    #[cold]
    fn keep(&'static self, table: T) -> &'static T {
        let mut made = memory::boxed(Made { place: &self.0, table: null_mut::<T>(), earlier: null_mut() });
        let table = Box::into_raw(memory::boxed(table));
        if self.0.compare_exchange(null_mut(), table.cast(), AcqRel, Acquire).is_ok() {
            made.table = table;
            let made = Box::into_raw(made);
            let earlier = LAST_MADE.swap(made, AcqRel);
            // SAFETY: only `free_all` follows the links, and it does nothing while this thread is a reader.
            unsafe { (*made).earlier = earlier };
            if earlier.is_null() {
                super::platform::at_exit(free_all);
            }
        } else {
            // SAFETY: the box was given up just above, and no other thread has seen it.
            drop(unsafe { Box::from_raw(table) });
        }
        self.get().expect("one of the threads has filled the place")
    }
}

extern "C" fn free_all() {
    // Another thread may be in a call while the process ends.
    if READERS.compare_exchange(0, FREEING, Acquire, Acquire).is_err() {
        return;
    }
    let mut next = LAST_MADE.swap(null_mut(), AcqRel);
    while !next.is_null() {
        // SAFETY: `keep` gave up both boxes, and there is no reader.
        let made = unsafe { Box::from_raw(next) };
        made.place.store(null_mut(), Release);
        // SAFETY: as above.
        drop(unsafe { Box::from_raw(made.table) });
        next = made.earlier;
    }
    READERS.fetch_sub(FREEING, Release);
}
