//! The lifts of one factor mod π.

use super::primary_lifts::{Lifter, PrimaryLifts};
use crate::arith::Natural;
use crate::error::{ErrorKind, Result};
use crate::factor::family::{Direction, DivisorFamily};
use crate::factor::finite_field;
use crate::factor::hensel::{Primitive, lift_factors};
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime;
use crate::runtime::{Budget, List, list};

/// The monic h ≡ g mod π that divide f. Each is a product of one member of each part, to which
/// anything may be added in the top digits that the content of f hides.
pub struct ResidueLifts {
    ring: ChainRing,
    pub parts: List<PrimaryLifts>,
    pub count: Natural,
}

impl ResidueLifts {
    /// `g` is monic, over the residue field.
    pub fn new(ring: &ChainRing, f: &DensePoly, g: &DensePoly, budget: &mut Budget) -> Result<Self> {
        let (content, parts) = match Primitive::of(ring, f) {
            Some(primitive) => (primitive.content, Self::parts(&primitive, g, budget)?),
            None => {
                let free = Direction::top_digits(ring, ring.precision() - 1, g.degree());
                let family =
                    DivisorFamily::affine(ring.change_precision(g, &ring.residue_field()), list![free]);
                (0, list![PrimaryLifts::from_families(ring, g.clone(), list![family])])
            }
        };
        let hidden = ring.residue_power(content * g.degree());
        let count = Natural::product(parts.iter().map(|part| &part.count).chain([&hidden]));
        Ok(Self { ring: ring.clone(), parts, count })
    }

    /// Only the irreducibles that g shares with f/g need a primary component. The rest of g lifts uniquely.
    fn parts(f: &Primitive, g: &DensePoly, budget: &mut Budget) -> Result<List<PrimaryLifts>> {
        let (ring, field, residue) = (&f.ring, f.ring.residue_field(), f.residue());
        let none = || Ok(list![PrimaryLifts::from_families(ring, g.clone(), List::new())]);
        let Some(mut cofactor) = field.exact_quotient(&residue, g) else { return none() };
        runtime::phase("factoring modulo p");
        let (mut rest, mut shared, mut wanted) = (g.clone(), List::new(), List::new());
        for (phi, _) in finite_field::factor(&field, &field.gcd(g, &cofactor)) {
            let (a, b);
            (a, rest) = field.remove_factor(&rest, &phi, usize::MAX);
            (b, cofactor) = field.remove_factor(&cofactor, &phi, usize::MAX);
            shared.push((phi, a + b));
            wanted.push(a);
        }
        let (coprime, primaries) = f.primaries(shared);
        let mut parts = List::new();
        if rest.degree() > 0 || primaries.is_empty() {
            let lift = if rest.is_one() {
                ring.one()
            } else {
                lift_factors(ring, &coprime, list![rest.clone()]).1.remove(0)
            };
            parts.push(PrimaryLifts::from_families(
                ring,
                rest,
                list![DivisorFamily::affine(lift, List::new())],
            ));
        }
        // A primary component without lifts settles the count, even if another is over budget.
        let mut failure = None;
        for (primary, a) in primaries.iter().zip(wanted) {
            match Lifter::new(primary).lifts(a, budget) {
                Ok(part) if part.is_empty() => return none(),
                Ok(part) => parts.push(part),
                Err(error) if error.kind() == ErrorKind::Budget => failure = Some(error),
                Err(error) => return Err(error),
            }
        }
        failure.map_or(Ok(parts), Err)
    }

    pub fn nth(&self, mut index: Natural, budget: &mut Budget) -> Result<DensePoly> {
        let factors: List<_> = self
            .parts
            .iter()
            .map(|part| part.nth(index.take_digit(&part.count), budget))
            .collect::<Result<_>>()?;
        let lower = self.parts[0].ring();
        Ok(with_hidden_digits(&self.ring, lower, &lower.product_of(&factors), index))
    }
}

/// The monic lift of h from `lower` to `ring` with this number.
pub(super) fn with_hidden_digits(
    ring: &ChainRing,
    lower: &ChainRing,
    h: &DensePoly,
    mut index: Natural,
) -> DensePoly {
    let hidden = Direction::top_digits(ring, ring.precision() - lower.precision(), h.degree());
    ring.add(&ring.change_precision(h, lower), &hidden.take(ring, &mut index))
}
