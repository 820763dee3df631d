//! The steps of Euclid's algorithm on packed polynomials over a field.

use super::{Bits, PackedRing};
use crate::arith::limbs;
use crate::backend::{Backend, tuning};
use crate::poly::Polynomials;
use crate::poly::gcd::{Euclidean, Pair};
use crate::runtime;
use crate::simd::carryless;

/// Over F_2, the steps that the top 128 bits decide, as in Lehmer's method, but none that leaves fewer than
/// `len` + 1 coefficients in a. `None` if there is no such step. Each polynomial comes with its length.
pub(super) fn leading_steps(
    [(a, a_len), (b, b_len)]: [(&[u64], usize); 2],
    len: usize,
) -> Option<[[u64; 2]; 2]> {
    // A quotient is that of the tops while b keeps more than half of them.
    let (cut, floor) = (a_len.saturating_sub(128), a_len.saturating_sub(64).max(len));
    (floor < b_len && b_len <= a_len).then(|| {
        let top = |f: &[u64]| limbs::bits_at(f, cut) as u128 | (limbs::bits_at(f, cut + 64) as u128) << 64;
        let mut matrix = [[0; 2]; 2];
        carryless::euclid_steps(Backend::current(), &mut matrix, [top(a), top(b)], floor - cut);
        matrix
    })
}

fn transform(pair: &mut [Bits; 2], matrix: [[u64; 2]; 2]) {
    let len = (pair[0].words().len().max(pair[1].words().len()) + 1).next_multiple_of(2);
    runtime::tick(256 + 4 * len);
    let [mut a, mut b] = std::mem::take(pair).map(|f| f.into_words(len));
    carryless::transform(Backend::current(), a.as_chunks_mut().0, b.as_chunks_mut().0, matrix);
    *pair = [a, b].map(Bits::new);
}

impl Euclidean for PackedRing<'_> {
    fn euclid_steps(&self, pair: &mut Pair<Self>, followers: &mut [Pair<Self>], len: usize) {
        while self.len(&pair[1]) > len {
            if let Some(matrix) = self
                .slots
                .map_or_else(|| leading_steps(pair.each_ref().map(|f| (f.words(), f.len())), len), |_| None)
            {
                std::iter::once(&mut *pair).chain(&mut *followers).for_each(|pair| transform(pair, matrix));
                continue;
            }
            let quotient;
            (quotient, pair[0]) = self.div_rem(&pair[0], &pair[1]);
            pair.swap(0, 1);
            for follower in &mut *followers {
                follower[0] =
                    self.reduced(std::mem::take(&mut follower[0]).add_product(&quotient, &follower[1]));
                follower.swap(0, 1);
            }
        }
    }

    fn half_gcd_lengths(&self) -> (usize, usize) {
        let (bits, base_bits) =
            if self.slots.is_none() { tuning().binary_half_gcd } else { tuning().slotted_half_gcd };
        ((bits / self.stride).max(16), (base_bits / self.stride).max(8))
    }
}
