//! Dot products modulo n with one reduction at the end, specialised by the size of n.

use super::WordModulus;
use super::limbs::{
    Column, {self},
};

/// The element operations that the schoolbook loops are compiled against.
pub trait FixedWidth {
    fn width(&self) -> usize;
    /// out ← Σ a[i]·b[last − i], for rows of one length, as in a coefficient of a product.
    fn dot(&mut self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// x ← x ± y.
    fn add(&self, x: &mut [u64], y: &[u64], subtract: bool);
    /// out ← x mod n, for x of any length.
    fn reduce(&mut self, out: &mut [u64], x: &[u64]);
}

/// Evaluates the body with the [`FixedWidth`] that suit `zn` and sums of up to `terms` products.
macro_rules! with_residues {
    ($zn:expr, $terms:expr, |$residues:ident| $body:expr) => {{
        use $crate::arith::dot::OneWord;
        use $crate::arith::wide::{FewWords, ManyWords};
        macro_rules! run {
            ($value:expr) => {{
                let $residues = &mut $value;
                $body
            }};
        }
        match ($zn.word(), $zn.width()) {
            (Some(word), _) if word.sums_fit($terms) => run!(OneWord::<true>(*word)),
            (Some(word), _) => run!(OneWord::<false>(*word)),
            (_, 2) => run!(FewWords::<2>($zn)),
            (_, 3) => run!(FewWords::<3>($zn)),
            (_, 4) => run!(FewWords::<4>($zn)),
            _ => run!(ManyWords::new($zn)),
        }
    }};
}
pub(super) use with_residues;

/// n is one word. If `NARROW`, so is every sum of products.
pub struct OneWord<const NARROW: bool>(pub WordModulus);

impl<const NARROW: bool> FixedWidth for OneWord<NARROW> {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline(always)]
    fn dot(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = if NARROW {
            self.0.reduce(a.iter().zip(b[..a.len()].iter().rev()).map(|(&x, &y)| x * y).sum())
        } else {
            self.0.reduce_column(Column::dot(a, b))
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
