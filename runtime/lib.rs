//! Primitive polynomials over GF(2), LFSRs and other generators, and a perfect-square test.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod backend;
mod bits;
mod degree128;
#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod factors;
mod generators;
#[cfg(test)]
mod model;
#[cfg(feature = "alloc")]
mod natural;
mod ring;
mod sieve;
mod square;

pub use backend::Backend;
pub use degree128::{Poly128, Taps, Verdict, are_primitive, is_primitive, verdict};
#[cfg(feature = "alloc")]
pub use error::Error;
pub use generators::*;
#[cfg(feature = "alloc")]
pub use natural::Natural;
pub use rand_core;
pub use square::*;
