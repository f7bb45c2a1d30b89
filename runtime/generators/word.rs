//! The unsigned integers that a generator can compute in.

use core::fmt::Debug;
use core::ops::{BitXor, Shl, Shr};

/// The width of a [`PulseField`](crate::PulseField): `u8`, `u16`, `u32`, `u64` or `u128`.
/// The trait is sealed.
pub trait Word: Copy + Debug + Ord + Into<u128> + BitXor<Output = Self> + Arithmetic {}

/// What the generators need of a word. Other crates cannot name it, which seals [`Word`].
pub trait Arithmetic: Shl<u32, Output = Self> + Shr<u32, Output = Self> + Sized {
    const BYTES: usize;
    const WIDTH: u32 = 8 * Self::BYTES as u32;

    fn truncate(value: u128) -> Self;
    fn rotate_left(self, bits: u32) -> Self;
    fn rotate_right(self, bits: u32) -> Self;
    fn wrapping_add(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    /// Writes the word to exactly `BYTES` bytes, the lowest first.
    fn write(self, bytes: &mut [u8]);
}

macro_rules! impl_word {
    ($($word:ty),*) => {$(
        impl Word for $word {}

        impl Arithmetic for $word {
            const BYTES: usize = size_of::<$word>();

            #[inline(always)]
            fn truncate(value: u128) -> Self {
                value as $word
            }
            #[inline(always)]
            fn rotate_left(self, bits: u32) -> Self {
                self.rotate_left(bits)
            }
            #[inline(always)]
            fn rotate_right(self, bits: u32) -> Self {
                self.rotate_right(bits)
            }
            #[inline(always)]
            fn wrapping_add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            #[inline(always)]
            fn wrapping_sub(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
            #[inline(always)]
            fn write(self, bytes: &mut [u8]) {
                bytes.copy_from_slice(&self.to_le_bytes());
            }
        }
    )*};
}

impl_word!(u8, u16, u32, u64, u128);
