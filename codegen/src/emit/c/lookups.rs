//! A square root's tables, and the functions that read them.
//!
//! A word of e is an `unsigned long`. A flag is `volatile`, which keeps a compiler from branching on it.

use crate::emit::lookups::{Array, Parts};
use crate::emit::request::{Hash, Module, Operand, Operation, Request};
use crate::emit::text::{Line, code};
use crate::ir::{Digit, Table};

pub(super) struct Lookups<'a>(Parts<'a>);

impl<'a> Lookups<'a> {
    pub(super) fn new(request: &'a Request, module: &'a Module) -> Self {
        Self(Parts { request, module })
    }

    pub(super) fn name(&self, stem: &str) -> String {
        self.0.request.functions[0]
            .1
            .fresh(format!("{}_{stem}", self.0.request.owner_of_tables(self.0.module).name))
    }

    /// The tables and the two functions, if there are any. `word` is a type of 64 bits.
    pub(super) fn items(&self, word: &str) -> Vec<Vec<Line>> {
        let arrays = self.0.arrays("unsigned char").into_iter();
        let mut items: Vec<Vec<Line>> = arrays.map(|array| self.array(array)).collect();
        if !items.is_empty() {
            items.extend([self.log_function(word), self.pick_function()]);
        }
        items
    }

    pub(super) fn table(&self, table: &Table) -> Vec<Line> {
        self.array(self.0.array(table))
    }

    fn array(&self, array: Array) -> Vec<Line> {
        let opening = format!("static const {} {}[] = {{", array.kind, self.name(array.stem));
        array.between(opening, "};")
    }

    fn log_function(&self, word: &str) -> Vec<Line> {
        let [e, at, y, table, count, index, i, flag, bits, hash] =
            self.0.locals(["e", "at", "y", "table", "count", "index", "i", "flag", "bits", "hash"]);
        let (element, log) = (&self.0.request.style.element, self.name("log"));
        let opening = |last: String| {
            Line::new(
                0,
                format!(
                    "static void {log}(unsigned long *{e}, int {at}, {element} *{y}, {last}) {{"
                ),
            )
        };
        let search = if let Some(Hash { multiplier, bytes, bits: widest }) = &self.0.module.hash {
            let (half, bytes) = (bytes.len() / 2, self.name("hash"));
            let multiplier = format!(
                "(({word}){:#x}UL << 32 | {:#x}UL)",
                multiplier >> 32,
                multiplier & 0xffff_ffff
            );
            vec![
                opening(format!("int {bits}")),
                Line::new(
                    1,
                    code![
                        format!("{word} {hash} = ({word})("),
                        self.0.probe(Operation::Word, &i),
                        format!(") * {multiplier};")
                    ],
                ),
                Line::new(
                    1,
                    format!(
                        "unsigned long {index} = {bytes}[({hash} >> 56) % {half}] ^ {bytes}[{half} + ({hash} >> 48) % {half}];"
                    ),
                ),
                Line::new(1, format!("{index} >>= {widest} - {bits};")),
            ]
        } else {
            vec![
                opening(format!("const {element} *{table}, unsigned long {count}")),
                Line::new(1, format!("unsigned long {index} = 0, {i};")),
                Line::new(1, format!("for ({i} = 1; {i} < {count}; {i}++) {{")),
                Line::new(
                    2,
                    code![
                        format!("volatile unsigned long {flag} = (unsigned long)("),
                        self.0.probe(Operation::Equal, &i),
                        ");"
                    ],
                ),
                Line::new(2, format!("{index} |= {i} & (0 - {flag});")),
                Line::new(1, "}"),
            ]
        };
        let ending = vec![
            Line::new(1, format!("{e}[{at} / 16] |= ({index} << {at} % 16) & 0xffff;")),
            Line::new(1, format!("{e}[{at} / 16 + 1] |= ({index} << {at} % 16) >> 16;")),
            Line::new(0, "}"),
        ];
        [
            vec![Line::comment(
                0,
                format!("Writes the logarithm of {y} into {e}, from bit `{at}` up."),
            )],
            search,
            ending,
        ]
        .concat()
    }

    fn pick_function(&self) -> Vec<Line> {
        let [e, at, y, table, count, index, i, flag] =
            self.0.locals(["e", "at", "y", "table", "count", "index", "i", "flag"]);
        let (element, pick) = (&self.0.request.style.element, self.name("pick"));
        let mut lines = vec![
            Line::comment(
                0,
                format!("Sets {y} to the entry that {e} has the index of, from bit `{at}` up."),
            ),
            Line::new(
                0,
                format!(
                    "static void {pick}({element} *{y}, const unsigned long *{e}, int {at}, const {element} *{table}, unsigned long {count}) {{"
                ),
            ),
            Line::new(
                1,
                format!(
                    "unsigned long {index} = (({e}[{at} / 16] | {e}[{at} / 16 + 1] << 16) >> {at} % 16) & ({count} - 1);"
                ),
            ),
        ];
        if self.0.request.settings().variable_time {
            lines.push(Line::new(1, code![self.0.copy(&index), ";"]));
        } else {
            lines.extend([
                Line::new(1, format!("unsigned long {i};")),
                Line::new(1, code![self.0.copy("0"), ";"]),
                Line::new(1, format!("for ({i} = 1; {i} < {count}; {i}++) {{")),
                Line::new(
                    2,
                    format!("volatile unsigned char {flag} = ((({index} ^ {i}) - 1) >> 16) & 1;"),
                ),
                Line::new(2, code![self.0.select(&i, &flag), ";"]),
                Line::new(1, "}"),
            ]);
        }
        lines.push(Line::new(0, "}"));
        lines
    }

    fn slice(&self, digit: Digit) -> String {
        format!("{}, {}", self.name(&self.0.module.tables[digit.table].name), 1 << digit.bits)
    }

    /// The statement that finds a digit.
    pub(super) fn log(&self, e: &str, y: &Operand, digit: Digit) -> String {
        let last = self.0.searched(digit, self.slice(digit));
        format!("{}({e}, {}, &{}, {last});", self.name("log"), digit.at, y.name)
    }

    /// The statement that picks by one.
    pub(super) fn pick(&self, e: &str, y: &Operand, digit: Digit) -> String {
        format!("{}(&{}, {e}, {}, {});", self.name("pick"), y.name, digit.at, self.slice(digit))
    }
}
