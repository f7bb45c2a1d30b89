//! Integers as users write them.

use num_bigint::BigUint;

/// A target of a chain: at least 1, and at most 16,384 bits long.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Exponent(pub(crate) BigUint);
