//! Polynomials over Q, and their passage to and from Z/n.

use super::{DensePoly, PolyRing};
use crate::arith::{Integer, Natural, gcd, prime};
use crate::error::Result;
use crate::limits;
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

/// Integers, constant term first and the last not 0, over a common denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExactPoly {
    numerators: List<Integer>,
    /// It is not 0. [`Self::in_lowest_terms`] makes it the least.
    denominator: Natural,
}

impl ExactPoly {
    pub fn new(mut numerators: List<Integer>, denominator: Natural) -> Self {
        while numerators.pop_if(|c| c.is_zero()).is_some() {}
        Self { numerators, denominator }
    }

    pub fn integral(coefficients: List<Integer>) -> Self {
        Self::new(coefficients, Natural::ONE)
    }

    pub fn constant(numerator: Integer, denominator: Natural) -> Self {
        Self::new(list![numerator], denominator)
    }

    pub fn one() -> Self {
        Self::constant(Natural::ONE.into(), Natural::ONE)
    }

    /// With coefficients in [0, n), for f over Z/n.
    pub fn least_lift(f: &DensePoly) -> Self {
        Self::integral(f.words().chunks_exact(f.width()).map(|c| Natural::from_words(c).into()).collect())
    }

    /// With the coefficients nearest to 0, for f over Z/n.
    pub fn balanced_lift(ring: &PolyRing, f: &DensePoly) -> Self {
        let (n, half) = (ring.ground().modulus(), ring.ground().modulus() >> 1);
        let balanced = |c: Natural| if c > half { Integer::new(true, n - &c) } else { c.into() };
        Self::integral(f.words().chunks_exact(f.width()).map(Natural::from_words).map(balanced).collect())
    }

    pub fn numerators(&self) -> &[Integer] {
        &self.numerators
    }

    pub fn denominator(&self) -> &Natural {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    /// It is taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.numerators.len().saturating_sub(1)
    }

    /// The last numerator, of a polynomial that is not 0.
    pub fn lead(&self) -> &Integer {
        &self.numerators[self.degree()]
    }

    /// The bits in the largest numerator.
    pub fn bits(&self) -> u64 {
        runtime::tick(self.numerators.len());
        self.numerators.iter().map(|c| c.magnitude().bits()).max().unwrap_or(0)
    }

    /// Refuses a polynomial of this degree with integers of so many bits, if it is past the limits.
    pub fn check_size(degree: u128, bits: u128) -> Result<()> {
        limits::check_bits("a coefficient", bits)?;
        limits::check_poly(degree, bits.div_ceil(64).max(1) as usize)
    }

    /// The numerators in Z/n.
    pub fn reduced(&self, ring: &PolyRing) -> DensePoly {
        let (ground, width) = (ring.ground(), ring.width());
        let (mut words, mut magnitude) = (List::zeros(self.numerators.len() * width), List::new());
        for (out, c) in words.chunks_exact_mut(width).zip(&self.numerators).filter(|(_, c)| !c.is_zero()) {
            runtime::tick(8 + c.magnitude().words().len());
            if c.is_negative() {
                magnitude.resize(width, 0);
                ground.reduce(&mut magnitude, c.magnitude().words());
                ground.add_row(out, &magnitude, true);
            } else {
                ground.reduce(out, c.magnitude().words());
            }
        }
        DensePoly::new(words, ring.layout())
    }

    /// The gcd of n and the numerators.
    pub fn common_factor(&self, n: &Natural) -> Natural {
        let with = |common: Natural, c: &Integer| {
            if common.is_one() { common } else { gcd(&(c.magnitude() % &common), &common) }
        };
        self.numerators.iter().rev().fold(n.clone(), with)
    }

    /// The numerators, divided exactly by n.
    pub fn numerators_over(&self, n: &Natural) -> Self {
        Self::integral(self.numerators.iter().map(|c| c.map(|c| c / n)).collect())
    }

    pub fn in_lowest_terms(self) -> Self {
        match self.common_factor(&self.denominator) {
            common if common.is_one() => self,
            common => Self { denominator: &self.denominator / &common, ..self.numerators_over(&common) },
        }
    }

    /// self·numerator/denominator.
    pub fn scaled(&self, numerator: &Integer, denominator: &Natural) -> Self {
        Self::new(self.numerators.iter().map(|c| c * numerator).collect(), &self.denominator * denominator)
    }

    /// self + x^shift·other. Unless the denominator grows, it takes time for the terms of `other` only.
    pub fn plus_shifted(mut self, mut other: Self, shift: usize) -> Result<Self> {
        if other.is_zero() {
            return Ok(self);
        }
        runtime::tick(shift.saturating_sub(self.numerators.len()));
        if self.denominator != other.denominator {
            let common = gcd(&(&self.denominator % &other.denominator), &other.denominator);
            let [mine, theirs] = [&other.denominator, &self.denominator].map(|n| n / &common);
            other = other.scaled(&theirs.clone().into(), &theirs);
            if !mine.is_one() {
                Self::check_size(
                    self.degree() as u128,
                    (self.bits().max(self.denominator.bits()) + mine.bits()).into(),
                )?;
                self = self.scaled(&mine.clone().into(), &mine);
            }
        }
        self.numerators.resize(self.numerators.len().max(shift + other.numerators.len()), Integer::default());
        for (sum, term) in self.numerators[shift..].iter_mut().zip(other.numerators) {
            runtime::tick(8);
            *sum = std::mem::take(sum) + term;
        }
        Ok(Self::new(self.numerators, self.denominator))
    }

