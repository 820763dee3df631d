//! The complex transform, for products of real polynomials modulo x^size + 1.
//!
//! With M = size/2, such a polynomial is a complex one modulo x^M − i: its low half is the real
//! part, and its high half the imaginary. That is node 2 of the tree of roots. Words hold doubles.

use super::lanes::Lanes;
use super::twiddles::Twiddles;
use super::vectorised;
use crate::backend::{Backend, tuning};
use crate::runtime;

/// Blocks of up to this many complex numbers stay in the first-level cache.
const CACHE_BLOCK: usize = 1024;

/// Whether every coefficient of a sum of `terms` products x·y comes out within 1/2 of the truth,
/// given a bound on Σ ‖x‖·‖y‖ in the Euclidean norm.
///
/// This is Lemma 16 of `docs/theory.md`, with ε = 2^−53.
pub fn is_exact(size: usize, norms: f64, terms: usize) -> bool {
    error_bound(size, norms, terms) < 0.49
}

fn error_bound(size: usize, norms: f64, terms: usize) -> f64 {
    let levels = (size / 2).ilog2() as usize;
    norms * (13 * levels + 3 * terms + 8) as f64 * (f64::EPSILON / 2.0)
}

/// What a transform and its inverse leave to be multiplied by.
pub fn scale(size: usize) -> f64 {
    2.0 / size as f64
}

#[derive(Clone, Copy)]
struct Complex<V>(V, V);

impl<V: Lanes> Complex<V> {
    #[inline(always)]
    fn load(real: &[u64], imaginary: &[u64]) -> Self {
        Self(V::load(real), V::load(imaginary))
    }
    #[inline(always)]
    fn store(self, real: &mut [u64], imaginary: &mut [u64]) {
        self.0.store(real);
        self.1.store(imaginary);
    }
    #[inline(always)]
    fn root(roots: &Twiddles, node: usize) -> Self {
        Self(V::splat(roots.real[node]), V::splat(roots.imaginary[node]))
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0.float_add(other.0), self.1.float_add(other.1))
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0.float_sub(other.0), self.1.float_sub(other.1))
    }
    #[inline(always)]
    fn mul(self, w: Self) -> Self {
        Self(
            self.0.float_mul(w.0).float_sub_product(self.1, w.1),
            self.1.float_mul(w.0).float_add_product(self.0, w.1),
        )
    }
    #[inline(always)]
    fn mul_conjugate(self, w: Self) -> Self {
        Self(
            self.0.float_mul(w.0).float_add_product(self.1, w.1),
            self.1.float_mul(w.0).float_sub_product(self.0, w.1),
        )
    }
    /// (x + w·y, x − w·y) forward; (x + y, (x − y)/w) backward.
    #[inline(always)]
    fn butterfly<const FORWARD: bool>(self, y: Self, w: Self) -> (Self, Self) {
        if FORWARD {
            let wy = y.mul(w);
            (self.add(wy), self.sub(wy))
        } else {
            (self.add(y), self.sub(y).mul_conjugate(w))
        }
    }
}

/// The vectors at one place in each half of a row.
#[inline(always)]
fn halves<V: Lanes>(row: &mut [u64]) -> impl Iterator<Item = (&mut [u64], &mut [u64])> {
    let (low, high) = row.split_at_mut(row.len() / 2);
    low.chunks_exact_mut(V::WIDTH).zip(high.chunks_exact_mut(V::WIDTH))
}

#[inline(always)]
fn one_level<V: Lanes, const FORWARD: bool>(
    real: &mut [u64],
    imaginary: &mut [u64],
    roots: &Twiddles,
    node: usize,
) {
    let w = Complex::<V>::root(roots, node);
    for ((r0, r1), (i0, i1)) in halves::<V>(real).zip(halves::<V>(imaginary)) {
        let (x, y) = Complex::load(r0, i0).butterfly::<FORWARD>(Complex::load(r1, i1), w);
        x.store(r0, i0);
        y.store(r1, i1);
    }
}

