//! The table of small primes behind derivative seeding.

use proc_macro2::Literal;
use quote::quote;

use crate::Error;
use crate::emit::{header, print};

/// The primes in ascending order, by trial division.
fn primes() -> impl Iterator<Item = u64> {
    (2..).filter(|&n: &u64| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d)))
}

/// Rust source for `PRIMES: [[u16; 64]; 2]`: the first 128 primes, dealt into two rows in turn.
/// It is the table of `starchain::derivative`.
///
/// # Errors
/// If the table cannot be printed as Rust.
#[doc(hidden)]
pub fn derivative_primes() -> Result<String, Error> {
    let row = |first| primes().skip(first).step_by(2).take(64).map(Literal::u64_unsuffixed);
    let (clear, set) = (row(0), row(1));
    let header = header(None, "The table of derivative seeding, written by build.rs.");
    print(quote! {
        #header
        #[doc = " The first 128 primes, dealt in turn: bit i of a seed selects `PRIMES[bit][i]`."]
        const PRIMES: [[u16; 64]; 2] = [[#(#clear),*], [#(#set),*]];
    })
}
