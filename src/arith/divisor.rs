//! One proper divisor of a composite: Pollard's rho method for a small one, and then Lenstra's elliptic curves.
//!
//! Neither uses chance. The walks and the curves are numbered, so the steps are the same on every machine.

use num_integer::Integer;

use super::factor::{SEARCH, sieve};
use super::montgomery::{Montgomery, Residues};
use super::{Natural, Zn, gcd, inverse_mod};
use crate::error::Result;
use crate::runtime::{self, Budget, List, list};

/// Up to these bits, a curve mostly finds all factors at once, so the walk goes on to the end.
const WALKED_BITS: u64 = 48;
/// Otherwise it takes so many steps, with a gcd after each batch.
const WALK: u64 = 384;
const BATCH: u64 = 128;
/// The giant step of the second stage, and how many times further than the first that goes.
const STRIDE: u64 = 210;
const REACH: u64 = 50;
/// The bound of the first stage stops growing at the square of this.
const LAST_LEVEL: u64 = 1000;

/// For an odd composite that is no perfect power.
pub fn proper_divisor(n: &Natural, budget: &mut Budget) -> Result<Natural> {
    match n.words().len() {
        1 => Search { ring: Montgomery::<1>::new(n), n }.divisor(budget),
        2 => Search { ring: Montgomery::<2>::new(n), n }.divisor(budget),
        3 | 4 => Search { ring: Montgomery::<4>::new(n), n }.divisor(budget),
        _ => Search { ring: Zn::new(n.clone()), n }.divisor(budget),
    }
}

struct Search<'a, R> {
    ring: R,
    n: &'a Natural,
}

/// (X : Z) on a curve B·y² = x³ + A·x² + x. It stands for the two points with x = X/Z.
type Point<R> = [<R as Residues>::Residue; 2];

impl<R: Residues> Search<'_, R> {
    fn divisor(&self, budget: &mut Budget) -> Result<Natural> {
        let is_small = self.n.bits() <= WALKED_BITS;
        for increment in 1..if is_small { u64::MAX } else { 2 } {
            if let Some(divisor) = self.walk(increment, if is_small { u64::MAX } else { WALK }, budget)? {
                return Ok(divisor);
            }
        }
        // The bound is the square of the curve's number. That is near the best for the factors that so many curves find.
        let mut primes = List::new();
        for number in 7u64.. {
            let bound = number.min(LAST_LEVEL).pow(2);
            self.spend((16 + REACH / 4) * bound + 1000, budget)?;
            if primes.last().is_none_or(|&last| last < bound) {
                primes = sieve(4 * bound as usize);
            }
            if let Some(divisor) = self.curve(number, bound, &primes) {
                return Ok(divisor);
            }
        }
        unreachable!("the budget runs out first")
    }

    fn spend(&self, products: u64, budget: &mut Budget) -> Result<()> {
        let width = self.n.words().len() as u64;
        let price = width * width + if width > 4 { 64 + 16 * width } else { 4 };
        budget.spend(1 + products.saturating_mul(price) / 1024, SEARCH)
    }

    fn proper(&self, multiple: &Natural) -> Option<Natural> {
        Some(gcd(multiple, self.n)).filter(|divisor| !divisor.is_one() && divisor != self.n)
    }

    /// Brent's form of y ← y² + increment. `anchor` is the walk at the last power of two. After a batch that takes in all
    /// of n, the batch is walked again one gcd at a time.
    fn walk(&self, increment: u64, length: u64, budget: &mut Budget) -> Result<Option<Natural>> {
        let (ring, increment) = (&self.ring, self.ring.residue(&increment.into()));
        let step = |y: &R::Residue| ring.sum(&ring.product(y, y), &increment);
        let (mut y, mut anchor, mut position, mut batch) = (step(&increment), increment.clone(), 1u64, BATCH);
        let one = ring.residue(&Natural::ONE);
        while position < length {
            self.spend(2 * BATCH, budget)?;
            let (start, mut product) = ((y.clone(), anchor.clone(), position), one.clone());
            for _ in 0..batch {
                if position.is_power_of_two() {
                    anchor.clone_from(&y);
                }
                (y, position) = (step(&y), position + 1);
                product = ring.product(&product, &ring.difference(&y, &anchor));
            }
            match gcd(&ring.natural(&product), self.n) {
                divisor if divisor.is_one() => {}
                divisor if divisor != *self.n => return Ok(Some(divisor)),
                _ if batch == 1 => break,
                _ => ((y, anchor, position), batch) = (start, 1),
            }
        }
        Ok(None)
    }

    /// Suyama's curve for σ, whose order modulo each prime is a multiple of 12. It finds a prime if that order has no
    /// factor above the bound, or only one, of at most [`REACH`] times that.
    fn curve(&self, sigma: u64, bound: u64, primes: &[u64]) -> Option<Natural> {
        let (ring, [u, v]) = (&self.ring, [sigma * sigma - 5, 4 * sigma].map(Natural::from));
        let denominator = u.pow(3) * &v * 16u64;
        let Some(inverse) = inverse_mod(&denominator, self.n) else { return self.proper(&denominator) };
        // (A + 2)/4 = (v − u)³·(3u + v)/(16·u³·v), and u > v.
        let negated = ring.residue(&((&u - &v).pow(3) * (&u * 3u64 + &v) * inverse));
        let curve = Curve { ring, quarter: ring.difference(&ring.residue(&Natural::ZERO), &negated) };
        let (mut point, mut multiplier) = ([u, v].map(|c| ring.residue(&c.pow(3))), 1u64);
        for power in primes.iter().take_while(|&&p| p <= bound).map(|p| p.pow(bound.ilog(*p))) {
            if multiplier.checked_mul(power).is_none() {
                [point, _] = curve.multiples(&point, std::mem::replace(&mut multiplier, 1));
            }
            multiplier *= power;
        }
        [point, _] = curve.multiples(&point, multiplier);
        self.proper(&ring.natural(&point[1])).or_else(|| self.proper(&curve.second_stage(&point, bound)))
    }
}

struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// (A + 2)/4.
    quarter: R::Residue,
}

impl<R: Residues> Curve<'_, R> {
    fn double(&self, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let [plus, minus] = [ring.sum(x, z), ring.difference(x, z)].map(|c| ring.product(&c, &c));
        let gap = ring.difference(&plus, &minus);
        [
            ring.product(&plus, &minus),
            ring.product(&gap, &ring.sum(&minus, &ring.product(&self.quarter, &gap))),
        ]
    }

    /// P + Q, given P − Q.
    fn add(&self, [x, z]: &Point<R>, [u, w]: &Point<R>, difference: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let a = ring.product(&ring.difference(x, z), &ring.sum(u, w));
        let b = ring.product(&ring.sum(x, z), &ring.difference(u, w));
        let [plus, minus] = [ring.sum(&a, &b), ring.difference(&a, &b)].map(|c| ring.product(&c, &c));
        [ring.product(&difference[1], &plus), ring.product(&difference[0], &minus)]
    }

    /// m·P and (m + 1)·P for m ≥ 1, by Montgomery's ladder.
    fn multiples(&self, point: &Point<R>, m: u64) -> [Point<R>; 2] {
        runtime::tick(2048);
        (0..m.ilog2()).rev().fold([point.clone(), self.double(point)], |[low, high], bit| {
            let middle = self.add(&low, &high, point);
            if m >> bit & 1 == 1 { [middle, self.double(&high)] } else { [self.double(&low), middle] }
        })
    }

    /// The product of the X_g·Z_b − X_b·Z_g, over the giant steps g·P and the baby steps b·P. It is 0 modulo a prime
    /// if the order of P there is some g ± b.
    fn second_stage(&self, point: &Point<R>, bound: u64) -> Natural {
        let (ring, twice) = (self.ring, self.double(point));
        let mut odd = list![point.clone(), self.add(&twice, point, point)];
        for i in 2..STRIDE as usize / 4 {
            odd.push(self.add(&odd[i - 1], &twice, &odd[i - 2]));
        }
        let babies = (1..).step_by(2).zip(odd).filter(|(b, _)| STRIDE.gcd(b) == 1);
        let babies: List<_> = babies.map(|(_, [x, z])| (ring.product(&x, &z), x, z)).collect();
        let (first, [stride, _]) = ((bound / STRIDE).max(1), self.multiples(point, STRIDE));
        let ([mut giant, mut next], mut product) =
            (self.multiples(&stride, first), ring.residue(&Natural::ONE));
        for _ in first..=REACH * bound / STRIDE {
            runtime::tick(256);
            let ([x, z], own) = (&giant, ring.product(&giant[0], &giant[1]));
            for (other, u, w) in &babies {
                let cross = ring.product(&ring.difference(x, u), &ring.sum(z, w));
                product = ring.product(&product, &ring.sum(&ring.difference(&cross, &own), other));
            }
            let after = self.add(&next, &stride, &giant);
            giant = std::mem::replace(&mut next, after);
        }
        ring.natural(&product)
    }
}
