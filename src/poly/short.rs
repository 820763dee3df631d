//! Short polynomials modulo one word, on the stack.
//!
//! At this size, allocation and the choice of an algorithm would cost more than the arithmetic.

use super::{DensePoly, PolyRing};
use crate::arith::WordModulus;
use crate::arith::limbs::{
    Column, {self},
};
use crate::backend::Backend;
use crate::ring::Layout;
use crate::runtime;
use crate::runtime::ToList;
use crate::simd::rows::{
    SumReducer, {self},
};
use crate::simd::small;

/// The coefficients of a residue, and then zeros.
pub type Row<const N: usize> = [u64; N];

/// The coefficients from `len` on are 0, and the one before is not.
#[derive(Clone, PartialEq)]
pub struct Short<const N: usize> {
    pub len: usize,
    pub coefficients: Row<N>,
}

impl<const N: usize> Short<N> {
    pub const ZERO: Self = Self { len: 0, coefficients: [0; _] };

    #[inline(always)]
    pub fn new(words: &[u64]) -> Self {
        let mut f = Self { len: limbs::trim(words).len(), ..Self::ZERO };
        f.coefficients[..words.len()].copy_from_slice(words);
        f
    }

    /// From a row that is 0 from `len` on.
    #[inline(always)]
    pub fn of_row(coefficients: Row<N>, len: usize) -> Self {
        Self { len: limbs::trim(&coefficients[..len]).len(), coefficients }
    }

    /// Coefficient by coefficient, for an operation that takes (a, 0) to a.
    #[inline(always)]
    pub fn zip_with(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut row = self.coefficients;
        row.iter_mut().zip(other.words()).for_each(|(a, &b)| *a = operation(*a, b));
        Self::of_row(row, self.len.max(other.len))
    }

    #[inline]
    pub fn trim(&mut self) {
        self.len = limbs::trim(self.words()).len();
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.coefficients[..self.len]
    }

    pub fn degree(&self) -> usize {
        self.len.saturating_sub(1)
    }

    pub fn to_poly(&self, layout: Layout) -> DensePoly {
        DensePoly::new(self.words().to_list(), layout)
    }
}

/// Z/n for polynomials with up to `N` coefficients.
#[derive(Clone, Copy)]
pub struct ShortRing<'a, const N: usize> {
    pub word: &'a WordModulus,
    /// Present if every sum of products fits one word.
    pub(super) narrow: Option<&'a SumReducer>,
}

impl PolyRing {
    /// This ring as a [`ShortRing`], if it is one and polynomials of this length fit.
    #[inline]
    pub fn short<const N: usize>(&self, len: usize) -> Option<ShortRing<'_, N>> {
        let zn = self.zn().filter(|_| len <= N)?;
        Some(ShortRing { word: zn.word()?, narrow: zn.vector_sums(2 * N) })
    }
}

/// The terms a[i]·b[n − i] of the coefficient of x^n in a·b, as two rows for a dot product.
#[inline(always)]
pub fn terms<'a>(a: &'a [u64], b: &'a [u64], n: usize) -> (&'a [u64], &'a [u64]) {
    let (start, end) = ((n + 1).saturating_sub(b.len()), a.len().min(n + 1));
    if start < end { (&a[start..end], &b[n + 1 - end..n + 1 - start]) } else { (&[], &[]) }
}

