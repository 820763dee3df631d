//! Reading and printing. `docs/input.md` has the grammar.
//!
//! | step | files |
//! | --- | --- |
//! | text to tokens | `layout.rs`, `lexer.rs`, `phrase.rs` |
//! | tokens to a postfix program | `statement.rs`, `parser.rs`, `names.rs`, `spaced.rs`; for a ring, `rings.rs` |
//! | a program to a value | `program.rs` gives each step its meaning, in one of the `algebras/` |
//! | what else a program tells | `stated.rs`, `doubts.rs` |
//! | several congruences in one text | `system.rs` |
//!
//! `expanded.rs` is a short cut past all of these. Nothing here recurses on the nesting of a text, and a
//! program's size is checked before it is run.

mod algebras;
pub mod doubts;
pub mod expanded;
pub mod hensel_steps;
mod layout;
mod lexer;
mod names;
mod parser;
mod phrase;
pub mod polygon;
mod print;
mod program;
mod rings;
mod spaced;
mod stated;
mod statement;
mod system;
pub mod tree;

pub use algebras::{Binomial, Bound, Factored, Generator};
pub use lexer::typeset;
pub use names::Letters;
pub use phrase::{Phrase, Tokens};
pub use print::Printer;
pub use program::Program;
pub use rings::{Base, Relation, RingName};
pub use statement::{Statement, split_off_ring};
pub use system::congruences;

use crate::arith::Integer;
use crate::error::{Error, ErrorKind, Result};

/// The value of an integer expression. An error calls it `what`.
pub fn integer(text: &str, what: &'static str) -> Result<Integer> {
    Program::parse(Tokens::of(text)?.phrase(), Letters::NONE)?.integer(what)
}

/// An error that points at byte `place` of the text.
fn error_at(kind: ErrorKind, text: &str, place: usize, cause: &str) -> Error {
    let (before, after) = text.split_at(place);
    let line_start = before.rfind('\n').map_or(0, |i| i + 1);
    let column = before[line_start..].chars().count() + 1;
    let line =
        if line_start > 0 { format!("line {}, ", before.matches('\n').count() + 1) } else { String::new() };
    let excerpt = after.lines().next().unwrap_or("");
    let near = if after.trim().is_empty() { "the end".to_owned() } else { quoted(excerpt) };
    Error::new(kind, format!("{cause} ({line}column {column}, at {near})"))
}

/// The start of a user's text, in quotes, with control characters escaped.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(24).collect();
    format!("\"{}{}\"", start.escape_debug(), if start.len() < text.len() { "..." } else { "" })
}

/// At most so many characters of a text, and then dots.
pub fn cut_short(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.into(), |(cut, _)| format!("{}...", &text[..cut]))
}

/// Whether this can be printed as a variable and read back.
pub fn is_name(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(lexer::starts_name)
        && chars.all(lexer::continues_name)
        && !lexer::is_keyword(name)
        && name.len() <= crate::limits::NAME_BYTES
}
