//! The annealer's state: an addition chain whose doublings are left implicit.
//!
//! Each entry but the first is a 2^i + b 2^j, for earlier entries a and b. It costs one
//! multiplication, and every entry costs as many squarings as its largest shift.

use super::value::Value;
use crate::Chain;
use crate::chain::{Builder, Element};
use crate::search::options::{Cost, SquareCost};

/// The parser holds a set of entries in one word.
pub(super) const MAX_ENTRIES: usize = 64;

/// An entry times 2^`shift`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Term {
    pub(super) entry: usize,
    pub(super) shift: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) value: Value,
    /// The two terms of the sum, the one with the larger shift first.
    pub(super) terms: [Term; 2],
    /// How often the entry is doubled for the sake of later entries.
    pub(super) doublings: u32,
    /// Whether the next [`Dictionary::settle`] drops it.
    pub(super) removed: bool,
}

/// Once settled, the entries ascend from 1.
#[derive(Clone, Debug)]
pub(super) struct Dictionary {
    pub(super) entries: Vec<Entry>,
}

impl Dictionary {
    pub(super) fn new() -> Self {
        let terms = [Term::default(); 2];
        let one = Entry { value: Value::Narrow(1), terms, doublings: 0, removed: false };
        Self { entries: vec![one] }
    }

    /// All of a short `chain`, or else what leads to its smaller addends, as far as there is room.
    pub(super) fn of_chain(chain: &Chain) -> Self {
        let mut wanted = vec![false; chain.steps().len() + 1];
        for &target in chain.targets() {
            wanted[target] = chain.multiplications() < MAX_ENTRIES / 2;
        }
        for (step, &(a, b)) in chain.steps().iter().enumerate().rev() {
            wanted[a] |= wanted[step + 1];
            wanted[b] |= a != b;
        }
        let mut dictionary = Self::new();
        let mut terms = vec![Term::default(); wanted.len()];
        for (step, &(a, b)) in chain.steps().iter().enumerate() {
            if a == b {
                terms[step + 1] = Term { shift: terms[a].shift + 1, ..terms[a] };
            } else if wanted[step + 1] && dictionary.entries.len() < MAX_ENTRIES * 3 / 4 {
                terms[step + 1] = dictionary.push([terms[a], terms[b]]);
            }
        }
        dictionary.settle();
        dictionary
    }

    fn sum(&self, [a, b]: [Term; 2]) -> Value {
        let value = |term: Term| (&self.entries[term.entry].value, term.shift);
        Value::sum(value(a), value(b))
    }

    /// Appends the sum of two terms.
    pub(super) fn push(&mut self, terms: [Term; 2]) -> Term {
        self.entries.push(Entry { value: self.sum(terms), terms, doublings: 0, removed: false });
        Term { entry: self.entries.len() - 1, shift: 0 }
    }

    /// Makes `entry` the sum of `terms`, whatever value that gives.
    pub(super) fn redefine(&mut self, entry: usize, terms: [Term; 2]) {
        self.entries[entry].value = self.sum(terms);
        self.entries[entry].terms = terms;
    }

    /// Whether `user` stays, and has a term of `entry`.
    pub(super) fn uses(&self, user: usize, entry: usize) -> bool {
        let user = &self.entries[user];
        !user.removed && (user.terms[0].entry == entry || user.terms[1].entry == entry)
    }

    /// Drops the removed entries, sorts the rest and counts their doublings.
    ///
    /// Returns whether the result is fit to parse with: no value twice, and not too many.
    pub(super) fn settle(&mut self) -> bool {
        let entries = &mut self.entries;
        // An insertion sort, as a move displaces few entries. `doublings` holds the old position.
        let mut kept = 0;
        for old in 0..entries.len() {
            if entries[old].removed {
                continue;
            }
            entries[old].doublings = old as u32;
            entries.swap(kept, old);
            let mut at = kept;
            while at > 0 && entries[at - 1].value > entries[at].value {
                entries.swap(at - 1, at);
                at -= 1;
            }
            kept += 1;
        }
        entries.truncate(kept);
        let mut position = [0u8; 256];
        for (new, entry) in entries.iter_mut().enumerate() {
            position[std::mem::take(&mut entry.doublings) as usize] = new as u8;
        }
        let mut distinct = true;
        for at in 1..kept {
            let [a, b] = entries[at].terms;
            let terms = if a.shift < b.shift { [b, a] } else { [a, b] };
            for (side, Term { entry, shift }) in terms.into_iter().enumerate() {
                let entry = usize::from(position[entry]);
                entries[at].terms[side] = Term { entry, shift };
                entries[entry].doublings = entries[entry].doublings.max(shift);
            }
            distinct &= a != b && entries[at - 1].value != entries[at].value;
        }
        distinct && kept <= MAX_ENTRIES
    }

    pub(super) fn cost(&self, square_cost: SquareCost) -> Cost {
        let doublings = self.entries.iter().map(|entry| entry.doublings as usize).sum();
        square_cost.total(doublings, self.entries.len() - 1)
    }

    /// Adds every entry to `builder`.
    pub(super) fn build(&self, builder: &mut Builder) -> Vec<Element> {
        let mut elements = vec![Builder::ONE];
        for entry in &self.entries[1..] {
            let [a, b] = entry.terms.map(|t| builder.shift(elements[t.entry], t.shift.into()));
            elements.push(builder.add(a, b));
        }
        elements
    }
}
