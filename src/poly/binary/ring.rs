//! R\[x\] on packed bits, for R = F_2 or F_2\[z\]/M.

use std::ops::Range;

use super::{Bits, Slots};
use crate::arith::limbs;
use crate::backend::Backend;
use crate::poly::{DensePoly, Polynomials};
use crate::ring::{Arithmetic, CoefficientRing, Layout};
use crate::runtime;
use crate::runtime::List;
use crate::simd::carryless;

/// The coefficient of x^i lies in the i-th of its [`Slots`], reduced. Over F_2 a slot is one bit.
#[derive(Clone, Copy)]
pub struct PackedRing<'a> {
    pub(super) slots: Option<&'a Slots>,
    /// The bits in a slot.
    pub(super) stride: usize,
}

/// Adds 64 bits from this place on.
#[inline]
fn add_word(words: &mut [u64], place: usize, bits: u64) {
    words[place / 64] ^= bits << (place % 64);
    words[place / 64 + 1] ^= bits >> 1 >> (63 - place % 64);
}

impl CoefficientRing {
    /// The polynomials over this ring on packed bits, if it is F_2 or F_2\[z\]/M.
    #[inline]
    pub fn packed(&self) -> Option<PackedRing<'_>> {
        match self.arithmetic() {
            Arithmetic::Integers(_) => self.is_binary().then_some(PackedRing::BINARY),
            Arithmetic::Quotient { relation, .. } => relation.slots().map(PackedRing::over),
        }
    }
}

impl<'a> PackedRing<'a> {
    /// F_2\[x\].
    pub const BINARY: Self = Self { slots: None, stride: 1 };

    pub fn over(slots: &'a Slots) -> Self {
        Self { slots: Some(slots), stride: 2 * slots.degree() - 1 }
    }

    /// The dimension of R over F_2.
    pub fn rank(&self) -> usize {
        self.stride.div_ceil(2)
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self, f: &Bits) -> usize {
        self.len(f).saturating_sub(1)
    }

    /// From one word for each coordinate, as a [`DensePoly`] has them.
    pub fn pack(&self, coordinates: &[u64]) -> Bits {
        runtime::tick(coordinates.len() / 4);
        let mut words = List::zeros(coordinates.len().div_ceil(self.rank()) * self.stride / 64 + 2);
        if self.slots.is_none() {
            carryless::pack(Backend::current(), &mut words, coordinates);
            return Bits::new(words);
        }
        for (i, run) in coordinates.chunks(self.rank()).enumerate() {
            for (j, piece) in run.chunks(64).enumerate() {
                let bits = piece.iter().rev().fold(0, |bits, c| bits << 1 | c);
                add_word(&mut words, i * self.stride + 64 * j, bits);
            }
        }
        Bits::new(words)
    }

    /// The coordinates of the first `len` coefficients.
    pub fn unpack(&self, f: &Bits, len: usize) -> List<u64> {
        let mut coordinates = List::zeros(len * self.rank());
        runtime::tick(coordinates.len() / 4);
        if self.slots.is_none() {
            carryless::unpack(Backend::current(), &mut coordinates, f.words());
            return coordinates;
        }
        for (i, run) in coordinates.chunks_mut(self.rank()).enumerate() {
            for (j, piece) in run.chunks_mut(64).enumerate() {
                let mut bits = limbs::bits_at(f.words(), i * self.stride + 64 * j);
                piece.iter_mut().for_each(|c| (*c, bits) = (bits & 1, bits >> 1));
            }
        }
        coordinates
    }

    pub fn to_poly(self, f: &Bits, layout: Layout) -> DensePoly {
        DensePoly::new(self.unpack(f, self.len(f)), layout)
    }

    /// [`CoefficientRing::convolve`].
    pub fn convolve(&self, a: &[u64], b: &[u64], range: Range<usize>) -> List<u64> {
        let product =
            if std::ptr::eq(a, b) { self.pack(a).square() } else { self.pack(a).mul(&self.pack(b)) };
        self.unpack(&self.reduced_slice(&product, range.clone()), range.len())
    }

    /// Σ c_j²·x^j, from f = Σ c_j·x^j. The square of its bits has c_j² in the slot 2j, and 0 between those.
    pub fn square_coefficients(&self, f: &Bits) -> Bits {
        let (square, len, stride) = (f.square(), self.len(f), self.stride);
        let mut words = List::zeros(len * stride / 64 + 2);
        for (j, low) in (0..len).flat_map(|j| (0..stride).step_by(64).map(move |low| (j, low))) {
            let mask = u64::MAX >> 64usize.saturating_sub(stride - low);
            add_word(
                &mut words,
                j * stride + low,
                limbs::bits_at(square.words(), 2 * j * stride + low) & mask,
            );
        }
        self.reduced(Bits::new(words))
    }

    /// The polynomial that a product or a sum of products of packed bits stands for.
    #[inline]
    pub(super) fn reduced(&self, product: Bits) -> Bits {
        match self.slots {
            Some(slots) => slots.reduce(product),
            None => product,
        }
    }

    /// The same for its coefficients in `range`.
    pub(super) fn reduced_slice(&self, product: &Bits, range: Range<usize>) -> Bits {
        self.reduced(self.slice(product, range))
    }
}

impl Polynomials for PackedRing<'_> {
    type Poly = Bits;

    fn zero(&self) -> Bits {
        Bits::default()
    }

    fn monomial(&self, degree: usize) -> Bits {
        Bits::monomial(degree * self.stride)
    }

    #[inline]
    fn len(&self, f: &Bits) -> usize {
        if self.stride == 1 { f.len() } else { f.len().div_ceil(self.stride) }
    }

    fn size(&self, f: &Bits) -> usize {
        f.words().len()
    }

    fn slice(&self, f: &Bits, range: Range<usize>) -> Bits {
        f.slice(range.start * self.stride..range.end.saturating_mul(self.stride))
    }

    fn add_shifted(&self, a: Bits, b: &Bits, n: usize) -> Bits {
        a.add_shifted(b, n * self.stride)
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        self.reduced(a.mul(b))
    }
}
