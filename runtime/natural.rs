//! Whole numbers of any size, as the public interface passes them.

use alloc::vec::Vec;
use core::fmt;

use num_bigint::BigUint;

/// A whole number of any size: a period, a prime factor or a distance. It displays in decimal.
///
/// ```
/// use starchain::Natural;
///
/// assert_eq!(Natural::from(1 << 64), Natural::from_limbs(&[0, 1]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(pub(crate) BigUint);

impl Natural {
    /// The number with these 64-bit limbs, least significant first.
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self(BigUint::new(
            limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
        ))
    }

    /// The 64-bit limbs, least significant first. The last is not zero, so zero has none.
    pub fn limbs(&self) -> Vec<u64> {
        self.0.to_u64_digits()
    }
}

impl From<u128> for Natural {
    fn from(value: u128) -> Self {
        Self(value.into())
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::LowerHex for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// 2^n - 1.
pub(crate) fn ones(n: u32) -> BigUint {
    (BigUint::from(1u8) << n) - 1u8
}
