//! What a program can be run in.
//!
//! | values | file |
//! | --- | --- |
//! | bounds on the degree, which say whether the others may run | `bounds.rs` |
//! | R\[x\] for a finite ring R | `residues.rs` |
//! | a·x^e + b over such a ring, for an e of any size | `binomials.rs` |
//! | Q\[x\] | `rationals.rs` |
//! | K\[x\] for a local field K, with O-terms | `local.rs` |
//! | Z, with products kept as they were written | `integers.rs` |

mod binomials;
mod bounds;
mod integers;
mod local;
mod rationals;
mod residues;

pub use binomials::Binomial;
pub use bounds::Bound;
pub use integers::{Factored, Integers};
pub use residues::Generator;

use crate::arith::{Integer, Natural};
use crate::error::Result;
use crate::runtime::List;

/// An operation that an algebra lacks is an error, which names the cause but not the place.
pub trait Algebra {
    type Value;

    /// The digits are read only if they are needed.
    fn integer(&mut self, n: impl FnOnce() -> Natural) -> Result<Self::Value>;
    fn variable(&mut self) -> Result<Self::Value>;
    fn generator(&mut self, i: usize) -> Result<Self::Value>;
    /// The root of the Conway polynomial of GF(q).
    fn conway_root(&mut self, q: &Natural) -> Result<Self::Value>;
    fn sum(&mut self, a: Self::Value, b: Self::Value, is_difference: bool) -> Result<Self::Value>;
    fn negative(&mut self, a: Self::Value) -> Result<Self::Value>;
    fn product(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn quotient(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    /// Whether a/b has a value other than 0.
    fn divides(&mut self, b: &Self::Value, a: &Self::Value) -> Result<bool>;
    fn power(&mut self, a: Self::Value, exponent: &Integer) -> Result<Self::Value>;
    /// a, which is known modulo `modulus` only.
    fn residue(&mut self, a: Self::Value, modulus: Self::Value) -> Result<Self::Value>;
    /// O(n).
    fn error_term(&mut self, n: Self::Value) -> Result<Self::Value>;
    /// Σ coefficients\[i\]·argument^i.
    fn polynomial(&mut self, coefficients: List<Self::Value>, argument: Self::Value) -> Result<Self::Value>;
    fn cyclotomic(&mut self, m: usize, argument: Self::Value) -> Result<Self::Value>;
}
