//! All roots.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::set::{Set, Unrank, sort_polys};
use super::{Context, Count, Poly, Show, counted, or_panic};
use crate::arith::{Natural, decimal};
use crate::error::{ErrorKind, Result, fail};
use crate::factor::family::Direction;
use crate::factor::roots::least::{Residues, least};
use crate::factor::roots::{
    Class, {self},
};
use crate::poly::DensePoly;
use crate::ring::Element;
use crate::runtime;
use crate::runtime::{Budget, List, Text, list, text};

/// The roots of f, as constant polynomials.
#[derive(Clone)]
pub struct Roots {
    f: Poly,
    /// The sets modulo each prime power, if the modulus is composite.
    components: List<Roots>,
    /// Otherwise the maximal classes, each with the number of roots before it.
    classes: List<(Class, Natural)>,
    count: Count,
}

/// A maximal class of roots: all that are congruent to a residue.
#[derive(Clone)]
pub struct RootClass {
    residue: Poly,
    precisions: List<usize>,
}

impl Poly {
    /// All roots. It never needs the budget.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "16")?, "x^2 - 1")?;
    /// assert_eq!(f.roots(&ctx)?.class(&ctx, 1)?.to_string(), "7 mod 8");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// None of its own.
    pub fn roots(&self, ctx: &Context) -> Result<Roots> {
        ctx.run(|_| {
            runtime::phase("finding roots");
            if !self.ring().is_composite() {
                return Ok(Roots::local(self.clone()));
            }
            let components: List<_> = self.components().into_iter().map(Roots::local).collect();
            let count = Natural::product(components.iter().map(Roots::size));
            Ok(Roots { f: self.clone(), components, classes: List::new(), count: Count::new(count) })
        })
    }
}

impl Roots {
    fn local(f: Poly) -> Self {
        let (ring, mut count) = (f.ring().chain_ring(), Natural::ZERO);
        let number = |class: Class| {
            let before = count.clone();
            count += &ring.residue_power(ring.precision() - class.digits);
            (class, before)
        };
        let classes = roots::maximal_classes(ring, f.dense()).into_iter().map(number).collect();
        Self { f, components: List::new(), classes, count: Count::new(count) }
    }

    fn parts(&self) -> &[Roots] {
        if self.components.is_empty() { std::slice::from_ref(self) } else { &self.components }
    }

    /// For a composite modulus, the roots modulo each prime power. Otherwise none.
    pub fn components(&self) -> &[Roots] {
        &self.components
    }

    /// The polynomial whose roots these are.
    pub fn poly(&self) -> &Poly {
        &self.f
    }

    /// The number of maximal classes. For a composite modulus they are products of the components' classes.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn class_count(&self) -> BigUint {
        or_panic(|| self.number_of_classes()).to_biguint()
    }

    pub(crate) fn number_of_classes(&self) -> Natural {
        Natural::product(self.parts().iter().map(|part| Natural::from(part.classes.len())))
    }

    /// One of the disjoint maximal classes. Over a prime power they ascend by residue.
    ///
    /// # Errors
    /// `Request` if the index is out of range.
    pub fn class(&self, ctx: &Context, index: usize) -> Result<RootClass> {
        ctx.run(|_| {
            if Natural::from(index) >= self.number_of_classes() {
                fail!(Request, "the index is out of range: it must be below the number of classes");
            }
            Ok(self.class_at(index))
        })
    }

    /// The least min(limit, count) roots over Z/n, ascending. The work is about the square root of the number of classes.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "3*5*7*11*13*17*19*23")?, "x^2 - 1")?;
    /// assert_eq!(f.roots(&ctx)?.least(&ctx, 2)?[1].to_string(), "734161");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Budget`; `Unsupported` for a part of the roots over an extension; `TooLarge` as for [`Set::list`].
    pub fn least(&self, ctx: &Context, limit: usize) -> Result<Vec<Poly>> {
        if limit == 0 || *self.size() <= limit.into() {
            return self.list(ctx, limit);
        }
        if self.f.ring().generator().is_some() {
            fail!(Unsupported, "the least roots are offered over Z/n only");
        }
        super::set::check_list(limit, self.member_words())?;
        ctx.run(|budget| {
            let primes: List<_> = self.parts().iter().map(Self::by_modulus).collect();
            let root = |r: Natural| self.f.sibling(self.f.ring().polys().integer(&r).into());
            Ok(least(&primes, limit, budget)?.into_iter().map(root).collect::<List<_>>().into_vec())
        })
    }

    /// The least roots if they can be had, and whether they could.
    pub(crate) fn least_or_any(&self, ctx: &Context, limit: usize) -> Result<(Vec<Poly>, bool)> {
        match self.least(ctx, limit) {
            Err(error) if matches!(error.kind(), ErrorKind::Budget | ErrorKind::Unsupported) => {
                Ok((self.list(ctx, limit)?, false))
            }
            least => Ok((least?, true)),
        }
    }

    /// The classes at one prime, by their size.
    fn by_modulus(&self) -> List<Residues> {
        let mut classes: List<_> = self.classes.iter().map(|(class, _)| class).collect();
        classes.sort_unstable_by_key(|class| class.digits);
        let group = |classes: &[&Class]| Residues {
            modulus: self.f.ring().chain_ring().residue_power(classes[0].digits),
            residues: classes.iter().map(|class| Natural::from_words(class.centre.words())).collect(),
        };
        classes.chunk_by(|a, b| a.digits == b.digits).map(group).collect()
    }

    /// How many of these elements each class holds, over a prime power. `None` if one is in no class.
    pub(super) fn counts_by_class(&self, elements: impl Iterator<Item = Element>) -> Option<List<usize>> {
        let (ring, mut counts) = (self.f.ring().chain_ring(), list![0; self.classes.len()]);
        let sizes: BTreeSet<_> = self.classes.iter().map(|(class, _)| class.digits).collect();
        for r in elements {
            let place = |&digits: &usize| {
                let wanted = Class { centre: ring.low_digits(&r, digits), digits };
                self.classes.binary_search_by(|(class, _)| class.cmp(&wanted)).ok()
            };
            counts[sizes.iter().find_map(place)?] += 1;
        }
        Some(counts)
    }

    pub(crate) fn class_at(&self, mut index: usize) -> RootClass {
        let choose = |part: &Roots| {
            let (class, _) = &part.classes[index % part.classes.len()];
            index /= part.classes.len();
            (DensePoly::from(class.centre.clone()), class.digits)
        };
        let (centres, precisions) = self.parts().iter().map(choose).unzip();
        let mut class = RootClass { residue: self.f.sibling(self.f.ring().combine(centres)), precisions };
        if self.f.ring().is_composite() {
            let least = Natural::from_words(class.residue.dense().words()).div_rem(&class.ideal_index()).1;
            class.residue = self.f.sibling(self.f.ring().polys().integer(&least).into());
        }
        class
    }
}

