//! The MMLFG in x86 vectors: the low and the middle word of a b, for a = f(n-15), b = f(n-13).
//!
//! In 32-bit halves, a b = aL bL + (aL bH + aH bL) 2^32 + aH bH 2^64. So modulo 2^64 the middle
//! word is (aL bL >> 32) + aL bH + aH bL + (aH bH << 32), with no carry to track. The ring stays
//! in registers, and a and b are windows on it, one and three words in.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::Turn;

/// Four words from four multiplications.
#[target_feature(enable = "avx2")]
pub(super) fn avx2(ring: &mut [u64; 16], turns: &mut [Turn]) {
    // SAFETY: both types are 128 bytes of integers, in which every bit pattern is valid.
    let mut f = unsafe { transmute::<[u64; 16], [__m256i; 4]>(*ring) };
    for outputs in turns.as_flattened_mut().as_chunks_mut().0 {
        let between = _mm256_permute2x128_si256::<0x21>(f[0], f[1]);
        let (a, b) =
            (_mm256_alignr_epi8::<8>(between, f[0]), _mm256_alignr_epi8::<8>(f[1], between));
        let (a_high, b_high) = (_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
        let low = _mm256_mul_epu32(a, b);
        let cross = _mm256_add_epi64(_mm256_mul_epu32(a, b_high), _mm256_mul_epu32(a_high, b));
        let high = _mm256_slli_epi64::<32>(_mm256_mul_epu32(a_high, b_high));
        let middle = _mm256_add_epi64(_mm256_add_epi64(_mm256_srli_epi64::<32>(low), cross), high);
        // SAFETY: both types are 32 bytes of integers.
        *outputs = unsafe { transmute::<__m256i, [[u8; 8]; 4]>(middle) };
        f = [f[1], f[2], f[3], _mm256_add_epi64(low, _mm256_slli_epi64::<32>(cross))];
    }
    // SAFETY: both types are 128 bytes of integers.
    *ring = unsafe { transmute::<[__m256i; 4], [u64; 16]>(f) };
}

/// Eight words from four multiplications. Two are of whole words: aH b is the last two terms of
/// the middle, and a b keeps the recurrence down to one shuffle and one product.
#[target_feature(enable = "avx512f,avx512dq")]
pub(super) fn avx512(ring: &mut [u64; 16], turns: &mut [Turn]) {
    // SAFETY: both types are 128 bytes of integers, in which every bit pattern is valid.
    let [mut older, mut newer] = unsafe { transmute::<[u64; 16], [__m512i; 2]>(*ring) };
    for outputs in turns.as_flattened_mut().as_chunks_mut().0 {
        let (a, b) =
            (_mm512_alignr_epi64::<1>(newer, older), _mm512_alignr_epi64::<3>(newer, older));
        let (a_high, b_high) = (_mm512_srli_epi64::<32>(a), _mm512_srli_epi64::<32>(b));
        let low = _mm512_srli_epi64::<32>(_mm512_mul_epu32(a, b));
        let rest = _mm512_add_epi64(_mm512_mul_epu32(a, b_high), _mm512_mullo_epi64(a_high, b));
        // SAFETY: both types are 64 bytes of integers.
        *outputs = unsafe { transmute::<__m512i, [[u8; 8]; 8]>(_mm512_add_epi64(low, rest)) };
        (older, newer) = (newer, _mm512_mullo_epi64(a, b));
    }
    // SAFETY: both types are 128 bytes of integers.
    *ring = unsafe { transmute::<[__m512i; 2], [u64; 16]>([older, newer]) };
}
