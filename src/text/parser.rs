//! From the tokens of an expression to a postfix program, by the shunting-yard algorithm.

use super::Phrase;
use super::algebras::Integers;
use super::lexer::{Kind, Token};
use super::names::{Function, Letters, Meaning, Names};
use super::program::{Op, Program, Step};
use crate::arith::{Integer, Natural};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::factor::cyclotomic;
use crate::limits;
use crate::runtime::{self, List};

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Equation,
    Modulo,
    Over,
    Shift,
    Sum,
    Product,
    Sign,
    Power,
    /// Between the two braces of `\frac`.
    Fraction,
}

/// What a bracket belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Nothing,
    /// `(mod n)`, to which nothing can be added.
    Congruence,
    /// The numerator of `\frac`.
    Fraction,
    /// Φ_m.
    Cyclotomic(u32),
    Function(Function),
}

enum Pending {
    Operator {
        step: Step,
        binding: Binding,
    },
    /// `first` is the place of the bracket, or of the name before it.
    Bracket {
        first: usize,
        close: u8,
        commas: u32,
        owner: Owner,
    },
}

struct Parser<'a, 'p> {
    program: &'p mut Program<'a>,
    phrase: Phrase<'p>,
    names: Names<'p>,
    integers: Integers,
    pending: List<Pending>,
    /// Where the steps of each finished operand start.
    operands: List<usize>,
    has_equation: bool,
    /// The place just after the last `(mod n)`.
    after_congruence: Option<usize>,
    /// The place just after the last function that left its variable out, and the step that stands for that.
    after_function: Option<(usize, usize)>,
}

impl<'a> Program<'a> {
    pub(super) fn empty(text: &'a str) -> Self {
        Self { text, steps: List::new(), integers: List::new() }
    }

    pub fn parse(phrase: Phrase<'a>, letters: Letters) -> Result<Self> {
        let mut program = Self::empty(phrase.text);
        program.steps.reserve(phrase.len());
        program.push_expression(phrase, letters).map(|()| program)
    }

    /// Adds the steps of one more operand.
    pub(super) fn push_expression(&mut self, phrase: Phrase, letters: Letters) -> Result<()> {
        let parser = Parser {
            program: self,
            phrase,
            names: Names::new(phrase, letters),
            integers: Integers::new(""),
            pending: List::new(),
            operands: List::new(),
            has_equation: false,
            after_congruence: None,
            after_function: None,
        };
        parser.run()
    }

    /// Returns its place in the table.
    pub(super) fn keep(&mut self, n: Integer) -> u32 {
        self.integers.push(n);
        self.integers.len() as u32 - 1
    }
}

impl Parser<'_, '_> {
    fn step(&self, op: Op, i: usize) -> Step {
        Step { op, token: self.phrase.tokens[i] }
    }

    fn error(&self, token: Token, cause: &str) -> Error {
        self.program.error(ErrorKind::Parse, token, cause)
    }

    fn open(&mut self, first: usize, close: u8, owner: Owner) {
        self.pending.push(Pending::Bracket { first, close, commas: 0, owner });
    }

    fn run(mut self) -> Result<()> {
        self.open(0, 0, Owner::Nothing);
        let mut i = 0;
        loop {
            i = self.operand(i)?;
            i = self.closing_brackets(i)?;
            if i == self.phrase.len() {
                return self.close(i, 0);
            }
            i = self.operator(i)?;
        }
    }

