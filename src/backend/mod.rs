//! The processor: which instructions the kernels may use, and the crossovers that go with them.

pub mod capacity;
mod tuning;

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

pub use tuning::Tuning;

/// An instruction set for which the kernels are compiled. They have no order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
    /// The code for AVX-512 on a scalar model of its instructions.
    #[cfg(all(test, target_arch = "x86_64"))]
    Avx512Model,
}

/// What is known of an instruction set.
struct Entry {
    instructions: Instructions,
    /// Its name in `FACTORPK_SIMD`.
    name: &'static str,
    is_present: fn() -> bool,
    tuning: &'static Tuning,
}

/// By preference. The portable one is always present, so those after it are taken only by name.
const ENTRIES: &[Entry] = &[
    #[cfg(target_arch = "x86_64")]
    Entry {
        instructions: Instructions::Avx512,
        name: "avx512",
        is_present: x86::has_avx512,
        tuning: &tuning::AVX512,
    },
    #[cfg(target_arch = "x86_64")]
    Entry {
        instructions: Instructions::Avx2,
        name: "avx2",
        is_present: x86::has_avx2,
        tuning: &tuning::AVX2,
    },
    #[cfg(target_arch = "aarch64")]
    Entry {
        instructions: Instructions::Neon,
        name: "neon",
        is_present: || std::arch::is_aarch64_feature_detected!("neon"),
        tuning: &tuning::NEON,
    },
    Entry {
        instructions: Instructions::Portable,
        name: "portable",
        is_present: || true,
        tuning: &tuning::PORTABLE,
    },
    #[cfg(all(test, target_arch = "x86_64"))]
    Entry {
        instructions: Instructions::Avx512Model,
        name: "emulated",
        is_present: || true,
        tuning: &tuning::AVX512,
    },
];

/// An instruction set that this processor has. Only this module makes one, so it is the proof that
/// the kernels rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Instructions);

/// The place of the chosen entry, or a number past the last before the choice.
static CHOSEN: AtomicU8 = AtomicU8::new(u8::MAX);

#[inline]
fn chosen() -> &'static Entry {
    ENTRIES.get(CHOSEN.load(Relaxed) as usize).unwrap_or_else(choose)
}

/// The one that `FACTORPK_SIMD` names, if it is present, and otherwise the first that is.
#[cold]
fn choose() -> &'static Entry {
    let name = std::env::var("FACTORPK_SIMD").unwrap_or_default();
    let present = || (0..).zip(ENTRIES).filter(|(_, entry)| (entry.is_present)());
    let (place, entry) =
        present().find(|(_, entry)| entry.name == name).or(present().next()).expect("one is portable");
    CHOSEN.store(place, Relaxed);
    entry
}

/// The crossovers of the current backend.
#[inline]
pub fn tuning() -> &'static Tuning {
    chosen().tuning
}

impl Backend {
    /// It is the same for the life of the process.
    #[inline]
    pub fn current() -> Self {
        Self(chosen().instructions)
    }

    /// Those that run here, with their names.
    #[cfg(test)]
    pub fn available() -> impl Iterator<Item = (Self, &'static str)> {
        ENTRIES
            .iter()
            .filter(|entry| (entry.is_present)())
            .map(|entry| (Self(entry.instructions), entry.name))
    }

    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline]
    pub fn instructions(self) -> Instructions {
        self.0
    }

    /// Whether a product of words can feed two chains of carries at once: BMI2 and ADX.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub fn has_two_carry_chains(self) -> bool {
        matches!(self.0, Instructions::Avx2 | Instructions::Avx512) && is_x86_feature_detected!("adx")
    }

    /// Whether there is a carry-less product of two words.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    pub fn has_carryless_product(self) -> bool {
        matches!(self.0, Instructions::Avx2 | Instructions::Avx512)
    }

    /// Whether there are two such products in one instruction.
    #[inline]
    pub fn has_paired_carryless_product(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return self.has_carryless_product() && is_x86_feature_detected!("vpclmulqdq");
        #[cfg(not(target_arch = "x86_64"))]
        false
    }

    /// Whether there is a carry-less product of two words. PMULL belongs to the extension for AES, which some processors with NEON lack.
    #[cfg(target_arch = "aarch64")]
    #[inline]
    pub fn has_carryless_product(self) -> bool {
        self.0 == Instructions::Neon && std::arch::is_aarch64_feature_detected!("aes")
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    pub fn has_avx2() -> bool {
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("pclmulqdq")
    }

    pub fn has_avx512() -> bool {
        has_avx2()
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512ifma")
    }
}
