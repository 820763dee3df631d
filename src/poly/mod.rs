//! Polynomials in one variable. A [`DensePoly`] is plain data, and its [`PolyRing`] does the arithmetic.

mod arithmetic;
pub mod binary;
mod compose;
#[cfg(test)]
mod crossovers;
mod dense;
mod division;
mod exact;
mod expansion;
mod fraction_free;
mod gcd;
mod kronecker;
mod linear;
pub mod logarithms;
mod modulus;
pub mod newton_polygon;
mod polynomials;
mod product;
pub mod short;
pub mod short_modulus;
pub mod storage;
#[cfg(test)]
mod tests;

pub use arithmetic::PolyRing;
pub use compose::{Composer, QuotientRing, table_room};
pub use dense::DensePoly;
pub use exact::ExactPoly;
pub use linear::Echelon;
pub use modulus::{Modulus, Multiplier};
pub use polynomials::Polynomials;
