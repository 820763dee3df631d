//! The text of a polynomial: an expression, and what people and programs write around it.

use std::borrow::Cow;

use super::lexer::{self, Kind, Token};
use super::program::{Op, Program, Step};
use super::{Letters, Phrase, names, quoted, spaced};
use crate::arith::{Natural, prime};
use crate::error::{ErrorKind, Result};
use crate::limits;
use crate::poly::PolyRing;
use crate::runtime::List;

/// `y = x^2 + 1` may be an equation in two unknowns.
const UNKNOWNS: [&str; 10] = ["x", "y", "z", "t", "u", "v", "w", "X", "Y", "Z"];
/// `sin(x) = …` defines nothing.
#[rustfmt::skip]
const OTHER_FUNCTIONS: [&str; 18] = [
    "sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs", "floor", "ceil", "gcd", "deg", "ord", "tr", "trace", "norm", "det", "inv",
];

pub struct Statement<'a> {
    pub program: Program<'a>,
    pub(super) expression: Phrase<'a>,
    /// Whether the text is the expression and nothing else.
    pub(super) is_bare: bool,
    /// The y of `y = …`, which is taken for the name of the polynomial.
    pub(super) doubtful_label: Option<Cow<'a, str>>,
    /// The x of `f(x) = …`.
    argument: Option<Token>,
    /// Those of a SymPy `Poly`.
    variables: List<Token>,
    /// The place of `GF(q)` in a `Poly`, and q.
    pub(super) field: Option<(Token, Natural)>,
}

/// Splits `f over GF(9)` or `f ∈ Z/8Z[x]`.
pub fn split_off_ring(phrase: Phrase) -> (Phrase, Option<Phrase>) {
    // These words can also be the variable.
    let is_between_operands = |i: usize| {
        matches!(
            phrase.kind(i.wrapping_sub(1)),
            Some(Kind::Number | Kind::Name | Kind::Close(_) | Kind::Comma)
        ) && matches!(phrase.kind(i + 1), Some(Kind::Number | Kind::Name | Kind::Open(_) | Kind::Modulo))
    };
    let is_the_word = |&i: &usize| match phrase.tokens[i].kind {
        Kind::Member => i > 0,
        Kind::Name => {
            matches!(phrase.written(i).trim_end_matches([' ', '}']), "over" | "in") && is_between_operands(i)
        }
        _ => false,
    };
    let Some(word) = phrase.outer().find(is_the_word) else { return (phrase, None) };
    let end = word - usize::from(phrase.kind(word - 1) == Some(Kind::Comma));
    (phrase.part(..end), Some(phrase.part(word + 1..)))
}

impl<'a> Statement<'a> {
    /// For a phrase without its ring.
    pub fn parse(phrase: Phrase<'a>, letters: Letters) -> Result<Self> {
        let mut statement = Self {
            program: Program::empty(phrase.text),
            expression: phrase,
            is_bare: true,
            doubtful_label: None,
            argument: None,
            variables: List::new(),
            field: None,
        };
        statement.take_label(letters);
        let expression = statement.expression;
        if expression.is_name(0, "Poly")
            && let Some((inside, rest)) = expression.part(1..).bracket(b")")
        {
            statement.read_poly(inside, rest, letters)?;
        } else if let Some(program) = spaced::read(expression, letters)? {
            statement.program = program;
        } else {
            check_thousands(expression)?;
            statement.program = Program::parse(expression, letters)?;
        }
        Ok(statement)
    }

