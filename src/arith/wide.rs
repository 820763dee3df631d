//! [`FixedWidth`] modulo an n of two or more words, by Barrett's reduction.
//!
//! With B = 2^64, a width of w words and μ = ⌊B^(2w+1)/n⌋, the quotient of x < B^(2w+1) is at most
//! 3 above ⌊⌊x/B^(w−1)⌋·μ/B^(w+2)⌋, even when that product leaves out terms below B^(w+2).

use super::Zn;
use super::dot::FixedWidth;
use super::limbs::{
    Column, GUARD_WORDS, {self},
};
use super::zn::Reduction;
use crate::runtime::List;

/// Subtracts n from x, which has one word more, if that leaves x ≥ 0. Returns whether it did.
#[inline(always)]
fn subtract_once(x: &mut [u64], n: &[u64]) -> bool {
    let (low, top) = x[..=n.len()].split_at_mut(n.len());
    let (rest, is_negative) = top[0].overflowing_sub(limbs::sub(low, n).into());
    limbs::add_masked(low, n, u64::from(is_negative).wrapping_neg());
    top[0] = if is_negative { 0 } else { rest };
    !is_negative
}

/// Subtracts n from x, which has one word more, until x < n. Returns how often it did.
#[inline(always)]
pub(super) fn subtract_all(x: &mut [u64], n: &[u64]) -> u64 {
    let (top, mut count) = (n.len() - 1, 0);
    while (x[top + 1] != 0 || x[top] >= n[top]) && subtract_once(x, n) {
        count += 1;
    }
    count
}

#[inline(always)]
fn add_modulo(x: &mut [u64], y: &[u64], n: &[u64], subtract: bool) {
    let (x, y) = (&mut x[..n.len()], &y[..n.len()]);
    let is_negative = if subtract { limbs::sub(x, y) } else { limbs::add(x, y) != limbs::sub(x, n) };
    if n.len() <= 4 || is_negative {
        limbs::add_masked(x, n, u64::from(is_negative).wrapping_neg());
    }
}

/// n is `W` words, at most 4, and every loop over them is unrolled.
pub struct FewWords<'a, const W: usize>(pub &'a Zn);

/// Fills `$out` with a sum's words, where `$add` adds to `$sum` the terms in the column `$i`.
macro_rules! by_columns {
    ($out:expr, |$sum:ident, $i:ident| $add:expr) => {
        by_columns!($out, $sum, $i, $add, 0 1 2 3 4 5 6 7 8)
    };
    ($out:expr, $sum:ident, $i:ident, $add:expr, $($column:literal)*) => {{
        let (out, mut $sum) = (&mut $out, Column::default());
        $(if let Some(word) = out.get_mut($column) {
            let $i: usize = $column;
            $add;
            *word = $sum.shift_out();
        })*
    }};
}

impl<const W: usize> FewWords<'_, W> {
    /// out ← x mod n, for x in the first 2·W + 1 words.
    #[inline(always)]
    fn reduce_double(&self, out: &mut [u64], mut x: [u64; 9]) {
        let n = &self.0.limbs[..W];
        if let Reduction::Barrett(reciprocal) = &self.0.reduction {
            let (top, reciprocal) = (&x[W - 1..=2 * W], &reciprocal[..W + 2]);
            let (mut quotient, mut multiple) = ([0; 7], [0; 5]);
            by_columns!(quotient[..W + 3], |sum, i| sum.add_column(top, reciprocal, W + i));
            by_columns!(multiple[..=W], |sum, i| sum.add_column(&quotient[2..W + 3], n, i));
            limbs::sub(&mut x[..=W], &multiple[..=W]);
            subtract_all(&mut x, n);
        } else {
            x[W - 1] &= n[W - 1] - 1;
        }
        out[..W].copy_from_slice(&x[..W]);
    }
}

impl<const W: usize> FixedWidth for FewWords<'_, W> {
    #[inline(always)]
    fn width(&self) -> usize {
        W
    }

    #[inline]
    fn dot(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let a = a.as_chunks::<W>().0;
        let (b, mut x) = (&b.as_chunks::<W>().0[..a.len()], [0; 9]);
        by_columns!(x[..=2 * W], |sum, i| for (t, a) in a.iter().enumerate() {
            sum.add_column(a, &b[b.len() - 1 - t], i)
        });
        self.reduce_double(out, x);
    }

    #[inline(always)]
    fn add(&self, x: &mut [u64], y: &[u64], subtract: bool) {
        add_modulo(x, y, &self.0.limbs[..W], subtract);
    }

    fn reduce(&mut self, out: &mut [u64], x: &[u64]) {
        // Horner's rule on W + 1 words at a time, after as many as fit.
        let x =
            limbs::trim(if matches!(self.0.reduction, Reduction::Mask) { &x[..x.len().min(W)] } else { x });
        let (rest, top) = x.split_at(x.len().saturating_sub(2 * W + 1));
        self.reduce_double(out, std::array::from_fn(|i| top.get(i).copied().unwrap_or(0)));
        for piece in rest.rchunks(W + 1) {
            let mut x = [0; 9];
            x[..piece.len()].copy_from_slice(piece);
            x[piece.len()..][..W].copy_from_slice(out);
            self.reduce_double(out, x);
        }
    }
}

