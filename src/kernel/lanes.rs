//! What a kernel may ask of a vector of words, and the portable vector of one word.

use super::Fixed;

pub const LOW_52: u64 = (1 << 52) - 1;

/// A vector of 64-bit words. Every modulus n is below 2^50.
pub trait Lanes: Copy {
    const WIDTH: usize;
    /// Whether [`Lanes::mul_mod`] also divides by 2^52.
    const MONTGOMERY: bool;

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
    /// The low and the high 32 bits.
    fn halves(self) -> (Self, Self);
    /// x − m where x ≥ m, else x. Both are below 2^63.
    fn fold(self, m: Self) -> Self;
    /// self + a·b, for a and b below 2^32.
    fn add_product_32(self, a: Self, b: Self) -> Self;
    /// x·c/2^52 to within 1, for x and c below 2^52.
    fn mul_high(self, c: Self) -> Self;
    /// x·w mod n in [0, 2n), for x < 2^52.
    fn mul_fixed(self, w: Multiplier<Self>, n: Self) -> Self;
    /// x·y mod p in [0, 2p), for x, y < 2p. `inverse` is 1/p mod 2^52.
    fn mul_mod(self, other: Self, p: u64, inverse: u64) -> Self;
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

/// A [`Fixed`] in each lane.
#[derive(Clone, Copy)]
pub struct Multiplier<V> {
    pub value: V,
    pub companion: V,
}

impl<V: Lanes> Multiplier<V> {
    #[inline(always)]
    pub fn splat(w: Fixed) -> Self {
        Self { value: V::splat(w.value), companion: V::splat(w.companion) }
    }
}

impl Lanes for u64 {
    const WIDTH: usize = 1;
    const MONTGOMERY: bool = true;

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
    fn halves(self) -> (Self, Self) {
        (self & 0xffff_ffff, self >> 32)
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
    fn mul_high(self, c: Self) -> Self {
        ((self as u128 * (c << 12) as u128) >> 64) as u64
    }
    #[inline(always)]
    fn mul_fixed(self, w: Multiplier<Self>, n: Self) -> Self {
        self.wrapping_mul(w.value).wrapping_sub(self.mul_high(w.companion).wrapping_mul(n))
    }
    #[inline(always)]
    fn mul_mod(self, other: Self, p: u64, inverse: u64) -> Self {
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
