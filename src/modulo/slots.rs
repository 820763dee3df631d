//! R\[x\]/Φ_m as copies of the one ring R\[ζ\] = R\[x\]/F, by a ↦ a(ζ^j) (Lemma M10).
//!
//! The product tree goes between a and its residues modulo the minimal polynomials of the ζ^j. From there on, each
//! way is a matrix whose rows are *windows* of one periodic sequence. So a plan holds about m numbers, and no matrix.
//!
//! If F = g(x^t), the sequences are those of g, and the matrix has a block for each residue modulo t.

use once_cell::race::OnceBox;

use super::product_tree::{ProductTree, map_numbered};
use crate::backend::tuning;
use crate::poly::{DensePoly, Modulus};
use crate::ring::Element;
use crate::runtime::{self, List};

/// The number of a slot's factor in the tree, and a j for which ζ^j is a root of it.
pub type Slot = (usize, usize);

pub struct SlotMaps {
    m: usize,
    /// t.
    inflation: usize,
    g: DensePoly,
    /// The leading coefficient of each power of y modulo g.
    impulses: OnceBox<Sequence>,
    /// The trace of each, and t·x·Ψ/m with Ψ·Φ_m = x^m − 1. That is t/Φ_m′ at every root.
    traces: OnceBox<(Sequence, DensePoly)>,
}

/// One period, and then as many terms as a window has.
struct Sequence {
    terms: List<u64>,
    period: usize,
    window: usize,
}

impl Sequence {
    /// The coefficients of N/g in 1/y.
    fn new(tree: &ProductTree, numerator: &DensePoly, g: &DensePoly, period: usize) -> Self {
        let (ring, len) = (&tree.ring, period + g.degree());
        let inverse = ring.series_inverse(&g.reversed(g.len()), len);
        let mut terms = ring.mul(&numerator.reversed(g.degree()), &inverse).into_words();
        terms.resize(len * ring.width(), 0);
        Self { terms, period, window: g.degree() }
    }

    /// Where the rows start.
    fn starts(&self, first: usize, step: usize) -> impl Iterator<Item = usize> {
        let step = step % self.period;
        let next = move |start: &usize| Some((start + step).checked_sub(self.period).unwrap_or(start + step));
        std::iter::successors(Some(first % self.period), next).take(self.window)
    }

    fn row(&self, start: usize, width: usize) -> &[u64] {
        &self.terms[start * width..][..self.window * width]
    }

    /// Whether one long product takes less time than the rows one by one.
    fn prefers_a_product(&self) -> bool {
        self.window * self.window > tuning().window_product * self.period
    }

    /// Σ c_i·(row i).
    fn combination(&self, tree: &ProductTree, starts: impl Iterator<Item = usize>, c: &[u64]) -> List<u64> {
        let (ring, width) = (&tree.ring, tree.ring.width());
        if self.prefers_a_product() {
            let mut spread = List::zeros(self.period * width);
            for (start, c) in starts.zip(c.chunks_exact(width)) {
                spread[(self.period - 1 - start) * width..][..width].copy_from_slice(c);
            }
            return ring.convolve(&spread, &self.terms, self.period - 1..self.period - 1 + self.window);
        }
        let mut sum = List::zeros(self.window * width);
        for (row, c) in starts.map(|start| self.row(start, width)).zip(c.chunks_exact(width)) {
            match ring.zn() {
                Some(zn) => zn.add_multiple(&mut sum, row, c),
                None => ring.ground().add_row(&mut sum, &ring.convolve(row, c, 0..self.window), false),
            }
        }
        sum
    }

    /// The dot product of each row with a vector, which is given from its end.
    fn dots(&self, tree: &ProductTree, starts: impl Iterator<Item = usize>, reversed: &[u64]) -> List<u64> {
        let (ring, width, last) = (&tree.ring, tree.ring.width(), self.window - 1);
        if self.prefers_a_product() {
            let all = ring.convolve(reversed, &self.terms, last..last + self.period);
            return starts.flat_map(|start| &all[start * width..][..width]).copied().collect();
        }
        let mut rows = starts.map(|start| self.row(start, width));
        match ring.zn() {
            Some(zn) => zn.dots(reversed, &mut rows, self.window),
            None => rows.flat_map(|row| ring.convolve(row, reversed, last..last + 1)).collect(),
        }
    }
}

