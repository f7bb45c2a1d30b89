//! The sieve of Eratosthenes, on a run of consecutive candidates of an ascending search.
//!
//! Those of a run differ only in their low bits, so the multiples of a small f among them are a
//! coset of f's multiples, and can be struck out without any division. That goes to degree 16,
//! where trial division stops at 8.

use alloc::vec;
use alloc::vec::Vec;

use super::family::odd_taps;

/// A run has 2^RUN_BITS candidates.
pub(super) const RUN_BITS: u32 = 17;
const DEGREES: core::ops::RangeInclusive<u32> = 8..=16;

/// An irreducible f, times x + 1: striking out by that leaves the weight odd.
#[derive(Clone, Debug)]
pub(super) struct Segments {
    moduli: Vec<u32>,
    /// For each, the taps t below it that make x^n + x t + 1 an odd multiple of f.
    offsets: Vec<u32>,
}

/// y x modulo `modulus`, for y below it: of the two sums, that without its leading term is less.
#[inline(always)]
fn times_x(y: u32, modulus: u32) -> u32 {
    (y << 1).min(y << 1 ^ modulus)
}

/// The irreducible polynomials up to the highest of [`DEGREES`], by the same sieve.
fn irreducibles() -> impl Iterator<Item = u32> {
    let end = 2 << DEGREES.end();
    let mut struck = vec![false; end];
    (2..end as u32).filter(move |&f| {
        if f.ilog2() <= DEGREES.end() / 2 && !struck[f as usize] {
            let mut multiple = f;
            for step in 2..end as u32 >> f.ilog2() {
                multiple ^= f << step.trailing_zeros();
                struck[multiple as usize] = true;
            }
        }
        !struck[f as usize]
    })
}

impl Segments {
    /// For a `degree` above those of the moduli.
    pub(super) fn new(degree: u32) -> Self {
        let factors: Vec<u32> = irreducibles().filter(|f| DEGREES.contains(&f.ilog2())).collect();
        let mut offsets = vec![1; factors.len()];
        for _ in 1..degree {
            offsets.iter_mut().zip(&factors).for_each(|(y, &f)| *y = times_x(*y, f));
        }
        for (t, &f) in offsets.iter_mut().zip(&factors) {
            // t = x^(n - 1) + 1/x, where 1/x = (f - 1)/x. Adding f makes its weight odd.
            *t ^= f >> 1;
            *t ^= f * (!t.count_ones() & 1);
        }
        Self { moduli: factors.iter().map(|f| f ^ f << 1).collect(), offsets }
    }

    /// The taps of run number `run` that have none of the factors.
    #[inline(always)]
    pub(super) fn survivors(&self, run: u64) -> Vec<u64> {
        let base = run << RUN_BITS << 1;
        let mut residues = vec![0; self.moduli.len()];
        for bit in (0..u64::BITS - base.leading_zeros()).rev() {
            let term = (base >> bit & 1) as u32;
            residues
                .iter_mut()
                .zip(&self.moduli)
                .for_each(|(y, &modulus)| *y = times_x(*y, modulus) ^ term);
        }
        let mut alive = vec![1u8; 1 << RUN_BITS];
        for ((residue, offset), modulus) in
            residues.into_iter().zip(&self.offsets).zip(&self.moduli)
        {
            // The low taps run through a coset in Gray's order, and their rank drops the last bit.
            let mut low = residue ^ offset;
            for step in 1..=2u32 << RUN_BITS >> modulus.ilog2() {
                alive[(low >> 1) as usize % (1 << RUN_BITS)] = 0;
                low ^= modulus << step.trailing_zeros();
            }
        }
        let (mut taps, mut kept) = (vec![0; (1 << RUN_BITS) + 1], 0);
        for (rank, alive) in (run << RUN_BITS..).zip(alive) {
            taps[kept] = odd_taps(rank);
            kept += usize::from(alive);
        }
        taps.truncate(kept);
        taps
    }
}
