//! One factorization.

use super::{Context, Poly, Show};
use crate::error::{Result, fail};
use crate::factor;
use crate::factor::{Product, composite};
use crate::runtime::{Budget, List, Text};

/// f = unit · Π factor^multiplicity, with the factors sorted.
#[derive(Clone)]
pub struct Factorization {
    unit: Poly,
    factors: List<(Poly, usize)>,
    components: List<Factorization>,
    monic: Option<Box<Factorization>>,
}

impl Poly {
    /// One factorization into irreducibles. There may be many others.
    ///
    /// Over a prime power each factor is monic, or is p. Over a composite modulus each is a unit
    /// at all primes but one.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "27")?, "3x^2 + 6x + 3")?;
    /// assert_eq!(f.factor(&ctx)?.to_string(), "3 * (x + 1)^2");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for 0, or what is 0 modulo a prime that divides the modulus once. `Budget` only for k > 4.
    pub fn factor(&self, ctx: &Context) -> Result<Factorization> {
        self.ring().find_primes(ctx)?;
        self.check_factorable()?;
        ctx.run(|budget| {
            let Some(ring) = self.ring().polys().composite() else {
                return Ok(Factorization::new(self, self.factor_over_chain_ring(budget)?));
            };
            let images = self.components();
            let parts =
                images.iter().map(|f| f.factor_over_chain_ring(budget)).collect::<Result<List<_>>>()?;
            let whole = Factorization::new(self, composite::combine(ring, &parts)?);
            let monic =
                self.is_monic().then(|| composite::monic_factors(ring, self.dense().degree(), &parts));
            let monic =
                monic.filter(|factors| factors.len() > 1).map(|factors| Product::new(ring.one(), factors));
            Ok(Factorization {
                components: images.iter().zip(parts).map(|(f, part)| Factorization::new(f, part)).collect(),
                monic: monic.map(|product| Box::new(Factorization::new(self, product))),
                ..whole
            })
        })
    }

    pub(super) fn check_factorable(&self) -> Result<()> {
        if self.dense().is_zero() {
            fail!(Domain, "the polynomial is 0 in this ring, and 0 has no factorization");
        }
        Ok(())
    }

    fn factor_over_chain_ring(&self, budget: &mut Budget) -> Result<Product> {
        let Some(product) = factor::factor(self.ring().chain_ring(), self.dense(), budget)? else {
            fail!(
                Domain,
                "the polynomial is 0 modulo {}, where 0 is no product of irreducibles",
                self.ring()
            );
        };
        Ok(product)
    }
}

impl Factorization {
    /// In the ring and the variable of f.
    pub(super) fn new(f: &Poly, product: Product) -> Self {
        let factors =
            product.factors.into_iter().map(|(g, multiplicity)| (f.sibling(g), multiplicity)).collect();
        Self { unit: f.sibling(product.unit), factors, components: List::new(), monic: None }
    }

    /// A polynomial that is a nonzero constant modulo each prime.
    pub fn unit(&self) -> &Poly {
        &self.unit
    }

    /// The distinct factors with their multiplicities.
    pub fn factors(&self) -> &[(Poly, usize)] {
        &self.factors
    }

    /// For a composite modulus, the factorization modulo each prime power. Otherwise none.
    pub fn components(&self) -> &[Factorization] {
        &self.components
    }

    /// For a monic polynomial and a composite modulus, a product of two or more monic polynomials,
    /// if the degrees in [`Self::components`] allow one. These are not irreducible.
    pub fn monic(&self) -> Option<&Factorization> {
        self.monic.as_deref()
    }
}

impl PartialEq for Factorization {
    fn eq(&self, other: &Self) -> bool {
        self.unit == other.unit && self.factors == other.factors
    }
}

impl Eq for Factorization {}

/// A product that reads back as the polynomial, such as `3 * (x + 1)^2`.
impl Show for Factorization {
    fn show(&self) -> Text {
        let printer = self.unit.printer();
        let unit = (!self.unit.dense().is_one() || self.factors.is_empty()).then_some((&self.unit, 1));
        match &unit.into_iter().chain(self.factors.iter().map(|(g, m)| (g, *m))).collect::<List<_>>()[..] {
            [(only, 1)] => only.show(),
            powers => Text::join(powers.iter().map(|(g, m)| printer.power(g.dense(), *m)), " * "),
        }
    }
}
