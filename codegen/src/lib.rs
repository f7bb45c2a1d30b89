//! A compiler for fixed exponents. It knows nothing of CPUs or of the `starchain` runtime.
//!
//! ```text
//! targets --search--> Chain --lower--> Program --allocate--> Allocated --emit--> text
//! ```
//!
//! A [`Search`] finds one [`Chain`] for some [`Exponent`]s, and a [`Function`] writes it as Rust, C
//! or Go. The same request gives the same text on every machine, so a build script can do this:
//!
//! ```
//! use starchain_codegen::{Effort, Function, Search};
//!
//! let chain = Search::new().effort(Effort::Quick).run(&["2^31 - 1 - 2".parse()?])?;
//! let source = Function::new("invert").emit(&chain)?;
//! assert!(source.contains("pub fn invert<T: Clone + core::ops::Mul<Output = T>>(x: T) -> T {"));
//! # Ok::<(), starchain_codegen::Error>(())
//! ```
//!
//! A chain from a long search is stored by [`Chain::to_script`] and read by [`Chain::from_script`].
//! [`Plan`] and [`SquareFilter`] write the routines that the `starchain` crate runs.

mod allocate;
mod chain;
mod choice;
mod emit;
mod error;
mod integer;
mod lower;
mod plan;
mod primes;
mod program;
mod script;
mod search;
mod square;
#[cfg(test)]
mod testing;

pub use chain::Chain;
pub use emit::{Counts, Function, Language, Shape};
pub use error::Error;
pub use integer::{Exponent, Integer};
pub use plan::{Plan, sieve_table};
pub use primes::derivative_primes;
pub use search::{Effort, Method, Search, SquareCost};
pub use square::{FilterStyle, FilterWord, LowByteTest, SquareFilter};
