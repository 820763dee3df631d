//! F_q\[x\] for a small extension field and a low degree, on Zech's logarithms.

use rand::RngExt;

use super::Representation;
use crate::arith::power::binary_power;
use crate::poly::logarithms::{Log, Logarithms};
use crate::runtime::{List, Random, ToList, list};

type Poly = List<Log>;

pub enum LogarithmFrobenius {
    /// g ↦ g^q, by squaring.
    Power,
    /// g ↦ g(h), as a combination of the rows 1, h, h², ….
    Matrix(List<Poly>),
}

/// a^exponent mod f, for an exponent of at least 1.
fn pow(logs: &Logarithms, f: &Poly, a: &Poly, exponent: u32) -> Poly {
    binary_power(a, &[exponent.into()], |a, b| logs.remainder(logs.mul(a, b), f))
        .expect("the exponent is not 0")
}

/// The logarithm of 1 is 0.
impl Representation for Logarithms {
    type Modulus = Poly;
    type Multiplier = Poly;
    type Frobenius = LogarithmFrobenius;

    fn degree(&self, f: &Poly) -> usize {
        f.len().saturating_sub(1)
    }

    fn x(&self) -> Poly {
        list![self.zero(), 0]
    }

    fn add(&self, a: &Poly, b: &Poly) -> Poly {
        self.combination(a, 0, b)
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        self.combination(a, self.neg(0), b)
    }

    fn divide(&self, a: &mut Poly, b: &Poly) {
        self.divide_in_place(a, b);
        *a = a[b.len() - 1..].to_list();
    }

    fn random(&self, len: usize, random: &mut Random) -> Poly {
        let logs = (0..len).map(|_| random.random_range(0..=self.order()));
        self.trimmed(logs.map(|log| if log == self.order() { self.zero() } else { log }).collect())
    }

    fn modulus(&self, f: &Poly) -> Poly {
        f.clone()
    }

    fn reduce(&self, f: &Poly, a: &Poly) -> Poly {
        self.remainder(a.clone(), f)
    }

    fn mul(&self, f: &Poly, a: &Poly, b: &Poly) -> Poly {
        self.remainder(Logarithms::mul(self, a, b), f)
    }

    fn frobenius_of_x(&self, f: &Poly) -> Poly {
        pow(self, f, &self.x(), self.order() + 1)
    }

    /// The matrix takes one product for each row past the second.
    fn frobenius(&self, f: &Poly, i: usize, image: &Poly, uses: usize) -> Self::Frobenius {
        let (q, n) = (self.order() + 1, self.degree(f));
        if i == 1 && uses * (q.ilog2() + q.count_ones() - 1) as usize <= n - 2 {
            return LogarithmFrobenius::Power;
        }
        let mut rows = list![list![0], image.clone()];
        (2..n).for_each(|i| rows.push(Representation::mul(self, f, &rows[i - 1], image)));
        LogarithmFrobenius::Matrix(rows)
    }

    fn apply(&self, f: &Poly, frobenius: &Self::Frobenius, g: &Poly) -> Poly {
        let LogarithmFrobenius::Matrix(rows) = frobenius else { return pow(self, f, g, self.order() + 1) };
        let mut sum = list![self.zero(); rows.len()];
        g.iter().zip(rows).for_each(|(&c, row)| self.add_multiple(&mut sum, c, row));
        self.trimmed(sum)
    }

    /// For a random c, it is 0 where t + c is a square or, if q is even, where c·t has trace 0 over F_2.
    fn separator(&self, f: &Poly, t: &Poly, random: &mut Random) -> Poly {
        let (m, c) = (self.order(), self.random(1, random));
        if m.is_multiple_of(2) {
            return self.sub(&pow(self, f, &self.add(t, &c), m / 2), &list![0]);
        }
        let scaled = Logarithms::mul(self, t, &c);
        (0..m.ilog2())
            .fold(scaled.clone(), |sum, _| self.add(&scaled, &Representation::mul(self, f, &sum, &sum)))
    }

    /// A new matrix would cost more than the steps that are left.
    fn should_shrink(&self, _: &Poly, _: usize, _: usize, _: usize) -> bool {
        false
    }

    fn field_bits(&self) -> usize {
        (self.order() + 1).ilog2() as usize + 1
    }
}
