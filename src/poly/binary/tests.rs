//! Packed arithmetic against schoolbook arithmetic on one word for each bit.

use rand::{Rng, RngExt};

use super::product::{add_product, toom_words};
use super::{Bits, PackedModulus, PackedRing, Slots};
use crate::poly::gcd::Euclidean;
use crate::poly::{Composer, Polynomials};
use crate::runtime::{Random, fixed_random};
use crate::simd::tests::naive_carryless_product;

/// The exponents in irreducibles over F_2. The first gives F_2 itself, and the third is dense.
const RELATIONS: [&[usize]; 9] = [
    &[1],
    &[2, 1, 0],
    &[4, 3, 2, 1, 0],
    &[8, 4, 3, 2, 0],
    &[33, 10, 0],
    &[63, 62, 0],
    &[64, 4, 3, 1, 0],
    &[65, 18, 0],
    &[131, 8, 3, 2, 0],
];

/// Runs `check` on each field, with the coordinates of its relation.
fn for_each_field(check: impl Fn(PackedRing, &[u64], &mut Random)) {
    for exponents in RELATIONS {
        let relation: Vec<_> = (0..=exponents[0]).map(|i| u64::from(exponents.contains(&i))).collect();
        let slots = (exponents[0] > 1).then(|| Slots::new(PackedRing::BINARY.pack(&relation)));
        check(slots.as_ref().map_or(PackedRing::BINARY, PackedRing::over), &relation, &mut fixed_random());
    }
}

fn coordinates(len: usize, random: &mut Random) -> Vec<u64> {
    (0..len).map(|_| random.random_range(0..2)).collect()
}

/// It has exactly `len` coefficients.
fn poly(ring: PackedRing, len: usize, random: &mut Random) -> Bits {
    let mut coordinates = coordinates(len * ring.rank(), random);
    coordinates.last_mut().into_iter().for_each(|c| *c = 1);
    ring.pack(&coordinates)
}

#[test]
fn products_of_words_match_shifts() {
    let (mut random, toom) = (fixed_random(), toom_words());
    let small = (0..20).flat_map(|m| (m..30).map(move |n| (m, n)));
    for (m, n) in
        small.chain([(70, 71), (40, 333), (toom, toom), (toom, 5 * toom / 4), (3 * toom + 1, 3 * toom + 2)])
    {
        let [a, b] = [m, n].map(|len| (0..len).map(|_| random.next_u64()).collect::<Vec<_>>());
        let mut sum = naive_carryless_product(&a, &b);
        add_product(&mut sum, &a, &b);
        assert!(sum.iter().all(|&word| word == 0), "{m} by {n} words");
    }
}

#[test]
fn products_over_each_field_match_shifts_and_sums() {
    for_each_field(|ring, relation, random| {
        let d = ring.rank();
        for len in [1, 2, 7, 300 / d + 1] {
            let (a, other) = (coordinates(len * d, random), coordinates(5 * d, random));
            for b in [&a, &other] {
                let mut expected = vec![vec![0; 2 * d]; len + b.len() / d - 1];
                for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                    expected[i / d + j / d][i % d + j % d] ^= a[i] & b[j];
                }
                for c in &mut expected {
                    for top in (d..2 * d).rev() {
                        let lead = c[top];
                        (0..=d).for_each(|t| c[top - d + t] ^= lead & relation[t]);
                    }
                    c.truncate(d);
                }
                for range in [0..expected.len(), expected.len() / 2..expected.len().div_ceil(2)] {
                    assert_eq!(ring.convolve(&a, b, range.clone())[..], expected[range].concat(), "d = {d}");
                }
            }
        }
    });
}

#[test]
fn squares_of_coefficients_match_products_of_elements() {
    for_each_field(|ring, _, random| {
        for len in [0, 1, 2, 9, 130] {
            let f = poly(ring, len, random);
            let expected = (0..len).fold(ring.zero(), |sum, j| {
                let c = ring.slice(&f, j..j + 1);
                ring.add_shifted(sum, &ring.mul(&c, &c.clone()), j)
            });
            assert!(ring.square_coefficients(&f) == expected, "d = {}, {len}", ring.rank());
        }
    });
}

