//! The scorer: writes a target as a sum of few shifted entries, which may overlap and carry.
//!
//! It is a dynamic program from the low end. Layer t holds the rests that t terms can leave, and a
//! rest that is itself a digit ends the parse. That digit leads Horner's rule, so its shift is the
//! number of squarings. Rests that lag far behind their layer's best are not followed.

use super::dictionary::{Dictionary, Term};
use super::target::{Difference, Rest, Target};
use super::value::Digit;
use crate::search::options::{Cost, MULTIPLICATION, SquareCost};

/// Digits are indexed by up to this many low bits.
const INDEX_BITS: u32 = 9;
/// The size of the table that finds repeated rests.
const SEEN_BITS: u32 = 11;
/// A layer takes no more rests than this.
const LAYER_LIMIT: usize = 512;
/// How far a rest may eat into the widest digit that could lead.
const OVERSHOOT: u32 = 6;

#[derive(Clone, Copy)]
struct State {
    rest: Rest,
    /// The state that this one came from, and the entry that was subtracted from it.
    parent: u32,
    entry: u32,
}

pub(super) struct Parser {
    square_cost: SquareCost,
    /// How many bits a rest may lag behind the best of its layer.
    beam: u32,
    digits: Vec<Digit>,
    /// At 2^k + r, the set of digits that are r modulo 2^k.
    index: Box<[u64; 2 << INDEX_BITS]>,
    states: Vec<State>,
    seen: Box<[u32; 1 << SEEN_BITS]>,
    /// The subtractions tried so far.
    pub(super) work: u64,
}

fn slot(low: u64, bits: u32) -> usize {
    ((1 << bits | low & ((1 << bits) - 1)) % (2 << INDEX_BITS)) as usize
}

impl Parser {
    pub(super) fn new(square_cost: SquareCost, beam: u32) -> Self {
        let (index, seen) = (Box::new([0; _]), Box::new([0; _]));
        Self { square_cost, beam, digits: Vec::new(), index, states: Vec::new(), seen, work: 0 }
    }

    /// Indexes the dictionary that the next parses use.
    pub(super) fn load(&mut self, dictionary: &Dictionary) {
        for digit in self.digits.drain(..) {
            for bits in 1..INDEX_BITS + 1 {
                self.index[slot(digit.low, bits)] = 0;
            }
        }
        for (at, entry) in dictionary.entries.iter().enumerate() {
            let digit = entry.value.digit();
            for bits in 1..INDEX_BITS + 1 {
                self.index[slot(digit.low, bits)] |= 1 << at;
            }
            self.digits.push(digit);
        }
    }

    /// The cost of the cheapest parse found, if it is at most `limit`. Its terms go to `terms`,
    /// by descending shift.
    pub(super) fn parse(
        &mut self,
        dictionary: &Dictionary,
        target: &Target,
        mut limit: Cost,
        terms: &mut Vec<Term>,
    ) -> Option<Cost> {
        let (horizon, squarings) = self.outlook(dictionary, target);
        let mut least = self.square_cost.total(squarings as usize, 0);
        let mut best = None;
        self.states.clear();
        self.states.push(State { rest: target.whole(), parent: 0, entry: 0 });
        let (mut layer, mut floor, mut additions) = (0..1, 0, 0);
        while !layer.is_empty() && least <= limit {
            let mut next_floor = floor + 1;
            for at in layer.clone() {
                let rest = self.states[at].rest;
                if rest.position < floor {
                    continue;
                }
                let low = target.window(rest.position).wrapping_sub(rest.borrow);
                let bits = next_floor.saturating_sub(rest.position).clamp(1, INDEX_BITS);
                let mut matches = self.index[slot(low, bits)];
                self.work += 1 + u64::from(matches.count_ones());
                while matches != 0 {
                    let entry = matches.trailing_zeros() as usize;
                    matches &= matches - 1;
                    let digit = self.digits[entry];
                    if digit.zeros > rest.position {
                        continue;
                    }
                    match target.subtract_digit(rest, digit, &dictionary.entries[entry].value) {
                        Difference::Positive(next) if next.position >= next_floor => {
                            if next.position <= horizon {
                                next_floor =
                                    next_floor.max(next.position.saturating_sub(self.beam));
                            } else if next.position > horizon + OVERSHOOT {
                                continue;
                            }
                            if self.states.len() < layer.end + LAYER_LIMIT {
                                self.visit(State {
                                    rest: next,
                                    parent: at as u32,
                                    entry: entry as u32,
                                });
                            }
                        }
                        Difference::Zero => {
                            let Some(squarings) = self.squarings(dictionary, at, entry) else {
                                continue;
                            };
                            let cost = self.square_cost.total(squarings as usize, additions);
                            if cost <= limit {
                                best = Some((cost, at, entry));
                                limit = cost.saturating_sub(1);
                            }
                        }
                        _ => {}
                    }
                }
            }
            (layer, floor) = (layer.end..self.states.len(), next_floor);
            additions += 1;
            least += MULTIPLICATION;
        }
        let (cost, at, lead) = best?;
        terms.clear();
        terms.push(self.term(at, lead));
        terms.extend(self.lower_terms(at));
        terms[1..].sort_by_key(|term| std::cmp::Reverse(term.shift));
        Some(cost)
    }

    /// Where the widest digit that the target starts with begins, and a bound on the squarings.
    fn outlook(&self, dictionary: &Dictionary, target: &Target) -> (u32, u32) {
        let (mut width, mut reach) = (1, 1);
        for (&digit, entry) in self.digits.iter().zip(&dictionary.entries) {
            if digit.width > width && target.starts_with(digit, &entry.value) {
                width = digit.width;
            }
            reach = reach.max(digit.width + digit.zeros + entry.doublings);
        }
        (target.bits - width, target.bits.saturating_sub(reach))
    }

    /// Appends `state`, unless its rest is known to have been reached with no more terms.
    #[inline]
    fn visit(&mut self, state: State) {
        let key = state.rest.borrow ^ u64::from(state.rest.position) << 32;
        let hash = key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SEEN_BITS);
        let seen = &mut self.seen[hash as usize];
        if self.states.get(*seen as usize).is_none_or(|earlier| earlier.rest != state.rest) {
            *seen = self.states.len() as u32;
            self.states.push(state);
        }
    }

    /// The term that subtracting `entry` from state `at` stands for.
    fn term(&self, at: usize, entry: usize) -> Term {
        Term { entry, shift: self.states[at].rest.position - self.digits[entry].zeros }
    }

    /// The terms that lead to state `at`, the last first.
    fn lower_terms(&self, mut at: usize) -> impl Iterator<Item = Term> {
        std::iter::from_fn(move || {
            let State { parent, entry, .. } = self.states[(at != 0).then_some(at)?];
            at = parent as usize;
            Some(self.term(at, entry as usize))
        })
    }

    /// The squarings of Horner's rule that the dictionary has not paid for, if `lead` can lead.
    fn squarings(&self, dictionary: &Dictionary, at: usize, lead: usize) -> Option<u32> {
        let shift = self.term(at, lead).shift;
        let next = self.lower_terms(at).map(|term| term.shift).max().unwrap_or(0);
        Some(shift - shift.checked_sub(next)?.min(dictionary.entries[lead].doublings))
    }
}
