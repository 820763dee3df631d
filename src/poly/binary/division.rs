//! Division of packed polynomials over a field, and residues modulo a fixed one.

use once_cell::race::OnceBox;

use super::bits::{add_shifted_down, xor};
use super::fused::FusedModulus;
use super::product::{add_product, toom_words};
use super::{Bits, PackedRing};
use crate::arith::limbs;
use crate::arith::power::binary_power;
use crate::backend::{Backend, tuning};
use crate::poly::Polynomials;
use crate::poly::compose::QuotientRing;
use crate::poly::gcd::Euclidean;
use crate::runtime;
use crate::runtime::{List, list};
use crate::simd::carryless;

impl PackedRing<'_> {
    /// 1/lead f, for f ≠ 0.
    fn lead_inverse(&self, f: &Bits) -> Bits {
        let lead = self.slice(f, self.degree(f)..usize::MAX);
        let Some(slots) = self.slots.filter(|_| lead.len() > 1) else { return lead };
        let [_, inverse] = PackedRing::BINARY.gcd_and_cofactor(lead, slots.relation.clone());
        inverse
    }

    /// 0 stays 0.
    pub fn monic(&self, f: Bits) -> Bits {
        if self.slots.is_none() || f.len() == 0 { f } else { self.mul(&f, &self.lead_inverse(&f)) }
    }

    /// ⌊x^(deg f + len − 1)/f⌋, which has `len` coefficients. In characteristic 2, Newton's step is μ ← μ²·f.
    pub(super) fn reciprocal(&self, f: &Bits, len: usize) -> Bits {
        if len == 1 {
            return self.lead_inverse(f);
        }
        let top = self.slice(f, self.len(f).saturating_sub(len)..usize::MAX);
        if self.slots.is_none() && len <= 64 {
            return Bits::new(list![word_reciprocal(top.words()[0], len)]);
        }
        let half = self.reciprocal(&top, len.div_ceil(2));
        let product = self.mul(&half, &half).mul(&top);
        match self.len(&product).checked_sub(len) {
            Some(excess) => self.reduced_slice(&product, excess..usize::MAX),
            None => self.add_shifted(self.zero(), &self.reduced(product.clone()), len - self.len(&product)),
        }
    }

    pub fn div_rem(&self, a: &Bits, b: &Bits) -> (Bits, Bits) {
        let (n, mut quotient) = (self.degree(b), self.zero());
        let Some(excess) = self.len(a).checked_sub(n).filter(|&excess| excess > 0) else {
            return (quotient, a.clone());
        };
        let reach = excess.min(n.max(tuning().binary_pass_bits / self.stride).max(1));
        let collect =
            |part: &Bits, place| quotient = self.add_shifted(std::mem::take(&mut quotient), part, place);
        let remainder = PackedModulus::with_reach(*self, b.clone(), reach).divide(a.clone(), collect);
        (quotient, remainder)
    }
}

/// [`PackedRing::reciprocal`] over F_2 within one word, for an f of at most `len` coefficients.
fn word_reciprocal(f: u64, len: usize) -> u64 {
    let mut inverse = 0;
    carryless::series_inverse(Backend::current(), &mut inverse, (f << f.leading_zeros()).reverse_bits());
    inverse.reverse_bits() >> (64 - len)
}

/// An f of degree n, made ready to divide by.
pub struct PackedModulus<'a> {
    ring: PackedRing<'a>,
    poly: Bits,
    degree: usize,
    /// The most coefficients of a quotient that one pass finds.
    reach: usize,
    method: Method,
    fused: OnceBox<FusedModulus>,
}

enum Method {
    /// With μ = ⌊x^(n+reach−1)/f⌋, the quotient of a is ⌊⌊a/x^n⌋·μ/x^(reach−1)⌋.
    Barrett(Bits),
    /// Over F_2, the few exponents i < n in f. With t = Σ x^(i−n), 1/(1 + t) = (1 + t)(1 + t²)(1 + t⁴)…, and each
    /// of those powers of t has as few terms. So a quotient takes shifts and sums alone.
    Sparse(List<usize>),
}

impl<'a> PackedModulus<'a> {
    /// For n ≥ 1.
    pub fn new(ring: PackedRing<'a>, poly: Bits) -> Self {
        let reach = ring.degree(&poly);
        Self::with_reach(ring, poly, reach)
    }

