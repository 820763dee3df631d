//! The lifts of a factor modulo p.

use super::set::{Set, Unrank, sort_polys};
use super::{Context, Count, DensePoly, Family, Poly, Show, counted};
use crate::arith::Natural;
use crate::enumerate::{self};
use crate::error::{ErrorKind, Result, fail};
use crate::runtime::{Budget, List, Text, text};

/// The monic h ≡ g modulo each prime that divide f.
pub struct Lifts {
    f: Poly,
    pub(crate) factor: Poly,
    /// For each component of the ring: f, g made monic mod π, and the lifts there. None if the set is empty.
    parts: List<(Poly, DensePoly, enumerate::ResidueLifts)>,
    count: Count,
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
        self.check_ring(g)?;
        if g.degree() == Some(0) && !g.is_monic() {
            ctx.warn("the factor to lift is a constant, whose only lift is 1; for a root r, give x - r");
        }
        ctx.run(|budget| {
            let residues = residues(g);
            if let Some((_, ring)) = residues.iter().zip(g.ring().components()).find(|(g, _)| g.is_zero()) {
                fail!(Domain, "the factor to lift is 0 modulo {}", ring.uniformizer_text(1));
            }
            let of = |parts, count| {
                Ok(Lifts { f: self.clone(), factor: g.clone(), parts, count: Count::new(count) })
            };
            let none = || of(List::new(), Natural::ZERO);
            if residues.iter().any(|g| g.degree() != residues[0].degree()) {
                return none();
            }
            let (mut parts, mut failure) = (List::new(), None);
            for (f, g) in self.components().into_iter().zip(residues) {
                match enumerate::ResidueLifts::new(f.ring().chain_ring(), f.dense(), &g, budget) {
                    Ok(lifts) if lifts.count == Natural::ZERO => return none(),
                    Ok(lifts) => parts.push((f, g, lifts)),
                    Err(error) if error.kind() == ErrorKind::Budget => failure = Some(error),
                    Err(error) => return Err(error),
                }
            }
            let count = Natural::product(parts.iter().map(|(.., lifts)| &lifts.count));
            failure.map_or_else(|| of(parts, count), Err)
        })
    }
}

/// g made monic over each residue field.
fn residues(g: &Poly) -> List<DensePoly> {
    let residue = |g: &Poly| {
        let field = g.ring().chain_ring().residue_field();
        field.monic(&field.change_precision(g.dense(), g.ring().chain_ring()))
    };
    g.components().iter().map(residue).collect()
}

impl Lifts {
    /// The number of families in the compact description.
    pub fn family_count(&self) -> usize {
        self.parts.iter().flat_map(|(.., lifts)| &lifts.parts).map(|primary| primary.family_count()).sum()
    }

    /// One family. Modulo each prime power, a lift is a product of one polynomial for each
    /// [`Family::block`], and the families of a primary component are disjoint.
    ///
    /// # Errors
    /// `Request` if the index is out of range.
    pub fn family(&self, ctx: &Context, mut index: usize) -> Result<Family> {
        for (f, _, lifts) in &self.parts {
            for primary in &lifts.parts {
                if index < primary.family_count() {
                    return ctx.run(|_| Ok(Family::new(f, primary, index)));
                }
                index -= primary.family_count();
            }
        }
        fail!(Request, "the index is out of range: it must be below the number of families")
    }
}

impl Unrank<Poly> for Lifts {
    fn counted(&self) -> &Count {
        &self.count
    }

    fn model(&self) -> &Poly {
        &self.f
    }

    fn member(&self, mut index: Natural, _: &mut Budget) -> Result<Poly> {
        let parts = self.parts.iter().map(|(.., lifts)| lifts.nth(index.take_digit(&lifts.count)));
        Ok(self.f.sibling(self.f.ring().combine(parts.collect::<Result<_>>()?)))
    }

    fn has(&self, h: &Poly, _: &mut Budget) -> Result<bool> {
        self.f.check_ring(h)?;
        Ok(residues(h).iter().eq(self.parts.iter().map(|(_, g, _)| g)) && self.f.has_monic_divisor(h))
    }

    fn member_words(&self) -> usize {
        self.parts.first().map_or(0, |(_, g, _)| g.len()) * self.f.dense().width()
    }

    fn sort(members: &mut [Poly]) {
        sort_polys(members);
    }
}

impl Set for Lifts {
    type Member = Poly;
}

/// The count, then the first families of each primary component.
impl Show for Lifts {
    fn show(&self) -> Text {
        const SHOWN: usize = 12;
        let mut out = counted(self.size(), "lift");
        let primaries = || {
            self.parts.iter().flat_map(|(f, _, lifts)| lifts.parts.iter().map(move |primary| (f, primary)))
        };
        let has_headings = primaries().count() > 1;
        if has_headings {
            out.push_str(", each made of one polynomial from every block");
        }
        for (f, primary) in primaries() {
            for i in 0..primary.family_count().min(SHOWN) {
                let family = Family::new(f, primary, i);
                if has_headings && i == 0 {
                    out.push_str(&text!("\nblock {} mod {}:", family.block(), f.ring()));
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
