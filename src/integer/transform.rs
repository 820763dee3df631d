//! Products in (Z/n)[x] by transforms modulo several primes.
//!
//! The primes' product P exceeds four times any coefficient c of the product over Z. With
//! y_i = c·(P/p_i)^−1 mod p_i, c = Σ y_i·P/p_i − t·P where t is the integer nearest to Σ y_i/p_i.
//! That formula is evaluated directly modulo n, and holds for negative c too.

use super::dot::{Residues, Words};
use super::limbs::{self, Column};
use super::{Zn, big};
use crate::kernel::primes::{self, PRIMES};
use crate::kernel::{Fixed, LANE_BITS, MAX_LANES, Path, ntt, residues};
use crate::{thresholds, work};
use num_bigint::BigUint;
use once_cell::race::OnceBox;
use std::ops::Range;

/// The first `used` points of a transform of length `size`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    size: usize,
    used: usize,
}

impl Shape {
    /// Enough points for a product with `len` coefficients.
    pub fn covering(len: usize) -> Self {
        let size = len.next_power_of_two().max(ntt::MIN_SIZE);
        let piece = if size <= 4096 { size / 8 } else { size / 16 }.max(ntt::MIN_SIZE);
        let used = len.next_multiple_of(piece);
        Self { size, used: if used > size - size / 5 && size <= 4096 { size } else { used } }
    }

    /// For products modulo x^size − 1, with size ≥ `len`.
    pub fn cyclic(len: usize) -> Self {
        let size = len.next_power_of_two().max(ntt::MIN_SIZE);
        Self { size, used: size }
    }

    pub fn size(self) -> usize {
        self.size
    }
}

/// The values of a polynomial: one row of `shape.size` words for each prime, aligned to cache lines.
pub struct Spectrum {
    words: Vec<u64>,
    start: usize,
    shape: Shape,
}

impl Spectrum {
    fn zero(shape: Shape, primes: usize) -> Self {
        let words = vec![0u64; primes * shape.size + MAX_LANES - 1];
        Self { start: words.as_ptr().addr().wrapping_neg() / 8 % MAX_LANES, words, shape }
    }

    fn row(&self, prime: usize) -> &[u64] {
        &self.words[self.start + prime * self.shape.size..][..self.shape.size]
    }

    fn row_mut(&mut self, prime: usize) -> &mut [u64] {
        &mut self.words[self.start + prime * self.shape.size..][..self.shape.size]
    }

    pub fn words(&self) -> usize {
        self.words.len()
    }
}

/// The constants of the formula above, for one n and one number of primes.
pub(super) struct Recombiner {
    /// (P/p_i)^−1 mod p_i, times the factor that the kernel's products lose.
    scales: Vec<u64>,
    /// P/p_i mod n for each i, then −P mod n. Row j holds the j-th word of each.
    weights: Vec<u64>,
    /// The same, when n fits the lanes.
    lane_weights: Vec<Fixed>,
}

impl Recombiner {
    fn new(zn: &Zn, count: usize) -> Self {
        let (primes, n) = (&PRIMES[..count], zn.modulus());
        let product: BigUint = primes.iter().map(|prime| prime.p).product();
        let lost = 1 << ntt::product_shift(Path::current());
        let scale = |prime: &primes::Prime| {
            let others = primes.iter().filter(|other| other.p != prime.p);
            prime.mul(prime.invert(others.fold(1, |product, other| prime.mul(product, other.p))), lost)
        };
        let mut columns: Vec<_> = primes.iter().map(|prime| zn.element(&(&product / prime.p))).collect();
        columns.push(zn.element(&(n - product % n)));
        let weights: Vec<u64> =
            (0..zn.width()).flat_map(|j| columns.iter().map(move |column| column[j])).collect();
        let lane_weights = match zn.word() {
            Some(word) if word.n >> LANE_BITS == 0 => {
                weights.iter().map(|&w| Fixed::new(w, word.n)).collect()
            }
            _ => Vec::new(),
        };
        Self { scales: primes.iter().map(scale).collect(), weights, lane_weights }
    }
}

/// Transforms for products over one Z/n.
#[derive(Clone, Copy)]
pub struct Transformer<'a> {
    zn: &'a Zn,
    primes: usize,
    /// Words and bits of a coefficient on the way in.
    input: (usize, usize),
}

