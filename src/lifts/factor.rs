//! One factorization of a block into irreducibles.

use super::galois;
use super::small::{self, Sieve};
use crate::budget::Budget;
use crate::error::Result;
use crate::hensel::Block;
use crate::poly::Poly;
use crate::{valuation, work};
use num_bigint::BigUint;

/// How a block was found to be irreducible or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// It is irreducible mod π.
    Residue,
    /// The lifts of each φ^a, for k ≤ 4.
    SmallPrecision,
    /// With e ≤ 3, a proper factorization has a factor ≡ φ.
    Roots,
    /// The search through Newton polygons, with the nodes it visited.
    Polygons(u64),
}

pub struct Finding {
    pub method: Method,
    /// A proper monic divisor, unless the block is irreducible.
    pub divisor: Option<Poly>,
}

pub fn find_divisor(block: &Block, budget: &mut Budget) -> Result<Finding> {
    let (method, divisor) = if block.exponent == 1 {
        (Method::Residue, None)
    } else if block.ring.precision() <= small::PRECISION {
        (Method::SmallPrecision, least_divisor(block, 1))
    } else if block.exponent <= 3 {
        (Method::Roots, galois::families(block).first().map(|family| family.nth(&block.ring, BigUint::ZERO)))
    } else {
        let (divisor, nodes) = valuation::find_divisor(block, budget)?;
        (Method::Polygons(nodes), divisor)
    };
    Ok(Finding { method, divisor: divisor.map(|h| tidiest(block, &h).0) })
}

/// For k ≤ 4, a lift of φ^a with the least a ≥ `from` that has one.
fn least_divisor(block: &Block, from: usize) -> Option<Poly> {
    let sieve = (block.exponent > 4).then(|| Sieve::new(block));
    let mut exponents =
        (from..=block.exponent / 2).filter(|&a| sieve.as_ref().is_none_or(|sieve| sieve.admits(a)));
    exponents
        .find_map(|a| small::families(block, a).first().map(|family| family.nth(&block.ring, BigUint::ZERO)))
}

/// Irreducible factors with multiplicities, in no order and perhaps repeated.
pub fn factor_block(block: Block, budget: &mut Budget) -> Result<Vec<(Poly, usize)>> {
    if block.exponent == 1 {
        return Ok(vec![(block.poly, 1)]);
    }
    work::phase("factoring a repeated factor");
    let (mut factors, mut pending) = (Vec::new(), vec![(block, 1)]);
    while let Some((mut block, times)) = pending.pop() {
        let (phi, multiplicity, rest) = tidiest(&block, &likely_phi(&block));
        if multiplicity > 0 {
            factors.push((phi, multiplicity * times));
            block = block.with_poly(rest);
        }
        if block.ring.precision() <= small::PRECISION {
            // A divisor of least degree is irreducible, and the cofactor has none of lower degree.
            let mut from = 1;
            while let Some(h) = least_divisor(&block, from) {
                let (h, multiplicity, rest) = tidiest(&block, &h);
                (from, block) = (h.degree() / block.phi.degree(), block.with_poly(rest));
                factors.push((h, multiplicity * times));
            }
        } else if block.exponent > 1
            && let Some(h) = find_divisor(&block, budget)?.divisor
        {
            let (multiplicity, rest) = block.ring.remove_factor(&block.poly, &h, usize::MAX);
            pending.extend((rest.degree() > 0).then(|| (block.with_poly(rest), times)));
            pending.push((block.with_poly(h), multiplicity * times));
            continue;
        }
        factors.extend((block.exponent > 0).then_some((block.poly, times)));
    }
    Ok(factors)
}

/// The lift of φ of which the block would be the e-th power, if e is a unit.
fn likely_phi(block: &Block) -> Poly {
    let (ring, phi, d) = (&block.ring, block.lifted_phi(), block.phi.degree());
    let Some(inverse) = ring.invert(&ring.integer(&block.exponent.into())) else { return phi };
    // The top coefficients decide: Newton's iteration for the e-th root of the reversed power series.
    let top = block.poly.shifted_down(block.poly.degree() - d).reversed(d + 1);
    let mut root = phi.reversed(d + 1);
    for _ in 0..=d.min(ring.precision()).ilog2() {
        let power = (0..=block.exponent.ilog2()).rev().fold(ring.one(), |power, bit| {
            let square = ring.mul_range(&power, &power, 0..d + 1);
            if block.exponent >> bit & 1 == 1 { ring.mul_range(&square, &root, 0..d + 1) } else { square }
        });
        let error = ring.mul_range(&ring.sub(&top, &power), &ring.series_inverse(&power, d + 1), 0..d + 1);
        root = ring.add(&root, &ring.mul(&inverse, &ring.mul_range(&error, &root, 0..d + 1)));
    }
    root.reversed(d + 1)
}

/// What a person would write for h: among its truncations, the shortest that divides the block
/// most often. Returns it with its multiplicity and its cofactor.
fn tidiest(block: &Block, h: &Poly) -> (Poly, usize, Poly) {
    let (ring, k) = (&block.ring, block.ring.precision());
    let lengths =
        std::iter::successors(Some(1), |&j| Some(if j < 4 { j + 1 } else { 2 * j })).take_while(|&j| j < k);
    let mut candidates: Vec<_> =
        lengths.flat_map(|j| [ring.balanced(h, j), ring.low_digits(h, j)]).chain([h.clone()]).collect();
    candidates.dedup();
    let mut best = (h.clone(), 0, block.poly.clone());
    for candidate in candidates.into_iter().filter(|g| g.is_monic()) {
        let (multiplicity, rest) = ring.remove_factor(&block.poly, &candidate, usize::MAX);
        if multiplicity > best.1 {
            best = (candidate, multiplicity, rest);
        }
        if best.2.degree() < h.degree() {
            break;
        }
    }
    best
}
