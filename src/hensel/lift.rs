//! Quadratic Hensel lifting on a tree.

use crate::poly::{Modulus, Poly};
use crate::ring::{Ring, doubling_precisions};
use crate::work;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Solves e = δ·h + ε·g with deg δ < deg g, at one precision.
struct Solver {
    g: Modulus,
    h: Poly,
    /// 1/h mod g.
    inverse: Poly,
}

impl Solver {
    /// The solver at the precision of `ring`, which is at most twice this one's.
    fn refined(&self, ring: &Ring, g: &Poly, h: &Poly) -> Self {
        let (coarse, g) = (self.g.ring(), Modulus::new(ring, g.clone()));
        let (j, u) = (coarse.precision(), ring.convert(&self.inverse, coarse));
        let error = coarse.convert_divided(&ring.sub(&ring.one(), &g.mul(&u, h)), ring, j);
        let inverse = ring.add(&u, &ring.convert_shifted(&self.g.mul(&error, &self.inverse), coarse, j));
        Self { g, h: h.clone(), inverse }
    }

    fn solve(&self, e: &Poly) -> (Poly, Poly) {
        let (ring, n) = (self.g.ring(), self.g.degree());
        let delta = self.g.mul(&self.g.reduce(e), &self.inverse);
        let top = ring.sub(&e.shifted_down(n), &ring.mul_range(&delta, &self.h, n..usize::MAX));
        (delta, self.g.quotient_of_top(&top))
    }
}

/// f = g·h with g monic, for a residue of g that is prime to that of h.
///
/// If f = g·h + π^j·e, the next digits of g and h solve e = δ·h + ε·g. The precision doubles up to
/// k/4 and then grows by that much three times, so that only the product g·h is ever wider.
pub fn lift_factor(ring: &Ring, f: &Poly, residue: &Poly) -> (Poly, Poly) {
    let (k, stride) = (ring.precision(), ring.precision().div_ceil(4));
    let mut ladder = doubling_precisions(stride);
    ladder.extend((2..=k.div_ceil(stride)).map(|i| (i * stride).min(k)));
    // f at each precision, the lowest last.
    let mut levels: Vec<(Ring, Poly)> = Vec::new();
    for level in ladder.into_iter().rev().map(|j| ring.at(j)) {
        let (finer, f) = levels.last().map_or((ring, f), |(finer, f)| (finer, f));
        let f = level.convert(f, finer);
        levels.push((level, f));
    }
    let (mut coarse, f) = levels.pop().expect("the ladder starts at 1");
    let (mut g, mut h) = (residue.clone(), coarse.quotient(&f, residue));
    if k == 1 {
        return (g, h);
    }
    let inverse = coarse.inverse_mod(&h, &g).expect("the factors are coprime");
    let mut solver = Solver { g: Modulus::new(&coarse, g.clone()), h: h.clone(), inverse };
    while let Some((fine, f)) = levels.pop() {
        let j = coarse.precision();
        if (2..=stride).contains(&j) {
            solver = solver.refined(&coarse, &g, &h);
        }
        (g, h) = (fine.convert(&g, &coarse), fine.convert(&h, &coarse));
        let narrow = solver.g.ring();
        let (delta, epsilon) =
            solver.solve(&narrow.convert_divided(&fine.sub(&f, &fine.mul(&g, &h)), &fine, j));
        g = fine.add(&g, &fine.convert_shifted(&delta, narrow, j));
        h = fine.add(&h, &fine.convert_shifted(&epsilon, narrow, j));
        coarse = fine;
    }
    (g, h)
}

/// A product of residues. The first child has the smaller degree.
struct Node {
    residue: Poly,
    children: Option<[usize; 2]>,
}

/// The cofactor, and the monic divisors of f with these residues, each prime to the rest of f.
pub fn lift_factors(ring: &Ring, f: &Poly, residues: Vec<Poly>) -> (Poly, Vec<Poly>) {
    let count = residues.len();
    let is_whole = residues.iter().map(Poly::degree).sum::<usize>() == f.degree();
    if count == 0 || (is_whole && ring.precision() == 1) {
        return (if count == 0 { f.clone() } else { f.lead() }, residues);
    }
    if is_whole && let Some(lifted) = super::short::lift_factors(ring, f, &residues) {
        return (f.lead(), lifted);
    }
    let tree = huffman_tree(&ring.residue_field(), residues, !is_whole);
    let (cofactor, product) = if is_whole {
        (f.lead(), ring.monic(f))
    } else {
        let (product, cofactor) = lift_factor(ring, f, &tree[tree.len() - 1].residue);
        (cofactor, product)
    };
    let mut leaves = descend(ring, &tree, tree.len() - 1, &product);
    leaves.sort_unstable_by_key(|(leaf, _)| *leaf);
    (cofactor, leaves.into_iter().map(|(_, g)| g).collect())
}

/// Joins the two least degrees first, so that the depth is logarithmic in the total degree.
fn huffman_tree(field: &Ring, residues: Vec<Poly>, with_root: bool) -> Vec<Node> {
    let mut heap: BinaryHeap<_> =
        residues.iter().enumerate().map(|(i, g)| Reverse((g.degree(), i))).collect();
    let mut tree: Vec<_> = residues.into_iter().map(|residue| Node { residue, children: None }).collect();
    while let (Some(Reverse((_, a))), Some(Reverse((_, b)))) = (heap.pop(), heap.pop()) {
        let residue = if with_root || !heap.is_empty() {
            field.mul(&tree[a].residue, &tree[b].residue)
        } else {
            field.zero()
        };
        heap.push(Reverse((residue.degree(), tree.len())));
        tree.push(Node { residue, children: Some([a, b]) });
    }
    tree
}

fn descend(ring: &Ring, tree: &[Node], node: usize, f: &Poly) -> Vec<(usize, Poly)> {
    let Some([small, large]) = tree[node].children else { return vec![(node, f.clone())] };
    let (g, h) = lift_factor(ring, f, &tree[small].residue);
    let size = if tree[small].children.is_some() { 8 * g.words().len() } else { 0 };
    let (mut leaves, others) =
        work::join(size, || descend(ring, tree, large, &h), || descend(ring, tree, small, &g));
    leaves.extend(others);
    leaves
}
