//! F_q\[x\] for any q, on dense polynomials.

use super::Representation;
use crate::backend::{capacity, tuning};
use crate::poly::{Composer, DensePoly, Modulus, Multiplier, PolyRing, table_room};
use crate::ring::{Element, FiniteField};
use crate::runtime;
use crate::runtime::{List, Random};

/// As g^q = g(x^q), there are two ways, and the size of q decides.
pub enum DenseFrobenius {
    Power,
    Compose(Box<Composer<Modulus>>),
}

/// The products in one q-th power.
fn power_cost(field: &FiniteField) -> usize {
    let q = field.residue_size();
    (q.bits() + q.count_ones().min(q.bits() / 4 + 2) - 2) as usize
}

impl Representation for FiniteField {
    type Modulus = Modulus;
    type Multiplier = Multiplier;
    type Frobenius = DenseFrobenius;

    fn degree(&self, f: &DensePoly) -> usize {
        f.degree()
    }

    fn x(&self) -> DensePoly {
        self.monomial(1)
    }

    fn add(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        PolyRing::add(self, a, b)
    }

    fn sub(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        PolyRing::sub(self, a, b)
    }

    fn divide(&self, a: &mut DensePoly, b: &DensePoly) {
        *a = self.quotient(a, b);
    }

    fn random(&self, len: usize, random: &mut Random) -> DensePoly {
        self.elements().random(len, random)
    }

    fn modulus(&self, f: &DensePoly) -> Modulus {
        Modulus::new(self, f.clone())
    }

    fn reduce(&self, modulus: &Modulus, a: &DensePoly) -> DensePoly {
        modulus.reduce(a)
    }

    fn mul(&self, modulus: &Modulus, a: &DensePoly, b: &DensePoly) -> DensePoly {
        modulus.mul(a, b)
    }

    fn frobenius_of_x(&self, modulus: &Modulus) -> DensePoly {
        let (p, prime_field) =
            (self.prime(), self.relation().map(Modulus::ring).filter(|below| below.zn().is_some()));
        let Some(below) = prime_field.filter(|_| 2 * (modulus.degree() + self.rank()) < p.bits() as usize)
        else {
            return modulus.pow(&self.x(), self.residue_size());
        };
        // Over F_p[z], g^p is g at z^p and x^p. So one power by p and Horner's rule take the place of the power by q.
        let (r, first) = (self.elements(), modulus.pow(&self.x(), p));
        let z = r.pow(&r.basis_element(1), p);
        let conjugate = |c: Element| self.evaluate(&c.regrouped(below.layout()).widened(self.layout()), &z);
        (1..self.rank()).fold(first.clone(), |g, _| {
            g.coefficients()
                .rev()
                .fold(self.zero(), |sum, c| self.add(&modulus.mul(&sum, &first), &conjugate(c)))
        })
    }

    /// A composition takes about √(n/uses) products, and its share of a matrix product.
    fn frobenius(&self, modulus: &Modulus, i: usize, image: &DensePoly, uses: usize) -> DenseFrobenius {
        let n = modulus.degree();
        if i == 1 && power_cost(self) <= (n / uses.max(1)).isqrt() + n / tuning().degrees_per_product {
            DenseFrobenius::Power
        } else {
            DenseFrobenius::Compose(Box::new(Composer::new(modulus, image, uses.max(1))))
        }
    }

    fn apply(&self, modulus: &Modulus, frobenius: &DenseFrobenius, g: &DensePoly) -> DensePoly {
        match frobenius {
            DenseFrobenius::Power => modulus.pow(g, self.residue_size()),
            DenseFrobenius::Compose(composer) => composer.compose(modulus, g),
        }
    }

    /// For a random c, it is 0 where t + c is a square or, if q is even, where c·t has trace 0 over F_2.
    fn separator(&self, modulus: &Modulus, t: &DensePoly, random: &mut Random) -> DensePoly {
        let (q, c) = (self.residue_size(), self.random_element(random));
        if q.bit(0) {
            return self.sub(&modulus.pow(&self.add(t, &c), &(q >> 1)), &self.one());
        }
        let scaled = PolyRing::mul(self, t, &c);
        (1..self.residue_degree()).fold(scaled.clone(), |sum, _| self.add(&scaled, &modulus.mul(&sum, &sum)))
    }

    fn multipliers(&self, modulus: &Modulus, polys: &[&DensePoly]) -> List<Multiplier> {
        let Some(first) = polys.first() else { return List::new() };
        let (size, words) = (modulus.poly().words().len(), modulus.multiplier(modulus.reduce(first)).words());
        let (prepared, plain) =
            polys.split_at((table_room(modulus.degree(), size) / words.max(1)).min(polys.len()));
        let mut multipliers = runtime::map(size, prepared, &|a| modulus.multiplier(modulus.reduce(a)));
        multipliers.extend(runtime::map(size, plain, &|a| modulus.reduce(a).into()));
        multipliers
    }

    fn times_differences(
        &self,
        modulus: &Modulus,
        start: DensePoly,
        a: &DensePoly,
        multipliers: &[Multiplier],
    ) -> DensePoly {
        let a = modulus.multiplier(a.clone());
        multipliers.iter().fold(start, |product, b| modulus.mul_by(&product, &a, Some(b)))
    }

    /// √(n/2) balances the baby steps against the giant ones, if their table fits.
    fn baby_steps(&self, modulus: &Modulus) -> usize {
        let f = modulus.poly();
        let room = runtime::memory::table_words(capacity::TABLE_WORDS) / f.words().len();
        if f.degree() < tuning().baby_giant_degree {
            1
        } else {
            ((f.degree() / 2).isqrt() + 1).min(room.max(2))
        }
    }

    fn steps_per_gcd(&self, f: &DensePoly, stride: usize, _: usize) -> usize {
        let (least, most) = tuning().giant_steps_per_gcd;
        if stride == 1 { 1 } else { (f.degree().isqrt() / 10).clamp(least, most) }
    }

    /// The tables are made again, so the modulus must lose a quarter.
    fn should_shrink(&self, modulus: &Modulus, to: usize, stride: usize, steps_left: usize) -> bool {
        stride > 1 && 4 * to < 3 * modulus.degree() && steps_left > 2
    }

    /// Each of the log d doublings takes a table and two compositions: about 3·√n products.
    fn prefers_doubling(&self, modulus: &Modulus, d: usize) -> bool {
        d > tuning().short_trace && d * power_cost(self) > 3 * modulus.degree().isqrt() * d.ilog2() as usize
    }

    fn product_size(&self, f: &DensePoly) -> usize {
        f.words().len()
    }

    fn field_bits(&self) -> usize {
        self.residue_size().bits() as usize
    }
}
