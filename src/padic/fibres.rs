//! Exact answers over a global field, from their images modulo its other primes.
//!
//! A *fibre* is the product of the residue fields over one prime: a prime ℓ of one word, or over F_q(t) an
//! irreducible polynomial in t. Whatever is put together from fibres is checked exactly by the caller.

use super::global::{Fraction, GlobalField, GlobalPoly};
use crate::arith::{Integer, Natural, prime};
use crate::error::{Result, fail};
use crate::factor::dedekind::Quotient;
use crate::factor::finite_field;
use crate::poly::{DensePoly, ExactPoly, PolyRing};
use crate::ring::{ChainRing, CompositeRing, FiniteField, PrincipalRing};
use crate::runtime::{List, fixed_random};

/// A number is believed once it is so many bits shorter than the product of the primes allows.
const SPARE_BITS: u64 = 24;
/// The fibres of F_q(t) have about so many bits.
const FIBRE_BITS: f64 = 40.0;

/// The numerators of g as a polynomial over a free ring of its characteristic, whose rank divides the stride.
pub fn coordinates(g: &GlobalPoly, ring: &PolyRing) -> DensePoly {
    match ring.zn() {
        Some(_) => g.flat.reduced(ring),
        None => {
            g.flat.reduced(&PolyRing::integers_mod(ring.ground().modulus().clone())).regrouped(ring.layout())
        }
    }
}

/// The polynomial whose coordinates are the least lifts of those of f.
pub fn least_lift(f: &DensePoly, ring: &PolyRing) -> GlobalPoly {
    let integers = f.words().chunks_exact(ring.ground().width()).map(|c| Natural::from_words(c).into());
    GlobalPoly { flat: ExactPoly::integral(integers.collect()), stride: ring.rank() }
}

impl GlobalField {
    /// The fibre at ℓ of an algebraic field. `None` unless it is a product of fields, over a base that is one field.
    fn fibre_at(&self, prime: &Natural) -> Option<PrincipalRing> {
        let (Some(base), Some(relation)) = (&self.base, &self.relation) else {
            return Some(PrincipalRing::Chain(ChainRing::integers(prime.clone(), 1)));
        };
        let below = base.fibre_at(prime).filter(|ring| ring.composite().is_none())?;
        let image = Some(coordinates(relation, &below)).filter(|g| g.degree() == relation.degree())?;
        let ring = Quotient::new(&below, &[image]).ok()??.ring;
        ring.components().iter().all(|part| part.precision() == 1).then_some(ring)
    }

    /// The F_q of F_q(t).
    pub fn constants(&self) -> FiniteField {
        let fibre =
            self.base.as_ref().zip(self.characteristic.as_ref()).and_then(|(base, p)| base.fibre_at(p));
        fibre.expect("it is a function field").components()[0].residue_field()
    }

