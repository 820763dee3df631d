//! Factor polynomials, and count their divisors and roots, modulo prime powers.
//!
//! ```
//! use factorpk::{Context, Poly, Ring, Set};
//!
//! let ctx = Context::new();
//! let ring = Ring::parse(&ctx, "3^3")?;
//! let f = Poly::parse(&ctx, &ring, "x^3 + 12x^2 + 3x + 36")?;
//! assert_eq!(f.factor(&ctx)?.factors().len(), 2);
//!
//! let lifts = f.lifts(&ctx, &Poly::parse(&ctx, &ring, "x")?)?;
//! assert_eq!(lifts.count().to_string(), "3");
//! assert_eq!(lifts.list(&ctx, 10)?[0].to_string(), "x + 3");
//! # Ok::<(), factorpk::Error>(())
//! ```
//!
//! Questions over local fields are methods of [`LocalPoly`] or [`RationalPoly`], and all others of [`Poly`]. Lifts, divisors, roots, factorizations and ideals are each a
//! [`Set`]. An answer is exact, or else the call fails with an [`Error`].
//!
//! Each function lists the [kinds](ErrorKind) of error that are its own. Besides, any that takes a
//! [`Context`] can fail with `Cancelled`, and with `TooLarge` for want of memory.
#![deny(unsafe_code)]
#![warn(missing_docs, clippy::missing_errors_doc, clippy::missing_panics_doc)]

mod api;
mod arith;
mod backend;
mod enumerate;
mod error;
mod factor;
mod ffi;
mod ideals;
pub mod limits;
mod modulo;
mod padic;
mod poly;
#[doc(hidden)]
pub mod request;
mod ring;
mod runtime;
mod simd;

mod text;

pub use api::{
    Bezout, Canceller, Context, Dimension, Disc, Divisors, Explanation, Factorization, Factorizations,
    Family, Gcd, GcdCofactors, HenselSteps, Ideal, Ideals, IntegralBasis, Lifts, LocalBasis, LocalFactor,
    LocalFactorization, LocalField, LocalPoly, LocalRoot, LocalRoots, PadicExplanation, PadicFactor,
    PadicFactorization, PadicRoots, Period, Poly, Radicals, RationalPoly, Ring, Role, RootClass, Roots,
    Sequence, Set, Splitting, Weierstrass, Zeta, decimal, integer,
};
pub use error::{Error, ErrorKind, Result};
pub use num_bigint::{BigInt, BigUint};
pub use request::batch::batch;
pub use runtime::Progress;
