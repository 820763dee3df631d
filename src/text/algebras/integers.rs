//! Running a program in Z, with products kept as they were written.

use super::Algebra;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::limits;
use crate::runtime::{List, list};
use crate::text::program::{Op, Program, Step};

/// ± Π base^exponent.
pub struct Factored {
    pub is_negative: bool,
    pub parts: List<(Natural, usize)>,
    log2: f64,
}

impl From<Integer> for Factored {
    fn from(n: Integer) -> Self {
        Self {
            is_negative: n.is_negative(),
            log2: n.magnitude().log2(),
            parts: list![(n.into_magnitude(), 1)],
        }
    }
}

impl From<Natural> for Factored {
    fn from(n: Natural) -> Self {
        Integer::from(n).into()
    }
}

impl Program<'_> {
    pub fn factored(&self, what: &'static str) -> Result<Factored> {
        self.evaluate(&self.steps, &mut Integers::new(what))
    }

    pub fn integer(&self, what: &'static str) -> Result<Integer> {
        Integers::new(what).value(self, &self.steps)
    }
}

pub struct Integers {
    /// What errors call the number.
    pub what: &'static str,
    /// Those of all the integers that have been multiplied out.
    bits: u128,
}

impl Integers {
    pub fn new(what: &'static str) -> Self {
        Self { what, bits: 0 }
    }

    /// For steps that make one operand.
    pub fn value(&mut self, program: &Program, steps: &[Step]) -> Result<Integer> {
        if let [Step { op: Op::Number, token }] = steps {
            return Ok(token.number(program.text).into());
        }
        let n = program.evaluate(steps, self)?;
        self.expanded(n)
    }

    pub fn expanded(&mut self, n: Factored) -> Result<Integer> {
        const MOST_BITS: u128 = 16 * limits::MODULUS_BITS as u128;
        self.bits += n.log2 as u128;
        if self.bits > MOST_BITS {
            fail!(TooLarge, "the integers in the text have more than {MOST_BITS} bits in all");
        }
        let powers: List<_> = n.parts.iter().map(|(base, exponent)| base.pow(*exponent)).collect();
        Ok(Integer::new(n.is_negative, Natural::product(powers)))
    }

    fn checked(&self, n: Factored) -> Result<Factored> {
        limits::check_bits(self.what, n.log2 as u128).map(|()| n)
    }

    fn no_integer(&self) -> Result<Factored> {
        fail!(Parse, "{} must be an integer", self.what)
    }
}

impl Algebra for Integers {
    type Value = Factored;

    fn integer(&mut self, n: impl FnOnce() -> Natural) -> Result<Factored> {
        self.checked(n().into())
    }

    fn variable(&mut self) -> Result<Factored> {
        self.no_integer()
    }

    fn generator(&mut self, _: usize) -> Result<Factored> {
        self.no_integer()
    }

    fn conway_root(&mut self, _: &Natural) -> Result<Factored> {
        self.no_integer()
    }

    fn sum(&mut self, a: Factored, b: Factored, is_difference: bool) -> Result<Factored> {
        let (a, b) = (self.expanded(a)?, self.expanded(b)?);
        self.checked(if is_difference { a + -b } else { a + b }.into())
    }

    fn negative(&mut self, a: Factored) -> Result<Factored> {
        Ok(Factored { is_negative: !a.is_negative, ..a })
    }

    fn product(&mut self, mut a: Factored, b: Factored) -> Result<Factored> {
        a.parts.extend(b.parts);
        self.checked(Factored {
            is_negative: a.is_negative != b.is_negative,
            parts: a.parts,
            log2: a.log2 + b.log2,
        })
    }

    fn quotient(&mut self, a: Factored, b: Factored) -> Result<Factored> {
        let (a, b) = (self.expanded(a)?, self.expanded(b)?);
        match (!b.magnitude().is_zero()).then(|| a.magnitude().div_rem(b.magnitude())) {
            Some((quotient, rest)) if rest.is_zero() => {
                Ok(Integer::new(a.is_negative() != b.is_negative(), quotient).into())
            }
            _ => self.no_integer(),
        }
    }

    fn divides(&mut self, b: &Factored, a: &Factored) -> Result<bool> {
        let [a, b] = [a, b].map(|n| self.expanded(Factored { parts: n.parts.clone(), ..*n }));
        let (a, b) = (a?.into_magnitude(), b?.into_magnitude());
        Ok(!a.is_zero() && !b.is_zero() && (a % &b).is_zero())
    }

    fn power(&mut self, mut base: Factored, exponent: &Integer) -> Result<Factored> {
        let Some(exponent) = exponent.as_natural() else { return self.no_integer() };
        let small = exponent.to_usize().unwrap_or(usize::MAX);
        let log2 = base.log2 * small as f64;
        limits::check_bits(self.what, log2 as u128)?;
        base.parts.retain(|(base, _)| small > 0 && !base.is_one());
        base.parts.iter_mut().filter(|(base, _)| !base.is_zero()).for_each(|(_, e)| *e *= small);
        Ok(Factored { is_negative: base.is_negative && exponent.bit(0), parts: base.parts, log2 })
    }

    fn residue(&mut self, _: Factored, _: Factored) -> Result<Factored> {
        self.no_integer()
    }

    fn error_term(&mut self, _: Factored) -> Result<Factored> {
        self.no_integer()
    }

    fn polynomial(&mut self, _: List<Factored>, _: Factored) -> Result<Factored> {
        self.no_integer()
    }

    fn cyclotomic(&mut self, _: usize, _: Factored) -> Result<Factored> {
        self.no_integer()
    }
}
