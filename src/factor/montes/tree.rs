//! The tree of key polynomials and Newton polygons (Lemma P1).

use std::sync::Arc;

use super::{Certainty, Value, ceiling};
use crate::factor::finite_field;
use crate::factor::hensel::Primary;
use crate::factor::maclane::keys::Slope;
use crate::factor::maclane::reciprocal::Reciprocal;
use crate::factor::maclane::valuation::{Coefficient, Valuation};
use crate::factor::rules::Rule;
use crate::poly::newton_polygon::lower_hull;
use crate::poly::{DensePoly, Modulus};
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

/// A key is centred once it has been corrected so often in a row, with no root left behind.
const CENTRED_AFTER: usize = 4;
/// The most nodes of one tree that are recorded.
const RECORDED: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Factors,
    /// The same, with a record of the nodes.
    Explanation,
    /// Only the branches that may hold a root in the base ring.
    Roots,
    /// The factors that all lifts have. A disc in which they may differ is kept as if it were a leaf.
    StableFactors,
}

/// An irreducible factor H. Its roots α are those of f at which the key has a value above the bound.
pub struct Leaf {
    pub mu: Arc<Valuation>,
    /// It has the degree of H.
    pub key: DensePoly,
    pub bound: Value,
    /// v((f/H)(α)).
    pub cofactor: Value,
    /// v(G(α))/deg G, where G is the factor of the leaf before this one: how near their roots are on average. It is
    /// an ultrametric, so the contact of leaves i < j is the least of those stored in leaves i + 1, …, j.
    pub contact: Value,
    pub certainty: Certainty,
}

impl Leaf {
    /// v(α), for keys over this ring. `None` if the key is x, since the tree then only bounds it.
    pub fn root_valuation(&self, ring: &ChainRing) -> Option<Value> {
        // The first key is x, or a lift of a φ ≠ x, or x − a with v(α − a) > v(a).
        let (key, value) = self.mu.keys().next().map_or((&self.key, None), |(key, value)| (key, Some(value)));
        let constant = key.coefficient(0);
        if constant.is_zero() { value } else { Some((ring.valuation(&constant) as i64).into()) }
    }
}

impl Tree {
    /// The contact of two different leaves.
    pub fn contact(&self, i: usize, j: usize) -> Value {
        self.leaves[i.min(j) + 1..=i.max(j)].iter().map(|leaf| leaf.contact).min().expect("they differ")
    }

    /// How many roots of a divisor h lie in the disc of a leaf. The sides steeper than its bound hold them.
    pub fn roots_at(&self, leaf: usize, h: &DensePoly) -> usize {
        let (ring, Leaf { mu, key, bound, .. }) = (&self.ring, &self.leaves[leaf]);
        let terms = ring.expand(h, key, h.degree() / key.degree() + 1).into_iter().enumerate();
        let value = |(i, a)| Some((mu.value(mu.coefficient(ring, ring, a).value?) + bound * i as i64, i));
        terms.filter_map(value).min().map_or(0, |(_, i)| i * key.degree())
    }
}

/// Roots outside the base ring, at the distance `radius` from the root of a linear key and no nearer to any element.
pub struct Cluster {
    pub key: DensePoly,
    pub radius: Value,
    pub roots: usize,
}

/// A node, as it is shown to people.
pub struct Record {
    pub depth: usize,
    pub key: DensePoly,
    /// The points of the polygon, with values in units of 1/`ramification`.
    pub points: List<(usize, usize)>,
    pub ramification: usize,
    pub branches: List<Branch>,
}

/// A factor ψ^multiplicity of the residual polynomial of a side.
pub struct Branch {
    /// `None` for a first side of length 1, whose slope does not matter.
    pub slope: Option<Value>,
    pub psi_degree: usize,
    pub multiplicity: usize,
    pub outcome: Outcome,
}

pub enum Outcome {
    Factor {
        degree: usize,
        ramification: usize,
    },
    /// The number of its record, if it has one.
    Node(Option<usize>),
}

/// It holds for every lift of the primary component.
pub struct Tree {
    /// The keys are over this ring.
    pub ring: ChainRing,
    scope: Scope,
    pub leaves: List<Leaf>,
    /// The numbers of the leaves that are undecided discs, with the degree of each.
    pub undecided: List<(usize, usize)>,
    pub clusters: List<Cluster>,
    pub records: List<Record>,
}

