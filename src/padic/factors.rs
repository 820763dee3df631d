//! The factors of any f ≠ 0 over a local field.

use super::field::Completion;
use super::global::{Fraction, GlobalPoly};
use super::input::Input;
use super::integral::{Forest, Lifted};
use super::order;
use super::parts::{Parts, Slope, SquarefreePart};
use crate::error::Result;
use crate::factor::montes::{Invariants, Scope};
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::List;

/// It is primitive, with an exact power of π in front.
#[derive(Clone)]
pub struct Factor {
    pub poly: GlobalPoly,
    pub multiplicity: usize,
    /// For inexact input, the digits of π on which all lifts agree, as far as they are wanted.
    pub precision: Option<usize>,
    /// Whether it is so in every lift.
    pub is_irreducible: bool,
    /// This and the slope are there if all lifts agree.
    pub ramification: Option<usize>,
    pub slope: Option<Slope>,
    /// An α for which (p, α) is its prime ideal, if that was asked for.
    pub prime_ideal: Option<Fraction>,
}

pub struct Factorization {
    pub unit: Fraction,
    /// The digits of the unit, if the leading coefficient is inexact.
    pub unit_precision: Option<i64>,
    pub factors: List<Factor>,
    /// They are there if f is exact and defines an order.
    pub invariants: Option<Invariants>,
    /// Whether the leading coefficient may be 0. The factors then hold the integral roots only, and the unit is 1.
    pub is_degree_unknown: bool,
}

/// For a monic h with h(0) = π^v·u: its reverse divided by u, and v. It has v digits fewer.
pub(super) fn reciprocal(ring: &ChainRing, h: &DensePoly) -> (DensePoly, usize) {
    let v = ring.valuation(&h.coefficient(0));
    let inverse = ring.invert(&ring.div_pi(&h.coefficient(0), v)).expect("its valuation is 0");
    (ring.mul(&h.reversed(h.len()), &inverse), v)
}

/// The factors to at least so many digits, and to as many as their invariants take.
fn with_invariants(forest: &Forest, mut digits: usize, is_separable: bool) -> Result<(Lifted, Invariants)> {
    digits = forest.trees.iter().filter_map(|tree| tree.digits_for_invariants()).fold(digits, usize::max);
    loop {
        let lifted = forest.lift(digits)?;
        let mut trees = forest.trees.iter().zip(&lifted.leaves);
        let total = trees.try_fold(Invariants::TRIVIAL, |total, (tree, factors)| {
            Some(total.join(if is_separable {
                tree.invariants(&lifted.ring, factors)?
            } else {
                tree.inseparable_invariants()
            }))
        });
        match total {
            Some(total) => return Ok((lifted, total)),
            // In characteristic p, nothing bounds the different beforehand.
            None => digits *= 2,
        }
    }
}

/// The factors are sorted, and have the digits of the field's ring.
pub fn factor(field: &Completion, f: &Input, wants_prime_ideals: bool) -> Result<Factorization> {
    let (k, global) = (field.ring.precision(), &field.global);
    limits::check_poly(f.degree() as u128, field.ring.width())?;
    let Parts { parts, zeros, is_degree_unknown } = Parts::new(field, f, Scope::Factors)?;
    let is_order = if wants_prime_ideals {
        order::check(field, f, &parts).map(|()| true)
    } else {
        order::is_one(field, f, &parts)
    }?;
    let (mut sorted, mut invariants, mut leading) = (List::new(), None, 0);
    for SquarefreePart { forest, multiplicity, reversed, is_separable } in &parts {
        let wanted = k + reversed.unwrap_or(0);
        let lifted = match is_order {
            true => with_invariants(forest, wanted, *is_separable)
                .map(|(lifted, own)| (invariants = Some(own), lifted).1)?,
            false => forest.lift(forest.digits_for(wanted))?,
        };
        let mut prime_ideals =
            wants_prime_ideals.then(|| order::prime_ideals(field, forest)).transpose()?.into_iter().flatten();
        let ring = lifted.ring.clone();
        for piece in forest.pieces(lifted, wanted)? {
            let (degree, (g, v)) = (
                piece.poly.degree(),
                if reversed.is_some() { reciprocal(&ring, &piece.poly) } else { (piece.poly, 0) },
            );
            // The first digit of a reciprocal is known, since the valuation of h(0) is (Lemma L5).
            let precision = piece.precision.map(|digits| digits.saturating_sub(v).clamp(1, k));
            let low = ring.with_precision(precision.unwrap_or(k));
            let g = if low.precision() == ring.precision() { g } else { low.change_precision(&g, &ring) };
            let tail = if v > 0 { g.slice(0..degree) } else { g };
            let mut poly = field.lift(&tail, &low);
            if v > 0 {
                poly = poly.plus_shifted(field.uniformizer_power(v)?, degree)?;
            }
            leading += v * multiplicity;
            let slope = piece.slope.map(|slope| match slope {
                Slope::Finite(value) if reversed.is_some() => Slope::Finite(-value),
                _ => slope,
            });
            let (is_irreducible, ramification, prime_ideal) =
                (piece.is_irreducible, piece.ramification, prime_ideals.next());
            let key = (
                degree,
                v,
                if low.precision() == k { tail } else { field.ring.change_precision(&tail, &low) },
            );
            sorted.push((
                key,
                Factor {
                    poly,
                    multiplicity: *multiplicity,
                    precision,
                    is_irreducible,
                    ramification,
                    slope,
                    prime_ideal,
                },
            ));
        }
    }
    if zeros > 0 {
        let (poly, slope) = (field.lift(&field.ring.monomial(1), &field.ring), Some(Slope::Infinite));
        let x = Factor {
            poly,
            multiplicity: zeros,
            precision: Some(k),
            is_irreducible: true,
            ramification: Some(1),
            slope,
            prime_ideal: None,
        };
        sorted.push(((1, 0, field.ring.monomial(1)), x));
    }
    let rest = |g: &Factor| (g.ramification, g.multiplicity, g.slope, g.precision);
    sorted.sort_stably_by(|a, b| a.0.cmp(&b.0).then_with(|| rest(&a.1).cmp(&rest(&b.1))));
    let mut unit = Fraction { numerator: f.lift.numerator.lead(), divisor: f.lift.divisor.clone() };
    if is_degree_unknown {
        unit = global.integer(1u32).into();
    } else if leading > 0 {
        unit = global.fraction_product(&unit, &global.inverse(&field.uniformizer_power(leading)?)?)?;
    }
    Ok(Factorization {
        unit: global.in_lowest_terms(unit)?,
        unit_precision: f.known(f.degree()).filter(|_| !is_degree_unknown).map(|n| n - leading as i64),
        factors: sorted.into_iter().map(|(_, factor)| factor).collect(),
        invariants,
        is_degree_unknown,
    })
}

/// Whether every lift of f is irreducible, or none is. `None` if that is not known.
pub fn is_irreducible(field: &Completion, f: &Input) -> Result<Option<bool>> {
    let Factorization { factors, is_degree_unknown, .. } = factor(&field.with_digits(1)?, f, false)?;
    Ok(match &factors[..] {
        [_, _, ..] | [Factor { multiplicity: 2.., .. }] => Some(false),
        _ if is_degree_unknown => None,
        [] => Some(false),
        [only] => only.is_irreducible.then_some(true),
    })
}

/// The parts of f, with a record of their trees.
pub fn explain<'a>(field: &'a Completion, f: &'a Input) -> Result<List<SquarefreePart<'a>>> {
    f.check_exact("their trees")?;
    Ok(Parts::new(field, f, Scope::Explanation)?.parts)
}
