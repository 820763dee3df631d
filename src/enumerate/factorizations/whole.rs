//! The factorizations of any f ≠ 0: those of its monic part, each with the unit and the power of π.

use super::{AllFactorizations, is_atom};
use crate::error::{Error, ErrorKind, Result};
use crate::factor::hensel::{Primitive, lift_factors};
use crate::factor::irreducible::Verdict;
use crate::factor::{Powers, Product};
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::PrincipalRing;
use crate::runtime::{Budget, List};

/// f = π^content · unit · a monic part, which is known to `content` fewer digits.
pub struct EveryFactorization {
    content: usize,
    pub unit: DensePoly,
    pub monic: AllFactorizations,
}

impl EveryFactorization {
    pub fn new(ring: &PrincipalRing, f: &DensePoly, budget: &mut Budget) -> Result<Self> {
        match ring {
            PrincipalRing::Chain(ring) => {
                let primitive = Primitive::of(ring, f).expect("it is not 0");
                let (unit, primaries) = primitive.split();
                Ok(Self {
                    content: primitive.content,
                    unit,
                    monic: AllFactorizations::new(primaries, budget)?,
                })
            }
            PrincipalRing::Composite(ring) if ring.invert(&f.lead()).is_some() => {
                let monic = AllFactorizations::modulo_composite(ring, &ring.monic(f), budget)?;
                Ok(Self { content: 0, unit: f.lead().into(), monic })
            }
            PrincipalRing::Composite(_) => Err(no_unit_lead()),
        }
    }

    /// A factorization of the monic part, with the unit and the power of π.
    pub fn complete(&self, ring: &PrincipalRing, factors: Powers) -> Product {
        match self.content {
            0 => Product::new(self.unit.clone(), factors),
            content => Product::with_content(&ring.components()[0], content, self.unit.clone(), factors),
        }
    }

    /// Whether these are a member. The unit and the power of π may be left out. Nothing is counted for it.
    pub fn contains(
        ring: &PrincipalRing,
        f: &DensePoly,
        factors: Powers,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (mut monic, mut others) = (Powers::new(), Powers::new());
        for (g, multiplicity) in
            factors.into_iter().filter(|(g, multiplicity)| *multiplicity > 0 && !g.is_one())
        {
            if g.is_monic() { &mut monic } else { &mut others }.push((g, multiplicity));
        }
        let degree =
            |factors: &Powers| factors.iter().map(|(g, m)| g.degree() as u128 * *m as u128).sum::<u128>();
        // The unit, times the power of π.
        let (content, rest) = match ring {
            PrincipalRing::Chain(ring) => {
                let primitive = Primitive::of(ring, f).expect("it is not 0");
                let residue = ring.residue_field().monic(&primitive.residue());
                if degree(&monic) != residue.degree() as u128 {
                    return Ok(false);
                }
                let residues = List::from_iter((residue.degree() > 0).then_some(residue));
                let (unit, _) = lift_factors(&primitive.ring, &primitive.poly, residues);
                (primitive.content, ring.mul_pi_from(&unit, &primitive.ring, primitive.content))
            }
            PrincipalRing::Composite(ring) if ring.invert(&f.lead()).is_none() => return Err(no_unit_lead()),
            PrincipalRing::Composite(_) if degree(&monic) != f.degree() as u128 => return Ok(false),
            PrincipalRing::Composite(_) => (0, f.lead().into()),
        };
        limits::check_poly(degree(&monic) + degree(&others), ring.width())?;
        // The monic part is unique, so the others are what a member has besides, whether they are given or not.
        let whole = product(ring, &monic);
        let mut rests = [rest].into_iter().chain((!others.is_empty()).then(|| product(ring, &others)));
        if rests.any(|rest| ring.mul(&rest, &whole) != *f) {
            return Ok(false);
        }
        for (g, _) in &monic {
            let is_irreducible = match ring {
                PrincipalRing::Composite(ring) => is_atom(ring, g, budget)?,
                PrincipalRing::Chain(ring) => {
                    let lower = ring.with_precision(ring.precision() - content);
                    Verdict::of(&lower, &lower.change_precision(g, ring), budget)?.is_irreducible()
                }
            };
            if !is_irreducible {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The same for a product that the library made. Over a chain ring its factors are irreducible, so only
    /// their product is in question.
    pub fn contains_own(
        &self,
        ring: &PrincipalRing,
        f: &DensePoly,
        mut member: Product,
        budget: &mut Budget,
    ) -> Result<bool> {
        if ring.composite().is_none() {
            return Ok(ring.mul(&member.unit, &product(ring, &member.factors)) == *f);
        }
        let is_whole = member.unit == self.unit && member.factors.iter().all(|(g, _)| g.is_monic());
        member.factors.push((member.unit, 1));
        Ok(is_whole && Self::contains(ring, f, member.factors, budget)?)
    }
}

fn no_unit_lead() -> Error {
    let cause = "modulo a composite, all factorizations are offered if the leading coefficient is a unit; ask for each prime power of the modulus";
    Error::new(ErrorKind::Unsupported, cause)
}

fn product(ring: &PrincipalRing, factors: &Powers) -> DensePoly {
    ring.product_of(&factors.iter().map(|(g, m)| ring.pow(g, *m)).collect::<List<_>>())
}
