//! Systems of congruences in one variable.

use std::collections::BTreeMap;

use super::{Context, Poly, Reader, Ring, Role, Roots};
use crate::error::{Error, Result, fail};
use crate::poly::ExactPoly;
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::{Budget, List, list};
use crate::{limits, text};

impl Roots {
    /// The solutions of congruences that are parted by semicolons, commas or "and".
    ///
    /// They are given modulo the least common multiple of the moduli, or in `ring`, which each modulus must divide. A
    /// congruence that states no modulus has that ring, or else the modulus that ends the text.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let found = Roots::of_system(&ctx, None, "x = 2 mod 3, x = 3 mod 5 and x = 2 mod 7")?;
    /// assert_eq!(found.class(&ctx, 0)?.to_string(), "23 mod 105");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Poly::parse`], and `Domain` if a modulus is missing or does not divide that of the ring.
    pub fn of_system(ctx: &Context, ring: Option<&Ring>, text: &str) -> Result<Self> {
        let polys = Reader::run(ctx, |reader, budget| {
            let parts = text::congruences(text)?.unwrap_or(list![text]);
            let Some(ring) = ring.cloned().map_or_else(|| common_ring(ctx, &parts), |ring| Ok(Some(ring)))?
            else {
                fail!(Domain, "the system states no modulus")
            };
            read(ctx, reader, &ring, &parts, budget)
        })?;
        polys[0].common_roots(ctx, &polys[1..])
    }
}

fn in_congruence(i: usize) -> impl Fn(Error) -> Error {
    move |error| error.within(|| format!("congruence {}", i + 1))
}

/// Z modulo the least common multiple, or the one ring that the congruences state.
pub(super) fn common_ring(ctx: &Context, parts: &[&str]) -> Result<Option<Ring>> {
    let stated =
        parts.iter().enumerate().map(|(i, part)| Ring::stated_in(ctx, part).map_err(in_congruence(i)));
    let stated = stated.collect::<Result<List<_>>>()?;
    let rings: List<_> = stated.iter().flatten().collect();
    if stated[..stated.len() - 1].iter().all(Option::is_none) {
        return Ok(stated[stated.len() - 1].clone());
    } else if let Some(i) = stated.iter().position(Option::is_none) {
        fail!(Domain, "congruence {} has no modulus; give one for each, or one for all at the end", i + 1);
    } else if rings.iter().any(|ring| ring.generator().is_some()) {
        return Ok(Some(rings[0].clone()));
    }
    let mut exponents = BTreeMap::new();
    for local in rings.iter().flat_map(|ring| ring.polys().components()) {
        let k = exponents.entry(local.prime()).or_insert(0);
        *k = local.precision().max(*k);
    }
    limits::check_bits(
        "the modulus",
        exponents.iter().map(|(p, k)| p.log2() * *k as f64).sum::<f64>() as u128,
    )?;
    let locals = exponents.into_iter().map(|(p, k)| ChainRing::integers(p.clone(), k));
    Ok(Some(Ring::of(PrincipalRing::of_integers(locals.collect()), None)))
}

/// One polynomial over the ring for each congruence. f ≡ 0 mod m says that (n/m)·f ≡ 0 mod n.
pub(super) fn read(
    ctx: &Context,
    reader: &mut Reader,
    ring: &Ring,
    parts: &[&str],
    budget: &mut Budget,
) -> Result<List<Poly>> {
    let mut congruence = |part: &str| {
        let is_the_ring =
            |own: &Ring| own == ring || own.generator().is_none() && own.modulus() == ring.modulus();
        let Some(own) = Ring::stated_in(ctx, part)?.filter(|own| !is_the_ring(own)) else {
            return reader.poly(ring, part, Role::Subject, budget);
        };
        let (scale, rest) = ring.modulus().div_rem(own.modulus());
        if own.generator().or(ring.generator()).is_some() {
            fail!(
                Domain,
                "the moduli {} and {} differ, which they may only over Z",
                own.quoted(),
                ring.quoted()
            );
        } else if !rest.is_zero() {
            fail!(Domain, "its modulus {} does not divide {}", own.quoted(), ring.quoted());
        }
        let (f, polys) = (reader.poly(&own, part, Role::Subject, budget)?, ring.polys());
        limits::check_poly(f.dense().degree() as u128, polys.width())?;
        let scaled = polys.mul(&ExactPoly::least_lift(f.dense()).reduced(polys), &polys.integer(&scale));
        Ok(Poly::new(ring, scaled).called(f.is_named.then(|| f.variable())))
    };
    parts.iter().enumerate().map(|(i, part)| congruence(part).map_err(in_congruence(i))).collect()
}
