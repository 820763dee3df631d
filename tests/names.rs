//! Rings, numbers and polynomials by the names that people and other systems give them.

mod support;

use factorpk::{BigUint, Context, ErrorKind, Poly, RationalPoly, Ring, Set};
use rand::RngExt;
use serde_json::json;
use support::{assert_factors, batch, gp, poly, ring};

#[test]
fn spellings_of_rings() {
    let cases: [(&str, &[&str]); 11] = [
        (
            "2^3",
            &[
                "Z/8Z",
                "Z/8",
                "Z/(8)",
                "Z/(8Z)",
                "Z / 2^3 Z",
                "Z/8*Z",
                "Z/<8>",
                "Z8",
                "Z_8",
                "Z_{2^3}",
                "ZZ/8",
                "ZZ/8ZZ",
                "ℤ/8ℤ",
                "ℤ₈",
            ],
        ),
        (
            "2^3",
            &[
                "Zmod(8)",
                "R = IntegerModRing(8)",
                "R := Integers(2^3);",
                "Ring of integers modulo 8",
                "residue_ring(ZZ, 8)",
                "mod 8",
            ],
        ),
        (
            "2^3",
            &[
                "$\\mathbb{Z}/8\\mathbb{Z}$",
                "\\mathbb Z_8",
                "\\Z_{8}",
                "(Z/8Z)",
                "Z mod 8",
                "Mod(1, 8)",
                "ZZ.quotient(8)",
                "{2: 3,}",
                "GR(8, 1)",
                "pow(2, 3)",
                "1<<3",
                "0b1000",
                "0o10",
                "{2: 3}",
            ],
        ),
        (
            "2^3*5",
            &[
                "{2: 3, 5: 1}",
                "[(2, 3), (5, 1)]",
                "[2, 3; 5, 1]",
                "[ <2, 3>, <5, 1> ]",
                "{{2, 3}, {5, 1}}",
                "4_0",
                "(1 << 5) + 8",
                "Z/(2^3)*5Z",
            ],
        ),
        ("7", &["GF(7)", "F_7", "F7", "𝔽₇", "\\mathbb{F}_7", "GF(7, 1)", "Finite Field of size 7"]),
        (
            "3, z^2 + 2*z + 2",
            &[
                "GF(9)",
                "GF(3^2)",
                "GF(3**2)",
                "GF(3, 2)",
                "GF((3, 2))",
                "F_{3^2}",
                "gf(9)",
                "FiniteField(9)",
                "ffgen(9)",
                "GR(3, 2)",
            ],
        ),
        (
            "3, a^2 + 2*a + 2",
            &[
                "GF(9, 'a')",
                "GF(9, name=\"a\")",
                "K.<a> = GF(9)",
                "F<a> := GF(3, 2);",
                "Finite Field in a of size 3^2",
            ],
        ),
        (
            "3, i^2 + 1",
            &[
                "GF(9, 'i', modulus=x^2+1)",
                "GF(3)[i]/(i^2+1)",
                "F_3[i]/<i^2+1>",
                "GF(3), i^2 + 1",
                "Z[i]/(3, i^2+1)",
            ],
        ),
        (
            "2^2, z^2 + z + 1",
            &[
                "GR(4,2)",
                "GaloisRing(2, 2, 2)",
                "Z4[z]/(z^2+z+1)",
                "(Z/4Z)[z]/(z^2+z+1)",
                "\\mathbb{Z}_4[z]/\\langle z^2+z+1 \\rangle",
            ],
        ),
        (
            "2, u^3",
            &[
                "F_2+uF_2+u^2F_2",
                "𝔽₂ + u𝔽₂ + u²𝔽₂",
                "F2[u]/(u^3)",
                "GF(2)[u]/u^3",
                "F_2[u]/(u)^3",
                "Z_2 + uZ_2 + u^{2}Z_2, u^3 = 0",
            ],
        ),
        ("Z/2[z]/(z^2 + z + 1)[u]/(u^2)", &["GF(4)[u]/(u^2)", "F_4+uF_4", "Z/2[z]/(z^2 + z + 1)[u]/(u^2)"]),
    ];
    for (expected, spellings) in cases {
        for text in spellings {
            let found = Ring::parse(&Context::new(), text).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(found.to_string(), expected, "{text}");
        }
    }
    // Any letter can still be a generator.
    assert_eq!(ring("Z^2 + Z + 1, 4").to_string(), "2^2, Z^2 + Z + 1");
}

