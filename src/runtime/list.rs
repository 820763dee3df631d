//! A vector whose growth the running call pays for, and survives being refused.

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut, RangeBounds};

use super::memory;

/// A `Vec` that counts against the call's memory limit.
///
/// # Panics
/// Whatever allocates, `clone` and `collect` included, unwinds to the entrance of the call if that is
/// out of memory.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct List<T>(ManuallyDrop<Vec<T>>);

/// As `vec!`.
macro_rules! list {
    ($item:expr; $len:expr) => { $crate::runtime::List::filled($item, $len) };
    ($($item:expr),* $(,)?) => { $crate::runtime::List::from_iter([$($item),*]) };
}
pub(crate) use list;

impl<T> List<T> {
    #[inline]
    fn bytes(capacity: usize) -> usize {
        memory::cost(capacity, size_of::<T>())
    }

    pub const fn new() -> Self {
        Self(ManuallyDrop::new(Vec::new()))
    }

    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self(ManuallyDrop::new(memory::allocate(capacity)))
    }

    pub fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// Makes room for so many more items.
    #[inline]
    pub fn reserve(&mut self, more: usize) {
        if more > self.0.capacity() - self.0.len() {
            self.grow(more);
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, more: usize) {
        let capacity = self.0.len().saturating_add(more).max(2 * self.0.capacity()).max(4);
        if self.0.capacity() == 0 {
            *self.0 = memory::allocate(capacity);
            return;
        }
        // An allocator that moves the items holds both blocks for a moment.
        let old_bytes = Self::bytes(self.0.capacity());
        memory::charge(Self::bytes(capacity));
        let room = capacity - self.0.len();
        if self.0.try_reserve_exact(room).is_err() {
            memory::refused(Self::bytes(capacity));
        }
        memory::refund(old_bytes);
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.reserve(1);
        self.0.push(item);
    }

    pub fn insert(&mut self, index: usize, item: T) {
        self.reserve(1);
        self.0.insert(index, item);
    }

    /// Takes the items from `at` on.
    #[inline]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.0.drain(at..).collect()
    }

    /// For the caller to keep. It no longer counts against the call.
    #[inline(never)]
    pub fn into_vec(mut self) -> Vec<T> {
        memory::refund(Self::bytes(self.0.capacity()));
        std::mem::take(&mut *self.0)
    }

    // These never allocate.

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    pub fn pop_if(&mut self, is_wanted: impl FnOnce(&mut T) -> bool) -> Option<T> {
        self.0.pop_if(is_wanted)
    }

    pub fn remove(&mut self, index: usize) -> T {
        self.0.remove(index)
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> std::vec::Drain<'_, T> {
        self.0.drain(range)
    }

    pub fn retain(&mut self, is_kept: impl FnMut(&T) -> bool) {
        self.0.retain(is_kept);
    }

    pub fn dedup_by(&mut self, is_same: impl FnMut(&mut T, &mut T) -> bool) {
        self.0.dedup_by(is_same);
    }

    /// A stable sort. That of `std` allocates a buffer which cannot be refused.
    pub fn sort_stably_by(&mut self, compare: impl Fn(&T, &T) -> std::cmp::Ordering) {
        let mut numbered: List<_> = self.drain(..).enumerate().collect();
        numbered.sort_unstable_by(|(i, a), (j, b)| compare(a, b).then(i.cmp(j)));
        self.extend(numbered.into_iter().map(|(_, item)| item));
    }
}

impl<T: Clone> List<T> {
    #[inline]
    pub fn filled(item: T, len: usize) -> Self {
        let mut list = Self::with_capacity(len);
        list.0.resize(len, item);
        list
    }

    /// The parts, end to end.
    pub fn concat(parts: &[&[T]]) -> Self {
        let mut list = Self::with_capacity(parts.iter().map(|part| part.len()).sum());
        parts.iter().for_each(|part| list.0.extend_from_slice(part));
        list
    }

    #[inline]
    pub fn resize(&mut self, len: usize, item: T) {
        self.reserve(len.saturating_sub(self.0.len()));
        self.0.resize(len, item);
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) {
        self.reserve(items.len());
        self.0.extend_from_slice(items);
    }
}

impl List<u64> {
    #[inline]
    pub fn zeros(len: usize) -> Self {
        Self(ManuallyDrop::new(memory::allocate_zeros(len)))
    }
}

/// `to_vec`, for lists.
pub trait ToList<T> {
    fn to_list(&self) -> List<T>;
}

impl<T: Clone> ToList<T> for [T] {
    #[inline]
    fn to_list(&self) -> List<T> {
        let mut list = List::with_capacity(self.len());
        list.0.extend_from_slice(self);
        list
    }
}

impl<T> Drop for List<T> {
    /// Lists are dropped on every path of unwinding. Inlining this there would only lengthen the build.
    #[inline(never)]
    fn drop(&mut self) {
        if self.0.capacity() > 0 {
            memory::refund(Self::bytes(self.0.capacity()));
        }
        drop(std::mem::take(&mut *self.0));
    }
}

/// Takes back what [`List::into_vec`] gave away, so that it counts against the call again.
impl<T> From<Vec<T>> for List<T> {
    fn from(items: Vec<T>) -> Self {
        memory::charge(Self::bytes(items.capacity()));
        Self(ManuallyDrop::new(items))
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for List<T> {
    #[inline(never)]
    fn clone(&self) -> Self {
        self.to_list()
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for List<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> Extend<T> for List<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let items = items.into_iter();
        let (least, most) = items.size_hint();
        self.reserve(least);
        if most == Some(least) { self.0.extend(items) } else { items.for_each(|item| self.push(item)) }
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items = items.into_iter();
        let mut list = Self::with_capacity(items.size_hint().0);
        list.extend(items);
        list
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    #[inline]
    fn into_iter(mut self) -> IntoIter<T> {
        IntoIter { bytes: Self::bytes(self.0.capacity()), items: std::mem::take(&mut *self.0).into_iter() }
    }
}

/// The items of a list. Its block counts against the call until this is dropped.
pub struct IntoIter<T> {
    items: std::vec::IntoIter<T>,
    bytes: usize,
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.items.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.items.next_back()
    }
}

impl<T> ExactSizeIterator for IntoIter<T> {}

impl<T> Drop for IntoIter<T> {
    #[inline(never)]
    fn drop(&mut self) {
        memory::refund(self.bytes);
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut List<T> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}

impl<T: PartialEq, const N: usize> PartialEq<[T; N]> for List<T> {
    fn eq(&self, other: &[T; N]) -> bool {
        *self.0 == *other
    }
}
