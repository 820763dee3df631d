//! The group of the slots, (Z/m)* modulo the powers of q, as a product of cyclic groups (Lemma M11).

use num_integer::Integer;

use super::Slot;
use crate::arith::prime::primes_in;
use crate::arith::{Natural, WordModulus};
use crate::error::{Result, fail};
use crate::factor::cyclotomic::totient;
use crate::runtime::{self, List, list};

/// One cyclic factor of the group of the slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dimension {
    /// A unit modulo m.
    pub generator: usize,
    /// Its order modulo the powers of q.
    pub order: usize,
    /// Whether it has that order in (Z/m)* too. Then x ↦ x^generator rotates the dimension with no Frobenius twist.
    pub is_native: bool,
}

/// A subgroup of (Z/m)*, for m > 2.
#[derive(Clone)]
struct Subgroup {
    m: WordModulus,
    members: List<u64>,
    holds: List<bool>,
}

impl Subgroup {
    fn of_powers(q: &Natural, m: usize) -> Self {
        let (m, mut holds) = (WordModulus::new(m as u64), list![false; m]);
        holds[1] = true;
        let mut powers = Self { m, members: list![1], holds };
        powers.adjoin(m.reduce_limbs(q.words()));
        powers
    }

    fn adjoin(&mut self, g: u64) {
        let (len, mut power) = (self.members.len(), g);
        while !self.holds[power as usize] {
            runtime::tick(8 * len);
            for i in 0..len {
                let product = self.m.mul(self.members[i], power);
                self.members.push(product);
                self.holds[product as usize] = true;
            }
            power = self.m.mul(power, g);
        }
    }

    fn index(&self) -> usize {
        totient(self.m.n as usize) / self.members.len()
    }

    fn holds_power(&self, g: u64, exponent: usize) -> bool {
        runtime::tick(64);
        self.holds[self.m.pow(g, exponent as u64) as usize]
    }

    /// The order of g modulo the subgroup, which divides this multiple.
    fn order(&self, g: u64, multiple: usize) -> usize {
        let lower = |mut order: usize, prime: usize| {
            while order.is_multiple_of(prime) && self.holds_power(g, order / prime) {
                order /= prime;
            }
            order
        };
        primes_in(multiple).into_iter().fold(multiple, lower)
    }

    /// The greatest order modulo the subgroup in the group that these generate.
    fn exponent(&self, generators: impl Iterator<Item = u64>) -> usize {
        generators.fold(1, |exponent, g| exponent.lcm(&self.order(g, self.index())))
    }
}

/// (Z/m)* as a product of cyclic groups, each given by a generator and its order.
fn cyclic_factors(m: usize) -> List<(u64, usize)> {
    let mut factors = List::new();
    for prime in primes_in(m) {
        let power = std::iter::successors(Some(prime), |power| power.checked_mul(prime))
            .take_while(|power| m.is_multiple_of(*power))
            .last()
            .unwrap_or(prime);
        let (local, order) = (WordModulus::new(power as u64), totient(power));
        let is_primitive = |g: &usize| {
            !(*g).is_multiple_of(prime)
                && primes_in(order).iter().all(|r| local.pow(*g as u64, (order / r) as u64) != 1)
        };
        let own = match prime {
            2 if power > 4 => list![(power - 1, 2), (5, order / 2)],
            _ => (2..power).find(is_primitive).map(|g| (g, order)).into_iter().collect(),
        };
        // This is 1 modulo the power, and 0 modulo the rest of m.
        let rest = (m / power) as u64;
        let (idempotent, whole) =
            (rest * local.pow(local.reduce(rest), order as u64 - 1), WordModulus::new(m as u64));
        factors
            .extend(own.iter().map(|&(g, order)| (whole.add(1, whole.mul(g as u64 - 1, idempotent)), order)));
    }
    factors
}

