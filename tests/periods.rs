//! Periods against stepping through the sequence and against PARI, and lifts against their definition.

mod support;

use std::collections::BTreeMap;

use factorpk::{BigUint, Context, ErrorKind, Poly, Sequence};
use rand::RngExt;
use support::exhaustive::Tables;
use support::{gp, poly};

fn by_stepping(first: Vec<usize>, next: impl Fn(&[usize]) -> Vec<usize>) -> (usize, BigUint) {
    let (mut seen, mut state) = (BTreeMap::new(), first);
    while !seen.contains_key(&state) {
        seen.insert(state.clone(), seen.len());
        state = next(&state);
    }
    (seen[&state], (seen.len() - seen[&state]).into())
}

#[test]
fn periods_agree_with_stepping() {
    let (ctx, random) = (Context::new(), &mut support::random(1));
    let rings = [
        "2",
        "3",
        "8",
        "64",
        "27",
        "GF(4)",
        "4, z^2+z+1",
        "2, z^5",
        "3, z^3",
        "Z[i]/(1+i)^7",
        "9, z^2+3",
        "36",
        "Z[i]/(6+2i)",
    ];
    for tables in rings.map(Tables::new) {
        for round in 0..60 {
            let n = random.random_range(0..=100_000usize.ilog(tables.size).min(9) as usize);
            let f = if round % 3 == 0 && n > 0 {
                tables.power_like(&[round % 2, 1], n, random)
            } else {
                tables.random_monic(n, random)
            };
            let (a, mut initial) = (tables.random_monic(n + 1, random), tables.random_monic(n, random));
            let scale = random.random_range(0..tables.size);
            initial = initial[..n].iter().map(|&c| tables.product(c, scale)).collect();
            let powers = |a: &[usize]| {
                by_stepping(tables.remainder(&[1], &f), |b| tables.remainder(&tables.mul(a, b), &f))
            };
            let terms = by_stepping(initial.clone(), |state| {
                let sum = state.iter().zip(&f).fold(0, |sum, (&s, &c)| tables.sum(sum, tables.product(s, c)));
                state.iter().copied().chain([tables.negative(sum)]).skip(1).collect()
            });
            let (element, first) =
                (tables.poly(&a), initial.iter().map(|&c| tables.poly(&[c])).collect::<Vec<_>>());
            for (sequence, expected) in [
                (Sequence::PowersOfX, powers(&[0, 1])),
                (Sequence::PowersOf(&element), powers(&a)),
                (Sequence::Recurrence(&first), terms),
            ] {
                let found = tables.poly(&f).period(&ctx, sequence, &[]).unwrap();
                assert_eq!(
                    (found.preperiod(), found.period()),
                    expected,
                    "{} mod {}: {sequence:?}",
                    tables.poly(&f),
                    tables.ring
                );
                if let (Some(is_primitive), false) =
                    (found.is_primitive(), matches!(sequence, Sequence::PowersOf(_)))
                {
                    // Modulo π, the powers of x are all the residues but 0.
                    let (q, mut power) = (tables.size / tables.radical.len(), tables.remainder(&[1], &f));
                    let is_one = |b: &[usize]| {
                        b.iter().enumerate().all(|(i, &c)| {
                            tables.is_nilpotent(tables.sum(c, tables.negative(usize::from(i == 0))))
                        })
                    };
                    let order = (1..q.pow(n as u32)).find(|_| {
                        power = tables.remainder(&tables.mul(&power, &[0, 1]), &f);
                        is_one(&power)
                    });
                    assert_eq!(is_primitive, order == Some(q.pow(n as u32) - 1));
                    assert_eq!(tables.poly(&f).is_primitive(&ctx, &[]), Ok(is_primitive));
                }
            }
        }
    }
}

