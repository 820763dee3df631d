//! The slots in one ring against schoolbook arithmetic, and their hypercube against the group itself.

mod support;

use std::collections::BTreeSet;

use factorpk::{BigUint, Context, Poly, Ring};
use num_integer::gcd;
use rand::RngExt;
use support::naive::Naive;
use support::{Random, ring};

fn random_element(ring: &Ring, len: usize, random: &mut Random) -> Poly {
    let integers: Vec<_> = (0..len * ring.rank()).map(|_| random.random::<u128>()).collect();
    Poly::from_coefficients(&Context::new(), ring, &integers).unwrap()
}

/// Whether a(x^j) − b is a multiple of h, which divides x^m − 1.
fn is_image(a: &Poly, j: usize, m: usize, b: &Poly, h: &Poly) -> bool {
    let (naive, rank) = (Naive::of(a.ring()), a.ring().rank());
    let mut moved = vec![BigUint::ZERO; m * rank];
    a.coefficients()
        .into_iter()
        .enumerate()
        .for_each(|(i, c)| moved[i / rank * j % m * rank + i % rank] += c);
    let minus: Vec<_> = b.coefficients().iter().map(|c| &naive.n - c).collect();
    b.degree() < h.degree() && naive.divides(&h.coefficients(), &naive.add(&moved, &minus))
}

/// Among these m are ones whose factors are linear, inflated, or so long that one product takes the place of the windows.
#[test]
fn values_are_those_at_the_powers_of_zeta() {
    let (ctx, random) = (Context::new(), &mut support::random(1));
    let cases: [(&str, &[usize]); 8] = [
        ("2^8", &[1, 3, 7, 45, 49, 63, 199]),
        ("17^3", &[2, 16, 64, 45]),
        ("3^50", &[8, 13, 32, 40, 167]),
        ("2^61 - 1", &[9, 25, 28]),
        ("GR(4, 2)", &[5, 9, 21, 167]),
        ("2, z^3", &[15, 27]),
        ("Z[i]/(1+i)^5", &[7, 45]),
        ("GF(9)", &[16, 20]),
    ];
    for (ring, m) in cases.iter().flat_map(|(modulus, orders)| orders.iter().map(|&m| (ring(modulus), m))) {
        let usual = ring.slots(&ctx, m).unwrap();
        let cyclotomic = Poly::parse(&ctx, &ring, &format!("Phi({m})")).unwrap();
        let inverses: Vec<_> = usual
            .hypercube()
            .iter()
            .map(|own| (1..m).find(|g| g * own.generator % m == 1).unwrap() as i64 - m as i64)
            .collect();
        for slots in [usual.with_generators(&ctx, &inverses).unwrap(), usual.clone()] {
            let (a, exponents) =
                (random_element(&ring, m + 3, random), slots.layout().unwrap_or(slots.exponents().into()));
            let values = slots.decode(&ctx, &a).unwrap();
            assert!(
                values.len() == exponents.len()
                    && values.iter().zip(&exponents).all(|(value, &j)| is_image(
                        &a,
                        j,
                        m,
                        value,
                        &slots.components()[0]
                    )),
                "{m} mod {ring}"
            );
            let unreduced: Vec<_> = values.iter().map(|value| (value + &cyclotomic).unwrap()).collect();
            assert_eq!(
                [&values, &unreduced].map(|own| slots.encode(&ctx, own).unwrap()),
                [(); 2].map(|()| (&a % &cyclotomic).unwrap()),
                "{m} mod {ring}"
            );
            let t = exponents[exponents.len() - 1];
            let moved = slots.automorphism(&ctx, &a, t as i64 - 3 * m as i64).unwrap();
            assert!(is_image(&a, t, m, &moved, &cyclotomic) && a.automorphism(&ctx, m, t) == Ok(moved));
        }
    }
    // It needs no slots.
    let a = random_element(&ring("12"), 20, random);
    assert!(is_image(&a, 5, 24, &a.automorphism(&ctx, 24, 5).unwrap(), &support::poly("Phi(24)", "12")));
}

