//! Single-factor lifting: from the key of a leaf to its factor, with a proof of every digit (Lemma P3).

use num_integer::Integer;

use super::{Leaf, Tree, ceiling, floor};
use crate::error::{Result, fail};
use crate::factor::hensel::Primary;
use crate::factor::maclane::reciprocal::Reciprocal;
use crate::factor::maclane::single_factor::ROUNDS;
use crate::factor::rules::Rule;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, doubling_precisions};
use crate::runtime::{self, List};

impl Leaf {
    /// π to this power clears the denominator of 1/(f/H) mod H.
    pub fn shift(&self) -> usize {
        ceiling(self.cofactor + self.mu.exponent())
    }

    fn is_known_to(&self, digits: usize) -> bool {
        self.bound - self.mu.exponent() >= (digits as i64 - 1).into()
    }

    /// The digits of f that so many digits of the factor take.
    pub fn precision_for(&self, digits: usize) -> usize {
        digits.max(floor(self.bound) + 1) + self.shift() + 2 * ceiling(self.mu.exponent()) + 1
    }

    /// The factor over `out`. The keys are over `from`, and f has [`Self::precision_for`] those digits.
    pub fn factor(&self, from: &ChainRing, f: &Primary, out: &ChainRing) -> Result<DensePoly> {
        let (digits, base, shift) = (out.precision(), floor(self.bound), self.shift());
        if self.is_known_to(digits) {
            Rule::KeyIsFactor.fires();
            return Ok(out.change_precision(&self.key, from));
        }
        // Each round doubles the gap between v(h(α)) and the bound. It starts at one step of their values.
        let to_one = self.bound.denom().lcm(&self.mu.ramification).unsigned_abs().next_power_of_two().ilog2();
        let gap = digits.saturating_sub(base).max(1);
        let doubling = doubling_precisions(gap).into_iter().skip(1);
        let gaps = std::iter::repeat_n(1, to_one as usize).chain(doubling).chain(std::iter::repeat(gap));
        let mut level = f.with_precision(self.precision_for(1));
        let (mut h, mut inverse) = (level.ring.change_precision(&self.key, from), None::<Reciprocal>);
        for precision in gaps.take(ROUNDS).map(|gap| self.precision_for(digits.min(base + gap))) {
            if precision > level.ring.precision() {
                let coarse = std::mem::replace(&mut level, f.with_precision(precision)).ring;
                h = level.ring.change_precision(&h, &coarse);
                inverse.iter_mut().for_each(|inverse| inverse.change_precision(&level.ring, &coarse));
            }
            let (ring, (g, r)) = (&level.ring, level.ring.div_rem(&level.poly, &h));
            if precision >= digits + shift && ring.valuation(&r) >= digits + shift {
                return Ok(out.change_precision(&h, ring));
            }
            let first = || {
                Reciprocal::new(
                    ring,
                    from,
                    &self.mu,
                    &self.mu.coefficient(ring, from, ring.remainder(&g, &h)),
                    shift,
                )
            };
            let inverse = inverse.get_or_insert_with(first);
            h = inverse.improve_factor(ring, h, &g, &r);
        }
        fail!(Internal, "a factor that the Newton polygon promised did not converge")
    }
}

impl Tree {
    /// If every factor has a leaf, one of them is f divided by the others. This is the dearest to lift.
    fn by_division(&self) -> Option<usize> {
        let cost = |i: &usize| (self.leaves[*i].key.degree(), self.leaves[*i].shift());
        (0..self.leaves.len()).max_by_key(cost).filter(|_| self.clusters.is_empty())
    }

    /// The digits of f that so many digits of the factors take.
    pub fn precision_for(&self, digits: usize) -> usize {
        let last = self.by_division();
        let lifted =
            self.leaves.iter().enumerate().filter(|(i, leaf)| Some(*i) != last && !leaf.is_known_to(digits));
        lifted.map(|(_, leaf)| leaf.precision_for(digits)).fold(digits, usize::max)
    }

    /// The factor of each leaf, over `out`. f has [`Self::precision_for`] those digits.
    pub fn factors(&self, f: &Primary, out: &ChainRing) -> Result<List<DensePoly>> {
        runtime::phase("lifting");
        let (last, numbers): (_, List<_>) = (self.by_division(), (0..self.leaves.len()).collect());
        let factor = |&i: &usize| {
            if Some(i) == last { Ok(out.one()) } else { self.leaves[i].factor(&self.ring, f, out) }
        };
        let mut factors: List<_> =
            runtime::map(8 * f.poly.words().len(), &numbers, &factor).into_iter().collect::<Result<_>>()?;
        if let Some(last) = last {
            factors[last] = out.quotient(&out.change_precision(&f.poly, &f.ring), &out.product_of(&factors));
        }
        Ok(factors)
    }
}
