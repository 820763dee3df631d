//! Exact polynomials over Q.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::poly::count_integers;
use super::{Context, Show};
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::limits;
use crate::poly::ExactPoly;
use crate::runtime::{List, Text};
use crate::text::{self, Printer};

/// A polynomial over Q, with the name of its variable. A rational number is a constant one.
///
/// Unlike a [`Poly`](super::Poly) it is not reduced, so it has every p-adic digit. Names do not count for equality.
#[derive(Clone)]
pub struct RationalPoly {
    /// In lowest terms.
    exact: ExactPoly,
    variable: Option<Arc<str>>,
}

impl RationalPoly {
    pub(crate) fn new(exact: ExactPoly) -> Self {
        Self { exact: exact.in_lowest_terms(), variable: None }
    }

    /// Reads the text that [`Poly::parse`](super::Poly::parse) reads.
    ///
    /// ```
    /// # use factorpk::*;
    /// let f = RationalPoly::parse(&Context::new(), "(t - 1/2)^2")?;
    /// assert_eq!(f.to_string(), "(4*t^2 - 4*t + 1)/4");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Parse` for bad text; `Domain` for a denominator 0, or a term such as `Mod(1, 9)` or `O(3^2)` that is not exact.
    pub fn parse(ctx: &Context, text: &str) -> Result<Self> {
        super::Reader::run(ctx, |reader, budget| reader.exact(None, text, budget))
    }

    /// For one in lowest terms, in the variable that its text has.
    pub(super) fn called(exact: ExactPoly, variable: Option<&str>) -> Self {
        Self { exact, variable: variable.filter(|&name| name != "x").map(Arc::from) }
    }

    /// From integers, constant term first.
    ///
    /// # Errors
    /// `TooLarge` past the limits.
    pub fn from_coefficients(ctx: &Context, coefficients: &[impl Clone + Into<BigInt>]) -> Result<Self> {
        Self::from_integers(ctx, coefficients.len(), |i| (&coefficients[i].clone().into()).into())
    }

    /// The same from integers of `width` words each, least significant first.
    ///
    /// # Errors
    /// `Request` if the words are not a whole number of integers, and `TooLarge` past the limits.
    pub fn from_words(
        ctx: &Context,
        words: &[u64],
        width: usize,
        is_negative: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let integer = |i| Integer::new(is_negative(i), Natural::from_words(&words[i * width..][..width]));
        Self::from_integers(ctx, count_integers(words, width)?, integer)
    }

    fn from_integers(ctx: &Context, count: usize, integer: impl Fn(usize) -> Integer) -> Result<Self> {
        limits::check_poly(count.saturating_sub(1) as u128, 1)?;
        ctx.run(|_| {
            let exact = ExactPoly::integral((0..count).map(integer).collect::<List<_>>());
            limits::check_bits("a coefficient", exact.bits().into())?;
            Ok(Self::new(exact))
        })
    }

    /// This polynomial divided by n.
    ///
    /// # Errors
    /// `Domain` if n is 0.
    pub fn over(&self, ctx: &Context, n: &BigUint) -> Result<Self> {
        ctx.run(|_| self.divided_by(&n.into()))
    }

    pub(crate) fn divided_by(&self, n: &Natural) -> Result<Self> {
        if n.is_zero() {
            fail!(Domain, "the denominator is 0");
        }
        limits::check_bits("a denominator", (n.bits() + self.exact.denominator().bits()).into())?;
        Ok(self.sibling(self.exact.scaled(&Natural::ONE.into(), n)))
    }

    /// Its image over a ring in which the denominator is a unit.
    pub(crate) fn reduced(&self, ctx: &Context, ring: &super::Ring) -> Result<super::Poly> {
        let polys = ring.polys();
        let Some(inverse) = polys.invert(&polys.integer(self.exact.denominator())) else {
            fail!(Domain, "the denominator is not a unit of the ring")
        };
        ctx.run(|_| Ok(super::Poly::new(ring, polys.mul(&self.exact.reduced(polys), &inverse))))
    }

    /// The same polynomial in another variable.
    ///
    /// # Errors
    /// `Request` if that is not a plain name.
    pub fn with_variable(self, name: &str) -> Result<Self> {
        if !text::is_name(name) {
            fail!(Request, "{} cannot name the variable", text::quoted(name));
        }
        Ok(Self { variable: Some(name.into()), ..self })
    }

    /// The name that it is printed with.
    pub fn variable(&self) -> &str {
        self.variable.as_deref().unwrap_or("x")
    }

    /// `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.exact.numerators().len().checked_sub(1)
    }

    /// The coefficients times [`Self::denominator`], constant term first. There are none for 0.
    pub fn numerators(&self) -> Vec<BigInt> {
        self.exact.numerators().iter().map(Integer::to_bigint).collect()
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> BigUint {
        self.exact.denominator().to_biguint()
    }

    pub(crate) fn exact(&self) -> &ExactPoly {
        &self.exact
    }

    /// Another polynomial in the same variable.
    pub(crate) fn sibling(&self, exact: ExactPoly) -> Self {
        Self { variable: self.variable.clone(), ..Self::new(exact) }
    }

    /// In brackets if it is a sum.
    pub(crate) fn as_factor(&self) -> Text {
        match self.show() {
            sum if sum.contains(' ') && !sum.starts_with('(') => crate::runtime::text!("({sum})"),
            other => other,
        }
    }
}

impl PartialEq for RationalPoly {
    fn eq(&self, other: &Self) -> bool {
        self.exact == other.exact
    }
}

impl Eq for RationalPoly {}

impl std::hash::Hash for RationalPoly {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.exact.hash(state);
    }
}

impl Show for RationalPoly {
    fn show(&self) -> Text {
        Printer::of(self.variable()).exact(&self.exact)
    }
}
