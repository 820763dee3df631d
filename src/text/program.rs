//! Postfix programs, and the one routine that runs them.

use std::borrow::Cow;

use super::algebras::Algebra;
use super::lexer::{self, Token};
use super::{error_at, quoted};
use crate::arith::{Integer, Natural};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::{self, List, ToList};

/// A number in a variant's field is a place in [`Program::integers`], unless its comment says otherwise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Number,
    /// A number whose digits in this base are the coefficients of an element, as `galois` prints them.
    Encoded(u32),
    /// The variable, as it is written.
    Name,
    /// The variable, where a function leaves it out.
    Variable,
    /// Counted from the one that was adjoined last.
    Generator(u8),
    /// GAP's Z(q).
    ConwayRoot(u32),
    Add,
    Subtract,
    Multiply,
    /// The product in `f/d g`, which is also read as f/(d·g).
    MultiplyQuotient,
    Divide,
    Negate,
    /// With the exponent itself.
    Power(u32),
    WidePower(u32),
    /// Its first operand, modulo so many more.
    Modulo(u32),
    /// O(n).
    Precision,
    /// The polynomial with so many coefficients, constant term first.
    List(u32),
    /// The same at one more operand, and perhaps from the top down.
    Coefficients {
        len: u32,
        is_descending: bool,
    },
    /// Φ_m at its operand, with m itself.
    Cyclotomic(u32),
}

impl Op {
    pub fn operands(self) -> usize {
        match self {
            Self::Number | Self::Encoded(_) | Self::Name | Self::Variable => 0,
            Self::Generator(_) | Self::ConwayRoot(_) => 0,
            Self::Negate | Self::Power(_) | Self::WidePower(_) | Self::Precision | Self::Cyclotomic(_) => 1,
            Self::Add | Self::Subtract | Self::Multiply | Self::MultiplyQuotient | Self::Divide => 2,
            Self::Modulo(len) | Self::Coefficients { len, .. } => len as usize + 1,
            Self::List(len) => len as usize,
        }
    }
}

/// An operation, and the token that it comes from.
#[derive(Clone, Copy)]
pub struct Step {
    pub op: Op,
    pub token: Token,
}

pub struct Program<'a> {
    pub(super) text: &'a str,
    pub(super) steps: List<Step>,
    /// What the parser has worked out over Z, such as a large exponent.
    pub(super) integers: List<Integer>,
}

impl<'a> Program<'a> {
    pub(super) fn error(&self, kind: ErrorKind, token: Token, cause: &str) -> Error {
        error_at(kind, self.text, token.start as usize, cause)
    }

    /// The steps of the last operand that these steps complete.
    pub(super) fn last_operand(steps: &[Step]) -> &[Step] {
        let (mut start, mut lacking) = (steps.len(), 1);
        while lacking > 0 {
            start -= 1;
            lacking = lacking + steps[start].op.operands() - 1;
        }
        runtime::tick(steps.len() - start);
        &steps[start..]
    }

    /// Whether these steps have the variable in them.
    pub(super) fn has_letter(steps: &[Step]) -> bool {
        steps.iter().any(|step| matches!(step.op, Op::Name | Op::Variable))
    }

    /// The program for one operand.
    pub(super) fn part(&self, steps: &[Step]) -> Self {
        Self { text: self.text, steps: steps.to_list(), integers: self.integers.clone() }
    }

