//! Against `num-bigint`, trial division, and published pseudoprimes.

use super::{Zn, big, crt::Crt, decimal, factor, limbs, prime};
use crate::budget::Budget;
use crate::finite_field::fixed_random;
use num_bigint::{BigRng010, BigUint};
use num_integer::Integer;

fn number(text: &str) -> BigUint {
    text.parse().unwrap()
}

#[test]
fn large_integers_match_num_bigint() {
    let mut random = fixed_random();
    for (a_bits, b_bits) in
        [(1, 1), (64, 63), (130, 64), (3000, 900), (20_000, 13_000), (150_000, 45_000), (130_000, 80_000)]
    {
        let ones = |bits| big::power_of_two(bits) - 1u32;
        for (a, b) in [
            (random.random_biguint(a_bits), random.random_biguint(b_bits) + 2u32),
            (ones(a_bits), ones(b_bits) + 2u32),
        ] {
            assert_eq!(big::mul(&a, &b), &a * &b);
            assert_eq!(big::div_rem(&a, &b), a.div_rem(&b));
            assert_eq!(decimal(&a), a.to_string());
            assert_eq!(decimal::to_integer(a.to_string().as_bytes()), a);
            if b_bits < 20_000 {
                assert_eq!(super::gcd(&a, &b), a.gcd(&b));
                assert_eq!(super::inverse_mod(&a, &b), a.modinv(&b));
            }
        }
    }
    for digits in (1..1400).step_by(19).chain([19 << 8, 19 << 13, 250_000]) {
        let power = BigUint::from(10u32).pow(digits);
        let zeros = "0".repeat(digits as usize);
        for (x, text) in [
            (&power - 1u32, "9".repeat(digits as usize)),
            (&power * &power + 1u32, format!("1{zeros}{}1", &zeros[1..])),
        ] {
            assert!(decimal(&x) == text && decimal::to_integer(text.as_bytes()) == x, "{digits}");
        }
    }
    let (seven, x) = (BigUint::from(7u32), BigUint::from(7u32).pow(100) * 10u32);
    for cap in [0, 1, 2, 63, 64, 99, 100, 101, 500] {
        assert_eq!(big::remove_factor(&x, &seven, cap), (cap.min(100), &x / seven.pow(cap.min(100) as u32)));
    }
    assert_eq!(big::digits(&x, &seven, 105)[99..103], [0u32, 3, 1, 0].map(BigUint::from));
}

/// Words of all ones carry through every chain.
#[test]
fn parts_of_products_match_num_bigint() {
    let mut random = fixed_random();
    for (a_len, b_len) in (1..14).flat_map(|a| (1..14).map(move |b| (a, b))) {
        let sizes = [a_len, b_len, a_len + b_len + 1].map(|len| 64 * len as u64);
        for [a, b, c] in [sizes.map(|n| big::power_of_two(n) - 1u32), sizes.map(|n| random.random_biguint(n))]
        {
            let (a_words, b_words) = (a.to_u64_digits(), b.to_u64_digits());
            for len in 1..=a_len + b_len + 1 {
                let mut low = big::to_words(&c, len);
                limbs::add_product(&mut low, &a_words, &b_words, 0);
                assert_eq!(low, big::to_words(&(&a * &b + &c), len));
                let (first, mut top) = (len - 1, vec![0; a_len + b_len + 2 - len]);
                limbs::add_product(&mut top, &a_words, &b_words, first);
                let missing = &a * &b - (big::from_words(&top) << (64 * first));
                assert!(missing.bits() as usize <= 64 * (first + limbs::GUARD_WORDS));
            }
        }
    }
}

#[test]
fn residues_match_num_bigint() {
    let mut random = fixed_random();
    for bits in (2..=460).chain([1023, 1024, 1025, 7000, 11_000]) {
        let top = big::power_of_two(bits - 1);
        for n in [top.clone(), &top + 1u32, &top * 2u32 - 1u32, &top + random.random_biguint(bits - 1)] {
            let zn = Zn::new(n.clone());
            for (a, b) in [
                (&n - 1u32, &n - 1u32),
                (random.random_biguint(5 * bits), random.random_biguint(2 * bits + 64)),
            ] {
                let (mut x, y) = (zn.element(&a), zn.element(&b));
                for dividend in [a.clone(), &a * &n, &a * &n + &n - 1u32] {
                    let words =
                        big::to_words(&dividend, dividend.iter_u64_digits().len() + bits as usize % 2 + 1);
                    assert_eq!(big::from_words(&zn.divide_each(&words, words.len())), dividend / &n, "{n}");
                }
                assert_eq!(big::from_words(&zn.mul(&x, &y)), &a * &b % &n, "{n}");
                zn.add_row(&mut x, &y, false);
                assert_eq!(big::from_words(&x), (&a + &b) % &n, "{n}");
                zn.add_row(&mut x, &y, true);
                assert_eq!(big::from_words(&x), &a % &n, "{n}");
            }
        }
    }
}

