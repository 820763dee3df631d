//! The truncated number-theoretic transform modulo one prime p.
//!
//! Butterflies reduce lazily (Harvey): forward values lie in [0, 4p), backward values in [0, 2p).
//! Truncation (van der Hoeven) computes only the first `used` values of a power-of-two transform.
//! The order of the values within a pair of vectors depends on the path.

use super::lanes::{Lanes, Multiplier};
use super::primes::{Prime, Roots, Table};
use super::{Fixed, Path, vectorised};
use crate::work;

/// The least length of a transform, and of the pieces of a truncated one.
pub const MIN_SIZE: usize = 32;
/// Blocks up to this length stay in the first-level cache and go level by level.
const CACHE_BLOCK: usize = 2048;

#[derive(Clone, Copy)]
struct Butterfly<V> {
    p: V,
    twice_p: V,
}

impl<V: Lanes> Butterfly<V> {
    #[inline(always)]
    fn new(prime: &Prime) -> Self {
        Self { p: V::splat(prime.p), twice_p: V::splat(2 * prime.p) }
    }

    /// (x + w·y, x − w·y) forward; (x + y, w·(x − y)) backward.
    #[inline(always)]
    fn apply<const FORWARD: bool>(self, x: V, y: V, w: Multiplier<V>) -> (V, V) {
        if FORWARD {
            let (x, wy) = (x.fold(self.twice_p), y.mul_fixed(w, self.p));
            (x.add(wy), x.add(self.twice_p).sub(wy))
        } else {
            (x.add(y).fold(self.twice_p), x.add(self.twice_p).sub(y).mul_fixed(w, self.p))
        }
    }

    /// The level of `node`, whose block is `data`.
    #[inline(always)]
    fn one_level<const FORWARD: bool>(self, data: &mut [u64], roots: &Roots, node: usize) {
        let w = Multiplier::splat(roots.at(node));
        let (low, high) = data.split_at_mut(data.len() / 2);
        for (low, high) in low.chunks_exact_mut(V::WIDTH).zip(high.chunks_exact_mut(V::WIDTH)) {
            let (x, y) = self.apply::<FORWARD>(V::load(low), V::load(high), w);
            x.store(low);
            y.store(high);
        }
    }

