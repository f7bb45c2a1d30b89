//! What the annealer solves, and what a solution is.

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

    /// The dictionary's chain, then Horner's rule for each target.
    pub(super) fn build(&self) -> Builder {
        let mut builder = Builder::new();
        let entries = self.dictionary.build(&mut builder);
        for parse in &self.parses {
            builder.horner(parse.iter().map(|term| (entries[term.entry], term.shift.into())));
        }
        builder
    }
}
