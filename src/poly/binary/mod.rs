//! Polynomials in characteristic 2, on packed bits.
//!
//! [`Bits`] is F_2\[x\]. A [`PackedRing`] reads the same bits as a polynomial over F_2 or over F_2\[z\]/M, and
//! gives the one half-gcd and the one composition their arithmetic.

mod bits;
mod division;
mod euclid;
mod fused;
mod product;
mod ring;
pub mod short;
mod slots;
#[cfg(test)]
mod tests;
pub mod word;

pub use bits::Bits;
pub use division::PackedModulus;
pub use ring::PackedRing;
pub use slots::Slots;
