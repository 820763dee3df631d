//! Natural numbers to and from their decimal digits.

use super::wide::ManyWords;
use super::{WordModulus, Zn, limbs, radix};
use crate::arith::Natural;
use crate::backend::capacity;
use crate::runtime;
use crate::runtime::tables::Kept;
use crate::runtime::{List, Text, ToList};

/// The most digits that always fit a word.
pub const WORD_DIGITS: usize = 19;
const WORD_BASE: u64 = 10u64.pow(WORD_DIGITS as u32);

/// Long numbers are cut at 10^(19·2^i). These powers are kept between calls up to this i.
const KEPT_POWERS: usize = 13;

// A shorter number has no power of ten to be cut at.
const _: () = assert!(capacity::DECIMAL_READ_WORDS >= 2 && capacity::DECIMAL_WRITE_WORDS >= 2);

/// Lends `task` the cut nearest to the middle of so many groups of 19 digits, as its digits and its power of ten.
fn with_kept_power<R>(groups: usize, task: impl FnOnce(usize, &Zn) -> R) -> Option<R> {
    static POWERS: [Kept<Zn>; KEPT_POWERS] = [const { Kept::new() }; _];
    let i = (groups * 2 / 3).ilog2();
    let power = || Zn::new(Natural::from(10u32).pow(WORD_DIGITS << i));
    Some(POWERS.get(i as usize)?.with(power, |power| task(WORD_DIGITS << i, power)))
}

/// The number of ASCII digits at the start.
#[inline]
pub fn count_digits(text: &[u8]) -> usize {
    // A run is tested without a branch, so that it compiles to vector instructions.
    let is_digits = |run: &&[u8; 16]| run.iter().fold(true, |all, c| all & c.is_ascii_digit());
    let whole = 16 * text.as_chunks().0.iter().take_while(is_digits).count();
    whole + text[whole..].iter().take_while(|c| c.is_ascii_digit()).count()
}

/// The value of up to [`WORD_DIGITS`] ASCII digits.
#[inline]
pub fn read_word(digits: &[u8]) -> u64 {
    let (head, runs) = digits.as_rchunks::<8>();
    let head = head.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
    runs.iter().fold(head, |value, &run| {
        // Neighbouring fields of the word are joined: digits into pairs, those into fours, then all eight.
        let digits = u64::from_le_bytes(run) & 0x0f0f_0f0f_0f0f_0f0f;
        let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        value * 100_000_000 + (fours & 0xffff) * 10_000 + (fours >> 32)
    })
}

/// Sets `words` to the number with these ASCII digits.
pub fn read(words: &mut List<u64>, digits: &[u8]) {
    words.clear();
    if digits.len() > WORD_DIGITS * capacity::DECIMAL_READ_WORDS {
        let mut join = |low_digits: usize, power: &[u64]| {
            let mut high = List::new();
            read(&mut high, &digits[..digits.len() - low_digits]);
            read(words, &digits[digits.len() - low_digits..]);
            words.resize(high.len() + power.len(), 0);
            limbs::add_product(words, &high, power, 0);
        };
        return with_kept_power(digits.len() / WORD_DIGITS, |low_digits, power| {
            join(low_digits, &power.limbs)
        })
        .unwrap_or_else(|| join(digits.len() / 2, Natural::from(10u32).pow(digits.len() / 2).words()));
    }
    runtime::tick(32 + digits.len() * (1 + digits.len() / 500));
    words.reserve(digits.len().div_ceil(WORD_DIGITS));
    radix::from_digits(words, digits.rchunks(WORD_DIGITS).rev().map(read_word), WORD_BASE);
}

/// The number with these ASCII digits.
pub fn to_integer(digits: &[u8]) -> Natural {
    if digits.len() <= WORD_DIGITS {
        return read_word(digits).into();
    }
    let mut words = List::new();
    read(&mut words, digits);
    Natural::new(words)
}

