//! What each name in an expression stands for.
//!
//! A generator of the ring is that element. The variable is the first other name that stands somewhere with no
//! bracket after it. Any further name must be a function.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::lexer::{self, Kind, MAGMA_NAME};
use super::{Generator, Phrase, quoted};
use crate::arith::Natural;
use crate::error::Result;

/// The letters that have a meaning before a text is read.
#[derive(Clone, Copy)]
pub struct Letters<'a> {
    pub generator: Option<&'a Generator>,
    /// That of the other texts of the request.
    pub variable: Option<&'a str>,
}

impl Letters<'_> {
    pub const NONE: Self = Self { generator: None, variable: None };

    pub(super) fn generator_called(self, name: &str) -> Option<u8> {
        self.generator?.all().position(|z| z.name == name).map(|i| i as u8)
    }
}

pub enum Meaning {
    Variable,
    Generator(u8),
    Function(Function),
    /// Φ_m, with or without an argument.
    Cyclotomic(Natural),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// `Integer(n)` or `Symbol('x')`.
    Identity,
    Difference,
    Quotient,
    Power,
    /// `Mod(a, n)`.
    Residue,
    /// `O(n)`.
    ErrorTerm,
    /// GAP's `Z(q)` or `Z(p, d)`.
    ConwayRoot,
    /// Of m, and perhaps an argument.
    Cyclotomic,
    /// GP's `Pol` and `Polrev`, of a list and perhaps a variable.
    Coefficients {
        is_descending: bool,
    },
    /// python-flint's: a list, and the second argument as a denominator or as a modulus.
    IntegerList,
    RationalList,
    ResidueList,
}

/// As PARI, SymPy, Sage, python-flint, Magma, Mathematica, Maple, Oscar and GAP have them.
fn function(name: &str) -> Option<Function> {
    Some(match name {
        "Poly" | "Integer" | "Symbol" | "symbols" | "fmpz" => Function::Identity,
        "Eq" => Function::Difference,
        "Rational" | "fmpq" => Function::Quotient,
        "pow" | "Pow" | "Power" => Function::Power,
        "Mod" | "nmod" | "ZmodnZObj" | "ZmodpZObj" => Function::Residue,
        "O" => Function::ErrorTerm,
        "Z" => Function::ConwayRoot,
        "polcyclo" | "cyclotomic_poly" | "cyclotomic_polynomial" | "CyclotomicPolynomial" => {
            Function::Cyclotomic
        }
        "Cyclotomic" | "cyclotomic" | "Phi" | "Φ" | "varPhi" => Function::Cyclotomic,
        "Pol" | "Polrev" => Function::Coefficients { is_descending: name == "Pol" },
        "fmpz_poly" => Function::IntegerList,
        "fmpq_poly" => Function::RationalList,
        "nmod_poly" => Function::ResidueList,
        _ => return None,
    })
}

/// Whether this is the name of a function that makes no polynomial out of constants.
pub fn gives_a_constant(name: &str) -> bool {
    use Function::{ConwayRoot, ErrorTerm, Power, Quotient, Residue};
    name == "Integer" || matches!(function(name), Some(Quotient | Power | Residue | ErrorTerm | ConwayRoot))
}

/// Nobody names a function so, and `x(2)` is 2·x.
const CUSTOMARY_VARIABLES: [&str; 5] = ["x", "y", "z", "t", "X"];

/// The m of `Phi_31`, `Phi31` or `Φ₃₁`.
pub fn cyclotomic_index(name: &str) -> Option<Natural> {
    let is_phi = |stem: &str| ["Phi", "Φ", "varPhi"].contains(&stem);
    name.starts_with(['P', 'Φ', 'v']).then(|| lexer::split_index(name)).filter(|(stem, _)| is_phi(stem))?.1
}

/// The names of one phrase.
pub struct Names<'a> {
    phrase: Phrase<'a>,
    letters: Letters<'a>,
    variable: OnceCell<Option<Cow<'a, str>>>,
    /// Whether `e` stands somewhere other than in the likes of `1e+05`.
    has_letter_e: OnceCell<bool>,
    magma_meaning: OnceCell<Option<Option<u8>>>,
}

impl<'a> Names<'a> {
    pub fn new(phrase: Phrase<'a>, letters: Letters<'a>) -> Self {
        Self {
            phrase,
            letters,
            variable: OnceCell::new(),
            has_letter_e: OnceCell::new(),
            magma_meaning: OnceCell::new(),
        }
    }

