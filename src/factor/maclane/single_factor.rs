//! Single-factor lifting: from a lift G of f whose polygon has a vertex, to a divisor of f (Lemma 11).

use super::Search;
use super::node::Node;
use super::reciprocal::Reciprocal;
use super::residual::Side;
use super::valuation::Valuation;
use crate::error::{Result, fail};
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element};

/// Each round doubles an error that starts above 2^−64, and less than 2^64 of it is needed.
pub const ROUNDS: usize = 128;

/// The lift whose coordinates at a node have no free digits, at a precision with room for denominators.
struct Lift {
    ring: ChainRing,
    poly: DensePoly,
    /// π^denominator clears every denominator on the way.
    denominator: usize,
}

/// The polygon of the lift without free digits has a vertex at κ^i.
pub(super) fn at_vertex(node: &Node, i: usize, search: &mut Search) -> Result<DensePoly> {
    Lift::new(node).divisor(&node.ring, &node.mu, &node.key, i, search)
}

/// With free digits of residue c, the residual polynomial is ψ^n times something prime to it.
/// Then the key that lifts ψ has a vertex at n.
pub(super) fn on_side(
    node: &Node,
    side: &Side,
    c: &Element,
    (psi, n): &(DensePoly, usize),
    search: &mut Search,
) -> Result<DensePoly> {
    let mut lift = Lift::new(node);
    let reference = node.mu.monomial(side.slope.h).power(side.degree() as i64);
    lift.poly = lift.ring.add(&lift.poly, &node.mu.lift(&lift.ring, &node.ring, c, &reference));
    let (mu, key) = node.refined(side, psi);
    lift.divisor(&node.ring, &mu, &key, *n, search)
}

impl Lift {
    fn new(node: &Node) -> Self {
        // The cofactor has a value of at most H, so 1/g has one of at least −H. The second digit is for
        // the standard monomials, and each round divides by π^denominator twice.
        let denominator = (node.height() / node.mu.ramification) as usize + 2;
        let ring = node.ring.with_precision(node.ring.precision() + 2 * denominator + 2);
        let coefficients =
            node.coefficients.iter().map(|coefficient| node.mu.polynomial(&ring, &node.ring, coefficient));
        let poly = ring.substitute(
            coefficients.chain([ring.one()]).collect(),
            &ring.change_precision(&node.key, &node.ring),
        );
        Self { ring, poly, denominator }
    }

    /// Hensel's lemma for the valuation in which the term a·κ^n of G dominates. Start from h = κ^n
    /// and u ≈ 1/a; with G = g·h + r, repeat u ← u·(2 − g·u) and h ← h + r·u, both mod h.
    fn divisor(
        &self,
        from: &ChainRing,
        mu: &Valuation,
        key: &DensePoly,
        n: usize,
        search: &mut Search,
    ) -> Result<DensePoly> {
        let (ring, shift, key) = (&self.ring, self.denominator, self.ring.change_precision(key, from));
        let mut h = ring.pow(&key, n);
        let a = mu.coefficient(ring, from, ring.remainder(&ring.quotient(&self.poly, &h), &key));
        let mut inverse = Reciprocal::new(ring, from, mu, &a, shift);
        let words = self.poly.words().len() as u64;
        for _ in 0..ROUNDS {
            search.spend(1 + words * words.ilog2() as u64 / 256)?;
            let (g, r) = ring.div_rem(&self.poly, &h);
            if from.change_precision(&r, ring).is_zero() {
                return Ok(from.change_precision(&h, ring));
            }
            h = inverse.improve_factor(ring, h, &g, &r);
        }
        fail!(Internal, "a factor that the Newton polygon promised did not converge")
    }
}
