//! The slots of Φ_m as encryption libraries use them: all in one ring, and rotated by automorphisms.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Context, Poly, Ring, Splitting};
use crate::arith::Integer;
use crate::error::{Result, fail};
use crate::factor::cyclotomic;
use crate::modulo::hypercube::{self, Dimension};
use crate::modulo::{self, ChineseRemainders, Slot, SlotMaps};
use crate::poly::Modulus;
use crate::runtime::{List, list};

/// What a splitting into slots has besides its components.
#[derive(Clone)]
pub(super) struct Slots {
    pub m: usize,
    /// The least j of each component.
    pub exponents: Arc<List<usize>>,
    maps: Arc<SlotMaps>,
    pub hypercube: Arc<List<Dimension>>,
    /// The slots in the order of the caller's generators, if there are any.
    layout: Option<Arc<List<Slot>>>,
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
        self.find_primes(ctx)?;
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
            let (maps, hypercube) =
                (SlotMaps::new(m, &factors[0]).into(), hypercube::hypercube(ring.residue_size(), m).into());
            let slots = Slots { m, exponents: exponents.into(), maps, hypercube, layout: None };
            let components = factors.iter().map(|g| Poly::new(self, g.clone())).collect();
            let remainders =
                ChineseRemainders::new(factors.len(), list![factors.into_iter().enumerate().collect()]);
            Ok(Splitting::new(&Poly::new(self, ring.zero()), components, Some(slots), remainders))
        })
    }
}

impl Poly {
    /// a(x^t) modulo Φ_m, in quasi-linear time. It needs no slots, so any ring and any m will do.
    ///
    /// # Errors
    /// `Domain` if m is 0 or t is not prime to m, and `TooLarge` past the limits.
    pub fn automorphism(&self, ctx: &Context, m: usize, t: impl Into<BigInt>) -> Result<Poly> {
        let t = t.into();
        ctx.run(|_| self.automorphism_by(m, &(&t).into()))
    }

    pub(crate) fn automorphism_by(&self, m: usize, t: &Integer) -> Result<Poly> {
        let (ring, t) = (self.ring().polys(), exponent(t, m)?);
        cyclotomic::check_size(m, ring.width())?;
        Ok(self.sibling(modulo::automorphism(
            &Modulus::new(ring, cyclotomic::polynomial(ring, m)),
            m,
            self.dense(),
            t,
        )))
    }
}

fn exponent(t: &Integer, m: usize) -> Result<usize> {
    if m == 0 {
        fail!(Domain, "m must be positive");
    }
    let Some(t) = hypercube::unit_modulo(t, m) else {
        fail!(Domain, "the exponent is not prime to m, so it gives no automorphism")
    };
    Ok(t)
}

impl Slots {
    fn in_order(&self) -> List<Slot> {
        self.layout
            .as_deref()
            .map_or_else(|| self.exponents.iter().copied().enumerate().collect(), List::clone)
    }
}

impl Splitting {
    fn as_slots(&self) -> Result<&Slots> {
        let Some(slots) = &self.slots else {
            fail!(Request, "this splitting is not one into the slots of a cyclotomic polynomial")
        };
        Ok(slots)
    }

    /// For [`Ring::slots`], the group of the slots as a product of cyclic groups. Its generators are native where they can be.
    pub fn hypercube(&self) -> &[Dimension] {
        self.slots.as_ref().map_or(&[], |slots| &slots.hypercube)
    }

    /// The same slots, with these generators for the hypercube. [`Self::encode`] and [`Self::decode`] then keep to its [`Self::layout`].
    ///
    /// # Errors
    /// `Domain` if they make no hypercube, and `Request` unless this is from [`Ring::slots`].
    pub fn with_generators(&self, ctx: &Context, generators: &[i64]) -> Result<Splitting> {
        ctx.run(|_| self.generated_by(&generators.iter().map(|&g| g.into()).collect::<List<_>>()))
    }

    pub(crate) fn generated_by(&self, generators: &[Integer]) -> Result<Splitting> {
        let (slots, q) = (self.as_slots()?, self.ring().chain_ring().residue_size());
        let dimensions = hypercube::with_generators(q, slots.m, generators)?;
        let layout = Some(hypercube::layout(q, slots.m, &dimensions, &slots.exponents).into());
        Ok(Self {
            slots: Some(Slots { hypercube: dimensions.into(), layout, ..slots.clone() }),
            ..self.clone()
        })
    }

    /// After [`Self::with_generators`], the j of each value: the products of their powers, with the last exponent running fastest.
    /// Otherwise the values follow the [`Self::exponents`].
    pub fn layout(&self) -> Option<Vec<usize>> {
        self.layout_list().map(List::into_vec)
    }

    pub(crate) fn layout_list(&self) -> Option<List<usize>> {
        Some(self.slots.as_ref()?.layout.as_ref()?.iter().map(|(_, j)| *j).collect())
    }

    /// The value a(x^j) in each slot. All are reduced modulo the first component.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "4")?;
    /// let (slots, x) = (ring.slots(&ctx, 7)?, Poly::parse(&ctx, &ring, "x")?);
    /// let values = slots.decode(&ctx, &x)?;
    /// assert_eq!((values[1].to_string(), slots.encode(&ctx, &values)?), ("2*x^2 + 3*x + 1".into(), x));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Request` unless this is from [`Ring::slots`], and the element is over its ring.
    pub fn decode(&self, ctx: &Context, element: &Poly) -> Result<Vec<Poly>> {
        let slots = self.as_slots()?;
        self.components()[0].check_ring(element)?;
        ctx.run(|_| {
            Ok(element
                .siblings(slots.maps.decode(self.tree(), &slots.in_order(), element.dense()))
                .into_vec())
        })
    }

    /// The reduced element with these values, which need not be reduced.
    ///
    /// # Errors
    /// `Request` unless this is from [`Ring::slots`], and there is one value for each slot, over its ring.
    pub fn encode(&self, ctx: &Context, values: &[Poly]) -> Result<Poly> {
        let (slots, given, wanted) = (self.as_slots()?, values.len(), self.components().len());
        if given != wanted {
            fail!(Request, "there are {given} values for {wanted} slots");
        }
        values.iter().try_for_each(|value| self.components()[0].check_ring(value))?;
        let model = values.iter().find(|value| value.degree() > Some(0)).unwrap_or(&values[0]);
        ctx.run(|_| {
            Ok(model.sibling(slots.maps.encode(
                self.tree(),
                &slots.in_order(),
                &values.iter().map(Poly::dense).collect::<List<_>>(),
            )))
        })
    }

    /// As [`Poly::automorphism`], with Φ_m made ready once. The new value in the slot j is the old one in the slot j·t.
    ///
    /// # Errors
    /// `Domain` if t is not prime to m. `Request` as for [`Self::decode`].
    pub fn automorphism(&self, ctx: &Context, element: &Poly, t: impl Into<BigInt>) -> Result<Poly> {
        let t = t.into();
        ctx.run(|_| self.automorphism_by(element, &(&t).into()))
    }

    pub(crate) fn automorphism_by(&self, element: &Poly, t: &Integer) -> Result<Poly> {
        let m = self.as_slots()?.m;
        self.components()[0].check_ring(element)?;
        Ok(element.sibling(modulo::automorphism(&self.tree().product, m, element.dense(), exponent(t, m)?)))
    }
}
