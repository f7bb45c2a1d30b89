//! Asks `starchain-codegen` for the function, and puts its body under the user's own signature.

use std::path::Path;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use starchain_codegen::{Chain, Effort, Exponent, Function, Search, Shape};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, ItemFn, Result, Signature, Token, Visibility};

use crate::arguments::{Arguments, Value};

const OPERATIONS: [&str; 3] = ["mul", "square", "square_n"];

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

pub fn power(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let Declaration { attributes, visibility, signature } = match syn::parse2(item) {
        Ok(declaration) => declaration,
        Err(error) => return error.into_compile_error(),
    };
    // After an error the function still exists, so that its callers add no errors of their own.
    let (lints, body) = define(arguments, &signature)
        .unwrap_or_else(|error| (quote!(#[allow(unused_variables)]), error.into_compile_error()));
    quote!(#(#attributes)* #lints #visibility #signature { #body })
}

/// The lint attributes that the body needs, and the body.
fn define(arguments: TokenStream, signature: &Signature) -> Result<(TokenStream, TokenStream)> {
    let arguments = Arguments::parse(arguments)?;
    let function = describe(&arguments, signature)?;
    let (chain, dependency) = chain(&arguments)?;
    let source = function.emit(&chain).map_err(|error| Error::new(Span::call_site(), error))?;
    let ItemFn { attrs, block, .. } = syn::parse_str(&source)?;
    let lints = attrs.iter().filter(|attribute| attribute.path().is_ident("allow"));

    let mut written = Vec::new();
    for input in &signature.inputs {
        let mut names = identifiers(input.to_token_stream()).into_iter();
        written.extend(match input {
            syn::FnArg::Receiver(_) => names.find(|name| name == "self"),
            syn::FnArg::Typed(typed) => identifiers(typed.pat.to_token_stream()).pop(),
        });
    }
    let operations = OPERATIONS.iter().filter_map(|name| arguments.get(name));
    written.extend(operations.flat_map(|value| identifiers(value.tokens.clone())));
    let statements = block.stmts;
    Ok((quote!(#(#lints)*), restore(quote!(#dependency #(#statements)*), &written)))
}

fn describe(arguments: &Arguments, signature: &Signature) -> Result<Function> {
    // Generics and types are the compiler's business: the body only depends on how values pass.
    let Signature { constness, ident, inputs, output, .. } = signature;
    let text = quote!(#constness fn #ident(#inputs) #output).to_string();
    let at_signature = |error| Error::new_spanned(signature, error);
    let mut function = Function::with_signature(text);
    function.clone().shape(Shape::Methods).check().map_err(at_signature)?;
    if let Some(shape) = arguments.get("shape") {
        function = function.shape(shape.parse()?);
        function.check().map_err(|error| shape.error(error))?;
    }
    function.check().map_err(at_signature)?;

    // Checked one at a time, the setting that first fails is the one to point to.
    type Setter = fn(Function, &str) -> Function;
    let setters: [(&str, Setter); 5] = [
        ("mul", |function, name| function.mul(name)),
        ("square", |function, name| function.square(name)),
        ("square_n", |function, name| function.square_n(name)),
        ("clone", |function, _| function.clone_elements(true)),
        ("unroll", |function, _| function.unroll(true)),
    ];
    for (name, set) in setters {
        if let Some(value) = arguments.get(name) {
            function = set(function, &value.text);
            function.check().map_err(|error| value.error(error))?;
        }
    }
    Ok(function)
}

/// The chain, and an item that makes Cargo rebuild when its script changes.
fn chain(arguments: &Arguments) -> Result<(Chain, Option<TokenStream>)> {
    let targets: Vec<Exponent> =
        arguments.exponents.iter().map(Value::parse).collect::<Result<_>>()?;
    let exponents = arguments.exponents.iter().map(|exponent| &exponent.tokens);
    let exponents = quote!(#(#exponents)*);
    let Some(from) = arguments.get("from") else {
        let search = Search::new()
            .effort(arguments.parsed("effort")?.unwrap_or(Effort::Quick))
            .method(arguments.parsed("method")?.unwrap_or_default())
            .square_cost(arguments.parsed("square_cost")?.unwrap_or_default());
        let chain = search.run(&targets).map_err(|error| Error::new_spanned(exponents, error))?;
        return Ok((chain, None));
    };

    if let Some(idle) =
        ["effort", "method", "square_cost"].iter().find_map(|name| arguments.get(name))
    {
        return Err(idle.error("with `from` there is no search for this to steer"));
    }
    let path =
        Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&from.text);
    let unreadable = |error| from.error(format!("cannot read {}: {error}", from.text));
    let path = std::path::absolute(path).map_err(unreadable)?;
    let script = std::fs::read(&path).map_err(unreadable)?;
    let chain =
        Chain::from_script(&String::from_utf8_lossy(&script)).map_err(|error| from.error(error))?;
    if !targets.is_empty() && targets != chain.target_exponents() {
        return Err(Error::new_spanned(exponents, format!("{} reaches other targets", from.text)));
    }
    let path = path.to_string_lossy();
    Ok((
        chain,
        Some(quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        )),
    ))
}

fn identifiers(tokens: TokenStream) -> Vec<Ident> {
    let of = |token| match token {
        TokenTree::Ident(name) => vec![name],
        TokenTree::Group(group) => identifiers(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(of).collect()
}

/// Puts back the identifiers that the user wrote. Then a parameter resolves even when it came
/// through a `macro_rules`, and the compiler points to a misspelt operation where it stands.
fn restore(tokens: TokenStream, written: &[Ident]) -> TokenStream {
    let restored = |token| match token {
        TokenTree::Ident(name) => {
            written.iter().find(|&own| *own == name).cloned().unwrap_or(name).into()
        }
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), restore(group.stream(), written)).into()
        }
        other => other,
    };
    tokens.into_iter().map(restored).collect()
}
