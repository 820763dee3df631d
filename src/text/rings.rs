//! The text of a ring: numbers and relations, or a name such as `Z/8Z`, `GF(9)` or `F_2 + uF_2`.

use super::algebras::{Algebra, Integers};
use super::lexer::{self, Kind};
use super::{Factored, Letters, Phrase, Program, Tokens, is_name, quoted};
use crate::arith::Natural;
use crate::error::{Error, Result, fail};
use crate::runtime::List;

/// Case does not count in a word of several letters.
#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "Z", "ZZ", "Integers", "IntegerRing", "IntegerModRing", "ResidueClassRing", "residue_ring", "Zmod", "ZmodnZ", "mod",
];
#[rustfmt::skip]
const INTEGERS_MODULO: &[&str] = &[
    "Ring of integers modulo", "Residue class ring of integers modulo", "Integers modulo", "Integers mod", "Z modulo", "Z mod",
    "ZZ . quotient", "ZZ . quo",
];
const RATIONALS: &[&str] = &["Q", "QQ", "Rationals"];
const FIELDS: &[&str] = &["F", "FF", "GF", "FiniteField", "finite_field", "GaloisField", "ffgen", "ffinit"];
const GALOIS_RINGS: &[&str] = &["GR", "GaloisRing", "galois_ring"];
#[rustfmt::skip]
const P_ADIC: &[&str] = &["Qp", "Zp", "Qq", "Zq", "ZpCA", "ZpCR", "ZpFM", "PadicField", "padic_field", "pAdicRing"];
/// Of rings inside the brackets of rings.
const DEEPEST: usize = 8;

pub struct RingName<'a> {
    pub base: Base<'a>,
    /// The letter for the generator of a field or a Galois ring.
    pub generator: Option<String>,
    pub adjoined: List<Relation<'a>>,
    /// The x of R\[x\].
    pub variable: Option<String>,
}

pub enum Base<'a> {
    /// Z or Q.
    Infinite {
        is_field: bool,
    },
    /// Q_p, or its unramified extension with a residue field of this size.
    Padic {
        size: Factored,
        is_prime: bool,
        digits: Option<usize>,
    },
    Integers(Factored),
    /// With a degree, the size is that of the prime field.
    Field {
        size: Factored,
        degree: Option<usize>,
        relation: Option<Phrase<'a>>,
        must_be_conway: bool,
    },
    GaloisRing {
        characteristic: Factored,
        degree: usize,
    },
}

pub struct Relation<'a> {
    pub letter: Option<String>,
    /// The generators of the ideal. There are none for letter^degree.
    pub phrases: List<Phrase<'a>>,
    /// What the name of the ring says that it is.
    pub degree: Option<usize>,
}

impl Relation<'_> {
    /// Whether the letter stands for √−1 if the ring would otherwise be infinite.
    pub fn is_of_i(&self) -> bool {
        self.letter.as_deref() == Some("i")
    }
}

fn size(phrase: Phrase) -> Result<Factored> {
    Program::parse(phrase, Letters::NONE)?.factored("the modulus")
}

fn degree(phrase: Phrase) -> Result<usize> {
    let d = Program::parse(phrase, Letters::NONE)?.integer("the degree")?;
    Ok(d.as_natural().map_or(0, |d| d.to_usize().unwrap_or(usize::MAX)))
}

/// `a`, `'a'`, `:a` or `('a',)`.
fn letter(phrase: Phrase) -> Result<String> {
    let bare = phrase.inside(b")]").unwrap_or(phrase);
    let last = bare.len() - usize::from(bare.len() > 1 && bare.kind(bare.len() - 1) == Some(Kind::Comma));
    let bare = bare.part(usize::from(bare.kind(0) == Some(Kind::Colon))..last);
    let name = bare.name(0).or(bare.unquoted().map(|name| name.trim_start_matches('\\').into()));
    match name.filter(|_| bare.len() == 1) {
        Some(name) if name == lexer::MAGMA_NAME => Ok("x".into()),
        Some(name) if is_name(&name) => Ok(name.into()),
        _ => Err(phrase.error(0, "expected one letter")),
    }
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|&own| own == word || own.len() > 1 && own.eq_ignore_ascii_case(word))
}

