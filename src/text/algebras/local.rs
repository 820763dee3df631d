//! Running a program in K\[x\], for a local field K. A coefficient may be known to finite precision, and a series
//! may end in O(x^n). The result stands for every value that the text can have.

use super::Algebra;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::cyclotomic;
use crate::limits;
use crate::padic::{Completion, GlobalPoly, Input};
use crate::poly::ExactPoly;
use crate::runtime::{List, list};
use crate::text::Program;
use crate::text::program::{Op, Step};

impl Program<'_> {
    /// For a program that has a [`Program::series_bound`].
    pub fn local_polynomial(&self, field: &Completion) -> Result<Input> {
        let mut algebra = Local { field, orders: List::new() };
        let value = self.evaluate(&self.steps, &mut algebra)?;
        let mut f = algebra.expanded(value)?;
        f.lift = field.global.in_lowest_terms(f.lift)?;
        // The only O-term of the coefficients covers them all, if nothing but the tail of a series comes after it.
        let is_last = |steps: &[Step]| matches!(steps, [.., term, sum] if term.op == Op::Precision && matches!(sum.op, Op::Add | Op::Subtract));
        let before_tail = || {
            &self.steps
                [..self.steps.len() - 1 - Self::last_operand(&self.steps[..self.steps.len() - 1]).len()]
        };
        Ok(match algebra.orders[..] {
            [Some(n)] | [None, Some(n)] if is_last(&self.steps) => f.known_to(n),
            [Some(n), None] if is_last(&self.steps) && is_last(before_tail()) => f.known_to(n),
            _ => f,
        })
    }
}

/// A polynomial times powers of the generators and of x, so that a term is never made dense.
#[derive(Clone)]
struct Shifted {
    /// It is an exact number of the prime field if a generator has a power.
    poly: Input,
    generators: [usize; 2],
    shift: usize,
}

impl<T: Into<Input>> From<T> for Shifted {
    fn from(poly: T) -> Self {
        Self { poly: poly.into(), generators: [0; 2], shift: 0 }
    }
}

impl Shifted {
    fn is_term(&self) -> bool {
        self.poly.is_exact() && self.poly.lift.is_scalar()
    }
}

struct Local<'a> {
    field: &'a Completion,
    /// For each O-term so far, its power of π. That of a series has none.
    orders: List<Option<i64>>,
}

impl Local<'_> {
    /// With the powers of the generators multiplied in.
    fn settled(&self, mut a: Shifted) -> Result<Shifted> {
        for (generator, exponent) in
            std::mem::take(&mut a.generators).into_iter().enumerate().filter(|(_, n)| *n > 0)
        {
            let (power, own) =
                (self.field.global.generator_power(generator, exponent)?, &a.poly.lift.numerator);
            a.poly.lift.numerator = match own.flat.numerators() {
                [c] => power.scaled(c, own.flat.denominator()),
                _ => self.field.global.mul(own, &power)?,
            };
        }
        Ok(a)
    }

    fn expanded(&self, a: Shifted) -> Result<Input> {
        if a.shift == 0 {
            Ok(self.settled(a)?.poly)
        } else {
            self.plus(self.field.global.integer(0u32).into(), a)
        }
    }

    fn plus(&self, sum: Input, b: Shifted) -> Result<Input> {
        let Shifted { poly, shift, .. } = self.settled(b)?;
        sum.plus_shifted(&self.field.global, poly, shift)
    }

    fn reduced(&self, a: Shifted) -> Result<Input> {
        let f = self.expanded(a)?;
        Ok(Input { lift: self.field.global.in_lowest_terms(f.lift)?, ..f })
    }
}

