//! Quadratic Hensel lifting on a tree.

use crate::poly::{Modulus, Poly};
use crate::ring::{Ring, doubling_precisions};
use crate::work;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// f = g·h with g monic, for a residue of g that is prime to that of h.
///
/// If f = g·h + π^j·e, the next j digits solve e = δ·h + ε·g: δ = e/h mod g, and ε = (e − δ·h)/g.
/// Only the product g·h needs more than j digits.
pub fn lift_factor(ring: &Ring, f: &Poly, residue: &Poly) -> (Poly, Poly) {
    // f at each precision, the lowest last.
    let mut levels: Vec<(Ring, Poly)> = Vec::new();
    for j in doubling_precisions(ring.precision()).into_iter().rev() {
        let (level, (finer, f)) = (ring.at(j), levels.last().map_or((ring, f), |(finer, f)| (finer, f)));
        let f = level.convert(f, finer);
        levels.push((level, f));
    }
    let (mut coarse, f) = levels.pop().expect("the ladder starts at 1");
    let (mut g, mut h) = (residue.clone(), coarse.quotient(&f, residue));
    // 1/h mod g, one step behind g in precision.
    let mut inverse: Option<(Poly, Ring)> = None;
    while let Some((fine, f)) = levels.pop() {
        let (j, fine_g, fine_h) = (coarse.precision(), fine.convert(&g, &coarse), fine.convert(&h, &coarse));
        let error = coarse.convert_divided(&fine.sub(&f, &fine.mul(&fine_g, &fine_h)), &fine, j);
        let modulus = Modulus::new(&coarse, g);
        let u = match inverse {
            Some((u, coarser)) => modulus.refine_inverse(&coarse.convert(&u, &coarser), &modulus.reduce(&h)),
            None => coarse.inverse_mod(&h, modulus.poly()).expect("the factors are coprime"),
        };
        let delta = modulus.mul(&modulus.reduce(&error), &u);
        let epsilon = modulus.div_rem(&coarse.sub(&error, &coarse.mul(&delta, &h))).0;
        g = fine.add(&fine_g, &fine.convert_shifted(&delta, &coarse, j));
        h = fine.add(&fine_h, &fine.convert_shifted(&epsilon, &coarse, j));
        (inverse, coarse) = (Some((u, coarse)), fine);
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
    let size = if tree[small].children.is_some() { g.words().len() } else { 0 };
    let (mut leaves, others) =
        work::join(size, || descend(ring, tree, large, &h), || descend(ring, tree, small, &g));
    leaves.extend(others);
    leaves
}
