//! Primitive polynomials over GF(2), LFSRs and other generators, and a perfect-square test.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod backend;
mod generators;
mod square;

pub use backend::Backend;
pub use generators::*;
pub use rand_core;
pub use square::*;
