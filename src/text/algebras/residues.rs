//! Running a program in R\[x\], for a finite ring R.

use super::Algebra;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::{conway, cyclotomic};
use crate::poly::{DensePoly, PolyRing};
use crate::ring::Element;
use crate::runtime::List;
use crate::text::Program;

/// A name for an element of the ring.
#[derive(Clone)]
pub struct Generator {
    pub name: String,
    pub value: Element,
    /// That of its relation.
    pub degree: usize,
    /// The generator of the ring that this one was adjoined to.
    pub inner: Option<Box<Generator>>,
}

impl Generator {
    pub fn all(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(self.inner.as_deref())
    }
}

impl Program<'_> {
    /// For a program that has a [`Program::bound`].
    pub fn polynomial(&self, ring: &PolyRing, generator: Option<&Generator>) -> Result<DensePoly> {
        Ok(self.evaluate(&self.steps, &mut OverTheRing::new(ring, generator))?.into_poly(ring))
    }

    /// The same as a product, as it was written: each factor with its exponent.
    pub fn factors(
        &self,
        ring: &PolyRing,
        generator: Option<&Generator>,
    ) -> Result<List<(DensePoly, usize)>> {
        let factors = self.evaluate_factors(&mut OverTheRing::new(ring, generator))?;
        Ok(factors.into_iter().map(|(g, exponent)| (g.into_poly(ring), exponent)).collect())
    }
}

/// A polynomial with n terms is read in time linear in n, since terms are never made dense.
#[derive(Clone)]
pub enum Operand {
    Term(Element, usize),
    Sum(List<u64>),
}

impl Operand {
    fn into_poly(self, ring: &PolyRing) -> DensePoly {
        match self {
            Self::Term(c, 0) => c.into(),
            Self::Term(c, degree) => c.shifted_up(degree),
            Self::Sum(words) => ring.poly(words),
        }
    }

    /// For a value whose bound on the degree is 0.
    pub fn into_element(self, ring: &PolyRing) -> Element {
        Element::of_constant(self.into_poly(ring))
    }

    fn from_poly(f: DensePoly) -> Self {
        if f.degree() == 0 { Self::Term(Element::of_constant(f), 0) } else { Self::Sum(f.into_words()) }
    }
}

pub struct OverTheRing<'a> {
    pub ring: &'a PolyRing,
    generator: Option<&'a Generator>,
    /// Each q whose Conway root has been found.
    conway_roots: List<(Natural, Element)>,
}

impl<'a> OverTheRing<'a> {
    pub fn new(ring: &'a PolyRing, generator: Option<&'a Generator>) -> Self {
        Self { ring, generator, conway_roots: List::new() }
    }

    fn inverse(&self, a: Operand) -> Result<Operand> {
        let Some(inverse) = self.ring.invert(&a.into_element(self.ring)) else {
            fail!(Domain, "the denominator is not a unit of the ring");
        };
        Ok(Operand::Term(inverse, 0))
    }

    fn substituted(&self, f: DensePoly, argument: Operand) -> Operand {
        Operand::from_poly(match argument {
            _ if f.degree() == 0 => f,
            Operand::Term(c, 0) => self.ring.evaluate(&f, &c).into(),
            Operand::Term(c, degree) if c.is_one() => f.inflated(degree),
            g => self.ring.substitute(f.coefficients().map(Into::into).collect(), &g.into_poly(self.ring)),
        })
    }
}

