//! Text as people and other systems write it, and the limits on it.

mod support;

use factorpk::{Context, ErrorKind, Poly, Ring, Set};
use support::poly;

fn failure(text: &str, modulus: &str) -> (ErrorKind, String) {
    let ctx = Context::new();
    let error = Ring::parse(&ctx, modulus).and_then(|ring| Poly::parse(&ctx, &ring, text)).expect_err(text);
    (error.kind(), error.to_string())
}

#[test]
fn spellings_of_one_polynomial() {
    let spellings = [
        "%12 = Mod(1, 81)*x^2 + Mod(14, 27)*x + Mod(26, 27)",
        "(1 + O(3^5))*x^2 + (2 + 3 + 3^2 + O(3^3))*x + (2 + 2*3 + 2*3^2 + O(3^3))",
        "x^2\n + {1\\over 2}\\*x\n - 1\n",
        "\\left(1 \\mod 27\\right)\\*x^2\n + \\frac{1}{2}\\*x\n - 1",
        "$$\\alpha^{2} + \\frac{\\alpha}{2} - 1$$",
        "\\[ x_{1}^{2} + \\dfrac{1}{2} \\, x_{1} - 1 \\]",
        "Poly(x**2 + 1/2*x - 1, x, domain='QQ')",
        "Poly(x**2 - 13*x - 1, x, modulus=27)",
        "Eq(x**2 + x/2, 1)",
        "Out[3]= -1 + 14 x + x^2",
        "x^2 + 14 x == 1",
        "{-1, 14, 1}",
        "$.1^2 + 1\\\n4*$.1 + 26",
        "f(x) = x^2 + 14x - 1",
        "f := x*(x + 14) - 1;",
        "x² + 14x ≡ 1 (mod 27)",
        "x^2 + 14x \\equiv 1 \\pmod{27}",
        "𝑥²\u{a0}+\u{2009}14·𝑥 – 1\u{200b}",
        "ｘ＾２＋１４ｘ－１",
        "x^2 + 2⁻¹x - 2^2^0/2",
        "x^(1+1) + -2^2*-x*7/2 + 0x^5 + 0x1A + 0*x^0",
        "x^2 + 14x - 28^(10^40)",
    ];
    for text in spellings {
        assert_eq!(poly(text, "27").coefficients(), [26u32, 14, 1].map(Into::into), "{text}");
        // With any one character in its full-width form, the text means the same or is refused.
        for (i, c) in text.char_indices().filter(|(_, c)| c.is_ascii_graphic()) {
            let wide =
                format!("{}{}{}", &text[..i], char::from_u32(c as u32 + 0xfee0).unwrap(), &text[i + 1..]);
            let found = Poly::parse(&Context::new(), &support::ring("27"), &wide);
            assert!(
                found.map_or_else(|error| error.kind() == ErrorKind::Parse, |f| f == poly(text, "27")),
                "{wide}"
            );
        }
    }
    assert_eq!(poly("2＼cdot x", "9"), poly("2x", "9"));
    assert_eq!(poly("x = 5", "9"), poly("x + 4", "9"));
    assert_eq!(poly("Mod(Mod(1, 4)*z, z^2 + z + 1)*y/z^2", "(4, z^2+z+1)").to_string(), "(3*z + 3)*y");
    assert_eq!(poly("[x, 1]", "x^3, 2").to_string(), "y + x");
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    let cases = [
        ("x 2 + 1", "sign is missing"),
        ("x^2 + 123\n456", "line 2, column 1"),
        ("x + 1\nx + 2", "one polynomial"),
        ("x + 1; x + 2", "semicolon"),
        ("x2 + 3x", "second variable"),
        ("1,000*x + 1", "list"),
        ("[1, 2]*x", "whole text"),
        ("[]*x", "whole text"),
        ("(x = 1)^2", "whole text"),
        ("1 mod 27*x", "write brackets"),
        ("1e5*x", "floating-point"),
        ("x^5 + ... + 1", "ellipsis"),
        ("x^(1/2)", "must be an integer"),
        ("2^x", "must be an integer"),
        ("1/x", "division by the variable"),
        ("(x + 1", "never closed"),
        ("(x + 1]", "closes nothing"),
        ("x = 1 = 2", "expected a sign"),
        ("\\sqrt{x}", "LaTeX"),
        ("xⁿ + 1", "no place"),
        ("x² + x⁻", "expected a number"),
        ("x⁻ 2", "expected"),
        ("Poly([1, 2], x)", "leading coefficient"),
        ("sqrt(-7)", "not a function known"),
        ("Sqrt[2] + 1", "not a function known"),
        ("sqrt(sqrt(2)) * sqrt(3)", "not a function known"),
        ("sin^2(3) - 1", "not a function known"),
        ("T(5)", "not a function known"),
        ("x^2 + sqrt(2)", "not a function known"),
        ("Poly(x + 1, x)*Poly(x + 2, x)", "whole text"),
        ("Poly(y + 1, x, domain='ZZ[y]')", "not its variable"),
        ("Poly(x, x, extension=2)", "not understood"),
        ("Poly(x, GF(3, 3))", "one integer"),
        ("0b201", "too large for the base"),
    ];
    for (text, words) in cases {
        let (kind, message) = failure(text, "27");
        assert!(kind == ErrorKind::Parse && message.contains(words), "{text}: {message}");
    }
    for text in ["x + O(3^2)", "x^2 + O(x^3)", "x + 1 (mod 9)", "x/0", "3^-1", "Poly(x, modulus=27+1)"] {
        assert_eq!(failure(text, "27").0, ErrorKind::Domain, "{text}");
    }
}

