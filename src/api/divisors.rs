//! All monic divisors.

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::set::{Set, Unrank, sort_polys};
use super::{Context, Count, DensePoly, Poly, Ring, Show, counted};
use crate::arith::Natural;
use crate::enumerate::{self};
use crate::error::{Result, fail};
use crate::limits;
use crate::runtime::{Budget, List, Text, text};

/// The monic divisors of f, 1 included, numbered by ascending degree.
pub struct Divisors {
    f: Poly,
    /// For each component of the ring. `None` where f is 0, so that everything divides it.
    parts: List<Option<enumerate::DivisorsByDegree>>,
    pub(crate) by_degree: List<Natural>,
    by_degree_copy: OnceBox<Vec<BigUint>>,
    count: Count,
}

impl Poly {
    /// All monic divisors of a polynomial that is not 0.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "4")?, "x^4 - 1")?;
    /// assert_eq!(f.divisors(&ctx)?.by_degree(), [1u32, 2, 4, 2, 1].map(BigUint::from));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for 0, `TooLarge` for a table of counts past the limits, and `Budget` only for k > 4.
    pub fn divisors(&self, ctx: &Context) -> Result<Divisors> {
        if self.dense().is_zero() {
            fail!(Domain, "the polynomial is 0 in this ring, and 0 has infinitely many divisors");
        }
        ctx.run(|budget| {
            let part = |f: &Poly| {
                f.primitive()
                    .map(|primitive| {
                        enumerate::DivisorsByDegree::new(f.ring().chain_ring(), &primitive, budget)
                    })
                    .transpose()
            };
            let parts = self.components().iter().map(part).collect::<Result<List<_>>>()?;
            let top = parts.iter().flatten().map(enumerate::DivisorsByDegree::degree).min().unwrap_or(0);
            let (mut by_degree, mut words) = (List::new(), 0);
            for degree in 0..=top {
                let counts = parts
                    .iter()
                    .zip(self.ring().components())
                    .map(|(part, ring)| count_at(part.as_ref(), ring, degree));
                by_degree.push(Natural::product(counts));
                words += by_degree[degree].bits() as u128 / 64;
                limits::check_answer("the table of divisors by degree", words)?;
            }
            Ok(Divisors {
                f: self.clone(),
                parts,
                count: Count::new(by_degree.iter().sum()),
                by_degree,
                by_degree_copy: OnceBox::new(),
            })
        })
    }
}

impl Poly {
    /// The number of monic divisors alone. Modulo a prime power it makes no table by degree, so it answers
    /// where [`Poly::divisors`] is too large.
    ///
    /// # Errors
    /// As for [`Poly::divisors`].
    pub fn count_divisors(&self, ctx: &Context) -> Result<BigUint> {
        Ok(self.number_of_divisors(ctx)?.to_biguint())
    }

    pub(crate) fn number_of_divisors(&self, ctx: &Context) -> Result<Natural> {
        if self.ring().is_composite() || self.dense().is_zero() {
            return ctx.run(|_| Ok(self.divisors(ctx)?.size().clone()));
        }
        ctx.run(|budget| enumerate::DivisorsByDegree::total(&self.primitive().expect("it is not 0"), budget))
    }
}

fn count_at(part: Option<&enumerate::DivisorsByDegree>, ring: &Ring, degree: usize) -> Natural {
    part.map_or_else(|| ring.polys().ground().modulus().pow(degree), |part| part.count(degree))
}

impl Divisors {
    /// The number of divisors of each degree 0, 1, …, up to the least degree of f/content modulo a prime.
    pub fn by_degree(&self) -> &[BigUint] {
        self.by_degree_copy.get_or_init(|| Box::new(self.by_degree.iter().map(Natural::to_biguint).collect()))
    }
}

impl Unrank<Poly> for Divisors {
    fn counted(&self) -> &Count {
        &self.count
    }

    fn model(&self) -> &Poly {
        &self.f
    }

    fn member(&self, mut index: Natural, _: &mut Budget) -> Result<Poly> {
        let mut degree = 0;
        while index >= self.by_degree[degree] {
            index -= &self.by_degree[degree];
            degree += 1;
        }
        let component = |(part, ring): (&Option<enumerate::DivisorsByDegree>, &Ring)| -> Result<DensePoly> {
            let (index, whole) = (index.take_digit(&count_at(part.as_ref(), ring, degree)), ring.polys());
            match part {
                Some(part) => part.nth(degree, index),
                None => Ok(whole.add(&whole.monomial(degree), &whole.unrank(&index, degree))),
            }
        };
        let parts =
            self.parts.iter().zip(self.f.ring().components()).map(component).collect::<Result<_>>()?;
        Ok(self.f.sibling(self.f.ring().combine(parts)))
    }

    fn has(&self, h: &Poly, _: &mut Budget) -> Result<bool> {
        self.f.check_ring(h)?;
        Ok(self.f.has_monic_divisor(h))
    }

    fn member_words(&self) -> usize {
        self.f.dense().words().len()
    }

    fn sort(members: &mut [Poly]) {
        sort_polys(members);
    }
}

impl Set for Divisors {
    type Member = Poly;
}

/// The count, then the first counts by degree that are not 0.
impl Show for Divisors {
    fn show(&self) -> Text {
        let mut out = counted(self.size(), "monic divisor");
        let mut degrees = self.by_degree.iter().enumerate().filter(|(_, count)| !count.is_zero());
        for (degree, count) in degrees.by_ref().take(65) {
            out.push_str(&text!("\n  degree {degree}: {count}"));
        }
        if let more @ 1.. = degrees.count() {
            out.push_str(&text!("\n  and {more} more degrees"));
        }
        out
    }
}
