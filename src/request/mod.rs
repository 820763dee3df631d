//! Questions by name: on the command line, in a batch line, or from a host.
//!
//! | what | file |
//! | --- | --- |
//! | each question, described once | `questions.rs`, with its `arguments.rs` and the `records.rs` of its answer |
//! | what those on ideals, slots and periods add | `codes.rs` |
//! | from what was given to typed arguments | `fields.rs`, then `inputs.rs`, or over a local field `local.rs` |
//! | an answer as a tree, and any set | `answer.rs`, `sets.rs` |
//! | the arguments as they were read, for the calculator page | `reading.rs` |
//! | JSON | `json.rs`, `batch.rs`; the table itself in `describe.rs` |
//!
//! What is public here serves the command alone, and is no part of the Rust interface.

#![allow(clippy::missing_errors_doc, missing_docs)]

pub(crate) mod answer;
mod arguments;
pub mod batch;
mod codes;
mod describe;
mod fields;
mod inputs;
mod json;
mod local;
mod questions;
#[cfg(target_family = "wasm")]
mod reading;
pub(crate) mod records;
pub(crate) mod sets;

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::sync::{Arc, Mutex};

pub use answer::Audience;
use answer::{Answer, AnyAnswer};
pub use arguments::{MEMBERS, SETTINGS};
pub use describe::describe;
use fields::Input;
pub(crate) use fields::Source;
pub use fields::{Field, Kind};
pub use questions::QUESTIONS;
use serde_json::value::RawValue;

use crate::api::Reader;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::{self, List, Text, text};
use crate::{Context, LocalField, Ring};

pub struct Question {
    /// The subcommand, and the `op` of a batch line.
    pub name: &'static str,
    pub help: &'static str,
    arguments: &'static [Field],
    shape: fn() -> String,
    /// How a member is read, if the answer is a set.
    member: Option<Kind>,
    /// The batch field of an answer that is no record.
    label: &'static str,
    /// A flag, and the question that is asked instead if it is set.
    variants: &'static [(Field, &'static str)],
    /// The question that is asked instead if the ring has a p-adic name, or nothing.
    padic_twin: &'static str,
    pub example: Example,
    answer: fn(&Request) -> Result<AnyAnswer>,
}

/// For these arguments, the part of the answer at this path has this text.
pub struct Example {
    pub arguments: &'static [(&'static str, &'static str)],
    pub path: &'static [&'static str],
    pub text: &'static str,
}

#[derive(Clone, Copy)]
enum Format<'a> {
    /// With whom to tell how the input was read.
    People(&'a dyn Fn(&str)),
    /// With the `id` to echo.
    Json(Option<&'a RawValue>),
    /// A host walks the answer itself.
    Tree,
}

/// A field that an option adds to the answer, with its lines for people.
struct Addition {
    name: &'static str,
    value: AnyAnswer,
    lines: Text,
    /// Whether those lines come after the members of a set.
    is_last: bool,
}

/// One question while it is answered. As a [`Context`], it has the request's own settings.
pub(crate) struct Request<'a> {
    /// The caller's context.
    session: &'a Context,
    ctx: Context,
    format: Format<'a>,
    /// Each field as it was given, and then as it was read.
    inputs: List<(&'static Field, Input<'a>)>,
    arguments: RefCell<List<(&'static str, Box<dyn Any>)>>,
    candidate: Cell<Option<sets::Candidate>>,
    verdict: Cell<Option<bool>>,
    ring: OnceCell<Ring>,
    /// The field of a p-adic question, and whether a host is answered with rational coefficients.
    local: OnceCell<(LocalField, bool)>,
    reader: RefCell<Reader>,
    /// So many of the reader's warnings have been passed on.
    warnings_told: Cell<usize>,
    has_shown_reading: Cell<bool>,
    /// What people are told in place of the answer's own text.
    report: Cell<Option<Text>>,
    additions: RefCell<List<Addition>>,
}

impl std::ops::Deref for Request<'_> {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.ctx
    }
}

