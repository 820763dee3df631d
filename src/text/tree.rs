//! The tree of keys and polygons behind a p-adic factorization: as text, and as a picture.

use super::{Printer, polygon};
use crate::factor::montes::{Branch, Outcome, Record, Value};
use crate::padic::{Completion, SquarefreePart};
use crate::poly::newton_polygon::lower_hull;
use crate::poly::{DensePoly, ExactPoly};
use crate::ring::ChainRing;
use crate::runtime::{List, Text, text};

/// Polynomials are cut off at so many characters, and nodes are indented at most so deep.
const SHOWN: usize = 90;
const DEEPEST: usize = 12;

/// Lines of text, and perhaps the polygon that follows the first.
struct Paragraph<'a> {
    depth: usize,
    lines: List<Text>,
    node: Option<&'a Record>,
}

pub struct Outline<'a>(List<Paragraph<'a>>);

fn abridged(text: Text) -> Text {
    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => text!("{}...", &text[..cut]),
        None => text,
    }
}

fn describe(branch: &Branch, first: usize) -> Text {
    let outcome = match branch.outcome {
        Outcome::Factor { degree, ramification: e } => {
            text!("a factor of degree {degree}, e = {e}, f = {}", degree / e)
        }
        Outcome::Node(Some(number)) => text!("node {}", first + number),
        Outcome::Node(None) => "a node that is not shown".into(),
    };
    let Some(slope) = branch.slope else { return text!("a side of length 1: {outcome}") };
    let power = if branch.multiplicity > 1 {
        text!(" to the power {}", branch.multiplicity)
    } else {
        Text::default()
    };
    text!("slope -{slope}, residual factor of degree {}{power}: {outcome}", branch.psi_degree)
}

impl<'a> Outline<'a> {
    pub fn new(field: &Completion, uniformizer: &str, parts: &'a [SquarefreePart], printer: Printer) -> Self {
        let key_text = |key: &DensePoly, ring: &ChainRing| match field.global.base {
            None => printer.exact(&ExactPoly::balanced_lift(ring, key)),
            Some(_) => printer.global(&field.lift(key, ring)),
        };
        let residue_field = field.ring.residue_field();
        let residue_text = |phi: &DensePoly| printer.global(&field.lift(phi, &residue_field));
        let (mut paragraphs, mut first) = (List::new(), 1);
        for part in parts {
            let (simple, repeated) = part.forest.residues();
            let subject = match (part.reversed, part.multiplicity) {
                (None, 1) => Text::from("The integral roots"),
                (None, m) => text!("The integral roots of multiplicity {m}"),
                (Some(_), 1) => Text::from("The reciprocals of the roots that are not integral"),
                (Some(_), m) => {
                    text!("The reciprocals of the roots of multiplicity {m} that are not integral")
                }
            };
            let mut lines = List::from_iter([text!("{subject}, modulo {}:", abridged(uniformizer.into()))]);
            for phi in simple {
                lines.push(text!(
                    "  {}: a factor of degree {1}, e = 1, f = {1}",
                    abridged(residue_text(phi)),
                    phi.degree()
                ));
            }
            let mut nodes = List::new();
            for ((phi, e), tree) in repeated.iter().zip(&part.forest.trees) {
                let base = residue_text(phi);
                let power =
                    if base.contains([' ', '^']) { text!("({base})^{e}") } else { text!("{base}^{e}") };
                lines.push(text!("  {}: node {first}", abridged(power)));
                for (number, record) in (first..).zip(&tree.records) {
                    let key = abridged(key_text(&record.key, &tree.ring));
                    let branches = record.branches.iter().map(|branch| describe(branch, first));
                    let lines = [text!("Node {number}, key {key}")].into_iter().chain(branches).collect();
                    nodes.push(Paragraph {
                        depth: (record.depth + 1).min(DEEPEST),
                        lines,
                        node: Some(record),
                    });
                }
                first += tree.records.len();
            }
            paragraphs.extend((lines.len() > 1).then_some(Paragraph { depth: 0, lines, node: None }));
            paragraphs.extend(nodes);
        }
        if paragraphs.is_empty() {
            paragraphs.push(Paragraph {
                depth: 0,
                lines: List::from_iter(["It is a constant.".into()]),
                node: None,
            });
        }
        Self(paragraphs)
    }

