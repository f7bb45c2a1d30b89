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
mod lfsr;
#[cfg(test)]
mod model;
#[cfg(feature = "alloc")]
mod modulus;
#[cfg(feature = "alloc")]
mod natural;
#[cfg(feature = "alloc")]
mod polynomial;
mod ring;
#[cfg(feature = "alloc")]
mod search;
mod sieve;
mod square;
#[cfg(feature = "alloc")]
mod tester;

pub use backend::Backend;
pub use degree128::{Poly128, Taps, Verdict, are_primitive, is_primitive, verdict};
#[cfg(feature = "alloc")]
pub use error::Error;
pub use generators::*;
pub use lfsr::{BitOrder, Lfsr128, LfsrError, Prbs};
#[cfg(feature = "alloc")]
pub use lfsr::{Form, Lfsr, Recovered, Recovery};
#[cfg(feature = "alloc")]
pub use natural::Natural;
#[cfg(feature = "alloc")]
pub use polynomial::{Notation, Polynomial};
pub use rand_core;
#[cfg(feature = "alloc")]
pub use search::{Blocks, Order, Search, Weight};
pub use square::*;
#[cfg(feature = "alloc")]
pub use tester::{Explanation, Tester};
