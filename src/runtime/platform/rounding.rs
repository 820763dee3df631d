//! The floating-point mode of a thread.
//!
//! The bounds that make products in doubles exact assume rounding to nearest, and a host may have
//! chosen another, or made inexact results trap. So a call installs the default mode, and puts the
//! host's back when it returns or runs a callback.
#![allow(unsafe_code)]

/// The rounding direction and, on x86 and 64-bit ARM, the traps and the treatment of tiny numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::runtime) struct FloatMode(register::Bits);

impl FloatMode {
    pub const DEFAULT: Self = Self(register::DEFAULT);

    #[inline]
    pub fn current() -> Self {
        Self(register::read())
    }

    /// Returns the mode before.
    #[inline]
    pub fn install(self) -> Self {
        let before = Self::current();
        if before != self {
            register::write(self.0);
        }
        before
    }
}

/// Whether this thread rounds doubles to nearest.
pub fn rounds_to_nearest() -> bool {
    let [one, quarter] = std::hint::black_box([1.0, f64::EPSILON / 4.0]);
    one + quarter == 1.0 && one + 3.0 * quarter > 1.0
}

// SAFETY, for each `write`: the compiler assumes the default mode. It is given that, or the host's
// own just before control goes back to the host. Each block counts as touching memory, so no
// arithmetic on the call's data moves across it.

#[cfg(all(target_arch = "x86_64", not(miri)))]
use mxcsr as register;

/// With 32 bits, conversions and the C library also use the x87 unit, which has a control word of its own.
#[cfg(all(target_arch = "x86", target_feature = "sse2", not(miri)))]
mod register {
    use std::arch::asm;

    use super::mxcsr;

    pub type Bits = (mxcsr::Bits, u16);
    pub const DEFAULT: Bits = (mxcsr::DEFAULT, 0x037f);

    #[inline]
    pub fn read() -> Bits {
        let mut word = 0u16;
        // SAFETY: it writes two bytes to `word`.
        unsafe { asm!("fnstcw [{}]", in(reg) &mut word, options(nostack, preserves_flags)) };
        (mxcsr::read(), word)
    }

    /// An exception that has happened would trap as soon as it is unmasked, so those are cleared.
    pub fn write((mode, word): Bits) {
        mxcsr::write(mode);
        // SAFETY: see above.
        unsafe { asm!("fnclex", "fldcw [{}]", in(reg) &word, options(nostack)) };
    }
}

#[cfg(all(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2")), not(miri)))]
mod mxcsr {
    use std::arch::asm;

    pub type Bits = u32;
    /// MXCSR with every trap masked.
    pub const DEFAULT: Bits = 0x1f80;
    /// These record exceptions that have happened, and are no part of the mode.
    const FLAGS: Bits = 0x3f;

    #[inline]
    fn whole() -> Bits {
        let mut bits = 0;
        // SAFETY: it writes four bytes to `bits`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &mut bits, options(nostack, preserves_flags)) };
        bits
    }

    #[inline]
    pub fn read() -> Bits {
        whole() & !FLAGS
    }

    pub fn write(mode: Bits) {
        // SAFETY: see above.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &(mode | whole() & FLAGS), options(nostack)) };
    }
}

#[cfg(all(target_arch = "aarch64", not(miri)))]
mod register {
    use std::arch::asm;

    pub type Bits = u64;
    pub const DEFAULT: Bits = 0;

    #[inline]
    pub fn read() -> Bits {
        let bits;
        // SAFETY: any program may read FPCR.
        unsafe { asm!("mrs {}, fpcr", out(reg) bits, options(nostack, preserves_flags)) };
        bits
    }

    pub fn write(mode: Bits) {
        // SAFETY: see above.
        unsafe { asm!("msr fpcr, {}", in(reg) mode, options(nostack)) };
    }
}

/// There is only one mode.
#[cfg(any(miri, target_family = "wasm"))]
mod register {
    pub type Bits = u8;
    pub const DEFAULT: Bits = 0;

    pub fn read() -> Bits {
        DEFAULT
    }

    pub fn write(_: Bits) {}
}

#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "x86", target_feature = "sse2"),
    target_arch = "aarch64",
    miri,
    target_family = "wasm"
)))]
mod register {
    pub type Bits = std::ffi::c_int;
    /// FE_TONEAREST.
    pub const DEFAULT: Bits = 0;

    unsafe extern "C" {
        safe fn fegetround() -> Bits;
        fn fesetround(mode: Bits) -> Bits;
    }

    pub fn read() -> Bits {
        fegetround()
    }

    pub fn write(mode: Bits) {
        // SAFETY: see above.
        unsafe { fesetround(mode) };
    }
}
