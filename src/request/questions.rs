//! The table of questions, and the function that answers each.

use super::answers::{
    CountOnly, DivisorCounts, Extremes, Factored, Families, Irreducible, Multiplicity, RootClasses,
};
use super::fields::{Field, Kind, LIMIT, NTH, POLY, SAMPLE};
use super::json::Plain;
use super::sets::{FEW, Members};
use super::{Question, Request, modulo, padic};
use crate::api::{Show, Unrank};
use crate::error::Result;
use crate::runtime::{List, Text, text};
use crate::{ErrorKind, Poly, Role};

const EXPLAIN: Field = Field::optional(
    "explain",
    "explain",
    Kind::Flag,
    "Show the Newton polygon, the method, and a factor or the reason there is none",
);
const BY_LENGTH: Field =
    Field::optional("by_length", "by-length", Kind::Flag, "Also count the factorizations of each length");
const COUNT_ONLY: Field = Field::optional(
    "count_only",
    "count-only",
    Kind::Flag,
    "Give the count alone, with no table by degree and no members",
);
const FACTOR: Field = Field::required("factor", "of", Kind::Poly, "The factor modulo p").called("the factor");
const ROOT: Field = Field::required("root", "root", Kind::Poly, "The root r").called("the root");

/// A batch line that sets one of these for another question gets a warning.
pub(super) const FLAGS: &[Field] = &[EXPLAIN, BY_LENGTH, COUNT_ONLY, padic::BASIS, padic::PADIC];

pub const QUESTIONS: &[Question] = &[
    Question {
        name: "factor",
        help: "One factorization into irreducibles",
        fields: &[POLY],
        gives_a_set: false,
        answer: factor,
    },
    Question {
        name: "irreducible",
        help: "Whether the polynomial is irreducible",
        fields: &[POLY, EXPLAIN],
        gives_a_set: false,
        answer: irreducible,
    },
    Question {
        name: "lifts",
        help: "The monic divisors that are congruent to a given factor modulo p",
        fields: &[POLY, FACTOR],
        gives_a_set: true,
        answer: lifts,
    },
    Question {
        name: "divisors",
        help: "All monic divisors, counted by degree",
        fields: &[POLY, COUNT_ONLY],
        gives_a_set: true,
        answer: divisors,
    },
    Question {
        name: "roots",
        help: "All roots, as maximal classes",
        fields: &[POLY, padic::PADIC],
        gives_a_set: true,
        answer: roots,
    },
    Question {
        name: "multiplicity",
        help: "The greatest m such that (x - r)^m divides the polynomial",
        fields: &[POLY, ROOT],
        gives_a_set: false,
        answer: multiplicity,
    },
    Question {
        name: "factorizations",
        help: "Every factorization into monic irreducibles, and their lengths",
        fields: &[POLY, BY_LENGTH],
        gives_a_set: true,
        answer: factorizations,
    },
    Question {
        name: "padic",
        help: "The irreducible factors over Q_p, to k digits",
        fields: &[POLY, padic::BASIS, padic::TREE],
        gives_a_set: false,
        answer: padic::factors,
    },
    Question {
        name: "padic_roots",
        help: "The roots in Q_p, to k digits",
        fields: &[POLY],
        gives_a_set: false,
        answer: padic::roots,
    },
    Question {
        name: "zeta",
        help: "The number of roots modulo every power of a prime",
        fields: &[POLY],
        gives_a_set: false,
        answer: padic::zeta,
    },
    Question {
        name: "inverse",
        help: "The inverse in R[x], or modulo another polynomial",
        fields: &[POLY, modulo::INVERSE_MODULO],
        gives_a_set: false,
        answer: modulo::inverse,
    },
    Question {
        name: "bezout",
        help: "The resultant, and the least constant u*f + v*g",
        fields: &[POLY, modulo::OTHER],
        gives_a_set: false,
        answer: modulo::bezout,
    },
    Question {
        name: "gcd",
        help: "The gcd, or the canonical generators of the ideal (f, g)",
        fields: &[POLY, modulo::OTHER],
        gives_a_set: false,
        answer: modulo::gcd,
    },
    Question {
        name: "divide",
        help: "The quotient and the remainder",
        fields: &[POLY, modulo::OTHER],
        gives_a_set: false,
        answer: modulo::divide,
    },
    Question {
        name: "power",
        help: "A power modulo another polynomial",
        fields: &[POLY, modulo::EXPONENT, modulo::MODULO],
        gives_a_set: false,
        answer: modulo::power,
    },
    Question {
        name: "evaluate",
        help: "The value at a constant",
        fields: &[POLY, modulo::POINT],
        gives_a_set: false,
        answer: modulo::evaluate,
    },
    Question {
        name: "idempotents",
        help: "The primary components, and an idempotent for each",
        fields: &[modulo::SPLIT_POLY, modulo::FACTORS, modulo::SLOTS],
        gives_a_set: false,
        answer: modulo::idempotents,
    },
    Question {
        name: "split",
        help: "An element modulo each component",
        fields: &[modulo::SPLIT_POLY, modulo::FACTORS, modulo::SLOTS, modulo::ELEMENT],
        gives_a_set: false,
        answer: modulo::split,
    },
    Question {
        name: "join",
        help: "The element with given residues",
        fields: &[modulo::SPLIT_POLY, modulo::FACTORS, modulo::SLOTS, modulo::RESIDUES],
        gives_a_set: false,
        answer: modulo::join,
    },
    Question {
        name: "slots",
        help: "The factors of a cyclotomic polynomial, in Galois order",
        fields: &[modulo::ORDER],
        gives_a_set: false,
        answer: modulo::slots,
    },
];

