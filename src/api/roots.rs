//! All roots.

use num_bigint::BigUint;

use super::set::{PolySet, Set, Unrank};
use super::{Context, Poly, Show, counted, or_panic};
use crate::arith::{Natural, decimal};
use crate::enumerate::AllRoots;
use crate::error::{ErrorKind, Result, fail};
use crate::runtime::{List, Text, text};

/// The roots of f, as constant polynomials.
#[derive(Clone)]
pub struct Roots {
    pub(super) set: PolySet<AllRoots>,
    /// The sets modulo each prime power, if the modulus is composite.
    components: List<Roots>,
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
        self.common_roots(ctx, &[])
    }

    /// The roots that it shares with other polynomials. [`Roots::of_system`] reads congruences with different moduli.
    ///
    /// # Errors
    /// `Request` if the rings differ.
    pub fn common_roots(&self, ctx: &Context, others: &[Poly]) -> Result<Roots> {
        self.ring().find_primes(ctx)?;
        others.iter().try_for_each(|g| self.check_ring(g))?;
        ctx.run(|_| {
            let all = AllRoots::new(
                self.ring().polys(),
                self.dense(),
                others.iter().map(|g| g.dense().clone()).collect(),
            );
            let component = |(prime, f): (usize, Poly)| Roots {
                set: PolySet::new(&f, all.component(self.ring().polys(), prime)),
                components: List::new(),
            };
            let images = if self.ring().is_composite() { self.components() } else { List::new() };
            Ok(Roots {
                components: images.into_iter().enumerate().map(component).collect(),
                set: PolySet::new(self, all),
            })
        })
    }
}

impl Roots {
    /// For a composite modulus, the roots modulo each prime power. Otherwise none.
    pub fn components(&self) -> &[Roots] {
        &self.components
    }

    /// For the roots of a system, its polynomials after the first.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn others(&self) -> Vec<Poly> {
        or_panic(|| self.other_polys()).into_vec()
    }

    pub(crate) fn other_polys(&self) -> List<Poly> {
        self.poly().siblings(self.set.all.others.clone())
    }

    /// The polynomial whose roots these are, or the first of a system.
    pub fn poly(&self) -> &Poly {
        &self.set.f
    }

    /// The number of maximal classes. For a composite modulus they are products of the components' classes.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn class_count(&self) -> BigUint {
        or_panic(|| self.number_of_classes()).to_biguint()
    }

    pub(crate) fn number_of_classes(&self) -> Natural {
        self.set.all.class_count()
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
        if self.poly().ring().generator().is_some() {
            fail!(Unsupported, "the least roots are offered over Z/n only");
        }
        super::set::check_list(limit, self.member_words())?;
        let f = self.poly();
        ctx.run(|budget| Ok(f.siblings(self.set.all.least(f.ring().polys(), limit, budget)?).into_vec()))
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

    pub(crate) fn class_at(&self, index: usize) -> RootClass {
        let (residue, precisions) = self.set.all.class(self.poly().ring().polys(), index);
        RootClass { residue: self.poly().sibling(residue), precisions }
    }
}

impl RootClass {
    /// A member. Over Z/n and over a chain ring it is the least.
    pub fn residue(&self) -> &Poly {
        &self.residue
    }

    /// For each component of the ring, the j such that the members agree modulo the j-th power of its uniformizer.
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
        self.residue.ring().polys().index_of(&self.precisions)
    }

    /// The modulus of the class: a decimal integer, a power of the uniformizer, or in a product of extensions a generator of its ideal.
    ///
    /// # Panics
    /// If the system refuses the memory.
    pub fn modulus(&self) -> String {
        or_panic(|| self.ideal_text()).into_string()
    }

    pub(crate) fn ideal_text(&self) -> Text {
        let ring = self.residue.ring();
        if ring.is_composite() && ring.rank() > 1 {
            self.residue.sibling(ring.polys().generator_of(&self.precisions)).show()
        } else if ring.is_composite() {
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

/// The count, then the first classes modulo each prime power.
impl Show for Roots {
    fn show(&self) -> Text {
        const SHOWN: usize = 32;
        let mut out = counted(self.size(), "root");
        let parts = if self.components.is_empty() { std::slice::from_ref(self) } else { &self.components };
        for part in parts.iter().filter(|_| !self.size().is_zero()) {
            let count = part.number_of_classes().to_usize().expect("those of one prime are listed");
            let more = (count > SHOWN).then(|| text!("and {} more classes", count - SHOWN));
            let classes = (0..count.min(SHOWN)).map(|i| part.class_at(i).show()).chain(more);
            out.push_str(&if self.components.is_empty() {
                text!("\n  {}", Text::join(classes, "\n  "))
            } else {
                text!("\n  at {}: {}", part.poly().ring(), Text::join(classes, ", "))
            });
        }
        out
    }
}
