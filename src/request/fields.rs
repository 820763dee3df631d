//! The fields of a request, and how each kind is read.

use serde_json::value::RawValue;

use super::json;
use crate::arith::{Natural, decimal};
use crate::error::{ErrorKind, Result, fail};
use crate::limits;
use crate::runtime::{self, List, Text};

pub struct Field {
    /// In a batch line.
    pub name: &'static str,
    /// On the command line, after `--`. `None` for the argument that has no flag.
    pub flag: Option<&'static str>,
    pub kind: Kind,
    pub is_required: bool,
    /// What messages call it.
    pub noun: &'static str,
    pub help: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Text, or in a batch line a list of coefficients.
    Poly,
    /// Several of those: between semicolons, or in a batch line as a list.
    Polys,
    /// Text, or a number as it was written.
    Modulus,
    /// A whole number. One past 64 bits counts as the greatest.
    Number,
    /// The same, with an optional K, M or G for a power of 1024.
    Bytes,
    /// A whole number of any size.
    Index,
    Flag,
}

impl Field {
    pub(super) const fn optional(
        name: &'static str,
        flag: &'static str,
        kind: Kind,
        help: &'static str,
    ) -> Self {
        Self { name, flag: Some(flag), kind, is_required: false, noun: name, help }
    }

    pub(super) const fn required(
        name: &'static str,
        flag: &'static str,
        kind: Kind,
        help: &'static str,
    ) -> Self {
        Self { is_required: true, ..Self::optional(name, flag, kind, help) }
    }

    pub(super) const fn called(self, noun: &'static str) -> Self {
        Self { noun, ..self }
    }
}

pub(super) const POLY: Field = Field {
    flag: None,
    ..Field::required(
        "poly",
        "",
        Kind::Poly,
        "A polynomial, a list of coefficients (constant term first), - for standard input, or @file",
    )
    .called("the polynomial")
};
pub(super) const MODULUS: Field = Field::optional(
    "modulus",
    "mod",
    Kind::Modulus,
    "An integer such as 81 or 3^4, two generators such as \"2^3, z^2+z+1\", or a name such as GF(9) [default: what the polynomial states]",
)
.called("the modulus");
pub(super) const LIMIT: Field = Field::optional(
    "limit",
    "limit",
    Kind::Number,
    "List up to this many members [default: all of them, if there are at most 20]",
);
pub(super) const SAMPLE: Field =
    Field::optional("sample", "sample", Kind::Number, "Draw this many uniformly random members");
pub(super) const NTH: Field =
    Field::optional("nth", "nth", Kind::Index, "Give the member with this number, from 0");
pub(super) const CONTAINS: Field = Field::optional(
    "contains",
    "contains",
    Kind::Poly,
    "Say whether this is a member; a factorization is written as a product",
)
.called("the member");

/// Every question takes these. One whose answer is no set ignores the first four, with a warning.
pub const COMMON_FIELDS: &[Field] = &[
    LIMIT,
    SAMPLE,
    NTH,
    CONTAINS,
    MODULUS,
    Field::optional("seed", "seed", Kind::Number, "The seed for samples [default: 0]"),
    Field::optional(
        "budget",
        "budget",
        Kind::Number,
        "The steps that a search may take, of about a microsecond each [default: 10^7]",
    ),
    Field::optional(
        "memory_limit",
        "memory-limit",
        Kind::Bytes,
        "The most bytes that a question may hold, such as 500M",
    ),
];

/// A field as it was given.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Text(&'a str),
    Json(&'a RawValue),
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

pub(super) enum Value<'a> {
    Text(Scalar<'a>),
    /// The text of each coefficient.
    List(List<Scalar<'a>>),
    Number(u64),
    Index(Natural),
    Flag(bool),
}

impl Value<'_> {
    pub fn number(&self) -> Option<u64> {
        if let Self::Number(n) = self { Some(*n) } else { None }
    }
}

pub(super) fn find<'v, 'a>(values: &'v [(&str, Value<'a>)], name: &str) -> Option<&'v Value<'a>> {
    values.iter().find(|(own, _)| *own == name).map(|(_, value)| value)
}

