//! JSON in and out through `serde_json`, in memory that the call can be refused.
//!
//! Values are kept as written, so that no digit of a number is lost. `serde_json` itself allocates
//! only for the nesting, which is limited, and for the escapes of a string, which it is given in pieces.

use std::io;

use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::fields::Scalar;
use crate::api::Show;
use crate::error::{Result, fail};
use crate::limits;
use crate::runtime::{
    List, Text, {self},
};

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
pub fn object(line: &str) -> Result<List<(Scalar<'_>, &RawValue)>> {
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
pub fn scalar(value: &RawValue) -> Option<Scalar<'_>> {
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

/// Text that needs no escapes: digits, names and signs.
///
/// That is most of what is written, and looking for escapes in it would take a sixth of the time of
/// some answers. So it goes to the [`Writer`] as bytes.
#[derive(Clone)]
pub struct Plain(pub Text);

impl Plain {
    pub fn of(value: &impl Show) -> Self {
        Self(value.show())
    }
}

impl Serialize for Plain {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        debug_assert!(!self.0.contains(|c: char| c < ' ' || c == '"' || c == '\\'));
        serializer.serialize_bytes(self.0.as_bytes())
    }
}

struct Writer;

impl serde_json::ser::Formatter for Writer {
    fn write_byte_array<W: io::Write + ?Sized>(&mut self, out: &mut W, plain: &[u8]) -> io::Result<()> {
        [b"\"", plain, b"\""].into_iter().try_for_each(|part| out.write_all(part))
    }
}

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

impl<T: Serialize> Serialize for List<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().inspect(|_| runtime::tick(16)))
    }
}

impl io::Write for List<u8> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The fields of `answer`, after the `id`.
pub fn line(id: Option<&RawValue>, answer: &impl Serialize) -> Text {
    #[derive(Serialize)]
    struct Line<'a, A> {
        #[serde(skip_serializing_if = "Option::is_none")]
        id: Option<&'a RawValue>,
        #[serde(flatten)]
        answer: A,
    }
    let mut out = serde_json::Serializer::with_formatter(List::with_capacity(1000), Writer);
    Line { id, answer }
        .serialize(&mut out)
        .expect("an answer is an object, and a list takes all that is written");
    Text::from_utf8(out.into_inner()).expect("JSON is UTF-8")
}
