//! The checks that keep a user's text from becoming code.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, Parser};

use super::options::Language;
use crate::error::{Error, quoted};

const MAX_LENGTH: usize = 255;
/// Limits on a type or a signature, which syn parses by recursion.
const MAX_SYNTAX_LENGTH: usize = 1000;
const MAX_SYNTAX_SIGNS: usize = 64;

/// The keywords of C that may be part of an element's type.
const C_TYPE_WORDS: &str = "char double float int long short signed struct union unsigned";
const C_OTHER_WORDS: &str = "_Alignas _Alignof _Atomic _BitInt _Bool _Complex _Generic _Imaginary \
    _Noreturn _Static_assert _Thread_local alignas alignof asm auto bool break case const \
    constexpr continue default do else enum extern false for goto if inline main memcpy nullptr \
    register restrict return sizeof static static_assert switch thread_local true typedef typeof \
    typeof_unqual void volatile while";
const GO_WORDS: &str = "break case chan const continue default defer else fallthrough for func go \
    goto if import init interface main map package range return select struct switch type var";

fn among(words: &str, text: &str) -> bool {
    words.split(' ').any(|word| word == text)
}

/// ASCII letters, digits and `_`: what every language takes.
fn is_word(text: &str) -> bool {
    text.len() <= MAX_LENGTH
        && text.starts_with(|c: char| !c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub(super) fn identifier(language: Language, text: &str) -> Result<(), Error> {
    let reserved = || match language {
        // `gen` is reserved only from edition 2024 on, so syn lets it pass.
        Language::Rust => text == "gen" || syn::parse_str::<Ident>(text).is_err(),
        Language::C => among(C_TYPE_WORDS, text) || among(C_OTHER_WORDS, text),
        Language::Go => among(GO_WORDS, text),
        Language::Listing => false,
    };
    let mend = if !is_word(text) {
        "use 1 to 255 ASCII letters, digits and `_`, with no digit first"
    } else if text == "_" || reserved() {
        "it is reserved, so choose another"
    } else {
        return Ok(());
    };
    let place = match language {
        Language::Rust => " in Rust",
        Language::C => " in C",
        Language::Go => " in Go",
        Language::Listing => "",
    };
    Err(Error::new(format!("{} is no identifier{place}: {mend}", quoted(text))))
}

pub(crate) fn rust_identifier(text: &str) -> Result<Ident, Error> {
    identifier(Language::Rust, text).map(|()| quote::format_ident!("{text}"))
}

/// The path of a function, such as `fiat::mul` or `Self::mul`.
pub(super) fn rust_path(text: &str) -> Result<(), Error> {
    let mut segments = text.strip_prefix("::").unwrap_or(text).rsplit("::");
    identifier(Language::Rust, segments.next().unwrap_or(""))?;
    let mut modules = segments.filter(|segment| !among("crate self super Self", segment));
    modules.try_for_each(|segment| identifier(Language::Rust, segment))
}

/// Parses the whole of `text` as a `what`.
pub(super) fn rust_syntax<P: Parser>(
    parser: P,
    what: &str,
    text: &str,
) -> Result<P::Output, Error> {
    let refuse = |cause: &str| Error::new(format!("{} is no Rust {what}: {cause}", quoted(text)));
    if text.len() > MAX_SYNTAX_LENGTH
        || text.matches(|c| "<([{&*-!|".contains(c)).count() > MAX_SYNTAX_SIGNS
    {
        return Err(refuse("it is too long; give its types shorter aliases"));
    }
    parser.parse_str(text).map_err(|error| refuse(&error.to_string()))
}

/// A type with no room for code in it: no block, call, macro or comment.
pub(super) fn rust_type(text: &str) -> Result<TokenStream, Error> {
    if let Some(c) = text.chars().find(|&c| !c.is_ascii_alphanumeric() && !"_ :<>,[];".contains(c))
    {
        let (text, c) = (quoted(text), quoted(&c.to_string()));
        return Err(Error::new(format!("the type {text} holds {c}; give it an alias")));
    }
    rust_syntax(syn::Type::parse, "type", text).map(|parsed| quote::quote!(#parsed))
}

/// A type such as `fe`, `struct fe` or `unsigned long long`.
pub(super) fn c_type(text: &str) -> Result<(), Error> {
    let mut words = text.rsplit(' ');
    let last = words.next().filter(|word| !among(C_TYPE_WORDS, word));
    if words.all(|word| among(C_TYPE_WORDS, word)) {
        return last.map_or(Ok(()), |word| identifier(Language::C, word));
    }
    Err(Error::new(format!("{} is no type in C; give it a typedef", quoted(text))))
}

/// `main` is reserved only for a function.
pub(super) fn go_package(text: &str) -> Result<(), Error> {
    if text == "main" { Ok(()) } else { identifier(Language::Go, text) }
}
