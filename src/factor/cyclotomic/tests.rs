//! The special path against the general one, in each kind of ring.

use std::collections::BTreeSet;

use super::polynomial::recognise;
use super::*;
use crate::arith::Natural;
use crate::factor::finite_field;
use crate::factor::hensel::Primitive;
use crate::factor::rules::observe;
use crate::ring::tests::of_each_kind;
use crate::runtime::fixed_random;

fn by_the_general_path(ring: &ChainRing, f: &DensePoly) -> BTreeSet<DensePoly> {
    let primitive = Primitive::of(ring, f).unwrap();
    let residues = finite_field::factor(&ring.residue_field(), &primitive.residue());
    primitive.primaries(residues).1.into_iter().map(|primary| primary.poly).collect()
}

#[test]
fn slots_are_the_factors_in_galois_order() {
    let large = [61, 127].map(|bits| ChainRing::integers(Natural::power_of_two(bits) - 1, 2));
    let (_, fired) = observe(|| {
        for ring in
            [(2, 1), (2, 70), (3, 4), (17, 2)].into_iter().flat_map(|(p, k)| of_each_kind(p, k)).chain(large)
        {
            let more = [128, 189, 217, 257, 341, 625, 1025].into_iter().filter(|_| ring.rank() == 1);
            for m in (1..50).chain(more).filter(|&m| !(Natural::from(m) % ring.prime()).is_zero()) {
                let (found, expected) = (slots(&ring, m), by_the_general_path(&ring, &polynomial(&ring, m)));
                assert!(
                    found.len() == expected.len() && found.iter().all(|(_, g)| expected.contains(g)),
                    "m = {m}"
                );
                assert_eq!(Some(&found[0].1), expected.first());
                for (j, g) in found.iter().filter(|(j, _)| *j > 0).take(6) {
                    assert!(ring.remainder(&g.inflated(*j), &found[0].1).is_zero(), "m = {m}, j = {j}");
                }
            }
        }
    });
    let rules = [
        Rule::Inflation,
        Rule::GaussPeriods,
        Rule::PeriodAlgebra,
        Rule::ReciprocalFactors,
        Rule::Palindromes,
    ];
    assert!(rules.iter().all(|rule| fired.contains(rule)), "{fired:?}");
}

/// The factors come from the general path, and their traces from g′/g = Σ Tr(ζ^i)/x^(i+1).
#[test]
fn the_period_algebra_has_the_traces_of_a_factor() {
    let rings =
        [(2, 1), (2, 70), (3, 5), (7, 3), (1009, 2)].into_iter().flat_map(|(p, k)| of_each_kind(p, k));
    for ring in rings.filter(has_characteristic_0) {
        for m in [5, 7, 15, 21, 23, 45, 47, 55, 69]
            .into_iter()
            .filter(|&m| !(Natural::from(m) % ring.prime()).is_zero())
        {
            let cosets = Cosets::new((ring.residue_size() % m as u64).to_usize().unwrap(), m);
            let found = period_algebra::traces(&ring, &cosets);
            let has_them = |g: &DensePoly| {
                let series = ring.quotient(&ring.derivative(g).shifted_up(m), g).reversed(m);
                (0..m).all(|i| series.coefficient(i) == found.coefficient(cosets.number[i] as usize))
            };
            assert!(by_the_general_path(&ring, &polynomial(&ring, m)).iter().any(has_them), "m = {m}");
        }
    }
}

#[test]
fn both_ways_find_a_factor() {
    let random = &mut fixed_random();
    for field in crate::ring::tests::fields(&[5, 101]).into_iter().filter(|field| field.width() <= 2) {
        for m in
            [7, 15, 31, 45, 73, 91].into_iter().filter(|&m| !(Natural::from(m) % field.prime()).is_zero())
        {
            let cosets = Cosets::new((field.residue_size() % m as u64).to_usize().unwrap(), m);
            let expected = by_the_general_path(&field, &polynomial(&field, m));
            assert!(expected.contains(&one_factor::in_an_extension(&field, &cosets, random)));
            assert!(expected.contains(&one_factor::from_periods(&field, &cosets, random)));
        }
    }
}

#[test]
fn only_the_right_polynomials_are_recognised() {
    for ring in [(2u32, 1), (2, 3), (3, 1), (1009, 2)].map(|(p, k)| ChainRing::integers(p.into(), k)) {
        let is_allowed = |m: usize| !(Natural::from(m) % ring.prime()).is_zero();
        for m in (1..400).filter(|&m| is_allowed(m)) {
            let (phi, power) = (polynomial(&ring, m), ring.monomial(m));
            let near = ring.add(&phi, &ring.monomial(phi.degree() / 2));
            let cases = [
                (phi, true),
                (ring.sub(&power, &ring.one()), true),
                (ring.add(&power, &ring.one()), is_allowed(2)),
                (near, false),
            ];
            for (f, must_be_known) in cases {
                let orders = recognise(&ring, &f, is_allowed);
                let product = orders.map(|orders| {
                    ring.product_of(&orders.iter().map(|&m| polynomial(&ring, m)).collect::<List<_>>())
                });
                assert!(product.map_or(!must_be_known, |product| product == f), "m = {m}");
            }
        }
        let f = ring.sub(&ring.monomial(455), &ring.one());
        let (found, fired) = observe(|| factor(&ring, &f).unwrap());
        assert!(
            fired.contains(&Rule::Cyclotomic)
                && found.into_iter().collect::<BTreeSet<_>>() == by_the_general_path(&ring, &f)
        );
    }
}

/// The products here pass 2^32. This can fail only where a `usize` has 32 bits.
#[test]
fn cosets_of_a_large_order() {
    let (m, cosets) = (100_003, Cosets::new(100_002, 100_003));
    assert_eq!(cosets.subgroup, [1, m - 1]);
    assert!((1..m).all(|i| cosets.representative(i) == i.min(m - i)));
}
