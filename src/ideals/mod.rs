//! The ideals of R\[x\]/f for a monic f, which are the polycyclic codes. `docs/ideals-theory.md` has the proofs.
//!
//! Over a chain ring an ideal is its [`Staircase`](crate::modulo::Staircase) in R\[x\], whose first step has the content 0.
//!
//! | what | file |
//! | --- | --- |
//! | one ideal: its size, annihilator, dual and matrix; sums and products | `one.rs`, `howell.rs` |
//! | the ideals I with a given (I : π), by linear algebra | `above.rs` |
//! | all ideals of a primary component, by the method that suits it | `primary.rs` |
//! | those methods: k = 3, and any k | `mod_cube.rs`, `search.rs` |
//! | the self-dual ideals of a component that is its own reverse | `self_dual.rs` |
//! | the components together | `all.rs` |

mod above;
mod all;
mod howell;
mod mod_cube;
mod one;
mod primary;
mod search;
mod self_dual;
#[cfg(test)]
mod tests;

pub use all::AllIdeals;
pub use one::QuotientIdeal;
