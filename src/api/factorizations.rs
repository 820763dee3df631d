//! Every factorization.

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::set::{Set, Unrank};
use super::{Context, Count, DensePoly, Factorization, Poly, Reader, Show, counted, or_panic};
use crate::arith::Natural;
use crate::enumerate::{self, AllFactorizations};
use crate::error::{Result, fail};
use crate::factor::irreducible::Verdict;
use crate::factor::{Powers, Product};
use crate::runtime::{Budget, List, Text, text};

/// All multisets of monic irreducibles whose product is the monic part of f. Modulo a composite, the factors
/// are the monic polynomials that are no product of two such.
///
/// Each member also carries the unit and the power of p, so that its product is f. If p^v divides
/// f, the monic part is known modulo p^(k−v) only, and is factored there.
pub struct Factorizations {
    f: Poly,
    content: usize,
    unit: DensePoly,
    all: AllFactorizations,
    count: Count,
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
        if self.dense().is_zero() {
            fail!(Domain, "the polynomial is 0 in this ring, and 0 has no factorization");
        }
        ctx.run(|budget| {
            let (content, unit, all) = if let Some(ring) = self.ring().composite() {
                let lead = self.dense().lead();
                if ring.invert(&lead).is_none() {
                    fail!(
                        Unsupported,
                        "modulo a composite, all factorizations are offered if the leading coefficient is a unit; ask for each prime power of the modulus"
                    );
                }
                (0, lead.into(), AllFactorizations::modulo_composite(ring, &ring.monic(self.dense()), budget)?)
            } else {
                let Some(primitive) = self.primitive() else { unreachable!("it is not 0") };
                let (unit, primaries) = primitive.split();
                (primitive.content, unit, AllFactorizations::new(primaries, budget)?)
            };
            Ok(Factorizations { f: self.clone(), content, unit, count: Count::new(all.count.clone()), all, by_length: OnceBox::new() })
        })
    }
}

impl Factorizations {
    /// The numbers of monic factors that occur, ascending.
    pub fn lengths(&self) -> &[usize] {
        &self.all.lengths
    }

    /// One with the fewest factors.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn shortest(&self) -> Factorization {
        or_panic(|| self.complete(self.all.extremes[0].clone()))
    }

    /// One with the most factors.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn longest(&self) -> Factorization {
        or_panic(|| self.complete(self.all.extremes[1].clone()))
    }

    /// The number of members of each of the [`Self::lengths`].
    ///
    /// # Errors
    /// `TooLarge` for a table past the limits.
    pub fn count_by_length(&self, ctx: &Context) -> Result<Vec<BigUint>> {
        ctx.run(|_| Ok(self.by_length()?.iter().map(Natural::to_biguint).collect()))
    }

    pub(crate) fn by_length(&self) -> Result<&[Natural]> {
        Ok(self.by_length.get_or_try_init(|| self.all.by_length().map(Box::new))?)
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
        ctx.run(|budget| self.has_factors(factors, budget))
    }

    /// The same for a product as text, such as `(x + 3)(x + 6)^2`.
    ///
    /// # Errors
    /// As for [`Poly::parse`] and [`Self::contains_factors`].
    pub fn contains_product(&self, ctx: &Context, text: &str) -> Result<bool> {
        let factors = Reader::run(ctx, |reader, budget| reader.factors(self.f.ring(), text, budget))?;
        self.contains_factors(ctx, &factors)
    }

    fn has_factors(&self, factors: &[(Poly, usize)], budget: &mut Budget) -> Result<bool> {
        let (ring, mut monic, mut others) = (self.f.ring().polys(), Powers::new(), Powers::new());
        for (g, multiplicity) in factors {
            self.f.check_ring(g)?;
            let side = if g.is_monic() && g.dense().degree() > 0 { &mut monic } else { &mut others };
            side.extend(
                (*multiplicity > 0 && !g.dense().is_one()).then(|| (g.dense().clone(), *multiplicity)),
            );
        }
        let degree =
            |factors: &Powers| factors.iter().map(|(g, m)| g.degree() as u128 * *m as u128).sum::<u128>();
        if degree(&monic) != degree(&self.all.extremes[0]) {
            return Ok(false);
        }
        crate::limits::check_poly(degree(&monic) + degree(&others), ring.width())?;
        let product = |factors: &Powers| {
            ring.product_of(&factors.iter().map(|(g, m)| ring.pow(g, *m)).collect::<List<_>>())
        };
        // The monic part is unique, so the others are what a member has besides, whether they are given or not.
        let (own, whole) = (self.product(Powers::new()), product(&monic));
        let rests = [ring.mul(&own.unit, &product(&own.factors))]
            .into_iter()
            .chain((!others.is_empty()).then(|| product(&others)));
        if rests.into_iter().any(|rest| ring.mul(&rest, &whole) != *self.f.dense()) {
            return Ok(false);
        }
        for (g, _) in &monic {
            let is_irreducible = match self.f.ring().composite() {
                Some(ring) => enumerate::is_atom(ring, g, budget)?,
                None => {
                    let ring = self.f.ring().chain_ring();
                    let lower = ring.with_precision(ring.precision() - self.content);
                    Verdict::of(&lower, &lower.change_precision(g, ring), budget)?.is_irreducible()
                }
            };
            if !is_irreducible {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// With the unit and the power of p.
    fn product(&self, factors: Powers) -> Product {
        match self.content {
            0 => Product::new(self.unit.clone(), factors),
            content => Product::with_content(self.f.ring().chain_ring(), content, self.unit.clone(), factors),
        }
    }

    fn complete(&self, factors: Powers) -> Factorization {
        Factorization::new(&self.f, self.product(factors))
    }
}

impl Unrank<Factorization> for Factorizations {
    fn counted(&self) -> &Count {
        &self.count
    }

    fn model(&self) -> &Poly {
        &self.f
    }

    fn member(&self, index: Natural, _: &mut Budget) -> Result<Factorization> {
        Ok(self.complete(self.all.nth(index)?))
    }

    /// The factors of any [`Factorization`] over a prime power are irreducible, so there only the product is in question.
    fn has(&self, member: &Factorization, budget: &mut Budget) -> Result<bool> {
        self.f.check_ring(member.unit())?;
        if self.f.ring().is_composite() {
            let factors: List<_> =
                member.factors().iter().cloned().chain([(member.unit().clone(), 1)]).collect();
            let is_whole =
                member.unit().dense() == &self.unit && member.factors().iter().all(|(g, _)| g.is_monic());
            return Ok(is_whole && self.has_factors(&factors, budget)?);
        }
        let ring = self.f.ring().polys();
        let powers: List<_> = member.factors().iter().map(|(g, m)| ring.pow(g.dense(), *m)).collect();
        Ok(ring.mul(member.unit().dense(), &ring.product_of(&powers)) == *self.f.dense())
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
