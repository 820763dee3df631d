//! The self-dual ideals of a primary component that is its own reverse (Lemma I6).
//!
//! The ideal at the depth k − i of the tree is (I : π^i). If I is self-dual, π^i times it is orthogonal to itself, and its
//! degree and that at the depth i + 1 add up to e. Most of the first condition is linear, and is solved and not searched.

use super::above::{Above, Component, Coset};
use super::primary::Cells;
use super::search::{Child, Tree, Visit};
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::family::Direction;
use crate::factor::rules::Rule;
use crate::modulo::Staircase;
use crate::poly::{DensePoly, Echelon, Modulus};
use crate::runtime::{self, Budget, List};

const WHAT: &str = "the search for self-dual ideals";

pub struct SelfDual {
    tree: Tree,
    /// Each is a run of members of a coset, from this one on.
    cells: Cells<Child>,
}

/// The pairing of g and h is g times the reverse of h. It is 0 exactly when the codes that they generate are orthogonal.
struct Pairing<'a> {
    component: &'a Component,
    modulus: Modulus,
}

impl<'a> Pairing<'a> {
    fn new(component: &'a Component) -> Self {
        Self { component, modulus: Modulus::new(&component.ring, component.poly.clone()) }
    }

    /// That of π^v·g and h.
    fn of(&self, v: usize, g: &DensePoly, h: &DensePoly) -> DensePoly {
        let (ring, modulus) = (&self.component.ring, &self.modulus);
        ring.mul_pi(&modulus.mul(&modulus.reduce(g), &modulus.reduce(h).reversed(modulus.degree())), v)
    }

    /// For the ideals at this depth, the power of π by which their pairings are multiplied in I.
    fn scale(&self, depth: usize) -> usize {
        2 * (self.component.ring.precision() - depth)
    }

    /// Whether the pairing of two t is 0 there, so that the whole condition is linear.
    fn is_linear(&self, depth: usize) -> bool {
        self.scale(depth) + 2 >= self.component.ring.precision()
    }

    fn is_orthogonal(&self, ideal: &Staircase, depth: usize) -> bool {
        self.is_linear(depth) || self.of(self.scale(depth), &ideal.0[0].1, &ideal.0[0].1).is_zero()
    }

    /// The children of this degree that meet the linear conditions, for a parent at this depth.
    fn coset(&self, above: &Above, depth: usize, degree: usize) -> Option<Coset> {
        let (ring, scale, mut coset) = (&self.component.ring, self.scale(depth + 1), above.coset(degree));
        for (v, step) in coset.below.0.clone().iter().filter(|(v, _)| scale + v + 1 < ring.precision()) {
            let image = |t: &DensePoly| self.of(scale + v + 1, t, step);
            let value = image(&ring.add(&coset.top, &coset.base));
            coset = self.solved(coset, &value, &image)?;
        }
        if scale < ring.precision() && self.is_linear(depth + 1) {
            let first = ring.add(&coset.top, &coset.base);
            let image = |t: &DensePoly| ring.add(&self.of(scale, &first, t), &self.of(scale, t, &first));
            coset = self.solved(coset, &self.of(scale, &first, &first), &image)?;
        }
        Some(coset)
    }

    /// The members whose step t from the base has value + image(t) = 0. Both terms are multiples of π^(k−1).
    fn solved(
        &self,
        coset: Coset,
        value: &DensePoly,
        image: &dyn Fn(&DensePoly) -> DensePoly,
    ) -> Option<Coset> {
        Rule::Orthogonality.fires();
        let (ring, field) = (&self.component.ring, self.component.ring.residue_field());
        let digit = |g: &DensePoly| field.div_pi_from(g, ring, ring.precision() - 1);
        let steps: List<_> =
            coset.directions.iter().flat_map(|own| (0..own.len).map(|i| own.step.shifted_up(i))).collect();
        let system = Echelon::new(&field, steps.iter().map(|step| digit(&image(step))).collect());
        let combination = |t: &DensePoly| {
            let terms =
                t.support().map(|i| ring.mul(&ring.change_precision(&t.coefficient(i), &field), &steps[i]));
            terms.fold(ring.zero(), |a, b| ring.add(&a, &b))
        };
        let base = ring.sub(&coset.base, &combination(&system.solve(&digit(value))?));
        let directions =
            system.kernel().map(|(t, _)| Direction { step: combination(t), len: 1, digits: 1 }).collect();
        Some(Coset { base, directions, ..coset })
    }
}

impl SelfDual {
    pub fn new(component: &Component, budget: &mut Budget) -> Result<Self> {
        runtime::phase("searching for self-dual ideals");
        let (ring, pairing, mut cells) = (&component.ring, Pairing::new(component), Cells::new());
        let (k, e, words) = (ring.precision(), component.exponent, component.poly.words().len() as u64);
        let mut visit = |&Visit { node, depth, ref above, .. }: &Visit, budget: &mut Budget| {
            // The degree at the depth k − depth, if the walk has been there.
            let partner =
                (2 * depth).checked_sub(k).map(|v| above.below.degree_at(v) / component.phi.degree());
            let is_allowed = |&a: &usize| {
                partner.map_or(2 * a == e || 2 * a < e && 2 * depth + 1 < k, |other| a + other == e)
            };
            let mut further = List::new();
            for degree in above.degrees().filter(is_allowed) {
                let (unknowns, steps) = (above.dimension(degree) as u64, above.below.0.len());
                let conditions = steps.min(k.saturating_sub(pairing.scale(depth + 1))) as u64;
                budget.spend(
                    component.steps_per_visit(1)
                        + conditions
                            * unknowns
                            * (component.steps_per_visit(1) + unknowns * (16 + words) / 4096),
                    WHAT,
                )?;
                let Some(coset) = pairing.coset(above, depth, degree) else { continue };
                let (first, count) = (Child { parent: node, degree, number: 0 }, coset.count(ring));
                if depth + 1 < k {
                    further.push((degree, coset));
                } else if pairing.is_linear(k) {
                    cells.push(first, &count);
                } else {
                    let count = count.to_u64().unwrap_or(u64::MAX);
                    budget.spend(
                        count.saturating_mul(component.steps_per_visit(1) * (2 + unknowns / 4)),
                        WHAT,
                    )?;
                    for number in
                        (0..count).filter(|&number| pairing.is_orthogonal(&coset.nth(ring, number.into()), k))
                    {
                        cells.push(Child { number, ..first }, &Natural::ONE);
                    }
                }
            }
            Ok(further)
        };
        let tree =
            Tree::walk(component, budget, &|ideal, depth| pairing.is_orthogonal(ideal, depth), &mut visit)?;
        Ok(Self { tree, cells })
    }

    pub fn count(&self) -> Natural {
        self.cells.count()
    }

    pub fn nth(&self, component: &Component, index: Natural) -> Staircase {
        let ((first, index), pairing) = (self.cells.find(index), Pairing::new(component));
        let coset = |above: &Above, depth, degree| {
            pairing.coset(above, depth, degree).expect("the search has been here")
        };
        let (below, depth) = self.tree.ideal(component, first.parent, &coset);
        coset(&Above::new(component, below), depth, first.degree)
            .nth(&component.ring, index + first.number)
            .within(&component.ring)
    }
}
