//! Answers for people to read.

use crate::question::{Answer, Listed};
use factorpk::{Factorization, Set};
use std::fmt::Display;

pub fn answer(answer: &Answer) -> String {
    match answer {
        Answer::Factor(factorization, is_monic) => factors(factorization, *is_monic),
        Answer::Irreducible(is_irreducible) => {
            if *is_irreducible { "irreducible" } else { "not irreducible" }.to_owned()
        }
        Answer::Explained(explanation) => explanation.to_string(),
        Answer::Lifts(listed) => set(listed),
        Answer::Divisors(listed) => set(listed),
        Answer::Roots(listed) => set(listed),
        Answer::Multiplicity(multiplicity) => multiplicity.to_string(),
        Answer::Factorizations(listed) => set(listed),
    }
}

fn factors(factorization: &Factorization, is_monic: bool) -> String {
    if factorization.components().is_empty() {
        return factorization.to_string();
    }
    let mut lines: Vec<_> =
        factorization.components().iter().map(|part| format!("mod {}: {part}", part.unit().ring())).collect();
    lines.extend(factorization.monic().map(|monic| format!("monic factors: {monic}")));
    lines.insert(if is_monic { lines.len() } else { 0 }, format!("irreducible factors: {factorization}"));
    lines.join("\n")
}

fn set<S: Set<Member: Display> + Display>(listed: &Listed<S>) -> String {
    let mut text = listed.set.to_string();
    let is_complete = *listed.set.count() == listed.items.len().into();
    let heading =
        if is_complete { "members".to_owned() } else { format!("{} of the members", listed.items.len()) };
    for (heading, members) in
        [(heading.as_str(), &listed.items[..]), ("samples", listed.samples.as_deref().unwrap_or(&[]))]
    {
        if !members.is_empty() {
            text += &format!("\n{heading}:");
            members.iter().for_each(|member| text += &format!("\n  {member}"));
        }
    }
    text.extend(listed.nth.as_ref().map(|member| format!("\nnth: {member}")));
    text.extend(
        listed.contains.map(|is_member| format!("\ncontains: {}", if is_member { "yes" } else { "no" })),
    );
    text
}
