//! Rows of integers to and from their digits in a base of one word.

use super::WordModulus;
use crate::runtime;
use crate::runtime::List;

/// The integers that are divided side by side, so that the latencies of their divisions overlap.
const TOGETHER: usize = 4;

/// Each integer of `width` words as `count` digits, the lowest first. It must have no more.
pub fn to_digits(row: &[u64], width: usize, base: &WordModulus, count: usize) -> List<u64> {
    let mut digits = List::zeros(row.len() / width * count);
    let mut rest = List::with_capacity(width);
    for (integers, digits) in row.chunks(TOGETHER * width).zip(digits.chunks_mut(TOGETHER * count)) {
        runtime::tick(8 * TOGETHER * width * count);
        rest.clear();
        rest.resize(width, [0; TOGETHER]);
        for (i, integer) in integers.chunks_exact(width).enumerate() {
            rest.iter_mut().zip(integer).for_each(|(words, &word)| words[i] = word);
        }
        for place in 0..count {
            let mut remainders = [0; TOGETHER];
            for words in rest.iter_mut().rev() {
                for (word, remainder) in words.iter_mut().zip(&mut remainders) {
                    (*word, *remainder) = base.divide((*remainder as u128) << 64 | *word as u128);
                }
            }
            digits.chunks_exact_mut(count).zip(remainders).for_each(|(digits, digit)| digits[place] = digit);
            rest.pop_if(|top| *top == [0; TOGETHER]);
        }
    }
    digits
}

/// Sets `words` to the number with these digits, the highest first.
#[inline]
pub fn from_digits(words: &mut List<u64>, digits: impl Iterator<Item = u64>, base: u64) {
    words.clear();
    for mut carry in digits {
        for word in words.iter_mut() {
            let sum = crate::simd::carries::product(*word, base) + carry as u128;
            (*word, carry) = (sum as u64, (sum >> 64) as u64);
        }
        words.extend((carry != 0).then_some(carry));
    }
}