impl Algebra for Local<'_> {
    type Value = Shifted;

    fn integer(&mut self, n: impl FnOnce() -> Natural) -> Result<Shifted> {
        Ok(self.field.global.integer(n()).into())
    }

    fn variable(&mut self) -> Result<Shifted> {
        Ok(Shifted { shift: 1, ..self.integer(|| Natural::ONE)? })
    }

    fn generator(&mut self, i: usize) -> Result<Shifted> {
        Ok(Shifted { generators: [0, 1].map(|own| usize::from(own == i)), ..self.integer(|| Natural::ONE)? })
    }

    fn conway_root(&mut self, _: &Natural) -> Result<Shifted> {
        fail!(
            Domain,
            "this is an element of a finite field; write it in the generator of the field that was given"
        )
    }

    fn sum(&mut self, a: Shifted, b: Shifted, is_difference: bool) -> Result<Shifted> {
        let b = if is_difference { self.negative(b)? } else { b };
        Ok(self.plus(self.expanded(a)?, b)?.into())
    }

    fn negative(&mut self, mut a: Shifted) -> Result<Shifted> {
        a.poly.lift.numerator = a.poly.lift.numerator.negated();
        Ok(a)
    }

    fn product(&mut self, a: Shifted, b: Shifted) -> Result<Shifted> {
        let shift = a.shift + b.shift;
        if a.is_term() && b.is_term() {
            let ([i, j], [k, l], [a, b]) =
                (a.generators, b.generators, [a, b].map(|c| c.poly.lift.numerator));
            let c = GlobalPoly { flat: a.flat.mul(&b.flat)?, ..a };
            return Ok(Shifted {
                poly: c.into(),
                generators: [i.saturating_add(k), j.saturating_add(l)],
                shift,
            });
        }
        if b.is_term() && b.generators == [0; 2] && b.poly.lift.numerator.flat == ExactPoly::one() {
            return Ok(Shifted { shift, ..a });
        }
        Ok(Shifted { shift, ..self.settled(a)?.poly.mul(self.field, &self.settled(b)?.poly)?.into() })
    }

    fn quotient(&mut self, a: Shifted, b: Shifted) -> Result<Shifted> {
        let divisor = self.reduced(b)?;
        if divisor.degree() == 0 && divisor.tail.is_none() {
            return self.product(a, divisor.inverse(self.field)?.into());
        }
        if !a.poly.is_exact() || !divisor.is_exact() {
            fail!(Domain, "a quotient of inexact polynomials is not known to be one");
        }
        match self.reduced(a)?.exact_quotient(self.field, &divisor)? {
            Some(quotient) => Ok(quotient.into()),
            None => fail!(Domain, "the quotient is not exact"),
        }
    }

    fn divides(&mut self, b: &Shifted, a: &Shifted) -> Result<bool> {
        let quotient = self.quotient(a.clone(), b.clone()).and_then(|quotient| self.reduced(quotient));
        Ok(quotient.is_ok_and(|quotient| !quotient.is_exact() || !quotient.lift.numerator.is_zero()))
    }

    fn power(&mut self, a: Shifted, exponent: &Integer) -> Result<Shifted> {
        let Some(n) = exponent.magnitude().to_usize().filter(|&n| n <= u32::MAX as usize) else {
            fail!(TooLarge, "the exponent is above the limit of {} for an exact polynomial", u32::MAX)
        };
        let mut base = if exponent.is_negative() { self.reduced(a)?.inverse(self.field)?.into() } else { a };
        let (shift, generators) = (base.shift * n, base.generators.map(|own| own.saturating_mul(n)));
        if base.poly.is_exact() && base.poly.lift.divisor.is_none() {
            let own = &mut base.poly.lift.numerator;
            if own.flat != ExactPoly::one() {
                *own = self.field.global.pow(&self.field.global.normalized(own.clone())?, n)?;
            }
            return Ok(Shifted { shift, generators, ..base });
        }
        let one = Input::from(self.field.global.integer(1u32));
        let power = (0..usize::BITS - n.leading_zeros()).rev().try_fold(one, |power, bit| {
            let square = power.mul(self.field, &power)?;
            if n >> bit & 1 == 1 { square.mul(self.field, &base.poly) } else { Ok(square) }
        });
        Ok(Shifted { shift, ..power?.into() })
    }

    /// GP writes an element of an extension so, and in characteristic p a number too.
    fn residue(&mut self, a: Shifted, modulus: Shifted) -> Result<Shifted> {
        let modulus = self.reduced(modulus)?;
        if !modulus.lift.numerator.is_zero() || !modulus.is_exact() {
            fail!(
                Domain,
                "this modulus is not 0 in the field, so the term is known to finite precision only; give one lift exactly, or write its precision as in 1 + O(3^2)"
            );
        }
        Ok(a)
    }

    fn error_term(&mut self, n: Shifted) -> Result<Shifted> {
        let (shift, field) = (n.shift, self.field);
        let n = self.reduced(Shifted { shift: 0, ..n })?;
        let own = field.valuation(&n.lift)?.filter(|_| n.is_exact() && n.degree() == 0);
        let is_power = |n: &Natural| n.remove_factor(field.ring.prime(), usize::MAX).1.is_one();
        let c = &n.lift.numerator;
        let is_foreign = || {
            c.is_scalar()
                && n.lift.divisor.is_none()
                && !(is_power(c.flat.lead().magnitude()) && is_power(c.flat.denominator()))
        };
        let Some(v) = own.filter(|_| !is_foreign()) else {
            fail!(
                Domain,
                "an O-term holds a power of the field's own prime or uniformizer, or of the variable; this one is in another prime, or is no power"
            );
        };
        limits::check_poly(shift as u128, 1)?;
        self.orders.push((shift == 0).then_some(v));
        let zero = Input::from(field.global.integer(0u32));
        Ok(if shift == 0 {
            Input { known: list![Some(v)], ..zero }
        } else {
            Input { tail: Some((shift, v)), ..zero }
        }
        .into())
    }

    fn polynomial(&mut self, coefficients: List<Shifted>, argument: Shifted) -> Result<Shifted> {
        // A power checks its size first, where a run of products would find it too large only in the end.
        self.power(argument.clone(), &Natural::from(coefficients.len().saturating_sub(1)).into())?;
        let (mut sum, mut power) =
            (Input::from(self.field.global.integer(0u32)), self.integer(|| Natural::ONE)?);
        for (i, c) in coefficients.into_iter().enumerate() {
            if i > 0 {
                power = self.product(power, argument.clone())?;
            }
            let term = self.product(c, power.clone())?;
            sum = self.plus(sum, term)?;
        }
        Ok(sum.into())
    }

    fn cyclotomic(&mut self, m: usize, argument: Shifted) -> Result<Shifted> {
        let phi = self.field.global.embedded(cyclotomic::over_integers(m)?);
        self.polynomial((0..=phi.degree()).map(|i| phi.coefficient(i).into()).collect(), argument)
    }
}
