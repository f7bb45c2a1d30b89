//! Random changes to a dictionary.
//!
//! Some keep the values of the entries that they do not aim at, since each is a digit that the
//! parse may need. Others keep the recipes and let the values follow, which is how a ladder for a
//! run of ones or a repeated pattern changes its lengths.

use super::dictionary::{Dictionary, Term};
use super::number::NARROW_BITS;
use super::sums::Sums;
use super::target::Target;
use crate::search::random::Random;

/// Most new entries are sums of entries with at most this many bits.
const SMALL_BITS: u32 = 18;

/// So many terms of a parse count as its top.
const TOP_TERMS: usize = 12;

/// A change in the making. Until it is settled, entries keep the positions they have in `old`.
pub(super) struct Move<'a> {
    pub(super) old: &'a Dictionary,
    pub(super) new: &'a mut Dictionary,
    /// The elements of `new`.
    pub(super) sums: &'a mut Sums,
    /// One of the targets, and its parse by `old`.
    pub(super) target: &'a Target,
    pub(super) parse: &'a [Term],
    pub(super) random: &'a mut Random,
    /// Whether a term may be negative.
    pub(super) signed: bool,
    /// How many new entries in a hundred build on any element, however wide. A ladder makes many
    /// such for nothing, and a small entry added to one can do the work of two terms.
    pub(super) wide_sums: usize,
    /// How many entries may be kept.
    pub(super) max_digits: Option<usize>,
}

