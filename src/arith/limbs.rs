//! Natural numbers as little-endian slices of 64-bit words.

use std::cmp::Ordering;

use super::transform;
use crate::backend::{Backend, tuning};
use crate::runtime;
use crate::runtime::List;
use crate::simd::carries::{
    STRIP, {self},
};
pub use crate::simd::pieces::bits_at;

/// Without the zero words at the top.
#[inline]
pub fn trim(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

/// The order of two numbers of equal length.
#[inline(always)]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// a ← `step` of a and b word by word, on the shorter length. Returns the last carry.
#[inline(always)]
fn chain(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (len, mut carry) = (a.len().min(b.len()), false);
    // The carry stays in the processor's flag only within a turn of the loop.
    let ((a_runs, a_rest), (b_runs, b_rest)) = (a[..len].as_chunks_mut::<4>(), b[..len].as_chunks::<4>());
    for (a, b) in a_runs.iter_mut().zip(b_runs) {
        (0..4).for_each(|i| (a[i], carry) = step(a[i], b[i], carry));
    }
    a_rest.iter_mut().zip(b_rest).for_each(|(a, &b)| (*a, carry) = step(*a, b, carry));
    carry
}

/// a ← a + (b & mask), on the shorter length. Returns the carry.
#[inline(always)]
pub fn add_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    chain(a, b, |a, b, carry| carries::add(a, b & mask, carry))
}

/// a ← a + b, on the shorter length. Returns the carry.
#[inline(always)]
pub fn add(a: &mut [u64], b: &[u64]) -> bool {
    chain(a, b, carries::add)
}

/// a ← a − b, on the shorter length. Returns the borrow.
#[inline(always)]
pub fn sub(a: &mut [u64], b: &[u64]) -> bool {
    chain(a, b, carries::sub)
}

/// a ← a + b on the length of a, dropping what overflows.
#[inline(always)]
pub fn add_and_carry(a: &mut [u64], b: &[u64]) {
    if add(a, b) {
        for word in a.iter_mut().skip(b.len()) {
            *word = word.wrapping_add(1);
            if *word != 0 {
                break;
            }
        }
    }
}

/// A sum of products of words, in three words.
#[derive(Clone, Copy, Default)]
pub struct Column(pub [u64; 3]);

impl Column {
    #[inline(always)]
    pub fn add(&mut self, term: [u64; 3]) {
        add(&mut self.0, &term);
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        let product = carries::product(a, b);
        self.add([product as u64, (product >> 64) as u64, 0]);
    }

    /// Σ a[i]·b[last − i], for rows of one length.
    #[inline(always)]
    pub fn dot(a: &[u64], b: &[u64]) -> Self {
        Self::default().with_dot((a, b))
    }

    /// This sum plus the [`Self::dot`] of two rows.
    #[inline(always)]
    pub fn with_dot(self, (a, b): (&[u64], &[u64])) -> Self {
        let (mut sum, (a_runs, a_rest), (b_rest, b_runs)) =
            (self, a.as_chunks::<4>(), b[..a.len()].as_rchunks::<4>());
        for (i, a) in a_runs.iter().enumerate() {
            let b = &b_runs[a_runs.len() - 1 - i];
            (0..4).for_each(|i| sum.add_product(a[i], b[3 - i]));
        }
        a_rest.iter().zip(b_rest.iter().rev()).for_each(|(&a, &b)| sum.add_product(a, b));
        sum
    }

    /// Adds the word products of a·b that fall in this column.
    #[inline(always)]
    pub fn add_column(&mut self, a: &[u64], b: &[u64], column: usize) {
        for i in (column + 1).saturating_sub(b.len())..a.len().min(column + 1) {
            self.add_product(a[i], b[column - i]);
        }
    }

    /// Removes and returns the lowest word.
    #[inline(always)]
    pub fn shift_out(&mut self) -> u64 {
        let [low, middle, high] = self.0;
        self.0 = [middle, high, 0];
        low
    }
}

/// The words at the bottom of a product's top part that [`add_product`] may leave short.
pub const GUARD_WORDS: usize = STRIP + 1;

/// Adds to `out` the words of a·b from `first` on, as far as they fit.
///
/// With `first` > 0, terms that sum to less than 2^(64·(first + [`GUARD_WORDS`])) may be left out.
#[inline]
pub fn add_product(out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    // Modulo a power of two, the error in Newton's iteration begins with zero words.
    let zeros = if first == 0 { a.iter().take_while(|&&word| word == 0).count().min(out.len()) } else { 0 };
    let (out, a, b) = (&mut out[zeros..], trim(&a[zeros..]), trim(b));
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < tuning().integer_transform_words {
        return add_strips(out, short, long, first);
    }
    let product = transform::integer_product(a, b);
    add_and_carry(out, product.get(first..).unwrap_or(&[]));
}

/// The schoolbook product, a few words of a at a time.
fn add_strips(out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    runtime::tick(a.len() * b.len() + 16);
    let (backend, mut place) = (Backend::current(), 0);
    while place < a.len().min(first + out.len()) {
        let (a, out) = (&a[place..], &mut out[place.saturating_sub(first)..]);
        let b = b.get(first.saturating_sub(place)..).unwrap_or(&[]);
        let (out, above) = out.split_at_mut(b.len().min(out.len()));
        let b = &b[..out.len()];
        match *a {
            _ if b.is_empty() => {}
            [word] | [word, _] => add_and_carry(above, &[carries::add_row(out, word, b)]),
            _ => {
                let strip = a.first_chunk().copied().unwrap_or_else(|| [a[0], a[1], a[2], 0]);
                add_and_carry(above, &carries::add_strip(backend, out, &strip, b));
            }
        }
        place += if a.len() > 2 { STRIP } else { 1 };
    }
}

/// a·b, in `a.len() + b.len()` words.
pub fn product(a: &[u64], b: &[u64]) -> List<u64> {
    let mut out = List::zeros(a.len() + b.len());
    add_product(&mut out, a, b, 0);
    out
}

/// The number of zero bits at the bottom, or `None` for 0.
pub fn trailing_zeros(a: &[u64]) -> Option<usize> {
    a.iter().position(|&word| word != 0).map(|i| 64 * i + a[i].trailing_zeros() as usize)
}
