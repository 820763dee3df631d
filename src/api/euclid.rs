//! Inverses, Bézout's identity, discriminants and gcds.

use super::{Context, Poly, Show};
use crate::error::{Result, fail};
use crate::factor::irreducible::is_unit;
use crate::modulo;
use crate::runtime::{List, Text, text};
use crate::text::cut_short;

/// u·f + v·g = reduced resultant.
#[derive(Clone)]
pub struct Bezout {
    resultant: Poly,
    reduced_resultant: Poly,
    cofactors: [Poly; 2],
}

/// The ideal (f, g).
#[derive(Clone)]
pub struct Gcd {
    generators: List<Poly>,
    principal: Option<Poly>,
}

/// The ideal (f, g), and how it comes from f and g.
#[derive(Clone)]
pub struct GcdCofactors {
    gcd: Gcd,
    /// For each generator, and then for the gcd.
    cofactors: List<[Poly; 2]>,
    quotients: Option<[Poly; 2]>,
}

impl Poly {
    /// The reduced inverse modulo f.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "8")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// assert_eq!(poly("x")?.inverse_mod(&ctx, &poly("x^2 + 3")?)?.to_string(), "5*x");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if there is none, with a common factor mod p in the message. `Request` if the rings differ.
    pub fn inverse_mod(&self, ctx: &Context, f: &Poly) -> Result<Poly> {
        self.check_ring(f)?;
        let inverse = |(a, f): (Poly, Poly)| {
            let ring = a.ring().chain_ring();
            modulo::inverse(ring, a.dense(), f.dense())?.or_else(|common| {
                let common = a.result_with(&f, ring.change_precision(&common, &ring.residue_field()));
                let (pi, common) = (a.ring().abridged_uniformizer(), cut_short(&common.show(), 400));
                fail!(Domain, "there is no inverse: modulo {pi} both have the factor {common}")
            })
        };
        self.ring().by_parts(ctx, |ring| {
            let parts = self.components_in(ring).into_iter().zip(f.components_in(ring)).map(inverse);
            Ok(self.result_with(f, ring.polys().combine(parts.collect::<Result<_>>()?)))
        })
    }

    /// The inverse in R\[x\]. There is one if the constant term is a unit and the other coefficients are nilpotent.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "8")?, "1 + 2x")?;
    /// assert_eq!(f.inverse(&ctx)?.to_string(), "4*x^2 + 6*x + 1");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if there is none, and `TooLarge` if it is past the limits.
    pub fn inverse(&self, ctx: &Context) -> Result<Poly> {
        let inverse = |f: Poly| {
            let ring = f.ring().chain_ring();
            if !is_unit(ring, f.dense()) {
                fail!(
                    Domain,
                    "there is no inverse: modulo {} it is not a nonzero constant; for an inverse modulo another polynomial, give that",
                    f.ring().abridged_uniformizer()
                );
            }
            modulo::inverse_of_unit(ring, f.dense())
        };
        self.ring().by_parts(ctx, |ring| {
            let parts = self.components_in(ring).into_iter().map(inverse).collect::<Result<_>>()?;
            Ok(self.sibling(ring.polys().combine(parts)))
        })
    }

    /// The resultant with g, and the least constant in the ideal (f, g) with its cofactors.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "2^5")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let found = poly("x^2")?.bezout(&ctx, &poly("x^2 + 2")?)?;
    /// assert_eq!((found.resultant(), found.reduced_resultant()), (&poly("4")?, &poly("2")?));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Request` if the rings differ, and `TooLarge` if a cofactor is past the limits.
    pub fn bezout(&self, ctx: &Context, g: &Poly) -> Result<Bezout> {
        self.check_ring(g)?;
        self.ring().by_parts(ctx, |ring| {
            let (ring, public) = (ring.polys(), |dense| self.result_with(g, dense));
            let [reduced_resultant, u, v] = modulo::bezout(ring, self.dense(), g.dense())?.map(public);
            let resultant = public(modulo::resultant(ring, self.dense(), g.dense()));
            Ok(Bezout { resultant, reduced_resultant, cofactors: [u, v] })
        })
    }

    /// The discriminant, as a constant. It is that of any lift of the same degree, so the leading coefficient may
    /// be a zero divisor. A constant has the discriminant 0.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "16")?, "2x^2 + 3x + 5")?;
    /// assert_eq!(f.discriminant(&ctx)?.to_string(), "1");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// None of its own.
    pub fn discriminant(&self, ctx: &Context) -> Result<Poly> {
        self.ring().by_parts(ctx, |ring| Ok(self.sibling(modulo::discriminant(ring.polys(), self.dense()))))
    }

