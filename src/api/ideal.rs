//! One ideal of R\[x\]/f: a cyclic, constacyclic or polycyclic code.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Context, Poly, Ring, Show, or_panic};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::ideals::QuotientIdeal;
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::PrincipalRing;
use crate::runtime::{List, Text, text};

/// An ideal of R\[x\]/f. Two are equal if they have the same members. Cloning is cheap.
#[derive(Clone)]
pub struct Ideal(Arc<Data>);

struct Data {
    f: Poly,
    ideal: QuotientIdeal,
    generators: List<Poly>,
    /// Whether a set made it. A batch then shows only its generators and its size.
    is_member: bool,
}

impl Poly {
    /// The ideal that these generate modulo this polynomial.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "4")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let code = poly("x^4 - 1")?.ideal(&ctx, &[poly("x^2 - 1")?, poly("2x + 2")?])?;
    /// assert_eq!((code.size(), code.dual(&ctx)?.to_string()), (32u32.into(), "(2*x^2 + 2, x^3 + x^2 + x + 1)".into()));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` unless the leading coefficient is a unit, and `Request` if the rings differ.
    pub fn ideal(&self, ctx: &Context, generators: &[Poly]) -> Result<Ideal> {
        self.ring().find_primes(ctx)?;
        generators.iter().try_for_each(|g| self.check_ring(g))?;
        ctx.run(|_| {
            let generators: List<_> = generators.iter().map(Poly::dense).collect();
            Ok(Ideal::new(
                self,
                QuotientIdeal::generated_by(self.ring().polys(), self.made_monic()?, &generators),
                false,
            ))
        })
    }

    /// For a question about R\[x\]/f as a free module.
    pub(super) fn made_monic(&self) -> Result<DensePoly> {
        let (ring, f) = (self.ring().polys(), self.dense());
        if f.is_zero() {
            fail!(Domain, "the polynomial is 0, and its leading coefficient must be a unit");
        }
        let Some(inverse) = ring.invert(&f.lead()) else {
            fail!(Domain, "the leading coefficient of the polynomial is not a unit of the ring")
        };
        Ok(ring.mul(f, &inverse))
    }
}

impl Ideal {
    pub(super) fn new(model: &Poly, ideal: QuotientIdeal, is_member: bool) -> Self {
        let (f, generators) = (model.sibling(ideal.f.clone()), model.siblings(ideal.generators.clone()));
        Self(Arc::new(Data { f, ideal, generators, is_member }))
    }

    pub(super) fn plain(&self) -> &QuotientIdeal {
        &self.0.ideal
    }

    pub(crate) fn is_member(&self) -> bool {
        self.0.is_member
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &Ring {
        self.0.f.ring()
    }

    /// f, made monic.
    pub fn poly(&self) -> &Poly {
        &self.0.f
    }

    /// The reduced strong Gröbner basis of the ideal with f, by ascending degree, below the degree of f. The zero ideal has none.
    pub fn generators(&self) -> &[Poly] {
        &self.0.generators
    }

    /// The number of elements.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn size(&self) -> BigUint {
        or_panic(|| self.number_of_elements().to_biguint())
    }

    pub(crate) fn number_of_elements(&self) -> Natural {
        self.plain().size(self.ring().polys())
    }

    /// The invariant factors as a module over R, ascending: the number of elements of each, and how often it occurs.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn module_type(&self) -> Vec<(BigUint, usize)> {
        or_panic(|| self.summands().iter().map(|(order, count)| (order.to_biguint(), *count)).collect())
    }

    pub(crate) fn summands(&self) -> List<(Natural, usize)> {
        self.plain().summands(self.ring().polys())
    }

    /// The ideal of all that this one kills.
    ///
    /// # Errors
    /// None of its own.
    pub fn annihilator(&self, ctx: &Context) -> Result<Ideal> {
        ctx.run(|_| Ok(Self::new(self.poly(), self.plain().annihilator(self.ring().polys()), false)))
    }

    /// The dual code, under the dot product of coefficients. For f = x^n − c, it is an ideal modulo x^n − 1/c.
    ///
    /// # Errors
    /// `Domain` for any other f, or if c is no unit.
    pub fn dual(&self, ctx: &Context) -> Result<Ideal> {
        let Some(dual) = ctx.run(|_| Ok(self.dual_if_any()))? else {
            fail!(Domain, "the dual is an ideal only for a polynomial x^n - c with a unit c")
        };
        Ok(dual)
    }

    pub(crate) fn dual_if_any(&self) -> Option<Ideal> {
        self.plain().dual(self.ring().polys()).map(|dual| Self::new(self.poly(), dual, false))
    }

    /// The generator matrix in Howell form, with no zero rows. A row is given as the polynomial that has its entries from x^0 up.
    ///
    /// # Errors
    /// `TooLarge` past the limits.
    pub fn matrix(&self, ctx: &Context) -> Result<Vec<Poly>> {
        limits::check_answer(
            "the generator matrix",
            4 * self.matrix_entries() * self.poly().dense().width() as u128,
        )?;
        ctx.run(|_| Ok(self.poly().siblings(self.plain().matrix(self.ring().polys())).into_vec()))
    }

    /// About how many it has.
    pub(crate) fn matrix_entries(&self) -> u128 {
        let n = self.plain().f.degree();
        n as u128 * self.generators().first().map_or(0, |g| n - g.dense().degree()) as u128
    }

    /// Whether h lies in the ideal. It need not be reduced.
    ///
    /// # Errors
    /// `Request` if it is over another ring.
    pub fn contains(&self, ctx: &Context, h: &Poly) -> Result<bool> {
        self.poly().check_ring(h)?;
        ctx.run(|_| Ok(self.plain().contains(self.ring().polys(), h.dense())))
    }

    fn with(
        &self,
        ctx: &Context,
        other: &Ideal,
        operation: fn(&QuotientIdeal, &PrincipalRing, &QuotientIdeal) -> QuotientIdeal,
    ) -> Result<Ideal> {
        self.poly().check_ring(other.poly())?;
        if self.plain().f != other.plain().f {
            fail!(Request, "the two are ideals modulo different polynomials");
        }
        ctx.run(|_| {
            Ok(Self::new(self.poly(), operation(self.plain(), self.ring().polys(), other.plain()), false))
        })
    }

    /// The least ideal that holds both.
    ///
    /// # Errors
    /// `Request` unless both have the same ring and the same f.
    pub fn sum(&self, ctx: &Context, other: &Ideal) -> Result<Ideal> {
        self.with(ctx, other, QuotientIdeal::sum)
    }

    /// The ideal that the products of their members generate.
    ///
    /// # Errors
    /// As for [`Self::sum`].
    pub fn product(&self, ctx: &Context, other: &Ideal) -> Result<Ideal> {
        self.with(ctx, other, QuotientIdeal::product)
    }

    /// The members of both.
    ///
    /// # Errors
    /// As for [`Self::sum`].
    pub fn intersection(&self, ctx: &Context, other: &Ideal) -> Result<Ideal> {
        self.with(ctx, other, QuotientIdeal::intersection)
    }
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring()
            && self.plain().f == other.plain().f
            && self.plain().generators == other.plain().generators
    }
}

impl Eq for Ideal {}

/// The generators in brackets.
impl Show for Ideal {
    fn show(&self) -> Text {
        if self.generators().is_empty() {
            "(0)".into()
        } else {
            text!("({})", Text::join(self.generators(), ", "))
        }
    }
}
