//! A local field, as the completion of a global one, and the passage between exact and truncated polynomials.

use std::sync::Arc;

use super::fibres::{coordinates, least_lift};
use super::global::{Fraction, GlobalField, GlobalPoly};
use super::maximal::Generator;
use super::squarefree;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::{dedekind, finite_field};
use crate::limits;
use crate::poly::{DensePoly, ExactPoly};
use crate::ring::{ChainRing, Relation};
use crate::runtime::List;

/// The precision that is tried first has about so many bits. It is then doubled, again and again.
const FIRST_BITS: f64 = 62.0;

/// K, with its integers O and a uniformizer π.
#[derive(Clone)]
pub struct Completion {
    pub global: Arc<GlobalField>,
    /// O modulo the power of π to which answers are wanted.
    pub ring: ChainRing,
    /// It is there unless the powers of the field's own generators are a basis of O.
    generator: Option<Arc<Generator>>,
}

impl Completion {
    /// Q_p, for the ring Z/p^k.
    pub fn of_integers(ring: &ChainRing) -> Self {
        Self { global: Arc::default(), ring: ring.clone(), generator: None }
    }

    pub fn with_digits(&self, digits: usize) -> Result<Self> {
        limits::check_bits("an element of the ring", self.ring.bits_at(digits))?;
        Ok(Self { ring: self.ring.with_precision(digits), ..self.clone() })
    }

    /// The digits of π in one digit as people count them: v(p), or 1 in characteristic p.
    pub fn digit(&self) -> usize {
        self.ring.valuation_of_p().unwrap_or(1)
    }

    fn check_is_base(&self) -> Result<()> {
        let is_tower = self.global.base.as_ref().is_some_and(|base| base.base.is_some());
        if is_tower || self.ring.valuation_of_p() != Some(1) || self.generator.is_some() {
            fail!(
                Unsupported,
                "a tower has two steps at most, and the relation of the first must be irreducible modulo p"
            );
        }
        Ok(())
    }

    /// K\[z\]/T, to the same power of p, where K is Q_p or unramified over it.
    pub fn extended(&self, relation: &GlobalPoly) -> Result<Self> {
        self.check_is_base()?;
        if relation.degree() == 0 {
            fail!(Modulus, "the relation is a constant, so it gives no field");
        }
        let level = &self.ring;
        limits::check_bits("an element of the ring", 64 * relation.degree() as u128 * level.width() as u128)?;
        let monic = self.global.mul(relation, &self.global.inverse(&relation.lead())?.numerator)?;
        let global = Arc::new(self.global.extended(Some(monic.clone())));
        let is_integral = !(monic.flat.denominator() % level.prime()).is_zero();
        if let Some(ring) = is_integral.then(|| integers_of(level, self.relation(&monic))).flatten() {
            return Ok(Self { global, ring, generator: None });
        }
        let generator = Arc::new(Generator::new(self, &monic)?);
        let ring = integers_of(level, generator.relation()).expect("the generator gives the maximal order");
        Ok(Self { global, ring, generator: Some(generator) })
    }

    /// A monic polynomial with no p in its denominator, at every precision.
    pub(super) fn relation(&self, monic: &GlobalPoly) -> Relation {
        let monic = monic.clone();
        Relation::new(monic.degree(), move |level| level.monic(&coordinates(&monic, level)))
    }

