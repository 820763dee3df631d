//! Dot products modulo n with one reduction at the end, specialised by the size of n.

use super::limbs::{self, Column};
use super::zn::Reduction;
use super::{Word, Zn};

/// The element operations that the schoolbook loops are compiled against.
pub trait Residues {
    fn width(&self) -> usize;
    /// out ← Σ a[i]·b[last − i], as in a coefficient of a product.
    fn dot(&mut self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// x ← x ± y.
    fn add(&self, x: &mut [u64], y: &[u64], subtract: bool);
    /// out ← x mod n, for x of any length.
    fn reduce(&mut self, out: &mut [u64], x: &[u64]);
}

/// Evaluates the body with the [`Residues`] that suit `zn` and sums of up to `terms` products.
macro_rules! with_residues {
    ($zn:expr, $terms:expr, |$residues:ident| $body:expr) => {{
        use $crate::integer::dot::{OneWord, Words};
        macro_rules! run {
            ($value:expr) => {{
                let $residues = &mut $value;
                $body
            }};
        }
        match ($zn.word(), $zn.width()) {
            (Some(word), _) if word.sums_fit($terms) => run!(OneWord::<true>(*word)),
            (Some(word), _) => run!(OneWord::<false>(*word)),
            (_, 2) => run!(Words::<2>::new($zn)),
            (_, 3) => run!(Words::<3>::new($zn)),
            (_, 4) => run!(Words::<4>::new($zn)),
            _ => run!(Words::<0>::new($zn)),
        }
    }};
}
pub(super) use with_residues;

/// n is one word. If `NARROW`, so is every sum of products.
pub struct OneWord<const NARROW: bool>(pub Word);

impl<const NARROW: bool> Residues for OneWord<NARROW> {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline(always)]
    fn dot(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let pairs = a.iter().zip(b.iter().rev());
        out[0] = if NARROW {
            self.0.reduce(pairs.map(|(&x, &y)| x * y).sum())
        } else {
            let mut sum = Column::default();
            pairs.for_each(|(&x, &y)| sum.add(x as u128 * y as u128));
            self.0.reduce_column(sum)
        };
    }

    #[inline(always)]
    fn add(&self, x: &mut [u64], y: &[u64], subtract: bool) {
        x[0] = if subtract { self.0.sub(x[0], y[0]) } else { self.0.add(x[0], y[0]) };
    }

    #[inline(always)]
    fn reduce(&mut self, out: &mut [u64], x: &[u64]) {
        out[0] = if self.0.n.is_power_of_two() {
            x[0] & (self.0.n - 1)
        } else {
            self.0.reduce_limbs(limbs::trim(x))
        };
    }
}

/// n is `W` words, or any number of words if `W` is 0.
pub struct Words<'a, const W: usize> {
    zn: &'a Zn,
    scratch: Vec<u64>,
}

impl<'a, const W: usize> Words<'a, W> {
    #[inline(always)]
    pub fn new(zn: &'a Zn) -> Self {
        Self { zn, scratch: Vec::new() }
    }

    #[inline(always)]
    fn add_product(out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
        if W == 0 { limbs::add_product(out, a, b, first) } else { limbs::add_columns(out, a, b, first) }
    }

    /// out ← x mod n, where `fill` writes x into `len` zeroed words, width < len ≤ 2·width + 1.
    #[inline(always)]
    pub fn reduce_with(&mut self, out: &mut [u64], len: usize, fill: impl FnOnce(&mut [u64])) {
        let width = self.width();
        let mut stack = [0; 24];
        let scratch = if W == 0 {
            self.scratch.clear();
            self.scratch.resize(2 * len + 4, 0);
            &mut self.scratch[..]
        } else {
            &mut stack[..2 * len + 4]
        };
        let (x, scratch) = scratch.split_at_mut(len);
        fill(x);
        let n = &self.zn.limbs[..width];
        if let Reduction::Barrett(reciprocal) = &self.zn.reduction {
            // With two guard columns the quotient falls short by at most 3.
            let (quotient, multiple) = scratch.split_at_mut(len - width + 3);
            Self::add_product(quotient, &x[width - 1..], &reciprocal[..width + 2], width);
            Self::add_product(&mut multiple[..=width], &quotient[2..], n, 0);
            limbs::sub(&mut x[..=width], &multiple[..=width]);
            while x[width] != 0 || limbs::compare(&x[..width], n).is_ge() {
                x[width] -= limbs::sub(&mut x[..width], n) as u64;
            }
        } else {
            x[width - 1] &= n[width - 1] - 1;
        }
        out[..width].copy_from_slice(&x[..width]);
    }
}

impl<const W: usize> Residues for Words<'_, W> {
    #[inline(always)]
    fn width(&self) -> usize {
        if W == 0 { self.zn.width() } else { W }
    }

    #[inline]
    fn dot(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.width();
        let len =
            if matches!(self.zn.reduction, Reduction::Mask) && W == 0 { width + 1 } else { 2 * width + 1 };
        let pairs = || a.chunks_exact(width).zip(b.rchunks_exact(width));
        self.reduce_with(out, len, |x| {
            if W == 0 {
                return pairs().for_each(|(a, b)| limbs::add_product(x, a, b, 0));
            }
            let mut sum = Column::default();
            macro_rules! columns {
                ($($column:literal)*) => {$(
                    if $column < 2 * W + 1 {
                        pairs().for_each(|(a, b)| sum.add_column(&a[..W], &b[..W], $column));
                        x[$column] = sum.shift_out();
                    }
                )*};
            }
            columns!(0 1 2 3 4 5 6 7 8);
        });
    }

    #[inline(always)]
    fn add(&self, x: &mut [u64], y: &[u64], subtract: bool) {
        let width = self.width();
        let (x, y, n) = (&mut x[..width], &y[..width], &self.zn.limbs[..width]);
        let negative = if subtract { limbs::sub(x, y) } else { limbs::add(x, y) != limbs::sub(x, n) };
        limbs::add_masked(x, n, (negative as u64).wrapping_neg());
    }

    fn reduce(&mut self, out: &mut [u64], x: &[u64]) {
        let width = self.width();
        let x = if matches!(self.zn.reduction, Reduction::Mask) { &x[..x.len().min(width)] } else { x };
        if limbs::trim(x).len() < width {
            out.fill(0);
            return out.iter_mut().zip(x).for_each(|(out, x)| *out = *x);
        }
        let (rest, top) = x.split_at(limbs::trim(x).len().saturating_sub(2 * width + 1));
        let top = limbs::trim(top);
        self.reduce_with(out, 2 * width + 1, |x| x[..top.len()].copy_from_slice(top));
        for piece in rest.rchunks(width + 1) {
            let high = out.to_vec();
            self.reduce_with(out, 2 * width + 1, |x| {
                x[..piece.len()].copy_from_slice(piece);
                x[piece.len()..][..width].copy_from_slice(&high);
            });
        }
    }
}
