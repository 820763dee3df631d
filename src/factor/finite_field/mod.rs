//! Factors and roots over a finite field: squarefree, distinct-degree and equal-degree splitting.

mod distinct_degree;
mod equal_degree;
mod frobenius;
mod irreducible;
mod low_degree;
mod quadratic;
mod radical;
mod representation;
mod roots;
mod smooth_order;
pub mod squarefree;
#[cfg(test)]
mod tests;

pub use radical::root_in_field;
use representation::Representation;
pub use roots::{inflated_roots, one_root, roots};

use super::merge_equal;
use super::rules::Rule;
use crate::arith::power::{power, window_for};
use crate::arith::{Natural, Zn};
use crate::backend::tuning;
use crate::poly::binary::short::ShortBinary;
use crate::poly::binary::word::BinaryWord;
use crate::poly::storage::{Storage, with_storage};
use crate::poly::{DensePoly, Modulus};
use crate::ring::FiniteField;
use crate::runtime;
use crate::runtime::{List, Random, list};

/// The monic irreducible factors of f ≠ 0 with their multiplicities, sorted.
pub fn factor(field: &FiniteField, f: &DensePoly) -> List<(DensePoly, usize)> {
    if field.is_binary() && f.len() <= 64 {
        runtime::tick(4 * f.len() * f.len());
        let word = BinaryWord.convert(f);
        let radical = BinaryWord::radical(word);
        let multiplicity = |g: &DensePoly| {
            if radical == word { 1 } else { BinaryWord::multiplicity(word, BinaryWord.convert(g)) }
        };
        return merge_equal(
            split_in(&BinaryWord, &radical)
                .into_iter()
                .map(|g| (multiplicity(&g), g))
                .map(|(m, g)| (g, m))
                .collect(),
        );
    }
    if field.is_binary() && f.len() <= ShortBinary::MOST_COEFFICIENTS {
        return factor_short_binary(field, f);
    }
    let (word, (most_prime, most_degree)) = (field.zn().and_then(Zn::word), tuning().roots_by_trial);
    if let (Some(p), Ok(coefficients)) = (word, f.words().try_into()) {
        return low_degree::factor_quadratic(p, coefficients);
    }
    let (mut factors, mut f) = (List::new(), field.monic(f));
    if let Some(p) = word.filter(|p| p.n <= most_prime && f.degree() <= most_degree) {
        (factors, f) = low_degree::roots_by_trial(p, f);
        // A reducible polynomial of degree 2 or 3 has a root.
        if f.degree() <= 3 {
            factors.extend((f.degree() > 0).then_some((f, 1)));
            return merge_equal(factors);
        }
    }
    for (part, multiplicity) in squarefree::decompose(field, &f) {
        factors.extend(factor_squarefree(field, &part).into_iter().map(|g| (g, multiplicity)));
    }
    merge_equal(factors)
}

/// Over F_2, where a short polynomial would spend most of its time being packed and unpacked.
///
/// f = odd·s², where s² = gcd(f, f′) and `odd` is squarefree. So the factors of s count twice.
fn factor_short_binary(field: &FiniteField, f: &DensePoly) -> List<(DensePoly, usize)> {
    let (polys, mut odd) = (ShortBinary, ShortBinary.convert(f));
    let square = polys.gcd(&odd, &odd.map(|word| word >> 1 & 0x5555_5555_5555_5555));
    polys.divide(&mut odd, &square);
    let mut factors: List<_> = split_in(&polys, &odd).into_iter().map(|g| (g, 1)).collect();
    if polys.degree(&square) > 0 {
        factors
            .extend(factor(field, &polys.to_dense(&square).deflated(2)).into_iter().map(|(g, m)| (g, 2 * m)));
    }
    merge_equal(factors)
}

/// Whether f is irreducible. 0 and the units are not.
pub fn is_irreducible(field: &FiniteField, f: &DensePoly) -> bool {
    if f.degree() < 2 {
        return f.degree() == 1;
    }
    // Three in four polynomials over F_2 have a root, and that shows without a modulus being prepared.
    if field.is_binary() && (f.words()[0] == 0 || f.words().iter().sum::<u64>() % 2 == 0) {
        Rule::SmallFactor.fires();
        return false;
    }
    let f = &field.monic(f);
    with_storage!(field, f.len(), |polys| irreducible::is_irreducible(polys, &polys.convert(f)))
}

