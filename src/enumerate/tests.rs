//! The methods against each other where they overlap, and against the paper's Reduction theorem.

use std::collections::BTreeSet;

use rand::RngExt;

use super::determined::Determined;
use super::digit_search;
use super::primary_lifts::{Lifter, PrimaryLifts};
use super::stable_part::{StablePart, Types};
use super::stationary_phase::Solutions;
use crate::arith::Natural;
use crate::factor::family::DivisorFamily;
use crate::factor::hensel::Primary;
use crate::factor::rules::{Rule, observe};
use crate::factor::{dms, galois, maclane};
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::ring::tests::{examples, irreducible, of_each_kind};
use crate::runtime::{Budget, List, Random, fixed_random};

pub fn power_like(ring: &ChainRing, phi: &DensePoly, e: usize, random: &mut Random) -> DensePoly {
    let product = match random.random_range(0..e) {
        0 => ring.pow(phi, e),
        cut => ring.mul(&power_like(ring, phi, cut, random), &power_like(ring, phi, e - cut, random)),
    };
    let noise = ring.mul(&ring.pow(phi, random.random_range(0..e)), &ring.random(phi.degree(), random));
    ring.add(&product, &ring.mul_pi(&noise, random.random_range(1..=ring.precision().min(6))))
}

fn random_primary(ring: &ChainRing, most: usize, random: &mut Random) -> Primary {
    let (field, exponent) = (ring.residue_field(), random.random_range(2..=most));
    let phi = irreducible(&field, if random.random_bool(0.25) { 2 } else { 1 }, random);
    Primary {
        ring: ring.clone(),
        poly: power_like(ring, &ring.change_precision(&phi, &field), exponent, random),
        phi,
        exponent,
    }
}

fn count(primary: &Primary, families: List<DivisorFamily>) -> Natural {
    PrimaryLifts::from_families(&primary.ring, primary.phi.clone(), families).count
}

#[test]
fn the_search_agrees_with_the_papers_method() {
    let mut random = fixed_random();
    for ring in (2..=4).flat_map(examples) {
        for _ in 0..if ring.width() == 1 { 400 } else { 25 } {
            let (primary, budget) =
                (random_primary(&ring, 12, &mut random), &mut Budget::new(Budget::DEFAULT));
            let families = (1..=primary.exponent / 2).flat_map(|a| dms::families(&primary, a));
            let by_paper = families.map(|family| family.nth(&ring, Natural::ZERO)).next();
            let (by_search, _) = maclane::find_divisor(&primary, budget).unwrap();
            assert_eq!(by_paper.is_some(), by_search.is_some(), "{:?}", primary.poly);
            for h in by_paper.iter().chain(&by_search) {
                assert!(
                    h.is_monic()
                        && (1..primary.poly.degree()).contains(&h.degree())
                        && ring.remainder(&primary.poly, h).is_zero()
                );
            }
        }
    }
}

#[test]
fn the_methods_count_alike() {
    let (mut random, mut compared) = (fixed_random(), [0; 4]);
    for (p, k) in [(2u32, 3), (2, 4), (3, 4), (2, 7), (2, 14), (3, 9), (2, 30), (5, 16)] {
        let ring = ChainRing::integers(p.into(), k);
        for _ in 0..120 {
            let primary = random_primary(&ring, 6, &mut random);
            let determined =
                Determined::new(&primary).unwrap().map(|known| (known.degree_tree().unwrap(), known));
            for a in 1..=primary.exponent / 2 {
                let Ok(families) = digit_search::families(&primary, a, &mut Budget::new(20_000)) else {
                    continue;
                };
                let by_digits = count(&primary, families);
                let others = [
                    (k <= 4).then(|| count(&primary, dms::families(&primary, a))),
                    (a == 1).then(|| count(&primary, galois::families(&primary).unwrap())),
                    determined.as_ref().map(|(degrees, _)| degrees.count(a * primary.phi.degree())),
                    Solutions::new(&primary, a, &mut Budget::new(20_000))
                        .ok()
                        .map(|solutions| solutions.count),
                ];
                for (other, compared) in others.iter().zip(&mut compared) {
                    assert!(
                        other.iter().all(|other| *other == by_digits),
                        "{:?} mod {p}^{k}: {others:?}",
                        primary.poly
                    );
                    *compared += usize::from(other.is_some() && by_digits.bits() > 0);
                }
                assert!(by_digits.bits() == 0 || dms::Sieve::new(&primary).admits(a));
            }
        }
    }
    assert!(compared.iter().all(|&times| times > 50), "{compared:?}");
}

