//! One Metropolis walk among dictionaries.

use super::dictionary::Dictionary;
use super::moves::Move;
use super::parse::Parser;
use super::problem::{Problem, Solution, UNPARSED};
use super::sums::Sums;
use crate::search::options::Cost;
use crate::search::random::Random;

pub(super) struct Walk<'a> {
    problem: &'a Problem,
    parser: Parser,
    random: Random,
    current: Solution,
    candidate: Solution,
    /// The elements of the current dictionary, and a copy for a move to change.
    sums: Sums,
    scratch: Sums,
    /// The best since the walk began.
    pub(super) best: Solution,
}

impl<'a> Walk<'a> {
    pub(super) fn new(problem: &'a Problem, start: Dictionary, beam: u32, seed: u64) -> Self {
        let mut sums = Sums::default();
        sums.load(&start);
        let start = problem.unparsed(start);
        Self {
            problem,
            parser: Parser::new(problem.horner_cost, beam),
            random: Random::new(seed),
            current: start.clone(),
            candidate: start.clone(),
            sums,
            scratch: Sums::default(),
            best: start,
        }
    }

    /// Walks for `work` units, while the temperature goes evenly from `hot` to `cold`.
    ///
    /// A move that costs one temperature more is taken half as often.
    pub(super) fn cool(&mut self, hot: Cost, cold: Cost, work: u64) {
        self.consider(UNPARSED);
        while let Some(left) = work.checked_sub(self.parser.work) {
            if self.propose() {
                // Drawing the tolerance first lets the parser give up early.
                let tolerance = self.random.exponential(cold + (hot - cold) * left / work);
                self.consider(self.current.cost + tolerance);
            }
        }
    }

    /// Makes the candidate a neighbour of the current dictionary, or fails.
    fn propose(&mut self) -> bool {
        let (old, new) = (&self.current.dictionary, &mut self.candidate.dictionary);
        let target = self.random.below(self.problem.targets.len());
        self.parser.work +=
            20 + old.entries.len() as u64 + u64::from(self.problem.targets[target].bits / 128);
        new.entries.clone_from(&old.entries);
        self.scratch.copy_from(&self.sums);
        let mut change = Move {
            old,
            new,
            sums: &mut self.scratch,
            target: &self.problem.targets[target],
            parse: &self.current.parses[target],
            random: &mut self.random,
        };
        change.make().is_some() && new.settle()
    }

    /// Moves to the candidate if it costs at most `limit`.
    fn consider(&mut self, limit: Cost) {
        if self.problem.score(&mut self.candidate, &mut self.parser, limit) {
            std::mem::swap(&mut self.current, &mut self.candidate);
            self.sums.load(&self.current.dictionary);
            if self.current.cost <= self.best.cost && self.current.rank() < self.best.rank() {
                self.best = self.current.clone();
            }
        }
    }
}
