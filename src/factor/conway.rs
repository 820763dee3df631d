//! The relation of a field that is named by its size alone. Stored results depend on it, so it never changes.

use super::finite_field;
use crate::arith::prime::primes_in;
use crate::arith::{self, Natural};
use crate::error::{Result, fail};
use crate::poly::{DensePoly, Modulus, PolyRing};
use crate::ring::{ChainRing, Element, FiniteField};
use crate::runtime::{self, Budget, List, list};

/// Whether the field of degree d over F_p gets the Conway polynomial. The search is short in this range.
pub fn is_in_range(p: &Natural, d: usize) -> bool {
    let bits = match primes_in(d)[..] {
        [prime] if prime == d => 64,
        [_] => 32,
        _ => 24,
    };
    d <= bits && p.bits() <= 64 && p.pow(d) <= Natural::power_of_two(bits as u64)
}

/// For the prime field, and d ≥ 2.
pub fn relation(field: &FiniteField, d: usize, budget: &mut Budget) -> Result<DensePoly> {
    runtime::phase("choosing the relation of a field");
    if is_in_range(field.prime(), d) { Ok(conway(field, d)) } else { of_least_height(field, d, budget) }
}

/// GAP's Z(q): the root of the Conway polynomial of GF(q), in a ring of characteristic p with the generator z of
/// degree d. For q = p it is the least primitive root. For q = p^e it is z^((p^d − 1)/(q − 1)), if z is a Conway root.
pub fn root(ring: &PolyRing, z: Option<(&Element, usize)>, q: &Natural) -> Result<Element> {
    let (p, d) = (ring.ground().modulus(), z.map_or(1, |(_, d)| d));
    let subfield = (1..=d.min(64)).find(|&e| d.is_multiple_of(e) && p.bits() <= 64 && p.pow(e) == *q);
    let Some(e) = subfield.filter(|_| arith::prime::is_prime(p)) else {
        fail!(
            Domain,
            "this is an element of a field that is no part of the ring, or that has more than 2^64 elements"
        );
    };
    let field = ChainRing::integers(p.clone(), 1).residue_field();
    let relation = |degree| {
        let coefficients = conway(&field, degree);
        DensePoly::from_coefficients(
            coefficients.words().iter().map(|&c| ring.integer(&c.into())),
            ring.layout(),
        )
    };
    match z {
        _ if e == 1 => Ok(ring.elements().neg(&relation(1).coefficient(0))),
        Some((z, d)) if is_in_range(p, d) && ring.evaluate(&relation(d), z).is_zero() => {
            Ok(ring.elements().pow(z, &((p.pow(d) - 1) / (p.pow(e) - 1))))
        }
        _ => fail!(
            Domain,
            "this element is defined by the Conway polynomial, and the ring has another relation"
        ),
    }
}

/// The vectors of this length with entries below `base`, with the first entry changing fastest.
fn counting(len: usize, base: u64) -> impl Iterator<Item = List<u64>> {
    std::iter::successors(Some(List::zeros(len)), move |digits| {
        let (place, mut next) = (digits.iter().position(|&digit| digit + 1 < base)?, digits.clone());
        next[..place].fill(0);
        next[place] += 1;
        Some(next)
    })
}

/// The least primitive x^d − a_(d−1)·x^(d−1) + … ± a_0 whose root's norms are roots of those of the subfields.
fn conway(field: &FiniteField, d: usize) -> DensePoly {
    let (r, order) = (field.elements(), field.residue_power(d) - 1);
    let primes = arith::factor::factor(list![(order.clone(), 1)], &mut Budget::new(u64::MAX))
        .expect("it has 64 bits at most");
    let subfields: List<_> = primes_in(d)
        .iter()
        .map(|prime| (conway(field, d / prime), &order / (field.residue_power(d / prime) - 1)))
        .collect();
    let is_conway = |f: &DensePoly| {
        runtime::tick(64 * d);
        let modulus = Modulus::new(field, f.clone());
        let power = |exponent: &Natural| modulus.pow(&field.monomial(1), exponent);
        let is_compatible = |(g, exponent): &(DensePoly, Natural)| {
            let norm = power(exponent);
            (0..g.len())
                .rev()
                .fold(field.zero(), |sum, i| field.add(&modulus.mul(&sum, &norm), &g.coefficient(i)))
                .is_zero()
        };
        // An element of the order p^d − 1 makes the quotient a field.
        subfields.iter().all(is_compatible)
            && power(&order).is_one()
            && primes.iter().all(|(prime, _)| !power(&(&order / prime)).is_one())
    };
    // a_0 is the norm to F_p, so it is the root of the polynomial of degree 1.
    let norm = (d > 1).then(|| r.neg(&conway(field, 1).coefficient(0)));
    let signed = |digits: List<u64>| {
        let all = norm.iter().cloned().chain(digits.iter().map(|&a| r.integer(&a.into()))).chain([r.one()]);
        DensePoly::from_coefficients(
            all.enumerate().map(|(i, a)| if (d - i) % 2 == 1 { r.neg(&a) } else { a }),
            field.layout(),
        )
    };
    let p = field.prime().to_u64().expect("it is in range");
    counting((d - 1).max(1), p).map(signed).find(is_conway).expect("Conway polynomials exist")
}

/// The irreducible whose greatest coefficient is least, and among those the least from the top down.
fn of_least_height(field: &FiniteField, d: usize, budget: &mut Budget) -> Result<DensePoly> {
    let bits = field.prime().bits();
    // Most candidates have a small factor, and so cost little more than x^p modulo them.
    let (degree, square) = (d as u64, (d as u64).saturating_pow(2));
    let steps = if field.is_binary() {
        (square / 1024).min(degree / 8 + (square >> 18))
    } else {
        square / 4096 + degree * bits * (bits + 16) / 512
    };
    for height in 1.. {
        for digits in counting(d, height + 1).filter(|digits| digits[0] > 0 && digits.contains(&height)) {
            budget.spend(steps + 1, "finding a relation for the field (give one, as in \"2, z^2+z+1\")")?;
            let all = digits.iter().chain(&[1]).map(|&a| field.integer(&a.into()));
            let f = DensePoly::from_coefficients(all, field.layout());
            if finite_field::is_irreducible(field, &f) {
                return Ok(f);
            }
        }
    }
    unreachable!("there is one of a height below p")
}
