//! Short polynomials over a small extension field, with each coefficient as its logarithm.
//!
//! Let g generate the m = q − 1 units. Then g^a + g^t = g^(a + Z(t − a)), where g^Z(i) = 1 + g^i defines Zech's
//! logarithm Z. The element 0 is written 3m. That is so far from the others that the same two tables serve for it too.

use super::DensePoly;
use crate::arith::prime::primes_in;
use crate::backend::tuning;
use crate::ring::{Element, FiniteField, Layout};
use crate::runtime::{self, List, ToList, list};

/// The logarithm of an element: below m, or 3m for 0.
pub type Log = u32;

/// A polynomial is a row of [`Log`], constant term first, whose last is not that of 0.
pub struct Logarithms {
    p: u64,
    layout: Layout,
    /// m.
    order: u32,
    /// The *number* of an element has its coordinates as digits in base p. These go to a logarithm, and back.
    logs: List<Log>,
    numbers: List<u32>,
    /// At t − a + 3m, for t a sum of two logarithms that are not both 3m: what to add to a for g^a + g^t.
    zech: List<u32>,
    /// i mod m below 3m, and 3m from there to 6m.
    reduced: List<Log>,
}

impl FiniteField {
    /// The tables, if this is an extension field that is small beside polynomials of this length.
    #[inline]
    pub fn logarithms(&self, len: usize) -> Option<&Logarithms> {
        let relation = self.relation()?;
        // Making the tables takes about q steps, which one call should repay.
        let q = self
            .residue_size()
            .to_usize()
            .filter(|&q| q <= tuning().logarithm_field_size && q.div_ceil(64).isqrt() <= len)?;
        let (beside_packed, per_rank) = tuning().logarithm_lengths;
        if len > if self.packed().is_some() { beside_packed } else { per_rank * (self.rank() + 1) } {
            return None;
        }
        Some(relation.logarithms.get_or_init(|| Box::new(Logarithms::new(self, q))))
    }
}

/// g^0, …, g^(m−1) as the coefficients of a polynomial, for a generator g of the m units.
fn powers_of_a_generator(field: &FiniteField, m: usize) -> DensePoly {
    let (elements, primes) = (field.elements(), primes_in(m));
    let generates = |g: &Element| primes.iter().all(|l| !elements.pow(g, &(m / l).into()).is_one());
    let mut candidates = (1..=m).rev().map(|i| Element::of_constant(elements.unrank(&i.into(), 1)));
    let (mut powers, mut step) = (field.one(), candidates.find(generates).expect("the units are cyclic"));
    while powers.len() < m {
        let next = field.mul_range(&powers, &step, 0..m - powers.len());
        (powers, step) = (field.add(&powers, &next.shifted_up(powers.len())), elements.mul(&step, &step));
    }
    powers
}

fn number(coordinates: &[u64], p: u64) -> usize {
    coordinates.iter().rev().fold(0, |number, c| number * p + c) as usize
}

impl Logarithms {
    fn new(field: &FiniteField, q: usize) -> Self {
        let (p, m) = (field.prime().words()[0], q as u32 - 1);
        let powers = powers_of_a_generator(field, q - 1);
        runtime::tick(powers.words().len() + 16 * q);
        let numbers: List<_> =
            powers.words().chunks_exact(field.width()).map(|c| number(c, p) as u32).collect();
        let mut logs = list![3 * m; q];
        (0..m).zip(&numbers).for_each(|(log, &number)| logs[number as usize] = log);
        let plus_one = |&number: &u32| {
            if (number + 1).is_multiple_of(p as u32) { number + 1 - p as u32 } else { number + 1 }
        };
        let period: List<_> = numbers.iter().map(|number| logs[plus_one(number) as usize]).collect();
        // By t − a: below −m only a stands for 0, and the sum is g^t. From 2m on only t does, and it is g^a.
        // If both do, t − a lies in [0, m), and a + Z(t − a) is at least 3m.
        let mut zech: List<_> = (0..2 * m).map(|i| i.wrapping_sub(3 * m)).collect();
        (0..3).for_each(|_| zech.extend_from_slice(&period));
        zech.resize(7 * m as usize, 0);
        let mut reduced: List<_> = (0..3).flat_map(|_| 0..m).collect();
        reduced.resize(6 * m as usize + 1, 3 * m);
        Self { p, layout: field.layout(), order: m, logs, numbers, zech, reduced }
    }

