//! A triangular basis that is orthogonal for w(g) = min v(g(α)), by Stainsby's MaxMin (Lemma P6).
//!
//! Dividing each member b by π^⌊w(b)⌋ gives a basis of the maximal order.

use super::{Tree, Value};
use crate::error::{Result, fail};
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

/// A factor H with its keys. Its *numerator* of degree j < deg H is the standard monomial of that degree,
/// and that of degree deg H is H.
pub struct KeyedFactor {
    /// By ascending degree, from 1. Each has its value at a root of H, divided by its degree.
    keys: List<(DensePoly, Value)>,
    factor: DensePoly,
    /// With the factor before.
    contact: Value,
}

impl KeyedFactor {
    /// For an H that is squarefree mod π, and prime to the other factors there.
    pub fn simple(ring: &ChainRing, factor: DensePoly) -> Self {
        Self { keys: list![(ring.monomial(1), Value::ZERO)], factor, contact: Value::ZERO }
    }

    /// One for each leaf, given their factors over `ring`.
    pub fn of_tree(tree: &Tree, ring: &ChainRing, factors: &[DensePoly]) -> impl Iterator<Item = Self> {
        tree.leaves.iter().zip(factors).map(|(leaf, factor)| {
            let own = leaf
                .mu
                .keys()
                .map(|(key, value)| (ring.change_precision(key, &tree.ring), value / key.degree() as i64));
            let keys = [(ring.monomial(1), Value::ZERO)].into_iter().chain(own).collect();
            Self { keys, factor: factor.clone(), contact: leaf.contact }
        })
    }

    /// The keys in the numerator of a degree below deg H, each with its exponent.
    fn monomial(&self, mut degree: usize) -> impl Iterator<Item = (&(DensePoly, Value), usize)> {
        self.keys.iter().rev().map(move |key| {
            let exponent = degree / key.0.degree();
            degree %= key.0.degree();
            (key, exponent)
        })
    }

    fn numerator(&self, ring: &ChainRing, degree: usize) -> DensePoly {
        if degree == self.factor.degree() {
            return self.factor.clone();
        }
        ring.product_of(
            &self.monomial(degree).map(|((key, _), exponent)| ring.pow(key, exponent)).collect::<List<_>>(),
        )
    }

    /// A lower bound on the value of a numerator at a root that has this contact with H.
    fn value(&self, degree: usize, contact: Value) -> Value {
        if degree == self.factor.degree() {
            return contact * degree as i64;
        }
        self.monomial(degree)
            .map(|((key, own), exponent)| contact.min(*own) * (exponent * key.degree()) as i64)
            .sum()
    }
}

/// The contact of one factor with each. With itself it is at least the value of every key.
fn contacts(keyed: &[KeyedFactor], own: usize) -> List<Value> {
    let greatest = keyed[own].keys[keyed[own].keys.len() - 1].1;
    let mut row = list![greatest; keyed.len()];
    for j in own + 1..keyed.len() {
        row[j] = if j == own + 1 { keyed[j].contact } else { row[j - 1].min(keyed[j].contact) };
    }
    for j in (0..own).rev() {
        row[j] = if j + 1 == own { keyed[own].contact } else { row[j + 1].min(keyed[j + 1].contact) };
    }
    row
}

/// A monic b of each degree below that of the product of the factors, with w(b).
///
/// The precision exceeds the shift of every leaf, and so every w(b).
pub fn orthogonal_basis(ring: &ChainRing, keyed: &[KeyedFactor]) -> Result<List<(DensePoly, Value)>> {
    runtime::phase("finding an integral basis");
    let (mut degrees, mut values) = (list![0; keyed.len()], list![Value::ZERO; keyed.len()]);
    let (mut b, mut basis, mut determinant) = (ring.one(), List::new(), Value::ZERO);
    // b is a product of one numerator from each factor. The first factor where its value is least moves on.
    while let Some(i) =
        (0..keyed.len()).filter(|&i| degrees[i] < keyed[i].factor.degree()).min_by_key(|&i| values[i])
    {
        runtime::tick(64 * keyed.len());
        let (own_factor, degree, row) = (&keyed[i], degrees[i], contacts(keyed, i));
        let next = ring.mul(
            &ring.quotient(&b, &own_factor.numerator(ring, degree)),
            &own_factor.numerator(ring, degree + 1),
        );
        basis.push((std::mem::replace(&mut b, next), values[i]));
        let earlier: Value =
            row.iter().zip(&keyed[..i]).map(|(contact, other)| contact * other.factor.degree() as i64).sum();
        determinant += own_factor.value(degree, row[i]) + earlier;
        for (value, contact) in values.iter_mut().zip(row) {
            *value += own_factor.value(degree + 1, contact) - own_factor.value(degree, contact);
        }
        degrees[i] += 1;
    }
    if basis.iter().map(|(_, value)| value).sum::<Value>() != determinant {
        fail!(Internal, "the values of a basis do not add up to its determinant");
    }
    Ok(basis)
}
