//! Quadratic algorithms on rows of coefficients in Z/n: product, division and value.

use std::ops::Range;

use super::dot::{FixedWidth, with_residues};
use super::wide::ManyWords;
use super::{WordModulus, Zn};
use crate::backend::{Backend, tuning};
use crate::runtime;
use crate::runtime::{List, ToList};
use crate::simd::rows;

impl Zn {
    /// What reduces sums of so many products in vectors, if they fit a word.
    #[inline]
    pub fn vector_sums(&self, terms: usize) -> Option<&rows::SumReducer> {
        self.sum_reducer.as_ref().filter(|_| self.word().is_some_and(|word| word.sums_fit(terms)))
    }

    /// The coefficients of a·b in `range`, which lies within the product.
    pub fn schoolbook_product(&self, a: &[u64], b: &[u64], range: Range<usize>) -> List<u64> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let mut out = List::zeros(range.len() * self.width());
        if b.len() >= tuning().vector_product
            && let Some(reducer) = self.vector_sums(a.len())
        {
            runtime::tick(out.len() * (1 + a.len() / 8));
            let mut stack = [0; 64];
            let heap;
            let padded = if b.len() + 2 * rows::PADDING <= stack.len() {
                stack[rows::PADDING..][..b.len()].copy_from_slice(b);
                &stack[..b.len() + 2 * rows::PADDING]
            } else {
                heap = List::concat(&[&stack[..rows::PADDING], b, &stack[..rows::PADDING]]);
                &heap
            };
            rows::convolve(Backend::current(), &mut out, range.start, a, padded, reducer);
            return out;
        }
        let size = self.work_size() * (1 + a.len() / self.width() / 8);
        if std::ptr::eq(a, b) && self.width() > 4 && runtime::threads_for(size * range.len()) < 2 {
            self.square(&mut out, a, range);
            return out;
        }
        runtime::for_runs(size, &mut out, self.width(), &|first, out| {
            with_residues!(self, a.len(), |residues| product(residues, out, a, b, range.start + first))
        });
        out
    }

    /// Coefficient k of a² is Σ a_i·2a_(k−i) over i < k − i, and a_(k/2)². No later one needs 2a_(k/2), so a_(k/2) takes its place.
    fn square(&self, out: &mut [u64], a: &[u64], range: Range<usize>) {
        let (width, mut doubled, mut residues) = (self.width(), a.to_list(), ManyWords::new(self));
        self.add_row(&mut doubled, a, false);
        let (last, run) =
            (a.len() / width - 1, |first: usize, last: usize| first * width..(last + 1) * width);
        for (k, out) in range.zip(out.chunks_exact_mut(width)).take_while(|(k, _)| *k <= 2 * last) {
            let (low, middle) = (k.saturating_sub(last), k / 2);
            if k.is_multiple_of(2) {
                doubled[run(middle, middle)].copy_from_slice(&a[run(middle, middle)]);
            }
            runtime::tick((1 + middle - low) * width);
            residues.dot(out, &a[run(low, middle)], &doubled[run(k - middle, k - low)]);
        }
    }

    /// For each of so many rows, Σ row\[i\]·reversed\[last − i\].
    pub fn dots(&self, reversed: &[u64], rows: &mut dyn Iterator<Item = &[u64]>, count: usize) -> List<u64> {
        runtime::tick(count * reversed.len() * self.width());
        let mut out = List::zeros(count * self.width());
        with_residues!(self, reversed.len(), |residues| {
            out.chunks_exact_mut(self.width())
                .zip(rows)
                .for_each(|(out, row)| residues.dot(out, row, reversed))
        });
        out
    }

    /// Divides a by b in place: the remainder ends up below the degree of b, and the quotient from
    /// there on. `lead_inverse` is the inverse of b's last coefficient, if that is not 1.
    pub fn schoolbook_divide(&self, a: &mut [u64], b: &[u64], lead_inverse: Option<&[u64]>) {
        match self.word() {
            Some(word) if b.len() > tuning().division_by_pairs && self.bits() <= rows::PAIR_BITS => {
                self.divide_by_pairs(word, a, b, lead_inverse)
            }
            // The usual step of Euclid's algorithm, where vectors do not serve: both digits in one pass.
            Some(word)
                if b.len() > tuning().division_by_rows && a.len() == b.len() + 1 && self.bits() > 50 =>
            {
                let (n, digit) =
                    (b.len() - 1, |top| lead_inverse.map_or(top, |inverse| word.mul(top, inverse[0])));
                runtime::tick(2 * n);
                let high = digit(a[n + 1]);
                let low = digit(word.sub(a[n], word.mul(high, b[n - 1])));
                self.combine_rows(&mut a[..=n], &[1, word.sub(0, high), word.sub(0, low)], &b[..n]);
                (a[n], a[n + 1]) = (low, high);
            }
            Some(word)
                if b.len() > tuning().division_by_rows && (self.bits() <= 50 || a.len() == b.len()) =>
            {
                let degree = b.len() - 1;
                for i in (0..a.len() - degree).rev() {
                    runtime::tick(degree);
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
    fn divide_by_pairs(&self, word: &WordModulus, a: &mut [u64], b: &[u64], lead_inverse: Option<&[u64]>) {
        let (degree, reducer) = (b.len() - 1, self.sum_reducer.as_ref().expect("the modulus is small"));
        let digit = |top: u64| lead_inverse.map_or(top, |inverse| word.mul(top, inverse[0]));
        let mut left = a.len() - degree;
        runtime::tick(left * degree / 4);
        while left >= 2 {
            left -= 2;
            let a = &mut a[left..left + degree + 2];
            let high = digit(a[degree + 1]);
            let low = digit(word.reduce(a[degree] + (word.n - high) * b[degree - 1]));
            (a[0], a[degree], a[degree + 1]) = (word.reduce(a[0] + (word.n - low) * b[0]), low, high);
            rows::add_two_multiples(
                Backend::current(),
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
            rows::add_two_multiples(Backend::current(), &mut a[..degree], b, last, b, 0, reducer);
        }
    }

    /// a ← s·a + (u·x + v)·b, for an a that is longer than b. That is one step of Euclid's algorithm.
    pub fn combine_rows(&self, a: &mut [u64], suv: &[u64], b: &[u64]) {
        let mut done = 0..0;
        if let (Some(word), &[s, u, v], len @ 2..) = (self.word(), suv, b.len()) {
            done = 1..len;
            match self.vector_sums(3).filter(|_| self.bits() <= rows::PAIR_BITS) {
                Some(reducer) => {
                    rows::combine_three(Backend::current(), &mut a[1..len], b, &b[1..], [s, u, v], reducer)
                }
                None if word.n % 2 == 1 => word.combine_three(&mut a[1..len], b, [s, u, v]),
                None => done = 0..0,
            }
        }
        with_residues!(self, 3, |residues| {
            let width = residues.width();
            let (mut stack, mut heap) = ([0; 12], List::new());
            let terms = stack.get_mut(..3 * width).unwrap_or_else(|| {
                heap.resize(3 * width, 0);
                &mut heap
            });
            let entry = |i: usize| b.get(i.wrapping_mul(width)..).and_then(|rest| rest.get(..width));
            for i in (0..done.start).chain(done.end..a.len() / width) {
                let out = &mut a[i * width..][..width];
                for (term, c) in
                    terms.chunks_exact_mut(width).zip([entry(i), entry(i.wrapping_sub(1)), Some(out)])
                {
                    match c {
                        Some(c) => term.copy_from_slice(c),
                        None => term.fill(0),
                    }
                }
                residues.dot(out, suv, terms);
            }
        })
    }

    /// f(x), by Horner's rule in x^m on dot products with 1, x, …, x^(m−1).
    pub fn evaluate(&self, f: &[u64], x: &[u64]) -> List<u64> {
        let block = if f.len() < tuning().blocked_evaluation * self.width() {
            1
        } else {
            (f.len() / self.width()).isqrt()
        };
        with_residues!(self, block, |residues| {
            let width = residues.width();
            let mut powers = List::zeros((block + 1) * width);
            powers[block * width] = 1;
            for i in (0..block).rev() {
                let (next, done) = powers[i * width..].split_at_mut(width);
                residues.dot(next, &done[..width], x);
            }
            let (mut value, mut term) = (List::zeros(width), List::zeros(width));
            for piece in f.chunks(block * width).rev() {
                runtime::tick(piece.len() * width);
                residues.dot(&mut term, &value, &powers[..width]);
                residues.dot(&mut value, piece, &powers[powers.len() - piece.len()..]);
                residues.add(&mut value, &term, false);
            }
            value
        })
    }

    /// For each pair (u, r) in turn: r ← r − u·f(r), and then u ← u·(2 − u·f'(r)) unless f' is left empty.
    ///
    /// Every integer takes `stride` words. Those of the pairs are below n, and the coefficients need not be.
    pub fn newton_step(&self, pairs: &mut [u64], f: &[u64], derivative: &[u64], stride: usize) {
        with_residues!(self, 1, |residues| {
            let width = residues.width();
            let mut scratch = List::zeros((f.len() + derivative.len()) / stride * width + 2 * width);
            let (elements, coefficients) = scratch.split_at_mut(2 * width);
            for (out, c) in coefficients
                .chunks_exact_mut(width)
                .zip(f.chunks_exact(stride).chain(derivative.chunks_exact(stride)))
            {
                residues.reduce(out, c);
            }
            let ((f, derivative), (mut a, mut b)) =
                (coefficients.split_at(f.len() / stride * width), elements.split_at_mut(width));
            for (u, r) in pairs.chunks_exact_mut(2 * stride).map(|pair| pair.split_at_mut(stride)) {
                runtime::tick(16 * f.len());
                let (u, r) = (&mut u[..width], &mut r[..width]);
                horner(residues, &mut a, &mut b, f, r);
                residues.dot(b, a, u);
                residues.add(r, b, true);
                if !derivative.is_empty() {
                    horner(residues, &mut a, &mut b, derivative, r);
                    residues.dot(b, a, u);
                    residues.dot(a, b, u);
                    b.copy_from_slice(u);
                    residues.add(u, b, false);
                    residues.add(u, a, true);
                }
            }
        })
    }
}

/// value ← f(x), for f ≠ 0. The two buffers may change places.
#[inline(always)]
fn horner<'a>(
    residues: &mut impl FixedWidth,
    value: &mut &'a mut [u64],
    scratch: &mut &'a mut [u64],
    f: &[u64],
    x: &[u64],
) {
    let (rest, lead) = f.split_at(f.len() - residues.width());
    value.copy_from_slice(lead);
    for c in rest.rchunks_exact(residues.width()) {
        residues.dot(scratch, value, x);
        residues.add(scratch, c, false);
        std::mem::swap(value, scratch);
    }
}

fn product(residues: &mut impl FixedWidth, out: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    let width = residues.width();
    let (a_len, b_len) = (a.len() / width, b.len() / width);
    runtime::tick(out.len() * a_len);
    let (least_words, least_side) = tuning().symmetric_square;
    let mut sides =
        if std::ptr::eq(a, b) && a.len() >= least_words { List::zeros(width) } else { List::new() };
    for (degree, out) in (first..).zip(out.chunks_exact_mut(width)) {
        let (start, end) = ((degree + 1).saturating_sub(b_len), a_len.min(degree + 1));
        let b = &b[(degree + 1 - end) * width..(degree + 1 - start) * width];
        let (a, side) = (&a[start * width..end * width], (end - start) / 2 * width);
        if sides.is_empty() || side < least_side {
            residues.dot(out, a, b);
            continue;
        }
        // In a square, the terms on the two sides of the middle are the same.
        residues.dot(&mut sides, &a[..side], &b[b.len() - side..]);
        residues.dot(out, &a[side..a.len() - side], &b[side..b.len() - side]);
        (0..2).for_each(|_| residues.add(out, &sides, false));
    }
}

/// From the top down, a[i] less the part of quotient·b known so far is a quotient digit or a remainder.
fn divide(residues: &mut impl FixedWidth, a: &mut [u64], b: &[u64], lead_inverse: Option<&[u64]>) {
    let width = residues.width();
    let (len, degree) = (a.len() / width, b.len() / width - 1);
    let (mut stack, mut heap) = ([0; 4], List::new());
    let term = stack.get_mut(..width).unwrap_or_else(|| {
        heap.resize(width, 0);
        &mut heap
    });
    runtime::tick(a.len() * degree.min(len - degree));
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
