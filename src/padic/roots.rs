//! The roots of any f ≠ 0 in a local field.

use super::factors::reciprocal;
use super::field::Completion;
use super::global::Fraction;
use super::input::Input;
use super::parts::{Parts, SquarefreePart};
use crate::error::Result;
use crate::factor::montes::{Scope, Undecided, ceiling, floor};
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::List;

/// One that every lift has.
#[derive(Clone)]
pub struct Root {
    pub value: Fraction,
    pub multiplicity: usize,
    /// For inexact input, the power of π modulo which all lifts agree on it, as far as that is wanted.
    pub precision: Option<i64>,
}

/// centre + π^precision·O. In it, a lift may have roots that are not listed. It has at most `most` there in all.
#[derive(Clone)]
pub struct Disc {
    pub centre: Fraction,
    pub precision: i64,
    pub most: usize,
}

pub struct Roots {
    /// They ascend by the power of π in their denominator, and then by their digits.
    pub roots: List<Root>,
    pub undecided: List<Disc>,
    /// Whether the leading coefficient may be 0, so that only the integral roots are there.
    pub is_degree_unknown: bool,
}

/// The root of a monic linear h or of its reverse, as π^j times it, and j.
fn root_of(ring: &ChainRing, h: DensePoly, is_reversed: bool) -> (DensePoly, usize) {
    let (g, j) = if is_reversed { reciprocal(ring, &h) } else { (h, 0) };
    (ring.neg(&g.coefficient(0)), j)
}

pub fn roots(field: &Completion, f: &Input) -> Result<Roots> {
    limits::check_poly(f.degree() as u128, field.ring.width())?;
    let Parts { parts, zeros, is_degree_unknown } = Parts::new(field, f, Scope::Roots)?;
    let (k, mut sorted, mut undecided) = (field.ring.precision(), List::new(), List::new());
    for SquarefreePart { forest, multiplicity, reversed, .. } in &parts {
        // The inverse of π^j·u loses j digits to the division by π^j, and π^j times it needs j more than k.
        let wanted = k + 2 * reversed.unwrap_or(0);
        let lifted = forest.lift(forest.digits_for(wanted))?;
        let ring = lifted.ring.clone();
        for piece in forest.pieces(lifted, wanted)? {
            if let Some((from, roots)) =
                piece.undecided.filter(|(_, roots)| !piece.is_irreducible && roots.key.degree() == 1)
            {
                let most = match (roots.key.coefficient(0).is_zero(), reversed) {
                    (true, Some(_)) => f.degree() - roots.inner,
                    (true, None) => zeros + roots.inner + piece.poly.degree(),
                    (false, _) => piece.poly.degree(),
                };
                undecided.extend(disc(field, &from, &roots, reversed.is_some(), most)?);
            } else if piece.poly.degree() == 1 {
                let (a, j) = root_of(&ring, piece.poly, reversed.is_some());
                let relative = piece.precision.map(|digits| digits.saturating_sub(j).clamp(1, k + j));
                let (low, precision) = (
                    ring.with_precision(relative.unwrap_or(k + j)),
                    relative.map(|digits| digits as i64 - j as i64),
                );
                let a = low.change_precision(&a, &ring);
                let value = field.quotient(&a, &low, j, precision.unwrap_or(k as i64))?;
                let key = (j, ring.with_precision(k + j).change_precision(&a, &low), *multiplicity);
                sorted.push((key, Root { value, multiplicity: *multiplicity, precision }));
            }
        }
    }
    if zeros > 0 {
        let zero =
            Root { value: field.global.integer(0u32).into(), multiplicity: zeros, precision: Some(k as i64) };
        sorted.push(((0, field.ring.zero(), zeros), zero));
    }
    sorted.sort_stably_by(|a, b| a.0.cmp(&b.0));
    Ok(Roots { roots: sorted.into_iter().map(|(_, root)| root).collect(), undecided, is_degree_unknown })
}

/// The elements of the field at which a linear key can have the value that it has at these roots, if there are any.
fn disc(
    field: &Completion,
    ring: &ChainRing,
    roots: &Undecided,
    is_reversed: bool,
    most: usize,
) -> Result<Option<Disc>> {
    let least = ceiling(roots.least);
    if roots.greatest.is_some_and(|greatest| floor(greatest) < least) {
        return Ok(None);
    }
    if let (true, Some(greatest)) = (is_reversed, roots.greatest) {
        return Ok(Some(Disc {
            centre: field.global.integer(0u32).into(),
            precision: -(floor(greatest) as i64),
            most,
        }));
    }
    let wide = field.at_precision(least, 1)?;
    let (a, j) = root_of(&wide, wide.change_precision(&roots.key, ring), is_reversed);
    let precision = least as i64 - 2 * j as i64;
    Ok(Some(Disc { centre: field.quotient(&a, &wide, j, precision)?, precision, most }))
}
