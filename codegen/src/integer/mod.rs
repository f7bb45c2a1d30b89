//! Integers as users write them. This folder depends on nothing else in the crate but its errors.

mod arithmetic;
mod expression;

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use crate::Error;

/// How deep parentheses may nest, in expressions and in scripts.
pub(crate) const MAX_NESTING: usize = 256;

/// A whole number, zero or more, of any size. It displays in decimal.
///
/// ```
/// use starchain_codegen::Integer;
///
/// let n = Integer::parse("(1 << 64) + 0xff", 128)?;
/// assert_eq!(n.limbs(), [255, 1]);
/// assert!(Integer::parse("9^9^9^9", 128).is_err());
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(pub(crate) BigUint);

impl Integer {
    /// Evaluates an expression such as `2^255 - 19` or `(2**128 - 1) / 641`.
    ///
    /// Numbers are decimal, or begin with `0x`, `0o` or `0b`, and may hold `_`. The operators are
    /// `+ - * / ^ ** << >>`.
    ///
    /// # Errors
    /// The text is no expression, a division is inexact, or the value is negative or has more than
    /// `max_bits` bits. A value far too large is refused before it is built.
    pub fn parse(text: &str, max_bits: u64) -> Result<Self, Error> {
        let Ok(value) = BigUint::try_from(expression::evaluate(text, max_bits)?) else {
            return Err(Error::new("the value is negative"));
        };
        within(value, max_bits).map(Self)
    }

    /// The number with these 64-bit limbs, least significant first.
    pub fn from_limbs(limbs: &[u64]) -> Self {
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        Self(BigUint::from_bytes_le(&bytes))
    }

    /// The 64-bit limbs, least significant first. The last is not zero, so zero has none.
    pub fn limbs(&self) -> Vec<u64> {
        self.0.to_u64_digits()
    }
}

fn within(value: BigUint, max_bits: u64) -> Result<BigUint, Error> {
    match value.bits() {
        bits if bits <= max_bits => Ok(value),
        bits => Err(Error::new(format!("the value has {bits} bits, and the limit is {max_bits}"))),
    }
}

impl From<u128> for Integer {
    fn from(value: u128) -> Self {
        Self(value.into())
    }
}

impl From<Exponent> for Integer {
    fn from(exponent: Exponent) -> Self {
        Self(exponent.0)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A target of a chain: at least 1, and at most 16,384 bits long.
///
/// It is read from the expressions of [`Integer::parse`], and displays in decimal.
///
/// ```
/// use starchain_codegen::Exponent;
///
/// let exponent: Exponent = "2^31 - 1 - 2".parse()?;
/// assert_eq!(exponent, Exponent::try_from(0x7fff_fffd)?);
/// assert!("0".parse::<Exponent>().is_err());
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Exponent(pub(crate) BigUint);

impl Exponent {
    /// The length of the longest exponent.
    pub const MAX_BITS: u64 = 16_384;
}

impl TryFrom<Integer> for Exponent {
    type Error = Error;

    fn try_from(Integer(value): Integer) -> Result<Self, Error> {
        if value == BigUint::ZERO {
            return Err(Error::new("the exponent is 0, and a chain starts at 1"));
        }
        within(value, Self::MAX_BITS).map(Self)
    }
}

impl TryFrom<u128> for Exponent {
    type Error = Error;

    fn try_from(value: u128) -> Result<Self, Error> {
        Integer::from(value).try_into()
    }
}

impl FromStr for Exponent {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Integer::parse(text, Self::MAX_BITS)?.try_into()
    }
}

impl fmt::Display for Exponent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
