//! The factors and the roots of any f ≠ 0 over Q_p, and the maximal order of a monic one.
//!
//! A root α outside Z_p is found as 1/α, which is a root of the reversed polynomial, and 0 mod p.

use super::integral::{Forest, Lifted};
use super::squarefree;
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::factor::finite_field;
use crate::factor::montes::basis::{KeyedFactor, orthogonal_basis};
use crate::factor::montes::{Invariants, Leaf, Scope, Tree, floor};
use crate::limits;
use crate::poly::{DensePoly, ExactPoly};
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

/// An irreducible of Q_p\[x\]. It is primitive, with an exact power of p in front.
#[derive(Clone)]
pub struct Factor {
    pub poly: ExactPoly,
    pub multiplicity: usize,
    pub ramification: usize,
}

/// The roots of one multiplicity that lie in the integers over Z_p, or else the reciprocals of those that do not.
pub struct SquarefreePart {
    pub forest: Forest,
    pub multiplicity: usize,
    /// For the reciprocals, the valuation of the leading coefficient. That is the sum of theirs.
    pub reversed: Option<usize>,
}

pub(super) fn valuation(n: &Natural, p: &Natural) -> usize {
    n.remove_factor(p, usize::MAX).0
}

/// The greatest power of p that divides the numerators of f ≠ 0, and their quotient by it.
pub(super) fn without_content(f: &ExactPoly, p: &Natural) -> (usize, ExactPoly) {
    let least = |least: usize, c: &Integer| {
        if least == 0 || c.is_zero() { least } else { c.magnitude().remove_factor(p, least).0 }
    };
    match f.numerators().iter().rev().fold(usize::MAX, least) {
        0 => (0, ExactPoly::integral(f.numerators().iter().cloned().collect())),
        content => (content, f.numerators_over(&p.pow(content))),
    }
}

/// For an integral f that is not 0 mod p.
pub(super) fn parts(ring: &ChainRing, f: ExactPoly, scope: Scope) -> Result<List<SquarefreePart>> {
    runtime::phase("factoring modulo p");
    let field = ring.residue_field();
    limits::check_poly(f.degree() as u128, field.width())?;
    let factor_mod_p =
        if scope == Scope::Roots { finite_field::linear_factors } else { finite_field::factor };
    let residue = f.reduced(&field);
    let mut known = Some(factor_mod_p(&field, &residue));
    // A repeated factor over Z that matters shows as one mod p, or as a degree that drops by 2 or more.
    let may_repeat = f.degree() > residue.degree() + 1 || known.iter().flatten().any(|(_, e)| *e > 1);
    let squarefree = if may_repeat { squarefree::decompose(&f)? } else { list![(f, 1)] };
    known = known.filter(|_| matches!(squarefree[..], [(_, 1)]));
    let mut parts = List::new();
    for (s, multiplicity) in squarefree {
        let residues = known.take().unwrap_or_else(|| factor_mod_p(&field, &s.reduced(&field)));
        let lost =
            s.numerators().iter().rev().take_while(|c| (c.magnitude() % ring.prime()).is_zero()).count();
        if lost > 0 {
            let forest = Forest::new(ring, s.reversed(), list![(field.monomial(1), lost)], scope)?;
            parts.push(SquarefreePart {
                forest,
                multiplicity,
                reversed: Some(valuation(s.lead().magnitude(), ring.prime())),
            });
        }
        parts.push(SquarefreePart {
            forest: Forest::new(ring, s, residues, scope)?,
            multiplicity,
            reversed: None,
        });
    }
    Ok(parts)
}

impl Lifted {
    /// Each factor with its ramification index.
    fn factors<'a>(&'a self, trees: &'a [Tree]) -> impl Iterator<Item = (&'a DensePoly, usize)> {
        let indices = trees.iter().flat_map(|tree| &tree.leaves).map(|leaf| leaf.mu.ramification as usize);
        self.simple.iter().map(|h| (h, 1)).chain(self.leaves.iter().flatten().zip(indices))
    }
}

/// For a monic h over `from` with h(0) = p^v·u: its reverse divided by u, and v. It has v digits fewer.
fn reciprocal(from: &ChainRing, h: &DensePoly) -> (DensePoly, usize) {
    let v = from.valuation(&h.coefficient(0));
    let inverse = from.invert(&from.div_pi(&h.coefficient(0), v)).expect("its valuation is 0");
    (from.mul(&h.reversed(h.len()), &inverse), v)
}

fn check_nonzero(f: &ExactPoly) -> Result<()> {
    if f.is_zero() {
        fail!(Domain, "the polynomial is 0, which has every number as a root and no factorization");
    }
    Ok(())
}

/// Whether Z_p\[x\]/f is an order.
fn defines_an_order(f: &ExactPoly, p: &Natural, parts: &[SquarefreePart]) -> bool {
    [f.lead().magnitude(), f.denominator()].iter().all(|n| !(*n % p).is_zero())
        && matches!(parts, [SquarefreePart { multiplicity: 1, .. }])
}

