//! The table of small primes behind derivative seeding.

use crate::Error;

/// The primes in ascending order, by trial division.
fn primes() -> impl Iterator<Item = u64> {
    (2..).filter(|n: &u64| (2..=n.isqrt()).all(|d| n % d != 0))
}

/// Rust source for `PRIMES: [[u16; 2]; 64]`: the first 128 primes, a pair for each bit of a seed.
///
/// # Errors
/// If the table cannot be printed as Rust.
pub fn derivative_primes() -> Result<String, Error> {
    let primes: Vec<u64> = primes().take(128).collect();
    let pairs: Vec<&[u64]> = primes.chunks(2).collect();
    Ok(format!("const PRIMES: [[u16; 2]; 64] = {pairs:?};\n"))
}
