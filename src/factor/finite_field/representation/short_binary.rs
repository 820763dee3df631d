//! F_2\[x\] below degree 512, on the stack.

use rand::Rng;

use super::Representation;
use crate::backend::tuning;
use crate::poly::binary::short::{Divisor, ShortBinary, ShortBits, len};
use crate::runtime::Random;

impl Representation for ShortBinary {
    type Modulus = Divisor;
    type Multiplier = ShortBits;
    /// So many squares.
    type Frobenius = usize;

    fn degree(&self, f: &ShortBits) -> usize {
        len(f).saturating_sub(1)
    }

    fn x(&self) -> ShortBits {
        std::array::from_fn(|i| if i == 0 { 0b10 } else { 0 })
    }

    fn add(&self, a: &ShortBits, b: &ShortBits) -> ShortBits {
        std::array::from_fn(|i| a[i] ^ b[i])
    }

    fn sub(&self, a: &ShortBits, b: &ShortBits) -> ShortBits {
        self.add(a, b)
    }

    fn divide(&self, a: &mut ShortBits, b: &ShortBits) {
        if len(b) > 1 {
            *a = Divisor::new(b).div_rem(a).0;
        }
    }

    fn random(&self, len: usize, random: &mut Random) -> ShortBits {
        let mut word =
            |bits: usize| if bits > 0 { random.next_u64() >> 64usize.saturating_sub(bits) } else { 0 };
        std::array::from_fn(|i| word(len.saturating_sub(64 * i)))
    }

    fn modulus(&self, f: &ShortBits) -> Divisor {
        Divisor::new(f)
    }

    fn reduce(&self, f: &Divisor, a: &ShortBits) -> ShortBits {
        f.div_rem(a).1
    }

    fn mul(&self, f: &Divisor, a: &ShortBits, b: &ShortBits) -> ShortBits {
        f.mul(a, b)
    }

    fn frobenius_of_x(&self, f: &Divisor) -> ShortBits {
        f.mul(&self.x(), &self.x())
    }

    fn frobenius(&self, _: &Divisor, i: usize, _: &ShortBits, _: usize) -> usize {
        i
    }

    fn apply(&self, f: &Divisor, squares: &usize, g: &ShortBits) -> ShortBits {
        (0..*squares).fold(*g, |g, _| f.mul(&g, &g))
    }

    /// t itself is 0 or 1 modulo each factor.
    fn separator(&self, _: &Divisor, t: &ShortBits, _: &mut Random) -> ShortBits {
        *t
    }

    fn steps_per_gcd(&self, _: &ShortBits, _: usize, covered: usize) -> usize {
        let (least, most) = tuning().short_squares_per_gcd;
        (covered / 2).clamp(least, most)
    }

    fn field_bits(&self) -> usize {
        2
    }
}
