//! One search's targets and settings, and the order of preference among its chains.

use num_bigint::BigUint;

use super::options::{Effort, SquareCost};
use super::tidy::tidy;
use crate::{Chain, Error, lower};

/// A way to find chains.
pub(super) trait Strategy {
    /// A chain whose targets are the request's, in its order.
    fn find(&self, request: &Request) -> Result<Chain, Error>;
}

pub(super) struct Request<'a> {
    /// From 1 to 256 positive numbers.
    pub(super) targets: &'a [BigUint],
    pub(super) effort: Effort,
    pub(super) square_cost: SquareCost,
    pub(super) threads: usize,
    pub(super) progress: &'a (dyn Fn(u64, u64) + Sync),
}

impl Request<'_> {
    /// The targets, ascending and without repeats.
    pub(super) fn distinct(&self) -> Vec<&BigUint> {
        let mut targets: Vec<_> = self.targets.iter().collect();
        targets.sort();
        targets.dedup();
        targets
    }

    /// About how many bytes the elements take if the targets share none.
    fn unshared_bytes(&self) -> u64 {
        let bytes = |n: &&BigUint| (n.bits() + n.count_ones()) * (n.bits() / 16 + 100);
        self.distinct().iter().map(bytes).sum()
    }

    /// Whether only methods that share work among the targets are worth their time and memory.
    pub(super) fn is_bulky(&self) -> bool {
        self.unshared_bytes() > if self.distinct().len() > 16 { 4 << 20 } else { 96 << 20 }
    }

    /// Stops a method that shares little among the targets before it takes gigabytes.
    pub(super) fn refuse_bulk(&self) -> Result<(), Error> {
        match self.unshared_bytes() >> 20 {
            ..1024 => Ok(()),
            size => Err(Error::new(format!(
                "this method would need about {size} MiB for so many long targets; \
                 the auto method shares their steps"
            ))),
        }
    }

    /// The cheapest of some chains once tidied. Ties go to fewer steps, then to fewer variables.
    pub(super) fn cheapest(&self, chains: impl IntoIterator<Item = Chain>) -> Chain {
        let cost = |chain: &Chain| (self.square_cost.of(chain), chain.steps().len());
        let better = |best: Chain, other: Chain| {
            let variables = || lower::variables(&other).cmp(&lower::variables(&best));
            if cost(&other).cmp(&cost(&best)).then_with(variables).is_lt() { other } else { best }
        };
        let tidied = chains.into_iter().map(|chain| tidy(chain, self.square_cost));
        tidied.reduce(better).expect("every method offers a chain")
    }
}
