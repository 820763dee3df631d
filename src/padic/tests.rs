//! Each rule that skips work fires, on inputs whose factors are known.

use super::{Completion, GlobalPoly, factor};
use crate::arith::Natural;
use crate::factor::rules::{Rule, observe};
use crate::ring::ChainRing;
use crate::text::{Letters, Printer, Program, Tokens};

/// The factors, the stable precision, and whether the rule fired.
fn run(f: &str, p: u32, k: usize, rule: Rule) -> (Vec<String>, usize, bool) {
    let f =
        Program::parse(Tokens::of(f).unwrap().phrase(), Letters::NONE).unwrap().exact_polynomial().unwrap();
    let (field, f) = (
        Completion::of_integers(&ChainRing::integers(p.into(), k)),
        GlobalPoly { flat: f, stride: 1 }.into(),
    );
    let (found, fired) = observe(|| factor(&field, &f, false));
    let (factors, invariants) = found.map(|found| (found.factors, found.invariants)).unwrap();
    let texts = factors.iter().map(|g| Printer::of("x").global(&g.poly).to_string());
    (texts.collect(), invariants.unwrap().stable_precision.unwrap(), fired.contains(&rule))
}

#[test]
fn centring_finds_a_deep_pair() {
    for p in [2u32, 3] {
        let (centre, step) = (Natural::from(7u32).pow(900), Natural::from(p).pow(3000));
        let (factors, _, has_fired) =
            run(&format!("(x + 7^900)*(x + 7^900 + {p}^3000)*(x + 1)"), p, 3001, Rule::Centring);
        assert!(
            has_fired
                && factors == ["x + 1".into(), format!("x + {centre}"), format!("x + {}", &centre + step)]
        );
    }
}

#[test]
fn a_deep_key_is_its_factor() {
    let (factors, _, has_fired) = run("(x^2 + 3)*(x^2 + 3 + 3^40)*(x^2 + 3 - 3^41)", 3, 5, Rule::KeyIsFactor);
    assert!(has_fired && factors == ["x^2 + 3"; 3]);
}

/// The roots ±√2 differ by 2√2, of value 3/2, and f′ has that value too.
#[test]
fn wild_conjugates_raise_the_stable_precision() {
    assert_eq!(run("x^2 - 2", 2, 3, Rule::WildConjugates), (vec!["x^2 + 6".into()], 4, true));
}
