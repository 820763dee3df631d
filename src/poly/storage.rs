//! The ways to store F_q\[x\], and the one place that chooses among them.
//!
//! | storage | field | degree |
//! | --- | --- | --- |
//! | [`Logarithms`] | an extension with up to 2^14 elements | low |
//! | [`BinaryWord`] | F_2 | below 64 |
//! | [`ShortBinary`] | F_2 | below 512 |
//! | [`Packed`] | F_2, or F_2\[z\]/M | any |
//! | [`ShortRing`] | F_p, for an odd p of one word | below 64, as far as it pays |
//! | [`FiniteField`] | any | any |

use super::DensePoly;
use super::binary::short::{self, ShortBinary, ShortBits};
use super::binary::word::{self, BinaryWord};
use super::binary::{Bits, PackedRing};
use super::gcd::Euclidean;
use super::logarithms::{Log, Logarithms};
use super::short::{Short, ShortRing};
use crate::backend::Backend;
use crate::ring::{FiniteField, Layout};
use crate::runtime::List;
use crate::simd::carryless;

pub trait Storage: Sync {
    type Poly: Clone + PartialEq + Send + Sync;

    fn convert(&self, f: &DensePoly) -> Self::Poly;
    fn to_dense(&self, f: &Self::Poly) -> DensePoly;
    /// The monic gcd.
    fn gcd(&self, a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
}

/// The value of the body, with `$polys` the cheapest [`Storage`] for `$len` coefficients. What follows `else` takes
/// the place of the body for dense polynomials.
macro_rules! with_storage {
    ($field:expr, $len:expr, |$polys:ident| $body:expr) => {
        with_storage!($field, $len, |$polys| $body, else {
            let $polys = $field;
            $body
        })
    };
    ($field:expr, $len:expr, |$polys:ident| $body:expr, else $dense:expr) => {{
        macro_rules! run {
            ($storage:expr) => {{
                let $polys = $storage;
                $body
            }};
        }
        match ($field.logarithms($len), $field.packed()) {
            (Some(logs), _) => run!(logs),
            (_, Some(ring)) if ring.rank() == 1 && $len <= 64 => run!(&$crate::poly::binary::word::BinaryWord),
            (_, Some(ring)) if ring.rank() == 1 && $len <= $crate::poly::binary::short::ShortBinary::MOST_COEFFICIENTS => {
                run!(&$crate::poly::binary::short::ShortBinary)
            }
            (_, Some(ring)) => run!(&$crate::poly::storage::Packed::new(ring, $field.layout())),
            _ => $crate::poly::storage::with_short!($field, $len, |short| run!(&short)).unwrap_or_else(|| $dense),
        }
    }};
}
pub(crate) use with_storage;

/// The value of the body in the smallest [`ShortRing`] that holds `len` coefficients, if there is one and it pays.
macro_rules! with_short {
    ($ring:expr, $len:expr, |$short:ident| $body:expr) => {
        match $ring.short::<16>($len) {
            Some($short) => Some($body),
            // Past that, packed bits are faster.
            None if $ring.is_binary() => None,
            None if $len > $crate::backend::tuning().short_length.at($ring.ground().bits()) => None,
            None => $ring.short::<{ $crate::simd::small::MAX_ROW }>($len).map(|$short| $body),
        }
    };
}
pub(crate) use with_short;

/// The value of the body in the cheaper storage that has a half-gcd, with the conversions into it and back.
macro_rules! with_half_gcd {
    ($field:expr, |$polys:ident, $into:ident, $back:ident| $body:expr) => {
        match $field.packed() {
            Some(ref $polys) => {
                let ($into, $back) =
                    (|f: &DensePoly| $polys.pack(f.words()), |f| $polys.to_poly(&f, $field.layout()));
                $body
            }
            None => {
                let ($polys, $into, $back): (&PolyRing, _, _) = ($field, DensePoly::clone, |f: DensePoly| f);
                $body
            }
        }
    };
}
pub(super) use with_half_gcd;

impl Storage for FiniteField {
    type Poly = DensePoly;

