//! Z/n for an n that is factored only when a question needs its primes. `docs/modulo-theory.md` has the reasons.

use std::sync::{Arc, Mutex};

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::{Context, Ring};
use crate::arith::Natural;
use crate::arith::factor::{Powers, factor_in_part};
use crate::error::Result;
use crate::ring::{ChainRing, CompositeRing, PrincipalRing};
use crate::runtime::{Budget, List, list};
use crate::text::{Base, RingName, Tokens};

/// The steps for the factors that are sought at once.
const FIRST_LOOK: u64 = 20_000;

pub(super) struct Unfactored {
    /// The primes and the composites that n is known to be made of. The lock is never waited for.
    known: Mutex<[Powers; 2]>,
    /// What was known when the ring was made.
    first: [Powers; 2],
    pub factored: Arc<OnceBox<Ring>>,
}

impl Unfactored {
    fn known(&self) -> [Powers; 2] {
        self.known.try_lock().map_or_else(|_| self.first.clone(), |known| known.clone())
    }
}

/// Each composite stands in for a prime.
fn components([primes, composites]: &[Powers; 2]) -> List<ChainRing> {
    let composites = composites.iter().map(|(m, k)| ChainRing::as_if_prime(m.clone(), *k));
    primes.iter().map(|(p, k)| ChainRing::integers(p.clone(), *k)).chain(composites).collect()
}

impl Ring {
    /// Z/n, with only a short search for the factors of n.
    ///
    /// Arithmetic, powers, inverses, resultants and gcds need no primes. Any other question first factors n under its own
    /// budget. Until then [`Ring::is_factored`] is false, and [`Ring::prime_factors`] and [`Ring::components`] are empty.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let [p, q] = [127, 521].map(|bits| (BigUint::from(1u32) << bits) - 1u32);
    /// let ring = Ring::unfactored(&ctx, &p * &q)?;
    /// let poly = |text: &str| Poly::parse(&ctx, &ring, text);
    /// assert_eq!(poly("x^2 - 9")?.gcd(&ctx, &poly("x^3 - 27")?)?.principal(), Some(&poly("x - 3")?));
    /// poly("x")?.gcd(&ctx, &poly(&format!("x + {p}"))?)?;
    /// assert_eq!(ring.modulus_parts(), [p, q]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Modulus` if n < 2.
    pub fn unfactored(ctx: &Context, n: impl Into<BigUint>) -> Result<Self> {
        let n = n.into();
        ctx.run(|budget| Self::of_product_lazily(list![((&n).into(), 1)], budget))
    }

    /// The same from text. A ring other than Z/n is read as by [`Ring::parse`].
    ///
    /// # Errors
    /// As for [`Ring::parse`].
    pub fn parse_unfactored(ctx: &Context, text: &str) -> Result<Self> {
        ctx.run(|budget| Self::named_lazily(RingName::read(Tokens::of(text)?.phrase())?, budget))
    }

    pub(super) fn named_lazily(name: RingName, budget: &mut Budget) -> Result<Self> {
        let variable = name.variable().map(String::from);
        match name.base {
            Base::Integers(n) if name.adjoined.is_empty() && !n.is_negative => {
                let ring = Self::of_product_lazily(n.parts, budget)?;
                if let Some(variable) = variable { ring.with_variable(&variable) } else { Ok(ring) }
            }
            _ => Self::named(name, budget),
        }
    }

    pub(crate) fn of_product_lazily(parts: Powers, budget: &mut Budget) -> Result<Self> {
        let known = factor_in_part(Self::checked_size(parts)?, &mut budget.capped(FIRST_LOOK))?;
        if known[1].is_empty() {
            return Ok(Self::of(PrincipalRing::of_integers(components(&known)), None));
        }
        Ok(Self::of_known(known, Arc::default()))
    }

    fn of_known(first: [Powers; 2], factored: Arc<OnceBox<Ring>>) -> Self {
        let polys = PrincipalRing::Composite(CompositeRing::new(components(&first)));
        Self::of_unfactored(polys, Unfactored { known: Mutex::new(first.clone()), first, factored })
    }

    /// The same ring, without the parts that Euclid's algorithm has found in it.
    pub(super) fn afresh(&self) -> Result<Self> {
        let Some(own) = self.unfactored_data() else { return Ok(self.clone()) };
        let ring = Self::of_known(own.first.clone(), own.factored.clone());
        if let Some(variable) = self.variable() { ring.with_variable(variable) } else { Ok(ring) }
    }

    /// Whether the primes of the characteristic are known. Only [`Ring::unfactored`] makes a ring in which they are not.
    pub fn is_factored(&self) -> bool {
        self.unfactored_data().is_none()
    }

    /// For a ring that is not factored: the coprime parts of n that are known, ascending. They need not be prime powers.
    pub fn modulus_parts(&self) -> Vec<BigUint> {
        super::or_panic(|| self.known_parts()).iter().map(Natural::to_biguint).collect()
    }

    pub(crate) fn known_parts(&self) -> List<Natural> {
        let powers = self.unfactored_data().into_iter().flat_map(Unfactored::known).flatten();
        let mut parts: List<_> = powers.map(|(base, exponent)| base.pow(exponent)).collect();
        parts.sort_unstable();
        parts
    }

    /// Every question that needs the primes starts with this.
    pub(crate) fn find_primes(&self, ctx: &Context) -> Result<()> {
        let Some(own) = self.unfactored_data() else { return Ok(()) };
        let factor = |budget: &mut Budget| {
            Self::of_product(own.known().into_iter().flatten().collect(), budget).map(Box::new)
        };
        own.factored.get_or_try_init(|| ctx.run(factor)).map(drop)
    }

    /// Runs a form of Euclid's algorithm on coprime parts of n as if they were prime powers. A run that meets a divisor
    /// is thrown away, and that part is split.
    pub(super) fn by_parts<T>(&self, ctx: &Context, task: impl Fn(&Ring) -> Result<T>) -> Result<T> {
        ctx.run(|budget| {
            let Some(own) = self.unfactored_data() else { return task(self) };
            let mut known = own.known();
            loop {
                let ring = Self::of(PrincipalRing::of_integers(components(&known)), None);
                let (outcome, locals) = (task(&ring), ring.polys().components());
                if locals.iter().all(|local| local.divisor_met().is_none()) {
                    return outcome;
                }
                let split = |local: &ChainRing| {
                    let divisor = local.divisor_met().cloned().unwrap_or(Natural::ONE);
                    [(local.prime() / &divisor, local.precision()), (divisor, local.precision())]
                };
                known =
                    factor_in_part(locals.iter().flat_map(split).collect(), &mut budget.capped(FIRST_LOOK))?;
                _ = own.known.try_lock().map(|mut shared| shared.clone_from(&known));
            }
        })
    }
}
