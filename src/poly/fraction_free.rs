//! Euclid's algorithm with no inverse until the end, for polynomials so short that one inverse costs more than a row of
//! products (Lemma M14 of `docs/modulo-theory.md`).
//!
//! A step replaces a by l^e·a − q·b, where l leads b. If all those l turn out to be units, nothing was lost.

use super::{DensePoly, PolyRing};
use crate::arith::power::binary_power;
use crate::arith::{WordModulus, Zn, limbs};
use crate::backend::tuning;
use crate::ring::{ChainRing, Element};
use crate::runtime::{self, List, ToList, list};

/// What the steps ask of a ring. A polynomial is the words of its coefficients, and its last coefficient is not 0.
trait Rows {
    type Scalar: Clone;

    fn width(&self) -> usize;
    fn scalar(&self, words: &[u64]) -> Self::Scalar;
    fn words(&self, c: Self::Scalar) -> List<u64>;
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn sub(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    /// a ← s·a + (u·x + v)·b, for an a that is longer than b.
    fn combine(&self, a: &mut List<u64>, suv: &[Self::Scalar; 3], b: &[u64]);
}

impl Rows for (&Zn, &WordModulus) {
    type Scalar = u64;

    fn width(&self) -> usize {
        1
    }

    fn scalar(&self, words: &[u64]) -> u64 {
        words.first().copied().unwrap_or(0)
    }

    fn words(&self, c: u64) -> List<u64> {
        list![c]
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.1.mul(*a, *b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.1.sub(*a, *b)
    }

    fn combine(&self, a: &mut List<u64>, suv: &[u64; 3], b: &[u64]) {
        self.0.combine_rows(a, suv, b);
        a.truncate(limbs::trim(a).len());
    }
}

impl Rows for PolyRing {
    type Scalar = Element;

    fn width(&self) -> usize {
        self.elements().width()
    }

    fn scalar(&self, words: &[u64]) -> Element {
        Element::new(words.to_list(), self.layout())
    }

    fn words(&self, c: Element) -> List<u64> {
        DensePoly::from(c).into_words()
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.elements().mul(a, b)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.elements().sub(a, b)
    }