impl SlotMaps {
    /// For the first factor F of Φ_m.
    pub fn new(m: usize, first: &DensePoly) -> Self {
        let inflation = first.deflation();
        Self { m, inflation, g: first.deflated(inflation), impulses: OnceBox::new(), traces: OnceBox::new() }
    }

    /// The places of the coefficients of x^u·c(x^t), from the lowest up.
    fn column(&self, u: usize) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.g.degree()).map(move |i| u + i * self.inflation)
    }

    /// For each s below t, the exponent of ζ^(j·s).
    fn exponents(&self, j: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::successors(Some(0), move |n| Some((n + j) % self.m)).take(self.inflation).enumerate()
    }

    /// a(ζ^j), for each slot.
    pub fn decode(&self, tree: &ProductTree, slots: &[Slot], a: &DensePoly) -> List<DensePoly> {
        let (ring, first, t) = (&tree.ring, tree.factor(0), self.inflation);
        let impulses =
            self.impulses.get_or_init(|| Box::new(Sequence::new(tree, &ring.one(), &self.g, self.m / t)));
        let residues = tree.split(a);
        map_numbered(8 * first.words().len(), slots, |_, &(number, j)| {
            let mut fraction = List::zeros(first.degree() * ring.width());
            for (s, n) in self.exponents(j) {
                let sum = impulses.combination(
                    tree,
                    impulses.starts(n / t, j),
                    &gather(&residues[number], self.column(s)),
                );
                scatter(&mut fraction, self.column(n % t).rev(), &sum, ring.width());
            }
            tree.of_fraction(0, &ring.poly(fraction))
        })
    }

    /// The reduced a with these values.
    pub fn encode(&self, tree: &ProductTree, slots: &[Slot], values: &[&DensePoly]) -> DensePoly {
        let (ring, d, t) = (&tree.ring, tree.factor(0).degree(), self.inflation);
        let (traces, weight) = self.traces.get_or_init(|| {
            let cofactor = tree.product.div_rem(&ring.monomial(self.m)).0.shifted_up(1);
            let scale: Element = ring.invert(&ring.integer(&(self.m / t).into())).expect("m is prime to p");
            let traces = Sequence::new(tree, &ring.derivative(&self.g), &self.g, self.m / t);
            Box::new((traces, ring.mul(&tree.product.reduce(&cofactor), &scale)))
        });
        let mut numerators = map_numbered(8 * tree.factor(0).words().len(), slots, |i, &(number, j)| {
            let reduced = (values[i].degree() >= d).then(|| ring.remainder(values[i], tree.factor(0)));
            let mut fraction = List::zeros(d * ring.width());
            for (s, n) in self.exponents(j) {
                let column = gather(
                    reduced.as_ref().unwrap_or(values[i]),
                    self.column(n.next_multiple_of(t) - n).rev(),
                );
                let dots = traces.dots(tree, traces.starts(n.div_ceil(t), j), &column);
                scatter(&mut fraction, self.column(s).map(|s| d - 1 - s), &dots, ring.width());
            }
            (number, tree.of_fraction(number, &ring.poly(fraction)))
        });
        numerators.sort_unstable_by_key(|(number, _)| *number);
        tree.product.mul(&tree.numerator(numerators.into_iter().map(|(_, s)| s).collect()), weight)
    }
}

fn gather(f: &DensePoly, places: impl Iterator<Item = usize>) -> List<u64> {
    let mut words = List::with_capacity(places.size_hint().0 * f.width());
    for i in places {
        let end = words.len() + f.width();
        words.extend_from_slice(f.words().get(i * f.width()..(i + 1) * f.width()).unwrap_or(&[]));
        words.resize(end, 0);
    }
    words
}

fn scatter(words: &mut [u64], places: impl Iterator<Item = usize>, coefficients: &[u64], width: usize) {
    runtime::tick(4 * coefficients.len());
    places
        .zip(coefficients.chunks_exact(width))
        .for_each(|(i, c)| words[i * width..][..width].copy_from_slice(c));
}

/// a(x^t) modulo Φ_m, for a unit t below m. Modulo x^m − 1 it only moves the coefficients.
pub fn automorphism(cyclotomic: &Modulus, m: usize, a: &DensePoly, t: usize) -> DensePoly {
    let (ring, mut words) = (cyclotomic.ring(), List::zeros(m * a.width()));
    let places = std::iter::successors(Some(0), |i: &usize| Some((i + t).checked_sub(m).unwrap_or(i + t)));
    scatter(&mut words, places, ring.folded(a, m).words(), a.width());
    cyclotomic.reduce(&ring.poly(words))
}
