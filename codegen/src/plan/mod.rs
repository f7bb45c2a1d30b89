//! The plan of a primitivity test, derived from the prime factors of N = 2^n - 1. It depends on
//! the search, on lowering and on the Rust emitter.
//!
//! A polynomial is primitive if x^N = 1 and no x^(N/p) is, for a prime p. [`tower`] decides the
//! first and leaves a base for each factor 2^h + 1 of N; [`cofactors`] and [`conjugate`] test that
//! factor's primes from its base.

mod cofactors;
mod conjugate;
mod draft;
mod factors;
mod sieve;
mod source;
mod tower;

use crate::program::Program;
use crate::{Error, Integer};
use factors::Factors;
pub use sieve::sieve_table;

/// The straight-line test of whether a polynomial over GF(2) of one degree is primitive.
///
/// ```
/// use starchain_codegen::Plan;
///
/// let plan = Plan::new(8, &[3.into(), 5.into(), 17.into()])?;
/// assert!(plan.to_rust("is_primitive_8")?.contains("pub fn is_primitive_8<F: Field>"));
/// assert!(Plan::new(8, &[15.into(), 17.into()]).is_err());
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    degree: u32,
    factors: Factors,
    program: Program,
}

impl Plan {
    /// Derives the plan from the `primes` of 2^`degree` - 1, given in any order, repeated or not.
    ///
    /// # Errors
    /// If the degree is not from 1 to 65,536, or those are not exactly the primes.
    pub fn new(degree: u32, primes: &[Integer]) -> Result<Self, Error> {
        let factors = Factors::verified(degree, primes)?;
        let program = tower::plan(degree, &factors);
        Ok(Self { degree, factors, program })
    }

    /// Rust source for the function `name`, and for the trait `Field` that it is generic over.
    ///
    /// # Errors
    /// If `name` is no identifier.
    pub fn to_rust(&self, name: &str) -> Result<String, Error> {
        source::rust(self, name)
    }
}
