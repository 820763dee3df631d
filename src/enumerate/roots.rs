//! All roots over a product of chain rings, numbered class by class.

use std::collections::BTreeSet;

use super::Numbered;
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::family::Direction;
use crate::factor::roots::least::{Congruences, least};
use crate::factor::roots::{Class, maximal_classes};
use crate::poly::DensePoly;
use crate::ring::{ChainRing, Element, PrincipalRing};
use crate::runtime::{self, Budget, List, list};

#[derive(Clone)]
pub struct AllRoots {
    /// For each component of the ring.
    parts: List<LocalRoots>,
    /// In a system, the polynomials after the first.
    pub others: List<DensePoly>,
    count: Natural,
}

#[derive(Clone)]
struct LocalRoots {
    /// The maximal classes, ascending, each with the number of roots before it.
    classes: List<(Class, Natural)>,
    count: Natural,
}

impl LocalRoots {
    fn new(ring: &ChainRing, f: &DensePoly, others: &[DensePoly]) -> Self {
        let mut count = Natural::ZERO;
        let number = |class: Class| {
            let before = count.clone();
            count += &ring.residue_power(ring.precision() - class.digits);
            (class, before)
        };
        Self { classes: maximal_classes(ring, f, others).into_iter().map(number).collect(), count }
    }

    /// The classes by their size.
    fn by_modulus(&self, ring: &ChainRing) -> List<Congruences> {
        let mut classes: List<_> = self.classes.iter().map(|(class, _)| class).collect();
        classes.sort_unstable_by_key(|class| class.digits);
        let group = |classes: &[&Class]| Congruences {
            modulus: ring.residue_power(classes[0].digits),
            residues: classes.iter().map(|class| Natural::from_words(class.centre.words())).collect(),
        };
        classes.chunk_by(|a, b| a.digits == b.digits).map(group).collect()
    }
}

impl AllRoots {
    /// Those that f shares with the others.
    pub fn new(ring: &PrincipalRing, f: &DensePoly, others: List<DensePoly>) -> Self {
        runtime::phase("finding roots");
        let parts = match ring {
            PrincipalRing::Chain(ring) => list![LocalRoots::new(ring, f, &others)],
            _ => {
                let images: List<_> = others.iter().map(|g| ring.split(g)).collect();
                let local = |(prime, (ring, f)): (usize, (&ChainRing, DensePoly))| {
                    LocalRoots::new(ring, &f, &images.iter().map(|g| g[prime].clone()).collect::<List<_>>())
                };
                ring.components().iter().zip(ring.split(f)).enumerate().map(local).collect()
            }
        };
        Self::of(parts, others)
    }

    fn of(parts: List<LocalRoots>, others: List<DensePoly>) -> Self {
        Self { count: Natural::product(parts.iter().map(|part| &part.count)), parts, others }
    }

    /// Those over one component of the ring.
    pub fn component(&self, ring: &PrincipalRing, prime: usize) -> Self {
        Self::of(
            list![self.parts[prime].clone()],
            self.others.iter().map(|g| ring.split(g).remove(prime)).collect(),
        )
    }

    /// A maximal class is a product of one for each prime.
    pub fn class_count(&self) -> Natural {
        Natural::product(self.parts.iter().map(|part| Natural::from(part.classes.len())))
    }

    /// A member of a class, over Z/n the least, and the digits on which its members agree at each prime.
    pub fn class(&self, ring: &PrincipalRing, mut index: usize) -> (DensePoly, List<usize>) {
        let choose = |part: &LocalRoots| {
            let (class, _) = &part.classes[index % part.classes.len()];
            index /= part.classes.len();
            (DensePoly::from(class.centre.clone()), class.digits)
        };
        let (centres, digits): (List<_>, List<_>) = self.parts.iter().map(choose).unzip();
        let mut centre = ring.combine(centres);
        if ring.composite().is_some() && ring.zn().is_some() {
            centre =
                ring.integer(&Natural::from_words(centre.words()).div_rem(&ring.index_of(&digits)).1).into();
        }
        (centre, digits)
    }

    /// The `limit` least roots over Z/n, ascending.
    pub fn least(&self, ring: &PrincipalRing, limit: usize, budget: &mut Budget) -> Result<List<DensePoly>> {
        let primes: List<_> =
            self.parts.iter().zip(ring.components()).map(|(part, ring)| part.by_modulus(ring)).collect();
        Ok(least(&primes, limit, budget)?.iter().map(|r| ring.integer(r).into()).collect())
    }

    /// How many of these elements each class holds, over a chain ring. `None` if one is in no class.
    pub fn counts_by_class(&self, ring: &ChainRing, elements: &[Element]) -> Option<List<usize>> {
        let classes = &self.parts[0].classes;
        let (mut counts, sizes) =
            (list![0; classes.len()], BTreeSet::from_iter(classes.iter().map(|(class, _)| class.digits)));
        for r in elements {
            let place = |&digits: &usize| {
                let wanted = Class { centre: ring.low_digits(r, digits), digits };
                classes.binary_search_by(|(class, _)| class.cmp(&wanted)).ok()
            };
            counts[sizes.iter().find_map(place)?] += 1;
        }
        Some(counts)
    }
}

impl Numbered for AllRoots {
    fn count(&self) -> &Natural {
        &self.count
    }

    fn nth(&self, ring: &PrincipalRing, mut index: Natural, _: &mut Budget) -> Result<DensePoly> {
        let component = |(part, ring): (&LocalRoots, &ChainRing)| {
            let index = index.take_digit(&part.count);
            let (class, before) =
                &part.classes[part.classes.partition_point(|(_, before)| *before <= index) - 1];
            let free = Direction::top_digits(ring, ring.precision() - class.digits, 1);
            ring.add(&class.centre, &free.take(ring, &mut (index - before)))
        };
        Ok(ring.combine(self.parts.iter().zip(ring.components()).map(component).collect()))
    }

    fn contains(&self, ring: &PrincipalRing, f: &DensePoly, r: &DensePoly) -> bool {
        r.degree() == 0
            && [f].into_iter().chain(&self.others).all(|g| ring.evaluate(g, &r.coefficient(0)).is_zero())
    }

    fn member_len(&self) -> usize {
        1
    }
}