    pub fn order(&self) -> u32 {
        self.order
    }

    pub fn zero(&self) -> Log {
        3 * self.order
    }

    /// −g^a.
    pub fn neg(&self, a: Log) -> Log {
        self.reduced[(a + if self.p == 2 { 0 } else { self.order / 2 }) as usize]
    }

    /// g^a/g^b, for a unit g^b.
    fn div(&self, a: Log, b: Log) -> Log {
        self.reduced[(a + self.order - b) as usize]
    }

    pub fn to_logs(&self, f: &DensePoly) -> List<Log> {
        f.words().chunks_exact(f.width()).map(|c| self.logs[number(c, self.p)]).collect()
    }

    pub fn to_poly(&self, f: &[Log]) -> DensePoly {
        let mut words = List::zeros(f.len() * self.layout.width());
        for (coordinates, &log) in words.chunks_exact_mut(self.layout.width()).zip(f) {
            let (mut rest, p) = (self.numbers.get(log as usize).copied().unwrap_or(0), self.p as u32);
            coordinates.iter_mut().for_each(|c| (*c, rest) = ((rest % p).into(), rest / p));
        }
        DensePoly::new(words, self.layout)
    }

    pub fn trimmed(&self, mut f: List<Log>) -> List<Log> {
        f.truncate(f.iter().rposition(|&c| c != self.zero()).map_or(0, |top| top + 1));
        f
    }

    /// x ← x + g^c·y, on the shorter length.
    #[inline]
    pub fn add_multiple(&self, x: &mut [Log], c: Log, y: &[Log]) {
        if c != self.zero() {
            let (zech, reduced, offset) = (&self.zech[..], &self.reduced[..], c + self.zero());
            for (a, &b) in x.iter_mut().zip(y) {
                *a = reduced[a.wrapping_add(zech[(offset + b - *a) as usize]) as usize];
            }
        }
    }

    /// a + g^c·b.
    pub fn combination(&self, a: &[Log], c: Log, b: &[Log]) -> List<Log> {
        let mut sum = list![self.zero(); a.len().max(b.len())];
        sum[..a.len()].copy_from_slice(a);
        self.add_multiple(&mut sum, c, b);
        self.trimmed(sum)
    }

    pub fn mul(&self, a: &[Log], b: &[Log]) -> List<Log> {
        runtime::tick(32 + 2 * a.len() * b.len());
        let mut product = list![self.zero(); a.len() + b.len()];
        if self.p == 2 && std::ptr::eq(a, b) {
            // The cross terms of a square cancel.
            product
                .iter_mut()
                .step_by(2)
                .zip(a)
                .for_each(|(square, &c)| *square = self.reduced[2 * c as usize]);
        } else {
            a.iter().enumerate().for_each(|(i, &c)| self.add_multiple(&mut product[i..], c, b));
        }
        self.trimmed(product)
    }

    /// Leaves the remainder of a below the degree of b ≠ 0, and the quotient from there on.
    pub fn divide_in_place(&self, a: &mut [Log], b: &[Log]) {
        let (degree, len) = (b.len() - 1, (a.len() + 1).saturating_sub(b.len()));
        runtime::tick(32 + 2 * len * degree);
        for i in (0..len).rev() {
            let digit = self.div(a[i + degree], b[degree]);
            a[i + degree] = digit;
            self.add_multiple(&mut a[i..], self.neg(digit), &b[..degree]);
        }
    }

