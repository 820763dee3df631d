//! JSON in and out, in memory that the call can be refused.
//!
//! Values are kept as written, so that no digit of a number is lost. `serde_json` itself allocates
//! only for the nesting, which is limited, and for the escapes of a string, which it is given in pieces.

use serde_core::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::Addition;
use super::answer::{Answer, Audience, View};
use super::fields::Scalar;
use crate::api::Show;
use crate::error::{Error, Result, fail};
use crate::runtime::{self, List, Text, text};
use crate::{Context, Poly, limits};

/// The bytes of a string that are unescaped at once.
const PIECE: usize = 256;

/// Collects the entries of an array, or the keys and values of an object in turn.
struct Parts;

impl<'a> Visitor<'a> for Parts {
    type Value = List<&'a RawValue>;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut entries: A) -> std::result::Result<Self::Value, A::Error> {
        std::iter::from_fn(|| entries.next_element().transpose()).inspect(|_| runtime::tick(16)).collect()
    }

    fn visit_map<A: MapAccess<'a>>(self, mut fields: A) -> std::result::Result<Self::Value, A::Error> {
        let mut parts = List::with_capacity(16);
        while let Some((key, value)) = fields.next_entry()? {
            runtime::tick(32);
            parts.extend([key, value]);
        }
        Ok(parts)
    }
}

/// The greatest number of brackets that are open at once, outside strings.
fn depth(line: &str) -> usize {
    let (mut open, mut most, mut in_string, mut is_escaped) = (0usize, 0, false, false);
    for byte in line.bytes() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => (open, most) = (open + 1, most.max(open + 1)),
            b']' | b'}' if !in_string => open = open.saturating_sub(1),
            _ => {}
        }
    }
    most
}

fn check_depth(line: &str) -> Result<()> {
    if memchr::memchr2_iter(b'[', b'{', line.as_bytes()).nth(limits::NESTING).is_some()
        && depth(line) > limits::NESTING
    {
        fail!(TooLarge, "brackets are nested deeper than the limit of {}", limits::NESTING);
    }
    Ok(())
}

/// The entries of a line that is an array.
pub fn array(line: &str) -> Result<List<&RawValue>> {
    check_depth(line)?;
    match serde_json::from_str(line) {
        Ok(array) => Ok(entries(array)),
        Err(error) => fail!(Request, "the line is not one JSON object, or an array of them: {error}"),
    }
}

/// The keys of an object with their values, in order.
pub(super) fn object(line: &str) -> Result<List<(Scalar<'_>, &RawValue)>> {
    check_depth(line)?;
    if !line.starts_with('{') {
        fail!(Request, "the line is not one JSON object: it does not start with {{");
    }
    let mut reader = serde_json::Deserializer::from_str(line);
    match reader.deserialize_map(Parts).and_then(|parts| reader.end().map(|()| parts)) {
        Ok(parts) => Ok(parts.chunks_exact(2).filter_map(|pair| Some((scalar(pair[0])?, pair[1]))).collect()),
        Err(error) => fail!(Request, "the line is not one JSON object: {error}"),
    }
}

/// The entries of an array.
pub fn entries(array: &RawValue) -> List<&RawValue> {
    serde_json::Deserializer::from_str(array.get()).deserialize_seq(Parts).expect("it has been read once")
}

/// The content of a string, or a number as it was written.
pub(super) fn scalar(value: &RawValue) -> Option<Scalar<'_>> {
    let written = value.get();
    match written.as_bytes()[0] {
        // In 1e+30 the e must not be read as a generator. Without the sign, the parser refuses it as inexact.
        b'-' | b'0'..=b'9' if written.contains(['e', 'E']) => {
            Some(Scalar::Owned(Text::join(written.split(['+', '-']), "")))
        }
        b'-' | b'0'..=b'9' => Some(Scalar::Borrowed(without_zero_fraction(written))),
        b'"' => unescaped(&written[1..written.len() - 1]),
        _ => None,
    }
}

/// `4` for `4.0`. With more digits than a float holds, it may have been rounded, and is left to be refused.
pub fn without_zero_fraction(number: &str) -> &str {
    const EXACT_DIGITS: usize = 15;
    let is_whole = |(whole, fraction): &(&str, &str)| {
        whole.len() <= EXACT_DIGITS && fraction.bytes().all(|digit| digit == b'0')
    };
    number.split_once('.').filter(is_whole).map_or(number, |(whole, _)| whole)
}

fn unescaped(mut rest: &str) -> Option<Scalar<'_>> {
    if memchr::memchr(b'\\', rest.as_bytes()).is_none() {
        return Some(Scalar::Borrowed(rest));
    }
    let mut text = Text::with_capacity(rest.len());
    while !rest.is_empty() {
        runtime::tick(PIECE);
        // A piece that is cut inside an escape or a pair of surrogates does not parse, and these take 12 bytes at most.
        let parse = |len: usize| {
            Some((len, serde_json::from_str::<String>(&format!("\"{}\"", rest.get(..len)?)).ok()?))
        };
        let (len, piece) = (PIECE..=PIECE + 12).map(|len| len.min(rest.len())).find_map(parse)?;
        text.push_str(&piece);
        rest = &rest[len..];
    }
    Some(Scalar::Owned(text))
}

/// Writes an answer as JSON.
struct Writer<'a> {
    out: Text,
    ctx: &'a Context,
    /// A simple root is both a class and a member, and writing it can take as long as finding it.
    long_elements: List<(Poly, Text)>,
}

