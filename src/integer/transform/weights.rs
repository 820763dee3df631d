//! The last step of a product: a weighted sum of its rows, modulo n.

use super::{Spectrum, padded};
use crate::integer::Zn;
use crate::integer::dot::{Residues, Words};
use crate::kernel::{Fixed, LANE_BITS, Path, residues};
use crate::work;
use num_bigint::BigUint;
use std::ops::Range;

/// A weight mod n for each row of integers below 2^50, and a last one for a small multiplier.
pub struct Weights {
    words: Vec<u64>,
    /// The same, when n fits the lanes.
    lanes: Vec<Fixed>,
    /// What the modular transform multiplies each row by beforehand.
    pub(super) scales: Vec<u64>,
}

impl Weights {
    pub(super) fn new(zn: &Zn, weights: &[BigUint], scales: Vec<u64>) -> Self {
        let words: Vec<u64> = weights.iter().flat_map(|weight| zn.element(weight)).collect();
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
            (1, 3) => scaled.into_word::<3>(zn),
            (1, 4) => scaled.into_word::<4>(zn),
            (1, 5) => scaled.into_word::<5>(zn),
            (1, 7) => scaled.into_word::<7>(zn),
            (1, _) => scaled.into_any_word(zn),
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
    fn into_word<const ROWS: usize>(self, zn: &Zn) -> Vec<u64> {
        let (word, mut out) = (*zn.word().expect("the modulus is one word"), self.fractions.to_vec());
        work::tick(out.len() * ROWS);
        let rows: [&[u64]; ROWS] = std::array::from_fn(|i| &self.rows[i * self.stride..][..out.len()]);
        let (weights, wrap): ([u64; ROWS], _) =
            (std::array::from_fn(|i| self.weights[i]), self.weights[ROWS] as u128);
        for (j, out) in out.iter_mut().enumerate() {
            let mut sum = (*out >> 32) as u128 * wrap;
            for i in 0..ROWS {
                sum += rows[i][j] as u128 * weights[i] as u128;
            }
            *out = word.divide(sum).1;
        }
        out
    }

    fn into_any_word(self, zn: &Zn) -> Vec<u64> {
        work::tick(self.fractions.len() * self.weights.len());
        let value = |(j, fraction): (usize, &u64)| {
            let values =
                (0..self.weights.len() - 1).map(|i| self.rows[i * self.stride + j]).chain([fraction >> 32]);
            let sum = values.zip(self.weights).map(|(y, &w)| y as u128 * w as u128).sum();
            zn.word().expect("the modulus is one word").divide(sum).1
        };
        self.fractions.iter().enumerate().map(value).collect()
    }

    fn into_words<const W: usize>(self, mut residues: Words<W>) -> Vec<u64> {
        let width = residues.width();
        let rows = self.weights.len() / width - 1;
        let mut out = vec![0; self.fractions.len() * width];
        let (mut stack, mut heap) = ([0u128; W], vec![0u128; if W == 0 { width } else { 0 }]);
        for (j, (out, fraction)) in out.chunks_exact_mut(width).zip(self.fractions).enumerate() {
            work::tick(self.weights.len());
            let sums = if W == 0 { &mut heap[..] } else { &mut stack[..] };
            sums.iter_mut()
                .zip(&self.weights[rows * width..])
                .for_each(|(sum, &w)| *sum = (fraction >> 32) as u128 * w as u128);
            for (i, weight) in self.weights[..rows * width].chunks_exact(width).enumerate() {
                let y = self.rows[i * self.stride + j] as u128;
                sums.iter_mut().zip(weight).for_each(|(sum, &w)| *sum += y * w as u128);
            }
            residues.reduce_with(out, width + 1, |x| {
                let mut carry = 0;
                for (x, sum) in x.iter_mut().zip(&*sums) {
                    (*x, carry) = ((sum + carry) as u64, (sum + carry) >> 64);
                }
                x[width] = carry as u64;
            });
        }
        out
    }
}
