//! All monic divisors.

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::set::{PolySet, Unrank};
use super::{Context, DensePoly, Poly, Show, counted};
use crate::arith::Natural;
use crate::enumerate::{AllDivisors, is_monic_divisor};
use crate::error::{Result, fail};
use crate::runtime::{Text, text};

/// The monic divisors of f, 1 included, numbered by ascending degree.
pub struct Divisors {
    pub(crate) set: PolySet<AllDivisors>,
    by_degree_copy: OnceBox<Vec<BigUint>>,
}

impl Poly {
    /// All monic divisors of a polynomial that is not 0.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "4")?, "x^4 - 1")?;
    /// assert_eq!(f.divisors(&ctx)?.by_degree(), [1u32, 2, 4, 2, 1].map(BigUint::from));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for 0, `TooLarge` for a table of counts past the limits, and `Budget` only for k > 4.
    pub fn divisors(&self, ctx: &Context) -> Result<Divisors> {
        self.ring().find_primes(ctx)?;
        let all = ctx.run(|budget| AllDivisors::new(self.ring().polys(), self.dividend()?, budget))?;
        Ok(Divisors { set: PolySet::new(self, all), by_degree_copy: OnceBox::new() })
    }

    /// The number of monic divisors alone. Modulo a prime power it makes no table by degree, so it answers
    /// where [`Poly::divisors`] is too large.
    ///
    /// # Errors
    /// As for [`Poly::divisors`].
    pub fn count_divisors(&self, ctx: &Context) -> Result<BigUint> {
        Ok(self.number_of_divisors(ctx)?.to_biguint())
    }

    /// Whether h is one of the [`Poly::divisors`]. It takes one division, and no count.
    ///
    /// # Errors
    /// `Domain` for 0, and `Request` if the rings differ.
    pub fn has_divisor(&self, ctx: &Context, h: &Poly) -> Result<bool> {
        self.check_ring(h)?;
        ctx.run(|_| Ok(is_monic_divisor(self.ring().polys(), self.dividend()?, h.dense())))
    }

    pub(crate) fn number_of_divisors(&self, ctx: &Context) -> Result<Natural> {
        self.ring().find_primes(ctx)?;
        ctx.run(|budget| AllDivisors::total(self.ring().polys(), self.dividend()?, budget))
    }

    fn dividend(&self) -> Result<&DensePoly> {
        if self.dense().is_zero() {
            fail!(Domain, "the polynomial is 0 in this ring, and 0 has infinitely many divisors");
        }
        Ok(self.dense())
    }
}

impl Divisors {
    /// The number of divisors of each degree 0, 1, …, up to the least degree of f/content modulo a prime.
    pub fn by_degree(&self) -> &[BigUint] {
        self.by_degree_copy
            .get_or_init(|| Box::new(self.set.all.by_degree.iter().map(Natural::to_biguint).collect()))
    }
}

/// The count, then the first counts by degree that are not 0.
impl Show for Divisors {
    fn show(&self) -> Text {
        let mut out = counted(self.size(), "monic divisor");
        let mut degrees = self.set.all.by_degree.iter().enumerate().filter(|(_, count)| !count.is_zero());
        for (degree, count) in degrees.by_ref().take(65) {
            out.push_str(&text!("\n  degree {degree}: {count}"));
        }
        if let more @ 1.. = degrees.count() {
            out.push_str(&text!("\n  and {more} more degrees"));
        }
        out
    }
}
