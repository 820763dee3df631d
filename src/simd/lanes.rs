//! What a kernel may ask of a vector of words, and the portable vector of one word.

use super::ShoupMultiplier;

pub const LOW_52: u64 = (1 << 52) - 1;
/// Within 2^51 of this number the doubles are exactly the integers, and their bits count up with them.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// A vector of 64-bit words. Every modulus n is below 2^50.
pub trait Lanes: Copy {
    const WIDTH: usize;
    /// The form of [`lazy`](super::lazy) residues. Doubles need products that are fused with sums.
    const USES_DOUBLES: bool;

    /// The first `WIDTH` words.
    fn load(words: &[u64]) -> Self;
    fn store(self, words: &mut [u64]);
    /// The first `WIDTH` half-words.
    fn widen(halves: &[u32]) -> Self;
    /// The first `period` words, repeated. The period is a power of two from 2 to `WIDTH`.
    fn repeat(words: &[u64], period: usize) -> Self;
    fn splat(word: u64) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    /// So many low bits, and the bits above them.
    fn split(self, bits: u32) -> (Self, Self);
    fn shifted_up(self, bits: u32) -> Self;
    /// x − m where x ≥ m, else x. Both are below 2^63.
    fn fold(self, m: Self) -> Self;
    /// self + a·b, for a and b below 2^32.
    fn add_product_32(self, a: Self, b: Self) -> Self;
    /// In each half of a word, self + a0·b0 + a1·b1, where those halves of a and b hold two numbers
    /// below 2^15, 16 bits apart. The sum must stay below 2^31.
    fn add_pair_products(self, a: Self, b: Self) -> Self;
    /// x·c/2^52 to within 1, for x and c below 2^52.
    fn mul_high(self, c: Self) -> Self;
    /// x·w mod n in [0, 2n), for x < 2^52.
    fn mul_fixed(self, w: LaneMultiplier<Self>, n: Self) -> Self;
    /// On integers below 2p: x·y/2^52 mod p, below 2p, where `inverse` is 1/p mod 2^52 (Montgomery).
    /// On doubles with |x·y| ≤ 3p²/2: x·y mod p, within 7p/8, where `inverse` is 1/p.
    fn mul_mod(self, other: Self, p: Self, inverse: Self) -> Self;
    /// The next five read each word as the bits of a double.
    fn float_add(self, other: Self) -> Self;
    fn float_sub(self, other: Self) -> Self;
    fn float_mul(self, other: Self) -> Self;
    /// self + a·b and self − a·b, with one rounding or two.
    fn float_add_product(self, a: Self, b: Self) -> Self;
    fn float_sub_product(self, a: Self, b: Self) -> Self;
    /// (a0 b0 a1 b1 …) as two vectors.
    fn zip(self, other: Self) -> (Self, Self);
    /// The inverse of [`Lanes::zip`].
    fn unzip(self, other: Self) -> (Self, Self);

    /// The integer nearest to x·y, which is within 2^51. This and the next are for [`Lanes::USES_DOUBLES`].
    #[inline(always)]
    fn float_round_product(self, other: Self) -> Self {
        let rounder = Self::splat(ROUNDER.to_bits());
        rounder.float_add_product(self, other).float_sub(rounder)
    }

    /// x·y − q·n exactly, for integers that leave it within 2^51.
    #[inline(always)]
    fn float_remainder(self, other: Self, q: Self, n: Self) -> Self {
        let high = self.float_mul(other);
        high.float_sub_product(q, n).float_sub(high.float_sub_product(self, other))
    }

    /// As many words as there are, up to `WIDTH`, and then zeros.
    #[inline(always)]
    fn load_some(words: &[u64]) -> Self {
        if words.len() >= Self::WIDTH {
            return Self::load(words);
        }
        Self::load_short(words)
    }

