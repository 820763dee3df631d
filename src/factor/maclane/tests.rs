//! The search against a plain one that prunes nothing, on inputs that make each rule fire.

use std::sync::Arc;

use rand::RngExt;

use super::node::Node;
use super::residual::Side;
use super::valuation::Valuation;
use super::{equations, find_divisor};
use crate::factor::finite_field;
use crate::factor::hensel::Primary;
use crate::factor::rules::{Rule, observe};
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::ring::tests::{irreducible, of_each_kind};
use crate::runtime::{Budget, Random, fixed_random};

/// Theorem 5 as it is stated: every side, every member, every child. `None` past so many members.
fn is_reducible_by_plain_search(primary: &Primary, mut members: u64) -> Option<bool> {
    let root = Node::with_key(primary, Arc::new(Valuation::gauss(primary)), primary.lifted_phi(), 0);
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        let Some(height) = node.coefficients[0].value else { return Some(true) };
        let length = node.length() as i64;
        let is_below_the_chord = |(i, value): (i64, Option<i64>)| {
            value.is_some_and(|value| value * length < (length - i) * height)
        };
        if (0..).zip(node.coefficients.iter().map(|a| a.value)).any(is_below_the_chord) {
            return Some(true);
        }
        for side in (length * node.slope_bound + 1..=height).filter_map(|height| Side::new(&node, height)) {
            members = members.checked_sub(side.size(&node))?;
            for member in (0..side.size(&node)).filter_map(|i| side.member(&node, &side.constant(&node, i))) {
                match &finite_field::factor(node.mu.field(), &member)[..] {
                    [(_, 1)] => {}
                    [(psi, _)] => {
                        let (mu, key) = node.refined(&side, psi);
                        pending.push(Node::with_key(primary, mu, key, side.slope.next_bound(psi)));
                    }
                    _ => return Some(true),
                }
            }
        }
    }
    Some(false)
}

/// Polynomials in φ and π with random coefficients.
struct Source<'a> {
    ring: ChainRing,
    phi: DensePoly,
    random: &'a mut Random,
}

impl Source<'_> {
    /// c·π^s·φ^j.
    fn term(&mut self, s: usize, j: usize) -> DensePoly {
        let c = self.ring.random(self.phi.degree(), self.random);
        self.ring.mul_pi(&self.ring.mul(&c, &self.ring.pow(&self.phi, j)), s)
    }

    /// g plus a few terms c·π^s·φ^j, with j < n and s = depth or depth + 1.
    fn near(&mut self, g: &DensePoly, n: usize, depth: usize) -> DensePoly {
        (0..self.random.random_range(0..4)).fold(g.clone(), |g, _| {
            let (s, j) = (depth + self.random.random_range(0..2), self.random.random_range(0..n));
            let term = self.term(s, j);
            self.ring.add(&g, &term)
        })
    }

    /// Near κ^ℓ, for κ = φ^n + c·π^s. If it is planted, it is a product of ℓ polynomials near κ.
    fn power_of_a_key(&mut self, [length, n, s]: [usize; 3], is_planted: bool) -> DensePoly {
        let (ring, constant) = (self.ring.clone(), self.term(s, 0));
        let key = ring.add(&ring.pow(&self.phi, n), &constant);
        if is_planted {
            let centre = self.near(&key, n, s + 1);
            let factors: Vec<_> =
                (0..length).map(|_| self.near(&centre, n, ring.precision() / length)).collect();
            return ring.product_of(&factors);
        }
        if self.random.random() {
            // The highest polygon that can have sides below it.
            return ring.add(&ring.pow(&key, length), &self.term(length * s, n - 1));
        }
        let coefficients =
            (0..length).map(|i| self.near(&ring.zero(), n, (length - i) * s + usize::from(i > 0)));
        ring.substitute(coefficients.chain([ring.one()]).collect(), &key)
    }
}

