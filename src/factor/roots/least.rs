//! The least integers in a product of residue classes, by meeting in the middle.

use crate::arith::{Natural, inverse_mod};
use crate::error::Result;
use crate::runtime::{self, Budget, List, list};

const WHAT: &str = "finding the least roots";

/// Some residues modulo one power of a prime.
pub struct Congruences {
    pub modulus: Natural,
    pub residues: List<Natural>,
}

/// The `limit` least integers that lie, for each prime, in one of its disjoint classes. They ascend.
pub fn least(primes: &[List<Congruences>], limit: usize, budget: &mut Budget) -> Result<List<Natural>> {
    let shapes = Natural::product(primes.iter().map(|groups| Natural::from(groups.len())));
    let (shapes, mut found) = (shapes.to_u64().unwrap_or(u64::MAX), List::new());
    budget.require(shapes.saturating_mul(4 * primes.len() as u64), WHAT)?;
    for mut shape in 0..shapes as usize {
        let choose = |groups: &'_ List<Congruences>| {
            let index = shape % groups.len();
            shape /= groups.len();
            index
        };
        let chosen: List<_> = primes.iter().map(choose).zip(primes).map(|(i, groups)| &groups[i]).collect();
        found.extend(least_of_shape(chosen, limit, budget)?);
        found.sort_unstable();
        found.truncate(limit);
    }
    Ok(found)
}

/// Modulo M, the members are the a + b, where each of a and b answers for half of the primes.
fn least_of_shape(
    mut groups: List<&Congruences>,
    limit: usize,
    budget: &mut Budget,
) -> Result<List<Natural>> {
    let modulus = Natural::product(groups.iter().map(|group| &group.modulus));
    groups.sort_unstable_by_key(|group| std::cmp::Reverse(group.residues.len()));
    let (mut halves, mut sizes) = ([List::new(), List::new()], [1u64; 2]);
    for group in groups.into_iter().filter(|group| !group.modulus.is_one()) {
        let side = usize::from(sizes[1] < sizes[0]);
        sizes[side] = sizes[side].saturating_mul(group.residues.len() as u64);
        halves[side].push(group);
    }
    let items = sizes[0].saturating_add(sizes[1]).saturating_add(limit as u64);
    budget.spend(items.saturating_mul(4 + modulus.words().len() as u64 / 4), WHAT)?;
    let [mut left, mut right] = halves.map(|half| sums(&half, &modulus));
    right.sort_unstable_by(|a, b| {
        runtime::tick(4);
        a.cmp(b)
    });
    // For one a, the members ascend as b goes round from the first with a + b ≥ M. Each entry is (member, a, place of b).
    let member = |a: &Natural, place: usize| {
        a + &right[place % right.len()] + &modulus * Natural::from(place / right.len()) - &modulus
    };
    let first = |a: Natural| {
        runtime::tick(64);
        let place = right.partition_point(|b| &a + b < modulus);
        (member(&a, place), a, place)
    };
    let mut heap: List<_> = left.drain(..).map(first).collect();
    // A sorted list is a heap.
    heap.sort_unstable_by(|a, b| {
        runtime::tick(4);
        a.0.cmp(&b.0)
    });
    let mut take_least = || {
        runtime::tick(64);
        let (top, a, place) = &mut heap[0];
        *place += 1;
        let (least, mut i) = (std::mem::replace(top, member(a, *place)), 0);
        while let Some(child) = (2 * i + 1..heap.len().min(2 * i + 3))
            .min_by_key(|&j| &heap[j].0)
            .filter(|&j| heap[j].0 < heap[i].0)
        {
            heap.swap(i, child);
            i = child;
        }
        least
    };
    Ok((0..limit).map(|_| take_least()).collect())
}

/// The residues mod M that lie in these groups, and are 0 modulo the rest of M.
fn sums(groups: &[&Congruences], modulus: &Natural) -> List<Natural> {
    groups.iter().fold(list![Natural::ZERO], |sums, group| {
        let rest = modulus / &group.modulus;
        let idempotent =
            inverse_mod(&(&rest % &group.modulus), &group.modulus).expect("the moduli are coprime") * rest;
        let terms: List<_> = group.residues.iter().map(|r| r * &idempotent % modulus).collect();
        sums.iter()
            .flat_map(|sum| terms.iter().map(move |term| (sum + term) % modulus))
            .inspect(|_| runtime::tick(32))
            .collect()
    })
}
