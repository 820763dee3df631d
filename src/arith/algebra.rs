//! Long powers in a small algebra (Z/n)\[z\]/M\[x\]/f, for an odd n of several words and monic M and f.
//!
//! A coordinate c is held as c·R, where R is a power of 2^256 (Montgomery). The products that make up one coordinate
//! of a result are summed first, and divided by R once. Nothing is allocated between two products.

use std::cell::RefCell;

use super::power::{power, window_for};
use super::wide::subtract_all;
use super::{Zn, limbs};
use crate::backend::{Backend, tuning};
use crate::runtime::{self, List};
use crate::simd::carries::{self, STRIP};

/// Sums of products of coordinates. A coordinate has as many words as R, and a sum has [`Self::sum_words`].
#[derive(Clone, Copy)]
struct Sums<'a> {
    backend: Backend,
    n: &'a [u64],
    /// −1/n mod 2^256.
    inverse: [u64; STRIP],
}

/// a·b mod 2^256.
#[inline(always)]
fn low_product(a: &[u64], b: &[u64; STRIP]) -> [u64; STRIP] {
    let mut out = [0; STRIP];
    (0..STRIP).for_each(|i| _ = carries::add_row(&mut out[i..], a[i], &b[..STRIP - i]));
    out
}

impl<'a> Sums<'a> {
    fn new(n: &'a [u64]) -> Self {
        let low: [u64; STRIP] = std::array::from_fn(|i| n.get(i).copied().unwrap_or(0));
        // If n·y ≡ −1 modulo 2^j, then y·(2 + n·y) is right modulo 2^(2j).
        let step = |y: [u64; STRIP], _| {
            let mut factor = low_product(&low, &y);
            limbs::add_and_carry(&mut factor, &[2]);
            low_product(&y, &factor)
        };
        Self { backend: Backend::current(), n, inverse: (0..8).fold([1, 0, 0, 0], step) }
    }

    #[inline(always)]
    fn words(&self) -> usize {
        self.n.len().next_multiple_of(STRIP)
    }

    #[inline(always)]
    fn sum_words(&self) -> usize {
        self.words() + self.n.len() + 1
    }

    /// sum ← sum + strip·b, and the carry above the words of b. Returns the carry above those of the product.
    #[inline(always)]
    fn add_strip(&self, sum: &mut [u64], strip: &[u64; STRIP], b: &[u64], mut carry: bool) -> bool {
        let (low, high) = sum[..b.len() + STRIP].split_at_mut(b.len());
        let top = carries::add_strip(self.backend, low, strip, b);
        (0..STRIP).for_each(|i| (high[i], carry) = carries::add(high[i], top[i], carry));
        carry
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let (b, mut carry) = (&b[..self.n.len()], false);
        for (i, strip) in a.as_chunks().0.iter().enumerate() {
            carry = self.add_strip(&mut sum[STRIP * i..], strip, b, carry);
        }
        sum[a.len() + b.len()] += u64::from(carry);
    }

    /// Adds half of the terms of a² that are products of two different strips.
    fn add_cross_terms(&self, sum: &mut [u64], a: &[u64]) {
        let (strips, mut carry) = (a.as_chunks().0, false);
        for (i, strip) in strips[..strips.len() - 1].iter().enumerate() {
            carry = self.add_strip(
                &mut sum[STRIP * (2 * i + 1)..],
                strip,
                &a[STRIP * (i + 1)..self.n.len()],
                carry,
            );
        }
        limbs::add_and_carry(&mut sum[a.len() + self.n.len() - STRIP..], &[carry.into()]);
    }

    /// Adds the other terms.
    fn add_squares_of_strips(&self, sum: &mut [u64], a: &[u64]) {
        for (i, (strip, b)) in a.as_chunks().0.iter().zip(a[..self.n.len()].chunks(STRIP)).enumerate() {
            let (low, high) = sum[2 * STRIP * i..].split_at_mut(b.len());
            limbs::add_and_carry(high, &carries::add_strip(self.backend, low, strip, b));
        }
    }

