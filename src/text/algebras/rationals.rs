//! Running a program in Q\[x\].

use super::Algebra;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::cyclotomic;
use crate::poly::ExactPoly;
use crate::runtime::List;
use crate::text::Program;

impl Program<'_> {
    /// For a program that has a [`Program::bound`].
    pub fn exact_polynomial(&self) -> Result<ExactPoly> {
        Ok(self.evaluate(&self.steps, &mut Rationals)?.into_poly()?.in_lowest_terms())
    }
}

/// x^shift·poly, so that a term is never made dense.
#[derive(Clone)]
struct Shifted {
    poly: ExactPoly,
    shift: usize,
}

impl Shifted {
    fn of(poly: ExactPoly) -> Self {
        Self { poly, shift: 0 }
    }

    fn whole(n: Integer) -> Self {
        Self::of(ExactPoly::constant(n, Natural::ONE))
    }

    fn into_poly(self) -> Result<ExactPoly> {
        if self.shift == 0 {
            Ok(self.poly)
        } else {
            ExactPoly::integral(List::new()).plus_shifted(self.poly, self.shift)
        }
    }

    fn is_constant(&self) -> bool {
        self.poly.is_zero() || self.shift + self.poly.degree() == 0
    }

    /// For a constant.
    fn inverse(self) -> Result<Self> {
        let [c] = self.poly.numerators() else { fail!(Domain, "the denominator is 0") };
        Ok(Self::of(ExactPoly::constant(c.map(|_| self.poly.denominator().clone()), c.magnitude().clone())))
    }
}

struct Rationals;

fn inexact() -> Result<Shifted> {
    fail!(
        Domain,
        "this is known to finite precision only, and its lifts may factor differently; give one lift exactly"
    )
}

impl Algebra for Rationals {
    type Value = Shifted;

    fn integer(&mut self, n: impl FnOnce() -> Natural) -> Result<Shifted> {
        Ok(Shifted::whole(n().into()))
    }

    fn variable(&mut self) -> Result<Shifted> {
        Ok(Shifted { shift: 1, ..Shifted::whole(Natural::ONE.into()) })
    }

    fn generator(&mut self, _: usize) -> Result<Shifted> {
        fail!(Domain, "this is an element of a finite field, and not a rational number")
    }

    fn conway_root(&mut self, _: &Natural) -> Result<Shifted> {
        self.generator(0)
    }

    fn sum(&mut self, a: Shifted, b: Shifted, is_difference: bool) -> Result<Shifted> {
        let b = if is_difference { self.negative(b)? } else { b };
        a.into_poly()?.plus_shifted(b.poly, b.shift).map(Shifted::of)
    }

    fn negative(&mut self, a: Shifted) -> Result<Shifted> {
        Ok(Shifted { poly: a.poly.scaled(&Integer::new(true, Natural::ONE), &Natural::ONE), ..a })
    }

    fn product(&mut self, a: Shifted, b: Shifted) -> Result<Shifted> {
        Ok(Shifted { poly: a.poly.mul(&b.poly)?, shift: a.shift + b.shift })
    }

    fn quotient(&mut self, a: Shifted, b: Shifted) -> Result<Shifted> {
        if b.is_constant() {
            return self.product(a, b.inverse()?);
        }
        let Some(quotient) = a.into_poly()?.exact_quotient(&b.into_poly()?)? else {
            fail!(Domain, "the quotient is not exact");
        };
        Ok(Shifted::of(quotient))
    }

    fn divides(&mut self, b: &Shifted, a: &Shifted) -> Result<bool> {
        if a.poly.is_zero() || b.is_constant() {
            return Ok(!a.poly.is_zero() && !b.poly.is_zero());
        }
        Ok(a.clone().into_poly()?.exact_quotient(&b.clone().into_poly()?)?.is_some())
    }

    fn power(&mut self, a: Shifted, exponent: &Integer) -> Result<Shifted> {
        // Past a word, only 0 and ±1 have powers within the limits, and the parity decides those.
        let magnitude = exponent.magnitude();
        let small = magnitude.to_usize().unwrap_or(usize::MAX - usize::from(!magnitude.bit(0)));
        let base = if exponent.is_negative() { a.inverse()? } else { a };
        Ok(Shifted { poly: base.poly.in_lowest_terms().pow(small)?, shift: base.shift * small })
    }

    fn residue(&mut self, _: Shifted, _: Shifted) -> Result<Shifted> {
        inexact()
    }

    fn error_term(&mut self, _: Shifted) -> Result<Shifted> {
        inexact()
    }

    fn polynomial(&mut self, coefficients: List<Shifted>, argument: Shifted) -> Result<Shifted> {
        if argument.shift > 0 && argument.poly == self.variable()?.poly {
            let mut terms = coefficients.into_iter().enumerate();
            return terms.try_fold(Shifted::whole(Integer::default()), |sum, (i, c)| {
                self.sum(sum, Shifted { shift: i * argument.shift, ..c }, false)
            });
        }
        argument
            .into_poly()?
            .substituted_in(coefficients.into_iter().map(|c| c.poly).collect())
            .map(Shifted::of)
    }

    fn cyclotomic(&mut self, m: usize, argument: Shifted) -> Result<Shifted> {
        let phi = cyclotomic::over_integers(m)?;
        self.polynomial(phi.numerators().iter().cloned().map(Shifted::whole).collect(), argument)
    }
}
