//! A compiler for fixed exponents. It knows nothing of CPUs or of the `starchain` runtime.
//!
//! ```text
//! targets --search--> Chain --lower--> Program --allocate--> Allocated --emit--> text
//! ```

mod allocate;
mod chain;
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
pub use emit::*;
pub use error::Error;
pub use integer::{Exponent, Integer};
pub use plan::*;
pub use primes::*;
pub use search::*;
pub use square::*;
