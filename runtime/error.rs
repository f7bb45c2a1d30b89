//! The error of the parts that allocate.

use alloc::string::String;
use core::fmt;

/// Why a polynomial, a list of factors or a search was refused. The message names the cause and,
/// where there is one, the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Error {}

/// Returns an [`Error`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)+) => {
        return Err($crate::error::Error(alloc::format!($($message)+)))
    };
}
pub(crate) use refuse;
