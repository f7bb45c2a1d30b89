//! The table behind the sieve that runs before a plan: small irreducible polynomials, and the
//! residues of the powers of x modulo each.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::Error;
use crate::emit::{blank, header, print};

/// As many as a 512-bit register has bytes.
const MODULI: usize = 64;

fn remainder(mut dividend: u128, divisor: u128) -> u128 {
    while dividend != 0 && dividend.ilog2() >= divisor.ilog2() {
        dividend ^= divisor << (dividend.ilog2() - divisor.ilog2());
    }
    dividend
}

fn hex(value: u128, digits: usize) -> TokenStream {
    let literal = format!("0x{value:0digits$x}").parse::<Literal>().into_iter();
    quote!(#(#literal)*)
}

/// Rust source for the `starchain` runtime's sieve.
///
/// # Errors
/// If the table cannot be printed as Rust.
#[doc(hidden)]
pub fn sieve_table() -> Result<String, Error> {
    let irreducible = |f: &u128| (2..=*f / 2).all(|g| remainder(*f, g) != 0);
    let moduli: Vec<u128> = (3..).filter(irreducible).take(MODULI).collect();
    let rows = moduli.iter().map(|&f| {
        let words = (0..9).map(|j| (0..8).map(move |i| remainder(1 << (8 * j + i), f) << (8 * i)));
        let words = words.map(|bytes| hex(bytes.sum(), 16));
        quote!([#(#words),*])
    });
    let listed = moduli.iter().map(|&f| hex(f, 3));
    let (header, gap) = (header(None, "The table of the sieve, written by build.rs."), blank());
    print(quote! {
        #header
        /// The smallest irreducible polynomials after x, ascending. Bit i is x^i.
        const MODULI: [u16; 64] = [#(#listed),*];
        #gap
        /// For each modulus, the residues of x^0 to x^71: a byte each, from the low end of a word.
        const POWERS: [[u64; 9]; 64] = [#(#rows),*];
    })
}
