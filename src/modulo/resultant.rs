//! Sylvester's determinant, by Euclid's algorithm (Lemma M4).

use super::Weierstrass;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element};
use crate::runtime::{List, list};

/// Of f and g taken at the degrees m and n, which may exceed their own.
pub fn resultant(ring: &ChainRing, (f, m): (&DensePoly, usize), (g, n): (&DensePoly, usize)) -> Element {
    let r = ring.elements();
    let (mut product, mut pending) = (r.one(), list![(f.clone(), m, g.clone(), n)]);
    while let Some((f, m, g, n)) = pending.pop().filter(|_| !product.is_zero()) {
        let mut times = |c: &Element, exponent: usize| product = r.mul(&product, &r.pow(c, &exponent.into()));
        let Some(Weierstrass { content, unit, monic }) = Weierstrass::of(ring, &f).filter(|_| n > 0) else {
            if n > 0 {
                times(&r.zero(), 1)
            } else {
                times(&g.coefficient(0), m)
            }
            continue;
        };
        // Res is multiplicative. The unit's roots lie near infinity, so it is reversed, and g with it.
        let (outer, minus_one) = (m - monic.degree(), r.neg(&r.one()));
        times(&ring.uniformizer_power(content), n);
        times(&unit.coefficient(0), n);
        times(&minus_one, outer * n % 2);
        let reversed = (outer > 0).then(|| (ring.monic(&unit.reversed(outer + 1)), g.reversed(n + 1)));
        // For a monic h, Res(h, g) depends on g mod h only.
        for (h, g) in reversed.into_iter().chain((monic.degree() > 0).then_some((monic, g))) {
            let g = ring.remainder(&g, &h);
            if let Some(value) = at_once(ring, &h, &g) {
                times(&value, 1);
                continue;
            }
            // While the divisor b has a unit in front, Res(a, b) = ±lead(b)^(deg a − deg r)·Res(b, r), for r = a mod b.
            let (divisors, [last, rest]) = ring.remainder_sequence(&h, &g);
            let degrees: List<_> = [h.degree()]
                .into_iter()
                .chain(divisors.iter().map(|(n, _)| *n))
                .chain([rest.degree()])
                .collect();
            degrees.windows(2).for_each(|pair| times(&minus_one, pair[0] * pair[1] % 2));
            divisors
                .iter()
                .zip(degrees.windows(3))
                .for_each(|((_, lead), three)| times(lead, three[0] - three[2]));
            let (a, b) = (rest.degree(), last.degree());
            pending.push((rest, a, last, b));
        }
    }
    product
}

/// For a monic h of a greater degree than g. Over F_2 it is 1 unless they have a common factor.
fn at_once(ring: &ChainRing, h: &DensePoly, g: &DensePoly) -> Option<Element> {
    let field = ring.is_true_field().then(|| ring.residue_field());
    match field.as_ref().map(|field| (field, field.logarithms(h.len()))) {
        Some((field, _)) if field.is_binary() => {
            Some(ring.integer(&usize::from(field.gcd(h, g).is_one()).into()))
        }
        Some((_, Some(logs))) => Some(logs.resultant(h, g)),
        _ => ring.short_resultant(h, g),
    }
}
