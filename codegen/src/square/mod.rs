//! Derives the residue filters of a perfect-square test from their moduli: `moduli` picks them,
//! `multiply` or `fold` finds a way to a bit map for each, and `render` prints the `plan`.
//! Depends only on `emit`, for printing.

mod bitmap;
mod fold;
mod low_byte;
mod moduli;
mod multiply;
mod plan;
#[cfg(test)]
mod proof;
mod render;
mod step;

use crate::Error;

/// A request for code that rejects at least 99.62% of all integers as non-squares, and no square.
///
/// The code is three `const fn`s with no dependencies: `NAME(n)` for one word, and for longer
/// numbers `NAME_low_byte(low)` and `NAME_reduced(low, residue)`. The default is the filter of
/// `starchain::is_square`.
///
/// ```
/// use starchain_codegen::{FilterStyle, FilterWord, SquareFilter};
///
/// let filter = SquareFilter::default().style(FilterStyle::Fold).word(FilterWord::U32);
/// assert!(filter.to_rust()?.contains("pub const fn may_be_square(n: u32) -> bool"));
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SquareFilter {
    style: FilterStyle,
    word: FilterWord,
    low_byte: LowByteTest,
    name: Option<String>,
}

/// How a [`SquareFilter`] gets from a word to the bit map of each modulus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FilterStyle {
    /// One multiplication by the inverse of the modulus, into a permuted map.
    #[default]
    Multiply,
    /// Shifts and additions. A modulus that divides no small 2^k ± 1 is still multiplied.
    Fold,
}

/// The word that a [`SquareFilter`] computes in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FilterWord {
    /// `u32`, with moduli that divide 2^24 - 1.
    U32,
    /// `u64`, with moduli that divide 2^48 - 1.
    #[default]
    U64,
}

/// How a [`SquareFilter`] tells the squares modulo 256.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LowByteTest {
    /// A table of 256 bytes.
    #[default]
    Table,
    /// A perfect hash of two multiplications, which reads no memory.
    Hash,
}

impl FilterWord {
    fn bits(self) -> u32 {
        match self {
            Self::U32 => 32,
            Self::U64 => 64,
        }
    }

    /// The k of 2^k - 1. Three quarters of a word is easy to reduce to, and rich in small factors.
    fn residue_bits(self) -> u32 {
        self.bits() / 4 * 3
    }
}

impl SquareFilter {
    /// Sets the style.
    #[must_use]
    pub fn style(self, style: FilterStyle) -> Self {
        Self { style, ..self }
    }

    /// Sets the word.
    #[must_use]
    pub fn word(self, word: FilterWord) -> Self {
        Self { word, ..self }
    }

    /// Sets the test of the low byte.
    #[must_use]
    pub fn low_byte(self, low_byte: LowByteTest) -> Self {
        Self { low_byte, ..self }
    }

    /// Names the main function, and so the other two. The default is `may_be_square`.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The filter as Rust source.
    ///
    /// # Errors
    /// If the name is not a Rust identifier.
    pub fn to_rust(&self) -> Result<String, Error> {
        render::rust(self, &plan::Plan::new(self.style, self.word))
    }
}
