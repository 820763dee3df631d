//! The memory of a call: its limit, and what happens when the system refuses more.
//!
//! A [`List`](super::List) charges its capacity to the thread's *allowance*, and the thread draws that
//! from the call's [`Account`] in steps. So most allocations cost one subtraction.
//!
//! Rust cannot refuse a `Box`, an `Arc` or a node of a map. Those have fixed, small sizes and come
//! with a list each. So at each new peak the account checks that the system would grant [`HEADROOM`]
//! more, and a call fails while there is still room for them.
#![allow(unsafe_code)]

use std::alloc::{Layout, handle_alloc_error};
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

use super::call::{Stop, stop, with_frame};

/// The bytes that a thread draws at once, beyond what it needs.
const STEP: isize = 1 << 16;
/// Many times what the small objects of one step can take, and more than `malloc` asks of the system at once.
pub(super) const HEADROOM: usize = 1 << 21;
/// Enough to start unwinding, and too large for the lists that `malloc` keeps for one size only.
const RESERVE: Layout = Layout::new::<[u64; 256]>();

thread_local! {
    static ALLOWANCE: Cell<isize> = const { Cell::new(0) };
    /// Null, or a block of the layout [`RESERVE`].
    static RESERVED: Cell<*mut u8> = const { Cell::new(null_mut()) };
}

/// The bytes that the threads of a call have drawn.
pub(super) struct Account {
    /// `isize::MAX` for none. The optimizer reads an `Option`'s payload early, which Valgrind reports.
    limit: isize,
    drawn: AtomicIsize,
    /// Up to here, the system has shown that it has headroom.
    cleared: AtomicIsize,
}

impl Account {
    pub fn new(limit: Option<usize>) -> Self {
        let limit = limit.map_or(isize::MAX, |limit| limit.try_into().unwrap_or(isize::MAX));
        Self { limit, drawn: AtomicIsize::new(0), cleared: AtomicIsize::new(0) }
    }

    /// A step, or less under a small limit, which the steps of several threads must not use up.
    fn step(&self) -> isize {
        STEP.min(self.limit / 64)
    }

    /// Draws the first step of a thread.
    pub fn first_allowance(&self) -> isize {
        self.drawn.fetch_add(self.step(), Relaxed);
        self.step()
    }

    /// Draws the `lacking` bytes of a block about to be made, and a step more. Returns that step.
    fn draw(&self, lacking: isize) -> Result<isize, Stop> {
        let held = self.drawn.fetch_add(lacking.saturating_add(self.step()), Relaxed).saturating_add(lacking);
        if held > self.limit {
            return Err(Stop::MemoryLimit(self.limit as usize));
        }
        if held > self.cleared.load(Relaxed) {
            if !is_available(lacking as usize + HEADROOM) {
                return Err(Stop::MemoryRefused);
            }
            self.cleared.fetch_max(held.saturating_add(STEP), Relaxed);
        }
        Ok(self.step())
    }
}

/// Whether the system would grant a block of this size now. No page of it is touched.
pub fn is_available(bytes: usize) -> bool {
    let mut block = Vec::<u8>::new();
    let outcome = block.try_reserve_exact(bytes);
    std::hint::black_box(&mut block);
    outcome.is_ok()
}

pub(super) fn replace_allowance(allowance: isize) -> isize {
    ALLOWANCE.replace(allowance)
}

/// The words that a table may take, if its only purpose is speed: an eighth of the call's limit.
pub fn table_words(most: usize) -> usize {
    with_frame(|frame| frame.map_or(most, |frame| most.min(frame.call.account.limit as usize / 64)))
}

/// Counts a block that is about to be allocated.
///
/// # Panics
/// It unwinds to the entrance of the call, if that cannot have so many bytes.
#[inline]
pub(super) fn charge(bytes: usize) {
    let left = ALLOWANCE.get().saturating_sub_unsigned(bytes);
    if left >= 0 { ALLOWANCE.set(left) } else { overdraw(left.saturating_neg()) }
}

#[cold]
fn overdraw(lacking: isize) {
    let drawn = with_frame(|frame| frame.map_or(Ok(STEP), |frame| frame.call.account.draw(lacking)));
    ALLOWANCE.set(drawn.unwrap_or(STEP));
    _ = drawn.map_err(stop);
}

/// Counts a block that is freed. What one thread frees, another may need, so a surplus goes back.
#[inline]
pub(super) fn refund(bytes: usize) {
    let left = ALLOWANCE.get().wrapping_add_unsigned(bytes);
    if left <= 2 * STEP { ALLOWANCE.set(left) } else { return_surplus(left) }
}

