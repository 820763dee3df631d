//! Stored requests with the fields that their answers must have. See `vectors/README.md`.

mod support;

use std::collections::HashSet;

use factorpk::{BigUint, Context, Poly};
use serde_json::Value;
use support::assert_factors;
use support::naive::Naive;

fn check_file(name: &str) {
    let text = std::fs::read_to_string(format!("{}/tests/vectors/{name}.jsonl", env!("CARGO_MANIFEST_DIR")))
        .unwrap();
    let answers = support::batch(&text);
    assert_eq!(answers.len(), text.lines().count());
    for (line, answer) in text.lines().zip(answers) {
        let request: Value = serde_json::from_str(line).unwrap();
        if request["expect"]["or_error"] == true && answer["error"].is_object() {
            assert_ne!(answer["error"]["code"], "internal", "{line}");
            continue;
        }
        for (field, expected) in request["expect"].as_object().unwrap() {
            let found = match field.as_str() {
                "error" => &answer["error"]["code"],
                "or_error" => continue,
                "class_count" => &answer["classes"].as_array().map(Vec::len).into(),
                "padic_factors" => &answer["factors"],
                _ => &answer[field],
            };
            assert!(support::includes(found, expected), "{line}\n{answer}");
        }
        if request["expect"].get("error").is_none() {
            assert!(answer.get("error").is_none(), "{line}\n{answer}");
            if request["as_typed"] != true {
                check_members(&request, &answer);
            }
        }
    }
}

fn check_members(request: &Value, answer: &Value) {
    let (Some(modulus), Some(f), ctx) =
        (request["modulus"].as_str(), request["poly"].as_str(), Context::new())
    else {
        return;
    };
    if request["op"] == "roots" && Poly::parse(&ctx, &support::ring(modulus), f).is_err() {
        return check_radicals(request, answer);
    }
    let f = support::poly(f, modulus);
    let (naive, read) = (Naive::of(f.ring()), |text: &str| Poly::parse(&ctx, f.ring(), text).unwrap());
    if let Some(clean) = request["clean"].as_str() {
        // The two may differ by a constant.
        assert_eq!(f.factor(&ctx).unwrap().factors(), read(clean).factor(&ctx).unwrap().factors());
    }
    let items = answer["items"].as_array().map_or(&[][..], Vec::as_slice);
    assert_eq!(items.iter().map(Value::to_string).collect::<HashSet<_>>().len(), items.len(), "{request}");
    if let (Some(limit), Some(count)) = (request["limit"].as_u64(), answer["count"].as_str()) {
        assert_eq!(BigUint::from(items.len()), count.parse::<BigUint>().unwrap().min(limit.into()));
    }
    let product = |factorization: &Value| {
        let factors = factorization["factors"].as_array().unwrap().iter();
        let copies = factors.flat_map(|g| {
            std::iter::repeat_n(g["poly"].as_str().unwrap(), g["multiplicity"].as_u64().unwrap() as usize)
        });
        copies.fold(read(factorization["unit"].as_str().unwrap()).coefficients(), |product, g| {
            naive.mul(&product, &read(g).coefficients())
        })
    };
    let op = request["op"].as_str().unwrap().trim().to_lowercase();
    let divisor = |item: &Value| match op.as_str() {
        "roots" => read(&format!("x - ({})", item.as_str().unwrap())),
        _ => read(item.as_str().unwrap()),
    };
    match op.as_str() {
        "factor" => {
            assert_eq!(product(answer), f.coefficients(), "{request}");
            assert_factors(&f, &f.factor(&ctx).unwrap());
        }
        "bezout" => {
            let of = |value: &Value| read(value.as_str().unwrap()).coefficients();
            let terms = [
                naive.mul(&of(&answer["u"]), &f.coefficients()),
                naive.mul(&of(&answer["v"]), &of(&request["other"])),
            ];
            assert_eq!(naive.add(&terms[0], &terms[1]), of(&answer["reduced_resultant"]), "{request}");
        }
        "factorizations" => assert!(items.iter().all(|item| product(item) == f.coefficients()), "{request}"),
        _ => assert!(
            items
                .iter()
                .map(divisor)
                .all(|h| h.is_monic() && naive.divides(&h.coefficients(), &f.coefficients())),
            "{request}"
        ),
    }
}

/// Each item solves x^e - c, where e is too large to expand.
fn check_radicals(request: &Value, answer: &Value) {
    let number = |text: &str| text.parse::<BigUint>().unwrap();
    let (e, c) = request["poly"].as_str().unwrap()["x^".len()..].split_once(" - ").unwrap();
    let power = |text: &str| {
        text.split_once('^').map_or_else(|| number(text), |(p, k)| number(p).pow(k.parse().unwrap()))
    };
    let n: BigUint = request["modulus"].as_str().unwrap().split('*').map(power).product();
    let roots: HashSet<_> =
        answer["items"].as_array().unwrap().iter().map(|r| number(r.as_str().unwrap())).collect();
    let limit = request["limit"].as_u64().unwrap_or(20);
    assert_eq!(BigUint::from(roots.len()), number(answer["count"].as_str().unwrap()).min(limit.into()));
    assert!(roots.iter().all(|r| r.modpow(&number(e), &n) == number(c) % &n), "{request}");
}

macro_rules! files {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check_file(stringify!($name));
        }
    )*};
}
files!(bad_input, composite, examples_beyond, examples_small_k, factor_any_k, factor_small_k);
files!(factorizations, hard_lifts, input_forms, lifts_any_k, lifts_small_k, other_rings, roots);
files!(
    typed,
    misread,
    strangers,
    reports,
    modulo,
    powers,
    padic,
    zeta,
    stable_counts,
    factorization_counts,
    monic_factorizations,
    ramified
);
files!(ideal_counts, slots, periods, hardness, systems, costly, unfactored);

/// Counts the irreducible monic f ≡ x^degree, in the rows whose number of polynomials is in range.
fn census(sizes: std::ops::Range<u64>) {
    let rows = include_str!("vectors/census.tsv").lines().skip(1);
    let mut checked = 0;
    for row in rows.map(|row| row.split('\t').map(|n| n.parse().unwrap()).collect::<Vec<u64>>()) {
        let [p, k, degree, total, irreducible] = row[..] else { panic!("{row:?}") };
        if !sizes.contains(&total) {
            continue;
        }
        let (ring, base) = (support::ring(&format!("{p}^{k}")), p.pow(k as u32 - 1));
        let count = |first: u64, step: usize| {
            let ctx = Context::new();
            let coefficients = |index: u64| {
                (0..degree as u32).map(|i| index / base.pow(i) % base * p).chain([1]).collect::<Vec<_>>()
            };
            let polys = (first..total)
                .step_by(step)
                .map(|index| Poly::from_coefficients(&ctx, &ring, &coefficients(index)).unwrap());
            polys.filter(|f| f.is_irreducible(&ctx).unwrap()).count() as u64
        };
        let found: u64 = std::thread::scope(|scope| {
            [0, 1, 2, 3, 4].map(|i| scope.spawn(move || count(i, 5))).map(|t| t.join().unwrap()).iter().sum()
        });
        assert_eq!(found, irreducible, "{row:?}");
        println!("{row:?} matches");
        checked += 1;
    }
    assert!(checked > 0);
}

#[test]
fn census_small_rows() {
    census(0..600_000);
}

#[test]
#[ignore = "slow: make test-slow"]
fn census_large_rows() {
    census(600_000..u64::MAX);
}
