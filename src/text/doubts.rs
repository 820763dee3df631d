//! What is legal, but may not be what its writer meant.

use super::lexer::{self, Kind};
use super::program::{Op, Program, Step};
use super::{Statement, names, quoted};
use crate::arith::Natural;

/// Whether this is one letter, Latin or Greek, with or without a subscript.
pub fn is_one_letter(name: &str) -> bool {
    let stem = lexer::split_index(name.split('_').next().unwrap_or(name)).0;
    stem.chars().count() == 1 || lexer::is_greek(stem) && names::cyclotomic_index(name).is_none()
}

impl Statement<'_> {
    /// Whether the text is made of nothing but numbers, letters, sums, products and powers.
    pub fn is_plain(&self) -> bool {
        let is_plain = |step: &Step| match (step.op, step.token.kind) {
            (Op::Number, Kind::Number) => {
                step.token.text(self.program.text).bytes().all(|b| b.is_ascii_digit())
            }
            (Op::Name | Op::Generator(_), _) => step.token.text(self.program.text) != lexer::MAGMA_NAME,
            (Op::Add | Op::Subtract | Op::Negate, Kind::Plus | Kind::Minus) => true,
            (op, kind) => op == Op::Multiply || matches!((op, kind), (Op::Power(_), Kind::Caret)),
        };
        self.is_bare && self.program.steps.iter().all(is_plain)
    }

    /// A warning about the letters of the text, whose variable this is.
    pub fn doubt(&self, variable: Option<&str>) -> Option<String> {
        if let Some(label) = &self.doubtful_label {
            return Some(format!(
                "{} is read as the name of the polynomial, and not as an unknown",
                quoted(label)
            ));
        }
        let (name, phrase) = (variable?, self.expression);
        let is_followed_by =
            |kinds: &[Kind]| (0..phrase.len()).any(|i| phrase.has(i + 1, kinds) && phrase.is_name(i, name));
        // x2 is how x² comes out of a web page, but x2^3 and x_2 are not.
        let is_like_a_power = || {
            let exponent = lexer::split_index(name).1.filter(|_| name.is_ascii() && !name.contains('_'));
            exponent.is_some_and(|exponent| exponent > Natural::ONE) && !is_followed_by(&[Kind::Caret])
        };
        let other_reading = match name {
            _ if names::cyclotomic_index(name).is_some() => {
                "a cyclotomic polynomial, which is written Phi(m)"
            }
            _ if !is_one_letter(name) => "a product or a word",
            _ if is_like_a_power() => "a power or a product",
            _ if is_followed_by(&[Kind::Open(b')'), Kind::Number, Kind::Close(b')')]) => {
                return Some(format!("{} before a number in brackets is read as a product", quoted(name)));
            }
            _ => return None,
        };
        Some(format!("{} is read as the name of the variable, and not as {other_reading}", quoted(name)))
    }
}

impl Program<'_> {
    pub fn uses_a_generator(&self) -> bool {
        self.steps.iter().any(|step| matches!(step.op, Op::Generator(_) | Op::Encoded(_)))
    }

    /// Whether a coefficient is written with a number of p or more. Moduli and exponents are no coefficients.
    pub fn has_number_from(&self, p: &Natural) -> bool {
        let count = |steps: &[Step]| {
            steps.iter().filter(|step| step.op == Op::Number && step.token.number(self.text) >= *p).count()
        };
        count(&self.steps) > self.moduli().map(|(_, steps)| count(steps)).sum()
    }

    pub fn is_an_equation(&self) -> bool {
        self.steps.last().is_some_and(|step| step.token.kind == Kind::Equals)
    }

    /// Whether the outermost operation is a sum or a difference.
    pub fn is_a_sum(&self) -> bool {
        self.steps.last().is_some_and(|step| matches!(step.op, Op::Add | Op::Subtract))
    }
}
