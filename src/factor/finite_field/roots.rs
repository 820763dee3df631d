//! Roots in a finite field.

use super::representation::Representation;
use super::{equal_degree, quadratic, root_in_field, smooth_order};
use crate::arith;
use crate::arith::Natural;
use crate::poly::storage::{Storage, with_storage};
use crate::poly::{DensePoly, Modulus};
use crate::ring::{Element, FiniteField};
use crate::runtime::{Budget, List, Random, fixed_random, list};

/// From so many roots of a binomial on, one root and a root of unity are found faster than its factors.
const MANY_RADICALS: usize = 8;
/// Below this degree, a look for a shifted binomial costs more than it can save.
const CENTRED_DEGREE: usize = 64;

/// The distinct roots of f ≠ 0, sorted.
pub fn roots(field: &FiniteField, f: &DensePoly) -> List<Element> {
    inflated_roots(field, f, 1)
}

/// Those of g(x^m).
pub fn inflated_roots(field: &FiniteField, g: &DensePoly, m: usize) -> List<Element> {
    let (zeros, g) = field.remove_factor(g, &field.monomial(1), usize::MAX);
    let mut roots = nonzero_roots(field, &g);
    if m > 1 {
        roots = roots.iter().flat_map(|c| radicals(field, c, m)).collect();
    }
    roots.extend((zeros > 0).then(|| field.elements().zero()));
    roots.sort_unstable();
    roots
}

/// For f(0) ≠ 0.
fn nonzero_roots(field: &FiniteField, f: &DensePoly) -> List<Element> {
    let (f, order) = (field.monic(f), field.residue_size() - 1);
    if let Some(roots) = by_formula(field, &f) {
        return roots;
    }
    match f.deflation() {
        0 => List::new(),
        _ if f.degree() == 1 => list![field.elements().neg(&f.coefficient(0))],
        m if m > 2 => inflated_roots(field, &f.deflated(m), m),
        _ => {
            if let Some((centre, g)) = centred(field, &f) {
                return roots(field, &g).iter().map(|root| field.elements().add(root, &centre)).collect();
            }
            if field.zn().is_some_and(|zn| zn.width() > 1) {
                // The power that finds the roots also parts the squares among them from the others.
                let half = Modulus::new(field, f.clone()).pow(&field.monomial(1), &(order >> 1));
                let parts = [field.sub(&half, &field.one()), field.add(&half, &field.one())]
                    .map(|h| field.gcd(&f, &h));
                let parts = parts.into_iter().filter(|part| part.degree() > 0);
                return parts.flat_map(|part| split_roots(field, part, &mut fixed_random())).collect();
            }
            // gcd(f, x^(q−1) − 1), with the larger of the two reduced by the other.
            let linear = match order.to_usize().filter(|&order| order <= f.degree()) {
                Some(order) => {
                    field.gcd(&field.sub(&field.monomial(order), &field.one()), &field.folded(&f, order))
                }
                None => with_storage!(field, f.len(), |polys| linear_part(polys, &polys.convert(&f))),
            };
            split_roots(field, linear, &mut fixed_random())
        }
    }
}

/// The mean c of the roots and f(x + c), if that is a polynomial in a power of x, as for (x + 3)^n − 1.
fn centred(field: &FiniteField, f: &DensePoly) -> Option<(Element, DensePoly)> {
    let (r, n) = (field.elements(), Some(f.degree()).filter(|&n| n >= CENTRED_DEGREE)?);
    let centre = r.neg(&r.mul(&f.coefficient(n - 1), &r.invert(&r.integer(&n.into()))?));
    // The third coefficient of f is then that of (x − c)^n, which nearly every other f fails at once.
    let third = r.mul(&r.integer(&(Natural::from(n) * (n as u64 - 1) / 2u64)), &r.mul(&centre, &centre));
    let g = (!centre.is_zero() && f.coefficient(n - 2) == third).then(|| {
        DensePoly::from_coefficients(field.taylor_coefficients(f, &centre, n + 1), field.layout())
    })?;
    (g.deflation() > 2).then_some((centre, g))
}

/// Over one word, the general method has quicker arithmetic than single elements have.
fn by_formula(field: &FiniteField, f: &DensePoly) -> Option<List<Element>> {
    (f.degree() == 2 && field.ground().width() > 1).then(|| quadratic::roots(field, f))?
}

/// gcd(f, x^q − x), for a degree of at least 2.
fn linear_part<R: Representation>(polys: &R, f: &R::Poly) -> DensePoly {
    polys.to_dense(&polys.gcd(f, &polys.sub(&polys.frobenius_of_x(&polys.modulus(f)), &polys.x())))
}

/// The solutions of x^m = c ≠ 0. With d = gcd(m, q − 1), they are those of x^d = c^u, where u·m ≡ d.
fn radicals(field: &FiniteField, c: &Element, m: usize) -> List<Element> {
    let order = field.residue_size() - 1;
    let d = arith::gcd(&m.into(), &order).to_usize().expect("it divides m");
    let index = &order / d as u64;
    if !field.elements().pow(c, &index).is_one() {
        return List::new();
    }
    if d >= MANY_RADICALS {
        // The primes of d are at most the degree, so their logarithms are cheap.
        let (root, unity) =
            root_in_field(field, &m.into(), c, &mut Budget::new(u64::MAX)).expect("it has no limit");
        return std::iter::successors(Some(root), |root| Some(field.elements().mul(root, &unity)))
            .take(d)
            .collect();
    }
    let u = if index.is_one() {
        Natural::ONE
    } else {
        arith::inverse_mod(&(m / d).into(), &index).expect("they are coprime")
    };
    split_roots(field, field.sub(&field.monomial(d), &field.elements().pow(c, &u)), &mut fixed_random())
}

/// One root of a product of distinct linear factors. Only the smaller part of each split is kept.
pub fn one_root(field: &FiniteField, mut f: DensePoly, random: &mut Random) -> Element {
    while f.degree() > 1 {
        let part =
            field.gcd(&f, &field.separator(&Modulus::new(field, f.clone()), &field.monomial(1), random));
        if (1..f.degree()).contains(&part.degree()) {
            f = field.quotient(&f, &part).min(part);
        }
    }
    field.elements().neg(&f.coefficient(0))
}

/// For a product of distinct linear factors.
fn split_roots(field: &FiniteField, f: DensePoly, random: &mut Random) -> List<Element> {
    if let Some(parts) = smooth_order::split(field, &f, random).filter(|parts| parts.len() > 1) {
        return parts.into_iter().flat_map(|part| split_roots(field, part, random)).collect();
    }
    if f.degree() == 1 {
        return list![field.elements().neg(&f.coefficient(0))];
    }
    if let Some(roots) = by_formula(field, &f) {
        return roots;
    }
    // With one root gone, a cubic needs no second long power of a polynomial.
    if (3..=4).contains(&f.degree()) && field.ground().width() > 1 {
        let part =
            field.gcd(&f, &field.separator(&Modulus::new(field, f.clone()), &field.monomial(1), random));
        let halves = [field.quotient(&f, &part), part];
        return halves
            .into_iter()
            .filter(|half| half.degree() > 0)
            .flat_map(|half| split_roots(field, half, random))
            .collect();
    }
    let factors =
        with_storage!(field, f.len(), |polys| equal_degree::split(polys, &polys.convert(&f), 1, &polys.x()));
    factors.iter().map(|g| field.elements().neg(&g.coefficient(0))).collect()
}
