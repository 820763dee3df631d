//! Sides on which one irreducible member stands for nearly all (Lemmas 9 and 19).

use num_integer::Integer;

use super::Search;
use super::node::Node;
use super::residual::Side;
use crate::error::Result;
use crate::factor::finite_field;
use crate::factor::rules::Rule;
use crate::ring::Element;
use crate::runtime::List;

/// Given that P + c is irreducible: if a rule applies, the constants in V whose members may not be.
pub(super) fn exceptions(
    side: &Side,
    c: &Element,
    node: &Node,
    search: &mut Search,
) -> Result<Option<List<Element>>> {
    if are_translates(side, node, search)? {
        Rule::Translates.fires();
        return Ok(Some(List::new()));
    }
    Ok(of_binomials(side, c, node))
}

/// Lemma 19: whether L = P − P(0) is additive, and takes each value in V. Then P + L(w) is P(y + w).
fn are_translates(side: &Side, node: &Node, search: &mut Search) -> Result<bool> {
    let (field, scalars) = (node.mu.field(), node.mu.first_field.elements());
    let additive = field.sub(&side.fixed, &side.fixed.coefficient(0));
    let is_a_power_of_p = |i: usize| field.prime().to_usize().is_some_and(|p| p.pow(i.ilog(p)) == i);
    if !additive.support().all(is_a_power_of_p) {
        return Ok(false);
    }
    // The values of L are a space over F_p, so a basis of V over F_p decides.
    for (v, t) in side.free.iter().flat_map(|v| (0..scalars.rank()).map(move |t| (v, t))) {
        search.spend(side.member_cost(field))?;
        let value = field.elements().mul(v, &scalars.basis_element(t).embedded(field.layout()));
        if finite_field::roots(field, &field.sub(&additive, &value)).is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Lemma 9, for a P that is composed of *stages* (y + s)^r. They are taken off from the inside.
fn of_binomials(side: &Side, c: &Element, node: &Node) -> Option<List<Element>> {
    let (field, elements) = (node.mu.field(), node.mu.field().elements());
    let reference = node.mu.monomial(side.slope.h).power(side.degree() as i64);
    let (mut outer, mut exceptions, mut stages) = (side.fixed.clone(), List::new(), 0);
    while let n @ 2.. = outer.degree() {
        let s = elements.mul(&outer.coefficient(n - 1), &elements.invert(&elements.integer(&n.into()))?);
        let centred = field.substitute(outer.coefficients().map(Into::into).collect(), &field.linear(&s));
        let r = Some(centred.deflation()).filter(|&r| r > 1)?;
        (outer, stages) = (centred.deflated(r), stages + 1);
        let b = outer.coefficient(0);
        if !are_powers_alike(side, node, &b, c, r)? {
            return None;
        }
        // b is in V when all its terms are free, and so vanish mod π^k.
        if node.mu.lift(&node.ring, &node.ring, &b, &reference).is_zero() {
            exceptions.push(elements.neg(&b));
        }
    }
    if stages > 1 { Rule::ComposedBinomials } else { Rule::Binomials }.fires();
    Some(exceptions)
}

/// Whether each prime in r divides the index of K*, where K is the field that (b + V)/(b + c) generates.
fn are_powers_alike(side: &Side, node: &Node, b: &Element, c: &Element, r: usize) -> Option<bool> {
    let (field, scalars) = (node.mu.field(), &node.mu.first_field);
    let elements = field.elements();
    let inverse = elements.invert(&elements.add(b, c))?;
    let degree_over_scalars = |ratio: Element| {
        let conjugates =
            std::iter::successors(Some(ratio.clone()), |r| Some(elements.pow(r, scalars.residue_size())));
        1 + conjugates.skip(1).take_while(|r| *r != ratio).count()
    };
    let ratios = side.free.iter().chain([b]).map(|c| elements.mul(c, &inverse));
    let degree = ratios.map(degree_over_scalars).fold(1, |a, b| b.lcm(&a));
    let index = (field.residue_size() - 1) / (scalars.residue_power(degree) - 1);
    // No exponent in r exceeds log2 r.
    Some(((index % r as u64).pow(r.ilog2() as usize + 1) % r as u64).is_zero())
}