impl<'a> Transformer<'a> {
    /// For results whose coefficients are sums of up to `terms` products, of either sign.
    /// `None` if n is too wide.
    pub fn new(zn: &'a Zn, terms: usize) -> Option<Self> {
        (zn.width() <= thresholds::MULTI_PRIME_WORDS)
            .then(|| Self::with_input(zn, zn.width(), zn.bits() as usize, terms))
    }

    fn with_input(zn: &'a Zn, width: usize, bits: usize, terms: usize) -> Self {
        // |c| < 2^needed/2 and P > 0.7·2^(50·primes), so c/P stays well short of 1/2.
        let needed = 2 * bits + terms.next_power_of_two().ilog2() as usize + 2;
        Self { zn, primes: needed.div_ceil(LANE_BITS as usize), input: (width, bits) }
    }

    /// The values of a polynomial with at most `shape.size` coefficients.
    pub fn forward(&self, coefficients: &[u64], shape: Shape) -> Spectrum {
        let ((width, bits), path) = (self.input, Path::current());
        let mut spectrum = Spectrum::zero(shape, self.primes);
        let len = (coefficients.len() / width).next_multiple_of(MAX_LANES);
        let digit_count = if bits <= LANE_BITS as usize + 1 { 0 } else { bits.div_ceil(LANE_BITS as usize) };
        let mut digits = vec![0; digit_count * len];
        for (place, row) in digits.chunks_exact_mut(len.max(1)).rev().enumerate() {
            work::tick(len);
            split_digit(row, coefficients, width, place * LANE_BITS as usize);
        }
        for (i, prime) in PRIMES[..self.primes].iter().enumerate() {
            let row = spectrum.row_mut(i);
            if digits.is_empty() {
                row[..coefficients.len()].copy_from_slice(coefficients);
            } else {
                residues::from_digits(path, &mut row[..len], &digits, prime);
            }
            ntt::forward(path, row, primes::table(i, shape.size), 0, shape.used);
        }
        spectrum
    }

    /// x·(y − z) at the points of `shape`, which must be among the points of each operand.
    pub fn product(&self, shape: Shape, x: &Spectrum, y: &Spectrum, z: Option<&Spectrum>) -> Spectrum {
        let mut product = Spectrum::zero(shape, self.primes);
        self.multiply(&mut product, x, y, z, false);
        product
    }

    /// sum ← sum − x·y, where `sum` is itself a product.
    pub fn subtract_product(&self, sum: &mut Spectrum, x: &Spectrum, y: &Spectrum) {
        self.multiply(sum, x, y, None, true);
    }

    fn multiply(&self, sum: &mut Spectrum, x: &Spectrum, y: &Spectrum, z: Option<&Spectrum>, subtract: bool) {
        let used = sum.shape.used;
        debug_assert!(used <= x.shape.used && used <= y.shape.used);
        for (i, prime) in PRIMES[..self.primes].iter().enumerate() {
            let z = z.map_or(&[][..], |z| z.row(i));
            ntt::multiply(
                Path::current(),
                &mut sum.row_mut(i)[..used],
                x.row(i),
                y.row(i),
                z,
                prime,
                subtract,
            );
        }
    }

    /// The coefficients in `range` of a product, modulo n.
    pub fn backward(&self, mut product: Spectrum, range: Range<usize>) -> Vec<u64> {
        let (zn, shape, path) = (self.zn, product.shape, Path::current());
        let constants =
            zn.recombiners[self.primes].get_or_init(|| Box::new(Recombiner::new(zn, self.primes)));
        let padded = range.start / MAX_LANES * MAX_LANES..range.end.next_multiple_of(MAX_LANES);
        let mut fractions = vec![1 << 31; padded.len()];
        for (i, prime) in PRIMES[..self.primes].iter().enumerate() {
            let row = product.row_mut(i);
            ntt::backward(path, row, primes::table(i, shape.size), 0, shape.used);
            let size_inverse = prime.p - (prime.p >> shape.size.ilog2());
            let scale = prime.fixed(prime.mul(constants.scales[i], size_inverse));
            residues::scale(path, &mut row[padded.clone()], scale, prime, &mut fractions);
        }
        let skipped = range.start - padded.start;
        if let Some((&wrap, weights)) = constants.lane_weights.split_last() {
            let rows = &product.words[product.start + padded.start..];
            residues::recombine(path, &mut fractions, wrap, rows, shape.size, weights, zn.limbs[0]);
            fractions.truncate(skipped + range.len());
            fractions.drain(..skipped);
            return fractions;
        }
        let scaled = Scaled {
            rows: &product.words[product.start + range.start..],
            stride: shape.size,
            fractions: &fractions[skipped..][..range.len()],
            weights: &constants.weights,
        };
        match zn.width() {
            1 if self.primes == 3 => scaled.into_word(zn, 3),
            1 => scaled.into_word(zn, self.primes),
            2 => scaled.into_words(Words::<2>::new(zn)),
            3 => scaled.into_words(Words::<3>::new(zn)),
            4 => scaled.into_words(Words::<4>::new(zn)),
            _ => scaled.into_words(Words::<0>::new(zn)),
        }
    }

