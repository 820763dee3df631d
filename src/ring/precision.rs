//! The π-adic structure of a chain ring: change of precision, valuation, and powers of π.
//!
//! Each operation takes an element, or acts on all coefficients of a polynomial. An element of R/π^j
//! stands for its least representative: an integer below p^j, a polynomial of degree below that of ψ^j, or the
//! canonical form of a ramified ring. In the last, a + π^j·b need not be the least representative of its class.

use super::chain::Construction;
use super::{ChainRing, Element, OverRing, doubling_precisions};
use crate::arith::{Natural, limbs};
use crate::poly::DensePoly;
use crate::runtime;
use crate::runtime::{List, ToList, list};

impl ChainRing {
    /// f, given over `from`, at this ring's precision: reduced, or lifted with new digits 0.
    #[track_caller]
    pub fn change_precision<T: OverRing>(&self, f: &T, from: &ChainRing) -> T {
        let f = f.as_poly();
        from.debug_check([f]);
        T::from_poly(match self.construction() {
            _ if self.precision() == from.precision() => f.clone(),
            Construction::Unramified { base, .. } => {
                let [source, target] = [from, self].map(|ring| base.with_precision(ring.precision()));
                target.change_precision(&f.regrouped(source.layout()), &source).regrouped(self.layout())
            }
            Construction::Ramified(ramified) => {
                let source = ramified.level(from.precision());
                self.polynomial_from(&f.regrouped(source.layout()), &source, from.width() / source.width())
            }
            _ if self.precision() > from.precision() => f.widened(self.layout()),
            Construction::Integers => {
                let mut words = List::zeros(f.len() * self.width());
                self.ground().reduce_each(&mut words, f.words(), from.width());
                DensePoly::new(words, self.layout())
            }
            Construction::Truncated { field, .. } => {
                self.map_coefficients(f, |c| self.at_generator(&c.regrouped(field.layout())))
            }
        })
    }

    /// The greatest v ≤ k such that π^v divides f.
    #[track_caller]
    pub fn valuation(&self, f: &DensePoly) -> usize {
        self.debug_check([f]);
        runtime::tick(f.words().len());
        let k = self.precision();
        let least = |valuation: &dyn Fn(&[u64], usize) -> usize| {
            let mut least = k;
            for c in f.words().chunks_exact(self.width()).rev().filter(|c| !limbs::is_zero(c)) {
                least = valuation(c, least).min(least);
                if least == 0 {
                    break;
                }
            }
            least
        };
        let p = self.prime();
        match self.construction() {
            _ if k == 1 => usize::from(f.is_zero()),
            Construction::Unramified { base, .. } => {
                let base = base.with_precision(k);
                base.valuation(&f.regrouped(base.layout()))
            }
            Construction::Ramified(_) if f.is_zero() => k,
            Construction::Ramified(ramified) => ramified.valuation(self, f),
            Construction::Integers if p.is_power_of_two() => {
                least(&|c, cap| limbs::trailing_zeros(c).unwrap_or(cap))
            }
            Construction::Integers if self.width() == 1 => {
                let p = p.words()[0];
                least(&|c, _| {
                    std::iter::successors(Some(c[0]), |c| Some(c / p)).take_while(|c| c % p == 0).count()
                })
            }
            Construction::Integers => least(&|c, cap| Natural::from_words(c).remove_factor(p, cap).0),
            Construction::Truncated { field, uniformizer } => least(&|c, cap| {
                field.remove_factor(&DensePoly::new(c.to_list(), field.layout()), uniformizer, cap).0
            }),
        }
    }

    /// ⌊f/π^v⌋, which is exact when π^v divides f. The top v digits of the result are 0.
    #[track_caller]
    pub fn div_pi<T: OverRing>(&self, f: &T, v: usize) -> T {
        let f = f.as_poly();
        self.debug_check([f]);
        T::from_poly(match self.construction() {
            _ if v == 0 || f.is_zero() => f.clone(),
            _ if v >= self.precision() => self.zero(),
            Construction::Unramified { base, .. } => {
                let base = base.with_precision(self.precision());
                base.div_pi(&f.regrouped(base.layout()), v).regrouped(self.layout())
            }
            Construction::Ramified(ramified) => ramified.div_pi(self, f, self, v),
            Construction::Integers => DensePoly::new(
                self.with_precision(v).ground().divide_each(f.words(), self.width()),
                self.layout(),
            ),
            Construction::Truncated { field, .. } => {
                let power = self.uniformizer_power(v).regrouped(field.layout());
                self.map_coefficients(f, |c| {
                    self.with_coordinates(&field.quotient(&c.regrouped(field.layout()), &power))
                })
            }
        })
    }

