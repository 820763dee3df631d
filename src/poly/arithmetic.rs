//! The ring R\[x\]: sums, powers, derivatives and values.

use super::DensePoly;
use crate::arith::power::binary_power;
use crate::ring::{CoefficientRing, Element};
use crate::runtime;
use crate::runtime::{List, list};

#[derive(Clone)]
pub struct PolyRing(CoefficientRing);

impl std::ops::Deref for PolyRing {
    type Target = CoefficientRing;

    #[inline]
    fn deref(&self) -> &CoefficientRing {
        &self.0
    }
}

impl PolyRing {
    pub fn over(coefficients: CoefficientRing) -> Self {
        Self(coefficients)
    }

    /// R, for arithmetic whose results are elements.
    #[inline]
    pub fn elements(&self) -> &CoefficientRing {
        &self.0
    }

    pub fn zero(&self) -> DensePoly {
        DensePoly::zero(self.layout())
    }

    pub fn one(&self) -> DensePoly {
        self.monomial(0)
    }

    /// x^degree.
    pub fn monomial(&self, degree: usize) -> DensePoly {
        DensePoly::monomial(degree, self.layout())
    }

    /// x − r.
    pub fn linear(&self, root: &Element) -> DensePoly {
        self.sub(&self.monomial(1), root)
    }

    pub fn add(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.add_rows(a, b, false)
    }

    pub fn sub(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.add_rows(a, b, true)
    }

    pub fn neg(&self, a: &DensePoly) -> DensePoly {
        self.sub(&self.zero(), a)
    }

    pub fn pow(&self, f: &DensePoly, exponent: usize) -> DensePoly {
        binary_power(f, &[exponent as u64], |a, b| self.mul(a, b)).unwrap_or_else(|| self.one())
    }

    /// The polynomial over this ring whose coefficients are the images of those of f, and 0 for 0.
    pub fn map_coefficients(&self, f: &DensePoly, image: impl Fn(Element) -> Element) -> DensePoly {
        let images = f.coefficients().map(|c| if c.is_zero() { self.elements().zero() } else { image(c) });
        DensePoly::from_coefficients(images, self.layout())
    }

    /// The product of many polynomials, as a balanced tree.
    pub fn product_of(&self, factors: &[DensePoly]) -> DensePoly {
        match factors {
            [] => self.one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product_of(left), &self.product_of(right))
            }
        }
    }

    /// f divided by its leading coefficient, which is a unit. 0 stays 0.
    pub fn monic(&self, f: &DensePoly) -> DensePoly {
        if f.is_zero() || f.is_monic() {
            return f.clone();
        }
        self.mul(f, &self.invert(&f.lead()).expect("the leading coefficient is a unit"))
    }

    pub fn derivative(&self, f: &DensePoly) -> DensePoly {
        self.debug_check([f]);
        let (ground, width) = (self.ground(), f.width());
        let mut words = List::zeros(f.degree() * width);
        runtime::tick(words.len());
        match ground.word() {
            Some(word) if width == 1 => {
                let mut exponent = 0;
                for (to, &c) in words.iter_mut().zip(f.words.iter().skip(1)) {
                    exponent = word.add(exponent, 1);
                    *to = if word.n == 2 { c & exponent } else { word.mul(c, exponent) };
                }
            }
            _ => {
                let mut exponent = List::zeros(ground.width());
                for i in f.support().filter(|&i| i > 0) {
                    ground.reduce(&mut exponent, &[i as u64]);
                    ground.add_multiple(&mut words[(i - 1) * width..], f.coefficient_words(i), &exponent);
                }
            }
        }
        self.poly(words)
    }

    /// f(a).
    pub fn evaluate(&self, f: &DensePoly, a: &Element) -> Element {
        self.debug_check([f, a]);
        match self.zn() {
            _ if a.is_zero() || f.len() < 2 => f.coefficient(0),
            Some(zn) => Element::new(zn.evaluate(&f.words, &a.words), f.layout()),
            _ => self.evaluate_by_halves(f, a),
        }
    }

    /// g + x^h·g′ has the value of g + a^h·g′ (Estrin). So all the products are of a row by one element.
    fn evaluate_by_halves(&self, f: &DensePoly, a: &Element) -> Element {
        let (r, mut powers, mut words) = (self.elements(), list![a.clone()], f.words.clone());
        (0..f.degree().ilog2() as usize).for_each(|i| powers.push(r.mul(&powers[i], &powers[i])));
        for (i, power) in powers.iter().enumerate().rev() {
            let (low, high) = words.split_at_mut(f.width() << i);
            if !power.is_zero() {
                self.ground().add_row(
                    low,
                    &r.convolve(high, power.words(), 0..high.len() / f.width()),
                    false,
                );
            }
            words.truncate(f.width() << i);
        }
        Element::of_constant(self.poly(words))
    }
}
