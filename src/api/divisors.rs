//! All monic divisors.

use super::set::{Numbered, Set, sort_polys};
use super::{Context, Dense, Poly, Ring, counted};
use crate::error::{Result, fail};
use crate::integer::big;
use crate::integer::decimal;
use crate::lifts::{self, take_digit};
use crate::limits;
use num_bigint::BigUint;
use std::fmt;

/// The monic divisors of f, 1 included, numbered by ascending degree.
pub struct Divisors {
    f: Poly,
    /// For each component of the ring. `None` where f is 0, so that everything divides it.
    parts: Vec<Option<lifts::Divisors>>,
    by_degree: Vec<BigUint>,
    count: BigUint,
}

impl Poly {
    /// All monic divisors of a polynomial that is not 0.
    pub fn divisors(&self, ctx: &Context) -> Result<Divisors> {
        if self.dense().is_zero() {
            fail!(Domain, "the polynomial is 0 in this ring, and 0 has infinitely many divisors");
        }
        ctx.run(|budget| {
            let part = |f: &Poly| {
                f.primitive()
                    .map(|primitive| lifts::Divisors::new(f.ring().whole(), &primitive, budget))
                    .transpose()
            };
            let parts = self.components().iter().map(part).collect::<Result<Vec<_>>>()?;
            let top = parts.iter().flatten().map(lifts::Divisors::degree).min().unwrap_or(0);
            let (mut by_degree, mut words) = (Vec::new(), 0);
            for degree in 0..=top {
                let counts = parts
                    .iter()
                    .zip(self.ring().components())
                    .map(|(part, ring)| count_at(part.as_ref(), ring, degree));
                by_degree.push(big::product(&counts.collect::<Vec<_>>().iter().collect::<Vec<_>>()));
                words += by_degree[degree].bits() as u128 / 64;
                limits::check_answer("the table of divisors by degree", words)?;
            }
            Ok(Divisors { f: self.clone(), parts, count: by_degree.iter().sum(), by_degree })
        })
    }
}

fn count_at(part: Option<&lifts::Divisors>, ring: &Ring, degree: usize) -> BigUint {
    part.map_or_else(|| big::pow(ring.characteristic(), degree), |part| part.count(degree))
}

impl Divisors {
    /// The number of divisors of each degree 0, 1, …, up to the least degree of f/content modulo a prime.
    pub fn by_degree(&self) -> &[BigUint] {
        &self.by_degree
    }
}

impl Numbered<Poly> for Divisors {
    fn size(&self) -> &BigUint {
        &self.count
    }

    fn member(&self, mut index: BigUint) -> Poly {
        let mut degree = 0;
        while index >= self.by_degree[degree] {
            index -= &self.by_degree[degree];
            degree += 1;
        }
        let component = |(part, ring): (&Option<lifts::Divisors>, &Ring)| -> Dense {
            let (index, whole) =
                (take_digit(&mut index, &count_at(part.as_ref(), ring, degree)), ring.whole());
            match part {
                Some(part) => part.nth(degree, index),
                None => whole.add(&whole.monomial(degree), &whole.numbered(&index, degree)),
            }
        };
        self.f.sibling(
            self.f.ring().combine(self.parts.iter().zip(self.f.ring().components()).map(component).collect()),
        )
    }

    fn has(&self, h: &Poly) -> Result<bool> {
        self.f.check_ring(h).map(|()| self.f.has_monic_divisor(h))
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
impl fmt::Display for Divisors {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&counted(&self.count, "monic divisor"))?;
        let mut degrees = self.by_degree.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
        for (degree, count) in degrees.by_ref().take(65) {
            write!(out, "\n  degree {degree}: {}", decimal(count))?;
        }
        match degrees.count() {
            0 => Ok(()),
            more => write!(out, "\n  and {more} more degrees"),
        }
    }
}
