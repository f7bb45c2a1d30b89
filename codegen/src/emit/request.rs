//! Refuses the settings of a function that would be ignored or could not compile, and fills in the
//! names of the field's operations.

use super::function::{Function, Head};
use super::names;
use super::options::{Language, Shape};
use super::statement::Field;
use crate::choice::choices;
use crate::error::{Error, quoted};

pub(super) fn field(function: &Function) -> Result<Field<'_>, Error> {
    let language = function.language;
    refuse_foreign_settings(function)?;
    let shape = function.shape.unwrap_or(language.shapes()[0]);
    if !language.shapes().contains(&shape) {
        let shapes = choices(language.shapes());
        return Err(Error::new(format!("{language} has no shape {shape}; choose one of {shapes}")));
    }
    if shape == Shape::Operators && function.mul.is_some() {
        let mend = "choose a shape such as methods or functions";
        return Err(Error::new(format!("operators multiply with `*`; to name `mul`, {mend}")));
    }
    if function.unroll && function.square_n.is_some() {
        return Err(Error::new("unrolled code never calls `square_n`; drop one of the two"));
    }

    let (mul, square) = match (language, shape) {
        (_, Shape::Operators) => (None, None),
        (Language::Rust, Shape::InPlace) => (Some("mul_assign"), Some("square_in_place")),
        (Language::Go, Shape::Methods | Shape::InPlace) => (Some("Mul"), Some("Square")),
        _ => (Some("mul"), Some("square")),
    };
    let mul = function.mul.as_deref().or(mul);
    let square = function.square.as_deref().or(square).filter(|&square| Some(square) != mul);
    let field = Field { language, shape, mul, square, square_n: function.square_n.as_deref() };
    for name in field.names() {
        if language == Language::Rust && shape.calls_functions() {
            names::rust_path(name)?;
        } else {
            names::identifier(language, name)?;
        }
        if shape.calls_functions() && function.head == Head::Name(name.into()) {
            let name = quoted(name);
            return Err(Error::new(format!("{name} would call itself; give it another name")));
        }
    }
    Ok(field)
}

fn refuse_foreign_settings(function: &Function) -> Result<(), Error> {
    const RUST: &[Language] = &[Language::Rust];
    const CODE: &[Language] = &[Language::Rust, Language::C, Language::Go];
    let operations = [&function.mul, &function.square, &function.square_n];
    let settings = [
        ("a signature", matches!(function.head, Head::Signature(_)), RUST),
        ("const", function.const_fn, RUST),
        ("cloning", function.clone_elements, RUST),
        ("a package", function.package.is_some(), &[Language::Go]),
        ("a shape", function.shape.is_some(), CODE),
        ("an element type", function.element.is_some(), CODE),
        ("the name of an operation", operations.iter().any(|name| name.is_some()), CODE),
    ];
    let language = function.language;
    match settings.iter().find(|(_, given, languages)| *given && !languages.contains(&language)) {
        Some((setting, _, languages)) => Err(Error::new(format!(
            "{setting} is only for {}, and the language is {language}",
            choices(languages)
        ))),
        None => Ok(()),
    }
}
