//! The ring Z/n. An element is `width` words, and a row of elements is a flat slice.

use std::cell::RefCell;

use once_cell::race::OnceBox;

use super::dot::{FixedWidth, with_residues};
use super::power::{power, window_for};
use super::transform::Weights;
use super::wide::ManyWords;
use super::{WordModulus, gcd, limbs, montgomery};
use crate::arith::Natural;
use crate::backend::{Backend, capacity, tuning};
use crate::runtime;
use crate::runtime::{List, ToList, list};
use crate::simd::{primes, rows};

pub(super) enum Reduction {
    WordModulus(WordModulus),
    /// n is a power of two.
    Mask,
    /// ⌊2^(64·(2·width + 1))/n⌋, in width + 2 words.
    Barrett(List<u64>),
}

pub struct Zn {
    n: Natural,
    pub(super) limbs: List<u64>,
    pub(super) reduction: Reduction,
    pub(super) sum_reducer: Option<rows::SumReducer>,
    /// By the number of primes or of pieces, each made on first use.
    pub(super) modular_weights: [OnceBox<Weights>; primes::COUNT + 1],
    pub(super) floating_weights: [OnceBox<Weights>; capacity::FLOATING_PIECES + 1],
}

impl Zn {
    /// n ≥ 2.
    pub fn new(n: Natural) -> Self {
        let limbs = n.words().to_list();
        let width = limbs.len();
        let reduction = match limbs[..] {
            [n] => Reduction::WordModulus(WordModulus::new(n)),
            _ if n.is_power_of_two() => Reduction::Mask,
            _ => Reduction::Barrett(
                (Natural::power_of_two(64 * (2 * width as u64 + 1)) / &n).to_words(width + 2),
            ),
        };
        let sum_reducer = (n.bits() <= 32).then(|| rows::SumReducer::new(limbs[0]));
        Self {
            n,
            limbs,
            reduction,
            sum_reducer,
            modular_weights: [const { OnceBox::new() }; _],
            floating_weights: [const { OnceBox::new() }; _],
        }
    }

    pub fn modulus(&self) -> &Natural {
        &self.n
    }

    #[inline]
    pub fn bits(&self) -> u64 {
        64 * self.width() as u64 - self.limbs[self.width() - 1].leading_zeros() as u64
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.limbs.len()
    }

    #[inline]
    pub fn word(&self) -> Option<&WordModulus> {
        if let Reduction::WordModulus(word) = &self.reduction { Some(word) } else { None }
    }

    /// The size of a product of two elements, as [`runtime::join`] counts.
    #[inline]
    pub(super) fn work_size(&self) -> usize {
        1 + self.width() * self.width() / tuning().products_per_word
    }

    /// out ← x mod n, for x of any length.
    #[inline]
    pub fn reduce(&self, out: &mut [u64], x: &[u64]) {
        runtime::tick(1);
        match (self.word(), x) {
            (Some(word), &[x]) => out[0] = word.reduce(x),
            _ => self.reduce_each(out, x, x.len()),
        }
    }

    /// Reduces a row of integers, each `width` words long.
    pub fn reduce_each(&self, out: &mut [u64], row: &[u64], width: usize) {
        runtime::tick(row.len());
        match self.word() {
            _ if width == 0 => out.fill(0),
            Some(word) if width == 1 => out.iter_mut().zip(row).for_each(|(out, &x)| *out = word.reduce(x)),
            _ => runtime::for_runs(self.work_size(), out, self.width(), &|first, out| {
                with_residues!(self, usize::MAX, |residues| {
                    let row = row[first * width..].chunks_exact(width);
                    for (out, x) in out.chunks_exact_mut(residues.width()).zip(row) {
                        runtime::tick(width);
                        residues.reduce(out, x);
                    }
                })
            }),
        }
    }

