//! All ideals of R\[x\]/f, or the self-dual ones: one choice for each primary component at each prime.

use std::collections::{BTreeMap, BTreeSet};

use super::above::Component;
use super::one::{QuotientIdeal, dual_modulus, monic_reverse};
use super::primary::PrimaryIdeals;
use super::self_dual::SelfDual;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::hensel::Primitive;
use crate::limits;
use crate::modulo::Staircase;
use crate::poly::{DensePoly, ExactPoly};
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::{Budget, List, list};

const TABLE: &str = "the table of ideals by size (their count alone can be asked for)";

pub struct AllIdeals {
    f: DensePoly,
    pub is_self_dual: bool,
    /// For each component of the ring.
    choices: List<List<Choice>>,
    pub count: Natural,
}

enum Choice {
    Any(PrimaryIdeals),
    /// Any ideal of one component, with its dual in the reverse component.
    Pair(PrimaryIdeals),
    /// In a chain that is its own reverse, the ideal in the middle if there is one.
    Middle(Component),
    SelfDual(Component, SelfDual),
}

impl Choice {
    fn count(&self) -> Natural {
        match self {
            Self::Any(all) | Self::Pair(all) => all.count.clone(),
            Self::Middle(component) => (1 - component.length() % 2).into(),
            Self::SelfDual(_, found) => found.count(),
        }
    }

    fn nth(&self, index: Natural) -> List<Staircase> {
        match self {
            Self::Any(all) => list![all.nth(index)],
            Self::Pair(all) => {
                let (ideal, ring) = (all.nth(index), &all.component.ring);
                list![ideal.annihilator(ring, &all.component.poly).reversed(ring), ideal]
            }
            Self::Middle(component) => {
                list![component.of_colength(component.length() / 2).within(&component.ring)]
            }
            Self::SelfDual(component, found) => list![found.nth(component, index)],
        }
    }
}

impl AllIdeals {
    pub fn new(ring: &PrincipalRing, f: DensePoly, is_self_dual: bool, budget: &mut Budget) -> Result<Self> {
        if is_self_dual && dual_modulus(ring, &f).is_none_or(|other| other != f) {
            fail!(
                Domain,
                "self_dual needs a polynomial x^n - c with c^2 = 1; for any other, the dual of an ideal is no ideal of the same ring"
            );
        }
        let mut components = List::new();
        for (local, poly) in ring.components().iter().zip(ring.split(&f)) {
            let primaries = Primitive { content: 0, ring: local.clone(), poly }.split().1;
            components.push(primaries.into_iter().map(Component::new).collect::<List<_>>());
        }
        // A self-dual ideal has half the length of each component that is its own reverse. So an odd one spares all searches.
        let reverse = |own: &Component| monic_reverse(&own.ring, &own.poly);
        let is_odd = |own: &Component| is_self_dual && own.length() % 2 == 1 && reverse(own) == own.poly;
        let is_empty = components.iter().flatten().any(is_odd);
        let mut choice = |own: Component| {
            Ok(match is_self_dual.then(|| own.poly.cmp(&reverse(&own))) {
                None => Some(Choice::Any(PrimaryIdeals::new(own, budget)?)),
                Some(order) if order.is_gt() || is_empty && !is_odd(&own) => None,
                Some(order) if order.is_lt() => Some(Choice::Pair(PrimaryIdeals::new(own, budget)?)),
                _ if is_empty || own.is_chain() => Some(Choice::Middle(own)),
                _ => Some(SelfDual::new(&own, budget).map(|found| Choice::SelfDual(own, found))?),
            })
        };
        let local = |all: List<Component>| {
            all.into_iter().filter_map(|own| choice(own).transpose()).collect::<Result<List<_>>>()
        };
        let choices = components.into_iter().map(local).collect::<Result<List<_>>>()?;
        Ok(Self {
            count: Natural::product(choices.iter().flatten().map(Choice::count)),
            f,
            is_self_dual,
            choices,
        })
    }

