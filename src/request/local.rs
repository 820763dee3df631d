//! The field and the polynomial of a p-adic question.

use std::marker::PhantomData;

use super::answer::{Owned, value};
use super::arguments::{KNOWN_PRECISION, MODULUS};
use super::fields::{self, Field, Input};
use super::inputs::{missing_modulus, of_kind};
use super::questions::Either;
use super::{Format, Request};
use crate::api::Show;
use crate::error::{Result, fail};
use crate::{LocalField, LocalPoly, RationalPoly};

fn is_local_handle(input: &Input) -> bool {
    matches!(input, Input::Handle(own) if own.content::<LocalPoly>().is_some() || own.content::<LocalField>().is_some())
}

impl Request<'_> {
    /// Whether the modulus, or the end of the polynomial's text, is a name such as Qp(5), or a handle is p-adic.
    pub(super) fn names_a_padic_field(&self) -> bool {
        let is_named = |input: &Input| matches!(input, Input::Text(text) if LocalField::is_named_in(text));
        self.inputs.iter().any(|(_, input)| is_named(input) || is_local_handle(input))
    }

    /// The field of the modulus, unless that leaves the digits to the default and the polynomial's text names them.
    fn field(&self, field: &Field, poly: &Input) -> Result<LocalField> {
        let stated = || match poly {
            Input::Text(text) => {
                LocalField::stated_in(self, text).map_err(|error| error.within(|| field.noun.into()))
            }
            Input::Handle(f) => Ok(f.content().map(LocalPoly::field).cloned()),
            _ => Ok(None),
        };
        let given = match fields::find(&self.inputs, MODULUS.field.name) {
            Some(Input::Text(modulus)) => self
                .session
                .field_for_line(self, modulus)
                .map_err(|error| error.within(|| MODULUS.field.noun.into()))?,
            Some(Input::Handle(handle)) => match handle.content::<LocalField>() {
                Some(given) => given.clone(),
                None => LocalField::of_ring(of_kind(&MODULUS.field, *handle)?)?,
            },
            _ => return stated()?.ok_or_else(missing_modulus),
        };
        let is_named = given.default_digits().is_some()
            && matches!(poly, Input::Text(text) if LocalField::is_named_in(text));
        Ok(is_named.then(stated).transpose()?.flatten().filter(|own| own.is_same(&given)).unwrap_or(given))
    }

    pub(super) fn local_poly(&self, field: &Field, input: &Input) -> Result<LocalPoly> {
        let over = self.field(field, input)?;
        let read = self.run(|budget| match input {
            Input::Handle(f) => match f.content::<LocalPoly>() {
                Some(f) => f.clone().over(&over),
                None => LocalPoly::from_rational(self, &over, of_kind::<RationalPoly>(field, *f)?),
            },
            Input::Text(text) => self.reader.borrow_mut().local(&over, text, budget),
            list => self.reader.borrow_mut().local_coefficients(&over, &list.texts(), budget),
        });
        self.pass_warnings_on();
        let mut f = read.map_err(|error| error.within(|| field.noun.into()))?;
        if matches!(input, Input::Text(_))
            && f.degree() == Some(0)
            && f.input().tail.is_none()
            && !f.input().lift.is_scalar()
        {
            let cause = "has no letter but the field's generator, so it is a constant; write the variable as";
            fail!(Parse, "{} {cause} {}", field.noun, crate::text::quoted(f.variable()));
        }
        if let Some(digits) = fields::find(&self.inputs, KNOWN_PRECISION.field.name).and_then(Input::number) {
            f = f.known_to(self, fields::saturated(digits))?;
        }
        // Where only O-terms tell the field, all that they can give is wanted.
        let most = f.input().known.iter().flatten().max().and_then(|&n| usize::try_from(n).ok());
        let is_untold = matches!(input, Input::Text(text) if !LocalField::is_named_in(text));
        if let Some(most) =
            most.filter(|_| is_untold && fields::find(&self.inputs, MODULUS.field.name).is_none())
        {
            f = f.over(&over.with_precision(self, most.max(1))?)?;
        }
        let is_rational = f.is_exact() && over.is_plain();
        self.show_reading(
            field.noun,
            &f,
            f.degree(),
            f.variable(),
            (!is_rational).then_some(("over", f.field() as &dyn Show)),
        );
        _ = self.local.set((
            f.field().clone(),
            is_rational && !self.inputs.iter().any(|(_, input)| is_local_handle(input)),
        ));
        Ok(f)
    }

    /// A host that gave an exact polynomial over Q and the modulus p^k gets rational coefficients back.
    pub(super) fn either<A: Owned, B: Owned>(&self, general: B, rational: fn(B) -> A) -> Either<A, B> {
        let is_rational = matches!((self.format, self.local.get()), (Format::Tree, Some((_, true))));
        Either(if is_rational { value(rational(general)) } else { value(general) }, PhantomData)
    }
}