/// Appends the digits of a number given as words.
#[inline]
pub fn write(out: &mut Text, words: &[u64]) {
    match *limbs::trim(words) {
        [word] => write_word(out, word, 1),
        ref words => write_padded(out, words, 1),
    }
}

/// The decimal digits of x.
pub fn digits(x: &Natural) -> Text {
    let mut out = Text::default();
    write(&mut out, x.words());
    out
}

/// At least `min_digits` digits, with zeros in front.
fn write_padded(out: &mut Text, words: &[u64], min_digits: usize) {
    if words.len() > capacity::DECIMAL_WRITE_WORDS {
        let divide = |low_digits, power: &Zn| {
            let (mut high, mut residues) = (words.to_list(), ManyWords::new(power));
            residues.divide(&mut high);
            (low_digits, high, residues.into_remainder())
        };
        let (low_digits, high, low) = with_kept_power(words.len(), divide).unwrap_or_else(|| {
            let low_digits = words.len() * WORD_DIGITS / 2;
            let (high, low) = Natural::from_words(words).div_rem(&Natural::from(10u32).pow(low_digits));
            (low_digits, high.words().to_list(), low.words().to_list())
        });
        write_padded(out, limbs::trim(&high), min_digits.saturating_sub(low_digits));
        return write_padded(out, limbs::trim(&low), low_digits);
    }
    runtime::tick(8 + words.len() * words.len());
    out.reserve(20 * words.len());
    // Three divisions by 10^19 run down the words together, so that their latencies overlap.
    let divisor = const { WordModulus::new(WORD_BASE) };
    let (mut buffer, mut len, mut count) =
        (List::zeros(2 * words.len() + words.len() / 32 + 4), words.len(), 0);
    let (rest, groups) = buffer.split_at_mut(len);
    rest.copy_from_slice(words);
    while len > 0 {
        let mut remainders = [0; 3];
        for word in rest[..len].iter_mut().rev() {
            for remainder in &mut remainders {
                (*word, *remainder) = divisor.divide((*remainder as u128) << 64 | *word as u128);
            }
        }
        groups[count..count + 3].copy_from_slice(&remainders);
        (len, count) = (limbs::trim(&rest[..len]).len(), count + 3);
    }
    let (top, groups) = limbs::trim(&groups[..count]).split_last().unwrap_or((&0, &[]));
    write_word(out, *top, min_digits.saturating_sub(WORD_DIGITS * groups.len()));
    let mut digits = [[0; WORD_DIGITS]; capacity::DECIMAL_WRITE_WORDS + 1];
    digits.iter_mut().zip(groups.iter().rev()).for_each(|(digits, &group)| write_group(digits, group));
    out.push_str(std::str::from_utf8(digits[..groups.len()].as_flattened()).expect("digits are ASCII"));
}

/// All 19 digits of a number below 10^19.
#[inline(always)]
fn write_group(out: &mut [u8; WORD_DIGITS], group: u64) {
    // The steps of `read_word` backwards. The products are exact quotients by 100 and by 10 in each field.
    let eight_digits = |x: u64| {
        let fours = (x / 10_000) | ((x % 10_000) << 32);
        let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
        let pairs = hundreds | ((fours - 100 * hundreds) << 16);
        let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
        (tens | ((pairs - 10 * tens) << 8) | 0x3030_3030_3030_3030).to_le_bytes()
    };
    let (high, low) = (group / 100_000_000, group % 100_000_000);
    out[..3].copy_from_slice(&eight_digits(high / 100_000_000)[5..]);
    out[3..11].copy_from_slice(&eight_digits(high % 100_000_000));
    out[11..].copy_from_slice(&eight_digits(low));
}

#[inline]
fn write_word(out: &mut Text, word: u64, min_digits: usize) {
    runtime::tick(8);
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(word);
    (digits.len()..min_digits).for_each(|_| out.push('0'));
    out.push_str(digits);
}