fn factor(request: &Request) -> Result<Text> {
    let f = request.subject()?;
    let found = f.factor(&request.ctx)?;
    if found.factors().is_empty() && f.degree() > Some(0) {
        request.remark(|| "the polynomial is a unit, so it has no irreducible factors; \"factorpk inverse\" gives its inverse".into());
    }
    let for_people = || {
        if found.components().is_empty() {
            return found.show();
        }
        let mut lines: List<_> =
            found.components().iter().map(|part| text!("mod {}: {part}", part.unit().ring())).collect();
        lines.extend(found.monic().map(|monic| text!("monic factors: {monic}")));
        lines.insert(if f.is_monic() { lines.len() } else { 0 }, text!("irreducible factors: {found}"));
        Text::join(lines, "\n")
    };
    request.reply(|| Ok(Factored::of(&found)), for_people)
}

fn irreducible(request: &Request) -> Result<Text> {
    let f = request.subject()?;
    if request.is_set(&EXPLAIN) {
        let why = f.explain(&request.ctx)?;
        return request.reply(|| Ok(Irreducible::explained(&why)), || why.show());
    }
    let irreducible = f.is_irreducible(&request.ctx)?;
    request.reply(
        || Ok(Irreducible { irreducible, factor: None, explanation: None }),
        || if irreducible { "irreducible" } else { "not irreducible" }.into(),
    )
}

fn lifts(request: &Request) -> Result<Text> {
    let f = request.subject()?;
    let (g, member) = (request.poly(&FACTOR, Role::Divisor)?, request.member(Role::Divisor)?);
    let set = f.lifts(&request.ctx, &g)?;
    let members = Members::of_polys(request, &set, member)?;
    request.reply(|| Ok(members.after(Families::of(&request.ctx, &set)?, Plain::of)), || members.under(&set))
}

fn divisors(request: &Request) -> Result<Text> {
    let f = request.subject()?;
    let member = request.member(Role::Divisor)?;
    if request.is_set(&COUNT_ONLY) {
        request.warn_of_ignored(
            [&LIMIT, &SAMPLE, &NTH].into_iter().filter(|field| request.get(field).is_some()),
            "a count alone",
        );
        let (count, contains) =
            (f.number_of_divisors(&request.ctx)?, member.map(|h| f.has_monic_divisor(&h)));
        let verdict =
            contains.map_or("", |contains| if contains { "\ncontains: yes" } else { "\ncontains: no" });
        return request
            .reply(|| Ok(CountOnly { count: Plain::of(&count), contains }), || text!("{count}{verdict}"));
    }
    let set = f.divisors(&request.ctx)?;
    let members = Members::of_polys(request, &set, member)?;
    request.reply(|| Ok(members.after(DivisorCounts::of(&set), Plain::of)), || members.under(&set))
}

fn roots(request: &Request) -> Result<Text> {
    let f = match request.subject() {
        Err(error) if error.kind() == ErrorKind::TooLarge && !request.is_set(&padic::PADIC) => {
            let set = request.binomial_subject().map_err(|_| error)?;
            let members =
                Members::of_polys(request, &set, request.member(Role::Element)?)?.with_least(|_| None)?;
            let count = CountOnly { count: Plain::of(set.size()), contains: None };
            return request.reply(|| Ok(members.after(count, Plain::of)), || members.under(&set));
        }
        f => f?,
    };
    let member = request.member(Role::Element)?;
    let set = f.roots(&request.ctx)?;
    let members =
        Members::of_polys(request, &set, member)?.with_least(|len| Some(set.least(&request.ctx, len)))?;
    let counts = padic::counts_by_class(request, &set)?;
    let as_json = || {
        // A simple root is both a class and a member, and writing it can take as long as finding it.
        let known: List<_> = members.items.iter().take(FEW).map(|r| (r, Plain::of(r))).collect();
        let root = |r: &Poly| {
            known.iter().find(|(own, _)| *own == r).map_or_else(|| Plain::of(r), |(_, text)| text.clone())
        };
        Ok(members.after(RootClasses::of(&set, &root).with_padic_roots(counts.as_deref()), root))
    };
    let for_people = || {
        let Some(counts) = &counts else { return members.under(&set) };
        let held = counts.iter().enumerate().filter(|(_, count)| **count > 0);
        let lines = Text::join(held.map(|(i, count)| text!("\n  {count} in {}", set.class_at(i))), "");
        text!("{}\nroots in Z_p:{}", members.under(&set), if lines.is_empty() { " none" } else { &lines })
    };
    request.reply(as_json, for_people)
}

fn multiplicity(request: &Request) -> Result<Text> {
    let f = request.subject()?;
    let multiplicity = f.root_multiplicity(&request.ctx, &request.poly(&ROOT, Role::Element)?)?;
    request.reply(|| Ok(Multiplicity { multiplicity }), || text!("{multiplicity}"))
}

fn factorizations(request: &Request) -> Result<Text> {
    let f = request.subject()?;
    let member = request.member_factors()?;
    let set = f.factorizations(&request.ctx)?;
    let contains = member.map(|factors| set.contains_factors(&request.ctx, &factors));
    let members = Members::of(request, &set, f.dense().words().len())?.with_verdict(contains.transpose()?);
    let by_length = request.is_set(&BY_LENGTH).then(|| set.by_length()).transpose()?;
    let for_people = || {
        let counts = set
            .lengths()
            .iter()
            .zip(by_length.unwrap_or_default())
            .map(|(length, count)| text!("\nlength {length}: {count}"));
        text!("{}{}", members.under(&set), Text::join(counts, ""))
    };
    request.reply(|| Ok(members.after(Extremes::of(&set, by_length), Factored::of)), for_people)
}
