//! The cyclotomic polynomials Φ_m: making one, and knowing one from its coefficients.

use crate::arith::prime::primes_in;
use crate::error::{Result, fail};
use crate::limits;
use crate::poly::{DensePoly, ExactPoly, PolyRing};
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

pub fn totient(m: usize) -> usize {
    primes_in(m).iter().fold(m, |count, prime| count / prime * (prime - 1))
}

pub fn divisors(n: usize) -> List<usize> {
    (1..=n.isqrt())
        .filter(|d| n.is_multiple_of(*d))
        .flat_map(|d| [d, n / d].into_iter().take(1 + usize::from(d * d < n)))
        .collect()
}

/// Refuses an m whose Φ_m is past the limits. The totient of a number below 2^64 is above an eighth of it.
pub fn check_size(m: usize, width: usize) -> Result<()> {
    limits::check_poly(if m / 8 > limits::DEGREE { u128::from(u64::MAX) } else { totient(m) as u128 }, width)
}

/// Φ_m, for an m that passes [`check_size`].
pub fn polynomial(ring: &PolyRing, m: usize) -> DensePoly {
    if m == 1 {
        return ring.linear(&ring.elements().one());
    }
    let radical: usize = primes_in(m).iter().product();
    series(ring, radical, totient(radical) + 1).inflated(m / radical)
}

/// The first terms of Π (1 − x^d)^μ(m/d), for a squarefree m > 1.
fn series(ring: &PolyRing, m: usize, len: usize) -> DensePoly {
    let (primes, width) = (primes_in(m), ring.width());
    let mut words = List::zeros(len * width);
    words[0] = 1;
    for subset in 0usize..1 << primes.len() {
        let d = m / primes
            .iter()
            .enumerate()
            .filter(|(i, _)| subset >> i & 1 == 1)
            .map(|(_, prime)| prime)
            .product::<usize>();
        // Multiplying by 1 − x^d goes down in runs of d, and dividing goes up.
        let (multiplies, mut starts) = (subset.count_ones() % 2 == 0, (d..len).step_by(d));
        while let Some(start) = if multiplies { starts.next_back() } else { starts.next() } {
            runtime::tick(d);
            let (low, high) = words.split_at_mut(start * width);
            ring.ground().add_row(
                high,
                &low[(start - d) * width..][..d.min(len - start) * width],
                multiplies,
            );
        }
    }
    ring.poly(words)
}

/// The squarefree m with this totient.
fn with_totient(n: usize) -> List<usize> {
    let mut primes: List<_> =
        divisors(n).into_iter().map(|d| d + 1).filter(|&p| primes_in(p) == [p]).collect();
    primes.sort_unstable();
    // Each is an m so far, what its totient lacks, and the first prime that it may still take.
    let (mut found, mut pending) = (List::new(), list![(1, n, 0)]);
    while let Some((m, lacking, first)) = pending.pop() {
        runtime::tick(primes.len());
        found.extend((lacking == 1 && m > 1).then_some(m));
        let usable = primes.iter().enumerate().skip(first).filter(|(_, p)| lacking.is_multiple_of(**p - 1));
        pending.extend(usable.map(|(i, p)| (m * p, lacking / (p - 1), i + 1)));
    }
    found
}

/// The m that pass the test and whose Φ_m multiply to f, if f is x^n ± 1 or one of them.
pub fn recognise(ring: &PolyRing, f: &DensePoly, is_allowed: impl Fn(usize) -> bool) -> Option<List<usize>> {
    const COMPARED_FIRST: usize = 48;
    let (n, step) = (f.degree(), f.support().nth(1).filter(|_| f.is_monic())?);
    if step == n && ring.neg(&f.coefficient(0)).is_one() {
        return is_allowed(n).then(|| divisors(n));
    }
    if !f.coefficient(0).is_one() || f.coefficient(step) != f.coefficient(n - step) && step < n {
        return None;
    }
    if step == n {
        return is_allowed(2 * n)
            .then(|| divisors(2 * n).into_iter().filter(|m| !n.is_multiple_of(*m)).collect());
    }
    // Φ_m is Φ_rad(m)(x^step), and the second coefficient of that is ±1.
    let g = (f.deflation() == step).then(|| f.deflated(step))?;
    let starts_alike =
        |radical: usize, len: usize| series(ring, radical, len.min(g.len())) == g.slice(0..len);
    let is_it = |&radical: &usize| {
        let has_its_primes = primes_in(step).iter().all(|prime| radical.is_multiple_of(*prime));
        has_its_primes
            && is_allowed(radical)
            && starts_alike(radical, COMPARED_FIRST)
            && starts_alike(radical, g.len())
    };
    with_totient(g.degree()).into_iter().find(is_it).map(|radical| list![radical * step])
}

/// Φ_m over Z.
///
/// m has at most 8 primes, so Φ_m times 2^7 binomials is a product of 2^7 others. For a lift from Z/2^256 that is
/// below 2^126, both sides are below 2^255. So they are equal over Z.
pub fn over_integers(m: usize) -> Result<ExactPoly> {
    let ring = ChainRing::integers(2u32.into(), 256);
    let phi = ExactPoly::balanced_lift(&ring, &polynomial(&ring, m));
    if phi.bits() > 126 {
        fail!(TooLarge, "the coefficients of this cyclotomic polynomial are too large");
    }
    Ok(phi)
}
