//! Products over an extension base\[z\]/M, by Kronecker's substitution x = z^(2d − 1), where d = deg M.
//!
//! A coefficient is *spread* over a slot of 2d − 1 elements of the base, which has room for a product of
//! two. After one product over the base, the slots are *gathered*: each is reduced mod M.

use std::ops::Range;

use super::Modulus;
use crate::arith::transform::{Shape, Spectrum, Transformer};
use crate::arith::{LinearMap, Zn};
use crate::backend::tuning;
use crate::ring::CoefficientRing;
use crate::runtime::{List, ToList};

/// Here the modulus is M, and a coefficient is a residue with all its d places.
impl Modulus {
    fn slot(&self) -> usize {
        2 * self.degree() - 1
    }

    /// The base, if it is Z/n and d is small enough that a linear map beats the fast algorithms.
    fn base_for_maps(&self) -> Option<&Zn> {
        self.ring().zn().filter(|zn| self.degree() <= tuning().linear_map_rank.at(zn.bits()))
    }

    fn spread(&self, a: &[u64]) -> List<u64> {
        let (width, slot) = (self.degree() * self.ring().width(), self.slot() * self.ring().width());
        let mut words = List::zeros((a.len() / width * slot).saturating_sub(slot - width));
        words.chunks_mut(slot).zip(a.chunks_exact(width)).for_each(|(slot, c)| copy(slot, c));
        words
    }

    fn gather(&self, mut slots: List<u64>) -> List<u64> {
        if let Some(zn) = self.base_for_maps() {
            return zn.images(self.reduction(zn), &slots);
        }
        let (width, slot) = (self.degree() * self.ring().width(), self.slot() * self.ring().width());
        let count = slots.len() / slot;
        for i in 0..count {
            self.reduce_in_place(&mut slots[i * slot..][..slot]);
            slots.copy_within(i * slot..i * slot + width, i * width);
        }
        slots.truncate(count * width);
        slots
    }

    /// The map from a slot to its residue.
    fn reduction(&self, zn: &Zn) -> &LinearMap {
        let make = || Box::new(zn.linear_map(&self.high_powers(zn), self.degree()).after_identity());
        self.reduction.get_or_init(make)
    }

    /// The coefficients in `range` of a·b, for nonempty rows of coefficients and a range within the product.
    pub(super) fn kronecker_product(&self, a: &[u64], b: &[u64], range: Range<usize>) -> List<u64> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let (base, width) = (self.ring(), self.degree() * self.ring().width());
        if let Some(zn) = self.base_for_maps()
            && short.len() == width
            && range.len() >= tuning().linear_map_uses
        {
            // The product by one element c is linear over the base, with the rows z^i·c.
            let map = zn.linear_map(&self.shifts(zn, short, self.degree()), self.degree());
            return zn.images(&map, &long[range.start * width..range.end * width]);
        }
        let wanted = range.start * self.slot()..range.end * self.slot();
        self.gather(if long.len() == width {
            base.convolve(a, b, wanted)
        } else if std::ptr::eq(a, b) {
            let a = self.spread(a);
            base.convolve(&a, &a, wanted)
        } else {
            base.convolve(&self.spread(a), &self.spread(b), wanted)
        })
    }

    /// c, z·c, z²·c, … mod M, end to end.
    pub(super) fn shifts(&self, zn: &Zn, c: &[u64], count: usize) -> List<u64> {
        let (step, tail) = (zn.width(), &self.poly().words()[..c.len()]);
        let (mut rows, mut minus_top) = (c.to_list(), List::zeros(step));
        rows.resize(count * c.len(), 0);
        for i in 1..count {
            let (before, row) = rows[(i - 1) * c.len()..][..2 * c.len()].split_at_mut(c.len());
            let (rest, top) = before.split_at(c.len() - step);
            row[step..].copy_from_slice(rest);
            minus_top.fill(0);
            zn.add_row(&mut minus_top, top, true);
            zn.add_multiple(row, tail, &minus_top);
        }
        rows
    }
}

/// As many words as both have. For a few words, this beats a call of `memcpy`.
#[inline(always)]
fn copy(to: &mut [u64], from: &[u64]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// Transforms over Z/n, or over an extension of it. Lengths and ranges count the ring's own coefficients.
pub(super) struct SlotTransformer<'a> {
    pub transformer: Transformer<'a>,
    pub relation: Option<&'a Modulus>,
}

impl SlotTransformer<'_> {
    pub fn forward(&self, a: &[u64], shape: Shape) -> Spectrum {
        match self.relation {
            Some(relation) => self.transformer.forward(&relation.spread(a), shape),
            None => self.transformer.forward(a, shape),
        }
    }

    /// The values of a, and those of b unless it is the same slice.
    pub fn forward_both(&self, a: &[u64], b: &[u64], shape: Shape) -> (Spectrum, Option<Spectrum>) {
        match self.relation {
            Some(_) if std::ptr::eq(a, b) => (self.forward(a, shape), None),
            Some(relation) => self.transformer.forward_both(&relation.spread(a), &relation.spread(b), shape),
            None => self.transformer.forward_both(a, b, shape),
        }
    }

    pub fn backward(&self, product: Spectrum, range: Range<usize>) -> List<u64> {
        let Some(relation) = self.relation else { return self.transformer.backward(product, range) };
        relation.gather(
            self.transformer.backward(product, range.start * relation.slot()..range.end * relation.slot()),
        )
    }
}

impl<'a> std::ops::Deref for SlotTransformer<'a> {
    type Target = Transformer<'a>;

    fn deref(&self) -> &Transformer<'a> {
        &self.transformer
    }
}

impl CoefficientRing {
    /// The elements of Z/n that one coefficient takes in a transform. `None` for a tower, and for packed bits.
    pub(super) fn transform_slot(&self) -> Option<usize> {
        let Some(relation) = self.relation() else { return Some(1) };
        (relation.ring().zn().is_some() && self.packed().is_none()).then(|| relation.slot())
    }
}
