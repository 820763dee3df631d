//! All roots.

use super::set::{Numbered, Set, sort_polys};
use super::{Context, Poly, counted};
use crate::error::{Result, fail};
use crate::integer::big;
use crate::integer::decimal;
use crate::lifts::{Direction, take_digit};
use crate::roots::{self, Class};
use crate::work;
use num_bigint::BigUint;
use std::fmt;

/// The roots of f, as constant polynomials.
#[derive(Clone)]
pub struct Roots {
    f: Poly,
    /// The sets modulo each prime power, if the modulus is composite.
    components: Vec<Roots>,
    /// Otherwise the maximal classes, each with the number of roots before it.
    classes: Vec<(Class, BigUint)>,
    count: BigUint,
}

/// A maximal class of roots: all that are congruent to a residue.
#[derive(Clone)]
pub struct RootClass {
    residue: Poly,
    precisions: Vec<usize>,
}

impl Poly {
    /// All roots. It never needs the budget.
    pub fn roots(&self, ctx: &Context) -> Result<Roots> {
        ctx.run(|_| {
            work::phase("finding roots");
            if !self.ring().is_composite() {
                return Ok(Roots::local(self.clone()));
            }
            let components: Vec<_> = self.components().into_iter().map(Roots::local).collect();
            let count = big::product(&components.iter().map(|part| &part.count).collect::<Vec<_>>());
            Ok(Roots { f: self.clone(), components, classes: Vec::new(), count })
        })
    }
}

impl Roots {
    fn local(f: Poly) -> Self {
        let (ring, mut count) = (f.ring().whole(), BigUint::ZERO);
        let number = |class: Class| {
            let before = count.clone();
            count += ring.residue_power(ring.precision() - class.digits);
            (class, before)
        };
        let classes = roots::maximal_classes(ring, f.dense()).into_iter().map(number).collect();
        Self { f, components: Vec::new(), classes, count }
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
    pub fn class_count(&self) -> BigUint {
        self.parts().iter().map(|part| part.classes.len()).product()
    }

    /// One of the disjoint maximal classes. Over a prime power they ascend by residue.
    pub fn class(&self, ctx: &Context, index: usize) -> Result<RootClass> {
        if BigUint::from(index) >= self.class_count() {
            fail!(Request, "the index is out of range: it must be below the number of classes");
        }
        ctx.run(|_| Ok(self.class_at(index)))
    }

    fn class_at(&self, mut index: usize) -> RootClass {
        let choose = |part: &Roots| {
            let (class, _) = &part.classes[index % part.classes.len()];
            index /= part.classes.len();
            (class.centre.clone(), class.digits)
        };
        let (centres, precisions) = self.parts().iter().map(choose).unzip();
        let mut class = RootClass { residue: self.f.sibling(self.f.ring().combine(centres)), precisions };
        if self.f.ring().is_composite() {
            let least = big::div_rem(&big::from_words(class.residue.dense().words()), &class.index()).1;
            class.residue = self.f.sibling(self.f.ring().whole().integer(&least));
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
    pub fn index(&self) -> BigUint {
        let rings = self.residue.ring().components().iter();
        let powers: Vec<_> =
            rings.zip(&self.precisions).map(|(ring, &j)| ring.whole().residue_power(j)).collect();
        big::product(&powers.iter().collect::<Vec<_>>())
    }

    /// The modulus of the class: a decimal integer, or a power of ψ.
    pub fn modulus(&self) -> String {
        let ring = self.residue.ring();
        if ring.is_composite() { decimal(&self.index()) } else { ring.ideal_text(self.precisions[0]) }
    }
}

impl fmt::Display for RootClass {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} mod {}", self.residue, self.modulus())
    }
}

impl Numbered<Poly> for Roots {
    fn size(&self) -> &BigUint {
        &self.count
    }

    fn member(&self, mut index: BigUint) -> Poly {
        let component = |part: &Roots| {
            let (ring, index) = (part.f.ring().whole(), take_digit(&mut index, &part.count));
            let (class, before) =
                &part.classes[part.classes.partition_point(|(_, before)| *before <= index) - 1];
            let free = Direction::top_digits(ring, ring.precision() - class.digits, 1);
            ring.add(&class.centre, &free.take(ring, &mut (index - before)))
        };
        self.f.sibling(self.f.ring().combine(self.parts().iter().map(component).collect()))
    }

    fn has(&self, r: &Poly) -> Result<bool> {
        self.f.check_ring(r)?;
        Ok(r.dense().degree() == 0 && self.f.ring().whole().evaluate(self.f.dense(), r.dense()).is_zero())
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
impl fmt::Display for Roots {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 32;
        out.write_str(&counted(&self.count, "root"))?;
        for part in self.parts().iter().filter(|_| self.count != BigUint::ZERO) {
            let mut classes: Vec<_> =
                (0..part.classes.len().min(SHOWN)).map(|i| part.class_at(i).to_string()).collect();
            classes.extend(
                (part.classes.len() > SHOWN)
                    .then(|| format!("and {} more classes", part.classes.len() - SHOWN)),
            );
            if self.components.is_empty() {
                write!(out, "\n  {}", classes.join("\n  "))?;
            } else {
                write!(out, "\n  at {}: {}", part.f.ring(), classes.join(", "))?;
            }
        }
        Ok(())
    }
}
