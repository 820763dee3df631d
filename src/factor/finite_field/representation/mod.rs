//! The arithmetic that distinct-degree and equal-degree splitting need, in each [`Storage`].

mod dense;
mod logarithms;
mod packed;
mod short;
mod short_binary;
mod word;

use std::borrow::Borrow;

use crate::poly::storage::Storage;
use crate::runtime::{List, Random};

/// F_q\[x\]. A *residue* is a polynomial that is reduced by the modulus that goes with it.
pub trait Representation: Storage {
    /// A monic polynomial of degree at least 2, made ready to reduce by.
    type Modulus: Send + Sync;
    /// A residue made ready for many products.
    type Multiplier: Borrow<Self::Poly> + From<Self::Poly> + Send + Sync;
    /// The map g ↦ g^(q^i) on residues, for one i.
    type Frobenius: Send + Sync;

    /// It is 0 for the zero polynomial.
    fn degree(&self, f: &Self::Poly) -> usize;
    fn x(&self) -> Self::Poly;
    fn add(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    /// a ← a/b, for a monic divisor b.
    fn divide(&self, a: &mut Self::Poly, b: &Self::Poly);
    /// A uniform polynomial of degree below `len`.
    fn random(&self, len: usize, random: &mut Random) -> Self::Poly;

    fn modulus(&self, f: &Self::Poly) -> Self::Modulus;
    /// The residue of a polynomial of any degree.
    fn reduce(&self, modulus: &Self::Modulus, a: &Self::Poly) -> Self::Poly;
    fn mul(&self, modulus: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    /// The residue of x^q.
    fn frobenius_of_x(&self, modulus: &Self::Modulus) -> Self::Poly;
    /// The map for this i, where `image` is the residue of x^(q^i). It is applied about `uses` times.
    fn frobenius(
        &self,
        modulus: &Self::Modulus,
        i: usize,
        image: &Self::Poly,
        uses: usize,
    ) -> Self::Frobenius;
    fn apply(&self, modulus: &Self::Modulus, frobenius: &Self::Frobenius, g: &Self::Poly) -> Self::Poly;
    /// For a residue t that is a constant modulo each factor of the modulus: a residue that is 0 modulo
    /// exactly one of two factors with a chance of about 1/2 or more, if t differs on them.
    fn separator(&self, modulus: &Self::Modulus, t: &Self::Poly, random: &mut Random) -> Self::Poly;

    /// The residues of these polynomials.
    fn multipliers(&self, modulus: &Self::Modulus, polys: &[&Self::Poly]) -> List<Self::Multiplier> {
        polys.iter().map(|a| self.reduce(modulus, a).into()).collect()
    }

    /// start·Π (a − b) over the multipliers b.
    fn times_differences(
        &self,
        modulus: &Self::Modulus,
        start: Self::Poly,
        a: &Self::Poly,
        multipliers: &[Self::Multiplier],
    ) -> Self::Poly {
        multipliers.iter().fold(start, |product, b| self.mul(modulus, &product, &self.sub(a, b.borrow())))
    }

    // What follows decides the speed only.

    /// The number ℓ of baby steps.
    fn baby_steps(&self, _modulus: &Self::Modulus) -> usize {
        1
    }

    /// The giant steps of this stride that share one gcd with f, once the degrees up to `covered` are gone.
    fn steps_per_gcd(&self, _f: &Self::Poly, _stride: usize, _covered: usize) -> usize {
        1
    }

    /// Whether to change from a modulus to its factor of this degree, with so many steps to go.
    fn should_shrink(
        &self,
        _modulus: &Self::Modulus,
        _to: usize,
        _stride: usize,
        _steps_left: usize,
    ) -> bool {
        true
    }

    /// Whether so many steps of Frobenius, as in a trace, are taken faster by doubling than one by one.
    fn prefers_doubling(&self, _modulus: &Self::Modulus, _steps: usize) -> bool {
        false
    }

    /// The cost of a product modulo f, in the words by which the runtime decides to share work.
    fn product_size(&self, _f: &Self::Poly) -> usize {
        0
    }

    /// The bits in q.
    fn field_bits(&self) -> usize;
}
