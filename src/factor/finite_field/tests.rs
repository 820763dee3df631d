//! Factors are checked by their product and by Rabin's test, and roots by evaluation.

use super::{factor, is_irreducible, random_irreducible, roots};
use crate::factor::rules::{Rule, observe};
use crate::poly::{DensePoly, Modulus};
use crate::ring::tests::fields;
use crate::ring::{ChainRing, FiniteField};
use crate::runtime::{List, fixed_random};

fn passes_rabin(field: &FiniteField, f: &DensePoly) -> bool {
    let (modulus, n) = (Modulus::new(field, f.clone()), f.degree());
    let (x, mut power) = (modulus.reduce(&field.monomial(1)), field.monomial(1));
    (1..=n).all(|i| {
        power = modulus.pow(&power, field.residue_size());
        if i == n { power == x } else { n % i != 0 || field.gcd(&field.sub(&power, &x), f).is_one() }
    })
}

fn check(field: &FiniteField, f: &DensePoly) {
    let factors = factor(field, f);
    assert!(
        field.product_of(&factors.iter().map(|(g, m)| field.pow(g, *m)).collect::<List<_>>())
            == field.monic(f)
    );
    assert!(factors.is_sorted_by(|a, b| a.0 < b.0) && factors.iter().all(|(g, _)| passes_rabin(field, g)));
    assert_eq!(is_irreducible(field, f), matches!(factors[..], [(_, 1)]));
    assert!(factors.iter().all(|(g, _)| is_irreducible(field, g)));
    let mut expected: List<_> = factors
        .iter()
        .filter(|(g, _)| g.degree() == 1)
        .map(|(g, _)| field.elements().neg(&g.coefficient(0)))
        .collect();
    expected.sort();
    assert_eq!(roots(field, f), expected);
}

#[test]
fn random_and_repeated_factors() {
    let mut random = fixed_random();
    for field in fields(&[101, 65521]) {
        let most = 2400 / (field.residue_size().bits() as usize * field.rank()).max(4);
        for n in [1, 2, 5, 9, 16, 24, 33, 39, 40, 64, 140, 500].into_iter().filter(|&n| n <= most.max(5)) {
            let mut monic = |n: usize| field.add(&field.monomial(n), &field.random(n, &mut random));
            check(&field, &monic(n));
            check(&field, &field.product_of(&[1, 2, 3, 4, 6, 9].map(|m| field.pow(&monic(1 + n / 20), m))));
            check(&field, &field.product_of(&[(); 8].map(|()| monic(1 + n / 8))));
            check(&field, &monic(1 + n / 12).inflated(12));
        }
    }
}

/// The sizes lie on both sides of the bounds for logarithms.
#[test]
fn small_extension_fields() {
    let mut random = fixed_random();
    for (p, d) in [(2u32, 2), (2, 8), (2, 14), (2, 15), (3, 2), (3, 5), (5, 3), (127, 2)] {
        let prime_field = ChainRing::integers(p.into(), 1).residue_field();
        let field = prime_field.extension(&random_irreducible(&prime_field, d, &mut random));
        for n in [2, 3, 7, 16, 31, 32, 71, 72] {
            let mut monic = |n: usize| field.add(&field.monomial(n), &field.random(n, &mut random));
            check(&field, &monic(n));
            check(&field, &field.product_of(&(0..n.min(8)).map(|_| monic(1 + n / 12)).collect::<List<_>>()));
        }
    }
}

#[test]
fn binomials_and_cyclotomic_polynomials() {
    for field in [2u32, 3, 7, 17, 257].map(|p| ChainRing::integers(p.into(), 1).residue_field()) {
        for n in [16, 23, 48, 80, 121, 127, 256, 341] {
            let minus_one = field.sub(&field.monomial(n), &field.one());
            check(&field, &field.add(&field.monomial(n), &field.integer(&5u32.into())));
            check(&field, &field.quotient(&minus_one, &field.linear(&field.elements().one())));
            check(&field, &minus_one);
        }
    }
}

#[test]
fn every_quadratic_over_small_prime_fields() {
    for p in [3, 5, 7, 13, 17u64] {
        let field = ChainRing::integers(p.into(), 1).residue_field();
        for number in p * p..p * p * p {
            check(&field, &field.unrank(&number.into(), 3));
        }
    }
}

/// These primes are 3 mod 4, 5 mod 8 and 1 mod 2^32. Every element of F_p is a square in F_(p²), but has no trace there.
#[test]
fn planted_roots_over_wide_fields() {
    let (mut random, one) = (fixed_random(), crate::arith::Natural::ONE);
    let power = crate::arith::Natural::power_of_two;
    for p in [power(127) - 1, power(255) - 19, power(224) - power(96) + &one, power(521) - 1] {
        let below = ChainRing::integers(p, 1).residue_field();
        let above = below.extension(&random_irreducible(&below, 2, &mut random));
        for (field, case) in
            [&below, &above].into_iter().flat_map(|field| (0..12).map(move |case| (field, case)))
        {
            let mut planted: List<_> = (0..2 + case % 4).map(|_| field.random_element(&mut random)).collect();
            let f = field.product_of(&planted.iter().map(|root| field.linear(root)).collect::<List<_>>());
            planted.sort();
            assert_eq!(roots(field, &f), planted);
            let c = field.integer(&(case + 2u32).into());
            for c in [field.random_element(&mut random), c] {
                let is_a_square = field.elements().pow(&c, &(field.residue_size() >> 1)).is_one();
                let found = roots(field, &field.sub(&field.monomial(2), &c));
                assert_eq!(found.len(), 2 * usize::from(is_a_square));
                assert!(found.iter().all(|root| field.elements().mul(root, root) == c));
            }
        }
    }
}

