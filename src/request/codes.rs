//! What the questions on ideals, slots and periods do between their arguments and their Rust methods.

use super::Request;
use super::answer::{Answer, AnyAnswer, Borrower, Element, Typed, View, value};
use super::sets::Candidate;
use crate::api::{Show, Unrank};
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::runtime::{List, Text, text};
use crate::{Context, Ideal, Ideals, Period, Poly, Sequence, Set, Splitting};

/// The most entries of a matrix that a batch answer has.
pub const BATCH_ENTRIES: u128 = 1 << 22;
/// The most rows of a table or a matrix that people are shown.
const SHOWN_ROWS: usize = 100;

/// The first so many coefficients of a polynomial, as a list of elements.
#[derive(Clone)]
pub struct Row(Poly, usize);

impl Row {
    fn entry(&self, index: usize) -> Element {
        Element(self.0.sibling(self.0.dense().coefficient(index).into()))
    }
}

impl Answer for Row {
    fn kind(&self) -> &'static str {
        "list\0"
    }

    fn view(&self) -> View<'_> {
        View::List(self.1)
    }

    fn text(&self) -> Text {
        Text::join((0..self.1).map(|i| self.entry(i).text()), ", ")
    }

    fn owned(&self) -> Option<AnyAnswer> {
        Some(value(self.clone()))
    }

    fn lend(&self, _: &Context, index: usize, to: Borrower) -> Result<()> {
        to(&self.entry(index))
    }
}

impl Typed for Row {
    fn shape() -> String {
        List::<Element>::shape()
    }
}

pub fn matrix(ctx: &Context, ideal: &Ideal) -> Result<List<Row>> {
    Ok(List::from(ideal.matrix(ctx)?)
        .into_iter()
        .map(|row| Row(row, ideal.poly().dense().degree()))
        .collect())
}

pub fn ideals(request: &Request, f: &Poly, is_self_dual: Option<bool>) -> Result<Ideals> {
    let set = f.ideals_or_self_dual(request, is_self_dual == Some(true))?;
    if request.is_for_people() {
        let table = set.by_size()?;
        let lines = table.iter().take(SHOWN_ROWS).map(|(size, count)| text!("\n  {count} of size {size}"));
        let rest = if table.len() > SHOWN_ROWS { "\n  ... (--json gives every size)" } else { "" };
        request.say(|| text!("{set}{}{rest}", Text::join(lines, "")));
    }
    Ok(set)
}

pub fn count_ideals(request: &Request, f: &Poly, is_self_dual: Option<bool>) -> Result<Natural> {
    let set = f.ideals_or_self_dual(request, is_self_dual == Some(true))?;
    request.decide(|member| has_ideal(request, &set, member))?;
    Ok(set.size().clone())
}

pub fn has_ideal(ctx: &Context, set: &Ideals, member: &Candidate) -> Result<bool> {
    let generators = match member {
        Candidate::Poly(g) => std::slice::from_ref(g),
        Candidate::Generators(all) => all,
        Candidate::Product(_) => fail!(Request, "expected an ideal or its generators as the member"),
    };
    set.contains(ctx, &set.model().ideal(ctx, generators)?)
}

/// With all that people are told of it.
pub fn described(request: &Request, ideal: Ideal) -> Result<Ideal> {
    request.decide(
        |member| {
            if let Candidate::Poly(h) = member { ideal.contains(request, h) } else { Ok(false) }
        },
    )?;
    if request.is_for_people() {
        let summands =
            Text::join(ideal.summands().iter().map(|(order, count)| text!("{order}^{count}")), " * ");
        let mut lines = text!("{ideal}\n  size: {}", ideal.number_of_elements());
        lines.push_str(&if summands.is_empty() { summands } else { text!("\n  type: {summands}") });
        lines.push_str(&text!("\n  annihilator: {}", ideal.annihilator(request)?));
        ideal.dual_if_any().iter().for_each(|dual| lines.push_str(&text!("\n  dual: {}", dual.show())));
        if (1..=SHOWN_ROWS.pow(2) as u128).contains(&ideal.matrix_entries()) {
            lines.push_str("\n  matrix:");
            matrix(request, &ideal)?.iter().for_each(|row| lines.push_str(&text!("\n    [{}]", row.text())));
        }
        request.say(|| lines);
    }
    Ok(ideal)
}

pub fn of_two(
    request: &Request,
    f: &Poly,
    [first, second]: [List<Poly>; 2],
    operation: fn(&Ideal, &Context, &Ideal) -> Result<Ideal>,
) -> Result<Ideal> {
    described(request, operation(&f.ideal(request, &first)?, request, &f.ideal(request, &second)?)?)
}

/// The lines of a batch share their plan, while they keep to one m and one ring.
pub fn slots(request: &Request, m: usize, generators: Option<List<Integer>>) -> Result<Splitting> {
    let ring = request.ring()?;
    let plan = if request.is_for_a_host() {
        ring.slots(request, m)
    } else {
        request.session.slots_for_line(request, &ring, m)
    }?;
    generators.map_or(Ok(plan.clone()), |generators| plan.generated_by(&generators))
}

pub fn primes(given: Option<List<Integer>>) -> Result<List<Natural>> {
    let natural = |n: Integer| {
        if n.is_negative() {
            fail!(Domain, "an entry of the primes is negative")
        } else {
            Ok(n.into_magnitude())
        }
    };
    given.into_iter().flatten().map(natural).collect()
}

pub fn period(
    request: &Request,
    f: &Poly,
    element: Option<Poly>,
    initial: Option<List<Poly>>,
    known: Option<List<Integer>>,
) -> Result<Period> {
    let sequence = match (&element, &initial) {
        (Some(_), Some(_)) => fail!(Request, "give at most one of \"element\" and \"initial\""),
        (Some(a), None) => Sequence::PowersOf(a),
        (None, Some(terms)) => Sequence::Recurrence(terms),
        (None, None) => Sequence::PowersOfX,
    };
    f.period_given(request, sequence, primes(known)?)
}
