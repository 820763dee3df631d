//! The lift of a squarefree polynomial mod π whose roots are roots of unity or 0 (Lemma M9).

use crate::factor::finite_field;
use crate::poly::{DensePoly, Modulus};
use crate::ring::{ChainRing, doubling_precisions};
use crate::runtime::{self, List};

/// For a monic f. `None` unless it is squarefree mod π.
pub fn teichmuller(ring: &ChainRing, f: &DensePoly) -> Option<DensePoly> {
    let field = ring.residue_field();
    let residue = field.change_precision(f, ring);
    if !field.gcd(&residue, &field.derivative(&residue)).is_one() {
        return None;
    }
    let zeros = usize::from(residue.coefficient(0).is_zero());
    let units = residue.shifted_down(zeros);
    if ring.precision() == 1 || *ring.residue_size() == 2u32.into() && ring.precision() <= units.degree() {
        return Some(by_graeffe(ring, ring.change_precision(&residue, &field)));
    }
    let factors = finite_field::factor(&field, &units);
    runtime::phase("lifting");
    let lift = |run: &[(DensePoly, usize)]| {
        by_newton(
            ring,
            field.product_of(&run.iter().map(|(phi, _)| phi.clone()).collect::<List<_>>()),
            run[0].0.degree(),
        )
    };
    Some(
        ring.product_of(
            &factors.chunk_by(|a, b| a.0.degree() == b.0.degree()).map(lift).collect::<List<_>>(),
        )
        .shifted_up(zeros),
    )
}

/// For q = 2. Squaring the roots permutes their first digits, and brings each a digit nearer to a root of unity.
fn by_graeffe(ring: &ChainRing, mut g: DensePoly) -> DensePoly {
    for _ in 1..ring.precision() {
        let [even, odd] = [0, 1].map(|first| {
            DensePoly::from_coefficients(g.coefficients().skip(first).step_by(2), ring.layout())
        });
        g = ring.monic(&ring.sub(&ring.mul(&even, &even), &ring.mul(&odd, &odd).shifted_up(1)));
    }
    g
}

/// Hensel's lift of a factor g of x^N − 1, with N = q^degree − 1. Each step adds (x^N − 1)·x·g′/N mod g.
fn by_newton(ring: &ChainRing, mut g: DensePoly, degree: usize) -> DensePoly {
    let order = ring.residue_power(degree) - 1;
    for pair in doubling_precisions(ring.precision()).windows(2) {
        let [from, to] = [pair[0], pair[1]].map(|j| ring.with_precision(j));
        let modulus = Modulus::new(&to, to.change_precision(&g, &from));
        let error = to.sub(&modulus.pow(&to.monomial(1), &order), &to.one());
        let scale = to.invert(&to.integer(&order)).expect("it is prime to p");
        let step = to.mul(&to.mul(&error, &scale), &to.derivative(modulus.poly()).shifted_up(1));
        g = to.add(modulus.poly(), &modulus.reduce(&step));
    }
    g
}
