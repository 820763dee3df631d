//! All roots over a chain ring, as residue classes.
//!
//! This is Root-Find (Berthomieu, Lecerf and Quintin): a simple root mod π lifts uniquely, and at a
//! multiple root r the search goes on with f(r + π·x). Here it also halves the precision at each
//! such root, so that the recursion is only logarithmically deep.

pub mod least;
pub mod radicals;
mod simple;
pub mod steps;

use std::collections::BTreeMap;

use crate::factor::hensel::Primitive;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element};
use crate::runtime;
use crate::runtime::{List, list};

/// centre + π^digits·R. The centre's digits from there on are 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    pub centre: Element,
    pub digits: usize,
}

/// Disjoint classes that hold all roots. On each, f(centre + π^digits·t) is the zero polynomial in t.
pub fn classes(ring: &ChainRing, f: &DensePoly) -> List<Class> {
    let m = Some(f.deflation()).filter(|&m| m > 2).unwrap_or(1);
    on_primitive(ring, &f.deflated(m), |primitive| {
        let (ring, field) = (&primitive.ring, primitive.ring.residue_field());
        let f = simple::Inflated { ring, g: &primitive.poly, m };
        let (simple, multiple) = f.residue_roots();
        let lifted = f.lift(simple).into_iter().map(|centre| Class { centre, digits: ring.precision() });
        let mut classes: List<_> = lifted.collect();
        if !multiple.is_empty() {
            let f = f.expanded();
            let inside = |root: &Element| {
                within(ring, &f, &Class { centre: ring.change_precision(root, &field), digits: 1 })
            };
            classes.extend(runtime::map(f.words().len(), &multiple, &inside).into_iter().flatten());
        }
        classes
    })
}

/// The classes of roots inside one class of at least one digit.
pub fn within(ring: &ChainRing, f: &DensePoly, class: &Class) -> List<Class> {
    refine(ring, f, class, |ring, g| {
        on_primitive(ring, g, |primitive| {
            let (ring, g) = (&primitive.ring, &primitive.poly);
            if ring.precision() <= 2 || primitive.residue().degree() <= 1 {
                return classes(ring, g);
            }
            let half = ring.with_precision(ring.precision().div_ceil(2));
            let coarse = classes(&half, &half.change_precision(g, ring));
            coarse
                .iter()
                .flat_map(|class| refine(ring, g, &class.at_precision_of(ring, &half), classes))
                .collect()
        })
    })
}

/// Solves f(centre + π^digits·t) for t with `solve`, and returns the classes of x.
fn refine(
    ring: &ChainRing,
    f: &DensePoly,
    class: &Class,
    solve: impl Fn(&ChainRing, &DensePoly) -> List<Class>,
) -> List<Class> {
    let inner = solve(ring, &ring.taylor_shift(f, &class.centre, class.digits));
    let outer = |t: Class| {
        let (member, digits) = (
            ring.elements().add(&class.centre, &ring.mul_pi(&t.centre, class.digits)),
            class.digits + t.digits,
        );
        // Only in a ramified ring can the sum have digits past those.
        Class {
            centre: if ring.valuation_of_p() > Some(1) { ring.low_digits(&member, digits) } else { member },
            digits,
        }
    };
    inner.into_iter().map(outer).collect()
}

fn on_primitive(ring: &ChainRing, f: &DensePoly, solve: impl Fn(&Primitive) -> List<Class>) -> List<Class> {
    runtime::tick(1000);
    match Primitive::of(ring, f) {
        None => list![Class { centre: ring.elements().zero(), digits: 0 }],
        Some(primitive) => {
            solve(&primitive).iter().map(|class| class.at_precision_of(ring, &primitive.ring)).collect()
        }
    }
}

impl Class {
    fn at_precision_of(&self, ring: &ChainRing, from: &ChainRing) -> Self {
        Self { centre: ring.change_precision(&self.centre, from), digits: self.digits }
    }
}

/// The unique description of the roots that f shares with the others: no q of these classes make up a larger one.
/// Sorted by centre.
pub fn maximal_classes(ring: &ChainRing, f: &DensePoly, others: &[DensePoly]) -> List<Class> {
    let inside = |g, class: &Class| if class.digits == 0 { classes(ring, g) } else { within(ring, g, class) };
    let mut classes = others
        .iter()
        .fold(classes(ring, f), |all, g| all.iter().flat_map(|class| inside(g, class)).collect());
    if let Some(q) = ring.residue_size().to_usize().filter(|&q| q <= classes.len()) {
        let mut by_digits: BTreeMap<usize, List<Element>> = BTreeMap::new();
        classes.drain(..).for_each(|class| by_digits.entry(class.digits).or_default().push(class.centre));
        while let Some((digits, centres)) = by_digits.pop_last() {
            let mut siblings: BTreeMap<Element, List<Element>> = BTreeMap::new();
            for centre in centres {
                siblings.entry(ring.low_digits(&centre, digits.saturating_sub(1))).or_default().push(centre);
            }
            for (parent, centres) in siblings {
                if centres.len() == q {
                    by_digits.entry(digits - 1).or_default().push(parent);
                } else {
                    classes.extend(centres.into_iter().map(|centre| Class { centre, digits }));
                }
            }
        }
    }
    classes.sort_unstable();
    classes
}