#[test]
fn names_that_give_no_ring() {
    use ErrorKind::{Modulus, Parse, TooLarge};
    let cases = [
        ("GF(6)", Modulus),
        ("GF(4, 2)", Modulus),
        ("GR(4, 0)", Modulus),
        ("Z_4+uZ_4", Modulus),
        ("GF(4)[z]/(z^2)", Modulus),
        ("GF(9, 'a', modulus=x^3+2*x+1)", Modulus),
        ("Z_2^3", Parse),
        ("F_2+vF_2", Parse),
        ("F_2+uF_2+vF_2", Parse),
        ("F_2+uF_3", Parse),
        ("GF(2)[x][y]", Parse),
        ("GF(2)[u]/(v^2)", Parse),
        ("GR(16)", Parse),
        ("ffgen(9, 'a)", Parse),
        ("1 << 61 - 1", Parse),
        ("1 + 1 << 3", Parse),
        ("GF(2^(10^9))", TooLarge),
        ("GR(4, 10^30)", TooLarge),
        ("1 << 10^12", TooLarge),
    ];
    for (text, kind) in cases {
        assert_eq!(
            Ring::parse(&Context::new(), text).map_err(|error| error.kind()).err(),
            Some(kind),
            "{text}"
        );
    }
}

/// Stored results depend on these. `bindings/tests/test_types.py` holds the Conway polynomials against the published table.
#[test]
fn beyond_the_conway_range_the_relation_has_the_least_height() {
    assert_eq!(ring("GF(2^128)").to_string(), "2, z^128 + z^7 + z^2 + z + 1");
    for (p, d) in [("2", 30), ("3", 18), ("101", 6), ("2^61 - 1", 2), ("2^127 - 1", 3)] {
        let script = format!(
            "f() = for(h = 1, oo, forvec(v = vector({d}, i, [0, h]), my(g = z^{d} + Pol(v, z)); if(polisirreducible(g*Mod(1, {p})), return(g))));\nprint(f())\n"
        );
        assert_eq!(
            ring(&format!("GF({p}, {d})")).to_string().split_once(", ").unwrap().1,
            gp(&script).trim()
        );
    }
}

/// F_4[u]/u^k is F_2[y]/ψ^k for ψ = y² + y + 1, with u = ψ, and the Teichmüller lift y^4 as z.
#[test]
fn a_ring_with_two_generators_is_like_its_twin_with_one() {
    let (ctx, random) = (Context::new(), &mut support::random(1));
    for k in [2, 3] {
        let rings = [format!("GF(4)[u]/(u^{k})"), format!("2, (y^2 + y + 1)^{k}")];
        for _ in 0..60 {
            let mut element = || format!("({} + {}*z)", random.random_range(0..2), random.random_range(0..2));
            let text = format!(
                "(x + {})^2*(x^2 + x + {})*(x + {}) + u*({}*x + {}*u*x^2 + {})",
                element(),
                element(),
                element(),
                element(),
                element(),
                element()
            );
            let twin = text.replace('z', "y^4").replace('u', "(y^2 + y + 1)");
            let [f, g] = [poly(&text, &rings[0]), poly(&twin, &rings[1])];
            let counts = |f: &Poly| {
                let (divisors, roots, all) =
                    (f.divisors(&ctx).unwrap(), f.roots(&ctx).unwrap(), f.factorizations(&ctx).unwrap());
                [divisors.count().clone(), roots.count().clone(), all.count().clone()]
            };
            assert_eq!(counts(&f), counts(&g), "{text}");
            assert_factors(&g, &g.factor(&ctx).unwrap());
            let printed = f.factor(&ctx).unwrap().to_string();
            assert_eq!(
                poly(&printed.replace('z', "y^4").replace('u', "(y^2 + y + 1)"), &rings[1]),
                g,
                "{printed}"
            );
            let h = f.divisors(&ctx).unwrap().sample(&ctx).unwrap();
            assert!((&f % &poly(&h.to_string(), &rings[0])).unwrap().degree().is_none());
        }
    }
    assert_eq!(
        poly("(z + 1)*x + z*u*x^2 + (z + 1)*u", "F_4+uF_4").to_string(),
        "z*u*x^2 + (z + 1)*x + (z + 1)*u"
    );
    assert_eq!(*poly("x^15 - 1", "GR(4, 2)[w]/(w^2 + w + z)").roots(&ctx).unwrap().count(), 15u32.into());
}

