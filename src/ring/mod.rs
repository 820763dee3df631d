//! Rings of coefficients, as values.
//!
//! | type | is | adds |
//! | --- | --- | --- |
//! | [`CoefficientRing`] | any R | arithmetic of [`Element`]s |
//! | [`PolyRing`](crate::poly::PolyRing) | R\[x\] | arithmetic of polynomials, and division by monic ones |
//! | [`ChainRing`] | R with its uniformizer π | valuations, and changes of precision |
//! | [`FiniteField`] | R with π = 0 | gcds, and inverses modulo a polynomial |
//! | [`CompositeRing`] | a product of several chain rings | Chinese remainders; it is no chain ring |
//! | [`PrincipalRing`] | a chain ring or a composite one | its components, so that code for several primes covers one too |
//!
//! Each of the first four dereferences to the one above it. So on a chain ring, `ring.mul` multiplies
//! polynomials, and `ring.elements().mul` multiplies elements.
//!
//! Every element is a vector over a *ground* ring Z/n, stored flat. An element of a base ring becomes
//! one of its extension by padding with zeros. Where the ring is not free over Z/n, a [`Lattice`] of vectors is 0 too.
//! Rows of words are then worked on in the free ring, and [`CoefficientRing::poly`] gives the result its canonical form.

mod chain;
mod coefficient;
mod composite;
mod element;
mod extension;
mod field;
mod lattice;
mod layout;
mod precision;
mod principal;
mod product;
mod ramified;
#[cfg(test)]
pub mod tests;

pub use chain::{ChainRing, Relation, doubling_precisions};
pub use coefficient::{Arithmetic, CoefficientRing};
pub use composite::CompositeRing;
pub use element::{Element, OverRing};
pub use field::FiniteField;
pub use lattice::Lattice;
pub use layout::Layout;
pub use principal::PrincipalRing;
