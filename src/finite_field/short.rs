//! Distinct-degree and equal-degree splitting of a short polynomial over F_p, with the Frobenius matrix.

use crate::poly::Poly;
use crate::poly::short::{Short, ShortRing};
use crate::ring::Random;
use rand::RngExt;

/// The powers x^(p·i) mod f, made when they are first needed.
struct Frobenius {
    field: ShortRing,
    f: Short,
    rows: Vec<Short>,
}

impl Frobenius {
    /// g^p mod f.
    fn apply(&mut self, g: &Short) -> Short {
        while self.rows.len() < g.len {
            self.rows.push(self.field.mul_mod(&self.rows[self.rows.len() - 1], &self.rows[1], &self.f));
        }
        let column =
            |j: usize| g.words().iter().zip(&self.rows).map(move |(&c, row)| (c, row.coefficients[j]));
        Short::from_fn(self.f.degree(), |j| self.field.dot(column(j)))
    }
}

pub fn factor_squarefree(field: ShortRing, f: &Poly, random: &mut Random) -> Vec<Poly> {
    let (x, mut rest, mut factors) = (Short::monomial(1), Short::from(f), Vec::new());
    let mut rows = Vec::with_capacity(f.len());
    rows.extend([Short::monomial(0), field.pow_mod(&x, field.word.n, &rest)]);
    let (mut frobenius, mut power, mut degree) = (Frobenius { field, f: rest, rows }, x, 1);
    while rest.degree() >= 2 * degree {
        power = frobenius.apply(&power);
        let part = field.gcd(rest, field.sub(&power, &x));
        if part.degree() > 0 {
            rest = field.quotient(rest, &part);
            split_equal_degree(&mut frobenius, &part, degree, random, &mut factors);
        }
        degree += 1;
    }
    factors.extend((rest.degree() > 0).then(|| rest.to_poly()));
    factors
}

/// The trace t of a random residue is a square, or for p = 2 is 0, modulo about half the factors.
fn split_equal_degree(
    frobenius: &mut Frobenius,
    f: &Short,
    degree: usize,
    random: &mut Random,
    factors: &mut Vec<Poly>,
) {
    let (field, p) = (frobenius.field, frobenius.field.word.n);
    if f.degree() == degree {
        return factors.push(f.to_poly());
    }
    let part = loop {
        let a = Short::from_fn(f.degree(), |_| random.random_range(0..p));
        let trace = (1..degree).fold(a, |sum, _| field.add(&a, &frobenius.apply(&sum)));
        let part = field.gcd(*f, field.sub(&field.pow_mod(&trace, p / 2, f), &Short::monomial(0)));
        if (1..f.degree()).contains(&part.degree()) {
            break part;
        }
    };
    split_equal_degree(frobenius, &part, degree, random, factors);
    split_equal_degree(frobenius, &field.quotient(*f, &part), degree, random, factors);
}
