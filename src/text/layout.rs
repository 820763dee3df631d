//! Formulas that are drawn over several lines, as SymPy, Maple and Maxima print them for a terminal.
//!
//! Read line after line, the exponent of x² would be a term, and the bar of a fraction a row of minus signs.

use crate::runtime;

/// The place of the first line that only makes sense together with the line below it.
pub fn find_drawn_line(text: &str) -> Option<usize> {
    let mut start = 0;
    for end in memchr::memchr_iter(b'\n', text.as_bytes()) {
        let (line, below) = (&text[start..end], text[end + 1..].lines().next().unwrap_or(""));
        runtime::tick(line.len() + below.len());
        let is_a_bar = start > 0 && line.contains('-') && line.chars().all(|c| c == '-' || c.is_whitespace());
        if is_a_bar && !below.trim().is_empty() || holds_an_exponent(line, below) {
            return Some(start);
        }
        start = end + 1;
    }
    None
}

/// Whether the line is one number, over a gap that follows a letter or a bracket.
fn holds_an_exponent(line: &str, below: &str) -> bool {
    let (number, column) = (line.trim(), line.len() - line.trim_start_matches(' ').len());
    let mut beneath = below.chars().skip(column.saturating_sub(1));
    column > 0
        && !number.is_empty()
        && number.bytes().all(|b| b.is_ascii_digit())
        && beneath.next().is_some_and(|c| c.is_alphanumeric() || ")⎠".contains(c))
        && beneath.take(number.len()).all(char::is_whitespace)
}
