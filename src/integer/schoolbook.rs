//! Quadratic algorithms on rows of coefficients in Z/n: product, division, value and matrix product.

use super::dot::{Residues, with_residues};
use super::{Word, Zn};
use crate::kernel::{Path, rows};
use crate::work;
use std::ops::Range;

/// A matrix over Z/n, laid out to be the right operand of [`Zn::matrix_product`].
pub struct Matrix {
    rows: usize,
    columns: usize,
    entries: Entries,
}

enum Entries {
    /// Groups of [`rows::PANEL`] columns, row by row.
    Panels(Vec<u32>),
    /// Column by column, last row first.
    Columns(Vec<u64>),
}

impl Zn {
    fn vector_sums(&self, terms: usize) -> Option<&rows::SumReducer> {
        self.sum_reducer.as_ref().filter(|_| self.word().is_some_and(|word| word.sums_fit(terms)))
    }

    /// The coefficients of a·b in `range`, which lies within the product.
    pub fn schoolbook_product(&self, a: &[u64], b: &[u64], range: Range<usize>) -> Vec<u64> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let mut out = vec![0; range.len() * self.width()];
        if b.len() >= 8
            && let Some(reducer) = self.vector_sums(a.len())
        {
            work::tick(out.len() * (1 + a.len() / 8));
            let mut stack = [0; 64];
            let heap;
            let padded = if b.len() + 2 * rows::PADDING <= stack.len() {
                stack[rows::PADDING..][..b.len()].copy_from_slice(b);
                &stack[..b.len() + 2 * rows::PADDING]
            } else {
                heap = [&stack[..rows::PADDING], b, &stack[..rows::PADDING]].concat();
                &heap
            };
            rows::convolve(Path::current(), &mut out, range.start, a, padded, reducer);
            return out;
        }
        with_residues!(self, a.len(), |residues| product(residues, &mut out, a, b, range.start));
        out
    }

    /// Divides a by b in place: the remainder ends up below the degree of b, and the quotient from
    /// there on. `lead_inverse` is the inverse of b's last coefficient, if that is not 1.
    pub fn schoolbook_divide(&self, a: &mut [u64], b: &[u64], lead_inverse: Option<&[u64]>) {
        match self.word() {
            Some(word) if b.len() > 4 && self.bits() <= rows::PAIR_BITS => {
                self.divide_by_pairs(word, a, b, lead_inverse)
            }
            Some(word) if b.len() > 12 && (self.bits() <= 50 || a.len() < b.len() + 2) => {
                let degree = b.len() - 1;
                for i in (0..a.len() - degree).rev() {
                    work::tick(degree);
                    let digit =
                        lead_inverse.map_or(a[i + degree], |inverse| word.mul(a[i + degree], inverse[0]));
                    a[i + degree] = digit;
                    if digit != 0 {
                        word.add_multiple(&mut a[i..], &b[..degree], word.n - digit);
                    }
                }
            }
            _ => with_residues!(self, b.len(), |residues| divide(residues, a, b, lead_inverse)),
        }
    }

    /// Two quotient digits at a time, with one reduction for both.
    fn divide_by_pairs(&self, word: &Word, a: &mut [u64], b: &[u64], lead_inverse: Option<&[u64]>) {
        let (degree, reducer) = (b.len() - 1, self.sum_reducer.as_ref().expect("the modulus is small"));
        let digit = |top: u64| lead_inverse.map_or(top, |inverse| word.mul(top, inverse[0]));
        let mut left = a.len() - degree;
        work::tick(left * degree / 4);
        while left >= 2 {
            left -= 2;
            let a = &mut a[left..left + degree + 2];
            let high = digit(a[degree + 1]);
            let low = digit(word.reduce(a[degree] + (word.n - high) * b[degree - 1]));
            (a[0], a[degree], a[degree + 1]) = (word.reduce(a[0] + (word.n - low) * b[0]), low, high);
            rows::add_two_multiples(
                Path::current(),
                &mut a[1..degree],
                &b[1..],
                word.n - low,
                b,
                word.n - high,
                reducer,
            );
        }
        if left == 1 {
            a[degree] = digit(a[degree]);
            let last = word.n - a[degree];
            rows::add_two_multiples(Path::current(), &mut a[..degree], b, last, b, 0, reducer);
        }
    }

    /// The matrix with these rows, each padded with zeros to `columns` entries.
    pub fn matrix(&self, row_list: &[&[u64]], columns: usize) -> Matrix {
        let (rows, width) = (row_list.len(), self.width());
        let entries = if self.vector_sums(rows).is_some() {
            let mut panels = vec![0; columns.next_multiple_of(rows::PANEL) * rows];
            for (i, row) in row_list.iter().enumerate() {
                work::tick(columns);
                for (panel, entries) in row.chunks(rows::PANEL).enumerate() {
                    let target = &mut panels[(panel * rows + i) * rows::PANEL..];
                    target.iter_mut().zip(entries).for_each(|(target, &entry)| *target = entry as u32);
                }
            }
            Entries::Panels(panels)
        } else {
            let mut words = vec![0; columns * rows * width];
            for (i, row) in row_list.iter().rev().enumerate() {
                work::tick(4 * row.len());
                for (column, entry) in row.chunks_exact(width).enumerate() {
                    words[(column * rows + i) * width..]
                        .iter_mut()
                        .zip(entry)
                        .for_each(|(to, &from)| *to = from);
                }
            }
            Entries::Columns(words)
        };
        Matrix { rows, columns, entries }
    }

    /// The rows of left·right, where `left` is given row by row.
    pub fn matrix_product(&self, left: &[u64], right: &Matrix) -> Vec<Vec<u64>> {
        let row_words = right.rows * self.width();
        let count = left.len() / row_words;
        match (&right.entries, &self.sum_reducer) {
            (Entries::Panels(panels), Some(reducer)) => {
                let stride = right.columns.next_multiple_of(rows::PANEL);
                let mut out = vec![0; count * stride];
                for (i, panel) in panels.chunks_exact(right.rows * rows::PANEL).enumerate() {
                    work::tick(left.len());
                    rows::panel_product(
                        Path::current(),
                        &mut out[i * rows::PANEL..],
                        stride,
                        left,
                        panel,
                        reducer,
                    );
                }
                out.chunks_exact(stride).map(|row| row[..right.columns].to_vec()).collect()
            }
            (Entries::Columns(columns), _) => with_residues!(self, right.rows, |residues| {
                let width = residues.width();
                let mut out = vec![vec![0; right.columns * width]; count];
                for (j, column) in columns.chunks_exact(row_words).enumerate() {
                    work::tick(left.len() * width);
                    for (out, row) in out.iter_mut().zip(left.chunks_exact(row_words)) {
                        residues.dot(&mut out[j * width..][..width], row, column);
                    }
                }
                out
            }),
            (Entries::Panels(_), None) => {
                unreachable!("panels are made only for a modulus with a sum reducer")
            }
        }
    }

    /// f(x), by Horner's rule in x^m on dot products with 1, x, …, x^(m−1).
    pub fn evaluate(&self, f: &[u64], x: &[u64]) -> Vec<u64> {
        let block = if f.len() < 9 * self.width() { 1 } else { (f.len() / self.width()).isqrt() };
        with_residues!(self, block, |residues| {
            let width = residues.width();
            let mut powers = vec![0; (block + 1) * width];
            powers[block * width] = 1;
            for i in (0..block).rev() {
                let (next, done) = powers[i * width..].split_at_mut(width);
                residues.dot(next, &done[..width], x);
            }
            let (mut value, mut term) = (vec![0; width], vec![0; width]);
            for piece in f.chunks(block * width).rev() {
                work::tick(piece.len() * width);
                residues.dot(&mut term, &value, &powers[..width]);
                residues.dot(&mut value, piece, &powers[powers.len() - piece.len()..]);
                residues.add(&mut value, &term, false);
            }
            value
        })
    }
}

