//! F_2\[x\] below degree 512, on the stack. At this size, allocating would cost more than the arithmetic.

use super::euclid::leading_steps;
use crate::arith::limbs;
use crate::backend::Backend;
use crate::runtime;
use crate::simd::carryless::{self, short};

const WORDS: usize = 8;
pub type ShortBits = [u64; WORDS];

pub struct ShortBinary;

/// The number of coefficients.
#[inline]
pub fn len(f: &[u64]) -> usize {
    let f = limbs::trim(f);
    f.last().map_or(0, |top| 64 * f.len() - top.leading_zeros() as usize)
}

/// out ← a·x^shift, for a shift below 64 and an `out` that is longer than a.
#[inline(always)]
fn shift_up(out: &mut [u64], a: &[u64], shift: usize) {
    out[a.len()] = out.iter_mut().zip(a).fold(0, |below, (out, &word)| {
        *out = word << shift | below;
        word >> 1 >> (63 - shift)
    });
}

/// An f of degree at least 1, times the power of x that makes its degree a whole number of words.
pub struct Divisor {
    tail: [u64; WORDS + 1],
    words: usize,
    shift: usize,
    reciprocal: u64,
}

impl Divisor {
    pub fn new(f: &ShortBits) -> Self {
        let (degree, mut tail, mut inverse) = (len(f) - 1, [0; WORDS + 1], 0);
        let (words, shift) = (degree.div_ceil(64), degree.wrapping_neg() % 64);
        shift_up(&mut tail, f, shift);
        // Reversed, the top of f is 1 + x·g, and its inverse is 1 + x·g/(1 + x·g).
        let (g, mut product) = (tail[words - 1].reverse_bits(), [0; 2]);
        carryless::series_inverse(Backend::current(), &mut inverse, 1 | g << 1);
        short::multiply(Backend::current(), &mut product, &[g], &[inverse]);
        Self { tail, words, shift, reciprocal: product[0].reverse_bits() }
    }

    /// The remainder of a. The quotient is left in `room`, from the divisor's number of words on.
    #[inline(always)]
    fn divide_in(&self, room: &mut [u64; 2 * WORDS + 1], a: &[u64]) -> ShortBits {
        runtime::tick(16 + a.len() * self.words);
        shift_up(room, a, self.shift);
        let used = a.len() + usize::from(room[a.len()] != 0);
        short::divide(Backend::current(), &mut room[..used], &self.tail[..self.words], self.reciprocal);
        let low = |i: usize| if i < self.words { room[i] } else { 0 };
        std::array::from_fn(|i| low(i) >> self.shift | low(i + 1) << 1 << (63 - self.shift))
    }

    pub fn div_rem(&self, a: &ShortBits) -> (ShortBits, ShortBits) {
        let mut room = [0; _];
        let remainder = self.divide_in(&mut room, limbs::trim(a));
        (std::array::from_fn(|i| room[self.words + i]), remainder)
    }

    /// The product of two residues.
    pub fn mul(&self, a: &ShortBits, b: &ShortBits) -> ShortBits {
        let mut product = [0; 2 * WORDS];
        if std::ptr::eq(a, b) {
            carryless::square(Backend::current(), product.as_chunks_mut().0, &a[..self.words]);
        } else {
            short::multiply(Backend::current(), &mut product, &a[..self.words], &b[..self.words]);
        }
        self.divide_in(&mut [0; _], limbs::trim(&product[..2 * self.words]))
    }
}

impl ShortBinary {
    pub const MOST_COEFFICIENTS: usize = 64 * WORDS;

    /// Lehmer's steps while the two have similar lengths, and otherwise a division.
    pub(in crate::poly) fn euclid(mut a: ShortBits, mut b: ShortBits) -> ShortBits {
        if len(&a) < len(&b) {
            (a, b) = (b, a);
        }
        while len(&b) > 1 {
            runtime::tick(256);
            match leading_steps([(&a, len(&a)), (&b, len(&b))], 0) {
                Some(matrix) => {
                    let digits = len(&a).div_ceil(128);
                    let [a, b] = [&mut a, &mut b].map(|f| &mut f.as_chunks_mut().0[..digits]);
                    carryless::transform(Backend::current(), a, b, matrix);
                }
                None => (a, b) = (b, Divisor::new(&b).div_rem(&a).1),
            }
        }
        if len(&b) == 1 { b } else { a }
    }
}