/// The `length`·deg κ roots at which the key κ has a value above the bound. With length 1 it is a leaf.
struct Disc {
    leaf: Leaf,
    length: usize,
    is_undecided: bool,
    /// The nodes in a row before this one that had the same roots and the same degree.
    corrections: usize,
    /// The record and the branch that lead here.
    origin: Option<(usize, usize)>,
}

impl Tree {
    /// `None` if the precision is too low to tell the factors apart. It always is for a repeated one.
    pub fn new(primary: &Primary, scope: Scope) -> Option<Self> {
        Self::with(primary, scope, Certainty::Exact)
    }

    /// The same for one lift of inexact input.
    pub fn with(primary: &Primary, scope: Scope, certainty: Certainty) -> Option<Self> {
        runtime::phase("following Newton polygons");
        let (mu, zero) = (Arc::new(Valuation::gauss(primary)), Value::ZERO);
        let leaf =
            Leaf { mu, key: primary.lifted_phi(), bound: zero, cofactor: zero, contact: zero, certainty };
        let mut pending =
            list![Disc { leaf, length: primary.exponent, is_undecided: false, corrections: 0, origin: None }];
        let (leaves, undecided, clusters, records) = Default::default();
        let mut tree = Self { ring: primary.ring.clone(), scope, leaves, undecided, clusters, records };
        while let Some(disc) = pending.pop() {
            if disc.length == 1 || disc.is_undecided {
                tree.undecided.extend(
                    disc.is_undecided.then(|| (tree.leaves.len(), disc.length * disc.leaf.key.degree())),
                );
                tree.leaves.push(disc.leaf);
            } else {
                pending.extend(tree.open(&primary.poly, disc)?.into_iter().rev());
            }
        }
        Some(tree)
    }

    /// The discs inside this one, steepest side first.
    fn open(&mut self, f: &DensePoly, mut disc: Disc) -> Option<List<Disc>> {
        let (ring, mu, length) = (&self.ring.clone(), &disc.leaf.mu.clone(), disc.length);
        let expand = |key: &DensePoly| -> List<_> {
            ring.expand(f, key, length + 1).into_iter().map(|a| mu.coefficient(ring, ring, a)).collect()
        };
        let mut coefficients = expand(&disc.leaf.key);
        if disc.corrections >= CENTRED_AFTER
            && let Some(key) = centred(ring, &disc.leaf, &coefficients)
        {
            Rule::Centring.fires();
            (coefficients, disc.leaf.key) = (expand(&key), key);
        }
        // A value from here on is only a lower bound, since unknown digits may reach it.
        let unknown = ring.precision() as i64 * mu.ramification;
        let value = |a: &Coefficient| a.value.map_or(unknown, |value| value.min(unknown)) as usize;
        let points: List<_> = coefficients.iter().map(value).enumerate().collect();
        let (hull, key) = (lower_hull(&points), &disc.leaf.key);
        let (first, starts_undecided) = (hull[1].0, hull[1].0 > 1 && hull[0].1 as i64 == unknown);
        let starts_with_a_leaf = first == 1 || starts_undecided;
        if starts_undecided && self.scope != Scope::StableFactors {
            return None;
        } else if starts_undecided && first == length {
            return Some(list![Disc { is_undecided: true, ..disc }]);
        }
        let (mut discs, mut branches) = (List::new(), List::new());
        let certainties = disc.leaf.certainties(&hull, (hull[0].1 as i64) < unknown)?;
        for (number, side) in hull.windows(2).enumerate().skip(starts_with_a_leaf.into()) {
            let [(left, top), (right, bottom)] = [side[0], side[1]];
            let slope = Slope::new((top - bottom) as i64, right - left);
            let lambda = mu.value(slope.h) / slope.e as i64;
            // The value of f where the key has the value λ.
            let intercept = mu.value(top as i64) + lambda * left as i64;
            let mut add = |(mu, key): (Arc<Valuation>, DensePoly),
                           bound: Value,
                           length: usize,
                           shown: (Option<Value>, usize)| {
                // A first side of length 1 is added with the side after it.
                let certainty = certainties[number - usize::from(shown.0.is_none())].clone();
                let contact =
                    if discs.is_empty() { disc.leaf.contact } else { lambda / disc.leaf.key.degree() as i64 };
                let is_correction = length == disc.length && key.degree() == disc.leaf.key.degree();
                let outcome = match length {
                    1 => Outcome::Factor { degree: key.degree(), ramification: mu.ramification as usize },
                    _ => Outcome::Node(None),
                };
                let origin = Some((self.records.len(), branches.len()));
                branches.push(Branch { slope: shown.0, psi_degree: shown.1, multiplicity: length, outcome });
                let leaf =
                    Leaf { mu, key, bound, cofactor: intercept - bound * length as i64, contact, certainty };
                discs.push(Disc {
                    leaf,
                    length,
                    is_undecided: starts_undecided && shown.0.is_none(),
                    corrections: if is_correction { disc.corrections + 1 } else { 0 },
                    origin,
                });
            };
            if starts_with_a_leaf && left == first {
                add((mu.clone(), key.clone()), lambda, first, (None, 1));
            }
            let m = (right - left) / slope.e;
            let term = |u| {
                mu.residual_coefficient(ring, &coefficients[left + u * slope.e], slope, m - u, bottom as i64)
            };
            let residual = DensePoly::from_coefficients((0..=m).map(term), mu.field().layout());
            let mut distant = right - left;
            let factors = match self.scope {
                Scope::Roots if slope.e > 1 => List::new(),
                Scope::Roots => finite_field::linear_factors(mu.field(), &residual),
                _ => finite_field::factor(mu.field(), &residual),
            };
            for (psi, multiplicity) in factors {
                distant -= multiplicity * slope.e * psi.degree();
                let bound = lambda * (slope.e * psi.degree()) as i64;
                add(mu.refined(ring, key, slope, &psi), bound, multiplicity, (Some(lambda), psi.degree()));
            }
            self.clusters.extend((distant > 0).then(|| Cluster {
                key: key.clone(),
                radius: lambda,
                roots: distant,
            }));
        }
        if self.scope == Scope::Explanation && self.records.len() < RECORDED {
            let points =
                points.into_iter().filter(|&(i, value)| i == 0 || (value as i64) < unknown).collect();
            let ramification = mu.ramification as usize;
            self.record(disc.origin, Record { depth: 0, key: disc.leaf.key, points, ramification, branches });
        }
        Some(discs)
    }

