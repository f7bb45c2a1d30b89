//! Derives the residue filters of a perfect-square test.

use crate::Error;

/// A request for a residue filter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SquareFilter {}

impl SquareFilter {
    /// The filter as Rust source.
    ///
    /// # Errors
    /// If the filter cannot be printed as Rust.
    pub fn to_rust(&self) -> Result<String, Error> {
        let map = (0..64).fold(0u64, |map, root| map | 1 << (root * root % 64));
        Ok(format!("const SQUARES_MOD_64: u64 = {map:#x};\n"))
    }
}
