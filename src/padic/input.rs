//! What is asked about: a polynomial or a series whose coefficients may be inexact, and its arithmetic.

use super::field::Completion;
use super::global::{Fraction, GlobalField};
use crate::error::{Result, fail};
use crate::poly::ExactPoly;
use crate::runtime::{self, List, list};

/// A polynomial or a power series, as the set of its *lifts*: all that it may stand for.
#[derive(Clone, Debug)]
pub struct Input {
    /// One of them.
    pub lift: Fraction,
    /// The coefficient of x^i is known modulo π to this power. One that has none, or is past the end, is exact.
    pub known: List<Option<i64>>,
    /// For a series, the n and the v of its unknown terms π^v·x^n·O\[\[x\]\].
    pub tail: Option<(usize, i64)>,
}

impl<T: Into<Fraction>> From<T> for Input {
    fn from(exact: T) -> Self {
        Self { lift: exact.into(), known: List::new(), tail: None }
    }
}

impl Input {
    pub fn is_exact(&self) -> bool {
        self.known.is_empty() && self.tail.is_none()
    }

    /// The greatest that a lift has, if it is a polynomial.
    pub fn degree(&self) -> usize {
        self.lift.numerator.degree().max(self.known.len().saturating_sub(1))
    }

    pub fn known(&self, i: usize) -> Option<i64> {
        self.known.get(i).copied().flatten()
    }

    /// self + x^shift·other.
    pub fn plus_shifted(mut self, field: &GlobalField, other: Self, shift: usize) -> Result<Self> {
        self.lift = field.fraction_sum(self.lift, other.lift, shift)?;
        if !other.known.is_empty() {
            self.known.resize(self.known.len().max(shift + other.known.len()), None);
            self.known[shift..].iter_mut().zip(other.known).for_each(|(own, n)| *own = least(*own, n));
        }
        Ok(Self { tail: joined(self.tail, other.tail.map(|(n, v)| (n + shift, v))), ..self })
    }

    /// For each coefficient, the least valuation that it has in any lift.
    fn valuations(&self, field: &Completion) -> Result<List<Option<i64>>> {
        let own = |i| {
            field.valuation(&Fraction {
                numerator: self.lift.numerator.coefficient(i),
                divisor: self.lift.divisor.clone(),
            })
        };
        (0..=self.degree()).map(|i| Ok(least(own(i)?, self.known(i)))).collect()
    }

    /// Its lifts include every product of lifts. The unknown digits of each side, times all of the other, are unknown.
    pub fn mul(&self, field: &Completion, other: &Self) -> Result<Self> {
        let mut product = Self::from(field.global.fraction_product(&self.lift, &other.lift)?);
        for (a, b) in [(self, other), (other, self)].into_iter().filter(|(a, _)| !a.is_exact()) {
            let valuations = b.valuations(field)?;
            let terms = || valuations.iter().enumerate().filter_map(|(j, v)| Some((j, (*v)?)));
            for (i, n) in a.known.iter().enumerate().filter_map(|(i, n)| Some((i, (*n)?))) {
                runtime::tick(4 * valuations.len());
                product.known.resize(product.known.len().max(i + valuations.len()), None);
                terms()
                    .for_each(|(j, v)| product.known[i + j] = least(product.known[i + j], Some(sum(n, v))));
                product.tail = joined(product.tail, b.tail.map(|(j, v)| (i + j, sum(n, v))));
            }
            let whole = terms().map(Some).fold(b.tail, joined);
            product.tail = joined(product.tail, a.tail.zip(whole).map(|((i, n), (j, v))| (i + j, sum(n, v))));
        }
        while product.known.pop_if(|n| n.is_none()).is_some() {}
        Ok(product)
    }

    /// For a constant. 1/(c + O(π^n)) is 1/c + O(π^(n − 2·v(c))).
    pub fn inverse(&self, field: &Completion) -> Result<Self> {
        let known = match self.known(0).map(|n| Ok((n, field.valuation(&self.lift)?))).transpose()? {
            Some((n, Some(v))) if v < n => list![Some(n - 2 * v)],
            Some(_) => fail!(Domain, "the denominator is not known to differ from 0"),
            None => List::new(),
        };
        let (global, divisor) = (&field.global, self.lift.divisor.clone());
        let lift = global.fraction_product(
            &divisor.unwrap_or_else(|| global.integer(1u32)).into(),
            &global.inverse(&self.lift.numerator)?,
        )?;
        Ok(Self { lift, known, tail: None })
    }

    /// self/other by long division, if it is a polynomial. Both are exact and in lowest terms, and the second is not 0.
    pub fn exact_quotient(mut self, field: &Completion, other: &Self) -> Result<Option<Self>> {
        let lead = |f: &Self| {
            Self::from(Fraction { numerator: f.lift.numerator.lead(), divisor: f.lift.divisor.clone() })
        };
        let (global, inverse) = (&field.global, lead(other).inverse(field)?);
        let mut quotient = Self::from(global.integer(0u32));
        while let Some(shift) =
            self.degree().checked_sub(other.degree()).filter(|_| !self.lift.numerator.is_zero())
        {
            let term = lead(&self).mul(field, &inverse)?;
            let mut multiple = term.mul(field, other)?;
            multiple.lift.numerator = multiple.lift.numerator.negated();
            self = global.in_lowest_terms(self.plus_shifted(global, multiple, shift)?.lift)?.into();
            quotient = quotient.plus_shifted(global, term, shift)?;
        }
        Ok(self.lift.numerator.is_zero().then_some(quotient))
    }

    /// The same with no coefficient known past π^n, but for a leading 1.
    pub fn known_to(mut self, n: i64) -> Self {
        let (f, degree) = (&self.lift.numerator, self.degree());
        let lead = f.coefficient(degree).flat.in_lowest_terms();
        let one = self.lift.divisor.as_ref().map_or(ExactPoly::one(), |divisor| divisor.flat.clone());
        let is_monic = lead == one && degree > 0 && self.tail.is_none();
        let len = self.tail.map_or(degree + usize::from(!is_monic), |(start, _)| start.max(degree + 1));
        self.known.resize(len.max(self.known.len()), None);
        self.known[..len].iter_mut().for_each(|known| *known = Some(known.map_or(n, |own| own.min(n))));
        self
    }

    /// Refuses 0, and a series.
    pub(super) fn check_polynomial(&self) -> Result<()> {
        if self.tail.is_some() {
            fail!(
                Domain,
                "a series with an O-term in its variable is not a polynomial; weierstrass gives the polynomial of its roots"
            );
        }
        if self.lift.numerator.is_zero() && self.is_exact() {
            fail!(Domain, "the polynomial is 0, which has every number as a root and no factorization");
        }
        Ok(())
    }

    /// For a question whose answer the lifts do not share.
    pub(super) fn check_exact(&self, what: &str) -> Result<()> {
        if !self.is_exact() {
            fail!(
                Domain,
                "the polynomial is known to finite precision only, and its lifts may differ in {what}; give one lift exactly"
            );
        }
        self.check_polynomial()
    }
}

fn least(a: Option<i64>, b: Option<i64>) -> Option<i64> {
    a.into_iter().chain(b).min()
}

/// Of two valuations. Nothing that can be asked tells larger ones apart.
fn sum(a: i64, b: i64) -> i64 {
    (a + b).clamp(-1 << 40, 1 << 40)
}

/// The unknown terms of a sum of two series.
fn joined(a: Option<(usize, i64)>, b: Option<(usize, i64)>) -> Option<(usize, i64)> {
    a.into_iter().chain(b).reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)))
}
