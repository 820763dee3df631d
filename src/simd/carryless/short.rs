//! Products and quotients of polynomials over F_2 of a few words, a word at a time.

use super::Digit;
use super::digit::carryless;

/// The two words of a·b.
#[inline(always)]
fn product<D: Digit>(a: u64, b: u64) -> [u64; 2] {
    D::load(&[a, 0]).mul_low(D::load(&[b, 0])).words()
}

/// out ← out + c·a on the length of a. Returns the word above.
#[inline(always)]
fn add_row<D: Digit>(out: &mut [u64], a: &[u64], c: u64) -> u64 {
    out.iter_mut().zip(a).fold(0, |carried, (out, &a)| {
        let [low, high] = product::<D>(a, c);
        *out ^= low ^ carried;
        high
    })
}

carryless! {
    /// out ← a·b, for an `out` that is 0.
    pub fn multiply<D>(out: &mut [u64], a: &[u64], b: &[u64]) {
        for (i, &c) in a.iter().enumerate() {
            out[i + b.len()] = add_row::<D>(&mut out[i..], b, c);
        }
    }
}

carryless! {
    /// Divides by x^(64·L) + tail, where the tail has L words. The remainder is left below that, and the quotient from there on.
    /// x^64 + `reciprocal` is the quotient of x^(64·L + 64), and gives each word of any other exactly.
    pub fn divide<D>(a: &mut [u64], tail: &[u64], reciprocal: u64) {
        for top in (tail.len()..a.len()).rev() {
            let digit = a[top] ^ product::<D>(a[top], reciprocal)[1];
            add_row::<D>(&mut a[top - tail.len()..top], tail, digit);
            a[top] = digit;
        }
    }
}
