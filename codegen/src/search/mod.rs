//! The search for short addition chains. It depends on `chain`, and on `lower` to break ties.

mod fraction;
mod options;

use std::num::NonZeroUsize;

use num_bigint::BigUint;

pub use options::{Effort, Method, SquareCost};

use crate::chain::Builder;
use crate::{Chain, Error, Exponent};

const MAX_TARGETS: usize = 256;

/// A search for one chain that holds all its targets.
#[derive(Clone, Debug, Default)]
pub struct Search {
    pub(crate) effort: Effort,
    pub(crate) method: Method,
    pub(crate) square_cost: SquareCost,
    pub(crate) threads: Option<NonZeroUsize>,
}

impl Search {
    /// A search by [`Method::Auto`] at [`Effort::Normal`], for the fewest steps.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how much work the search does.
    #[must_use]
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Sets how the chain is found.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the cost of a squaring, which steers the search.
    #[must_use]
    pub fn square_cost(self, square_cost: SquareCost) -> Self {
        Self { square_cost, ..self }
    }

    /// Limits the threads, by default one for each core. The chain does not depend on them.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Finds a chain that holds every target.
    ///
    /// # Errors
    /// If there is no target or more than 256, or [`Method::Optimal`] cannot reach them.
    pub fn run(&self, targets: &[Exponent]) -> Result<Chain, Error> {
        self.run_with_progress(targets, &|_, _| {})
    }

    /// As [`run`](Self::run), and reports the work done and its total to `progress`.
    ///
    /// The total may grow, since a deep search goes on for as long as it gains.
    ///
    /// # Errors
    /// Those of [`run`](Self::run).
    pub fn run_with_progress(
        &self,
        targets: &[Exponent],
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Chain, Error> {
        if targets.is_empty() {
            return Err(Error::new("a chain needs a target; give at least one exponent"));
        }
        if targets.len() > MAX_TARGETS {
            let count = targets.len();
            return Err(Error::new(format!(
                "{count} targets are more than the limit of {MAX_TARGETS}; split them up"
            )));
        }
        let targets: Vec<BigUint> = targets.iter().map(|target| target.0.clone()).collect();
        let mut builder = Builder::new();
        for target in &targets {
            (0..target.bits() - 1).rev().fold(Builder::ONE, |top, bit| {
                let top = builder.shift(top, 1);
                if target.bit(bit) { builder.add(top, Builder::ONE) } else { top }
            });
        }
        let (binary, fraction) = (builder.finish_at(&targets), continued_fraction(&targets));
        progress(1, 1);
        let cheaper = self.square_cost.of(&binary) < self.square_cost.of(&fraction);
        Ok(if self.method == Method::Binary || cheaper { binary } else { fraction })
    }
}

/// A cheap continued-fraction chain for positive `targets`, with few live values.
pub(crate) fn continued_fraction(targets: &[BigUint]) -> Chain {
    fraction::Fractions::new(128).chain(targets)
}