    /// ⌊f/π^v⌋ in this ring, for f over `from`.
    #[track_caller]
    pub fn div_pi_from<T: OverRing>(&self, f: &T, from: &ChainRing, v: usize) -> T {
        match self.construction() {
            _ if v == 0 => self.change_precision(f, from),
            Construction::Ramified(ramified) => T::from_poly(ramified.div_pi(self, f.as_poly(), from, v)),
            _ => self.change_precision(&from.div_pi(f, v), from),
        }
    }

    /// π^v·f.
    #[track_caller]
    pub fn mul_pi<T: OverRing>(&self, f: &T, v: usize) -> T {
        let f = f.as_poly();
        self.debug_check([f]);
        T::from_poly(match self.construction() {
            _ if v == 0 || f.is_zero() => f.clone(),
            Construction::Unramified { base, .. } => {
                let base = base.with_precision(self.precision());
                base.mul_pi(&f.regrouped(base.layout()), v).regrouped(self.layout())
            }
            _ => self.mul(f, &self.uniformizer_power(v)),
        })
    }

    /// π^v·f in this ring, for f over `from`.
    #[track_caller]
    pub fn mul_pi_from<T: OverRing>(&self, f: &T, from: &ChainRing, v: usize) -> T {
        self.mul_pi(&self.change_precision(f, from), v)
    }

    /// f with its digits from π^j on set to 0.
    #[track_caller]
    pub fn low_digits<T: OverRing>(&self, f: &T, j: usize) -> T {
        if j == 0 {
            return T::from_poly(self.zero());
        }
        let lower = self.with_precision(j.min(self.precision()));
        self.change_precision(&lower.change_precision(f, self), &lower)
    }

    /// The lift of f mod π^j whose integer coordinates are nearest to 0.
    pub fn balanced(&self, f: &DensePoly, j: usize) -> DensePoly {
        let (low, lower) = (self.low_digits(f, j), self.with_precision(j));
        let (ground, modulus) = (self.ground(), lower.ground().modulus());
        if ground.modulus() == modulus {
            return low;
        }
        let (half, offset) = (modulus >> 1, ground.modulus() - modulus);
        let words = low.words().chunks_exact(ground.width()).flat_map(|c| {
            let c = Natural::from_words(c);
            (if c > half { c + &offset } else { c }).to_words(ground.width())
        });
        runtime::tick(8 * low.words().len());
        self.poly(words.collect())
    }

    /// Codes for the first digits of an element. Two elements agree mod π^j exactly when their first j codes do.
    pub fn digits(&self, a: &Element, count: usize) -> List<Natural> {
        if matches!(self.construction(), Construction::Integers) || count < 2 {
            let low = self.with_precision(count.max(1)).change_precision(a, self);
            let number = Natural::from_words(low.words());
            return if count == 1 { list![number] } else { number.digits(self.prime(), count) };
        }
        let (half, upper) = (count / 2, self.with_precision(count - count / 2));
        let lower = self.with_precision(half);
        let mut digits = lower.digits(&lower.change_precision(a, self), half);
        digits.extend(upper.digits(&upper.div_pi_from(a, self, half), count - half));
        digits
    }

    /// π^v.
    pub fn uniformizer_power(&self, v: usize) -> Element {
        match self.construction() {
            _ if v == 0 => self.elements().one(),
            _ if v >= self.precision() => self.elements().zero(),
            Construction::Integers => {
                Element::new(self.with_precision(v).ground().modulus().to_words(self.width()), self.layout())
            }
            Construction::Unramified { base, .. } => {
                base.with_precision(self.precision()).uniformizer_power(v).embedded(self.layout())
            }
            Construction::Truncated { uniformizer, .. } => match self.with_precision(v).relation() {
                Some(power) if v > 1 => self.with_coordinates(power.poly()),
                _ => self.with_coordinates(uniformizer),
            },
            Construction::Ramified(ramified) => self.elements().pow(&ramified.uniformizer(self), &v.into()),
        }
    }

    /// 1/a, if a is a unit: in the residue field, and then by Newton's iteration u ← u + u·(1 − u·a).
    pub(super) fn lift_inverse(&self, a: &Element) -> Option<Element> {
        let field = self.residue_field();
        let mut inverse = field.invert_by_euclid(&field.change_precision(a, self))?;
        let mut coarse = ChainRing::clone(&field);
        for j in doubling_precisions(self.precision()).into_iter().skip(1) {
            let fine = self.with_precision(j);
            let (r, u) = (fine.elements(), fine.change_precision(&inverse, &coarse));
            let error = r.sub(&r.one(), &r.mul(&u, &fine.change_precision(a, self)));
            (inverse, coarse) = (r.add(&u, &r.mul(&u, &error)), fine);
        }
        Some(inverse)
    }
}