    fn convert(&self, f: &DensePoly) -> DensePoly {
        f.clone()
    }

    fn to_dense(&self, f: &DensePoly) -> DensePoly {
        f.clone()
    }

    /// Factors get shorter as they are found, so each gcd chooses its storage anew.
    fn gcd(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.debug_check([a, b]);
        let len = a.len().max(b.len());
        with_storage!(self, len, |polys| gcd_in(polys, a, b), else {
            self.short_gcd(a, b).unwrap_or_else(|| self.monic(&self.euclid([a.clone(), b.clone()], &mut [])))
        })
    }
}

fn gcd_in<S: Storage>(polys: &S, a: &DensePoly, b: &DensePoly) -> DensePoly {
    polys.to_dense(&polys.gcd(&polys.convert(a), &polys.convert(b)))
}

impl Storage for Logarithms {
    type Poly = List<Log>;

    fn convert(&self, f: &DensePoly) -> List<Log> {
        self.to_logs(f)
    }

    fn to_dense(&self, f: &List<Log>) -> DensePoly {
        self.to_poly(f)
    }

    fn gcd(&self, a: &List<Log>, b: &List<Log>) -> List<Log> {
        Logarithms::gcd(self, a, b)
    }
}

impl Storage for BinaryWord {
    type Poly = u64;

    fn convert(&self, f: &DensePoly) -> u64 {
        f.words().iter().rev().fold(0, |bits, c| bits << 1 | c)
    }

    fn to_dense(&self, f: &u64) -> DensePoly {
        DensePoly::new((0..64 - f.leading_zeros()).map(|i| f >> i & 1).collect(), Layout::of_word(2))
    }

    fn gcd(&self, a: &u64, b: &u64) -> u64 {
        word::gcd(*a, *b)
    }
}

impl Storage for ShortBinary {
    type Poly = ShortBits;

    fn convert(&self, f: &DensePoly) -> ShortBits {
        let mut bits = [0; _];
        carryless::pack(Backend::current(), &mut bits, f.words());
        bits
    }

    fn to_dense(&self, f: &ShortBits) -> DensePoly {
        let mut coefficients = List::zeros(short::len(f));
        carryless::unpack(Backend::current(), &mut coefficients, f);
        DensePoly::new(coefficients, Layout::of_word(2))
    }

    fn gcd(&self, a: &ShortBits, b: &ShortBits) -> ShortBits {
        Self::euclid(*a, *b)
    }
}

/// F_q\[x\] for q = 2^d on packed bits.
pub struct Packed<'a> {
    pub ring: PackedRing<'a>,
    pub layout: Layout,
    /// The squares in one step of Frobenius: d, or 1 for the same residues as an algebra over F_2.
    pub step: usize,
}

impl<'a> Packed<'a> {
    pub fn new(ring: PackedRing<'a>, layout: Layout) -> Self {
        Self { ring, layout, step: ring.rank() }
    }
}

impl Storage for Packed<'_> {
    type Poly = Bits;

    fn convert(&self, f: &DensePoly) -> Bits {
        self.ring.pack(f.words())
    }

    fn to_dense(&self, f: &Bits) -> DensePoly {
        self.ring.to_poly(f, self.layout)
    }

    fn gcd(&self, a: &Bits, b: &Bits) -> Bits {
        self.ring.monic(self.ring.euclid([a.clone(), b.clone()], &mut []))
    }
}

impl<const N: usize> Storage for ShortRing<'_, N> {
    type Poly = Short<N>;

    fn convert(&self, f: &DensePoly) -> Short<N> {
        Short::new(f.words())
    }

    fn to_dense(&self, f: &Short<N>) -> DensePoly {
        f.to_poly(Layout::of_word(self.word.n))
    }

    fn gcd(&self, a: &Short<N>, b: &Short<N>) -> Short<N> {
        ShortRing::gcd(self, a.words(), b.words())
    }
}