    /// The coefficients in `range` of a·b, taken modulo x^size − 1 if `shape` is cyclic.
    pub fn convolve(&self, a: &[u64], b: &[u64], shape: Shape, range: Range<usize>) -> Vec<u64> {
        let x = self.forward(a, shape);
        let y = (!std::ptr::eq(a, b)).then(|| self.forward(b, shape));
        let product = self.product(shape, &x, y.as_ref().unwrap_or(&x), None);
        drop((x, y));
        self.backward(product, range)
    }
}

/// The 50 bits from bit `place` on, of each coefficient.
fn split_digit(row: &mut [u64], coefficients: &[u64], width: usize, place: usize) {
    const MASK: u64 = (1 << LANE_BITS) - 1;
    if width == 1 {
        row.iter_mut().zip(coefficients).for_each(|(digit, c)| *digit = c >> place & MASK);
    } else {
        row.iter_mut()
            .zip(coefficients.chunks_exact(width))
            .for_each(|(digit, c)| *digit = limbs::bits_at(c, place) & MASK);
    }
}

/// The y_i and Σ y_i/p_i of a run of coefficients, for an n too wide for the lanes.
struct Scaled<'a> {
    rows: &'a [u64],
    stride: usize,
    fractions: &'a [u64],
    weights: &'a [u64],
}

impl Scaled<'_> {
    #[inline(always)]
    fn into_word(self, zn: &Zn, primes: usize) -> Vec<u64> {
        work::tick(self.fractions.len());
        let word = *zn.word().expect("the modulus is one word");
        let (weights, wrap) = (&self.weights[..primes], self.weights[primes] as u128);
        let value = |(j, fraction): (usize, &u64)| {
            let terms =
                weights.iter().enumerate().map(|(i, &w)| self.rows[i * self.stride + j] as u128 * w as u128);
            word.divide(terms.sum::<u128>() + (fraction >> 32) as u128 * wrap).1
        };
        self.fractions.iter().enumerate().map(value).collect()
    }

    fn into_words<const W: usize>(self, mut residues: Words<W>) -> Vec<u64> {
        let width = residues.width();
        let mut out = vec![0; self.fractions.len() * width];
        let mut digits = vec![0; self.weights.len() / width];
        for (j, (out, fraction)) in out.chunks_exact_mut(width).zip(self.fractions).enumerate() {
            work::tick(self.weights.len());
            let (wraps, values) = digits.split_last_mut().expect("there is a weight for the wrap");
            *wraps = fraction >> 32;
            values.iter_mut().enumerate().for_each(|(i, y)| *y = self.rows[i * self.stride + j]);
            residues.reduce_with(out, width + 1, |x| {
                let mut sum = Column::default();
                for (x, weights) in x.iter_mut().zip(self.weights.chunks_exact(digits.len())) {
                    sum.low += digits.iter().zip(weights).map(|(&y, &w)| y as u128 * w as u128).sum::<u128>();
                    *x = sum.shift_out();
                }
                x[width] = sum.shift_out();
            });
        }
        out
    }
}

/// The product of two natural numbers, as polynomials in 2^64 whose product is exact mod 2^191.
pub fn integer_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    static THREE_WORDS: OnceBox<Zn> = OnceBox::new();
    let zn = THREE_WORDS.get_or_init(|| Box::new(Zn::new(big::power_of_two(191))));
    let len = a.len() + b.len() - 1;
    let columns =
        Transformer::with_input(zn, 1, 64, a.len().min(b.len())).convolve(a, b, Shape::covering(len), 0..len);
    let mut sum = Column::default();
    let mut out = Vec::with_capacity(len + 1);
    for column in columns.chunks_exact(3) {
        sum.add(column[0] as u128 | (column[1] as u128) << 64);
        sum.high += column[2];
        out.push(sum.shift_out());
    }
    out.push(sum.shift_out());
    out
}
