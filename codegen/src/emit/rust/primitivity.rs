//! A primitivity test, as calls on a `Field` whose elements are `Copy`.

use proc_macro2::TokenStream;
use quote::quote;

use super::bindings::{Bindings, count};
use crate::allocate::allocate;
use crate::emit::locals::Locals;
use crate::emit::names;
use crate::emit::print::{blank, comment, note};
use crate::error::Error;
use crate::program::{Op, Program};

/// `pub fn NAME<F: Field>(f: &mut F) -> Result<(), F::Failure>`, for [`print`](crate::emit::print).
/// Each of `docs` is one line of its doc comment, without the leading space.
pub(crate) fn test_function(
    name: &str,
    docs: &[String],
    program: &Program,
) -> Result<TokenStream, Error> {
    let name = names::rust_identifier(name)?;
    let allocated = allocate(program);
    let writes = allocated.instructions.iter().filter_map(|instruction| instruction.result);
    let mut bindings = Bindings::new(&Locals::new(allocated.variables, &[]), writes);
    let mut body = TokenStream::new();
    for instruction in &allocated.instructions {
        let operands = instruction.op.operands().map(|variable| bindings.name(variable));
        let (method, n) = match instruction.op {
            Op::Input => return Err(Error::new("a primitivity test takes no input")),
            Op::Mul(..) => (quote!(mul), None),
            Op::Square(_, 1) => (quote!(square), None),
            Op::Square(_, n) => (quote!(square_n), Some(n)),
            Op::Monomial(k) => (quote!(monomial), Some(k)),
            Op::Shift(_, k) => (quote!(shift), Some(k)),
            Op::SquareShift(_, n) => (quote!(square_shift_n), Some(n)),
            Op::RequireOne(_) => (quote!(require_one), None),
            Op::RequireNotOne(_) => (quote!(require_not_one), None),
            Op::RequireDistinct(..) => (quote!(require_distinct), None),
        };
        let arguments = operands.map(|y| quote!(#y)).chain(n.map(count).map(|n| quote!(#n)));
        let call = quote!(f.#method(#(#arguments),*));
        let step = instruction.step;
        body.extend(step.heading.first().map(|_| blank()));
        body.extend(step.heading.iter().map(|line| comment(line)));
        body.extend(note(&step.note));
        body.extend(match instruction.result {
            Some(result) => bindings.assign(result, &call),
            None => quote!(#call?;),
        });
    }
    let docs = docs.iter().map(|line| format!(" {line}"));
    let field = if program.steps.is_empty() { quote!(_) } else { quote!(f) };
    Ok(quote! {
        #(#[doc = #docs])*
        #[inline]
        pub fn #name<F: Field>(#field: &mut F) -> Result<(), F::Failure> {
            #body
            Ok(())
        }
    })
}
