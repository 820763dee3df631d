//! What the command and `batch` say about how they read their input. `bindings/tests/test_reading.py` holds the
//! reader against other systems.

mod support;

use factorpk::{Context, ErrorKind, Poly, Ring};
use serde_json::{Value, json};
use support::poly;

fn remarks(arguments: &[&str]) -> String {
    let output = support::run(arguments, b"");
    assert!(output.status.success() && !output.stdout.is_empty(), "{arguments:?}");
    String::from_utf8(output.stderr).unwrap()
}

fn answer(request: &Value) -> Value {
    serde_json::from_str(&factorpk::batch(&Context::new(), &request.to_string())).unwrap()
}

#[test]
fn ordinary_input_is_not_remarked_on() {
    for text in ["x^2 + 1", "5t^2 - 1", "(x + 1)(x - 2)**5", "alpha^2 + alpha", "x_1^2 + 1"] {
        assert_eq!(remarks(&["factor", text, "--mod", "27"]), "");
        assert_eq!(answer(&json!({"op": "factor", "poly": text, "modulus": 27})).get("warnings"), None);
    }
    assert_eq!(remarks(&["factor", "x^2 + z*x + 2", "--mod", "GF(9)"]), "");
}

#[test]
fn any_other_reading_is_shown_in_one_line() {
    for text in ["[7, 0, 1] mod 8", "x^2 ≡ 1 (mod 8)", "f(x) = x^2 - 1 ∈ Z_8[x]", "3 8  7 0 1"] {
        let line = "factorpk: the polynomial is read as x^2 + 7, in the variable x, modulo 2^3\n";
        assert_eq!(remarks(&["roots", text]), line);
    }
    assert!(remarks(&["roots", "Phi(101)", "--mod", "2"]).len() < 150);
    assert!(remarks(&["factor", "2x + 1", "--mod", "4"]).contains("is a unit"));
}

#[test]
fn a_doubtful_reading_gives_a_warning() {
    let cases = [
        (json!({"op": "roots", "poly": "xy = 1", "modulus": 7}), "a product"),
        (json!({"op": "roots", "poly": "x2 ≡ 1 (mod 7)"}), "a power"),
        (json!({"op": "roots", "poly": "y = x^2 + 1", "modulus": 5}), "name of the polynomial"),
        (json!({"op": "roots", "poly": [3, 1], "modulus": "GF(4)"}), "codes of elements"),
        (json!({"op": "roots", "poly": "x + z", "modulus": "GF(2^128)"}), "Conway"),
        (json!({"op": "roots", "poly": "z_{2} + 1", "modulus": "GF(4, 'z2')"}), "the generator of the ring"),
        (json!({"op": "factor", "poly": "x", "modulus": 4, "limit": 3}), "no effect"),
        (json!({"op": "lifts", "poly": "x^2 + 1", "factor": 2, "modulus": 125}), "give x - r"),
    ];
    for (request, words) in cases {
        assert!(answer(&request)["warnings"][0].as_str().is_some_and(|own| own.contains(words)), "{request}");
    }
    assert!(remarks(&["roots", "xy = 1", "--mod", "7"]).starts_with("factorpk: warning: "));
}

#[test]
fn strangers_spellings() {
    let stated = |text| {
        let ring = Ring::stated_in(&Context::new(), text).unwrap().unwrap();
        Poly::parse(&Context::new(), &ring, text).unwrap()
    };
    for text in ["x^2 + z (mod 2, z^2 + z + 1)", "x^2 + z mod 2, z^2 + z + 1", "x^2 + Z(4) ∈ GF(4)[x]"] {
        assert_eq!(stated(text), poly("x^2 + z", "GF(4)"), "{text}");
    }
    assert_eq!(poly("[[0 1] [] [1]]", "GF(4)"), poly("x^2 + Z(2^2)", "GF(4)"));
    assert_eq!(support::ring("mod3^4"), support::ring("81"));
    assert_eq!(poly("Z(4)", "GF(16)"), poly("z^5", "GF(16)"));
    assert_eq!(stated("sympy.Poly(x**2 + sympy.Rational(1, 2), x, modulus=5)"), poly("x^2 + 3", "Z_5[x]"));
}

#[test]
fn a_formula_that_is_drawn_over_several_lines_is_refused() {
    for text in ["   2\n- x  + 1", "      12\n-3*x_1   - x_1", "3*x\n---\n 2", "  1\n- -\n  2"] {
        let error = Poly::parse(&Context::new(), &support::ring("101"), text).unwrap_err();
        assert!(error.kind() == ErrorKind::Parse && error.to_string().contains("drawn"), "{error}");
    }
    assert_eq!(poly("  2\n  - x\n", "101"), poly("2 - x", "101"));
}

#[test]
fn numbers_in_options_are_expressions() {
    let request = json!({"op": "divisors", "poly": "x^2", "modulus": 4, "budget": "10^8", "nth": "2^1"});
    assert_eq!(answer(&request)["nth"], "x + 2");
    let request =
        json!({"op": "divisors", "poly": "x^2", "modulus": 4, "count_only": true, "contains": "x + 2"});
    assert_eq!(answer(&request), json!({"count": "4", "contains": true}));
    let request = json!({"op": "gcd", "poly": "x^2 + 2", "other": "2x", "modulus": 8, "contains": "x^3"});
    assert_eq!((&answer(&request)["contains"], answer(&request).get("warnings")), (&json!(true), None));
}
