//! Systems, Hensel's steps, cofactors and membership, against arithmetic on small integers and planted answers.

mod support;

use factorpk::{BigUint, Context, ErrorKind, Poly, Roots, Set};
use rand::RngExt;
use serde_json::json;
use support::exhaustive::Tables;
use support::naive::Naive;
use support::{batch, poly, ring};

fn value(f: &[u64], x: u64, n: u64) -> u64 {
    f.iter().rev().fold(0, |sum, c| (sum * x + c) % n)
}

fn written(f: &[u64]) -> String {
    f.iter().enumerate().map(|(i, c)| format!("{c}*t^{i}")).collect::<Vec<_>>().join(" + ")
}

fn number(r: &Poly) -> u64 {
    r.to_string().parse().unwrap()
}

#[test]
fn systems_match_trying_every_residue() {
    let (ctx, mut random, mut solvable) = (Context::new(), support::random(24), 0);
    for _ in 0..600 {
        let planted = random.random_range(0..1000);
        let congruence = |_| {
            let n = [2, 4, 6, 8, 9, 12, 16, 27, 32, 45][random.random_range(0..10)];
            let scale = [1, 1, 2, 3][random.random_range(0..4)];
            let f: Vec<_> =
                (0..random.random_range(2..6)).map(|_| scale * random.random_range(0..n)).collect();
            let right = if random.random_ratio(9, 10) { value(&f, planted, n) } else { 1 };
            (f, right, n)
        };
        let system: Vec<_> = (0..3).map(congruence).collect();
        let parts: Vec<_> =
            system.iter().map(|(f, right, n)| format!("{} ≡ {right} (mod {n})", written(f))).collect();
        let found = Roots::of_system(
            &ctx,
            None,
            &parts.join([", ", "; ", " and ", ", and "][random.random_range(0..4)]),
        )
        .unwrap();
        let lcm = system.iter().fold(1, |lcm, (_, _, n)| num_integer::lcm(lcm, *n));
        let solves = |x: &u64| system.iter().all(|(f, right, n)| value(f, *x, *n) == *right);
        let listed: Vec<_> = found.list(&ctx, 10_000).unwrap().iter().map(number).collect();
        assert_eq!(listed, (0..lcm).filter(solves).collect::<Vec<_>>(), "{parts:?}");
        for x in (0..lcm).take(40) {
            let r = Poly::parse(&ctx, found.poly().ring(), &x.to_string()).unwrap();
            assert_eq!(found.contains(&ctx, &r).unwrap(), solves(&x));
        }
        solvable += usize::from(!listed.is_empty());
    }
    assert!(solvable > 300);
}

#[test]
fn a_system_is_read_exactly_or_refused() {
    let ctx = Context::new();
    let count = |modulus: Option<&str>, text| {
        Roots::of_system(&ctx, modulus.map(ring).as_ref(), text)
            .map(|found| found.count().to_string())
            .map_err(|error| error.to_string())
    };
    assert_eq!(count(None, "x^2 = 1, x^3 = 1 (mod 7)").unwrap(), "1");
    assert_eq!(count(None, "x/2 = 1 mod 3; x = 0 mod 2").unwrap(), "1");
    assert_eq!(count(Some("24"), "x^2 = 1, x = 1 (mod 4)").unwrap(), "4");
    assert_eq!(count(Some("GR(4, 2)"), "x^3 - 1; x - z").unwrap(), "1");
    for (modulus, text, cause) in [
        (None, "x + y = 1 mod 5, x - y = 2 mod 5", "second variable"),
        (None, "y = x + 1, x = 2 (mod 5)", "second variable"),
        (None, "x = 1 mod 2; t = 1 mod 3", "another variable"),
        (None, "x = 1 mod 2; x^2 = 1; x = 1 mod 3", "congruence 2 has no modulus"),
        (None, "x = 1; x = 2", "no modulus"),
        (None, "x = 1 mod 2;; x = 1 mod 3", "missing"),
        (None, "x = 1 (mod 2, z^2 + z + 1); x = 1 mod 4", "differ"),
        (Some("8"), "x = 1 mod 2, x = 1 mod 3", "does not divide"),
    ] {
        assert!(count(modulus, text).unwrap_err().contains(cause), "{text}");
    }
}

