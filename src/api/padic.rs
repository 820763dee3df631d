//! Factors and roots over Q_p, and the maximal order.

use super::{ChainRing, Context, RationalPoly, Ring, Roots, Show, counted};
use crate::error::{Result, fail};
use crate::factor::montes::Invariants;
use crate::padic;
use crate::runtime::{List, Text, list, text};
use crate::text::tree::Outline;

/// f = unit · Π factor^multiplicity over Q_p, with the factors known to k digits.
#[derive(Clone)]
pub struct PadicFactorization {
    ring: Ring,
    unit: RationalPoly,
    factors: List<PadicFactor>,
    invariants: Option<Invariants>,
}

/// An irreducible of Q_p\[x\].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PadicFactor {
    poly: RationalPoly,
    multiplicity: usize,
    ramification: usize,
}

/// The roots of a polynomial in Q_p, modulo p^k.
#[derive(Clone)]
pub struct PadicRoots {
    ring: Ring,
    roots: List<(RationalPoly, usize)>,
}

/// A triangular basis over Z_p of the maximal order of Q_p\[x\]/f.
#[derive(Clone)]
pub struct IntegralBasis {
    prime: Text,
    elements: List<(RationalPoly, usize)>,
}

/// The tree of key polynomials and Newton polygons behind a [`PadicFactorization`]. It is for people, and may change.
#[derive(Clone)]
pub struct PadicExplanation {
    text: Text,
    svg: Text,
}

impl Ring {
    /// This ring as Z/p^k, which names the prime and the digits of a question over Q_p.
    pub(super) fn padic_digits(&self) -> Result<&ChainRing> {
        if self.is_composite() {
            fail!(
                Modulus,
                "p-adic questions need a power of one prime, and {} has several primes",
                self.quoted()
            );
        }
        if self.generator().is_some() {
            fail!(Unsupported, "p-adic questions are offered over Q_p only, so the modulus must be p^k");
        }
        Ok(self.chain_ring())
    }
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
    /// `Domain` for 0, `Modulus` for a composite modulus, `Unsupported` for an extension of Z/p^k, and
    /// `TooLarge` if the working precision is past the limits.
    pub fn padic_factors(&self, ctx: &Context, ring: &Ring) -> Result<PadicFactorization> {
        ctx.run(|_| {
            let (unit, factors, invariants) = padic::factor(ring.padic_digits()?, self.exact())?;
            let public = |padic::Factor { poly, multiplicity, ramification }| PadicFactor {
                poly: self.sibling(poly),
                multiplicity,
                ramification,
            };
            let factors = factors.into_iter().map(public).collect();
            Ok(PadicFactorization { ring: ring.clone(), unit: self.sibling(unit), factors, invariants })
        })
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
        ctx.run(|_| {
            Ok(PadicRoots {
                ring: ring.clone(),
                roots: self.siblings(padic::roots(ring.padic_digits()?, self.exact())?),
            })
        })
    }

    /// A triangular basis of the maximal order at the ring's prime. It is exact, so k does not matter.
    ///
    /// # Errors
    /// `Domain` unless f is squarefree and p-integral, with a leading coefficient prime to p. Otherwise as
    /// for [`Self::padic_factors`].
    pub fn integral_basis(&self, ctx: &Context, ring: &Ring) -> Result<IntegralBasis> {
        ctx.run(|_| {
            let elements = self.siblings(padic::basis(ring.padic_digits()?, self.exact())?);
            Ok(IntegralBasis { prime: ring.uniformizer_text(1), elements })
        })
    }

    /// How the factors at the ring's prime are told apart.
    ///
    /// # Errors
    /// As for [`Self::padic_factors`].
    pub fn padic_explain(&self, ctx: &Context, ring: &Ring) -> Result<PadicExplanation> {
        ctx.run(|_| {
            let parts = padic::explain(ring.padic_digits()?, self.exact())?;
            let outline = Outline::new(ring.chain_ring(), &parts, self.printer());
            Ok(PadicExplanation { text: outline.text(), svg: outline.svg() })
        })
    }

    fn siblings(&self, pairs: List<(crate::poly::ExactPoly, usize)>) -> List<(Self, usize)> {
        pairs.into_iter().map(|(g, n)| (self.sibling(g), n)).collect()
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
        self.invariants.map(|invariants| invariants.discriminant)
    }

    /// The valuation of the index of Z_p\[x\]/f in its maximal order.
    pub fn index_valuation(&self) -> Option<usize> {
        self.invariants.map(|invariants| invariants.index)
    }

    /// The least k above v(f′(α)) + v(α − α′) for all roots α ≠ α′. From there on, all lifts of f mod p^k factor as f does.
    pub fn stable_precision(&self) -> Option<usize> {
        self.invariants.map(|invariants| invariants.stable_precision)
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
        if self.ring != *classes.poly().ring() {
            fail!(
                Request,
                "the roots are modulo {} and the classes modulo {}",
                self.ring.quoted(),
                classes.poly().ring().quoted()
            );
        }
        ctx.run(|_| {
            let integral = self.roots.iter().map(|(r, _)| r.exact()).filter(|r| r.denominator().is_one());
            let elements: List<_> = integral.map(|r| r.reduced(self.ring.polys()).coefficient(0)).collect();
            let Some(counts) = classes.set.all.counts_by_class(self.ring.chain_ring(), &elements) else {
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

/// The product, then a line for each factor, then the invariants.
impl Show for PadicFactorization {
    fn show(&self) -> Text {
        let power = |g: &PadicFactor| match g.multiplicity {
            1 => g.poly.as_factor(),
            m if g.poly.show().contains(['*', '^', ' ']) => text!("({})^{m}", g.poly),
            m => text!("{}^{m}", g.poly),
        };
        let unit = Some(self.unit.show()).filter(|unit| &**unit != "1" || self.factors.is_empty());
        let product = Text::join(unit.into_iter().chain(self.factors.iter().map(power)), " * ");
        let mut lines = list![text!("{product} + O({})", self.ring)];
        let fields = self.factors.iter().map(|g| text!("({}, {})", g.ramification, g.residue_degree()));
        lines.extend((!self.factors.is_empty()).then(|| text!("(e, f): {}", Text::join(fields, ", "))));
        lines.extend(self.invariants.map(|Invariants { discriminant, index, stable_precision }| {
            text!(
                "valuations: discriminant {discriminant}, index {index}; stable precision {stable_precision}"
            )
        }));
        Text::join(lines, "\n  ")
    }
}

impl Show for PadicRoots {
    fn show(&self) -> Text {
        let line = |(r, m): &(RationalPoly, usize)| match m {
            1 => text!("\n  {r} + O({})", self.ring),
            _ => text!("\n  {r} + O({}), with multiplicity {m}", self.ring),
        };
        text!(
            "{}{}",
            counted(&self.roots.len().into(), "p-adic root"),
            Text::join(self.roots.iter().map(line), "")
        )
    }
}

impl Show for IntegralBasis {
    fn show(&self) -> Text {
        let element = |(b, j): &(RationalPoly, usize)| match j {
            0 => b.show(),
            1 => text!("{}/{}", b.as_factor(), self.prime),
            _ => text!("{}/{}^{j}", b.as_factor(), self.prime),
        };
        text!("[{}]", Text::join(self.elements.iter().map(element), ", "))
    }
}

impl Show for PadicExplanation {
    fn show(&self) -> Text {
        self.text.clone()
    }
}