    /// The name of the variable, if it is written.
    pub fn variable(&self) -> Result<Option<Cow<'a, str>>> {
        let mut variable = None;
        for step in self.steps.iter().filter(|step| step.op == Op::Name) {
            runtime::tick(8);
            let name = match step.token.name(self.text) {
                name if name == lexer::MAGMA_NAME => "x".into(),
                name => name,
            };
            match &variable {
                None if !super::is_name(&name) => {
                    return Err(self.error(
                        ErrorKind::Parse,
                        step.token,
                        "this function is not understood here",
                    ));
                }
                None => variable = Some(name),
                Some(first) if *first == name => {}
                Some(first) => {
                    let cause = format!("a second variable, after {}; only one is allowed", quoted(first));
                    return Err(self.error(ErrorKind::Parse, step.token, &cause));
                }
            }
        }
        Ok(variable)
    }

    /// The value of some steps that make one operand.
    pub(super) fn evaluate<A: Algebra>(&self, steps: &[Step], algebra: &mut A) -> Result<A::Value> {
        let mut stack = List::new();
        for &step in steps {
            runtime::tick(32);
            let value = self.apply(step, &mut stack, algebra).map_err(|error| self.placed(error, step))?;
            stack.push(value);
        }
        Ok(stack.pop().expect("the program is well formed"))
    }

    /// An algebra names the cause of an error, and this adds its place in the text.
    pub(super) fn placed(&self, error: Error, step: Step) -> Error {
        match error.kind() {
            kind @ (ErrorKind::Parse | ErrorKind::Domain) => self.error(kind, step.token, &error.to_string()),
            _ => error,
        }
    }

    fn apply<A: Algebra>(&self, step: Step, stack: &mut List<A::Value>, algebra: &mut A) -> Result<A::Value> {
        let integer = |i: u32| &self.integers[i as usize];
        let pop = |stack: &mut List<A::Value>| stack.pop().expect("the program is well formed");
        let pop_all = |stack: &mut List<A::Value>, len: u32| stack.split_off(stack.len() - len as usize);
        match step.op {
            Op::Number => algebra.integer(|| step.token.number(self.text)),
            Op::Encoded(p) => {
                let digits = digits(step.token.number(self.text), integer(p).magnitude());
                let digits =
                    digits.into_iter().map(|digit| algebra.integer(|| digit)).collect::<Result<_>>()?;
                let z = algebra.generator(0)?;
                algebra.polynomial(digits, z)
            }
            Op::Name | Op::Variable => algebra.variable(),
            Op::Generator(i) => algebra.generator(i.into()),
            Op::ConwayRoot(q) => algebra.conway_root(integer(q).magnitude()),
            Op::Add | Op::Subtract | Op::Multiply | Op::MultiplyQuotient | Op::Divide => {
                let (b, a) = (pop(stack), pop(stack));
                match step.op {
                    Op::Add | Op::Subtract => algebra.sum(a, b, step.op == Op::Subtract),
                    Op::Divide => algebra.quotient(a, b),
                    Op::MultiplyQuotient if algebra.divides(&b, &a)? => {
                        fail!(Parse, "a/b c could be (a/b)*c or a/(b*c); write * or brackets")
                    }
                    _ => algebra.product(a, b),
                }
            }
            Op::Negate => algebra.negative(pop(stack)),
            Op::Power(exponent) => algebra.power(pop(stack), &Natural::from(exponent).into()),
            Op::WidePower(exponent) => algebra.power(pop(stack), integer(exponent)),
            Op::Modulo(len) => {
                let moduli = pop_all(stack, len);
                moduli.into_iter().try_fold(pop(stack), |a, modulus| algebra.residue(a, modulus))
            }
            Op::Precision => algebra.error_term(pop(stack)),
            Op::List(len) => {
                let x = algebra.variable()?;
                algebra.polynomial(pop_all(stack, len), x)
            }
            Op::Coefficients { len, is_descending } => {
                let (argument, mut coefficients) = (pop(stack), pop_all(stack, len));
                if is_descending {
                    coefficients.reverse();
                }
                algebra.polynomial(coefficients, argument)
            }
            Op::Cyclotomic(m) => algebra.cyclotomic(m as usize, pop(stack)),
        }
    }

    /// The operands of the outermost products and powers, each with its exponent.
    pub(super) fn evaluate_factors<A: Algebra>(&self, algebra: &mut A) -> Result<List<(A::Value, usize)>> {
        // From the end: each step completes one operand, and waits for its own.
        let (mut factors, mut exponents, mut rest) = (List::new(), runtime::list![1usize], &self.steps[..]);
        while let Some(exponent) = exponents.pop() {
            let (&step, before) = rest.split_last().expect("the program is well formed");
            rest = match step.op {
                Op::Multiply => {
                    exponents.extend([exponent; 2]);
                    before
                }
                Op::Power(power) if exponent <= u32::MAX as usize => {
                    exponents.push(exponent.saturating_mul(power as usize));
                    before
                }
                Op::Negate => {
                    let one = algebra.integer(|| Natural::ONE)?;
                    factors.push((algebra.negative(one)?, exponent));
                    exponents.push(exponent);
                    before
                }
                Op::Modulo(len) => {
                    exponents.push(exponent);
                    (0..len).try_fold(before, |before, _| {
                        let steps = Self::last_operand(before);
                        let (one, modulus) =
                            (algebra.integer(|| Natural::ONE)?, self.evaluate(steps, algebra)?);
                        algebra.residue(one, modulus).map_err(|error| self.placed(error, step))?;
                        Ok(&before[..before.len() - steps.len()])
                    })?
                }
                _ => {
                    let steps = Self::last_operand(rest);
                    factors.push((self.evaluate(steps, algebra)?, exponent));
                    &rest[..rest.len() - steps.len()]
                }
            };
        }
        Ok(factors)
    }
}

/// Least significant first.
fn digits(mut n: Natural, base: &Natural) -> List<Natural> {
    let mut digits = List::new();
    while !n.is_zero() {
        let digit;
        (n, digit) = n.div_rem(base);
        digits.push(digit);
    }
    digits
}
