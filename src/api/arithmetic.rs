//! Sums, products, division, powers and values of polynomials.

use num_bigint::BigUint;

use super::{Context, Poly};
use crate::arith::{Integer, Natural};
use crate::error::{Result, fail};
use crate::poly::Modulus;

impl Poly {
    /// The sum. `&f + &g` is the same with a default context, and `-`, `*`, `/` and `%` are like it.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "8")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let (f, g) = (poly("x^2 + 3")?, poly("x + 1")?);
    /// assert_eq!((&(&f / &g)? * &g)?.add(&ctx, &(&f % &g)?)?, f);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Request` if the rings differ.
    pub fn add(&self, ctx: &Context, other: &Poly) -> Result<Poly> {
        self.check_ring(other)?;
        ctx.run(|_| Ok(self.result_with(other, self.ring().polys().add(self.dense(), other.dense()))))
    }

    /// The difference.
    ///
    /// # Errors
    /// `Request` if the rings differ.
    pub fn sub(&self, ctx: &Context, other: &Poly) -> Result<Poly> {
        self.check_ring(other)?;
        ctx.run(|_| Ok(self.result_with(other, self.ring().polys().sub(self.dense(), other.dense()))))
    }

    /// The quotient and the remainder.
    ///
    /// # Errors
    /// `Domain` unless the divisor's leading coefficient is a unit, and `Request` if the rings differ.
    pub fn div_rem(&self, ctx: &Context, divisor: &Poly) -> Result<(Poly, Poly)> {
        ctx.run(|_| {
            self.check_divisor(divisor)?;
            let (quotient, remainder) = self.ring().polys().div_rem(self.dense(), divisor.dense());
            Ok((self.result_with(divisor, quotient), self.result_with(divisor, remainder)))
        })
    }

    /// This polynomial to a power, modulo f.
    ///
    /// # Errors
    /// As for [`Poly::div_rem`].
    pub fn pow_mod(&self, ctx: &Context, exponent: &BigUint, f: &Poly) -> Result<Poly> {
        ctx.run(|_| self.power_modulo(&exponent.into(), f))
    }

    /// A negative power is one of the inverse.
    pub(crate) fn signed_power(&self, ctx: &Context, exponent: &Integer, f: &Poly) -> Result<Poly> {
        crate::limits::check_bits("the exponent", exponent.magnitude().bits().into())?;
        let inverse = exponent.is_negative().then(|| self.inverse_mod(ctx, f)).transpose()?;
        inverse.as_ref().unwrap_or(self).power_modulo(exponent.magnitude(), f)
    }

    pub(crate) fn power_modulo(&self, exponent: &Natural, f: &Poly) -> Result<Poly> {
        self.check_divisor(f)?;
        let ring = self.ring().polys();
        let power = if f.dense().degree() == 0 {
            ring.zero()
        } else {
            Modulus::new(ring, ring.monic(f.dense())).pow(self.dense(), exponent)
        };
        Ok(self.result_with(f, power))
    }

    /// The value at a constant.
    ///
    /// # Errors
    /// `Domain` if the point is no constant, and `Request` if the rings differ.
    pub fn evaluate(&self, ctx: &Context, point: &Poly) -> Result<Poly> {
        self.check_ring(point)?;
        if point.dense().degree() > 0 {
            fail!(Domain, "the point must be a constant");
        }
        ctx.run(|_| {
            Ok(self.sibling(self.ring().polys().evaluate(self.dense(), &point.dense().coefficient(0)).into()))
        })
    }

    fn check_divisor(&self, divisor: &Poly) -> Result<()> {
        self.check_ring(divisor)?;
        if self.ring().polys().invert(&divisor.dense().lead()).is_none() {
            fail!(Domain, "the leading coefficient of the divisor is not a unit");
        }
        Ok(())
    }
}

/// The output is a `Result`, so that no operator panics.
macro_rules! operator {
    ($Trait:ident, $name:ident, $body:expr) => {
        impl std::ops::$Trait for &Poly {
            type Output = Result<Poly>;

            fn $name(self, other: &Poly) -> Result<Poly> {
                $body(self, &Context::new(), other)
            }
        }
    };
}
operator!(Add, add, Poly::add);
operator!(Sub, sub, Poly::sub);
operator!(Mul, mul, Poly::mul);
operator!(Div, div, |f, ctx, g| Poly::div_rem(f, ctx, g).map(|(quotient, _)| quotient));
operator!(Rem, rem, |f, ctx, g| Poly::div_rem(f, ctx, g).map(|(_, remainder)| remainder));
