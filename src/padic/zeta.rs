//! The number N_k of roots modulo π^k, for every k at once (Theorem P7).
//!
//! The comments are written for Z_p. Over any other O, p is the size of the residue field in a count, and π in a modulus.

use std::collections::BTreeMap;

use super::field::Completion;
use super::input::Input;
use super::parts::{Parts, SquarefreePart};
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::montes::{Scope, Value, ceiling, floor};
use crate::limits;
use crate::poly::{DensePoly, ExactPoly};
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

/// Roots of f that add weight·min(v(x − centre), radius) to v(f(x)), for each x in Z_p.
struct RootCluster {
    /// The digits of the centre.
    digits: List<Natural>,
    /// `None` for a root in Z_p.
    radius: Option<Value>,
    weight: usize,
}

/// A class mod p^depth, on which the least value of f is `value`. That is `outer` on the class above it.
struct Ball {
    depth: usize,
    value: usize,
    outer: Option<usize>,
}

/// `roots` roots in Z_p, near each of which f is p^offset·(x − α)^multiplicity times a unit.
#[derive(Clone)]
pub struct Term {
    pub roots: usize,
    pub multiplicity: usize,
    pub offset: usize,
}

impl Term {
    /// Each root gives p to this power of the roots mod p^k, if k is large.
    fn exponent(&self, k: usize) -> usize {
        ((self.multiplicity - 1) * k + self.offset) / self.multiplicity
    }
}

#[derive(Clone)]
pub struct ZetaFunction {
    pub prime: Natural,
    /// N_k for each k until the terms give it.
    pub first_counts: List<Natural>,
    pub terms: List<Term>,
    /// Σ N_k·t^k in lowest terms.
    pub series: [ExactPoly; 2],
}

impl ZetaFunction {
    pub fn new(field: &Completion, f: &Input) -> Result<Self> {
        let p = field.ring.residue_size();
        if f.is_exact() && f.lift.numerator.is_zero() {
            fail!(Domain, "the polynomial is 0, which has every number as a root and no zeta function");
        }
        f.check_exact("their numbers of roots")?;
        let Some(content) = field.valuation(&f.lift)?.and_then(|content| usize::try_from(content).ok())
        else {
            fail!(
                Domain,
                "a coefficient has p in its denominator, so the polynomial has no roots modulo p^k to count"
            );
        };
        let mut parts = Parts::new(field, f, Scope::Roots)?.parts;
        parts.retain(|part| part.reversed.is_none());
        let mut digits = 2;
        loop {
            if let Some((balls, isolated)) = descend(&root_clusters(&parts, digits)?, content, digits) {
                return Self::of(p, &balls, &isolated);
            }
            digits *= 2;
        }
    }

    fn of(p: &Natural, balls: &[Ball], isolated: &IsolatedRoots) -> Result<Self> {
        let mut multiplicities: List<_> = isolated.keys().map(|(m, ..)| *m).collect();
        multiplicities.dedup_by(|a, b| a == b);
        let settled = balls.iter().map(|ball| ball.value).max().unwrap_or(0) + 1;
        let len = settled + multiplicities.iter().sum::<usize>();
        limits::check_answer("the zeta function", (len as u128).pow(2) * p.bits() as u128 / 32)?;
        let powers: List<_> =
            std::iter::successors(Some(Natural::ONE), |power| Some(power * p)).take(len).collect();
        let (mut counts, mut terms) = (list![Natural::ZERO; len], List::<Term>::new());
        for ball in balls {
            runtime::tick(16 * (ball.value + 1 - ball.outer.unwrap_or(0)));
            (ball.outer.map_or(0, |outer| outer + 1)..=ball.value)
                .for_each(|k| counts[k] += &powers[k - ball.depth]);
        }
        for (&(multiplicity, offset, value), &roots) in isolated {
            let term = Term { roots, multiplicity, offset };
            (value + 1..len).for_each(|k| counts[k] += &(&powers[term.exponent(k)] * roots as u64));
            match terms.last_mut() {
                Some(last) if (last.multiplicity, last.offset) == (multiplicity, offset) => {
                    last.roots += roots
                }
                _ => terms.push(term),
            }
        }
        let by_terms = |k: usize| {
            terms.iter().fold(Natural::ZERO, |sum, term| sum + &powers[term.exponent(k)] * term.roots as u64)
        };
        let start = (0..settled).rfind(|&k| counts[k] != by_terms(k)).map_or(0, |k| k + 1);
        let first_counts = counts[..start].iter().cloned().collect();
        // The denominator is Π (1 − p^(m−1)·t^m), and the numerator has fewer than `len` terms.
        let mut series =
            [counts, list![Natural::ONE]].map(|row| row.into_iter().map(Integer::from).collect::<List<_>>());
        for row in &mut series {
            row.resize(len, Integer::default());
            for (m, k) in multiplicities.iter().flat_map(|&m| (m..len).rev().map(move |k| (m, k))) {
                runtime::tick(16);
                row[k] = row[k].clone() + -row[k - m].map(|c| c * &powers[m - 1]);
            }
        }
        Ok(Self { prime: p.clone(), first_counts, terms, series: series.map(ExactPoly::integral) })
    }

