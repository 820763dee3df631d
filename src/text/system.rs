//! Several congruences in one text.

use super::lexer::Kind;
use super::{Letters, Phrase, Statement, Tokens, split_off_ring};
use crate::error::Result;
use crate::runtime::List;

/// The texts of two or more congruences, or `None` for any other text.
///
/// Semicolons and "and" always part them. Commas also make lists and name relations, so they do only between equations.
pub fn congruences(text: &str) -> Result<Option<List<&str>>> {
    let has_equation = || text.contains(['=', '≡']) || text.contains("equiv");
    if !(text.contains(';') || text.contains("and") || text.contains(',') && has_equation()) {
        return Ok(None);
    }
    let Ok(tokens) = Tokens::of(text) else { return Ok(None) };
    let parts: List<_> =
        tokens.phrase().split(Kind::Semicolon).into_iter().flat_map(at_and).flat_map(at_commas).collect();
    if parts.len() < 2 {
        return Ok(None);
    }
    let written = |part: &Phrase| {
        let (Some(first), Some(last)) = (part.tokens.first(), part.tokens.last()) else {
            return Err(part.error(0, "a congruence is missing here"));
        };
        // Alone, y = x + 1 gives a polynomial a name. Here it would be an equation in two unknowns.
        let statement = Statement::parse(split_off_ring(*part).0, Letters::NONE);
        if part.find(Kind::Equals).is_some() && statement.is_ok_and(|own| !own.is_bare) {
            return Err(part.error(0, "this is a second variable; a system has one unknown"));
        }
        Ok(&text[first.start as usize..last.end as usize])
    };
    parts.iter().map(written).collect::<Result<_>>().map(Some)
}

/// "and" can also be a variable, so it must stand between two things. A comma before it goes with it.
fn at_and(phrase: Phrase) -> List<Phrase> {
    let is_the_word = |&i: &usize| {
        phrase.written(i).trim_end_matches([' ', '}']) == "and"
            && matches!(
                phrase.kind(i.wrapping_sub(1)),
                Some(Kind::Number | Kind::Name | Kind::Close(_) | Kind::Comma)
            )
            && i + 1 < phrase.len()
    };
    let (mut parts, mut start) = (List::new(), 0);
    for word in phrase.outer().filter(is_the_word) {
        parts.push(
            phrase.part(start..(word - usize::from(phrase.kind(word - 1) == Some(Kind::Comma))).max(start)),
        );
        start = word + 1;
    }
    parts.push(phrase.part(start..));
    parts
}

fn at_commas(phrase: Phrase) -> List<Phrase> {
    let parts = phrase.split(Kind::Comma);
    if parts.iter().all(|part| part.find(Kind::Equals).is_some()) { parts } else { List::from_iter([phrase]) }
}