    fn combine(&self, a: &mut List<u64>, [s, u, v]: &[Element; 3], b: &[u64]) {
        let (mut row, width) = (std::mem::take(a), Rows::width(self));
        let mut suv = List::zeros(3 * width);
        for (to, c) in suv.chunks_exact_mut(width).zip([s, u, v]) {
            to[..c.words().len()].copy_from_slice(c.words());
        }
        if let Some(zn) = self.zn() {
            zn.combine_rows(&mut row, &suv, b);
        } else {
            row = self.convolve(&row, &suv[..width], 0..row.len() / width);
            if !b.is_empty() {
                suv[width..].rotate_left(width);
                self.ground().add_row(
                    &mut row,
                    &self.convolve(b, &suv[width..], 0..b.len() / width + 1),
                    false,
                );
            }
        }
        *a = self.poly(row).into_words();
    }
}

/// Where the steps on (f, g) end.
struct Ending<T> {
    /// The last remainder that is not 0, and the t with t·g ≡ that mod f, if it was asked for.
    last: T,
    cofactor: T,
    /// Res(f, g) times `scale`, which is a product of powers of the leading coefficients of all divisors.
    resultant: T,
    scale: T,
}

/// For deg f ≥ deg g and g ≠ 0.
fn steps<R: Rows>(ring: &R, f: &[u64], g: &[u64], wants_cofactor: bool) -> Ending<List<u64>> {
    let width = ring.width();
    let coefficient = |a: &[u64], i: usize| ring.scalar(&a[i * width..][..width]);
    let (zero, one) = (ring.scalar(&[]), ring.scalar(&[1]));
    let times = |a: &mut R::Scalar, b: &R::Scalar, exponent: usize| match exponent {
        0 => {}
        1 => *a = ring.mul(a, b),
        _ => {
            *a =
                ring.mul(a, &binary_power(b, &[exponent as u64], |a, b| ring.mul(a, b)).expect("it is not 0"))
        }
    };
    let [mut a, mut b] = [[f.to_list(), List::new()], [g.to_list(), ring.words(one.clone())]];
    // `leads` is the product of the l^e so far. It joins `scale` once for each degree that the divisor loses.
    let (mut resultant, mut leads, mut scale, mut is_negated) = (one.clone(), one.clone(), one, false);
    while b[0].len() > width {
        let (m, n) = (a[0].len() / width - 1, b[0].len() / width - 1);
        let lead = coefficient(&b[0], n);
        let square = ring.mul(&lead, &lead);
        runtime::tick(64 + 8 * m * width * width);
        // Each turn cancels the coefficients of x^top and x^(top−1). If a is no longer than b, the first is 0.
        while a[0].len() >= b[0].len() {
            let top = (a[0].len() / width - 1).max(n + 1);
            a[0].resize((top + 1) * width, 0);
            let minus_first = ring.sub(&zero, &coefficient(&a[0], top));
            let second = ring.mul(&lead, &coefficient(&a[0], top - 1));
            let low =
                ring.sub(&ring.sub(&zero, &second), &ring.mul(&minus_first, &coefficient(&b[0], n - 1)));
            let suv = [square.clone(), ring.mul(&lead, &minus_first), low];
            for (a, b) in a.iter_mut().zip(&b).take(1 + usize::from(wants_cofactor)) {
                let shifted = (top > n + 1).then(|| List::concat(&[&List::zeros((top - n - 1) * width), b]));
                let b = shifted.as_ref().unwrap_or(b);
                a.resize(a.len().max(b.len() + width), 0);
                ring.combine(a, &suv, b);
            }
            times(&mut leads, &square, 1);
        }
        let rest = (a[0].len() / width).saturating_sub(1);
        times(&mut resultant, &square, (m - rest) / 2);
        times(&mut resultant, &lead, (m - rest) % 2);
        times(&mut scale, &leads, n - rest);
        is_negated ^= m * n % 2 == 1;
        std::mem::swap(&mut a, &mut b);
    }
    times(&mut resultant, &ring.scalar(&b[0]), a[0].len() / width - 1);
    let [last, cofactor] = if b[0].is_empty() { a } else { b };
    let resultant = if is_negated { ring.sub(&zero, &resultant) } else { resultant };
    Ending { last, cofactor, resultant: ring.words(resultant), scale: ring.words(scale) }
}

impl ChainRing {
    /// `None` if another way is faster, or if a leading coefficient was no unit.
    fn fraction_free(&self, f: &DensePoly, g: &DensePoly, wants_cofactor: bool) -> Option<Ending<DensePoly>> {
        let (by_bits, (most_rank, most_length)) = (tuning().fraction_free, tuning().fraction_free_extension);
        let longest = if self.zn().is_some() { by_bits.at(self.ground().bits()) } else { most_length };
        // Past the field, a leading coefficient is no unit about once in q times.
        let is_promising = || self.is_true_field() || self.residue_size().bits() > 3 + f.len().ilog2() as u64;
        let suits =
            (2..=longest).contains(&f.len()) && (1..=f.len()).contains(&g.len()) && f.len() <= g.len() + 8;
        (suits && self.rank() <= most_rank && self.packed().is_none() && is_promising()).then_some(())?;
        let Ending { last, cofactor, resultant, scale } =
            match self.zn().and_then(|zn| Some((zn, zn.word()?))) {
                Some(word) => steps(&word, f.words(), g.words(), wants_cofactor),
                None => steps::<PolyRing>(self, f.words(), g.words(), wants_cofactor),
            };
        let [last, cofactor, resultant, scale] =
            [last, cofactor, resultant, scale].map(|words| self.poly(words));
        self.is_unit(&scale.coefficient(0)).then_some(Ending { last, cofactor, resultant, scale })
    }

    /// Res(f, g) at their own degrees, for deg f ≥ deg g. Each of these three may decline, and the caller then goes the general way.
    pub fn short_resultant(&self, f: &DensePoly, g: &DensePoly) -> Option<Element> {
        let Ending { resultant, scale, .. } = self.fraction_free(f, g, false)?;
        Some(self.elements().mul(&resultant.coefficient(0), &self.invert(&scale.coefficient(0))?))
    }

