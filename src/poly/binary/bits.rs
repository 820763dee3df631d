//! Polynomials over F_2, packed 64 coefficients to a word.

use std::ops::Range;

use super::product::add_product;
use crate::arith::limbs;
use crate::backend::Backend;
use crate::runtime;
use crate::runtime::{List, list};
use crate::simd::carryless;

/// The last word is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bits(List<u64>);

/// a ← a + b, on the shorter length.
#[inline]
pub(super) fn xor(a: &mut [u64], b: &[u64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
}

/// out ← out + ⌊a/x^n⌋, for an `out` that holds it.
pub(super) fn add_shifted_down(out: &mut [u64], a: &[u64], n: usize) {
    carryless::add_shifted_down(Backend::current(), out, a.get(n / 64..).unwrap_or(&[]), n % 64);
}

impl Bits {
    #[inline]
    pub fn new(mut words: List<u64>) -> Self {
        words.truncate(limbs::trim(&words).len());
        Self(words)
    }

    /// x^n.
    pub fn monomial(n: usize) -> Self {
        let mut words = list![0; n / 64 + 1];
        words[n / 64] = 1 << (n % 64);
        Self(words)
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    /// Its words, and zeros after them up to this length.
    pub(super) fn into_words(mut self, len: usize) -> List<u64> {
        self.0.resize(len.max(self.0.len()), 0);
        self.0
    }

    /// The number of coefficients.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    /// The exponents whose coefficients are 1, ascending.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(i, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| 64 * i + rest.trailing_zeros() as usize)
        })
    }

    pub fn add(self, other: &Self) -> Self {
        let mut words = self.into_words(other.0.len());
        xor(&mut words, &other.0);
        Self::new(words)
    }

    /// self + x^n·other.
    pub fn add_shifted(self, other: &Self, n: usize) -> Self {
        let Some(first) = other.0.first() else { return self };
        let (mut words, place) = (self.into_words(n / 64 + other.0.len() + 1), n / 64);
        words[place] ^= first << (n % 64);
        add_shifted_down(&mut words[place + 1..], &other.0, 64 - n % 64);
        Self::new(words)
    }

    /// self + a·b.
    pub fn add_product(self, a: &Self, b: &Self) -> Self {
        let mut words = self.into_words(a.0.len() + b.0.len());
        add_product(&mut words, &a.0, &b.0);
        Self::new(words)
    }

    pub fn mul(&self, other: &Self) -> Self {
        if std::ptr::eq(self, other) { self.square() } else { Self::default().add_product(self, other) }
    }

    pub fn square(&self) -> Self {
        runtime::tick(8 + 2 * self.0.len());
        let mut words = List::zeros(2 * self.0.len());
        carryless::square(Backend::current(), words.as_chunks_mut().0, &self.0);
        Self::new(words)
    }

    /// The coefficients in `range`, moved down to x^0.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let used = &self.0[..range.end.div_ceil(64).min(self.0.len())];
        let mut words = List::zeros(used.len().saturating_sub(range.start / 64));
        add_shifted_down(&mut words, used, range.start);
        Self(words).truncated(range.len())
    }

    /// f mod x^n.
    pub fn truncated(mut self, n: usize) -> Self {
        if let Some(word) = self.0.get_mut(n / 64) {
            *word &= (1 << (n % 64)) - 1;
            self.0.truncate(n / 64 + 1);
        }
        Self::new(self.0)
    }
}