/// Each line is a claim about one residue, which plain arithmetic can check.
#[test]
fn the_steps_say_what_is_true() {
    let (ctx, mut random, mut seen) = (Context::new(), support::random(25), [0; 4]);
    for _ in 0..300 {
        let (p, k) = [(2u64, 5), (3, 3), (5, 2), (2, 10)][random.random_range(0..4)];
        let (n, scale) = (p.pow(k), p.pow(random.random_range(0..3)));
        let f: Vec<_> = (0..4).map(|i| if i < 2 { scale } else { 1 } * random.random_range(0..n)).collect();
        let steps = poly(&written(&f), &n.to_string()).explain_roots(&ctx).unwrap();
        for line in steps.to_string().lines().filter(|line| line.starts_with(' ') && line.contains(':')) {
            let words: Vec<_> = line.split([' ', ':']).filter(|word| !word.is_empty()).collect();
            let [r, m] = [words[0], words[2]].map(|word| word.parse::<u64>().unwrap());
            let lifts = (0..p).filter(|t| value(&f, r + t * m, m * p) == 0).count() as u64;
            let claims = ["dies", "branches", "one lift", "is a root"];
            let Some(claim) = claims.iter().position(|claim| line.contains(claim)) else { continue };
            let is_solved = (0..n / m).all(|t| value(&f, r + t * m, n) == 0);
            assert!(
                value(&f, r, m) == 0 && [lifts == 0, lifts == p, lifts == 1, is_solved][claim],
                "{f:?}: {line}"
            );
            seen[claim] += 1;
        }
        assert!(
            steps
                .latex()
                .lines()
                .all(|line| line.matches('$').count() % 2 == 0 && !line.contains(['≡', '`']))
        );
    }
    assert!(seen.iter().all(|&n| n > 50), "{seen:?}");
    assert!(
        poly("a_1^12 - 1", "5")
            .explain_roots(&ctx)
            .unwrap()
            .latex()
            .contains(r"$f = \mathit{a\_1}^{12} + 4$")
    );
    assert!(poly("x^2", "101^40").explain_roots(&ctx).unwrap().to_string().contains("not followed"));
}

fn combination([u, v]: &[Poly; 2], f: &Poly, g: &Poly) -> Vec<BigUint> {
    let naive = Naive::of(f.ring());
    naive.add(
        &naive.mul(&u.coefficients(), &f.coefficients()),
        &naive.mul(&v.coefficients(), &g.coefficients()),
    )
}

#[test]
fn cofactors_give_the_gcd_and_each_generator() {
    let (ctx, mut random, mut kinds) = (Context::new(), support::random(26), [0; 2]);
    for modulus in ["7", "2", "16", "27", "72", "GR(4, 2)", "GF(9)", "Z[i]/(10)", "Z[i]/(1 + i)^5", "2, z^3"]
    {
        let (tables, naive) = (Tables::new(modulus), Naive::of(&ring(modulus)));
        for _ in 0..150 {
            let mut draw = |most| {
                let f: Vec<_> =
                    (0..random.random_range(0..=most)).map(|_| random.random_range(0..tables.size)).collect();
                tables.poly(&f)
            };
            let common = draw(3);
            let [f, g] = [(); 2].map(|()| draw(5).mul(&ctx, &common).unwrap());
            let found = f.gcd_cofactors(&ctx, &g).unwrap();
            for (pair, generator) in found.generator_cofactors().iter().zip(found.gcd().generators()) {
                assert_eq!(combination(pair, &f, &g), generator.coefficients(), "{f}, {g} mod {modulus}");
            }
            if let Some(d) = found.gcd().principal() {
                assert_eq!(combination(found.cofactors().unwrap(), &f, &g), d.coefficients());
                let products = found
                    .quotients()
                    .unwrap()
                    .each_ref()
                    .map(|q| naive.mul(&q.coefficients(), &d.coefficients()));
                assert_eq!(products, [f.coefficients(), g.coefficients()], "{f}, {g} mod {modulus}");
            }
            kinds[usize::from(found.cofactors().is_some())] += 1;
        }
    }
    assert!(kinds.iter().all(|&n| n > 100), "{kinds:?}");
}

