//! Chains proven to be shortest, by iterative deepening from a lower bound up to a known chain.
//!
//! A lone target's search is split: a chain that passes through a divisor d and then forgets all
//! below it is a chain for d followed by one for n / d, and `uncut` looks for the others.
//! The folder depends on `chain` and on the rest of `search`.

mod several;
mod uncut;

use std::collections::BTreeMap;

use num_bigint::BigUint;

use self::uncut::Uncut;
use super::auto::Auto;
use super::{Effort, Request, SquareCost, Strategy};
use crate::chain::Builder;
use crate::{Chain, Error};

/// A lone target of up to this many bits is always settled.
const CERTAIN_BITS: u64 = 20;
/// Targets of up to this many bits are searched. Longer ones must meet the lower bound.
const SEARCHED_BITS: u64 = 32;
/// The lower bound counts on no more ones than this.
const BOUNDED_ONES: u64 = 16;

pub(super) struct Optimal;

impl Strategy for Optimal {
    fn find(&self, request: &Request) -> Result<Chain, Error> {
        let refusal = || {
            Error::new(format!(
                "a proof is out of reach: the optimal method is sure only of one target below \
                 2^{CERTAIN_BITS}; the auto method finds a short chain without a proof"
            ))
        };
        let hopeless = |n: &BigUint| n.bits() > SEARCHED_BITS && n.count_ones() > BOUNDED_ONES;
        if request.is_bulky() || request.targets.iter().any(hopeless) {
            return Err(refusal());
        }
        let work = match request.effort {
            _ if is_certain(request) => u64::MAX,
            Effort::Quick => 1_000_000,
            Effort::Normal => 10_000_000,
            Effort::Deep => 500_000_000,
        };
        // A shortest chain to start from spares the last and largest round of the deepening.
        let anneal = |effort| {
            let square_cost = SquareCost::default();
            Auto.find(&Request { effort, square_cost, progress: &|_, _| {}, ..*request })
        };
        let mut known = anneal(Effort::Quick)?;
        let costly =
            |n: &BigUint| n.bits() <= SEARCHED_BITS && known.steps().len() > fewest_steps(n) + 1;
        if request.targets.iter().all(costly) {
            known = anneal(Effort::Normal)?;
        }
        prove(request, known, work).ok_or_else(refusal)
    }
}

/// Whether the proof is known to end within a minute.
pub(super) fn is_certain(request: &Request) -> bool {
    matches!(request.distinct()[..], [n] if n.bits() <= CERTAIN_BITS)
}

/// The fewest steps that do not double: each at most doubles the number of ones.
pub(super) fn fewest_multiplications(n: &BigUint) -> usize {
    n.count_ones().next_power_of_two().ilog2() as usize
}

/// A lower bound on the steps. More than 1, 2, 4 or 8 ones force 1, 2, 3 or 4 small steps, which
/// do not lengthen the number (Knuth; Thurber).
pub(super) fn fewest_steps(n: &BigUint) -> usize {
    n.bits() as usize - 1 + fewest_multiplications(n).min(BOUNDED_ONES.ilog2() as usize)
}

/// A shortest chain, which is `known` if none is shorter, unless the proof takes more than `work`.
pub(super) fn prove(request: &Request, known: Chain, work: u64) -> Option<Chain> {
    let targets = request.distinct();
    let steps = targets.iter().map(|n| fewest_steps(n)).max()?..known.steps().len();
    if steps.is_empty() {
        return Some(known);
    }
    let small = |n: &&BigUint| u64::try_from(*n).ok().filter(|n| n >> SEARCHED_BITS == 0);
    let targets: Vec<u64> = targets.iter().map(small).collect::<Option<_>>()?;
    let mut work = Work(work);
    let shorter = match targets[..] {
        [n] => Prover { settled: BTreeMap::new(), work: &mut work }.shorter(n, steps.end),
        _ => steps.into_iter().find_map(|steps| several::search(&targets, steps, &mut work)),
    };
    let chain = shorter.map_or(known, |elements| build(&elements).finish_at(request.targets));
    work.spend(0).then_some(chain)
}

fn build(elements: &[u64]) -> Builder {
    let mut builder = Builder::new();
    for (at, &sum) in elements.iter().enumerate().skip(1) {
        let earlier = &elements[..at];
        let a = earlier.iter().rfind(|&a| earlier.contains(&(sum - a))).expect("it is a chain");
        builder.add(builder.held(&(*a).into()), builder.held(&(sum - a).into()));
    }
    builder
}

/// The work that is left. Once it runs out, every search fails at once and proves nothing.
struct Work(u64);

impl Work {
    fn spend(&mut self, units: u64) -> bool {
        self.0 = self.0.saturating_sub(units);
        self.0 > 0
    }
}

struct Prover<'a> {
    /// For each divisor met so far, a bound that was tried and the outcome.
    settled: BTreeMap<u64, (usize, Option<Vec<u64>>)>,
    work: &'a mut Work,
}

impl Prover<'_> {
    /// The elements of a shortest chain for n, if that has fewer than `bound` steps.
    fn shorter(&mut self, n: u64, bound: usize) -> Option<Vec<u64>> {
        match self.settled.get(&n) {
            Some((_, Some(chain))) => Some(chain.clone()).filter(|chain| chain.len() <= bound),
            Some(&(tried, None)) if tried >= bound => None,
            _ => {
                let outcome = self.search(n, bound);
                self.settled.insert(n, (bound, outcome.clone()));
                outcome
            }
        }
    }

    fn search(&mut self, n: u64, mut bound: usize) -> Option<Vec<u64>> {
        let least = fewest_steps(&n.into());
        if least >= bound || !self.work.spend(n.isqrt() / 16) {
            return None;
        }
        if n <= 2 {
            return Some((1..=n).collect());
        }
        let mut best = None;
        for factor in (2..=n.isqrt()).filter(|&factor| n.is_multiple_of(factor)) {
            if let Some(small) = self.shorter(factor, bound)
                && let Some(mut product) = self.shorter(n / factor, bound + 1 - small.len())
            {
                product.extend(small[1..].iter().map(|a| a * (n / factor)));
                bound = product.len() - 1;
                best = Some(product);
            }
        }
        (least..bound).find_map(|steps| Uncut::search(n, steps, self.work)).or(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The steps of a shortest chain, if below `bound`, with no known chain to lean on.
    fn length(n: u64, bound: usize) -> Option<usize> {
        let mut prover = Prover { settled: BTreeMap::new(), work: &mut Work(u64::MAX) };
        let elements = prover.shorter(n, bound)?;
        Some(build(&elements).finish_at(&[n.into()]).steps().len())
    }

    #[test]
    fn the_pruned_search_agrees_with_the_plain_one() {
        for n in (1..400).chain([607, 1087, 1903]) {
            let plain =
                (0..).find(|&steps| several::search(&[n], steps, &mut Work(u64::MAX)).is_some());
            assert_eq!(length(n, 20), plain, "{n}");
        }
    }

    /// One chain pruned in error would lower the count (OEIS A003065).
    #[test]
    fn the_numbers_that_take_fifteen_steps_are_2481() {
        assert_eq!((1..=1 << 15).filter(|&n| length(n, 16) == Some(15)).count(), 2481);
    }

    #[test]
    fn a_chain_need_not_be_a_star_chain() {
        assert_eq!(length(12509, 20), Some(17));
    }
}
