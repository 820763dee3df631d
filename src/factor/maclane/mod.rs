//! A divisor of a primary component, or a proof that there is none, for any k.
//!
//! A monic f is reducible mod π^k exactly when one of its monic lifts is reducible over the complete
//! ring. The search runs the algorithm of MacLane and Montes on all lifts at once. The lemmas that
//! these files cite are in `docs/theory.md`. The first three files also serve [`super::montes`].
//!
//! | file | object |
//! | --- | --- |
//! | `valuation.rs` | μ, the valuation that the earlier keys define, and its residues |
//! | `keys.rs` | residual polynomials, and the next key |
//! | `reciprocal.rs` | division modulo a key |
//! | `node.rs` | μ with a key κ, and the Newton polygons of the lifts |
//! | `residual.rs` | one side, and its residual polynomials |
//! | `alike.rs` | sides whose members need no list |
//! | `equations.rs` | the digits of a factor as unknowns, where the tree is too wide |
//! | `isomorphic.rs` | subtrees that need no search |
//! | `single_factor.rs` | from a split to a divisor |

mod alike;
mod equations;
mod isomorphic;
pub mod keys;
mod node;
pub mod reciprocal;
mod residual;
pub mod single_factor;
#[cfg(test)]
mod tests;
pub mod valuation;

use isomorphic::Extent;
use node::{Node, Opening};
use residual::{Residual, Side};

use super::hensel::Primary;
use super::rules::Rule;
use super::system::UNKNOWNS;
use crate::error::Result;
use crate::poly::DensePoly;
use crate::runtime;
use crate::runtime::{Budget, List};

const WHAT: &str = "the search for a factor through Newton polygons";
/// A search turns to equations once it has looked at so many members, beyond those of one path.
const STALLED_AFTER: usize = 1000;
/// The steps of that attempt.
const EQUATION_STEPS: u64 = 2_000_000;

/// The state that all nodes of one search share.
struct Search<'a> {
    primary: &'a Primary,
    budget: &'a mut Budget,
    nodes: u64,
    /// The steps up to which the members of a side are listed, even past what the budget lets it plan on.
    admitted: u64,
    /// The least cost of listing a side that this pass has only sampled.
    unlisted: Option<u64>,
    /// The members to look at before equations are tried. `None` once they have been, or if they would be too many.
    patience: Option<usize>,
}

/// How one walk through the tree ended.
enum Pass {
    Divisor(DensePoly),
    Irreducible,
    /// No split was found, but a side was only sampled. Listing it would cost so many steps.
    Undecided(u64),
}

/// A node whose children are being searched, steepest side first.
struct Visit {
    node: Node,
    sides: List<Side>,
    /// Of this subtree so far. `None` once a key's degree has grown.
    extent: Option<Extent>,
}

/// A proper monic divisor if there is one, and the number of nodes visited (Theorem 5).
pub fn find_divisor(primary: &Primary, budget: &mut Budget) -> Result<(Option<DensePoly>, u64)> {
    runtime::phase("searching Newton polygons");
    let mut search = Search::new(primary, budget);
    loop {
        match search.pass()? {
            Pass::Divisor(divisor) => return Ok((Some(divisor), search.nodes)),
            Pass::Irreducible => return Ok((None, search.nodes)),
            // The cost is admitted for the next pass. It at least doubles each time.
            Pass::Undecided(cost) => {
                search.budget.require(cost.saturating_add(1), WHAT)?;
                search.admitted = cost.saturating_mul(2);
            }
        }
    }
}

impl<'a> Search<'a> {
    fn new(primary: &'a Primary, budget: &'a mut Budget) -> Self {
        let (e, k) = (primary.exponent, primary.ring.precision());
        let patience = (e / 2 <= UNKNOWNS).then_some(STALLED_AFTER + k * e);
        Self { primary, budget, nodes: 0, admitted: 0, unlisted: None, patience }
    }

    /// The one attempt by equations.
    fn by_equations(&mut self) -> Result<Option<Pass>> {
        if self.patience.take().is_none() {
            return Ok(None);
        }
        let solve = |budget: &mut Budget| equations::find_divisor(self.primary, budget);
        let found = self.budget.attempt(EQUATION_STEPS, EQUATION_STEPS, WHAT, solve)?;
        Ok(found.map(|divisor| divisor.map_or(Pass::Irreducible, Pass::Divisor)))
    }

    fn spend(&mut self, steps: u64) -> Result<()> {
        self.budget.spend(steps, WHAT)
    }

    /// Whether a side may be listed at this cost. If not, the pass can no longer prove f irreducible.
    fn admits_listing(&mut self, cost: u64) -> bool {
        let is_admitted = cost <= self.budget.plannable_steps().max(self.admitted);
        if !is_admitted {
            self.unlisted = Some(self.unlisted.map_or(cost, |least| least.min(cost)));
        }
        is_admitted
    }

    /// One walk through the tree, depth first.
    fn pass(&mut self) -> Result<Pass> {
        let mut stack: List<Visit> = List::new();
        let mut next = Some(Node::root(self)?);
        loop {
            if let Some(node) = next.take() {
                match node.open(self)? {
                    Opening::Divisor(divisor) => return Ok(Pass::Divisor(divisor)),
                    Opening::Sides(sides) => {
                        stack.push(Visit { extent: Some(Extent::of(&node)), node, sides })
                    }
                }
            }
            let Some(visit) = stack.last_mut() else { break };
            self.patience = self.patience.map(|left| left.saturating_sub(1));
            if self.patience == Some(0)
                && let Some(pass) = self.by_equations()?
            {
                return Ok(pass);
            }
            if let Some(side) = visit.sides.last_mut() {
                match side.advance(&visit.node, self)? {
                    Some(Residual::Split(divisor)) => return Ok(Pass::Divisor(divisor)),
                    Some(Residual::Power(psi)) => {
                        let child = visit.node.child(side, &psi, self)?;
                        let extent = visit.extent.filter(|_| child.key.degree() == visit.node.key.degree());
                        visit.extent = extent.map(|extent| extent.after_step(&visit.node, &child));
                        if extent.is_some_and(|extent| extent.covers(&visit.node, &child)) {
                            Rule::IsomorphicSubtree.fires();
                        } else {
                            next = Some(child);
                        }
                    }
                    Some(Residual::Irreducible) | None => {}
                }
                visit.sides.pop_if(|side| side.is_exhausted());
            }
            // A visit ends as soon as its last child is made, so a chain of only children takes no memory.
            if let Some(done) = stack.pop_if(|visit| visit.sides.is_empty())
                && let Some(parent) = stack.last_mut()
            {
                parent.extent = parent.extent.zip(done.extent).map(|(a, b)| a.join(b));
            }
        }
        let Some(cost) = self.unlisted.take() else { return Ok(Pass::Irreducible) };
        Ok(self.by_equations()?.unwrap_or(Pass::Undecided(cost)))
    }
}
