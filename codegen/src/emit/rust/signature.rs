//! A power function's signature, and what it says about where the base and the power are.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::parse::ParseStream;
use syn::{FnArg, Pat, ReceiverKind, ReturnType, Type};

use crate::Error;
use crate::emit::function::Head;
use crate::emit::names;
use crate::emit::options::Shape;
use crate::emit::routine::Routine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Passing {
    Value,
    Shared,
    Mutable,
}

#[derive(Clone, Debug)]
pub(super) struct Parameter {
    pub(super) name: Ident,
    pub(super) passing: Passing,
}

pub(super) struct Signature {
    pub(super) tokens: TokenStream,
    pub(super) is_const: bool,
    /// The element is any `T: Clone + Mul`.
    pub(super) is_generic: bool,
    pub(super) base: Parameter,
    /// Where the power is stored, unless it is returned.
    pub(super) out: Option<Ident>,
}

impl Signature {
    pub(super) fn new(routine: &Routine) -> Result<Self, Error> {
        let function = routine.function;
        let signature = match &function.head {
            Head::Name(name) => Self::usual(name, routine)?,
            Head::Signature(_) if function.element.is_some() || function.const_fn => {
                return Err(Error::new("a signature holds the element type and `const` itself"));
            }
            Head::Signature(text) => Self::given(text)?,
        };
        if signature.is_const && routine.field.shape == Shape::Operators {
            let mend = "choose a shape such as methods or functions";
            return Err(Error::new(format!("a const fn cannot call an overloaded `*`; {mend}")));
        }
        if signature.is_const && function.clone_elements {
            return Err(Error::new("a const fn cannot call `clone`; its element must be Copy"));
        }
        Ok(signature)
    }

    fn usual(name: &str, routine: &Routine) -> Result<Self, Error> {
        let (function, field) = (routine.function, routine.field);
        let name = names::rust_identifier(name)?;
        let is_generic = function.element.is_none() && field.names().next().is_none();
        let default = if is_generic { "T" } else { "Element" };
        let element = names::rust_type(function.element.as_deref().unwrap_or(default))?;
        let generics = is_generic.then(|| quote!(<T: Clone + core::ops::Mul<Output = T>>));
        let count = Literal::usize_unsuffixed(routine.outputs.len());
        let power =
            if routine.outputs.len() == 1 { quote!(#element) } else { quote!([#element; #count]) };
        let locals = routine.locals(&[]);
        let (x, out) = (format_ident!("{}", locals.input), format_ident!("{}", locals.output));
        let (rest, passing, out) = match field.shape {
            Shape::Operators | Shape::Functions => {
                (quote!((#x: #element) -> #power), Passing::Value, None)
            }
            Shape::OutParameters => {
                (quote!((#out: &mut #power, #x: &#element)), Passing::Shared, Some(out))
            }
            _ => (quote!((#x: &#element) -> #power), Passing::Shared, None),
        };
        let constness = function.const_fn.then(|| quote!(const));
        let tokens = quote!(pub #constness fn #name #generics #rest);
        let base = Parameter { name: x, passing };
        Ok(Self { tokens, is_const: function.const_fn, is_generic, base, out })
    }

    fn given(text: &str) -> Result<Self, Error> {
        let parser = |input: ParseStream| {
            Ok((input.parse::<syn::Visibility>()?, input.parse::<syn::Signature>()?))
        };
        let (visibility, signature) = names::rust_syntax(parser, "signature", text)?;
        let parameters: Option<Vec<Parameter>> = signature.inputs.iter().map(parameter).collect();
        let returns = matches!(signature.output, ReturnType::Type(..));
        let (base, out) = match parameters.as_deref() {
            Some([base]) if returns => (base, None),
            Some([out @ base] | [out, base]) if !returns && out.passing == Passing::Mutable => {
                (base, Some(out.name.clone()))
            }
            _ => {
                return Err(Error::new(
                    "a power function is like `fn f(x: T) -> T`, `fn f(x: &T) -> T`, \
                     `fn f(out: &mut T, x: &T)` or `fn f(x: &mut T)`",
                ));
            }
        };
        let (tokens, is_const) = (quote!(#visibility #signature), signature.constness.is_some());
        Ok(Self { tokens, is_const, is_generic: false, base: base.clone(), out })
    }
}

fn parameter(argument: &FnArg) -> Option<Parameter> {
    let (name, passing) = match argument {
        FnArg::Receiver(receiver) => match &receiver.kind {
            ReceiverKind::Reference(_, _, mutability) => {
                (format_ident!("self"), borrowed(mutability.is_some()))
            }
            ReceiverKind::Typed(_, kind) => (format_ident!("self"), passing(kind)),
            _ => (format_ident!("self"), Passing::Value),
        },
        FnArg::Typed(typed) => match &*typed.pat {
            Pat::Ident(binding) if binding.by_ref.is_none() => {
                (binding.ident.clone(), passing(&typed.ty))
            }
            _ => return None,
        },
    };
    Some(Parameter { name, passing })
}

fn passing(kind: &Type) -> Passing {
    match kind {
        Type::Reference(reference) => borrowed(reference.mutability.is_some()),
        _ => Passing::Value,
    }
}

fn borrowed(mutably: bool) -> Passing {
    if mutably { Passing::Mutable } else { Passing::Shared }
}