#[test]
fn pari_agrees_over_large_fields() {
    let (ctx, mut script) = (Context::new(), "setrand(1);\n".to_owned());
    for (p, d) in [
        ("2", 120),
        ("2", 63),
        ("3", 40),
        ("251", 12),
        ("65521", 6),
        ("2^61 - 1", 2),
        ("2^89 - 1", 1),
        ("7", 70),
    ] {
        script += &format!(
            "for(i = 1, 4, f = minpoly(random(ffgen(ffinit({p}, {d})))^i); print({p}, \";\", lift(f), \";\", fforder(ffgen(f)), \";\", strjoin(factor(({p})^{d} - 1)[, 1], \",\")));\n"
        );
    }
    for line in gp(&script).lines() {
        let [p, f, order, primes] = line.split(';').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let primes: Vec<BigUint> = primes.split(',').map(|n| n.parse().unwrap()).collect();
        // The two largest are enough, since the rest is easy to factor.
        for given in [&primes[..], &primes[primes.len() - 2..]] {
            assert_eq!(
                poly(f, p).period(&ctx, Sequence::PowersOfX, given).unwrap().period().to_string(),
                order,
                "{line}"
            );
        }
    }
}

#[test]
fn the_roots_of_a_lift_are_roots_of_unity() {
    let (ctx, random, mut refused) = (Context::new(), &mut support::random(2), 0);
    for (modulus, pi, q) in [
        ("4", "2", 2u32),
        ("2^70", "2", 2),
        ("81", "3", 3),
        ("7", "7", 7),
        ("GR(8, 2)", "2", 4),
        ("2, z^5", "z", 2),
        ("3, z^4", "z", 3),
        ("Z[i]/(1+i)^5", "1 + i", 2),
    ] {
        let (ring, x) = (support::ring(modulus), poly("x", modulus));
        for n in (0..40).map(|round| round % 8) {
            let integers: Vec<_> = (0..n * ring.rank()).map(|_| random.random::<u32>()).chain([1]).collect();
            let f = Poly::from_coefficients(&ctx, &ring, &integers).unwrap();
            let Ok(lift) = f.teichmuller(&ctx) else {
                assert!(f.discriminant(&ctx).unwrap().inverse(&ctx).is_err());
                refused += 1;
                continue;
            };
            // Each degree up to 7 divides 420.
            assert_eq!(
                x.pow_mod(&ctx, &BigUint::from(q).pow(420), &lift).unwrap(),
                (&x % &lift).unwrap(),
                "{f} mod {modulus}"
            );
            let zero = poly("0", modulus);
            assert!(
                lift.is_monic()
                    && poly(pi, modulus)
                        .gcd(&ctx, &zero)
                        .unwrap()
                        .contains(&ctx, &(&lift - &f).unwrap())
                        .unwrap()
            );
        }
    }
    assert!(refused > 20);
    assert_eq!(poly("5x^2 + 5x + 5", "36").teichmuller(&ctx).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(poly("x^2 + x + 2", "36").teichmuller(&ctx).unwrap().to_string(), "x^2 + 31*x + 8");
}

#[test]
fn bad_input_names_its_cause() {
    for (request, code, cause) in [
        (r#""op": "period", "poly": "2*x + 1", "modulus": 4"#, "domain", "not a unit"),
        (r#""op": "period", "poly": "x^2 + 1", "initial": [1], "modulus": 5"#, "request", "there are 1"),
        (r#""op": "period", "poly": "x + 1", "initial": ["x"], "modulus": 5"#, "request", "not a constant"),
        (
            r#""op": "period", "poly": "x + 1", "initial": [1], "element": 2, "modulus": 5"#,
            "request",
            "at most one",
        ),
        (r#""op": "period", "poly": "x^4 + x + 1", "primes": [15], "modulus": 2"#, "domain", "not a prime"),
        (
            r#""op": "period", "poly": "x^4 + x + 1", "primes": [1.5], "modulus": 2"#,
            "request",
            "list of integers",
        ),
        (
            r#""op": "period", "poly": "x^137 + x^21 + 1", "budget": 1000, "modulus": 2"#,
            "budget",
            "2^137 - 1, which could not be factored within the budget; give its prime factors as \"primes\"",
        ),
        (r#""op": "primitive", "poly": "x + 1", "modulus": 6"#, "domain", "one prime"),
        (r#""op": "teichmuller", "poly": "x^2 + 1", "modulus": 4"#, "domain", "repeated factor"),
    ] {
        let error = &support::batch(format!("{{{request}}}"))[0]["error"];
        assert!(
            error["code"] == code && error["message"].as_str().unwrap().contains(cause),
            "{request}: {error}"
        );
    }
    let given = r#"{"op": "primitive", "poly": "x^137 + x^21 + 1", "primes": "32032215596496435569", "budget": 1000, "modulus": 2}"#;
    assert_eq!(support::batch(given)[0]["primitive"], true);
}
