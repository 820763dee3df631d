//! A polynomial as the row of its coefficients, and what needs no arithmetic.

use std::cmp::Ordering;
use std::ops::Range;

use num_integer::Integer;

use crate::arith::limbs;
use crate::ring::{Element, Layout};
use crate::runtime::{List, ToList};

/// Reduced coefficients of one width, constant term first. The last one is not 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DensePoly {
    pub(super) words: List<u64>,
    layout: Layout,
}

impl DensePoly {
    #[inline]
    pub fn new(mut words: List<u64>, layout: Layout) -> Self {
        let (used, width) = (limbs::trim(&words).len(), layout.width());
        words.resize(if width == 1 { used } else { used.next_multiple_of(width) }, 0);
        Self { words, layout }
    }

    pub fn zero(layout: Layout) -> Self {
        Self { words: List::new(), layout }
    }

    /// x^degree.
    pub fn monomial(degree: usize, layout: Layout) -> Self {
        let width = layout.width();
        let mut words = List::zeros((degree + 1) * width);
        words[degree * width] = 1;
        Self { words, layout }
    }

    pub fn from_coefficients(coefficients: impl IntoIterator<Item = Element>, layout: Layout) -> Self {
        let mut words = List::new();
        for c in coefficients {
            layout.debug_check(c.layout);
            let end = words.len() + layout.width();
            words.extend_from_slice(&c.words);
            words.resize(end, 0);
        }
        Self::new(words, layout)
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn into_words(self) -> List<u64> {
        self.words
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The words in a coefficient.
    #[inline]
    pub fn width(&self) -> usize {
        self.layout.width()
    }

    /// The number of coefficients.
    #[inline]
    pub fn len(&self) -> usize {
        if self.width() == 1 { self.words.len() } else { self.words.len() / self.width() }
    }

    /// The degree, taken as 0 for the zero polynomial.
    #[inline]
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    pub fn is_one(&self) -> bool {
        limbs::trim(&self.words) == [1]
    }

    pub fn is_monic(&self) -> bool {
        limbs::trim(self.coefficient_words(self.degree())) == [1]
    }

    /// The words of the coefficient of x^i, or none past the degree.
    #[inline]
    pub fn coefficient_words(&self, i: usize) -> &[u64] {
        self.words.get(i * self.width()..(i + 1) * self.width()).unwrap_or(&[])
    }

    pub fn coefficient(&self, i: usize) -> Element {
        Element::of_constant(self.slice(i..i + 1))
    }

    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator {
        (0..self.len()).map(|i| self.coefficient(i))
    }

    pub fn lead(&self) -> Element {
        self.coefficient(self.degree())
    }

    /// The exponents whose coefficients are not 0, ascending.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        self.words.chunks_exact(self.width()).enumerate().filter(|(_, c)| !limbs::is_zero(c)).map(|(i, _)| i)
    }

    /// The coefficients in `range`, moved down to x^0.
    pub fn slice(&self, range: Range<usize>) -> DensePoly {
        let end = range.end.min(self.len());
        Self::new(self.words[range.start.min(end) * self.width()..end * self.width()].to_list(), self.layout)
    }

    /// ⌊f/x^n⌋.
    pub fn shifted_down(&self, n: usize) -> DensePoly {
        self.slice(n..usize::MAX)
    }

    /// x^n·f.
    pub fn shifted_up(&self, n: usize) -> DensePoly {
        let mut words = List::zeros(n * self.width() + self.words.len());
        words[n * self.width()..].copy_from_slice(&self.words);
        Self::new(words, self.layout)
    }

    /// x^(len − 1)·f(1/x), for f with at most `len` coefficients.
    pub fn reversed(&self, len: usize) -> DensePoly {
        let mut words = List::zeros(len * self.width());
        if self.width() == 1 {
            words.iter_mut().rev().zip(&self.words).for_each(|(to, from)| *to = *from);
        } else {
            let coefficients = self.words.chunks_exact(self.width());
            words
                .rchunks_exact_mut(self.width())
                .zip(coefficients)
                .for_each(|(to, from)| to.copy_from_slice(from));
        }
        Self::new(words, self.layout)
    }

    /// The same words, read as coefficients over another ring.
    pub fn regrouped(&self, layout: Layout) -> DensePoly {
        Self::new(self.words.clone(), layout)
    }

    /// Each coefficient padded with zeros, as one of a wider ring.
    pub fn widened(&self, layout: Layout) -> DensePoly {
        if layout.width() == self.width() {
            self.regrouped(layout)
        } else {
            self.spread(layout.width(), layout)
        }
    }

    /// Each run of `len` coefficients as one coefficient of an extension ring, whose elements may be longer.
    pub fn in_runs(&self, len: usize, layout: Layout) -> DensePoly {
        let run = len * self.width();
        let mut words = List::zeros(self.words.len().div_ceil(run) * layout.width());
        for (to, from) in words.chunks_exact_mut(layout.width()).zip(self.words.chunks(run)) {
            to[..from.len()].copy_from_slice(from);
        }
        Self::new(words, layout)
    }

    /// f(x^m).
    pub fn inflated(&self, m: usize) -> DensePoly {
        self.spread(m * self.width(), self.layout)
    }

    fn spread(&self, stride: usize, layout: Layout) -> DensePoly {
        let mut words = List::zeros(self.degree() * stride + self.width());
        for (to, from) in words.chunks_mut(stride).zip(self.words.chunks_exact(self.width())) {
            to[..self.width()].copy_from_slice(from);
        }
        Self::new(words, layout)
    }

    /// The greatest m with f = g(x^m), or 0 for a constant.
    pub fn deflation(&self) -> usize {
        self.support().try_fold(0, |m: usize, i| Some(m.gcd(&i)).filter(|&m| m != 1)).unwrap_or(1)
    }

    /// The g with f = g(x^m).
    pub fn deflated(&self, m: usize) -> DensePoly {
        if m == 1 {
            return self.clone();
        }
        Self::new(self.words.chunks_exact(self.width()).step_by(m).flatten().copied().collect(), self.layout)
    }
}

/// By degree, then by coefficients from the top down.
impl Ord for DensePoly {
    fn cmp(&self, other: &Self) -> Ordering {
        self.words.len().cmp(&other.words.len()).then_with(|| limbs::compare(&self.words, &other.words))
    }
}

impl PartialOrd for DensePoly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
