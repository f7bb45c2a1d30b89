//! Exact square roots of one and two limbs, from the low end and without a division.
//!
//! A square other than 0 is 4^k (2t + 1)^2 = 4^k (4m + 1), where m = t^2 + t is even. Modulo a
//! power of two that equation has just two solutions, t and its complement -1 - t, and Newton's
//! iteration finds one with a few multiplications.

/// A solution t of t^2 + t = `m`, for an even `m`, and 1 / (2t + 1): both modulo 2^`bits`.
#[inline(always)]
pub(super) const fn solve(m: u64, bits: u32) -> (u64, u64) {
    // t = m - m^2 + 2 m^3 - ..., and 3u xor 2 inverts an odd u modulo 32.
    let mut t = m.wrapping_sub(m.wrapping_mul(m));
    let mut inverse = (t << 1 | 1).wrapping_mul(3) ^ 2;
    let mut known = 4;
    while known < bits {
        let excess = t.wrapping_mul(t).wrapping_add(t).wrapping_sub(m);
        t = t.wrapping_sub(excess.wrapping_mul(inverse));
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(t << 1 | 1)));
        known *= 2;
    }
    (t, inverse)
}

/// Whether `n` is a square.
#[inline(never)]
pub(super) const fn has_root_u64(n: u64) -> bool {
    let odd = n.wrapping_shr(n.trailing_zeros() & !1);
    let t = solve(odd >> 2, 32).0 as i32;
    // The root is below 2^32, so the solution that counts has its top bit clear.
    let root = 2 * (t ^ t >> 31) as u64 + 1;
    root * root == odd || n == 0
}

/// Whether `n` is a square.
#[inline(never)]
pub(super) const fn has_root_u128(n: u128) -> bool {
    let odd = n.wrapping_shr(n.trailing_zeros() & !1);
    let t = solve((odd >> 2) as u64, 64).0 as i64;
    let root = (2 * (t ^ t >> 63) as u64 + 1) as u128;
    root * root == odd || n == 0
}
