//! Arithmetic modulo one word.

use super::limbs::Column;
use crate::arith::power::binary_power;
use crate::backend::Backend;
use crate::simd::carries::product;
use crate::simd::{LANE_BITS, ShoupMultiplier, rows};

/// A modulus 2 ≤ n < 2^64 with its reciprocals.
#[derive(Clone, Copy)]
pub struct WordModulus {
    pub n: u64,
    /// ⌊(2^64 − 1)/n⌋.
    short_reciprocal: u64,
    /// n·2^shift has its top bit set.
    shift: u32,
    /// ⌊(2^128 − 1)/(n·2^shift)⌋ − 2^64.
    reciprocal: u64,
}

impl WordModulus {
    pub const fn new(n: u64) -> Self {
        let shift = n.leading_zeros();
        Self {
            n,
            short_reciprocal: u64::MAX / n,
            shift,
            reciprocal: (u128::MAX / (n << shift) as u128) as u64,
        }
    }

    #[inline(always)]
    pub fn reduce(&self, x: u64) -> u64 {
        let quotient = (product(x, self.short_reciprocal) >> 64) as u64;
        let remainder = x - quotient * self.n;
        remainder.min(remainder.wrapping_sub(self.n))
    }

    /// Quotient and remainder of x < n·2^64 (Möller and Granlund, division by invariant integers).
    #[inline(always)]
    pub fn divide(&self, x: u128) -> (u64, u64) {
        let (x, divisor) = (x << (self.shift % 64), self.n << self.shift);
        let estimate = product(self.reciprocal, (x >> 64) as u64).wrapping_add(x);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let too_large = remainder > estimate as u64;
        quotient = quotient.wrapping_sub(too_large as u64);
        remainder = std::hint::select_unpredictable(too_large, remainder.wrapping_add(divisor), remainder);
        if remainder >= divisor {
            (quotient, remainder) = (quotient + 1, remainder - divisor);
        }
        (quotient, remainder >> self.shift)
    }

