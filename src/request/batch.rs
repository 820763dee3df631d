//! One line of JSON in, one line out.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::value::RawValue;

use super::fields::{Scalar, Source};
use super::{Format, QUESTIONS, json};
use crate::Context;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::{
    List, Text, {self},
};

/// Answers one line of the batch protocol, as `factorpk batch` does. A failure is an answer too, and
/// an array of requests gets an array of answers. Each request has the whole time limit, but they share the
/// memory limit, and once one is cancelled so are the rest.
///
/// The context gives the settings that the line leaves out, and keeps the line's ring for the next.
///
/// ```
/// let line = r#"{"op": "irreducible", "poly": "x^2 + 3", "modulus": 9}"#;
/// assert_eq!(factorpk::batch(&factorpk::Context::new(), line), r#"{"irreducible":true}"#);
/// ```
pub fn batch(ctx: &Context, line: &str) -> String {
    answer(ctx, line).into_string()
}

pub(crate) fn answer(ctx: &Context, line: &str) -> Text {
    let line = line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if line.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', ']'])) {
        answer_array(ctx, line).unwrap_or_else(|error| failure(None, &error))
    } else {
        answer_one(ctx, line, &mut false)
    }
}

/// Each request is a call of its own, within what the answers before it have left of the memory limit.
fn answer_array(ctx: &Context, line: &str) -> Result<Text> {
    let (mut out, mut is_cancelled) = (runtime::unsupervised(|| Text::from("["))?, false);
    for (i, request) in runtime::unsupervised(|| json::array(line))??.iter().enumerate() {
        // A growing text may have twice the room that it uses.
        let reduced = ctx.with_memory_in_use(2 * out.len());
        let answer = answer_one(reduced.as_ref().unwrap_or(ctx), request.get(), &mut is_cancelled);
        runtime::unsupervised(|| [if i > 0 { "," } else { "" }, &answer].map(|part| out.push_str(part)))?;
    }
    runtime::unsupervised(|| out.push(']')).map(|()| out)
}

/// Once a request has been cancelled, the later ones are not started.
fn answer_one(ctx: &Context, line: &str, is_cancelled: &mut bool) -> Text {
    let mut id = None;
    let outcome = catch_unwind(AssertUnwindSafe(|| respond(ctx, line, &mut id, *is_cancelled)));
    outcome.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))).unwrap_or_else(|error| {
        *is_cancelled |= error.kind() == ErrorKind::Cancelled;
        failure(id, &error)
    })
}

fn respond<'a>(
    ctx: &Context,
    line: &'a str,
    id: &mut Option<&'a RawValue>,
    is_cancelled: bool,
) -> Result<Text> {
    // The id is found even if the call is to be cancelled, so that the answer can be matched.
    let (fields, op) = runtime::unsupervised(|| {
        let fields = json::object(line)?;
        let op = find(&fields, "op").map(json::scalar);
        Ok((fields, op))
    })??;
    *id = find(&fields, "id");
    if is_cancelled {
        fail!(Cancelled, "an earlier request of the array was cancelled");
    }
    let Some(op) = op else { fail!(Request, "the field \"op\" is missing") };
    let Some(question) =
        QUESTIONS.iter().find(|question| op.as_deref().is_some_and(|op| is_spelled(question.name, op)))
    else {
        let names: Vec<_> = QUESTIONS.iter().map(|question| question.name).collect();
        fail!(Request, "unknown \"op\"; it must be one of {}", names.join(", "));
    };
    question.respond(ctx, &runtime::catching(|| Ok(sources(&fields)))?, Format::Json(*id))
}

/// The fields that count, each under the name that a question knows it by.
fn sources<'a>(fields: &'a [(Scalar, &'a RawValue)]) -> List<(&'a str, Source<'a>)> {
    let loose = ["poly", "modulus"].into_iter().filter_map(|name| Some((name, find(fields, name)?)));
    let others = fields.iter().map(|(key, value)| (&**key, *value));
    let all = others.filter(|(key, _)| !matches!(*key, "op" | "id" | "poly" | "modulus")).chain(loose);
    all.filter(|(_, value)| value.get() != "null").map(|(name, value)| (name, Source::Json(value))).collect()
}

/// Whether this is the name, up to case, spaces around it, and the sign between its words.
fn is_spelled(name: &str, written: &str) -> bool {
    let plain = |byte: u8| if byte == b'-' || byte == b' ' { b'_' } else { byte.to_ascii_lowercase() };
    written.trim().bytes().map(plain).eq(name.bytes())
}

/// The last field of this name. Other fields are the caller's own, so only those that a request needs may be spelled loosely.
fn find<'a>(fields: &[(Scalar, &'a RawValue)], name: &str) -> Option<&'a RawValue> {
    let loosely =
        || fields.iter().rfind(|(key, _)| matches!(name, "op" | "poly" | "modulus") && is_spelled(name, key));
    fields.iter().rfind(|(key, _)| &**key == name).or_else(loosely).map(|(_, value)| *value)
}

pub(super) fn failure(id: Option<&RawValue>, error: &Error) -> Text {
    // There may be no memory to echo a huge id.
    let line = runtime::unsupervised(|| json::failure_line(id, error)).and_then(|line| line);
    line.or_else(|_| json::failure_line(None, error)).expect("texts are always written")
}
