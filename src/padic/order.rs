//! The maximal order of K\[x\]/f: a basis, and its prime ideals.

use super::field::Completion;
use super::global::{Fraction, GlobalPoly};
use super::input::Input;
use super::integral::{Forest, Lifted};
use super::parts::{Parts, SquarefreePart};
use crate::error::{Result, fail};
use crate::factor::montes::basis::{KeyedFactor, orthogonal_basis};
use crate::factor::montes::{Leaf, Scope, ceiling, floor};
use crate::limits;
use crate::modulo::Cofactors;
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::{List, list};

/// Whether O\[x\]/f is an order: f is exact, squarefree and integral, with a unit in front.
pub(super) fn is_one(field: &Completion, f: &Input, parts: &[SquarefreePart]) -> Result<bool> {
    let is_monic = matches!(parts, [SquarefreePart { multiplicity: 1, reversed: None, .. }]);
    Ok(f.is_exact() && is_monic && field.content(&f.lift.numerator.lead())? == Some(field.offset(&f.lift)?))
}

pub(super) fn check(field: &Completion, f: &Input, parts: &[SquarefreePart]) -> Result<()> {
    f.check_exact("their maximal orders")?;
    if !is_one(field, f, parts)? {
        fail!(
            Domain,
            "a basis needs a squarefree polynomial with p-integral coefficients and a leading one prime to p"
        );
    }
    Ok(())
}

/// Pairs (b, j) of each degree, such that the b/π^j are a basis of the maximal order. Each b is monic, and reduced mod π^j.
pub(super) fn triangular_basis(
    field: &Completion,
    f: &Input,
) -> Result<(ChainRing, List<(DensePoly, usize)>)> {
    let parts = Parts::new(field, f, Scope::Factors)?.parts;
    check(field, f, &parts)?;
    let forest = &parts[0].forest;
    let digits = forest.leaves().map(Leaf::shift).max().unwrap_or(0) + 1;
    let words = field.at_precision(digits, 0)?.width() as u128;
    limits::check_answer("the basis", (f.degree() as u128).pow(2) * (words + 4) / 2)?;
    let Lifted { ring, simple, leaves } = forest.lift(digits)?;
    let mut frames = list![KeyedFactor::simple(&ring, ring.product_of(&simple))];
    forest
        .trees
        .iter()
        .zip(&leaves)
        .for_each(|(tree, factors)| frames.extend(KeyedFactor::of_tree(tree, &ring, factors)));
    let element = |(b, value): (DensePoly, _)| {
        let tail = ring.low_digits(&b.slice(0..b.degree()), floor(value));
        (ring.add(&ring.monomial(b.degree()), &tail), floor(value))
    };
    let basis = orthogonal_basis(&ring, &frames)?.into_iter().map(element).collect();
    Ok((ring, basis))
}

/// The same with exact polynomials.
pub fn basis(field: &Completion, f: &Input) -> Result<List<(GlobalPoly, usize)>> {
    let (ring, basis) = triangular_basis(field, f)?;
    Ok(basis.into_iter().map(|(b, j)| (field.lift(&b, &ring), j)).collect())
}

/// For each factor, in the order of [`Forest::pieces`], an α that is a uniformizer in its field and a unit in the others (Lemma L7).
pub(super) fn prime_ideals(field: &Completion, forest: &Forest) -> Result<List<Fraction>> {
    let digits =
        forest.leaves().map(|leaf| leaf.shift() + ceiling(leaf.mu.exponent())).max().unwrap_or(0) + 2;
    let Lifted { ring, simple, leaves } = forest.lift(digits)?;
    let f = ring.product_of(&simple.iter().chain(leaves.iter().flatten()).cloned().collect::<List<_>>());
    let count = simple.len() + forest.leaves().count();
    limits::check_answer(
        "the prime ideals",
        (forest.leaves().count() * (f.words().len() + 4 * f.len()) + count) as u128,
    )?;
    let of_simple = |h: &DensePoly| field.quotient(&ring.add(h, &ring.uniformizer_power(1)), &ring, 0, 2);
    let mut generators = simple.iter().map(of_simple).collect::<Result<List<_>>>()?;
    for (tree, factors) in forest.trees.iter().zip(&leaves) {
        for (leaf, h) in tree.leaves.iter().zip(factors) {
            let (mu, s, g) = (&leaf.mu, ceiling(leaf.mu.exponent()), ring.quotient(&f, h));
            // With u = b/π^s of the least positive value and the idempotent e = t·g/π^r, α is 1 + (u − 1)·e.
            let b = mu.lift(
                &ring,
                &tree.ring,
                &mu.field().elements().one(),
                &mu.monomial(1).times_uniformizer(s as i64),
            );
            let (r, [_, t]) = Cofactors::new(&ring, h, &ring.remainder(&g, h)).of_least_constant()?;
            let own = ring.remainder(&ring.mul(&ring.sub(&b, &ring.uniformizer_power(s)), &t), h);
            let numerator = ring.add(&ring.uniformizer_power(r + s), &ring.mul(&g, &own));
            generators.push(field.quotient(&numerator, &ring, r + s, 2)?);
        }
    }
    Ok(generators)
}