    /// Reads signs and opening brackets, then a number or a name. Returns the next token's place.
    fn operand(&mut self, mut i: usize) -> Result<usize> {
        let phrase = self.phrase;
        loop {
            runtime::tick(32);
            if self.pending.len() > 3 * limits::NESTING {
                fail!(TooLarge, "operators are nested deeper than the limit of {}", limits::NESTING);
            }
            let mut atom = |op, len| self.emit(self.step(op, i)).map(|()| i + len);
            match (phrase.kind(i), phrase.kind(i + 1)) {
                (Some(Kind::Number), _) => return atom(Op::Number, 1),
                (Some(Kind::Open(b']')), Some(Kind::Close(b']'))) => return atom(Op::List(0), 2),
                (Some(Kind::Quoted), _) if self.takes_a_quoted_variable(i) => {
                    return self.emit(self.step(Op::Name, i)).map(|()| i + 1);
                }
                (Some(Kind::Name), next) => {
                    let owner = match self.names.meaning(i)? {
                        Meaning::Variable => return self.emit(self.step(Op::Name, i)).map(|()| i + 1),
                        Meaning::Generator(z) => {
                            return self.emit(self.step(Op::Generator(z), i)).map(|()| i + 1);
                        }
                        Meaning::Function(function) => Owner::Function(function),
                        Meaning::Cyclotomic(m) => Owner::Cyclotomic(self.order(&m.into(), i)?),
                    };
                    match (next, owner) {
                        (Some(Kind::Open(close)), _) => self.open(i, close, owner),
                        (_, Owner::Cyclotomic(m)) => {
                            self.emit_variable(i, i + 1)?;
                            return self.emit(self.step(Op::Cyclotomic(m), i)).map(|()| i + 1);
                        }
                        _ => unreachable!("a function has a bracket after it"),
                    }
                    i += 1;
                }
                (Some(Kind::Open(close)), _) if close != b'>' || self.is_after_modulo() => {
                    self.open(i, close, Owner::Nothing)
                }
                (Some(Kind::Plus), _) => {}
                (Some(Kind::Minus), _) => self
                    .pending
                    .push(Pending::Operator { step: self.step(Op::Negate, i), binding: Binding::Sign }),
                (Some(Kind::Fraction), Some(Kind::Open(b'}'))) => {
                    self.open(i, b'}', Owner::Fraction);
                    i += 1;
                }
                _ => return Err(phrase.error(i, "expected a number, a variable or an opening bracket")),
            }
            i += 1;
        }
    }

    fn is_after_modulo(&self) -> bool {
        matches!(self.pending.last(), Some(Pending::Operator { binding: Binding::Modulo, .. }))
    }

    /// As in Sage's `cyclotomic_polynomial(7, 'y')` and SymPy's `Symbol('y')`.
    fn takes_a_quoted_variable(&self, i: usize) -> bool {
        let Some(&Pending::Bracket { commas, owner: Owner::Function(function), .. }) = self.pending.last()
        else {
            return false;
        };
        matches!(
            (function, commas),
            (Function::Cyclotomic | Function::Coefficients { .. }, 1) | (Function::Identity, 0)
        ) && self.phrase.part(i..=i).unquoted().is_some_and(super::is_name)
    }

    fn closing_brackets(&mut self, mut i: usize) -> Result<usize> {
        loop {
            if let Some(Kind::Close(close)) = self.phrase.kind(i) {
                self.close(i, close)?;
                i += 1;
                continue;
            }
            // In `Phi(3)(y)` and `Phi_3^2(y)`, the last bracket may be the argument or a factor.
            let is_after_exponent = |after| {
                i == after + 2 && self.phrase.has(after, &[Kind::Caret, Kind::Number])
                    || i == after + 4
                        && self.phrase.has(after, &[Kind::Caret, Kind::Open(b'}'), Kind::Number])
            };
            let waiting = self.after_function.filter(|&(after, _)| i == after || is_after_exponent(after));
            let Some((_, variable)) = waiting.filter(|_| self.phrase.kind(i) == Some(Kind::Open(b')')))
            else {
                return Ok(i);
            };
            let argument =
                self.phrase.has(i + 1, &[Kind::Name, Kind::Close(b')')]).then(|| self.names.meaning(i + 1));
            let op = match argument.transpose()? {
                Some(Meaning::Variable) => Op::Name,
                Some(Meaning::Generator(z)) => Op::Generator(z),
                _ if self.phrase.kind(i + 1) == Some(Kind::Modulo) => return Ok(i),
                _ => {
                    let cause =
                        "this bracket could be an argument or a factor; write Phi(m, g) or Phi(m)*(g)";
                    return Err(self.phrase.error(i, cause));
                }
            };
            self.program.steps[variable] = self.step(op, i + 1);
            i += 3;
        }
    }

