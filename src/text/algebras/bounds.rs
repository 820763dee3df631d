//! Running a program on degrees alone. This refuses what is no polynomial, or too large, before any work is done.

use super::Algebra;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::cyclotomic;
use crate::limits;
use crate::runtime::List;
use crate::text::Program;

/// What is known of a value before it is worked out.
#[derive(Clone, Copy)]
pub struct Bound {
    pub degree: u128,
    /// Whether it is c·x^i, which is never made dense.
    is_term: bool,
    /// The degree in the ring's generators, before any reduction. It is 0 for what can only be meant as an
    /// element: a quotient by a generator, a residue modulo the relation, or an entry of a list.
    pub generator_degree: u64,
}

impl Bound {
    const CONSTANT: Self = Self { degree: 0, is_term: true, generator_degree: 0 };

    fn coefficients(self) -> u128 {
        if self.is_term { 1 } else { self.degree + 1 }
    }
}

struct Bounds {
    /// The words in a coefficient.
    width: usize,
    /// The coefficients of all the values that wait on the stack.
    held: u128,
    /// Whether O(x^n) is allowed.
    is_series: bool,
}

impl Program<'_> {
    /// For coefficients of so many words.
    pub fn bound(&self, width: usize) -> Result<Bound> {
        self.evaluate(&self.steps, &mut Bounds { width, held: 0, is_series: false })
    }

    /// The same for what may be a power series.
    pub fn series_bound(&self, width: usize) -> Result<Bound> {
        self.evaluate(&self.steps, &mut Bounds { width, held: 0, is_series: true })
    }
}

impl Bounds {
    /// Counts a value in place of its operands.
    fn made(&mut self, value: Bound, operands: &[Bound]) -> Result<Bound> {
        limits::check_poly(value.degree, self.width)?;
        self.held =
            self.held + value.coefficients() - operands.iter().map(|a| a.coefficients()).sum::<u128>();
        if self.held * self.width as u128 > 2 * limits::POLY_WORDS as u128 {
            fail!(
                TooLarge,
                "the parts of the polynomial take more than the limit of {} words",
                2 * limits::POLY_WORDS
            );
        }
        Ok(value)
    }

    /// A polynomial of this degree, at a value.
    fn composed(&mut self, degree: u128, argument: Bound) -> Result<Bound> {
        limits::check_poly(degree, self.width)?;
        let value = Bound {
            degree: degree * argument.degree,
            is_term: argument.degree == 0,
            generator_degree: argument.generator_degree.saturating_mul(degree as u64),
        };
        self.made(value, &[argument])
    }
}

impl Algebra for Bounds {
    type Value = Bound;

    fn integer(&mut self, _: impl FnOnce() -> Natural) -> Result<Bound> {
        self.made(Bound::CONSTANT, &[])
    }

    fn variable(&mut self) -> Result<Bound> {
        self.made(Bound { degree: 1, ..Bound::CONSTANT }, &[])
    }

    fn generator(&mut self, _: usize) -> Result<Bound> {
        self.made(Bound { generator_degree: 1, ..Bound::CONSTANT }, &[])
    }

    fn conway_root(&mut self, _: &Natural) -> Result<Bound> {
        self.made(Bound::CONSTANT, &[])
    }

    fn sum(&mut self, a: Bound, b: Bound, _: bool) -> Result<Bound> {
        let (degree, generator_degree) = (a.degree.max(b.degree), a.generator_degree.max(b.generator_degree));
        self.made(Bound { degree, is_term: degree == 0, generator_degree }, &[a, b])
    }

    fn negative(&mut self, a: Bound) -> Result<Bound> {
        Ok(a)
    }

    fn product(&mut self, a: Bound, b: Bound) -> Result<Bound> {
        let generator_degree = a.generator_degree.saturating_add(b.generator_degree);
        self.made(
            Bound { degree: a.degree + b.degree, is_term: a.is_term && b.is_term, generator_degree },
            &[a, b],
        )
    }

    fn quotient(&mut self, a: Bound, b: Bound) -> Result<Bound> {
        if b.degree > 0 && a.degree == 0 {
            fail!(Parse, "division by the variable does not give a polynomial");
        }
        let generator_degree = if b.generator_degree < a.generator_degree { a.generator_degree } else { 0 };
        self.made(Bound { is_term: a.is_term && b.degree == 0, generator_degree, ..a }, &[a, b])
    }

    /// Degrees do not tell. The algebra that runs next does.
    fn divides(&mut self, _: &Bound, _: &Bound) -> Result<bool> {
        Ok(false)
    }

    fn power(&mut self, a: Bound, exponent: &Integer) -> Result<Bound> {
        let exponent = match exponent.as_natural() {
            Some(exponent) => exponent.to_u64().unwrap_or(u64::MAX),
            None if a.degree == 0 => 0,
            None => fail!(Parse, "a negative power of the variable is not a polynomial"),
        };
        let generator_degree = a.generator_degree.saturating_mul(exponent);
        self.made(Bound { degree: a.degree * u128::from(exponent), generator_degree, ..a }, &[a])
    }

    fn residue(&mut self, a: Bound, modulus: Bound) -> Result<Bound> {
        if modulus.degree > 0 {
            fail!(Domain, "this modulus is neither a number nor the relation of the ring");
        }
        let generator_degree = if modulus.generator_degree == 0 { a.generator_degree } else { 0 };
        self.made(Bound { generator_degree, ..a }, &[a, modulus])
    }

    fn error_term(&mut self, n: Bound) -> Result<Bound> {
        if n.degree > 0 && !self.is_series {
            fail!(Domain, "a series with an O-term in its variable is not a polynomial");
        }
        self.made(Bound { degree: n.degree, ..Bound::CONSTANT }, &[n])
    }

    fn polynomial(&mut self, coefficients: List<Bound>, argument: Bound) -> Result<Bound> {
        if coefficients.iter().any(|c| c.degree > 0) {
            fail!(Parse, "a list holds coefficients, so the variable cannot appear in it");
        }
        self.held -= coefficients.len() as u128;
        self.composed(coefficients.len().saturating_sub(1) as u128, argument)
    }

    fn cyclotomic(&mut self, m: usize, argument: Bound) -> Result<Bound> {
        self.composed(cyclotomic::totient(m) as u128, argument)
    }
}
