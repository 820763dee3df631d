//! Hensel's steps as a textbook takes them, one digit at a time. They are for people, and [`super::classes`] does not use them.
//!
//! For a root r mod π^j with j ≥ 1, f(r + t·π^j) ≡ f(r) + t·π^j·f′(r) mod π^(j+1). So r has one lift if f′(r) is a unit,
//! and otherwise all or none.

use super::{Class, within};
use crate::factor::finite_field;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element};
use crate::runtime::List;

/// The most steps in all, the most that follow from one, and the digits of a simple root that are found one by one.
const STEPS: usize = 100;
const CHILDREN: usize = 12;
const SINGLE_DIGITS: usize = 8;

/// What becomes of a root modulo π^digits.
pub struct Step {
    /// The branchings above it.
    pub depth: usize,
    pub root: Class,
    pub fate: Fate,
}

pub enum Fate {
    /// All that are congruent to it are roots mod π^k.
    Solves,
    /// t ≡ −(f(r)/π^j)/f′(r) is its next digit. It has f(r) mod π^(j+1), f′(r) mod π and t.
    Lifts([Element; 3]),
    /// It goes on in that way, up to this root mod π^k.
    Converges(Element),
    /// f′(r) ≡ 0 mod π, and f(r) ≡ 0 mod π^(j+1).
    Branches,
    /// f′(r) ≡ 0 mod π, and f(r) mod π^(j+1) is this, and not 0.
    Dies(Element),
}

pub struct Steps {
    /// The number of roots mod π. `None` if every residue is one.
    pub residue_roots: Option<usize>,
    /// Depth first.
    pub steps: List<Step>,
    /// Whether some roots were not followed.
    pub is_abridged: bool,
}

pub fn steps(ring: &ChainRing, f: &DensePoly) -> Steps {
    let (field, derivative) = (ring.residue_field(), ring.derivative(f));
    let some_digits = || {
        (0..CHILDREN)
            .take_while(|&t| *field.residue_size() > t.into())
            .map(|t| field.unrank(&t.into(), 1).coefficient(0))
    };
    let residue = Some(field.change_precision(f, ring)).filter(|residue| !residue.is_zero());
    let roots = residue
        .as_ref()
        .map_or_else(|| some_digits().collect(), |residue| finite_field::roots(&field, residue));
    let has_many_digits = *field.residue_size() > CHILDREN.into();
    let mut found = Steps {
        residue_roots: residue.as_ref().map(|_| roots.len()),
        steps: List::new(),
        is_abridged: roots.len() > CHILDREN || residue.is_none() && has_many_digits,
    };
    let first = |r: &Element| (0, Class { centre: ring.change_precision(r, &field), digits: 1 });
    let mut pending: List<_> = roots.iter().take(CHILDREN).rev().map(first).collect();
    while let Some((depth, root)) = (found.steps.len() < STEPS).then(|| pending.pop()).flatten() {
        let (r, j) = (&root.centre, root.digits);
        let child = |t: &Element| Class {
            centre: ring.elements().add(r, &ring.mul_pi_from(t, &field, j)),
            digits: j + 1,
        };
        let (value, slope) =
            (ring.evaluate(f, r), field.change_precision(&ring.evaluate(&derivative, r), ring));
        let fate = if ring.taylor_shift(f, r, j).is_zero() {
            Fate::Solves
        } else if let Some(inverse) = field.invert(&slope) {
            if j < SINGLE_DIGITS {
                let t = field
                    .elements()
                    .neg(&field.elements().mul(&field.div_pi_from(&value, ring, j), &inverse));
                pending.push((depth, child(&t)));
                let [slope, t] = [&slope, &t].map(|c| ring.change_precision(c, &field));
                Fate::Lifts([ring.low_digits(&value, j + 1), slope, t])
            } else {
                Fate::Converges(within(ring, f, &root).remove(0).centre)
            }
        } else if ring.valuation(&value) > j {
            pending
                .extend(some_digits().map(|t| (depth + 1, child(&t))).collect::<List<_>>().into_iter().rev());
            found.is_abridged |= has_many_digits;
            Fate::Branches
        } else {
            Fate::Dies(ring.low_digits(&value, j + 1))
        };
        found.steps.push(Step { depth, root, fate });
    }
    found.is_abridged |= !pending.is_empty();
    found
}
