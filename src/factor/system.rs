//! One solution of a few equations in a few unknowns over a chain ring, or a proof that there is none (Lemma 21).
//!
//! An equation over its content, taken mod π, is its *leading form*. A form that vanishes only where one unknown y is
//! congruent to one of a few g gives the substitutions y ← g + π·y, and the contents rise until no equation is left.

use std::collections::BTreeMap;

use super::finite_field::{self, squarefree::pth_root};
use crate::error::Result;
use crate::poly::{DensePoly, Echelon};
use crate::ring::{ChainRing, Element, FiniteField};
use crate::runtime::{Budget, List, Random, fixed_random, list};

pub const UNKNOWNS: usize = 16;
/// Where no form singles out a few values, an unknown takes all in a field up to this size, and else some samples.
const LISTED: u64 = 256;
const SAMPLES: usize = 4;
const WHAT: &str = "solving for the digits of a factor";

/// The exponent of each unknown, in a byte.
pub type Monomial = u128;
/// The terms that are not 0. Each coefficient is a vector, so that one polynomial holds all equations.
pub type Polynomial = List<(Monomial, DensePoly)>;
/// The same for one equation.
type Form = List<(Monomial, Element)>;
/// An unknown, and what it is congruent to.
type Congruence = (usize, Form);

pub enum Outcome {
    Solution(DensePoly),
    None,
    /// None was found, but some unknown was only sampled.
    Undecided,
}

pub fn unknown(v: usize) -> Monomial {
    1 << (8 * v)
}

fn exponent(monomial: Monomial, v: usize) -> usize {
    monomial.to_le_bytes()[v].into()
}

fn unknowns_in(monomial: Monomial) -> impl Iterator<Item = usize> {
    (0..UNKNOWNS).filter(move |&v| exponent(monomial, v) > 0)
}

/// The higher it is, the more the equations grow by this congruence.
fn degree((_, g): &Congruence) -> usize {
    g.iter().map(|(monomial, _)| (0..UNKNOWNS).map(|v| exponent(*monomial, v)).sum()).max().unwrap_or(0)
}

/// The steps for one operation that takes so many products of elements.
pub fn price(ring: &ChainRing, products: usize) -> u64 {
    1 + (products * ring.width() * ring.width().ilog2().max(1) as usize) as u64 / 128
}

/// The value of `wanted` at a solution of the equations.
pub fn solve(
    ring: &ChainRing,
    equations: Polynomial,
    wanted: Polynomial,
    budget: &mut Budget,
) -> Result<Outcome> {
    let (field, mut random, mut is_proved) = (ring.residue_field(), fixed_random(), true);
    // Each system waits here with the congruences that are still to be tried on it.
    let (mut pending, mut next) = (List::new(), [equations, wanted]);
    loop {
        let [equations, wanted] = &next;
        if equations.is_empty() {
            let value = wanted.iter().find(|(monomial, _)| *monomial == 0);
            return Ok(Outcome::Solution(value.map_or(ring.zero(), |(_, value)| value.clone())));
        }
        let forms = leading_forms(ring, equations, budget)?;
        // A search for roots takes about log q products.
        budget.spend(forms.len() as u64 * field.residue_size().bits() * price(&field, 16), WHAT)?;
        let forced = forms
            .iter()
            .filter_map(|form| congruences(&field, form.clone()))
            .min_by_key(|all| (all.len(), all.iter().map(degree).max()));
        let congruences = forced.unwrap_or_else(|| {
            is_proved &= *field.residue_size() <= LISTED.into();
            trials(&field, &forms, &mut random)
        });
        pending.extend((!congruences.is_empty()).then_some((next, congruences)));
        let Some(([equations, wanted], congruences)) = pending.last_mut() else {
            return Ok(if is_proved { Outcome::None } else { Outcome::Undecided });
        };
        let congruence = congruences.pop().expect("only those with one left are kept");
        next = [
            substituted(ring, equations, &congruence, budget)?,
            substituted(ring, wanted, &congruence, budget)?,
        ];
        pending.pop_if(|(_, congruences)| congruences.is_empty());
    }
}

/// Those of an echelon form, in which the monomials with the most unknowns are eliminated first.
fn leading_forms(ring: &ChainRing, equations: &Polynomial, budget: &mut Budget) -> Result<List<Form>> {
    let (field, mut columns) = (ring.residue_field(), equations.iter().collect::<List<_>>());
    columns
        .sort_unstable_by_key(|(monomial, _)| std::cmp::Reverse((unknowns_in(*monomial).count(), *monomial)));
    let count = columns.iter().map(|(_, vector)| vector.len()).max().unwrap_or(0);
    budget.spend(
        (count * columns.len()) as u64 / 4 + (count * count) as u64 * price(ring, columns.len()),
        WHAT,
    )?;
    let row = |i| {
        DensePoly::from_coefficients(columns.iter().map(|(_, vector)| vector.coefficient(i)), ring.layout())
    };
    let form = |(row, content): (DensePoly, usize)| {
        let residues = field.div_pi_from(&row, ring, content);
        residues.support().map(|j| (columns[j].0, residues.coefficient(j))).collect()
    };
    let rows = Echelon::new(ring, (0..count).map(row).collect()).into_rows();
    Ok(rows.filter(|(row, _)| !row.is_zero()).map(form).collect())
}

