//! Oracles that share no code with the library, and helpers that several suites use.
#![allow(dead_code)]

pub mod exhaustive;
pub mod naive;

use factorpk::{Context, Poly, Ring};
use serde_json::Value;
use std::io::Write;
use std::process::{Command, Output, Stdio};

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

/// Runs the command with these bytes on its standard input.
pub fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_factorpk"));
    command.args(arguments);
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