#[test]
fn divisions_recover_what_was_planted() {
    for_each_field(|ring, _, random| {
        let sizes =
            [(0, 5), (1, 1), (1, 3000), (7, 2), (63, 64), (64, 65), (300, 299), (300, 2500), (1000, 1001)];
        for (n, len) in sizes.into_iter().filter(|(n, len)| (n + len) * ring.rank() < 20_000) {
            let sparse = |exponents: &[usize]| {
                exponents.iter().fold(ring.monomial(n), |f, &i| f.add(&ring.monomial(i)))
            };
            let mut divisors = vec![poly(ring, n + 1, random)];
            if n > 3 {
                divisors.extend([sparse(&[]), sparse(&[n / 3, 0]), sparse(&[n - 1, n - 3, 1, 0])]);
            }
            for (i, f) in divisors.into_iter().enumerate() {
                let (q, rest) = (poly(ring, len, random), poly(ring, n, random));
                let a = ring.mul(&q, &f).add(&rest);
                assert!(ring.div_rem(&a, &f) == (q, rest.clone()), "d = {}, {n}, {len}", ring.rank());
                if n > 0 {
                    let modulus = PackedModulus::new(ring, f);
                    assert!(modulus.reduce(&a) == rest);
                    assert_eq!(modulus.is_sparse(), i > 0 && ring.rank() == 1 && n >= 300);
                }
            }
        }
    });
}

/// The degrees lie on both sides of whole words and digits, and of the step to Toom's product.
#[test]
fn products_of_residues_match_division() {
    let (ring, random) = (PackedRing::BINARY, &mut fixed_random());
    for n in
        [1, 2, 63, 64, 65, 127, 128, 129, 256, 300, 512, 513, 1100, 64 * toom_words(), 64 * toom_words() + 1]
    {
        let f = poly(ring, n + 1, random);
        let modulus = PackedModulus::new(ring, f.clone());
        let residues = [0, 1, n.div_ceil(2), n].map(|len| poly(ring, len, random));
        for (a, b) in residues.iter().flat_map(|a| residues.iter().map(move |b| (a, b))) {
            assert!(modulus.mul(a, b) == ring.div_rem(&a.mul(b), &f).1, "{n}");
        }
    }
}

/// The remainders are built from the last up, with quotients of planted degrees. So every one of them is known.
#[test]
fn euclid_finds_the_planted_remainders() {
    for_each_field(|ring, _, random| {
        let long = ring.half_gcd_lengths().0 + 50;
        for (len, most) in [(3, 1), (20, 2), (130, 1), (200, 70), (700, 3), (long, 1 + long / 300)] {
            let gcd = poly(ring, random.random_range(1..3), random);
            let (mut pair, mut halfway) = ([gcd.clone(), ring.zero()], Vec::new());
            while ring.len(&pair[0]) < len.min(long) {
                halfway.push(pair.clone());
                let quotient = poly(ring, 1 + random.random_range(1..=most), random);
                pair = [ring.mul(&quotient, &pair[0]).add(&pair[1]), pair[0].clone()];
            }
            let [found, u] = ring.gcd_and_cofactor(pair[1].clone(), pair[0].clone());
            assert!(ring.monic(found.clone()) == ring.monic(gcd.clone()), "d = {}, {len}", ring.rank());
            assert!(ring.div_rem(&ring.mul(&u, &pair[1]).add(&found), &pair[0]).1 == ring.zero());
            let half = ring.len(&pair[0]) / 2;
            halfway.push(pair.clone());
            ring.half_gcd(&mut pair, &mut None);
            assert!(Some(pair) == halfway.into_iter().rfind(|[_, b]| ring.len(b) <= half));
        }
    });
}

#[test]
fn compositions_match_horners_rule() {
    for_each_field(|ring, _, random| {
        for (n, uses) in
            [(1, 1), (5, 9), (20, 1), (70, 3), (300, 2)].into_iter().filter(|(n, _)| n * ring.rank() < 5000)
        {
            let modulus = PackedModulus::new(ring, poly(ring, n + 1, random));
            let [g, h] = [(); 2].map(|()| poly(ring, n, random));
            let horner =
                (0..n).rev().fold(ring.zero(), |sum, i| modulus.mul(&sum, &h).add(&ring.slice(&g, i..i + 1)));
            assert!(Composer::new(&modulus, &h, uses).compose(&modulus, &g) == horner);
        }
    });
}
