//! Factorizations modulo a composite n, from those modulo its prime powers.

use std::collections::BTreeMap;

use super::{Powers, Product};
use crate::error::Result;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, CompositeRing};
use crate::runtime::{List, list};
use crate::{limits, runtime};

/// The irreducibles modulo n: each is irreducible over one component, and 1 over the others.
pub fn combine(ring: &CompositeRing, parts: &[Product]) -> Result<Product> {
    let coefficients: usize = parts.iter().flat_map(|part| &part.factors).map(|(g, _)| g.len()).sum();
    limits::check_answer("the factorization", coefficients as u128 * ring.width() as u128)?;
    let mut factors = List::new();
    for (i, part) in parts.iter().enumerate() {
        factors.extend(
            part.factors.iter().map(|(g, multiplicity)| (ring.one_elsewhere(i, g.clone()), *multiplicity)),
        );
    }
    Ok(Product::new(ring.combine(&parts.iter().map(|part| part.unit.clone()).collect::<List<_>>()), factors))
}

/// The factors over one component by degree, each as often as it occurs.
type UnusedFactors<'a> = BTreeMap<usize, List<&'a DensePoly>>;

/// Monic factors of a monic polynomial of this degree: again and again, joins factors of the least
/// total degree that every prime can make up.
pub fn monic_factors(ring: &CompositeRing, degree: usize, parts: &[Product]) -> Powers {
    let mut unused_at_primes = list![UnusedFactors::new(); parts.len()];
    for (unused, part) in unused_at_primes.iter_mut().zip(parts) {
        for (g, multiplicity) in part.factors.iter().rev() {
            unused.entry(g.degree()).or_default().extend(std::iter::repeat_n(g, *multiplicity));
        }
    }
    let (mut factors, mut left, mut bound) = (List::new(), degree, 1);
    while left > 0 {
        let sums: List<_> = unused_at_primes.iter().map(|unused| subset_sums(unused, bound)).collect();
        let Some(degree) = (1..=bound).find(|&degree| sums.iter().all(|last| last[degree] > 0)) else {
            bound *= 2;
            continue;
        };
        let take = |((unused, last), ring): ((&mut UnusedFactors, &List<usize>), &ChainRing)| {
            let totals = std::iter::successors(Some(degree), |&total| {
                Some(total - last[total]).filter(|&rest| rest > 0)
            });
            let chosen = totals.filter_map(|total| unused.get_mut(&last[total])?.pop().cloned());
            ring.product_of(&chosen.collect::<List<_>>())
        };
        let products: List<_> =
            unused_at_primes.iter_mut().zip(&sums).zip(ring.components()).map(take).collect();
        factors.push((ring.combine(&products), 1));
        left -= degree;
    }
    factors
}

/// For each total up to `bound`, the last degree in some subset with that total, or 0 if there is none.
fn subset_sums(unused: &UnusedFactors, bound: usize) -> List<usize> {
    let mut last = list![0; bound + 1];
    for (&degree, factors) in unused.range(..=bound) {
        runtime::tick(bound);
        let mut used = list![0; bound + 1];
        for total in degree..=bound {
            let rest = total - degree;
            if last[total] == 0 && (rest == 0 || last[rest] > 0) && used[rest] < factors.len() {
                (last[total], used[total]) = (degree, used[rest] + 1);
            }
        }
    }
    last
}
