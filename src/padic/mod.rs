//! Exact polynomials over Q, asked about over Q_p. The proofs are in `docs/padic-theory.md`.
//!
//! | step | file |
//! | --- | --- |
//! | f = constant · Π s_m^m, with each s_m squarefree over Z | `squarefree.rs` |
//! | the monic factors of one s_m over Z_p, at a precision that is found to be enough | `integral.rs` |
//! | all factors, those with a power of p in front too; roots; the maximal order | `factors.rs` |
//! | the number of roots modulo each p^k | `zeta.rs` |

mod factors;
mod integral;
mod squarefree;
#[cfg(test)]
mod tests;
mod zeta;

pub use factors::{Factor, SquarefreePart, basis, explain, factor, roots};
pub use zeta::{Term, ZetaFunction};