/// In each kind of ring, and for deg φ of 1 and 2: the search is right on every input, and the rule
/// fires on reducible ones. Only there would a wrong rule show.
/// The first prime is for a residue field F_p, and the second for its extensions.
fn check(rule: Rule, primes: [u32; 2], shape: impl Fn(&mut Random) -> [usize; 3]) {
    const WANTED: usize = 2;
    const ROUNDS: usize = 40;
    let random = &mut fixed_random();
    for (kind, degree) in (0..3).flat_map(|kind| [(kind, 1), (kind, 2)]) {
        let (p, mut on_reducible, mut compared) = (primes[usize::from(kind == 1 || degree > 1)], 0, 0);
        for round in 0.. {
            if round >= ROUNDS && on_reducible >= WANTED && compared >= WANTED {
                break;
            }
            assert!(round < 20_000, "{rule:?} is too rare in ring {kind} with deg φ = {degree}");
            let shape @ [length, n, s] = shape(random);
            let ring = of_each_kind(p, length * s + random.random_range(1..=3))[kind].clone();
            let residue = irreducible(&ring.residue_field(), degree, random);
            let (phi, is_planted) = (ring.change_precision(&residue, &ring.residue_field()), round % 2 == 0);
            let poly = Source { ring: ring.clone(), phi, random }.power_of_a_key(shape, is_planted);
            let primary = Primary { ring, poly, phi: residue, exponent: length * n };
            let (found, fired) = observe(|| find_divisor(&primary, &mut Budget::new(200_000)));
            let Some((divisor, _)) = Budget::if_enough(found).unwrap() else { continue };
            if let Some(h) = &divisor {
                assert!(h.is_monic() && (1..primary.poly.degree()).contains(&h.degree()));
                assert!(primary.ring.remainder(&primary.poly, h).is_zero());
                on_reducible += usize::from(fired.contains(&rule));
            } else {
                assert!(!is_planted, "a product was called irreducible: {:?}", primary.poly);
                let members = if fired.contains(&rule) && compared < WANTED { 3000 } else { 100 };
                if let Some(is_reducible) = is_reducible_by_plain_search(&primary, members) {
                    assert!(!is_reducible, "a factor was pruned away: {:?}", primary.poly);
                    compared += usize::from(fired.contains(&rule));
                }
            }
        }
    }
}

#[test]
fn sides_of_degree_one_hold_no_factor() {
    check(Rule::SideOfDegreeOne, [2, 2], |random| {
        [2, random.random_range(2..=5), random.random_range(1..=3)]
    });
}

#[test]
fn shifting_the_key_loses_no_factor() {
    check(Rule::KeyShift, [3, 3], |random| [2, random.random_range(1..=4), random.random_range(1..=3)]);
}

/// With ℓ = 6, a side of degree 2 can be settled by the rule, and one of degree 3 split after it.
#[test]
fn one_irreducible_binomial_stands_for_all() {
    check(Rule::Binomials, [17, 5], |random| [[2, 4, 2], [4, 4, 2], [6, 6, 2]][random.random_range(0..3)]);
}

#[test]
fn isomorphic_subtrees_hold_no_factor() {
    check(Rule::IsomorphicSubtree, [2, 2], |random| {
        [2, random.random_range(2..=9), random.random_range(1..=4)]
    });
}

#[test]
fn isomorphic_subtrees_hold_no_factor_for_cubes() {
    check(Rule::IsomorphicSubtree, [3, 3], |random| {
        [3, random.random_range(2..=7), random.random_range(1..=3)]
    });
}

/// Over F_(2^5), the members y² + y + z + t have one trace. With ℓ = 4, a later side can split.
#[test]
fn translates_factor_alike() {
    let (ring, mut compared) = (ChainRing::integers(2u32.into(), 6), 0);
    let random = &mut fixed_random();
    for degree in [5, 7] {
        let residue = irreducible(&ring.residue_field(), degree, random);
        let phi = ring.change_precision(&residue, &ring.residue_field());
        for _ in 0..40 {
            let term = |c: &DensePoly, s, j| ring.mul_pi(&ring.mul(c, &ring.pow(&phi, j)), s);
            let key = [term(&ring.one(), 1, 1), term(&ring.one(), 2, 0)]
                .iter()
                .fold(ring.pow(&phi, 2), |a, b| ring.add(&a, b));
            let (a, b) = (ring.random(degree, random), ring.random(2, random));
            let poly = ring.substitute(
                [term(&b, 5, 1), term(&a.slice(0..1), 3, 0), ring.one()].into_iter().collect(),
                &key,
            );
            let primary = Primary { ring: ring.clone(), poly, phi: residue.clone(), exponent: 4 };
            let (found, fired) =
                observe(|| find_divisor(&primary, &mut Budget::new(Budget::DEFAULT)).unwrap());
            if fired.contains(&Rule::Translates) {
                assert_eq!(is_reducible_by_plain_search(&primary, 1 << 20), Some(found.0.is_some()));
                compared += 1;
            }
        }
    }
    assert!(compared > 4, "{compared}");
}

