//! A divisor of a block, or a proof that there is none, for any k.
//!
//! A monic f is reducible mod π^k exactly when one of its monic lifts is reducible over the
//! complete ring. The search runs the algorithm of MacLane and Montes on all lifts at once;
//! `docs/method.md` has the argument.

mod chain;
mod mirror;
mod node;
mod residual;
mod witness;

use crate::budget::Budget;
use crate::error::Result;
use crate::hensel::Block;
use crate::poly::Poly;
use crate::work;
use mirror::Extent;
use node::{Node, Opening};
use residual::{Outcome, Side};

const WHAT: &str = "the search for a factor through Newton polygons";

/// The state that all nodes of one search share.
struct Search<'a> {
    block: &'a Block,
    budget: &'a mut Budget,
    nodes: u64,
    /// Some set of residual polynomials was too large to go through.
    undecided: bool,
}

impl Search<'_> {
    fn spend(&mut self, steps: u64) -> Result<()> {
        self.budget.spend(steps, WHAT)
    }
}

/// A node whose children are being searched, steepest side first.
struct Frame {
    node: Node,
    sides: Vec<Side>,
    /// Of this subtree so far. `None` once a key's degree has grown.
    extent: Option<Extent>,
}

/// A proper monic divisor if there is one, and the number of nodes visited.
pub fn find_divisor(block: &Block, budget: &mut Budget) -> Result<(Option<Poly>, u64)> {
    explore(block, budget, Extent::covers)
}

fn explore(
    block: &Block,
    budget: &mut Budget,
    skips: fn(Extent, &Node, &Node) -> bool,
) -> Result<(Option<Poly>, u64)> {
    work::phase("searching Newton polygons");
    let mut search = Search { block, budget, nodes: 0, undecided: false };
    let mut stack: Vec<Frame> = Vec::new();
    let mut next = Some(Node::root(&mut search)?);
    loop {
        if let Some(node) = next.take() {
            match node.open(&mut search)? {
                Opening::Divisor(h) => return Ok((Some(h), search.nodes)),
                Opening::Sides(sides) => stack.push(Frame { extent: Some(Extent::of(&node)), node, sides }),
            }
        }
        let Some(frame) = stack.last_mut() else { break };
        if let Some(side) = frame.sides.last_mut() {
            match side.advance(&frame.node, &mut search)? {
                Outcome::Split(h) => return Ok((Some(h), search.nodes)),
                Outcome::Irreducible => {}
                Outcome::Power(psi) => {
                    let child = frame.node.child(side, &psi, &mut search)?;
                    let extent = frame.extent.filter(|_| child.key.degree() == frame.node.key.degree());
                    frame.extent = extent.map(|extent| extent.after_step(&frame.node, &child));
                    next = Some(child)
                        .filter(|child| !extent.is_some_and(|extent| skips(extent, &frame.node, child)));
                }
            }
            frame.sides.pop_if(|side| side.is_exhausted());
        }
        // A frame goes as soon as its last child is made, so a chain of only children takes no memory.
        if let Some(done) = stack.pop_if(|frame| frame.sides.is_empty())
            && let Some(parent) = stack.last_mut()
        {
            parent.extent = parent.extent.zip(done.extent).map(|(a, b)| a.join(b));
        }
    }
    if search.undecided { Err(search.budget.exceeded(WHAT)) } else { Ok((None, search.nodes)) }
}
