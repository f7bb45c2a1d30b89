//! Kernels that need instructions of their own, and what the generators and the square test ask
//! about a back end. Depends only on the tokens of `backend`.

#[cfg(target_arch = "x86_64")]
mod lagged;

use super::{Backend, Token};

/// The outputs of 16 steps of the MMLFG, little-endian.
type Turn = [[u8; 8]; 16];

impl Backend {
    /// Whether the vector registers hold 64 words or more. On fewer, scalar code is faster.
    #[inline]
    pub(crate) fn has_many_vectors(self) -> bool {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Pclmul(_) => false,
            token => token != Token::Portable,
        }
    }

    /// Runs the MMLFG for whole turns of its `ring`, which holds the last 16 words, the oldest
    /// first. Where there is no vector kernel it does nothing and returns false.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables, unreachable_code))]
    pub(crate) fn turn_lagged_ring(self, ring: &mut [u64; 16], turns: &mut [Turn]) -> bool {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the token exists only where the CPU has AVX2.
            Token::Vpclmul256(_) => unsafe { lagged::avx2(ring, turns) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the token exists only where the CPU has AVX-512 F and DQ.
            Token::Vpclmul512(_) => unsafe { lagged::avx512(ring, turns) },
            _ => return false,
        }
        true
    }
}
