//! From programs to text. This folder depends on lowering and allocation, and not on the search.
//!
//! A [`Function`] is checked (`request`), its instructions become the calls that its field has
//! (`statement`), and one writer for each language spells those out.

mod c;
mod function;
mod go;
mod layout;
mod listing;
mod locals;
mod names;
mod notation;
mod options;
mod print;
mod request;
mod routine;
mod rust;
mod statement;
mod views;

pub use function::Function;
pub(crate) use names::rust_identifier;
pub(crate) use notation::{exact_text, power_note, power_text};
pub use options::{Language, Shape};
pub(crate) use print::{blank, comment, print};
pub(crate) use rust::test_function;

pub use crate::allocate::Counts;
use crate::allocate::allocate;
use crate::program::Program;

/// The operations of `program`, and the variables that its code has.
pub(crate) fn counts(program: &Program) -> Counts {
    allocate(program).counts()
}
