//! Z and Z/n on slices of words: products, reduction, primality and factoring.

pub mod big;
pub mod crt;
mod dot;
pub mod factor;
pub mod limbs;
pub mod prime;
mod schoolbook;
#[cfg(test)]
mod tests;
pub mod transform;
mod wide;
mod word;
mod zn;

pub use schoolbook::Matrix;
pub use word::Word;
pub use zn::Zn;
