//! Division with remainder by a polynomial whose leading coefficient is a unit.

use super::binary::PackedRing;
use super::binary::short::{Divisor, ShortBinary};
use super::storage::Storage;
use super::{DensePoly, Modulus};
use crate::backend::tuning;
use crate::poly::PolyRing;
use crate::ring::doubling_precisions;
use crate::runtime::List;

impl PolyRing {
    pub fn div_rem(&self, a: &DensePoly, b: &DensePoly) -> (DensePoly, DensePoly) {
        self.debug_check([a, b]);
        let (degree, quotient_len) = (b.degree(), a.len().saturating_sub(b.degree()));
        if quotient_len == 0 {
            return (self.zero(), a.clone());
        }
        if self.is_binary() && quotient_len.min(degree) >= tuning().packed_division {
            if a.len() <= ShortBinary::MOST_COEFFICIENTS {
                let (quotient, remainder) =
                    Divisor::new(&ShortBinary.convert(b)).div_rem(&ShortBinary.convert(a));
                return (ShortBinary.to_dense(&quotient), ShortBinary.to_dense(&remainder));
            }
            let bits = PackedRing::BINARY;
            let (quotient, remainder) = bits.div_rem(&bits.pack(a.words()), &bits.pack(b.words()));
            return (bits.to_poly(&quotient, a.layout()), bits.to_poly(&remainder, a.layout()));
        }
        if self.divides_by_schoolbook(quotient_len, degree) {
            return self.schoolbook_div_rem(a.words.clone(), b);
        }
        if quotient_len > tuning().division_in_passes * degree && b.is_monic() {
            return Modulus::new(self, b.clone()).div_rem(a);
        }
        let quotient = self.newton_quotient(a, b);
        let remainder = self.known_remainder(a, &quotient, b);
        (quotient, remainder)
    }

    pub fn quotient(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.debug_check([a, b]);
        // Only as many top coefficients of b matter as the quotient has.
        let quotient_len = a.len().saturating_sub(b.degree());
        let unused = b.len().saturating_sub(quotient_len.max(1));
        if unused > 0 {
            self.quotient(&a.shifted_down(unused), &b.shifted_down(unused))
        } else if quotient_len > tuning().division_in_passes * b.degree()
            || self.is_binary()
            || self.divides_by_schoolbook(quotient_len, b.degree())
        {
            self.div_rem(a, b).0
        } else {
            self.newton_quotient(a, b)
        }
    }

    pub fn remainder(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.div_rem(a, b).1
    }

    /// a/b, if b divides a.
    pub fn exact_quotient(&self, a: &DensePoly, b: &DensePoly) -> Option<DensePoly> {
        let (quotient, remainder) = self.div_rem(a, b);
        remainder.is_zero().then_some(quotient)
    }

    /// The greatest v ≤ cap with g^v | f, and f/g^v. Here f ≠ 0, and g is monic and not constant.
    pub fn remove_factor(&self, f: &DensePoly, g: &DensePoly, cap: usize) -> (usize, DensePoly) {
        if g.support().next() == Some(g.degree()) {
            let v = (f.support().next().unwrap_or(0) / g.degree()).min(cap);
            return (v, f.shifted_down(v * g.degree()));
        }
        let Some(quotient) = (cap > 0).then(|| self.exact_quotient(f, g)).flatten() else {
            return (0, f.clone());
        };
        let (pairs, rest) = if quotient.degree() < 2 * g.degree() {
            (0, quotient)
        } else {
            self.remove_factor(&quotient, &self.mul(g, g), (cap - 1) / 2)
        };
        match self.exact_quotient(&rest, g) {
            Some(quotient) if 2 * pairs + 1 < cap => (2 * pairs + 2, quotient),
            _ => (2 * pairs + 1, rest),
        }
    }

    pub(super) fn divides_by_schoolbook(&self, quotient_len: usize, degree: usize) -> bool {
        match self.zn() {
            Some(zn) => quotient_len.min(degree) < tuning().newton_division.at(zn.bits()),
            None => quotient_len < tuning().extension_newton_division || degree < 2,
        }
    }

    /// For a dividend at least as long as b.
    pub(super) fn schoolbook_div_rem(&self, mut words: List<u64>, b: &DensePoly) -> (DensePoly, DensePoly) {
        self.divide_in_place(&mut words, b);
        let quotient = words.split_off(b.words.len() - b.width());
        (self.poly(quotient), self.poly(words))
    }

    /// Leaves the remainder below the degree of b, and the quotient from there on.
    pub(super) fn divide_in_place(&self, a: &mut [u64], b: &DensePoly) {
        let lead_inverse =
            (!b.is_monic()).then(|| self.invert(&b.lead()).expect("the leading coefficient is a unit"));
        if let Some(zn) = self.zn() {
            return zn.schoolbook_divide(a, &b.words, lead_inverse.as_ref().map(|inverse| inverse.words()));
        }
        let (width, degree) = (b.width(), b.degree());
        for i in (0..a.len() / width - degree).rev() {
            let (low, top) = a[i * width..][..(degree + 1) * width].split_at_mut(degree * width);
            if let Some(inverse) = &lead_inverse {
                let digit = self.convolve(top, &inverse.words, 0..1);
                top.copy_from_slice(&digit);
            }
            if degree > 0 {
                self.ground().add_row(low, &self.convolve(&b.words[..degree * width], top, 0..degree), true);
            }
        }
    }

    /// ⌊a/b⌋ = rev(rev a / rev b), as power series.
    pub(super) fn newton_quotient(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        let len = a.len() - b.degree();
        self.mul_range(&a.shifted_down(b.degree()), &self.reciprocal(b, len), len - 1..usize::MAX)
    }

    /// ⌊x^(deg b + len − 1)/b⌋, which has `len` coefficients.
    pub(super) fn reciprocal(&self, b: &DensePoly, len: usize) -> DensePoly {
        let top = b.shifted_down(b.len().saturating_sub(len));
        self.series_inverse(&top.reversed(top.len()), len).reversed(len)
    }

    /// 1/f mod x^len, by Newton's iteration. f(0) is a unit.
    pub fn series_inverse(&self, f: &DensePoly, len: usize) -> DensePoly {
        let mut inverse: DensePoly =
            self.invert(&f.coefficient(0)).expect("the constant term is a unit").into();
        for step in doubling_precisions(len).windows(2) {
            let error = self.mul_range(f, &inverse, step[0]..step[1]);
            inverse = self
                .sub(&inverse, &self.mul_range(&error, &inverse, 0..step[1] - step[0]).shifted_up(step[0]));
        }
        inverse
    }

    /// a − q·b, which is known to have a degree below that of b.
    pub(super) fn known_remainder(&self, a: &DensePoly, quotient: &DensePoly, b: &DensePoly) -> DensePoly {
        self.sub(&a.slice(0..b.degree()), &self.mul_range(quotient, b, 0..b.degree()))
    }

    /// f mod x^n − 1. The upper half is added to the lower, cut at a multiple of n, until n coefficients are left.
    pub fn folded(&self, f: &DensePoly, n: usize) -> DensePoly {
        let (mut words, period) = (f.words.clone(), n * f.width());
        while words.len() > period {
            let cut = words.len().div_ceil(2).next_multiple_of(period);
            let (low, high) = words.split_at_mut(cut);
            self.ground().add_row(low, high, false);
            words.truncate(cut);
        }
        self.poly(words)
    }
}
