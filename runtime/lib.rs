//! Primitive polynomials over GF(2), LFSRs and other generators, and a perfect-square test. The
//! hot routines are generated at build time, and run on the widest carry-less multiply that the CPU
//! turns out to have.
//!
//! ```
//! use starchain::{Lfsr128, Taps, is_primitive};
//!
//! let taps = (0..).map(Taps::from_be).find(|&taps| is_primitive(taps)).unwrap();
//! assert_eq!(taps.to_string(), "x^128 + x^7 + x^2 + x + 1");
//!
//! let mut noise = [0; 1024];
//! Lfsr128::seeded(taps, 0)?.fill_bytes(&mut noise);
//! # Ok::<(), starchain::LfsrError>(())
//! ```
//!
//! | Job | Without an allocator | With the default feature `alloc` |
//! | --- | --- | --- |
//! | Test polynomials | [`is_primitive`], [`are_primitive`], [`verdict`] | [`Polynomial`], [`Tester`] |
//! | Find polynomials | | [`Search`], [`Recovery`] |
//! | Generate bytes | [`Lfsr128`], [`Prbs`], [`Mmlfg`], [`PulseFamily`] | [`Lfsr`] |
//! | Test for squares | [`is_square_u64`], [`is_square_u128`] | [`is_square`] |
//!
//! The crate is `no_std`. None of its generators is cryptographic, and nothing runs in constant time.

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
#[cfg(feature = "alloc")]
pub use generators::study;
pub use generators::{Mmlfg, PulseFamily, PulseField, PulseLanes, SeedError, Word, derivative};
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
#[cfg(feature = "alloc")]
pub use square::is_square;
pub use square::{is_square_u64, is_square_u128};
#[cfg(feature = "alloc")]
pub use tester::{Explanation, Tester};

/// Runs the Rust in the manual's pages.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/finding.md")]
#[doc = include_str!("../docs/lfsr.md")]
#[doc = include_str!("../docs/mmlfg-pulsefield.md")]
#[doc = include_str!("../docs/polynomials.md")]
#[doc = include_str!("../docs/seeding.md")]
#[doc = include_str!("../docs/squares.md")]
struct Manual;
