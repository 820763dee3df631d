//! Exact arithmetic in the global field that input is written over: Q or F_p, with up to two generators.
//!
//! Each generator is a root of a monic relation over the field before it. In characteristic p the last one is a
//! free variable t instead.

use std::sync::Arc;

use crate::arith::{Integer, Natural, inverse_mod};
use crate::error::{Result, fail};
use crate::limits;
use crate::poly::{ExactPoly, PolyRing};
use crate::runtime::{self, List};

#[derive(Clone, Default, PartialEq)]
pub struct GlobalField {
    /// `None` for 0.
    pub characteristic: Option<Natural>,
    pub base: Option<Arc<GlobalField>>,
    /// Monic, over the base.
    pub relation: Option<GlobalPoly>,
}

/// A polynomial whose coefficients are runs of `stride` rational coordinates, on the powers of the generators.
/// The stride is the rank of the field, or over F_q(t) any multiple of the rank of F_q that leaves room.
#[derive(Clone, Debug, PartialEq)]
pub struct GlobalPoly {
    pub flat: ExactPoly,
    pub stride: usize,
}

/// A polynomial over a global field. Only over F_q(t) does it need a divisor, which is a monic polynomial in t.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: GlobalPoly,
    pub divisor: Option<GlobalPoly>,
}

impl From<GlobalPoly> for Fraction {
    fn from(numerator: GlobalPoly) -> Self {
        Self { numerator, divisor: None }
    }
}

impl Fraction {
    /// Whether it is one number of the prime field.
    pub fn is_scalar(&self) -> bool {
        self.numerator.is_scalar() && self.divisor.is_none()
    }
}

impl GlobalPoly {
    pub fn is_zero(&self) -> bool {
        self.flat.is_zero()
    }

    /// It is taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.flat.degree() / self.stride
    }

    /// Whether it is one number of the prime field.
    pub fn is_scalar(&self) -> bool {
        self.flat.degree() == 0
    }

    fn with_numerators(&self, numerators: List<Integer>, stride: usize) -> Self {
        Self { flat: ExactPoly::new(numerators, self.flat.denominator().clone()), stride }
    }

    fn runs(&self) -> std::slice::Chunks<'_, Integer> {
        self.flat.numerators().chunks(self.stride)
    }

    pub fn coefficient(&self, i: usize) -> Self {
        self.with_numerators(self.runs().nth(i).unwrap_or(&[]).iter().cloned().collect(), self.stride)
    }

    pub fn lead(&self) -> Self {
        self.coefficient(self.degree())
    }

    /// The polynomial whose i-th coefficient has the coordinates that `run` gives for i, padded to this stride.
    fn rearranged<'a>(&self, len: usize, stride: usize, run: impl Fn(usize) -> &'a [Integer]) -> Self {
        let mut numerators = List::with_capacity(len * stride);
        for i in 0..len {
            runtime::tick(8 * stride);
            numerators.extend(run(i).iter().take(stride).cloned());
            numerators.resize((i + 1) * stride, Integer::default());
        }
        self.with_numerators(numerators, stride)
    }

    /// The coordinates of each coefficient from `start` on, cut or padded to this stride.
    pub fn window(&self, start: usize, stride: usize) -> Self {
        self.rearranged(self.degree() + 1, stride, |i| {
            self.runs().nth(i).and_then(|run| run.get(start..)).unwrap_or(&[])
        })
    }

    /// The same polynomial, if the stride leaves it room.
    pub fn with_stride(self, stride: usize) -> Self {
        if stride == self.stride || self.degree() == 0 && self.flat.degree() < stride {
            return Self { stride, ..self };
        }
        self.window(0, stride)
    }

    /// The same coordinates, as coefficients of another length.
    pub fn regrouped(self, stride: usize) -> Self {
        Self { stride, ..self }
    }

    /// The polynomial with the coefficients of x^first, x^(first + step), ….
    pub fn every(&self, first: usize, step: usize) -> Self {
        let len = (self.degree() + 1).saturating_sub(first).div_ceil(step);
        self.rearranged(len, self.stride, |i| self.runs().nth(first + i * step).unwrap_or(&[]))
    }

    /// The most coordinates that a coefficient uses, rounded up to a positive multiple of `step`.
    pub fn used(&self, step: usize) -> usize {
        let used = |run: &[Integer]| run.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        runtime::tick(self.flat.degree());
        (self.runs().map(used).max().unwrap_or(0) / step + 1) * step
    }

    /// self·numerator/denominator.
    pub fn scaled(&self, numerator: &Integer, denominator: &Natural) -> Self {
        Self { flat: self.flat.scaled(numerator, denominator), stride: self.stride }
    }

    pub fn negated(&self) -> Self {
        self.scaled(&Integer::new(true, Natural::ONE), &Natural::ONE)
    }

    /// self + x^shift·other. In characteristic p it is not yet [`GlobalField::normalized`].
    pub fn plus_shifted(mut self, other: Self, shift: usize) -> Result<Self> {
        if other.stride > self.stride {
            // Terms that come by ascending degree in t move the sum only a few times.
            let stride = if self.degree() == 0 { other.stride } else { other.stride.max(2 * self.stride) };
            self = self.with_stride(stride);
        }
        let stride = self.stride;
        limits::check_poly(self.degree().max(shift + other.degree()) as u128, stride)?;
        Ok(Self { flat: self.flat.plus_shifted(other.with_stride(stride).flat, shift * stride)?, stride })
    }
}

