//! The discriminant, with no division by the leading coefficient (Lemma M4′).

use super::Weierstrass;
use super::resultant::resultant;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element, PrincipalRing};

/// At the degree that f has over the whole ring. It is 0 for a constant.
pub fn discriminant(ring: &PrincipalRing, f: &DensePoly) -> DensePoly {
    if f.degree() == 0 {
        return ring.zero();
    }
    let local = |(ring, image): (&ChainRing, DensePoly)| at_degree(ring, &image, f.degree()).into();
    ring.combine(ring.components().iter().zip(ring.split(f)).map(local).collect())
}

/// Of f taken at a degree n ≥ 1, which may exceed its own.
///
/// For f = π^v·u·h it is π^(v·(2n − 2))·disc(u)·disc(h)·Res(u, h)². Reversing u keeps its discriminant, and makes
/// its leading coefficient the unit u(0).
fn at_degree(ring: &ChainRing, f: &DensePoly, n: usize) -> Element {
    let r = ring.elements();
    if f.degree() == n && ring.is_unit(&f.lead()) {
        return with_a_unit_lead(ring, f);
    }
    let Some(Weierstrass { content, unit, monic }) = Weierstrass::of(ring, f) else {
        return if n == 1 { r.one() } else { r.zero() };
    };
    let outer = n - monic.degree();
    let between = resultant(ring, (&unit, outer), (&monic, monic.degree()));
    let factors = [
        r.pow(&ring.uniformizer_power(content), &(2 * n - 2).into()),
        with_a_unit_lead(ring, &unit.reversed(outer + 1)),
        with_a_unit_lead(ring, &monic),
        r.mul(&between, &between),
    ];
    factors.iter().fold(r.one(), |product, c| r.mul(&product, c))
}

/// (−1)^(d(d − 1)/2)·Res(g, g′)/a for a leading coefficient a and the degree d. The product rule wants 1/a² for d = 0.
fn with_a_unit_lead(ring: &ChainRing, g: &DensePoly) -> Element {
    let (r, d, inverse) = (ring.elements(), g.degree(), ring.invert(&g.lead()).expect("it is a unit"));
    if d == 0 {
        return r.mul(&inverse, &inverse);
    }
    let value = r.mul(&resultant(ring, (g, d), (&ring.derivative(g), d - 1)), &inverse);
    if d % 4 < 2 { value } else { r.neg(&value) }
}