impl Question {
    pub fn named(name: &str) -> Option<&'static Self> {
        QUESTIONS.iter().find(|question| question.name == name)
    }

    /// Each field that it takes, once.
    pub fn fields(&self) -> impl Iterator<Item = &'static Field> + use<> {
        let (own, members) = (self.arguments, if self.member.is_some() { MEMBERS } else { &[] });
        let settings = SETTINGS.iter().filter(move |field| own.iter().all(|other| other.name != field.name));
        own.iter().chain(self.variants.iter().map(|(flag, _)| flag)).chain(members).chain(settings)
    }

    /// The answer in JSON, given the text of each option that is present. With `remark` it is for people
    /// instead: that is told how the input was read, and the context gets the warnings.
    pub fn ask(
        &self,
        ctx: &Context,
        options: &[(&str, String)],
        remark: Option<&dyn Fn(&str)>,
    ) -> Result<String> {
        let sources: Vec<_> = options.iter().map(|(name, text)| (*name, Source::Text(text))).collect();
        Ok(self.respond(ctx, &sources, remark.map_or(Format::Json(None), Format::People))?.into_string())
    }

    pub(crate) fn ask_as_host(ctx: &Context, name: &str, sources: &[(&str, Source)]) -> Result<AnyAnswer> {
        Self::as_host(ctx, name, sources, Self::answer)
    }

    /// Runs a task on the request of a host, which may name only what the question takes.
    pub(crate) fn as_host(
        ctx: &Context,
        name: &str,
        sources: &[(&str, Source)],
        task: fn(&Self, &Request) -> Result<AnyAnswer>,
    ) -> Result<AnyAnswer> {
        let Some(question) = Self::named(name) else {
            fail!(Request, "there is no question {}", crate::text::quoted(name))
        };
        let is_taken =
            |name: &str| question.fields().any(|own| own.name == name && own.audience != Audience::Batch);
        if let Some((other, _)) = sources.iter().find(|(name, _)| !is_taken(name)) {
            fail!(Request, "{name} has no argument {}", crate::text::quoted(other));
        }
        ctx.run(|_| {
            let request = question.request(ctx, sources, Format::Tree)?;
            let twin = |error| question.twin_after(&request, error);
            task(question, &request).or_else(|error| Self::as_host(ctx, twin(error)?.name, sources, task))
        })
    }

    /// A malformed field is reported before any work is done.
    fn request<'a>(
        &self,
        session: &'a Context,
        sources: &[(&str, Source<'a>)],
        format: Format<'a>,
    ) -> Result<Request<'a>> {
        let is_offered = |field: &&Field| field.audience != Audience::Hosts || matches!(format, Format::Tree);
        let read = |field: &'static Field| Some(field.read(sources).transpose()?.map(|input| (field, input)));
        let inputs = session
            .run(|_| self.fields().filter(is_offered).filter_map(read).collect::<Result<List<_>>>())?;
        let number = |name| fields::find(&inputs, name).and_then(Input::number);
        let memory_limit = number("memory_limit").filter(|&bytes| bytes > 0).map(fields::saturated);
        let ctx = session.for_line(number("seed"), number("budget"), memory_limit);
        let (arguments, candidate, ring, local, reader, warnings_told, has_shown_reading, report, additions) =
            Default::default();
        Ok(Request {
            session,
            ctx,
            format,
            inputs,
            arguments,
            candidate,
            verdict: Cell::default(),
            ring,
            local,
            reader,
            warnings_told,
            has_shown_reading,
            report,
            additions,
        })
    }

    fn answer(&self, request: &Request) -> Result<AnyAnswer> {
        request.read_arguments(self.member)?;
        (self.answer)(request)
    }

    fn respond(&self, session: &Context, sources: &[(&str, Source)], format: Format) -> Result<Text> {
        let mut request = self.request(session, sources, format)?;
        let is_set =
            |flag: &Field| matches!(fields::find(&request.inputs, flag.name), Some(Input::Flag(true)));
        if let Some((flag, instead)) = self.variants.iter().find(|(flag, _)| is_set(flag)) {
            let others: Vec<_> = sources.iter().filter(|(name, _)| *name != flag.name).copied().collect();
            return Self::named(instead).expect("it is in the table").respond(session, &others, format);
        }
        let warnings = Arc::<Mutex<Vec<String>>>::default();
        if let Format::Json(_) = format {
            let warnings = warnings.clone();
            request.ctx.set_warning_handler(move |warning| {
                _ = warnings.lock().map(|mut all| all.push(warning.into()))
            });
        }
        request.run(|_| {
            if let Err(error) = request.read_arguments(self.member) {
                return self.twin_after(&request, error)?.respond(session, sources, format);
            }
            self.warn_of_ignored(&request, sources)?;
            let (answer, label) = match (self.answer)(&request) {
                Ok(answer) => (answer, self.label),
                Err(error) => (request.verdict_alone(error)?, "contains"),
            };
            answer.as_set().map_or(Ok(()), |set| request.add_members(set))?;
            request.add_verdict();
            runtime::phase("printing");
            let ring = request.ring.get().map(|ring| request.reader.borrow().ring(ring).clone());
            let field = request.local.get().map(|(field, _)| field);
            let ring = ring.or_else(|| field?.chosen().cloned());
            if let Some(parts) = ring.as_ref().map(Ring::known_parts).filter(|parts| parts.len() > 1) {
                let line = text!("\nthe modulus has the coprime parts {}", Text::join(&parts, ", "));
                request.add_last("modulus_parts", answer::value(parts), line);
            }
            let Format::Json(id) = format else { return Ok(request.for_people(&*answer, ring.as_ref())) };
            if let Some(digits) = field.and_then(LocalField::default_digits) {
                request.add_last("digits", answer::value(digits), Text::default());
            }
            if let Some((relation, _)) = ring.as_ref().and_then(Ring::chosen_relation) {
                request.add_last("relation", answer::value(relation.clone()), Text::default());
            }
            let warnings: List<_> =
                warnings.lock().iter().flat_map(|all| all.iter()).map(|w| Text::from(&**w)).collect();
            if !warnings.is_empty() {
                request.add_last("warnings", answer::value(warnings), Text::default());
            }
            json::answer_line(&request, id, label, &*answer, &request.additions.borrow())
        })
    }

    /// The question to ask after this error, if it came from a p-adic name in place of a finite ring.
    fn twin_after(&self, request: &Request, error: Error) -> Result<&'static Self> {
        Self::named(self.padic_twin)
            .filter(|_| {
                matches!(error.kind(), ErrorKind::Modulus | ErrorKind::Request)
                    && request.names_a_padic_field()
            })
            .ok_or(error)
    }

    /// A field that no question has is the caller's own.
    fn warn_of_ignored(&self, request: &Request, sources: &[(&str, Source)]) -> Result<()> {
        for (name, _) in sources.iter().filter(|(name, _)| self.fields().all(|own| own.name != *name)) {
            let known = QUESTIONS
                .iter()
                .flat_map(Self::fields)
                .find(|field| field.name == *name && field.audience != Audience::Hosts);
            let Some(field) = known else { continue };
            match (Field { is_required: false, ..*field }).read(sources) {
                Ok(None | Some(Input::Flag(false))) => {}
                Err(error) if MEMBERS.iter().any(|own| own.name == field.name) => return Err(error),
                _ => request.warn(&format!("\"{name}\" has no effect on {}", self.name)),
            }
        }
        Ok(())
    }
}