/// Takes the first number out of the generators of an ideal, if one of the others has a letter.
fn take_number(generators: &mut List<Phrase>) -> Result<Option<Factored>> {
    let programs =
        generators.iter().map(|&g| Program::parse(g, Letters::NONE)).collect::<Result<List<_>>>()?;
    let has_letter = |program: &Program| Program::has_letter(&program.steps);
    let place =
        programs.iter().position(|program| !has_letter(program)).filter(|_| programs.iter().any(has_letter));
    place.map(|place| (generators.remove(place), programs[place].factored("the modulus")).1).transpose()
}

impl<'a> RingName<'a> {
    fn of(base: Base<'a>) -> Self {
        Self { base, generator: None, adjoined: List::new(), variable: None }
    }

    pub fn read(phrase: Phrase<'a>) -> Result<Self> {
        if let Some(product) = factor_table(phrase)? {
            return Ok(Self::of(Base::Integers(product)));
        }
        // `R =`, `K.<a> =` or `F<a> :=`.
        let after_name = phrase.part(phrase.len().min(1 + usize::from(phrase.kind(1) == Some(Kind::Dot)))..);
        let (declared, rest) =
            after_name.bracket(b">").map_or((None, after_name), |(inside, rest)| (Some(inside), rest));
        if phrase.kind(0) == Some(Kind::Name) && rest.kind(0) == Some(Kind::Equals) {
            let Some(name) = Reader::whole(rest.part(1..), 0)? else {
                return Err(phrase.error(0, "a modulus has no name; write p^k as in 7^2"));
            };
            return declared
                .map_or(Ok(None), |declared| letter(declared).map(Some))
                .and_then(|letter| name.declared(letter, phrase));
        }
        // Any letter can be a generator, so `Z^2 + Z + 1, 4` is no name.
        let ends_in_a_number =
            matches!(phrase.split(Kind::Comma)[..], [_, last] if last.names().next().is_none());
        match if ends_in_a_number { None } else { Reader::whole(phrase, 0)? } {
            Some(name) => Ok(name),
            None => Self::of_generators(phrase),
        }
    }

    fn of_generators(phrase: Phrase<'a>) -> Result<Self> {
        let mut phrases = phrase.inside(b")]}>").unwrap_or(phrase).split(Kind::Comma);
        if let [n] = phrases[..] {
            return Ok(Self::of(Base::Integers(size(n)?)));
        }
        let Some(n) = take_number(&mut phrases)? else {
            fail!(Modulus, "a ring is one integer, or an integer and polynomials such as \"8, z^2+z+1\"")
        };
        let mut name = Self::of(Base::Integers(n));
        name.adjoined.push(Relation { letter: None, phrases, degree: None });
        Ok(name)
    }

    /// Gives the letter of `K.<a> = …` to what the name makes last.
    fn declared(mut self, letter: Option<String>, phrase: Phrase) -> Result<Self> {
        let own = self.variable.as_ref().or(self.adjoined.last().and_then(|last| last.letter.as_ref()));
        let has_generator = matches!(
            self.base,
            Base::Field { .. } | Base::GaloisRing { .. } | Base::Padic { is_prime: false, .. }
        );
        match (letter, own) {
            (None, _) => {}
            (Some(letter), Some(own)) if letter == *own => {}
            (letter, Some(own)) if own.is_empty() => self.variable = letter,
            (Some(letter), _)
                if has_generator
                    && self.variable.is_none()
                    && self.generator.as_ref().is_none_or(|own| *own == letter) =>
            {
                self.generator = Some(letter)
            }
            (Some(letter), _) => {
                return Err(phrase.error(1, &format!("{} names nothing in this ring", quoted(&letter))));
            }
        }
        Ok(self)
    }

    /// Whether it is Z or Q, which says nothing against any modulus.
    pub fn is_infinite(&self) -> bool {
        matches!(self.base, Base::Infinite { .. }) && self.adjoined.is_empty()
    }

    /// Whether it starts with the name of a p-adic field or ring.
    pub fn is_padic(&self) -> bool {
        matches!(self.base, Base::Padic { .. })
    }

    /// `R[]` leaves the letter open.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref().filter(|name| !name.is_empty())
    }
}

/// What is left of a name.
#[derive(Clone, Copy)]
struct Reader<'a>(Phrase<'a>);

