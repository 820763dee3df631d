//! Polynomials and power series over a local field, exact or not.

use std::sync::Arc;

use super::{Context, LocalField, RationalPoly, Reader, Show};
use crate::error::{Result, fail};
use crate::padic::{Fraction, Input};
use crate::runtime::{List, Text, text};
use crate::text::{self, Printer};

/// A polynomial over a [`LocalField`], with the name of its variable. An element of the field is a constant one.
///
/// Its coefficients are exact, or each is known modulo a power of π. It may also be a power series that ends in
/// O(x^n). Each polynomial that it can stand for is called a *lift*.
#[derive(Clone)]
pub struct LocalPoly {
    field: LocalField,
    input: Arc<Input>,
    variable: Option<Arc<str>>,
}

impl LocalPoly {
    pub(crate) fn new(field: &LocalField, input: Input, variable: Option<&str>) -> Self {
        Self {
            field: field.clone(),
            input: Arc::new(input),
            variable: variable.filter(|&name| name != "x" || field.generator().is_some()).map(Arc::from),
        }
    }

    /// Reads the text that [`Poly::parse`](super::Poly::parse) reads, with O-terms.
    ///
    /// An O-term belongs to its own coefficient. If there is only one and it ends the text, it covers every
    /// coefficient but a leading 1.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = LocalPoly::parse(&ctx, &LocalField::parse(&ctx, "Qp(3)")?, "x^2 - 9 + O(3^10)")?;
    /// assert_eq!(f.to_string(), "x^2 + (O(3^10))*x + (-9 + O(3^10))");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Parse` for bad text. `Domain` for a denominator that may be 0, a `Mod` of a finite ring, or an O-term in another prime.
    pub fn parse(ctx: &Context, field: &LocalField, text: &str) -> Result<Self> {
        Reader::run(ctx, |reader, budget| reader.local(field, text, budget))
    }

    /// The image of a polynomial over Q.
    ///
    /// # Errors
    /// `Domain` if its denominator is 0 in the field, and `Request` if its variable names a generator.
    pub fn from_rational(ctx: &Context, field: &LocalField, f: &RationalPoly) -> Result<Self> {
        let global = &field.completion().global;
        crate::limits::check_poly(f.exact().degree() as u128, global.rank())?;
        ctx.run(|_| {
            Self::new(field, global.normalized(global.embedded(f.exact().clone()))?.into(), None)
                .with_variable(f.variable())
        })
    }

    /// The same polynomial with no coefficient known to more than so many digits, but for a leading 1. They are
    /// digits of p, or in characteristic p of the uniformizer.
    ///
    /// # Errors
    /// None of its own.
    pub fn known_to(&self, ctx: &Context, digits: usize) -> Result<Self> {
        let n = digits.saturating_mul(self.field.completion().digit()).min(u32::MAX as usize) as i64;
        ctx.run(|_| Ok(self.sibling((*self.input).clone().known_to(n))))
    }

    /// The same polynomial in another variable.
    ///
    /// # Errors
    /// `Request` if that is not a plain name, or names a generator of the field.
    pub fn with_variable(self, name: &str) -> Result<Self> {
        if !text::is_name(name) || self.field.generator_names().any(|z| z == name) {
            fail!(Request, "{} cannot name the variable", text::quoted(name));
        }
        Ok(Self { variable: Some(name.into()), ..self })
    }

    /// The same polynomial over the same field with other digits.
    pub(crate) fn over(self, field: &LocalField) -> Result<Self> {
        if !self.field.is_same(field) {
            fail!(Request, "the polynomial is over the field {}, and not over {}", self.field, field);
        }
        Ok(Self { field: field.clone(), ..self })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &LocalField {
        &self.field
    }

    /// The name that it is printed with.
    pub fn variable(&self) -> &str {
        let is_free = |letter: &&str| self.field.generator_names().all(|z| z != *letter);
        self.variable
            .as_deref()
            .or(self.field.variable())
            .or_else(|| ["x", "y"].into_iter().find(is_free))
            .unwrap_or("t")
    }

    /// The greatest that a lift has, not counting the tail of a series. `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        (!self.input.lift.numerator.is_zero() || !self.input.known.is_empty()).then(|| self.input.degree())
    }

