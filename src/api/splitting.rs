//! R\[x\]/f as a product of smaller rings: idempotents and slots.

use std::sync::Arc;

use super::{Context, Poly, Ring, Show, counted};
use crate::error::{Result, fail};
use crate::factor::cyclotomic;
use crate::limits;
use crate::modulo::{ChineseRemainders, Weierstrass};
use crate::runtime::{List, Text, list, text};

/// Coprime factors of f, ready for the Chinese remainder maps both ways. Those take quasi-linear time.
///
/// It is immutable, so threads may share it, and cloning is cheap.
#[derive(Clone)]
pub struct Splitting(Arc<Data>);

struct Data {
    /// It gives the ring and the variable.
    model: Poly,
    components: List<Poly>,
    /// For slots, the m and the j of each.
    slots: Option<(usize, List<usize>)>,
    maps: ChineseRemainders,
}

impl Poly {
    /// The splitting into primary components, in the order of [`Poly::factor`].
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "4")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let parts = poly("x^3 - 1")?.splitting(&ctx)?;
    /// let residues = parts.split(&ctx, &poly("x^2")?)?;
    /// assert_eq!(residues, [poly("1")?, poly("3x + 3")?]);
    /// assert_eq!(parts.join(&ctx, &residues)?, poly("x^2")?);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if f is 0 modulo a prime, since its quotient ring is then infinite.
    pub fn splitting(&self, ctx: &Context) -> Result<Splitting> {
        ctx.run(|_| {
            let primitive = |f: Poly| match f.primitive() {
                Some(primitive) if primitive.content == 0 => Ok(primitive),
                _ => infinite(&f, "the polynomial"),
            };
            let parts = self.components().into_iter().map(primitive).collect::<Result<List<_>>>()?;
            let (components, maps) = ChineseRemainders::of_primaries(self.ring().polys(), &parts)?;
            Ok(Splitting::new(self, self.siblings(components), None, maps))
        })
    }
}

fn infinite<T>(f: &Poly, what: &str) -> Result<T> {
    fail!(Domain, "{what} is 0 modulo {}, so its quotient ring is infinite", f.ring().abridged_uniformizer())
}

impl Ring {
    /// The splitting of Φ_m in Galois order. Its i-th component is the minimal polynomial of ζ^j, for the i-th of
    /// its [`Splitting::exponents`] j. Here ζ is x modulo the first component, which is the least.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let slots = Ring::parse(&ctx, "4")?.slots(&ctx, 7)?;
    /// assert_eq!((slots.exponents(), slots.components()[1].to_string()), (&[1, 3][..], "x^3 + 3*x^2 + 2*x + 3".into()));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if m is 0 or a multiple of p, `Unsupported` for a composite modulus, and `TooLarge` past the limits.
    pub fn slots(&self, ctx: &Context, m: usize) -> Result<Splitting> {
        if self.is_composite() {
            fail!(
                Unsupported,
                "slots have a different Galois order at each prime; ask for each prime power of the modulus"
            );
        }
        let ring = self.chain_ring();
        if m == 0 || ring.prime().to_usize().is_some_and(|p| m.is_multiple_of(p)) {
            fail!(
                Domain,
                "m must be positive and prime to p; otherwise Phi_m has a repeated factor modulo p, and no slots in Galois order"
            );
        }
        cyclotomic::check_size(m, ring.width())?;
        ctx.run(|_| {
            let (exponents, factors): (List<_>, List<_>) = cyclotomic::slots(ring, m).into_iter().unzip();
            let components = factors.iter().map(|g| Poly::new(self, g.clone())).collect();
            let maps =
                ChineseRemainders::new(factors.len(), list![factors.into_iter().enumerate().collect()]);
            Ok(Splitting::new(&Poly::new(self, ring.zero()), components, Some((m, exponents)), maps))
        })
    }
}

impl Splitting {
    fn new(
        f: &Poly,
        components: List<Poly>,
        slots: Option<(usize, List<usize>)>,
        maps: ChineseRemainders,
    ) -> Self {
        Self(Arc::new(Data { model: f.zero_over(f.ring()), components, slots, maps }))
    }

