//! The checks that keep a user's text from becoming code.

use proc_macro2::Ident;

use crate::error::{Error, quoted};

const MAX_LENGTH: usize = 255;

/// ASCII letters, digits and `_`: what every target language takes.
fn is_word(text: &str) -> bool {
    text.len() <= MAX_LENGTH
        && text.starts_with(|c: char| !c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && text != "_"
}

fn refusal(text: &str, language: &str) -> Error {
    let mend = if is_word(text) {
        "it is reserved, so choose another"
    } else {
        "use up to 255 ASCII letters, digits and `_`, with no digit first"
    };
    Error::new(format!("{} is no identifier in {language}: {mend}", quoted(text)))
}

pub(crate) fn rust_identifier(text: &str) -> Result<Ident, Error> {
    // `gen` is reserved only from edition 2024 on, so syn lets it pass.
    let parsed = (is_word(text) && text != "gen").then(|| syn::parse_str(text).ok());
    parsed.flatten().ok_or_else(|| refusal(text, "Rust"))
}
