//! The main engine: simulated annealing of a dictionary, scored by parsing the targets with it.
//!
//! A `walk` changes a `dictionary` by `moves` and scores it with `parse`. A `race` runs many walks
//! from `starts` and gives the better ones more work. This file turns the targets into
//! problems, and their solutions into chains.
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

use std::slice;

use num_bigint::BigUint;

use self::problem::{Problem, Solution};
use self::race::Track;
use self::starts::Starts;
use self::target::Target;
use super::{Effort, Request, SquareCost, auto};
use crate::chain::Builder;
use crate::{Chain, Error};

/// With more targets, the classical methods share more than any of the shapes here.
const MAX_TARGETS: usize = 16;

/// How the targets share their steps.
#[derive(Clone, Copy)]
enum Shape {
    /// One dictionary, and Horner's rule for each target.
    Joint,
    /// A chain for the largest target, which the others leave where their bits differ from it.
    Grafted,
    /// A dictionary for each target, transposed so that all draw on the same powers of two.
    Transposed,
}

/// Chains annealed from the `classical` ones. Those of a deep search include those of a normal one.
pub(super) fn improve(request: &Request, classical: &[Chain]) -> Result<Vec<Chain>, Error> {
    let targets = request.distinct();
    let deep = request.effort == Effort::Deep;
    let mut annealer = Annealer { request, classical, targets, track: Track::new(request) };
    match annealer.targets.len() {
        1 => annealer.chains(Shape::Joint, deep),
        2..=MAX_TARGETS => {
            let (mut found, mut best) = (Vec::new(), None);
            for shape in [Shape::Joint, Shape::Grafted, Shape::Transposed] {
                for chain in annealer.chains(shape, false)? {
                    let cost = request.square_cost.of(&chain);
                    best = best.filter(|&(least, _)| least <= cost).or(Some((cost, shape)));
                    found.push(chain);
                }
            }
            if deep && let Some((_, shape)) = best {
                found.extend(annealer.chains(shape, true)?);
            }
            Ok(found)
        }
        _ => Ok(Vec::new()),
    }
}

struct Annealer<'a> {
    request: &'a Request<'a>,
    classical: &'a [Chain],
    /// Ascending and distinct.
    targets: Vec<&'a BigUint>,
    track: Track<'a>,
}

impl Annealer<'_> {
    fn chains(&mut self, shape: Shape, deep: bool) -> Result<Vec<Chain>, Error> {
        let (targets, square_cost) = (self.targets.clone(), self.request.square_cost);
        let largest = targets[targets.len() - 1];
        let work = largest.bits().clamp(64, 1024)
            * if self.request.effort == Effort::Quick { 12_000 } else { 200_000 };
        let builders = match shape {
            Shape::Joint => {
                let solutions = self.solve(&targets, square_cost, self.classical, work, deep);
                solutions.iter().map(Solution::build).collect()
            }
            Shape::Grafted => {
                let solutions = self.solve_alone(largest, square_cost, work, deep)?;
                solutions
                    .iter()
                    .map(|solution| targets.iter().rev().fold(solution.build(), graft))
                    .collect()
            }
            Shape::Transposed => {
                let mut builder = Builder::new();
                for (n, share) in targets.iter().map(|&n| (n, work / targets.len() as u64)) {
                    let solutions = self.solve_alone(n, SquareCost::FREE, share, deep)?;
                    match solutions.iter().min_by_key(|solution| solution.cost) {
                        Some(solution) => solution.build_transposed(&mut builder),
                        None => return Ok(Vec::new()),
                    }
                }
                vec![builder]
            }
        };
        Ok(builders.into_iter().map(|builder| builder.finish_at(self.request.targets)).collect())
    }

    fn solve_alone(
        &mut self,
        n: &BigUint,
        horner_cost: SquareCost,
        work: u64,
        deep: bool,
    ) -> Result<Vec<Solution>, Error> {
        let classical = auto::classical(&Request { targets: slice::from_ref(n), ..*self.request })?;
        Ok(self.solve(&[n], horner_cost, &classical, work, deep))
    }

    fn solve(
        &mut self,
        targets: &[&BigUint],
        horner_cost: SquareCost,
        classical: &[Chain],
        work: u64,
        deep: bool,
    ) -> Vec<Solution> {
        let problem = Problem {
            targets: targets.iter().map(|n| Target::new(n)).collect(),
            square_cost: self.request.square_cost,
            horner_cost,
        };
        let starts = Starts::new(&problem, targets[targets.len() - 1], classical, work / 16);
        self.track.solve(&problem, &starts, work, deep)
    }
}

/// Goes on to n from its longest prefix in `builder`, by the longest windows that are there too.
fn graft(mut builder: Builder, n: &&BigUint) -> Builder {
    const WIDEST: u64 = 64;
    let (mut rest, mut terms) = ((*n).clone(), Vec::new());
    while rest != BigUint::ZERO {
        let lowest = if terms.is_empty() { 0 } else { rest.bits().saturating_sub(WIDEST) };
        let held = |shift| Some((builder.find(&(&rest >> shift))?, shift));
        let (element, shift) = (lowest..rest.bits()).find_map(held).expect("the top bit is 1");
        rest -= builder.value(element) << shift;
        terms.push((element, shift));
    }
    builder.horner(terms);
    builder
}
