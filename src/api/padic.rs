//! The answers of `local.rs` for an exact polynomial over Q_p, with rational coefficients.

use super::{
    Context, LocalBasis, LocalFactor, LocalFactorization, LocalField, LocalPoly, LocalRoots, RationalPoly,
    Ring, Roots, Show,
};
use crate::error::{Result, fail};
use crate::runtime::{List, Text};

/// f = unit · Π factor^multiplicity over Q_p, with the factors known to k digits.
#[derive(Clone)]
pub struct PadicFactorization {
    general: LocalFactorization,
    unit: RationalPoly,
    factors: List<PadicFactor>,
}

/// An irreducible of Q_p\[x\].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PadicFactor {
    poly: RationalPoly,
    multiplicity: usize,
    ramification: usize,
    slope: (i64, u64),
}

/// The roots of a polynomial in Q_p, modulo p^k.
#[derive(Clone)]
pub struct PadicRoots {
    general: LocalRoots,
    roots: List<(RationalPoly, usize)>,
}

/// A triangular basis over Z_p of the maximal order of Q_p\[x\]/f.
#[derive(Clone)]
pub struct IntegralBasis {
    general: LocalBasis,
    elements: List<(RationalPoly, usize)>,
}

/// The tree of key polynomials and Newton polygons behind a [`PadicFactorization`]. It is for people, and may change.
#[derive(Clone)]
pub struct PadicExplanation {
    pub(super) text: Text,
    pub(super) svg: Text,
}

impl RationalPoly {
    /// The irreducible factors over Q_p, to k digits, for the ring Z/p^k. Every digit is right, however small k is.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = RationalPoly::parse(&ctx, "x^4 - 17")?;
    /// let found = f.padic_factors(&ctx, &Ring::parse(&ctx, "2^5")?)?;
    /// assert_eq!(found.factors()[2].poly().to_string(), "x^2 + 9");
    /// assert_eq!((found.factors()[2].ramification_index(), found.index_valuation()), (2, Some(3)));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for 0, `Modulus` for a composite modulus, `Unsupported` for an extension of Z/p^k, which needs a [`LocalField`], and
    /// `TooLarge` if the working precision is past the limits.
    pub fn padic_factors(&self, ctx: &Context, ring: &Ring) -> Result<PadicFactorization> {
        let general = self.over_padics(ctx, ring)?.factor(ctx)?;
        ctx.run(|_| Ok(PadicFactorization::of(general)))
    }

    /// The roots in Q_p, modulo p^k.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let found = RationalPoly::parse(&ctx, "(3x - 2)(x + 1)^2")?.padic_roots(&ctx, &Ring::parse(&ctx, "3^2")?)?;
    /// let shown: Vec<_> = found.roots().iter().map(|(r, m)| (r.to_string(), *m)).collect();
    /// assert_eq!(shown, [("8".into(), 2), ("2/3".into(), 1)]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::padic_factors`].
    pub fn padic_roots(&self, ctx: &Context, ring: &Ring) -> Result<PadicRoots> {
        let general = self.over_padics(ctx, ring)?.roots(ctx)?;
        ctx.run(|_| Ok(PadicRoots::of(general)))
    }

    /// A triangular basis of the maximal order at the ring's prime. It is exact, so k does not matter.
    ///
    /// # Errors
    /// `Domain` unless f is squarefree and p-integral, with a leading coefficient prime to p. Otherwise as
    /// for [`Self::padic_factors`].
    pub fn integral_basis(&self, ctx: &Context, ring: &Ring) -> Result<IntegralBasis> {
        let general = self.over_padics(ctx, ring)?.integral_basis(ctx)?;
        ctx.run(|_| Ok(IntegralBasis::of(general)))
    }

    /// How the factors at the ring's prime are told apart.
    ///
    /// # Errors
    /// As for [`Self::padic_factors`].
    pub fn padic_explain(&self, ctx: &Context, ring: &Ring) -> Result<PadicExplanation> {
        self.over_padics(ctx, ring)?.explain(ctx)
    }

    pub(super) fn over_padics(&self, ctx: &Context, ring: &Ring) -> Result<LocalPoly> {
        LocalPoly::from_rational(ctx, &LocalField::of_ring(ring)?, self)
    }
}

