//! Factors and roots over a finite field: squarefree, distinct-degree and equal-degree splitting.

mod binary;
mod distinct_degree;
mod equal_degree;
mod frobenius;
mod roots;
mod short;
mod squarefree;
#[cfg(test)]
mod tests;

pub use roots::roots;

use crate::poly::{Modulus, Poly};
use crate::ring::{Random, Ring};
use crate::work;
use rand::SeedableRng;

/// Random choices affect only the running time, and every call makes the same ones.
pub fn fixed_random() -> Random {
    Random::seed_from_u64(0)
}

/// The monic irreducible factors of f ≠ 0 with their multiplicities, sorted.
pub fn factor(field: &Ring, f: &Poly) -> Vec<(Poly, usize)> {
    let mut random = fixed_random();
    let mut factors: Vec<(Poly, usize)> = Vec::new();
    for (part, multiplicity) in squarefree::decompose(field, &field.monic(f)) {
        factors.extend(factor_squarefree(field, &part, &mut random).into_iter().map(|g| (g, multiplicity)));
    }
    merge_equal(factors)
}

/// Sorts, and adds up the multiplicities of equal factors.
pub fn merge_equal(mut factors: Vec<(Poly, usize)>) -> Vec<(Poly, usize)> {
    factors.sort_unstable();
    factors.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        kept.1 += if same { next.1 } else { 0 };
        same
    });
    factors
}

/// If f = g(x^m), each factor of g is factored again after x ↦ x^ℓ, for each prime ℓ in m.
fn factor_squarefree(field: &Ring, f: &Poly, random: &mut Random) -> Vec<Poly> {
    let mut m = if f.degree() > 8 { f.deflation() } else { 1 };
    let mut factors = split(field, &f.deflated(m), random);
    let mut prime = 2;
    while m > 1 {
        prime = (prime..=m).find(|divisor| m % divisor == 0).unwrap_or(m);
        m /= prime;
        factors = factors.iter().flat_map(|g| split(field, &g.inflated(prime), random)).collect();
    }
    factors
}

fn split(field: &Ring, f: &Poly, random: &mut Random) -> Vec<Poly> {
    if f.degree() == 1 {
        return vec![f.clone()];
    }
    if let Some(short) = field.short(f.len()) {
        return short::factor_squarefree(short, f, random);
    }
    if field.is_binary() {
        return binary::factor_squarefree(f, random);
    }
    let modulus = Modulus::new(field, f.clone());
    let frobenius = modulus.pow(&field.monomial(1), field.residue_size());
    let mut factors = Vec::new();
    for (part, degree) in distinct_degree::split(modulus, &frobenius) {
        work::tick(f.words().len());
        equal_degree::split(field, part, degree, &frobenius, random, &mut factors);
    }
    factors
}
