//! Each formula against listing, on small rings of every kind: the count, the lengths, and every member.

use std::collections::BTreeSet;

use rand::RngExt;

use super::*;
use crate::enumerate::tests::power_like;
use crate::ring::ChainRing;
use crate::ring::tests::{irreducible, of_each_kind};
use crate::runtime::{Random, fixed_random};

fn members(part: &dyn Factorable) -> BTreeSet<Vec<(DensePoly, usize)>> {
    (0..part.count().to_u64().unwrap()).map(|i| merge_equal(part.nth(i.into()).unwrap()).into_vec()).collect()
}

fn assert_alike(found: &dyn Factorable, listed: &dyn Factorable, f: &DensePoly) {
    let all = members(listed);
    assert_eq!((found.count(), members(found)), (listed.count(), all.clone()), "{f:?}");
    let lengths: Vec<_> = found.lengths().unwrap().ascending().collect();
    assert!(lengths.iter().copied().eq(listed.lengths().unwrap().ascending()), "{f:?}");
    let by_length = found.by_length().unwrap().0;
    for &n in &lengths {
        assert_eq!(
            by_length[n],
            all.iter().filter(|member| member.iter().map(|g| g.1).sum::<usize>() == n).count().into()
        );
    }
    for (end, wanted) in [lengths[0], lengths[lengths.len() - 1]].into_iter().enumerate() {
        let extreme = merge_equal(found.extreme(end).unwrap());
        assert!(length(&extreme) == wanted && all.contains(&extreme.into_vec()), "{f:?}");
    }
}

/// Returns how many inputs with several factorizations the method took, and listing could check.
fn compare(
    ring: &ChainRing,
    exponents: std::ops::RangeInclusive<usize>,
    random: &mut Random,
    method: impl Fn(&Primary) -> Option<Box<dyn Factorable>>,
) -> usize {
    let is_compared = |_: &usize| {
        let (field, exponent) = (ring.residue_field(), random.random_range(exponents.clone()));
        let phi = irreducible(&field, if random.random_bool(0.25) { 2 } else { 1 }, random);
        let poly = power_like(ring, &ring.change_precision(&phi, &field), exponent, random);
        let primary = Primary { ring: ring.clone(), poly, phi, exponent };
        let Some(found) = method(&primary).filter(|found| found.count() < 700u32.into()) else {
            return false;
        };
        let Ok(listed) =
            list_primary(&primary, crate::runtime::list![primary.poly.clone()], &mut Budget::new(100_000))
        else {
            return false;
        };
        assert_alike(&*found, &listed, &primary.poly);
        !found.count().is_one()
    };
    (0..40).filter(is_compared).count()
}

#[test]
fn modulo_a_square() {
    let random = &mut fixed_random();
    for (p, most) in [(2, 10), (3, 7), (5, 6), (7, 4)] {
        for ring in of_each_kind(p, 2) {
            assert!(
                compare(&ring, 2..=most, random, |primary| Some(Box::new(
                    mod_square::ModSquare::new(primary).unwrap()
                ))) > 2
            );
        }
    }
}

/// With p = 7 and up to six vectors, every branch of the numbering for a large p is taken.
#[test]
fn multisets_with_a_given_sum() {
    for (p, place, size) in
        [(7u32, 0, 6), (7, 1, 4), (5, 1, 4), (5, 2, 3), (3, 3, 2), (2, 3, 6), (3, 2, 4), (3, 1, 9)]
    {
        let (p, y) = (Natural::from(p), Natural::from(p).pow(place));
        for target in
            [Natural::ZERO, Natural::ONE, y.clone(), &y * &p - 1].map(|number| number.digits(&p, place + 1))
        {
            let spread = sums::spreads_in_layer(&p, &y, target[place].is_zero(), size).remove(size);
            let has_the_sum = |member: &List<sums::Vector>| {
                let mut left = target.clone();
                member.iter().for_each(|v| sums::subtract(&p, &mut left, v));
                left.iter().all(Natural::is_zero)
            };
            let every =
                (0..spread.all.to_u64().unwrap()).map(|i| sums::free_member(&p, place, size, i.into()));
            let sorted = |mut member: List<sums::Vector>| {
                member.sort_unstable();
                member
            };
            let expected: BTreeSet<_> = every.filter(has_the_sum).map(sorted).collect();
            let count = if target[..place].iter().all(Natural::is_zero) {
                spread.even + spread.extra
            } else {
                spread.even
            };
            assert_eq!(count, expected.len().into());
            assert!(
                (0..expected.len())
                    .map(|i| sorted(sums::member(&p, size, &target, i.into())))
                    .collect::<BTreeSet<_>>()
                    == expected
            );
        }
    }
}

#[test]
fn double_factors() {
    let random = &mut fixed_random();
    for ring in
        [(2, 3), (2, 4), (2, 7), (3, 3), (3, 4), (5, 5)].into_iter().flat_map(|(p, k)| of_each_kind(p, k))
    {
        assert!(
            compare(&ring, 2..=2, random, |primary| phi_squared::pairs(primary, &mut Budget::new(1000)).ok())
                > 2
        );
    }
}

#[test]
fn lifts_that_factor_alike() {
    let random = &mut fixed_random();
    for ring in [(2, 5), (2, 8), (2, 12), (3, 4), (3, 7)].into_iter().flat_map(|(p, k)| of_each_kind(p, k)) {
        assert!(
            compare(&ring, 2..=6, random, |primary| Some(Box::new(Determined::new(primary).unwrap()?))) > 0
        );
    }
}

#[test]
fn matching_by_degree() {
    let (random, mut compared) = (&mut fixed_random(), 0);
    for moduli in [&[(2u32, 1), (3, 1)][..], &[(2, 3), (5, 1)], &[(2, 4), (3, 3)], &[(3, 1), (5, 1), (7, 1)]]
    {
        let ring =
            CompositeRing::new(moduli.iter().map(|&(p, k)| ChainRing::integers(p.into(), k)).collect());
        for _ in 0..400 {
            let factor = |_| {
                let degree = random.random_range(1..=3);
                ring.add(&ring.monomial(degree), &ring.random(degree, random))
            };
            let f = ring.product_of(&(0..3).map(factor).collect::<List<_>>());
            let Some(found) = matching::Matching::new(&ring, &f, &mut Budget::new(100_000)).unwrap() else {
                continue;
            };
            if found.count() < 500u32.into() {
                assert_alike(
                    &found,
                    &list_composite(&ring, &f, &mut Budget::new(Budget::DEFAULT)).unwrap(),
                    &f,
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 100);
}

#[test]
fn stable_factors_are_split_off() {
    let random = &mut fixed_random();
    for ring in [(2, 3), (2, 4), (2, 5), (3, 3), (3, 4)].into_iter().flat_map(|(p, k)| of_each_kind(p, k)) {
        let separated = |primary: &Primary| {
            let found = Separated::new(StablePart::new(primary)?, &mut Budget::new(20_000)).ok()?;
            Some(Box::new(found) as Box<dyn Factorable>)
        };
        assert!((0..8).any(|_| compare(&ring, 3..=6, random, separated) > 0));
    }
}
