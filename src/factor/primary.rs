//! One factorization of a primary component into irreducibles.

use crate::arith::Natural;
use crate::arith::power::binary_power;
use crate::error::Result;
use crate::factor::dms::Sieve;
use crate::factor::family::DivisorFamily;
use crate::factor::hensel::Primary;
use crate::factor::{dms, galois, maclane};
use crate::poly::DensePoly;
use crate::runtime;
use crate::runtime::{Budget, List};

/// The search through polygons gets one attempt after this many exponents without a lift.
const SEARCH_AFTER_FAILURES: usize = 3;
/// It also gets one before roots are sought in a Galois ring of more than this degree.
const SEARCH_ABOVE_DEGREE: usize = 3;
/// The steps of that attempt, for each word of the polynomial.
const STEPS_PER_WORD: u64 = 56;

/// How a primary component was found to be irreducible or not.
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
    /// A proper monic divisor, unless the primary component is irreducible.
    pub divisor: Option<DensePoly>,
}

pub fn find_divisor(primary: &Primary, budget: &mut Budget) -> Result<Finding> {
    let finding = split(primary, &mut 1, budget)?;
    Ok(Finding { divisor: finding.divisor.map(|h| tidiest(primary, &h).0), ..finding })
}

/// The caller knows that no lift of φ^a divides f for 0 < a < `from`. This raises `from` as it learns
/// more (Lemma 15).
fn split(primary: &Primary, from: &mut usize, budget: &mut Budget) -> Result<Finding> {
    let first = |families: List<DivisorFamily>| {
        families.first().map(|family| family.nth(&primary.ring, Natural::ZERO))
    };
    let by_search = |(divisor, nodes)| Finding { method: Method::Polygons(nodes), divisor };
    if primary.exponent == 1 {
        return Ok(Finding { method: Method::Residue, divisor: None });
    }
    // The search is often far quicker than a method with a polynomial bound. An allowance of its
    // own, linear in the size, keeps that bound.
    let quick_search = || {
        let allowance = &mut Budget::allowance(STEPS_PER_WORD * primary.poly.words().len() as u64);
        Budget::if_enough(maclane::find_divisor(primary, allowance).map(by_search))
    };
    if primary.ring.precision() > dms::PRECISION {
        if primary.exponent > 3 {
            return maclane::find_divisor(primary, budget).map(by_search);
        }
        if primary.phi.degree() > SEARCH_ABOVE_DEGREE
            && let Some(finding) = quick_search()?
        {
            return Ok(finding);
        }
        return Ok(Finding { method: Method::Roots, divisor: first(galois::families(primary)?) });
    }
    let sieve = (primary.exponent > 4 && 2 * *from <= primary.exponent).then(|| Sieve::new(primary));
    let exponents =
        (*from..=primary.exponent / 2).filter(|&a| sieve.as_ref().is_none_or(|sieve| sieve.admits(a)));
    for (failures, a) in exponents.enumerate() {
        *from = a;
        if failures == SEARCH_AFTER_FAILURES
            && let Some(finding) = quick_search()?
        {
            return Ok(finding);
        }
        if let Some(h) = first(dms::families(primary, a)) {
            return Ok(Finding { method: Method::SmallPrecision, divisor: Some(h) });
        }
    }
    Ok(Finding { method: Method::SmallPrecision, divisor: None })
}

/// Irreducible factors with multiplicities, in no order and perhaps repeated.
pub fn factor_primary(primary: Primary, budget: &mut Budget) -> Result<List<(DensePoly, usize)>> {
    runtime::phase("factoring a repeated factor");
    // People expect x to be taken out first, and a perfect power to be shown as one.
    let x = primary.ring.monomial(1);
    let (zeros, rest) = primary.ring.remove_factor(&primary.poly, &x, usize::MAX);
    let primary = primary.with_poly(rest);
    let (phi, multiplicity, rest) = tidiest(&primary, &likely_phi(&primary));
    let mut factors: List<_> =
        [(x, zeros), (phi, multiplicity)].into_iter().filter(|(_, m)| *m > 0).collect();
    let mut pending = List::from_iter((rest.degree() > 0).then(|| (primary.with_poly(rest), 1, 1)));
    while let Some((primary, times, mut from)) = pending.pop() {
        let Some(h) = split(&primary, &mut from, budget)?.divisor else {
            factors.push((primary.poly, times));
            continue;
        };
        // A divisor of either part divides the primary component, so both go on from the same exponent.
        let (h, multiplicity, rest) = tidiest(&primary, &h);
        pending.extend((rest.degree() > 0).then(|| (primary.with_poly(rest), times, from)));
        pending.push((primary.with_poly(h), multiplicity * times, from));
    }
    Ok(factors)
}

/// The lift of φ of which the primary component would be the e-th power, if e is a unit.
fn likely_phi(primary: &Primary) -> DensePoly {
    let (ring, phi, d) = (&primary.ring, primary.lifted_phi(), primary.phi.degree());
    let Some(inverse) = ring.invert(&ring.integer(&primary.exponent.into())) else { return phi };
    // The top coefficients decide: Newton's iteration for the e-th root of the reversed power series.
    let top = primary.poly.shifted_down(primary.poly.degree() - d).reversed(d + 1);
    let mut root = phi.reversed(d + 1);
    for _ in 0..=d.min(ring.precision()).ilog2() {
        let power = binary_power(&root, &[primary.exponent as u64], |a, b| ring.mul_range(a, b, 0..d + 1))
            .expect("the exponent is not 0");
        let error = ring.mul_range(&ring.sub(&top, &power), &ring.series_inverse(&power, d + 1), 0..d + 1);
        root = ring.add(&root, &ring.mul(&inverse, &ring.mul_range(&error, &root, 0..d + 1)));
    }
    root.reversed(d + 1)
}

/// What a person would write for h: among its truncations, the shortest that divides the primary component
/// most often. Returns it with its multiplicity and its cofactor.
fn tidiest(primary: &Primary, h: &DensePoly) -> (DensePoly, usize, DensePoly) {
    let (ring, k) = (&primary.ring, primary.ring.precision());
    let lengths =
        std::iter::successors(Some(1), |&j| Some(if j < 4 { j + 1 } else { 2 * j })).take_while(|&j| j < k);
    let mut candidates: List<_> =
        lengths.flat_map(|j| [ring.balanced(h, j), ring.low_digits(h, j)]).chain([h.clone()]).collect();
    candidates.dedup_by(|a, b| a == b);
    let mut best = (h.clone(), 0, primary.poly.clone());
    for candidate in candidates.into_iter().filter(|g| g.is_monic()) {
        let (multiplicity, rest) = ring.remove_factor(&primary.poly, &candidate, usize::MAX);
        if multiplicity > best.1 {
            best = (candidate, multiplicity, rest);
        }
        if best.2.degree() < h.degree() {
            break;
        }
    }
    best
}