impl<'a> Reader<'a> {
    /// `None` if the phrase does not start as the name of a ring does.
    fn whole(phrase: Phrase<'a>, depth: usize) -> Result<Option<RingName<'a>>> {
        let mut reader = Reader(phrase);
        let name = (depth <= DEEPEST).then(|| reader.ring(depth)).transpose()?.flatten();
        if name.is_some() && !reader.0.is_empty() {
            return Err(reader.error("this is no part of the name of a ring"));
        }
        Ok(name)
    }

    fn error(self, cause: &str) -> Error {
        self.0.error(0, cause)
    }

    fn take(&mut self, len: usize) -> Phrase<'a> {
        let taken = self.0.part(..len);
        self.0 = self.0.part(len..);
        taken
    }

    fn eat(&mut self, kind: Kind) -> bool {
        !self.take((self.0.kind(0) == Some(kind)).into()).is_empty()
    }

    fn eat_words(&mut self, words: &str) -> bool {
        let is_there = |(i, word): (usize, &str)| match self.0.name(i) {
            Some(name) => is_among(&name.replace('ℤ', "Z"), &[word]),
            // Only a name is sure to be short enough to copy.
            None => is_among(self.0.written(i).trim_start_matches('\\'), &[word]),
        };
        let len = if words.split(' ').enumerate().all(is_there) { words.split(' ').count() } else { 0 };
        !self.take(len).is_empty()
    }

