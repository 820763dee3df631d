//! The least s and t with a^(s+t)·N ≡ a^s·N mod f, for a monic f (Lemma M8).
//!
//! With N = 1 those are the preperiod and the period of the powers of a. With a = x, they are those of the linear
//! recurrent sequence whose generating series is N/f.

use super::order::KnownPrimes;
use crate::arith::{self, Natural};
use crate::error::Result;
use crate::factor::hensel::{Primitive, lift_factor};
use crate::factor::rules::Rule;
use crate::factor::{Powers, finite_field};
use crate::poly::{DensePoly, Modulus, PolyRing};
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::{Budget, List, list};

#[derive(Clone)]
pub struct Period {
    pub preperiod: usize,
    pub period: Natural,
    /// Over a chain ring: whether f is irreducible mod π, and a generates the units modulo both.
    pub is_primitive: Option<bool>,
}

/// The N for which N/f is Σ s_i/x^(i+1), given the first deg f terms as the coefficients of a polynomial.
pub fn numerator(ring: &PolyRing, f: &DensePoly, initial: &DensePoly) -> DensePoly {
    ring.mul(f, &initial.reversed(f.degree())).shifted_down(f.degree())
}

pub fn period(
    ring: &PrincipalRing,
    f: &DensePoly,
    [a, numerator]: [&DensePoly; 2],
    primes: &KnownPrimes,
    budget: &mut Budget,
) -> Result<Period> {
    let mut whole = Period { preperiod: 0, period: Natural::ONE, is_primitive: None };
    for ((local, f, a), numerator) in ring.split_both(f, a).into_iter().zip(ring.split(numerator)) {
        let own = local_period(local, &f, [&a, &numerator], primes, budget)?;
        let is_primitive = own.is_primitive.filter(|_| ring.composite().is_none());
        whole = Period {
            preperiod: whole.preperiod.max(own.preperiod),
            period: lcm(&whole.period, &own.period),
            is_primitive,
        };
    }
    Ok(whole)
}

/// Whether f is irreducible mod π, and x generates the units modulo both.
pub fn is_primitive(
    ring: &ChainRing,
    f: &DensePoly,
    primes: &KnownPrimes,
    budget: &mut Budget,
) -> Result<bool> {
    let field = ring.residue_field();
    let residue = field.change_precision(f, ring);
    Ok(!residue.coefficient(0).is_zero()
        && finite_field::is_irreducible(&field, &residue)
        && primes.order(&field, &residue, f.degree(), &field.monomial(1), budget)? + 1
            == field.residue_power(f.degree()))
}

fn lcm(a: &Natural, b: &Natural) -> Natural {
    if a.is_one() { b.clone() } else { a / arith::gcd(&(b % a), a) * b }
}

fn local_period(
    ring: &ChainRing,
    f: &DensePoly,
    [a, numerator]: [&DensePoly; 2],
    primes: &KnownPrimes,
    budget: &mut Budget,
) -> Result<Period> {
    let (field, whole) =
        (ring.residue_field(), Primitive { content: 0, ring: ring.clone(), poly: f.clone() });
    let (mut residues, residue) =
        (finite_field::factor(&field, &whole.residue()), field.change_precision(a, ring));
    if numerator.is_zero() {
        return Ok(Period {
            preperiod: 0,
            period: Natural::ONE,
            is_primitive: Some(is_primitive(ring, f, primes, budget)?),
        });
    }
    let is_irreducible = matches!(residues[..], [(_, 1)]);
    if !numerator.is_one() {
        let seen = whole
            .primaries(residues)
            .1
            .into_iter()
            .filter(|primary| !ring.remainder(numerator, &primary.poly).is_zero());
        residues = seen.map(|primary| (primary.phi, primary.exponent)).collect();
    }
    let (nilpotent, units): (Powers, Powers) =
        residues.into_iter().partition(|(phi, _)| field.remainder(&residue, phi).is_zero());
    let modulus = |residues: &Powers| {
        let product =
            field.product_of(&residues.iter().map(|(phi, e)| field.pow(phi, *e)).collect::<List<_>>());
        Modulus::new(
            ring,
            if product.degree() == f.degree() { f.clone() } else { lift_factor(ring, f, &product).0 },
        )
    };
    let mut period = Natural::ONE;
    for run in units.chunk_by(|a, b| a.0.degree() == b.0.degree()) {
        let product = field.product_of(&run.iter().map(|(phi, _)| phi.clone()).collect::<List<_>>());
        period = lcm(&period, &primes.order(&field, &product, run[0].0.degree(), &residue, budget)?);
    }
    let is_primitive =
        Some(is_irreducible && !units.is_empty() && &period + 1 == field.residue_power(f.degree()));
    if units.iter().any(|(_, e)| *e > 1 || ring.precision() > 1) {
        let modulus = modulus(&units);
        period = ring.prime().pow(wild_exponent(
            ring,
            &modulus,
            modulus.pow(a, &period),
            &modulus.reduce(numerator),
        )) * period;
    }
    let preperiod = if nilpotent.is_empty() { 0 } else { steps_to_zero(&modulus(&nilpotent), a, numerator) };
    Ok(Period { preperiod, period, is_primitive })
}

/// The least j with (b^(p^j) − 1)·N = 0, where b − 1 is nilpotent.
fn wild_exponent(ring: &ChainRing, modulus: &Modulus, mut b: DensePoly, numerator: &DensePoly) -> usize {
    for j in 0.. {
        let excess = ring.sub(&b, &ring.one());
        let missing = ring.precision() - ring.valuation(&modulus.mul(&excess, numerator));
        if missing == 0 {
            return j;
        }
        // From here on, b^p − 1 is p·(b − 1) times a unit.
        if let Some(e) =
            ring.valuation_of_p().filter(|&e| (ring.prime() - 1) * ring.valuation(&excess) as u64 > e.into())
        {
            Rule::SteadyPowers.fires();
            return j + missing.div_ceil(e);
        }
        b = modulus.pow(&b, ring.prime());
    }
    unreachable!("some power of b is 1")
}

/// The least s with a^s·N = 0, for a nilpotent a and an N that is not 0. It is found bit by bit.
fn steps_to_zero(modulus: &Modulus, a: &DensePoly, numerator: &DensePoly) -> usize {
    let mut squares = list![modulus.reduce(a)];
    while let Some(last) = squares.last().filter(|last| !last.is_zero()) {
        squares.push(modulus.mul(last, last));
    }
    let (mut left, mut steps) = (modulus.reduce(numerator), 1);
    for (bit, square) in squares.iter().enumerate().rev() {
        if let Some(product) = Some(modulus.mul(&left, square)).filter(|product| !product.is_zero()) {
            (left, steps) = (product, steps + (1 << bit));
        }
    }
    steps
}
