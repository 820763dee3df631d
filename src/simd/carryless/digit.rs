//! What a carry-less kernel may ask of the processor, and the portable answer.

use crate::simd::carries;

/// A polynomial over F_2 with 128 coefficients, in two words. With more `WORDS`, several that do not interact.
pub trait Digit<const WORDS: usize = 2>: Copy {
    fn load(words: &[u64; WORDS]) -> Self;
    fn words(self) -> [u64; WORDS];
    fn add(self, other: Self) -> Self;
    /// The product of the two low words, and that of the two high ones.
    fn mul_low(self, other: Self) -> Self;
    fn mul_high(self, other: Self) -> Self;
    /// The high word of this digit, and above it the low word of the next.
    fn straddle(self, next: Self) -> Self;

    #[inline(always)]
    fn zero() -> Self {
        Self::load(&[0; WORDS])
    }
}

/// By products of integers. Of each operand, take the bits whose places lie in one class mod 5. At most 13
/// terms then meet in a place, so their carries end before the next place of that class.
fn word_product(a: u64, b: u64) -> u128 {
    if cfg!(target_pointer_width = "32") {
        return word_product_by_halves(a, b);
    }
    const EVERY_FIFTH: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let class = |word: u64, i: usize| word & (EVERY_FIFTH as u64) << i;
    (0..5).fold(0, |product, k| {
        let terms = (0..5).fold(0, |sum, i| sum ^ carries::product(class(a, i), class(b, (k + 5 - i) % 5)));
        product | terms & EVERY_FIFTH << k
    })
}

/// The same where a product of integers has only 64 bits. In a half, the classes mod 4 have 8 terms. Three products
/// of halves make the whole (Karatsuba).
#[inline(always)]
fn word_product_by_halves(a: u64, b: u64) -> u128 {
    const EVERY_FOURTH: u64 = 0x1111_1111_1111_1111;
    let of_low_halves = |a: u64, b: u64| {
        let class = |word: u64, i: usize| word & (EVERY_FOURTH >> 32) << i;
        (0..4).fold(0, |product, k| {
            let terms = (0..4).fold(0, |sum, i| sum ^ (class(a, i) * class(b, (k + 4 - i) % 4)));
            product | terms & EVERY_FOURTH << k
        })
    };
    let (low, high) = (of_low_halves(a, b), of_low_halves(a >> 32, b >> 32));
    let middle = of_low_halves(a ^ a >> 32, b ^ b >> 32) ^ low ^ high;
    u128::from(high ^ middle >> 32) << 64 | u128::from(low ^ middle << 32)
}

impl Digit for u128 {
    #[inline(always)]
    fn load(words: &[u64; 2]) -> Self {
        words[0] as u128 | (words[1] as u128) << 64
    }
    #[inline(always)]
    fn words(self) -> [u64; 2] {
        [self as u64, (self >> 64) as u64]
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self ^ other
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        word_product(self as u64, other as u64)
    }
    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        (self >> 64).mul_low(other >> 64)
    }
    #[inline(always)]
    fn straddle(self, next: Self) -> Self {
        self >> 64 | next << 64
    }
}

/// Defines `fn name(backend, arguments…)`, which runs the body with `D` as the backend's [`Digit`].
macro_rules! carryless {
    ($(#[$meta:meta])* $vis:vis fn $name:ident<D>($($arg:ident: $type:ty),* $(,)?) $body:block) => {
        $(#[$meta])*
        #[inline]
        $vis fn $name(backend: $crate::backend::Backend, $($arg: $type),*) {
            #[inline(always)]
            #[allow(clippy::extra_unused_type_parameters)]
            fn generic<D: Digit>($($arg: $type),*) $body

            #[inline(never)]
            fn portable($($arg: $type),*) {
                generic::<u128>($($arg),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,bmi2,lzcnt,pclmulqdq")]
            fn native($($arg: $type),*) {
                generic::<$crate::simd::x86::Pclmul>($($arg),*)
            }
            #[cfg(target_arch = "aarch64")]
            #[target_feature(enable = "aes")]
            fn native($($arg: $type),*) {
                generic::<$crate::simd::arm::Pmull>($($arg),*)
            }
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            if backend.has_carryless_product() {
                // SAFETY: such a backend has each feature that `native` enables.
                return unsafe { native($($arg),*) };
            }
            let _ = backend;
            portable($($arg),*)
        }
    };
}
pub(super) use carryless;

#[cfg(test)]
mod tests {
    #[test]
    fn a_product_by_halves_is_a_sum_of_shifts() {
        let words = [0, 1, 0xffff_ffff, 1 << 63, 0x9e37_79b9_7f4a_7c15, 0x1111_1111_1111_1111, u64::MAX];
        for (a, b) in words.into_iter().flat_map(|a| words.map(|b| (a, b))) {
            let shifts = (0..64).filter(|i| b >> i & 1 == 1).fold(0, |sum, i| sum ^ u128::from(a) << i);
            assert_eq!(super::word_product_by_halves(a, b), shifts);
        }
    }
}
