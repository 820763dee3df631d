//! Polynomials over a local field K, exact or not. The proofs are in `docs/padic-theory.md` and `docs/local-theory.md`.
//!
//! | step | file |
//! | --- | --- |
//! | exact arithmetic in the global field that input is written over | `global.rs`, `fibres.rs` |
//! | K, its integers O, and the passage from exact polynomials to O/π^j and back | `field.rs`, `maximal.rs` |
//! | the input, with a precision for each coefficient | `input.rs` |
//! | f = constant · Π s_m^m, with each s_m squarefree | `parts.rs`, `squarefree.rs` |
//! | or for inexact f, one squarefree lift | `inexact.rs` |
//! | the monic factors of one s_m over O, at a precision that is found to be enough | `integral.rs` |
//! | all factors, those with a power of π in front too | `factors.rs` |
//! | roots; the maximal order; the number of roots modulo each π^k; power series | `roots.rs`, `order.rs`, `zeta.rs`, `weierstrass.rs` |

mod factors;
mod fibres;
mod field;
mod global;
mod inexact;
mod input;
mod integral;
mod maximal;
mod order;
mod parts;
mod roots;
mod squarefree;
#[cfg(test)]
mod tests;
mod weierstrass;
mod zeta;

pub use factors::{Factor, explain, factor, is_irreducible};
pub use fibres::least_lift;
pub use field::Completion;
pub use global::{Fraction, GlobalField, GlobalPoly};
pub use input::Input;
pub use order::basis;
pub use parts::{Slope, SquarefreePart};
pub use roots::{Disc, Root, roots};
pub use weierstrass::{Preparation, preparation};
pub use zeta::{Term, ZetaFunction};
