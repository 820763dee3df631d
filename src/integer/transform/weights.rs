//! The last step of a product: a weighted sum of its rows, modulo n.

use super::{Spectrum, padded};
use crate::integer::Zn;
use crate::integer::dot::{Residues, Words};
use crate::integer::limbs::Column;
use crate::kernel::{Fixed, LANE_BITS, Path, residues};
use crate::work;
use num_bigint::BigUint;
use std::ops::Range;

/// A weight mod n for each row of integers below 2^50, and a last one for a small multiplier.
pub struct Weights {
    /// Row j holds the j-th word of each weight.
    words: Vec<u64>,
    /// The same, when n fits the lanes.
    lanes: Vec<Fixed>,
    /// What the modular transform multiplies each row by beforehand.
    pub(super) scales: Vec<u64>,
}

impl Weights {
    pub(super) fn new(zn: &Zn, weights: &[BigUint], scales: Vec<u64>) -> Self {
        let columns: Vec<_> = weights.iter().map(|weight| zn.element(weight)).collect();
        let words: Vec<u64> =
            (0..zn.width()).flat_map(|j| columns.iter().map(move |column| column[j])).collect();
        let lanes = match zn.word() {
            Some(word) if word.n >> LANE_BITS == 0 => words.iter().map(|&w| Fixed::new(w, word.n)).collect(),
            _ => Vec::new(),
        };
        Self { words, lanes, scales }
    }

    /// The sums in `range`. `fractions` covers the padded range, and its top halves are the multipliers.
    pub(super) fn sums(
        &self,
        zn: &Zn,
        rows: &Spectrum,
        mut fractions: Vec<u64>,
        range: Range<usize>,
    ) -> Vec<u64> {
        let (start, stride) = (padded(&range).start, rows.shape.size);
        let skipped = range.start - start;
        if let Some((&wrap, weights)) = self.lanes.split_last() {
            work::tick(fractions.len() * weights.len());
            residues::recombine(
                Path::current(),
                &mut fractions,
                wrap,
                rows.rows_from(start),
                stride,
                weights,
                zn.limbs[0],
            );
            fractions.truncate(skipped + range.len());
            fractions.drain(..skipped);
            return fractions;
        }
        let fractions = &fractions[skipped..][..range.len()];
        let scaled = Scaled { rows: rows.rows_from(range.start), stride, fractions, weights: &self.words };
        match (zn.width(), self.words.len() - 1) {
            (1, 3) => scaled.into_word(zn, 3),
            (1, 7) => scaled.into_word(zn, 7),
            (1, rows) => scaled.into_word(zn, rows),
            (2, _) => scaled.into_words(Words::<2>::new(zn)),
            (3, _) => scaled.into_words(Words::<3>::new(zn)),
            (4, _) => scaled.into_words(Words::<4>::new(zn)),
            _ => scaled.into_words(Words::<0>::new(zn)),
        }
    }
}

/// A run of coefficients, for an n too wide for the lanes.
struct Scaled<'a> {
    rows: &'a [u64],
    stride: usize,
    fractions: &'a [u64],
    weights: &'a [u64],
}

impl Scaled<'_> {
    #[inline(always)]
    fn into_word(self, zn: &Zn, rows: usize) -> Vec<u64> {
        work::tick(self.fractions.len());
        let word = *zn.word().expect("the modulus is one word");
        let (weights, wrap) = (&self.weights[..rows], self.weights[rows] as u128);
        let value = |(j, fraction): (usize, &u64)| {
            let terms =
                weights.iter().enumerate().map(|(i, &w)| self.rows[i * self.stride + j] as u128 * w as u128);
            word.divide(terms.sum::<u128>() + (fraction >> 32) as u128 * wrap).1
        };
        self.fractions.iter().enumerate().map(value).collect()
    }

    fn into_words<const W: usize>(self, mut residues: Words<W>) -> Vec<u64> {
        let width = residues.width();
        let mut out = vec![0; self.fractions.len() * width];
        let mut digits = vec![0; self.weights.len() / width];
        for (j, (out, fraction)) in out.chunks_exact_mut(width).zip(self.fractions).enumerate() {
            work::tick(self.weights.len());
            let (wraps, values) = digits.split_last_mut().expect("there is a weight for the wrap");
            *wraps = fraction >> 32;
            values.iter_mut().enumerate().for_each(|(i, y)| *y = self.rows[i * self.stride + j]);
            residues.reduce_with(out, width + 1, |x| {
                let mut sum = Column::default();
                for (x, weights) in x.iter_mut().zip(self.weights.chunks_exact(digits.len())) {
                    sum.low += digits.iter().zip(weights).map(|(&y, &w)| y as u128 * w as u128).sum::<u128>();
                    *x = sum.shift_out();
                }
                x[width] = sum.shift_out();
            });
        }
        out
    }
}
