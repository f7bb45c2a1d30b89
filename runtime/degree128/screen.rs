//! The trace screen: it shows nearly every reducible polynomial up in half of the ladder.
//!
//! Let t(k) = Tr(x^(1 + 2^k)), where Tr sums over the roots of the modulus. If that is irreducible,
//! 128 squarings are the identity and Tr does not see a squaring, so t(64 + k) = t(64 - k). And
//! t(64) = 0, as x^(1 + 2^64) lies in GF(2^64). Otherwise each of these holds half of the time.
//!
//! Tr is linear, and with 64 taps Newton's identities give it without any work: Tr(x^m) is the
//! coefficient of x^(128 - m) for odd m below 128, and 0 for even m up to 128. Tr(x^129) is the
//! product of the coefficients of x^64 and x^63.

use crate::backend::{Isa, Vector};
use crate::ring::{Ring, TapRing};

/// How far the ladder goes past 64. With t(64) that makes 6 conditions, which 1 in 64 meet by chance.
const REACH: usize = 5;

/// Bit i is clear if the modulus in lane i is certainly reducible.
#[inline(always)]
pub(super) fn passing<I: Isa>(ring: TapRing<I>) -> u64 {
    ring.isa().enter(
        #[inline(always)]
        || ladder(ring),
    )
}

#[inline(always)]
fn ladder<I: Isa>(ring: TapRing<I>) -> u64 {
    let mut y = ring.monomial(128);
    for _ in 7..64 - REACH {
        y = ring.square::<0>(y);
    }
    let mut before = [y; REACH];
    for power in &mut before {
        *power = y;
        y = ring.square::<0>(y);
    }
    let mut broken = trace(&ring, y);
    for &power in before.iter().rev() {
        y = ring.square::<0>(y);
        broken = broken | trace(&ring, y ^ power);
    }
    (broken & ring.isa().splat(1 << 65)).zeros()
}

/// Tr(x y), in bit 65: 1 multiply. Bit i of y's lane stands for x^(128 - i) and needs
/// Tr(x^(129 - i)), which for even i from 2 to 64 is bit 65 - i of the taps.
#[inline(always)]
fn trace<I: Isa>(ring: &TapRing<I>, y: I::Vector) -> I::Vector {
    let odd_taps = ring.taps & ring.isa().splat(0xaaaa_aaaa_aaaa_aaaa);
    // Bit 0 counts for x^129 and bit 64 for x^65; the product misses both.
    let ends = (y ^ (y & ring.taps).up()).shl(1) & ring.taps.up();
    y.mul_low(odd_taps) ^ ends
}