impl GlobalField {
    /// With a root of this monic polynomial, or else with a free variable.
    pub fn extended(&self, relation: Option<GlobalPoly>) -> Self {
        Self { characteristic: self.characteristic.clone(), base: Some(Arc::new(self.clone())), relation }
    }

    /// The degree over the prime field. For F_q(t) it is that of F_q.
    pub fn rank(&self) -> usize {
        self.step() * self.relation.as_ref().map_or(1, GlobalPoly::degree)
    }

    /// The coordinates that one power of the last generator takes.
    pub fn step(&self) -> usize {
        self.base.as_ref().map_or(1, |base| base.rank())
    }

    pub fn is_function_field(&self) -> bool {
        self.base.is_some() && self.relation.is_none()
    }

    /// The polynomial with these coefficients in the prime field.
    pub fn embedded(&self, f: ExactPoly) -> GlobalPoly {
        GlobalPoly { flat: f, stride: 1 }.with_stride(self.rank())
    }

    pub fn integer(&self, n: impl Into<Natural>) -> GlobalPoly {
        self.embedded(ExactPoly::constant(n.into().into(), Natural::ONE))
    }

    /// g(z), for a polynomial g over the base.
    pub fn at_generator(&self, g: GlobalPoly) -> Result<GlobalPoly> {
        let stride = (g.degree() + 1) * self.step();
        self.reduced(g.regrouped(stride))
    }

    /// A power of a generator, where 0 is the last one.
    pub fn generator_power(&self, generator: usize, exponent: usize) -> Result<GlobalPoly> {
        let Some(base) = &self.base else {
            fail!(Domain, "this is an element of an extension, and the field is none")
        };
        if generator > 0 {
            return self.at_generator(base.generator_power(generator - 1, exponent)?);
        }
        if self.relation.as_ref().is_some_and(|relation| exponent > relation.degree()) {
            return self.pow(&self.generator_power(0, 1)?, exponent);
        }
        self.at_generator(base.integer(0u32).plus_shifted(base.integer(1u32), exponent)?)
    }

    /// In lowest terms, or with integers below p.
    pub fn normalized(&self, g: GlobalPoly) -> Result<GlobalPoly> {
        let Some(p) = &self.characteristic else {
            return Ok(GlobalPoly { flat: g.flat.in_lowest_terms(), ..g });
        };
        let (ring, Some(inverse)) = (PolyRing::integers_mod(p.clone()), inverse_mod(g.flat.denominator(), p))
        else {
            fail!(Domain, "the denominator is 0 in this field")
        };
        Ok(GlobalPoly {
            flat: ExactPoly::least_lift(&ring.mul(&g.flat.reduced(&ring), &ring.integer(&inverse))),
            ..g
        })
    }

    /// Brings coefficients with any degree in the last generator below that of its relation.
    fn reduced(&self, mut g: GlobalPoly) -> Result<GlobalPoly> {
        let (Some(base), Some(relation)) = (&self.base, &self.relation) else { return Ok(g) };
        let (step, stride, rank) = (self.step(), g.stride, self.rank());
        for start in (rank..g.used(step)).step_by(step).rev() {
            let top = g.window(start, step).with_stride(stride).regrouped(step);
            let multiple = base.mul(&top.negated(), relation)?;
            let rest = g.regrouped(step).plus_shifted(multiple, (start - rank) / step)?;
            g = base.normalized(rest)?.regrouped(stride);
        }
        Ok(g.with_stride(rank))
    }

    /// One product over the base, by Kronecker's substitution.
    pub fn mul(&self, a: &GlobalPoly, b: &GlobalPoly) -> Result<GlobalPoly> {
        let Some(base) = self.base.as_ref().filter(|_| !a.is_scalar() && !b.is_scalar()) else {
            let stride = if a.is_scalar() { b.stride } else { a.stride };
            return self.normalized(GlobalPoly { flat: a.flat.mul(&b.flat)?, stride });
        };
        let step = self.step();
        let slot = a.used(step) + b.used(step) - step;
        limits::check_poly((a.degree() + b.degree()) as u128, slot)?;
        let [a, b] = [a, b].map(|g| g.window(0, slot).regrouped(step));
        self.reduced(base.mul(&a, &b)?.regrouped(slot))
    }

    pub fn pow(&self, g: &GlobalPoly, exponent: usize) -> Result<GlobalPoly> {
        limits::check_poly(g.degree() as u128 * exponent as u128, 1)?;
        if self.characteristic.is_none() && (self.base.is_none() || g.is_scalar()) {
            return Ok(GlobalPoly { flat: g.flat.pow(exponent)?, stride: g.stride });
        }
        (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(self.integer(1u32), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, g) } else { Ok(square) }
        })
    }

    /// Whether two polynomials are equal.
    pub fn is_same(&self, a: &GlobalPoly, b: &GlobalPoly) -> Result<bool> {
        Ok(self.normalized(a.clone().plus_shifted(b.negated(), 0)?)?.is_zero())
    }
}