impl PadicFactorization {
    /// For an answer over Q_p to exact input, as in the next two.
    pub(crate) fn of(general: LocalFactorization) -> Self {
        let factor = |g: &LocalFactor| {
            let (ramification, slope) = g.ramification_index().zip(g.slope()).expect("the input is exact");
            PadicFactor { poly: g.poly().rational(), multiplicity: g.multiplicity(), ramification, slope }
        };
        Self {
            unit: general.unit().rational(),
            factors: general.factors().iter().map(factor).collect(),
            general,
        }
    }
}

impl PadicRoots {
    pub(crate) fn of(general: LocalRoots) -> Self {
        Self {
            roots: general.roots().iter().map(|r| (r.value().rational(), r.multiplicity())).collect(),
            general,
        }
    }
}

impl IntegralBasis {
    pub(crate) fn of(general: LocalBasis) -> Self {
        Self { elements: general.elements().iter().map(|(b, j)| (b.rational(), *j)).collect(), general }
    }
}

impl PadicFactorization {
    /// The rational number that is left over.
    pub fn unit(&self) -> &RationalPoly {
        &self.unit
    }

    /// The distinct factors, sorted. Two of them may agree to all k digits.
    pub fn factors(&self) -> &[PadicFactor] {
        &self.factors
    }

    /// The valuation of the discriminant. This and the next two are there if f is squarefree and p-integral,
    /// with a leading coefficient prime to p.
    pub fn discriminant_valuation(&self) -> Option<usize> {
        self.general.discriminant_valuation()
    }

    /// The valuation of the index of Z_p\[x\]/f in its maximal order.
    pub fn index_valuation(&self) -> Option<usize> {
        self.general.index_valuation()
    }

    /// The least k above v(f′(α)) + v(α − α′) for all roots α ≠ α′. From there on, all lifts of f mod p^k factor as f does.
    pub fn stable_precision(&self) -> Option<usize> {
        self.general.stable_precision()
    }

    pub(crate) fn slopes(&self) -> List<Text> {
        self.general.slopes()
    }
}

impl PadicFactor {
    /// It is primitive. Its leading coefficient is exactly a power of p, and the others lie in [0, p^k).
    pub fn poly(&self) -> &RationalPoly {
        &self.poly
    }

    /// Its exponent in f.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The e of its field.
    pub fn ramification_index(&self) -> usize {
        self.ramification
    }

    /// The f of its field.
    pub fn residue_degree(&self) -> usize {
        self.poly.exact().degree() / self.ramification
    }

    /// The valuation of its roots, as a numerator and a denominator. The root 0 has (1, 0).
    pub fn slope(&self) -> (i64, u64) {
        self.slope
    }
}

impl PadicRoots {
    /// Each root as a/p^j with 0 ≤ a < p^(k+j), and its multiplicity. They ascend by j, and then by a.
    pub fn roots(&self) -> &[(RationalPoly, usize)] {
        &self.roots
    }

    /// For each class of the roots of the same polynomial mod p^k, how many of these distinct roots it holds.
    ///
    /// # Errors
    /// `Request` if those are roots in another ring, or of a polynomial that lacks one of these.
    pub fn counts_by_class(&self, ctx: &Context, classes: &Roots) -> Result<Vec<usize>> {
        let (field, ring) = (self.general.field(), classes.poly().ring());
        if !LocalField::of_ring(ring).is_ok_and(|own| own == *field) {
            fail!(Request, "the roots are modulo \"{field}\" and the classes modulo {}", ring.quoted());
        }
        ctx.run(|_| {
            let integral = self.roots.iter().map(|(r, _)| r.exact()).filter(|r| r.denominator().is_one());
            let elements: List<_> = integral.map(|r| r.reduced(ring.polys()).coefficient(0)).collect();
            let Some(counts) = classes.set.all.counts_by_class(ring.chain_ring(), &elements) else {
                fail!(Request, "the p-adic roots are those of another polynomial");
            };
            Ok(counts.into_vec())
        })
    }
}

impl IntegralBasis {
    /// For each degree from 0, a monic b over Z and a j, which stand for b/p^j.
    pub fn elements(&self) -> &[(RationalPoly, usize)] {
        &self.elements
    }
}

impl PadicExplanation {
    /// The same tree as a picture.
    pub fn svg(&self) -> &str {
        &self.svg
    }
}

impl Show for PadicFactorization {
    fn show(&self) -> Text {
        self.general.show()
    }
}

impl Show for PadicRoots {
    fn show(&self) -> Text {
        self.general.show()
    }
}

impl Show for IntegralBasis {
    fn show(&self) -> Text {
        self.general.show()
    }
}

impl Show for PadicExplanation {
    fn show(&self) -> Text {
        self.text.clone()
    }
}
