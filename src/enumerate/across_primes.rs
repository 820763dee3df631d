//! Lifts, divisors and radicals over a product of chain rings. A member is one choice for each component, so
//! the counts multiply, and an index has one digit for each.

use super::Numbered;
use super::divisors::DivisorsByDegree;
use super::lifts::ResidueLifts;
use crate::arith::Natural;
use crate::error::{ErrorKind, Result};
use crate::factor::hensel::Primitive;
use crate::factor::roots::radicals::LocalRadicals;
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element, PrincipalRing};
use crate::runtime::{Budget, List};

/// The monic h ≡ g modulo each prime that divide f.
#[derive(Default)]
pub struct AllLifts {
    /// For each component, g mod π and its lifts. None if the set is empty.
    pub parts: List<(DensePoly, ResidueLifts)>,
    count: Natural,
}

/// g made monic over each residue field.
pub fn monic_residues(ring: &PrincipalRing, g: &DensePoly) -> List<DensePoly> {
    let residue = |(g, ring): (&DensePoly, &ChainRing)| {
        let field = ring.residue_field();
        field.monic(&field.change_precision(g, ring))
    };
    ring.split(g).iter().zip(ring.components()).map(residue).collect()
}

impl AllLifts {
    /// For the [`monic_residues`] of g, none of which is 0.
    pub fn new(
        ring: &PrincipalRing,
        f: &DensePoly,
        residues: List<DensePoly>,
        budget: &mut Budget,
    ) -> Result<Self> {
        if residues.iter().any(|g| g.degree() != residues[0].degree()) {
            return Ok(Self::default());
        }
        // A prime without lifts settles the count, even if another is over budget.
        let (mut parts, mut failure) = (List::new(), None);
        for ((ring, f), g) in ring.components().iter().zip(ring.split(f)).zip(residues) {
            match ResidueLifts::new(ring, &f, &g, budget) {
                Ok(lifts) if lifts.count.is_zero() => return Ok(Self::default()),
                Ok(lifts) => parts.push((g, lifts)),
                Err(error) if error.kind() == ErrorKind::Budget => failure = Some(error),
                Err(error) => return Err(error),
            }
        }
        let count = Natural::product(parts.iter().map(|(_, lifts)| &lifts.count));
        failure.map_or(Ok(Self { parts, count }), Err)
    }
}

impl Numbered for AllLifts {
    fn count(&self) -> &Natural {
        &self.count
    }

    fn nth(&self, ring: &PrincipalRing, mut index: Natural, budget: &mut Budget) -> Result<DensePoly> {
        let parts = self.parts.iter().map(|(_, lifts)| lifts.nth(index.take_digit(&lifts.count), budget));
        Ok(ring.combine(parts.collect::<Result<_>>()?))
    }

    fn contains(&self, ring: &PrincipalRing, f: &DensePoly, h: &DensePoly) -> bool {
        monic_residues(ring, h).iter().eq(self.parts.iter().map(|(g, _)| g)) && is_monic_divisor(ring, f, h)
    }

    fn member_len(&self) -> usize {
        self.parts.first().map_or(0, |(g, _)| g.len())
    }
}

pub fn is_monic_divisor(ring: &PrincipalRing, f: &DensePoly, h: &DensePoly) -> bool {
    h.is_monic() && ring.remainder(f, h).is_zero()
}

/// The monic divisors of f ≠ 0, by ascending degree. A divisor has the same degree at every prime.
pub struct AllDivisors {
    /// For each component. `None` where f is 0, so that everything divides it.
    parts: List<Option<DivisorsByDegree>>,
    pub by_degree: List<Natural>,
    count: Natural,
}

