//! F_p\[x\] on the stack, for an odd p of one word and a degree below N.

use rand::RngExt;

use super::Representation;
use crate::factor::finite_field::low_degree;
use crate::poly::short::{Row, Short, ShortRing};
use crate::poly::short_modulus::ShortModulus;
use crate::runtime::{List, Random};

pub enum ShortFrobenius<const N: usize> {
    /// g ↦ g^p, by squaring.
    Power,
    /// g ↦ g(h), as a combination of the rows 1, h, h², ….
    Matrix(List<Row<N>>),
}

impl<'a, const N: usize> Representation for ShortRing<'a, N> {
    type Modulus = ShortModulus<'a, N>;
    type Multiplier = Short<N>;
    type Frobenius = ShortFrobenius<N>;

    fn degree(&self, f: &Short<N>) -> usize {
        f.degree()
    }

    #[inline]
    fn x(&self) -> Short<N> {
        Short::new(&[0, 1])
    }

    #[inline]
    fn add(&self, a: &Short<N>, b: &Short<N>) -> Short<N> {
        a.zip_with(b, |a, b| self.word.add(a, b))
    }

    #[inline]
    fn sub(&self, a: &Short<N>, b: &Short<N>) -> Short<N> {
        a.zip_with(b, |a, b| self.word.sub(a, b))
    }

    fn divide(&self, a: &mut Short<N>, b: &Short<N>) {
        ShortRing::divide(self, a, b);
    }

    fn random(&self, len: usize, random: &mut Random) -> Short<N> {
        Short::of_row(
            std::array::from_fn(|i| if i < len { random.random_range(0..self.word.n) } else { 0 }),
            len,
        )
    }

    fn modulus(&self, f: &Short<N>) -> Self::Modulus {
        ShortModulus::new(*self, f.words())
    }

    fn reduce(&self, modulus: &Self::Modulus, a: &Short<N>) -> Short<N> {
        if a.len <= modulus.degree() {
            a.clone()
        } else {
            Short::of_row(modulus.reduce(a.words()), modulus.degree())
        }
    }

    fn mul(&self, modulus: &Self::Modulus, a: &Short<N>, b: &Short<N>) -> Short<N> {
        let mut product = a.coefficients;
        modulus.multiply(&mut product, Some(&b.coefficients));
        Short::of_row(product, modulus.degree())
    }

    fn frobenius_of_x(&self, modulus: &Self::Modulus) -> Short<N> {
        Short::of_row(modulus.power_of_x(self.word.n), modulus.degree())
    }

    /// The matrix takes one product for each row past the second.
    fn frobenius(&self, modulus: &Self::Modulus, i: usize, image: &Short<N>, uses: usize) -> Self::Frobenius {
        let (p, n) = (self.word.n, modulus.degree());
        if i == 1 && uses * (p.ilog2() + p.count_ones() - 1) as usize <= n - 2 {
            return ShortFrobenius::Power;
        }
        let mut rows = List::with_capacity(n);
        rows.extend([Short::new(&[1]).coefficients, image.coefficients]);
        while rows.len() < n {
            let mut next = rows[rows.len() - 1];
            modulus.multiply(&mut next, Some(&image.coefficients));
            rows.push(next);
        }
        ShortFrobenius::Matrix(rows)
    }

    fn apply(&self, modulus: &Self::Modulus, frobenius: &Self::Frobenius, g: &Short<N>) -> Short<N> {
        let row = match frobenius {
            ShortFrobenius::Power => modulus.pow(&g.coefficients, self.word.n),
            ShortFrobenius::Matrix(rows) => self.combination(&g.coefficients, rows, rows.len()),
        };
        Short::of_row(row, modulus.degree())
    }

    /// (t + c)^((p−1)/2) − 1 is 0 where t + c is a square. A quadratic has a formula for its factors.
    fn separator(&self, modulus: &Self::Modulus, t: &Short<N>, random: &mut Random) -> Short<N> {
        if let [c, b] = *modulus.tail() {
            let constants = low_degree::split_quadratic(self.word, self.word.sub(0, b), self.word.sub(0, c));
            return Short::new(&[constants.expect("the modulus has two factors")[0], 1]);
        }
        let (p, mut shifted) = (self.word.n, t.coefficients);
        shifted[0] = random.random_range(0..p);
        let mut power = modulus.pow(&shifted, p / 2);
        power[0] = self.word.sub(power[0], 1);
        Short::of_row(power, modulus.degree())
    }

    /// A new matrix would cost more than the steps that are left.
    fn should_shrink(&self, _: &Self::Modulus, _: usize, _: usize, _: usize) -> bool {
        false
    }

    fn field_bits(&self) -> usize {
        self.word.n.ilog2() as usize + 1
    }
}