impl Move<'_> {
    /// Changes `new`, or gives up.
    pub(super) fn make(&mut self) -> Option<()> {
        let Some(most) = self.max_digits else { return self.change() };
        if self.random.one_in(6) {
            // One entry more is kept, and another must then give way.
            let entry = self.random.below(self.old.entries.len());
            (!std::mem::replace(&mut self.new.entries[entry].kept, true)).then_some(())?;
        } else {
            self.change()?;
        }
        self.new.keep_at_most(most, self.random);
        Some(())
    }

    /// A sign for a term.
    fn is_negative(&mut self) -> bool {
        self.signed && self.random.one_in(3)
    }

    fn change(&mut self) -> Option<()> {
        // The moves from 65 on reshape the top of the chain, which is less of a long parse.
        let is_at_top = self.random.below(self.parse.len().max(1)) < TOP_TERMS;
        match self.random.below(if is_at_top { 100 } else { 65 }) {
            0..10 => self.insert(),
            10..20 => self.remove_any(),
            20..52 => self.remove_any().and_then(|()| self.insert()),
            52..65 => self.reroute(),
            65..70 => self.merge(),
            70..76 => self.unmerge(),
            76..82 => self.lead(),
            82..92 => self.mutate(),
            92..96 => self.splice(),
            _ => self.bypass(),
        }
    }

    /// Any entry but 1.
    fn entry(&mut self) -> Option<usize> {
        let others = self.old.entries.len() - 1;
        (others > 0).then(|| 1 + self.random.below(others))
    }

    /// A narrow entry that stays.
    fn narrow_entry(&mut self) -> usize {
        let bits = if self.random.one_in(8) { NARROW_BITS } else { SMALL_BITS };
        let narrow = self.old.entries.partition_point(|entry| entry.value.bits() <= bits);
        loop {
            let entry = self.random.below(narrow);
            if !self.new.entries[entry].removed {
                return entry;
            }
        }
    }

    /// Adds the sum of two elements.
    fn insert(&mut self) -> Option<()> {
        if self.wide_sums > 0 && self.random.below(100) < self.wide_sums {
            let (high, entry) = (self.sums.any(self.random), self.narrow_entry());
            let low = Term { entry, shift: 0, negative: self.is_negative() };
            return self.new.push([high, low]).map(drop);
        }
        let (high, low) = (self.narrow_entry(), self.narrow_entry());
        let further = u32::from(self.random.one_in(6));
        let shift = self.random.up_to(self.old.entries[high].doublings) + further;
        let low_shift = if self.random.one_in(8) { self.old.entries[low].doublings } else { 0 };
        let low =
            Term { entry: low, shift: self.random.up_to(low_shift), negative: self.is_negative() };
        self.new.push([Term::new(high, shift), low]).map(drop)
    }

    fn remove_any(&mut self) -> Option<()> {
        let entry = self.entry()?;
        self.remove(entry, 1)
    }

    /// Removes an entry, and makes its users another way. Up to `losses` of them may go with it.
    fn remove(&mut self, entry: usize, losses: u32) -> Option<()> {
        self.new.entries[entry].removed = true;
        self.sums.forget(entry);
        let mut user = entry;
        while user + 1 < self.new.entries.len() {
            user += 1;
            if self.new.uses(user, entry) {
                let value = self.new.entries[user].value.narrow()?;
                match self.sums.derive(self.new, value, self.random) {
                    Some(terms) => self.new.entries[user].terms = terms,
                    None if user < self.old.entries.len() => {
                        self.remove(user, losses.checked_sub(1)?)?
                    }
                    None => return None,
                }
            }
        }
        Some(())
    }

    /// Makes an entry another way, and perhaps removes what it was made from.
    fn reroute(&mut self) -> Option<()> {
        let entry = self.entry()?;
        let value = self.old.entries[entry].value.narrow()?;
        let terms = if self.random.one_in(4) {
            self.sums.pair(value, self.random)?
        } else {
            self.sums.detour(self.new, value, self.random)?
        };
        let [a, b] = std::mem::replace(&mut self.new.entries[entry].terms, terms);
        if terms == [a, b] || terms == [b, a] {
            return None;
        }
        if self.random.one_in(2) { self.remove_any() } else { Some(()) }
    }

    /// Makes one entry of two terms of the parse. The leading two cost nothing more that way.
    fn merge(&mut self) -> Option<()> {
        let pairs = self.parse.len().checked_sub(1).filter(|&pairs| pairs > 0)?;
        let first = if self.random.one_in(3) { 0 } else { self.random.below(pairs) };
        let second = first + 1 + usize::from(self.random.one_in(4));
        let (high, low) = (self.parse[first], *self.parse.get(second)?);
        let terms = [
            Term::new(high.entry, high.shift - low.shift),
            Term { shift: 0, negative: high.negative != low.negative, ..low },
        ];
        self.new.push(terms).map(drop)
    }

    /// Hands the leading entry's last step back to the parse, which can change it more freely.
    fn unmerge(&mut self) -> Option<()> {
        let lead = self.parse.first().filter(|lead| lead.entry != 0)?;
        self.remove(lead.entry, 0)
    }

    /// Adds the leading bits of the target, about as many as the leading term has now.
    fn lead(&mut self) -> Option<()> {
        let old_lead = self.parse.first()?.entry;
        let now = &self.old.entries[old_lead];
        let bits = now.value.bits() + self.random.up_to(now.doublings + 8);
        let bits = bits.checked_sub(3).filter(|&bits| bits <= NARROW_BITS)?;
        let mut value = self.target.window(self.target.bits.checked_sub(bits)?);
        if self.random.one_in(4) {
            // The next term overlaps the lead, and supplies the difference.
            let bits = self.random.up_to(5);
            value = value.checked_sub(1 + u64::from(self.random.up_to(1 << bits)))?;
        }
        // The next term is negative, and takes the excess away.
        value = Some(value + u64::from(self.is_negative()))
            .filter(|value| value >> NARROW_BITS == 0)?;
        if old_lead != 0 && self.random.one_in(2) {
            self.remove(old_lead, 0)?;
        }
        let terms = self.sums.derive(self.new, value, self.random)?;
        self.new.push(terms).map(drop)
    }

    /// Changes one term of an entry.
    fn mutate(&mut self) -> Option<()> {
        let entry = self.entry()?;
        let [mut high, mut low] = self.old.entries[entry].terms;
        match self.random.below(6) {
            0 => high.entry = self.random.below(entry),
            1 => high.shift = (high.shift + self.random.up_to(4)).checked_sub(2)?,
            2 if self.signed => low.negative = !low.negative,
            _ => low.entry = self.random.below(entry),
        }
        let terms = self.keep_gap(entry, [high, low])?;
        if terms == self.old.entries[entry].terms {
            return None;
        }
        self.new.redefine(entry, terms)?;
        self.follow(entry, entry)
    }

    /// Puts a new rung into a ladder: an entry's users get that entry with another appended.
    fn splice(&mut self) -> Option<()> {
        let entry = self.entry()?;
        let [high, low] = self.old.entries[entry].terms;
        let low = Term { entry: self.random.below(entry + 1), ..low };
        let terms = self.keep_gap(entry, [Term { entry, ..high }, low])?;
        let rung = self.new.push(terms)?.entry;
        self.follow(entry, rung)
    }

    /// Takes a rung out of a ladder: an entry's users get its leading term instead.
    fn bypass(&mut self) -> Option<()> {
        let entry = self.entry()?;
        self.new.entries[entry].removed = true;
        self.follow(entry, self.old.entries[entry].terms[0].entry)
    }

    /// If the old recipe of `entry` wrote one term after the other, shifts these new terms so that
    /// as many zeros stand between them.
    fn keep_gap(&self, entry: usize, [mut high, low]: [Term; 2]) -> Option<[Term; 2]> {
        let [old_high, old_low] = self.old.entries[entry].terms;
        let old_bits = self.old.entries[old_low.entry].value.bits();
        if old_high.shift >= old_bits {
            high.shift =
                (high.shift + self.new.entries[low.entry].value.bits()).checked_sub(old_bits)?;
        }
        let bits = self.new.entries[high.entry].value.bits() + high.shift;
        (bits <= self.target.bits).then_some([high, low])
    }

    /// Lets the entries after `changed` use `substitute` in its place, and recomputes them.
    fn follow(&mut self, changed: usize, substitute: usize) -> Option<()> {
        let mut stale = 1u64 << changed;
        for entry in changed + 1..self.old.entries.len() {
            let terms = self.old.entries[entry].terms;
            if terms.iter().any(|term| stale >> term.entry & 1 == 1) {
                let terms = terms.map(|term| Term {
                    entry: if term.entry == changed { substitute } else { term.entry },
                    ..term
                });
                let terms = self.keep_gap(entry, terms)?;
                self.new.redefine(entry, terms)?;
                stale |= 1 << entry;
            }
        }
        Some(())
    }
}
