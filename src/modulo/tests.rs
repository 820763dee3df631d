//! Each rule that skips work fires, on inputs whose periods are known.

use super::KnownPrimes;
use super::period::period;
use crate::arith::Natural;
use crate::factor::cyclotomic;
use crate::factor::rules::{Rule, observe};
use crate::poly::DensePoly;
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::{Budget, List};

fn period_of_x(ring: ChainRing, f: &DensePoly, rule: Rule) -> Natural {
    let (ring, primes) = (PrincipalRing::Chain(ring), KnownPrimes::new(List::new()).unwrap());
    let (found, fired) =
        observe(|| period(&ring, f, [&ring.monomial(1), &ring.one()], &primes, &mut Budget::new(100)));
    assert!(fired.contains(&rule));
    found.unwrap().period
}

/// 2 has the order 1018 modulo 1019, and no budget of 100 steps factors 2^1018 − 1.
#[test]
fn a_small_period_needs_no_large_prime() {
    let ring = ChainRing::integers(2u32.into(), 1);
    assert_eq!(
        period_of_x(ring.clone(), &cyclotomic::polynomial(&ring, 1019), Rule::UnneededPart),
        1019u32.into()
    );
}

/// 2 generates the units modulo every power of 3.
#[test]
fn the_last_powers_are_counted() {
    let ring = ChainRing::integers(3u32.into(), 5000);
    let f = ring.linear(&ring.integer(&2u32.into()));
    assert_eq!(period_of_x(ring, &f, Rule::SteadyPowers), Natural::from(3u32).pow(4999) * 2);
}
