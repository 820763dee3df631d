//! Families of lifts, put into words.

use super::{DensePoly, Poly, Show};
use crate::enumerate::PrimaryLifts;
use crate::factor::family::{Direction, Form, Size};
use crate::runtime::{List, Text, text};

/// A part of the compact description of [`Lifts`](super::Lifts). Its text is for people, and may change.
#[derive(Clone)]
pub struct Family {
    primary: Poly,
    size: Text,
    description: Text,
}

impl Family {
    /// `f` is over the component of the ring that the primary component belongs to.
    pub(super) fn new(f: &Poly, primary: &PrimaryLifts, index: usize) -> Self {
        let (ring, lower) = (f.ring().chain_ring(), primary.ring());
        let family = primary.describe(index);
        let mut wording = Wording { f, primary, parameters: List::new() };
        let mut description = wording.form(&family.form);
        if let Some(dividend) = &family.dividend {
            description = text!("the quotient of {} by {description}", wording.poly(dividend));
        }
        let hidden = (ring.precision() - lower.precision()) * primary.residue.degree();
        if hidden > 0 {
            description
                .push_str(&text!("; all modulo {} only", f.ring().uniformizer_text(lower.precision())));
        }
        let size = match family.size {
            Some(size) => size_text(f, Size { exponent: size.exponent + hidden, ..size }),
            None => text!("{}", &primary.count * ring.residue_power(hidden)),
        };
        Self {
            primary: f.sibling(ring.change_precision(&primary.residue, &ring.residue_field())),
            size,
            description,
        }
    }

    /// What the members are congruent to modulo p. It is over the prime-power ring that they lie in.
    pub fn block(&self) -> &Poly {
        &self.primary
    }

    /// The number of members, as an integer expression such as `3^200`.
    pub fn size(&self) -> &str {
        &self.size
    }

    /// The members, such as `x + 3 + 9*t1, for t1 mod 3`.
    pub fn description(&self) -> &str {
        &self.description
    }
}

impl Show for Family {
    fn show(&self) -> Text {
        if self.size() == "1" {
            self.description.clone()
        } else {
            text!("{}  ({} in all)", self.description, self.size)
        }
    }
}

fn size_text(f: &Poly, size: Size) -> Text {
    let ring = f.ring().chain_ring();
    let power = |exponent: usize| text!("{}^{exponent}", ring.residue_size());
    match size {
        _ if (size.exponent + size.unit_degree) as u64 * ring.residue_size().bits() <= 40 => {
            text!("{}", size.value(ring))
        }
        Size { exponent, unit_degree: 0 } => power(exponent),
        Size { exponent, unit_degree } => text!("({} - 1)*{}", power(unit_degree), power(exponent)),
    }
}

struct Wording<'a> {
    f: &'a Poly,
    primary: &'a PrimaryLifts,
    /// The range of each parameter so far.
    parameters: List<Text>,
}

impl Wording<'_> {
    fn poly(&self, g: &DensePoly) -> Text {
        self.f.ring().printer(self.f.variable(), self.primary.ring()).poly(g)
    }

    /// " + step*t", with a new parameter t.
    fn term(&mut self, direction: &Direction) -> Text {
        if direction.dimension() == 0 {
            return Text::default();
        }
        let (ring, variable) = (self.f.ring(), self.f.variable());
        let is_free = |letter: &&str| {
            !variable.starts_with(letter) && !ring.generator_names().any(|z| z.starts_with(letter))
        };
        let name = text!(
            "{}{}",
            ["t", "s", "u"].into_iter().find(is_free).unwrap_or("r"),
            self.parameters.len() + 1
        );
        let degree =
            if direction.len > 1 { text!(" of degree < {}", direction.len) } else { Text::default() };
        self.parameters.push(text!("{name} mod {}{degree}", ring.uniformizer_text(direction.digits)));
        text!(" + {}*{name}", ring.printer(variable, self.primary.ring()).factor(&direction.step, false))
    }

    fn ranges(&self) -> Text {
        if self.parameters.is_empty() {
            Text::default()
        } else {
            text!(", for {}", Text::join(&self.parameters, ", "))
        }
    }

    fn form(&mut self, form: &Form) -> Text {
        match form {
            Form::Affine { base, directions } => {
                let terms = Text::join(directions.iter().map(|direction| self.term(direction)), "");
                text!("{}{terms}{}", self.poly(base), self.ranges())
            }
            Form::Congruent { base, direction, coprime_to } => {
                let (term, square) = (self.term(direction), self.f.ring().uniformizer_text(2));
                let condition = coprime_to
                    .as_ref()
                    .map_or(Text::default(), |phi| text!(" and prime to {}", self.poly(phi)));
                text!(
                    "each divisor that is {}{term} mod {square}{}{condition}",
                    self.poly(base),
                    self.ranges()
                )
            }
            Form::All => {
                let residue = self.f.ring().chain_ring().residue_field();
                let printer = self.f.ring().printer(self.f.variable(), &residue);
                text!(
                    "each divisor that is {} mod {}",
                    printer.poly(&self.primary.residue),
                    self.f.ring().uniformizer_text(1)
                )
            }
            Form::Subsets { factors, degree } => {
                let factors: List<_> = factors.iter().map(|g| self.poly(g)).collect();
                text!(
                    "the divisors near a product of degree {degree} of some of [{}]",
                    Text::join(factors, ", ")
                )
            }
        }
    }
}