    /// The levels of `node` and of its two children, in one pass.
    #[inline(always)]
    fn two_levels<const FORWARD: bool>(self, data: &mut [u64], roots: &Roots, node: usize) {
        let outer = Multiplier::splat(roots.at(node));
        let left = Multiplier::splat(roots.at(2 * node));
        let right = Multiplier::splat(roots.at(2 * node + 1));
        let quarter = data.len() / 4;
        let (low, high) = data.split_at_mut(2 * quarter);
        let ((q0, q1), (q2, q3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        let low = q0.chunks_exact_mut(V::WIDTH).zip(q1.chunks_exact_mut(V::WIDTH));
        let high = q2.chunks_exact_mut(V::WIDTH).zip(q3.chunks_exact_mut(V::WIDTH));
        for ((q0, q1), (q2, q3)) in low.zip(high) {
            let (mut a, mut b, mut c, mut d) = (V::load(q0), V::load(q1), V::load(q2), V::load(q3));
            if FORWARD {
                ((a, c), (b, d)) = (self.apply::<true>(a, c, outer), self.apply::<true>(b, d, outer));
            }
            ((a, b), (c, d)) = (self.apply::<FORWARD>(a, b, left), self.apply::<FORWARD>(c, d, right));
            if !FORWARD {
                ((a, c), (b, d)) = (self.apply::<false>(a, c, outer), self.apply::<false>(b, d, outer));
            }
            a.store(q0);
            b.store(q1);
            c.store(q2);
            d.store(q3);
        }
    }

    /// One level inside pairs of vectors. After each zip, lane i of a pair belongs to its block
    /// i mod `period`, so the roots are a repeated slice of the table.
    #[inline(always)]
    fn inner_level<const FORWARD: bool>(self, data: &mut [u64], roots: &Roots, first: usize, period: usize) {
        let values = roots.values[first..].chunks_exact(period);
        let companions = roots.companions[first..].chunks_exact(period);
        for (pair, (values, companions)) in data.chunks_exact_mut(2 * V::WIDTH).zip(values.zip(companions)) {
            let w = Multiplier { value: V::repeat(values, period), companion: V::repeat(companions, period) };
            let (low, high) = pair.split_at_mut(V::WIDTH);
            let (mut x, mut y) = (V::load(low), V::load(high));
            if FORWARD {
                (x, y) = x.zip(y);
            }
            (x, y) = self.apply::<FORWARD>(x, y, w);
            if !FORWARD {
                (x, y) = x.unzip(y);
            }
            x.store(low);
            y.store(high);
        }
    }

    /// All levels of `node`, for a block that fits the cache.
    #[inline(always)]
    fn all_levels<const FORWARD: bool>(self, data: &mut [u64], roots: &Roots, node: usize) {
        let len = data.len();
        let outer_levels = (len / V::WIDTH).ilog2() as usize;
        let odd = outer_levels % 2;
        let first_pair = node * (len / (2 * V::WIDTH));
        if FORWARD && odd == 1 {
            self.one_level::<FORWARD>(data, roots, node);
        }
        if !FORWARD {
            for period in [8, 4, 2] {
                if period <= V::WIDTH {
                    self.inner_level::<FORWARD>(data, roots, first_pair * period, period);
                }
            }
        }
        for pass in 0..outer_levels / 2 {
            let depth = odd + 2 * if FORWARD { pass } else { outer_levels / 2 - 1 - pass };
            for i in 0..1 << depth {
                let block = &mut data[i * (len >> depth)..][..len >> depth];
                self.two_levels::<FORWARD>(block, roots, (node << depth) + i);
            }
        }
        if FORWARD {
            for period in [2, 4, 8] {
                if period <= V::WIDTH {
                    self.inner_level::<FORWARD>(data, roots, first_pair * period, period);
                }
            }
        }
        if !FORWARD && odd == 1 {
            self.one_level::<FORWARD>(data, roots, node);
        }
    }
}

#[derive(Clone, Copy)]
enum Levels {
    One,
    Two,
    All,
}

vectorised! {
    fn forward_levels<V>(data: &mut [u64], table: &Table, node: usize, levels: Levels) {
        let butterfly = Butterfly::<V>::new(&table.prime);
        match levels {
            Levels::One => butterfly.one_level::<true>(data, &table.forward, node),
            Levels::Two => butterfly.two_levels::<true>(data, &table.forward, node),
            Levels::All => butterfly.all_levels::<true>(data, &table.forward, node),
        }
    }
}

vectorised! {
    fn backward_levels<V>(data: &mut [u64], table: &Table, node: usize, levels: Levels) {
        let butterfly = Butterfly::<V>::new(&table.prime);
        match levels {
            Levels::One => butterfly.one_level::<false>(data, &table.backward, node),
            Levels::Two => butterfly.two_levels::<false>(data, &table.backward, node),
            Levels::All => butterfly.all_levels::<false>(data, &table.backward, node),
        }
    }
}

vectorised! {
    /// x ← a·x + b·y, in [0, 2p).
    fn combine<V>(x: &mut [u64], a: Fixed, y: &[u64], b: Fixed, p: u64) {
        let (a, b) = (Multiplier::<V>::splat(a), Multiplier::<V>::splat(b));
        let (p, twice_p) = (V::splat(p), V::splat(2 * p));
        for (x, y) in x.chunks_exact_mut(V::WIDTH).zip(y.chunks_exact(V::WIDTH)) {
            V::load(x).mul_fixed(a, p).add(V::load(y).mul_fixed(b, p)).fold(twice_p).store(x);
        }
    }
}

/// Replaces the coefficients of a polynomial modulo `node`'s binomial by its first `used` values.
/// Node 0 is x^len − 1.
pub fn forward(path: Path, data: &mut [u64], table: &Table, node: usize, used: usize) {
    let (len, prime) = (data.len(), &table.prime);
    work::tick(len);
    if used == len && len <= CACHE_BLOCK {
        forward_levels(path, data, table, node, Levels::All);
    } else if used == len {
        forward_levels(path, data, table, node, Levels::Two);
        for (i, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
            forward(path, quarter, table, 4 * node + i, len / 4);
        }
    } else if used <= len / 2 {
        let (low, high) = data.split_at_mut(len / 2);
        combine(path, low, prime.fixed(1), high, table.forward.at(node), prime.p);
        forward(path, low, table, 2 * node, used);
    } else {
        forward_levels(path, data, table, node, Levels::One);
        let (low, high) = data.split_at_mut(len / 2);
        forward(path, low, table, 2 * node, len / 2);
        forward(path, high, table, 2 * node + 1, used - len / 2);
    }
}

/// Undoes [`forward`], times the length. On entry `data` holds `used` values, and after them the
/// remaining coefficients times the length, which are zero at the top node.
pub fn backward(path: Path, data: &mut [u64], table: &Table, node: usize, used: usize) {
    let (len, prime) = (data.len(), &table.prime);
    work::tick(len);
    if used == len && len <= CACHE_BLOCK {
        return backward_levels(path, data, table, node, Levels::All);
    }
    if used == len {
        for (i, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
            backward(path, quarter, table, 4 * node + i, len / 4);
        }
        return backward_levels(path, data, table, node, Levels::Two);
    }
    // The children of a + b·x^(len/2) are u = a + w·b and v = a − w·b, each scaled by len/2.
    let (low, high) = data.split_at_mut(len / 2);
    let w = table.forward.values[node];
    let minus_w = prime.fixed(prime.p - w);
    if used > len / 2 {
        let known = used - len / 2;
        backward(path, low, table, 2 * node, len / 2);
        combine(path, &mut high[known..], minus_w, &low[known..], prime.fixed(1), prime.p);
        backward(path, high, table, 2 * node + 1, known);
        backward_levels(path, data, table, node, Levels::One);
    } else {
        let half_w = prime.fixed((w + (w & 1) * prime.p) / 2);
        combine(path, &mut low[used..], prime.fixed(prime.p / 2 + 1), &high[used..], half_w, prime.p);
        backward(path, low, table, 2 * node, used);
        combine(path, low, prime.fixed(2), high, minus_w, prime.p);
    }
}

vectorised! {
    /// sum ← x·(y − z), or sum ← sum − x·(y − z) if `subtract`, value by value. An empty z is zero.
    /// The products are off by the factor that [`product_shift`] gives.
    pub fn multiply<V>(sum: &mut [u64], x: &[u64], y: &[u64], z: &[u64], prime: &Prime, subtract: bool) {
        let (p, inverse) = (prime.p, prime.inverse);
        let twice_p = V::splat(2 * p);
        let mut z = z.chunks_exact(V::WIDTH);
        for (sum, (x, y)) in sum.chunks_exact_mut(V::WIDTH).zip(x.chunks_exact(V::WIDTH).zip(y.chunks_exact(V::WIDTH))) {
            let mut y = V::load(y).fold(twice_p);
            if let Some(z) = z.next() {
                y = y.add(twice_p).sub(V::load(z).fold(twice_p)).fold(twice_p);
            }
            let product = V::load(x).fold(twice_p).mul_mod(y, p, inverse);
            if subtract {
                V::load(sum).add(twice_p).sub(product).fold(twice_p).store(sum);
            } else {
                product.store(sum);
            }
        }
    }
}

vectorised! {
    /// [`multiply`] divides each product by 2 to this power.
    pub fn product_shift<V>() -> u32 {
        if V::MONTGOMERY { 52 } else { 0 }
    }
}