/// The unit, the sorted factors to the digits of `ring`, and the invariants if f defines an order.
pub fn factor(ring: &ChainRing, f: &ExactPoly) -> Result<(ExactPoly, List<Factor>, Option<Invariants>)> {
    check_nonzero(f)?;
    limits::check_poly(f.degree() as u128, ring.width())?;
    let (p, k) = (ring.prime(), ring.precision());
    let parts = parts(ring, without_content(f, p).1, Scope::Factors)?;
    let mut invariants = defines_an_order(f, p, &parts).then_some(Invariants::TRIVIAL);
    let (mut factors, mut leading) = (List::new(), 0);
    for SquarefreePart { forest, multiplicity, reversed } in parts {
        let for_invariants =
            invariants.and_then(|_| forest.trees.iter().map(Tree::digits_for_invariants).max());
        let lifted = forest.lift(ring, for_invariants.unwrap_or(k + reversed.unwrap_or(0)))?;
        for (tree, factors) in forest.trees.iter().zip(&lifted.leaves) {
            let own = || tree.invariants(&lifted.ring, factors).expect("the digits bound the different");
            invariants = invariants.map(|total| total.join(own()));
        }
        for (h, ramification) in lifted.factors(&forest.trees) {
            let truncated = |h: &DensePoly| match lifted.ring.precision() == k {
                true => ExactPoly::least_lift(h),
                false => ExactPoly::least_lift(&ring.change_precision(h, &lifted.ring)),
            };
            let poly = if reversed.is_some() {
                let (g, v) = reciprocal(&lifted.ring, h);
                leading += v * multiplicity;
                let front = ExactPoly::constant(p.pow(v).into(), Natural::ONE);
                truncated(&g.slice(0..h.degree())).plus_shifted(front, h.degree())?
            } else {
                truncated(h)
            };
            factors.push(Factor { poly, multiplicity, ramification });
        }
    }
    factors.sort_unstable_by(|a, b| {
        let from_the_top = |g| ExactPoly::numerators(g).iter().rev().map(Integer::magnitude);
        let order = a
            .poly
            .degree()
            .cmp(&b.poly.degree())
            .then_with(|| from_the_top(&a.poly).cmp(from_the_top(&b.poly)));
        order.then((a.ramification, a.multiplicity).cmp(&(b.ramification, b.multiplicity)))
    });
    let lead = if leading == 0 { f.lead().clone() } else { f.lead().map(|c| c / p.pow(leading)) };
    Ok((ExactPoly::constant(lead, f.denominator().clone()), factors, invariants))
}

/// The roots in Q_p modulo p^k, each as a/p^j with 0 ≤ a < p^(k+j), and their multiplicities. They ascend by j, then a.
pub fn roots(ring: &ChainRing, f: &ExactPoly) -> Result<List<(ExactPoly, usize)>> {
    check_nonzero(f)?;
    limits::check_poly(f.degree() as u128, ring.width())?;
    let (p, k, mut roots) = (ring.prime(), ring.precision(), List::new());
    for SquarefreePart { forest, multiplicity, reversed } in
        parts(ring, without_content(f, p).1, Scope::Roots)?
    {
        // The inverse of p^j·u loses j digits to the division by p^j, and a needs j more than k.
        let lifted = forest.lift(ring, k + 2 * reversed.unwrap_or(0))?;
        for (h, _) in lifted.factors(&forest.trees) {
            let (g, j) = if reversed.is_some() { reciprocal(&lifted.ring, h) } else { (h.clone(), 0) };
            let a = lifted.ring.low_digits(&lifted.ring.elements().neg(&g.coefficient(0)), k + j);
            roots.push((j, Natural::from_words(a.words()), multiplicity));
        }
    }
    roots.sort_unstable();
    Ok(roots
        .into_iter()
        .map(|(j, a, multiplicity)| (ExactPoly::constant(a.into(), p.pow(j)), multiplicity))
        .collect())
}

/// Pairs (b, j) of each degree, such that the b/p^j are a basis of the maximal order. Each b is monic, and reduced mod p^j.
pub fn basis(ring: &ChainRing, f: &ExactPoly) -> Result<List<(ExactPoly, usize)>> {
    check_nonzero(f)?;
    let parts = parts(ring, without_content(f, ring.prime()).1, Scope::Factors)?;
    if !defines_an_order(f, ring.prime(), &parts) {
        fail!(
            Domain,
            "a basis needs a squarefree polynomial with p-integral coefficients and a leading one prime to p"
        );
    }
    let (forest, field) = (&parts[0].forest, ring.with_precision(1));
    let digits = forest.trees.iter().flat_map(|tree| &tree.leaves).map(Leaf::shift).max().unwrap_or(0) + 1;
    let words = (digits as u128 * ring.prime().bits() as u128).div_ceil(64);
    limits::check_answer("the basis", (f.degree() as u128).pow(2) * (words + 4) / 2)?;
    let Lifted { ring, simple, leaves } = forest.lift(&field, digits)?;
    let mut frames = list![KeyedFactor::simple(&ring, ring.product_of(&simple))];
    forest
        .trees
        .iter()
        .zip(&leaves)
        .for_each(|(tree, factors)| frames.extend(KeyedFactor::of_tree(tree, &ring, factors)));
    let element = |(b, value): (DensePoly, _)| {
        let tail = ring.low_digits(&b.slice(0..b.degree()), floor(value));
        (ExactPoly::least_lift(&ring.add(&ring.monomial(b.degree()), &tail)), floor(value))
    };
    Ok(orthogonal_basis(&ring, &frames)?.into_iter().map(element).collect())
}

/// The parts of f, with a record of their trees.
pub fn explain(ring: &ChainRing, f: &ExactPoly) -> Result<List<SquarefreePart>> {
    check_nonzero(f)?;
    parts(ring, without_content(f, ring.prime()).1, Scope::Explanation)
}
