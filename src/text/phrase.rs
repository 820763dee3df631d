//! Runs of tokens, and their brackets.

use std::borrow::Cow;
use std::ops::RangeBounds;

use super::error_at;
use super::lexer::{self, Kind, Token};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::{self, List};

/// All the tokens of a text.
pub struct Tokens<'a> {
    text: &'a str,
    list: List<Token>,
}

impl<'a> Tokens<'a> {
    pub fn of(text: &'a str) -> Result<Self> {
        runtime::phase("reading");
        let mut list = lexer::tokens(text)?;
        if let Some(place) = super::layout::find_drawn_line(text) {
            let cause = "this formula is drawn over several lines; write it on one, with ^ and /";
            return Err(error_at(ErrorKind::Parse, text, place, cause));
        }
        while list.pop_if(|token| token.kind == Kind::Semicolon).is_some() {}
        if list.is_empty() {
            fail!(Parse, "the text is empty");
        }
        Ok(Self { text, list })
    }

    pub fn phrase(&self) -> Phrase<'_> {
        Phrase { text: self.text, tokens: &self.list, end: self.text.len() }
    }
}

/// Some consecutive tokens.
#[derive(Clone, Copy)]
pub struct Phrase<'a> {
    /// The whole text, which the tokens point into.
    pub(super) text: &'a str,
    pub(super) tokens: &'a [Token],
    /// Where the next token starts.
    end: usize,
}

impl<'a> Phrase<'a> {
    pub(super) fn len(self) -> usize {
        self.tokens.len()
    }

    pub(super) fn is_empty(self) -> bool {
        self.tokens.is_empty()
    }

    pub(super) fn kind(self, i: usize) -> Option<Kind> {
        self.tokens.get(i).map(|token| token.kind)
    }

    /// Whether the tokens from i on start with these kinds.
    pub(super) fn has(self, i: usize, kinds: &[Kind]) -> bool {
        kinds.iter().enumerate().all(|(j, &kind)| self.kind(i + j) == Some(kind))
    }

    /// Token i as it was typed, or nothing past the end.
    pub(super) fn written(self, i: usize) -> &'a str {
        self.tokens.get(i).map_or("", |token| token.text(self.text))
    }

    /// Token i in its plain spelling, if it is a name.
    pub(super) fn name(self, i: usize) -> Option<Cow<'a, str>> {
        self.tokens.get(i).filter(|token| token.kind == Kind::Name).map(|token| token.name(self.text))
    }

    pub(super) fn is_name(self, i: usize, name: &str) -> bool {
        self.name(i).is_some_and(|own| own == name)
    }

    pub(super) fn names(self) -> impl Iterator<Item = Cow<'a, str>> {
        (0..self.len()).inspect(|_| runtime::tick(2)).filter_map(move |i| self.name(i))
    }

    /// What is between the quotes, if the phrase is one quoted token.
    pub(super) fn unquoted(self) -> Option<&'a str> {
        let mut chars = self.written(0).chars();
        chars.next().and(chars.next_back())?;
        (self.len() == 1 && self.kind(0) == Some(Kind::Quoted)).then_some(chars.as_str())
    }

    pub(super) fn part(self, range: impl RangeBounds<usize>) -> Self {
        let range = (range.start_bound().cloned(), range.end_bound().cloned());
        let past = self.tokens[(std::ops::Bound::Unbounded, range.1)].len();
        let end = self.tokens.get(past).map_or(self.end, |token| token.start as usize);
        Self { text: self.text, tokens: &self.tokens[range], end }
    }

    /// The places of the tokens that no bracket of the phrase encloses. The outermost brackets are among them.
    pub(super) fn outer(self) -> impl Iterator<Item = usize> {
        let mut depth = 0usize;
        (0..self.len()).filter(move |&i| {
            runtime::tick(1);
            let kind = self.tokens[i].kind;
            depth = depth.saturating_sub(matches!(kind, Kind::Close(_)).into());
            let is_outer = depth == 0;
            depth += usize::from(matches!(kind, Kind::Open(_)));
            is_outer
        })
    }

    pub(super) fn find(self, kind: Kind) -> Option<usize> {
        self.outer().find(|&i| self.tokens[i].kind == kind)
    }

    /// The parts between the outer tokens of this kind.
    pub(super) fn split(self, separator: Kind) -> List<Self> {
        let ends = self.outer().filter(|&i| self.tokens[i].kind == separator).chain([self.len()]);
        ends.scan(0, |start, end| Some(self.part(std::mem::replace(start, end + 1)..end))).collect()
    }

    /// If it starts with a bracket that one of these closes: what is inside that, and what follows it.
    pub(super) fn bracket(self, closers: &[u8]) -> Option<(Self, Self)> {
        let Kind::Open(closer) = self.kind(0)? else { return None };
        let end = closers.contains(&closer).then(|| self.outer().nth(1))??;
        (self.tokens[end].kind == Kind::Close(closer)).then(|| (self.part(1..end), self.part(end + 1..)))
    }

    /// What is inside, if the whole phrase is such a bracket.
    pub(super) fn inside(self, closers: &[u8]) -> Option<Self> {
        self.bracket(closers).filter(|(_, rest)| rest.is_empty()).map(|(inside, _)| inside)
    }

    /// The name and the value of an argument such as `modulus=8`. Most have no name.
    pub(super) fn keyword_argument(self) -> (&'a str, Self) {
        if self.has(0, &[Kind::Name, Kind::Equals]) { (self.written(0), self.part(2..)) } else { ("", self) }
    }

    /// A parse error that points at token i.
    pub(super) fn error(self, i: usize, cause: &str) -> Error {
        error_at(
            ErrorKind::Parse,
            self.text,
            self.tokens.get(i).map_or(self.end, |token| token.start as usize),
            cause,
        )
    }
}
