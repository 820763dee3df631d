//! Products of large natural numbers.

use super::modular::Modular;
use super::{Kind, Plan, Shape, Spectrum};
use crate::arith::limbs::Column;
use crate::arith::{Natural, Zn};
use crate::backend::{Backend, tuning};
use crate::runtime;
use crate::runtime::List;
use crate::runtime::tables::Kept;
use crate::simd::{fft, pieces};

/// a·b, in `a.len() + b.len()` words.
pub fn integer_product(a: &[u64], b: &[u64]) -> List<u64> {
    let count = |a: &[u64], bits: usize| (64 * a.len() + 1).div_ceil(bits);
    let mut plans = (8..=22).rev().map(|bits| (bits, Shape::cyclic(count(a, bits) + count(b, bits) - 1)));
    let is_exact = |&(bits, shape): &(usize, Shape)| {
        let lengths = (count(a, bits) as f64 * count(b, bits) as f64).sqrt();
        shape.size <= tuning().floating_size
            && fft::is_exact(shape.size, lengths * (1u64 << (2 * bits - 2)) as f64, 1)
    };
    match plans.find(is_exact) {
        Some((bits, shape)) => in_doubles(a, b, bits, shape),
        None => modulo_primes(a, b),
    }
}

/// As polynomials in 2^bits with signed digits.
fn in_doubles(a: &[u64], b: &[u64], bits: usize, shape: Shape) -> List<u64> {
    let backend = Backend::current();
    let forward = |a: &[u64]| {
        let mut spectrum = Spectrum::zero(shape, 1);
        pieces::digits(backend, &mut spectrum.row_mut(0)[..(64 * a.len() + 1).div_ceil(bits)], a, bits);
        fft::forward(backend, spectrum.row_mut(0));
        spectrum
    };
    let ((x, mut product), y) = runtime::join(
        shape.size / tuning().points_per_word,
        || (forward(a), Spectrum::zero(shape, 1)),
        || (!std::ptr::eq(a, b)).then(|| forward(b)),
    );
    let row = product.row_mut(0);
    fft::add_product(backend, row, x.row(0), y.as_ref().unwrap_or(&x).row(0), &[], false);
    fft::backward(backend, row);
    // 64 digits fill whole words, so the product can be cut there and joined by one carry.
    let (mut out, groups) = (List::zeros(a.len() + b.len()), (a.len() + b.len()) / bits / 2);
    let ((low, high), digits) = (out.split_at_mut(groups * bits), row.split_at_mut(64 * groups));
    let add_up = |out: &mut [u64], digits: &mut [u64]| {
        let used = (64 * out.len()).div_ceil(bits).min(digits.len());
        pieces::round(backend, &mut digits[..used], fft::scale(shape.size));
        add_up(out, &digits[..used], bits)
    };
    let (mut carry, _) = runtime::join(
        shape.size / tuning().points_per_word / 4,
        || add_up(low, digits.0),
        || add_up(high, digits.1),
    );
    for word in high {
        if carry == 0 {
            break;
        }
        let sum = *word as i128 + carry as i128;
        (*word, carry) = (sum as u64, (sum >> 64) as i64);
    }
    out
}

/// Fills `out` with Σ digit·2^(bits·i), for rounded digits that reach its last word. Returns their carry.
fn add_up(out: &mut [u64], digits: &[u64], bits: usize) -> i64 {
    runtime::tick(digits.len());
    let (mut carry, mut word, mut filled, mut place) = (0, 0, 0, 0);
    for digit in digits {
        carry += digit.wrapping_sub(pieces::OFFSET) as i64;
        let low = carry as u64 & ((1 << bits) - 1);
        (word, filled, carry) = (word | low << filled, filled + bits, carry >> bits);
        if filled >= 64 {
            out[place] = word;
            (word, filled, place) = (low >> (bits + 64 - filled), filled - 64, place + 1);
        }
    }
    if let Some(last) = out.get_mut(place) {
        *last = word | (carry as u64) << filled;
    }
    carry
}

/// As polynomials in 2^64, whose product is exact mod 2^191.
fn modulo_primes(a: &[u64], b: &[u64]) -> List<u64> {
    static THREE_WORDS: Kept<Zn> = Kept::new();
    let (len, plan) =
        (a.len() + b.len() - 1, Plan(Kind::Modular(Modular::with_input(1, 64, a.len().min(b.len())))));
    let (mut sum, mut out) = (Column::default(), List::with_capacity(len + 1));
    let convolve = |zn: &Zn| plan.over(zn).convolve(a, b, Shape::covering(len), 0..len);
    for column in THREE_WORDS.with(|| Zn::new(Natural::power_of_two(191)), convolve).chunks_exact(3) {
        sum.add([column[0], column[1], column[2]]);
        out.push(sum.shift_out());
    }
    out.push(sum.shift_out());
    out
}

#[cfg(test)]
mod tests {
    use crate::arith::tests::from_words;

    /// Digits that are all at the end of their range come closest to the error bound.
    #[test]
    fn both_ways_match_num_bigint() {
        for (bits, len) in [(19, 150), (18, 500), (17, 2200), (16, 9000)] {
            let extreme = (0..64 * len / bits).fold(vec![0; len], |mut words, i| {
                (0..bits - 1).map(|j| i * bits + j).for_each(|bit| words[bit / 64] |= 1 << (bit % 64));
                words
            });
            let expected = from_words(&extreme) * from_words(&extreme[1..]);
            assert!(from_words(&super::integer_product(&extreme, &extreme)) == from_words(&extreme).pow(2));
            assert!(from_words(&super::integer_product(&extreme, &extreme[1..])) == expected);
            assert!(from_words(&super::modulo_primes(&extreme, &extreme[1..])) == expected);
        }
    }
}
