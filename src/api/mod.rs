//! The public types. They check their input, split a composite modulus, and call the layers below.

mod arithmetic;
mod context;
mod divisors;
mod euclid;
mod explanation;
mod extension;
mod factorization;
mod factorizations;
mod family;
mod hensel_steps;
mod ideal;
mod ideals;
mod lifts;
mod local;
mod local_field;
mod local_poly;
mod names;
mod padic;
mod period;
mod poly;
mod radicals;
mod rational;
mod reader;
mod ring;
mod roots;
mod set;
mod slots;
mod splitting;
mod system;
mod unfactored;
mod zeta;

pub use crate::modulo::hypercube::Dimension;
pub use context::{Canceller, Context};
pub use divisors::Divisors;
pub use euclid::{Bezout, Gcd, GcdCofactors};
pub use explanation::Explanation;
pub use factorization::Factorization;
pub use factorizations::Factorizations;
pub use family::Family;
pub use hensel_steps::HenselSteps;
pub use ideal::Ideal;
pub use ideals::Ideals;
pub use lifts::Lifts;
pub use local::{Disc, LocalBasis, LocalFactor, LocalFactorization, LocalRoot, LocalRoots, Weierstrass};
pub use local_field::LocalField;
pub use local_poly::LocalPoly;
use num_bigint::BigUint;
pub use padic::{IntegralBasis, PadicExplanation, PadicFactor, PadicFactorization, PadicRoots};
pub use period::{Period, Sequence};
pub use poly::Poly;
pub(crate) use radicals::Equation;
pub use radicals::Radicals;
pub use rational::RationalPoly;
pub(crate) use reader::Reader;
pub use reader::Role;
pub use ring::Ring;
pub use roots::{RootClass, Roots};
pub use set::Set;
pub(crate) use set::{Unrank, check_list};
pub use splitting::Splitting;
pub use zeta::Zeta;

use crate::arith::{Natural, decimal};
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime::{
    Text, text, {self},
};

/// The text of a public type. It may be as large as the value, so it is made inside a call.
pub(crate) trait Show {
    fn show(&self) -> Text;
}

impl Show for Natural {
    fn show(&self) -> Text {
        decimal::digits(self)
    }
}

/// `Display` and `Debug` by [`Show`]. Outside a call, they fail if the system refuses the memory.
macro_rules! display_by_show {
    ($($type:ident by $write:ident),*) => {$(
        impl std::fmt::Display for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.$write(&runtime::unsupervised(|| self.show()).map_err(|_| std::fmt::Error)?)
            }
        }

        impl std::fmt::Debug for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(out, "{}({self})", stringify!($type))
            }
        }
    )*};
}
display_by_show!(Divisors by write_str, Explanation by write_str, Factorization by pad, Factorizations by write_str);
display_by_show!(Family by write_str, Lifts by write_str, Poly by pad, Ring by write_str);
display_by_show!(IntegralBasis by write_str, PadicExplanation by write_str, PadicFactorization by write_str);
display_by_show!(PadicRoots by write_str, RationalPoly by pad, Zeta by write_str);
display_by_show!(Bezout by write_str, Gcd by write_str, Radicals by write_str, Splitting by write_str);
display_by_show!(LocalBasis by write_str, LocalFactorization by write_str, LocalField by write_str);
display_by_show!(LocalPoly by pad, LocalRoots by write_str, Weierstrass by write_str);
display_by_show!(Ideal by pad, Ideals by write_str, Period by write_str);
display_by_show!(RootClass by write_str, Roots by write_str, GcdCofactors by write_str, HenselSteps by write_str);

/// The body of a function that computes, but has no way to fail.
fn or_panic<T>(task: impl FnOnce() -> T) -> T {
    runtime::unsupervised(task).unwrap_or_else(|error| panic!("{error}"))
}

/// The decimal digits of x. For a count of millions of digits, this is much faster than `to_string`.
///
/// ```
/// assert_eq!(factorpk::decimal(&factorpk::BigUint::from(7u32).pow(30)), "22539340290692258087863249");
/// ```
///
/// # Panics
/// If the system refuses the memory. Inside [`Context::format`], that is an error instead.
pub fn decimal(x: &BigUint) -> String {
    or_panic(|| decimal::digits(&x.into()).into_string())
}

/// Reads an integer expression.
///
/// ```
/// assert_eq!(factorpk::integer(&factorpk::Context::new(), "2^10 - 3*8")?, 1000.into());
/// # Ok::<(), factorpk::Error>(())
/// ```
///
/// # Errors
/// `Parse` if it is no integer, and `TooLarge` past the limits.
pub fn integer(ctx: &Context, text: &str) -> crate::Result<num_bigint::BigInt> {
    ctx.run(|_| Ok(crate::text::integer(text, "the number")?.to_bigint()))
}

/// "1 root", "2 roots".
fn counted(count: &Natural, noun: &str) -> Text {
    text!("{count} {noun}{}", if count.is_one() { "" } else { "s" })
}
