//! The preparation f = π^μ·P·(a unit of O\[\[x\]\]), where P is monic and ≡ x^λ (Lemma L8).

use std::borrow::Cow;

use super::field::Completion;
use super::global::GlobalPoly;
use super::inexact::relative_precisions;
use super::input::Input;
use super::parts::{Exact, Primitive};
use crate::error::{Result, fail};
use crate::factor::hensel::lift_factor;
use crate::poly::Modulus;

pub struct Preparation {
    pub poly: GlobalPoly,
    /// The digits of π on which all lifts agree, as far as they are wanted.
    pub precision: usize,
    pub mu: usize,
}

pub fn preparation(field: &Completion, f: &Input) -> Result<Preparation> {
    if f.lift.numerator.is_zero() {
        fail!(Domain, "every known term is 0, so they do not fix lambda and mu");
    }
    let primitive = Primitive::of(field, Cow::Borrowed(&f.lift.numerator))?;
    let Some(mu) = primitive.content.checked_sub(field.offset(&f.lift)?) else {
        fail!(Domain, "a coefficient of the series is not integral; multiply it by a power of p");
    };
    let (ring, relative) = (
        field.at_precision(field.ring.precision(), f.degree())?,
        relative_precisions(field, f, primitive.content)?,
    );
    let (series, residue_field) = (primitive.reduced(&ring), ring.residue_field());
    let lambda = residue_field.change_precision(&series, &ring).support().next().expect("it is primitive");
    // The unknown digits, as pairs (i, n) for π^n·x^i.
    let known = f.known.iter().enumerate().filter_map(|(i, n)| Some((i, (*n)?)));
    let errors = || known.clone().chain(f.tail).map(|(i, n)| (i, relative(n)));
    if errors().any(|(i, n)| n < i64::from(i <= lambda)) {
        fail!(
            Domain,
            "the known terms do not fix lambda and mu, since an unknown one may be larger; if the tail has the factor p too, write the series as p*(... + O(x^n))"
        );
    }
    if lambda == 0 {
        return Ok(Preparation { poly: field.global.integer(1u32), precision: ring.precision(), mu });
    }
    let modulus = Modulus::new(&ring, lift_factor(&ring, &series, &residue_field.monomial(lambda)).0);
    let (mut precision, mut power) = (ring.precision(), (0, ring.one()));
    for (i, n) in errors() {
        if (n as usize) < precision {
            power = match i.checked_sub(power.0) {
                Some(step) if step <= lambda => (i, modulus.reduce(&power.1.shifted_up(step))),
                _ => (i, modulus.pow(&ring.monomial(1), &i.into())),
            };
            precision = precision.min(n as usize + ring.valuation(&power.1));
        }
    }
    let low = ring.with_precision(precision);
    Ok(Preparation { poly: field.lift(&low.change_precision(modulus.poly(), &ring), &low), precision, mu })
}
