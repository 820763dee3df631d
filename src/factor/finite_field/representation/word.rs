//! F_2\[x\] below degree 64: a polynomial is the bits of one word.

use rand::Rng;

use super::Representation;
use crate::poly::binary::word::{BinaryWord, div_rem};
use crate::runtime::Random;

impl Representation for BinaryWord {
    type Modulus = u64;
    type Multiplier = u64;
    /// So many squares.
    type Frobenius = usize;

    fn degree(&self, f: &u64) -> usize {
        (f | 1).ilog2() as usize
    }

    fn x(&self) -> u64 {
        0b10
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    fn divide(&self, a: &mut u64, b: &u64) {
        *a = div_rem(*a, *b).0;
    }

    fn random(&self, len: usize, random: &mut Random) -> u64 {
        random.next_u64() >> (64 - len)
    }

    fn modulus(&self, f: &u64) -> u64 {
        *f
    }

    fn reduce(&self, f: &u64, a: &u64) -> u64 {
        div_rem(*a, *f).1
    }

    /// Horner's rule. Of x·sum and x·sum + f, the residue is the smaller word.
    fn mul(&self, f: &u64, a: &u64, b: &u64) -> u64 {
        (0..f.ilog2()).rev().fold(0, |sum, i| (sum << 1).min(sum << 1 ^ f) ^ (a * (b >> i & 1)))
    }

    fn frobenius_of_x(&self, f: &u64) -> u64 {
        self.reduce(f, &0b100)
    }

    fn frobenius(&self, _: &u64, i: usize, _: &u64, _: usize) -> usize {
        i
    }

    fn apply(&self, f: &u64, squares: &usize, g: &u64) -> u64 {
        (0..*squares).fold(*g, |g, _| self.mul(f, &g, &g))
    }

    /// t itself is 0 or 1 modulo each factor.
    fn separator(&self, _: &u64, t: &u64, _: &mut Random) -> u64 {
        *t
    }

    fn field_bits(&self) -> usize {
        2
    }
}