#[test]
fn a_name_before_a_bracket_may_be_a_factor() {
    for text in
        ["x(x+1)", "alpha(alpha+1)", "a(a(1)+1) + 0a", "(1 + Phi)Phi", "t^2(1) + t(1)", "Poly(x+1)*(x)"]
    {
        assert_eq!(poly(text, "27"), poly("x^2 + x", "27"), "{text}");
    }
    assert_eq!(poly("x(z + 1) + z(z)", "4, z^2+z+1"), poly("(z + 1)*(x - 1)", "4, z^2+z+1"));
}

#[test]
fn a_finite_field_is_not_the_integers_modulo_its_size() {
    for field in ["GF(9)", "domain=GF(9)", "x, domain='GF(9)'", "FF(3**2)", "GF(3)"] {
        assert_eq!(failure(&format!("Poly(x^2 + 1, {field})"), "9").0, ErrorKind::Domain, "{field}");
    }
    assert_eq!(failure("Poly(x^2 + 1, GF(9))", "3").0, ErrorKind::Domain);
    assert_eq!(failure("Poly(x^2 + 1, GF(15))", "15").0, ErrorKind::Domain);
    for (field, modulus) in
        [("GF(3)", "3"), ("domain='GF(3)'", "3, z^2"), ("GF(9)", "3, z^2+1"), ("modulus=3**2", "9")]
    {
        assert_eq!(poly(&format!("Poly(x^2 + 1, {field})"), modulus), poly("x^2 + 1", modulus));
    }
}

