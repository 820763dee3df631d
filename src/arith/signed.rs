//! Integers of either sign.

use num_bigint::{BigInt, Sign};

use super::Natural;

/// 0 is not negative.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integer {
    is_negative: bool,
    magnitude: Natural,
}

impl Integer {
    pub fn new(is_negative: bool, magnitude: Natural) -> Self {
        Self { is_negative: is_negative && !magnitude.is_zero(), magnitude }
    }

    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    pub fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }

    /// The same sign, with another magnitude.
    pub fn map(&self, magnitude: impl FnOnce(&Natural) -> Natural) -> Self {
        Self::new(self.is_negative, magnitude(&self.magnitude))
    }

    pub fn magnitude(&self) -> &Natural {
        &self.magnitude
    }

    pub fn into_magnitude(self) -> Natural {
        self.magnitude
    }

    pub fn to_bigint(&self) -> BigInt {
        BigInt::from_biguint(
            if self.is_negative { Sign::Minus } else { Sign::Plus },
            self.magnitude.to_biguint(),
        )
    }

    /// `None` if it is negative.
    pub fn as_natural(&self) -> Option<&Natural> {
        (!self.is_negative).then_some(&self.magnitude)
    }
}

impl From<Natural> for Integer {
    fn from(magnitude: Natural) -> Self {
        Self { is_negative: false, magnitude }
    }
}

impl std::ops::Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(!self.is_negative, self.magnitude)
    }
}

impl std::ops::Add for Integer {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self.magnitude >= other.magnitude { (self, other) } else { (other, self) };
        if large.is_negative == small.is_negative {
            Self::new(large.is_negative, large.magnitude + small.magnitude)
        } else {
            Self::new(large.is_negative, large.magnitude - small.magnitude)
        }
    }
}

impl std::ops::Mul<&Integer> for &Integer {
    type Output = Integer;

    fn mul(self, other: &Integer) -> Integer {
        Integer::new(self.is_negative != other.is_negative, &self.magnitude * &other.magnitude)
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        Self::new(n < 0, n.unsigned_abs().into())
    }
}

impl From<&BigInt> for Integer {
    fn from(n: &BigInt) -> Self {
        Self::new(n.sign() == Sign::Minus, n.magnitude().into())
    }
}

impl std::fmt::Display for Integer {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}{}", if self.is_negative { "-" } else { "" }, self.magnitude)
    }
}
