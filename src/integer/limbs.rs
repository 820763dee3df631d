//! Natural numbers as little-endian slices of 64-bit words.

use super::transform;
use crate::{thresholds, work};
use std::cmp::Ordering;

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

/// a ← a + (b & mask), on the shorter length. Returns the carry.
#[inline(always)]
pub fn add_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b & mask);
        let (sum, second) = sum.overflowing_add(carry as u64);
        (*a, carry) = (sum, first | second);
    }
    carry
}

/// a ← a + b, on the shorter length. Returns the carry.
#[inline(always)]
pub fn add(a: &mut [u64], b: &[u64]) -> bool {
    add_masked(a, b, u64::MAX)
}

/// a ← a − b, on the shorter length. Returns the borrow.
#[inline(always)]
pub fn sub(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow as u64);
        (*a, borrow) = (difference, first | second);
    }
    borrow
}

/// A sum of products of words, in three words.
#[derive(Clone, Copy, Default)]
pub struct Column {
    pub low: u128,
    pub high: u64,
}

impl Column {
    #[inline(always)]
    pub fn add(&mut self, term: u128) {
        let (low, carry) = self.low.overflowing_add(term);
        (self.low, self.high) = (low, self.high + carry as u64);
    }

    /// Adds the word products of a·b that fall in this column.
    #[inline(always)]
    pub fn add_column(&mut self, a: &[u64], b: &[u64], column: usize) {
        let (start, end) = ((column + 1).saturating_sub(b.len()), a.len().min(column + 1));
        if start < end {
            for (&x, &y) in a[start..end].iter().zip(b[column + 1 - end..=column - start].iter().rev()) {
                self.add(x as u128 * y as u128);
            }
        }
    }

    /// Removes and returns the lowest word.
    #[inline(always)]
    pub fn shift_out(&mut self) -> u64 {
        let word = self.low as u64;
        *self = Self { low: (self.low >> 64) | (self.high as u128) << 64, high: 0 };
        word
    }
}

/// Adds to `out` the columns of a·b from `first` on, leaving out the carry from those below.
#[inline(always)]
pub fn add_columns(out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    let mut sum = Column::default();
    for (i, out) in out.iter_mut().enumerate() {
        sum.add(*out as u128);
        sum.add_column(a, b, first + i);
        *out = sum.shift_out();
    }
}

/// [`add_columns`] for up to four words of a, which start at `place`. Every column then has the same shape.
#[inline]
fn add_strip(out: &mut [u64], strip: &[u64], place: usize, b: &[u64], first: usize) {
    let Some(out) = out.get_mut(place.saturating_sub(first)..) else { return };
    let (skipped, word) =
        (first.saturating_sub(place), |words: &[u64], i: usize| words.get(i).copied().unwrap_or(0));
    let [a0, a1, a2, a3] = [0, 1, 2, 3].map(|i| word(strip, i) as u128);
    let [mut b1, mut b2, mut b3] = [1, 2, 3].map(|back| word(b, skipped.wrapping_sub(back)));
    let (b, mut carry) = (b.get(skipped..).unwrap_or(&[]), 0u128);
    let mut column = |out: &mut u64, b0: u64| {
        let mut sum = Column { low: a0 * b0 as u128 + *out as u128, high: 0 };
        sum.add(a1 * b1 as u128);
        sum.add(a2 * b2 as u128);
        sum.add(a3 * b3 as u128);
        sum.add(carry);
        *out = sum.shift_out();
        (carry, b1, b2, b3) = (sum.low, b0, b1, b2);
        carry != 0
    };
    let (body, tail) = out.split_at_mut(b.len().min(out.len()));
    body.iter_mut().zip(b).for_each(|(out, &b0)| _ = column(out, b0));
    _ = tail.iter_mut().enumerate().all(|(i, out)| column(out, 0) || i < 2);
}

/// [`add_columns`] for operands of any size. It may include the carry from below.
pub fn add_product(out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    let (a, b) = (trim(a), trim(b));
    if a.len().min(b.len()) < thresholds::INTEGER_TRANSFORM_WORDS {
        work::tick(a.len() * b.len() + out.len());
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        return (0..)
            .step_by(4)
            .zip(short.chunks(4))
            .for_each(|(place, strip)| add_strip(out, strip, place, long, first));
    }
    let mut product = transform::integer_product(a, b);
    product.resize(product.len().max(first + out.len()), 0);
    add(out, &product[first..]);
}

/// a·b, in `a.len() + b.len()` words.
pub fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = vec![0; a.len() + b.len()];
    add_product(&mut out, a, b, 0);
    out
}

/// The 64 bits of a from bit `place` on.
#[inline(always)]
pub fn bits_at(a: &[u64], place: usize) -> u64 {
    let word = |i: usize| a.get(i).copied().unwrap_or(0) as u128;
    ((word(place / 64) | word(place / 64 + 1) << 64) >> (place % 64)) as u64
}

/// The number of zero bits at the bottom, or `None` for 0.
pub fn trailing_zeros(a: &[u64]) -> Option<usize> {
    a.iter().position(|&word| word != 0).map(|i| 64 * i + a[i].trailing_zeros() as usize)
}