#[test]
fn the_generator_is_not_taken_for_the_variable() {
    let ask = |op: &str, poly: &str, other: &str| {
        let line = serde_json::json!({
            "op": op, "poly": poly, "modulus": "4, x^2+x+1",
            "factor": (op == "lifts").then_some(other), "root": (op == "multiplicity").then_some(other),
            "contains": (op == "divisors" || op == "roots").then_some(other),
        });
        factorpk::batch(&Context::new(), &line.to_string())
    };
    for op in ["factor", "irreducible", "lifts", "divisors", "roots", "multiplicity", "factorizations"] {
        for f in ["x^3 - 1", "x(x + 1)", "x^2 = 3", "Mod(1, 4)*x^2/3"] {
            assert!(ask(op, f, "y").contains("names the ring's generator"), "{op} {f}");
        }
    }
    for op in ["lifts", "divisors"] {
        assert!(ask(op, "y^3 - 1", "x^2 + 3").contains("names the ring's generator"), "{op}");
    }
    // Elements and reduced constants.
    assert!(ask("roots", "y^3 - 1", "x^5").ends_with(r#""contains":true}"#));
    assert_eq!(ask("multiplicity", "(y - x^2)^2", "x^5"), r#"{"multiplicity":2}"#);
    for constant in ["2x + 2", "[2x^3, 0]", "Mod(2x^3, x^2+x+1)", "2/x^2"] {
        assert_eq!(ask("irreducible", constant, "y"), r#"{"irreducible":true}"#, "{constant}");
    }
}

#[test]
fn second_generators_that_give_no_ring() {
    let cases = [
        ("12, z^2", "no product of chain rings"),
        ("4, z^2+3", "repeated factor"),
        ("4, 2*z", "infinite"),
        ("4, 2*z + 1", "unit"),
        ("4, 8", "one integer"),
        ("2, z, z + 1", "unit"),
    ];
    for (modulus, words) in cases {
        let (kind, message) = failure("x", modulus);
        assert!(kind == ErrorKind::Modulus && message.contains(words), "{modulus}: {message}");
    }
}

/// In a process that may not take 1 GB.
#[test]
fn what_is_too_large_is_refused_before_it_is_made() {
    let nested = |open: &str, times: usize| format!("{}x{}", open.repeat(times), ")".repeat(times));
    let cases = [
        ("(x+1)^(10^30)".to_owned(), "9"),
        ("9^9^9^9".into(), "9"),
        ("x".into(), "9^9^9^9"),
        ("x".into(), "9^9^9"),
        ("x".into(), "2^44497 - 1"),
        ("x".into(), "2, z^4000000"),
        ("(x+1)^4000000".into(), "2^1000000"),
        ("((x+1)^4000)^4000".into(), "9"),
        (nested("(", 200_000), "9"),
        (nested("(x+1)^4000000 + (", 5000), "9"),
        ("-".repeat(200_000) + "x", "9"),
        ("2^".repeat(200_000) + "2", "9"),
        ("7".repeat(2_000_000), "9"),
    ];
    let lines = cases.iter().map(|(f, modulus)| {
        serde_json::json!({"op": "factor", "poly": f, "modulus": modulus}).to_string() + "\n"
    });
    let mut capped = std::process::Command::new("sh");
    capped.args(["-c", "ulimit -v 1000000 && exec \"$0\" batch", env!("CARGO_BIN_EXE_factorpk")]);
    let output =
        String::from_utf8(support::pipe(capped, lines.collect::<String>().as_bytes()).stdout).unwrap();
    assert_eq!(
        output.lines().map(|line| line.contains("too_large")).collect::<Vec<_>>(),
        [true; 13],
        "{output}"
    );
}

#[test]
fn large_inputs_need_little_stack() {
    let work = || {
        let ctx = Context::new();
        assert_eq!(poly("x^2", "2^100000").roots(&ctx).unwrap().count().bits(), 50_001);
        assert_eq!(poly(&format!("{}x{}", "(1+".repeat(9000), ")".repeat(9000)), "7").to_string(), "x + 5");
        assert_eq!(poly("(x - 3^900)^4 + 5^1200", "5^1300").factor(&ctx).unwrap().factors().len(), 2);
        assert_eq!(poly("x^1048576", "2^4").factor(&ctx).unwrap().to_string(), "x^1048576");
        assert_eq!(poly("x^2 - 17", "2^1048576").roots(&ctx).unwrap().count().to_string(), "4");
        assert_eq!(poly("x^2048 - 1", "12289^2").factor(&ctx).unwrap().factors().len(), 2048);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