pub fn random_irreducible(field: &FiniteField, degree: usize, random: &mut Random) -> DensePoly {
    let mut candidates =
        std::iter::repeat_with(|| field.add(&field.monomial(degree), &field.random(degree, random)));
    candidates.find(|f| is_irreducible(field, f)).expect("they do not end")
}

/// A residue to a power that is not 0.
pub type Power<'a> = dyn Fn(&DensePoly, &Natural) -> DensePoly + 'a;

/// Runs a task with the powers modulo a monic g, in the cheapest representation.
pub fn with_powers<T>(field: &FiniteField, g: &DensePoly, task: &mut dyn FnMut(&Power) -> T) -> T {
    fn powers_in<R: Representation, T>(polys: &R, g: &DensePoly, task: &mut dyn FnMut(&Power) -> T) -> T {
        let modulus = polys.modulus(&polys.convert(g));
        task(&|a, exponent| {
            let times = |x: &mut R::Poly, y: Option<&R::Poly>| *x = polys.mul(&modulus, x, y.unwrap_or(x));
            let found = power(&polys.convert(a), exponent.words(), window_for(exponent.words()), times);
            polys.to_dense(&found.expect("the exponent is not 0"))
        })
    }
    if g.degree() == 1 {
        return task(&|a, exponent| field.elements().pow(&a.coefficient(0), exponent).into());
    }
    with_storage!(field, g.len(), |polys| powers_in(polys, g, task), else {
        let modulus = Modulus::new(field, g.clone());
        task(&|a, exponent| modulus.pow(a, exponent))
    })
}

/// The same as [`factor`], for the factors of degree 1 alone.
pub fn linear_factors(field: &FiniteField, f: &DensePoly) -> List<(DensePoly, usize)> {
    let mut factors = List::new();
    for (part, multiplicity) in squarefree::decompose(field, &field.monic(f)) {
        factors.extend(roots(field, &part).iter().map(|root| (field.linear(root), multiplicity)));
    }
    merge_equal(factors)
}

/// If f = g(x^m), each factor of g is factored again after x ↦ x^ℓ, for each prime ℓ in m.
fn factor_squarefree(field: &FiniteField, f: &DensePoly) -> List<DensePoly> {
    let mut m = if f.degree() > tuning().deflation_degree { f.deflation() } else { 1 };
    let mut factors = if m > 1 { split(field, &f.deflated(m)) } else { split(field, f) };
    let mut prime = 2;
    while m > 1 {
        prime = (prime..=m).find(|divisor| m % divisor == 0).unwrap_or(m);
        m /= prime;
        let size = 8 * prime * factors[0].words().len();
        factors = runtime::map(size, &factors, &|g| split(field, &g.inflated(prime)))
            .into_iter()
            .flatten()
            .collect();
    }
    factors
}

/// The factors of a monic squarefree f, in the cheapest representation that holds it.
fn split(field: &FiniteField, f: &DensePoly) -> List<DensePoly> {
    if f.degree() == 1 {
        list![f.clone()]
    } else if f.degree() <= 3 && field.ground().width() > 1 {
        // What has no root is irreducible, and roots have their formula.
        let mut factors: List<_> = roots(field, f).iter().map(|root| field.linear(root)).collect();
        let rest = field.quotient(f, &field.product_of(&factors));
        factors.extend((rest.degree() > 0).then_some(rest));
        factors
    } else {
        with_storage!(field, f.len(), |polys| split_in(polys, &polys.convert(f)))
    }
}

fn split_in<R: Representation>(polys: &R, f: &R::Poly) -> List<DensePoly> {
    if polys.degree(f) < 2 {
        return List::from_iter((polys.degree(f) == 1).then(|| polys.to_dense(f)));
    }
    let modulus = polys.modulus(f);
    let image = polys.frobenius_of_x(&modulus);
    let (mut factors, mut products) = (List::new(), List::new());
    distinct_degree::split(polys, f, modulus, &image, &mut |part, degree| {
        if polys.degree(&part) == degree {
            factors.push(polys.to_dense(&part))
        } else {
            products.push((part, degree))
        }
    });
    let size = polys.product_size(f);
    let split_products = runtime::map(size, &products, &|(part, degree)| {
        runtime::tick(size);
        equal_degree::split(polys, part, *degree, &image)
    });
    factors.extend(split_products.into_iter().flatten());
    factors
}
