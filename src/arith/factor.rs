//! Factoring a modulus: trial division, perfect powers, Fermat's method, and then [`super::divisor`].

use std::collections::BTreeMap;

use super::divisor::proper_divisor;
use super::{WordModulus, gcd, prime};
use crate::arith::Natural;
use crate::arith::power::binary_power;
use crate::error::{Result, fail};
use crate::runtime::{Budget, List, list};
use crate::{limits, runtime};

const TRIAL_BITS: u64 = 16;
pub(super) const SEARCH: &str =
    "factoring the modulus (write its factors out, as in 2^3*5^2, and none are searched for)";

/// Bases with their exponents.
pub type Powers = List<(Natural, usize)>;

/// The prime factorization of Π base^exponent, ascending. Every base is at least 1.
pub fn factor(parts: Powers, budget: &mut Budget) -> Result<Powers> {
    primes_of(parts, budget, &mut |n, _, budget| proper_divisor(n, budget).map(Some))
}

/// As far as the budget goes: the primes, and the powers of composites that are left. All bases are coprime.
pub fn factor_in_part(mut parts: Powers, budget: &mut Budget) -> Result<[Powers; 2]> {
    loop {
        let mut composites = Powers::new();
        let primes = primes_of(parts, &mut Budget::new(u64::MAX), &mut |n, exponent, unlimited| {
            // One word takes a fraction of a millisecond.
            let divisor =
                Budget::if_enough(proper_divisor(n, if n.bits() > 64 { budget } else { unlimited }))?;
            composites.extend(divisor.is_none().then(|| (n.clone(), exponent)));
            Ok(divisor)
        })?;
        parts = composites.iter().chain(&primes).cloned().collect();
        let mut pairs = (0..composites.len()).flat_map(|i| (i + 1..parts.len()).map(move |j| (i, j)));
        let shared = |(i, j): (usize, usize)| {
            Some((i, j, gcd(&parts[i].0, &parts[j].0))).filter(|(.., d)| !d.is_one())
        };
        let Some((i, j, common)) = pairs.find_map(shared) else { return Ok([primes, composites]) };
        [i, j].into_iter().for_each(|place| parts[place].0 = &parts[place].0 / &common);
        parts.push((common, parts[i].1 + parts[j].1));
    }
}

/// A proper divisor of a composite that has this exponent, or `None` to leave it out.
type Splitter<'a> = dyn FnMut(&Natural, usize, &mut Budget) -> Result<Option<Natural>> + 'a;

fn primes_of(mut parts: Powers, budget: &mut Budget, split: &mut Splitter) -> Result<Powers> {
    runtime::phase("factoring the modulus");
    let mut primes = BTreeMap::<Natural, usize>::new();
    // Small parts go first, since their primes may divide the larger ones.
    parts.sort_unstable_by(|a, b| b.cmp(a));
    while let Some((mut n, exponent)) = parts.pop() {
        if n.bits() > 2 * TRIAL_BITS || !prime::is_prime(&n) {
            n = trial_divide(n, |p, count| *primes.entry(p.into()).or_default() += count * exponent);
        }
        if n.is_one() || exponent == 0 {
            continue;
        }
        if let Some(known) = primes.get_mut(&n) {
            *known += exponent;
        } else if let Some((root, power)) = perfect_power(&n, budget)? {
            parts.push((root, exponent * power));
        } else if n.bits() <= limits::PRIME_BITS && prime::is_prime(&n) {
            primes.insert(n, exponent);
        } else if let Some(p) = primes.keys().find(|p| p.bits() > TRIAL_BITS && n.remove_factor(p, 1).0 == 1)
        {
            let (count, rest) = n.remove_factor(p, usize::MAX);
            parts.extend([(rest, exponent), (p.clone(), count * exponent)]);
        } else if n.bits() > limits::PRIME_BITS {
            fail!(
                TooLarge,
                "the modulus has a factor of {} bits, above the limit of {} for a prime; if it is composite, write its factors out, as in 2^3*5^2",
                n.bits(),
                limits::PRIME_BITS
            );
        } else if let Some(divisor) =
            fermat(&n).map_or_else(|| split(&n, exponent, budget), |divisor| Ok(Some(divisor)))?
        {
            parts.extend([(&n / &divisor, exponent), (divisor, exponent)]);
        }
    }
    Ok(primes.into_iter().filter(|&(_, exponent)| exponent > 0).collect())
}

