//! The search for short addition chains. It depends on `chain`, and on `lower` to break ties.
//!
//! Each method is a `Strategy`. `auto` runs the classical ones, then `optimal` or `anneal`, and
//! `tidy` has the last word on every chain. Work is counted and randomness is seeded, so the same
//! request gives the same chain on every machine and with any number of threads.

mod anneal;
mod auto;
mod binary;
mod fraction;
mod optimal;
mod options;
mod parallel;
mod random;
mod request;
mod runs;
mod sequence;
mod tidy;
mod windows;

use std::num::NonZeroUsize;
use std::thread;

use num_bigint::BigUint;

pub use options::{Effort, Method, SquareCost};

use self::request::{Request, Strategy};
use crate::chain::MAX_TARGETS;
use crate::{Chain, Error, Exponent};

/// A search for one chain that holds all its targets.
///
/// ```
/// use starchain_codegen::{Effort, Search};
///
/// // Inversion modulo 2^127 - 1, where square-and-multiply takes 251 steps.
/// let chain = Search::new().effort(Effort::Quick).run(&["2^127 - 3".parse()?])?;
/// assert!(chain.squarings() + chain.multiplications() <= 137);
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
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
        let threads = self.threads.or_else(|| thread::available_parallelism().ok());
        let request = Request {
            targets: &targets,
            effort: self.effort,
            square_cost: self.square_cost,
            threads: threads.map_or(1, NonZeroUsize::get),
            progress,
        };
        let strategy: &dyn Strategy = match self.method {
            Method::Auto => &auto::Auto,
            Method::Binary => &binary::Binary,
            Method::ContinuedFraction => &fraction::ContinuedFraction,
            Method::Dictionary => &windows::Windows,
            Method::Runs => &runs::Runs,
            Method::Optimal => &optimal::Optimal,
        };
        Ok(request.cheapest([strategy.find(&request)?]))
    }
}

/// A cheap continued-fraction chain for positive `targets`, with few live values.
pub(crate) fn continued_fraction(targets: &[BigUint]) -> Chain {
    fraction::Fractions::new(128).chain(targets)
}
