//! What C and Go share of a square root's look-ups: the arrays, and the field's calls in the two
//! functions that read them. `log` finds the index of y in a table, and `pick` sets y to an entry.
//!
//! The logarithm e is kept in words of 16 bits, so that a digit lies within two of them.

use super::request::{Arguments, Module, Operand, Operation, Request};
use super::text::{Code, Line, wrapped};
use crate::ir::{Digit, Table};

/// A constant array.
pub(super) struct Array<'a> {
    /// The type of an entry.
    pub(super) kind: &'a str,
    pub(super) stem: &'a str,
    meaning: &'a str,
    rows: Vec<Line>,
}

impl Array<'_> {
    pub(super) fn between(self, opening: String, closing: &str) -> Vec<Line> {
        let head = vec![Line::comment(0, self.meaning), Line::new(0, opening)];
        [head, self.rows, vec![Line::new(0, closing)]].concat()
    }
}

pub(super) struct Parts<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) module: &'a Module<'a>,
}

impl<'a> Parts<'a> {
    pub(super) fn array(&self, table: &'a Table) -> Array<'a> {
        let (kind, rows) = (&self.request.style.element, self.request.constants(&table.entries));
        Array { kind, stem: &table.name, meaning: &table.meaning, rows }
    }

    /// The tables that are read, and then any hash, whose entries have the type `byte`.
    pub(super) fn arrays(&self, byte: &'a str) -> Vec<Array<'a>> {
        let hash = self.module.hash.as_ref().map(|hash| {
            let rows = wrapped(hash.bytes.iter().map(|byte| format!("{byte},")));
            Array {
                kind: byte,
                stem: "hash",
                meaning: "A perfect hash, from a root of unity to its logarithm.",
                rows: rows.into_iter().map(|row| Line::new(1, row)).collect(),
            }
        });
        let tables = self.module.written_tables().into_iter();
        tables.map(|table| self.array(&self.module.tables[table])).chain(hash).collect()
    }

    /// The names of parameters and variables of the two functions.
    pub(super) fn locals<const N: usize>(&self, wishes: [&str; N]) -> [String; N] {
        wishes.map(|wish| self.request.names.local(wish))
    }

    /// y, and the table's entry at `index`.
    fn operands(&self, index: &str) -> [Operand; 2] {
        let [y, table] = self.locals(["y", "table"]);
        [Operand::indirect(&y), Operand::new(format!("{table}[{index}]"))]
    }

    /// The expression for y's low word, or for whether y is the entry at `index`.
    pub(super) fn probe(&self, operation: Operation, index: &str) -> Code {
        let [y, entry] = self.operands(index);
        self.request.calls[&operation].fill(&Arguments::on(&y, &entry))
    }

    /// The statement that sets y to the entry at `index`.
    pub(super) fn copy(&self, index: &str) -> Code {
        let [y, entry] = self.operands(index);
        self.request.calls[&Operation::Copy].statement(&Arguments::from_to(&entry, &y))
    }

    /// The same in constant time, if `flag` is 1.
    pub(super) fn select(&self, index: &str, flag: &str) -> Code {
        let [y, entry] = self.operands(index);
        let arguments = Arguments { word: flag.into(), ..Arguments::on(&y, &entry) };
        self.request.calls[&Operation::Select].statement(&arguments)
    }

    /// The last argument of `log`: the digit's width for a hash, or else the `slice` to search.
    pub(super) fn searched(&self, digit: Digit, slice: String) -> String {
        if self.module.hash.is_some() { digit.bits.to_string() } else { slice }
    }
}