/// A few congruences of which one holds wherever the form vanishes, if its shape gives them.
fn congruences(field: &FiniteField, mut form: Form) -> Option<List<Congruence>> {
    let elements = field.elements();
    // An unknown that divides the form is 0, or else the quotient is.
    let mut found = List::new();
    for v in 0..UNKNOWNS {
        let least = form.iter().map(|(monomial, _)| exponent(*monomial, v)).min()?;
        form.iter_mut().for_each(|(monomial, _)| *monomial -= least as Monomial * unknown(v));
        found.extend((least > 0).then(|| (v, Form::new())));
    }
    let all = |form: &Form| form.iter().fold(0, |all, (monomial, _)| all | monomial);
    // A p-th power vanishes where its root does.
    while let Some(p) = field.prime().to_usize().filter(|_| all(&form) != 0)
        && form.iter().all(|(monomial, _)| (0..UNKNOWNS).all(|v| exponent(*monomial, v).is_multiple_of(p)))
    {
        form = form.iter().map(|(monomial, c)| (monomial / p as Monomial, pth_root(field, c))).collect();
    }
    match unknowns_in(all(&form)).collect::<List<_>>()[..] {
        [] => {}
        [v] => {
            let terms = form.iter().map(|(monomial, c)| c.shifted_up(exponent(*monomial, v)));
            let roots =
                finite_field::roots(field, &terms.fold(field.zero(), |sum, term| field.add(&sum, &term)));
            found.extend(roots.into_iter().map(|root| (v, list![(0, root)])));
        }
        _ => {
            // c·y + g, where y does not occur in g.
            let is_alone =
                |&v: &usize| form.iter().all(|(other, _)| *other == unknown(v) || exponent(*other, v) == 0);
            let v = unknowns_in(all(&form)).find(is_alone)?;
            let (_, c) = form.remove(form.iter().position(|(monomial, _)| *monomial == unknown(v))?);
            let scale = elements.neg(&elements.invert(&c)?);
            found.push((v, form.iter().map(|(monomial, c)| (*monomial, elements.mul(c, &scale))).collect()));
        }
    }
    Some(found)
}

/// Values for an unknown of the form that has the fewest.
fn trials(field: &FiniteField, forms: &[Form], random: &mut Random) -> List<Congruence> {
    let unknowns = forms.iter().map(|form| form.iter().fold(0, |all, (monomial, _)| all | monomial));
    let fewest = unknowns.min_by_key(|all| unknowns_in(*all).count()).expect("an equation is left");
    let v = unknowns_in(fewest).next().expect("a constant form has no solution");
    let values: List<_> = match field.residue_size().to_u64().filter(|&q| q <= LISTED) {
        Some(q) => (0..q).rev().map(|i| field.unrank(&i.into(), 1)).collect(),
        None => [field.zero()].into_iter().chain((0..SAMPLES).map(|_| field.random(1, random))).collect(),
    };
    values.iter().map(|value| (v, list![(0, value.coefficient(0))])).collect()
}

/// After y ← g + π·y, by Horner's rule in y.
fn substituted(
    ring: &ChainRing,
    f: &Polynomial,
    (v, g): &Congruence,
    budget: &mut Budget,
) -> Result<Polynomial> {
    let lifted = g.iter().map(|(monomial, c)| (*monomial, ring.change_precision(c, &ring.residue_field())));
    let image: Form =
        lifted.filter(|(_, c)| !c.is_zero()).chain([(unknown(*v), ring.uniformizer_power(1))]).collect();
    let top = f.iter().map(|(monomial, _)| exponent(*monomial, *v)).max().unwrap_or(0);
    let mut sum = BTreeMap::<Monomial, DensePoly>::new();
    for i in (0..=top).rev() {
        let before = std::mem::take(&mut sum);
        let products = before
            .iter()
            .flat_map(|(a, vector)| image.iter().map(move |(b, c)| (a + b, ring.mul(c, vector))));
        let own = f.iter().filter(|(monomial, _)| exponent(*monomial, *v) == i);
        let own = own.map(|(monomial, vector)| (monomial - i as Monomial * unknown(*v), vector.clone()));
        for (monomial, vector) in products.chain(own) {
            // The sum of two exponents must fit a byte.
            if monomial.to_le_bytes().iter().any(|&exponent| exponent >= 128) {
                return Err(budget.exceeded(WHAT));
            }
            budget.spend(price(ring, vector.len()), WHAT)?;
            let entry = sum.entry(monomial).or_insert_with(|| ring.zero());
            *entry = ring.add(entry, &vector);
        }
        sum.retain(|_, vector| !vector.is_zero());
    }
    Ok(sum.into_iter().collect())
}
