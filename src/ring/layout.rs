//! What a value knows of the ring that it belongs to.

use crate::arith::Zn;

/// The words in a coefficient. In a debug build it also names the ring, so that arithmetic on a value
/// from another ring, or from the same one at another precision, fails at once.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    width: usize,
    /// A hash of the relations that define the ring.
    #[cfg(debug_assertions)]
    fingerprint: u64,
}

impl Layout {
    #[inline]
    fn new(width: usize, _relations: &[&[u64]]) -> Self {
        #[cfg(debug_assertions)]
        let mix = |hash: u64, word: &u64| (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
        Self {
            width,
            #[cfg(debug_assertions)]
            fingerprint: _relations.iter().copied().flatten().fold(1, mix),
        }
    }

    /// Of Z/n.
    #[inline]
    pub fn of_integers(zn: &Zn) -> Self {
        Self::new(zn.width(), &[zn.modulus().words()])
    }

    /// The same for an n of one word.
    #[inline]
    pub fn of_word(n: u64) -> Self {
        Self::new(1, &[&[n]])
    }

    /// Of this ring's quotient by the monic polynomial with these words, and by so many further relations.
    pub fn of_quotient(self, modulus: &[u64], further: usize) -> Self {
        Self::new(modulus.len() - self.width, &[&[self.fingerprint(), further as u64], modulus])
    }

    #[inline]
    pub fn width(self) -> usize {
        self.width
    }

    fn fingerprint(self) -> u64 {
        #[cfg(debug_assertions)]
        return self.fingerprint;
        #[cfg(not(debug_assertions))]
        0
    }

    /// In a debug build, fails unless both belong to one ring.
    #[inline]
    #[track_caller]
    pub fn debug_check(self, other: Self) {
        debug_assert!(
            self.width == other.width && self.fingerprint() == other.fingerprint(),
            "the value belongs to another ring, or to another precision"
        );
    }
}

/// The fingerprint does not count, so values compare alike in every build.
impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        self.width == other.width
    }
}

impl Eq for Layout {}

impl std::hash::Hash for Layout {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.width.hash(state);
    }
}
