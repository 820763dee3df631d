//! Squarefree decomposition in characteristic p.

use crate::poly::DensePoly;
use crate::ring::{Element, FiniteField};
use crate::runtime::{List, list};

/// Squarefree monic g with f = Π g^m, for a monic f. The g need not be coprime.
pub fn decompose(field: &FiniteField, f: &DensePoly) -> List<(DensePoly, usize)> {
    let (zeros, mut f) = field.remove_factor(f, &field.monomial(1), usize::MAX);
    let mut parts = if zeros > 0 { list![(field.monomial(1), zeros)] } else { List::new() };
    let mut scale = 1;
    while f.degree() > 0 {
        let found = yun(field, &f);
        let covered: usize = found.iter().map(|(g, m)| g.degree() * m).sum();
        if covered == f.degree() {
            f = field.one();
        } else {
            let powers: List<_> = found.iter().map(|(g, m)| field.pow(g, *m)).collect();
            f = field.quotient(&f, &field.product_of(&powers));
        }
        parts.extend(found.into_iter().map(|(g, m)| (g, m * scale)));
        if f.degree() > 0 {
            let p = field.prime().to_usize().expect("what is left is a p-th power");
            (f, scale) = (field.map_coefficients(&f.deflated(p), |c| pth_root(field, &c)), scale * p);
        }
    }
    parts
}

/// Yun's algorithm. It finds each multiplicity modulo p only.
fn yun(field: &FiniteField, f: &DensePoly) -> List<(DensePoly, usize)> {
    let derivative = field.derivative(f);
    let common = field.gcd(f, &derivative);
    if common.is_one() {
        return list![(f.clone(), 1)];
    }
    // At step m: w = Π φ over the factors φ^e not yet found, and y − w' = Σ (e − m)·φ'·w/φ.
    let (mut w, mut y) = (field.quotient(f, &common), field.quotient(&derivative, &common));
    let (mut parts, mut multiplicity) = (List::new(), 1);
    while w.degree() > 0 {
        y = field.sub(&y, &field.derivative(&w));
        let part = field.gcd(&w, &y);
        if part.degree() > 0 {
            (w, y) = (field.quotient(&w, &part), field.quotient(&y, &part));
            parts.push((part, multiplicity));
        }
        multiplicity += 1;
    }
    parts
}

/// The element whose p-th power is a, namely a^(q/p).
pub fn pth_root(field: &FiniteField, a: &Element) -> Element {
    match field.residue_degree() {
        1 => a.clone(),
        degree => field.elements().pow(a, &field.prime().pow(degree - 1)),
    }
}
