//! The ideal (f, g) and the resultant over a product of chain rings, from those over its components.

use super::Weierstrass;
use super::cofactors::Cofactors;
use super::staircase::{self, Staircase, canonical_generators};
use crate::arith::Natural;
use crate::error::Result;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::List;

/// The reduced strong Gröbner basis of (f, g), by ascending degree, and the one generator if there is one.
pub fn gcd(ring: &PrincipalRing, f: &DensePoly, g: &DensePoly) -> (List<DensePoly>, Option<DensePoly>) {
    let ideals: List<_> =
        ring.split_both(f, g).into_iter().map(|(local, f, g)| Staircase::new(local, &f, &g)).collect();
    let generators = strong_basis(ring, &ideals, usize::MAX);
    let principal = match &generators[..] {
        [only] => Some(only.clone()),
        _ => ideals.iter().all(|ideal| ideal.0.len() <= 1).then(|| {
            let own = |(local, ideal): (&ChainRing, &Staircase)| {
                ideal.0.first().map_or(local.zero(), |(v, h)| local.mul_pi(h, *v))
            };
            ring.combine(ring.components().iter().zip(&ideals).map(own).collect())
        }),
    };
    (generators, principal)
}

/// The same basis below some degree, for the ideal that has these components.
pub fn strong_basis(ring: &PrincipalRing, ideals: &[Staircase], end: usize) -> List<DensePoly> {
    let mut degrees: List<_> = ideals
        .iter()
        .flat_map(|ideal| &ideal.0)
        .map(|(_, h)| h.degree())
        .filter(|&degree| degree < end)
        .collect();
    degrees.sort_unstable();
    degrees.dedup_by(|a, b| a == b);
    // At each prime, the member of this degree with the least leading coefficient.
    let of_degree = |&degree: &usize| {
        let member = |(local, ideal): (&ChainRing, &Staircase)| match ideal
            .0
            .iter()
            .find(|(_, h)| h.degree() <= degree)
        {
            Some((v, h)) => (*v, local.mul_pi(h, *v).shifted_up(degree - h.degree())),
            None => (local.precision(), local.zero()),
        };
        let (valuations, members): (List<_>, List<_>) =
            ring.components().iter().zip(ideals).map(member).unzip();
        normalised(ring, &valuations, members)
    };
    let basis: List<_> = degrees.iter().map(of_degree).collect();
    canonical_generators(ring, &basis, &|c, lead| ring.least_quotient(c, lead))
}

/// Whether h lies in the ideal with this basis, as [`gcd`] gives it.
pub fn is_member(ring: &PrincipalRing, h: &DensePoly, basis: &[DensePoly]) -> bool {
    staircase::reduce(ring, h.clone(), basis, usize::MAX, &|c, lead| ring.least_quotient(c, lead)).is_zero()
}

/// The generator r of the constants in (f, g), and u and v with u·f + v·g = r.
pub fn bezout(ring: &PrincipalRing, f: &DensePoly, g: &DensePoly) -> Result<[DensePoly; 3]> {
    let (mut valuations, mut parts) = (List::new(), [(); 3].map(|()| List::new()));
    for (local, f, g) in ring.split_both(f, g) {
        let (valuation, [u, v]) = Cofactors::new(local, &f, &g).of_least_constant()?;
        valuations.push(valuation);
        for (parts, own) in parts.iter_mut().zip([local.uniformizer_power(valuation).into(), u, v]) {
            parts.push(own);
        }
    }
    Ok(parts.map(|parts| normalised(ring, &valuations, parts)))
}

/// For each of some members m of (f, g), u and v with u·f + v·g = m.
pub fn cofactors(
    ring: &PrincipalRing,
    f: &DensePoly,
    g: &DensePoly,
    members: &[&DensePoly],
) -> Result<List<[DensePoly; 2]>> {
    let images = ring.split_both(f, g);
    let ideals: List<_> = images.iter().map(|(local, f, g)| Cofactors::new(local, f, g)).collect();
    let of_member = |member: &&DensePoly| {
        let pairs =
            ideals.iter().zip(ring.split(member)).map(|(ideal, own)| ideal.of(&own).map(<(_, _)>::from));
        let (u, v): (List<_>, List<_>) = pairs.collect::<Result<List<_>>>()?.into_iter().unzip();
        Ok([ring.combine(u), ring.combine(v)])
    };
    members.iter().map(of_member).collect()
}

/// A q with q·d = f, for a divisor d that is a constant times a monic polynomial at each prime.
pub fn exact_quotient(ring: &PrincipalRing, f: &DensePoly, d: &DensePoly) -> DensePoly {
    let local = |(local, f, d): (&ChainRing, DensePoly, DensePoly)| {
        Weierstrass::of(local, &d).map_or(local.zero(), |Weierstrass { content, unit, monic }| {
            let quotient = local.quotient(&local.div_pi(&f, content), &local.mul(&unit, &monic));
            local.low_digits(&quotient, local.precision() - content)
        })
    };
    ring.combine(ring.split_both(f, d).into_iter().map(local).collect())
}

/// Sylvester's determinant, at the degrees that f and g have over the whole ring. It is 0 if either is.
pub fn resultant(ring: &PrincipalRing, f: &DensePoly, g: &DensePoly) -> DensePoly {
    if f.is_zero() || g.is_zero() {
        return ring.zero();
    }
    let local = |(local, a, b)| super::resultant::resultant(local, (&a, f.degree()), (&b, g.degree())).into();
    ring.combine(ring.split_both(f, g).into_iter().map(local).collect())
}

/// Joins one polynomial for each component. Over Z/n each is times the p^v of the other primes. So p^v at each becomes a divisor of n.
pub fn normalised(ring: &PrincipalRing, valuations: &[usize], parts: List<DensePoly>) -> DensePoly {
    if ring.composite().is_none() || ring.zn().is_none() {
        return ring.combine(parts);
    }
    let locals = ring.components();
    let powers: List<_> = locals.iter().zip(valuations).map(|(local, &v)| local.prime().pow(v)).collect();
    let divisor = Natural::product(&powers);
    let scaled = |((g, local), own): ((&DensePoly, &ChainRing), &Natural)| {
        local.mul(g, &local.integer(&(&divisor / own)))
    };
    ring.combine(parts.iter().zip(locals).zip(&powers).map(scaled).collect())
}
