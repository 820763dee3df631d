//! Polynomials over F_2, packed 64 coefficients to a word.

mod digit;
pub mod karatsuba;
pub mod short;

use std::hint::select_unpredictable as select;

pub use digit::Digit;
use digit::carryless;

/// The digits of c·a, one at a time.
struct Multiple<D> {
    /// In both words.
    c: D,
    /// c times the last high word of a.
    carried: D,
}

impl<D: Digit> Multiple<D> {
    #[inline(always)]
    fn new(c: u64) -> Self {
        Self { c: D::load(&[c; 2]), carried: D::zero() }
    }

    #[inline(always)]
    fn next(&mut self, a: D) -> D {
        let before = std::mem::replace(&mut self.carried, a.mul_high(self.c));
        a.mul_low(self.c).add(before.straddle(self.carried))
    }
}

carryless! {
    /// out ← out + c·a, for an `out` that is longer than a.
    pub fn add_multiple<D>(out: &mut [u64], a: &[u64], c: u64) {
        let ((digits, odd), mut multiple) = (a.as_chunks::<2>(), Multiple::<D>::new(c));
        let (low, top) = out[..=a.len()].split_at_mut(2 * digits.len());
        for (out, a) in low.as_chunks_mut::<2>().0.iter_mut().zip(digits) {
            *out = D::load(out).add(multiple.next(D::load(a))).words();
        }
        let [first, second] = multiple.next(D::load(&[odd.first().copied().unwrap_or(0), 0])).words();
        top[0] ^= first;
        if let Some(word) = top.get_mut(1) {
            *word ^= second;
        }
    }
}

carryless! {
    /// (a, b) ← matrix·(a, b), as far as they reach.
    pub fn transform<D>(a: &mut [[u64; 2]], b: &mut [[u64; 2]], matrix: [[u64; 2]; 2]) {
        let [[s, t], [u, v]] = matrix;
        let (mut s, mut t, mut u, mut v) = (Multiple::<D>::new(s), Multiple::new(t), Multiple::new(u), Multiple::new(v));
        for (a, b) in a.iter_mut().zip(b) {
            let (x, y) = (D::load(a), D::load(b));
            (*a, *b) = (s.next(x).add(t.next(y)).words(), u.next(x).add(v.next(y)).words());
        }
    }
}

carryless! {
    /// The square of each word. Those are the digits of a², as the cross terms cancel.
    pub fn square<D>(out: &mut [[u64; 2]], a: &[u64]) {
        for (out, &word) in out.iter_mut().zip(a) {
            let word = D::load(&[word, 0]);
            *out = word.mul_low(word).words();
        }
    }
}

carryless! {
    /// out ← out + ⌊a/x^shift⌋, on the length of a, for a shift below 64.
    pub fn add_shifted_down<D>(out: &mut [u64], a: &[u64], shift: usize) {
        let (Some(last), shift) = (a.len().checked_sub(1), shift % 64) else { return };
        for (out, (low, high)) in out.iter_mut().zip(a.iter().zip(&a[1..])) {
            *out ^= low >> shift | high << 1 << (63 - shift);
        }
        out[last] ^= a[last] >> shift;
    }
}

carryless! {
    /// The matrix of Euclid's steps on two polynomials of two words, until the second has at most `floor`
    /// coefficients. The first is no shorter, and has at most `floor` + 64, so that the entries fit a word.
    pub fn euclid_steps<D>(matrix: &mut [[u64; 2]; 2], pair: [u128; 2], floor: usize) {
        let ([mut a, mut b], mut first, mut second) = (pair, [1, 0], [0, 1]);
        let (mut a_zeros, mut b_zeros) = (a.leading_zeros(), b.leading_zeros());
        // Each turn cancels the leading term of a, and a quotient is complete when a becomes the shorter.
        while (b_zeros as usize) < 128 - floor {
            let shift = (b_zeros - a_zeros) % 64;
            (a, first) = (a ^ b << shift, [first[0] ^ second[0] << shift, first[1] ^ second[1] << shift]);
            a_zeros = a.leading_zeros();
            let swaps = a_zeros > b_zeros;
            (a, b) = (select(swaps, b, a), select(swaps, a, b));
            for i in 0..2 {
                (first[i], second[i]) = (select(swaps, second[i], first[i]), select(swaps, first[i], second[i]));
            }
            (a_zeros, b_zeros) = (a_zeros.min(b_zeros), a_zeros.max(b_zeros));
        }
        *matrix = [first, second];
    }
}

carryless! {
    /// Each word takes 64 coordinates that are 0 or 1, the first as its lowest bit.
    pub fn pack<D>(words: &mut [u64], coordinates: &[u64]) {
        for (word, run) in words.iter_mut().zip(coordinates.chunks(64)) {
            *word = run.iter().zip(0u64..).fold(0, |bits, (c, i)| bits | c << (i % 64));
        }
    }
}

carryless! {
    pub fn unpack<D>(coordinates: &mut [u64], words: &[u64]) {
        for (run, word) in coordinates.chunks_mut(64).zip(words) {
            run.iter_mut().zip(0u64..).for_each(|(c, i)| *c = word >> (i % 64) & 1);
        }
    }
}

carryless! {
    /// 1/f mod x^64, for f(0) = 1. Newton's step is μ ← μ²·f, and f is its own inverse mod x².
    pub fn series_inverse<D>(inverse: &mut u64, f: u64) {
        let f = D::load(&[f, 0]);
        *inverse = (0..5).fold(f, |mu, _| mu.mul_low(mu).mul_low(f)).words()[0];
    }
}