    /// Takes off `%1 =`, `Out[1]=`, `f(x) =` or `f =`, unless that is the left side of an equation.
    fn take_label(&mut self, letters: Letters) {
        use Kind::{Close, Equals, Modulo, Name, Number, Open, Percent};
        let phrase = self.expression;
        let Some(sign) = (0..5).find(|&i| phrase.kind(i) == Some(Equals)) else { return };
        let (name, right) = (phrase.name(0).unwrap_or_default(), phrase.part(sign + 1..));
        let is_generator = |name: &str| letters.generator_called(name).is_some();
        let is_new = || !is_generator(&name) && phrase.part(1..).names().all(|other| other != name);
        // A letter of a relation after "mod" is a generator too.
        let (value, moduli) = right
            .tokens
            .iter()
            .position(|token| token.kind == Modulo)
            .map_or((right, None), |i| (right.part(..i), Some(right.part(i..))));
        let in_relation =
            moduli.and_then(|moduli| moduli.names().find(|name| !names::gives_a_constant(name)));
        let letters_used = || value.names().filter(|name| !names::gives_a_constant(name));
        let has_variable = || {
            letters_used().any(|name| !is_generator(&name) && Some(name) != in_relation)
                || value.kind(0) == Some(Open(b']'))
        };
        let is_label = match phrase.tokens[..sign].iter().map(|token| token.kind).collect::<List<_>>()[..] {
            [Percent, Number] => true,
            [Name, Open(b']'), Number, Close(b']')] => name == "Out",
            [Name, Open(open), Name, Close(close)] if open == close && is_new() => {
                let is_a_product =
                    UNKNOWNS.contains(&&*name) && phrase.name(2).is_some_and(|z| is_generator(&z));
                let is_a_value = OTHER_FUNCTIONS.iter().any(|known| known.eq_ignore_ascii_case(&name))
                    || names::cyclotomic_index(&name).is_some() && !has_variable();
                self.argument = (!is_a_product && !is_a_value).then_some(phrase.tokens[2]);
                self.argument.is_some()
            }
            [Name] if !is_new() => false,
            [Name] if names::cyclotomic_index(&name).is_some() => has_variable(),
            [Name] if name.starts_with(|c| "fghpqFGHPQ".contains(c)) => {
                has_variable() || letters_used().next().is_some()
            }
            [Name] if phrase.written(1) == ":=" => has_variable(),
            [Name] if UNKNOWNS.contains(&&*name) => {
                let is_label = phrase.written(1) == "=" && moduli.is_none() && has_variable();
                self.doubtful_label = is_label.then(|| name.clone());
                is_label
            }
            [Name] => phrase.written(1) == "=" && has_variable(),
            _ => false,
        };
        if is_label {
            (self.expression, self.is_bare) = (right, false);
        }
    }

    /// `Poly(f, x, modulus=n)` of SymPy, or `Poly(f, GF(p^d))` of `galois`.
    fn read_poly(&mut self, inside: Phrase<'a>, rest: Phrase, letters: Letters) -> Result<()> {
        let mut arguments = inside.split(Kind::Comma);
        arguments.pop_if(|last| last.is_empty());
        let body = arguments.first().copied().unwrap_or(inside);
        if body.kind(0) == Some(Kind::Open(b']'))
            || body.inside(b")}").is_some_and(|list| list.find(Kind::Comma).is_some())
        {
            let cause =
                "a list in Poly starts with the leading coefficient; give a plain list, constant term first";
            return Err(body.error(0, cause));
        }
        if !rest.is_empty() {
            if arguments.len() > 1 {
                return Err(rest.error(0, "a Poly with options must be the whole text"));
            }
            return self.program.push_expression(self.expression, letters);
        }
        (self.expression, self.is_bare) = (body, false);
        self.program.push_expression(body, letters)?;
        for &option in arguments.iter().skip(1) {
            self.read_option(option, letters)?;
        }
        match arguments[..] {
            [_, field] if self.field.is_some() => self.decode(field),
            _ => Ok(()),
        }
    }

    fn read_option(&mut self, option: Phrase, letters: Letters) -> Result<()> {
        let (key, value) = option.keyword_argument();
        let unquoted = value
            .unquoted()
            .map(super::Tokens::of)
            .transpose()
            .map_err(|_| option.error(0, "this is no domain"))?;
        let domain = unquoted.as_ref().map_or(value, super::Tokens::phrase);
        match (key, domain.written(0)) {
            ("modulus", _) => {
                self.program.push_expression(value, letters)?;
                self.program.steps.push(Step { op: Op::Modulo(1), token: option.tokens[0] });
            }
            ("" | "domain", "GF" | "FF") if self.field.is_none() && domain.len() > 1 => {
                let size = |size| {
                    Program::parse(size, Letters::NONE)?
                        .integer("")?
                        .as_natural()
                        .cloned()
                        .ok_or_else(|| size.error(0, ""))
                };
                let Some(Ok(size)) = domain.part(1..).inside(b")").map(size) else {
                    return Err(value.error(0, "the size of a field must be one integer"));
                };
                self.field = Some((value.tokens[0], size));
            }
            // These have characteristic 0, and so say nothing against the modulus.
            ("" | "domain", "ZZ" | "QQ" | "EX") if domain.len() == 1 || unquoted.is_some() => {}
            // These change how SymPy prints, and not the value.
            ("symmetric" | "expand" | "order", _) if value.len() == 1 => {}
            ("" | "gens", _) if value.len() == 1 && value.kind(0) == Some(Kind::Name) => {
                self.variables.push(value.tokens[0])
            }
            _ => return Err(option.error(0, "this option of Poly is not understood")),
        }
        Ok(())
    }

