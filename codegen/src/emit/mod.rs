//! From programs to text. This folder depends on lowering and allocation, and not on the search.

mod layout;
mod names;
mod notation;
mod print;
mod rust;
mod statement;

pub(crate) use names::rust_identifier;
pub(crate) use notation::{exact_text, power_note, power_text};
pub(crate) use print::{blank, comment, note, one_line, print};
pub(crate) use rust::test_function;

pub(crate) use crate::allocate::Counts;
use crate::allocate::allocate;
use crate::program::Program;

/// The operations of `program`, and the variables that its code has.
pub(crate) fn counts(program: &Program) -> Counts {
    allocate(program).counts()
}
