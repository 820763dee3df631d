//! Factorizations by listing the divisors, under the budget.
//!
//! A factorization is an ascending list. The divisors form a graph whose edges remove a least factor,
//! and the factorizations are its paths with ascending labels.

use std::collections::BTreeMap;

use super::Factorable;
use super::tally::{ByLength, Extremes, Lengths, Tally};
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::Powers;
use crate::poly::{DensePoly, PolyRing};
use crate::runtime::{Budget, List, list};

pub const LISTING: &str = "listing the divisors for all factorizations";

/// The factorizations of one or more polynomials. The first vertex is 1, and edges lead to earlier vertices.
pub struct Graph {
    vertices: List<Vertex>,
    /// The vertex of each polynomial, with the number of factorizations up to and including its own.
    tops: List<(usize, Natural)>,
    /// For each vertex and each of its edges, the factorizations that start with that edge or a later one.
    onward: List<List<Natural>>,
}

struct Vertex {
    poly: DensePoly,
    /// By ascending factor.
    edges: List<Edge>,
}

struct Edge {
    factor: usize,
    rest: usize,
    /// The first edge of the rest whose factor is no less.
    next: usize,
}

impl Graph {
    /// `divisors` lists those of a polynomial with a positive degree up to half its own, at a cost for each.
    pub fn new(
        ring: &PolyRing,
        products: List<DensePoly>,
        divisors: impl Fn(&DensePoly, u64, &mut Budget) -> Result<List<DensePoly>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut vertices = list![Vertex { poly: ring.one(), edges: List::new() }];
        let mut known = BTreeMap::from([(ring.one(), 0)]);
        // A polynomial waits here, with the divisors not yet looked at and its edges so far, for the vertices that it needs.
        let mut pending = List::<(DensePoly, bool, List<DensePoly>, List<Edge>)>::new();
        let (mut wanted, mut unseen) = (None::<DensePoly>, products.iter());
        loop {
            if let Some(g) = wanted.take() {
                // This also pays for the memory of each divisor, at some 100 bytes for a step.
                let mut all = divisors(&g, 3 + g.words().len() as u64 / 6, budget)?;
                all.sort_unstable_by(|a, b| b.cmp(a));
                pending.push((g, all.is_empty(), all, List::new()));
            }
            let Some((g, _, left, edges)) = pending.last_mut() else {
                wanted = unseen.find(|f| !known.contains_key(*f)).cloned();
                if wanted.is_some() { continue } else { break }
            };
            let Some(h) = left.last() else {
                let (poly, is_irreducible, _, mut edges) = pending.pop().expect("it was just seen");
                edges.extend(is_irreducible.then_some(Edge { factor: vertices.len(), rest: 0, next: 0 }));
                known.insert(poly.clone(), vertices.len());
                vertices.push(Vertex { poly, edges });
                continue;
            };
            let Some(&factor) = known.get(h) else {
                wanted = Some(h.clone());
                continue;
            };
            if vertices[factor].edges[0].rest == 0 {
                let cofactor = ring.quotient(g, h);
                let Some(&rest) = known.get(&cofactor) else {
                    wanted = Some(cofactor);
                    continue;
                };
                let next = vertices[rest].edges.partition_point(|edge| vertices[edge.factor].poly < *h);
                edges.extend((next < vertices[rest].edges.len()).then_some(Edge { factor, rest, next }));
            }
            left.pop();
        }
        let mut graph = Self { vertices, tops: List::new(), onward: List::new() };
        graph.onward = graph.tally();
        let mut count = Natural::ZERO;
        for top in products.iter().map(|f| known[f]) {
            count += &graph.onward[top][0];
            graph.tops.push((top, count.clone()));
        }
        Ok(graph)
    }

    fn tally<T: Tally>(&self) -> List<List<T>> {
        let mut onward = list![list![T::unit()]];
        for vertex in &self.vertices[1..] {
            let (mut sum, mut sums) = (T::default(), List::new());
            for edge in vertex.edges.iter().rev() {
                sum.add(&onward[edge.rest][edge.next], &Natural::ONE, 1);
                sums.push(sum.clone());
            }
            sums.reverse();
            onward.push(sums);
        }
        onward
    }

    fn total<T: Tally>(&self) -> T {
        let (onward, mut total) = (self.tally::<T>(), T::default());
        self.tops.iter().for_each(|(top, _)| total.add(&onward[*top][0], &Natural::ONE, 0));
        total
    }

    /// Follows one path. `choose` gets the vertex and its first edge that may be taken, and gives an edge.
    fn walk(&self, top: usize, mut choose: impl FnMut(usize, usize) -> usize) -> Powers {
        let (mut factors, mut vertex, mut first) = (Powers::new(), top, 0);
        while vertex != 0 {
            let edge = &self.vertices[vertex].edges[choose(vertex, first)];
            factors.push((self.vertices[edge.factor].poly.clone(), 1));
            (vertex, first) = (edge.rest, edge.next);
        }
        factors
    }
}

impl Factorable for Graph {
    fn count(&self) -> Natural {
        self.tops[self.tops.len() - 1].1.clone()
    }

    fn nth(&self, index: Natural) -> Result<Powers> {
        let (top, end) = &self.tops[self.tops.partition_point(|(_, end)| *end <= index)];
        let mut index = index + &self.onward[*top][0] - end;
        Ok(self.walk(*top, |vertex, first| {
            let (onward, from_end) = (&self.onward[vertex], &self.onward[vertex][first] - &index);
            let edge = onward.partition_point(|count| *count >= from_end) - 1;
            index = &onward[edge] - from_end;
            edge
        }))
    }

    fn extreme(&self, end: usize) -> Result<Powers> {
        let (onward, length) = (self.tally::<Extremes>(), self.total::<Extremes>().at(end));
        let (top, _) =
            self.tops.iter().find(|(top, _)| onward[*top][0].at(end) == length).expect("one has it");
        Ok(self.walk(*top, |vertex, first| {
            let (edges, wanted) = (&self.vertices[vertex].edges, onward[vertex][first].at(end));
            let is_extreme =
                |&i: &usize| onward[edges[i].rest][edges[i].next].at(end).map(|length| length + 1) == wanted;
            (first..edges.len()).find(is_extreme).expect("each length comes from an edge")
        }))
    }

    fn lengths(&self) -> Result<Lengths> {
        Ok(self.total())
    }

    fn by_length(&self) -> Result<ByLength> {
        Ok(self.total())
    }
}
