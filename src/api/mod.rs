//! The public types. They check their input, split a composite modulus, and call the layers below.

mod context;
mod divisors;
mod explanation;
mod factorization;
mod factorizations;
mod family;
mod lifts;
mod poly;
mod ring;
mod roots;
mod set;

pub use context::{Canceller, Context};
pub use divisors::Divisors;
pub use explanation::Explanation;
pub use factorization::Factorization;
pub use factorizations::Factorizations;
pub use family::Family;
pub use lifts::Lifts;
pub use poly::Poly;
pub use ring::Ring;
pub use roots::{RootClass, Roots};
pub use set::Set;

use crate::poly::Poly as Dense;
use crate::ring::Ring as ChainRing;

/// `Debug` as `Type(text)`, for types whose `Display` says it all.
macro_rules! debug_as_text {
    ($($type:ident),*) => {$(
        impl std::fmt::Debug for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(out, "{}({self})", stringify!($type))
            }
        }
    )*};
}
debug_as_text!(
    Divisors,
    Explanation,
    Factorization,
    Factorizations,
    Family,
    Lifts,
    Poly,
    Ring,
    RootClass,
    Roots
);

/// "1 root", "2 roots".
fn counted(count: &num_bigint::BigUint, noun: &str) -> String {
    let number = crate::integer::decimal::decimal(count);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}
