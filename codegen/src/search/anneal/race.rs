//! Races among walks: after each stage, the better half go on, each with twice the work.

use std::sync::Mutex;

use super::problem::{Problem, Solution, UNPARSED};
use super::starts::Starts;
use super::walk::Walk;
use crate::search::options::Cost;
use crate::search::random::Random;
use crate::search::{Request, parallel};

/// Each stage's first temperature, and its parser's beam.
const STAGES: [(Cost, u32); 3] = [(260, 2), (220, 3), (220, 3)];
/// The temperature that every stage ends at.
const COLD: Cost = 160;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// How many walks enter the first stage.
    pub(super) walks: usize,
    /// The work of all the stages together. A unit is about one subtraction by the parser.
    pub(super) work: u64,
}

/// Runs the races of one search, and reports its progress.
pub(super) struct Track<'a> {
    problem: &'a Problem,
    request: &'a Request<'a>,
    random: Random,
    done: u64,
    total: u64,
}

impl<'a> Track<'a> {
    pub(super) fn new(problem: &'a Problem, request: &'a Request<'a>) -> Self {
        Self { problem, request, random: Random::new(0), done: 0, total: 0 }
    }

    /// Adds `work` to the total that is reported.
    pub(super) fn expect(&mut self, work: u64) {
        self.total += work;
    }

    /// Races `elite` and as many `starts` as fill the field. Returns solutions, the best first.
    pub(super) fn race(
        &mut self,
        budget: Budget,
        starts: &Starts,
        elite: &[Solution],
    ) -> Vec<Solution> {
        let mut field: Vec<_> = elite.iter().map(|solution| solution.dictionary.clone()).collect();
        field.extend((0..budget.walks - elite.len()).map(|n| starts.get(n, &mut self.random)));
        let (mut solutions, done) = (Vec::new(), Mutex::new(self.done));
        for (hot, beam) in STAGES {
            let work = budget.work / (STAGES.len() * field.len()) as u64;
            let walk = |start| Walk::new(self.problem, start, beam, self.random.word());
            let mut walks: Vec<_> = field.into_iter().map(walk).collect();
            parallel::for_each(&mut walks, self.request.threads, |walk| {
                walk.cool(hot, COLD, work);
                // Reporting under the lock keeps the reports in order.
                if let Ok(mut done) = done.lock() {
                    *done += work;
                    (self.request.progress)(*done, self.total);
                }
            });
            walks.sort_by_key(|walk| walk.best.rank());
            field = walks[..walks.len().div_ceil(2)]
                .iter()
                .map(|walk| walk.best.dictionary.clone())
                .collect();
            solutions.extend(walks.into_iter().map(|walk| walk.best));
        }
        self.done += budget.work;
        (self.request.progress)(self.done, self.total);
        solutions.retain(|solution| solution.cost < UNPARSED);
        solutions.sort_by_key(Solution::rank);
        solutions.dedup_by(|a, b| a.parses == b.parses);
        solutions
    }
}
