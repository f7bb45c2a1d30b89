//! Chains proven to be shortest, by iterative deepening over ascending chains, star or not.
//!
//! Call an element a cut if no later step uses an earlier element. A chain for n with a cut d is a
//! chain for d followed by one for n / d, so those are settled by searching the factors. Without
//! a cut, the two largest elements a > b and k further steps reach at most 2^(k-1) a + b, since
//! some step must add an element below a, and that loses least when it comes last. They reach at
//! most 2^(k-2) (a + b) + a unless n is 2^(k-1) a plus an element. These sharpen Thurber's
//! vertical and slant bounds.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::{Effort, Request, Strategy, fraction::Fractions};
use crate::chain::Builder;
use crate::{Chain, Error};

/// A lone target of up to this many bits is always settled.
const CERTAIN_BITS: u64 = 20;
/// Targets of up to this many bits are attempted.
const ATTEMPTED_BITS: u64 = 40;

pub(super) struct Optimal;

impl Strategy for Optimal {
    fn find(&self, request: &Request) -> Result<Chain, Error> {
        let work = match (request.distinct().as_slice(), request.effort) {
            ([n], _) if n.bits() <= CERTAIN_BITS => u64::MAX,
            (_, Effort::Quick) => 1_000_000,
            (_, Effort::Normal) => 30_000_000,
            (_, Effort::Deep) => 1_500_000_000,
        };
        let refusal = || {
            Error::new(format!(
                "a proof is out of reach: the optimal method is sure only of one target below \
                 2^{CERTAIN_BITS}; the auto method finds a short chain without a proof"
            ))
        };
        // Beyond the attempted sizes, only a chain that meets the lower bound is a proof.
        if request.targets.iter().any(|n| n.bits() > ATTEMPTED_BITS && n.count_ones() > 16) {
            return Err(refusal());
        }
        prove(
            request,
            request.cheapest([
                Fractions::new(128).chain(request.targets),
                super::binary::chain(request.targets),
            ]),
            work,
        )
        .ok_or_else(refusal)
    }
}

/// The fewest steps that do not double: each at most doubles the number of ones.
pub(super) fn fewest_multiplications(n: &BigUint) -> usize {
    n.count_ones().next_power_of_two().ilog2() as usize
}

/// A lower bound on the steps. More than 1, 2, 4 or 8 ones force 1, 2, 3 or 4 small steps, which
/// do not lengthen the number (Knuth; Thurber).
pub(super) fn fewest_steps(n: &BigUint) -> usize {
    n.bits() as usize - 1 + fewest_multiplications(n).min(4)
}

