//! Complex roots of unity, each within 2^−53 of its true value.
//!
//! They are made in fixed point, so that the bound does not rest on a library's sine.

use crate::runtime;
use crate::runtime::tables::Kept;
use crate::runtime::{List, list};

/// In bit-reversed order, as in [`Roots`](super::primes::Roots). The words are the bits of doubles.
pub struct Twiddles {
    pub real: List<u64>,
    pub imaginary: List<u64>,
}

const POINT: u32 = 62;

impl Twiddles {
    /// Each root is a product of under 32 steps, and each step adds an error below 2^−60.
    fn new(count: usize) -> Self {
        let one = 1i128 << POINT;
        let (mut roots, mut step) = (list![(one as i64, 0i64)], (0, one));
        while roots.len() < count {
            for j in 0..roots.len() {
                runtime::tick(8);
                let (a, b) = (roots[j].0 as i128, roots[j].1 as i128);
                let round = |x: i128| ((x + one / 2) >> POINT) as i64;
                roots.push((round(a * step.0 - b * step.1), round(a * step.1 + b * step.0)));
            }
            // cos(t/2) = √((1 + cos t)/2) and sin(t/2) = sin t/(2·cos(t/2)).
            let cosine = ((one + step.0) << (POINT - 1)).isqrt();
            step = (cosine, (step.1 << (POINT - 1)) / cosine);
        }
        let double = |x: i64| (x as f64 / one as f64).to_bits();
        let (real, imaginary) = roots.into_iter().map(|(a, b)| (double(a), double(b))).unzip();
        Self { real, imaginary }
    }

    /// Lends `task` at least `count` roots, a power of two.
    pub fn with<R>(count: usize, task: impl FnOnce(&Self) -> R) -> R {
        static TABLES: [Kept<Twiddles>; 32] = [const { Kept::new() }; _];
        let count = count.max(256);
        Kept::with_any(&TABLES[count.ilog2() as usize..], || Self::new(count), task)
    }
}