    fn record(&mut self, origin: Option<(usize, usize)>, mut record: Record) {
        if let Some((parent, branch)) = origin {
            record.depth = self.records[parent].depth + 1;
            self.records[parent].branches[branch].outcome = Outcome::Node(Some(self.records.len()));
        }
        self.records.push(record);
    }
}

/// Lemma P2: κ + a_(ℓ−1)/(ℓ·a_ℓ), if that is a key of the same disc. It is Newton's step towards the mean
/// of the roots, so it doubles the digits that a run of corrections would find one at a time.
fn centred(ring: &ChainRing, disc: &Leaf, coefficients: &[Coefficient]) -> Option<DensePoly> {
    let (mu, length) = (&disc.mu, coefficients.len() - 1);
    let scaled = coefficients[length].coordinates.iter().map(|c| ring.mul(c, &ring.integer(&length.into())));
    let (dividend, divisor) = (&coefficients[length - 1], mu.valued(ring, scaled.collect()));
    if mu.value(dividend.value? - divisor.value?) <= disc.bound {
        return None;
    }
    let shift = ceiling(mu.value(divisor.value?) + mu.exponent());
    let wide = &ring.with_precision(ring.precision() + shift);
    let [a, g] = [dividend, &divisor].map(|c| mu.polynomial(wide, ring, c));
    let modulus = Modulus::new(wide, wide.change_precision(&disc.key, ring));
    let mut inverse = Reciprocal::new(wide, ring, mu, &mu.coefficient(wide, ring, g.clone()), shift);
    // The error starts at 1/E, and no more than the bound so far is worth having.
    for _ in 0..=(ceiling(disc.bound) as i64 * mu.ramification).ilog2() {
        inverse.refine(wide, &modulus, &g);
    }
    let step = ring.change_precision(&inverse.times(wide, &modulus, &a), wide);
    let is_inside = mu.value(mu.coefficient(ring, ring, step.clone()).value?) > disc.bound;
    is_inside.then(|| ring.add(&disc.key, &step))
}