    /// The ideal that this polynomial and g generate.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "8")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let found = poly("x^2 + 2")?.gcd(&ctx, &poly("2x")?)?;
    /// assert_eq!((found.to_string(), found.principal()), ("(4, 2*x, x^2 + 2)".into(), None));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Request` if the rings differ.
    pub fn gcd(&self, ctx: &Context, g: &Poly) -> Result<Gcd> {
        self.check_ring(g)?;
        self.ring().by_parts(ctx, |ring| {
            let (generators, principal) = modulo::gcd(ring.polys(), self.dense(), g.dense());
            let public = |dense| self.result_with(g, dense);
            Ok(Gcd {
                generators: generators.into_iter().map(public).collect(),
                principal: principal.map(public),
            })
        })
    }

    /// The same ideal, with u and v for its gcd and for each generator, and the quotients by the gcd.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "7")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let found = poly("x^2 - 1")?.gcd_cofactors(&ctx, &poly("x^2 + x")?)?;
    /// assert_eq!(found.cofactors(), Some(&[poly("-1")?, poly("1")?]));
    /// assert_eq!(found.quotients(), Some(&[poly("x - 1")?, poly("x")?]));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Poly::bezout`].
    pub fn gcd_cofactors(&self, ctx: &Context, g: &Poly) -> Result<GcdCofactors> {
        let gcd = self.gcd(ctx, g)?;
        self.ring().by_parts(ctx, |ring| {
            let (gcd, ring, public) = (gcd.clone(), ring.polys(), |dense| self.result_with(g, dense));
            let distinct = gcd.principal.iter().filter(|_| gcd.generators.len() != 1);
            let members = gcd.generators.iter().chain(distinct).map(Poly::dense);
            let cofactors = modulo::cofactors(ring, self.dense(), g.dense(), &members.collect::<List<_>>())?;
            let quotients = gcd
                .principal()
                .map(|d| [self, g].map(|f| public(modulo::exact_quotient(ring, f.dense(), d.dense()))));
            Ok(GcdCofactors {
                cofactors: cofactors.into_iter().map(|pair| pair.map(public)).collect(),
                quotients,
                gcd,
            })
        })
    }
}

impl GcdCofactors {
    /// The ideal.
    pub fn gcd(&self) -> &Gcd {
        &self.gcd
    }

    /// u and v with u·f + v·g = the gcd, if there is one.
    pub fn cofactors(&self) -> Option<&[Poly; 2]> {
        self.gcd.principal().and(self.cofactors.last())
    }

    /// The same for each of the generators.
    pub fn generator_cofactors(&self) -> &[[Poly; 2]] {
        &self.cofactors[..self.gcd.generators.len()]
    }

    /// Polynomials that give f and g when multiplied by the gcd, if there is one.
    pub fn quotients(&self) -> Option<&[Poly; 2]> {
        self.quotients.as_ref()
    }
}

impl Show for GcdCofactors {
    fn show(&self) -> Text {
        if let (Some([u, v]), Some([a, b])) = (self.cofactors(), self.quotients()) {
            return text!("gcd: {}\nu: {u}\nv: {v}\nquotients: {a}; {b}", self.gcd);
        }
        let line = |(m, [u, v]): (&Poly, &[Poly; 2])| text!("\n  {m}: u = {u}, v = {v}");
        text!("{}{}", self.gcd, Text::join(self.gcd.generators.iter().zip(&self.cofactors).map(line), ""))
    }
}

impl Bezout {
    /// Sylvester's determinant, at the degrees that the two have over the ring. It is 0 if either is.
    pub fn resultant(&self) -> &Poly {
        &self.resultant
    }

    /// The generator of the constants in the ideal: a power of the uniformizer, a divisor of n, or 0.
    pub fn reduced_resultant(&self) -> &Poly {
        &self.reduced_resultant
    }

    /// u and v.
    pub fn cofactors(&self) -> &[Poly; 2] {
        &self.cofactors
    }
}

impl Gcd {
    /// The reduced strong Gröbner basis, by ascending degree. Equal ideals have equal ones.
    pub fn generators(&self) -> &[Poly] {
        &self.generators
    }

    /// The gcd, if one polynomial generates the ideal.
    pub fn principal(&self) -> Option<&Poly> {
        self.principal.as_ref()
    }

    /// Whether h lies in the ideal.
    ///
    /// # Errors
    /// `Request` if it is over another ring.
    pub fn contains(&self, ctx: &Context, h: &Poly) -> Result<bool> {
        self.generators.iter().chain(&self.principal).try_for_each(|g| g.check_ring(h))?;
        ctx.run(|_| {
            let basis: List<_> = self.generators.iter().map(|g| g.dense().clone()).collect();
            Ok(modulo::is_member(h.ring().polys(), h.dense(), &basis))
        })
    }
}

impl Show for Bezout {
    fn show(&self) -> Text {
        let [u, v] = &self.cofactors;
        text!("resultant: {}\nreduced resultant: {}\nu: {u}\nv: {v}", self.resultant, self.reduced_resultant)
    }
}

/// The gcd, or else the generators in brackets.
impl Show for Gcd {
    fn show(&self) -> Text {
        self.principal.as_ref().map_or_else(|| text!("({})", Text::join(&self.generators, ", ")), Show::show)
    }
}