    /// Igusa's Z = ∫ t^v(f(x)) dx, as a numerator and a denominator over Z. With P = Σ N_k·(t/p)^k, t·Z = 1 − (1 − t)·P.
    pub fn igusa(&self) -> Result<[ExactPoly; 2]> {
        let (p, minus_one) = (&self.prime, Integer::new(true, Natural::ONE));
        let mut multiplicities: List<_> = self.terms.iter().map(|term| term.multiplicity).collect();
        multiplicities.dedup_by(|a, b| a == b);
        // Each 1 − t^m/p becomes p − t^m.
        let [top, bottom] = self.series.each_ref().map(|g| {
            let coefficient =
                |(i, c): (usize, &Integer)| c.map(|c| c * p.pow(g.degree() - i + multiplicities.len()));
            ExactPoly::new(g.numerators().iter().enumerate().map(coefficient).collect(), p.pow(g.degree()))
        });
        let product =
            bottom.clone().plus_shifted(top.scaled(&minus_one, &Natural::ONE), 0)?.plus_shifted(top, 1)?;
        let numerator = ExactPoly::new(
            product.numerators().iter().skip(1).cloned().collect(),
            product.denominator().clone(),
        );
        let [numerator, bottom] = [numerator, bottom].map(ExactPoly::in_lowest_terms);
        let denominator = bottom.scaled(&numerator.denominator().clone().into(), &Natural::ONE);
        Ok([numerator.numerators_over(&Natural::ONE), denominator])
    }
}

/// The roots of f near Z_p, with so many digits of each centre.
fn root_clusters(parts: &[SquarefreePart], digits: usize) -> Result<List<RootCluster>> {
    let mut root_clusters = List::new();
    for SquarefreePart { forest, multiplicity, .. } in parts {
        let root_cluster = |ring: &ChainRing, key: &DensePoly, radius: Option<Value>, roots: usize| {
            let centre = ring.elements().neg(&key.coefficient(0));
            let known = radius.map_or(digits, |radius| digits.min(ceiling(radius)));
            let mut digits = ring.digits(&centre, digits);
            digits.truncate(known);
            RootCluster { digits, radius, weight: roots * multiplicity }
        };
        let lifted = forest.lift(digits)?;
        root_clusters.extend(
            lifted
                .simple
                .iter()
                .chain(lifted.leaves.iter().flatten())
                .map(|h| root_cluster(&lifted.ring, h, None, 1)),
        );
        for tree in &forest.trees {
            root_clusters.extend(
                tree.clusters.iter().map(|cluster| {
                    root_cluster(&tree.ring, &cluster.key, Some(cluster.radius), cluster.roots)
                }),
            );
        }
    }
    Ok(root_clusters)
}

/// On a ball of depth d that holds a root α of multiplicity m and no other cluster, v(f(x)) = m·v(x − α) + offset,
/// and its least value is m·d + offset. This counts the α by (m, offset, that least value) on the first such ball.
type IsolatedRoots = BTreeMap<(usize, usize, usize), usize>;

/// The balls that hold a cluster, down to those with one root in Z_p alone. `None` if that takes more digits.
fn descend(
    root_clusters: &[RootCluster],
    content: usize,
    digits: usize,
) -> Option<(List<Ball>, IsolatedRoots)> {
    let (mut balls, mut isolated) = (List::new(), IsolatedRoots::new());
    let mut pending =
        list![(Ball { depth: 0, value: content, outer: None }, root_clusters.iter().collect::<List<_>>())];
    while let Some((ball, mut inside)) = pending.pop() {
        runtime::tick(64 * (1 + inside.len()));
        let (depth, value) = (ball.depth, ball.value);
        balls.push(ball);
        inside.retain(|root_cluster| root_cluster.radius.is_none_or(|radius| radius > (depth as i64).into()));
        match inside[..] {
            [] => continue,
            [&RootCluster { radius: None, weight, .. }] => {
                *isolated.entry((weight, value - weight * depth, value)).or_default() += 1;
                continue;
            }
            _ if depth == digits => return None,
            _ => inside.sort_unstable_by_key(|root_cluster| &root_cluster.digits[depth]),
        }
        for class in inside.chunk_by(|a, b| a.digits[depth] == b.digits[depth]) {
            let step = |root_cluster: &&RootCluster| {
                root_cluster.radius.map_or(Value::ONE, |radius| Value::ONE.min(radius - depth as i64))
                    * root_cluster.weight as i64
            };
            let ball = Ball {
                depth: depth + 1,
                value: value + floor(class.iter().map(step).sum()),
                outer: Some(value),
            };
            pending.push((ball, class.iter().copied().collect()));
        }
    }
    Some((balls, isolated))
}
