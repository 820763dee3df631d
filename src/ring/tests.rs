//! One suite of axioms for every kind of chain ring.

use super::{ChainRing, FiniteField, Relation};
use crate::arith::Natural;
pub use crate::factor::finite_field::random_irreducible as irreducible;
use crate::poly::DensePoly;
use crate::runtime::{List, fixed_random};

/// Z/p^k, and towers of one and two extensions of each kind.
pub fn examples(k: usize) -> List<ChainRing> {
    let mut random = fixed_random();
    let primes = [2u32.into(), 3u32.into(), Natural::power_of_two(61) - 1, Natural::power_of_two(127) - 1];
    let mut rings: List<_> = primes.into_iter().map(|p| ChainRing::integers(p, k)).collect();
    for (base, degree) in [(0, 3), (1, 1), (2, 2), (4, 2), (5, 2)] {
        let (base, field) = (rings[base].clone(), rings[base].residue_field());
        let psi = irreducible(&field, degree, &mut random);
        let disturbance = base.mul_pi(&base.random(degree, &mut random), 1);
        rings.extend([
            base.unramified(&base.add(&base.change_precision(&psi, &field), &disturbance)),
            field.truncated(&psi, k),
        ]);
    }
    // The last of these is an unramified extension of a ramified one.
    for (base, f, e) in [(0, 1, 2), (3, 1, 3), (1, 2, 2), (4, 1, 2), (0, 2, 3)] {
        rings.push(ramified(&rings[base], f, e, k));
    }
    let last = rings[rings.len() - 5].clone();
    rings.push(last.unramified(
        &last.change_precision(&irreducible(&last.residue_field(), 2, &mut random), &last.residue_field()),
    ));
    rings
}

/// An extension of an unramified ring by φ^e + p·g, for a φ of degree f and a g that is prime to it.
pub fn ramified(base: &ChainRing, f: usize, e: usize, k: usize) -> ChainRing {
    let (base, field, random) = (base.with_precision(k + 1), base.residue_field(), &mut fixed_random());
    let phi = irreducible(&field, f, random);
    let lifted = base.change_precision(&phi, &field);
    let g = base.add(&base.one(), &base.mul(&lifted, &base.random((e - 1) * f, random)));
    base.ramified(Relation::lift_of(&base, &base.add(&base.pow(&lifted, e), &base.mul_pi(&g, 1))), &phi, k)
}

/// Z/p^k, the Galois ring of degree 2 over it, F_p[z]/z^k, and a ring of precision k with e = 2.
pub fn of_each_kind(p: u32, k: usize) -> [ChainRing; 4] {
    let integers = ChainRing::integers(p.into(), k);
    let field = integers.residue_field();
    let galois =
        integers.unramified(&integers.change_precision(&irreducible(&field, 2, &mut fixed_random()), &field));
    let ramified = ramified(&integers, 1, 2, k);
    [integers, galois, field.truncated(&field.monomial(1), k), ramified]
}

#[test]
fn axioms() {
    let mut random = fixed_random();
    for r in [1, 2, 5, 7].into_iter().flat_map(examples) {
        let k = r.precision();
        for _ in 0..8 {
            let [a, b, c] = [(); 3].map(|()| r.random_element(&mut random));
            assert_eq!(r.mul(&a, &b), r.mul(&b, &a));
            assert_eq!(r.mul(&r.mul(&a, &b), &c), r.mul(&a, &r.mul(&b, &c)));
            assert_eq!(r.mul(&r.add(&a, &b), &c), r.add(&r.mul(&a, &c), &r.mul(&b, &c)));
            assert_eq!((r.mul(&a, &r.one()), r.add(&a, &r.neg(&a))), (a.clone().into(), r.zero()));
            assert_eq!(
                r.invert(&a).map(|inverse| r.mul(&a, &inverse)),
                (r.valuation(&a) == 0).then(|| r.one())
            );
            assert_eq!(r.valuation(&r.mul(&a, &b)), (r.valuation(&a) + r.valuation(&b)).min(k));
            for j in 1..=k {
                let lower = r.with_precision(j);
                let down = |a: &DensePoly| lower.change_precision(a, &r);
                assert_eq!(down(&r.mul(&a, &b)), lower.mul(&down(&a), &down(&b)));
                assert_eq!(r.valuation(&r.mul_pi(&a, j)), (r.valuation(&a) + j).min(k));
                assert_eq!(r.add(&r.low_digits(&a, j), &r.mul_pi(&r.div_pi(&a, j), j)), *a);
                assert_eq!(down(&r.balanced(&a, j)), down(&a));
                let near = r.elements().add(&a, &r.mul_pi(&b, j));
                let agreed =
                    r.digits(&a, k).iter().zip(&r.digits(&near, k)).take_while(|(a, b)| a == b).count();
                assert_eq!(agreed, r.valuation(&r.mul_pi(&b, j)));
            }
            let (field, residue) = (r.residue_field(), r.residue_field().change_precision(&a, &r));
            assert_eq!(field.elements().pow(&residue, r.residue_size()), residue);
        }
        let last = r.unrank(&(r.residue_power(k) - 1), 1);
        assert!(
            last.words()
                .chunks(r.ground().width())
                .zip(r.orders())
                .all(|(c, n)| Natural::from_words(c) + 1 == *n)
        );
        assert_eq!(Natural::product(r.orders()), r.residue_power(k));
    }
}

/// The residue fields of [`examples`], and the prime fields of these orders.
pub fn fields(more: &[u32]) -> List<FiniteField> {
    let prime_fields = more.iter().map(|&p| ChainRing::integers(p.into(), 1));
    examples(1).into_iter().chain(prime_fields).map(|ring| ring.residue_field()).collect()
}

/// Z/3 and Z/81 both have coefficients of one word.
#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "another precision")]
fn a_forgotten_change_of_precision_fails() {
    let ring = ChainRing::integers(3u32.into(), 4);
    ring.mul(&ring.one(), &ring.residue_field().one());
}
