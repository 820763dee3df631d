//! Running a program on binomials a·x^e + b, for an e of any size.

use super::Algebra;
use super::residues::{Operand, OverTheRing};
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::limits;
use crate::poly::PolyRing;
use crate::ring::Element;
use crate::runtime::List;
use crate::text::Program;

/// a·x^e + b. A constant has e = 0 and a = 0.
pub struct Binomial {
    pub a: Element,
    pub e: Natural,
    pub b: Element,
}

impl Program<'_> {
    /// Each part of the text must be such a binomial too, with one e in each sum.
    pub fn binomial(&self, ring: &PolyRing) -> Result<Binomial> {
        self.evaluate(&self.steps, &mut Binomials(OverTheRing::new(ring, None)))
    }
}

/// Constants are left to the algebra of all polynomials.
struct Binomials<'a>(OverTheRing<'a>);

fn no_binomial<T>() -> Result<T> {
    fail!(Domain, "the polynomial is not written as a*x^e + b")
}

/// The value of a binomial that has to be a constant.
fn constant(f: Binomial) -> Result<Operand> {
    if f.e.is_zero() { Ok(Operand::Term(f.b, 0)) } else { no_binomial() }
}

impl<'a> Binomials<'a> {
    fn of_constant(
        &mut self,
        value: impl FnOnce(&mut OverTheRing<'a>) -> Result<Operand>,
    ) -> Result<Binomial> {
        let b = value(&mut self.0)?.into_element(self.0.ring);
        Ok(Binomial { a: self.0.ring.elements().zero(), e: Natural::ZERO, b })
    }

    /// f times a constant.
    fn scaled(
        &mut self,
        f: Binomial,
        c: impl FnOnce(&mut OverTheRing<'a>, Operand) -> Result<Operand>,
    ) -> Result<Binomial> {
        let r = self.0.ring.elements();
        let c = c(&mut self.0, Operand::Term(r.one(), 0))?.into_element(self.0.ring);
        Ok(Binomial { a: r.mul(&f.a, &c), e: f.e, b: r.mul(&f.b, &c) })
    }
}

impl Algebra for Binomials<'_> {
    type Value = Binomial;

    fn integer(&mut self, n: impl FnOnce() -> Natural) -> Result<Binomial> {
        self.of_constant(|ring| ring.integer(n))
    }

    fn variable(&mut self) -> Result<Binomial> {
        let r = self.0.ring.elements();
        Ok(Binomial { a: r.one(), e: Natural::ONE, b: r.zero() })
    }

    fn generator(&mut self, i: usize) -> Result<Binomial> {
        self.of_constant(|ring| ring.generator(i))
    }

    fn conway_root(&mut self, q: &Natural) -> Result<Binomial> {
        self.of_constant(|ring| ring.conway_root(q))
    }

    fn sum(&mut self, f: Binomial, g: Binomial, is_difference: bool) -> Result<Binomial> {
        if f.e != g.e && !f.e.is_zero() && !g.e.is_zero() {
            return no_binomial();
        }
        let (r, g) = (self.0.ring.elements(), if is_difference { self.negative(g)? } else { g });
        Ok(Binomial { a: r.add(&f.a, &g.a), e: f.e.max(g.e), b: r.add(&f.b, &g.b) })
    }

    fn negative(&mut self, f: Binomial) -> Result<Binomial> {
        self.scaled(f, Algebra::negative)
    }

    fn product(&mut self, f: Binomial, g: Binomial) -> Result<Binomial> {
        match (f, g) {
            (c, f) | (f, c) if c.e.is_zero() => self.scaled(f, |_, _| constant(c)),
            (f, g) if f.b.is_zero() && g.b.is_zero() => {
                Ok(Binomial { a: self.0.ring.elements().mul(&f.a, &g.a), e: f.e + g.e, b: f.b })
            }
            _ => no_binomial(),
        }
    }

    fn quotient(&mut self, f: Binomial, c: Binomial) -> Result<Binomial> {
        self.scaled(f, |ring, one| ring.quotient(one, constant(c)?))
    }

    fn divides(&mut self, g: &Binomial, f: &Binomial) -> Result<bool> {
        Ok(g.e <= f.e)
    }

    fn power(&mut self, f: Binomial, exponent: &Integer) -> Result<Binomial> {
        match exponent.as_natural() {
            _ if f.e.is_zero() => self.of_constant(|ring| ring.power(constant(f)?, exponent)),
            Some(n) if n.is_zero() => self.integer(|| Natural::ONE),
            Some(n) if f.b.is_zero() => {
                limits::check_bits("an exponent", (n.bits() + f.e.bits()).into())?;
                Ok(Binomial { a: self.0.ring.elements().pow(&f.a, n), e: f.e * n, b: f.b })
            }
            _ => no_binomial(),
        }
    }

    fn residue(&mut self, f: Binomial, modulus: Binomial) -> Result<Binomial> {
        self.scaled(f, |ring, one| ring.residue(one, constant(modulus)?))
    }

    fn error_term(&mut self, n: Binomial) -> Result<Binomial> {
        self.of_constant(|ring| ring.error_term(constant(n)?))
    }

    fn polynomial(&mut self, coefficients: List<Binomial>, argument: Binomial) -> Result<Binomial> {
        let coefficients = coefficients.into_iter().map(constant).collect::<Result<_>>()?;
        self.of_constant(|ring| ring.polynomial(coefficients, constant(argument)?))
    }

    fn cyclotomic(&mut self, m: usize, argument: Binomial) -> Result<Binomial> {
        self.of_constant(|ring| ring.cyclotomic(m, constant(argument)?))
    }
}