    /// out ← sum/R mod n. Multiples of n clear the low words of the sum, a strip at a time.
    #[inline(always)]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64]) {
        let (width, mut carry) = (self.n.len(), false);
        for place in (0..self.words()).step_by(STRIP) {
            let multiple = low_product(&sum[place..place + STRIP], &self.inverse);
            carry = self.add_strip(&mut sum[place..], &multiple, self.n, carry);
        }
        let quotient = &mut sum[self.words()..=self.words() + width];
        quotient[width] += u64::from(carry);
        subtract_all(quotient, self.n);
        out[..width].copy_from_slice(&quotient[..width]);
    }
}

/// The terms of an element that are not 0: the place of each in the table of sums, and its coordinate.
type Terms = List<(usize, List<u64>)>;

/// The sum for z^j·x^i has the place i·(2·rank − 1) + j in the table.
struct Algebra<'a> {
    zn: &'a Zn,
    sums: Sums<'a>,
    rank: usize,
    degree: usize,
    /// z^rank and x^degree.
    z_rule: Terms,
    x_rule: Terms,
    table: List<u64>,
    /// The place of each coordinate of an element.
    places: List<usize>,
    digit: List<u64>,
}

impl<'a> Algebra<'a> {
    fn new(zn: &'a Zn, z_tail: &[u64], x_tail: &[u64]) -> Self {
        let (sums, rank) = (Sums::new(&zn.limbs), (z_tail.len() / zn.width()).max(1));
        let (degree, row) = (x_tail.len() / zn.width() / rank, 2 * rank - 1);
        let mut algebra = Self {
            zn,
            sums,
            rank,
            degree,
            z_rule: List::new(),
            x_rule: List::new(),
            table: List::zeros(2 * degree * row * sums.sum_words()),
            places: (0..degree * rank).map(|t| t / rank * row + t % rank).collect(),
            digit: List::zeros(sums.words()),
        };
        [algebra.z_rule, algebra.x_rule] = [z_tail, x_tail].map(|tail| {
            let mut negated = List::zeros(tail.len());
            zn.add_row(&mut negated, tail, true);
            let element = algebra.element(&negated);
            let terms = algebra.places.iter().zip(element.chunks_exact(sums.words()));
            terms.filter(|(_, c)| !limbs::is_zero(c)).map(|(&place, c)| (place, List::concat(&[c]))).collect()
        });
        algebra
    }

    /// From plain coordinates.
    fn element(&self, a: &[u64]) -> List<u64> {
        let (words, width) = (self.sums.words(), self.zn.width());
        let (mut element, mut scaled) = (List::zeros(self.places.len() * words), List::zeros(words + width));
        for (out, c) in element.chunks_exact_mut(words).zip(a.chunks_exact(width)) {
            scaled[words..].copy_from_slice(c);
            self.zn.reduce(&mut out[..width], &scaled);
        }
        element
    }

    fn coordinates(&self, a: &[u64]) -> List<u64> {
        let mut coordinates = List::zeros(self.places.len() * self.zn.width());
        for (out, c) in coordinates.chunks_exact_mut(self.zn.width()).zip(a.chunks_exact(self.sums.words())) {
            let mut sum = List::zeros(self.sums.sum_words());
            sum[..c.len()].copy_from_slice(c);
            self.sums.reduce(out, &mut sum);
        }
        coordinates
    }

    /// a ← a·b. A short b, such as x + c, costs only its own terms.
    fn multiply(&mut self, a: &mut [u64], b: &[u64]) {
        let (sums, len) = (self.sums, self.sums.sum_words());
        let terms = |a| self.places.iter().zip(<[u64]>::chunks_exact(a, sums.words()));
        let mut rows = self.degree;
        for (j, y) in terms(b).filter(|(_, y)| !limbs::is_zero(y)) {
            terms(a).for_each(|(i, x)| sums.add_product(&mut self.table[(i + j) * len..], x, y));
            rows = self.degree + j / (2 * self.rank - 1);
        }
        self.take_table(a, rows);
    }

