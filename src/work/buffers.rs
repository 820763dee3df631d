//! Scratch rows that a thread uses again within one call.
//!
//! An allocator gives large blocks back to the system, and each new one costs a page fault every 4 KB.

use std::cell::RefCell;

const MOST_BUFFERS: usize = 12;
const MOST_WORDS: usize = 1 << 20;

thread_local! {
    /// `None` outside a call.
    static SPARE: RefCell<Option<Vec<Vec<u64>>>> = const { RefCell::new(None) };
}

/// Runs `task` with buffers of its own.
pub(super) fn scope<T>(task: impl FnOnce() -> T) -> T {
    let outer = SPARE.replace(Some(Vec::new()));
    let result = task();
    SPARE.set(outer);
    result
}

/// So many zeros, in a recycled buffer if one is about that long.
pub fn zeros(len: usize) -> Vec<u64> {
    let fits = |buffer: &Vec<u64>| (len..=len + len / 4).contains(&buffer.capacity());
    let spare = SPARE.with_borrow_mut(|spare| {
        let spare = spare.as_mut()?;
        Some(spare.remove(spare.iter().rposition(fits)?))
    });
    let Some(mut buffer) = spare else { return crate::integer::limbs::zeros(len) };
    buffer.clear();
    buffer.resize(len, 0);
    buffer
}

/// Keeps a buffer for [`zeros`]. A host may free a handle while its thread ends, so this may find no store.
pub fn recycle(buffer: Vec<u64>) {
    _ = SPARE.try_with(|spare| {
        if let Some(spare) = spare.borrow_mut().as_mut().filter(|_| buffer.capacity() <= MOST_WORDS) {
            if spare.len() == MOST_BUFFERS {
                spare.remove(0);
            }
            spare.push(buffer);
        }
    });
}
