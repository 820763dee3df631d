//! The closed forms against the search, which here prunes nothing; and the Howell form against its span.

use std::collections::BTreeSet;

use rand::RngExt;

use super::AllIdeals;
use super::above::Component;
use super::howell::howell_form;
use super::primary::PrimaryIdeals;
use super::search::Search;
use crate::arith::Natural;
use crate::factor::hensel::Primary;
use crate::factor::rules::{Rule, observe};
use crate::poly::DensePoly;
use crate::ring::tests::{irreducible, of_each_kind};
use crate::ring::{ChainRing, Element, PrincipalRing};
use crate::runtime::{Budget, List, Random, fixed_random, list};

/// The digits of f − φ^e are multiples of random powers of φ, so that every kind of stratum occurs.
fn component(ring: &ChainRing, degree: usize, e: usize, random: &mut Random) -> Component {
    let phi = irreducible(&ring.residue_field(), degree, random);
    let lifted = ring.change_precision(&phi, &ring.residue_field());
    let poly = (1..ring.precision()).fold(ring.pow(&lifted, e), |f, v| {
        let order = random.random_range(0..=e);
        ring.add(
            &f,
            &ring.mul_pi(&ring.mul(&ring.pow(&lifted, order), &ring.random((e - order) * degree, random)), v),
        )
    });
    Component::new(Primary { ring: ring.clone(), poly, phi, exponent: e })
}

#[test]
fn each_method_agrees_with_the_whole_tree() {
    let (random, mut fired) = (&mut fixed_random(), BTreeSet::new());
    for (p, k, most) in
        [(2, 1, 5), (2, 2, 9), (3, 2, 6), (2, 3, 10), (3, 3, 7), (5, 3, 4), (2, 4, 4), (2, 6, 2)]
    {
        for ring in of_each_kind(p, k).iter().cycle().take(24) {
            let degree = random.random_range(1..4usize).div_ceil(2);
            let e = random.random_range(1..=(most / degree / ring.residue_degree()).max(2));
            if ring.residue_power(degree) > 25u32.into() {
                continue;
            }
            let component = component(ring, degree, e, random);
            let (mut counts, budget) = (list![Natural::ZERO; e * k + 1], &mut Budget::new(u64::MAX));
            Search::of_all(&component, &mut counts, budget).unwrap();
            let (all, rules) = observe(|| PrimaryIdeals::new(component, budget).unwrap());
            assert!((0..=e * k).map(|l| all.count_of_colength(l)).eq(counts.iter().cloned()), "{p} {k} {e}");
            // The members are distinct ideals that hold f.
            let (whole, f) = (PrincipalRing::Chain(ring.clone()), &all.component.poly);
            let (count, mut seen) = (all.count.to_u64().unwrap(), BTreeSet::new());
            for index in (0..count).step_by(1 + count as usize / 150) {
                let (steps, more) = observe(|| all.nth(index.into()));
                let generators = crate::modulo::strong_basis(&whole, &[steps], usize::MAX);
                let ideal = super::QuotientIdeal::generated_by(
                    &whole,
                    f.clone(),
                    &generators.iter().collect::<List<_>>(),
                );
                assert!(
                    generators.starts_with(&ideal.generators)
                        && generators.len() <= ideal.generators.len() + 1
                );
                assert!(seen.insert(ideal.generators.into_vec()), "{p} {k} {e} {index}");
                fired.extend(more);
            }
            fired.extend(rules);
        }
    }
    assert!(fired.contains(&Rule::ChainOfIdeals) && fired.contains(&Rule::Annihilators));
}

/// Here the condition is linear at some depths, and is searched at others.
#[test]
fn the_self_dual_ideals_are_those_among_all() {
    let mut has_fired = false;
    for (p, k, n) in
        [(2, 2, 8), (2, 3, 8), (2, 4, 4), (2, 5, 4), (2, 8, 2), (3, 2, 6), (3, 4, 3), (2, 3, 6), (3, 3, 6)]
    {
        for (ring, sign) in
            of_each_kind(p, k).into_iter().flat_map(|ring| [(ring.clone(), true), (ring, false)])
        {
            let f = ring.add_rows(&ring.monomial(n), &ring.one(), sign);
            let (ring, budget) = (PrincipalRing::Chain(ring), &mut Budget::new(u64::MAX));
            let all = AllIdeals::new(&ring, f.clone(), false, budget).unwrap();
            let Some(count) = all.count.to_u64().filter(|&count| count < 4000) else { continue };
            let (found, rules) = observe(|| AllIdeals::new(&ring, f, true, budget).unwrap());
            let expected =
                (0..count).map(|i| all.nth(&ring, i.into())).filter(|ideal| found.contains(&ring, ideal));
            let mut lists = [
                expected.collect::<List<_>>(),
                (0..found.count.to_u64().unwrap()).map(|i| found.nth(&ring, i.into())).collect(),
            ]
            .map(|ideals| ideals.into_iter().map(|ideal| ideal.generators.into_vec()).collect::<Vec<_>>());
            lists.iter_mut().for_each(|list| list.sort());
            assert!(lists[0] == lists[1], "{p} {k} {n} {sign}");
            has_fired |= rules.contains(&Rule::Orthogonality);
        }
    }
    assert!(has_fired);
}

fn span(ring: &PrincipalRing, elements: &[Element], rows: &[DensePoly]) -> BTreeSet<DensePoly> {
    rows.iter().fold(BTreeSet::from([ring.zero()]), |span, row| {
        span.iter().flat_map(|v| elements.iter().map(move |c| ring.add(v, &ring.mul(c, row)))).collect()
    })
}

#[test]
fn the_howell_form_depends_on_the_span_alone_and_lists_its_tails() {
    let random = &mut fixed_random();
    let twelve = PrincipalRing::of_integers(
        [(2u32, 2), (3, 1)].into_iter().map(|(p, k)| ChainRing::integers(p.into(), k)).collect(),
    );
    let chains = [(2, 3), (3, 2)]
        .into_iter()
        .flat_map(|(p, k)| of_each_kind(p, k))
        .filter(|ring| ring.residue_degree() == 1);
    for ring in chains.chain([of_each_kind(2, 2)[1].clone()]).map(PrincipalRing::Chain).chain([twelve]) {
        let size = Natural::product(ring.orders()).to_u64().unwrap();
        let elements: List<_> = (0..size).map(|i| Element::of_constant(ring.unrank(&i.into(), 1))).collect();
        for round in 0..24 {
            // Each entry is a product of two, so that zero divisors are common.
            let mut entry =
                |_| ring.elements().mul(&ring.random_element(random), &ring.random_element(random));
            let rows: List<_> = (0..round % 4)
                .map(|_| DensePoly::from_coefficients((0..3 + round % 2).map(&mut entry), ring.layout()))
                .collect();
            let (form, whole) = (howell_form(&ring, rows.clone()), span(&ring, &elements, &rows));
            assert!(form.iter().map(|row| row.support().next().unwrap()).is_sorted_by(|a, b| a < b));
            for j in 0..4 {
                let is_late = |row: &&DensePoly| row.support().next().is_none_or(|first| first >= j);
                let late: List<_> = form.iter().filter(is_late).cloned().collect();
                assert!(span(&ring, &elements, &late).iter().eq(whole.iter().filter(is_late)));
            }
            assert!(howell_form(&ring, whole.into_iter().rev().collect()) == form);
        }
    }
}
