//! Moduli whose factors are found by curves, by Euclid's algorithm, or not at all.

mod support;

use factorpk::{BigUint, Context, ErrorKind, Poly, Ring, Set};
use rand::RngExt;
use serde_json::json;
use support::{batch, gp};

/// Mersenne primes, which no search of this size finds.
const PRIMES: [&str; 3] = ["(2^89 - 1)", "(2^107 - 1)", "(2^127 - 1)"];

fn number(text: &str) -> BigUint {
    factorpk::integer(&Context::new(), text).unwrap().try_into().unwrap()
}

/// Small multiples of the primes make Euclid meet every kind of zero divisor.
#[test]
fn the_answers_are_those_with_the_primes_known() {
    let (mut ctx, mut random, mut split) = (Context::new(), support::random(25), 0);
    ctx.set_budget(0);
    for round in 0..400 {
        let modulus =
            PRIMES.map(|p| format!("{p}^{}", random.random_range(1..=2))).join("*") + ["", "*12"][round % 2];
        let (known, n) = (Ring::parse(&Context::new(), &modulus).unwrap(), number(&modulus));
        let mut draw = |most| {
            let term = |i| {
                let primes = PRIMES
                    .map(|p| format!("{p}^{}", random.random_range(0..5) / 3 * random.random_range(1..3)));
                format!("{}*{}*x^{i}", random.random_range(0..4), primes.join("*"))
            };
            (0..most).map(term).collect::<Vec<_>>().join(" + ")
        };
        let common = if round % 3 == 0 { draw(2) } else { "1".into() };
        let texts = [draw(1 + round % 4), draw(1 + round % 5)].map(|text| format!("({text})*({common})"));
        let ring = Ring::unfactored(&ctx, n.clone()).unwrap();
        assert!(!ring.is_factored() && ring.prime_factors().is_empty() && ring.components().is_empty());
        let answers = |ring: &Ring| {
            let [f, g] = texts.each_ref().map(|text| Poly::parse(&ctx, ring, text).unwrap());
            let (inverses, found) =
                ([f.inverse_mod(&ctx, &g).ok(), f.inverse(&ctx).ok()], f.bezout(&ctx, &g).unwrap());
            let [u, v] = found.cofactors();
            assert_eq!(&(&(u * &f).unwrap() + &(v * &g).unwrap()).unwrap(), found.reduced_resultant());
            let constants =
                [found.resultant().clone(), found.reduced_resultant().clone(), f.discriminant(&ctx).unwrap()];
            let ideal = f.gcd_cofactors(&ctx, &g).unwrap();
            assert!(ideal.gcd().contains(&ctx, &f).unwrap());
            (inverses, constants, ideal.gcd().generators().to_vec(), ideal.cofactors().is_some())
        };
        assert_eq!(answers(&ring), answers(&known), "{texts:?} mod {modulus}");
        assert_eq!(ring.modulus_parts().iter().product::<BigUint>(), n);
        split += usize::from(ring.modulus_parts().len() > 1 + 2 * (round % 2));
    }
    assert!(split > 100, "{split}");
}

/// Half-gcd meets the zero divisor in the middle of its recursion.
#[test]
fn long_polynomials_split_the_modulus() {
    let (ctx, [p, q, _]) = (Context::new(), PRIMES);
    let modulus = format!("{p}*{q}");
    let answers = |ring: Ring| {
        let poly = |text: &str| Poly::parse(&ctx, &ring, text).unwrap();
        let (mut f, mut g) = (poly("(x + 3)^300 + x"), poly(&format!("{p}*x^299 + (x + 5)^298 + 1")));
        for i in 0..400 {
            (f, g) = ((&(&f * &poly(&format!("x + {i}"))).unwrap() + &g).unwrap(), f);
        }
        (f.bezout(&ctx, &g).unwrap().resultant().clone(), ring.modulus_parts().len())
    };
    let (found, known) =
        (answers(Ring::unfactored(&ctx, number(&modulus)).unwrap()), answers(support::ring(&modulus)));
    assert_eq!((found.0, found.1), (known.0, 2));
}

/// The resultant by half-gcd, also where some leading coefficients are no units.
#[test]
fn pari_agrees_on_long_resultants() {
    for (modulus, degree) in [("2^61 - 1", 1500), ("3", 1200), ("101^3", 700), ("2^255 - 19", 300)] {
        let script = format!(
            "n = {modulus}; f = x^{degree} + Pol(vector({degree}, i, random(n))); g = Pol(vector({degree}, i, random(n))); print(f); print(g); \
             print(lift(if(isprime(n), polresultant(Mod(1, n)*f, Mod(1, n)*g), matdetmod(polsylvestermatrix(f, g), n))))"
        );
        let output = gp(&script);
        let [f, g, expected] = output.lines().collect::<Vec<_>>()[..] else { panic!("{output}") };
        let answer = batch(json!({"op": "bezout", "poly": f, "other": g, "modulus": modulus}).to_string());
        assert_eq!(answer[0]["resultant"], expected, "{modulus}");
    }
}

