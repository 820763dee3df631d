//! An integer in an ideal of Z\[x\], by a resultant.

use super::resultant::resultant;
use crate::arith::{Integer, Natural, gcd};
use crate::error::Result;
use crate::poly::ExactPoly;
use crate::ring::ChainRing;
use crate::runtime::List;

/// Some n > 0 in the ideal of these integral polynomials. `None` if they have a common root, so that there is none.
pub fn integer_in_ideal(generators: &[ExactPoly]) -> Result<Option<Natural>> {
    let mut nonzero: List<_> = generators.iter().filter(|g| !g.is_zero()).collect();
    nonzero.sort_stably_by(|a, b| a.degree().cmp(&b.degree()));
    let Some((f, others)) = nonzero.split_first() else { return Ok(None) };
    if f.degree() == 0 {
        let constants = others.iter().filter(|g| g.degree() == 0).map(|g| g.lead().magnitude());
        return Ok(Some(constants.fold(f.lead().magnitude().clone(), |n, c| gcd(c, &n))));
    }
    // At a root of f that is not a common one, Σ c^i·g_i is 0 for fewer values of c than there are g_i.
    let (mut found, mut left) = (None::<Natural>, others.len().min(4));
    for c in (0..f.degree() * others.len() + left).map(|c| Integer::from(Natural::from(c))) {
        let horner =
            |sum: ExactPoly, g: &&ExactPoly| sum.scaled(&c, &Natural::ONE).plus_shifted((*g).clone(), 0);
        let n = magnitude_of_resultant(
            f,
            &others.iter().rev().try_fold(ExactPoly::integral(List::new()), horner)?,
        )?;
        // The gcd of a few has fewer primes that are no part of the ring.
        if !n.is_zero() {
            (found, left) = (Some(found.map_or(n.clone(), |old| gcd(&n, &old))), left - 1);
        }
        if left == 0 {
            break;
        }
    }
    Ok(found)
}

/// It is found modulo a power of 2 past twice Hadamard's bound.
fn magnitude_of_resultant(f: &ExactPoly, g: &ExactPoly) -> Result<Natural> {
    if g.is_zero() {
        return Ok(Natural::ZERO);
    }
    let row_bits =
        |f: &ExactPoly| f.numerators().iter().map(Integer::magnitude).sum::<Natural>().bits() as u128;
    let bits = g.degree() as u128 * row_bits(f) + f.degree() as u128 * row_bits(g) + 2;
    ExactPoly::check_size(f.degree().max(g.degree()) as u128, bits)?;
    let ring = ChainRing::integers(2u32.into(), bits as usize);
    let value = resultant(&ring, (&f.reduced(&ring), f.degree()), (&g.reduced(&ring), g.degree()));
    Ok(ExactPoly::balanced_lift(&ring, &value)
        .numerators()
        .first()
        .map_or(Natural::ZERO, |n| n.magnitude().clone()))
}
