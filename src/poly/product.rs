//! The product, and the choice of its algorithm.

use std::ops::Range;

use super::DensePoly;
use super::binary::PackedRing;
use crate::arith::transform::{Plan, Shape};
use crate::arith::{Zn, limbs};
use crate::backend::tuning;
use crate::poly::PolyRing;
use crate::ring::{Arithmetic, CoefficientRing};
use crate::runtime::List;

impl PolyRing {
    pub fn mul(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.mul_range(a, b, 0..usize::MAX)
    }

    /// The coefficients in `range` of a·b, moved down to x^0.
    pub fn mul_range(&self, a: &DensePoly, b: &DensePoly, range: Range<usize>) -> DensePoly {
        self.debug_check([a, b]);
        let (a_len, b_len) = (a.len().min(range.end), b.len().min(range.end));
        let end = range.end.min((a_len + b_len).saturating_sub(1));
        if a_len == 0 || b_len == 0 || range.start >= end {
            return self.zero();
        }
        self.poly(self.convolve(
            &a.words[..a_len * a.width()],
            &b.words[..b_len * b.width()],
            range.start..end,
        ))
    }
}

impl CoefficientRing {
    /// [`PolyRing::mul_range`] on nonempty rows of coefficients, for a range within the product.
    pub fn convolve(&self, a: &[u64], b: &[u64], range: Range<usize>) -> List<u64> {
        match self.arithmetic() {
            Arithmetic::Quotient { relation, .. } => match self.packed() {
                Some(packed) => packed.convolve(a, b, range),
                None => relation.kronecker_product(a, b, range),
            },
            Arithmetic::Integers(zn) => {
                let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
                if short.len() == zn.width() && range.len() * zn.width() == long.len() {
                    let mut words = List::zeros(long.len());
                    zn.add_multiple(&mut words, long, short);
                    words
                } else if short.len() < tuning().transform_product.at(zn.bits()) * zn.width() {
                    zn.schoolbook_product(short, long, range)
                } else if self.is_binary() && short.len() <= tuning().binary_product_length {
                    PackedRing::BINARY.convolve(short, long, range)
                } else {
                    transform_product(zn, short, long, range)
                }
            }
        }
    }
}

pub(super) fn transform_product(zn: &Zn, short: &[u64], long: &[u64], range: Range<usize>) -> List<u64> {
    let (short_len, long_len) = (short.len() / zn.width(), long.len() / zn.width());
    let Some(plan) = Plan::new(zn, short_len, long_len, 1) else {
        return packed_product(zn, short, long, range);
    };
    // Modulo x^size ± 1 the top of the product wraps round, harmlessly if it stays below the range.
    let len = short_len + long_len - 1;
    let cyclic = Shape::cyclic((len - range.start).max(range.end).max(long_len));
    let shape = if cyclic.size() < len { cyclic } else { Shape::covering(len) };
    plan.over(zn).convolve(short, long, shape, range)
}

/// Kronecker's substitution: one product of integers, with room for each coefficient over Z.
fn packed_product(zn: &Zn, a: &[u64], b: &[u64], range: Range<usize>) -> List<u64> {
    let width = zn.width();
    let used = |a: &[u64]| a.chunks_exact(width).map(|c| limbs::trim(c).len()).max().unwrap_or(0);
    let slot = used(a) + used(b) + 1;
    let pack = |a: &[u64]| {
        let mut words = List::zeros(a.len() / width * slot);
        for (to, c) in words.chunks_exact_mut(slot).zip(a.chunks_exact(width).map(limbs::trim)) {
            to[..c.len()].copy_from_slice(c);
        }
        words
    };
    let mut product = limbs::product(&pack(a), &pack(b));
    product.resize(range.end * slot, 0);
    let mut words = List::zeros(range.len() * width);
    zn.reduce_each(&mut words, &product[range.start * slot..], slot);
    words
}
