//! [`macro@power`] gives a function the body that raises its argument to a fixed power.
//!
//! This is a thin front on `starchain-codegen`, which searches for the chain and writes the code.

mod arguments;
mod expand;

use proc_macro::TokenStream;

/// Fills in a function that raises a field element to a fixed power, by a short addition chain.
///
/// Write the signature, and `;` for the body. It may be `const`, generic or a method. It takes the
/// base by value or by reference and returns the power; or it returns nothing, and its first
/// parameter is a `&mut` for the power. Several exponents share one chain and give an array.
///
/// ```
/// use starchain_macros::power;
///
/// const P: u64 = (1 << 31) - 1;
///
/// const fn mul(a: u64, b: u64) -> u64 {
///     a * b % P
/// }
///
/// #[power(2^31 - 1 - 2, shape = "functions", square = mul)]
/// const fn invert(x: u64) -> u64;
///
/// #[power(3, 10)]
/// fn cube_and_tenth(x: u32) -> [u32; 2];
///
/// const HALF: u64 = invert(2);
/// assert_eq!(mul(HALF, 2), 1);
/// assert_eq!(cube_and_tenth(2), [8, 1024]);
/// ```
///
/// An exponent is an integer expression of any size, in which `^` is a power. It cannot name a
/// constant, whose value a macro does not see. The options follow, with or without quotes:
///
/// | Option | Meaning | Default |
/// | --- | --- | --- |
/// | `shape` | `operators`, `methods`, `in-place`, `functions` or `out-parameters` | `operators` |
/// | `mul` | The name of the multiplication | `mul`; in place, `mul_assign` |
/// | `square` | The name of the squaring, or else that of the multiplication | `square`; in place, `square_in_place`; with operators, `*` |
/// | `square_n` | The name of an operation that squares n times | a loop |
/// | `clone` | Takes no value. The element is `Clone` and not `Copy` | |
/// | `unroll` | Takes no value. No loops | |
/// | `effort` | `quick`, `normal` or `deep`. Cargo runs macros unoptimised | `quick` |
/// | `method` | How to search, as in `starchain chain --method` | `auto` |
/// | `square_cost` | The cost of a squaring, from 0 to 1 | `1` |
/// | `from` | An `.acc` script, relative to `Cargo.toml`, in place of a search. Exponents may be left out, and otherwise must be its targets | |
#[proc_macro_attribute]
pub fn power(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand::power(arguments.into(), item.into()).into()
}
