//! Squarefree decomposition over a global field, from its images in fibres (Lemma L3).
//!
//! No finite precision shows that a factor over the completion is repeated, so this comes first, and is exact.

use super::global::{Fraction, GlobalField, GlobalPoly};
use crate::error::Result;
use crate::factor::Powers;
use crate::factor::finite_field::squarefree;
use crate::factor::hensel::lift_factors;
use crate::poly::{DensePoly, ExactPoly};
use crate::ring::{ChainRing, FiniteField, PrincipalRing, doubling_precisions};
use crate::runtime::{self, List, list};

/// Over Q, the parts are lifted from one fibre if so many were too few to give them.
const LIFTED_AFTER: usize = 60;

pub struct Part {
    pub poly: GlobalPoly,
    pub multiplicity: usize,
    /// Whether it has no repeated root. Over F_q(t) a squarefree polynomial may, as x^p − t does.
    pub is_separable: bool,
}

/// What one residue field says of a factorization: monic parts with their exponents. A prime can only merge
/// roots, so the images that are believed are those with the most distinct ones.
struct Image {
    parts: Powers,
    distinct_roots: usize,
}

/// Coprime and squarefree parts, one for each multiplicity, whose product is f up to a constant. f has a positive
/// degree. If it is squarefree and separable, it comes back as it is.
pub fn decompose(field: &GlobalField, f: &GlobalPoly) -> Result<List<Part>> {
    runtime::phase("finding repeated factors");
    let p = field.characteristic.as_ref().and_then(|p| p.to_usize()).unwrap_or(usize::MAX);
    // Roots whose multiplicity has the power p^a in it lie in the field only once they are raised to that.
    let image = |residues: &FiniteField, images: &[DensePoly]| {
        let mut parts = coprime(residues, squarefree::decompose(residues, &residues.monic(&images[0])));
        parts.sort_unstable_by_key(|(_, m)| *m);
        let join = |run: &[(DensePoly, usize)]| {
            let (s, m) =
                (run.iter().fold(residues.one(), |product, (s, _)| residues.mul(&product, s)), run[0].1);
            let power = std::iter::successors(Some(1), |power: &usize| power.checked_mul(p));
            let power = power.take_while(|power| m % power == 0).last().unwrap_or(1);
            (residues.pow(&s, power), m / power)
        };
        let distinct_roots = parts.iter().map(|(s, _)| s.degree()).sum();
        Image { parts: parts.chunk_by(|a, b| a.1 == b.1).map(join).collect(), distinct_roots }
    };
    let mut parts = List::new();
    for (poly, multiplicity) in factors_from_images(field, &[f], image, |_| true)? {
        without_pth_powers(field, p, poly, multiplicity, &mut parts)?;
    }
    parts.sort_stably_by(|a, b| a.multiplicity.cmp(&b.multiplicity));
    let mut merged = List::<Part>::new();
    for part in parts {
        match merged.last_mut().filter(|last| last.multiplicity == part.multiplicity) {
            Some(last) => {
                (last.poly, last.is_separable) =
                    (field.mul(&last.poly, &part.poly)?, last.is_separable && part.is_separable)
            }
            None => merged.push(part),
        }
    }
    Ok(merged)
}

/// In a small characteristic, one factor may lie in several parts. This adds up its multiplicities.
fn coprime(field: &FiniteField, parts: Powers) -> Powers {
    if parts.iter().all(|(_, m)| *field.prime() > (*m).into()) {
        return parts;
    }
    let mut found = Powers::new();
    for (mut s, m) in parts {
        for i in 0..found.len() {
            let common = field.gcd(&found[i].0, &s);
            (found[i].0, s) = (field.quotient(&found[i].0, &common), field.quotient(&s, &common));
            found.push((common, found[i].1 + m));
        }
        found.push((s, m));
        found.retain(|(s, _)| s.degree() > 0);
    }
    found
}