#[test]
fn spellings_of_polynomials() {
    let cases: [(&str, &[&str]); 7] = [
        (
            "x^2 - x + 1",
            &[
                "Phi(6)",
                "Phi_6",
                "Φ₆",
                "\\Phi_{6}(x)",
                "Phi6(x)",
                "polcyclo(2*3)",
                "Cyclotomic[6, x]",
                "Phi(3, -x)",
                "Poly(cyclotomic_poly(6, x), x)",
            ],
        ),
        (
            "y^2 - y + 1",
            &[
                "cyclotomic_polynomial(6, 'y')",
                "polcyclo(6, 'y)",
                "Pol([1, -1, 1], y)",
                "\\frac{y^3 + 1}{y + 1}",
                "(2y^3 + 2)/(2y + 2)",
            ],
        ),
        (
            "x^4 + x^2 + 1",
            &[
                "Phi(3)*Phi(6)",
                "Phi_3 Phi_6",
                "Phi_3(x^2)",
                "(x^6 - 1)/(x^2 - 1)",
                "(x^6 - 1)/(x - 1)/(x + 1)",
                "x^6/x^2 + pow(x, 2) + 1",
            ],
        ),
        (
            "x^2 + 3*x + 3",
            &[
                "Phi_3(x + 1)",
                "Phi(3, x + 1)",
                "[3 3 1]",
                "3  3 3 1",
                "Polrev([3, 3, 1])",
                "Pol([1, 3, 3])",
                "Pol(x^2 + 3x) + Pol([3])",
                "x^2 + 6//2*x + 3",
            ],
        ),
        (
            "1 - 2*x",
            &[
                "[1 -2]",
                "2  1 -2",
                "Pol([-2, 1]) + Pol([])",
                "Polrev([1, -2])",
                "(4x^2 - 1)/(2x + 1)*(-1)",
                "Phi(3, 0) - 2x",
            ],
        ),
        ("Phi_1^2 + 1", &["Phi_1*Phi_1 + 1"]),
        ("in^2 + in + 1", &["1 + in + in^2"]),
    ];
    let (ctx, exact) = (Context::new(), |text: &str| {
        RationalPoly::parse(&Context::new(), text).unwrap_or_else(|error| panic!("{text}: {error}"))
    });
    for (expected, spellings) in cases {
        for text in spellings {
            assert_eq!(exact(text).to_string(), exact(expected).to_string(), "{text}");
            assert_eq!(poly(text, "27").to_string(), poly(expected, "27").to_string(), "{text}");
        }
    }
    assert_eq!(exact("Phi(3*5*7*11*13)").to_string(), gp("print(polcyclo(15015))").trim());
    assert_eq!(
        exact("((x/3 + 2^100)^5*(x - 1/7))/(x/3 + 2^100)^2").to_string(),
        exact("(x/3 + 2^100)^3*(x - 1/7)").to_string()
    );
    assert_eq!(poly(&poly("28*Phi_8", "27").to_string(), "27").degree(), Some(1));
    // Long runs of zeros take no time.
    assert_eq!(exact("Phi(2^19)").to_string(), "x^262144 + 1");
    use ErrorKind::{Domain, Parse, TooLarge};
    for (text, kind) in [
        ("(x^5 - 1)/(x - 2)", Domain),
        ("Phi(0)", Domain),
        ("3 8  7 0 1", Domain),
        ("(x^2 - 1)/(x - 1)(x + 1)", Parse),
        ("Pol([x, 1])", Parse),
        ("2 3 4", Parse),
        ("Phi(x)", Parse),
        ("Phi(10^30)", TooLarge),
        ("Phi(4001, x^4001)", TooLarge),
    ] {
        assert_eq!(Poly::parse(&ctx, &ring("27"), text).unwrap_err().kind(), kind, "{text}");
        assert_eq!(RationalPoly::parse(&ctx, text).unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn the_modulus_inside_the_text() {
    let stated = |text| Ring::stated_in(&Context::new(), text).map(|ring| ring.map(|ring| ring.to_string()));
    for text in [
        "x^2 ≡ 1 (mod 8)",
        "x^2 mod 2^3",
        "x^2 modulo 8",
        "x^2, mod 8",
        "Mod(1, 8)*x + Mod(3, 2^3)",
        "x + O(2^3)",
        "3 8  7 0 1",
        "Poly(x, modulus=8)",
        "x^2 in Z/8Z[x]",
    ] {
        assert_eq!(stated(text).unwrap().as_deref(), Some("2^3"), "{text}");
        assert!(Poly::parse(&Context::new(), &ring("8"), text).is_ok());
    }
    assert_eq!(stated("Mod(Mod(1, 4)*a, a^2 + a + 1)*x").unwrap().as_deref(), Some("2^2, a^2 + a + 1"));
    assert_eq!(stated("x^2 + 1").unwrap(), None);
    assert_eq!(
        (poly("Phi_3 mod 8", "8"), poly("\\Phi_3 + 1", "8")),
        (poly("x^2 + x + 1", "8"), poly("x^2 + x + 2", "8"))
    );
    assert_eq!(stated("Mod(1, 8)*x + Mod(1, 4)").unwrap_err().kind(), ErrorKind::Domain);
    let answers = batch(
        [
            json!({"op": "roots", "poly": "x^2 + 1 over GF(9)", "limit": 0}),
            json!({"op": "roots", "poly": "x^2 + 1 over GF(9)", "modulus": 9}),
            json!({"op": "gcd", "poly": "x mod 4", "other": "x mod 8"}),
            json!({"op": "roots", "poly": "x"}),
        ]
        .map(|line| format!("{line}\n"))
        .concat(),
    );
    assert_eq!((&answers[0]["count"], &answers[0]["relation"]), (&json!("2"), &json!("z^2 + 2*z + 2")));
    assert_eq!(
        answers[1..].iter().map(|answer| &answer["error"]["code"]).collect::<Vec<_>>(),
        ["domain", "domain", "request"]
    );
}

#[test]
fn close_primes_need_no_budget() {
    let mut ctx = Context::new();
    ctx.set_budget(100);
    let n = gp("p = nextprime(2^255); print(p*nextprime(p + 2^120))");
    assert_eq!(Ring::parse(&ctx, n.trim()).unwrap().components().len(), 2);
}

#[test]
fn batch_as_people_write_it() {
    let loose =
        r#"{"Op": " Padic-Roots ", "Poly": [-1.0, 1], "modulus": {"2": 3}, "limit": "", "budget": 1e7}"#;
    let plain = r#"{"op": "padic_roots", "poly": "x - 1", "modulus": 8}"#;
    let expected = batch(plain).remove(0);
    assert!(expected.get("error").is_none() && batch(loose)[0] == expected);
    for array in
        [format!("[{loose}, {plain}]"), format!("[\n  {loose},\n  {}\n]\n", plain.replace(',', ",\n"))]
    {
        assert_eq!(batch(array), [json!([expected, expected])]);
    }
    assert_eq!(batch(format!("[\n{plain}\n"))[1], expected);
    assert_eq!(
        batch(format!("[{plain}\n{plain}\n]\n{plain}\n"))[1..]
            .iter()
            .filter(|answer| **answer == expected)
            .count(),
        2
    );
    let early =
        json!({"op": "divisors", "poly": "x^8 + 64", "modulus": "2^12", "budget": 1, "contains": "x +"});
    assert_eq!(batch(early.to_string())[0]["error"]["code"], "parse");
    for limit in ["4.5", "-1", "1e-3"] {
        assert_eq!(
            batch(plain.replace('}', &format!(", \"limit\": {limit}}}")))[0]["error"]["code"],
            "request"
        );
    }
}

#[test]
fn the_least_roots_match_exhaustive_search() {
    let (ctx, random) = (Context::new(), &mut support::random(2));
    for n in [2u64, 64, 81, 105, 720, 2310, 5400, 30030].into_iter().cycle().take(200) {
        let roots: Vec<u64> = (0..random.random_range(1..5)).map(|_| random.random_range(0..12)).collect();
        let f = poly(&roots.iter().map(|r| format!("(x + {r})")).collect::<String>(), &n.to_string());
        let limit = random.random_range(1..40);
        let expected =
            (0..n).filter(|x| roots.iter().fold(1, |value, r| value * (x + r) % n) == 0).take(limit);
        let found = f.roots(&ctx).unwrap().least(&ctx, limit).unwrap();
        assert!(
            found.iter().map(|r| r.to_string().parse::<BigUint>().unwrap()).eq(expected.map(BigUint::from)),
            "{f} mod {n}"
        );
    }
    let least = |primes: usize| {
        let modulus = gp(&format!("print(vecprod(primes({primes})))"));
        batch(json!({"op": "roots", "poly": "x^2 - 1", "modulus": modulus.trim(), "limit": 5}).to_string())
            .remove(0)
    };
    assert_eq!(
        (&least(25)["least"], &least(60)["least"], least(60)["items"].as_array().unwrap().len()),
        (&json!(true), &json!(false), 5)
    );
}
