//! Simple roots modulo π, each of which lifts to exactly one root.

use crate::poly::Poly;
use crate::ring::{Ring, doubling_precisions};
use crate::{finite_field, hensel, thresholds};

/// f = g(x^m), so that a binomial is evaluated by one power.
struct Deflated {
    g: Poly,
    derivative: Poly,
    m: usize,
}

impl Deflated {
    fn new(ring: &Ring, f: &Poly) -> Self {
        let m = f.deflation().max(1);
        let g = f.deflated(m);
        Self { derivative: ring.derivative(&g), g, m }
    }

    fn value(&self, ring: &Ring, g: &Poly, r: &Poly) -> Poly {
        if self.m == 1 { ring.evaluate(g, r) } else { ring.evaluate(g, &ring.pow(r, self.m)) }
    }

    /// f'(r) = m·r^(m−1)·g'(r^m). Here and above, the caller brings g or g' to the precision of `ring`.
    fn slope(&self, ring: &Ring, derivative: &Poly, r: &Poly) -> Poly {
        let inner = self.value(ring, derivative, r);
        if self.m == 1 {
            inner
        } else {
            ring.mul(&inner, &ring.mul(&ring.integer(&self.m.into()), &ring.pow(r, self.m - 1)))
        }
    }
}

/// The simple and the multiple ones among the sorted roots of f over a field.
pub fn partition(field: &Ring, f: &Poly, roots: Vec<Poly>) -> (Vec<Poly>, Vec<Poly>) {
    if roots.len() < thresholds::ROOT_TREE {
        let f = Deflated::new(field, f);
        return roots.into_iter().partition(|root| !f.slope(field, &f.derivative, root).is_zero());
    }
    let linear: Vec<_> = roots.iter().map(|root| field.linear(root)).collect();
    let multiple = finite_field::roots(field, &field.gcd(&field.derivative(f), &field.product_of(&linear)));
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
    let f = Deflated::new(ring, f);
    let mut inverses = vec![coarse.zero(); roots.len()];
    for j in doubling_precisions(ring.precision()).into_iter().skip(1) {
        let fine = ring.at(j);
        let (g, derivative) = (fine.convert(&f.g, ring), coarse.convert(&f.derivative, ring));
        for (root, u) in roots.iter_mut().zip(&mut inverses) {
            let slope = f.slope(&coarse, &derivative, root);
            let refined = if coarse.precision() == 1 {
                coarse.invert(&slope).expect("the root is simple")
            } else {
                coarse.sub(&coarse.add(u, u), &coarse.mul(u, &coarse.mul(u, &slope)))
            };
            (*root, *u) = (fine.convert(root, &coarse), fine.convert(&refined, &coarse));
            *root = fine.sub(root, &fine.mul(u, &f.value(&fine, &g, root)));
        }
        coarse = fine;
    }
    roots
}
