//! Hensel's steps in words. A line is written once, with its formulas marked, and then set as plain text or as LaTeX.

use crate::factor::roots::steps::{Fate, Step, Steps};
use crate::ring::Element;
use crate::runtime::{List, Text, list, text};

/// It stands before and after each formula. No name can hold it.
const MARK: char = '`';

/// How a ring writes its elements, and the powers of its uniformizer.
pub struct Notation<'a> {
    pub element: &'a dyn Fn(&Element) -> Text,
    pub power: &'a dyn Fn(usize) -> Text,
    pub precision: usize,
}

/// Each with its indentation.
pub type Lines = List<(usize, Text)>;

pub fn lines(steps: &Steps, notation: &Notation) -> Lines {
    let Notation { element, power, precision } = notation;
    let (pi, whole) = (power(1), power(*precision));
    let count = match steps.residue_roots {
        None => "every residue is a root".into(),
        Some(0) => "there is no root".into(),
        Some(1) => "there is 1 root".into(),
        Some(n) => text!("there are {n} roots"),
    };
    let mut lines = list![(0, text!("Modulo `{pi}` {count}."))];
    for Step { depth, root, fate } in &steps.steps {
        let (r, j) = (element(&root.centre), root.digits);
        let (own, next) = (power(j), || power(j + 1));
        let words = match fate {
            Fate::Solves if j == *precision => "it is a root".into(),
            Fate::Solves => text!("everything in this class is a root modulo `{whole}`"),
            Fate::Lifts([value, slope, t]) => text!(
                "`f({r}) ≡ {} mod {}` and `f'({r}) ≡ {} mod {pi}`, so its one lift has the next digit `{}`",
                element(value),
                next(),
                element(slope),
                element(t)
            ),
            Fate::Converges(limit) => {
                text!("it goes on in the same way, to the root `{} mod {whole}`", element(limit))
            }
            Fate::Branches => {
                text!(
                    "`f'({r}) ≡ 0 mod {pi}` and `f({r}) ≡ 0 mod {}`, so it branches, and every next digit gives a root",
                    next()
                )
            }
            Fate::Dies(value) => {
                text!("`f'({r}) ≡ 0 mod {pi}` but `f({r}) ≡ {} mod {}`, so it dies", element(value), next())
            }
        };
        lines.push((depth + 1, text!("`{r} mod {own}`: {words}.")));
    }
    lines.extend(steps.is_abridged.then(|| (1, "The other roots are not followed here.".into())));
    lines
}

pub fn plain(lines: &Lines) -> Text {
    Text::join(
        lines
            .iter()
            .map(|(depth, line)| text!("{}{}", "  ".repeat(*depth), Text::join(line.split(MARK), ""))),
        "\n",
    )
}

/// A paragraph for each line. It needs no package.
pub fn latex(lines: &Lines) -> Text {
    let set = |(depth, line): &(usize, Text)| {
        let pieces = line
            .split(MARK)
            .enumerate()
            .map(|(i, piece)| if i % 2 == 1 { formula(piece) } else { piece.into() });
        text!("\\noindent\\hspace*{{{depth}em}}{}\\par", Text::join(pieces, ""))
    };
    Text::join(lines.iter().map(set), "\n")
}

/// The printer puts only digits after a caret, and spaces around the word mod. A name stays text, whatever is in it.
fn formula(written: &str) -> Text {
    let (mut out, mut rest) = (Text::from("$"), written);
    while let Some(c) = rest.chars().next() {
        let run = |is_part: fn(char) -> bool, from: usize| {
            rest[from..].find(|c| !is_part(c)).map_or(rest.len(), |end| from + end)
        };
        let (end, set) = match c {
            ' ' if rest.starts_with(" mod ") => (5, " \\bmod ".into()),
            '^' => {
                let end = run(|c| c.is_ascii_digit(), 1);
                (end, text!("^{{{}}}", &rest[1..end]))
            }
            '*' => (1, " \\cdot ".into()),
            '≡' => (c.len_utf8(), "\\equiv".into()),
            _ if c.is_ascii_digit() || " +-=()',".contains(c) => (1, rest[..1].into()),
            _ => {
                let end = run(|c| !" +-=()',*^".contains(c), c.len_utf8());
                let name = rest[..end].chars().map(|c| match c {
                    '_' | '$' | '{' | '}' | '%' | '&' | '#' => text!("\\{c}"),
                    '\\' => "\\backslash ".into(),
                    _ => text!("{c}"),
                });
                let name = Text::join(name, "");
                (end, if end == 1 { name } else { text!("\\mathit{{{name}}}") })
            }
        };
        out.push_str(&set);
        rest = &rest[end..];
    }
    out.push_str("$");
    out
}