    fn with_reach(ring: PackedRing<'a>, poly: Bits, reach: usize) -> Self {
        let (degree, (most_terms, least_degree)) = (ring.degree(&poly), tuning().binary_sparse_modulus);
        let method =
            if ring.slots.is_none() && reach >= least_degree && poly.support().nth(most_terms).is_none() {
                Method::Sparse(poly.support().take_while(|&i| i < degree).collect())
            } else {
                Method::Barrett(ring.reciprocal(&poly, reach))
            };
        Self { ring, poly, degree, reach, method, fused: OnceBox::new() }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn is_sparse(&self) -> bool {
        matches!(self.method, Method::Sparse(_))
    }

    /// The remainder of a, whose slots need not be reduced. Each part of the quotient is reported, with its place.
    fn divide(&self, mut a: Bits, mut report: impl FnMut(&Bits, usize)) -> Bits {
        let (ring, n) = (&self.ring, self.degree);
        while ring.len(&a) > n {
            let place = (ring.len(&a) - n).saturating_sub(self.reach);
            let mut quotient = ring.reduced_slice(&a, n + place..usize::MAX);
            match &self.method {
                Method::Barrett(reciprocal) => {
                    quotient = ring.reduced_slice(&quotient.mul(reciprocal), self.reach - 1..usize::MAX);
                    a = match place {
                        0 => a.add_product(&quotient, &self.poly),
                        _ => ring.add_shifted(a, &quotient.mul(&self.poly), place),
                    };
                }
                Method::Sparse(tail) => {
                    quotient = self.sparse_quotient(quotient, tail);
                    a = tail.iter().fold(a, |a, i| a.add_shifted(&quotient, place + i));
                }
            }
            a = a.truncated((n + place) * ring.stride);
            report(&quotient, place);
        }
        ring.reduced(a)
    }

    /// ⌊top·x^n/f⌋.
    fn sparse_quotient(&self, mut top: Bits, tail: &[usize]) -> Bits {
        let (len, least_gap) = (top.len(), tail.last().map_or(usize::MAX, |i| self.degree - i));
        let mut scale = 1;
        while least_gap.saturating_mul(scale) < len {
            runtime::tick(8 + tail.len() * top.words().len() / 2);
            let mut words = top.clone().into_words(0);
            for i in tail {
                add_shifted_down(&mut words, top.words(), (self.degree - i).saturating_mul(scale));
            }
            (top, scale) = (Bits::new(words), 2 * scale);
        }
        top
    }

    /// The residue of a polynomial of any degree.
    pub fn reduce(&self, a: &Bits) -> Bits {
        match self.ring.len(a) {
            len if len <= self.degree => a.clone(),
            len if len <= 4 * self.degree => self.divide(a.clone(), |_, _| ()),
            _ => self.ring.div_rem(a, &self.poly).1,
        }
    }

    /// The product of two residues.
    pub fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        if self.ring.slots.is_none() && !self.is_sparse() && self.degree <= 64 * toom_words() {
            return self.fused.get_or_init(|| Box::new(FusedModulus::new(&self.poly))).mul(a, b);
        }
        self.divide(a.mul(b), |_, _| ())
    }
}

impl<'a> QuotientRing for PackedModulus<'a> {
    type Ring = PackedRing<'a>;
    type Multiplier = Bits;
    type Table = List<Bits>;

    fn ring(&self) -> &PackedRing<'a> {
        &self.ring
    }

    fn poly(&self) -> &Bits {
        &self.poly
    }

    fn multiplier(&self, b: Bits) -> Bits {
        b
    }

    fn mul_by(&self, a: &Bits, b: &Bits) -> Bits {
        self.mul(a, b)
    }

    fn pow(&self, a: &Bits, exponent: usize) -> Bits {
        binary_power(a, &[exponent as u64], |a, b| self.mul(a, b)).unwrap_or_else(|| self.ring.monomial(0))
    }

    fn row_words(&self, _: usize) -> usize {
        self.poly.words().len()
    }

    fn table(&self, count: usize) -> List<Bits> {
        List::with_capacity(count)
    }

    fn insert(&self, table: &mut List<Bits>, _: usize, power: &Bits) {
        table.push(power.clone());
    }

    /// Each power is read once, and added to all the values.
    fn block_values(&self, powers: &List<Bits>, block: usize, g: &Bits) -> List<Bits> {
        let ring = &self.ring;
        let (count, mut c) = (ring.len(g).div_ceil(block), List::zeros(ring.rank().div_ceil(64)));
        let mut values = List::filled(List::zeros(self.poly.words().len() + c.len()), count);
        for (i, power) in powers.iter().enumerate() {
            runtime::tick(count * power.words().len() / 8);
            for (j, value) in values.iter_mut().enumerate() {
                let place = (j * block + i) * ring.stride;
                c.iter_mut()
                    .zip((place..).step_by(64))
                    .for_each(|(c, at)| *c = limbs::bits_at(g.words(), at));
                c[(ring.rank() - 1) / 64] &= u64::MAX >> (ring.rank().wrapping_neg() % 64);
                match limbs::trim(&c) {
                    [] => {}
                    [1] => xor(value, power.words()),
                    c => add_product(value, c, power.words()),
                }
            }
        }
        values.into_iter().map(|value| ring.reduced(Bits::new(value))).collect()
    }
}
