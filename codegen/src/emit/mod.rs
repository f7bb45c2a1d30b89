//! From programs to code. This folder depends on `ir` and `formats`, and knows of no search.
//!
//! ```text
//! Settings --check--> Request --statement--> calls --a language's writer--> lines --> text
//! ```
//!
//! A language is one implementation of `Dialect`. `text` and the first two files of `rust` also
//! serve the routines that have a fixed interface, and need no feature.

#[cfg(feature = "languages")]
mod c;
#[cfg(feature = "functions")]
mod check;
#[cfg(feature = "functions")]
mod dialect;
#[cfg(feature = "languages")]
mod go;
mod identifier;
#[cfg(feature = "functions")]
pub(crate) mod languages;
#[cfg(feature = "languages")]
mod lookups;
#[cfg(feature = "languages")]
mod plain;
#[cfg(feature = "functions")]
pub(crate) mod request;
pub(crate) mod rust;
#[cfg(feature = "functions")]
mod statement;
pub(crate) mod text;
