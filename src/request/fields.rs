//! The fields of a request, and the form that each kind may be given in.

use std::any::Any;

use serde_json::value::RawValue;

use super::answer::{Audience, Owned};
use super::json;
use crate::arith::{Integer, Natural, decimal};
use crate::error::{ErrorKind, Result, fail};
use crate::runtime::{self, List, Text};
use crate::{Role, limits};

#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub kind: Kind,
    pub is_required: bool,
    pub audience: Audience,
    /// Whether the command takes it without a flag.
    pub is_positional: bool,
    /// Whether hosts take it after the modulus, or by its name.
    pub is_keyword: bool,
    /// Another flag that the command takes for it.
    pub old_flag: Option<&'static str>,
    /// What messages call it.
    pub noun: &'static str,
    pub help: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Kind {
    /// Text, a list of coefficients, or a handle.
    Poly(Role),
    /// A divisor that matters modulo p only. As a handle it may be in any variable.
    Residue,
    /// A subject, which as text may be a binomial of any degree.
    Equation,
    /// A polynomial over Q.
    Exact,
    /// A polynomial or a series over the local field that the modulus names.
    Local,
    /// Several polynomials: between semicolons, or as a list.
    Polys(Role),
    /// What the answer may hold.
    Member,
    /// Factors with their multiplicities.
    Product,
    /// The generators of an ideal that the answer may hold.
    Generators,
    /// Text, a number as it was written, or a handle.
    Modulus,
    /// The handle of an earlier answer.
    Answer,
    /// A whole number. One past 64 bits counts as the greatest.
    Number,
    /// The same, with an optional K, M or G for a power of 1024.
    Bytes,
    /// A whole number of any size.
    Index,
    /// The same with a sign.
    Integer,
    /// Several of those: between commas or semicolons, or as a list.
    Integers,
    Flag,
}

/// A field, with the type that it has once it is read.
pub struct Argument<T> {
    pub field: Field,
    pub unpack: fn(Option<Box<dyn Any>>) -> T,
}

impl<T: 'static> Argument<T> {
    pub const fn new(name: &'static str, kind: Kind, help: &'static str) -> Self {
        let (audience, is_required) = (Audience::All, !matches!(kind, Kind::Modulus));
        let field = Field {
            name,
            kind,
            is_required,
            audience,
            is_positional: false,
            is_keyword: false,
            old_flag: None,
            noun: name,
            help,
        };
        Self {
            field,
            unpack: |read| *read.and_then(|read| read.downcast().ok()).expect("it was read as its kind says"),
        }
    }

    pub const fn optional(self) -> Argument<Option<T>> {
        Argument {
            field: Field { is_required: false, ..self.field },
            unpack: |read| Some(*read?.downcast().ok()?),
        }
    }

    pub const fn keyword(self) -> Argument<Option<T>> {
        Self { field: Field { is_keyword: true, ..self.field }, ..self }.optional()
    }

    pub const fn called(self, noun: &'static str) -> Self {
        Self { field: Field { noun, ..self.field }, ..self }
    }

    pub const fn positional(self) -> Self {
        Self { field: Field { is_positional: true, ..self.field }, ..self }
    }

    pub const fn only(self, audience: Audience) -> Self {
        Self { field: Field { audience, ..self.field }, ..self }
    }

    pub const fn with_old_flag(self, flag: &'static str) -> Self {
        Self { field: Field { old_flag: Some(flag), ..self.field }, ..self }
    }
}

/// A field as it was given.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Text(&'a str),
    Json(&'a RawValue),
    /// A list is one of these for each entry. `None` stands for the empty list.
    Handle(Option<&'a dyn Owned>),
}

/// Text that is borrowed from the request, unless it had to be unescaped.
pub(super) enum Scalar<'a> {
    Borrowed(&'a str),
    Owned(Text),
}

impl std::ops::Deref for Scalar<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Owned(text) => text,
        }
    }
}

/// A field in the form that its kind wants, before any polynomial is read.
pub(super) enum Input<'a> {
    Text(Scalar<'a>),
    List(List<Input<'a>>),
    Handle(&'a dyn Owned),
    Number(u64),
    Integer(Integer),
    Flag(bool),
}

impl Input<'_> {
    pub fn number(&self) -> Option<u64> {
        if let Self::Number(n) = self { Some(*n) } else { None }
    }

    /// Those of a list. Anything else is its own only entry.
    pub fn entries(&self) -> &[Self] {
        if let Self::List(entries) = self { entries } else { std::slice::from_ref(self) }
    }

    pub fn texts(&self) -> List<&str> {
        self.entries()
            .iter()
            .filter_map(|entry| if let Self::Text(text) = entry { Some(&**text) } else { None })
            .collect()
    }
}

pub(super) fn find<'v, 'a>(inputs: &'v [(&Field, Input<'a>)], name: &str) -> Option<&'v Input<'a>> {
    inputs.iter().find(|(own, _)| own.name == name).map(|(_, input)| input)
}