pub(super) fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// An integer expression, or `4.0`. `None` if it is negative, or no integer.
fn whole_number(text: &str) -> Result<Option<Natural>> {
    let text = json::without_zero_fraction(text.trim());
    // A set can have more members than a number in an expression can count.
    if is_decimal(text) {
        return Ok(Some(decimal::to_integer(text.as_bytes())));
    }
    match crate::text::integer(text, "the number") {
        Err(error) if matches!(error.kind(), ErrorKind::Parse | ErrorKind::Domain) => Ok(None),
        n => Ok(n?.as_natural().cloned()),
    }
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
            _ => runtime::unsupervised(|| whole_number(text))??.map(|n| n.to_u64().unwrap_or(u64::MAX)),
        };
        Ok(n.map(|n| n.saturating_mul(unit.map_or(1, |i| 1024 << (10 * i)))))
    }

    fn expected(self) -> &'static str {
        match self {
            Self::Poly => "text, or a list of numbers or texts",
            Self::Polys => "a list of polynomials",
            Self::Modulus => "text or a number",
            Self::Number | Self::Index => "a whole number, 0 or more",
            Self::Bytes => "a whole number of bytes, or one with K, M or G",
            Self::Flag => "true or false",
        }
    }
}

impl Field {
    pub(super) fn read<'a>(&self, source: Option<Source<'a>>) -> Result<Option<Value<'a>>> {
        let Some(source) = source else {
            if self.is_required {
                fail!(Request, "the field \"{}\" is missing", self.name);
            }
            return Ok(None);
        };
        let (written, scalar) = match source {
            Source::Text(text) => (text, Some(Scalar::Borrowed(text))),
            Source::Json(value) => (value.get(), json::scalar(value)),
        };
        // A spreadsheet leaves a cell empty for what it does not set.
        if !self.is_required
            && matches!(source, Source::Json(_))
            && scalar.as_ref().is_some_and(|text| text.trim().is_empty())
            && self.kind != Kind::Modulus
        {
            return Ok(None);
        }
        let value = match (self.kind, source) {
            (Kind::Modulus, Source::Json(_)) if written.starts_with(['{', '[']) => {
                Some(Value::Text(Scalar::Borrowed(written)))
            }
            (Kind::Poly, Source::Json(list)) if written.starts_with('[') => {
                if written.bytes().filter(|&b| b == b',').nth(limits::DEGREE).is_some() {
                    fail!(TooLarge, "the degree is above the limit of {}", limits::DEGREE);
                }
                json::entries(list).into_iter().map(json::scalar).collect::<Option<_>>().map(Value::List)
            }
            (Kind::Polys, Source::Json(list)) if written.starts_with('[') => {
                let entry = |entry: &'a RawValue| {
                    if entry.get().starts_with('[') {
                        coefficients_as_text(entry)
                    } else {
                        json::scalar(entry)
                    }
                };
                json::entries(list).into_iter().map(entry).collect::<Option<_>>().map(Value::List)
            }
            (Kind::Poly | Kind::Polys | Kind::Modulus, _) => scalar.map(Value::Text),
            (Kind::Index, _) => scalar.map_or(Ok(None), |text| whole_number(&text))?.map(Value::Index),
            (Kind::Number | Kind::Bytes, _) => {
                let text = if written.starts_with('"') { scalar.as_deref() } else { Some(written) };
                text.map_or(Ok(None), |text| self.kind.number(text))?.map(Value::Number)
            }
            (Kind::Flag, _) => {
                let word = scalar.as_deref().unwrap_or(written).trim();
                let is = |words: [&str; 3]| words.iter().any(|own| own.eq_ignore_ascii_case(word));
                (is(["true", "yes", "1"]) || is(["false", "no", "0"]))
                    .then(|| Value::Flag(is(["true", "yes", "1"])))
            }
        };
        if value.is_none() {
            fail!(Request, "\"{}\" must be {}", self.name, self.kind.expected());
        }
        Ok(value)
    }
}
