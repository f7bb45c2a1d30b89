//! Finds how a given value can be made from the narrow elements of a dictionary's chain.

use super::dictionary::{Dictionary, Term};
use super::number::NARROW_BITS;
use crate::search::random::Random;

/// How many ways through a new entry are tried.
const ATTEMPTS: usize = 6;

/// The narrow entries and their doublings, ascending.
#[derive(Clone)]
pub(super) struct Sums {
    /// Whether a difference will do.
    signed: bool,
    elements: Vec<(u64, Term)>,
}

impl Sums {
    pub(super) fn new(signed: bool) -> Self {
        Self { signed, elements: Vec::new() }
    }

    pub(super) fn load(&mut self, dictionary: &Dictionary) {
        self.elements.clear();
        for (entry, held) in dictionary.entries.iter().enumerate() {
            if let Some(value) = held.value.narrow() {
                let shifts = 0..=held.doublings.min(NARROW_BITS - held.value.bits());
                self.elements.extend(shifts.map(|shift| (value << shift, Term::new(entry, shift))));
            }
        }
        self.elements.sort_by_key(|&(value, _)| value);
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.elements.clone_from(&other.elements);
    }

    pub(super) fn forget(&mut self, entry: usize) {
        self.elements.retain(|(_, term)| term.entry != entry);
    }

    /// Any element, so most often a doubling in a ladder.
    pub(super) fn any(&self, random: &mut Random) -> Term {
        self.elements[random.below(self.elements.len())].1
    }

    fn count_below(&self, value: u64) -> usize {
        self.elements.partition_point(|&(element, _)| element < value)
    }

    /// Two different elements that make `value`, at random among such pairs. The entries of a
    /// difference are below `value`, so that none can depend on it.
    pub(super) fn pair(&self, value: u64, random: &mut Random) -> Option<[Term; 2]> {
        let (mut low, mut high) = (0, self.count_below(value).checked_sub(1)?);
        let (mut pair, mut found) = (None, 0);
        let mut offer = |terms: [Term; 2]| {
            found += 1;
            if random.one_in(found) {
                pair = Some(terms);
            }
        };
        let mut smaller = self.elements.iter().peekable();
        for &(minuend, term) in self.elements[high + 1..].iter().take_while(|_| self.signed) {
            while smaller.next_if(|(subtrahend, _)| subtrahend + value < minuend).is_some() {}
            if let Some(&&(subtrahend, other)) = smaller.peek()
                && subtrahend + value == minuend
                && (minuend >> term.shift).max(subtrahend >> other.shift) < value
            {
                offer([term, Term { negative: true, ..other }]);
            }
        }
        while low < high {
            let sum = self.elements[low].0 + self.elements[high].0;
            if sum == value {
                offer([self.elements[high].1, self.elements[low].1]);
            }
            low += usize::from(sum <= value);
            high -= usize::from(sum >= value);
        }
        pair
    }

    /// Two terms that add up to `value`, one of them new: a further doubling, or a new entry.
    pub(super) fn detour(
        &mut self,
        dictionary: &mut Dictionary,
        value: u64,
        random: &mut Random,
    ) -> Option<[Term; 2]> {
        let smaller = self.count_below(value);
        for _ in 0..ATTEMPTS.min(smaller) {
            let (addend, term) = self.elements[random.below(smaller)];
            let negative = self.signed && random.one_in(3);
            let missing = if negative { value + addend } else { value - addend };
            let shift = if random.one_in(2) && !negative {
                0
            } else {
                random.up_to(missing.trailing_zeros())
            };
            if missing >> shift >= value {
                continue;
            }
            let (base, at) = (missing >> shift, self.count_below(missing >> shift));
            let made = match self.elements.get(at) {
                Some(&(held, _)) if held == base && shift == 0 => continue,
                Some(&(held, made)) if held == base => made,
                _ => {
                    let Some(pair) = self.pair(base, random) else { continue };
                    let made = dictionary.push(pair)?;
                    self.elements.insert(at, (base, made));
                    made
                }
            };
            return Some([Term { shift: made.shift + shift, ..made }, Term { negative, ..term }]);
        }
        None
    }

    /// A pair if there is one, or else a detour.
    pub(super) fn derive(
        &mut self,
        dictionary: &mut Dictionary,
        value: u64,
        random: &mut Random,
    ) -> Option<[Term; 2]> {
        self.pair(value, random).or_else(|| self.detour(dictionary, value, random))
    }
}
