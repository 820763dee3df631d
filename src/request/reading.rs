//! The arguments of a question as they were read, for a host that shows them.

use std::any::Any;

use super::answer::{AnyAnswer, value};
use super::{Question, Request};
use crate::api::{Equation, Show};
use crate::error::Result;
use crate::runtime::{List, Text, list, text};
use crate::{LocalPoly, Poly, RationalPoly};

/// Several for a list or a system, and none for a number or a flag.
fn texts(argument: &dyn Any) -> List<Text> {
    let all = |polys: &[Poly]| polys.iter().map(Show::show).collect();
    match argument.downcast_ref() {
        Some(Equation::Dense(f)) => list![f.show()],
        Some(Equation::System(polys)) => all(polys),
        Some(Equation::Binomial(set)) => {
            let [a, b] = set.coefficients();
            list![text!("{a}*{}^{} + {b}", a.variable(), set.exponent())]
        }
        None => (argument.downcast_ref().map(Poly::show).into_iter())
            .chain(argument.downcast_ref().map(LocalPoly::show))
            .chain(argument.downcast_ref().map(RationalPoly::show))
            .chain(argument.downcast_ref::<List<Poly>>().map_or(List::new(), |polys| all(polys)))
            .collect(),
    }
}

impl Question {
    /// Names and texts in turn. The last name is `ring` or `field`.
    pub(crate) fn reading(&self, request: &Request) -> Result<AnyAnswer> {
        request.read_arguments(self.member)?;
        let mut found = List::<Text>::new();
        for (name, argument) in request.arguments.borrow().iter() {
            found.extend(texts(&**argument).into_iter().flat_map(|text| [(*name).into(), text]));
        }
        found.extend(match request.local.get() {
            Some((field, _)) => ["field".into(), field.show()],
            None => ["ring".into(), request.ring()?.show()],
        });
        Ok(value(found))
    }
}