impl RootClass {
    /// The least member.
    pub fn residue(&self) -> &Poly {
        &self.residue
    }

    /// For each component of the ring, the j such that the members agree modulo p^j (or ψ^j).
    pub fn precisions(&self) -> &[usize] {
        &self.precisions
    }

    /// The number of classes of this size in the ring. Over Z/n it is the modulus of the class.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn index(&self) -> BigUint {
        or_panic(|| self.ideal_index()).to_biguint()
    }

    pub(crate) fn ideal_index(&self) -> Natural {
        let rings = self.residue.ring().components().iter();
        let powers: List<_> =
            rings.zip(&self.precisions).map(|(ring, &j)| ring.chain_ring().residue_power(j)).collect();
        Natural::product(powers)
    }

    /// The modulus of the class: a decimal integer, or a power of ψ.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn modulus(&self) -> String {
        or_panic(|| self.ideal_text()).into_string()
    }

    pub(crate) fn ideal_text(&self) -> Text {
        let ring = self.residue.ring();
        if ring.is_composite() {
            decimal::digits(&self.ideal_index())
        } else {
            ring.ideal_text(self.precisions[0])
        }
    }
}

impl Show for RootClass {
    fn show(&self) -> Text {
        text!("{} mod {}", self.residue, self.ideal_text())
    }
}

impl Unrank<Poly> for Roots {
    fn counted(&self) -> &Count {
        &self.count
    }

    fn model(&self) -> &Poly {
        &self.f
    }

    fn member(&self, mut index: Natural, _: &mut Budget) -> Result<Poly> {
        let component = |part: &Roots| {
            let (ring, index) = (part.f.ring().chain_ring(), index.take_digit(part.size()));
            let (class, before) =
                &part.classes[part.classes.partition_point(|(_, before)| *before <= index) - 1];
            let free = Direction::top_digits(ring, ring.precision() - class.digits, 1);
            ring.add(&class.centre, &free.take(ring, &mut (index - before)))
        };
        Ok(self.f.sibling(self.f.ring().combine(self.parts().iter().map(component).collect())))
    }

    fn has(&self, r: &Poly, _: &mut Budget) -> Result<bool> {
        self.f.check_ring(r)?;
        Ok(r.dense().degree() == 0
            && self.f.ring().polys().evaluate(self.f.dense(), &r.dense().coefficient(0)).is_zero())
    }

    fn member_words(&self) -> usize {
        self.f.dense().width()
    }

    fn sort(members: &mut [Poly]) {
        sort_polys(members);
    }
}

impl Set for Roots {
    type Member = Poly;
}

/// The count, then the first classes modulo each prime power.
impl Show for Roots {
    fn show(&self) -> Text {
        const SHOWN: usize = 32;
        let mut out = counted(self.size(), "root");
        for part in self.parts().iter().filter(|_| !self.size().is_zero()) {
            let more = (part.classes.len() > SHOWN)
                .then(|| text!("and {} more classes", part.classes.len() - SHOWN));
            let classes = (0..part.classes.len().min(SHOWN)).map(|i| part.class_at(i).show()).chain(more);
            out.push_str(&if self.components.is_empty() {
                text!("\n  {}", Text::join(classes, "\n  "))
            } else {
                text!("\n  at {}: {}", part.f.ring(), Text::join(classes, ", "))
            });
        }
        out
    }
}
