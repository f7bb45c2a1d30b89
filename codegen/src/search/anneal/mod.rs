//! The main engine: simulated annealing of a dictionary, scored by parsing the targets with it.
//!
//! A `walk` changes a `dictionary` by `moves` and scores it with `parse`. A `race` runs many walks
//! from `starts` and gives the better ones more work. This file sets each effort's races.
//! The folder depends on `chain` and on the rest of `search`.

mod dictionary;
mod moves;
mod parse;
mod problem;
mod race;
mod starts;
mod sums;
mod target;
mod value;
mod walk;

use self::problem::{Problem, Solution};
use self::race::{Budget, Track};
use self::starts::Starts;
use self::target::Target;
use super::{Effort, Request};
use crate::Chain;

/// Each target has its own run of squarings here, so more than a few are better served elsewhere.
const MAX_TARGETS: usize = 8;
/// A deep search ends after this many races without a gain, or after `MAX_RACES`.
const PATIENCE: u64 = 10;
const MAX_RACES: u64 = 30;
/// How many of the best solutions are built, so that their true costs and variables decide.
const FINALISTS: usize = 6;

/// Chains annealed from `chains`. Those of a deep search include those of a normal one.
pub(super) fn improve(request: &Request, chains: &[Chain]) -> Vec<Chain> {
    let targets = request.distinct();
    let Some(largest) = targets.last().filter(|_| targets.len() <= MAX_TARGETS) else {
        return Vec::new();
    };
    let problem = Problem {
        targets: targets.iter().map(|n| Target::new(n)).collect(),
        square_cost: request.square_cost,
    };
    let bits: u64 = targets.iter().map(|n| n.bits()).sum();
    let first = match request.effort {
        Effort::Quick => Budget { walks: 8, work: 12_000 * bits.clamp(64, 512) },
        Effort::Normal | Effort::Deep => Budget { walks: 32, work: 200_000 * bits.clamp(64, 1024) },
    };
    let starts = Starts::new(&problem, largest, chains, first.work / 16);
    let mut track = Track::new(&problem, request);
    let build = |solution: &Solution| solution.build().finish_at(request.targets);

    // The steps beyond the doublings measure how much there is left to gain.
    let fewest = chains.iter().map(|chain| chain.steps().len() as u64).min().unwrap_or(0);
    let spare = fewest.saturating_sub(largest.bits()).clamp(8, 48);
    let later = Budget { walks: 32, work: 200_000 * spare * spare };
    let patience = if request.effort == Effort::Deep { PATIENCE } else { 0 };

    track.expect(first.work + patience * later.work);
    let mut best = track.race(first, &starts, &[]);
    let mut found: Vec<Chain> = best.iter().take(FINALISTS).map(build).collect();
    let (mut races, mut last) = (0, patience);
    while races < last {
        races += 1;
        let record = best.first().map(|solution| solution.cost);
        // Every other race goes on from the best so far, and the rest start afresh.
        let elite = if races % 2 == 0 { &best[..] } else { &[] };
        let mut field = track.race(later, &starts, elite);
        field.truncate(FINALISTS);
        best.splice(..0, field);
        best.sort_by_key(Solution::rank);
        best.truncate(later.walks / 2);
        if best.first().map(|solution| solution.cost) != record {
            let further = MAX_RACES.min(races + PATIENCE) - last;
            track.expect(further * later.work);
            last += further;
        }
    }
    if races > 0 {
        found.extend(best.iter().take(FINALISTS).map(build));
    }
    found
}