/// For h = g(x^(p^a)) with g separable. If a > 0, the factors of h that are p-th powers are those that also
/// divide its derivative by t.
fn without_pth_powers(
    field: &GlobalField,
    p: usize,
    h: GlobalPoly,
    multiplicity: usize,
    parts: &mut List<Part>,
) -> Result<()> {
    let is_inseparable = field.is_function_field() && {
        let coefficients = field.polynomials_in_t(&field.constants(), &h);
        coefficients.iter().enumerate().all(|(i, c)| i % p == 0 || c.is_zero())
    };
    if !is_inseparable {
        parts.push(Part { poly: h, multiplicity, is_separable: true });
        return Ok(());
    }
    let constants = field.constants();
    let mapped = |g: &GlobalPoly, map: &dyn Fn(&DensePoly) -> DensePoly| {
        field.of_polynomials_in_t(
            &constants,
            &field.polynomials_in_t(&constants, g).iter().map(map).collect::<List<_>>(),
        )
    };
    let derivative = |g: &GlobalPoly| mapped(g, &|c| constants.derivative(c));
    let image = |residues: &FiniteField, images: &[DensePoly]| {
        let common = residues.monic(&residues.gcd(&images[0], &images[1]));
        let rest = residues.monic(&residues.quotient(&images[0], &common));
        Image { distinct_roots: rest.degree(), parts: list![(rest, 1), (common, 1)] }
    };
    let is_a_power = |found: &[(GlobalPoly, usize)]| derivative(&found[1].0).is_zero();
    let mut found =
        factors_from_images(field, &[&h, &derivative(&h)], image, is_a_power)?.into_iter().map(|(g, _)| g);
    parts.extend(found.next().filter(|rest| rest.degree() > 0).map(|poly| Part {
        poly,
        multiplicity,
        is_separable: false,
    }));
    let Some(power) = found.next().filter(|power| power.degree() > 0) else { return Ok(()) };
    let root = mapped(&power.every(0, p), &|c| {
        constants.map_coefficients(&c.deflated(p), |c| squarefree::pth_root(&constants, &c))
    });
    without_pth_powers(field, p, root, multiplicity * p, parts)
}

/// The factorization of the first of these polynomials that `image` finds in nearly every residue field. It is
/// returned once it multiplies back and `is_right`, or at once if an image shows that there is nothing to split.
fn factors_from_images(
    field: &GlobalField,
    inputs: &[&GlobalPoly],
    image: impl Fn(&FiniteField, &[DensePoly]) -> Image,
    is_right: impl Fn(&[(GlobalPoly, usize)]) -> bool,
) -> Result<List<(GlobalPoly, usize)>> {
    let (f, mut fibres, mut kept) = (inputs[0], field.fibres(), List::<(PrincipalRing, Image)>::new());
    let shape = |image: &Image| image.parts.iter().map(|(s, m)| (s.degree(), *m)).collect::<List<_>>();
    loop {
        ExactPoly::check_size(f.flat.degree() as u128 / f.stride as u128, 40 * kept.len() as u128)?;
        'fibres: for fibre in fibres.by_ref().take(kept.len().max(2)) {
            let (wholes, mut locals) =
                (inputs.iter().map(|g| field.image(&fibre, g)).collect::<List<_>>(), List::new());
            let split: List<_> = wholes.iter().map(|g| fibre.split(g)).collect();
            for (i, residues) in fibre.components().iter().enumerate() {
                if split[0][i].degree() < f.degree() {
                    continue 'fibres;
                }
                let own = image(
                    &residues.residue_field(),
                    &split.iter().map(|g| g[i].clone()).collect::<List<_>>(),
                );
                if own.distinct_roots == f.degree() {
                    return Ok(list![(f.clone(), 1)]);
                }
                locals.push(own);
            }
            if locals.iter().any(|own| shape(own) != shape(&locals[0])) {
                continue;
            }
            // Times the leading coefficient of f, a part has no more than small denominators.
            let joined = |(i, (_, m)): (usize, &(DensePoly, usize))| {
                (
                    fibre.mul(
                        &wholes[0].lead(),
                        &fibre.combine(locals.iter().map(|own| own.parts[i].0.clone()).collect()),
                    ),
                    *m,
                )
            };
            let own = Image { parts: locals[0].parts.iter().enumerate().map(joined).collect(), ..locals[0] };
            if kept.first().is_some_and(|(_, best)| best.distinct_roots < own.distinct_roots) {
                kept.clear();
            }
            if kept.first().is_none_or(|(_, best)| {
                (best.distinct_roots, shape(best)) == (own.distinct_roots, shape(&own))
            }) {
                kept.push((fibre, own));
            }
        }
        let lifted =
            kept.get(LIFTED_AFTER).filter(|_| field.base.is_none()).map(|(fibre, own)| lifted(f, fibre, own));
        // A wrong image gives parts whose powers may be too large, as may the bound itself.
        if let Some(parts) =
            lifted.and_then(Result::ok).filter(|parts| is_product(field, f, parts).unwrap_or(false))
        {
            return Ok(parts);
        }
        if let Some(parts) = reconstruct(field, &kept)
            && is_right(&parts)
            && is_product(field, f, &parts)?
        {
            return Ok(parts);
        }
    }
}

