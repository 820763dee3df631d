//! Lifts for any k, digit by digit, under the budget.
//!
//! A node is an h that divides f mod π^j. With f = g·h + r and n = min(j, k − j), h + π^j·δ divides
//! f mod π^(j+n) exactly when g·δ ≡ r/π^j mod (h, π^n), which is linear in δ.

use crate::error::Result;
use crate::factor::family::{Direction, DivisorFamily};
use crate::factor::hensel::Primary;
use crate::poly::{DensePoly, Echelon};
use crate::runtime;
use crate::runtime::{Budget, List, list};

const WHAT: &str = "the digit-by-digit search for lifts";

pub fn families(primary: &Primary, a: usize, budget: &mut Budget) -> Result<List<DivisorFamily>> {
    runtime::phase("searching for lifts");
    let (ring, k, field) = (&primary.ring, primary.ring.precision(), primary.ring.residue_field());
    let start = ring.pow(&primary.lifted_phi(), a);
    let (degree, weight) =
        (start.degree() as u64, (ring.width() * ring.width().ilog2().max(1) as usize) as u64);
    let node_cost =
        1 + (weight * degree * (degree * (8 + degree) + primary.poly.degree() as u64) / 64 + degree) / 5;
    budget.spend(node_cost, WHAT)?;
    let mut families = List::new();
    // Each entry is the nodes still to visit in one family of children, with their precision j.
    let mut pending = list![(DivisorFamily::affine(start, List::new()), 1u64, 1)];
    while let Some((siblings, left, j)) = pending.last_mut() {
        *left -= 1;
        let (h, j) = (siblings.nth(ring, (*left).into()), *j);
        if *left == 0 {
            pending.pop();
        }
        let (g, r) = ring.div_rem(&primary.poly, &h);
        let lower = ring.with_precision(j.min(k - j));
        Echelon::check_size(&lower, h.degree())?;
        let system = Echelon::of_multiplication(
            &lower,
            &lower.change_precision(&g, ring),
            &lower.change_precision(&h, ring),
        );
        let Some(delta) = system.solve(&lower.div_pi_from(&r, ring, j)) else { continue };
        let h = ring.add(&h, &ring.mul_pi_from(&delta, &lower, j));
        let free: List<_> =
            system.kernel().filter(|(_, s)| *s == lower.precision()).map(|(t, _)| t).collect();
        if 2 * j >= k {
            families.push(DivisorFamily::affine(h, Direction::of_kernel(ring, &system, &lower)));
        } else if free.is_empty() {
            families.push(converge(primary, h, node_cost, budget)?);
        } else {
            let children =
                ring.residue_size().to_u64().and_then(|q| q.checked_pow(free.len().try_into().ok()?));
            let children = children.ok_or_else(|| budget.exceeded(WHAT))?;
            budget.spend(children.saturating_mul(node_cost), WHAT)?;
            let direction = |t| Direction {
                step: ring.mul_pi_from(&field.change_precision(t, &lower), &field, j),
                len: 1,
                digits: 1,
            };
            pending.push((
                DivisorFamily::affine(h, free.into_iter().map(direction).collect()),
                children,
                j + 1,
            ));
        }
    }
    Ok(families)
}

/// With every elementary divisor below the precision reached, Newton's iteration finds a p-adic factor.
fn converge(
    primary: &Primary,
    mut h: DensePoly,
    node_cost: u64,
    budget: &mut Budget,
) -> Result<DivisorFamily> {
    let ring = &primary.ring;
    Echelon::check_size(ring, h.degree())?;
    loop {
        budget.spend(node_cost, WHAT)?;
        let (g, r) = ring.div_rem(&primary.poly, &h);
        let system = Echelon::of_multiplication(ring, &g, &h);
        if r.is_zero() {
            return Ok(DivisorFamily::affine(h, Direction::of_kernel(ring, &system, ring)));
        }
        h = ring.add(&h, &system.solve(&r).expect("r lies deeper than every elementary divisor"));
    }
}