pub(super) fn saturated(n: u64) -> usize {
    n.try_into().unwrap_or(usize::MAX)
}

pub(super) fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// An integer expression, or `4.0`. `None` if it is no integer.
fn integer(text: &str) -> Result<Option<Integer>> {
    let text = json::without_zero_fraction(text.trim());
    // A set can have more members than a number in an expression can count.
    if is_decimal(text) {
        return Ok(Some(decimal::to_integer(text.as_bytes()).into()));
    }
    match crate::text::integer(text, "the number") {
        Err(error) if matches!(error.kind(), ErrorKind::Parse | ErrorKind::Domain) => Ok(None),
        n => n.map(Some),
    }
}

fn integers(texts: List<&str>) -> Result<Option<Input<'static>>> {
    Ok(texts
        .into_iter()
        .map(|text| Ok(integer(text)?.map(Input::Integer)))
        .collect::<Result<Option<_>>>()?
        .map(Input::List))
}

/// The parts between the commas and semicolons that no bracket encloses. The whole may be in square brackets.
fn outside_brackets(text: &str) -> List<&str> {
    let (text, mut depth) =
        (text.strip_prefix('[').and_then(|text| text.strip_suffix(']')).unwrap_or(text).trim(), 0i64);
    let is_separator = |c: char| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        depth == 0 && ",;".contains(c)
    };
    text.split_terminator(is_separator).collect()
}

/// A list of integers, as numbers or as texts.
fn coefficients_as_text(list: &RawValue) -> Option<Scalar<'_>> {
    let is_integer = |text: &Scalar| is_decimal(text.strip_prefix('-').unwrap_or(text));
    let entries = json::entries(list)
        .into_iter()
        .map(|entry| json::scalar(entry).filter(is_integer))
        .collect::<Option<List<_>>>()?;
    Some(Scalar::Owned(crate::runtime::text!("[{}]", Text::join(entries.iter().map(|entry| &**entry), ","))))
}

impl Kind {
    /// The value of a [`Kind::Number`] or of [`Kind::Bytes`].
    pub fn number(self, text: &str) -> Result<Option<u64>> {
        let text = text.trim();
        let unit =
            ["K", "M", "G"].iter().position(|unit| text.ends_with(unit)).filter(|_| self == Self::Bytes);
        let text = &text[..text.len() - usize::from(unit.is_some())];
        // A setting is no coefficient, so 1e7 may stand for it.
        let float =
            text.parse::<f64>().ok().filter(|n| text.contains(['e', 'E']) && n.fract() == 0.0 && *n >= 1.0);
        let n = match (text.parse::<u64>(), float) {
            (Ok(n), _) => Some(n),
            (_, Some(n)) => Some(n as u64),
            _ if is_decimal(text) => Some(u64::MAX),
            _ => runtime::unsupervised(|| integer(text))??
                .and_then(|n| Some(n.as_natural()?.to_u64().unwrap_or(u64::MAX))),
        };
        Ok(n.map(|n| n.saturating_mul(unit.map_or(1, |i| 1024 << (10 * i)))))
    }

    fn expected(self) -> &'static str {
        match self {
            Self::Polys(_) => "a list of polynomials",
            Self::Modulus => "text or a number",
            Self::Number | Self::Index => "a whole number, 0 or more",
            Self::Bytes => "a whole number of bytes, or one with K, M or G",
            Self::Integer => "an integer",
            Self::Integers => "a list of integers",
            Self::Flag => "true or false",
            _ => "text, or a list of numbers or texts",
        }
    }
}

