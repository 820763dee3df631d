//! All ideals of R\[x\]/f.

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::{Context, Ideal, Poly, Set, Show, Unrank, counted};
use crate::arith::Natural;
use crate::error::Result;
use crate::ideals::AllIdeals;
use crate::runtime::{self, Budget, List, Text};

/// All ideals of R\[x\]/f, or the self-dual ones. For f = x^n − 1 they are the cyclic codes of length n.
pub struct Ideals {
    f: Poly,
    all: AllIdeals,
    size_copy: OnceBox<BigUint>,
}

impl Poly {
    /// Every ideal modulo this polynomial. It takes polynomial time for k ≤ 3, and where f is squarefree mod π or Eisenstein.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "4")?, "x^8 - 1")?;
    /// assert_eq!((f.ideals(&ctx)?.count(), f.self_dual_ideals(&ctx)?.count()), (&135u32.into(), &11u32.into()));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` unless the leading coefficient is a unit. `Budget` in the other cases, and `TooLarge` past the limits.
    pub fn ideals(&self, ctx: &Context) -> Result<Ideals> {
        self.ideals_or_self_dual(ctx, false)
    }

    /// The ideals that are their own duals.
    ///
    /// # Errors
    /// `Domain` unless f is a unit times x^n − c with c² = 1, and `Budget`.
    pub fn self_dual_ideals(&self, ctx: &Context) -> Result<Ideals> {
        self.ideals_or_self_dual(ctx, true)
    }

    pub(crate) fn ideals_or_self_dual(&self, ctx: &Context, is_self_dual: bool) -> Result<Ideals> {
        self.ring().find_primes(ctx)?;
        let all =
            ctx.run(|budget| AllIdeals::new(self.ring().polys(), self.made_monic()?, is_self_dual, budget))?;
        Ok(Ideals { f: self.clone(), all, size_copy: OnceBox::new() })
    }
}

impl Ideals {
    /// Whether it holds the self-dual ideals only.
    pub fn is_self_dual(&self) -> bool {
        self.all.is_self_dual
    }

    /// Each number of elements that an ideal has, ascending, with the number of those ideals.
    ///
    /// # Errors
    /// `TooLarge` for a table past the limits.
    pub fn count_by_size(&self, ctx: &Context) -> Result<Vec<(BigUint, BigUint)>> {
        ctx.run(|_| {
            Ok(self.by_size()?.iter().map(|(size, count)| (size.to_biguint(), count.to_biguint())).collect())
        })
    }

    pub(crate) fn by_size(&self) -> Result<List<(Natural, Natural)>> {
        self.all.by_size(self.f.ring().polys())
    }
}

impl Unrank<Ideal> for Ideals {
    fn size(&self) -> &Natural {
        &self.all.count
    }

    fn size_copy(&self) -> &OnceBox<BigUint> {
        &self.size_copy
    }

    fn model(&self) -> &Poly {
        &self.f
    }

    fn member(&self, index: Natural, _: &mut Budget) -> Result<Ideal> {
        Ok(Ideal::new(&self.f, self.all.nth(self.f.ring().polys(), index), true))
    }

    fn has(&self, member: &Ideal, _: &mut Budget) -> Result<bool> {
        self.f.check_ring(member.poly()).map(|()| self.all.contains(self.f.ring().polys(), member.plain()))
    }

    fn member_words(&self) -> usize {
        let steps = self
            .f
            .ring()
            .polys()
            .components()
            .iter()
            .map(|ring| ring.precision().min(self.f.dense().len()))
            .sum::<usize>();
        (2 + 3 * steps) * self.f.dense().words().len()
    }

    /// By size, and then by generators.
    fn sort(members: &mut [Ideal]) {
        let mut sized: List<_> =
            members.iter().map(|ideal| (ideal.number_of_elements(), ideal.clone())).collect();
        sized.sort_unstable_by(|a, b| {
            runtime::tick(8);
            a.0.cmp(&b.0).then_with(|| a.1.plain().generators.cmp(&b.1.plain().generators))
        });
        members.iter_mut().zip(sized).for_each(|(place, (_, ideal))| *place = ideal);
    }
}

impl Set for Ideals {
    type Member = Ideal;
}

impl Show for Ideals {
    fn show(&self) -> Text {
        counted(self.size(), if self.is_self_dual() { "self-dual ideal" } else { "ideal" })
    }
}