impl Request<'_> {
    fn is_for_people(&self) -> bool {
        matches!(self.format, Format::People(_))
    }

    fn is_for_a_host(&self) -> bool {
        matches!(self.format, Format::Tree)
    }

    /// Says something to people only, apart from the answer.
    fn remark(&self, line: impl FnOnce() -> Text) {
        if let Format::People(tell) = self.format {
            tell(&line());
        }
    }

    /// Gives people this in place of the answer's own text.
    fn say(&self, report: impl FnOnce() -> Text) {
        self.report.set(self.is_for_people().then(report));
    }

    fn add(&self, name: &'static str, value: AnyAnswer, lines: impl FnOnce(&dyn Answer) -> Text) {
        let lines = if self.is_for_people() { lines(&*value) } else { Text::default() };
        self.additions.borrow_mut().push(Addition { name, value, lines, is_last: false });
    }

    fn add_last(&self, name: &'static str, value: AnyAnswer, lines: Text) {
        self.additions.borrow_mut().push(Addition { name, value, lines, is_last: true });
    }

    fn for_people(&self, answer: &dyn Answer, ring: Option<&Ring>) -> Text {
        let (mut out, mut additions) =
            (self.report.take().unwrap_or_else(|| answer.text()), self.additions.take());
        additions.sort_stably_by(|a, b| a.is_last.cmp(&b.is_last));
        additions.iter().for_each(|addition| out.push_str(&addition.lines));
        ring.and_then(Ring::choice_text).iter().for_each(|line| out.push_str(&text!("\n{line}")));
        out
    }
}

/// The batch answer for a failure.
pub fn failure(error: &Error) -> String {
    batch::failure(None, error).into_string()
}
