//! Each rule that skips work fires, on inputs whose factors are known.

use super::{Completion, GlobalPoly, Input, factor};
use crate::arith::Natural;
use crate::factor::rules::{Rule, observe};
use crate::ring::ChainRing;
use crate::text::{Letters, Printer, Program, Tokens};

fn over_integers(f: &str, p: u32, k: usize) -> (Completion, Input) {
    let f =
        Program::parse(Tokens::of(f).unwrap().phrase(), Letters::NONE).unwrap().exact_polynomial().unwrap();
    (Completion::of_integers(&ChainRing::integers(p.into(), k)), GlobalPoly { flat: f, stride: 1 }.into())
}

/// The factors, the stable precision, and whether the rule fired.
fn run(f: &str, p: u32, k: usize, rule: Rule) -> (Vec<String>, usize, bool) {
    let (field, f) = over_integers(f, p, k);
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

/// The roots 3 and −3 differ by 6, so each loses one digit. A quadratic key needs the inverse of its cofactor.
#[test]
fn the_tree_gives_the_precision_of_a_root() {
    for (f, lost, fires) in [("x^2 - 9", 1, true), ("(x^2 + 3)*(x^2 + 12)", 2, false)] {
        let (field, f) = over_integers(f, 3, 20);
        let (found, fired) = observe(|| factor(&field, &f.known_to(10), false));
        assert_eq!(
            found.unwrap().factors.iter().map(|g| g.precision).collect::<Vec<_>>(),
            [Some(10 - lost); 2]
        );
        assert_eq!(fired.contains(&Rule::BoundIsPrecision), fires);
    }
}