    /// Whether it has no O-term.
    pub fn is_exact(&self) -> bool {
        self.input.is_exact()
    }

    /// The rational coordinates of the coefficients, end to end, as those of one polynomial. Each coefficient has
    /// [`Self::stride`] of them: those of 1, z, z², …, or in a tower those of 1, a, …, z, a·z, …. The O-terms are left out.
    ///
    /// # Errors
    /// None of its own.
    pub fn coordinates(&self, ctx: &Context) -> Result<RationalPoly> {
        ctx.run(|_| Ok(RationalPoly::new(self.input.lift.numerator.flat.clone())))
    }

    /// The coordinates in one coefficient. In characteristic p it depends on the polynomial.
    pub fn stride(&self) -> usize {
        self.input.lift.numerator.stride
    }

    /// In characteristic p, the polynomial in the generator that all coefficients are divided by, unless that is 1.
    ///
    /// # Errors
    /// None of its own.
    pub fn divisor(&self, ctx: &Context) -> Result<Option<Self>> {
        ctx.run(|_| Ok(self.input.lift.divisor.clone().map(|divisor| self.sibling(divisor))))
    }

    pub(crate) fn input(&self) -> &Input {
        &self.input
    }

    /// Another polynomial over the same field, in the same variable.
    pub(super) fn sibling(&self, input: impl Into<Input>) -> Self {
        Self { field: self.field.clone(), input: Arc::new(input.into()), variable: self.variable.clone() }
    }

    pub(super) fn printer(&self) -> Printer<'_> {
        self.field.printer(self.variable())
    }

    /// In brackets if it is a sum.
    pub(super) fn as_factor(&self) -> Text {
        let (own, lift) = (self.show(), &self.input.lift);
        let is_quotient = lift.divisor.is_some() || !lift.numerator.flat.denominator().is_one();
        if own.contains(' ') && !is_quotient { text!("({own})") } else { own }
    }

    /// For one over Q_p that is exact.
    pub(crate) fn rational(&self) -> RationalPoly {
        RationalPoly::called(self.input.lift.numerator.flat.clone(), Some(self.variable()))
    }
}

/// It reads back as the same set of lifts.
impl Show for LocalPoly {
    fn show(&self) -> Text {
        let (f, printer, x) = (&*self.input, self.printer(), self.variable());
        if f.is_exact() {
            return printer.fraction(&f.lift);
        }
        let power = |i: usize| if i == 1 { x.into() } else { text!("{x}^{i}") };
        let term = |i: usize| {
            let c = Fraction { numerator: f.lift.numerator.coefficient(i), divisor: f.lift.divisor.clone() };
            let c = self.field.completion().global.in_lowest_terms(c.clone()).unwrap_or(c);
            let order = f.known(i).map(|n| text!("O({})", self.field.power_text(n)));
            let parts: List<_> =
                (!c.numerator.is_zero()).then(|| printer.fraction(&c)).into_iter().chain(order).collect();
            match (i, Text::join(&parts, " + ")) {
                _ if parts.is_empty() => None,
                (0, c) => Some(text!("({c})")),
                (_, c) if &*c == "1" => Some(power(i)),
                (_, c) => Some(text!("({c})*{}", power(i))),
            }
        };
        let tail = f.tail.map(|(n, v)| {
            if v == 0 {
                text!("O({})", power(n))
            } else {
                text!("O({}*{})", self.field.power_text(v), power(n))
            }
        });
        let mut terms: List<_> = (0..=f.degree()).rev().filter_map(term).collect();
        // Last in the text, the only O-term of a coefficient would cover the others too.
        if f.known.iter().flatten().count() == 1 && terms.last().is_some_and(|last| last.starts_with("(O("))
            || tail.is_some() && terms.len() == 1
        {
            let last = terms.pop().map(|last| text!("{last}*1"));
            terms.extend(last);
        }
        Text::join(terms.into_iter().chain(tail), " + ")
    }
}
