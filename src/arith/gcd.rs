//! Greatest common divisors, modular inverses and Jacobi symbols, by Lehmer's method.

use super::limbs;
use crate::arith::Natural;
use crate::runtime;
use crate::runtime::{List, ToList};
use crate::simd::carries::product;

/// After an even number of steps (x, y) has become (a·x − b·y, d·y − c·x), and after an odd number its negative.
struct Steps {
    rows: [[u64; 2]; 2],
    is_odd: bool,
}

/// What is carried through Euclid's algorithm. Each step is told by [`Follower::step`], and then as part of a run or alone.
trait Follower {
    /// With the quotient mod 2^64.
    fn step(&mut self, _quotient: u64) {}
    fn run(&mut self, _steps: &Steps) {}
    fn long_step(&mut self, _quotient: &Natural) {}
}

impl Follower for () {}

pub fn gcd(a: &Natural, n: &Natural) -> Natural {
    Natural::new(euclid((a % n).words(), n.words(), &mut ()))
}

/// 1/a mod n, if a is prime to n.
pub fn inverse_mod(a: &Natural, n: &Natural) -> Option<Natural> {
    let words = inverse((a % n).words(), n.words())?;
    Some(Natural::new(words))
}

/// The pair is (−s·a, t·a) mod n after an even number of steps, and otherwise its negative. Also s ≤ t ≤ n.
struct Cofactors {
    s: List<u64>,
    t: List<u64>,
    is_odd: bool,
}

impl Follower for Cofactors {
    fn run(&mut self, Steps { rows, is_odd }: &Steps) {
        let (len, mut carries) = (limbs::trim(&self.t).len() + 1, [0u128; 2]);
        for (s, t) in self.s.iter_mut().zip(&mut self.t).take(len) {
            let sums = [0, 1].map(|i| product(rows[i][0], *s) + product(rows[i][1], *t) + carries[i]);
            ([*s, *t], carries) = (sums.map(|sum| sum as u64), sums.map(|sum| sum >> 64));
        }
        self.is_odd ^= is_odd;
    }

    fn long_step(&mut self, quotient: &Natural) {
        limbs::add_product(&mut self.s, quotient.words(), &self.t, 0);
        std::mem::swap(&mut self.s, &mut self.t);
        self.is_odd ^= true;
    }
}

/// The same for a < n, in as many words as n.
pub(super) fn inverse(a: &[u64], n: &[u64]) -> Option<List<u64>> {
    let mut cofactors = Cofactors { s: List::zeros(n.len()), t: List::zeros(n.len()), is_odd: false };
    cofactors.t[0] = 1;
    (euclid(a, n, &mut cofactors) == [1]).then_some(())?;
    let Cofactors { s, t: mut negated, is_odd } = cofactors;
    if is_odd || limbs::is_zero(&s) {
        return Some(s);
    }
    negated.copy_from_slice(n);
    limbs::sub(&mut negated, &s);
    Some(negated)
}

/// The symbol that is wanted is ±(y/x) or ±(x/y), with an odd denominator. Only the low words of x and y are kept.
struct Symbol {
    x: u64,
    y: u64,
    x_is_below: bool,
    /// Its second bit says whether the sign is −.
    flips: u64,
}

impl Follower for Symbol {
    /// A numerator may be reduced freely. To reduce the denominator by an odd y, reciprocity turns the symbol over.
    /// (y/x) has the period y in x if 4 divides y. For y = 2·m it is (x/m), which has that period, times a sign.
    #[inline(always)]
    fn step(&mut self, quotient: u64) {
        let (x, y, rest) = (self.x, self.y, self.x.wrapping_sub(quotient.wrapping_mul(self.y)));
        let sign = |x: u64| x ^ x >> 1 ^ (x & y >> 1);
        let flips = if y & 1 == 1 { x & y } else { y & (sign(x) ^ sign(rest)) };
        self.flips ^= if self.x_is_below { flips } else { 0 };
        (self.x, self.y, self.x_is_below) = (y, rest, !self.x_is_below || y & 1 == 1);
    }
}

/// The Jacobi symbol (a/n), for an odd n.
pub fn jacobi(a: &Natural, n: &Natural) -> i32 {
    let a = a % n;
    let mut symbol = Symbol { x: n.words()[0], y: limbs::bits_at(a.words(), 0), x_is_below: true, flips: 0 };
    if euclid(a.words(), n.words(), &mut symbol) == [1] { 1 - (symbol.flips & 2) as i32 } else { 0 }
}