#[test]
fn zero_divisors_in_front_leave_the_cofactors_short() {
    let (ctx, mut random) = (Context::new(), support::random(27));
    for _ in 0..100 {
        let [f, g] = [(); 2].map(|()| {
            let (content, degree) = (random.random_range(0..2), random.random_range(0..3));
            let low: Vec<_> = (0..=degree).map(|_| random.random_range(1..50)).collect();
            poly(
                &format!(
                    "3^{content}*({} + {}*t^{})",
                    written(&low),
                    3 * random.random_range(1..50),
                    degree + 2
                ),
                "3^3000",
            )
        });
        let found = f.bezout(&ctx, &g).unwrap();
        assert_eq!(
            combination(found.cofactors(), &f, &g),
            found.reduced_resultant().coefficients(),
            "{f}, {g}"
        );
        assert!(found.cofactors().iter().all(|u| u.degree() < Some(100)), "{f}, {g}");
    }
    let (a, f) = (poly("1 + 3x^2", "3^30000"), poly("9*(x^2 + 1)", "3^30000"));
    let product = a.inverse_mod(&ctx, &f).unwrap().mul(&ctx, &a).unwrap();
    assert!(f.gcd(&ctx, &f).unwrap().contains(&ctx, &poly(&format!("{product} - 1"), "3^30000")).unwrap());
}

#[test]
fn planted_roots_are_found_where_the_order_is_smooth() {
    let (ctx, mut random) = (Context::new(), support::random(28));
    for (modulus, size) in [
        ("2^64 - 2^32 + 1", 1u64 << 63),
        ("3*2^189 + 1", 300),
        ("119*2^23 + 1", 998244353),
        ("2^40 + 177", 1 << 40),
    ] {
        let planted: std::collections::BTreeSet<u64> =
            (0..100).map(|_| random.random_range(0..size)).collect();
        let f = poly(&planted.iter().map(|r| format!("(x - {r})")).collect::<String>(), modulus);
        assert!(f.roots(&ctx).unwrap().list(&ctx, 200).unwrap().iter().map(number).eq(planted));
    }
    for (text, modulus, count) in [
        ("x^48 - z^96", "GF(7^4)", 48),
        ("x^51 - z^51", "GF(2^8)", 51),
        ("x^240 - 7^80", "241", 0),
        ("(x + 3)^80 - 1", "241", 80),
    ] {
        let (f, found) =
            (poly(text, modulus), poly(text, modulus).roots(&ctx).unwrap().list(&ctx, 300).unwrap());
        assert!(found.len() == count && found.is_sorted_by(|a, b| a != b));
        assert!(found.iter().all(|r| f.evaluate(&ctx, r).unwrap().degree().is_none()));
    }
}

#[test]
fn membership_needs_no_count() {
    let (mut ctx, over) = (Context::new(), |text| poly(text, "2^7"));
    ctx.set_budget(100);
    let (f, h) = (over("x^40"), over("x^20 + 16"));
    assert_eq!(f.divisors(&ctx).unwrap_err().kind(), ErrorKind::Budget);
    assert!(f.has_divisor(&ctx, &h).unwrap() && !f.has_divisor(&ctx, &over("x^20 + 8")).unwrap());
    assert!(f.has_lift(&ctx, &over("x^20"), &h).unwrap() && !f.has_lift(&ctx, &over("x^19"), &h).unwrap());
    assert!(
        f.has_factorization(&ctx, &[(over("x"), 40)]).unwrap()
            && !f.has_factorization(&ctx, &[(over("x^2"), 20)]).unwrap()
    );
    for (op, member) in [("divisors", "x^20 + 16"), ("lifts", "x^20 + 16"), ("factorizations", "x^40")] {
        let mut request = json!({"op": op, "poly": "x^40", "factor": "x^20", "modulus": 128, "budget": 100, "contains": member});
        let answer = batch(request.to_string()).remove(0);
        assert!(
            answer["contains"] == true
                && answer["count"].is_null()
                && answer["warnings"].to_string().contains("no count")
        );
        request["nth"] = 0.into();
        assert_eq!(batch(request.to_string())[0]["error"]["code"], "budget");
    }
}

#[test]
fn repeated_factors_with_long_coefficients_are_exact() {
    let request = json!({"op": "padic", "poly": "(3*x + 2^9000)^2*(x^2 - 7*5^4000)^3*(x - 1)", "modulus": 7});
    let factors = batch(request.to_string()).remove(0)["factors"].take();
    let mut found: Vec<_> = factors
        .as_array()
        .unwrap()
        .iter()
        .map(|g| [&g["multiplicity"], &g["e"]].map(|n| n.as_u64().unwrap()))
        .collect();
    found.sort_unstable();
    assert_eq!(found, [[1, 1], [2, 1], [3, 2]]);
}
