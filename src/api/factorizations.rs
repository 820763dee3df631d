//! Every factorization.

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::set::{Set, Unrank};
use super::{Context, Factorization, Poly, Reader, Show, counted, or_panic};
use crate::arith::Natural;
use crate::enumerate::EveryFactorization;
use crate::error::Result;
use crate::factor::{Powers, Product};
use crate::runtime::{Budget, List, Text, text};

/// All multisets of monic irreducibles whose product is the monic part of f. Modulo a composite, the factors
/// are the monic polynomials that are no product of two such.
///
/// Each member also carries the unit and the power of p, so that its product is f. If p^v divides
/// f, the monic part is known modulo p^(k−v) only, and is factored there.
pub struct Factorizations {
    f: Poly,
    all: EveryFactorization,
    size_copy: OnceBox<BigUint>,
    by_length: OnceBox<List<Natural>>,
}

impl Poly {
    /// Every factorization. Modulo a composite, the leading coefficient must be a unit.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "9")?, "x^6")?;
    /// assert_eq!(f.factorizations(&ctx)?.lengths(), [2, 3, 4, 6]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for 0, `Unsupported` for any other leading coefficient, and `Budget` where the divisors are listed.
    pub fn factorizations(&self, ctx: &Context) -> Result<Factorizations> {
        self.ring().find_primes(ctx)?;
        self.check_factorable()?;
        let all = ctx.run(|budget| EveryFactorization::new(self.ring().polys(), self.dense(), budget))?;
        Ok(Factorizations { f: self.clone(), all, size_copy: OnceBox::new(), by_length: OnceBox::new() })
    }

    /// [`Factorizations::contains_factors`] without the set, whose count may be over the budget.
    ///
    /// # Errors
    /// As for that, and for [`Poly::factorizations`] apart from its budget.
    pub fn has_factorization(&self, ctx: &Context, factors: &[(Poly, usize)]) -> Result<bool> {
        self.ring().find_primes(ctx)?;
        self.check_factorable()?;
        ctx.run(|budget| {
            EveryFactorization::contains(self.ring().polys(), self.dense(), self.powers(factors)?, budget)
        })
    }

    /// The plain data of factors, if they are over the same ring.
    fn powers(&self, factors: &[(Poly, usize)]) -> Result<Powers> {
        factors.iter().map(|(g, m)| self.check_ring(g).map(|()| (g.dense().clone(), *m))).collect()
    }
}

impl Factorizations {
    /// The numbers of monic factors that occur, ascending.
    pub fn lengths(&self) -> &[usize] {
        &self.all.monic.lengths
    }

    /// One with the fewest factors.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn shortest(&self) -> Factorization {
        or_panic(|| self.complete(self.all.monic.extremes[0].clone()))
    }

    /// One with the most factors.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn longest(&self) -> Factorization {
        or_panic(|| self.complete(self.all.monic.extremes[1].clone()))
    }

    /// The number of members of each of the [`Self::lengths`].
    ///
    /// # Errors
    /// `TooLarge` for a table past the limits.
    pub fn count_by_length(&self, ctx: &Context) -> Result<Vec<BigUint>> {
        ctx.run(|_| Ok(self.by_length()?.iter().map(Natural::to_biguint).collect()))
    }

    pub(crate) fn by_length(&self) -> Result<&[Natural]> {
        Ok(self.by_length.get_or_try_init(|| self.all.monic.by_length().map(Box::new))?)
    }

    /// Whether these factors with their multiplicities, in any order, are a member.
    ///
    /// The unit and the power of p may be left out. If any factor is not monic of positive degree, the product must be f.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "9")?;
    /// let [f, g, h] = ["2x^2", "x + 3", "x + 6"].map(|text| Poly::parse(&ctx, &ring, text).unwrap());
    /// assert!(f.factorizations(&ctx)?.contains_factors(&ctx, &[(g, 1), (h, 1)])?);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Request` for a factor over another ring, and `Budget` if one could not be proved irreducible.
    pub fn contains_factors(&self, ctx: &Context, factors: &[(Poly, usize)]) -> Result<bool> {
        self.f.has_factorization(ctx, factors)
    }

    /// The same for a product as text, such as `(x + 3)(x + 6)^2`.
    ///
    /// # Errors
    /// As for [`Poly::parse`] and [`Self::contains_factors`].
    pub fn contains_product(&self, ctx: &Context, text: &str) -> Result<bool> {
        let factors = Reader::run(ctx, |reader, budget| reader.factors(self.f.ring(), text, budget))?;
        self.contains_factors(ctx, &factors)
    }

    fn complete(&self, factors: Powers) -> Factorization {
        Factorization::new(&self.f, self.all.complete(self.f.ring().polys(), factors))
    }
}

impl Unrank<Factorization> for Factorizations {
    fn size(&self) -> &Natural {
        &self.all.monic.count
    }

    fn size_copy(&self) -> &OnceBox<BigUint> {
        &self.size_copy
    }

    fn model(&self) -> &Poly {
        &self.f
    }

    fn member(&self, index: Natural, _: &mut Budget) -> Result<Factorization> {
        Ok(self.complete(self.all.monic.nth(index)?))
    }

    fn has(&self, member: &Factorization, budget: &mut Budget) -> Result<bool> {
        self.f.check_ring(member.unit())?;
        let member =
            Product { unit: member.unit().dense().clone(), factors: self.f.powers(member.factors())? };
        self.all.contains_own(self.f.ring().polys(), self.f.dense(), member, budget)
    }

    fn member_words(&self) -> usize {
        16 * self.f.dense().words().len()
    }
}

impl Set for Factorizations {
    type Member = Factorization;
}

impl Show for Factorizations {
    fn show(&self) -> Text {
        let mut out = text!(
            "{}\n  lengths: {}",
            counted(self.size(), "factorization"),
            Text::join(self.lengths(), ", ")
        );
        if self.lengths().len() > 1 {
            out.push_str(&text!("\n  shortest: {}\n  longest: {}", self.shortest(), self.longest()));
        }
        out
    }
}
