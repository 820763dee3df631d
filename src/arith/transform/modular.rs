//! Transforms modulo several primes.
//!
//! The primes' product P exceeds four times any coefficient c of the product over Z. With
//! y_i = c·(P/p_i)^−1 mod p_i, c = Σ y_i·P/p_i − t·P where t is the integer nearest to Σ y_i/p_i.
//! That formula is evaluated directly modulo n, and holds for negative c too.

use std::ops::Range;

use super::{Shape, Spectrum, Weights, padded};
use crate::arith::{Natural, Zn, limbs};
use crate::backend::{Backend, capacity, tuning};
use crate::runtime;
use crate::runtime::{List, list};
use crate::simd::primes::{
    PRIMES, {self},
};
use crate::simd::{LANE_BITS, MAX_LANES, lazy, ntt, residues};

// The primes must hold a sum of 2^32 products of the widest coefficients: see `with_input`.
const _: () = assert!(2 * 64 * capacity::MULTI_PRIME_WORDS + 32 + 2 <= primes::COUNT * LANE_BITS as usize);

#[derive(Clone, Copy)]
pub struct Modular {
    primes: usize,
    /// The words and the bits of a coefficient on the way in.
    width: usize,
    bits: usize,
}

impl Modular {
    /// For results whose coefficients are sums of up to `terms` products, of either sign.
    pub fn new(zn: &Zn, terms: usize) -> Option<Self> {
        (zn.width() <= capacity::MULTI_PRIME_WORDS)
            .then(|| Self::with_input(zn.width(), zn.bits() as usize, terms))
    }

    pub fn with_input(width: usize, bits: usize, terms: usize) -> Self {
        // |c| < 2^needed/2 and P > 0.7·2^(50·primes), so c/P stays well short of 1/2.
        let needed = 2 * bits + terms.next_power_of_two().ilog2() as usize + 2;
        Self { primes: needed.div_ceil(LANE_BITS as usize), width, bits }
    }

    pub fn cost(self) -> usize {
        self.primes * tuning().modular_cost
    }

    fn weights(self, zn: &Zn) -> Weights {
        let (primes, n) = (&PRIMES[..self.primes], zn.modulus());
        let product = Natural::product(primes.iter().map(|prime| Natural::from(prime.p)));
        // The kernel's products lose this factor.
        let lost = if lazy::uses_doubles(Backend::current()) { 1 } else { 1 << 52 };
        let scale = |prime: &primes::Prime| {
            let others = primes.iter().filter(|other| other.p != prime.p);
            prime.mul(prime.invert(others.fold(1, |product, other| prime.mul(product, other.p))), lost)
        };
        let weights: List<_> =
            primes.iter().map(|prime| &product / prime.p).chain([n - &product % n]).collect();
        Weights::new(zn, &weights, primes.iter().map(scale).collect())
    }

    pub fn forward(self, coefficients: &[u64], shape: Shape) -> Spectrum {
        let (mut spectrum, backend) = (Spectrum::zero(shape, self.primes), Backend::current());
        let len = (coefficients.len() / self.width).next_multiple_of(MAX_LANES);
        let digit_count = (self.bits - 1).div_ceil(LANE_BITS as usize).max(1);
        let mut digits = runtime::buffers::zeros(digit_count * len);
        for (i, row) in digits.chunks_exact_mut(len.max(1)).enumerate() {
            runtime::tick(len);
            let bits = LANE_BITS + u32::from(i == 0);
            split_digit(row, coefficients, self.width, (digit_count - 1 - i) * LANE_BITS as usize, bits);
        }
        spectrum.for_rows(|i, row| {
            residues::from_digits(backend, &mut row[..len], &digits, &PRIMES[i]);
            primes::with_table(i, shape.size, |table| ntt::forward(backend, row, table, 0, shape.used));
        });
        runtime::buffers::recycle(digits);
        spectrum
    }

    pub fn product_rows(self) -> usize {
        self.primes
    }

    pub fn multiply(
        self,
        sum: &mut Spectrum,
        x: &Spectrum,
        y: &Spectrum,
        z: Option<&Spectrum>,
        subtract: bool,
    ) {
        let used = sum.shape.used;
        debug_assert!(used <= x.shape.used && used <= y.shape.used);
        sum.for_rows(|i, sum| {
            runtime::tick(used);
            let z = z.map_or(&[][..], |z| z.row(i));
            ntt::multiply(Backend::current(), &mut sum[..used], x.row(i), y.row(i), z, &PRIMES[i], subtract);
        });
    }

    pub fn backward(self, zn: &Zn, mut product: Spectrum, range: Range<usize>) -> List<u64> {
        let (shape, backend, padded) = (product.shape, Backend::current(), padded(&range));
        let weights = zn.modular_weights[self.primes].get_or_init(|| Box::new(self.weights(zn)));
        let mut fractions = list![1 << 31; padded.len()];
        product.for_rows(|i, row| {
            primes::with_table(i, shape.size, |table| ntt::backward(backend, row, table, 0, shape.used))
        });
        for (i, prime) in PRIMES[..self.primes].iter().enumerate() {
            let row = product.row_mut(i);
            runtime::tick(padded.len());
            let size_inverse = prime.p - (prime.p >> shape.size.ilog2());
            let scale = lazy::multiplier(backend, prime, prime.mul(weights.scales[i], size_inverse));
            residues::scale(backend, &mut row[padded.clone()], scale, prime, &mut fractions);
        }
        weights.sums(zn, &product, fractions, range)
    }
}

/// So many bits from bit `place` on, of each coefficient.
fn split_digit(row: &mut [u64], coefficients: &[u64], width: usize, place: usize, bits: u32) {
    let mask = (1 << bits) - 1;
    if width == 1 {
        row.iter_mut().zip(coefficients).for_each(|(digit, c)| *digit = c >> place & mask);
    } else {
        row.iter_mut()
            .zip(coefficients.chunks_exact(width))
            .for_each(|(digit, c)| *digit = limbs::bits_at(c, place) & mask);
    }
}