    /// high·2^64 + low mod n, for high < n.
    #[inline(always)]
    fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.divide((high as u128) << 64 | low as u128).1
    }

    #[inline(always)]
    pub fn reduce_column(&self, sum: Column) -> u64 {
        let [low, mut middle, high] = sum.0;
        if high != 0 || middle >= self.n {
            middle = self.reduce_pair(if high < self.n { high } else { self.reduce(high) }, middle);
        }
        self.reduce_pair(middle, low)
    }

    #[inline(always)]
    pub fn divide_column(&self, Column([low, middle, high]): Column) -> (Column, u64) {
        let (high, rest) = if high < self.n { (0, high) } else { self.divide(high.into()) };
        let (middle, rest) = self.divide((rest as u128) << 64 | middle as u128);
        let (low, rest) = self.divide((rest as u128) << 64 | low as u128);
        (Column([low, middle, high]), rest)
    }

    pub fn reduce_limbs(&self, x: &[u64]) -> u64 {
        x.iter().rev().fold(0, |high, &low| self.reduce_pair(high, low))
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n - b)
    }

    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.n), difference)
    }

    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if self.shift >= 32 { self.reduce(a * b) } else { self.divide(product(a, b)).1 }
    }

    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        binary_power(&a, &[exponent], |&x, &y| self.mul(x, y)).unwrap_or(1)
    }

    /// 1/a, if a is prime to n.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        // r ≡ ±s·a, and the signs alternate.
        let ((mut r0, mut r1), (mut s0, mut s1), mut negative) = ((self.n, a), (0, 1), false);
        while r1 > 1 {
            (r0, r1, s0, s1, negative) = (r1, r0 % r1, s1, s0 + r0 / r1 * s1, !negative);
        }
        (r1 == 1).then(|| if negative { self.n - s1 } else { s1 })
    }

    /// A square root of a, if it has one, for an odd prime n.
    ///
    /// Cipolla: if w = t² − a is no square, then t + √w has the norm a, so its ((n + 1)/2)-th power is a root.
    pub fn square_root(&self, a: u64) -> Option<u64> {
        let n = self.n;
        if a == 0 || jacobi(a, n) < 0 {
            return (a == 0).then_some(0);
        }
        if n % 4 == 3 {
            return Some(self.pow(a, n / 4 + 1));
        }
        let (t, w) = (1..).map(|t| (t, self.sub(self.mul(t, t), a))).find(|&(_, w)| jacobi(w, n) < 0)?;
        let product = |&(x, y): &(u64, u64), &(u, v): &(u64, u64)| {
            (self.add(self.mul(x, u), self.mul(self.mul(y, v), w)), self.add(self.mul(x, v), self.mul(y, u)))
        };
        binary_power(&(t, 1), &[n / 2 + 1], product).map(|(root, _)| root)
    }

    /// x ← x + c·y, on the length of y.
    #[inline]
    pub fn add_multiple(&self, x: &mut [u64], y: &[u64], c: u64) {
        if y.len() < 8 || self.shift == 0 {
            x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.add(*x, self.mul(c, y)));
            return;
        }
        // Shoup: with c' = ⌊c·2^64/n⌋, c·y − ⌊c'·y/2^64⌋·n lies in [0, 2n).
        let quotient = self.divide((c as u128) << 64).0;
        if self.n >> LANE_BITS == 0 {
            return rows::add_multiple(
                Backend::current(),
                x,
                y,
                ShoupMultiplier { value: c, quotient: quotient >> 12 },
                self.n,
            );
        }
        for (x, &y) in x.iter_mut().zip(y) {
            let quotient = (product(quotient, y) >> 64) as u64;
            let product = c.wrapping_mul(y).wrapping_sub(quotient.wrapping_mul(self.n));
            *x = self.add(*x, product.min(product.wrapping_sub(self.n)));
        }
    }

    /// x\[i\] ← s·x\[i\] + u·y\[i\] + v·y\[i + 1\], for an odd n. The scalars are taken times 2^64, and the sum is divided by that (Montgomery).
    pub fn combine_three(&self, x: &mut [u64], y: &[u64], scalars: [u64; 3]) {
        let ([s, u, v], inverse) = (scalars.map(|c| self.reduce_pair(c, 0)), inverse_of_odd(self.n));
        let divided = |sum: u128| {
            let excess = (product((sum as u64).wrapping_mul(inverse), self.n) >> 64) as u64;
            self.sub((sum >> 64) as u64, excess)
        };
        let terms = x.iter_mut().zip(y.iter().zip(&y[1..]));
        if self.shift >= 2 {
            return terms
                .for_each(|(x, (&y, &z))| *x = divided(product(s, *x) + product(u, y) + product(v, z)));
        }
        // Each sum is brought below n·2^64.
        let (bound, add) = ((self.n as u128) << 64, |a: u128, b: u128| a.overflowing_add(b));
        let fold = |(sum, overflows): (u128, bool)| {
            std::hint::select_unpredictable(overflows | (sum >= bound), sum.wrapping_sub(bound), sum)
        };
        terms.for_each(|(x, (&y, &z))| {
            *x = divided(fold(add(fold(add(product(s, *x), product(u, y))), product(v, z))))
        });
    }

    /// Whether a sum of this many products fits one word.
    #[inline]
    pub fn sums_fit(&self, terms: usize) -> bool {
        self.shift >= 32 && ((self.n - 1) * (self.n - 1)).checked_mul(terms as u64).is_some()
    }
}

/// 1/n mod 2^64. An odd n is its own inverse mod 8, and each of Newton's steps doubles the bits.
pub fn inverse_of_odd(n: u64) -> u64 {
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

/// The Jacobi symbol (a/m), for an odd m.
pub fn jacobi(mut a: u64, mut m: u64) -> i32 {
    // Only the second bit of `flips` counts. (2/m) = −1 for m ≡ ±3 mod 8, and reciprocity flips for a ≡ m ≡ 3 mod 4.
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= ((m ^ (m >> 1)) & (2 * u64::from(twos))) ^ if a < m { a & m } else { 0 };
        (a, m) = (a.abs_diff(m), a.min(m));
    }
    if m == 1 { 1 - (flips & 2) as i32 } else { 0 }
}
