//! Into and out of the residues modulo the transform primes.

use super::lanes::Multiplier;
use super::primes::Prime;
use super::{Fixed, LANE_BITS, vectorised};

vectorised! {
    /// Writes the residues in [0, 4p) of `out.len()` integers. `digits` has one row for each of
    /// their digits in base 2^50, the highest first.
    pub fn from_digits<V>(out: &mut [u64], digits: &[u64], prime: &Prime) {
        let base = Multiplier::<V>::splat(prime.fixed((1 << LANE_BITS) - prime.p));
        let p = V::splat(prime.p);
        let (top, rest) = digits.split_at(out.len());
        out.copy_from_slice(top);
        for row in rest.chunks_exact(out.len()) {
            for (out, digit) in out.chunks_exact_mut(V::WIDTH).zip(row.chunks_exact(V::WIDTH)) {
                V::load(out).mul_fixed(base, p).add(V::load(digit)).store(out);
            }
        }
    }
}

vectorised! {
    /// y ← y·scale mod p in [0, p), and adds y/p to `fractions`, with 32 bits after the point.
    pub fn scale<V>(residues: &mut [u64], scale: Fixed, prime: &Prime, fractions: &mut [u64]) {
        let (scale, p) = (Multiplier::<V>::splat(scale), V::splat(prime.p));
        let reciprocal = V::splat(((1u128 << 84) / prime.p as u128) as u64);
        for (y, fraction) in residues.chunks_exact_mut(V::WIDTH).zip(fractions.chunks_exact_mut(V::WIDTH)) {
            let scaled = V::load(y).mul_fixed(scale, p).fold(p);
            scaled.store(y);
            V::load(fraction).add(scaled.mul_high(reciprocal)).store(fraction);
        }
    }
}

vectorised! {
    /// fractions ← ⌊fraction⌋·wrap + Σ row·weight mod n. The rows of residues are `stride` apart.
    pub fn recombine<V>(fractions: &mut [u64], wrap: Fixed, rows: &[u64], stride: usize, weights: &[Fixed], n: u64) {
        let (n, twice_n) = (V::splat(n), V::splat(2 * n));
        let wrap = Multiplier::<V>::splat(wrap);
        for (i, out) in fractions.chunks_exact_mut(V::WIDTH).enumerate() {
            let mut sum = V::load(out).halves().1.mul_fixed(wrap, n);
            for (row, &weight) in weights.iter().enumerate() {
                let y = V::load(&rows[row * stride + i * V::WIDTH..]);
                sum = sum.add(y.mul_fixed(Multiplier::splat(weight), n)).fold(twice_n);
            }
            sum.fold(n).store(out);
        }
    }
}
