//! Short polynomials modulo one word, on the stack.
//!
//! At this size, allocation and the choice of an algorithm would cost more than the arithmetic.

use super::Poly;
use crate::integer::Word;
use crate::integer::limbs::Column;
use crate::ring::Ring;
use crate::work;

/// The most coefficients in an operand. A product of two fits a [`Short`].
pub const OPERAND: usize = 17;

/// The coefficients from `len` on are 0, and the one before is not.
#[derive(Clone, Copy)]
pub struct Short {
    pub len: usize,
    pub coefficients: [u64; 2 * OPERAND],
}

impl Short {
    pub const ZERO: Self = Self { len: 0, coefficients: [0; _] };

    #[inline]
    pub fn from_fn(len: usize, mut coefficient: impl FnMut(usize) -> u64) -> Self {
        let mut f = Self { len, ..Self::ZERO };
        (0..len).for_each(|i| f.coefficients[i] = coefficient(i));
        f.trim();
        f
    }

    pub fn monomial(degree: usize) -> Self {
        Self::from_fn(degree + 1, |i| u64::from(i == degree))
    }

    #[inline]
    fn trim(&mut self) {
        while self.len > 0 && self.coefficients[self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.coefficients[..self.len]
    }

    pub fn degree(&self) -> usize {
        self.len.saturating_sub(1)
    }

    pub fn to_poly(self) -> Poly {
        Poly::new(self.words().to_vec(), 1)
    }
}

impl From<&Poly> for Short {
    fn from(f: &Poly) -> Self {
        Self::from_fn(f.words.len(), |i| f.words[i])
    }
}

/// Z/n for [`Short`] polynomials.
#[derive(Clone, Copy)]
pub struct ShortRing {
    pub word: Word,
    /// Whether every sum of products fits one word.
    is_narrow: bool,
}

impl Ring {
    /// This ring as a [`ShortRing`], if it is one and operands of this length fit.
    #[inline]
    pub fn short(&self, len: usize) -> Option<ShortRing> {
        self.zn().filter(|_| len <= OPERAND)?.word().map(|&word| ShortRing::new(word))
    }
}

impl ShortRing {
    pub fn new(word: Word) -> Self {
        Self { word, is_narrow: word.sums_fit(2 * OPERAND) }
    }

    #[inline(always)]
    pub fn dot(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        if self.is_narrow {
            return self.word.reduce(pairs.map(|(a, b)| a * b).sum());
        }
        let mut sum = Column::default();
        pairs.for_each(|(a, b)| sum.add_product(a, b));
        self.word.reduce_column(sum)
    }

    pub fn add(&self, a: &Short, b: &Short) -> Short {
        Short::from_fn(a.len.max(b.len), |i| self.word.add(a.coefficients[i], b.coefficients[i]))
    }

    pub fn sub(&self, a: &Short, b: &Short) -> Short {
        Short::from_fn(a.len.max(b.len), |i| self.word.sub(a.coefficients[i], b.coefficients[i]))
    }

    /// The product over Z, when that fits.
    #[inline(always)]
    fn unreduced_product(a: &Short, b: &Short) -> Short {
        let mut c = Short { len: (a.len + b.len).saturating_sub(1), ..Short::ZERO };
        for (i, &a) in a.words().iter().enumerate() {
            c.coefficients[i..]
                .iter_mut()
                .zip(b.words())
                .for_each(|(c, &b)| *c += a as u32 as u64 * (b as u32 as u64));
        }
        c
    }

    pub fn mul(&self, a: &Short, b: &Short) -> Short {
        work::tick(32 + a.len * b.len);
        if self.is_narrow {
            let c = Self::unreduced_product(a, b);
            return Short::from_fn(c.len, |i| self.word.reduce(c.coefficients[i]));
        }
        Short::from_fn((a.len + b.len).saturating_sub(1), |n| {
            let terms = (n + 1).saturating_sub(b.len)..a.len.min(n + 1);
            self.dot(terms.map(|i| (a.coefficients[i], b.coefficients[n - i])))
        })
    }

