//! The multiplicative order of an element of F_q\[x\]/g, where all factors of g have one degree.
//!
//! The order divides p^D − 1, which is the product of the Φ_n(p) for the n that divide D. That is first split into coprime *parts* at
//! little cost. A part is factored only if the order needs it (Lemma M7).

use crate::arith::{self, Natural, prime};
use crate::error::{ErrorKind, Result, fail};
use crate::factor::rules::Rule;
use crate::factor::{cyclotomic, finite_field};
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::FiniteField;
use crate::runtime::{self, Budget, List};

/// So many numbers 1 + n·i are tried as divisors of a large Φ_n(p). Its other primes divide n.
const CANDIDATES: u64 = 4096;

struct Part {
    base: Natural,
    exponent: usize,
    is_prime: bool,
}

/// Primes that the caller knows.
pub struct KnownPrimes(List<Natural>);

impl KnownPrimes {
    pub fn new(primes: List<Natural>) -> Result<Self> {
        for (i, n) in primes.iter().enumerate() {
            if n.bits() > limits::PRIME_BITS {
                fail!(TooLarge, "entry {i} of the primes is above the limit of {} bits", limits::PRIME_BITS);
            } else if !prime::is_prime(n) {
                fail!(Domain, "entry {i} of the primes (counted from 0) is not a prime");
            }
        }
        Ok(Self(primes))
    }

    /// Those of p^D − 1.
    fn parts(&self, p: &Natural, degree: usize) -> List<Part> {
        let (mut rest, mut parts) = (p.pow(degree) - 1, List::new());
        let mut remove = |from: &mut Natural, base: Natural| {
            let exponent;
            (exponent, *from) = from.remove_factor(&base, usize::MAX);
            parts.extend((exponent > 0).then_some(Part { base, exponent, is_prime: true }));
        };
        let small = prime::primes_in(degree).into_iter().map(Natural::from);
        self.0.iter().cloned().chain(small).for_each(|base| remove(&mut rest, base));
        let (mut orders, mut unsplit) = (cyclotomic::divisors(degree), List::new());
        orders.sort_unstable();
        for n in orders {
            if rest.is_one() {
                break;
            }
            // The earlier Φ are gone, so what is left of p^n − 1 is part of Φ_n(p).
            let mut own = arith::gcd(&((p.pow(n) - 1) % &rest), &rest);
            rest = rest / &own;
            for candidate in (1..=CANDIDATES).map(|i| 1 + n as u64 * i) {
                runtime::tick(own.words().len());
                if own.bits() <= 64 {
                    break;
                } else if (&own % candidate).is_zero() {
                    remove(&mut own, candidate.into());
                }
            }
            unsplit.extend((!own.is_one()).then_some(Part { base: own, exponent: 1, is_prime: false }));
        }
        parts.extend(unsplit);
        parts
    }

    /// Of a unit a modulo a squarefree g whose factors all have this degree.
    pub fn order(
        &self,
        field: &FiniteField,
        g: &DensePoly,
        degree: usize,
        a: &DensePoly,
        budget: &mut Budget,
    ) -> Result<Natural> {
        let (p, degree) = (field.prime(), degree * field.residue_degree());
        let parts = self.parts(p, degree);
        runtime::phase("finding the period");
        let found = finite_field::with_powers(field, g, &mut |power| {
            order(&field.remainder(a, g), &parts, power, budget)
        });
        match found {
            Err(error) if error.kind() == ErrorKind::Budget => {
                let p = if p.bits() <= 64 { p.to_string() } else { "p".into() };
                fail!(
                    Budget,
                    "the period divides {p}^{degree} - 1, which could not be factored within the budget; give its prime factors as \"primes\", or ask again with a larger budget"
                )
            }
            found => found,
        }
    }
}

/// For an a whose order divides the product of the parts. Each half of them is left when a is raised to the other half.
fn order(a: &DensePoly, parts: &[Part], power: &finite_field::Power, budget: &mut Budget) -> Result<Natural> {
    match parts {
        _ if a.is_one() => {
            parts.iter().filter(|part| !part.is_prime).for_each(|_| Rule::UnneededPart.fires());
            Ok(Natural::ONE)
        }
        [Part { base, exponent, is_prime: true }] => {
            let (mut a, mut count) = (a.clone(), 1);
            while count < *exponent
                && !{
                    a = power(&a, base);
                    a.is_one()
                }
            {
                count += 1;
            }
            Ok(base.pow(count))
        }
        [Part { base, .. }] if base.bits() > limits::PRIME_BITS => Err(budget.exceeded("factoring")),
        [Part { base, .. }] => {
            let primes = arith::factor::factor([(base.clone(), 1)].into_iter().collect(), budget)?;
            order(
                a,
                &primes
                    .into_iter()
                    .map(|(base, exponent)| Part { base, exponent, is_prime: true })
                    .collect::<List<_>>(),
                power,
                budget,
            )
        }
        _ => {
            let bits = |parts: &[Part]| {
                parts.iter().map(|part| part.base.bits() * part.exponent as u64).sum::<u64>()
            };
            let middle = (1..parts.len()).min_by_key(|&i| bits(&parts[..i]).abs_diff(bits(&parts[i..])));
            let (left, right) = parts.split_at(middle.expect("there are two parts"));
            let without = |parts: &[Part]| {
                power(a, &Natural::product(parts.iter().map(|part| part.base.pow(part.exponent))))
            };
            Ok(order(&without(right), left, power, budget)? * order(&without(left), right, power, budget)?)
        }
    }
}