    /// Reads what joins two operands, which may be nothing.
    fn operator(&mut self, i: usize) -> Result<usize> {
        let (phrase, token) = (self.phrase, self.phrase.tokens[i]);
        if let Some(Pending::Operator { binding: Binding::Fraction, step }) = self.pending.last()
            && step.token.start == token.start
        {
            return Ok(i);
        }
        let (op, binding) = match (token.kind, phrase.kind(i + 1)) {
            (Kind::Comma, Some(Kind::Modulo)) => return self.operator(i + 1),
            (Kind::Comma, _) if self.is_before_a_relation(i)? => (Op::Modulo(1), Binding::Modulo),
            (Kind::Comma, _) => {
                self.reduce(Binding::Equation)?;
                if let Some(Pending::Bracket { commas, .. }) = self.pending.last_mut() {
                    *commas += 1;
                }
                return Ok(i + 1);
            }
            (Kind::Open(close), Some(Kind::Modulo)) => return self.congruence(i + 1, i, close),
            (Kind::Modulo, Some(Kind::Open(b'}'))) if phrase.written(i).ends_with("pmod") => {
                return self.congruence(i, i + 1, b'}');
            }
            (Kind::Modulo, Some(Kind::Number)) if phrase.has(i + 2, &[Kind::Times, Kind::Name]) => {
                return Err(phrase.error(i, "a mod n*b could be (a mod n)*b or a mod (n*b); write brackets"));
            }
            (Kind::Modulo, _) => (Op::Modulo(1), Binding::Modulo),
            (Kind::Equals, _) if !std::mem::replace(&mut self.has_equation, true) => {
                (Op::Subtract, Binding::Equation)
            }
            _ if self.after_congruence == Some(i) => {
                return Err(
                    phrase.error(i, "nothing can follow (mod n); give one polynomial and one modulus")
                );
            }
            (Kind::Plus, _) => (Op::Add, Binding::Sum),
            (Kind::Minus, _) => (Op::Subtract, Binding::Sum),
            (Kind::Times, _) => (Op::Multiply, Binding::Product),
            (Kind::Slash, _) => (Op::Divide, Binding::Product),
            (Kind::Over, _) => (Op::Divide, Binding::Over),
            (Kind::Caret, _) => (Op::Power(0), Binding::Power),
            (Kind::Shift, _) => (Op::Multiply, Binding::Shift),
            (Kind::Open(b'>'), _) => return Err(phrase.error(i, "an inequality has no place here")),
            (Kind::Number | Kind::Name | Kind::Open(_) | Kind::Fraction, _) => return self.juxtaposition(i),
            (Kind::Semicolon, _) => {
                return Err(phrase.error(i, "a semicolon may only end the text; give one polynomial"));
            }
            _ => return Err(phrase.error(i, "expected a sign")),
        };
        self.push_operator(self.step(op, i), binding)?;
        if binding == Binding::Shift {
            self.emit(self.step(Op::Number, i))?;
        }
        Ok(i + 1)
    }

    /// Whether this is the comma of `f mod 4, z^2 + z + 1`, and not one of a list.
    fn is_before_a_relation(&mut self, i: usize) -> Result<bool> {
        self.reduce(Binding::Over)?;
        let is_outermost = match &self.pending[..] {
            [Pending::Bracket { commas: 0, .. }, operators @ ..] => {
                operators.iter().all(|pending| matches!(pending, Pending::Operator { .. }))
            }
            _ => false,
        };
        let rest = self.phrase.part(i + 1..);
        Ok(self.is_after_modulo()
            && is_outermost
            && rest.find(Kind::Modulo).or(rest.find(Kind::Comma)).is_none()
            && self.phrase.names().next().is_some())
    }

