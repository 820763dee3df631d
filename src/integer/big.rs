//! What `num-bigint` lacks, or does without polling: fast products, quotients and inverses.

use super::limbs;
use crate::thresholds::BIG_TRANSFORM_BITS;
use crate::work;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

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

/// (g, s) with g = gcd(a, n) ≡ s·a mod n, by Lehmer's method. s is left 0 unless `with_cofactor`.
fn lehmer(a: &BigUint, n: &BigUint, with_cofactor: bool) -> (BigUint, BigInt) {
    let (mut r0, mut r1) = (BigInt::from(n.clone()), BigInt::from(div_rem(a, n).1));
    let (mut s0, mut s1) = (BigInt::ZERO, BigInt::from(with_cofactor as u8));
    while !r1.is_zero() {
        work::tick(20 * (4 + n.bits() as usize / 64));
        let shift = r0.bits().saturating_sub(62);
        let top = |r: &BigInt| (r >> shift).to_i64().expect("62 bits");
        let (mut x, mut y) = (top(&r0), top(&r1));
        let (mut a, mut b, mut c, mut d) = (1, 0, 0, 1);
        // A quotient is right when both ends of the uncertainty in the top bits give it.
        while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
            let q = (x + a) / (y + c);
            (a, b, c, d, x, y) = (c, d, a - q * c, b - q * d, y, x - q * y);
        }
        if b == 0 {
            let (q, r) = div_rem(r0.magnitude(), r1.magnitude());
            let s = &s0 - BigInt::from(q) * &s1;
            (r0, r1, s0, s1) = (r1, r.into(), s1, s);
        } else {
            (r0, r1) = (&r0 * a + &r1 * b, &r0 * c + &r1 * d);
            (s0, s1) = (&s0 * a + &s1 * b, &s0 * c + &s1 * d);
        }
    }
    (r0.into_parts().1, s0)
}

pub fn gcd(a: &BigUint, n: &BigUint) -> BigUint {
    lehmer(a, n, false).0
}

/// 1/a mod n, if a is prime to n.
pub fn inverse_mod(a: &BigUint, n: &BigUint) -> Option<BigUint> {
    let (gcd, s) = lehmer(a, n, true);
    gcd.is_one().then(|| if s.is_negative() { n - s.magnitude() } else { s.into_parts().1 })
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