    /// a ← a²·x^shift, for a shift of 0 or 1.
    fn square(&mut self, a: &mut [u64], shift: usize) {
        let (sums, len) = (self.sums, self.sums.sum_words());
        let (table, is_wide) =
            (&mut self.table[shift * (2 * self.rank - 1) * len..], sums.n.len() >= tuning().square_by_strips);
        let terms = || self.places.iter().zip(a.chunks_exact(sums.words()));
        for (t, (i, x)) in terms().enumerate() {
            terms().take(t).for_each(|(j, y)| sums.add_product(&mut table[(i + j) * len..], x, y));
            if is_wide {
                sums.add_cross_terms(&mut table[2 * i * len..][..len], x);
            }
        }
        // No sum reaches its top bit, so all are doubled as one number.
        if is_wide || self.places.len() > 1 {
            table.iter_mut().fold(0, |below, word| std::mem::replace(word, *word << 1 | below) >> 63);
        }
        for (i, x) in terms() {
            let sum = &mut table[2 * i * len..][..len];
            if is_wide { sums.add_squares_of_strips(sum, x) } else { sums.add_product(sum, x, x) }
        }
        self.take_table(a, 2 * self.degree - 1 + shift);
    }

    /// Reduces so many rows of the table into `out`, and clears it. From the top down, each term past the basis is
    /// replaced by lower ones.
    fn take_table(&mut self, out: &mut [u64], rows: usize) {
        let (sums, len, row) = (self.sums, self.sums.sum_words(), 2 * self.rank - 1);
        for i in (0..rows).rev() {
            runtime::tick(self.places.len() * self.rank * sums.words() * sums.words() / 2);
            for j in (0..row).rev() {
                let (below, sum) = self.table.split_at_mut((i * row + j) * len);
                let (rule, first) = match (j.checked_sub(self.rank), i.checked_sub(self.degree)) {
                    (Some(j), _) => (&self.z_rule, i * row + j),
                    (None, Some(i)) => (&self.x_rule, i * row + j),
                    (None, None) => {
                        sums.reduce(&mut out[(i * self.rank + j) * sums.words()..], sum);
                        continue;
                    }
                };
                sums.reduce(&mut self.digit, sum);
                rule.iter().for_each(|(place, c)| {
                    sums.add_product(&mut below[(first + place) * len..], &self.digit, c)
                });
            }
        }
        self.table[..rows * row * len].fill(0);
    }
}

impl Zn {
    /// Whether [`Self::algebra_power`] serves this dimension over Z/n and this exponent, and is the fastest way.
    pub fn suits_an_algebra(&self, dimension: usize, exponent: &[u64]) -> bool {
        self.limbs[0] % 2 == 1
            && (2..tuning().integer_transform_words).contains(&self.width())
            && (1..=tuning().algebra_dimension.at(self.bits())).contains(&dimension)
            && (exponent.len() > 1 || exponent.first().is_some_and(|&e| e >> 16 > 0))
    }