    /// The quotients by n of a row of integers. Both are `width` words long.
    pub fn divide_each(&self, row: &[u64], width: usize) -> List<u64> {
        let mut quotients = row.to_list();
        runtime::tick(row.len());
        if self.n.is_power_of_two() {
            let shift = self.bits() as usize - 1;
            for (out, x) in quotients.chunks_exact_mut(width).zip(row.chunks_exact(width)) {
                out.iter_mut().enumerate().for_each(|(i, out)| *out = limbs::bits_at(x, shift + 64 * i));
            }
        } else if let Some(word) = self.word() {
            for x in quotients.chunks_exact_mut(width) {
                let mut rest = 0;
                x.iter_mut().rev().for_each(|x| (*x, rest) = word.divide((rest as u128) << 64 | *x as u128));
            }
        } else {
            runtime::for_runs(self.work_size(), &mut quotients, width, &|_, out| {
                let mut residues = ManyWords::new(self);
                out.chunks_exact_mut(width).for_each(|x| residues.divide(x));
            });
        }
        quotients
    }

    pub fn element(&self, x: &Natural) -> List<u64> {
        let mut out = List::zeros(self.width());
        self.reduce(&mut out, x.words());
        out
    }

    /// x ← x + y, or x − y if `subtract`, on the length of y.
    #[inline]
    pub fn add_row(&self, x: &mut [u64], y: &[u64], subtract: bool) {
        runtime::tick(y.len());
        match self.word() {
            Some(word) if y.len() >= 8 && word.n >> 62 == 0 => {
                rows::add(Backend::current(), x, y, subtract, word.n)
            }
            _ => with_residues!(self, usize::MAX, |residues| {
                for (x, y) in x.chunks_exact_mut(residues.width()).zip(y.chunks_exact(residues.width())) {
                    residues.add(x, y, subtract);
                }
            }),
        }
    }

    /// x ← x + c·y, on the length of y.
    pub fn add_multiple(&self, x: &mut [u64], y: &[u64], c: &[u64]) {
        if let Some(word) = self.word() {
            runtime::tick(y.len());
            return word.add_multiple(x, y, c[0]);
        }
        runtime::for_runs(self.work_size(), &mut x[..y.len()], c.len(), &|first, x| {
            let mut product = List::zeros(self.width());
            with_residues!(self, 1, |residues| {
                for (x, y) in x.chunks_exact_mut(c.len()).zip(y[first * c.len()..].chunks_exact(c.len())) {
                    runtime::tick(4 * c.len());
                    residues.dot(&mut product, y, c);
                    residues.add(x, &product, false);
                }
            })
        })
    }

    /// The product of two elements.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> List<u64> {
        let mut out = List::zeros(self.width());
        runtime::tick(4 * out.len());
        with_residues!(self, 1, |residues| residues.dot(&mut out, a, b));
        out
    }

    /// a^exponent, or `None` for the exponent 0.
    pub fn pow(&self, a: &[u64], exponent: &[u64]) -> Option<List<u64>> {
        // The change of form costs about as much as ten products.
        match self.width() {
            _ if !self.n.bit(0) || exponent.len() < 2 && exponent < &[1 << 16] => {}
            2 => return montgomery::power::<2>(&self.n, a, exponent),
            3 | 4 => return montgomery::power::<4>(&self.n, a, exponent),
            _ => {}
        }
        if self.suits_an_algebra(1, exponent) {
            return Some(self.algebra_power(&[], &List::zeros(self.width()), a, exponent));
        }
        with_residues!(self, 1, |residues| {
            let scratch = RefCell::new((residues, List::zeros(self.width())));
            power(&a.to_list(), exponent, window_for(exponent), |x, y| {
                runtime::tick(4 * a.len());
                let (residues, product) = &mut *scratch.borrow_mut();
                residues.dot(product, x, y.unwrap_or(x));
                std::mem::swap(x, product);
            })
        })
    }

    /// 1/a, if a is prime to n.
    pub fn inverse(&self, a: &[u64]) -> Option<List<u64>> {
        match self.word() {
            Some(word) => word.inverse(a[0]).map(|inverse| list![inverse]),
            None if limbs::trim(a) == [1] => Some(a.to_list()),
            None => gcd::inverse(a, &self.limbs),
        }
    }
}