/// n is any number of words above one.
pub struct ManyWords<'a> {
    zn: &'a Zn,
    /// The number to reduce, and room for its quotient.
    x: List<u64>,
    scratch: List<u64>,
}

impl<'a> ManyWords<'a> {
    pub fn new(zn: &'a Zn) -> Self {
        Self { zn, x: List::new(), scratch: List::new() }
    }

    fn load(&mut self, x: &[u64], len: usize) {
        self.x.clear();
        self.x.extend_from_slice(x);
        self.x.resize(len, 0);
    }

    /// Leaves the remainder in `self.x`, which has more words than n, and adds the quotient to `quotient`.
    fn long_division(&mut self, quotient: &mut [u64]) {
        let Reduction::Barrett(reciprocal) = &self.zn.reduction else { unreachable!("a shift divides") };
        let (n, width) = (&self.zn.limbs, self.zn.width());
        let mut len = limbs::trim(&self.x).len();
        while len >= width {
            let start = len.saturating_sub(2 * width + 1);
            let x = &mut self.x[start..len.max(width + 1)];
            let guard = GUARD_WORDS.min(width + 2);
            let digits = x.len() - width + 1;
            self.scratch.clear();
            self.scratch.resize(guard + digits + width + 1, 0);
            let (estimate, multiple) = self.scratch.split_at_mut(guard + digits);
            limbs::add_product(estimate, &x[width - 1..], reciprocal, width + 2 - guard);
            limbs::add_product(multiple, &estimate[guard..], n, 0);
            limbs::sub(x, multiple);
            x[width + 1..].fill(0);
            let shortfall = subtract_all(x, n);
            if let Some(quotient) = quotient.get_mut(start..).filter(|words| !words.is_empty()) {
                limbs::add_and_carry(quotient, &estimate[guard..]);
                limbs::add_and_carry(quotient, &[shortfall]);
            }
            len = if start == 0 { 0 } else { start + width };
        }
    }

    /// out ← `self.x` mod n.
    fn reduce_loaded(&mut self, out: &mut [u64]) {
        self.long_division(&mut []);
        out[..self.width()].copy_from_slice(&self.x[..self.width()]);
    }

    /// Reduces as many words as n has, for an n that is a power of two.
    #[inline(always)]
    fn mask(&self, x: &mut [u64]) {
        x[self.width() - 1] &= self.zn.limbs[self.width() - 1] - 1;
    }

    /// x ← ⌊x/n⌋, for an n that is no power of two.
    pub fn divide(&mut self, x: &mut [u64]) {
        self.load(x, x.len().max(self.zn.width() + 1));
        x.fill(0);
        self.long_division(x);
    }

    /// What [`Self::divide`] left over.
    pub fn into_remainder(self) -> List<u64> {
        self.x
    }
}

impl FixedWidth for ManyWords<'_> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.zn.width()
    }

    fn dot(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.width();
        let terms = a.chunks_exact(width).zip(b.rchunks_exact(width));
        if let Reduction::Mask = self.zn.reduction {
            let out = &mut out[..width];
            out.fill(0);
            terms.for_each(|(a, b)| limbs::add_product(out, a, b, 0));
            return self.mask(out);
        }
        self.load(&[], 2 * width + 1);
        terms.for_each(|(a, b)| limbs::add_product(&mut self.x, a, b, 0));
        self.reduce_loaded(out);
    }

    #[inline]
    fn add(&self, x: &mut [u64], y: &[u64], subtract: bool) {
        let n = &self.zn.limbs;
        if let Reduction::Barrett(_) = self.zn.reduction {
            return add_modulo(x, y, n, subtract);
        }
        _ = if subtract { limbs::sub(&mut x[..n.len()], y) } else { limbs::add(&mut x[..n.len()], y) };
        self.mask(x);
    }

    fn reduce(&mut self, out: &mut [u64], x: &[u64]) {
        if let Reduction::Mask = self.zn.reduction {
            let (low, high) = out[..self.width()].split_at_mut(x.len().min(self.width()));
            low.copy_from_slice(&x[..low.len()]);
            high.fill(0);
            return self.mask(out);
        }
        self.load(x, x.len().max(self.width() + 1));
        self.reduce_loaded(out);
    }
}