    /// The completion at ψ of F_q(t), to N digits, if this relation is a power ψ^N with N > 1. Here K is Q_p or
    /// unramified over it, with the residue field F_q. Unless `is_residue`, it must be such a power over K too.
    pub fn series(&self, relation: &GlobalPoly, is_residue: bool) -> Result<Option<Self>> {
        let field = self.ring.residue_field();
        if self.check_is_base().is_err() || (relation.flat.denominator() % field.prime()).is_zero() {
            return Ok(None);
        }
        let residue = Some(coordinates(relation, &field)).filter(|residue| residue.degree() > 1);
        let Some([(psi, exponent @ 2..)]) = &residue
            .map(|g| finite_field::factor(&field, &g))
            .and_then(|all| <[_; 1]>::try_from(all.into_vec()).ok())
        else {
            return Ok(None);
        };
        let is_monomial = relation.flat.numerators().iter().filter(|c| !c.is_zero()).count() == 1;
        if !is_residue && !is_monomial {
            let parts = squarefree::decompose(&self.global, relation)?;
            if parts.len() > 1 || parts[0].multiplicity != *exponent {
                return Ok(None);
            }
        }
        let prime_field =
            GlobalField { characteristic: Some(field.prime().clone()), ..GlobalField::default() };
        let constants = match &self.global.relation {
            Some(own) => prime_field.extended(Some(prime_field.normalized(own.clone())?)),
            None => prime_field,
        };
        let ring = field.truncated(psi, *exponent);
        Ok(Some(Self { global: Arc::new(constants.extended(None)), ring, generator: None }))
    }

    /// O/π^j, unless a polynomial of this degree over it is past the limits.
    pub fn at_precision(&self, j: usize, degree: usize) -> Result<ChainRing> {
        ExactPoly::check_size(degree as u128, self.ring.bits_at(j))?;
        if self.global.base.is_some() {
            let rank = self.ring.residue_degree() * self.ring.valuation_of_p().unwrap_or(j);
            limits::check_poly(degree as u128, rank)?;
        }
        Ok(self.ring.with_precision(j))
    }

    /// A precision whose coordinates take one word. In characteristic p each digit has coordinates of its own, so it is less.
    pub fn first_precision(&self) -> usize {
        self.ring
            .valuation_of_p()
            .map_or(8, |e| e * ((FIRST_BITS / self.ring.prime().log2()) as usize).max(2))
    }

    /// The image in `ring` of n·g, where the integer n is [`Self::denominator`].
    pub fn numerators(&self, g: &GlobalPoly, ring: &ChainRing) -> DensePoly {
        match &self.generator {
            _ if self.global.base.is_none() => g.flat.reduced(ring),
            Some(generator) => generator.numerators(g, ring),
            None => {
                let level = ring.coordinate_ring();
                ring.polynomial_from(&coordinates(g, &level), &level, g.stride / self.global.step())
            }
        }
    }

    /// An integer that makes g integral.
    pub fn denominator(&self, g: &GlobalPoly) -> Natural {
        g.flat.denominator()
            * self.generator.as_ref().map_or(Natural::ONE, |generator| generator.denominator())
    }

    /// The greatest power of π in the [`Self::numerators`] of g. `None` for 0.
    pub fn content(&self, g: &GlobalPoly) -> Result<Option<usize>> {
        if g.is_zero() {
            return Ok(None);
        }
        if self.global.base.is_none() {
            let least = |least: usize, c: &Integer| {
                if least == 0 || c.is_zero() {
                    least
                } else {
                    c.magnitude().remove_factor(self.ring.prime(), least).0
                }
            };
            return Ok(Some(g.flat.numerators().iter().rev().fold(usize::MAX, least)));
        }
        let mut precision = self.digit();
        loop {
            let ring = self.at_precision(precision, g.degree())?;
            match ring.valuation(&self.numerators(g, &ring)) {
                content if content < precision => return Ok(Some(content)),
                _ => precision = (2 * precision).max(self.first_precision()),
            }
        }
    }

    /// By how much the valuations of the numerators of f exceed those of its coefficients.
    pub fn offset(&self, f: &Fraction) -> Result<usize> {
        match &f.divisor {
            Some(divisor) => Ok(self.content(divisor)?.unwrap_or(0)),
            None => {
                Ok(self.digit()
                    * self.denominator(&f.numerator).remove_factor(self.ring.prime(), usize::MAX).0)
            }
        }
    }

