//! Quadratic Hensel lifting on a tree.

use crate::poly::{Modulus, Poly};
use crate::ring::{Ring, doubling_precisions};
use crate::work;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The monic divisor g of f with the given residue, which is prime to its cofactor mod π.
///
/// If f = g·h + r with π^j | r, then g + (r/h mod g) divides f mod π^2j.
pub fn lift_factor(ring: &Ring, f: &Poly, residue: &Poly) -> Poly {
    let mut coarse = ring.residue_field();
    let mut g = residue.clone();
    // 1/h mod g, one step behind g in precision.
    let mut inverse: Option<(Poly, Ring)> = None;
    for step in doubling_precisions(ring.precision()).windows(2) {
        let fine = ring.at(step[1]);
        let lifted = fine.convert(&g, &coarse);
        let (cofactor, remainder) = fine.div_rem(&fine.convert(f, ring), &lifted);
        let modulus = Modulus::new(&coarse, g);
        let cofactor = modulus.reduce(&coarse.convert(&cofactor, &fine));
        let u = match inverse {
            Some((u, coarser)) => modulus.refine_inverse(&coarse.convert(&u, &coarser), &cofactor),
            None => coarse.inverse_mod(&cofactor, modulus.poly()).expect("the factors are coprime"),
        };
        let correction = modulus.mul(&coarse.convert_divided(&remainder, &fine, step[0]), &u);
        g = fine.add(&lifted, &fine.convert_shifted(&correction, &coarse, step[0]));
        (inverse, coarse) = (Some((u, coarse)), fine);
    }
    g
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
        let product = lift_factor(ring, f, &tree[tree.len() - 1].residue);
        (ring.quotient(f, &product), product)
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
    let g = lift_factor(ring, f, &tree[small].residue);
    let h = ring.quotient(f, &g);
    let size = if tree[small].children.is_some() { g.words().len() } else { 0 };
    let (mut leaves, others) =
        work::join(size, || descend(ring, tree, large, &h), || descend(ring, tree, small, &g));
    leaves.extend(others);
    leaves
}