    fn bracket(&mut self, closers: &[u8]) -> Option<Phrase<'a>> {
        let inside;
        (inside, self.0) = self.0.bracket(closers)?;
        Some(inside)
    }

    /// The tokens up to the first outer one that ends them.
    fn until(&mut self, is_end: impl Fn(Phrase, usize) -> bool) -> Phrase<'a> {
        self.take(self.0.outer().find(|&i| is_end(self.0, i)).unwrap_or(self.0.len()))
    }

    /// A number that reaches as far as it can, without the Z of `8Z`.
    fn number(&mut self) -> Result<Factored> {
        let is_z = |phrase: Phrase, i| phrase.name(i).is_some_and(|name| ["Z", "ZZ", "ℤ"].contains(&&*name));
        let without_z = |n: Phrase<'a>| {
            let end = n.len() - usize::from(is_z(n, n.len().wrapping_sub(1)));
            n.part(..end - usize::from(end < n.len() && n.kind(end.wrapping_sub(1)) == Some(Kind::Times)))
        };
        let is_end = |phrase: Phrase, i: usize| match phrase.tokens[i].kind {
            Kind::Open(b']') | Kind::Comma => true,
            Kind::Close(_) => false,
            _ => is_z(phrase, i.wrapping_sub(1)),
        };
        let n = without_z(self.until(is_end));
        size(n.inside(b")>}").map_or(n, without_z))
    }

    /// A word without its first bytes, and the number in its subscript.
    fn word(&mut self, skipped: usize) -> Option<(String, Option<Natural>)> {
        let word = self.bracket(b"}").unwrap_or_else(|| self.take(self.0.len().min(1)));
        let name = word.name(0).filter(|_| word.len() == 1)?;
        let (stem, mut index) = lexer::split_index(&name[skipped..]);
        if let Some(("", own)) = self.0.name(0).as_deref().map(lexer::split_index).filter(|_| index.is_none())
        {
            (index, _) = (own, self.take(1));
        }
        Some((stem.replace('ℤ', "Z").replace('ℚ', "Q"), index))
    }

    /// Those in `(8)`, `{8}` or `8`. In `Z_2^3` the power could be of the ring, so it is left over.
    fn arguments(&mut self) -> List<Phrase<'a>> {
        match self.bracket(b")}") {
            Some(inside) => inside.split(Kind::Comma),
            None => (self.0.kind(0) == Some(Kind::Number)).then(|| self.take(1)).into_iter().collect(),
        }
    }

    fn ring(&mut self, depth: usize) -> Result<Option<RingName<'a>>> {
        let inner = |phrase| Reader::whole(phrase, depth + 1);
        let polynomials = |name: Option<RingName<'a>>, variable: Option<Phrase>, at: Self| match name {
            Some(name) if name.variable.is_none() => Ok(Some(RingName {
                variable: Some(variable.map(letter).transpose()?.unwrap_or_default()),
                ..name
            })),
            _ => Err(at.error("expected the ring of the coefficients, and one variable")),
        };
        let start = *self;
        if self.eat_words("Univariate Polynomial Ring in") && self.0.is_name(1, "over") {
            let variable = self.take(2).part(..1);
            let coefficients = self.until(|phrase, i| phrase.is_name(i + 1, "using"));
            self.bracket(b")");
            return polynomials(inner(coefficients)?, Some(variable), start);
        }
        if self.eat_words("PolynomialRing") || self.eat_words("polynomial_ring") {
            return match self.arguments()[..] {
                [ring] => polynomials(inner(ring)?, None, start),
                [ring, variable] => polynomials(inner(ring)?, Some(variable), start),
                _ => polynomials(None, None, start),
            };
        }
        if self.0.kind(0) == Some(Kind::Modulo)
            && !self.0.has(1, &[Kind::Open(b')'), Kind::Number, Kind::Comma, Kind::Number])
        {
            return RingName::of_generators(self.take(self.0.len()).part(1..)).map(Some);
        }
        let Some(mut name) = self.bracket(b")").map_or_else(|| self.base(0), inner)? else { return Ok(None) };
        if let Some(generator) = self.bracket(b">") {
            name = name.declared(Some(letter(generator)?), start.0)?;
        }
        if self.0.kind(0) == Some(Kind::Plus) && name.variable.is_none() {
            let relation = self.sum(&name.base)?;
            name.adjoined.push(relation);
        }
        while let Some(inside) = self.bracket(b"]") {
            if !self.eat(Kind::Slash) || name.variable.is_some() {
                return polynomials(Some(name), Some(inside).filter(|inside| !inside.is_empty()), start);
            }
            self.quotient(&mut name, letter(inside)?)?;
        }
        if name.variable.is_none() && self.eat(Kind::Comma) {
            name.adjoined.push(Relation {
                letter: None,
                phrases: self.take(self.0.len()).split(Kind::Comma),
                degree: None,
            });
        }
        Ok(Some(name))
    }

    /// What follows `R[letter]/`.
    fn quotient(&mut self, name: &mut RingName<'a>, letter: String) -> Result<()> {
        let ideal = self.until(|phrase, i| i > 0 && phrase.kind(i) == Some(Kind::Open(b']')));
        let mut phrases = ideal.inside(b")>").unwrap_or(ideal).split(Kind::Comma);
        match name.base {
            Base::Infinite { is_field: true } => {
                fail!(Modulus, "a quotient of polynomials over Q is infinite or 0; write Z for Q")
            }
            Base::Infinite { .. } if name.adjoined.is_empty() => {
                take_number(&mut phrases)?.into_iter().for_each(|n| name.base = Base::Integers(n))
            }
            _ => {}
        }
        name.adjoined.push(Relation { letter: Some(letter), phrases, degree: None });
        Ok(())
    }

    /// Z/n, a field or a Galois ring. So many bytes of its first word belong to something else.
    fn base(&mut self, skipped: usize) -> Result<Option<RingName<'a>>> {
        let start = *self;
        if self.eat_words("Finite Field") {
            let generator =
                self.eat_words("in").then(|| letter(self.take(self.0.len().min(1)))).transpose()?;
            self.eat_words("of size");
            let base =
                Base::Field { size: self.number()?, degree: None, relation: None, must_be_conway: false };
            return Ok(Some(RingName { generator, ..RingName::of(base) }));
        }
        if INTEGERS_MODULO.iter().any(|words| self.eat_words(words)) {
            return Ok(Some(RingName::of(Base::Integers(self.number()?))));
        }
        let word = if self.eat(Kind::Modulo) { Some(("mod".into(), None)) } else { self.word(skipped) };
        let Some((word, index)) = word else { return Ok(None) };
        let has_number =
            index.is_some() || matches!(self.0.kind(0), Some(Kind::Number | Kind::Open(b')' | b'}')));
        if is_among(&word, P_ADIC) || is_among(&word, RATIONALS) && has_number {
            return self.padic(index, !is_among(&word, &["Qq", "Zq"])).map(Some);
        }
        if is_among(&word, FIELDS) && has_number {
            let name = self.field(index)?;
            if word.starts_with("ff") && name.generator.is_some() {
                return Err(
                    start.error("PARI chooses a relation of its own; give that, as in \"3, a^2 + a + 2\"")
                );
            }
            return Ok(Some(name));
        }
        let base = match index {
            Some(p) if word == "mod" && self.eat(Kind::Caret) => {
                let mut integers = Integers::new("the modulus");
                let exponent = integers.expanded(self.number()?)?;
                Base::Integers(integers.power(p.into(), &exponent)?)
            }
            Some(n) if is_among(&word, INTEGERS) => Base::Integers(n.into()),
            None if is_among(&word, INTEGERS) && self.eat(Kind::Slash) => Base::Integers(self.number()?),
            None if is_among(&word, INTEGERS) && has_number => {
                match (&*word.to_ascii_lowercase(), &self.arguments()[..]) {
                    (_, &[n]) => Base::Integers(size(n)?),
                    (word, &[first, n])
                        if first.len() == 1 && first.written(0) == if word == "mod" { "1" } else { "ZZ" } =>
                    {
                        Base::Integers(size(n)?)
                    }
                    _ => return Err(start.error("the integers modulo n take one argument")),
                }
            }
            None if is_among(&word, &INTEGERS[..4]) || is_among(&word, RATIONALS) => {
                Base::Infinite { is_field: is_among(&word, RATIONALS) }
            }
            _ if is_among(&word, GALOIS_RINGS) => match self.arguments()[..] {
                [n, d] if index.is_none() => {
                    Base::GaloisRing { characteristic: size(n)?, degree: degree(d)? }
                }
                [p, k, d] if index.is_none() => {
                    Base::GaloisRing { characteristic: power(p, k)?, degree: degree(d)? }
                }
                _ => {
                    return Err(
                        start.error("a Galois ring takes its characteristic and its degree, as in GR(4, 2)")
                    );
                }
            },
            _ => return Ok(None),
        };
        Ok(Some(RingName::of(base)))
    }

    fn field(&mut self, index: Option<Natural>) -> Result<RingName<'a>> {
        let mut arguments = if index.is_some() { List::new() } else { self.arguments() };
        // Sage and GP also take the prime and the degree as one pair.
        if let Some(&[p, d]) = arguments
            .first()
            .and_then(|first| first.inside(b")]"))
            .map(|pair| pair.split(Kind::Comma))
            .as_deref()
        {
            arguments[0] = p;
            arguments.insert(1, d);
        }
        let size = match index {
            Some(q) => q.into(),
            None if arguments.is_empty() => return Err(self.error("this bracket is never closed")),
            None => size(arguments.remove(0))?,
        };
        let (mut own_degree, mut generator, mut relation, mut must_be_conway) = (None, None, None, false);
        for argument in arguments {
            let (key, value) = argument.keyword_argument();
            let is_open = relation.is_none() && !must_be_conway;
            match key {
                "" if value.kind(0) == Some(Kind::Number) && own_degree.is_none() => {
                    own_degree = Some(degree(value)?)
                }
                "" | "name" | "names" if generator.is_none() => generator = Some(letter(value)?),
                "modulus" if is_open && value.unquoted() == Some("conway") => must_be_conway = true,
                "modulus" if is_open && value.unquoted().is_none() => relation = Some(value),
                _ => return Err(argument.error(0, "this argument of a field is not understood")),
            }
        }
        Ok(RingName {
            generator,
            ..RingName::of(Base::Field { size, degree: own_degree, relation, must_be_conway })
        })
    }

    /// The arguments of `Qp(5, 10)` or `Zq(27, prec=10, names='a')`, unless the prime was the index of `Q_5`.
    fn padic(&mut self, index: Option<Natural>, is_prime: bool) -> Result<RingName<'a>> {
        let arguments = if index.is_some() { List::new() } else { self.arguments() };
        let (mut own_size, mut digits, mut generator) = (index.map(Factored::from), None, None);
        for argument in arguments {
            match argument.keyword_argument() {
                ("" | "p" | "q", value) if own_size.is_none() => own_size = Some(size(value)?),
                ("" | "prec" | "precision", value) if digits.is_none() && value.unquoted().is_none() => {
                    digits = Some(degree(value)?)
                }
                ("" | "name" | "names", value) if generator.is_none() && !is_prime => {
                    generator = Some(letter(value)?)
                }
                _ => return Err(argument.error(0, "this argument of a p-adic ring is not understood")),
            }
        }
        let Some(size) = own_size else { fail!(Modulus, "a p-adic ring needs its prime, as in Qp(5, 10)") };
        Ok(RingName { generator, ..RingName::of(Base::Padic { size, is_prime, digits }) })
    }

    /// The rest of `R + uR + u^2R`, perhaps with `, u^3 = 0`.
    fn sum(&mut self, first: &Base) -> Result<Relation<'a>> {
        let (mut letter, mut terms) = (String::new(), 1);
        while self.eat(Kind::Plus) {
            let start = *self;
            let is_next = self.summand()?.is_some_and(|(own, exponent, name)| {
                let is_same = (terms == 1 || own == letter)
                    && name.generator.is_none()
                    && name.base.is_written_as(first);
                letter = own;
                is_same && exponent == terms
            });
            if !is_next {
                return Err(start.error(
                    "expected the next power of one letter, and the same ring, as in F_2 + uF_2 + u^2F_2",
                ));
            }
            terms += 1;
        }
        let has_relation = self.eat(Kind::Comma) | (self.eat_words("where") || self.eat_words("with"));
        // By custom u is nilpotent, and v is idempotent.
        if !has_relation && letter != "u" {
            return Err(self.error("say which relation the letter has, as in F_2 + vF_2, v^2 = 0"));
        }
        Ok(Relation {
            letter: Some(letter),
            phrases: has_relation.then(|| self.take(self.0.len())).into_iter().collect(),
            degree: Some(terms),
        })
    }

    /// The letter, its exponent and the ring of `u^2 R`. In `uF_2` the letter and the ring are one word.
    fn summand(&mut self) -> Result<Option<(String, usize, RingName<'a>)>> {
        let Some(word) = self.0.name(0) else { return Ok(None) };
        let joined = word.char_indices().skip(1).find(|&(_, c)| "FZGℤ".contains(c)).map(|(place, _)| place);
        let mut exponent = 1;
        if joined.is_none() {
            self.take(1);
            if self.eat(Kind::Caret) {
                exponent = degree(self.bracket(b")}").unwrap_or_else(|| self.take(self.0.len().min(1))))?;
            }
            self.eat(Kind::Times);
        }
        let letter = &word[..joined.unwrap_or(word.len())];
        Ok(self
            .base(joined.unwrap_or(0))?
            .filter(|_| is_name(letter))
            .map(|name| (letter.into(), exponent, name)))
    }
}

