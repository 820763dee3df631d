//! The roots of a·x^e + b, for an e of any size.

use num_bigint::BigUint;

use super::Reader;
use super::set::{Set, Unrank, sort_polys};
use super::{Context, Count, Poly, Ring, Show, counted};
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::roots::radicals::LocalRadicals;
use crate::runtime::{Budget, List, Text};
use crate::text::Binomial;

/// The roots of a·x^e + b over Z/n, as constant polynomials. Nothing is expanded or listed.
///
/// The count needs no budget. The first member factors gcd(e, p − 1), and may take a discrete logarithm.
pub struct Radicals {
    /// a and b.
    coefficients: [Poly; 2],
    exponent: Natural,
    /// For each prime, with its count.
    parts: List<(LocalRadicals, Natural)>,
    count: Count,
}

/// What roots are asked of.
pub(crate) enum Equation {
    Dense(Poly),
    Binomial(Radicals),
}

impl Equation {
    /// A text is expanded if it can be, since only then are its roots known as classes.
    pub fn read(reader: &mut Reader, ring: &Ring, text: &str, budget: &mut Budget) -> Result<Self> {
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
        Reader::run(ctx, |reader, budget| Self::read(reader, ring, text, budget))
    }

    fn read(reader: &mut Reader, ring: &Ring, text: &str, budget: &mut Budget) -> Result<Self> {
        Self::of(ring, || reader.binomial(ring, text, budget))
    }

    fn of(ring: &Ring, binomial: impl FnOnce() -> Result<Binomial>) -> Result<Self> {
        if ring.generator().is_some() {
            fail!(Unsupported, "an exponent of any size is offered over Z/n only");
        }
        let binomial = binomial()?;
        let local = |((ring, a), b): ((&Ring, super::DensePoly), super::DensePoly)| {
            let part =
                LocalRadicals::new(ring.chain_ring(), &a.coefficient(0), &binomial.e, &b.coefficient(0));
            let count = part.count();
            (part, count)
        };
        let parts: List<_> = ring
            .components()
            .iter()
            .zip(ring.split(&binomial.a))
            .zip(ring.split(&binomial.b))
            .map(local)
            .collect();
        Ok(Self {
            coefficients: [binomial.a, binomial.b].map(|c| Poly::new(ring, c.into())),
            exponent: binomial.e,
            count: Count::new(Natural::product(parts.iter().map(|(_, count)| count))),
            parts,
        })
    }

    /// The ring that the roots lie in.
    pub fn ring(&self) -> &Ring {
        self.model().ring()
    }

    pub(crate) fn coefficients(&self) -> &[Poly; 2] {
        &self.coefficients
    }

    pub(crate) fn exponent(&self) -> &Natural {
        &self.exponent
    }
}

impl Unrank<Poly> for Radicals {
    fn counted(&self) -> &Count {
        &self.count
    }

    fn model(&self) -> &Poly {
        &self.coefficients[0]
    }

    fn member(&self, mut index: Natural, budget: &mut Budget) -> Result<Poly> {
        let parts =
            self.parts.iter().map(|(part, count)| Ok(part.nth(index.take_digit(count), budget)?.into()));
        Ok(Poly::new(self.ring(), self.ring().combine(parts.collect::<Result<_>>()?)))
    }

    fn has(&self, r: &Poly, _: &mut Budget) -> Result<bool> {
        let (ring, [a, b]) =
            (self.ring().polys().elements(), self.coefficients.each_ref().map(|c| c.dense().coefficient(0)));
        self.model().check_ring(r)?;
        Ok(r.dense().degree() == 0
            && ring.add(&ring.mul(&a, &ring.pow(&r.dense().coefficient(0), &self.exponent)), &b).is_zero())
    }

    fn member_words(&self) -> usize {
        self.ring().width()
    }

    fn sort(members: &mut [Poly]) {
        sort_polys(members);
    }
}

impl Set for Radicals {
    type Member = Poly;
}

impl Show for Radicals {
    fn show(&self) -> Text {
        counted(self.size(), "root")
    }
}