impl Field {
    /// The last source of its name counts, unless handles make a list.
    pub(super) fn read<'a>(&self, sources: &[(&str, Source<'a>)]) -> Result<Option<Input<'a>>> {
        let mut own = sources.iter().filter(|(name, _)| *name == self.name).map(|(_, source)| *source);
        let input = match (own.clone().next_back(), self.kind) {
            (None, _) if self.is_required => fail!(Request, "the field \"{}\" is missing", self.name),
            (None, _) => return Ok(None),
            (Some(Source::Handle(_)), Kind::Polys(_)) => {
                let handles = own
                    .by_ref()
                    .filter_map(|source| if let Source::Handle(handle) = source { handle } else { None });
                Some(Input::List(handles.map(Self::text_or_handle).collect()))
            }
            (Some(Source::Handle(_)), Kind::Integers) => {
                let entry = Field { kind: Kind::Integer, ..*self };
                let handles = own
                    .by_ref()
                    .filter_map(|source| if let Source::Handle(handle) = source { handle } else { None });
                handles
                    .map(|handle| entry.read_handle(handle))
                    .collect::<Result<Option<_>>>()?
                    .map(Input::List)
            }
            (Some(Source::Handle(handle)), _) => {
                handle.map_or(Ok(None), |handle| self.read_handle(handle))?
            }
            (Some(Source::Text(text)), _) => self.read_scalar(Scalar::Borrowed(text))?,
            (Some(Source::Json(value)), kind) => match json::scalar(value) {
                // A spreadsheet leaves a cell empty for what it does not set.
                Some(text) if text.trim().is_empty() && !self.is_required && kind != Kind::Modulus => {
                    return Ok(None);
                }
                Some(_) if matches!(kind, Kind::Number | Kind::Bytes) && !value.get().starts_with('"') => {
                    self.read_scalar(Scalar::Borrowed(value.get()))?
                }
                Some(text) => self.read_scalar(text)?,
                None => self.read_compound(value)?,
            },
        };
        if input.is_none() {
            fail!(Request, "\"{}\" must be {}", self.name, self.kind.expected());
        }
        Ok(input)
    }

    fn text_or_handle(handle: &dyn Owned) -> Input<'_> {
        handle.content::<Text>().map_or(Input::Handle(handle), |text| Input::Text(Scalar::Borrowed(text)))
    }

    fn read_handle<'a>(&self, handle: &'a dyn Owned) -> Result<Option<Input<'a>>> {
        Ok(match (self.kind, handle.content::<Natural>(), Self::text_or_handle(handle)) {
            (_, _, Input::Text(text)) => self.read_scalar(text)?,
            (Kind::Number, n, _) => n.map(|n| Input::Number(n.to_u64().unwrap_or(u64::MAX))),
            (Kind::Integer, n, _) => n.map(|n| Input::Integer(n.clone().into())),
            (Kind::Flag, n, _) => n.map(|n| Input::Flag(!n.is_zero())),
            (.., handle) => Some(handle),
        })
    }

    fn read_scalar<'a>(&self, text: Scalar<'a>) -> Result<Option<Input<'a>>> {
        let is = |words: [&str; 3]| words.iter().any(|own| own.eq_ignore_ascii_case(text.trim()));
        Ok(match self.kind {
            Kind::Index => integer(&text)?.filter(|n| !n.is_negative()).map(Input::Integer),
            Kind::Integer => integer(&text)?.map(Input::Integer),
            Kind::Number | Kind::Bytes => self.kind.number(&text)?.map(Input::Number),
            Kind::Flag if is(["true", "yes", "1"]) => Some(Input::Flag(true)),
            Kind::Flag => is(["false", "no", "0"]).then_some(Input::Flag(false)),
            Kind::Polys(_) => {
                let entries = text.trim().split_terminator(';');
                Some(Input::List(entries.map(|entry| Input::Text(Scalar::Owned(entry.into()))).collect()))
            }
            Kind::Integers => integers(outside_brackets(text.trim()))?,
            Kind::Answer => None,
            _ => Some(Input::Text(text)),
        })
    }

    /// JSON that is neither a string nor a number.
    fn read_compound<'a>(&self, value: &'a RawValue) -> Result<Option<Input<'a>>> {
        let written = value.get();
        let list = |entry: fn(&'a RawValue) -> Option<Scalar<'a>>| {
            let entries = json::entries(value).into_iter().map(|value| entry(value).map(Input::Text));
            entries.collect::<Option<_>>().map(Input::List)
        };
        Ok(match self.kind {
            Kind::Flag => self.read_scalar(Scalar::Borrowed(written))?,
            Kind::Modulus => {
                written.starts_with(['{', '[']).then_some(Input::Text(Scalar::Borrowed(written)))
            }
            Kind::Number | Kind::Bytes | Kind::Index | Kind::Integer => None,
            _ if !written.starts_with('[') => None,
            Kind::Integers => match list(json::scalar) {
                Some(entries) => integers(entries.texts())?,
                None => None,
            },
            Kind::Polys(_) => list(|entry| {
                if entry.get().starts_with('[') { coefficients_as_text(entry) } else { json::scalar(entry) }
            }),
            _ if written.bytes().filter(|&b| b == b',').nth(limits::DEGREE).is_some() => {
                fail!(TooLarge, "the degree is above the limit of {}", limits::DEGREE)
            }
            _ => list(json::scalar),
        })
    }
}