/// Two levels on four vectors: those of `node` and of its children.
#[inline(always)]
fn radix_four<V: Lanes, const FORWARD: bool>(values: [Complex<V>; 4], w: [Complex<V>; 3]) -> [Complex<V>; 4] {
    let [mut a, mut b, mut c, mut d] = values;
    if FORWARD {
        ((a, c), (b, d)) = (a.butterfly::<true>(c, w[0]), b.butterfly::<true>(d, w[0]));
    }
    ((a, b), (c, d)) = (a.butterfly::<FORWARD>(b, w[1]), c.butterfly::<FORWARD>(d, w[2]));
    if !FORWARD {
        ((a, c), (b, d)) = (a.butterfly::<false>(c, w[0]), b.butterfly::<false>(d, w[0]));
    }
    [a, b, c, d]
}

/// Two levels on each block of `4·quarter` numbers. The blocks are the nodes from `first` on.
#[inline(always)]
fn two_levels<V: Lanes, const FORWARD: bool>(
    real: &mut [u64],
    imaginary: &mut [u64],
    roots: &Twiddles,
    first: usize,
    quarter: usize,
) {
    assert!(
        real.len() == imaginary.len()
            && real.len() & (4 * quarter - 1) == 0
            && quarter.is_power_of_two()
            && quarter >= V::WIDTH
    );
    let (mut node, mut start) = (first, 0);
    while start < real.len() {
        let w = [
            Complex::<V>::root(roots, node),
            Complex::root(roots, 2 * node),
            Complex::root(roots, 2 * node + 1),
        ];
        for i in (start..start + quarter).step_by(V::WIDTH) {
            macro_rules! vector {
                ($row:ident, $part:literal) => {
                    // SAFETY: by the assertion, the rows are whole blocks, and a quarter is whole vectors.
                    unsafe { $row.get_unchecked_mut(i + $part * quarter..i + $part * quarter + V::WIDTH) }
                };
            }
            let [a, b, c, d] = radix_four::<V, FORWARD>(
                [
                    Complex::load(vector!(real, 0), vector!(imaginary, 0)),
                    Complex::load(vector!(real, 1), vector!(imaginary, 1)),
                    Complex::load(vector!(real, 2), vector!(imaginary, 2)),
                    Complex::load(vector!(real, 3), vector!(imaginary, 3)),
                ],
                w,
            );
            a.store(vector!(real, 0), vector!(imaginary, 0));
            b.store(vector!(real, 1), vector!(imaginary, 1));
            c.store(vector!(real, 2), vector!(imaginary, 2));
            d.store(vector!(real, 3), vector!(imaginary, 3));
        }
        (node, start) = (node + 1, start + 4 * quarter);
    }
}

/// One level inside a pair of vectors, as in the modular transform.
#[inline(always)]
fn inner_level<V: Lanes, const FORWARD: bool>(
    pair: &mut (Complex<V>, Complex<V>),
    roots: &Twiddles,
    index: usize,
    period: usize,
) {
    if period > V::WIDTH {
        return;
    }
    let place = index * period..(index + 1) * period;
    let w =
        Complex(V::repeat(&roots.real[place.clone()], period), V::repeat(&roots.imaginary[place], period));
    let (mut x, mut y) = *pair;
    if FORWARD {
        ((x.0, y.0), (x.1, y.1)) = (x.0.zip(y.0), x.1.zip(y.1));
    }
    (x, y) = x.butterfly::<FORWARD>(y, w);
    if !FORWARD {
        ((x.0, y.0), (x.1, y.1)) = (x.0.unzip(y.0), x.1.unzip(y.1));
    }
    *pair = (x, y);
}

/// The levels on blocks of one vector and less.
#[inline(always)]
fn inner_levels<V: Lanes, const FORWARD: bool>(
    real: &mut [u64],
    imaginary: &mut [u64],
    roots: &Twiddles,
    node: usize,
) {
    let first = node * (real.len() / (2 * V::WIDTH));
    for (index, (real, imaginary)) in
        (first..).zip(real.chunks_exact_mut(2 * V::WIDTH).zip(imaginary.chunks_exact_mut(2 * V::WIDTH)))
    {
        let ((r0, r1), (i0, i1)) = (real.split_at_mut(V::WIDTH), imaginary.split_at_mut(V::WIDTH));
        let mut pair = (Complex::<V>::load(r0, i0), Complex::load(r1, i1));
        inner_level::<V, FORWARD>(&mut pair, roots, index, if FORWARD { 2 } else { 8 });
        inner_level::<V, FORWARD>(&mut pair, roots, index, 4);
        inner_level::<V, FORWARD>(&mut pair, roots, index, if FORWARD { 8 } else { 2 });
        pair.0.store(r0, i0);
        pair.1.store(r1, i1);
    }
}