fn product(residues: &mut impl Residues, out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    let width = residues.width();
    let (a_len, b_len) = (a.len() / width, b.len() / width);
    work::tick(out.len() * a_len);
    for (degree, out) in (first..).zip(out.chunks_exact_mut(width)) {
        let (start, end) = ((degree + 1).saturating_sub(b_len), a_len.min(degree + 1));
        let b = &b[(degree + 1 - end) * width..(degree + 1 - start) * width];
        residues.dot(out, &a[start * width..end * width], b);
    }
}

/// From the top down, a[i] less the part of quotient·b known so far is a quotient digit or a remainder.
fn divide(residues: &mut impl Residues, a: &mut [u64], b: &[u64], lead_inverse: Option<&[u64]>) {
    let width = residues.width();
    let (len, degree) = (a.len() / width, b.len() / width - 1);
    let (mut stack, mut heap) = ([0; 4], Vec::new());
    let term = stack.get_mut(..width).unwrap_or_else(|| {
        heap.resize(width, 0);
        &mut heap
    });
    work::tick(a.len() * degree.min(len - degree));
    for i in (0..len).rev() {
        let (start, end) = ((i + 1).max(degree), len.min(i + degree + 1));
        if start < end {
            let b = &b[(i + degree + 1 - end) * width..(i + degree + 1 - start) * width];
            residues.dot(term, &a[start * width..end * width], b);
            residues.add(&mut a[i * width..][..width], term, true);
        }
        if let Some(inverse) = lead_inverse.filter(|_| i >= degree) {
            residues.dot(term, &a[i * width..][..width], inverse);
            a[i * width..][..width].copy_from_slice(term);
        }
    }
}