impl Writer<'_> {
    /// Only the characters that JSON forbids are escaped.
    fn string(&mut self, text: &str) {
        // With no branch, this test compiles to vector instructions.
        if text.bytes().fold(true, |is_plain, b| is_plain & (b >= b' ') & (b != b'"') & (b != b'\\')) {
            return self.plain(text);
        }
        self.out.push('"');
        for piece in text.split_inclusive(|c: char| c < ' ' || c == '"' || c == '\\') {
            runtime::tick(piece.len());
            match piece.chars().next_back().filter(|&c| c < ' ' || c == '"' || c == '\\') {
                None => self.out.push_str(piece),
                Some(last) => {
                    let escape = serde_json::Value::from(last.to_string()).to_string();
                    self.out.push_str(&piece[..piece.len() - 1]);
                    self.out.push_str(&escape[1..escape.len() - 1]);
                }
            }
        }
        self.out.push('"');
    }

    /// Most of what is written needs no escapes, and looking for them would take a sixth of the time of some answers.
    fn plain(&mut self, text: &str) {
        debug_assert!(!text.contains(|c: char| c < ' ' || c == '"' || c == '\\'));
        self.out.push('"');
        self.out.push_str(text);
        self.out.push('"');
    }

    fn element(&mut self, c: &Poly) {
        let known = self.long_elements.iter().find(|(own, _)| own == c).map(|(_, text)| text.clone());
        let text = known.clone().unwrap_or_else(|| c.show());
        self.plain(&text);
        if known.is_none() && c.words().len() > 2 && self.long_elements.len() < super::sets::FEW {
            self.long_elements.push((c.clone(), text));
        }
    }

    /// Before an entry or a field.
    fn comma(&mut self) {
        if !matches!(self.out.as_bytes().last(), Some(b'[' | b'{')) {
            self.out.push(',');
        }
    }

    fn field(&mut self, name: &str, value: &dyn Answer) -> Result<()> {
        self.comma();
        self.plain(name);
        self.out.push(':');
        self.value(value)
    }

    /// An addition takes the place of the record's own field of that name.
    fn fields(&mut self, answer: &dyn Answer, additions: &[Addition]) -> Result<()> {
        let (ctx, View::Record(record)) = (self.ctx, answer.view()) else { unreachable!("it is a record") };
        for (place, field) in record.fields_for(Audience::Batch) {
            match additions.iter().find(|addition| addition.name == field.name) {
                Some(addition) => self.field(field.name, &*addition.value)?,
                None => answer.lend(ctx, place, &mut |part| self.field(field.name, part))?,
            }
        }
        let mut others = additions
            .iter()
            .filter(|new| record.fields_for(Audience::Batch).all(|(_, own)| own.name != new.name));
        others.try_for_each(|addition| self.field(addition.name, &*addition.value))
    }

    fn value(&mut self, answer: &dyn Answer) -> Result<()> {
        runtime::tick(16);
        match answer.view() {
            View::Flag(flag) => self.out.push_str(if flag { "true" } else { "false" }),
            View::Size(n) => self.out.push_str(itoa::Buffer::new().format(n)),
            View::Signed(n) => self.out.push_str(itoa::Buffer::new().format(n)),
            View::Poly(f) => {
                self.out.push('"');
                f.printer().append(&mut self.out, f.dense());
                self.out.push('"');
            }
            View::Plain => self.plain(&answer.text()),
            View::Element(c) => self.element(c),
            View::Text(text) => self.string(text),
            View::List(len) => {
                self.out.push('[');
                for i in 0..len {
                    self.comma();
                    answer.lend(self.ctx, i, &mut |entry| self.value(entry))?;
                }
                self.out.push(']');
            }
            view => {
                self.out.push('{');
                let View::Component(ring, answer) = view else {
                    return self.fields(answer, &[]).map(|()| self.out.push('}'));
                };
                self.field("modulus", ring)?;
                self.fields(answer, &[])?;
                self.out.push('}');
            }
        }
        Ok(())
    }
}

/// An object that starts with the `id`.
fn line(ctx: &Context, id: Option<&RawValue>, write: impl FnOnce(&mut Writer) -> Result<()>) -> Result<Text> {
    let mut writer = Writer { out: Text::with_capacity(1000), ctx, long_elements: List::new() };
    writer.out.push('{');
    id.into_iter().flat_map(|id| ["\"id\":", id.get()]).for_each(|part| writer.out.push_str(part));
    write(&mut writer)?;
    writer.out.push('}');
    Ok(writer.out)
}

/// The fields of a record, or else the answer under its label.
pub(super) fn answer_line(
    ctx: &Context,
    id: Option<&RawValue>,
    label: &str,
    answer: &dyn Answer,
    additions: &[Addition],
) -> Result<Text> {
    line(ctx, id, |writer| {
        if label.is_empty() {
            return writer.fields(answer, additions);
        }
        writer.field(label, answer)?;
        additions.iter().try_for_each(|addition| writer.field(addition.name, &*addition.value))
    })
}

pub fn failure_line(id: Option<&RawValue>, error: &Error) -> Result<Text> {
    line(&Context::new(), id, |writer| {
        writer.comma();
        writer.out.push_str("\"error\":{");
        writer.field("code", &Text::from(error.kind().code()))?;
        writer.field("message", &text!("{error}")).map(|()| writer.out.push('}'))
    })
}
