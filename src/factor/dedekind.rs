//! B\[z\]/I as a product of chain rings, where B is Z/n or a Galois ring (Lemma L1 of `docs/local-theory.md`).
//!
//! The maximal ideals over I are the m = (p, φ), for the common factors φ of its generators mod p. The ring is a chain
//! ring at m exactly when some generator, or the characteristic, lies outside m². That is Dedekind's criterion.

use super::hensel::{Primary, Primitive};
use super::{Powers, finite_field};
use crate::error::{Result, fail};
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, CompositeRing, PrincipalRing, Relation};
use crate::runtime::{List, list};

/// B\[z\]/I, with canonical generators of I.
pub struct Quotient {
    pub ring: PrincipalRing,
    /// For each component of B, the precision that its image has. That is 0 if it has none.
    pub precisions: List<usize>,
    /// Over that image of B, with exponents. The first is monic.
    pub relations: Powers,
}

impl Quotient {
    /// `None` if it is infinite.
    pub fn new(base: &PrincipalRing, generators: &[DensePoly]) -> Result<Option<Self>> {
        let degree = generators.iter().map(DensePoly::degree).filter(|&degree| degree > 0).min().unwrap_or(0);
        limits::check_bits("an element of the ring", 64 * degree as u128 * base.width() as u128)?;
        let images: List<_> = generators.iter().map(|g| base.split(g)).collect();
        let (mut parts, mut levels, mut precisions) = (List::new(), List::new(), List::new());
        for (prime, ring) in base.components().iter().enumerate() {
            let own: List<_> = images.iter().map(|image| image[prime].clone()).collect();
            let Some(found) = at_prime(ring, &own)? else { return Ok(None) };
            let precision = found.iter().map(|part| part.coordinate_ring().precision()).max();
            parts.extend(found.into_iter().map(|part| (levels.len(), part)));
            levels.extend(precision.map(|j| ring.with_precision(j)));
            precisions.push(precision.unwrap_or(0));
        }
        let (ring, relations) = match &parts[..] {
            [] => fail!(Modulus, "the relations generate the unit ideal, so the ring would be 0"),
            [(_, only)] => (PrincipalRing::Chain(only.clone()), relations_of(only)),
            _ => {
                let (ring, generators) =
                    CompositeRing::of_extensions(&PrincipalRing::of_integers(levels), parts);
                (PrincipalRing::Composite(ring), generators.into_iter().map(|g| (g, 1)).collect())
            }
        };
        Ok(Some(Self { ring, precisions, relations }))
    }
}

/// The canonical generators of the ideal of a chain ring, over its coordinate ring: T, or φ^k, or both.
pub fn relations_of(ring: &ChainRing) -> Powers {
    let (level, k) = (ring.coordinate_ring(), ring.precision());
    let power = || (level.change_precision(&ring.residue_relation(), &level.residue_field()), k);
    match ring.valuation_of_p() {
        None => list![power()],
        Some(e) => [(ring.minimal_relation(), 1)].into_iter().chain((k % e > 0).then(power)).collect(),
    }
}

/// Whether g lies outside (p, φ)², for a factor φ of g mod p.
pub fn is_regular(ring: &ChainRing, g: &DensePoly, phi: &DensePoly) -> bool {
    let digits = ring.expand(g, &ring.change_precision(phi, &ring.residue_field()), 2);
    ring.valuation(&digits[0]) < 2.min(ring.precision()) || ring.valuation(&digits[1]) == 0
}

/// The components over one chain ring, by ascending φ. `None` if the quotient is infinite.
fn at_prime(ring: &ChainRing, generators: &[DensePoly]) -> Result<Option<List<ChainRing>>> {
    let field = ring.residue_field();
    let residues: List<_> = generators.iter().map(|g| field.change_precision(g, ring)).collect();
    let common = residues.iter().fold(field.zero(), |common, g| field.gcd(&common, g));
    if common.is_zero() {
        return Ok(None);
    }
    let (mut unsettled, mut parts) = (finite_field::factor(&field, &common), List::new());
    if ring.precision() == 1 {
        parts.extend(unsettled.drain(..).map(|(phi, m)| of_characteristic_p(ring, &phi, m)));
    }
    for (g, residue) in generators.iter().zip(&residues) {
        let mut own = Powers::new();
        unsettled.retain(|(phi, m)| {
            let is_own = is_regular(ring, g, phi);
            own.extend(is_own.then(|| (phi.clone(), *m)));
            !is_own
        });
        if residue.is_zero() {
            parts.extend(own.iter().map(|(phi, m)| of_characteristic_p(ring, phi, *m)));
            continue;
        }
        own.iter_mut().for_each(|(phi, e)| *e = field.remove_factor(residue, phi, usize::MAX).0);
        let (_, primaries) = Primitive { content: 0, ring: ring.clone(), poly: g.clone() }.primaries(own);
        parts.extend(primaries.iter().map(|primary| modulo_generators(primary, generators)));
    }
    if !unsettled.is_empty() {
        fail!(
            Modulus,
            "the ring is no product of chain rings: one of its maximal ideals needs two generators, as (2, u) does in Z4 + uZ4. A relation with a repeated factor modulo p must meet Dedekind's criterion, as z^2 + 2 does modulo 4"
        );
    }
    parts.sort_stably_by(|a, b| a.residue_relation().cmp(&b.residue_relation()));
    Ok(Some(parts))
}

/// F\[z\]/φ^k.
fn of_characteristic_p(base: &ChainRing, phi: &DensePoly, k: usize) -> ChainRing {
    let field = base.residue_field();
    if k == 1 { field.unramified(phi) } else { field.truncated(phi, k) }
}

/// The discrete valuation ring of a primary component T, modulo the least power of π that these generate.
fn modulo_generators(primary: &Primary, generators: &[DensePoly]) -> ChainRing {
    let (base, phi, e) = (&primary.ring, &primary.phi, primary.exponent);
    let extended = |level: &ChainRing, relation: &DensePoly, k: usize| match e {
        1 => level.unramified(relation),
        _ => level.ramified(Relation::lift_of(level, relation), phi, k),
    };
    let cover = extended(base, &primary.poly, e * base.precision());
    let k = generators
        .iter()
        .map(|g| cover.valuation(&cover.at_generator(g)))
        .fold(cover.precision(), usize::min);
    if k <= e {
        return of_characteristic_p(base, phi, k);
    }
    // T matters only modulo the ideal, so its lower terms get their canonical form.
    let (ring, degree) = (cover.with_precision(k), primary.poly.degree());
    let level = ring.coordinate_ring();
    let tail = ring.with_coordinates(&level.change_precision(&primary.poly.slice(0..degree), base));
    extended(&level, &level.add(&level.monomial(degree), &tail.regrouped(level.layout())), k)
}
