//! Simple roots modulo π, each of which lifts to exactly one root.

use crate::poly::Poly;
use crate::ring::{Ring, doubling_precisions};
use crate::{finite_field, hensel, thresholds};

/// The simple and the multiple ones among the sorted roots of f over a field.
pub fn partition(field: &Ring, f: &Poly, roots: Vec<Poly>) -> (Vec<Poly>, Vec<Poly>) {
    let derivative = field.derivative(f);
    if roots.len() < thresholds::ROOT_TREE {
        return roots.into_iter().partition(|root| !field.evaluate(&derivative, root).is_zero());
    }
    let linear: Vec<_> = roots.iter().map(|root| field.linear(root)).collect();
    let multiple = finite_field::roots(field, &field.gcd(&derivative, &field.product_of(&linear)));
    (roots.into_iter().filter(|root| multiple.binary_search(root).is_err()).collect(), multiple)
}

/// Newton's iteration r ← r − u·f(r), with u ≈ 1/f'(r) refined alongside.
pub fn lift(ring: &Ring, f: &Poly, mut roots: Vec<Poly>) -> Vec<Poly> {
    let mut coarse = ring.residue_field();
    if roots.is_empty() || ring.precision() == 1 {
        return roots;
    }
    if roots.len() >= thresholds::ROOT_TREE {
        let (_, factors) =
            hensel::lift_factors(ring, f, roots.iter().map(|root| coarse.linear(root)).collect());
        return factors.iter().map(|g| ring.neg(&g.coefficient(0))).collect();
    }
    let derivative = ring.derivative(f);
    let mut inverses = vec![coarse.zero(); roots.len()];
    for j in doubling_precisions(ring.precision()).into_iter().skip(1) {
        let fine = ring.at(j);
        let (f, derivative) = (fine.convert(f, ring), coarse.convert(&derivative, ring));
        for (root, u) in roots.iter_mut().zip(&mut inverses) {
            let slope = coarse.evaluate(&derivative, root);
            let refined = if coarse.precision() == 1 {
                coarse.invert(&slope).expect("the root is simple")
            } else {
                coarse.sub(&coarse.add(u, u), &coarse.mul(u, &coarse.mul(u, &slope)))
            };
            (*root, *u) = (fine.convert(root, &coarse), fine.convert(&refined, &coarse));
            *root = fine.sub(root, &fine.mul(u, &fine.evaluate(&f, root)));
        }
        coarse = fine;
    }
    roots
}