#[cold]
fn return_surplus(allowance: isize) {
    let kept = with_frame(|frame| {
        frame.map_or(STEP, |frame| {
            let account = &frame.call.account;
            account.drawn.fetch_sub(allowance - account.step(), Relaxed);
            account.step()
        })
    });
    ALLOWANCE.set(kept);
}

/// Ends the call, because the system has refused so many bytes. Where no call can end by unwinding,
/// this does what Rust does: it ends the process.
#[cold]
pub(super) fn refused(bytes: usize) -> ! {
    stop(Stop::MemoryRefused);
    handle_alloc_error(Layout::from_size_align(bytes, 1).unwrap_or(RESERVE))
}

/// The bytes that a block counts for, with an estimate of the allocator's own.
#[inline]
pub(super) fn cost(capacity: usize, item_size: usize) -> usize {
    if capacity == 0 || item_size == 0 { 0 } else { capacity.saturating_mul(item_size).saturating_add(16) }
}

/// A block of so many bytes, or a dangling pointer for none.
#[inline(always)]
fn block(bytes: usize, align: usize, is_zeroed: bool) -> *mut u8 {
    if bytes == 0 {
        return std::ptr::without_provenance_mut(align);
    }
    if bytes > isize::MAX as usize {
        refused(usize::MAX);
    }
    // SAFETY: the size is not 0. It is that of an array, so it is a multiple of the alignment.
    let block = unsafe {
        let layout = Layout::from_size_align_unchecked(bytes, align);
        if is_zeroed { std::alloc::alloc_zeroed(layout) } else { std::alloc::alloc(layout) }
    };
    if block.is_null() {
        refused(bytes);
    }
    block
}

/// The same for a list that is not empty, which the call pays for. It is one function for every type of item.
#[inline(never)]
fn charged_block(bytes: usize, align: usize) -> *mut u8 {
    charge(cost(1, bytes));
    block(bytes, align, false)
}

/// An empty vector with exactly this capacity, at its [`cost`].
#[inline]
pub(super) fn allocate<T>(capacity: usize) -> Vec<T> {
    if capacity == 0 || size_of::<T>() == 0 {
        return Vec::new();
    }
    let block = charged_block(capacity.saturating_mul(size_of::<T>()), align_of::<T>());
    // SAFETY: the global allocator has just made the block, with the layout of so many `T`.
    unsafe { Vec::from_raw_parts(block.cast(), 0, capacity) }
}

/// So many zeros. The pages of a long row are not touched.
#[inline(never)]
pub(super) fn allocate_zeros(len: usize) -> Vec<u64> {
    if len == 0 {
        return Vec::new();
    }
    charge(cost(len, 8));
    // `calloc` passes by the allocator's cache, so a short row is cleared by hand.
    let is_long = len > 1 << 12;
    let words = std::hint::black_box(block(len.saturating_mul(8), align_of::<u64>(), is_long).cast::<u64>());
    // SAFETY: the block has the layout of so many words, and all of them are 0.
    unsafe {
        if !is_long {
            words.write_bytes(0, len);
        }
        Vec::from_raw_parts(words, len, len)
    }
}

/// `Box::new`, but a refusal ends the call and not the process.
pub fn boxed<T>(value: T) -> Box<T> {
    let place = block(size_of::<T>(), align_of::<T>(), false).cast::<T>();
    // SAFETY: the block has the layout of a `T`.
    unsafe {
        place.write(value);
        Box::from_raw(place)
    }
}

/// A small block that is held during a call, and freed just before it unwinds, which allocates.
pub(super) struct Reserve {
    is_owner: bool,
}

impl Reserve {
    /// `None` if the system refuses even this.
    pub fn new() -> Option<Self> {
        let is_owner = RESERVED.get().is_null();
        if is_owner {
            // SAFETY: the size is not 0.
            RESERVED.set(unsafe { std::alloc::alloc(RESERVE) });
        }
        (!RESERVED.get().is_null()).then_some(Self { is_owner })
    }
}

impl Drop for Reserve {
    fn drop(&mut self) {
        if self.is_owner {
            release_reserve();
        }
    }
}

pub(super) fn release_reserve() {
    let block = RESERVED.replace(null_mut());
    if !block.is_null() {
        // SAFETY: `Reserve::new` made the block with this layout, and nothing else points to it.
        unsafe { std::alloc::dealloc(block, RESERVE) };
    }
}
