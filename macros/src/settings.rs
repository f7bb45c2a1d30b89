//! The builders of `starchain-codegen`, as the arguments describe them.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;
use starchain_codegen::{Chain, Effort, Function, Operation, Search, SignedExponent};
use syn::Result;

use crate::arguments::Arguments;

pub fn function(arguments: &Arguments, mut function: Function) -> Result<Function> {
    for &operation in Operation::ALL {
        if let Some(call) = arguments.text(&operation.to_string()) {
            function = function.operation(operation, call);
        }
    }
    if let Some(run) = arguments.parsed("run_cost")? {
        function = function.run_cost(arguments.parsed("square_cost")?.unwrap_or_default(), run);
    }
    function = arguments.parsed("shape")?.into_iter().fold(function, Function::shape);
    function = arguments.parsed("verdict")?.into_iter().fold(function, Function::verdict);
    function = arguments.text("element").into_iter().fold(function, Function::element);
    function = arguments.text("prefix").into_iter().fold(function, Function::prefix);
    function = arguments.number("montgomery")?.into_iter().fold(function, Function::montgomery);
    function =
        arguments.number("max_variables")?.into_iter().fold(function, Function::max_variables);
    Ok(function
        .clone_elements(arguments.has("clone"))
        .unroll(arguments.has("unroll"))
        .additive(arguments.has("additive"))
        .variable_time(arguments.has("variable_time")))
}

pub fn search(arguments: &Arguments) -> Result<Search> {
    let mut search = Search::new()
        .effort(arguments.parsed("effort")?.unwrap_or(Effort::Quick))
        .method(arguments.parsed("method")?.unwrap_or_default())
        .square_cost(arguments.parsed("square_cost")?.unwrap_or_default())
        .subtract(arguments.has("subtract"));
    search = arguments.parsed("run_cost")?.into_iter().fold(search, Search::run_cost);
    search = arguments.number("max_variables")?.into_iter().fold(search, Search::max_variables);
    Ok(arguments.number("seed")?.into_iter().fold(search, Search::seed))
}

/// The chain of the script that `from` names, and an item that makes Cargo rebuild when it changes.
pub fn stored(
    arguments: &Arguments,
    targets: &[SignedExponent],
) -> Result<Option<(Chain, TokenStream)>> {
    let Some(from) = arguments.get("from") else { return Ok(None) };
    let path =
        Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&from.text);
    let unreadable = |error| from.error(format!("cannot read {}: {error}", from.text));
    let path = std::path::absolute(path).map_err(unreadable)?;
    let script = std::fs::read(&path).map_err(unreadable)?;
    let chain = Chain::from_script_for(targets, String::from_utf8_lossy(&script).lines());
    let (chain, path) = (chain.map_err(|error| from.error(error))?, path.to_string_lossy());
    Ok(Some((
        chain,
        quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        ),
    )))
}

/// Refuses the settings of a search, and `also` another, where a script has taken its place.
pub fn refuse_idle(arguments: &Arguments, also: Option<&str>) -> Result<()> {
    let mut names = ["effort", "method", "seed", "subtract"].into_iter().chain(also);
    match names.find_map(|name| arguments.get(name)).filter(|_| arguments.has("from")) {
        Some(idle) => Err(idle.error("with `from` there is no search for this to steer")),
        None => Ok(()),
    }
}