    /// From these components, in this order.
    ///
    /// # Errors
    /// `Domain` if two are not coprime, saying which, or one is 0 modulo a prime. `Request` if there are none, or their rings differ.
    pub fn from_factors(ctx: &Context, factors: &[Poly]) -> Result<Self> {
        let Some(model) = factors.first() else { fail!(Request, "a splitting needs at least one factor") };
        ctx.run(|_| {
            let mut locals = list![List::new(); model.ring().components().len()];
            for (number, g) in factors.iter().enumerate() {
                model.check_ring(g)?;
                for (local, g) in locals.iter_mut().zip(g.components()) {
                    match Weierstrass::of(g.ring().chain_ring(), g.dense()) {
                        Some(Weierstrass { content: 0, monic, .. }) => {
                            local.extend((monic.degree() > 0).then_some((number, monic)))
                        }
                        _ => return infinite(&g, &format!("factor {number}")),
                    }
                }
            }
            let degree = factors.iter().map(|g| g.dense().degree() as u128).sum();
            limits::check_poly(degree, model.dense().width())?;
            let maps = ChineseRemainders::new(factors.len(), locals);
            if let Some((prime, [i, j])) = maps.common_factor(model.ring().polys()) {
                let pi = model.ring().components()[prime].abridged_uniformizer();
                fail!(Domain, "factors {i} and {j} (counted from 0) are not coprime modulo {pi}");
            }
            Ok(Self::new(model, factors.iter().cloned().collect(), None, maps))
        })
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &Ring {
        self.0.model.ring()
    }

    /// The coprime factors.
    pub fn components(&self) -> &[Poly] {
        &self.0.components
    }

    /// For [`Ring::slots`], the least j of each coset of the powers of q in (Z/m)*, ascending. Otherwise none.
    pub fn exponents(&self) -> &[usize] {
        self.0.slots.as_ref().map_or(&[], |(_, exponents)| exponents)
    }

    pub(crate) fn order(&self) -> Option<usize> {
        self.0.slots.as_ref().map(|(m, _)| *m)
    }

    /// The element that is 1 modulo one component, and 0 modulo the others.
    ///
    /// # Errors
    /// `Request` if the index is out of range.
    pub fn idempotent(&self, ctx: &Context, index: usize) -> Result<Poly> {
        if index >= self.components().len() {
            fail!(Request, "the index is out of range: it must be below the number of components");
        }
        ctx.run(|_| Ok(self.0.model.sibling(self.0.maps.idempotent(self.ring().polys(), index))))
    }

    pub(crate) fn idempotents(&self, ctx: &Context) -> Result<List<Poly>> {
        let words: u128 = self.components().iter().map(|g| g.words().len() as u128).sum();
        limits::check_answer("the idempotents", self.components().len() as u128 * words)?;
        (0..self.components().len()).map(|i| self.idempotent(ctx, i)).collect()
    }

    /// The element modulo each component.
    ///
    /// # Errors
    /// `Request` if it is over another ring.
    pub fn split(&self, ctx: &Context, element: &Poly) -> Result<Vec<Poly>> {
        self.0.model.check_ring(element)?;
        ctx.run(|_| {
            let residues = self.0.maps.split(self.ring().polys(), element.dense());
            Ok(self.0.model.siblings(residues).into_vec())
        })
    }

    /// The reduced element with these residues, which need not be reduced.
    ///
    /// # Errors
    /// `Request` unless there is one residue for each component, over the same ring.
    pub fn join(&self, ctx: &Context, residues: &[Poly]) -> Result<Poly> {
        let (given, wanted) = (residues.len(), self.components().len());
        if given != wanted {
            fail!(Request, "there are {given} residues for {wanted} components");
        }
        residues.iter().try_for_each(|residue| self.0.model.check_ring(residue))?;
        ctx.run(|_| {
            let residues: List<_> = residues.iter().map(Poly::dense).collect();
            Ok(self.0.model.sibling(self.0.maps.join(self.ring().polys(), &residues)))
        })
    }
}

/// The components, one to a line. Each slot has its exponent.
impl Show for Splitting {
    fn show(&self) -> Text {
        let line = |(i, g): (usize, &Poly)| {
            self.exponents().get(i).map_or_else(|| text!("\n  {g}"), |j| text!("\n  {j}: {g}"))
        };
        let heading = counted(
            &self.components().len().into(),
            if self.exponents().is_empty() { "component" } else { "slot" },
        );
        text!("{heading}{}", Text::join(self.components().iter().enumerate().map(line), ""))
    }
}