    pub fn text(&self) -> Text {
        let mut out = List::new();
        for Paragraph { depth, lines, node } in &self.0 {
            let drawing = node.map(|node| polygon::draw(&node.points, node.ramification)).unwrap_or_default();
            let all =
                [&*lines[0]].into_iter().chain(drawing.lines()).chain(lines[1..].iter().map(|line| &**line));
            out.extend(all.map(|line| text!("{:1$}{line}", "", 2 * depth)));
        }
        Text::join(out, "\n")
    }

    /// Each node is its polygon with the text beside it, and a line joins it to the node above it in the tree.
    pub fn svg(&self) -> Text {
        const LINE: usize = 18;
        const INDENT: usize = 20;
        let (mut body, mut top, mut width, mut parents) = (Text::default(), LINE / 2, 0, [0; DEEPEST + 1]);
        for Paragraph { depth, lines, node } in &self.0 {
            let left = INDENT * depth + 4;
            let text_left = left + node.map_or(0, |_| FRAME.0 + 70);
            if let Some(node) = node {
                let (x, y) = (left - INDENT / 2, top + FRAME.1 / 2);
                body.push_display(&format_args!(
                    r#"<path d="M{x} {}V{y}H{left}" fill="none" stroke="gray"/>"#,
                    parents[depth - 1]
                ));
                body.push_display(&format_args!(
                    r#"<g transform="translate({left} {top})">{}</g>"#,
                    picture(node)
                ));
            }
            for (i, line) in lines.iter().enumerate() {
                let escaped = line.replace('&', "&amp;").replace('<', "&lt;");
                body.push_display(&format_args!(
                    r#"<text x="{text_left}" y="{}" xml:space="preserve">{escaped}</text>"#,
                    top + LINE * (i + 1)
                ));
                width = width.max(text_left + 8 * line.chars().count());
            }
            top += (LINE * lines.len()).max(node.map_or(0, |_| FRAME.1 + LINE)) + LINE / 2;
            parents[*depth] = top;
        }
        text!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{top}" font-family="monospace" font-size="13"><rect width="100%" height="100%" fill="white"/>{body}</svg>"#
        )
    }
}

/// The width and the height of a polygon's picture.
const FRAME: (usize, usize) = (150, 90);

fn picture(node: &Record) -> Text {
    let hull = lower_hull(&node.points);
    let ((_, top), (right, bottom)) = (hull[0], hull[hull.len() - 1]);
    let place = |&(i, value): &(usize, usize)| {
        (50 + i * FRAME.0 / right, 5 + (top - value) * (FRAME.1 - 10) / (top - bottom))
    };
    let corners = Text::join(hull.iter().map(place).map(|(x, y)| text!("{x},{y}")), " ");
    let visible = node.points.iter().filter(|(_, value)| *value <= top).map(place);
    let dots = Text::join(visible.map(|(x, y)| text!(r#"<circle cx="{x}" cy="{y}" r="2.5"/>"#)), "");
    let [high, low] = [top, bottom].map(|value| Value::new(value as i64, node.ramification as i64));
    let (end, floor) = (50 + FRAME.0, FRAME.1);
    text!(
        r#"<path d="M50 0V{floor}H{end}" fill="none" stroke="gray"/><polyline points="{corners}" fill="none" stroke="steelblue" stroke-width="2"/>{dots}<g text-anchor="end" font-size="11"><text x="45" y="9">{high}</text><text x="45" y="{floor}">{low}</text><text x="{end}" y="{}">{right}</text></g>"#,
        floor + 12
    )
}
