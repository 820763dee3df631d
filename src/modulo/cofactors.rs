//! The u and w with u·f + w·g = m, for members m of the ideal (f, g).

use super::Weierstrass;
use super::staircase::{Staircase, principal_generator};
use super::unit::{degree_of_inverse, inverse_of_unit};
use crate::error::Result;
use crate::factor::hensel::inverse_mod;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::{List, list};

/// A unit's inverse is used as it is while its degree is at most this, beyond those of f and g.
const SHORT_INVERSE: u128 = 64;

/// The ideal (f, g), with the way from each step back to f and g.
pub struct Cofactors<'a> {
    ring: &'a ChainRing,
    /// The cofactor of the second is found modulo the first, and that of the first by division. `None` if both are 0.
    first: Option<Weierstrass>,
    second: &'a DensePoly,
    is_swapped: bool,
    steps: Staircase,
    /// For each step, the t with t·second ≡ that step modulo the first.
    multipliers: List<DensePoly>,
}

impl<'a> Cofactors<'a> {
    pub fn new(ring: &'a ChainRing, f: &'a DensePoly, g: &'a DensePoly) -> Self {
        let rank = |f: &DensePoly| (ring.valuation(f), ring.valuation(&f.lead()));
        let is_swapped = rank(g) < rank(f);
        let (first, second) =
            if is_swapped { (Weierstrass::of(ring, g), f) } else { (Weierstrass::of(ring, f), g) };
        let (steps, multipliers) = first.as_ref().map_or((Staircase(List::new()), List::new()), |f| {
            // If the ideal is (π^content·h), then g/h is a unit modulo f/h, and Hensel's lemma inverts it.
            let by_lifting = |h: DensePoly| {
                let [g, rest] = [&ring.div_pi(second, f.content), &f.monic].map(|own| ring.quotient(own, &h));
                let t = (rest.degree() > 0).then(|| inverse_mod(ring, &g, &rest))??;
                Some((Staircase(list![(f.content, h)]), list![t]))
            };
            let found = by_lifting(ring.one()).or_else(|| by_lifting(principal_generator(ring, f, second)?));
            found.unwrap_or_else(|| Staircase::with_cofactors(ring, f, second, ring.one()))
        });
        Self { ring, first, second, is_swapped, steps, multipliers }
    }

    /// The least v with π^v in the ideal. It is k if that holds no other constant than 0.
    fn least_constant(&self) -> usize {
        self.steps.0.last().filter(|(_, h)| h.is_one()).map_or(self.ring.precision(), |(v, _)| *v)
    }

    /// That v, and the cofactors of π^v.
    pub fn of_least_constant(&self) -> Result<(usize, [DensePoly; 2])> {
        let v = self.least_constant();
        Ok((v, self.of(&self.ring.uniformizer_power(v))?))
    }

    /// For a member of the ideal.
    pub fn of(&self, member: &DensePoly) -> Result<[DensePoly; 2]> {
        let ring = self.ring;
        let Some(f) = self.first.as_ref().filter(|_| !member.is_zero()) else {
            return Ok([ring.zero(), ring.zero()]);
        };
        // What is left after each step has a lower degree than it, and so the content of the next.
        let (mut rest, mut t) = (member.clone(), ring.zero());
        for ((v, h), multiplier) in self.steps.0.iter().zip(&self.multipliers) {
            let (quotient, remainder) = ring.div_rem(&ring.div_pi(&rest, *v), h);
            (rest, t) = (ring.mul_pi(&remainder, *v), ring.add(&t, &ring.mul(&quotient, multiplier)));
        }
        t = ring.remainder(&t, &f.monic);
        let target =
            ring.quotient(&ring.div_pi(&ring.sub(member, &ring.mul(&t, self.second)), f.content), &f.monic);
        let [s, w] = by_a_unit(ring, &f.unit, &ring.div_pi(self.second, f.content), &target)?;
        let (s, t) =
            (ring.low_digits(&s, ring.precision() - f.content), ring.add(&t, &ring.mul(&w, &f.monic)));
        Ok(if self.is_swapped { [t, s] } else { [s, t] })
    }
}

/// s and w with s·unit + w·g = target. One answer has w = 0, but 1/unit may be k times as long as the unit (Lemma M13).
fn by_a_unit(
    ring: &ChainRing,
    unit: &DensePoly,
    g: &DensePoly,
    target: &DensePoly,
) -> Result<[DensePoly; 2]> {
    let is_long =
        degree_of_inverse(ring, unit, ring.precision()) > SHORT_INVERSE + (unit.len() + g.len()) as u128;
    let Some((c, [a, b])) = is_long.then(|| short_cofactors(ring, unit, g)).transpose()?.flatten() else {
        return Ok([ring.mul(target, &inverse_of_unit(ring, unit)?), ring.zero()]);
    };
    // Only modulo π^c is the unit inverted, and a·unit + b·g = π^c takes up the error.
    let low = ring.with_precision(c.max(1));
    let inverse = inverse_of_unit(&low, &low.change_precision(unit, ring))?;
    let s = ring.change_precision(&low.mul(&low.change_precision(target, ring), &inverse), &low);
    let error = ring.div_pi(&ring.sub(target, &ring.mul(&s, unit)), c);
    Ok([ring.add(&s, &ring.mul(&error, &a)), ring.mul(&error, &b)])
}

/// A c < k, and a·unit + b·g = π^c with deg b < deg unit and deg a < deg g. Reversed, the unit is monic up to a constant.
fn short_cofactors(
    ring: &ChainRing,
    unit: &DensePoly,
    g: &DensePoly,
) -> Result<Option<(usize, [DensePoly; 2])>> {
    let (d, n) = (unit.degree(), g.degree().max(1));
    let (unit, g) = (unit.reversed(d + 1), g.reversed(n + 1));
    let reversed = Cofactors::new(ring, &unit, &g);
    let Some(c) = Some(reversed.least_constant()).filter(|&c| c < ring.precision()) else { return Ok(None) };
    let top = ring.uniformizer_power(c).shifted_up(d + n - 1);
    let [_, b] = reversed.of(&ring.uniformizer_power(c))?;
    let b = ring.remainder(&b.shifted_up(d + n - 1), &unit);
    let a = ring.quotient(&ring.sub(&top, &ring.mul(&b, &g)), &unit);
    Ok(Some((c, [a.reversed(n), b.reversed(d)])))
}