#[test]
fn every_cubic_and_quartic_over_tiny_fields() {
    for (p, len) in [(3u64, 5), (5, 5), (7, 4)] {
        let field = ChainRing::integers(p.into(), 1).residue_field();
        (p.pow(3)..p.pow(len as u32)).for_each(|number| check(&field, &field.unrank(&number.into(), len)));
    }
}

#[test]
fn short_binary_polynomials() {
    let field = ChainRing::integers(2u32.into(), 1).residue_field();
    let scattered = (1..600u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (i % 48));
    for bits in (2..1 << 10).chain(scattered).chain((2..64).map(|n| 1 << n | 1)).chain([u64::MAX]) {
        check(&field, &DensePoly::new((0..64).map(|i| bits >> i & 1).collect(), field.layout()));
    }
}

/// The degrees lie on both sides of each word, up to the longest polynomial on the stack.
#[test]
fn binary_polynomials_of_a_few_words() {
    let (field, mut random) = (ChainRing::integers(2u32.into(), 1).residue_field(), fixed_random());
    for n in (1..=8).flat_map(|words| 64 * words - 1..=64 * words + 1) {
        let mut monic = |n: usize| field.add(&field.monomial(n), &field.random(n, &mut random));
        let (square, cube) = (field.pow(&monic(n / 5), 2), field.pow(&monic(n / 9), 3));
        check(&field, &monic(n));
        check(&field, &field.product_of(&[monic(n - square.degree() - cube.degree()), square, cube]));
        check(&field, &field.add(&field.monomial(n), &field.one()));
    }
}

/// No factor is small, so the sieve passes each product. Those of equal degrees also divide x^(q^n) − x.
#[test]
fn rabins_criterion_turns_down_what_the_sieve_lets_through() {
    let mut random = fixed_random();
    for field in fields(&[65521]).into_iter().filter(|field| field.width() <= 6) {
        let scale = if field.residue_size().bits() == 2 { 10 } else { 1 };
        for degrees in [&[9, 9][..], &[7, 11], &[14, 14, 14], &[10, 20, 30], &[12; 5]] {
            let factors: List<_> =
                degrees.iter().map(|d| random_irreducible(&field, scale * d, &mut random)).collect();
            assert!(factors.iter().all(|g| passes_rabin(&field, g)));
            let f = field.product_of(&factors);
            let (verdict, rules) = observe(|| is_irreducible(&field, &f));
            assert!(!verdict && !rules.contains(&Rule::SmallFactor));
            let multiple = field.mul(&f, &random_irreducible(&field, 2, &mut random));
            assert_eq!(observe(|| is_irreducible(&field, &multiple)), (false, [Rule::SmallFactor].into()));
        }
    }
}

/// For n = 2·ℓ with a large prime ℓ, the sieve has covered n/ℓ = 2, and Rabin's test is left with ℓ and n.
#[test]
fn rabins_test_leaves_out_a_sieved_degree() {
    let mut random = fixed_random();
    for field in fields(&[65521]).into_iter().filter(|field| field.width() <= 2) {
        for degrees in [&[106][..], &[53, 53], &[47, 59]] {
            let factors: List<_> =
                degrees.iter().map(|&d| random_irreducible(&field, d, &mut random)).collect();
            let found = observe(|| is_irreducible(&field, &field.product_of(&factors)));
            assert_eq!(found, (degrees.len() == 1, [Rule::SievedDegrees].into()));
        }
    }
}

/// Trinomials have sparse moduli, and the long random polynomials take baby steps and giant steps.
#[test]
fn long_polynomials_in_characteristic_two() {
    let (binary, mut random) = (ChainRing::integers(2u32.into(), 1).residue_field(), fixed_random());
    let trinomial = |n, i| binary.add(&binary.add(&binary.monomial(n), &binary.monomial(i)), &binary.one());
    // Zierler's table has all the irreducible x^n + x^i + 1 for this Mersenne exponent.
    let found = (1..521).filter(|&i| is_irreducible(&binary, &trinomial(521, i)));
    assert_eq!(found.collect::<Vec<_>>(), [32, 48, 158, 168, 353, 363, 473, 489]);
    [3, 299, 597].into_iter().for_each(|i| check(&binary, &trinomial(600, i)));
    for (d, n) in [(1, 2100), (2, 260), (8, 90), (33, 24), (64, 9), (70, 22), (128, 5), (163, 13)] {
        let field = binary.extension(&random_irreducible(&binary, d, &mut random));
        let mut monic = |n: usize| field.add(&field.monomial(n), &field.random(n, &mut random));
        check(&field, &monic(n));
        check(&field, &field.product_of(&[(); 6].map(|()| monic(1 + n / 12))));
    }
}