    /// Fibres over different primes, without end.
    pub(super) fn fibres(&self) -> Box<dyn Iterator<Item = PrincipalRing> + '_> {
        if !self.is_function_field() {
            let primes = (1 << 40..1u64 << 50).rev().map(Natural::from).filter(prime::is_prime);
            return Box::new(primes.filter_map(|prime| self.fibre_at(&prime)));
        }
        let (constants, mut random, mut seen) =
            (self.constants(), fixed_random(), std::collections::BTreeSet::new());
        let degree = (FIBRE_BITS / constants.residue_size().log2()) as usize + 2;
        let field = constants.clone();
        let irreducibles =
            std::iter::repeat_with(move || finite_field::random_irreducible(&field, degree, &mut random));
        Box::new(
            irreducibles
                .filter(move |psi| seen.insert(psi.clone()))
                .map(move |psi| PrincipalRing::Chain(constants.unramified(&psi))),
        )
    }

    /// The image of the numerators of g.
    pub(super) fn image(&self, fibre: &PrincipalRing, g: &GlobalPoly) -> DensePoly {
        if !self.is_function_field() {
            return coordinates(g, fibre);
        }
        let (field, constants) = (&fibre.components()[0], fibre.components()[0].coordinate_ring());
        field.polynomial_from(&coordinates(g, &constants), &constants, g.stride / self.step())
    }

    /// A polynomial of small height with these images, if there is one. Over Q it has integer coefficients.
    pub(super) fn reconstructed(&self, images: &[(&PrincipalRing, &DensePoly)]) -> Option<GlobalPoly> {
        let fields = || images.iter().map(|(fibre, _)| &fibre.components()[0]);
        if self.is_function_field() {
            let residues: List<_> = images.iter().map(|(_, g)| (*g).clone()).collect();
            let constants = PrincipalRing::Chain(fields().next()?.coordinate_ring());
            let (ring, _) =
                CompositeRing::of_extensions(&constants, fields().map(|field| (0, field.clone())).collect());
            let g = least_lift(&ring.combine(&residues), &ring);
            let used = g.used(self.step());
            return (used + images[0].0.rank() / 2 <= g.stride).then(|| g.with_stride(used));
        }
        let ring =
            CompositeRing::new(fields().map(|field| ChainRing::integers(field.prime().clone(), 1)).collect());
        let residues =
            images.iter().zip(ring.components()).map(|((_, g), prime)| g.regrouped(prime.layout()));
        let (mut whole, mut denominator) = (ring.combine(&residues.collect::<List<_>>()), Natural::ONE);
        let bits = ring.ground().bits();
        loop {
            let lift = ExactPoly::balanced_lift(&ring, &whole);
            let is_large = |c: &&Integer| c.magnitude().bits() + denominator.bits() + SPARE_BITS > bits;
            let Some(c) = lift.numerators().iter().find(is_large) else {
                let flat = ExactPoly::new(lift.numerators().iter().cloned().collect(), denominator);
                return Some(GlobalPoly { flat, stride: self.rank() });
            };
            let own =
                self.base.as_ref().and_then(|_| denominator_of(c.magnitude(), ring.ground().modulus()))?;
            (whole, denominator) = (ring.mul(&whole, &ring.integer(&own)), denominator * own);
            if 2 * denominator.bits() > bits {
                return None;
            }
        }
    }

    /// 1/c, for a constant.
    pub fn inverse(&self, c: &GlobalPoly) -> Result<Fraction> {
        let c = self.normalized(c.clone())?;
        if c.is_zero() {
            fail!(Domain, "the denominator is 0");
        }
        let [top, bottom] = [c.flat.denominator(), c.flat.lead().magnitude()];
        if c.is_scalar() {
            let inverse = ExactPoly::constant(c.flat.lead().map(|_| top.clone()), bottom.clone());
            return Ok(self.normalized(self.embedded(inverse))?.into());
        }
        if self.is_function_field() {
            return self.in_lowest_terms(Fraction { numerator: self.integer(1u32), divisor: Some(c) });
        }
        let (mut images, mut fibres) = (List::new(), self.fibres());
        loop {
            ExactPoly::check_size(self.rank() as u128, 50 * images.len() as u128)?;
            let invert =
                |fibre: PrincipalRing| Some((fibre.invert(&self.image(&fibre, &c).coefficient(0))?, fibre));
            let more = images.len().max(1);
            images.extend(fibres.by_ref().filter_map(invert).take(more));
            let pairs: List<_> = images.iter().map(|(inverse, fibre)| (fibre, &**inverse)).collect();
            if let Some(inverse) =
                self.reconstructed(&pairs).map(|g| g.scaled(&top.clone().into(), &Natural::ONE))
                && self.is_same(&self.mul(&inverse, &c)?, &self.integer(1u32))?
            {
                return Ok(self.normalized(inverse)?.into());
            }
        }
    }

    /// Over F_q(t): each coefficient of g as a polynomial over F_q.
    pub(super) fn polynomials_in_t(&self, constants: &FiniteField, g: &GlobalPoly) -> List<DensePoly> {
        let (flat, len) = (coordinates(g, constants), g.stride / self.step());
        (0..=g.degree()).map(|i| flat.slice(i * len..(i + 1) * len)).collect()
    }

    /// The way back.
    pub(super) fn of_polynomials_in_t(
        &self,
        constants: &FiniteField,
        coefficients: &[DensePoly],
    ) -> GlobalPoly {
        let len = coefficients.iter().map(DensePoly::len).max().unwrap_or(0).max(1);
        let padded = coefficients.iter().flat_map(|c| (0..len).map(|i| c.coefficient(i)));
        least_lift(&DensePoly::from_coefficients(padded, constants.layout()), constants)
            .regrouped(len * self.step())
    }

    /// Without a common factor, and with a divisor that is monic or gone.
    pub fn in_lowest_terms(&self, f: Fraction) -> Result<Fraction> {
        let numerator = self.normalized(f.numerator)?;
        let Some(divisor) = f.divisor else { return Ok(numerator.into()) };
        let (field, divisor) = (self.constants(), self.normalized(divisor)?);
        let (above, below) =
            (self.polynomials_in_t(&field, &numerator), self.polynomials_in_t(&field, &divisor).remove(0));
        let common = above.iter().fold(below.clone(), |common, c| field.gcd(&common, c));
        let common = field.mul(&field.monic(&common), &below.lead());
        let divided = |all: &[DensePoly]| {
            self.of_polynomials_in_t(
                &field,
                &all.iter().map(|c| field.quotient(c, &common)).collect::<List<_>>(),
            )
        };
        Ok(Fraction {
            numerator: divided(&above),
            divisor: Some(divided(&[below])).filter(|rest| !rest.is_scalar()),
        })
    }

    /// a·b, not in lowest terms.
    pub fn fraction_product(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let divisor = match (&a.divisor, &b.divisor) {
            (Some(c), Some(d)) => Some(self.mul(c, d)?),
            (c, d) => c.as_ref().or(d.as_ref()).cloned(),
        };
        Ok(Fraction { numerator: self.mul(&a.numerator, &b.numerator)?, divisor })
    }

    /// a + x^shift·b, over the least common multiple of their divisors.
    pub fn fraction_sum(&self, mut a: Fraction, mut b: Fraction, shift: usize) -> Result<Fraction> {
        if a.divisor.is_some() || b.divisor.is_some() {
            let numerator = a.divisor.clone().unwrap_or_else(|| self.integer(1u32));
            let ratio = self.in_lowest_terms(Fraction { numerator, divisor: b.divisor })?;
            b.numerator = self.mul(&b.numerator, &ratio.numerator)?;
            if let Some(missing) = ratio.divisor {
                a = self
                    .fraction_product(&a, &Fraction { numerator: missing.clone(), divisor: Some(missing) })?;
            }
        }
        Ok(Fraction { numerator: a.numerator.plus_shifted(b.numerator, shift)?, divisor: a.divisor })
    }
}

/// The d > 1 for which d and d·c mod n are both about √n or less, by Euclid's algorithm.
fn denominator_of(c: &Natural, n: &Natural) -> Option<Natural> {
    // The cofactors of c alternate in sign, so their magnitudes add.
    let (mut remainders, mut cofactors) = ((n.clone(), c.clone()), (Natural::ZERO, Natural::ONE));
    while 2 * remainders.1.bits() + SPARE_BITS > n.bits() {
        let (quotient, next) = remainders.0.div_rem(&remainders.1);
        remainders = (remainders.1, next);
        cofactors = (cofactors.1.clone(), cofactors.0 + quotient * &cofactors.1);
    }
    Some(cofactors.1).filter(|d| !d.is_one())
}