/// h = φ^a − π·y divides f exactly when f·Σ φ^(a·(k−1−i))·(π·y)^i ≡ 0 mod φ^(a·k).
#[test]
fn the_reduction_theorem_holds() {
    let (mut random, mut lifted) = (fixed_random(), 0);
    for ring in (2..=4).flat_map(examples) {
        for _ in 0..12 {
            let primary = random_primary(&ring, 9, &mut random);
            let a = random.random_range(1..primary.exponent);
            let (k, power) = (ring.precision(), ring.pow(&primary.lifted_phi(), a));
            let vanishes = |h: &DensePoly| {
                let y = ring.sub(&power, h);
                let sum = (0..k).fold(ring.zero(), |sum, i| {
                    ring.add(&sum, &ring.mul(&ring.pow(&power, k - 1 - i), &ring.pow(&y, i)))
                });
                ring.remainder(&ring.mul(&primary.poly, &sum), &ring.pow(&power, k)).is_zero()
            };
            let lifts = Lifter::new(&primary).lifts(a, &mut Budget::new(0)).unwrap();
            let mut h = power.clone();
            if !lifts.is_empty() {
                h = lifts
                    .nth(Natural::random_below(&lifts.count, &mut random), &mut Budget::new(u64::MAX))
                    .unwrap();
                assert!(vanishes(&h));
                lifted += 1;
            }
            let near = ring
                .add(&h, &ring.mul_pi(&ring.random(power.degree(), &mut random), random.random_range(1..k)));
            assert_eq!(vanishes(&near), ring.remainder(&primary.poly, &near).is_zero());
            assert!(!vanishes(&near) || !lifts.is_empty());
        }
    }
    assert!(lifted > 50);
}

/// In each kind of ring, for deg φ of 1 and 2: a rule that skips work fires on reducible inputs, and
/// the counts are still those of the digit search, which has none of these rules.
#[test]
fn the_rules_for_small_precision_lose_no_lift() {
    let mut random = fixed_random();
    for (rule, p, k) in [(Rule::Sieve, 2, 4), (Rule::Sphere, 3, 4), (Rule::NoLiftModFourthPower, 2, 6)] {
        for (ring, degree) in of_each_kind(p, k).iter().flat_map(|ring| [(ring, 1), (ring, 2)]) {
            let field = ring.residue_field();
            let is_confirmed = |_: &usize| {
                let (phi, exponent) = (irreducible(&field, degree, &mut random), random.random_range(4..=6));
                let poly = power_like(ring, &ring.change_precision(&phi, &field), exponent, &mut random);
                let primary = Primary { ring: ring.clone(), poly, phi, exponent };
                let budget = || Budget::new(200_000);
                let lifts = |a: usize| match dms::Sieve::new(&primary).admits(a) {
                    true => Lifter::new(&primary).lifts(a, &mut budget()).ok().map(|lifts| lifts.count),
                    false => Some(Natural::ZERO),
                };
                let (counts, fired) = observe(|| (1..=exponent / 2).map(lifts).collect::<Option<List<_>>>());
                let Some(counts) = counts.filter(|counts| counts.iter().any(|count| !count.is_zero())) else {
                    return false;
                };
                let by_digits =
                    |a| Some(count(&primary, digit_search::families(&primary, a, &mut budget()).ok()?));
                let expected = fired
                    .contains(&rule)
                    .then(|| (1..=exponent / 2).map(by_digits).collect::<Option<List<_>>>());
                expected
                    .flatten()
                    .inspect(|expected| assert_eq!(counts, *expected, "{:?}", primary.poly))
                    .is_some()
            };
            assert_eq!((0..5000).filter(is_confirmed).take(3).count(), 3, "{rule:?} with deg φ = {degree}");
        }
    }
}