impl Base<'_> {
    fn is_written_as(&self, other: &Base) -> bool {
        match (self, other) {
            (Self::Integers(a), Base::Integers(b)) => a.parts == b.parts,
            (
                Self::Field { size: a, degree: d, relation: None, .. },
                Base::Field { size: b, degree: e, .. },
            ) => (&a.parts, d) == (&b.parts, e),
            (
                Self::GaloisRing { characteristic: a, degree: d },
                Base::GaloisRing { characteristic: b, degree: e },
            ) => (&a.parts, d) == (&b.parts, e),
            _ => false,
        }
    }
}

/// Either number may be in quotes, as JSON has its keys.
fn power(base: Phrase, exponent: Phrase) -> Result<Factored> {
    let number = |phrase: Phrase| {
        phrase.unquoted().map_or_else(|| size(phrase), |text| size(Tokens::of(text)?.phrase()))
    };
    let mut integers = Integers::new("the modulus");
    let exponent = integers.expanded(number(exponent)?)?;
    integers.power(number(base)?, &exponent)
}

/// The product for `{2: 3, 5: 1}`, `[(2, 3), (5, 1)]`, `[<2, 3>, <5, 1>]` or `[2, 3; 5, 1]`.
fn factor_table(phrase: Phrase) -> Result<Option<Factored>> {
    let Some(inside) = phrase.inside(b"]}") else { return Ok(None) };
    let (between_rows, in_a_row) = match (inside.find(Kind::Colon), inside.find(Kind::Semicolon)) {
        (Some(_), _) => (Kind::Comma, Kind::Colon),
        (_, Some(_)) => (Kind::Semicolon, Kind::Comma),
        _ => (Kind::Comma, Kind::Comma),
    };
    let mut rows = inside.split(between_rows);
    rows.pop_if(|last| last.is_empty());
    let pairs: List<_> = rows.iter().map(|&row| row.inside(b")]}>").unwrap_or(row).split(in_a_row)).collect();
    if pairs.is_empty() || pairs.iter().any(|pair| pair.len() != 2) || inside.names().next().is_some() {
        return Ok(None);
    }
    let mut integers = Integers::new("the modulus");
    pairs
        .iter()
        .try_fold(Natural::ONE.into(), |n, pair| integers.product(n, power(pair[0], pair[1])?))
        .map(Some)
}
