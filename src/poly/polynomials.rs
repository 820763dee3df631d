//! What half-gcd and composition ask of a way to store R\[x\].

use std::ops::Range;

use super::{DensePoly, PolyRing};

pub trait Polynomials: Sync {
    type Poly: Clone + Send + Sync;

    fn zero(&self) -> Self::Poly;
    /// x^degree.
    fn monomial(&self, degree: usize) -> Self::Poly;
    /// The number of coefficients.
    fn len(&self, f: &Self::Poly) -> usize;
    /// The words that f takes.
    fn size(&self, f: &Self::Poly) -> usize;
    /// The coefficients in `range`, moved down to x^0.
    fn slice(&self, f: &Self::Poly, range: Range<usize>) -> Self::Poly;
    /// a + x^n·b.
    fn add_shifted(&self, a: Self::Poly, b: &Self::Poly, n: usize) -> Self::Poly;
    fn mul(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
}

impl Polynomials for PolyRing {
    type Poly = DensePoly;

    fn zero(&self) -> DensePoly {
        self.zero()
    }

    fn monomial(&self, degree: usize) -> DensePoly {
        self.monomial(degree)
    }

    fn len(&self, f: &DensePoly) -> usize {
        f.len()
    }

    fn size(&self, f: &DensePoly) -> usize {
        f.words().len()
    }

    fn slice(&self, f: &DensePoly, range: Range<usize>) -> DensePoly {
        f.slice(range)
    }

    fn add_shifted(&self, a: DensePoly, b: &DensePoly, n: usize) -> DensePoly {
        self.debug_check([&a, b]);
        let (mut words, start) = (a.into_words(), n * self.width());
        words.resize(words.len().max(start + b.words().len()), 0);
        self.ground().add_row(&mut words[start..], b.words(), false);
        self.poly(words)
    }

    fn mul(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.mul(a, b)
    }
}
