//! Chains of carries, which compilers do not find in plain arithmetic.

use crate::backend::Backend;

/// a + b + carry, and the carry out.
#[inline(always)]
pub fn add(a: u64, b: u64, carry: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        // SAFETY: every x86-64 processor has the instruction.
        #[allow(unused_unsafe)]
        let carry = unsafe { std::arch::x86_64::_addcarry_u64(carry.into(), a, b, &mut sum) };
        (sum, carry != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let sum = a as u128 + b as u128 + carry as u128;
        (sum as u64, sum >> 64 != 0)
    }
}

/// a − b − borrow, and the borrow out.
#[inline(always)]
pub fn sub(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut difference = 0;
        // SAFETY: every x86-64 processor has the instruction.
        #[allow(unused_unsafe)]
        let borrow = unsafe { std::arch::x86_64::_subborrow_u64(borrow.into(), a, b, &mut difference) };
        (difference, borrow != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let difference = (a as u128).wrapping_sub(b as u128 + borrow as u128);
        (difference as u64, difference >> 64 != 0)
    }
}

/// The low and the high word of a·b + c + d. WebAssembly has no such product, and its compiler would call a routine
/// for any two numbers of 128 bits.
#[inline(always)]
pub fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if cfg!(target_family = "wasm") {
        return multiply_add_by_halves([a, b, c, d]);
    }
    let sum = a as u128 * b as u128 + c as u128 + d as u128;
    (sum as u64, (sum >> 64) as u64)
}

/// A product of two halves has room for two more halves.
#[inline(always)]
fn multiply_add_by_halves([a, b, c, d]: [u64; 4]) -> (u64, u64) {
    let (low, high) = (|x: u64| x & 0xffff_ffff, |x: u64| x >> 32);
    let first = low(a) * low(b) + low(c) + low(d);
    let second = high(a) * low(b) + high(first) + high(c);
    let third = low(a) * high(b) + low(second) + high(d);
    (third << 32 | low(first), high(a) * high(b) + high(second) + high(third))
}

#[inline(always)]
pub fn product(a: u64, b: u64) -> u128 {
    let (low, high) = multiply_add(a, b, 0, 0);
    u128::from(high) << 64 | u128::from(low)
}

/// out ← out + a·b, for `out` and b of one length. Returns the word above `out`.
#[inline(always)]
pub fn add_row(out: &mut [u64], a: u64, b: &[u64]) -> u64 {
    let mut high = 0;
    for (out, &b) in out.iter_mut().zip(b) {
        (*out, high) = multiply_add(a, b, *out, high);
    }
    high
}

/// The words of the short operand of [`add_strip`].
pub const STRIP: usize = 4;

/// out ← out + a·b, for `out` and b of one length. Returns the words above `out`.
#[inline(always)]
pub fn add_strip(backend: Backend, out: &mut [u64], a: &[u64; STRIP], b: &[u64]) -> [u64; STRIP] {
    assert!(out.len() == b.len() && !b.is_empty());
    #[cfg(target_arch = "x86_64")]
    if backend.has_two_carry_chains() {
        // SAFETY: the lengths were checked, and the backend has BMI2 and ADX.
        return unsafe { add_strip_with_two_chains(out, a, b) };
    }
    let _ = backend;
    let mut window = [0; STRIP];
    for (out, &b) in out.iter_mut().zip(b) {
        let mut high = *out;
        for (word, &a) in window.iter_mut().zip(a) {
            (*word, high) = multiply_add(a, b, *word, high);
        }
        (*out, window) = (window[0], [window[1], window[2], window[3], high]);
    }
    window
}

/// The same loop. `adcx` carries the low halves of the products along, and `adox` the high halves.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn add_strip_with_two_chains(out: &mut [u64], a: &[u64; STRIP], b: &[u64]) -> [u64; STRIP] {
    let mut window = [0; STRIP];
    // SAFETY: the index runs from −len to −1, and the pointers are the ends of the two rows.
    unsafe {
        std::arch::asm!(
            "2:",
            "mov rdx, [{b} + 8*{i}]",
            "xor {zero:e}, {zero:e}",
            "mulx {high}, {low}, [{a}]",
            "adox {w0}, [{out} + 8*{i}]",
            "adcx {low}, {w0}",
            "mov [{out} + 8*{i}], {low}",
            "adox {w1}, {high}",
            "mulx {high}, {w0}, [{a} + 8]",
            "adcx {w0}, {w1}",
            "adox {w2}, {high}",
            "mulx {high}, {w1}, [{a} + 16]",
            "adcx {w1}, {w2}",
            "adox {high}, {w3}",
            "mulx {w3}, {w2}, [{a} + 24]",
            "adcx {w2}, {high}",
            "adox {w3}, {zero}",
            "adcx {w3}, {zero}",
            "inc {i}",
            "jnz 2b",
            w0 = inout(reg) window[0],
            w1 = inout(reg) window[1],
            w2 = inout(reg) window[2],
            w3 = inout(reg) window[3],
            a = in(reg) a.as_ptr(),
            b = in(reg) b.as_ptr_range().end,
            out = in(reg) out.as_mut_ptr_range().end,
            i = inout(reg) b.len().wrapping_neg() => _,
            zero = out(reg) _,
            high = out(reg) _,
            low = out(reg) _,
            out("rdx") _,
            options(nostack),
        );
    }
    window
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_product_by_halves_is_the_product() {
        let words = [0, 1, 0xffff_ffff, 1 << 32, 0x9e37_79b9_7f4a_7c15, u64::MAX << 32, u64::MAX];
        for (a, b) in words.into_iter().flat_map(|a| words.map(|b| (a, b))) {
            for (c, d) in [(0, 0), (b, a), (u64::MAX, u64::MAX)] {
                let sum = a as u128 * b as u128 + c as u128 + d as u128;
                assert_eq!(super::multiply_add_by_halves([a, b, c, d]), (sum as u64, (sum >> 64) as u64));
            }
        }
    }
}
