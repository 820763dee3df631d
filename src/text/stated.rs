//! The ring that an expression states for itself.

use super::algebras::Integers;
use super::program::{Op, Program, Step};
use super::{Factored, Statement};
use crate::arith::Natural;
use crate::error::{ErrorKind, Result};
use crate::runtime::List;

pub struct StatedRing<'a> {
    pub size: Factored,
    pub is_field: bool,
    pub relation: Option<Program<'a>>,
}

impl Program<'_> {
    /// Each operand that is a modulus, or the n of an O(n), with the step that takes it.
    pub(super) fn moduli(&self) -> impl Iterator<Item = (Step, &[Step])> {
        self.steps.iter().enumerate().flat_map(|(end, &step)| {
            let count = match step.op {
                Op::Modulo(count) => count,
                Op::Precision => 1,
                _ => 0,
            };
            (0..count).scan(&self.steps[..end], move |before, _| {
                let operand = Self::last_operand(before);
                *before = &before[..before.len() - operand.len()];
                Some((step, operand))
            })
        })
    }

    /// Whether it has a modulus or an O-term.
    pub fn has_modulus(&self) -> bool {
        self.steps.iter().any(|step| matches!(step.op, Op::Modulo(_) | Op::Precision))
    }

    /// Whether two operands are the same without being worked out.
    fn is_written_alike(&self, a: &[Step], b: &[Step]) -> bool {
        let written = |step: &Step| (step.op, step.token.text(self.text));
        a.iter().map(written).eq(b.iter().map(written))
    }
}

impl<'a> Statement<'a> {
    /// From each `mod n` and `Mod(a, n)`, which must agree. Without those it is the least of the `O(n)`.
    pub fn stated_ring(&self) -> Result<Option<StatedRing<'a>>> {
        if let Some((_, size)) = &self.field {
            return Ok(Some(StatedRing { size: size.clone().into(), is_field: true, relation: None }));
        }
        let program = &self.program;
        let (relations, mut sizes): (List<_>, List<_>) =
            program.moduli().partition(|(_, steps)| Program::has_letter(steps));
        sizes.sort_stably_by(|a, b| (a.0.op == Op::Precision).cmp(&(b.0.op == Op::Precision)));
        let Some(&(first, mut least)) = sizes.first() else { return Ok(None) };
        let mut integers = Integers::new("the modulus");
        for &(step, steps) in &sizes {
            if program.is_written_alike(least, steps) {
                continue;
            }
            let [old, new] =
                [least, steps].map(|steps| integers.value(program, steps).map(|n| n.into_magnitude()));
            let (old, new) = (old?, new?);
            let divides = |a: &Natural, b: &Natural| !a.is_zero() && (b % a).is_zero();
            if first.op == Op::Precision && divides(&new, &old) {
                least = steps;
            } else if !(old == new || step.op == Op::Precision && divides(&old, &new)) {
                let cause = match [first.op == Op::Precision, step.op == Op::Precision] {
                    [true, true] => {
                        "this O-term disagrees with an earlier one; they must be powers of one prime"
                    }
                    _ => "this modulus disagrees with an earlier one",
                };
                return Err(program.error(ErrorKind::Domain, step.token, cause));
            }
        }
        let relation = relations.iter().find(|(step, _)| step.op != Op::Precision);
        Ok(Some(StatedRing {
            size: program.part(least).factored("the modulus")?,
            is_field: false,
            relation: relation.map(|(_, steps)| program.part(steps)),
        }))
    }
}