impl<const N: usize> ShortRing<'_, N> {
    /// start + Σ a[i]·b[last − i] over each pair of rows.
    #[inline(always)]
    pub(super) fn dots<const M: usize>(&self, start: u64, rows: [(&[u64], &[u64]); M]) -> u64 {
        let (mut narrow_sum, mut sum) = (start, Column([start, 0, 0]));
        for (a, b) in rows {
            let pairs = a.iter().zip(b.iter().rev());
            if self.narrow.is_some() {
                for (a, b) in pairs {
                    narrow_sum += a * b;
                }
            } else {
                for (&a, &b) in pairs {
                    sum.add_product(a, b);
                }
            }
        }
        if self.narrow.is_some() { self.word.reduce(narrow_sum) } else { self.word.reduce_column(sum) }
    }

    /// Σ c[i]·rows[i], for rows that are 0 from `width` on.
    pub fn combination(&self, c: &[u64], rows: &[Row<N>], width: usize) -> Row<N> {
        let (mut out, len) = ([0; N], c.len().min(rows.len()));
        match self.narrow {
            Some(reducer) => small::combination(
                Backend::current(),
                &mut out,
                &c[..len],
                rows.as_flattened(),
                width,
                reducer,
            ),
            None => {
                for (j, out) in out[..width].iter_mut().enumerate() {
                    let mut sum = Column::default();
                    (0..len).for_each(|i| sum.add_product(c[i], rows[i][j]));
                    *out = self.word.reduce_column(sum);
                }
            }
        }
        out
    }

    /// a ← a·b, which must fit.
    pub fn multiply(&self, a: &mut Short<N>, b: &[u64]) {
        runtime::tick(32 + a.len * b.len());
        let len = a.len;
        a.len = (len + b.len()).saturating_sub(1);
        for n in (0..a.len).rev() {
            a.coefficients[n] = self.dots(0, [terms(&a.coefficients[..len], b, n)]);
        }
        a.trim();
    }

    /// a ← a/f, for a monic divisor f.
    pub fn divide(&self, a: &mut Short<N>, f: &Short<N>) {
        // From the top down, the quotient's digit is what the digits above it leave of a's.
        let (n, top) = (f.degree(), &mut a.coefficients[f.degree()..a.len]);
        for i in (0..top.len()).rev() {
            let known = self.dots(0, [terms(&top[i + 1..], &f.coefficients[..n], n.wrapping_sub(1))]);
            top[i] = self.word.sub(top[i], known);
        }
        a.coefficients.copy_within(n..a.len, 0);
        a.len -= n;
        a.coefficients[a.len..].fill(0);
    }

    /// a ← s·a + t·x^shift·b.
    #[inline(always)]
    fn combine(&self, a: &mut Short<N>, s: u64, t: u64, shift: usize, b: &Short<N>) {
        a.len = a.len.max(b.len + shift);
        let (low, high) = a.coefficients[..a.len].split_at_mut(shift);
        low.iter_mut().for_each(|a| *a = self.word.mul(*a, s));
        for (a, &b) in high.iter_mut().zip(&b.coefficients) {
            *a = self.dots(0, [(&[s, t], &[b, *a])]);
        }
        a.trim();
    }

    /// a ← l²·(a mod b), where l leads b and a is one longer: the usual step, with one reduction for both digits.
    #[inline(always)]
    fn cancel_two(&self, a: &mut Short<N>, b: &Short<N>) {
        let (word, n) = (self.word, b.degree());
        let (lead, minus_top) = (b.coefficients[n], word.n - a.coefficients[n + 1]);
        let next = self.dots(0, [(&[lead, minus_top], &[b.coefficients[n - 1], a.coefficients[n]])]);
        let c @ [scale, _, low] = [word.mul(lead, lead), word.mul(lead, minus_top), word.n - next];
        let (x, y) = (&mut a.coefficients[..n + 2], b.words());
        (x[0], x[n], x[n + 1]) = (self.dots(0, [(&[scale, low], &[y[0], x[0]])]), 0, 0);
        match self.narrow.filter(|_| n > 8 && word.n >> rows::PAIR_BITS == 0) {
            Some(reducer) => rows::combine_three(Backend::current(), &mut x[1..n], y, &y[1..], c, reducer),
            None => (1..n).for_each(|i| x[i] = self.dots(0, [(&c, &[y[i], y[i - 1], x[i]])])),
        }
        a.trim();
    }

    /// Euclid's algorithm without inversions, on pairs of a remainder and, if wanted, its cofactor.
    /// Returns the last of them, divided by the leading coefficient of the gcd, and whether the gcd is 1.
    #[inline(always)]
    fn euclid<'a, const M: usize>(
        &self,
        mut a: &'a mut [Short<N>; M],
        mut b: &'a mut [Short<N>; M],
    ) -> (Short<N>, bool) {
        runtime::tick(32 + 2 * a[0].len * b[0].len);
        while b[0].len > 1 {
            if M == 1 && a[0].len == b[0].len + 1 {
                self.cancel_two(&mut a[0], &b[0]);
            }
            while let Some(shift) = a[0].len.checked_sub(b[0].len) {
                let (s, t) =
                    (b[0].coefficients[b[0].degree()], self.word.n - a[0].coefficients[a[0].degree()]);
                (0..M).for_each(|i| self.combine(&mut a[i], s, t, shift, &b[i]));
            }
            (a, b) = (b, a);
        }
        let last = if b[0].len == 0 { a } else { b };
        if M == 1 && last[0].len <= 1 {
            return (Short::new(&[1][..last[0].len]), last[0].len == 1);
        }
        let inverse = self.word.inverse(last[0].coefficients[last[0].degree()]).expect("the ring is a field");
        let (is_one, result) = (last[0].len == 1, &mut last[M - 1]);
        result.coefficients[..result.len].iter_mut().for_each(|c| *c = self.word.mul(*c, inverse));
        (result.clone(), is_one)
    }

    /// The monic gcd, over a field.
    pub fn gcd(&self, a: &[u64], b: &[u64]) -> Short<N> {
        self.euclid(&mut [Short::new(a)], &mut [Short::new(b)]).0
    }

    /// 1/a mod f over a field, if a is prime to f.
    pub fn inverse_mod(&self, a: &[u64], f: &[u64]) -> Option<Short<N>> {
        let (inverse, is_coprime) =
            self.euclid(&mut [Short::new(a), Short::new(&[1])], &mut [Short::new(f), Short::ZERO]);
        is_coprime.then_some(inverse)
    }
}
