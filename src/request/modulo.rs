//! The questions modulo a polynomial, and the fields of their answers.

use serde::Serialize;

use super::Request;
use super::fields::{Field, Kind, POLY};
use super::json::Plain;
use crate::api::Show;
use crate::error::{Result, fail};
use crate::runtime::{List, Text, text};
use crate::{Poly, Role, Splitting, limits};

pub const MODULO: Field = Field::required("modulo", "modulo", Kind::Poly, "The polynomial to reduce by")
    .called("the polynomial to reduce by");
pub const INVERSE_MODULO: Field =
    Field { is_required: false, help: "The polynomial to reduce by [default: none]", ..MODULO };
pub const OTHER: Field =
    Field::required("other", "other", Kind::Poly, "The second polynomial").called("the other polynomial");
pub const EXPONENT: Field = Field::required("exponent", "exponent", Kind::Index, "The exponent");
pub const POINT: Field =
    Field::required("point", "at", Kind::Poly, "The constant to evaluate at").called("the point");
pub const ELEMENT: Field =
    Field::required("element", "element", Kind::Poly, "The polynomial to split").called("the element");
pub const RESIDUES: Field =
    Field::required("residues", "residues", Kind::Polys, "One for each component, between semicolons")
        .called("the residues");
pub const ORDER: Field =
    Field { flag: None, ..Field::required("m", "", Kind::Number, "The order of the roots of unity") };

/// A splitting is named by one of these three.
pub const SPLIT_POLY: Field = Field { is_required: false, ..POLY };
pub const FACTORS: Field = Field::optional(
    "factors",
    "factors",
    Kind::Polys,
    "In place of the polynomial: coprime factors, between semicolons",
)
.called("the factors");
pub const SLOTS: Field =
    Field::optional("m", "m", Kind::Number, "In place of the polynomial: the slots of Phi_m");