/// In each kind of ring, the sets that list nothing have the very members that the digit search lists.
#[test]
fn numbered_sets_have_the_listed_members() {
    let random = &mut fixed_random();
    for ring in [(2, 5), (2, 7), (3, 5)].into_iter().flat_map(|(p, k)| of_each_kind(p, k)) {
        let (mut by_tree, mut by_hull) = (0, 0);
        for _ in 0..400 {
            let primary = random_primary(&ring, 6, random);
            let a = random.random_range(1..=primary.exponent / 2);
            let Ok(families) = digit_search::families(&primary, a, &mut Budget::new(5000)) else { continue };
            let listed = PrimaryLifts::from_families(&ring, primary.phi.clone(), families);
            let Some(count @ 1..300) = listed.count.to_u64() else { continue };
            let all = |nth: &dyn Fn(Natural) -> DensePoly| {
                (0..count).map(|i| nth(i.into())).collect::<BTreeSet<_>>()
            };
            let expected = all(&|i| listed.nth(i, &mut Budget::new(0)).unwrap());
            if let (Ok(Some(known)), fired) = observe(|| Determined::new(&primary)) {
                let degrees = known.degree_tree().unwrap();
                assert_eq!(all(&|i| known.divisor(&degrees, a * primary.phi.degree(), i).unwrap()), expected);
                by_tree += usize::from(fired.contains(&Rule::Determined));
            }
            if by_hull < 2
                && let (Ok(solutions), fired) =
                    observe(|| Solutions::new(&primary, a, &mut Budget::new(5000)))
            {
                assert_eq!(solutions.count, listed.count);
                if fired.contains(&Rule::AffineHull) {
                    assert_eq!(all(&|i| solutions.nth(i).unwrap()), expected);
                    by_hull += 1;
                }
            }
        }
        assert!(by_tree > 2, "{by_tree} {by_hull}");
        assert!(by_hull > 0 || ring.residue_size() > &3u32.into(), "{by_tree} {by_hull}");
    }
}

/// Products of clusters, so that there are several leaves and sometimes several undecided discs.
#[test]
fn types_count_and_number_what_the_digit_search_lists() {
    let (random, mut compared) = (&mut fixed_random(), 0);
    for ring in [(2, 5), (2, 6), (2, 8), (3, 5), (3, 6)].into_iter().flat_map(|(p, k)| of_each_kind(p, k)) {
        for _ in 0..60 {
            let (field, degree) = (ring.residue_field(), 1 + usize::from(random.random_ratio(1, 6)));
            let phi = irreducible(&field, degree, random);
            let factor = |_| {
                power_like(&ring, &ring.change_precision(&phi, &field), random.random_range(1..=3), random)
            };
            let poly = ring.product_of(&(0..3).map(factor).collect::<List<_>>());
            let primary = Primary { ring: ring.clone(), exponent: poly.degree() / degree, poly, phi };
            let Some(part) = StablePart::new(&primary) else { continue };
            let (Ok(types), fired) = observe(|| Types::new(part, &mut Budget::new(5000))) else { continue };
            assert!(fired.contains(&Rule::StablePart));
            for a in 1..=primary.exponent / 2 {
                let Ok(families) = digit_search::families(&primary, a, &mut Budget::new(2000)) else {
                    continue;
                };
                let listed = PrimaryLifts::from_families(&ring, primary.phi.clone(), families);
                assert_eq!(types.count(a * degree), listed.count, "{:?}", primary.poly);
                let Some(count @ 1..300) = listed.count.to_u64() else { continue };
                let families = types.families(a * degree, &mut Budget::new(Budget::DEFAULT)).unwrap();
                let [found, expected] =
                    [PrimaryLifts::from_families(&ring, primary.phi.clone(), families), listed].map(|set| {
                        (0..count)
                            .map(|i| set.nth(i.into(), &mut Budget::new(0)).unwrap())
                            .collect::<BTreeSet<_>>()
                    });
                assert_eq!(found, expected);
                compared += 1;
            }
        }
    }
    assert!(compared > 50, "{compared}");
}
