//! A square root's tables, and the functions that read them. A word of e is a `uint32`.

use super::words::camel_case;
use crate::emit::lookups::{Array, Parts};
use crate::emit::request::{Hash, Module, Operand, Operation, Request};
use crate::emit::text::{Line, code, lexeme};
use crate::ir::{Digit, Table};

pub(super) struct Lookups<'a>(Parts<'a>);

impl<'a> Lookups<'a> {
    pub(super) fn new(request: &'a Request, module: &'a Module) -> Self {
        Self(Parts { request, module })
    }

    /// A name that is not exported. Several types may have a method of one name, so it has the type's.
    pub(super) fn name(&self, stem: &str) -> String {
        let owner = self.0.request.owner_of_tables(self.0.module);
        let kind = lexeme::words(&owner.element).last().filter(|_| owner.is_method).unwrap_or("");
        let name = camel_case(&camel_case(kind, &owner.name), stem);
        self.0.request.functions[0].1.fresh(name[..1].to_lowercase() + &name[1..])
    }

    /// The two functions and the tables, if there are any.
    pub(super) fn items(&self) -> Vec<Vec<Line>> {
        let arrays = self.0.arrays("uint8");
        let functions = (!arrays.is_empty()).then(|| [self.log_function(), self.pick_function()]);
        let arrays = arrays.into_iter().map(|array| self.array(array));
        functions.into_iter().flatten().chain(arrays).collect()
    }

    pub(super) fn table(&self, table: &Table) -> Vec<Line> {
        self.array(self.0.array(table))
    }

    fn array(&self, array: Array) -> Vec<Line> {
        let opening = format!("var {} = [...]{}{{", self.name(array.stem), array.kind);
        array.between(opening, "}")
    }

    fn log_function(&self) -> Vec<Line> {
        let [e, at, y, table, index, i, bits, hash] =
            self.0.locals(["e", "at", "y", "table", "index", "i", "bits", "hash"]);
        let (element, log) = (&self.0.request.style.element, self.name("log"));
        let opening = |last: String| {
            Line::new(0, format!("func {log}({e} []uint32, {at} uint, {y} *{element}, {last}) {{"))
        };
        let search = if let Some(Hash { multiplier, bytes, bits: widest }) = &self.0.module.hash {
            let (half, bytes) = (bytes.len() / 2, self.name("hash"));
            vec![
                opening(format!("{bits} uint")),
                Line::new(
                    1,
                    code![format!("{hash} := uint64("), self.0.probe(Operation::Word, &i), ")"],
                ),
                Line::new(1, format!("{hash} *= {multiplier:#x}")),
                Line::new(
                    1,
                    format!(
                        "{index} := uint32({bytes}[{hash}>>56%{half}] ^ {bytes}[{half}+{hash}>>48%{half}])"
                    ),
                ),
                Line::new(1, format!("{index} >>= {widest} - {bits}")),
            ]
        } else {
            vec![
                opening(format!("{table} []{element}")),
                Line::new(1, format!("var {index} uint32")),
                Line::new(1, format!("for {i} := 1; {i} < len({table}); {i}++ {{")),
                Line::new(
                    2,
                    code![
                        format!("{index} |= uint32({i}) & -uint32("),
                        self.0.probe(Operation::Equal, &i),
                        ")"
                    ],
                ),
                Line::new(1, "}"),
            ]
        };
        let ending = vec![
            Line::new(1, format!("{index} <<= {at} % 16")),
            Line::new(1, format!("{e}[{at}/16] |= {index} & 0xffff")),
            Line::new(1, format!("{e}[{at}/16+1] |= {index} >> 16")),
            Line::new(0, "}"),
        ];
        [
            vec![Line::comment(
                0,
                format!("{log} writes the logarithm of {y} into {e}, from bit `{at}` up."),
            )],
            search,
            ending,
        ]
        .concat()
    }

    fn pick_function(&self) -> Vec<Line> {
        let [e, at, y, table, index, i, flag] =
            self.0.locals(["e", "at", "y", "table", "index", "i", "flag"]);
        let (element, pick) = (&self.0.request.style.element, self.name("pick"));
        let mut lines = vec![
            Line::comment(
                0,
                format!(
                    "{pick} sets {y} to the entry that {e} has the index of, from bit `{at}` up."
                ),
            ),
            Line::new(
                0,
                format!(
                    "func {pick}({y} *{element}, {e} []uint32, {at} uint, {table} []{element}) {{"
                ),
            ),
            Line::new(1, format!("{index} := {e}[{at}/16] | {e}[{at}/16+1]<<16")),
            Line::new(1, format!("{index} >>= {at} % 16")),
            Line::new(1, format!("{index} &= uint32(len({table}) - 1)")),
        ];
        if self.0.request.settings().variable_time {
            lines.push(Line::new(1, self.0.copy(&index)));
        } else {
            lines.extend([
                Line::new(1, self.0.copy("0")),
                Line::new(1, format!("for {i} := 1; {i} < len({table}); {i}++ {{")),
                Line::new(2, format!("{flag} := int((({index} ^ uint32({i})) - 1) >> 31)")),
                Line::new(2, self.0.select(&i, &flag)),
                Line::new(1, "}"),
            ]);
        }
        lines.push(Line::new(0, "}"));
        lines
    }

    fn slice(&self, digit: Digit) -> String {
        format!("{}[:{}]", self.name(&self.0.module.tables[digit.table].name), 1 << digit.bits)
    }

    /// The statement that finds a digit.
    pub(super) fn log(&self, e: &str, y: &Operand, digit: Digit) -> String {
        let last = self.0.searched(digit, self.slice(digit));
        format!("{}({e}[:], {}, &{}, {last})", self.name("log"), digit.at, y.name)
    }

    /// The statement that picks by one.
    pub(super) fn pick(&self, e: &str, y: &Operand, digit: Digit) -> String {
        format!("{}(&{}, {e}[:], {}, {})", self.name("pick"), y.name, digit.at, self.slice(digit))
    }
}