impl Algebra for OverTheRing<'_> {
    type Value = Operand;

    fn integer(&mut self, n: impl FnOnce() -> Natural) -> Result<Operand> {
        Ok(Operand::Term(self.ring.integer(&n()), 0))
    }

    fn variable(&mut self) -> Result<Operand> {
        Ok(Operand::Term(self.ring.elements().one(), 1))
    }

    fn generator(&mut self, i: usize) -> Result<Operand> {
        let Some(z) = self.generator.and_then(|z| z.all().nth(i)) else {
            fail!(Domain, "this is an element of an extension, and the ring is none");
        };
        Ok(Operand::Term(z.value.clone(), 0))
    }

    fn conway_root(&mut self, q: &Natural) -> Result<Operand> {
        if let Some((_, root)) = self.conway_roots.iter().find(|(own, _)| own == q) {
            return Ok(Operand::Term(root.clone(), 0));
        }
        let z = self.generator.and_then(|z| z.all().last()).map(|z| (&z.value, z.degree));
        let root = conway::root(self.ring, z, q)?;
        self.conway_roots.push((q.clone(), root.clone()));
        Ok(Operand::Term(root, 0))
    }

    fn sum(&mut self, a: Operand, b: Operand, is_difference: bool) -> Result<Operand> {
        let mut sum = if let Operand::Sum(words) = a { words } else { a.into_poly(self.ring).into_words() };
        let (words, start) = match b {
            Operand::Term(c, degree) => (DensePoly::from(c).into_words(), degree * self.ring.width()),
            Operand::Sum(words) => (words, 0),
        };
        sum.resize(sum.len().max(start + words.len()), 0);
        self.ring.ground().add_row(&mut sum[start..], &words, is_difference);
        Ok(Operand::Sum(sum))
    }

    fn negative(&mut self, a: Operand) -> Result<Operand> {
        let elements = self.ring.elements();
        self.product(a, Operand::Term(elements.neg(&elements.one()), 0))
    }

    fn product(&mut self, a: Operand, b: Operand) -> Result<Operand> {
        let ring = self.ring;
        Ok(match (a, b) {
            (Operand::Term(a, i), Operand::Term(b, j)) => {
                Operand::Term(if b.is_one() { a } else { ring.elements().mul(&a, &b) }, i + j)
            }
            (Operand::Term(c, i), sum) | (sum, Operand::Term(c, i)) => {
                Operand::from_poly(ring.mul(&c, &sum.into_poly(ring)).shifted_up(i))
            }
            (a, b) => Operand::from_poly(ring.mul(&a.into_poly(ring), &b.into_poly(ring))),
        })
    }

    fn quotient(&mut self, a: Operand, b: Operand) -> Result<Operand> {
        let divisor = b.into_poly(self.ring);
        if divisor.degree() == 0 {
            let inverse = self.inverse(Operand::from_poly(divisor))?;
            return self.product(inverse, a);
        }
        if self.ring.invert(&divisor.lead()).is_none() {
            fail!(Domain, "the leading coefficient of the divisor is not a unit");
        }
        match self.ring.div_rem(&a.into_poly(self.ring), &divisor) {
            (quotient, remainder) if remainder.is_zero() => Ok(Operand::from_poly(quotient)),
            _ => fail!(Domain, "the quotient is not exact"),
        }
    }

    fn divides(&mut self, b: &Operand, a: &Operand) -> Result<bool> {
        Ok(self.quotient(a.clone(), b.clone()).is_ok_and(|quotient| !quotient.into_poly(self.ring).is_zero()))
    }

    fn power(&mut self, a: Operand, exponent: &Integer) -> Result<Operand> {
        // Only a constant has a bound with an exponent past a word.
        let (ring, small) = (self.ring, exponent.magnitude().to_usize().unwrap_or(0));
        let base = match a {
            a if exponent.is_negative() => self.inverse(a)?,
            Operand::Sum(words) => Operand::from_poly(ring.poly(words)),
            term => term,
        };
        Ok(match base {
            Operand::Term(c, degree) if c.is_one() => Operand::Term(c, degree * small),
            Operand::Term(c, degree) => {
                Operand::Term(ring.elements().pow(&c, exponent.magnitude()), degree * small)
            }
            sum => Operand::from_poly(ring.pow(&sum.into_poly(ring), small)),
        })
    }

    fn residue(&mut self, a: Operand, modulus: Operand) -> Result<Operand> {
        if !modulus.into_poly(self.ring).is_zero() {
            fail!(
                Domain,
                "this is a residue of another ring: its modulus is not a multiple of the one given"
            );
        }
        Ok(a)
    }

    fn error_term(&mut self, n: Operand) -> Result<Operand> {
        if !n.into_poly(self.ring).is_zero() {
            fail!(Domain, "this term is known to less precision than the modulus");
        }
        Ok(Operand::Term(self.ring.elements().zero(), 0))
    }

    fn polynomial(&mut self, coefficients: List<Operand>, argument: Operand) -> Result<Operand> {
        let coefficients = coefficients.into_iter().map(|c| c.into_element(self.ring));
        Ok(self.substituted(DensePoly::from_coefficients(coefficients, self.ring.layout()), argument))
    }

    fn cyclotomic(&mut self, m: usize, argument: Operand) -> Result<Operand> {
        Ok(self.substituted(cyclotomic::polynomial(self.ring, m), argument))
    }
}
