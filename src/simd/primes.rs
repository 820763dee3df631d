//! The transform primes, and their tables of roots of unity.

use super::lanes::LOW_52;
use super::{ShoupMultiplier, lazy};
use crate::backend::Backend;
use crate::runtime;
use crate::runtime::List;
use crate::runtime::tables::Kept;

/// Every prime is 1 mod 2^30, which bounds the length of a transform.
const TWO_ADICITY: u32 = 30;
/// With more, the bounds in [`sums`](super::sums) would fail.
pub const COUNT: usize = 63;

/// The largest primes below 2^50 that are 1 mod 2^30 and have 3 as a non-square. Each is above 2^49.99.
pub static PRIMES: [Prime; COUNT] = find_primes();

#[derive(Clone, Copy)]
pub struct Prime {
    pub p: u64,
    /// 1/p mod 2^52.
    pub inverse: u64,
    /// 1/p, rounded.
    pub reciprocal: f64,
    /// A root of unity of order 2^30.
    root: u64,
}

impl Prime {
    pub const fn mul(&self, a: u64, b: u64) -> u64 {
        (a as u128 * b as u128 % self.p as u128) as u64
    }

    pub const fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    pub const fn invert(&self, a: u64) -> u64 {
        self.pow(a, self.p - 2)
    }
}

/// Proth's theorem: p = c·2^30 + 1 with c < 2^30 is prime if 3^((p−1)/2) ≡ −1. Primes of which 3 is
/// a square are passed over.
const fn find_primes() -> [Prime; COUNT] {
    let mut primes = [Prime { p: 0, inverse: 0, reciprocal: 0.0, root: 0 }; COUNT];
    let (mut found, mut c) = (0, (1u64 << (50 - TWO_ADICITY)) - 1);
    while found < COUNT {
        let p = (c << TWO_ADICITY) + 1;
        // (1 + t)(1 − t) ≡ 1 mod 2^52 for t = c·2^30.
        let prime = Prime { p, inverse: 2u64.wrapping_sub(p) & LOW_52, reciprocal: 1.0 / p as f64, root: 0 };
        if p % 3 == 2 && !p.is_multiple_of(5) && !p.is_multiple_of(7) && prime.pow(3, p / 2) == p - 1 {
            primes[found] = Prime { root: prime.pow(3, c), ..prime };
            found += 1;
        }
        c -= 1;
    }
    primes
}

/// Roots in bit-reversed order: node j splits x^2m − w[j]² into x^m ∓ w[j], which are nodes 2j and 2j + 1.
/// Each is a [`lazy::multiplier`] of the current backend.
pub struct Roots {
    pub values: List<u64>,
    pub companions: List<u64>,
}

impl Roots {
    fn new(prime: &Prime, root: u64, count: usize) -> Self {
        use super::lanes::{LaneMultiplier, Lanes};
        let mut values = List::with_capacity(count);
        values.push(1);
        while values.len() < count {
            let done = values.len();
            let step = LaneMultiplier::splat(ShoupMultiplier::new(
                prime.pow(root, (1 << TWO_ADICITY) / (4 * done as u64)),
                prime.p,
            ));
            for j in 0..done {
                runtime::tick(2);
                values.push(Lanes::mul_fixed(values[j], step, prime.p).fold(prime.p));
            }
        }
        let ready = values
            .iter()
            .inspect(|_| runtime::tick(4))
            .map(|&w| lazy::multiplier(Backend::current(), prime, w));
        let (values, companions) = ready.map(|w| (w.value, w.quotient)).unzip();
        Self { values, companions }
    }

    #[inline(always)]
    pub fn at(&self, node: usize) -> ShoupMultiplier {
        ShoupMultiplier { value: self.values[node], quotient: self.companions[node] }
    }
}

/// A prime with its roots and their inverses.
pub struct Table {
    pub prime: Prime,
    pub forward: Roots,
    pub backward: Roots,
}

/// Lends `task` the table of the prime with this index, for transforms of up to `size` points.
pub fn with_table(index: usize, size: usize, task: impl FnOnce(&Table)) {
    const SIZES: usize = TWO_ADICITY as usize + 1;
    static TABLES: [[Kept<Table>; SIZES]; COUNT] = [const { [const { Kept::new() }; SIZES] }; COUNT];
    let size = size.max(256);
    let make = || {
        let prime = PRIMES[index];
        let forward = Roots::new(&prime, prime.root, size / 2);
        let backward = Roots::new(&prime, prime.invert(prime.root), size / 2);
        Table { prime, forward, backward }
    };
    Kept::with_any(&TABLES[index][size.ilog2() as usize..], make, task);
}
