//! The ideals for any k, as a tree in which the parent of I is (I : π).
//!
//! Each ideal that has children is visited. The children themselves are counted, coset by coset, and not listed.

use super::above::{Above, Component, Coset};
use super::primary::Cells;
use crate::arith::Natural;
use crate::error::Result;
use crate::modulo::Staircase;
use crate::runtime::{Budget, List, list};

const WHAT: &str = "the search for ideals";

/// A member of the coset of some degree above a node. The root, which is the whole ring, has the number 0.
#[derive(Clone, Copy)]
pub struct Child {
    pub parent: usize,
    pub degree: usize,
    pub number: u64,
}

/// The ideals that were visited. Each is kept as its place in the tree, and made again when it is needed.
pub struct Tree(List<Child>);

/// An ideal while it is visited.
pub struct Visit<'a> {
    pub node: usize,
    pub depth: usize,
    pub colength: usize,
    pub above: Above<'a>,
}

/// The members of a coset that are still to be visited.
struct Siblings {
    coset: Coset,
    next: Child,
    end: u64,
    depth: usize,
    colength: usize,
}

/// Given an ideal, it names the degrees of the children that are to be visited too, each with its coset.
pub type Visitor<'v> = dyn FnMut(&Visit, &mut Budget) -> Result<List<(usize, Coset)>> + 'v;

impl Component {
    /// The steps of the budget that a visit takes, for a staircase of this length.
    pub fn steps_per_visit(&self, steps: usize) -> u64 {
        let (n, words) = (self.poly.len() as u64, self.poly.words().len() as u64);
        (steps * steps) as u64
            * (2 + words / 32 + n * words / 8192)
            * if self.ring.zn().is_some() { 1 } else { 3 }
    }
}

impl Tree {
    /// Walks depth first. A member of a coset is passed over unless it `is_wanted` at its depth.
    pub fn walk(
        component: &Component,
        budget: &mut Budget,
        is_wanted: &dyn Fn(&Staircase, usize) -> bool,
        visit: &mut Visitor,
    ) -> Result<Self> {
        let (mut nodes, mut pending) =
            (list![Child { parent: 0, degree: 0, number: 0 }], List::<Siblings>::new());
        let mut current = Some(Visit {
            node: 0,
            depth: 0,
            colength: 0,
            above: Above::new(component, component.unit_ideal()),
        });
        loop {
            if let Some(own) = current.take() {
                for (degree, coset) in visit(&own, budget)? {
                    let end = coset.count(&component.ring).to_u64().unwrap_or(u64::MAX);
                    budget.spend(
                        end.saturating_mul(component.steps_per_visit(coset.below.0.len() + 1)),
                        WHAT,
                    )?;
                    let next = Child { parent: own.node, degree, number: 0 };
                    pending.push(Siblings {
                        coset,
                        next,
                        end,
                        depth: own.depth + 1,
                        colength: own.colength + degree,
                    });
                }
            }
            while pending.pop_if(|siblings| siblings.next.number == siblings.end).is_some() {}
            let Some(Siblings { coset, next, depth, colength, .. }) = pending.last_mut() else {
                return Ok(Self(nodes));
            };
            let ideal = coset.nth(&component.ring, next.number.into());
            if is_wanted(&ideal, *depth) {
                current = Some(Visit {
                    node: nodes.len(),
                    depth: *depth,
                    colength: *colength,
                    above: Above::new(component, ideal),
                });
                nodes.push(*next);
            }
            next.number += 1;
        }
    }

    /// The ideal of a node, and its depth. `coset` gives those of the walk, from a parent, the depth of that and a degree.
    pub fn ideal(
        &self,
        component: &Component,
        node: usize,
        coset: &dyn Fn(&Above, usize, usize) -> Coset,
    ) -> (Staircase, usize) {
        let path =
            std::iter::successors(Some(node), |&node| Some(self.0[node].parent)).take_while(|&node| node > 0);
        path.map(|node| self.0[node]).collect::<List<_>>().iter().rev().fold(
            (component.unit_ideal(), 0),
            |(below, depth), child| {
                (
                    coset(&Above::new(component, below), depth, child.degree)
                        .nth(&component.ring, child.number.into()),
                    depth + 1,
                )
            },
        )
    }
}

pub struct Search {
    tree: Tree,
    /// A parent, a degree, and the colength of those children.
    cells: Cells<(usize, usize, usize)>,
}

impl Search {
    /// Adds the ideals of each colength to its count, as far as there are counts.
    pub fn of_all(component: &Component, counts: &mut [Natural], budget: &mut Budget) -> Result<Self> {
        let (mut cells, middle) = (Cells::new(), counts.len() - 1);
        let tree = Tree::walk(
            component,
            budget,
            &|_, _| true,
            &mut |Visit { node, depth, colength, above }, budget| {
                let mut further = List::new();
                for degree in above.degrees().take_while(|degree| colength + degree <= middle) {
                    budget.spend(1, WHAT)?;
                    let count = component.ring.residue_power(above.dimension(degree));
                    counts[colength + degree] += &count;
                    cells.push(
                        (*node, degree, colength + degree),
                        &(count * component.copies(colength + degree)),
                    );
                    // The degree 0 gives the root again. A grandchild has at least the degree of its parent.
                    if degree > 0 && depth + 1 < component.ring.precision() && colength + 2 * degree <= middle
                    {
                        further.push((degree, above.coset(degree)));
                    }
                }
                Ok(further)
            },
        )?;
        Ok(Self { tree, cells })
    }

    pub fn nth(&self, component: &Component, index: Natural) -> Staircase {
        let (&(parent, degree, colength), index) = self.cells.find(index);
        let (below, _) = self.tree.ideal(component, parent, &|above, _, degree| above.coset(degree));
        component.member(below, degree, colength, index)
    }
}