/// Over Q: the parts from one fibre, by Hensel's lemma. Each further prime would cost a pass over all of f.
///
/// The powers s^m are coprime, so they lift. Newton's step s ← s + (s^m − S)/(−m·s^(m−1)) then takes the root of each lift S.
fn lifted(f: &GlobalPoly, fibre: &PrincipalRing, image: &Image) -> Result<List<(GlobalPoly, usize)>> {
    // Mignotte's bound on a factor, times the leading coefficient of f.
    let (field, n) = (fibre.components()[0].residue_field(), f.degree() as u64);
    let bits = 2 * f.flat.bits() + n + u64::from(n.ilog2()) + 4;
    ExactPoly::check_size(n.into(), bits.into())?;
    let ring = field.with_precision((bits / (field.prime().bits() - 1)) as usize + 1);
    let powers = image.parts.iter().map(|(s, m)| field.pow(&field.monic(s), *m)).collect();
    let (lead, powers) = lift_factors(&ring, &f.flat.reduced(&ring), powers);
    let part = |((s, m), power): (&(DensePoly, usize), DensePoly)| {
        let (mut s, mut coarse) = (field.monic(s), ChainRing::clone(&field));
        for fine in doubling_precisions(ring.precision()).into_iter().map(|j| ring.with_precision(j)) {
            s = fine.change_precision(&s, &coarse);
            let cofactor = fine.pow(&s, m - 1);
            let error = fine.sub(&fine.change_precision(&power, &ring), &fine.mul(&cofactor, &s));
            s = fine.add(&s, &fine.quotient(&error, &fine.mul(&cofactor, &fine.integer(&(*m).into()))));
            coarse = fine;
        }
        let s = ExactPoly::balanced_lift(&ring, &ring.mul(&s, &lead));
        (GlobalPoly { flat: s.numerators_over(&s.common_factor(s.lead().magnitude())), stride: 1 }, *m)
    };
    Ok(image.parts.iter().zip(powers).map(part).collect())
}

/// Each part is made primitive.
fn reconstruct(field: &GlobalField, kept: &[(PrincipalRing, Image)]) -> Option<List<(GlobalPoly, usize)>> {
    let part = |(i, (_, m)): (usize, &(DensePoly, usize))| {
        let s = field
            .reconstructed(&kept.iter().map(|(fibre, own)| (fibre, &own.parts[i].0)).collect::<List<_>>())?;
        if !field.is_function_field() {
            let flat = s.flat.numerators_over(&s.flat.common_factor(s.flat.lead().magnitude()));
            return Some((GlobalPoly { flat, ..s }, *m));
        }
        let divisor = Some(s.lead());
        Some((field.in_lowest_terms(Fraction { numerator: s, divisor }).ok()?.numerator, *m))
    };
    kept.get(1)?.1.parts.iter().enumerate().map(part).collect()
}

/// Whether f is a constant times Π s^m. The s then have all the distinct roots that their images have.
fn is_product(field: &GlobalField, f: &GlobalPoly, parts: &[(GlobalPoly, usize)]) -> Result<bool> {
    let product = parts
        .iter()
        .try_fold(field.integer(1u32), |product, (s, m)| field.mul(&product, &field.pow(s, *m)?))?;
    field.is_same(&field.mul(&product, &f.lead())?, &field.mul(f, &product.lead())?)
}
