//! Helpers that several suites use. The two submodules are oracles that share no code with the library.
#![allow(dead_code)]

pub mod exhaustive;
pub mod naive;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use factorpk::{Context, Factorization, Poly, Ring};
use serde_json::Value;

pub type Random = rand::rngs::Xoshiro256PlusPlus;

pub fn random(seed: u64) -> Random {
    rand::SeedableRng::seed_from_u64(seed)
}

pub fn ring(modulus: &str) -> Ring {
    Ring::parse(&Context::new(), modulus).unwrap()
}

pub fn poly(text: &str, modulus: &str) -> Poly {
    Poly::parse(&Context::new(), &ring(modulus), text).unwrap()
}

/// Runs the command with these bytes on its standard input. `make test-arm` names an emulator to run it with.
pub fn run(arguments: &[&str], input: &[u8]) -> Output {
    let runner = std::env::var("FACTORPK_TEST_RUNNER").unwrap_or_default();
    let mut words = runner.split_whitespace().chain([env!("CARGO_BIN_EXE_factorpk")]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words).args(arguments);
    pipe(command, input)
}

pub fn pipe(mut command: Command, input: &[u8]) -> Output {
    let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = started
        .unwrap_or_else(|error| panic!("cannot start {command:?} (`make test` installs the tools): {error}"));
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

pub fn batch(input: impl AsRef<[u8]>) -> Vec<Value> {
    let output = run(&["batch"], input.as_ref());
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The product is f by naive arithmetic, and the factors are sorted and distinct. That they are
/// irreducible is only the library's own word here: `exhaustive.rs` and `oracles/check.py` judge that.
pub fn assert_factors(f: &Poly, factorization: &Factorization) {
    let ctx = Context::new();
    let place = format!("{f} mod {} as {factorization}", f.ring());
    assert!(naive::Naive::of(f.ring()).expand(factorization) == f.coefficients(), "wrong product: {place}");
    assert!(factorization.unit().factor(&ctx).unwrap().factors().is_empty(), "no unit: {place}");
    assert!(factorization.factors().is_sorted_by(|a, b| a.0 < b.0), "not sorted: {place}");
    for (g, _) in factorization.factors() {
        assert!(g.is_irreducible(&ctx).unwrap(), "{g} is reducible: {place}");
        assert!(
            g.is_monic() || g.degree() == Some(0) || f.ring().components().len() > 1,
            "{g} is not monic: {place}"
        );
    }
}

/// What a script prints in GP. Any error there fails the test.
pub fn gp(script: &str) -> String {
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "512M"]);
    let output = pipe(command, script.as_bytes());
    assert!(output.stderr.is_empty(), "{:.2000}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Whether the two are equal, but for fields that only the first has.
pub fn includes(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            then.iter().all(|(name, then)| now.get(name).is_some_and(|now| includes(now, then)))
        }
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| includes(now, then))
        }
        _ => now == then,
    }
}