    /// Leaves the remainder by a monic f in a, and hands each digit of the quotient to `digit`.
    /// In a narrow ring, a may be an unreduced product.
    #[inline(always)]
    fn divide(&self, a: &mut Short, f: &Short, mut digit: impl FnMut(usize, u64)) {
        let (word, n) = (&self.word, f.degree());
        for i in (0..a.len.saturating_sub(n)).rev() {
            let q = word.reduce(std::mem::take(&mut a.coefficients[i + n]));
            let terms = a.coefficients[i..i + n].iter_mut().zip(f.words());
            if self.is_narrow {
                terms.for_each(|(a, &f)| *a += word.sub(0, q) as u32 as u64 * (f as u32 as u64));
            } else {
                terms.for_each(|(a, &f)| *a = word.sub(*a, word.mul(q, f)));
            }
            digit(i, q);
        }
        a.len = a.len.min(n);
        a.coefficients[..a.len].iter_mut().for_each(|a| *a = word.reduce(*a));
        a.trim();
    }

    pub fn quotient(&self, mut a: Short, f: &Short) -> Short {
        let mut quotient = Short { len: a.len.saturating_sub(f.degree()), ..Short::ZERO };
        self.divide(&mut a, f, |i, q| quotient.coefficients[i] = q);
        quotient
    }

    /// a·b modulo a monic f.
    pub fn mul_mod(&self, a: &Short, b: &Short, f: &Short) -> Short {
        work::tick(32 + 2 * a.len * b.len);
        let mut c = if self.is_narrow { Self::unreduced_product(a, b) } else { self.mul(a, b) };
        self.divide(&mut c, f, |_, _| ());
        c
    }

    /// a^exponent mod f, for an exponent of at least 1.
    pub fn pow_mod(&self, a: &Short, exponent: u64, f: &Short) -> Short {
        let a = self.mul_mod(a, &Short::monomial(0), f);
        (0..exponent.ilog2()).rev().fold(a, |power, bit| {
            let square = self.mul_mod(&power, &power, f);
            if exponent >> bit & 1 == 1 { self.mul_mod(&a, &square, f) } else { square }
        })
    }

    /// f divided by c.
    fn unscaled(&self, f: &Short, c: u64) -> Short {
        let inverse = self.word.inverse(c).expect("the ring is a field");
        Short::from_fn(f.len, |i| self.word.mul(f.coefficients[i], inverse))
    }

    /// a ← s·a + t·x^shift·b.
    #[inline(always)]
    fn combine(&self, a: &mut Short, s: u64, t: u64, shift: usize, b: &Short) {
        a.len = a.len.max(b.len + shift);
        let (low, high) = a.coefficients[..a.len].split_at_mut(shift);
        low.iter_mut().for_each(|a| *a = self.word.mul(*a, s));
        high.iter_mut().zip(&b.coefficients).for_each(|(a, &b)| *a = self.dot([(s, *a), (t, b)].into_iter()));
        a.trim();
    }

    /// Euclid's algorithm without inversions, on pairs of a remainder and, if wanted, its cofactor.
    #[inline(always)]
    fn euclid<'a, const N: usize>(
        &self,
        mut a: &'a mut [Short; N],
        mut b: &'a mut [Short; N],
    ) -> &'a [Short; N] {
        work::tick(32 + 2 * a[0].len * b[0].len);
        while b[0].len > 1 {
            while let Some(shift) = a[0].len.checked_sub(b[0].len) {
                let (s, t) =
                    (b[0].coefficients[b[0].degree()], self.word.n - a[0].coefficients[a[0].degree()]);
                (0..N).for_each(|i| self.combine(&mut a[i], s, t, shift, &b[i]));
            }
            (a, b) = (b, a);
        }
        if b[0].len == 0 { a } else { b }
    }

    /// The monic gcd, over a field.
    pub fn gcd(&self, a: Short, b: Short) -> Short {
        match self.euclid(&mut [a], &mut [b]) {
            [gcd] if gcd.len <= 1 => Short::from_fn(gcd.len, |_| 1),
            [gcd] => self.unscaled(gcd, gcd.coefficients[gcd.degree()]),
        }
    }

    /// 1/a mod f over a field, for a prime to f.
    pub fn inverse_mod(&self, a: Short, f: &Short) -> Short {
        let [constant, cofactor] = *self.euclid(&mut [a, Short::monomial(0)], &mut [*f, Short::ZERO]);
        self.unscaled(&cofactor, constant.coefficients[0])
    }
}