    /// Stores as many lanes as fit.
    #[inline(always)]
    fn store_some(self, words: &mut [u64]) {
        if words.len() >= Self::WIDTH { self.store(words) } else { self.store_short(words) }
    }

    /// [`Lanes::load_some`] for fewer than `WIDTH` words.
    fn load_short(words: &[u64]) -> Self;
    /// [`Lanes::store_some`] for fewer than `WIDTH` words.
    fn store_short(self, words: &mut [u64]);
}

/// A [`ShoupMultiplier`] in each lane.
#[derive(Clone, Copy)]
pub struct LaneMultiplier<V> {
    pub value: V,
    pub quotient: V,
}

impl<V: Lanes> LaneMultiplier<V> {
    #[inline(always)]
    pub fn splat(w: ShoupMultiplier) -> Self {
        Self { value: V::splat(w.value), quotient: V::splat(w.quotient) }
    }
}

impl Lanes for u64 {
    const WIDTH: usize = 1;
    const USES_DOUBLES: bool = false;

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        words[0]
    }
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        words[0] = self;
    }
    #[inline(always)]
    fn widen(halves: &[u32]) -> Self {
        halves[0].into()
    }
    #[inline(always)]
    fn load_short(_: &[u64]) -> Self {
        0
    }
    #[inline(always)]
    fn store_short(self, _: &mut [u64]) {}
    #[inline(always)]
    fn repeat(words: &[u64], _: usize) -> Self {
        words[0]
    }
    #[inline(always)]
    fn splat(word: u64) -> Self {
        word
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    #[inline(always)]
    fn split(self, bits: u32) -> (Self, Self) {
        (self & ((1 << bits) - 1), self >> bits)
    }
    #[inline(always)]
    fn shifted_up(self, bits: u32) -> Self {
        self << bits
    }
    #[inline(always)]
    fn fold(self, m: Self) -> Self {
        self.min(self.wrapping_sub(m))
    }
    #[inline(always)]
    fn add_product_32(self, a: Self, b: Self) -> Self {
        self + a * b
    }
    #[inline(always)]
    fn add_pair_products(self, a: Self, b: Self) -> Self {
        let product = |shift: u32| (a >> shift & 0xffff) * (b >> shift & 0xffff);
        self + product(0) + product(16) + ((product(32) + product(48)) << 32)
    }
    #[inline(always)]
    fn mul_high(self, c: Self) -> Self {
        (super::carries::product(self, c << 12) >> 64) as u64
    }
    #[inline(always)]
    fn mul_fixed(self, w: LaneMultiplier<Self>, n: Self) -> Self {
        self.wrapping_mul(w.value).wrapping_sub(self.mul_high(w.quotient).wrapping_mul(n))
    }
    #[inline(always)]
    fn mul_mod(self, other: Self, p: Self, inverse: Self) -> Self {
        let multiple = self.wrapping_mul(other).wrapping_mul(inverse) & LOW_52;
        self.mul_high(other) + p - multiple.mul_high(p)
    }
    #[inline(always)]
    fn float_add(self, other: Self) -> Self {
        (f64::from_bits(self) + f64::from_bits(other)).to_bits()
    }
    #[inline(always)]
    fn float_sub(self, other: Self) -> Self {
        (f64::from_bits(self) - f64::from_bits(other)).to_bits()
    }
    #[inline(always)]
    fn float_mul(self, other: Self) -> Self {
        (f64::from_bits(self) * f64::from_bits(other)).to_bits()
    }
    #[inline(always)]
    fn float_add_product(self, a: Self, b: Self) -> Self {
        self.float_add(a.float_mul(b))
    }
    #[inline(always)]
    fn float_sub_product(self, a: Self, b: Self) -> Self {
        self.float_sub(a.float_mul(b))
    }
    #[inline(always)]
    fn zip(self, other: Self) -> (Self, Self) {
        (self, other)
    }
    #[inline(always)]
    fn unzip(self, other: Self) -> (Self, Self) {
        (self, other)
    }
}