/// Takes (n, a) to (gcd, 0).
fn euclid(a: &[u64], n: &[u64], follower: &mut impl Follower) -> List<u64> {
    let mut pair = [n.to_list(), a.to_list()];
    while !limbs::is_zero(&pair[1]) {
        runtime::tick(100 + 16 * n.len());
        let len = limbs::trim(&pair[0]).len();
        pair.iter_mut().for_each(|r| r.resize(len, 0));
        let shift = (64 * len - pair[0][len - 1].leading_zeros() as usize).saturating_sub(63);
        if let Some(steps) =
            leading_steps(pair.each_ref().map(|r| limbs::bits_at(r, shift)), shift == 0, follower)
        {
            apply(&steps, &mut pair);
            follower.run(&steps);
            continue;
        }
        let (quotient, remainder) = Natural::from_words(&pair[0]).div_rem(&Natural::from_words(&pair[1]));
        pair[0] = remainder.words().to_list();
        pair.swap(0, 1);
        follower.step(limbs::bits_at(quotient.words(), 0));
        follower.long_step(&quotient);
    }
    limbs::trim(&pair[0]).to_list()
}

/// The Euclidean steps that the top bits x ≥ y of two numbers decide, if there are any.
///
/// The bits below move a remainder by less than its larger cofactor. So a quotient holds if the remainder,
/// and its distance from the one before, are at least that far from 0 (Collins).
#[inline(always)]
fn leading_steps([mut x, mut y]: [u64; 2], is_exact: bool, follower: &mut impl Follower) -> Option<Steps> {
    let ([mut a, mut b], [mut c, mut d], mut is_odd) = ([1, 0], [0, 1], false);
    while y > 0 {
        let (quotient, remainder) = (x / y, x % y);
        let (e, f) = (a + quotient * c, b + quotient * d);
        if !is_exact && (remainder < f || y - remainder < d + f) {
            break;
        }
        follower.step(quotient);
        (a, b, c, d, x, y, is_odd) = (c, d, e, f, y, remainder, !is_odd);
    }
    (b > 0).then_some(Steps { rows: [[a, b], [c, d]], is_odd })
}

/// The entries are below 2^63, so no difference leaves 128 bits.
fn apply(&Steps { rows: [[a, b], [c, d]], is_odd }: &Steps, pair: &mut [List<u64>; 2]) {
    let [a, b, c, d] = if is_odd { [b, a, d, c] } else { [a, b, c, d] };
    if is_odd {
        pair.swap(0, 1);
    }
    let ([x, y], product, mut carries) = (pair, |a: u64, x: u64| product(a, x) as i128, [0i128; 2]);
    for (x, y) in x.iter_mut().zip(y) {
        let sums =
            [product(a, *x) - product(b, *y) + carries[0], product(d, *y) - product(c, *x) + carries[1]];
        ([*x, *y], carries) = (sums.map(|sum| sum as u64), sums.map(|sum| sum >> 64));
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::{BigRng010, BigUint};
    use num_integer::Integer;
    use rand::RngExt;

    use super::*;
    use crate::runtime::fixed_random;

    fn by_reciprocity(mut a: BigUint, mut n: BigUint) -> i32 {
        let mut sign = 1;
        while let Some(twos) = a.trailing_zeros() {
            a >>= twos;
            sign *= if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) { -1 } else { 1 };
            (a, n) = (n % &a, a);
        }
        if n == 1u32.into() { sign } else { 0 }
    }

    /// Pairs are built from their quotients: runs of 1 are the slowest case, and a long one defeats the top bits.
    #[test]
    fn planted_quotients() {
        let mut random = fixed_random();
        for case in 0..3000 {
            let common = if case % 3 == 0 { random.random_biguint(case % 130) + 1u32 } else { 1u32.into() };
            let (mut n, mut a) = (&common * 2u32, common.clone());
            for _ in 0..case % 200 {
                let bits = [0, 0, 0, 0, 2, 2, 8, 31, 32, 62, 63, 64, 150]
                    [random.random_range(0..=case as usize % 13)];
                (n, a) = ((random.random_biguint(bits) + 1u32) * &n + a, n);
            }
            assert_eq!(a.gcd(&n), common);
            let inverse = a.modinv(&n).as_ref().map(Natural::from);
            let symbol = n.bit(0).then(|| by_reciprocity(a.clone(), n.clone()));
            let [a, n, common] = [&a, &n, &common].map(Natural::from);
            assert_eq!((gcd(&a, &n), inverse_mod(&a, &n)), (common, inverse));
            assert_eq!(n.bit(0).then(|| jacobi(&a, &n)), symbol);
            assert_eq!(inverse_mod(&(&n - 1), &n), Some(&n - 1));
            assert_eq!((gcd(&n, &n), inverse_mod(&n, &n)), (n, None));
        }
    }
}