/// A shortest chain, which is `known` if none is shorter, unless the proof takes more than `work`.
pub(super) fn prove(request: &Request, known: Chain, work: u64) -> Option<Chain> {
    let targets = request.distinct();
    let least = targets.iter().map(|n| fewest_steps(n)).max()?;
    if known.steps().len() == least {
        return Some(known);
    }
    let small = |n: &&BigUint| u64::try_from(*n).ok().filter(|n| n >> ATTEMPTED_BITS == 0);
    let targets: Vec<u64> = targets.iter().map(small).collect::<Option<_>>()?;
    let mut prover =
        Prover { chain: Vec::new(), candidates: Vec::new(), shortest: BTreeMap::new(), work };
    let shorter = match targets[..] {
        [n] => Some(prover.shortest(n)?).filter(|chain| chain.len() <= known.steps().len()),
        _ => {
            prover.chain = vec![1];
            let found = (least..known.steps().len()).any(|steps| prover.reach_all(&targets, steps));
            (prover.work > 0).then_some(found.then_some(prover.chain))?
        }
    };
    Some(shorter.map_or(known, |elements| build(&elements).finish_at(request.targets)))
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

struct Prover {
    chain: Vec<u64>,
    /// A stack of each level's candidates for the next element.
    candidates: Vec<u64>,
    shortest: BTreeMap<u64, Vec<u64>>,
    /// Once this is 0, every search fails and proves nothing.
    work: u64,
}

impl Prover {
    /// The elements of a shortest chain for n.
    fn shortest(&mut self, n: u64) -> Option<Vec<u64>> {
        if n <= 2 {
            return Some((1..=n).collect());
        }
        if let Some(known) = self.shortest.get(&n) {
            return Some(known.clone());
        }
        let mut best: Option<Vec<u64>> = None;
        self.work = self.work.saturating_sub(n.isqrt() / 4);
        for factor in (2..=n.isqrt()).filter(|&factor| n.is_multiple_of(factor)) {
            let mut product = self.shortest(n / factor)?;
            product.extend(self.shortest(factor)?[1..].iter().map(|a| a * (n / factor)));
            if best.as_ref().is_none_or(|best| product.len() < best.len()) {
                best = Some(product);
            }
        }
        let mut steps = fewest_steps(&n.into());
        while best.as_ref().is_none_or(|best| steps + 1 < best.len()) {
            self.chain = vec![1, 2];
            if self.reach(n, steps as u32 - 1) {
                best = Some(self.chain.clone());
            } else if self.work == 0 {
                return None;
            }
            steps += 1;
        }
        self.shortest.insert(n, best.clone()?);
        best
    }

    /// Extends the chain to n in `left` steps, at least whenever that can be done without a cut.
    fn reach(&mut self, n: u64, left: u32) -> bool {
        let a = self.chain[self.chain.len() - 1];
        if let Some(last) = n.checked_sub(a << (left - 1))
            && last <= a
            && self.chain.binary_search(&last).is_ok()
        {
            self.chain.extend((1..left).map(|k| a << k).chain([n]));
            return true;
        }
        match left {
            1 => false,
            2 => self.finish(n),
            _ => {
                // The next element x has k = left - 1 steps after it. Both bounds are linear in x.
                let slant = (n.saturating_sub(a << (left - 3))).div_ceil((1 << (left - 3)) + 1);
                let vertical = (n - a).div_ceil(1 << (left - 2));
                let exact = (vertical << (left - 2)) < n;
                let least = if exact { slant.min(vertical) } else { slant };
                self.extend(least, n - 1, |prover| prover.reach(n, left - 1))
            }
        }
    }

    /// The last two steps: without a cut they come to a + p + q, for elements p and q.
    fn finish(&mut self, n: u64) -> bool {
        let a = self.chain[self.chain.len() - 1];
        let (mut low, mut high) = (0, self.chain.len());
        while low < high {
            let sum = a + self.chain[low] + self.chain[high - 1];
            if sum == n {
                self.chain.extend([a + self.chain[high - 1], n]);
                return true;
            }
            low += usize::from(sum < n);
            high -= usize::from(sum > n);
        }
        false
    }

    /// Extends the chain through all of the ascending `targets` in `left` steps.
    fn reach_all(&mut self, targets: &[u64], left: usize) -> bool {
        let a = self.chain[self.chain.len() - 1];
        let targets = &targets[targets.partition_point(|&n| n <= a)..];
        let Some(&next) = targets.first() else { return true };
        // Each stretch from one target to the next needs the steps that doubling would.
        let doublings = |from: u64, to: u64| to.div_ceil(from).next_power_of_two().ilog2() as usize;
        let later: usize = targets.windows(2).map(|pair| doublings(pair[0], pair[1])).sum();
        let Some(spare) = left.checked_sub(later + 1) else { return false };
        let least = next.div_ceil(1 << spare.min(63));
        self.extend(least, next, |prover| prover.reach_all(targets, left - 1))
    }

    /// Tries each sum from `least` to `most` as the next element, the largest first.
    fn extend(&mut self, least: u64, most: u64, mut then: impl FnMut(&mut Self) -> bool) -> bool {
        let least = least.max(self.chain[self.chain.len() - 1] + 1);
        let start = self.candidates.len();
        for (at, &a) in self.chain.iter().enumerate().rev().take_while(|&(_, a)| 2 * a >= least) {
            let sums = self.chain[..=at].iter().rev().map(|b| a + b);
            self.candidates.extend(sums.take_while(|&sum| sum >= least).filter(|&sum| sum <= most));
        }
        let end = self.candidates.len();
        self.candidates[start..].sort_unstable_by(|x, y| y.cmp(x));
        self.work = self.work.saturating_sub(1 + (end - start) as u64);
        let mut found = false;
        for at in start..end {
            if found || self.work == 0 {
                break;
            }
            if at == start || self.candidates[at] != self.candidates[at - 1] {
                self.chain.push(self.candidates[at]);
                found = then(self);
                if !found {
                    self.chain.pop();
                }
            }
        }
        self.candidates.truncate(start);
        found
    }
}