    /// `(mod n)` or `\pmod{n}`, from the places of the word and of the bracket.
    fn congruence(&mut self, word: usize, bracket: usize, close: u8) -> Result<usize> {
        self.push_operator(self.step(Op::Modulo(1), word), Binding::Modulo)?;
        self.open(bracket, close, Owner::Congruence);
        Ok(word.max(bracket) + 1)
    }

    /// A product with no sign.
    fn juxtaposition(&mut self, i: usize) -> Result<usize> {
        let (phrase, token) = (self.phrase, self.phrase.tokens[i]);
        if token.follows_a_break {
            let cause = "no sign joins this to the line or formula before; give one polynomial, broken only next to a sign";
            return Err(phrase.error(i, cause));
        }
        if token.kind == Kind::Number {
            return Err(phrase.error(i, "a sign is missing before this number"));
        }
        self.check_shift(token, Binding::Product)?;
        self.reduce(Binding::Sign)?;
        let is_after_a_slash = matches!(
            self.pending.last(),
            Some(Pending::Operator { step, .. }) if step.token.kind == Kind::Slash
        );
        // In `1/2 x` the fraction is a coefficient.
        let is_a_coefficient = token.kind == Kind::Name
            && i >= 3
            && phrase.has(i - 3, &[Kind::Number, Kind::Slash])
            && self
                .program
                .steps
                .iter()
                .rev()
                .filter(|step| step.op != Op::Negate)
                .take(2)
                .all(|step| step.op == Op::Number);
        let op = if is_after_a_slash && !is_a_coefficient { Op::MultiplyQuotient } else { Op::Multiply };
        self.push_operator(self.step(op, i), Binding::Product).map(|()| i)
    }

    fn push_operator(&mut self, step: Step, binding: Binding) -> Result<()> {
        self.check_shift(step.token, binding)?;
        // Only powers associate to the right.
        self.reduce(if binding == Binding::Power { Binding::Fraction } else { binding })?;
        self.pending.push(Pending::Operator { step, binding });
        Ok(())
    }

    /// `1 << 61 - 1` is 2^60 in C and Python, but 2^61 − 1 in Go and Julia.
    fn check_shift(&self, token: Token, binding: Binding) -> Result<()> {
        let mut before = self.pending.iter().rev().map_while(|pending| {
            if let Pending::Operator { binding, .. } = pending { Some(*binding) } else { None }
        });
        let is_arithmetic = |binding| (Binding::Shift..=Binding::Product).contains(&binding);
        let is_mixed = |other| is_arithmetic(other) && [other, binding].contains(&Binding::Shift);
        if is_arithmetic(binding) && before.any(is_mixed) {
            return Err(self.error(
                token,
                "languages differ on how tightly << binds; write brackets, as in (1 << 61) - 1",
            ));
        }
        Ok(())
    }

    /// Emits the pending operators that bind at least this tightly.
    fn reduce(&mut self, least: Binding) -> Result<()> {
        while let Some(&Pending::Operator { step, binding }) = self.pending.last()
            && binding >= least
        {
            self.pending.pop();
            match binding {
                Binding::Power => self.emit_power(step.token)?,
                Binding::Shift => self.emit_power(step.token).and_then(|()| self.emit(step))?,
                Binding::Modulo => self.emit_residue(step.token),
                _ => self.emit(step)?,
            }
        }
        Ok(())
    }