    /// The coordinates of a^exponent, for a reduced a and an exponent of at least 1. The tails are M and f without their
    /// leading terms. Without a z, that of M is empty.
    pub fn algebra_power(&self, z_tail: &[u64], x_tail: &[u64], a: &[u64], exponent: &[u64]) -> List<u64> {
        let mut algebra = Algebra::new(self, z_tail, x_tail);
        let (mut base, a, one) = (algebra.element(a), limbs::trim(a), algebra.rank * self.width());
        if a.len() == one + 1 && a[one] == 1 && limbs::is_zero(&a[..one]) {
            // The product by x is a shift of the square.
            let exponent = limbs::trim(exponent);
            let below_top = 64 * exponent.len() - 1 - exponent[exponent.len() - 1].leading_zeros() as usize;
            (0..below_top)
                .rev()
                .for_each(|i| algebra.square(&mut base, (exponent[i / 64] >> (i % 64) & 1) as usize));
            return algebra.coordinates(&base);
        }
        let window = if algebra.degree > 4 && a.len() <= 2 * one { 1 } else { window_for(exponent) };
        let algebra = RefCell::new(algebra);
        let found = power(&base, exponent, window, |x, y| match y {
            Some(y) => algebra.borrow_mut().multiply(x, y),
            None => algebra.borrow_mut().square(x, 0),
        });
        algebra.into_inner().coordinates(&found.expect("the exponent is not 0"))
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::{BigRng010, BigUint};

    use crate::arith::tests::from_words;
    use crate::arith::{Natural, Zn};
    use crate::runtime::fixed_random;

    /// The product of two tables of coefficients of z^j·x^i, with each term past the basis replaced in turn.
    fn naive_product(
        n: &BigUint,
        m: &[BigUint],
        f: &[BigUint],
        a: &[BigUint],
        b: &[BigUint],
    ) -> Vec<BigUint> {
        let rank = m.len().max(1);
        let degree = f.len() / rank;
        let mut table = vec![vec![BigUint::ZERO; 2 * rank]; 2 * degree];
        for ((s, a), (t, b)) in a.iter().enumerate().flat_map(|a| b.iter().enumerate().map(move |b| (a, b))) {
            table[s / rank + t / rank][s % rank + t % rank] += a * b;
        }
        for (i, j) in (0..2 * degree).flat_map(|i| (0..2 * rank).map(move |j| (i, j))).rev() {
            let minus = n - &table[i][j] % n;
            if j >= rank {
                m.iter().enumerate().for_each(|(t, c)| table[i][j - rank + t] += &minus * c);
            } else if i >= degree {
                f.iter()
                    .enumerate()
                    .for_each(|(t, c)| table[i - degree + t / rank][j + t % rank] += &minus * c);
            }
        }
        (0..f.len()).map(|t| &table[t / rank][t % rank] % n).collect()
    }

    /// The moduli and coordinates of all ones make every carry.
    #[test]
    fn powers_agree_with_repeated_products() {
        let mut random = fixed_random();
        for case in 0..400u64 {
            let bits = 64 * [2, 3, 4, 5, 7, 8, 9, 12, 14, 17][case as usize % 10]
                - [0, 0, 1, 63][case as usize / 10 % 4];
            let top = BigUint::from(1u32) << (bits - 1);
            let n = if case % 3 == 0 {
                &top * 2u32 - 1u32
            } else {
                random.random_biguint(bits) | top | BigUint::from(1u32)
            };
            let (rank, degree) = [(1, 1), (1, 2), (1, 3), (2, 1), (2, 3), (3, 2), (1, 6)][case as usize % 7];
            let mut row = |len: usize, extreme: BigUint| -> Vec<_> {
                let entry = |t| {
                    if case % 9 == 0 {
                        extreme.clone()
                    } else {
                        random.random_biguint_below(&n) * u32::from(t != 1 || case % 2 == 0)
                    }
                };
                (0..len).map(entry).collect()
            };
            let (m, f) = (row(if rank > 1 { rank } else { 0 }, 1u32.into()), row(rank * degree, 1u32.into()));
            let mut a = row(rank * degree, &n - 1u32);
            if case % 11 < 4 && degree > 1 {
                a.iter_mut()
                    .enumerate()
                    .skip(case as usize % 2)
                    .for_each(|(t, c)| *c = u32::from(t == rank).into());
            }
            let zn = Zn::new(Natural::from(&n));
            let words = |row: &[BigUint]| -> Vec<_> {
                row.iter().flat_map(|c| Natural::from(c).to_words(zn.width())).collect()
            };
            let exponent = if case % 13 == 0 { 0x9b3d5 + case } else { 1 + case % 23 };
            let expected = (0..exponent.ilog2()).rev().fold(a.clone(), |x, i| {
                let square = naive_product(&n, &m, &f, &x, &x);
                if exponent >> i & 1 == 1 { naive_product(&n, &m, &f, &square, &a) } else { square }
            });
            let found = zn.algebra_power(&words(&m), &words(&f), &words(&a), &[exponent]);
            assert_eq!(found.chunks(zn.width()).map(from_words).collect::<Vec<_>>(), expected, "case {case}");
        }
    }
}
