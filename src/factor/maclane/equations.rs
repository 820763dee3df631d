//! A factor as the solution of equations, where the tree of the search is too wide (Theorem 20).
//!
//! The children of a node may be as many as the residue field is large, while only the roots of some polynomial lead
//! on. So the digits of a factor become unknowns, and [`crate::factor::system`] solves for them.

use std::collections::BTreeMap;

use super::node::{Node, Opening};
use super::valuation::Coefficient;
use super::{Search, WHAT};
use crate::error::Result;
use crate::factor::galois::RootRing;
use crate::factor::hensel::{Primary, Primitive};
use crate::factor::rules::Rule;
use crate::factor::system::{self, Polynomial, UNKNOWNS};
use crate::poly::{DensePoly, Echelon};
use crate::runtime::{Budget, List, list};

/// A proper monic divisor if there is one. It fails as if over the budget where it can prove neither.
pub fn find_divisor(primary: &Primary, budget: &mut Budget) -> Result<Option<DensePoly>> {
    let (base, d) = (&primary.ring, primary.phi.degree() as u64);
    if d == 1 {
        return over_root_ring(primary, budget);
    }
    // Over R[ξ] an unknown is one element, and not d of them. The price is that of the norm.
    budget.spend(
        (primary.poly.degree() as u64).pow(2).saturating_mul(primary.poly.words().len() as u64) / 512,
        WHAT,
    )?;
    let RootRing { ring, xi } = RootRing::new(primary)?;
    let phi = ring.residue_field().change_precision(&ring.linear(&xi), &ring);
    let whole = Primitive { content: 0, poly: primary.poly.widened(ring.layout()), ring: ring.clone() };
    let Some(h) = over_root_ring(&whole.primaries(list![(phi, primary.exponent)]).1[0], budget)? else {
        return Ok(None);
    };
    let powers =
        std::iter::successors(Some(ring.one()), |power| Some(ring.remainder(&power.shifted_up(1), &h)));
    let vectors = powers.take(d as usize * h.degree() + 1).map(|power| power.regrouped(base.layout()));
    Ok(Some(Echelon::minimal_polynomial(base, vectors.collect())))
}

/// For deg φ = 1.
fn over_root_ring(primary: &Primary, budget: &mut Budget) -> Result<Option<DensePoly>> {
    let search = &mut Search::new(primary, budget);
    let mut node = Node::root(search)?;
    // The unknowns are fewest at the last node that stands for every reducible lift.
    let slope = loop {
        let sides = match node.open(search)? {
            Opening::Divisor(divisor) => return Ok(Some(divisor)),
            Opening::Sides(sides) => sides,
        };
        let Some(lowest) = sides.first() else { return Ok(None) };
        match lowest.only_child().filter(|_| sides.len() == 1) {
            Some(psi) => node = node.child(lowest, psi, search)?,
            None => break lowest.slope,
        }
    };
    Rule::Equations.fires();
    let (ring, mu, mut is_proved) = (&node.ring, &node.mu, true);
    for length in 1..=node.length() / 2 {
        // h = κ^length + Σ y·π^s·B·κ^i, with the least s that keeps the term on or above the side.
        let term = |(i, index): (usize, usize)| {
            let lacking = (length - i) as i64 * slope.h - slope.e as i64 * mu.monomial_values[index];
            let s = (lacking as usize).div_ceil(slope.e * mu.ramification as usize);
            let mut coordinates = list![ring.zero(); mu.monomial_values.len()];
            coordinates[index] = ring.mul_pi(&ring.one(), s.min(ring.precision()));
            let monomial = mu.polynomial(ring, ring, &Coefficient { coordinates, value: None });
            ring.mul(&monomial, &ring.pow(&node.key, i))
        };
        let places = (0..length).flat_map(|i| (0..mu.monomial_values.len()).map(move |index| (i, index)));
        let (centre, terms) = (ring.pow(&node.key, length), places.map(term).collect::<List<_>>());
        if terms.len() > UNKNOWNS {
            return Err(search.budget.exceeded(WHAT));
        }
        let equations = remainder(primary, &centre, &terms, search.budget)?;
        let h = [(0, centre)].into_iter().chain((0..).map(system::unknown).zip(terms)).collect();
        match system::solve(ring, equations, h, search.budget)? {
            system::Outcome::Solution(h) => return Ok(Some(h)),
            system::Outcome::None => {}
            system::Outcome::Undecided => is_proved = false,
        }
    }
    if is_proved { Ok(None) } else { Err(search.budget.exceeded(WHAT)) }
}

/// f modulo h = centre + Σ y_v·terms\[v\]. With f = Q·h + r, the coefficients of y^α in Q and r are the quotient and the
/// remainder of −Σ terms\[v\]·Q_(α − v) by the centre. So the degrees of the Q_α fall, and they end.
fn remainder(
    primary: &Primary,
    centre: &DensePoly,
    terms: &[DensePoly],
    budget: &mut Budget,
) -> Result<Polynomial> {
    let (ring, mut found) = (&primary.ring, Polynomial::new());
    let mut dividends = BTreeMap::from([(0, primary.poly.clone())]);
    while let Some((monomial, dividend)) = dividends.pop_first() {
        budget.spend(system::price(ring, dividend.len() * centre.len()) * terms.len() as u64, WHAT)?;
        let (quotient, rest) = ring.div_rem(&dividend, centre);
        found.extend((!rest.is_zero()).then_some((monomial, rest)));
        for (v, product) in terms.iter().map(|term| ring.mul(term, &quotient)).enumerate() {
            if !product.is_zero() {
                let sum = dividends.entry(monomial + system::unknown(v)).or_insert_with(|| ring.zero());
                *sum = ring.sub(sum, &product);
            }
        }
    }
    Ok(found)
}