/// All levels of a block that fits the cache, or the top two of a larger one.
#[inline(always)]
fn levels<V: Lanes, const FORWARD: bool>(
    real: &mut [u64],
    imaginary: &mut [u64],
    roots: &Twiddles,
    node: usize,
) {
    let len = real.len();
    if len > CACHE_BLOCK {
        return two_levels::<V, FORWARD>(real, imaginary, roots, node, len / 4);
    }
    let outer = (len / V::WIDTH).ilog2() as usize;
    if !FORWARD {
        inner_levels::<V, false>(real, imaginary, roots, node);
    } else if outer % 2 == 1 {
        one_level::<V, true>(real, imaginary, roots, node);
    }
    for pass in 0..outer / 2 {
        let depth = outer % 2 + 2 * if FORWARD { pass } else { outer / 2 - 1 - pass };
        two_levels::<V, FORWARD>(real, imaginary, roots, node << depth, len >> (depth + 2));
    }
    if FORWARD {
        inner_levels::<V, true>(real, imaginary, roots, node);
    } else if outer % 2 == 1 {
        one_level::<V, false>(real, imaginary, roots, node);
    }
}

vectorised! {
    fn forward_levels<V>(real: &mut [u64], imaginary: &mut [u64], roots: &Twiddles, node: usize) {
        levels::<V, true>(real, imaginary, roots, node)
    }
}

vectorised! {
    fn backward_levels<V>(real: &mut [u64], imaginary: &mut [u64], roots: &Twiddles, node: usize) {
        levels::<V, false>(real, imaginary, roots, node)
    }
}

fn transform<const FORWARD: bool>(
    backend: Backend,
    real: &mut [u64],
    imaginary: &mut [u64],
    roots: &Twiddles,
    node: usize,
) {
    let len = real.len();
    runtime::tick(2 * len);
    if FORWARD {
        forward_levels(backend, real, imaginary, roots, node);
    }
    if len > CACHE_BLOCK {
        let half = |real: &mut [u64], imaginary: &mut [u64], first: usize| {
            let quarters = real.chunks_exact_mut(len / 4).zip(imaginary.chunks_exact_mut(len / 4));
            (first..).zip(quarters).for_each(|(node, (real, imaginary))| {
                transform::<FORWARD>(backend, real, imaginary, roots, node)
            });
        };
        let (real, imaginary) = (real.split_at_mut(len / 2), imaginary.split_at_mut(len / 2));
        runtime::join(
            len / tuning().points_per_word,
            || half(real.0, imaginary.0, 4 * node),
            || half(real.1, imaginary.1, 4 * node + 2),
        );
    }
    if !FORWARD {
        backward_levels(backend, real, imaginary, roots, node);
    }
}

/// Replaces coefficients by values, in an order that depends on the backend.
pub fn forward(backend: Backend, row: &mut [u64]) {
    let (count, (real, imaginary)) = (row.len(), row.split_at_mut(row.len() / 2));
    Twiddles::with(count, |roots| transform::<true>(backend, real, imaginary, roots, 2));
}

/// Undoes [`forward`], but for the [`scale`].
pub fn backward(backend: Backend, row: &mut [u64]) {
    let (count, (real, imaginary)) = (row.len(), row.split_at_mut(row.len() / 2));
    Twiddles::with(count, |roots| transform::<false>(backend, real, imaginary, roots, 2));
}

#[inline(always)]
fn values<V: Lanes>(row: &[u64]) -> impl Iterator<Item = (&[u64], &[u64])> {
    let (real, imaginary) = row.split_at(row.len() / 2);
    real.chunks_exact(V::WIDTH).zip(imaginary.chunks_exact(V::WIDTH))
}

