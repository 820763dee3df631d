//! The lifts of a factor modulo p.

use super::set::{Numbered, Set, sort_polys};
use super::{Context, Dense, Family, Poly, counted};
use crate::error::{Result, fail};
use crate::integer::big;
use crate::lifts::{self, take_digit};
use num_bigint::BigUint;
use std::fmt;

/// The monic h ≡ g modulo each prime that divide f.
pub struct Lifts {
    f: Poly,
    /// For each component of the ring: f, g made monic mod π, and the lifts there. None if the set is empty.
    parts: Vec<(Poly, Dense, lifts::Lifts)>,
    count: BigUint,
}

impl Poly {
    /// All monic divisors that are congruent to g modulo p, once g is made monic there.
    pub fn lifts(&self, ctx: &Context, g: &Poly) -> Result<Lifts> {
        self.check_ring(g)?;
        ctx.run(|budget| {
            let residues = residues(g);
            if let Some((_, ring)) = residues.iter().zip(g.ring().components()).find(|(g, _)| g.is_zero()) {
                fail!(Domain, "the factor to lift is 0 modulo {}", ring.uniformizer_text(1));
            }
            let none = || Ok(Lifts { f: self.clone(), parts: Vec::new(), count: BigUint::ZERO });
            if residues.iter().any(|g| g.degree() != residues[0].degree()) {
                return none();
            }
            let (mut parts, mut failure) = (Vec::new(), None);
            for (f, g) in self.components().into_iter().zip(residues) {
                match lifts::Lifts::new(f.ring().whole(), f.dense(), &g, budget) {
                    Ok(lifts) if lifts.count == BigUint::ZERO => return none(),
                    Ok(lifts) => parts.push((f, g, lifts)),
                    Err(error) => failure = Some(error),
                }
            }
            let count = big::product(&parts.iter().map(|(.., lifts)| &lifts.count).collect::<Vec<_>>());
            failure.map_or(Ok(Lifts { f: self.clone(), parts, count }), Err)
        })
    }
}

/// g made monic over each residue field.
fn residues(g: &Poly) -> Vec<Dense> {
    let residue = |g: &Poly| {
        let field = g.ring().whole().residue_field();
        field.monic(&field.convert(g.dense(), g.ring().whole()))
    };
    g.components().iter().map(residue).collect()
}

impl Lifts {
    /// The number of families in the compact description.
    pub fn family_count(&self) -> usize {
        self.parts.iter().flat_map(|(.., lifts)| &lifts.parts).map(|block| block.family_count()).sum()
    }

    /// One family. Modulo each prime power, a lift is a product of one polynomial for each
    /// [`Family::block`], and the families of a block are disjoint.
    pub fn family(&self, ctx: &Context, mut index: usize) -> Result<Family> {
        for (f, _, lifts) in &self.parts {
            for block in &lifts.parts {
                if index < block.family_count() {
                    return ctx.run(|_| Ok(Family::new(f, block, index)));
                }
                index -= block.family_count();
            }
        }
        fail!(Request, "the index is out of range: it must be below the number of families")
    }
}

impl Numbered<Poly> for Lifts {
    fn size(&self) -> &BigUint {
        &self.count
    }

    fn member(&self, mut index: BigUint) -> Poly {
        let parts = self.parts.iter().map(|(.., lifts)| lifts.nth(take_digit(&mut index, &lifts.count)));
        self.f.sibling(self.f.ring().combine(parts.collect()))
    }

    fn has(&self, h: &Poly) -> Result<bool> {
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

/// The count, then the first families of each block.
impl fmt::Display for Lifts {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 12;
        out.write_str(&counted(&self.count, "lift"))?;
        let blocks =
            || self.parts.iter().flat_map(|(f, _, lifts)| lifts.parts.iter().map(move |block| (f, block)));
        let has_headings = blocks().count() > 1;
        if has_headings {
            out.write_str(", each made of one polynomial from every block")?;
        }
        for (f, block) in blocks() {
            for i in 0..block.family_count().min(SHOWN) {
                let family = Family::new(f, block, i);
                if has_headings && i == 0 {
                    write!(out, "\nblock {} mod {}:", family.block(), f.ring())?;
                }
                write!(out, "\n  {family}")?;
            }
            if block.family_count() > SHOWN {
                write!(out, "\n  and {} more families", block.family_count() - SHOWN)?;
            }
        }
        Ok(())
    }
}
