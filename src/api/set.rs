//! What every set of answers offers without being listed.

use num_bigint::BigUint;

use once_cell::race::OnceBox;

use super::{Context, Poly};
use crate::arith::Natural;
use crate::enumerate::Numbered;
use crate::error::{Result, fail};
use crate::limits;
use crate::runtime::{
    Budget, List, {self},
};

/// What each set implements. It is out of reach of other crates, so [`Set`] can grow.
pub trait Unrank<Member> {
    fn size(&self) -> &Natural;
    /// The place for the copy of that which Rust callers borrow. It is made only if one asks for it.
    fn size_copy(&self) -> &OnceBox<BigUint>;
    /// A polynomial in the ring and the variable of the set.
    fn model(&self) -> &Poly;
    /// For an index below the size.
    fn member(&self, index: Natural, budget: &mut Budget) -> Result<Member>;
    fn has(&self, member: &Member, budget: &mut Budget) -> Result<bool>;
    /// A bound on the words in one member.
    fn member_words(&self) -> usize;
    fn sort(_members: &mut [Member]) {}

    /// For any index.
    fn checked_member(&self, index: Natural, budget: &mut Budget) -> Result<Member> {
        if index >= *self.size() {
            fail!(Request, "the index is out of range: it must be below the count");
        }
        self.member(index, budget)
    }
}

/// A finite set whose members are numbered from 0. It may be far too large to list.
pub trait Set: Unrank<Self::Member> {
    /// What the set holds.
    type Member;

    /// The exact number of members.
    fn count(&self) -> &BigUint {
        self.size_copy().get_or_init(|| Box::new(self.size().to_biguint()))
    }

    /// The member with this number. The numbering is the same on every run.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "2^200")?, "x^2")?;
    /// assert_eq!(f.roots(&ctx)?.nth(&ctx, 3u32)?.coefficients(), [BigUint::from(3u32) << 100]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Request` if the index is out of range.
    fn nth(&self, ctx: &Context, index: impl Into<BigUint>) -> Result<Self::Member> {
        let index = index.into();
        ctx.run(|budget| self.checked_member((&index).into(), budget))
    }

    /// A uniformly random member, from the context's seed. It is not for making secrets.
    ///
    /// # Errors
    /// `Domain` for an empty set.
    fn sample(&self, ctx: &Context) -> Result<Self::Member> {
        if self.size().is_zero() {
            fail!(Domain, "an empty set has no member to sample");
        }
        ctx.run(|budget| self.member(Natural::random_below(self.size(), &mut ctx.random()), budget))
    }

    /// Whether this is a member.
    ///
    /// # Errors
    /// `Request` if it is over another ring.
    fn contains(&self, ctx: &Context, member: &Self::Member) -> Result<bool> {
        ctx.run(|budget| self.has(member, budget))
    }

    /// The members in the order of their numbers, each made when it is asked for.
    fn iter<'a>(&'a self, ctx: &'a Context) -> impl Iterator<Item = Result<Self::Member>> + 'a {
        (0..self.size().to_u64().unwrap_or(u64::MAX)).map(|index| self.nth(ctx, index))
    }

    /// The first min(limit, count) members. Polynomials and roots come sorted.
    ///
    /// # Errors
    /// `TooLarge` for a list past the limits.
    fn list(&self, ctx: &Context, limit: usize) -> Result<Vec<Self::Member>> {
        let len = self.size().to_usize().unwrap_or(usize::MAX).min(limit);
        check_list(len, self.member_words())?;
        ctx.run(|budget| {
            runtime::phase("listing");
            let mut members: List<_> = (0..len)
                .inspect(|_| runtime::tick(256))
                .map(|index| self.member(index.into(), budget))
                .collect::<Result<_>>()?;
            Self::sort(&mut members);
            Ok(members.into_vec())
        })
    }
}

pub fn check_list(len: usize, member_words: usize) -> Result<()> {
    if len > limits::LISTED_MEMBERS {
        fail!(TooLarge, "a list of {len} members is above the limit of {}", limits::LISTED_MEMBERS);
    }
    limits::check_answer("the list of members", len as u128 * member_words as u128)
}

/// A numbered set of polynomials in the ring and the variable of f.
#[derive(Clone)]
pub struct PolySet<N> {
    pub(super) f: Poly,
    pub(crate) all: N,
    size_copy: OnceBox<BigUint>,
}

impl<N> PolySet<N> {
    pub(super) fn new(f: &Poly, all: N) -> Self {
        Self { f: f.clone(), all, size_copy: OnceBox::new() }
    }
}

/// A public type that holds a [`PolySet`].
pub trait HasPolySet {
    fn parts(&self) -> (&Poly, &dyn Numbered, &OnceBox<BigUint>);
}

macro_rules! sets_of_polys {
    ($($set:ident),*) => {$(
        impl HasPolySet for super::$set {
            fn parts(&self) -> (&Poly, &dyn Numbered, &OnceBox<BigUint>) {
                (&self.set.f, &self.set.all, &self.set.size_copy)
            }
        }

        impl Set for super::$set {
            type Member = Poly;
        }
    )*};
}
sets_of_polys!(Divisors, Lifts, Radicals, Roots);

impl<S: HasPolySet> Unrank<Poly> for S {
    fn size(&self) -> &Natural {
        self.parts().1.count()
    }

    fn size_copy(&self) -> &OnceBox<BigUint> {
        self.parts().2
    }

    fn model(&self) -> &Poly {
        self.parts().0
    }

    fn member(&self, index: Natural, budget: &mut Budget) -> Result<Poly> {
        let (f, all, _) = self.parts();
        Ok(f.sibling(all.nth(f.ring().polys(), index, budget)?))
    }

    fn has(&self, h: &Poly, _: &mut Budget) -> Result<bool> {
        let (f, all, _) = self.parts();
        f.check_ring(h).map(|()| all.contains(f.ring().polys(), f.dense(), h.dense()))
    }

    fn member_words(&self) -> usize {
        self.parts().1.member_len() * self.model().dense().width()
    }

    fn sort(members: &mut [Poly]) {
        members.sort_unstable_by(|a, b| {
            runtime::tick(8);
            a.dense().cmp(b.dense())
        });
    }
}
