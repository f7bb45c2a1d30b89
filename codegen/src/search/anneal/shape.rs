//! The ways for targets to share their steps, each as problems for the annealer.

use num_bigint::BigUint;

use super::problem::{Problem, Solution};
use super::race::Track;
use super::starts::Starts;
use super::target::Target;
use crate::chain::Builder;
use crate::search::{Effort, Request, SquareCost, auto};
use crate::{Chain, Error};

/// A race's work for each bit of the largest target, at quick effort and at the others.
const QUICK_WORK: u64 = 12_000;
const NORMAL_WORK: u64 = 200_000;
/// How many quotients a deep search tries, from the largest down.
const DEEP_QUOTIENTS: u32 = 8;

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// One dictionary, and Horner's rule for each target.
    Joint,
    /// The first step of a continued fraction: the largest target is q d + r for the next one, d.
    /// A chain through r and the other targets goes on with a chain for q.
    Divided,
    /// A chain for the largest target, which the others leave where their bits differ from it.
    Grafted,
    /// A dictionary for each target, transposed so that all draw on the same powers of two.
    Transposed,
}

pub(super) struct Annealer<'a> {
    request: &'a Request<'a>,
    classical: &'a [Chain],
    /// Ascending and distinct.
    targets: Vec<BigUint>,
    /// The work that a shape gets before any deep search.
    work: u64,
    track: Track<'a>,
}

impl<'a> Annealer<'a> {
    pub(super) fn new(request: &'a Request<'a>, classical: &'a [Chain]) -> Self {
        let targets: Vec<BigUint> = request.distinct().into_iter().cloned().collect();
        let per_bit = if request.effort == Effort::Quick { QUICK_WORK } else { NORMAL_WORK };
        let work = per_bit * targets[targets.len() - 1].bits().clamp(64, 1024);
        Self { request, classical, targets, work, track: Track::new(request) }
    }

    pub(super) fn chains(&mut self, shape: Shape, deep: bool) -> Result<Vec<Chain>, Error> {
        let (targets, square_cost) = (self.targets.clone(), self.request.square_cost);
        let builders = match shape {
            Shape::Joint => {
                let solutions = self.solve_from(self.classical, &targets, square_cost, 1, deep);
                solutions.iter().map(Solution::build).collect()
            }
            Shape::Divided => self.divided(&targets, deep)?,
            Shape::Grafted => {
                let solutions = self.solve(&targets[targets.len() - 1..], square_cost, 1, deep)?;
                solutions
                    .iter()
                    .map(|solution| targets.iter().rfold(solution.build(), graft))
                    .collect()
            }
            Shape::Transposed => {
                let mut builder = Builder::new();
                for n in targets.chunks(1) {
                    match self.solve(n, SquareCost::FREE, targets.len(), deep)?.first() {
                        Some(solution) => solution.build_transposed(&mut builder),
                        None => return Ok(Vec::new()),
                    }
                }
                vec![builder]
            }
        };
        Ok(builders.into_iter().map(|builder| builder.finish_at(self.request.targets)).collect())
    }

    fn divided(&mut self, targets: &[BigUint], deep: bool) -> Result<Vec<Builder>, Error> {
        let [.., divisor, n] = targets else { return Ok(Vec::new()) };
        let (largest, square_cost) = (n / divisor, self.request.square_cost);
        let mut builders = Vec::new();
        // A quotient that is not much larger than the number of tries gains nothing.
        for less in (0..if deep { DEEP_QUOTIENTS } else { 1 }).filter(|_| largest.bits() > 5) {
            let quotient = [&largest - less];
            let remainder = Some(n - &quotient[0] * divisor).filter(|r| *r != BigUint::ZERO);
            let mut lower = targets[..targets.len() - 1].to_vec();
            lower.extend(remainder.clone().filter(|r| !targets.contains(r)));
            lower.sort();
            let deep = deep && less == 0;
            let lower = self.solve(&lower, square_cost, 2, deep)?;
            let upper = self.solve(&quotient, square_cost, 2, deep)?;
            for (lower, upper) in lower.iter().zip(upper) {
                let mut builder = lower.build();
                let product =
                    builder.concatenate(builder.held(divisor), &upper.build().finish_at(&quotient));
                if let Some(remainder) = &remainder {
                    builder.add(product, builder.held(remainder));
                }
                builders.push(builder);
            }
        }
        Ok(builders)
    }

    /// Solutions for ascending `targets`, the best first, from one in `parts` of a shape's work.
    fn solve(
        &mut self,
        targets: &[BigUint],
        horner_cost: SquareCost,
        parts: usize,
        deep: bool,
    ) -> Result<Vec<Solution>, Error> {
        let classical = auto::classical(&Request { targets, ..*self.request })?;
        Ok(self.solve_from(&classical, targets, horner_cost, parts, deep))
    }

    fn solve_from(
        &mut self,
        classical: &[Chain],
        targets: &[BigUint],
        horner_cost: SquareCost,
        parts: usize,
        deep: bool,
    ) -> Vec<Solution> {
        let problem = Problem {
            targets: targets.iter().map(Target::new).collect(),
            square_cost: self.request.square_cost,
            horner_cost,
        };
        let work = self.work / parts as u64;
        let starts = Starts::new(&problem, &targets[targets.len() - 1], classical, work / 16);
        let mut solutions = self.track.solve(&problem, &starts, work, deep);
        solutions.sort_by_key(Solution::rank);
        solutions
    }
}

/// Goes on to n from its longest prefix in `builder`, by the longest windows that are there too.
fn graft(mut builder: Builder, n: &BigUint) -> Builder {
    const WIDEST: u64 = 64;
    let (mut rest, mut terms) = (n.clone(), Vec::new());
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