    /// The product, taken modulo a power of 2 that is more than twice any of its coefficients.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let (short, long) = if self.degree() < other.degree() { (self, other) } else { (other, self) };
        let bits = self.bits() + other.bits() + (short.degree() + 1).next_power_of_two().ilog2() as u64;
        Self::check_size((self.degree() + other.degree()) as u128, bits.into())?;
        limits::check_bits("a denominator", (self.denominator.bits() + other.denominator.bits()).into())?;
        if short.degree() == 0 {
            return Ok(
                long.scaled(short.numerators.first().unwrap_or(&Integer::default()), &short.denominator)
            );
        }
        let ring = PolyRing::integers_mod(Natural::power_of_two(bits + 1));
        let product = Self::balanced_lift(&ring, &ring.mul(&self.reduced(&ring), &other.reduced(&ring)));
        Ok(Self { denominator: &self.denominator * &other.denominator, ..product })
    }

    /// A power whose size is past the limits is refused before any work.
    pub fn pow(&self, exponent: usize) -> Result<Self> {
        // No coefficient exceeds the same power of the sum of the magnitudes.
        let sum: Natural = self.numerators.iter().map(Integer::magnitude).sum();
        let bits = |n: &Natural| if n.bits() > 1 { (n.log2() * exponent as f64) as u128 + 1 } else { 1 };
        Self::check_size(self.degree() as u128 * exponent as u128, bits(&sum))?;
        limits::check_bits("a denominator", bits(&self.denominator))?;
        let denominator = self.denominator.pow(exponent);
        if let [c] = &self.numerators[..] {
            return Ok(Self::constant(
                Integer::new(c.is_negative() && exponent % 2 == 1, sum.pow(exponent)),
                denominator,
            ));
        }
        let ring = PolyRing::integers_mod(Natural::power_of_two(bits(&sum) as u64 + 2));
        Ok(Self { denominator, ..Self::balanced_lift(&ring, &ring.pow(&self.reduced(&ring), exponent)) })
    }

    /// Σ coefficients\[i\]·self^i, by pairs.
    pub fn substituted_in(mut self, mut coefficients: List<Self>) -> Result<Self> {
        // The greatest power on the way has this leading coefficient, so the refusal need not wait for it.
        let exponent = coefficients.len().next_power_of_two() as u128 / 2;
        let bits = self
            .numerators
            .last()
            .map_or(0, |lead| lead.magnitude().bits() - 1)
            .max(self.denominator.bits() - 1);
        limits::check_bits("a coefficient", exponent * bits as u128)?;
        while coefficients.len() > 1 {
            let join = |pair: &[Self]| match pair {
                [low, high] => high.mul(&self)?.plus_shifted(low.clone(), 0),
                _ => Ok(pair[0].clone()),
            };
            coefficients = coefficients.chunks(2).map(join).collect::<Result<_>>()?;
            if coefficients.len() > 1 {
                self = self.mul(&self)?;
            }
        }
        Ok(coefficients.pop().unwrap_or_else(|| Self::integral(List::new())))
    }

    /// f/g for g ≠ 0, if it is a polynomial. For integral f and g, so is lead(g)·f/g. That is found modulo growing
    /// powers of a prime, until the product is right or a remainder shows.
    pub fn exact_quotient(&self, g: &Self) -> Result<Option<Self>> {
        let lead = g.lead();
        let numerator = |f: &Self| Self::integral(f.numerators.clone());
        let (scaled, divisor) = (numerator(self).scaled(lead, &Natural::ONE), numerator(g));
        let is_usable = |p: &Natural| prime::is_prime(p) && !(lead.magnitude() % p).is_zero();
        let (prime, mut k) =
            ((2u64..).map(Natural::from).find(is_usable).expect("the primes do not end"), 16);
        loop {
            Self::check_size(self.degree().max(g.degree()) as u128, k as u128 * prime.bits() as u128)?;
            let ring = ChainRing::integers(prime.clone(), k);
            let (quotient, remainder) = ring.div_rem(&scaled.reduced(&ring), &divisor.reduced(&ring));
            let quotient = Self::balanced_lift(&ring, &quotient);
            if !remainder.is_zero() {
                return Ok(None);
            }
            if quotient.mul(&divisor)? == scaled {
                return Ok(Some(
                    quotient.scaled(
                        &lead.map(|_| g.denominator.clone()),
                        &(lead.magnitude() * &self.denominator),
                    ),
                ));
            }
            k *= 2;
        }
    }
}
