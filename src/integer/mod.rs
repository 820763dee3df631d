//! Z and Z/n on slices of words: products, reduction, primality and factoring.

pub mod big;
pub mod crt;
pub mod decimal;
mod dot;
pub mod factor;
mod gcd;
pub mod limbs;
mod matrix;
pub mod prime;
pub mod radix;
mod schoolbook;
#[cfg(test)]
mod tests;
pub mod transform;
mod wide;
mod word;
mod zn;

pub use decimal::decimal;
pub use gcd::{gcd, inverse_mod};
pub use matrix::Matrix;
pub use word::Word;
pub use zn::Zn;
