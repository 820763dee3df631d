//! Input with a precision for each coefficient. One lift is factored, and only what holds for all is kept.

use std::borrow::Cow;
use std::sync::Arc;

use super::field::Completion;
use super::input::Input;
use super::parts::{Exact, Parts, Primitive, Slope, residues};
use crate::error::{Result, fail};
use crate::factor::hensel::Primary;
use crate::factor::montes::Scope;
use crate::factor::primary;
use crate::modulo::Cofactors;
use crate::poly::{DensePoly, Modulus};
use crate::ring::ChainRing;
use crate::runtime::{Budget, List, fixed_random};

/// The search for a divisor of an undecided factor gets so many steps for each of its words.
const STEPS_PER_WORD: u64 = 2000;
/// No question needs more digits than this, so a greater precision counts as this one.
const MOST_DIGITS: i64 = 1 << 32;

/// A lift whose first unknown digits are drawn at random. So it is squarefree, and its roots lie no closer than
/// they must. Any other choice would give the same answer.
struct Lift<'a> {
    given: Primitive<'a>,
    known: List<Option<usize>>,
    noise: (ChainRing, DensePoly),
}

impl Exact for Lift<'_> {
    fn degree(&self) -> usize {
        self.known.len() - 1
    }

    fn reduced(&self, ring: &ChainRing) -> DensePoly {
        let (noise, mut power) =
            (ring.change_precision(&self.noise.1, &self.noise.0), (0, ring.elements().one()));
        let term = |(i, known): (usize, &Option<usize>)| {
            let Some(n) = known.filter(|&n| n < ring.precision()) else { return ring.elements().zero() };
            if power.0 != n {
                power = (n, ring.uniformizer_power(n));
            }
            ring.elements().mul(&noise.coefficient(i), &power.1)
        };
        ring.add(
            &self.given.reduced(ring),
            &DensePoly::from_coefficients(self.known.iter().enumerate().map(term), ring.layout()),
        )
    }

    fn valuation(&self, i: usize) -> Result<Option<Slope>> {
        let is_known = |own: &Slope| self.known[i].is_none_or(|n| *own < Slope::Finite((n as i64).into()));
        Ok(self.given.valuation(i)?.filter(is_known))
    }
}

/// The precisions of the numerators of f, once they are divided by π^content.
pub(super) fn relative_precisions(
    field: &Completion,
    f: &Input,
    content: usize,
) -> Result<impl Fn(i64) -> i64 + use<>> {
    let shift = field.offset(&f.lift)? as i64 - content as i64;
    Ok(move |n: i64| n.saturating_add(shift).min(MOST_DIGITS))
}

pub(super) fn parts<'a>(field: &'a Completion, f: &'a Input, scope: Scope) -> Result<Parts<'a>> {
    let poly = &f.lift.numerator;
    let first_term =
        poly.flat.numerators().iter().position(|c| !c.is_zero()).map(|place| place / poly.stride);
    let zeros = (0..f.degree()).take_while(|&i| f.known(i).is_none() && Some(i) != first_term).count();
    let content = field.content(poly)?;
    let relative = relative_precisions(field, f, content.unwrap_or(0))?;
    let known: List<_> = (zeros..=f.degree()).map(|i| f.known(i).map(&relative)).collect();
    let Some(content) = content.filter(|_| known.iter().flatten().all(|&n| n > 0)) else {
        fail!(
            Domain,
            "too few digits are known to say anything: an unknown digit is as large as every known one"
        );
    };
    let known: List<_> = known.iter().map(|n| n.map(|n| n as usize)).collect();
    let given = Primitive {
        field,
        poly: if zeros > 0 { Cow::Owned(poly.every(zeros, 1)) } else { Cow::Borrowed(poly) },
        content,
    };
    let (residue_field, noisy) = (
        field.ring.residue_field(),
        field.at_precision(
            field.first_precision().max(64 / field.ring.residue_size().bits() as usize),
            f.degree(),
        )?,
    );
    let residue = given.reduced(&residue_field);
    let lift = Lift {
        given,
        known: known.clone(),
        noise: (noisy.clone(), noisy.random(known.len(), &mut fixed_random())),
    };
    // An undecided disc may hold roots, so the branches that leave the field are followed too.
    let (mut parts, own) =
        (Parts { zeros, ..Parts::default() }, (residue.degree(), residues(&residue_field, &residue, scope)));
    parts.add(field, Arc::new(lift), own, (1, true), Scope::Factors, Some(known))?;
    Ok(parts)
}

/// Lemma L6: the digits on which all lifts agree for a factor h, or at least those of `ring`. g is the product of
/// the other factors with the same residue. `None` if the lemma does not apply.
pub(super) fn exact_precision(
    ring: &ChainRing,
    known: &[Option<usize>],
    h: &DensePoly,
    g: &DensePoly,
) -> Result<Option<usize>> {
    let (least, modulus) =
        (*known.iter().flatten().min().expect("a coefficient is inexact"), Modulus::new(ring, h.clone()));
    // Unless x is no unit modulo h and higher coefficients are the less precise, the inverse itself is not needed.
    let is_weighted = known[0] != Some(least) && ring.valuation(&h.coefficient(0)) > 0;
    let low = ring.with_precision(if is_weighted {
        ring.precision()
    } else {
        least.div_ceil(2).min(ring.precision())
    });
    let (r, [_, inverse]) =
        Cofactors::new(&low, &low.change_precision(h, ring), &low.change_precision(&modulus.reduce(g), ring))
            .of_least_constant()?;
    if 2 * r >= least || r == low.precision() {
        return Ok(None);
    }
    if !is_weighted {
        return Ok(Some(least - r));
    }
    let (mut image, mut best) = (modulus.reduce(&inverse), ring.precision());
    for n in known {
        let content = ring.valuation(&image);
        if least + content - r >= best {
            break;
        }
        best = n.map_or(best, |n| best.min(n + content - r));
        image = modulus.reduce(&image.shifted_up(1));
    }
    Ok(Some(best))
}

/// Whether a short search shows that h is irreducible modulo π^precision, and so in every lift.
pub(super) fn is_irreducible(
    ring: &ChainRing,
    h: &DensePoly,
    phi: &DensePoly,
    precision: usize,
) -> Result<bool> {
    let whole = Primary {
        ring: ring.clone(),
        poly: h.clone(),
        phi: phi.clone(),
        exponent: h.degree() / phi.degree(),
    };
    let known = whole.with_precision(precision.min(ring.precision()));
    let allowance = &mut Budget::allowance(STEPS_PER_WORD * known.poly.words().len() as u64);
    let is_plainly_reducible = known.ring.precision() == 1 || known.poly.coefficient(0).is_zero();
    Ok(!is_plainly_reducible
        && Budget::if_enough(primary::find_divisor(&known, allowance))?
            .is_some_and(|found| found.divisor.is_none()))
}