/// Entries of n − 1 make the largest sums, and the sizes lie on both sides of each layout's limit.
#[test]
fn matrix_products_match_num_bigint() {
    let mut random = fixed_random();
    let moduli =
        ["2", "3", "8192", "8193", "32767", "32769", "759250125", "759250126", "18446744073709551629"];
    for n in moduli.map(number) {
        let zn = Zn::new(n.clone());
        for (count, inner, columns, is_random) in
            [(1, 1, 1, true), (5, 2, 17, false), (4, 32, 9, false), (6, 33, 40, true)]
        {
            let mut entries = |len| -> Vec<_> {
                (0..len)
                    .map(|_| if is_random { random.random_biguint_below(&n) } else { &n - 1u32 })
                    .collect()
            };
            let (left, right) = (entries(count * inner), entries(inner * columns));
            let [left_words, right_words] =
                [&left, &right].map(|m| m.iter().flat_map(|x| zn.element(x)).collect::<Vec<_>>());
            let matrix = zn.matrix(&right_words.chunks(columns * zn.width()).collect::<Vec<_>>(), columns);
            let entry =
                |i, j| zn.element(&(0..inner).map(|t| &left[i * inner + t] * &right[t * columns + j]).sum());
            let expected: Vec<Vec<_>> =
                (0..count).map(|i| (0..columns).flat_map(|j| entry(i, j)).collect()).collect();
            assert_eq!(zn.matrix_product(&left_words, &matrix), expected, "{n}");
        }
    }
}

#[test]
fn primality_matches_trial_division() {
    for n in (0..70_000u64).chain(4_294_960_000..4_294_970_000) {
        assert_eq!(prime::is_prime(&n.into()), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    for exponent in 2..=700 {
        let is_mersenne = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607].contains(&exponent);
        assert_eq!(prime::is_prime(&(big::power_of_two(exponent) - 1u32)), is_mersenne, "{exponent}");
    }
}

/// Carmichael numbers, strong pseudoprimes, Lucas pseudoprimes and squares of Wieferich primes.
#[test]
fn moduli_that_only_look_prime_are_factored() {
    let cases: [&[(&str, usize)]; 11] = [
        &[("3", 1), ("11", 1), ("17", 1)],
        &[("23", 1), ("89", 1)],
        &[("53", 1), ("103", 1)],
        &[("1093", 2)],
        &[("3511", 2)],
        &[("151", 1), ("751", 1), ("28351", 1)],
        &[("149491", 1), ("747451", 1), ("34233211", 1)],
        &[("399165290221", 1), ("798330580441", 1)],
        &[("1287836182261", 1), ("2575672364521", 1)],
        &[("274177", 1), ("67280421310721", 1)],
        &[("2", 5), ("1000003", 6), ("170141183460469231731687303715884105727", 15)],
    ];
    for case in cases {
        let factors: Vec<_> = case.iter().map(|(p, e)| (number(p), *e)).collect();
        let n: BigUint = factors.iter().map(|(p, e)| p.pow(*e as u32)).product();
        assert!(!prime::is_prime(&n));
        assert_eq!(factor::factor(vec![(n, 1)], &mut Budget::new(Budget::DEFAULT)).unwrap(), factors);
    }
}

#[test]
fn chinese_remainders_round_trip() {
    let moduli = ["8", "9", "18446744073709551557", "25", "7"].map(number);
    let (crt, mut residues) = (Crt::new(&moduli.each_ref()), Vec::new());
    let x = fixed_random().random_biguint_below(crt.modulus());
    crt.split(&x, &mut residues);
    assert_eq!(residues, moduli.map(|m| &x % m));
    assert_eq!(crt.combine(&residues), x);
}