    /// At the closing bracket i, or with `found` = 0 at the end.
    fn close(&mut self, i: usize, found: u8) -> Result<()> {
        self.reduce(Binding::Equation)?;
        let Some(Pending::Bracket { first, close, commas, owner }) = self.pending.pop() else {
            unreachable!("the whole phrase is a bracket");
        };
        match (owner, commas) {
            _ if close != found && found == 0 => {
                Err(self.phrase.error(first, "this bracket is never closed"))
            }
            _ if close != found => Err(self.phrase.error(i, "this bracket closes nothing")),
            (Owner::Nothing | Owner::Congruence, _) => {
                if owner == Owner::Congruence {
                    self.after_congruence = Some(i + 1);
                }
                if commas > 0 { self.emit(self.step(Op::List(commas + 1), first)) } else { Ok(()) }
            }
            (Owner::Fraction, 0) if self.phrase.kind(i + 1) == Some(Kind::Open(b'}')) => {
                self.pending.push(Pending::Operator {
                    step: self.step(Op::Divide, i + 1),
                    binding: Binding::Fraction,
                });
                Ok(())
            }
            (Owner::Cyclotomic(m), 0) => self.emit(self.step(Op::Cyclotomic(m), first)),
            (Owner::Function(function), _) => self.call(function, commas + 1, first, i + 1),
            _ => Err(self.phrase.error(first, "the wrong number of arguments")),
        }
    }

    /// The function whose name is at `name`, of the last operands. Its bracket ends before `after`.
    fn call(&mut self, function: Function, arguments: u32, name: usize, after: usize) -> Result<()> {
        let token = self.phrase.tokens[name];
        let step = |op| Step { op, token };
        match (function, arguments) {
            (Function::Identity | Function::Quotient, 1) => self.check_operand(self.operands.len() - 1),
            (Function::Difference, 2) => self.emit(step(Op::Subtract)),
            (Function::Quotient, 2) => self.emit(step(Op::Divide)),
            (Function::Power, 2) => self.emit_power(token),
            (Function::Residue | Function::ResidueList, 2) => {
                self.check_operand(self.operands.len() - 1)?;
                self.emit_residue(token);
                Ok(())
            }
            (Function::ErrorTerm, 1) => self.emit(step(Op::Precision)),
            (Function::ConwayRoot, 1 | 2) => {
                if arguments == 2 {
                    self.emit_power(token)?;
                }
                let q = self.take_integer(self.operands.len() - 1, "the size of a field")?;
                let q = self.program.keep(q.as_natural().cloned().unwrap_or_default().into());
                self.emit(step(Op::ConwayRoot(q)))
            }
            (Function::Cyclotomic, 1 | 2) => {
                let m = self.take_integer(
                    self.operands.len() - arguments as usize,
                    "the order of a cyclotomic polynomial",
                )?;
                if arguments == 1 {
                    self.emit_variable(name, after)?;
                }
                self.emit(step(Op::Cyclotomic(self.order(&m, name)?)))
            }
            (Function::Coefficients { is_descending }, 1 | 2) => {
                self.emit_coefficients(is_descending, arguments == 2, name, after)
            }
            (Function::IntegerList | Function::RationalList, 1) => {
                self.emit_coefficients(false, false, name, after)
            }
            (Function::RationalList, 2) => {
                self.check_operand(self.operands.len() - 1)?;
                self.push(step(Op::Divide));
                Ok(())
            }
            _ => Err(self.error(token, "the wrong number of arguments")),
        }
    }

    /// The steps of an operand.
    fn range(&self, operand: usize) -> std::ops::Range<usize> {
        self.operands[operand]..self.operands.get(operand + 1).copied().unwrap_or(self.program.steps.len())
    }

    /// A list or an equation is no operand.
    fn check_operand(&self, operand: usize) -> Result<()> {
        match self.program.steps[self.range(operand).end - 1] {
            Step { op: Op::List(_), token } => {
                Err(self.error(token, "a list of coefficients must be the whole text"))
            }
            Step { op: Op::Subtract, token } if token.kind == Kind::Equals => {
                Err(self.error(token, "an equation must be the whole text"))
            }
            _ => Ok(()),
        }
    }

