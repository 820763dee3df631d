//! A primary component ≡ φ², at any precision: its factorizations are the pairs {h, f/h} (Lemma C5).
//!
//! In R\[ξ\] with φ(ξ) = 0, f has a factor x² − s·x + c ≡ (x − ξ)². Its roots ρ match the h, and s − ρ belongs to f/h.

use super::Factorable;
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::galois::RootRing;
use crate::factor::hensel::{Primary, lift_factor};
use crate::factor::roots::{self, Class};
use crate::factor::{Powers, primary};
use crate::ring::{ChainRing, Element};
use crate::runtime::{Budget, List, list};

struct Pairs {
    primary: Primary,
    roots: RootRing,
    /// One class of each pair that ρ ↦ s − ρ swaps, and each class that it keeps.
    classes: List<(Class, Orbits)>,
}

/// One t from each orbit on a ring, which is a sum of groups Z/n: of t ↦ u − t, or if there is no u, of nothing.
struct Orbits {
    ring: Option<ChainRing>,
    u: Option<List<Natural>>,
    count: Natural,
}

pub(super) fn pairs(primary: &Primary, budget: &mut Budget) -> Result<Box<dyn Factorable>> {
    if primary::find_divisor(primary, budget)?.divisor.is_none() {
        return Ok(Box::new(list![(primary.poly.clone(), 1)]));
    }
    let root_ring = RootRing::new(primary)?;
    let (ring, field) = (&root_ring.ring, root_ring.ring.residue_field());
    let square = field.pow(&field.linear(&field.change_precision(&root_ring.xi, ring)), 2);
    let quadratic = lift_factor(ring, &primary.poly.widened(ring.layout()), &square).0;
    let sum = ring.elements().neg(&quadratic.coefficient(1));
    // The maximal classes are unique, so the involution permutes them.
    let with_orbits = |class: Class| {
        let mirror = ring.elements().sub(&sum, &class.centre);
        let order = class.centre.cmp(&ring.low_digits(&mirror, class.digits));
        let free =
            (class.digits < ring.precision()).then(|| ring.with_precision(ring.precision() - class.digits));
        let u =
            free.as_ref().filter(|_| order.is_eq()).map(|free| free.div_pi_from(&mirror, ring, class.digits));
        order.is_le().then(|| (class, Orbits::new(free, u)))
    };
    let classes = roots::maximal_classes(ring, &quadratic, &[]).into_iter().filter_map(with_orbits).collect();
    Ok(Box::new(Pairs { primary: primary.clone(), roots: root_ring, classes }))
}

/// For t ↦ u − t on Z/n: its fixed points, and the two runs (start, length) of the t that are below their image.
fn reflection(n: &Natural, u: &Natural) -> (List<Natural>, [(Natural, Natural); 2]) {
    let fixed =
        [u.clone(), u + n].into_iter().filter(|twice| !twice.bit(0)).map(|twice| twice >> 1).collect();
    (fixed, [(Natural::ZERO, (u + 1) >> 1), (u + 1, (n - u - 1) >> 1)])
}

impl Orbits {
    fn new(ring: Option<ChainRing>, u: Option<Element>) -> Self {
        let u = ring.as_ref().zip(u).map(|(ring, u)| ring.cyclic_coordinates(&u));
        // By Burnside, the count is the mean of the points and the fixed points.
        let count = ring.as_ref().map_or(Natural::ONE, |ring| {
            let all = Natural::product(ring.orders());
            let Some(u) = &u else { return all };
            (all + Natural::product(
                ring.orders().zip(u).map(|(n, u)| Natural::from(reflection(n, u).0.len())),
            )) >> 1
        });
        Self { ring, u, count }
    }

    /// The first coordinate that is not fixed is below its image, and those after it are free.
    fn nth(&self, ring: &ChainRing, mut index: Natural) -> Element {
        let Some(u) = &self.u else { return Element::of_constant(ring.unrank(&index, 1)) };
        let (mut number, mut place_value, mut free) =
            (Natural::ZERO, Natural::ONE, Natural::product(ring.orders()));
        'coordinates: for (n, u) in ring.orders().zip(u) {
            let (fixed, runs) = reflection(n, u);
            free = free / n;
            for (start, length) in runs {
                if index < &length * &free {
                    let t = start + index.take_digit(&length);
                    number += &((t + index * n) * place_value);
                    break 'coordinates;
                }
                index -= &(length * &free);
            }
            let choice = index.take_digit(&fixed.len().into()).to_usize().expect("it is below 2");
            number += &(&fixed[choice] * &place_value);
            place_value = place_value * n;
        }
        ring.with_cyclic_coordinates(&number)
    }
}

impl Factorable for Pairs {
    fn count(&self) -> Natural {
        self.classes.iter().map(|(_, orbits)| &orbits.count).sum()
    }

    fn nth(&self, index: Natural) -> Result<Powers> {
        let ((class, orbits), index) = super::combinations::locate(
            self.classes.iter().map(|entry| (entry, entry.1.count.clone())),
            index,
        );
        let ring = &self.roots.ring;
        let step =
            orbits.ring.as_ref().map(|free| ring.mul_pi_from(&orbits.nth(free, index), free, class.digits));
        let root = step.map_or(class.centre.clone(), |step| ring.elements().add(&class.centre, &step));
        let h = self.roots.minimal_polynomial(&self.primary, &root);
        Ok(list![(self.primary.without(&h).poly, 1), (h, 1)])
    }
}
