//! Inverses, Bézout's identity and gcds.

use super::{Context, DensePoly, Poly, Show};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::modulo::{self, Ideal, canonical_generators};
use crate::ring::Element;
use crate::runtime::{List, Text, text};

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
        let inverse =
            |(a, f): (Poly, Poly)| match modulo::inverse(a.ring().chain_ring(), a.dense(), f.dense())? {
                Ok(inverse) => Ok(inverse),
                Err(common) => {
                    let ring = a.ring().chain_ring();
                    let common = a.result_with(&f, ring.change_precision(&common, &ring.residue_field()));
                    fail!(
                        Domain,
                        "there is no inverse: modulo {} both have the factor {}",
                        abridged(&a.ring().uniformizer_text(1)),
                        abridged(&common.show())
                    )
                }
            };
        ctx.run(|_| {
            Ok(self.result_with(f, self.ring().combine(self.pairs(f).map(inverse).collect::<Result<_>>()?)))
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
        ctx.run(|_| {
            for f in self.components() {
                let ring = f.ring().chain_ring();
                let residue = ring.residue_field().change_precision(f.dense(), ring);
                if residue.is_zero() || residue.degree() > 0 {
                    fail!(
                        Domain,
                        "there is no inverse: modulo {} it is not a nonzero constant; for an inverse modulo another polynomial, give that",
                        abridged(&f.ring().uniformizer_text(1))
                    );
                }
            }
            Ok(self.sibling(modulo::inverse_of_unit(self.ring().polys(), self.dense())?))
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
        ctx.run(|_| {
            let (ring, has_zero) = (self.ring(), self.dense().is_zero() || g.dense().is_zero());
            let (mut resultants, mut identities) = (List::new(), List::new());
            for (a, b) in self.pairs(g) {
                let local = a.ring().chain_ring();
                let resultant = modulo::resultant(
                    local,
                    (a.dense(), self.dense().degree()),
                    (b.dense(), g.dense().degree()),
                );
                resultants.push(if has_zero { local.zero() } else { resultant.into() });
                identities.push(Ideal::bezout(local, a.dense(), b.dense())?);
            }
            let valuations: List<_> = identities.iter().map(|(v, _)| *v).collect();
            let cofactor = |i: usize| {
                self.normalised(&valuations, identities.iter().map(|(_, cofactors)| cofactors[i].clone()))
            };
            let powers = ring
                .components()
                .iter()
                .zip(&valuations)
                .map(|(ring, &v)| ring.chain_ring().uniformizer_power(v).into());
            let public = |dense| self.result_with(g, dense);
            Ok(Bezout {
                resultant: public(ring.combine(resultants)),
                reduced_resultant: public(self.normalised(&valuations, powers)),
                cofactors: [0, 1].map(cofactor).map(public),
            })
        })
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
        ctx.run(|_| {
            let (ring, locals) =
                (self.ring(), || self.ring().components().iter().map(|ring| ring.chain_ring()));
            let ideals: List<_> = self
                .pairs(g)
                .map(|(a, b)| Ideal::new(a.ring().chain_ring(), a.dense(), b.dense()).0)
                .collect();
            let mut degrees: List<_> = ideals.iter().flatten().map(|(_, h)| h.degree()).collect();
            degrees.sort_unstable();
            degrees.dedup_by(|a, b| a == b);
            // At each prime, the member of this degree with the least leading coefficient.
            let of_degree = |&degree: &usize| {
                let member = |(ideal, local): (&List<(usize, DensePoly)>, &super::ChainRing)| match ideal
                    .iter()
                    .find(|(_, h)| h.degree() <= degree)
                {
                    Some((v, h)) => (*v, local.mul_pi(h, *v).shifted_up(degree - h.degree())),
                    None => (local.precision(), local.zero()),
                };
                let (valuations, members): (List<_>, List<_>) =
                    ideals.iter().zip(locals()).map(member).unzip();
                self.normalised(&valuations, members.into_iter())
            };
            let generators = canonical_generators(
                ring.polys(),
                &degrees.iter().map(of_degree).collect::<List<_>>(),
                &|c, lead| least_quotient(ring, c, lead),
            );
            let principal = match &generators[..] {
                [only] => Some(only.clone()),
                _ => ideals.iter().all(|ideal| ideal.len() <= 1).then(|| {
                    let own = ideals.iter().zip(locals()).map(|(ideal, local)| {
                        ideal.first().map_or(local.zero(), |(v, h)| local.mul_pi(h, *v))
                    });
                    ring.combine(own.collect())
                }),
            };
            let public = |dense| self.result_with(g, dense);
            Ok(Gcd {
                generators: generators.into_iter().map(public).collect(),
                principal: principal.map(public),
            })
        })
    }

    fn pairs(&self, other: &Poly) -> impl Iterator<Item = (Poly, Poly)> {
        self.components().into_iter().zip(other.components())
    }

    /// Joins one polynomial for each prime, each times the p^v of the other primes. So p^v at each becomes a divisor of n.
    fn normalised(&self, valuations: &[usize], parts: impl Iterator<Item = DensePoly>) -> DensePoly {
        let locals = || self.ring().components().iter().map(|ring| ring.chain_ring());
        let powers: List<_> = locals()
            .zip(valuations)
            .map(|(local, &v)| local.prime().pow(if self.ring().is_composite() { v } else { 0 }))
            .collect();
        let divisor = Natural::product(&powers);
        self.ring().combine(
            parts
                .zip(locals())
                .zip(&powers)
                .map(|((g, local), own)| local.mul(&g, &local.integer(&(&divisor / own))))
                .collect(),
        )
    }
}

/// The q for which c − q·lead is least. The lead is a divisor of n, or a power of π.
fn least_quotient(ring: &super::Ring, c: &Element, lead: &Element) -> Element {
    match ring.composite() {
        Some(whole) => whole.integer(&(Natural::from_words(c.words()) / Natural::from_words(lead.words()))),
        None => ring.chain_ring().div_pi(c, ring.chain_ring().valuation(lead)),
    }
}

/// For a message.
pub(super) fn abridged(text: &str) -> String {
    crate::text::cut_short(text, 400)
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
            let quotient = |c: &Element, lead: &Element| least_quotient(h.ring(), c, lead);
            Ok(modulo::reduce(h.ring().polys(), h.dense().clone(), &basis, usize::MAX, &quotient).is_zero())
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
