//! Why an LFSR cannot be made or moved.

use core::fmt;

use crate::Verdict;

/// Why an LFSR cannot be made or moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LfsrError {
    /// The state is zero, and would stay so.
    ZeroState,
    /// The state has more bits than the register.
    StateTooWide {
        /// The length of the state.
        bits: u64,
        /// The length of the register.
        degree: u32,
    },
    /// The polynomial is not known to give the full period.
    NotPrimitive(Verdict),
    /// The polynomial has no constant term, so a step loses a bit and cannot be undone.
    Irreversible,
    /// The period cannot be cut into so many parts of 2^64 bits or more.
    PeriodTooShort,
    /// No standard pattern has this order.
    UnknownPattern(u32),
}

impl fmt::Display for LfsrError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroState => f.write_str("the state is zero, and would stay so; set any bit"),
            Self::StateTooWide { bits, degree } => {
                write!(f, "the state has {bits} bits, and the register only {degree}")
            }
            Self::NotPrimitive(verdict) => {
                write!(
                    f,
                    "the polynomial is {verdict}, and only a primitive one is sure to give the full period"
                )
            }
            Self::Irreversible => f.write_str("without a constant term, a step cannot be undone"),
            Self::PeriodTooShort => f.write_str(
                "the parts would be shorter than 2^64 bits, and could overlap; use a higher degree",
            ),
            Self::UnknownPattern(order) => {
                write!(f, "there is no PRBS{order}; the orders are 7, 9, 11, 15, 20, 23, 29 and 31")
            }
        }
    }
}

impl core::error::Error for LfsrError {}