vectorised! {
    /// sum ← sum ± x·(y − z), value by value. An empty z is zero, and only that may go with `subtract`.
    pub fn add_product<V>(sum: &mut [u64], x: &[u64], y: &[u64], z: &[u64], subtract: bool) {
        let terms = halves::<V>(sum).zip(values::<V>(x).zip(values::<V>(y)));
        if z.is_empty() {
            for ((real, imaginary), (x, y)) in terms {
                let (old, product) = (Complex::<V>::load(real, imaginary), Complex::load(x.0, x.1).mul(Complex::load(y.0, y.1)));
                if subtract { old.sub(product) } else { old.add(product) }.store(real, imaginary);
            }
        } else {
            for (((real, imaginary), (x, y)), z) in terms.zip(values::<V>(z)) {
                let difference = Complex::<V>::load(y.0, y.1).sub(Complex::load(z.0, z.1));
                Complex::load(real, imaginary).add(Complex::load(x.0, x.1).mul(difference)).store(real, imaginary);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::runtime::fixed_random;

    /// Every coefficient has the greatest size that the bound admits, and only the signs vary.
    #[test]
    fn the_real_error_is_within_the_bound() {
        let (backend, mut random, mut worst) = (Backend::current(), fixed_random(), 0f64);
        for size in [32, 64, 256, 2048, 8192] {
            let digit = (0.489 / error_bound(size, size as f64, 1)).sqrt() as i64;
            let norms = (size as i64 * digit * digit) as f64;
            assert!(is_exact(size, norms, 1) && !is_exact(size, 1.01 * norms, 1));
            let resonant = |i: usize| (std::f64::consts::PI * 5.0 * i as f64 / size as f64).cos() > 0.0;
            let patterns: [Vec<bool>; 4] = [
                vec![true; size],
                (0..size).map(|i| i % 2 == 0).collect(),
                (0..size).map(resonant).collect(),
                (0..size).map(|_| random.random()).collect(),
            ];
            for signs in &patterns {
                let x: Vec<_> =
                    signs.iter().map(|&is_positive| if is_positive { digit } else { -digit }).collect();
                let mut row: Vec<_> = x.iter().map(|&c| (c as f64).to_bits()).collect();
                let mut square = vec![0; size];
                forward(backend, &mut row);
                add_product(backend, &mut square, &row, &row, &[], false);
                backward(backend, &mut square);
                for (n, found) in square.into_iter().enumerate() {
                    // x^size = −1.
                    let term = |i: usize| if i <= n { x[i] * x[n - i] } else { -x[i] * x[size + n - i] };
                    let error = f64::from_bits(found) * scale(size) - (0..size).map(term).sum::<i64>() as f64;
                    worst = worst.max(error.abs() / error_bound(size, norms, 1));
                }
            }
        }
        println!("the worst error is {worst:.3} of the bound");
        assert!(0.0 < worst && worst < 1.0);
    }

    /// For a root w near the circle, w² = parent + 2·w·error, so each error follows from its parent's.
    #[test]
    fn each_root_is_within_one_rounding() {
        const POINT: u32 = 62;
        let (count, one) = (1 << 14, 1i128 << POINT);
        let (real, imaginary) = Twiddles::with(count, |roots| (roots.real.clone(), roots.imaginary.clone()));
        let fixed = |bits: u64| (f64::from_bits(bits) * one as f64) as i128;
        // The true roots, by Newton's iteration for w² = parent in fixed point, from the stored ones.
        let mut exact = vec![(one, 0)];
        for node in 1..count {
            let (a, b) = (fixed(real[node]), fixed(imaginary[node]));
            let (sign, (c, d)) = (if node % 2 == 0 { 1 } else { -1 }, exact[node / 2]);
            let (u, v) = (sign * c - ((a * a - b * b) >> POINT), sign * d - ((2 * a * b) >> POINT));
            let error = ((u * a + v * b) >> (POINT + 1), (v * a - u * b) >> (POINT + 1));
            assert!(error.0.pow(2) + error.1.pow(2) < 1 << (2 * (POINT - 53)), "node {node}");
            exact.push((a + error.0, b + error.1));
        }
    }
}