/// The primes below `bound`.
pub(super) fn sieve(bound: usize) -> List<u64> {
    let mut composite = list![false; bound];
    for p in 2..=bound.isqrt() {
        if p < bound && !composite[p] {
            (p * p..bound).step_by(p).for_each(|multiple| composite[multiple] = true);
        }
    }
    (2..bound).filter(|&p| !composite[p]).map(|p| p as u64).collect()
}

/// Removes the primes below 2^16, or for a short n, below 2^8: rho is quicker on the rest.
fn trial_divide(mut n: Natural, mut found: impl FnMut(u64, usize)) -> Natural {
    for group in sieve(1 << trial_bits(&n)).chunks(4) {
        runtime::tick(4 * n.words().len());
        let remainder = WordModulus::new(group.iter().product()).reduce_limbs(n.words());
        for &p in group.iter().filter(|&&p| remainder.is_multiple_of(p)) {
            let (count, rest) = n.remove_factor(&p.into(), usize::MAX);
            found(p, count);
            n = rest;
        }
    }
    n
}

fn trial_bits(n: &Natural) -> u64 {
    if n.bits() <= 512 { 8 } else { TRIAL_BITS }
}

/// (r, e) with n = r^e for a prime e, if there is one. n is odd and has no prime factor below 2^8.
///
/// An odd power is one-to-one on the odd residues mod 2^j, so the only candidate is the 2-adic root.
fn perfect_power(n: &Natural, budget: &mut Budget) -> Result<Option<(Natural, usize)>> {
    let probe = WordModulus::new(u64::MAX - 58);
    let n_probe = probe.reduce_limbs(n.words());
    for e in sieve(n.bits() as usize / 8 + 1) {
        let bits = n.bits().div_ceil(e);
        budget.spend(bits / 64, SEARCH)?;
        for root in two_adic_roots(n, e, bits) {
            let plausible = probe.pow(probe.reduce_limbs(root.words()), e) == n_probe;
            if plausible && root.pow(e as usize) == *n {
                return Ok(Some((root, e as usize)));
            }
        }
    }
    Ok(None)
}

/// Candidates for an e-th root of n below 2^bits, by Newton's iteration y ← y + y·(1 − n·y^e)/e for n^(−1/e).
fn two_adic_roots(n: &Natural, e: u64, bits: u64) -> List<Natural> {
    let times_power = |y: &Natural, exponent: u64, bits: u64| {
        let power = binary_power(y, &[exponent], |a, b| (a * b).low_bits(bits)).unwrap_or(Natural::ONE);
        (&power * &n.low_bits(bits)).low_bits(bits)
    };
    if e == 2 && n.low_bits(3) != Natural::ONE {
        return List::new();
    }
    // Invariant: n·y^e ≡ 1 mod 2^known. Halving costs the square root two bits a step.
    let (mut y, mut known) = (Natural::ONE, if e == 2 { 3 } else { 1 });
    while known < bits + 2 {
        known = (if e == 2 { 2 * known - 2 } else { 2 * known }).min(bits + 2);
        let modulus = Natural::power_of_two(known);
        let error = (&y * &(&modulus + 1 - times_power(&y, e, known))).low_bits(known);
        let shortfall = if e == 2 { 0 } else { e - (&error % e).to_u64().unwrap_or(0) };
        let modulus_inverse = WordModulus::new(e).inverse((&modulus % e).to_u64().unwrap_or(0)).unwrap_or(0);
        y = (y + (error + modulus * (shortfall * modulus_inverse % e)) / e).low_bits(known);
    }
    let root = times_power(&y, e - 1, known).low_bits(bits);
    if e == 2 { list![Natural::power_of_two(bits) - &root, root] } else { list![root] }
}

/// A proper divisor of a composite n that is no square, if two of them differ by less than about 20·n^(1/4).
fn fermat(n: &Natural) -> Option<Natural> {
    // For a short n, the curves are quicker than the tries.
    let tries: u64 = if n.bits() > 128 { 64 } else { 1 };
    let first = n.sqrt() + 1;
    (0..tries).map(|i| &first + i).find_map(|a| {
        let excess = &a * &a - n;
        let b = excess.sqrt();
        (&b * &b == excess).then(|| a - b).filter(|divisor| !divisor.is_one())
    })
}