    fn emit(&mut self, step: Step) -> Result<()> {
        (self.operands.len() - step.op.operands()..self.operands.len())
            .try_for_each(|i| self.check_operand(i))?;
        self.push(step);
        Ok(())
    }

    fn push(&mut self, step: Step) {
        let first = self.operands.len() - step.op.operands();
        self.operands.push(self.program.steps.len());
        self.operands.truncate(first + 1);
        self.program.steps.push(step);
    }

    /// For the function at `name`, which ends before `after`.
    fn emit_variable(&mut self, name: usize, after: usize) -> Result<()> {
        self.after_function = Some((after, self.program.steps.len()));
        self.emit(self.step(Op::Variable, name))
    }

    /// In `f mod (n, relation)` each entry of the list is a modulus.
    fn emit_residue(&mut self, token: Token) {
        let list = self.program.steps.pop_if(|step| matches!(step.op, Op::List(1..)));
        self.operands.pop();
        self.program
            .steps
            .push(Step { op: Op::Modulo(list.map_or(1, |list| list.op.operands() as u32)), token });
    }

    /// Of anything but a list, these functions give the thing itself.
    fn emit_coefficients(
        &mut self,
        is_descending: bool,
        has_variable: bool,
        name: usize,
        after: usize,
    ) -> Result<()> {
        let variable = has_variable.then(|| self.range(self.operands.len() - 1)).map(|range| {
            self.operands.pop();
            self.program.steps.split_off(range.start)
        });
        let variable = match variable.as_deref() {
            None => self.step(Op::Variable, name),
            Some(&[letter @ Step { op: Op::Name | Op::Generator(_), .. }]) => letter,
            Some(steps) => return Err(self.error(steps[0].token, "expected the variable")),
        };
        let len = match self.program.steps.pop_if(|step| matches!(step.op, Op::List(_))) {
            Some(list) => list.op.operands() as u32,
            None if !has_variable => return Ok(()),
            None if self.phrase.kind(name + 2) == Some(Kind::Open(b']')) => 1,
            None => return Err(self.phrase.error(name, "expected a list of coefficients")),
        };
        if !has_variable {
            self.after_function = Some((after, self.program.steps.len()));
        }
        self.program.steps.extend([variable, self.step(Op::Coefficients { len, is_descending }, name)]);
        Ok(())
    }

    /// Works an operand out over Z, and takes its steps away.
    fn take_integer(&mut self, operand: usize, what: &'static str) -> Result<Integer> {
        let range = self.range(operand);
        self.integers.what = what;
        let n = self.integers.value(self.program, &self.program.steps[range.clone()])?;
        self.operands.remove(operand);
        self.operands[operand..].iter_mut().for_each(|start| *start -= range.len());
        self.after_function = self.after_function.filter(|&(_, variable)| variable < range.start);
        self.program.steps.drain(range);
        Ok(n)
    }

    /// An exponent is an integer, never a residue, so it is worked out here.
    fn emit_power(&mut self, token: Token) -> Result<()> {
        let exponent = self.take_integer(self.operands.len() - 1, "an exponent")?;
        let small = exponent.as_natural().and_then(|n| n.to_u64()?.try_into().ok());
        let op = small.map_or_else(|| Op::WidePower(self.program.keep(exponent)), Op::Power);
        self.emit(Step { op, token })
    }

    /// The m of a cyclotomic polynomial.
    fn order(&self, m: &Integer, name: usize) -> Result<u32> {
        let Some(m) = m.as_natural().filter(|&m| *m != Natural::ZERO) else {
            let cause = "a cyclotomic polynomial has an order of 1 or more";
            return Err(self.program.error(ErrorKind::Domain, self.phrase.tokens[name], cause));
        };
        let m = m.to_usize().unwrap_or(usize::MAX);
        cyclotomic::check_size(m, 1).map(|()| m as u32)
    }
}
