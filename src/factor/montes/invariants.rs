//! The index, the discriminant and the stable precision, from the leaves (Lemmas P4 and P5).

use super::{Leaf, Tree, Value, ceiling, floor};
use crate::arith::Natural;
use crate::factor::rules::Rule;
use crate::poly::DensePoly;
use crate::ring::ChainRing;

/// Of a monic squarefree f. Each but the last is a valuation.
#[derive(Clone, Copy)]
pub struct Invariants {
    /// An inseparable f has no discriminant, and no stable precision.
    pub discriminant: Option<usize>,
    /// Of O\[x\]/f in its maximal order.
    pub index: usize,
    /// The least k that exceeds v(f′(α)) + v(α − α′) for all roots α ≠ α′.
    pub stable_precision: Option<usize>,
}

impl Invariants {
    /// Of a polynomial that is squarefree mod π.
    pub const TRIVIAL: Self = Self { discriminant: Some(0), index: 0, stable_precision: Some(1) };

    /// Of the product of two polynomials that are coprime mod π.
    pub fn join(self, other: Self) -> Self {
        Self {
            discriminant: self.discriminant.zip(other.discriminant).map(|(a, b)| a + b),
            index: self.index + other.index,
            stable_precision: self.stable_precision.zip(other.stable_precision).map(|(a, b)| a.max(b)),
        }
    }
}

impl Leaf {
    /// v(H′(α)) is below this: the different of the field has a value below 1 + v(e). In characteristic p that
    /// bounds nothing, unless e is prime to p.
    fn derivative_bound(&self, ring: &ChainRing) -> Option<usize> {
        let wild = Natural::from(self.mu.ramification as u64).remove_factor(ring.prime(), usize::MAX).0;
        Some(ceiling(self.mu.exponent()) + 2 + if wild > 0 { wild * ring.valuation_of_p()? } else { 0 })
    }

    /// v(f′(α)), and that plus the greatest v(α − α′). H is over `ring`, and the keys over `from`.
    /// `None` if v(H′(α)) reaches the precision.
    pub fn separation(&self, ring: &ChainRing, from: &ChainRing, h: &DensePoly) -> Option<(Value, Value)> {
        let value = |g: DensePoly| {
            let value = self.mu.value(self.mu.coefficient(ring, from, g).value?);
            Some(value).filter(|value| floor(*value) < ring.precision())
        };
        let first = value(ring.derivative(h))?;
        let (derivative, mut greatest) = (first + self.cofactor, self.cofactor + self.bound);
        let p = ring.prime().to_usize().unwrap_or(usize::MAX);
        let orders = std::iter::successors(Some(p), |order| order.checked_mul(p));
        for order in orders.take_while(|order| h.degree().is_multiple_of(*order)) {
            let Some(higher) = value(hasse_derivative(ring, h, order)) else { continue };
            let candidate = derivative + (first - higher) / (order as i64 - 1);
            if candidate > greatest {
                Rule::WildConjugates.fires();
                greatest = candidate;
            }
        }
        Some((derivative, greatest))
    }
}

/// The coefficient of y^order in h(x + y).
fn hasse_derivative(ring: &ChainRing, h: &DensePoly, order: usize) -> DensePoly {
    let mut binomial = Natural::ONE;
    let terms = h.coefficients().enumerate().skip(order).map(|(i, c)| {
        let term = ring.elements().mul(&c, &ring.integer(&binomial));
        binomial = &binomial * (i + 1) as u64 / (i + 1 - order) as u64;
        term
    });
    DensePoly::from_coefficients(terms, ring.layout())
}

impl Tree {
    /// Σ v(Res(H, H′)) over the pairs of factors.
    pub fn resultants(&self) -> usize {
        self.leaves.iter().map(|leaf| floor(leaf.cofactor * leaf.key.degree() as i64)).sum::<usize>() / 2
    }

    /// So many digits of the factors are enough for [`Self::invariants`], at the leaves that have a bound.
    pub fn digits_for_invariants(&self) -> Option<usize> {
        self.leaves.iter().filter_map(|leaf| leaf.derivative_bound(&self.ring)).max()
    }

    /// The index alone.
    pub fn inseparable_invariants(&self) -> Invariants {
        let own = |leaf: &Leaf| {
            let values = &leaf.mu.monomial_values;
            let denominators: i64 = values.iter().map(|value| value / leaf.mu.ramification).sum();
            denominators as usize * (leaf.key.degree() / values.len())
        };
        let index = self.resultants() + self.leaves.iter().map(own).sum::<usize>();
        Invariants { discriminant: None, index, stable_precision: None }
    }

    /// Given the factors over `ring`. `None` if they have too few digits.
    pub fn invariants(&self, ring: &ChainRing, factors: &[DensePoly]) -> Option<Invariants> {
        let mut total = Invariants { index: self.inseparable_invariants().index, ..Invariants::TRIVIAL };
        for (leaf, h) in self.leaves.iter().zip(factors) {
            let low =
                ring.with_precision(ring.precision().min(leaf.derivative_bound(ring).unwrap_or(usize::MAX)));
            let (derivative, separation) =
                leaf.separation(&low, &self.ring, &low.change_precision(h, ring))?;
            total = total.join(Invariants {
                discriminant: Some(floor(derivative * h.degree() as i64)),
                index: 0,
                stable_precision: Some(floor(separation) + 1),
            });
        }
        Some(total)
    }
}