    pub fn remainder(&self, mut a: List<Log>, b: &[Log]) -> List<Log> {
        self.divide_in_place(&mut a, b);
        a.truncate(b.len() - 1);
        self.trimmed(a)
    }

    /// The monic gcd.
    pub fn gcd(&self, a: &[Log], b: &[Log]) -> List<Log> {
        let (mut a, mut b) = (a.to_list(), b.to_list());
        while !b.is_empty() {
            a = self.remainder(a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        let lead = a.last().copied().unwrap_or(0);
        a.iter_mut().for_each(|c| *c = self.div(*c, lead));
        a
    }

    /// At their own degrees, for a that is not constant. Res(a, b) = ±lead(b)^(deg a − deg r)·Res(b, r), for r = a mod b.
    pub fn resultant(&self, a: &DensePoly, b: &DensePoly) -> Element {
        let (mut a, mut b, mut log) = (self.to_logs(a), self.to_logs(b), 0);
        while let Some(&lead) = b.last().filter(|_| a.len() > 1) {
            let (m, n) = (a.len() - 1, b.len() - 1);
            let rest = self.remainder(a, &b);
            log = ((u64::from(log) + u64::from(lead) * (m + 1 - rest.len().max(1)) as u64)
                % u64::from(self.order)) as Log;
            (log, a, b) = (if m * n % 2 == 1 { self.neg(log) } else { log }, b, rest);
        }
        self.to_poly(&[if a.len() > 1 { self.zero() } else { log }]).coefficient(0)
    }
}

#[cfg(test)]
mod tests {
    use crate::ring::ChainRing;
    use crate::ring::tests::irreducible;
    use crate::runtime::{List, fixed_random};

    #[test]
    fn each_sum_of_a_product_matches_the_field() {
        for (p, degrees) in [(2u32, &[2][..]), (2, &[4]), (3, &[2]), (3, &[3]), (5, &[2]), (2, &[2, 2])] {
            let prime_field = ChainRing::integers(p.into(), 1).residue_field();
            let field = degrees
                .iter()
                .fold(prime_field, |f, &d| f.extension(&irreducible(&f, d, &mut fixed_random())));
            let logs = field.logarithms(9).unwrap();
            let all: List<_> = (0..=logs.order()).map(|i| field.unrank(&i.into(), 1)).collect();
            for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
                for c in &all {
                    let (x, y) = (field.add(a, &field.monomial(1)), field.add(b, &field.monomial(2)));
                    let scalar = logs.to_logs(c).first().copied().unwrap_or(logs.zero());
                    let sum = logs.combination(&logs.to_logs(&x), logs.neg(scalar), &logs.to_logs(&y));
                    assert!(logs.to_poly(&sum) == field.sub(&x, &field.mul(c, &y)));
                }
            }
        }
    }

    #[test]
    fn products_and_remainders_match_dense_polynomials() {
        let mut random = fixed_random();
        for (p, d) in [(2u32, 2), (2, 8), (2, 14), (3, 2), (3, 8), (127, 2)] {
            let prime_field = ChainRing::integers(p.into(), 1).residue_field();
            let field = prime_field.extension(&irreducible(&prime_field, d, &mut random));
            let logs = field.logarithms(30).unwrap();
            for (m, n) in [(0, 3), (1, 1), (5, 9), (40, 17)] {
                let (a, b) = (
                    field.random(m, &mut random),
                    field.add(&field.random(n, &mut random), &field.monomial(n)),
                );
                let (x, y) = (logs.to_logs(&a), logs.to_logs(&b));
                assert!(logs.to_poly(&logs.mul(&x, &y)) == field.mul(&a, &b));
                assert!(logs.to_poly(&logs.mul(&x, &x)) == field.mul(&a, &a));
                assert!(logs.to_poly(&logs.remainder(x, &y)) == field.remainder(&a, &b));
            }
        }
    }
}
