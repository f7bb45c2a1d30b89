//! Words congruent to long numbers modulo 2^48 - 1.
//!
//! As 2^64 = 2^16 and 2^192 = 1, limb i weighs 2^(16 (i mod 3)): three sums do, with no carries
//! between them.

const MASK: u64 = (1 << 48) - 1;
/// The limbs in a block: whole periods of the weights, and whole vectors of up to 512 bits.
const LANES: usize = 24;
/// The blocks that are summed at once: few enough that the sums of halves stay below 2^48.
const SPAN: usize = 1 << 12;
/// Below this many limbs, adding up the lanes costs more than the vectors save.
pub(super) const VECTOR_THRESHOLD: usize = 2 * LANES;

/// A word below 2^50 that is congruent to `n`.
#[inline(always)]
pub(super) const fn of_u128(n: u128) -> u64 {
    let (low, high) = (n as u64, (n >> 64) as u64);
    (low & MASK) + (low >> 48) + ((high as u32 as u64) << 16) + (high >> 32)
}

/// A word congruent to a number of any length, by additions with carry.
#[inline(always)]
pub(super) fn by_scalars(limbs: &[u64]) -> u64 {
    let (triples, rest) = limbs.as_chunks::<3>();
    let mut sums = [0, 1, 2].map(|i| u128::from(rest.get(i).copied().unwrap_or(0)));
    for triple in triples {
        sums.iter_mut().zip(triple).for_each(|(sum, &limb)| *sum += u128::from(limb));
    }
    // The carries of sum j weigh as much as the limbs of sum j + 1.
    let [a, b, c] = [0, 1, 2].map(|j| u128::from(sums[j] as u64) + (sums[(j + 2) % 3] >> 64));
    of_u128(a + (b << 16) + (c << 32))
}

/// The same, by additions that the compiler vectorises.
#[inline(always)]
pub(super) fn by_vectors(limbs: &[u64]) -> u64 {
    let (blocks, rest) = limbs.as_chunks();
    let mut total = u128::from(by_scalars(rest));
    for span in blocks.chunks(SPAN) {
        total += u128::from(of_blocks(span));
    }
    of_u128(total)
}

/// Vectors have no carry flag. So each lane sums its limbs modulo 2^64, and their high halves
/// exactly; the difference is the exact sum of the low halves.
#[inline(always)]
fn of_blocks(blocks: &[[u64; LANES]]) -> u64 {
    let (mut wrapped, mut high) = ([0u64; LANES], [0u64; LANES]);
    for block in blocks {
        for lane in 0..LANES {
            wrapped[lane] = wrapped[lane].wrapping_add(block[lane]);
            high[lane] += block[lane] >> 32;
        }
        // Keeps the compiler from vectorising across blocks, with gathers, instead of within one.
        core::hint::black_box(());
    }
    let mut total = 0;
    for lane in 0..LANES {
        let low = wrapped[lane].wrapping_sub(high[lane] << 32);
        let weight = 16 * (lane as u64 % 3);
        total += turn(low, weight) + turn(high[lane], (weight + 32) % 48);
    }
    total
}

/// value 2^bits, for a value below 2^48: a rotation in 48 bits.
#[inline(always)]
fn turn(value: u64, bits: u64) -> u64 {
    (value << bits & MASK) + (value >> (48 - bits))
}
