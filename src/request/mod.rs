//! Questions asked in text, on the command line or in a batch line.
//!
//! [`QUESTIONS`] describes each question once. The command makes its grammar from that table, and
//! [`batch`] its fields. What is public here serves the command alone, and is no part of the Rust
//! interface.

#![allow(clippy::missing_errors_doc, missing_docs)]

mod answers;
pub mod batch;
mod fields;
mod inputs;
mod json;
mod modulo;
mod padic;
mod questions;
mod sets;

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::{Arc, Mutex};

pub use fields::{COMMON_FIELDS, Field, Kind};
use fields::{Source, Value};
pub use questions::QUESTIONS;
use serde::Serialize;
use serde_json::value::RawValue;

use crate::api::Reader;
use crate::arith::Natural;
use crate::error::{Error, Result};
use crate::runtime::{self, List, Text, text};
use crate::{Context, Ring};

pub struct Question {
    /// The subcommand, and the `op` of a batch line.
    pub name: &'static str,
    pub help: &'static str,
    /// Besides the [`COMMON_FIELDS`].
    pub fields: &'static [Field],
    /// Whether the answer is a set, whose members can be listed, drawn and tested.
    gives_a_set: bool,
    answer: fn(&Request) -> Result<Text>,
}

#[derive(Clone, Copy)]
enum Format<'a> {
    /// With whom to tell how the input was read.
    People(&'a dyn Fn(&str)),
    /// With the `id` to echo.
    Json(Option<&'a RawValue>),
}

/// The fields of one question, each of the right kind.
struct Request<'a> {
    /// The caller's context, and the one with this request's own settings.
    session: &'a Context,
    ctx: Context,
    values: List<(&'static str, Value<'a>)>,
    format: Format<'a>,
    /// Once it is read.
    ring: OnceCell<Ring>,
    reader: RefCell<Reader>,
    /// So many of the reader's warnings have been passed on.
    warnings_told: Cell<usize>,
    has_shown_reading: Cell<bool>,
    /// Those for an answer in JSON.
    warnings: Arc<Mutex<Vec<String>>>,
}

impl Question {
    /// The answer in JSON, given the text of each option that is present. With `remark` it is for people
    /// instead: that is told how the input was read, and the context gets the warnings.
    pub fn ask<'a>(
        &self,
        ctx: &Context,
        option: impl Fn(&str) -> Option<&'a str>,
        remark: Option<&dyn Fn(&str)>,
    ) -> Result<String> {
        let format = remark.map_or(Format::Json(None), Format::People);
        Ok(self.respond(ctx, |name| option(name).map(Source::Text), format)?.into_string())
    }

    /// A malformed field is reported before any work is done.
    fn respond<'a>(
        &self,
        session: &Context,
        source: impl Fn(&str) -> Option<Source<'a>>,
        format: Format,
    ) -> Result<Text> {
        let values = session.run(|_| {
            let read = |field: &Field| {
                Some(field.read(source(field.name)).transpose()?.map(|value| (field.name, value)))
            };
            self.fields.iter().chain(COMMON_FIELDS).filter_map(read).collect::<Result<List<_>>>()
        })?;
        let number = |name| fields::find(&values, name).and_then(Value::number);
        let memory_limit = number("memory_limit").filter(|&bytes| bytes > 0).map(saturated);
        let mut ctx = session.for_line(number("seed"), number("budget"), memory_limit);
        let warnings = Arc::<Mutex<Vec<String>>>::default();
        if let Format::Json(_) = format {
            let warnings = warnings.clone();
            ctx.set_warning_handler(move |warning| {
                _ = warnings.lock().map(|mut all| all.push(warning.into()))
            });
        }
        let (ring, reader, warnings_told, has_shown_reading) = Default::default();
        let request = Request {
            session,
            ctx,
            values,
            format,
            ring,
            reader,
            warnings_told,
            has_shown_reading,
            warnings,
        };
        let members = match self.name {
            _ if self.gives_a_set => &[],
            "gcd" => &COMMON_FIELDS[..3],
            _ => &COMMON_FIELDS[..4],
        };
        request.warn_of_ignored(members.iter().filter(|field| request.get(field).is_some()), self.name);
        let is_set = |flag: &&Field| matches!(flag.read(source(flag.name)), Ok(Some(Value::Flag(true))));
        let is_foreign = |flag: &&Field| self.fields.iter().all(|own| own.name != flag.name);
        if let Format::Json(_) = format {
            request.ctx.run(|_| {
                Ok(request
                    .warn_of_ignored(questions::FLAGS.iter().filter(is_foreign).filter(is_set), self.name))
            })?;
        }
        request.ctx.run(|_| (self.answer)(&request))
    }
}

fn saturated(n: u64) -> usize {
    n.try_into().unwrap_or(usize::MAX)
}

impl Request<'_> {
    fn get(&self, field: &Field) -> Option<&Value<'_>> {
        fields::find(&self.values, field.name)
    }

    fn number(&self, field: &Field) -> Option<usize> {
        self.get(field)?.number().map(saturated)
    }

    fn is_set(&self, field: &Field) -> bool {
        matches!(self.get(field), Some(Value::Flag(true)))
    }

    fn text(&self, field: &Field) -> Option<&str> {
        if let Some(Value::Text(text)) = self.get(field) { Some(text) } else { None }
    }

    fn index(&self, field: &Field) -> Option<&Natural> {
        if let Some(Value::Index(n)) = self.get(field) { Some(n) } else { None }
    }

    fn warn_of_ignored<'f>(&self, fields: impl Iterator<Item = &'f Field>, by: &str) {
        fields.for_each(|field| self.ctx.warn(&format!("\"{}\" has no effect on {by}", field.name)));
    }

    /// Says something to people only.
    fn remark(&self, line: impl FnOnce() -> Text) {
        if let Format::People(tell) = self.format {
            tell(&line());
        }
    }

    /// The answer in the form that was asked for.
    fn reply<A: Serialize>(
        &self,
        as_json: impl FnOnce() -> Result<A>,
        for_people: impl FnOnce() -> Text,
    ) -> Result<Text> {
        runtime::phase("printing");
        #[derive(Serialize)]
        struct WithNotes<'a, A> {
            #[serde(flatten)]
            answer: A,
            #[serde(skip_serializing_if = "Option::is_none")]
            relation: Option<&'a Text>,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            warnings: Vec<String>,
        }
        self.finish_reading();
        let reader = self.reader.borrow();
        let ring = self.ring.get().map(|ring| reader.ring(ring));
        let Format::Json(id) = self.format else {
            return Ok(match ring.and_then(Ring::choice_text) {
                Some(line) => text!("{}\n{line}", for_people()),
                None => for_people(),
            });
        };
        let (answer, relation) =
            (as_json()?, ring.and_then(Ring::chosen_relation).map(|(relation, _)| relation));
        let warnings = self.warnings.lock().map(|mut all| std::mem::take(&mut *all)).unwrap_or_default();
        Ok(match (relation, &warnings[..]) {
            (None, []) => json::line(id, &answer),
            _ => json::line(id, &WithNotes { answer, relation, warnings }),
        })
    }
}

/// The batch answer for a failure.
pub fn failure(error: &Error) -> String {
    batch::failure(None, error).into_string()
}