/// κ = p⁶·ψ(x⁶/p) and y = κ/(p⁷·x), and the members are (y² + s)³ + b + c, with c in F_p/z. Both b·z and (s³ + b)·z lie in subfields.
#[test]
fn a_composition_of_binomials_stands_for_all() {
    let (p, random) = (19u32, &mut fixed_random());
    let (ring, mut compared) = (ChainRing::integers(p.into(), 43), 0);
    let field = ring.residue_field();
    for _ in 0..400 {
        let psi = irreducible(&field, 6, random);
        let big = field.extension(&psi);
        let (r, z) = (big.elements(), big.at_generator(&field.monomial(1)));
        let mut in_subfield = |d| {
            let norm =
                r.pow(&r.random_element(random), &((big.residue_size() - 1) / (field.residue_power(d) - 1)));
            r.mul(&norm, &r.invert(&z).unwrap())
        };
        let (b, whole) = (in_subfield(2), in_subfield(3));
        let Some(s) = finite_field::roots(&big, &big.sub(&big.monomial(3), &r.sub(&whole, &b))).pop() else {
            continue;
        };
        // p^n·g(x⁶/p).
        let scaled = |g: &DensePoly, n: usize| {
            let terms = g
                .regrouped(field.layout())
                .coefficients()
                .enumerate()
                .map(|(i, c)| ring.mul_pi_from(&c, &field, n - i))
                .collect::<Vec<_>>();
            DensePoly::from_coefficients(terms, ring.layout()).inflated(6)
        };
        let member = big.add(&big.pow(&big.add(&big.monomial(2), &s), 3), &b);
        let coefficients = (0..6).map(|i| scaled(&member.coefficient(i), 7 * (6 - i)).shifted_up(6 - i));
        let poly = ring.substitute(coefficients.chain([ring.one()]).collect(), &scaled(&psi, 6));
        let primary = Primary { ring: ring.clone(), poly, phi: field.monomial(1), exponent: 216 };
        let (found, fired) = observe(|| find_divisor(&primary, &mut Budget::new(Budget::DEFAULT)).unwrap());
        if fired.contains(&Rule::ComposedBinomials) {
            assert_eq!(is_reducible_by_plain_search(&primary, 1 << 20), Some(found.0.is_some()));
            compared += 1;
        }
    }
    assert!(compared > 2, "{compared}");
}

/// Both the search and the equations alone, on inputs near the threshold, where free digits reach the polygon.
#[test]
fn twenty_thousand_inputs_agree_with_the_plain_search() {
    let (random, mut compared, mut by_equations) = (&mut fixed_random(), [0; 2], [0; 2]);
    while compared[0] + compared[1] < 20_000 {
        let (p, length) = [(2, 2), (2, 2), (2, 2), (2, 4), (3, 3), (3, 2), (5, 2)][random.random_range(0..7)];
        let shape @ [_, n, s] =
            [length, random.random_range(2..=8 / length.min(4)), random.random_range(1..=5)];
        let ring =
            of_each_kind(p, length * s + random.random_range(1..=3))[random.random_range(0..3)].clone();
        let residue = irreducible(&ring.residue_field(), 1 + usize::from(random.random_ratio(1, 8)), random);
        let (phi, is_planted) =
            (ring.change_precision(&residue, &ring.residue_field()), random.random_ratio(1, 8));
        let poly = Source { ring: ring.clone(), phi, random }.power_of_a_key(shape, is_planted);
        let primary = Primary { ring, poly, phi: residue, exponent: length * n };
        let Some(is_reducible) = is_reducible_by_plain_search(&primary, 150) else { continue };
        let check = |divisor: Option<DensePoly>| {
            assert_eq!(
                divisor.is_some(),
                is_reducible,
                "{:?} mod π^{}",
                primary.poly,
                primary.ring.precision()
            );
            let is_proper = |h: &DensePoly| h.is_monic() && (1..primary.poly.degree()).contains(&h.degree());
            assert!(
                divisor.is_none_or(|h| is_proper(&h) && primary.ring.remainder(&primary.poly, &h).is_zero())
            );
        };
        check(find_divisor(&primary, &mut Budget::new(Budget::DEFAULT)).unwrap().0);
        compared[usize::from(is_reducible)] += 1;
        let (found, fired) = observe(|| equations::find_divisor(&primary, &mut Budget::new(20_000)));
        if let Some(divisor) = Budget::if_enough(found).unwrap() {
            check(divisor);
            by_equations[usize::from(is_reducible)] += usize::from(fired.contains(&Rule::Equations));
        }
    }
    assert!(
        compared.iter().all(|&n| n > 4000) && by_equations.iter().all(|&n| n > 100),
        "{compared:?} {by_equations:?}"
    );
}

/// A budget that is enough today stays enough, on every machine.
#[test]
fn the_steps_of_a_search_are_fixed() {
    let ring = ChainRing::integers(2u32.into(), 8);
    let key = ring.sub(&ring.monomial(25), &ring.uniformizer_power(3));
    let poly = ring.add(&ring.mul(&key, &key), &ring.mul_pi(&ring.monomial(24), 6));
    let primary = Primary { phi: ring.residue_field().monomial(1), ring, poly, exponent: 50 };
    let is_enough = |steps: &u64| find_divisor(&primary, &mut Budget::new(*steps)).is_ok();
    assert_eq!((0..5000).collect::<Vec<_>>().partition_point(|steps| !is_enough(steps)), 149);
}
