//! Long runs of products modulo an odd n. For a few words, a is held as a·2^(64·W), so that no product needs a quotient.

use super::limbs::{self, Column};
use super::{Natural, Zn};
use crate::runtime::{self, List};
use crate::simd::carries::multiply_add;

/// Z/n, in some form of its own.
pub trait Residues {
    type Residue: Clone;

    fn residue(&self, a: &Natural) -> Self::Residue;
    fn natural(&self, a: &Self::Residue) -> Natural;
    fn product(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sum(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn difference(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
}

pub struct Montgomery<const W: usize> {
    n: [u64; W],
    /// −1/n mod 2^64.
    inverse: u64,
}

impl<const W: usize> Montgomery<W> {
    /// For an odd n of at most W words.
    pub fn new(n: &Natural) -> Self {
        Self { n: padded(n.words()), inverse: super::word::inverse_of_odd(n.words()[0]).wrapping_neg() }
    }

    /// a², column by column with each cross term once. The multiples of n that clear the low columns go into the same sums.
    #[inline(always)]
    fn square(&self, a: &[u64; W]) -> [u64; W] {
        let (mut sum, mut multiples, mut out) = (Column::default(), [0; W], [0; W]);
        macro_rules! column {
            ($k:expr) => {{
                let k: usize = $k;
                let (first, mut cross) = ((k + 1).saturating_sub(W), Column::default());
                (first..k.div_ceil(2)).for_each(|i| cross.add_product(a[i], a[k - i]));
                (0..2).for_each(|_| sum.add(cross.0));
                if k.is_multiple_of(2) {
                    sum.add_product(a[k / 2], a[k / 2]);
                }
                (first..k.min(W)).for_each(|i| sum.add_product(multiples[i], self.n[k - i]));
                if k < W {
                    multiples[k] = sum.0[0].wrapping_mul(self.inverse);
                    sum.add_product(multiples[k], self.n[0]);
                }
                out[k % W] = sum.shift_out();
            }};
        }
        // Written out, so that the bounds of each column are constants.
        macro_rules! columns {
            ($($k:literal)*) => { $(if $k < 2 * W { column!($k) })* };
        }
        const { assert!(W <= 4) };
        columns!(0 1 2 3 4 5 6 7);
        self.reduced(out, sum.0[0] != 0)
    }

    /// For x + carry·2^(64·W) < 2n.
    #[inline(always)]
    fn reduced(&self, mut x: [u64; W], carry: bool) -> [u64; W] {
        let is_negative = limbs::sub(&mut x, &self.n) != carry;
        limbs::add_masked(&mut x, &self.n, u64::from(is_negative).wrapping_neg());
        x
    }
}

fn padded<const W: usize>(words: &[u64]) -> [u64; W] {
    std::array::from_fn(|i| words.get(i).copied().unwrap_or(0))
}

impl<const W: usize> Residues for Montgomery<W> {
    type Residue = [u64; W];

    fn residue(&self, a: &Natural) -> [u64; W] {
        padded((a * Natural::power_of_two(64 * W as u64) % Natural::from_words(&self.n)).words())
    }

    fn natural(&self, a: &[u64; W]) -> Natural {
        Natural::from_words(&self.product(a, &padded(&[1])))
    }

    /// For each word of b, a multiple of n clears the lowest word of the sum, which stays below 2n.
    #[inline]
    fn product(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        let (mut sum, mut top) = ([0; W], 0);
        for &word in b {
            let (low, mut carry) = multiply_add(a[0], word, sum[0], 0);
            let multiple = low.wrapping_mul(self.inverse);
            let (_, mut other) = multiply_add(multiple, self.n[0], low, 0);
            for i in 1..W {
                (sum[i], carry) = multiply_add(a[i], word, sum[i], carry);
                (sum[i - 1], other) = multiply_add(multiple, self.n[i], sum[i], other);
            }
            (sum[W - 1], top) = multiply_add(top, 1, carry, other);
        }
        self.reduced(sum, top != 0)
    }

    #[inline]
    fn sum(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        let mut sum = *a;
        let carry = limbs::add(&mut sum, b);
        self.reduced(sum, carry)
    }

    #[inline]
    fn difference(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        let mut difference = *a;
        let is_negative = limbs::sub(&mut difference, b);
        limbs::add_masked(&mut difference, &self.n, u64::from(is_negative).wrapping_neg());
        difference
    }
}

impl Residues for Zn {
    type Residue = List<u64>;

    fn residue(&self, a: &Natural) -> List<u64> {
        self.element(a)
    }

    fn natural(&self, a: &List<u64>) -> Natural {
        Natural::from_words(a)
    }

    fn product(&self, a: &List<u64>, b: &List<u64>) -> List<u64> {
        self.mul(a, b)
    }

    fn sum(&self, a: &List<u64>, b: &List<u64>) -> List<u64> {
        let mut sum = a.clone();
        self.add_row(&mut sum, b, false);
        sum
    }

    fn difference(&self, a: &List<u64>, b: &List<u64>) -> List<u64> {
        let mut difference = a.clone();
        self.add_row(&mut difference, b, true);
        difference
    }
}

/// a^exponent, or `None` for the exponent 0.
pub fn power<const W: usize>(n: &Natural, a: &[u64], exponent: &[u64]) -> Option<List<u64>> {
    let ring = Montgomery::<W>::new(n);
    let base = ring.residue(&Natural::from_words(a));
    let found = super::power::power(&base, exponent, super::power::window_for(exponent), |x, y| {
        runtime::tick(2 * W);
        *x = y.map_or_else(|| ring.square(x), |y| ring.product(x, y))
    });
    Some(ring.natural(&found?).to_words(n.words().len()))
}