    /// After `GF(p^d)` alone, the number Σ c_i·p^i stands for Σ c_i·z^i. SymPy would write `**`, and the variable.
    fn decode(&mut self, field: Phrase) -> Result<()> {
        let Some((_, size)) = self.field.as_ref().filter(|_| field.len() == 6 && field.written(3) == "^")
        else {
            return Ok(());
        };
        let (text, p) = (field.text, field.tokens[2].number(field.text));
        let base = self.program.keep(p.clone().into());
        for step in self.program.steps.iter_mut().filter(|step| step.op == Op::Number) {
            match step.token.number(text) {
                n if n >= *size => {
                    let cause = "this number is too large to encode an element of the field";
                    return Err(super::error_at(ErrorKind::Domain, text, step.token.start as usize, cause));
                }
                n if n >= p => step.op = Op::Encoded(base),
                _ => {}
            }
        }
        Ok(())
    }

    /// The x of `f(x) = …`.
    pub fn argument(&self) -> Option<Cow<'a, str>> {
        self.argument.map(|token| token.name(self.program.text))
    }

    /// Whether the expression has this name in it.
    pub fn mentions(&self, name: &str) -> bool {
        self.expression.names().any(|own| own == name)
    }

    /// The name of the variable, if the text gives one.
    pub fn variable(&self) -> Result<Option<Cow<'a, str>>> {
        let (variable, text) = (self.program.variable()?, self.program.text);
        for declared in [self.argument.as_slice(), &self.variables] {
            if let (Some(variable), Some(&first)) = (&variable, declared.first())
                && declared.iter().all(|token| token.name(text) != *variable)
            {
                let cause =
                    format!("{} is a coefficient of this polynomial, and not its variable", quoted(variable));
                return Err(self.program.error(ErrorKind::Parse, first, &cause));
            }
        }
        Ok(variable.or(self.argument().filter(|name| !lexer::is_keyword(name) && name != lexer::MAGMA_NAME)))
    }

    /// Refuses a `Poly` whose options name another field. No ring means Q.
    pub fn check_field(&self, ring: Option<&PolyRing>) -> Result<()> {
        let Some((token, size)) = &self.field else { return Ok(()) };
        // The ring must be that field, or else an algebra over it if it is a prime field.
        let is_prime = |n: &Natural| n.bits() <= limits::PRIME_BITS && prime::is_prime(n);
        let is_over_it = |ring: &PolyRing| {
            (ring.field_size() == Some(size) || ring.ground().modulus() == size)
                && is_prime(ring.ground().modulus())
        };
        if ring.is_some_and(is_over_it) {
            return Ok(());
        }
        let cause = "the coefficients lie in a finite field that is not the ring given (GF(9) is not Z/9)";
        Err(self.program.error(ErrorKind::Domain, *token, cause))
    }
}

/// `1,000` and `-12,345,678` are numbers to most people, and lists to the grammar.
fn check_thousands(phrase: Phrase) -> Result<()> {
    let number = phrase.part(usize::from(phrase.kind(0) == Some(Kind::Minus))..);
    let is_group = |i: usize| {
        number.has(i, &[Kind::Comma, Kind::Number])
            && number.written(i + 1).len() == 3
            && number.tokens[i].end == number.tokens[i + 1].start
    };
    if number.len() > 2
        && number.kind(0) == Some(Kind::Number)
        && number.written(0).len() <= 3
        && (1..number.len()).step_by(2).all(is_group)
    {
        return Err(
            phrase.error(0, "this could be one number or a list; write 1000, or [1, 0] with brackets")
        );
    }
    Ok(())
}
