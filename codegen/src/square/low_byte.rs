//! The two ways to tell the squares modulo 256.

use super::bitmap::Bitmap;
use super::moduli::{LOW_BYTE, Squares};
use crate::Error;

/// The multipliers a and b of the perfect hash in Jason's post.
pub(super) const HASH_MULTIPLIERS: [u32; 2] = [0x1_05fd, 0x5_02a8];

pub(super) fn table() -> Result<Bitmap, Error> {
    let squares = Squares::modulo(LOW_BYTE);
    let verdicts = (0..i128::from(LOW_BYTE)).map(|byte| (byte, squares.contains(byte)));
    Bitmap::new(LOW_BYTE.ilog2(), verdicts).ok_or_else(|| Error::new("two bytes share a slot"))
}

/// The bits of `x a & !(x b)` that no square sets, checked to catch every other byte.
pub(super) fn hash_mask() -> Result<u32, Error> {
    let [a, b] = HASH_MULTIPLIERS;
    let hash = |byte: u32| (byte * a) & !(byte * b);
    let squares = Squares::modulo(LOW_BYTE);
    let (passing, failing): (Vec<u32>, Vec<u32>) =
        (0..LOW_BYTE as u32).partition(|&byte| squares.contains(byte.into()));
    let mask = passing.into_iter().fold(u32::MAX, |mask, byte| mask & !hash(byte));
    match failing.into_iter().find(|&byte| hash(byte) & mask == 0) {
        Some(byte) => Err(Error::new(format!("the hash takes the byte {byte} for a square"))),
        None => Ok(mask),
    }
}
