//! What the annealer solves, and what a solution is.

use std::cmp::Reverse;

use super::dictionary::{Dictionary, Term};
use super::parse::Parser;
use super::target::Target;
use crate::chain::Builder;
use crate::search::options::{Cost, SquareCost};

/// The cost of a solution without a parse: above any other, with room to add to it.
pub(super) const UNPARSED: Cost = Cost::MAX / 2;

pub(super) struct Problem {
    pub(super) targets: Vec<Target>,
    pub(super) square_cost: SquareCost,
    /// What a squaring of Horner's rule costs: nothing, if other targets pay for it.
    pub(super) horner_cost: SquareCost,
}

impl Problem {
    pub(super) fn unparsed(&self, dictionary: Dictionary) -> Solution {
        Solution { cost: UNPARSED, dictionary, parses: vec![Vec::new(); self.targets.len()] }
    }

    /// Parses every target by the solution's dictionary. Fails if that costs more than `limit`.
    pub(super) fn score(&self, solution: &mut Solution, parser: &mut Parser, limit: Cost) -> bool {
        let Solution { cost, dictionary, parses } = solution;
        *cost = dictionary.cost(self.square_cost);
        parser.load(dictionary);
        self.targets.iter().zip(parses).all(|(target, terms)| {
            let left = limit.checked_sub(*cost);
            let more = left.and_then(|left| parser.parse(dictionary, target, left, terms));
            more.inspect(|more| *cost += more).is_some()
        })
    }
}

/// A dictionary, and each target's parse by it.
#[derive(Clone)]
pub(super) struct Solution {
    pub(super) cost: Cost,
    pub(super) dictionary: Dictionary,
    pub(super) parses: Vec<Vec<Term>>,
}

impl Solution {
    /// Lower is better: the cost, then the number of entries that Horner's rule keeps alive.
    pub(super) fn rank(&self) -> (Cost, u32) {
        let added = self.parses.iter().flat_map(|parse| parse.iter().skip(1));
        (self.cost, added.fold(0u64, |set, term| set | 1 << term.entry).count_ones())
    }

    pub(super) fn multiplications(&self) -> usize {
        self.dictionary.entries.len() - 1
            + self.parses.iter().map(|parse| parse.len() - 1).sum::<usize>()
    }

    /// The dictionary's chain, then Horner's rule for each target.
    pub(super) fn build(&self) -> Builder {
        let mut builder = Builder::new();
        let entries = self.dictionary.build(&mut builder);
        for parse in &self.parses {
            builder.horner(parse.iter().map(|term| (entries[term.entry], term.shift.into())));
        }
        builder
    }

    /// The same sums with every arrow reversed, so that the long run of squarings comes first and
    /// makes only powers of two. Each entry gathers the number that multiplies it in the target.
    pub(super) fn build_transposed(&self, builder: &mut Builder) {
        let mut power = (Builder::ONE, 0);
        let mut multipliers = vec![Vec::new(); self.dictionary.entries.len()];
        for term in self.parses[0].iter().rev() {
            power = (builder.shift(power.0, (term.shift - power.1).into()), term.shift);
            multipliers[term.entry].push((power.0, 0));
        }
        for entry in self.dictionary.entries.iter().rev() {
            let Some(mut terms) = multipliers.pop().filter(|terms| !terms.is_empty()) else {
                continue;
            };
            terms.sort_by_key(|&(_, shift)| Reverse(shift));
            let multiplier = builder.horner(terms);
            // The entry 1 has no terms: its multiplier is the target.
            if !multipliers.is_empty() {
                for term in entry.terms {
                    multipliers[term.entry].push((multiplier, term.shift.into()));
                }
            }
        }
    }
}
