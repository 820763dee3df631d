//! Periods, primitive polynomials, and their lifts.

use num_bigint::BigUint;

use super::{Context, Poly, Show, or_panic};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::modulo::{self, KnownPrimes, period};
use crate::poly::DensePoly;
use crate::runtime::{List, Text, text};

/// When a sequence starts to repeat, and after how many terms it does.
#[derive(Clone)]
pub struct Period(pub(crate) period::Period);

/// The sequence whose period modulo f is wanted.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Sequence<'a> {
    /// The powers of x.
    PowersOfX,
    /// The powers of an element.
    PowersOf(&'a Poly),
    /// The linear recurrence whose characteristic polynomial is f, with these deg f constants as its first terms.
    Recurrence(&'a [Poly]),
}

impl Poly {
    /// The least preperiod and period of a sequence modulo this polynomial. The period divides a power of p times numbers q^d − 1.
    /// Any of their `primes` that you know spare a search for them.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "1000")?, "x^2 - x - 1")?;
    /// assert_eq!(f.period(&ctx, Sequence::PowersOfX, &[])?.period(), 1500u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` unless the leading coefficient is a unit and the primes are prime. `Request` for terms that are not deg f constants of
    /// the ring. `Budget` if a q^d − 1 could not be factored.
    pub fn period(&self, ctx: &Context, sequence: Sequence, primes: &[BigUint]) -> Result<Period> {
        ctx.run(|_| self.period_given(ctx, sequence, primes.iter().map(Natural::from).collect()))
    }

    pub(crate) fn period_given(
        &self,
        ctx: &Context,
        sequence: Sequence,
        primes: List<Natural>,
    ) -> Result<Period> {
        self.ring().find_primes(ctx)?;
        ctx.run(|budget| {
            let (ring, f) = (self.ring().polys(), self.made_monic()?);
            let (a, numerator) = match sequence {
                Sequence::PowersOfX => (ring.monomial(1), ring.one()),
                Sequence::PowersOf(a) => (self.check_ring(a).map(|()| a.dense().clone())?, ring.one()),
                Sequence::Recurrence(terms) => {
                    (ring.monomial(1), period::numerator(ring, &f, &self.initial_terms(terms)?))
                }
            };
            period::period(ring, &f, [&a, &numerator], &KnownPrimes::new(primes)?, budget).map(Period)
        })
    }

    fn initial_terms(&self, terms: &[Poly]) -> Result<DensePoly> {
        let (given, degree) = (terms.len(), self.dense().degree());
        terms.iter().try_for_each(|term| self.check_ring(term))?;
        if given != degree {
            fail!(
                Request,
                "a recurrence of degree {degree} needs so many initial terms, and there are {given}"
            );
        } else if let Some(i) = terms.iter().position(|term| term.degree() > Some(0)) {
            fail!(Request, "the initial term {i} (counted from 0) is not a constant");
        }
        Ok(DensePoly::from_coefficients(
            terms.iter().map(|term| term.dense().coefficient(0)),
            self.dense().layout(),
        ))
    }

    /// Whether it is primitive mod π: irreducible there, with a root that generates the units of its field.
    ///
    /// # Errors
    /// As for [`Self::period`], and `Domain` for a composite modulus.
    pub fn is_primitive(&self, ctx: &Context, primes: &[BigUint]) -> Result<bool> {
        ctx.run(|_| self.is_primitive_given(ctx, primes.iter().map(Natural::from).collect()))
    }

    pub(crate) fn is_primitive_given(&self, ctx: &Context, primes: List<Natural>) -> Result<bool> {
        self.ring().find_primes(ctx)?;
        if self.ring().is_composite() {
            fail!(
                Domain,
                "a polynomial is primitive modulo one prime, and {} has several; ask for each prime power",
                self.ring().quoted()
            );
        }
        ctx.run(|budget| {
            period::is_primitive(
                self.ring().chain_ring(),
                &self.made_monic()?,
                &KnownPrimes::new(primes)?,
                budget,
            )
        })
    }

    /// The monic lift of f mod π whose roots are roots of unity or 0. If f is primitive, that is a basic primitive polynomial.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "4")?, "x^31 + x^3 + 1")?;
    /// assert_eq!(f.teichmuller(&ctx)?.to_string(), "x^31 + 2*x^17 + x^3 + 3");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` unless the leading coefficient is a unit and f is squarefree modulo each prime.
    pub fn teichmuller(&self, ctx: &Context) -> Result<Poly> {
        self.ring().find_primes(ctx)?;
        let lift = |f: Poly| match modulo::teichmuller(f.ring().chain_ring(), f.dense()) {
            Some(lift) => Ok(lift),
            None => fail!(
                Domain,
                "the polynomial has a repeated factor modulo {}, so no lift of it divides an x^(q^d) - x",
                f.ring().abridged_uniformizer()
            ),
        };
        ctx.run(|_| {
            let parts =
                self.sibling(self.made_monic()?).components().into_iter().map(lift).collect::<Result<_>>()?;
            Ok(self.sibling(self.ring().polys().combine(parts)))
        })
    }
}

impl Period {
    /// The number of terms before the first that comes again.
    pub fn preperiod(&self) -> usize {
        self.0.preperiod
    }

    /// The number of terms in one cycle.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn period(&self) -> BigUint {
        or_panic(|| self.0.period.to_biguint())
    }

    /// Whether f is irreducible mod π, and x or the element generates the units modulo both. `None` for a composite modulus.
    pub fn is_primitive(&self) -> Option<bool> {
        self.0.is_primitive
    }
}

impl Show for Period {
    fn show(&self) -> Text {
        let verdict = self
            .is_primitive()
            .map_or("", |is_primitive| if is_primitive { "\nprimitive: yes" } else { "\nprimitive: no" });
        text!("period: {}\npreperiod: {}{verdict}", self.0.period, self.preperiod())
    }
}
