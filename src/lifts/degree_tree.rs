//! Counting and numbering products of one choice at each leaf, by total degree.

use super::family::take_digit;
use crate::error::Result;
use crate::integer::{big, limbs};
use crate::{limits, work};
use num_bigint::BigUint;
use num_integer::Integer;

/// val Res(g, h)/(deg g·deg h), the same for all g on one side of a node and h on the other.
#[derive(Clone, Copy)]
pub struct Contact {
    pub valuation: usize,
    pub degrees: usize,
}

impl Contact {
    pub const COPRIME: Self = Self { valuation: 0, degrees: 1 };
}

/// The counts that are not 0, by ascending degree.
type Counts = Vec<(usize, BigUint)>;

pub struct DegreeTree {
    pub counts: Counts,
    shape: Shape,
}

enum Shape {
    Leaf(usize),
    Node(Box<[DegreeTree; 2]>, Contact),
}

/// The member with this index among those of this degree at a leaf.
pub struct Choice {
    pub leaf: usize,
    pub degree: usize,
    pub index: BigUint,
}

impl DegreeTree {
    pub fn leaf(leaf: usize, counts: Counts) -> Self {
        Self { counts, shape: Shape::Leaf(leaf) }
    }

    fn degree(&self) -> usize {
        self.counts.last().map_or(0, |(degree, _)| *degree)
    }

    fn find(&self, degree: usize) -> Option<&BigUint> {
        self.counts.binary_search_by_key(&degree, |(d, _)| *d).ok().map(|i| &self.counts[i].1)
    }

    pub fn count(&self, degree: usize) -> BigUint {
        self.find(degree).cloned().unwrap_or_default()
    }

    /// The ways to perturb degrees a and b chosen on the two sides: q^val Res(chosen, not chosen) across them.
    fn weight(sides: &[Self; 2], contact: Contact, a: usize, b: usize, q: &BigUint) -> BigUint {
        let crossing = a * (sides[1].degree() - b) + b * (sides[0].degree() - a);
        big::pow(q, contact.valuation * crossing / contact.degrees)
    }

    pub fn join(left: Self, right: Self, contact: Contact, q: &BigUint) -> Result<Self> {
        let sides = [left, right];
        let stride = sides
            .iter()
            .flat_map(|side| &side.counts)
            .fold(0, |stride, (degree, _)| degree.gcd(&stride))
            .max(1);
        let len = (sides[0].degree() + sides[1].degree()) / stride + 1;
        let words = |side: &Self| {
            side.counts.iter().map(|(_, count)| count.iter_u64_digits().len()).max().unwrap_or(0)
        };
        let slot = words(&sides[0]) + words(&sides[1]) + 1;
        limits::check_answer("the table of divisors by degree", 4 * len as u128 * slot as u128)?;
        let mut table = vec![BigUint::ZERO; len];
        if contact.valuation == 0 && sides[0].counts.len().min(sides[1].counts.len()) > 16 {
            // Kronecker's substitution.
            let [a, b] = sides.each_ref().map(|side| {
                let mut packed = vec![0; (side.degree() / stride + 1) * slot];
                for (degree, count) in &side.counts {
                    packed[degree / stride * slot..][..slot].copy_from_slice(&big::to_words(count, slot));
                }
                packed
            });
            table = limbs::product(&a, &b).chunks_exact(slot).take(len).map(big::from_words).collect();
        } else {
            for (a, x) in &sides[0].counts {
                for (b, y) in &sides[1].counts {
                    table[(a + b) / stride] +=
                        big::mul(&big::mul(x, y), &Self::weight(&sides, contact, *a, *b, q));
                }
            }
        }
        let counts = (0..).step_by(stride).zip(table).filter(|(_, count)| *count != BigUint::ZERO).collect();
        Ok(Self { counts, shape: Shape::Node(Box::new(sides), contact) })
    }

    /// The choices that `index` names among those of this degree, and its number among their perturbations.
    pub fn choose(&self, degree: usize, index: BigUint, q: &BigUint) -> (Vec<Choice>, BigUint) {
        let (mut choices, mut perturbation) = (Vec::new(), BigUint::ZERO);
        let mut pending = vec![(self, degree, index)];
        while let Some((tree, degree, mut index)) = pending.pop() {
            let (sides, contact) = match &tree.shape {
                Shape::Node(sides, contact) => (sides, *contact),
                Shape::Leaf(leaf) => {
                    choices.push(Choice { leaf: *leaf, degree, index });
                    continue;
                }
            };
            for (a, x) in sides[0].counts.iter().take_while(|(a, _)| *a <= degree) {
                work::tick(16);
                let Some(y) = sides[1].find(degree - a) else { continue };
                let weight = Self::weight(sides, contact, *a, degree - a, q);
                let total = big::mul(&big::mul(x, y), &weight);
                if index < total {
                    perturbation = big::mul(&perturbation, &weight) + take_digit(&mut index, &weight);
                    pending.push((&sides[0], *a, take_digit(&mut index, x)));
                    pending.push((&sides[1], degree - a, index));
                    break;
                }
                index -= total;
            }
        }
        (choices, perturbation)
    }
}