    /// For a token that is a name.
    pub fn meaning(&self, i: usize) -> Result<Meaning> {
        let (phrase, name) = (self.phrase, self.phrase.name(i).expect("it is a name"));
        if self.is_in_a_float(i) && self.letters.generator_called(&name).is_none() && !self.has_letter_e() {
            return Err(phrase.error(i - 1, "floating-point notation is not exact; write a power of 10"));
        }
        let is_called = matches!(phrase.kind(i + 1), Some(Kind::Open(_)));
        if let Some(function) = function(&name).filter(|_| is_called && lexer::is_keyword(&name)) {
            return Ok(Meaning::Function(function));
        }
        let letter = self.letters.generator_called(&name).map_or(Meaning::Variable, Meaning::Generator);
        let index = cyclotomic_index(&name);
        Ok(match (letter, index) {
            _ if name == MAGMA_NAME => self.magma_meaning(i)?,
            (Meaning::Variable, Some(m))
                if phrase.written(i).starts_with('\\') || self.variable() != Some(&name) =>
            {
                Meaning::Cyclotomic(m)
            }
            (Meaning::Variable, _) if self.is_applied(i) && self.variable() != Some(&name) => {
                match function(&name) {
                    Some(function) if is_called => Meaning::Function(function),
                    _ if CUSTOMARY_VARIABLES.contains(&&*name) => {
                        self.before_a_bracket(i, Meaning::Variable)?
                    }
                    _ => {
                        let cause =
                            format!("{} is not a function known here; for a product, write *", quoted(&name));
                        return Err(phrase.error(i, &cause));
                    }
                }
            }
            (letter, _) => self.before_a_bracket(i, letter)?,
        })
    }

    /// A letter before a bracket is a factor, but nobody writes 2·x as `x[2]`.
    fn before_a_bracket(&self, i: usize, letter: Meaning) -> Result<Meaning> {
        if self.phrase.has(i + 1, &[Kind::Open(b']'), Kind::Number, Kind::Close(b']')]) {
            return Err(self
                .phrase
                .error(i, "this could be a product or a variable with an index; write x*2 or x_2"));
        }
        Ok(letter)
    }

    /// Whether a bracket follows, as in `f(2)` or `sin^2(2)`.
    fn is_applied(&self, i: usize) -> bool {
        let next = if self.phrase.has(i + 1, &[Kind::Caret, Kind::Number]) { i + 3 } else { i + 1 };
        matches!(self.phrase.kind(next), Some(Kind::Open(_)))
    }

    /// The names that are no generators, where they stand with no bracket after them.
    fn free_names(&self) -> impl Iterator<Item = Cow<'a, str>> {
        (0..self.phrase.len())
            .inspect(|_| crate::runtime::tick(2))
            .filter(|&i| !self.is_applied(i))
            .filter_map(|i| self.phrase.name(i))
            .filter(|name| self.letters.generator_called(name).is_none())
    }

    /// `Phi_8` is the variable only of a text that has no other, and that is more than `Phi_8` or `Phi_8 mod n`.
    /// So polynomials in it read back, since the printer writes that monomial as `1*Phi_8`.
    fn variable(&self) -> Option<&str> {
        let find = || {
            let indexed = || {
                let first = self.free_names().next()?;
                let is_alone = self.phrase.len() == 1 || self.phrase.kind(1) == Some(Kind::Modulo);
                (!is_alone && self.free_names().all(|name| name == first)).then_some(first)
            };
            let own = self.free_names().find(|name| cyclotomic_index(name).is_none());
            own.or(self.letters.variable.map(Cow::from)).or_else(indexed)
        };
        self.variable.get_or_init(find).as_deref()
    }

    /// Whether this is the `e` of `1e+05`.
    fn is_in_a_float(&self, i: usize) -> bool {
        use Kind::{Minus, Number, Plus};
        matches!(self.phrase.written(i), "e" | "E")
            && i.checked_sub(1).and_then(|first| self.phrase.tokens.get(first..i + 3)).is_some_and(|tokens| {
                matches!([tokens[0].kind, tokens[2].kind, tokens[3].kind], [Number, Plus | Minus, Number])
                    && tokens.windows(2).all(|pair| pair[0].end == pair[1].start)
            })
    }

    fn has_letter_e(&self) -> bool {
        let is_letter = |i| matches!(self.phrase.written(i), "e" | "E") && !self.is_in_a_float(i);
        *self.has_letter_e.get_or_init(|| {
            matches!(self.letters.variable, Some("e" | "E")) || (0..self.phrase.len()).any(is_letter)
        })
    }

    /// Magma prints `$.1` both for the variable and for the generator of a field. Over an extension it is the
    /// generator if the variable has a name, and the variable if it stands only once.
    fn magma_meaning(&self, i: usize) -> Result<Meaning> {
        let find = || match self.letters.generator {
            None => Some(None),
            Some(z) if z.inner.is_none() && self.free_names().any(|name| name != MAGMA_NAME) => Some(Some(0)),
            Some(_) => {
                let is_once = self.phrase.names().filter(|name| name == MAGMA_NAME).count() == 1;
                self.letters.generator_called("x").map(Some).or(is_once.then_some(None))
            }
        };
        let cause = "$.1 could be the variable or the generator of the ring; give one of them a name";
        let generator = self.magma_meaning.get_or_init(find).ok_or_else(|| self.phrase.error(i, cause))?;
        Ok(generator.map_or(Meaning::Variable, Meaning::Generator))
    }
}
