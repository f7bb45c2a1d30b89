//! A dictionary's entries, laid out to tell at once which of them clear the low bits of a rest.

use std::ops::Range;

use super::dictionary::Dictionary;
use super::number::Odd;

/// Entries are indexed by up to this many low bits.
const INDEX_BITS: u32 = 9;
/// A word packs the low bits of four entries, one to a lane. A lane's top bit stops any borrow.
const LANE_BITS: u32 = 16;
const LANES: usize = 4;
const EACH_LANE: u64 = 0x0001_0001_0001_0001;
const GUARD: u64 = 1 << (LANE_BITS - 1);
/// No wider entry is packed, or too much of a target's top would be unsafe.
const PACKED_BITS: u32 = 24;

pub(super) struct Digits {
    pub(super) odds: Vec<Odd>,
    /// The set of entries that may only lead.
    pub(super) leaders: u64,
    /// At 2^k + r, the set of entries whose odd parts are r modulo 2^k.
    index: Box<[u64; 2 << INDEX_BITS]>,
    packed: Vec<u64>,
    /// Of the packed entries, the most low zeros and the widest odd part.
    zeros: u32,
    width: u32,
}

#[inline(always)]
fn slot(low: u64, bits: u32) -> usize {
    ((1 << bits | low & ((1 << bits) - 1)) % (2 << INDEX_BITS)) as usize
}

impl Digits {
    pub(super) fn new() -> Self {
        let (odds, packed) = Default::default();
        Self { odds, leaders: 0, index: Box::new([0; _]), packed, zeros: 0, width: 0 }
    }

    /// If terms may be `signed`, the negatives of the entries are packed too.
    pub(super) fn load(&mut self, dictionary: &Dictionary, signed: bool) {
        for odd in self.odds.drain(..) {
            for bits in 1..INDEX_BITS + 1 {
                self.index[slot(odd.low, bits)] = 0;
            }
        }
        self.packed.clear();
        (self.leaders, self.zeros, self.width) = (0, 0, 0);
        let mut lane = 0;
        for (at, entry) in dictionary.entries.iter().enumerate() {
            let odd = entry.value.odd();
            for bits in 1..INDEX_BITS + 1 {
                self.index[slot(odd.low, bits)] |= 1 << at;
            }
            self.leaders |= u64::from(!entry.kept) << at;
            self.odds.push(odd);
            if entry.kept && odd.width <= PACKED_BITS {
                (self.zeros, self.width) = (self.zeros.max(odd.zeros), self.width.max(odd.width));
                for low in &[odd.low, odd.low.wrapping_neg()][..=usize::from(signed)] {
                    self.packed.resize(lane / LANES + 1, GUARD * EACH_LANE);
                    self.packed[lane / LANES] |=
                        (low % GUARD) << (lane % LANES * LANE_BITS as usize);
                    lane += 1;
                }
            }
        }
    }

    /// A set with every entry that clears so many `bits` of a rest that ends in `low`.
    #[inline(always)]
    pub(super) fn clearing(&self, low: u64, bits: u32) -> u64 {
        self.index[slot(low, bits.clamp(1, INDEX_BITS))]
    }

    /// The positions in a target of so many `bits` at which any packed entry can be taken off.
    pub(super) fn safe_positions(&self, bits: u32) -> Range<u32> {
        self.zeros..bits.saturating_sub(self.width + 1)
    }

    /// The most bits that a packed entry clears of such a rest, or 0 if they fill a lane.
    #[inline(always)]
    pub(super) fn most_cleared(&self, low: u64) -> u32 {
        let (low, mut agreeing) = (low % GUARD * EACH_LANE, 0);
        for word in &self.packed {
            // In each lane, the bits below the lowest that differs.
            agreeing |= ((word ^ low) - EACH_LANE) & !(word ^ low);
        }
        agreeing |= agreeing >> (2 * LANE_BITS);
        let bits = (agreeing | agreeing >> LANE_BITS).trailing_ones();
        if bits < LANE_BITS - 1 { bits } else { 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::anneal::dictionary::Term;

    #[test]
    fn the_packed_entries_clear_what_a_subtraction_does() {
        let mut dictionary = Dictionary::new();
        for (entry, shift) in [(0, 1), (1, 2), (0, 9), (2, 5), (4, 8), (3, 1)] {
            dictionary.push([Term::new(entry, shift), Term::new(entry / 2, 0)]);
        }
        let mut digits = Digits::new();
        for signed in [false, true] {
            digits.load(&dictionary, signed);
            for low in (1..1u64 << 17).step_by(2) {
                let terms = digits.odds.iter().flat_map(|odd| [odd.low, odd.low.wrapping_neg()]);
                let cleared = terms.map(|term| low.wrapping_sub(term).trailing_zeros());
                let most = cleared.step_by(if signed { 1 } else { 2 }).max().unwrap();
                assert_eq!(digits.most_cleared(low), if most < 15 { most } else { 0 }, "{low}");
            }
        }
    }
}
