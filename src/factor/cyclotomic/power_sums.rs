//! From one factor of Φ_m to all: the i-th power sum of the roots of the factor of ζ^j is Tr(ζ^(i·j)).
//!
//! Newton's identities divide by each i ≤ d, but lose only ⌊log_p d⌋ powers of p in all (Lemma M2).

use std::ops::Range;

use super::{Cosets, one_factor, period_algebra};
use crate::backend::tuning;
use crate::factor::rules::Rule;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element};
use crate::runtime::{self, List};

/// The minimal polynomials of the ζ^j, for one ζ of order m > 2 and the least j of each coset of units.
///
/// That of ζ^(−j) is that of ζ^j reversed. So half of them are solved for, or half of each if the two are the same.
pub fn all_factors(ring: &ChainRing, cosets: &Cosets, exponents: &[usize]) -> List<DensePoly> {
    let (m, d, p) = (cosets.m, cosets.subgroup.len(), ring.prime().to_usize().unwrap_or(usize::MAX));
    let opposite = |j: usize| cosets.representative(m - j);
    let is_palindromic = opposite(1) == 1;
    if is_palindromic { Rule::Palindromes } else { Rule::ReciprocalFactors }.fires();
    let unknowns = if is_palindromic { d / 2 } else { d };
    let e = ring.valuation_of_p().expect("the characteristic is 0");
    let wide = &ring.with_precision(ring.precision() + e * unknowns.ilog(p) as usize);
    let (traces, identities, width) =
        (traces(wide, cosets), Identities::new(wide, e, unknowns), wide.width());
    let factor = |&j: &usize| {
        let (mut sums, mut i) = (List::zeros((unknowns + 1) * width), 0);
        for sum in sums.chunks_exact_mut(width).skip(1) {
            i = if i + j < m { i + j } else { i + j - m };
            sum.copy_from_slice(&traces[cosets.number[i] as usize * width..][..width]);
        }
        let mut coefficients = List::zeros(sums.len());
        coefficients[0] = 1;
        identities.solve(&mut coefficients, &sums, 0..unknowns + 1);
        let from_the_top = ring.change_precision(&DensePoly::new(coefficients, wide.layout()), wide);
        ring.add(&from_the_top.reversed(d + 1), &from_the_top.slice(0..d - unknowns))
    };
    let halved: List<_> = exponents.iter().copied().filter(|&j| j <= opposite(j)).collect();
    let solved = runtime::map(unknowns * width, &halved, &factor);
    let of = |j: usize| halved.binary_search(&j).ok().map(|place| &solved[place]);
    let reciprocal =
        |j: usize| ring.monic(&of(opposite(j)).expect("one of the two is solved").reversed(d + 1));
    exponents.iter().map(|&j| of(j).cloned().unwrap_or_else(|| reciprocal(j))).collect()
}

/// The words of Tr(ζ^i), for each coset.
fn traces(ring: &ChainRing, cosets: &Cosets) -> List<u64> {
    let count = cosets.least.len();
    let traces = if count <= tuning().period_algebra_dimension
        && count.saturating_mul(count) <= cosets.subgroup.len()
    {
        period_algebra::traces(ring, cosets)
    } else {
        // g′/g = Σ Tr(ζ^i)/x^(i+1).
        let (g, len) = (one_factor::find(ring, cosets), cosets.least[count - 1] + 1);
        let series = ring.quotient(&ring.derivative(&g).shifted_up(len), &g);
        DensePoly::from_coefficients(
            cosets.least.iter().map(|i| series.coefficient(len - 1 - i)),
            ring.layout(),
        )
    };
    let mut words = traces.into_words();
    words.resize(count * ring.width(), 0);
    words
}

/// i·c_i + Σ c_j·s_(i−j) = 0, over the j < i, for the coefficients c_i from the top down.
struct Identities<'a> {
    ring: &'a ChainRing,
    /// For each i = π^v·u from 1: the power of p in i, v and −1/u.
    divisors: List<(usize, usize, Element)>,
}

impl<'a> Identities<'a> {
    fn new(ring: &'a ChainRing, e: usize, d: usize) -> Self {
        let (r, p) = (ring.elements(), ring.prime().to_usize().unwrap_or(usize::MAX));
        let valuation =
            |i: usize| std::iter::successors(Some(i), |i| Some(i / p)).take_while(|i| i % p == 0).count();
        let unit = |i: usize, power: usize| match e {
            1 => r.integer(&(i / power).into()),
            _ => ring.div_pi(&r.integer(&i.into()), e * valuation(i)),
        };
        // One inversion serves all (Montgomery). Each entry first holds the product of the u before it.
        let (mut divisors, mut product) = (List::with_capacity(d), r.one());
        for (i, v) in (1..=d).map(|i| (i, valuation(i))) {
            let power = p.pow(v as u32);
            let next = r.mul(&product, &unit(i, power));
            divisors.push((power, e * v, std::mem::replace(&mut product, next)));
        }
        let mut inverse = r.neg(&r.invert(&product).expect("it is prime to p"));
        for (place, (power, _, entry)) in divisors.iter_mut().enumerate().rev() {
            (*entry, inverse) = (r.mul(entry, &inverse), r.mul(&inverse, &unit(place + 1, *power)));
        }
        Self { ring, divisors }
    }

    /// Finds the c_i in the range. On entry each holds its sum over the j before the range.
    fn solve(&self, c: &mut [u64], s: &[u64], range: Range<usize>) {
        let (ring, width, start) = (self.ring, self.ring.width(), range.start);
        let word = ring.zn().and_then(|zn| zn.word()).filter(|word| word.n >> 58 == 0);
        if let Some(word) = word.filter(|_| range.len() <= tuning().power_sums_base) {
            runtime::tick(range.len() * range.len() / 2);
            for i in range.skip(usize::from(start == 0)) {
                let terms = c[start..i]
                    .iter()
                    .zip(s[1..=i - start].iter().rev())
                    .map(|(&c, &s)| c as u128 * s as u128);
                let sum = terms.fold(c[i] as u128, |sum, term| sum + term);
                let (power, v, inverse) = &self.divisors[i - 1];
                let sum = word.reduce_limbs(&[sum as u64, (sum >> 64) as u64]);
                c[i] = word.mul(if *v == 0 { sum } else { sum / *power as u64 }, inverse.words()[0]);
            }
        } else if range.len() > 1 {
            let middle = start + range.len() / 2;
            self.solve(c, s, start..middle);
            let known = ring.convolve(
                &c[start * width..middle * width],
                &s[..range.len() * width],
                middle - start..range.len(),
            );
            ring.ground().add_row(&mut c[middle * width..], &known, false);
            self.solve(c, s, middle..range.end);
        } else if let Some((_, v, inverse)) = start.checked_sub(1).map(|i| &self.divisors[i]) {
            let own = &mut c[start * width..][..width];
            let found = ring.mul(&ring.div_pi(&ring.poly(own.iter().copied().collect()), *v), inverse);
            own.fill(0);
            own[..found.words().len()].copy_from_slice(found.words());
        }
    }
}