#[test]
fn a_native_generator_rotates_its_dimension() {
    let (ctx, random, ring) = (Context::new(), &mut support::random(2), ring("2^16"));
    for (m, is_native) in [(4681, true), (4369, false)] {
        let usual = ring.slots(&ctx, m).unwrap();
        let generators: Vec<_> = usual.hypercube().iter().map(|own| own.generator as i64).collect();
        let (slots, mut stride) =
            (usual.with_generators(&ctx, &generators).unwrap(), usual.components().len());
        let values: Vec<_> = (0..stride).map(|_| random_element(&ring, 15, random)).collect();
        let packed = slots.encode(&ctx, &values).unwrap();
        for dimension in slots.hypercube() {
            let found =
                slots.decode(&ctx, &slots.automorphism(&ctx, &packed, dimension.generator).unwrap()).unwrap();
            let mut expected = values.clone();
            expected.chunks_mut(stride).for_each(|run| run.rotate_left(stride / dimension.order));
            assert!(
                found[0] == expected[0]
                    && (found == expected) == is_native
                    && dimension.is_native == is_native
            );
            stride /= dimension.order;
        }
        assert_eq!(stride, 1);
    }
}

#[test]
fn the_hypercube_is_the_group_and_is_native_if_any_is() {
    let (ctx, mut twisted) = (Context::new(), 0);
    for (p, m) in [2, 3, 7, 17]
        .into_iter()
        .flat_map(|p| (1..260).filter(move |m| m % p > 0).map(move |m| (p, m)))
        .chain([(2, 771), (2, 1365), (7, 960)])
    {
        let slots = ring(&p.to_string()).slots(&ctx, m).unwrap();
        let with = |group: &BTreeSet<usize>, g: usize| -> BTreeSet<usize> {
            let powers = std::iter::successors(Some(g % m), |h| Some(h * g % m).filter(|&h| h != g % m));
            powers.flat_map(|h| group.iter().map(move |j| j * h % m)).collect()
        };
        let (one, units) =
            (BTreeSet::from([1 % m]), (0..m).filter(|&j| gcd(j, m) == 1).collect::<BTreeSet<_>>());
        let (frobenius, mut size) = (with(&one, p), 1);
        let covered = slots.hypercube().iter().fold(frobenius.clone(), |covered, own| {
            assert_eq!(
                (with(&frobenius, own.generator).len(), own.is_native),
                (own.order * frobenius.len(), with(&one, own.generator).len() == own.order)
            );
            size *= own.order;
            with(&covered, own.generator)
        });
        assert!(covered == units && size == slots.components().len(), "{p} {m}");
        // A cyclic subgroup has a complement exactly when it is pure: those of its members that are n-th powers are so within it.
        let powers = |group: &BTreeSet<usize>, n: usize| {
            group.iter().map(|&g| (0..n).fold(1 % m, |power, _| power * g % m)).collect::<BTreeSet<_>>()
        };
        let is_pure = (2..=size)
            .filter(|n| size % n == 0)
            .all(|n| &powers(&units, n) & &frobenius == powers(&frobenius, n));
        assert_eq!(slots.hypercube().iter().all(|own| own.is_native), is_pure, "{p} {m}");
        twisted += usize::from(!is_pure);
    }
    assert!(twisted > 50);
}

#[test]
fn bad_input_names_its_cause() {
    let own = support::batch(r#"{"op": "slots", "m": 31, "generators": [3], "modulus": 2}"#).remove(0);
    assert_eq!(own["hypercube"], serde_json::json!([{"generator": 3, "order": 6, "native": false}]));
    for (request, code, cause) in [
        (r#""op": "decode", "m": 6, "element": "x", "modulus": 4"#, "domain", "prime to p"),
        (r#""op": "encode", "m": 7, "values": [1], "modulus": 4"#, "request", "1 values for 2 slots"),
        (
            r#""op": "automorphism", "m": 15, "element": "x", "exponent": 6, "modulus": 4"#,
            "domain",
            "not prime to m",
        ),
        (
            r#""op": "automorphism", "m": 0, "element": "x", "exponent": 1, "modulus": 4"#,
            "domain",
            "positive",
        ),
        (r#""op": "slots", "m": 31, "generators": [5], "modulus": 2"#, "domain", "3 of the 6 slots"),
        (r#""op": "slots", "m": 31, "generators": [6, 5], "modulus": 2"#, "domain", "make no hypercube"),
        (r#""op": "slots", "m": 31, "generators": [31], "modulus": 2"#, "domain", "not prime to m"),
        (r#""op": "slots", "m": 31, "generators": ["x"], "modulus": 2"#, "request", "list of integers"),
    ] {
        let error = &support::batch(format!("{{{request}}}"))[0]["error"];
        assert!(
            error["code"] == code && error["message"].as_str().unwrap().contains(cause),
            "{request}: {error}"
        );
    }
}
