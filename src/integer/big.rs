//! What `num-bigint` lacks, or does without polling: fast products and quotients.

use super::limbs;
use crate::thresholds::BIG_TRANSFORM_BITS;
use crate::work;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

pub fn from_words(words: &[u64]) -> BigUint {
    match *limbs::trim(words) {
        [] => BigUint::ZERO,
        [word] => word.into(),
        ref words => {
            BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
        }
    }
}

/// x in exactly `len` words.
pub fn to_words(x: &BigUint, len: usize) -> Vec<u64> {
    x.iter_u64_digits().chain(std::iter::repeat(0)).take(len).collect()
}

pub fn power_of_two(exponent: u64) -> BigUint {
    BigUint::one() << exponent
}

pub fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    if a.bits().min(b.bits()) < BIG_TRANSFORM_BITS {
        work::tick((a.bits() / 64 + 4) as usize * (b.bits() / 64 + 4) as usize);
        return a * b;
    }
    from_words(&limbs::product(&a.to_u64_digits(), &b.to_u64_digits()))
}

pub fn pow(base: &BigUint, exponent: usize) -> BigUint {
    if base.count_ones() == 1 {
        return power_of_two((base.bits() - 1) * exponent as u64);
    }
    (0..usize::BITS - exponent.leading_zeros()).rev().fold(BigUint::one(), |power, bit| {
        let square = mul(&power, &power);
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { square }
    })
}

/// The product of many numbers, as a balanced tree.
pub fn product(factors: &[&BigUint]) -> BigUint {
    match factors {
        [] => BigUint::one(),
        [only] => (*only).clone(),
        _ => mul(&product(&factors[..factors.len() / 2]), &product(&factors[factors.len() / 2..])),
    }
}

/// ⌊2^bits/n⌋.
pub fn reciprocal(n: &BigUint, bits: u64) -> BigUint {
    div_rem(&power_of_two(bits), n).0
}

/// Quotient and remainder. Large quotients are found half by half from the top bits of the divisor.
pub fn div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let quotient_bits = a.bits().saturating_sub(b.bits());
    if b.count_ones() == 1 {
        return (a >> (b.bits() - 1), a & (b - 1u32));
    }
    if quotient_bits.min(b.bits()) < 4 * BIG_TRANSFORM_BITS {
        work::tick((quotient_bits / 64 + 4) as usize * (b.bits() / 64 + 4) as usize);
        return a.div_rem(b);
    }
    if b.bits() <= quotient_bits + 64 {
        let half = quotient_bits / 2;
        let (high, rest) = div_rem(&(a >> half), b);
        let (low, rest) = div_rem(&((rest << half) | (a & (power_of_two(half) - 1u32))), b);
        return ((high << half) + low, rest);
    }
    // Cutting the divisor to 64 bits more than the quotient overestimates by at most 1.
    let cut = b.bits() - quotient_bits - 64;
    let quotient = div_rem(&(a >> cut), &(b >> cut)).0;
    let multiple = mul(&quotient, b);
    if &multiple > a { (quotient - 1u32, a + b - multiple) } else { (quotient, a - multiple) }
}

/// The greatest v ≤ cap with p^v | x, and x/p^v.
pub fn remove_factor(x: &BigUint, p: &BigUint, cap: usize) -> (usize, BigUint) {
    if cap == 0 {
        return (0, x.clone());
    }
    let (quotient, remainder) = div_rem(x, p);
    if !remainder.is_zero() {
        return (0, x.clone());
    }
    let (pairs, rest) = if quotient.bits() < 2 * p.bits() - 1 {
        (0, quotient)
    } else {
        remove_factor(&quotient, &mul(p, p), (cap - 1) / 2)
    };
    match div_rem(&rest, p) {
        (quotient, remainder) if remainder.is_zero() && 2 * pairs + 1 < cap => (2 * pairs + 2, quotient),
        _ => (2 * pairs + 1, rest),
    }
}

/// The `count` digits of x < base^count, lowest first.
pub fn digits(x: &BigUint, base: &BigUint, count: usize) -> Vec<BigUint> {
    let mut pieces = vec![x.clone()];
    let levels = count.next_power_of_two().ilog2() as usize;
    let mut powers = vec![base.clone()];
    while powers.len() < levels && powers[powers.len() - 1].bits() * 2 - 1 <= x.bits() {
        powers.push(mul(&powers[powers.len() - 1], &powers[powers.len() - 1]));
    }
    for power in powers.iter().take(levels).rev() {
        pieces =
            pieces.iter().map(|piece| div_rem(piece, power)).flat_map(|(high, low)| [low, high]).collect();
    }
    pieces.resize(count, BigUint::ZERO);
    pieces
}
