//! One e-th root in a finite field, and the e-th roots of unity.

use crate::arith::{self, Natural, gcd, inverse_mod};
use crate::error::{ErrorKind, Result};
use crate::ring::{CoefficientRing, Element, FiniteField};
use crate::runtime::{Budget, List, fixed_random, list};

const LOGARITHM: &str = "a discrete logarithm for an e-th root";

/// A y with y^e = c in a finite field, given that there is one, and a generator of the e-th roots of 1.
///
/// This is the method of Adleman, Manders and Miller. On the part of the group that is prime to d = gcd(e, q − 1), a
/// power undoes e. The error is then a power of g^d, for a generator g of the other part.
pub fn root_in_field(
    field: &FiniteField,
    e: &Natural,
    c: &Element,
    budget: &mut Budget,
) -> Result<(Element, Element)> {
    let (order, field) = (&(field.residue_size() - 1), field.elements());
    let d = gcd(e, order);
    let primes =
        arith::factor::factor(list![(d.clone(), 1)], budget).map_err(|error| match error.kind() {
            ErrorKind::Budget => budget.exceeded("factoring gcd(e, p - 1)"),
            _ => error,
        })?;
    let inverse = |a: &Natural, n: &Natural| {
        if n.is_one() { Natural::ZERO } else { inverse_mod(a, n).expect("they are coprime") }
    };
    let coprime =
        primes.iter().fold(order.clone(), |rest, (prime, _)| rest.remove_factor(prime, usize::MAX).1);
    let generates = |a: &Element| primes.iter().all(|(prime, _)| !field.pow(a, &(order / prime)).is_one());
    // In an extension, all small elements may lie in a subfield.
    let mut random = fixed_random();
    let candidate =
        |a: u64| if field.rank() == 1 { field.integer(&a.into()) } else { field.random_element(&mut random) };
    let found = (1u64..).map(candidate).find(|a| !a.is_zero() && generates(a));
    let g = field.pow(&found.expect("the group is cyclic"), &coprime);
    let (target, index) = (field.pow(c, &inverse(&(e / &d), &(order / &d))), order / &coprime / &d);
    let mut y = field.pow(&target, &inverse(&d, &coprime));
    let mut error = field.mul(&target, &field.invert(&field.pow(&y, &d)).expect("it is a unit"));
    // Pohlig and Hellman: `base`^d has the order `left`, and `error` is a power of it. Each step takes one prime out of that.
    let (mut base, mut left) = (g.clone(), index.clone());
    for (prime, _) in &primes {
        while !error.is_one() && (&left % prime).is_zero() {
            left = &left / prime;
            let step = field.pow(&base, &d);
            let digit = logarithm(
                field,
                &field.pow(&step, &left),
                &field.pow(&error, &left),
                prime,
                left.bits() + d.bits(),
                budget,
            )?;
            y = field.mul(&y, &field.pow(&base, &digit));
            error = field.mul(&error, &field.invert(&field.pow(&step, &digit)).expect("it is a unit"));
            base = field.pow(&base, prime);
        }
    }
    Ok((y, field.pow(&g, &index)))
}

/// The j with base^j = a, for a base of this order, by baby steps and giant steps. It also pays for so many more products.
fn logarithm(
    field: &CoefficientRing,
    base: &Element,
    a: &Element,
    order: &Natural,
    products: u64,
    budget: &mut Budget,
) -> Result<Natural> {
    let steps = if a.is_one() { 1 } else { order.sqrt().to_u64().unwrap_or(u64::MAX).saturating_add(1) };
    let weight = (field.width() as u64 + 2).pow(2);
    budget.spend(steps.saturating_mul(3 + weight / 32).saturating_add(products * weight / 128), LOGARITHM)?;
    let powers = |first: Element, ratio: Element| {
        std::iter::successors(Some(first), move |power| Some(field.mul(power, &ratio)))
    };
    let mut babies: List<_> = powers(field.one(), base.clone()).zip(0..steps).collect();
    babies.sort_unstable();
    let place = |power: &Element| babies.binary_search_by(|(baby, _)| baby.cmp(power)).ok();
    let giant = field.invert(&field.pow(base, &steps.into())).expect("it is a unit");
    let (i, j) = powers(a.clone(), giant)
        .zip(0..steps)
        .find_map(|(power, i)| Some((i, babies[place(&power)?].1)))
        .expect("a is a power of the base");
    Ok((Natural::from(i) * steps + j) % order)
}