#[test]
fn each_question_either_needs_no_primes_or_says_how_to_give_them() {
    let n = number(&PRIMES.join("*")).to_string();
    let without_primes = [
        "multiplicity",
        "has_divisor",
        "inverse",
        "bezout",
        "discriminant",
        "gcd",
        "gcd_cofactors",
        "divide",
        "power",
        "evaluate",
        "automorphism",
    ];
    for question in factorpk::request::QUESTIONS {
        let mut request = json!({"op": question.name, "budget": 100});
        question.example.arguments.iter().for_each(|(name, text)| request[name] = (*text).into());
        request["modulus"] = n.clone().into();
        let answer = batch(request.to_string()).remove(0);
        if without_primes.contains(&question.name) {
            assert!(answer["error"].is_null(), "{request}: {answer}");
        } else {
            assert!(
                answer["error"]["message"]
                    .as_str()
                    .is_some_and(|text| text.contains("write its factors out")),
                "{request}: {answer}"
            );
        }
    }
}

#[test]
fn the_primes_are_found_when_they_are_needed() {
    let (mut ctx, n) = (Context::new(), number("(2^61 - 1)*(2^64 - 59)"));
    ctx.set_budget(0);
    let ring = Ring::unfactored(&ctx, n.clone()).unwrap();
    let f = Poly::parse(&ctx, &ring, "x^2 - 1").unwrap();
    assert_eq!(f.roots(&ctx).unwrap_err().kind(), ErrorKind::Budget);
    assert_eq!((ring.to_string(), ring.is_factored()), (n.to_string(), false));
    assert_eq!(*f.roots(&Context::new()).unwrap().count(), 4u32.into());
    assert_eq!((ring.prime_factors().len(), ring.components().len(), ring.modulus_parts().len()), (2, 2, 0));
}

#[test]
fn planted_primes_of_every_size_are_found() {
    let script = "setrand(1); forstep(b = 9, 64, 5, for(i = 1, if(b < 50, 12, 2), \
        v = vecsort(concat(vector(2, j, randomprime([2^(b - 1), 2^b])), vector(i % 3, j, randomprime([2^9, 2^(10 + 2*i)])))); \
        print(vecprod(v), \" \", strjoin(Set(v), \" \")))); print(nextprime(2^40)*(2^521 - 1), \" \", nextprime(2^40), \" \", 2^521 - 1)";
    let output = gp(script);
    for line in output.lines() {
        let numbers: Vec<BigUint> = line.split(' ').map(|n| n.parse().unwrap()).collect();
        let found = Ring::new(&Context::new(), numbers[0].clone()).unwrap().prime_factors();
        assert!(found.iter().map(|(p, _)| p).eq(&numbers[1..]), "{line}");
    }
    assert!(output.lines().count() > 100);
}

#[test]
fn pari_agrees_on_roots_of_low_degree_over_large_fields() {
    for p in [
        "2^127 - 1",
        "2^130 + 169",
        "2^192 - 237",
        "2^255 - 19",
        "2^224 - 2^96 + 1",
        "2^256 - 189",
        "2^521 - 1",
    ] {
        let script = format!(
            "[x, z]; p = {p}; if(!isprime(p), error()); for(d = 1, 3, T = lift(ffinit(p, d, z)); for(i = 1, 9, \
             f = x^(2 + i % 3) + Pol(vector(2 + i % 3, j, Pol(vector(d, t, random(p)), z))); if(i < 4, f = lift(Mod(1, T)*prod(j = 0, i, x - j*(z + 5)))); \
             print(T, \";\", f, \";\", #polrootsmod(f, [T, p]))))"
        );
        for line in gp(&script).lines() {
            let [relation, f, count] = line.split(';').collect::<Vec<_>>()[..] else { panic!("{line}") };
            let (ctx, f) = (Context::new(), support::poly(f, &format!("{p}, {relation}")));
            let roots = f.roots(&ctx).unwrap().list(&ctx, 9).unwrap();
            assert!(roots.len().to_string() == count && roots.is_sorted_by(|a, b| a != b), "{line}");
            assert!(roots.iter().all(|r| f.evaluate(&ctx, r).unwrap().degree().is_none()));
        }
    }
}

#[test]
fn a_batch_on_two_threads_answers_in_order() {
    let line = |i: i32| {
        if i % 97 == 0 {
            "no request".into()
        } else {
            json!({"id": i, "op": "roots", "poly": [-i, 0, 1], "modulus": 1000 + i % 7, "sample": 1})
                .to_string()
        }
    };
    let input = (0..3000).map(line).collect::<Vec<String>>().join("\n");
    let [one, two] =
        ["1", "2"].map(|threads| support::run(&["batch", "--threads", threads], input.as_bytes()).stdout);
    assert!(one == two && one.iter().filter(|&&byte| byte == b'\n').count() == 3000);
}
