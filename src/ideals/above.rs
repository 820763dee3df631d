//! The ideals I of a primary component that lie *above* J, in that (I : π) = J (Lemma I3).
//!
//! Let G be the first step of J, with G ≡ φ^b. Those of *degree* a are the π·J + (φ^(a−b)·G + t), for the t with
//! φ^(e−a)·t = w. Here t lies in the torsion T of J/π·J, and w is the part of f there.

use crate::arith::Natural;
use crate::factor::family::Direction;
use crate::factor::hensel::Primary;
use crate::modulo::Staircase;
use crate::poly::{DensePoly, Echelon};
use crate::ring::{ChainRing, Element};
use crate::runtime::{List, list};

/// A primary component f ≡ φ^e.
pub struct Component {
    pub primary: Primary,
    /// F\[x\]/φ^(e+1).
    series: ChainRing,
}

impl std::ops::Deref for Component {
    type Target = Primary;

    fn deref(&self) -> &Primary {
        &self.primary
    }
}

impl Component {
    pub fn new(primary: Primary) -> Self {
        Self { series: primary.ring.residue_field().truncated(&primary.phi, primary.exponent + 1), primary }
    }

    /// The number of steps in a longest chain of ideals. The *colength* of I counts those from I up to the whole ring.
    pub fn length(&self) -> usize {
        self.exponent * self.ring.precision()
    }

    /// Q^j, where Q is the size of F\[x\]/φ.
    pub fn residue_power(&self, j: usize) -> Natural {
        self.series.residue_power(j)
    }

    pub fn phi_power(&self, j: usize) -> DensePoly {
        self.ring.pow(&self.lifted_phi(), j)
    }

    pub fn unit_ideal(&self) -> Staircase {
        Staircase(list![(0, self.ring.one())])
    }
}

pub struct Above<'a> {
    component: &'a Component,
    /// J. Its last step is 1, so it holds a power of π that is not 0.
    pub below: Staircase,
    /// F\[x\]/φ^(b+1).
    series: ChainRing,
    /// T as a direct sum: a generator on the later steps of J, the s for which φ^s is its order, and the coordinate of w.
    summands: List<(DensePoly, usize, Element)>,
}

/// Some of the ideals above J that have one degree. Their t are the base plus a multiple from each direction.
pub struct Coset {
    pub below: Staircase,
    /// φ^(a−b)·G.
    pub top: DensePoly,
    pub base: DensePoly,
    pub directions: List<Direction>,
}

impl<'a> Above<'a> {
    pub fn new(component: &'a Component, below: Staircase) -> Self {
        let (ring, field) = (&component.ring, component.ring.residue_field());
        let series = component.series.with_precision(below.degree_at(0) / component.phi.degree() + 1);
        let vector = |coordinates: &[DensePoly]| {
            let residues = coordinates.iter().map(|u| series.at_generator(&field.change_precision(u, ring)));
            DensePoly::from_coefficients(residues, series.layout())
        };
        let mut summands = List::new();
        if below.0.len() > 1 {
            let relations = below.relations(ring);
            let rows =
                relations[..below.0.len() - 1].iter().enumerate().map(|(j, row)| vector(row).shifted_up(j));
            let w = vector(&below.coordinates(ring, 0, &component.poly)[1..]);
            summands = Echelon::new(&series, rows.collect()).cokernel(&w);
        }
        Self { component, below, series, summands }
    }

    /// The degrees that an ideal above J can have.
    pub fn degrees(&self) -> std::ops::RangeInclusive<usize> {
        let e = self.component.exponent;
        let heights =
            self.summands.iter().filter(|(.., w)| !w.is_zero()).map(|(.., w)| e - self.series.valuation(w));
        heights.fold(self.series.precision() - 1, usize::max)..=e
    }

    /// The dimension over F of the coset of one of those degrees.
    pub fn dimension(&self, degree: usize) -> usize {
        let d = self.component.exponent - degree;
        self.component.phi.degree() * self.summands.iter().map(|(_, s, _)| d.min(*s)).sum::<usize>()
    }

    /// All that have one of those degrees.
    pub fn coset(&self, degree: usize) -> Coset {
        let (component, series, steps) = (self.component, &self.series, &self.below.0);
        let (ring, field, d) = (&component.ring, component.ring.residue_field(), component.exponent - degree);
        let combination = |vector: &DensePoly| {
            let term = |(c, (v, step)): (Element, &(usize, DensePoly))| {
                ring.mul(&ring.mul_pi_from(&c.regrouped(field.layout()), &field, *v), step)
            };
            let sum =
                vector.coefficients().zip(&steps[1..]).map(term).fold(ring.zero(), |a, b| ring.add(&a, &b));
            ring.remainder(&sum, &steps[0].1)
        };
        let (mut base, mut directions) = (series.zero(), List::new());
        for (generator, s, w) in self.summands.iter().filter(|(_, s, _)| *s > 0) {
            base = series.add(&base, &series.mul(&series.div_pi(w, d), generator));
            let (free, step) = (d.min(*s), combination(&series.mul_pi(generator, s.saturating_sub(d))));
            directions.push(Direction { step, len: free * component.phi.degree(), digits: 1 });
        }
        let top = ring.mul(&component.phi_power(degree + 1 - series.precision()), &steps[0].1);
        Coset { below: Staircase(steps.clone()), top, base: combination(&base), directions }
    }
}

impl Coset {
    pub fn count(&self, ring: &ChainRing) -> Natural {
        ring.residue_power(self.directions.iter().map(Direction::dimension).sum())
    }

    /// Its last step may be π^k·1.
    pub fn nth(&self, ring: &ChainRing, mut index: Natural) -> Staircase {
        let t = self
            .directions
            .iter()
            .fold(self.base.clone(), |t, direction| ring.add(&t, &direction.take(ring, &mut index)));
        // Modulo π·G, which lies in π·J, the new step is monic.
        let first = ring.add(&self.top, &ring.remainder(&t, &self.below.0[0].1));
        let later = self.below.0.iter().filter(|(_, step)| step.degree() < self.top.degree());
        Staircase([(0, first)].into_iter().chain(later.map(|(v, step)| (v + 1, step.clone()))).collect())
    }
}
