//! The lifts of a factor modulo p.

use super::set::{PolySet, Unrank};
use super::{Context, DensePoly, Family, Poly, Ring, Show, counted};
use crate::enumerate::{AllLifts, PrimaryLifts, is_monic_divisor, monic_residues};
use crate::error::{Result, fail};
use crate::runtime::{List, Text, text};

/// The monic h ≡ g modulo each prime that divide f.
pub struct Lifts {
    pub(super) set: PolySet<AllLifts>,
    pub(crate) factor: Poly,
}

impl Poly {
    /// All monic divisors that are congruent to g modulo p, once g is made monic there.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "9")?, "x^2 + 3x")?;
    /// assert_eq!(*f.lifts(&ctx, &Poly::parse(&ctx, f.ring(), "x")?)?.count(), 3u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if g is 0 modulo p, `Request` if the rings differ, and `Budget` only for k > 4.
    pub fn lifts(&self, ctx: &Context, g: &Poly) -> Result<Lifts> {
        self.ring().find_primes(ctx)?;
        if g.degree() == Some(0) && !g.is_monic() {
            ctx.warn("the factor to lift is a constant, whose only lift is 1; for a root r, give x - r");
        }
        ctx.run(|budget| {
            let all = AllLifts::new(self.ring().polys(), self.dense(), self.residues_of(g)?, budget)?;
            Ok(Lifts { set: PolySet::new(self, all), factor: g.clone() })
        })
    }

    /// Whether h is one of the [`Poly::lifts`] of g. It takes one division, and no count.
    ///
    /// # Errors
    /// `Domain` if g is 0 modulo p, and `Request` if the rings differ.
    pub fn has_lift(&self, ctx: &Context, g: &Poly, h: &Poly) -> Result<bool> {
        self.ring().find_primes(ctx)?;
        let ring = self.check_ring(h).map(|()| self.ring().polys())?;
        ctx.run(|_| {
            Ok(self.residues_of(g)? == monic_residues(ring, h.dense())
                && is_monic_divisor(ring, self.dense(), h.dense()))
        })
    }

    fn residues_of(&self, g: &Poly) -> Result<List<DensePoly>> {
        self.check_ring(g)?;
        let residues = monic_residues(self.ring().polys(), g.dense());
        if let Some((_, ring)) = residues.iter().zip(self.ring().components()).find(|(g, _)| g.is_zero()) {
            fail!(Domain, "the factor to lift is 0 modulo {}", ring.uniformizer_text(1));
        }
        Ok(residues)
    }
}

impl Lifts {
    /// The lifts in each primary component, with the component of the ring that they lie over.
    fn primaries(&self) -> impl Iterator<Item = (&Ring, &PrimaryLifts)> {
        let parts = self.model().ring().components().iter().zip(&self.set.all.parts);
        parts.flat_map(|(ring, (_, lifts))| lifts.parts.iter().map(move |primary| (ring, primary)))
    }

    /// The number of families in the compact description.
    pub fn family_count(&self) -> usize {
        self.primaries().map(|(_, primary)| primary.family_count()).sum()
    }

    /// One family. Modulo each prime power, a lift is a product of one polynomial for each
    /// [`Family::block`], and the families of a primary component are disjoint.
    ///
    /// # Errors
    /// `Request` if the index is out of range.
    pub fn family(&self, ctx: &Context, mut index: usize) -> Result<Family> {
        for (ring, primary) in self.primaries() {
            if index < primary.family_count() {
                return ctx.run(|_| Ok(Family::new(&self.model().zero_over(ring), primary, index)));
            }
            index -= primary.family_count();
        }
        fail!(Request, "the index is out of range: it must be below the number of families")
    }
}

/// The count, then the first families of each primary component.
impl Show for Lifts {
    fn show(&self) -> Text {
        const SHOWN: usize = 12;
        let mut out = counted(self.size(), "lift");
        let has_headings = self.primaries().count() > 1;
        if has_headings {
            out.push_str(", each made of one polynomial from every block");
        }
        for (ring, primary) in self.primaries() {
            for i in 0..primary.family_count().min(SHOWN) {
                let family = Family::new(&self.model().zero_over(ring), primary, i);
                if has_headings && i == 0 {
                    out.push_str(&text!("\nblock {} mod {}:", family.block(), ring));
                }
                out.push_str(&text!("\n  {family}"));
            }
            if primary.family_count() > SHOWN {
                out.push_str(&text!("\n  and {} more families", primary.family_count() - SHOWN));
            }
        }
        out
    }
}
