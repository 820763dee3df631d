//! A node of the search: the lifts of f at whose roots a key κ has a value above a bound.

use std::sync::Arc;

use num_integer::Integer;

use super::residual::Side;
use super::valuation::{Coefficient, Valuation};
use super::{Search, single_factor};
use crate::error::Result;
use crate::factor::hensel::Primary;
use crate::factor::rules::Rule;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::List;

pub struct Node {
    pub ring: ChainRing,
    pub mu: Arc<Valuation>,
    pub key: DensePoly,
    /// θ. Like every value here, it is in the units of μ.
    pub slope_bound: i64,
    /// f = κ^ℓ + Σ coefficients\[i\]·κ^i, with ℓ ≥ 2.
    pub coefficients: List<Coefficient>,
}

pub enum Opening {
    Divisor(DensePoly),
    /// The sides that may have children or are undecided, by ascending slope.
    Sides(List<Side>),
}

impl Node {
    pub(super) fn root(search: &mut Search) -> Result<Self> {
        Self::new(Arc::new(Valuation::gauss(search.primary)), search.primary.lifted_phi(), 0, search)
    }

    fn new(mu: Arc<Valuation>, mut key: DensePoly, slope_bound: i64, search: &mut Search) -> Result<Self> {
        let (ring, f) = (&search.primary.ring, &search.primary.poly);
        let (length, words) = (f.degree() / key.degree(), f.words().len() as u64);
        search.nodes += 1;
        // One expansion by halves takes about n·log² n operations on words.
        search.spend(1 + f.degree() as u64 / 8 + words * (words.ilog2() as u64).pow(2) / 512)?;
        // Lemma 8: κ + a_(ℓ−1)/ℓ is a key of the same node. It removes most of the term in κ^(ℓ−1),
        // and so skips a run of children that would each correct one digit of κ.
        if let Some(inverse) = ring.invert(&ring.integer(&length.into())) {
            let next = ring.sub(&ring.quotient(f, &ring.pow(&key, length - 1)), &key);
            if !next.is_zero() {
                Rule::KeyShift.fires();
            }
            key = ring.add(&key, &ring.mul(&next, &inverse));
        }
        Ok(Self::with_key(search.primary, mu, key, slope_bound))
    }

    pub fn with_key(primary: &Primary, mu: Arc<Valuation>, key: DensePoly, slope_bound: i64) -> Self {
        let (ring, f) = (&primary.ring, &primary.poly);
        let expansion = ring.expand(f, &key, f.degree() / key.degree());
        let coefficients = expansion.into_iter().map(|g| mu.coefficient(ring, ring, g)).collect();
        Self { ring: ring.clone(), mu, key, slope_bound, coefficients }
    }

    /// ℓ.
    pub fn length(&self) -> usize {
        self.coefficients.len()
    }

    /// The value of the constant term, where the polygon meets the axis.
    pub fn height(&self) -> i64 {
        self.coefficients[0].value.expect("κ does not divide f")
    }

    /// Looks for a split on every side before any child is made.
    pub(super) fn open(&self, search: &mut Search) -> Result<Opening> {
        let Some(height) = self.coefficients[0].value else { return Ok(Opening::Divisor(self.key.clone())) };
        let length = self.length() as i64;
        // The last side of the polygon begins at the first point of least slope to (ℓ, 0).
        let points = (0..)
            .zip(&self.coefficients)
            .filter_map(|(i, coefficient)| Some((i, coefficient.value? as i128)));
        let by_slope = |(i, a): &(i64, i128), (j, b): &(i64, i128)| {
            (a * (length - j) as i128).cmp(&(b * (length - i) as i128))
        };
        if let Some((vertex @ 1.., _)) = points.min_by(by_slope) {
            return single_factor::at_vertex(self, vertex as usize, search).map(Opening::Divisor);
        }
        // Lemma 3: every lift has one side. A free digit in its constant term can lower that as far as k.
        let lowest = (self.ring.precision() as i64 * self.mu.ramification)
            .max(length * self.slope_bound + 1)
            .min(height);
        search.spend((height - lowest) as u64 / 64)?;
        let mut sides = List::new();
        for value in (lowest..=height).rev() {
            if value.gcd(&length) == 1 {
                Rule::SideOfDegreeOne.fires();
                continue;
            }
            let Some(mut side) = Side::new(self, value) else { continue };
            if let Some(divisor) = side.survey(self, search)? {
                return Ok(Opening::Divisor(divisor));
            }
            sides.extend((side.is_undecided || !side.is_exhausted()).then_some(side));
        }
        sides.reverse();
        Ok(Opening::Sides(sides))
    }

    /// The valuation and the key that follow from a factor ψ of a residual polynomial of this side.
    pub fn refined(&self, side: &Side, psi: &DensePoly) -> (Arc<Valuation>, DensePoly) {
        self.mu.refined(&self.ring, &self.key, side.slope, psi)
    }

    /// The node of the lifts whose residual polynomial on this side is a power of ψ.
    pub(super) fn child(&self, side: &Side, psi: &DensePoly, search: &mut Search) -> Result<Self> {
        let (mu, key) = self.refined(side, psi);
        Self::new(mu, key, side.slope.next_bound(psi), search)
    }
}