impl AllDivisors {
    pub fn new(ring: &PrincipalRing, f: &DensePoly, budget: &mut Budget) -> Result<Self> {
        let part = |(ring, f): (&ChainRing, DensePoly)| {
            Primitive::of(ring, &f).map(|f| DivisorsByDegree::new(ring, &f, budget)).transpose()
        };
        let parts = ring.components().iter().zip(ring.split(f)).map(part).collect::<Result<List<_>>>()?;
        let top = parts.iter().flatten().map(DivisorsByDegree::degree).min().unwrap_or(0);
        let (mut by_degree, mut words) = (List::new(), 0);
        for degree in 0..=top {
            let counts =
                parts.iter().zip(ring.components()).map(|(part, ring)| count_at(part.as_ref(), ring, degree));
            by_degree.push(Natural::product(counts));
            words += by_degree[degree].bits() as u128 / 64;
            limits::check_answer("the table of divisors by degree", words)?;
        }
        Ok(Self { parts, count: by_degree.iter().sum(), by_degree })
    }

    /// Their number alone. Over a chain ring it needs no table by degree.
    pub fn total(ring: &PrincipalRing, f: &DensePoly, budget: &mut Budget) -> Result<Natural> {
        match ring {
            PrincipalRing::Chain(ring) => {
                DivisorsByDegree::total(&Primitive::of(ring, f).expect("it is not 0"), budget)
            }
            PrincipalRing::Composite(_) => Ok(Self::new(ring, f, budget)?.count),
        }
    }
}

fn count_at(part: Option<&DivisorsByDegree>, ring: &ChainRing, degree: usize) -> Natural {
    part.map_or_else(|| ring.residue_power(ring.precision() * degree), |part| part.count(degree))
}

impl Numbered for AllDivisors {
    fn count(&self) -> &Natural {
        &self.count
    }

    fn nth(&self, ring: &PrincipalRing, mut index: Natural, budget: &mut Budget) -> Result<DensePoly> {
        let mut degree = 0;
        while index >= self.by_degree[degree] {
            index -= &self.by_degree[degree];
            degree += 1;
        }
        let component = |(part, ring): (&Option<DivisorsByDegree>, &ChainRing)| {
            let index = index.take_digit(&count_at(part.as_ref(), ring, degree));
            match part {
                Some(part) => part.nth(degree, index, budget),
                None => Ok(ring.add(&ring.monomial(degree), &ring.unrank(&index, degree))),
            }
        };
        Ok(ring.combine(self.parts.iter().zip(ring.components()).map(component).collect::<Result<_>>()?))
    }

    fn contains(&self, ring: &PrincipalRing, f: &DensePoly, h: &DensePoly) -> bool {
        is_monic_divisor(ring, f, h)
    }

    fn member_len(&self) -> usize {
        self.by_degree.len()
    }
}

/// The roots of a·x^e + b over Z/n.
pub struct AllRadicals {
    pub a: Element,
    pub e: Natural,
    pub b: Element,
    /// For each prime, with its count.
    parts: List<(LocalRadicals, Natural)>,
    count: Natural,
}

impl AllRadicals {
    pub fn new(ring: &PrincipalRing, a: Element, e: Natural, b: Element) -> Self {
        let local = |(ring, a, b): (&ChainRing, DensePoly, DensePoly)| {
            let part = LocalRadicals::new(ring, &a.coefficient(0), &e, &b.coefficient(0));
            let count = part.count();
            (part, count)
        };
        let parts: List<_> = ring.split_both(&a, &b).into_iter().map(local).collect();
        Self { a, e, b, count: Natural::product(parts.iter().map(|(_, count)| count)), parts }
    }
}

impl Numbered for AllRadicals {
    fn count(&self) -> &Natural {
        &self.count
    }

    fn nth(&self, ring: &PrincipalRing, mut index: Natural, budget: &mut Budget) -> Result<DensePoly> {
        let parts =
            self.parts.iter().map(|(part, count)| Ok(part.nth(index.take_digit(count), budget)?.into()));
        Ok(ring.combine(parts.collect::<Result<_>>()?))
    }

    fn contains(&self, ring: &PrincipalRing, _: &DensePoly, r: &DensePoly) -> bool {
        let ring = ring.elements();
        r.degree() == 0
            && ring.add(&ring.mul(&self.a, &ring.pow(&r.coefficient(0), &self.e)), &self.b).is_zero()
    }

    fn member_len(&self) -> usize {
        1
    }
}
