//! The roots of a·x^e + b, for an e of any size.

use num_bigint::BigUint;

use super::set::{PolySet, Unrank};
use super::{Context, Poly, Reader, Ring, Show, counted, system};
use crate::arith::{Integer, Natural};
use crate::enumerate::AllRadicals;
use crate::error::{Result, fail};
use crate::runtime::{Budget, List, Text};
use crate::text::{Binomial, congruences};

/// The roots of a·x^e + b over Z/n, as constant polynomials. Nothing is expanded or listed.
///
/// The count needs no budget. The first member factors gcd(e, p − 1), and may take a discrete logarithm.
pub struct Radicals {
    pub(super) set: PolySet<AllRadicals>,
}

/// What roots are asked of.
pub(crate) enum Equation {
    Dense(Poly),
    Binomial(Radicals),
    System(List<Poly>),
}

impl Equation {
    /// The ring that its text states.
    pub fn stated_ring(ctx: &Context, text: &str) -> Result<Option<Ring>> {
        ctx.run(|_| {
            congruences(text)?
                .map_or_else(|| Ring::stated_in(ctx, text), |parts| system::common_ring(ctx, &parts))
        })
    }

    /// A text is expanded if it can be, since only then are its roots known as classes.
    pub fn read(
        ctx: &Context,
        reader: &mut Reader,
        ring: &Ring,
        text: &str,
        budget: &mut Budget,
    ) -> Result<Self> {
        ring.find_primes(ctx)?;
        if let Some(parts) = congruences(text)? {
            return system::read(ctx, reader, ring, &parts, budget).map(Self::System);
        }
        match reader.poly(ring, text, super::Role::Subject, budget) {
            Err(error) if error.kind() == crate::ErrorKind::TooLarge => {
                Radicals::read(reader, ring, text, budget).map(Self::Binomial).map_err(|_| error)
            }
            dense => dense.map(Self::Dense),
        }
    }
}

impl Radicals {
    /// For constants a and b.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "2^61 - 1")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let e = BigUint::from(3u32).pow(1000);
    /// assert_eq!(*Radicals::new(&ctx, &poly("1")?, &e, &poly("-1")?)?.count(), 9u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if a or b is no constant, `Request` if their rings differ, and `Unsupported` over an extension.
    pub fn new(ctx: &Context, a: &Poly, e: &BigUint, b: &Poly) -> Result<Self> {
        a.ring().find_primes(ctx)?;
        ctx.run(|_| Self::of_constants(a, Natural::from(e).into(), b))
    }

    pub(crate) fn of_constants(a: &Poly, e: Integer, b: &Poly) -> Result<Self> {
        a.check_ring(b)?;
        let Some(e) = e.as_natural().cloned() else { fail!(Request, "the exponent cannot be negative") };
        if a.dense().degree() + b.dense().degree() > 0 {
            fail!(Domain, "in a*x^e + b, both a and b must be constants");
        }
        Self::of(a.ring(), || Ok(Binomial { a: a.dense().coefficient(0), e, b: b.dense().coefficient(0) }))
    }

    /// From text such as `x^(10^100) = 5`.
    ///
    /// # Errors
    /// As for [`Poly::parse`]; `Domain` if it is no binomial, and `Unsupported` over an extension.
    pub fn parse(ctx: &Context, ring: &Ring, text: &str) -> Result<Self> {
        ring.find_primes(ctx)?;
        Reader::run(ctx, |reader, budget| Self::read(reader, ring, text, budget))
    }

    fn read(reader: &mut Reader, ring: &Ring, text: &str, budget: &mut Budget) -> Result<Self> {
        Self::of(ring, || reader.binomial(ring, text, budget))
    }

    fn of(ring: &Ring, binomial: impl FnOnce() -> Result<Binomial>) -> Result<Self> {
        if ring.generator().is_some() {
            fail!(Unsupported, "an exponent of any size is offered over Z/n only");
        }
        let Binomial { a, e, b } = binomial()?;
        Ok(Self {
            set: PolySet::new(&Poly::new(ring, ring.polys().zero()), AllRadicals::new(ring.polys(), a, e, b)),
        })
    }

    /// The ring that the roots lie in.
    pub fn ring(&self) -> &Ring {
        self.model().ring()
    }

    /// a and b.
    pub(crate) fn coefficients(&self) -> [Poly; 2] {
        [&self.set.all.a, &self.set.all.b].map(|c| self.model().sibling(c.clone().into()))
    }

    pub(crate) fn exponent(&self) -> &Natural {
        &self.set.all.e
    }
}

impl Show for Radicals {
    fn show(&self) -> Text {
        counted(self.size(), "root")
    }
}