/// The invariant factors, the greatest first. Each has the least generator that is native, if one is.
pub fn hypercube(q: &Natural, m: usize) -> List<Dimension> {
    let mut dimensions = List::new();
    if m <= 2 {
        return dimensions;
    }
    let (frobenius, factors) = (Subgroup::of_powers(q, m), cyclic_factors(m));
    let (mut covered, word) = (frobenius.clone(), frobenius.m);
    while covered.index() > 1 {
        let order = covered.exponent(factors.iter().map(|(g, _)| *g));
        // These generate the units whose order divides it.
        let is_native = covered
            .exponent(factors.iter().map(|(g, own)| word.pow(*g, (own / own.gcd(&order)) as u64)))
            == order;
        let is_torsion =
            |&g: &u64| frobenius.holds_power(g, order) && (!is_native || word.pow(g, order as u64) == 1);
        let generator = (2..m as u64).filter(is_torsion).find(|&g| covered.order(g, order) == order);
        let generator = generator.expect("the dimensions so far are a direct factor");
        dimensions.push(Dimension { generator: generator as usize, order, is_native });
        if order == covered.index() {
            break;
        }
        covered.adjoin(generator);
    }
    dimensions
}

/// The hypercube with the caller's generators, if they make one.
pub fn with_generators(
    q: &Natural,
    m: usize,
    generators: &[crate::arith::Integer],
) -> Result<List<Dimension>> {
    let mut residues = List::new();
    for (i, g) in generators.iter().enumerate() {
        let Some(g) = unit_modulo(g, m) else {
            fail!(Domain, "generator {i} (counted from 0) is not prime to m")
        };
        residues.push(g);
    }
    if m <= 2 {
        return Ok(residues
            .into_iter()
            .map(|generator| Dimension { generator, order: 1, is_native: true })
            .collect());
    }
    let frobenius = Subgroup::of_powers(q, m);
    let (mut covered, mut dimensions) = (frobenius.clone(), List::new());
    for (i, generator) in residues.into_iter().enumerate() {
        let (g, order) = (generator as u64, frobenius.order(generator as u64, frobenius.index()));
        if covered.order(g, order) < order {
            fail!(
                Domain,
                "the generators make no hypercube: generator {i} (counted from 0) has the order {order} on the slots, but a lower power of it is a product of the earlier ones"
            );
        }
        covered.adjoin(g);
        dimensions.push(Dimension { generator, order, is_native: frobenius.m.pow(g, order as u64) == 1 });
    }
    if covered.index() > 1 {
        let slots = frobenius.index();
        fail!(
            Domain,
            "the generators make no hypercube: they reach {} of the {slots} slots",
            slots / covered.index()
        );
    }
    Ok(dimensions)
}

/// The least residue of an integer, if it is prime to m.
pub fn unit_modulo(t: &crate::arith::Integer, m: usize) -> Option<usize> {
    let residue = (t.magnitude() % m as u64).to_usize()?;
    (residue.gcd(&m) == 1).then_some(if t.is_negative() { (m - residue) % m } else { residue })
}

/// The slots of the products of the powers of the generators, given the least j of each. The last exponent runs fastest.
pub fn layout(q: &Natural, m: usize, dimensions: &[Dimension], least: &[usize]) -> List<Slot> {
    let powers = |first: usize, g: u64, count: usize| {
        runtime::tick(8 * count);
        std::iter::successors(Some(first), move |&j| Some((j as u64 * g % m as u64) as usize)).take(count)
    };
    let products = dimensions.iter().fold(list![1 % m], |products, own| {
        products.into_iter().flat_map(|j| powers(j, own.generator as u64, own.order)).collect()
    });
    let (q, degree) = ((q % m as u64).to_u64().expect("it is below m"), totient(m) / least.len());
    let number = |j| least.binary_search(&powers(j, q, degree).fold(j, usize::min)).expect("it is a unit");
    products.into_iter().map(|j| (number(j), j)).collect()
}
