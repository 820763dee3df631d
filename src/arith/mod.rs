//! Z and Z/n on slices of words: products, reduction, primality and factoring.

mod algebra;
pub mod crt;
pub mod decimal;
mod divisor;
mod dot;
pub mod factor;
mod gcd;
pub mod limbs;
mod linear_map;
mod matrix;
mod montgomery;
mod natural;
pub mod power;
pub mod prime;
pub mod radix;
mod schoolbook;
mod signed;
#[cfg(test)]
pub mod tests;
pub mod transform;
mod wide;
mod word;
mod zn;

pub use gcd::{gcd, inverse_mod, jacobi};
pub use linear_map::LinearMap;
pub use matrix::Matrix;
pub use natural::Natural;
pub use signed::Integer;
pub use word::WordModulus;
pub use zn::Zn;
