//! R\[x\]/f as a product of smaller rings, and its idempotents.

use std::sync::Arc;

use super::slots::Slots;
use super::{Context, Poly, Ring, Show, counted};
use crate::error::{Result, fail};
use crate::limits;
use crate::modulo::{ChineseRemainders, ProductTree, Weierstrass};
use crate::runtime::{List, Text, list, text};

/// Coprime factors of f, ready for the Chinese remainder maps both ways. Those take quasi-linear time.
///
/// It is immutable, so threads may share it, and cloning is cheap.
#[derive(Clone)]
pub struct Splitting {
    pub(super) data: Arc<Data>,
    pub(super) slots: Option<Slots>,
}

pub(super) struct Data {
    /// It gives the ring and the variable.
    model: Poly,
    components: List<Poly>,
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
        self.ring().find_primes(ctx)?;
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

impl Splitting {
    pub(super) fn new(
        f: &Poly,
        components: List<Poly>,
        slots: Option<Slots>,
        maps: ChineseRemainders,
    ) -> Self {
        Self { data: Arc::new(Data { model: f.zero_over(f.ring()), components, maps }), slots }
    }

    /// For slots.
    pub(super) fn tree(&self) -> &ProductTree {
        self.data.maps.tree(self.ring().chain_ring())
    }

    /// From these components, in this order.
    ///
    /// # Errors
    /// `Domain` if two are not coprime, saying which, or one is 0 modulo a prime. `Request` if there are none, or their rings differ.
    pub fn from_factors(ctx: &Context, factors: &[Poly]) -> Result<Self> {
        let Some(model) = factors.first() else { fail!(Request, "a splitting needs at least one factor") };
        factors.iter().try_for_each(|g| g.ring().find_primes(ctx))?;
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
        self.data.model.ring()
    }

    /// The coprime factors.
    pub fn components(&self) -> &[Poly] {
        &self.data.components
    }

    /// For [`Ring::slots`], the least j of each coset of the powers of q in (Z/m)*, ascending. Otherwise none.
    pub fn exponents(&self) -> &[usize] {
        self.slots.as_ref().map_or(&[], |slots| &slots.exponents)
    }

    pub(crate) fn order(&self) -> Option<usize> {
        self.slots.as_ref().map(|slots| slots.m)
    }

    /// The element that is 1 modulo one component, and 0 modulo the others.
    ///
    /// # Errors
    /// `Request` if the index is out of range.
    pub fn idempotent(&self, ctx: &Context, index: usize) -> Result<Poly> {
        if index >= self.components().len() {
            fail!(Request, "the index is out of range: it must be below the number of components");
        }
        ctx.run(|_| Ok(self.data.model.sibling(self.data.maps.idempotent(self.ring().polys(), index))))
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
        self.data.model.check_ring(element)?;
        ctx.run(|_| {
            let residues = self.data.maps.split(self.ring().polys(), element.dense());
            Ok(self.data.model.siblings(residues).into_vec())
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
        residues.iter().try_for_each(|residue| self.data.model.check_ring(residue))?;
        ctx.run(|_| {
            let residues: List<_> = residues.iter().map(Poly::dense).collect();
            Ok(self.data.model.sibling(self.data.maps.join(self.ring().polys(), &residues)))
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
