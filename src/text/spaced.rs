//! The lists that NTL and FLINT print, with spaces and no commas.

use super::lexer::Kind;
use super::program::{Op, Program, Step};
use super::{Letters, Phrase};
use crate::error::Result;
use crate::runtime::{self, List};

/// NTL's `[7 0 1]` and `[[1 1] [] [1]]`, or FLINT's `3  7 0 1` and `3 8  7 0 1`. `None` for any other text.
pub fn read<'a>(phrase: Phrase<'a>, letters: Letters) -> Result<Option<Program<'a>>> {
    let is_list_token = |kind| {
        matches!(kind, Kind::Number | Kind::Minus | Kind::Slash | Kind::Open(b']') | Kind::Close(b']'))
    };
    if phrase.len() < 2 || !phrase.tokens.iter().all(|token| is_list_token(token.kind)) {
        return Ok(None);
    }
    match phrase.inside(b"]") {
        Some(inside) if inside.kind(0) == Some(Kind::Open(b']')) => nested(phrase, inside, letters),
        Some(inside) => {
            Ok(entries(inside).filter(|entries| entries.len() > 1).map(|entries| list(phrase, &entries)))
        }
        None => entries(phrase).map_or(Ok(None), |entries| counted(phrase, &entries)),
    }
}

/// The numbers such as `-3` or `1/2` between the spaces, if there is nothing else.
fn entries(phrase: Phrase) -> Option<List<Phrase>> {
    let mut start = 0;
    let entry = |tokens: &[_]| {
        runtime::tick(16);
        start += tokens.len();
        let entry = phrase.part(start - tokens.len()..start);
        let sign = usize::from(entry.kind(0) == Some(Kind::Minus));
        let kinds = [Kind::Number, Kind::Slash, Kind::Number];
        (matches!(entry.len() - sign, 1 | 3) && entry.has(sign, &kinds[..entry.len() - sign]))
            .then_some(entry)
    };
    phrase.tokens.chunk_by(|a, b| a.end == b.start).map(entry).collect()
}

fn push(program: &mut Program, op: Op, phrase: Phrase) {
    program.steps.push(Step { op, token: phrase.tokens[0] });
}

fn push_entry(program: &mut Program, entry: Phrase) {
    let numbers = entry.tokens.iter().filter(|token| token.kind == Kind::Number);
    program.steps.extend(numbers.map(|&token| Step { op: Op::Number, token }));
    if entry.len() > 2 {
        push(program, Op::Divide, entry);
    }
    if entry.kind(0) == Some(Kind::Minus) {
        push(program, Op::Negate, entry);
    }
}

fn list<'a>(whole: Phrase<'a>, entries: &[Phrase]) -> Program<'a> {
    let mut program = Program::empty(whole.text);
    entries.iter().for_each(|&entry| push_entry(&mut program, entry));
    push(&mut program, Op::List(entries.len() as u32), whole);
    program
}

/// Over an extension, NTL prints each coefficient as a polynomial in the generator.
fn nested<'a>(whole: Phrase<'a>, mut rest: Phrase, letters: Letters) -> Result<Option<Program<'a>>> {
    let (mut program, mut count) = (Program::empty(whole.text), 0);
    while !rest.is_empty() {
        let Some((entries, after)) =
            rest.bracket(b"]").and_then(|(inside, after)| Some((entries(inside)?, after)))
        else {
            return Ok(None);
        };
        entries.iter().for_each(|&entry| push_entry(&mut program, entry));
        match entries.len() as u32 {
            0 => push(&mut program, Op::List(0), rest),
            1 => {}
            _ if letters.generator.is_some_and(|z| z.inner.is_some()) => {
                return Err(
                    rest.error(0, "the ring has two generators, and this list does not say which it is in")
                );
            }
            len => {
                push(&mut program, Op::Generator(0), rest);
                push(&mut program, Op::Coefficients { len, is_descending: false }, rest);
            }
        }
        (rest, count) = (after, count + 1);
    }
    push(&mut program, Op::List(count), whole);
    Ok(Some(program))
}

/// FLINT starts with the length and perhaps the modulus, and then leaves two spaces.
fn counted<'a>(whole: Phrase<'a>, entries: &[Phrase]) -> Result<Option<Program<'a>>> {
    let length = whole.written(0).parse().ok().filter(|&length| length > 0);
    let Some((heading, coefficients)) =
        length.and_then(|length| entries.split_at_checked(entries.len().checked_sub(length)?))
    else {
        return Ok(None);
    };
    let gap =
        |last: &Phrase| &whole.text[last.tokens[0].end as usize..coefficients[0].tokens[0].start as usize];
    if heading.len() > 2
        || heading.iter().any(|entry| entry.len() > 1)
        || heading.last().map(gap) != Some("  ")
    {
        return Ok(None);
    }
    if entries[1..].iter().all(|entry| entry.kind(0) == Some(Kind::Minus)) {
        let cause = "this could be FLINT's list after its length, or a difference; write [a, b, c], or use single spaces";
        return Err(whole.error(0, cause));
    }
    let mut program = list(whole, coefficients);
    if let [_, modulus] = *heading {
        push_entry(&mut program, modulus);
        push(&mut program, Op::Modulo(1), modulus);
    }
    Ok(Some(program))
}
