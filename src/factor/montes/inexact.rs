//! Which sides of the tree of one lift are those of every lift (Lemmas L4 and L5 of `docs/local-theory.md`).
//!
//! The coefficient of x^i is known modulo π^(N_i). Where v(x) = λ, the lifts differ by values of at least
//! D(λ) = min N_i + i·λ, which is called the *limit* there. A side is known if its intercept is below the limit.

use std::sync::Arc;

use super::{Leaf, Value, ceiling};
use crate::poly::DensePoly;
use crate::poly::newton_polygon::lower_hull;
use crate::runtime::{self, List, list};

/// What all lifts have in common in a disc.
#[derive(Clone)]
pub enum Certainty {
    /// There is only one lift.
    Exact,
    /// The first disc, if its key is x. These are the N_i, with `None` for an exact coefficient.
    AtZero(Arc<List<Option<usize>>>),
    /// Every lift has this disc, which has this limit.
    Known(Value),
    Undecided(Arc<Undecided>),
}

/// Roots that every lift keeps apart from the others, but may arrange in its own way.
pub struct Undecided {
    pub key: DensePoly,
    /// The least and the greatest value that the key can have at one of them.
    pub least: Value,
    pub greatest: Option<Value>,
    /// The roots at which the key has a greater value. There are some only if the key is x.
    pub inner: usize,
    pub is_slope_known: bool,
    /// All lifts agree on their polynomial to so many digits.
    pub precision: usize,
}

type Point = (usize, usize);

fn slope([(left, top), (right, bottom)]: [Point; 2]) -> Value {
    Value::new((top - bottom) as i64, (right - left) as i64)
}

fn limit(known: &[Option<usize>], lambda: Value) -> Value {
    runtime::tick(16 * known.len());
    let (h, e) = (*lambda.numer() as i128, *lambda.denom() as i128);
    let values = known.iter().enumerate().filter_map(|(i, n)| Some((*n)? as i128 * e + i as i128 * h));
    Value::new(values.min().expect("a coefficient is inexact").min(i64::MAX as i128 >> 8) as i64, e as i64)
}

impl Certainty {
    /// Of the first disc of a primary component.
    pub fn of(phi: &DensePoly, known: &Arc<List<Option<usize>>>) -> Self {
        if phi.coefficient(0).is_zero() {
            Self::AtZero(known.clone())
        } else {
            Self::Known(limit(known, Value::ZERO))
        }
    }
}

impl Leaf {
    /// The certainty of the discs on each side of this disc's polygon. Its first point may be only a lower bound,
    /// and `None` says that a better one is needed.
    pub(super) fn certainties(&self, hull: &[Point], is_start_exact: bool) -> Option<List<Certainty>> {
        match &self.certainty {
            Certainty::AtZero(known) => self.at_zero(known, hull, is_start_exact),
            Certainty::Known(limit) => Some(self.below(*limit, hull)),
            inherited => Some(list![inherited.clone(); hull.len() - 1]),
        }
    }

    /// The limit is constant, and the intercepts fall from left to right. So the unknown sides come first.
    fn below(&self, limit: Value, hull: &[Point]) -> List<Certainty> {
        let (mu, mut found) = (&self.mu, list![Certainty::Known(limit); hull.len() - 1]);
        let lambda =
            |i: usize| hull.get(i + 1).map_or(self.bound, |&next| slope([hull[i], next]) / mu.ramification);
        let intercept = |&i: &usize| mu.value(hull[i].1 as i64) + lambda(i) * hull[i].0 as i64;
        let first_known = (0..found.len()).find(|i| intercept(i) < limit).unwrap_or(found.len());
        if let (length @ 2.., height) = hull[first_known] {
            let room = limit - mu.value(height as i64);
            found[..first_known].fill(Certainty::Undecided(Arc::new(Undecided {
                key: self.key.clone(),
                least: room / length as i64,
                greatest: None,
                inner: 0,
                is_slope_known: true,
                precision: ceiling(room - lambda(first_known) * (length as i64 - 1) - mu.exponent()),
            })));
        }
        found
    }

    /// Every lift has the vertices that stay vertices when the points (i, N_i) join the polygon.
    fn at_zero(
        &self,
        known: &[Option<usize>],
        hull: &[Point],
        is_start_exact: bool,
    ) -> Option<List<Certainty>> {
        let length = hull[hull.len() - 1].0;
        let mut points: List<_> =
            known[..length].iter().enumerate().filter_map(|(i, n)| Some((i, (*n)?))).collect();
        points.extend_from_slice(hull);
        points.sort_unstable();
        points.dedup_by(|next, kept| next.0 == kept.0);
        let lowest = lower_hull(&points);
        let is_known = |&(i, value): &Point| known[i].is_none_or(|n| value < n);
        if !is_start_exact && is_known(&hull[0]) && (lowest[1] != hull[1] || !is_known(&hull[1])) {
            return None;
        }
        // All lifts agree to so many digits on the product of the roots to the left of a known vertex.
        let precision = |place: usize| {
            let (count, height) = (lowest[place].0 as i64, lowest[place].1 as i64);
            let ends = [
                lowest.get(place + 1).map_or(Value::ZERO, |&next| slope([lowest[place], next])),
                slope([lowest[place - 1], lowest[place]]),
            ];
            ends.map(|lambda| limit(known, lambda) - height - lambda * (count - 1))
                .into_iter()
                .max()
                .expect("there are two")
        };
        let (mut found, mut start) = (List::new(), 0);
        for end in (1..lowest.len()).filter(|&end| is_known(&lowest[end])) {
            let (left, right) = (lowest[start], lowest[end]);
            let (lambda, is_one_side) = (slope([left, right]), end == start + 1 && is_known(&left));
            let certainty = if right.0 == 1
                || is_one_side && lambda * left.0 as i64 + (left.1 as i64) < limit(known, lambda)
            {
                Certainty::Known(limit(known, lambda))
            } else {
                Certainty::Undecided(Arc::new(Undecided {
                    key: self.key.clone(),
                    least: slope([lowest[end - 1], right]),
                    greatest: is_known(&left).then(|| slope([left, lowest[start + 1]])),
                    inner: left.0,
                    is_slope_known: is_one_side,
                    // Their polynomial is the quotient of two such products.
                    precision: ceiling(if start == 0 {
                        precision(end)
                    } else {
                        precision(end).min(precision(start))
                    }),
                }))
            };
            found.resize(hull.partition_point(|vertex| vertex.0 < right.0), certainty);
            start = end;
        }
        Some(found)
    }

    /// The digits on which all lifts agree, for the factor of this leaf or of its undecided roots.
    pub fn known_digits(&self) -> Option<usize> {
        match &self.certainty {
            Certainty::Known(limit) => Some(ceiling(limit - self.cofactor - self.mu.exponent())),
            Certainty::Undecided(roots) => Some(roots.precision),
            _ => None,
        }
    }

    pub fn undecided(&self) -> Option<&Arc<Undecided>> {
        if let Certainty::Undecided(roots) = &self.certainty { Some(roots) } else { None }
    }
}
