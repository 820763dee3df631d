//! Equal-degree splitting (Cantor and Zassenhaus).
//!
//! The trace t of a random residue is a constant of F_q modulo each factor. A random test on that
//! constant separates the factors, and the same t serves both halves until it is constant on one.

use super::frobenius::trace;
use crate::poly::{Modulus, Poly};
use crate::ring::{Random, Ring};

/// Appends the factors of f, which all have this degree. `image` is x^q modulo a multiple of f.
pub fn split(
    field: &Ring,
    f: Poly,
    degree: usize,
    image: &Poly,
    random: &mut Random,
    factors: &mut Vec<Poly>,
) {
    if f.degree() <= degree {
        return factors.extend((f.degree() == degree).then_some(f));
    }
    let image = if degree == 1 { field.zero() } else { image.clone() };
    let mut pending = vec![(f, field.monomial(usize::from(degree == 1)), image)];
    while let Some((f, t, image)) = pending.pop() {
        if f.degree() == degree {
            factors.push(f);
            continue;
        }
        let modulus = Modulus::new(field, f);
        let (f, mut t, image) = (modulus.poly(), modulus.reduce(&t), modulus.reduce(&image));
        while t.degree() == 0 {
            t = trace(&modulus, &field.random(f.degree(), random), degree, &image);
        }
        let part = loop {
            let part = field.gcd(f, &probe(&modulus, &t, random));
            if (1..f.degree()).contains(&part.degree()) {
                break part;
            }
        };
        pending.push((field.quotient(f, &part), t.clone(), image.clone()));
        pending.push((part, t, image));
    }
}

/// Zero modulo about half the factors: those where t + c is a square, or for even q, c·t has trace 0.
fn probe(modulus: &Modulus, t: &Poly, random: &mut Random) -> Poly {
    let field = modulus.ring();
    let (q, c) = (field.residue_size(), field.random(1, random));
    if q.bit(0) {
        return field.sub(&modulus.pow(&field.add(t, &c), &(q >> 1u32)), &field.one());
    }
    let scaled = field.mul(t, &c);
    (1..field.residue_degree()).fold(scaled.clone(), |sum, _| field.add(&scaled, &modulus.mul(&sum, &sum)))
}