    /// The monic generator of (f, g).
    pub fn short_gcd(&self, f: &DensePoly, g: &DensePoly) -> Option<DensePoly> {
        let (f, g) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        let last = Some(self.fraction_free(f, g, false)?.last).filter(|last| self.is_unit(&last.lead()))?;
        Some(if last.degree() == 0 { self.one() } else { self.monic(&last) })
    }

    /// 1/g modulo a monic f of a greater degree.
    pub fn short_inverse(&self, g: &DensePoly, f: &DensePoly) -> Option<DensePoly> {
        let Ending { last, cofactor, .. } = self.fraction_free(f, g, true)?;
        let unit = Some(last.lead()).filter(|c| last.degree() == 0 && self.is_unit(c))?;
        Some(PolyRing::mul(self, &cofactor, &*self.invert(&unit)?))
    }
}

#[cfg(test)]
mod tests {
    use crate::poly::DensePoly;
    use crate::ring::tests::of_each_kind;
    use crate::ring::{ChainRing, Element};
    use crate::runtime::fixed_random;

    /// Sylvester's determinant by its definition, expanded along the rows with the minors remembered.
    fn determinant(ring: &ChainRing, f: &DensePoly, g: &DensePoly) -> Element {
        let (r, m, n) = (ring.elements(), f.degree(), g.degree());
        let rows: Vec<_> =
            (0..n).rev().map(|i| f.shifted_up(i)).chain((0..m).rev().map(|i| g.shifted_up(i))).collect();
        let mut minors = vec![r.one()];
        for columns in 1usize..1 << (m + n) {
            let row = &rows[m + n - columns.count_ones() as usize];
            let terms = (0..m + n).filter(|j| columns >> j & 1 == 1);
            let term = |j: usize| r.mul(&row.coefficient(j), &minors[columns ^ 1 << j]);
            minors.push(terms.fold(r.zero(), |rest, j| r.sub(&term(j), &rest)));
        }
        minors.pop().unwrap()
    }

    /// Over small fields and on polynomials in x², the degrees fall by more than one.
    #[test]
    fn it_agrees_with_the_definitions() {
        let (mut random, mut answered) = (fixed_random(), 0);
        let primes =
            [(3, 1), (5, 1), (257, 3), (65521, 1), (65521, 3), (65521, 4), (65521, 20), ((1 << 31) - 1, 1)];
        for ring in primes.into_iter().flat_map(|(p, k)| of_each_kind(p, k)) {
            for case in 0..60 {
                let (m, n, step) = (1 + case % 5, case / 5 % 5, 1 + case / 50);
                let mut monic = |n| ring.add(&ring.monomial(n), &ring.random(n, &mut random));
                let (mut f, mut g) =
                    (monic(m.max(n) / step).inflated(step), monic(m.min(n) / step).inflated(step));
                g = ring.mul(&g, &monic(1).coefficient(0));
                if case % 7 == 0 && m + n < 7 {
                    let common = monic(1);
                    (f, g) = (ring.mul(&f, &common), ring.mul(&g, &common));
                }
                let Some(resultant) = ring.short_resultant(&f, &g) else { continue };
                assert_eq!(resultant, determinant(&ring, &f, &g));
                if let Some(gcd) = ring.short_gcd(&g, &f) {
                    let [u, v] = [&f, &g].map(|h| ring.exact_quotient(h, &gcd).unwrap());
                    assert!(ring.is_unit(&determinant(&ring, &u, &v)));
                }
                if g.len() < f.len() {
                    let product = ring
                        .short_inverse(&g, &f)
                        .map(|t| (t.len() < f.len(), ring.remainder(&ring.mul(&t, &g), &f)));
                    assert_eq!(product, ring.is_unit(&resultant).then(|| (true, ring.one())));
                }
                answered += 1;
            }
        }
        assert!(answered > 600, "{answered}");
    }
}
