//! Every factorization into monic irreducibles.
//!
//! A factorization is an ascending list. In each block, the divisors form a graph whose edges
//! remove a least factor, and the factorizations are its paths with ascending labels. Blocks are
//! coprime, so their counts multiply and their lengths add.

use super::block::Lifter;
use super::family::take_digit;
use crate::budget::Budget;
use crate::error::Result;
use crate::finite_field::merge_equal;
use crate::hensel::Block;
use crate::integer::big;
use crate::poly::Poly;
use crate::work;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::collections::{BTreeSet, HashMap};

const WHAT: &str = "listing the divisors for all factorizations";

pub type Factors = Vec<(Poly, usize)>;

pub struct Factorizations {
    /// The blocks that factor in one way only.
    fixed: Factors,
    /// The others. The last node of each graph is the block.
    graphs: Vec<Vec<Node>>,
    pub count: BigUint,
    pub lengths: Vec<usize>,
}

/// A monic divisor of a block. Node 0 is 1.
struct Node {
    poly: Poly,
    /// By ascending factor.
    edges: Vec<Edge>,
    /// Ascending.
    lengths: Vec<usize>,
}

struct Edge {
    factor: usize,
    rest: usize,
    /// The factorizations that start with this edge or a later one.
    onward: BigUint,
}

/// The edges of a node whose factor is at least `least`.
fn edges_from<'a>(nodes: &'a [Node], node: usize, least: &Poly) -> &'a [Edge] {
    let edges = &nodes[node].edges;
    &edges[edges.partition_point(|edge| nodes[edge.factor].poly < *least)..]
}

struct Builder<'a> {
    nodes: Vec<Node>,
    known: HashMap<Poly, usize>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    /// A nonempty set of lifts of φ^a has at least q^a members, so the budget keeps this recursion shallow.
    fn visit(&mut self, block: &Block) -> Result<usize> {
        if let Some(&node) = self.known.get(&block.poly) {
            return Ok(node);
        }
        let (mut lifter, mut sets) = (Lifter::new(block), Vec::new());
        // This also pays for the memory of each divisor, at some 40 bytes for a step.
        let cost = 8 + block.poly.words().len() as u64 / 2;
        for a in 1..=block.exponent / 2 {
            self.budget.spend(cost, WHAT)?;
            let lifts = lifter.lifts(a, self.budget)?;
            let count = lifts.count.to_u64().unwrap_or(u64::MAX);
            self.budget.spend(count.saturating_mul(cost), WHAT)?;
            sets.push((lifts, count));
        }
        let mut divisors: Vec<_> =
            sets.iter().flat_map(|(lifts, count)| (0..*count).map(|i| lifts.nth(i.into()))).collect();
        divisors.sort_unstable();
        let (mut edges, mut lengths) = (Vec::<Edge>::new(), BTreeSet::new());
        for g in divisors.iter().rev() {
            let factor = self.visit(&block.with_poly(g.clone()))?;
            if self.nodes[factor].lengths.contains(&1) {
                let rest = self.visit(&block.without(g))?;
                if let Some(next) = edges_from(&self.nodes, rest, g).first() {
                    let onward = &next.onward + edges.last().map_or(&BigUint::ZERO, |edge| &edge.onward);
                    lengths.extend(self.nodes[rest].lengths.iter().map(|length| length + 1));
                    edges.push(Edge { factor, rest, onward });
                }
            }
        }
        edges.reverse();
        let node = self.nodes.len();
        if divisors.is_empty() {
            edges = vec![Edge { factor: node, rest: 0, onward: 1u32.into() }];
            lengths.insert(1);
        }
        self.nodes.push(Node { poly: block.poly.clone(), edges, lengths: lengths.into_iter().collect() });
        self.known.insert(block.poly.clone(), node);
        Ok(node)
    }
}

impl Factorizations {
    pub fn new(blocks: Vec<Block>, budget: &mut Budget) -> Result<Self> {
        let (mut fixed, mut graphs) = (Factors::new(), Vec::new());
        for block in blocks {
            work::phase("listing factorizations");
            if block.exponent == 1 || block.ring.precision() == 1 {
                fixed.push(if block.exponent == 1 { (block.poly, 1) } else { (block.phi, block.exponent) });
                continue;
            }
            let one = Node { poly: block.ring.one(), edges: Vec::new(), lengths: [0].into() };
            let mut builder = Builder { nodes: vec![one], known: HashMap::new(), budget };
            builder.visit(&block)?;
            graphs.push(builder.nodes);
        }
        let tops = || graphs.iter().map(|nodes| &nodes[nodes.len() - 1]);
        let count = big::product(&tops().map(|top| &top.edges[0].onward).collect::<Vec<_>>());
        let lengths =
            tops().fold(BTreeSet::from([fixed.iter().map(|(_, m)| m).sum::<usize>()]), |sums, top| {
                work::tick(64 * sums.len());
                sums.iter().flat_map(|sum| top.lengths.iter().map(move |length| sum + length)).collect()
            });
        Ok(Self { count, lengths: lengths.into_iter().collect(), fixed, graphs })
    }

    /// Follows one path in each graph. `choose` gets the graph, the node and the last factor.
    fn walk(&self, mut choose: impl for<'a> FnMut(&'a [Node], usize, Option<&Poly>) -> &'a Edge) -> Factors {
        let mut factors = self.fixed.clone();
        for nodes in &self.graphs {
            let (mut node, mut last) = (nodes.len() - 1, None);
            while node != 0 {
                let edge = choose(nodes, node, last);
                (node, last) = (edge.rest, Some(&nodes[edge.factor].poly));
                factors.push((nodes[edge.factor].poly.clone(), 1));
            }
        }
        merge_equal(factors)
    }

    pub fn nth(&self, mut index: BigUint) -> Factors {
        let mut within = BigUint::ZERO;
        self.walk(|nodes, node, last| {
            let edges = last.map_or(&nodes[node].edges[..], |last| edges_from(nodes, node, last));
            if last.is_none() {
                within = take_digit(&mut index, &edges[0].onward);
            }
            let from_end = &edges[0].onward - &within;
            let edge = &edges[edges.partition_point(|edge| edge.onward >= from_end) - 1];
            within = &edge.onward - from_end;
            edge
        })
    }

    /// A factorization of the greatest length, or of the least.
    pub fn extreme(&self, longest: bool) -> Factors {
        self.walk(|nodes, node, _| {
            let length = |node: usize| {
                if longest { nodes[node].lengths.last() } else { nodes[node].lengths.first() }.copied()
            };
            let wanted = length(node).map(|length| length - 1);
            nodes[node]
                .edges
                .iter()
                .find(|edge| length(edge.rest) == wanted)
                .expect("each length comes from an edge")
        })
    }
}