    /// The least valuation of a coefficient. `None` for 0.
    pub fn valuation(&self, f: &Fraction) -> Result<Option<i64>> {
        let f =
            Fraction { numerator: self.global.normalized(f.numerator.clone())?, divisor: f.divisor.clone() };
        self.content(&f.numerator)?.map(|content| Ok(content as i64 - self.offset(&f)? as i64)).transpose()
    }

    /// In characteristic 0: for each coordinate, a power of p that divides it in every multiple of π^n.
    pub fn coordinate_precisions(&self, n: i64) -> List<i64> {
        let (e, step) = (self.digit() as i64, self.global.step());
        let is_eisenstein =
            self.generator.is_none() && e > 1 && self.ring.residue_relation().support().eq([1]);
        let lost = self.generator.as_ref().map_or(0, |generator| generator.exponent() as i64);
        let own = |place: usize| {
            if is_eisenstein {
                (n - (place / step) as i64 + e - 1).div_euclid(e)
            } else {
                n.div_euclid(e) - lost
            }
        };
        (0..self.global.rank()).map(own).collect()
    }

    /// The canonical exact polynomial with this image.
    pub fn lift(&self, f: &DensePoly, ring: &ChainRing) -> GlobalPoly {
        match &self.generator {
            Some(generator) => generator.lift(f, ring),
            None if self.global.is_function_field() => least_lift(f, ring),
            None => least_lift(f, ring).with_stride(self.global.rank()),
        }
    }

    /// π^j, exactly.
    pub fn uniformizer_power(&self, j: usize) -> Result<GlobalPoly> {
        if j == 0 || self.ring.valuation_of_p() == Some(1) {
            limits::check_bits("a coefficient", self.ring.prime().bits() as u128 * j as u128)?;
            return Ok(self.global.integer(self.ring.prime().pow(j)));
        }
        let field = self.ring.residue_field();
        let phi = least_lift(&field.residue_relation(), &field.coordinate_ring());
        let pi = match &self.generator {
            Some(generator) => generator.evaluate(&self.global, &phi)?,
            None => self.global.at_generator(phi)?,
        };
        self.global.pow(&pi, j)
    }

    /// f/π^j modulo π^digits, for an f with at least digits + j of them. Its denominator is a power of p, or of ψ.
    pub fn quotient(&self, f: &DensePoly, from: &ChainRing, j: usize, digits: i64) -> Result<Fraction> {
        let (e, power) = (self.digit(), j.div_ceil(self.digit()));
        if digits + j as i64 <= 0 {
            return Ok(self.global.integer(0u32).into());
        }
        let ring = self.at_precision((digits + (e * power) as i64) as usize, f.degree())?;
        let mut numerator = ring.change_precision(f, from);
        if self.global.is_function_field() {
            let divisor = (j > 0).then(|| self.uniformizer_power(j)).transpose()?;
            return self
                .global
                .in_lowest_terms(Fraction { numerator: self.lift(&numerator, &ring), divisor });
        }
        let denominator = ring.prime().pow(power);
        if e > 1 && j > 0 {
            let wide = ring.with_precision(ring.precision() + j);
            numerator = ring.mul(&numerator, &ring.div_pi_from(&wide.integer(&denominator), &wide, j));
        }
        Ok(self
            .global
            .normalized(self.lift(&numerator, &ring).scaled(&Natural::ONE.into(), &denominator))?
            .into())
    }
}

/// W\[z\]/T to the same power of p, if that is a discrete valuation ring.
fn integers_of(base: &ChainRing, relation: Relation) -> Option<ChainRing> {
    let (field, square) = (base.residue_field(), base.with_precision(2));
    match &finite_field::factor(&field, &relation.over(&field))[..] {
        [(_, 1)] => Some(base.unramified_by(relation)),
        [(phi, e)] if dedekind::is_regular(&square, &relation.over(&square), phi) => {
            Some(base.ramified(relation, phi, e * base.precision()))
        }
        _ => None,
    }
}
