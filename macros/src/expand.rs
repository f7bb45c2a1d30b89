//! Asks `starchain-codegen` for a function's body, and puts it under the user's own signature.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use starchain_codegen::{FieldRoutines, Function, Modulus, Origin, SignedExponent};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, FnArg, Pat, Result, Signature, Token, Visibility};

use crate::arguments::{Argument, Arguments, Grammar};
use crate::settings;

const POWER: Grammar = Grammar { options: "max_variables", switches: "subtract additive" };
const ROOT: Grammar =
    Grammar { options: "element table_bits non_square montgomery", switches: "variable_time" };
const FIELD: Grammar = Grammar {
    options: "name element table_bits non_square montgomery verdict",
    switches: "variable_time share_power tests",
};

/// A function without a body.
struct Declaration {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    signature: Signature,
}

impl Parse for Declaration {
    fn parse(input: ParseStream) -> Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let (visibility, signature) = (input.parse()?, input.parse()?);
        if input.parse::<Option<Token![;]>>()?.is_none() {
            return Err(input.error("the macro writes the body; put `;` in its place"));
        }
        Ok(Self { attributes, visibility, signature })
    }
}

/// What the user wrote, for the spans of tokens and of errors.
struct Source<'a> {
    arguments: Arguments,
    signature: Option<&'a Signature>,
}

impl Source<'_> {
    fn function(&self) -> Result<Function> {
        let function = match self.signature {
            // Generics and types are the compiler's business: the body only depends on how values pass.
            Some(Signature { constness, ident, inputs, output, .. }) => {
                Function::with_signature(quote!(#constness fn #ident(#inputs) #output).to_string())
            }
            None => self.arguments.text("name").map_or_else(Function::default, Function::new),
        };
        settings::function(&self.arguments, function)
    }

    fn span(&self, origin: Origin) -> Span {
        let span = match origin {
            Origin::Generated => None,
            Origin::Setting(name) => self.arguments.get(name).map(Argument::span),
            Origin::Parameter(number) => {
                self.signature.and_then(|signature| name_span(&signature.inputs[number]))
            }
        };
        span.unwrap_or_else(Span::call_site)
    }

    fn error(&self, error: &starchain_codegen::Error) -> Error {
        match (error.setting().map(|name| self.arguments.get(name)), self.signature) {
            (Some(Some(argument)), _) => argument.error(error),
            (Some(None), Some(signature)) => Error::new_spanned(signature, error),
            _ => self.arguments.error_at_numbers(error),
        }
    }

    /// The lint attributes and the code of a power.
    fn power(&self) -> Result<[TokenStream; 2]> {
        let (arguments, function) = (&self.arguments, self.function()?);
        let targets: Vec<SignedExponent> =
            arguments.numbers.iter().map(Argument::parse).collect::<Result<_>>()?;
        function.check_for(&targets).map_err(|error| self.error(&error))?;
        // Without a search, the cost of a squaring matters only for the break-even of a run.
        let price = (!arguments.has("run_cost")).then_some("square_cost");
        settings::refuse_idle(arguments, price)?;
        let (chain, dependency) = match settings::stored(arguments, &targets)? {
            Some(stored) => stored,
            None => (
                settings::search(arguments)?
                    .run_signed(&targets, &|_, _| {})
                    .map_err(|error| self.error(&error))?,
                quote!(),
            ),
        };
        let tokens = function.emit_tokens(&chain, &|origin| self.span(origin));
        let [lints, body] = tokens.map_err(|error| self.error(&error))?;
        Ok([lints, quote!(#dependency #body)])
    }

    /// The same for the routines of a field.
    fn routines(&self, kind: fn(Modulus) -> FieldRoutines) -> Result<[TokenStream; 2]> {
        let arguments = &self.arguments;
        let [modulus] = &arguments.numbers[..] else {
            return Err(arguments.error_at_numbers("give one prime modulus, and then the options"));
        };
        let mut routines = kind(modulus.parse()?)
            .search(settings::search(arguments)?)
            .share_power(arguments.has("share_power"))
            .tests(arguments.has("tests"));
        routines =
            arguments.number("table_bits")?.into_iter().fold(routines, FieldRoutines::table_bits);
        routines =
            arguments.parsed("non_square")?.into_iter().fold(routines, FieldRoutines::non_square);
        let (chain, dependency) =
            settings::stored(arguments, routines.long_power().as_slice())?.unzip();
        routines = chain.into_iter().fold(routines, FieldRoutines::chain);
        let tokens = routines.emit_tokens(&self.function()?, &|origin| self.span(origin));
        let [lints, code] = tokens.map_err(|error| self.error(&error))?;
        Ok([lints, quote!(#dependency #code)])
    }
}

fn name_span(parameter: &FnArg) -> Option<Span> {
    match parameter {
        FnArg::Receiver(receiver) => Some(receiver.self_token.span),
        FnArg::Typed(typed) => match &*typed.pat {
            Pat::Ident(binding) => Some(binding.ident.span()),
            _ => None,
        },
    }
}

pub fn power(arguments: TokenStream, item: TokenStream) -> TokenStream {
    define(arguments, &POWER, item, |source| source.power())
}

pub fn root(
    arguments: TokenStream,
    item: TokenStream,
    kind: fn(Modulus) -> FieldRoutines,
) -> TokenStream {
    define(arguments, &ROOT, item, |source| {
        settings::refuse_idle(&source.arguments, None)?;
        source.routines(kind)
    })
}

pub fn field(arguments: TokenStream) -> TokenStream {
    let source =
        Arguments::parse(arguments, &FIELD).map(|arguments| Source { arguments, signature: None });
    let tokens = source.and_then(|source| source.routines(FieldRoutines::all));
    tokens.map_or_else(Error::into_compile_error, |[_, items]| items)
}

fn define(
    arguments: TokenStream,
    grammar: &Grammar,
    item: TokenStream,
    write: impl FnOnce(&Source) -> Result<[TokenStream; 2]>,
) -> TokenStream {
    let Declaration { attributes, visibility, signature } = match syn::parse2(item) {
        Ok(declaration) => declaration,
        Err(error) => return error.into_compile_error(),
    };
    let source = Arguments::parse(arguments, grammar)
        .map(|arguments| Source { arguments, signature: Some(&signature) });
    // After an error the function still exists, so that its callers add no errors of their own.
    let [lints, body] = source
        .and_then(|source| write(&source))
        .unwrap_or_else(|error| [quote!(#[allow(unused_variables)]), error.into_compile_error()]);
    quote!(#(#attributes)* #lints #visibility #signature { #body })
}
