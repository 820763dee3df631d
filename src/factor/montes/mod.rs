//! The irreducible factors of a primary component over the complete ring, by the algorithm of Montes.
//!
//! It shares its valuations with the search in [`super::maclane`], but follows one polynomial through
//! every split. The lemmas that these files cite are in `docs/padic-theory.md`.
//!
//! | file | object |
//! | --- | --- |
//! | `tree.rs` | the tree of keys and polygons, with one leaf for each factor |
//! | `inexact.rs` | what part of the tree all lifts of inexact input share |
//! | `lifting.rs` | from a leaf to the digits of its factor |
//! | `invariants.rs` | the index, the discriminant and the stable precision |
//! | `basis.rs` | a triangular basis of the maximal order |

pub mod basis;
mod inexact;
mod invariants;
mod lifting;
mod tree;

pub use inexact::{Certainty, Undecided};
pub use invariants::Invariants;
pub use tree::{Branch, Leaf, Outcome, Record, Scope, Tree};

pub use super::maclane::valuation::Value;

/// ⌊value⌋, for a value that is not negative.
pub fn floor(value: Value) -> usize {
    value.to_integer() as usize
}

pub fn ceiling(value: Value) -> usize {
    floor(value.ceil())
}
