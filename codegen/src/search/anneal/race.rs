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

/// How many walks enter a race; a quarter of them if it has less work than `SHORT_RACE`.
const WALKS: usize = 32;
const SHORT_RACE: u64 = 10_000_000;
/// The work of a deep search's further races, over the square of the multiplications.
const DEEP_WORK: u64 = 200_000;
/// A deep search ends after this many races without a gain, or after `MAX_RACES`.
const PATIENCE: u64 = 10;
const MAX_RACES: u64 = 30;
/// How many of a race's solutions go on, to be told apart by their true costs and variables.
const FINALISTS: usize = 6;

#[derive(Clone, Copy)]
struct Budget {
    /// How many walks enter the first stage.
    walks: usize,
    /// The work of all the stages together. A unit is about one subtraction by the parser.
    work: u64,
}

/// Runs the races of one search, and reports its progress.
pub(super) struct Track<'a> {
    request: &'a Request<'a>,
    random: Random,
    done: u64,
    total: u64,
}

impl<'a> Track<'a> {
    pub(super) fn new(request: &'a Request<'a>) -> Self {
        Self { request, random: Random::new(0), done: 0, total: 0 }
    }

    /// The best solutions of one race with `work`, then of those of the further races of a deep search.
    pub(super) fn solve(
        &mut self,
        problem: &Problem,
        starts: &Starts,
        work: u64,
        deep: bool,
    ) -> Vec<Solution> {
        // A deep search repeats the normal one exactly, and so cannot do worse.
        self.random = Random::new(0);
        let walks = if work < SHORT_RACE { WALKS / 4 } else { WALKS };
        self.total += work;
        let mut best = self.race(problem, Budget { walks, work }, starts, &[]);
        let mut finalists = best[..best.len().min(FINALISTS)].to_vec();
        let Some(first) = best.first().filter(|_| deep) else { return finalists };

        // The multiplications measure how much there is left to gain.
        let spare = (first.multiplications() as u64).clamp(8, 48);
        let budget = Budget { walks: WALKS, work: DEEP_WORK * spare * spare };
        let (mut record, mut races, mut planned) = (UNPARSED, 0, 0);
        loop {
            if best[0].cost < record {
                let further = MAX_RACES.min(races + PATIENCE) - planned;
                (record, planned) = (best[0].cost, planned + further);
                self.total += further * budget.work;
            }
            if races == planned {
                finalists.extend(best.into_iter().take(FINALISTS));
                return finalists;
            }
            races += 1;
            // Every other race goes on from the best so far, and the rest start afresh.
            best.truncate(WALKS / 2);
            let elite = if races % 2 == 0 { &best[..] } else { &[] };
            let field = self.race(problem, budget, starts, elite);
            best.splice(..0, field.into_iter().take(FINALISTS));
            best.sort_by_key(Solution::rank);
        }
    }

    /// Races `elite` and as many `starts` as fill the field. Returns solutions, the best first.
    fn race(
        &mut self,
        problem: &Problem,
        budget: Budget,
        starts: &Starts,
        elite: &[Solution],
    ) -> Vec<Solution> {
        let mut field: Vec<_> = elite.iter().map(|solution| solution.dictionary.clone()).collect();
        field.extend((0..budget.walks - elite.len()).map(|n| starts.get(n, &mut self.random)));
        let (mut solutions, done) = (Vec::new(), Mutex::new(self.done));
        for (hot, beam) in STAGES {
            let work = budget.work / (STAGES.len() * field.len()) as u64;
            let walk = |start| Walk::new(problem, start, beam, self.random.word());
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