/// An answer whose fields are each one polynomial.
fn polys(request: &Request, fields: &[(&'static str, &Poly)]) -> Result<Text> {
    let for_people = || match fields {
        [(_, only)] => only.show(),
        _ => Text::join(fields.iter().map(|(name, g)| text!("{}: {g}", name.replace('_', " "))), "\n"),
    };
    request.reply(|| Ok(Fields(fields.iter().map(|(name, g)| (*name, Plain::of(*g))).collect())), for_people)
}

struct Fields(List<(&'static str, Plain)>);

impl Serialize for Fields {
    fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// The polynomial or element that the question is about, and a second one.
fn pair(request: &Request, field: &Field, role: Role) -> Result<(Poly, Poly)> {
    // A subject settles the letters, so it is read first.
    let subject = (role == Role::Subject).then(|| request.poly(field, role)).transpose()?;
    let f = request.poly(&POLY, Role::Value)?;
    Ok((f, subject.map_or_else(|| request.poly(field, role), Ok)?))
}

pub fn inverse(request: &Request) -> Result<Text> {
    let inverse = if request.get(&MODULO).is_some() {
        let (a, f) = pair(request, &MODULO, Role::Subject)?;
        a.inverse_mod(&request.ctx, &f)?
    } else {
        request.poly(&POLY, Role::Value)?.inverse(&request.ctx)?
    };
    polys(request, &[("inverse", &inverse)])
}

pub fn bezout(request: &Request) -> Result<Text> {
    let (f, g) = pair(request, &OTHER, Role::Divisor)?;
    let found = f.bezout(&request.ctx, &g)?;
    let [u, v] = found.cofactors();
    polys(
        request,
        &[
            ("resultant", found.resultant()),
            ("reduced_resultant", found.reduced_resultant()),
            ("u", u),
            ("v", v),
        ],
    )
}

pub fn gcd(request: &Request) -> Result<Text> {
    #[derive(Serialize)]
    struct Answer {
        generators: List<Plain>,
        #[serde(skip_serializing_if = "Option::is_none")]
        gcd: Option<Plain>,
        #[serde(skip_serializing_if = "Option::is_none")]
        contains: Option<bool>,
    }
    let (f, g) = pair(request, &OTHER, Role::Divisor)?;
    let (member, found) = (request.member(Role::Value)?, f.gcd(&request.ctx, &g)?);
    let contains = member.map(|h| found.contains(&request.ctx, &h)).transpose()?;
    let verdict = contains.map_or("", |contains| if contains { "\ncontains: yes" } else { "\ncontains: no" });
    request.reply(
        || {
            Ok(Answer {
                generators: plain(found.generators()),
                gcd: found.principal().map(Plain::of),
                contains,
            })
        },
        || text!("{found}{verdict}"),
    )
}

pub fn divide(request: &Request) -> Result<Text> {
    let (f, g) = pair(request, &OTHER, Role::Divisor)?;
    let (quotient, remainder) = f.div_rem(&request.ctx, &g)?;
    polys(request, &[("quotient", &quotient), ("remainder", &remainder)])
}

pub fn power(request: &Request) -> Result<Text> {
    let ((a, f), exponent) =
        (pair(request, &MODULO, Role::Subject)?, request.index(&EXPONENT).expect("it is required"));
    limits::check_bits("the exponent", exponent.bits().into())?;
    polys(request, &[("power", &a.power_modulo(exponent, &f)?)])
}

pub fn evaluate(request: &Request) -> Result<Text> {
    let (f, point) = pair(request, &POINT, Role::Element)?;
    polys(request, &[("value", &f.evaluate(&request.ctx, &point)?)])
}

fn plain(polys: &[Poly]) -> List<Plain> {
    polys.iter().map(Plain::of).collect()
}

/// What a splitting is made from. It is read before the other fields, and worked out after them.
enum Product {
    Whole(Poly),
    Factors(List<Poly>),
    Cyclotomic(usize),
}

impl Product {
    fn of(request: &Request) -> Result<Self> {
        request.ring()?;
        match (request.get(&POLY), request.get(&FACTORS), request.number(&SLOTS)) {
            (Some(_), None, None) => request.subject().map(Self::Whole),
            (None, Some(_), None) => request.polys(&FACTORS, Role::Divisor).map(Self::Factors),
            (None, None, Some(m)) => Ok(Self::Cyclotomic(m)),
            _ => fail!(Request, "give exactly one of \"poly\", \"factors\" and \"m\""),
        }
    }

    fn splitting(self, request: &Request) -> Result<Splitting> {
        match self {
            Self::Whole(f) => f.splitting(&request.ctx),
            Self::Factors(factors) => Splitting::from_factors(&request.ctx, &factors),
            Self::Cyclotomic(m) => request.ring()?.slots(&request.ctx, m),
        }
    }
}

pub fn idempotents(request: &Request) -> Result<Text> {
    #[derive(Serialize)]
    struct Answer {
        components: List<Plain>,
        idempotents: List<Plain>,
    }
    let parts = Product::of(request)?.splitting(request)?;
    let (components, words) =
        (parts.components(), parts.components().iter().map(|g| g.words().len() as u128).sum::<u128>());
    limits::check_answer("the idempotents", components.len() as u128 * words)?;
    let all =
        (0..components.len()).map(|i| parts.idempotent(&request.ctx, i)).collect::<Result<List<_>>>()?;
    let for_people = || Text::join(components.iter().zip(&all).map(|(g, e)| text!("mod {g}: {e}")), "\n");
    request.reply(|| Ok(Answer { components: plain(components), idempotents: plain(&all) }), for_people)
}

pub fn split(request: &Request) -> Result<Text> {
    #[derive(Serialize)]
    struct Answer {
        residues: List<Plain>,
    }
    let (product, element) = (Product::of(request)?, request.poly(&ELEMENT, Role::Value)?);
    let residues = product.splitting(request)?.split(&request.ctx, &element)?;
    request.reply(|| Ok(Answer { residues: plain(&residues) }), || Text::join(&residues, "; "))
}

pub fn join(request: &Request) -> Result<Text> {
    let (product, residues) = (Product::of(request)?, request.polys(&RESIDUES, Role::Value)?);
    polys(request, &[("element", &product.splitting(request)?.join(&request.ctx, &residues)?)])
}

pub fn slots(request: &Request) -> Result<Text> {
    #[derive(Serialize)]
    struct Answer<'a> {
        degree: usize,
        exponents: &'a [usize],
        components: List<Plain>,
    }
    let slots = request.ring()?.slots(&request.ctx, request.number(&ORDER).unwrap_or_default())?;
    let (degree, exponents) = (slots.components()[0].dense().degree(), slots.exponents());
    request.reply(|| Ok(Answer { degree, exponents, components: plain(slots.components()) }), || slots.show())
}