    pub fn nth(&self, ring: &PrincipalRing, mut index: Natural) -> QuotientIdeal {
        let local = |(local, choices): (&ChainRing, &List<Choice>)| {
            let parts: List<_> =
                choices.iter().flat_map(|choice| choice.nth(index.take_digit(&choice.count()))).collect();
            // The components are coprime, so at each content the steps multiply.
            let contents =
                BTreeSet::from_iter(parts.iter().flat_map(|part| &part.0).map(|(v, _)| *v).chain([0]));
            let step = |v| {
                (v, local.product_of(&parts.iter().map(|part| part.step_at(v).clone()).collect::<List<_>>()))
            };
            Staircase(contents.into_iter().map(step).collect())
        };
        QuotientIdeal::new(
            ring,
            self.f.clone(),
            ring.components().iter().zip(&self.choices).map(local).collect(),
        )
    }

    pub fn contains(&self, ring: &PrincipalRing, ideal: &QuotientIdeal) -> bool {
        ideal.f == self.f
            && (!self.is_self_dual
                || ideal.dual(ring).is_some_and(|dual| dual.generators == ideal.generators))
    }

    /// Each size that occurs, ascending, with the number of ideals that have it.
    pub fn by_size(&self, ring: &PrincipalRing) -> Result<List<(Natural, Natural)>> {
        let bits = ring.components().iter().map(|local| local.bits_at(local.precision()) + 1).sum::<u128>()
            * self.f.degree() as u128;
        let check =
            |sizes: u128| limits::check_answer(TABLE, sizes * (4 + (bits + self.count.bits() as u128) / 128));
        if self.is_self_dual {
            let half = |local: &ChainRing| local.residue_power(local.precision() * self.f.degree() / 2);
            let only = || (Natural::product(ring.components().iter().map(half)), self.count.clone());
            return check(1).map(|()| (!self.count.is_zero()).then(only).into_iter().collect());
        }
        // One step in a chain of ideals of a component multiplies the size by p^weight.
        let mut by_prime = BTreeMap::<&Natural, List<(usize, &PrimaryIdeals)>>::new();
        for choice in self.choices.iter().flatten() {
            let Choice::Any(all) = choice else { unreachable!("the others are self-dual") };
            let weight = all.component.ring.residue_degree() * all.component.phi.degree();
            by_prime.entry(all.component.ring.prime()).or_default().push((weight, all));
        }
        let mut table = list![(Natural::ONE, Natural::ONE)];
        for (p, parts) in by_prime {
            let unit = parts.iter().fold(0, |unit, (weight, _)| num_integer::gcd(unit, *weight));
            check(
                table.len() as u128
                    * (1 + parts
                        .iter()
                        .map(|(weight, all)| (weight / unit * all.component.length()) as u128)
                        .sum::<u128>()),
            )?;
            let (counts, step) = (counts_by_exponent(&parts, unit)?, p.pow(unit));
            let sizes = std::iter::successors(Some(Natural::ONE), |size| Some(size * &step));
            let own = counts
                .numerators()
                .iter()
                .map(Integer::magnitude)
                .zip(sizes)
                .filter(|(count, _)| !count.is_zero());
            let times = |(count, size): (&Natural, Natural)| {
                table.iter().map(|(a, b)| (a * &size, b * count)).collect::<List<_>>()
            };
            table = own.flat_map(times).collect();
        }
        table.sort_unstable();
        Ok(table)
    }
}

/// Σ y^j over the ideals with p^(unit·j) elements.
fn counts_by_exponent(parts: &[(usize, &PrimaryIdeals)], unit: usize) -> Result<ExactPoly> {
    let [(weight, all)] = parts else {
        let (left, right) = parts.split_at(parts.len() / 2);
        return counts_by_exponent(left, unit)?.mul(&counts_by_exponent(right, unit)?);
    };
    let count = |j: usize| {
        if j.is_multiple_of(weight / unit) {
            all.count_of_colength(j / (weight / unit))
        } else {
            Natural::ZERO
        }
    };
    Ok(ExactPoly::integral((0..=all.component.length() * weight / unit).map(|j| count(j).into()).collect()))
}
