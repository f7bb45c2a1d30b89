//! A chain for other programs to read: its values, its counts, JSON and Graphviz.

use std::fmt::{Display, Write};

use super::locals::Locals;
use super::notation::power_text;
use crate::allocate::{Counts, allocate};
use crate::lower::{self, Graph, Runs};
use crate::program::Op;
use crate::{Chain, Exponent};

/// It rises when a field is removed or changes its meaning, and not when one is added.
const JSON_VERSION: u32 = 1;

impl Chain {
    /// The elements, from 1 up.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Exponent> + DoubleEndedIterator {
        self.values().iter().cloned().map(Exponent)
    }

    /// The targets, in the order asked for, repeats included.
    pub fn target_exponents(&self) -> Vec<Exponent> {
        self.targets().iter().map(|&target| Exponent(self.values()[target].clone())).collect()
    }

    /// The operations and the variables of the code that is emitted for this chain.
    pub fn counts(&self) -> Counts {
        let (squarings, multiplications) = (self.squarings(), self.multiplications());
        Counts { squarings, multiplications, variables: lower::variables(self) }
    }

    /// A JSON object with the `version` of its format, the `targets`, the counts of `squarings` and
    /// `multiplications`, the `variables`, the `steps` as they are emitted, and the `outputs`.
    /// Exponents are decimal strings.
    pub fn to_json(&self) -> String {
        let (program, elements) = lower::lower(self, Runs::Merged);
        let allocated = allocate(&program);
        let locals = Locals::new(allocated.variables, &[]);
        let name = |variable| locals.name(variable);
        let mut json = format!(
            "{{\n  \"version\": {JSON_VERSION},\n  \"targets\": {},\n  \"squarings\": {},\n  \
             \"multiplications\": {},\n  \"variables\": {},\n  \"steps\": [",
            strings(self.target_exponents()),
            self.squarings(),
            self.multiplications(),
            strings(&locals.variables),
        );
        for (instruction, element) in allocated.instructions.iter().zip(elements) {
            let (comma, op, times) = match instruction.op {
                Op::Mul(..) => (",", "mul", 1),
                Op::Square(_, n) => (",", "square", n),
                _ => ("", "input", 1),
            };
            let _ = write!(
                json,
                "{comma}\n    {{\"op\": \"{op}\", \"result\": \"{}\", \"operands\": {}, \
                 \"times\": {times}, \"exponent\": \"{}\", \"note\": \"{}\"}}",
                instruction.result.map_or("", name),
                strings(instruction.op.operands().map(name)),
                self.values()[element],
                instruction.step.note,
            );
        }
        let outputs = strings(allocated.outputs.iter().copied().map(name));
        let _ = writeln!(json, "\n  ],\n  \"outputs\": {outputs}\n}}");
        json
    }

    /// A drawing in Graphviz's language. A run of squarings is one bold edge, and a target has a
    /// double border.
    pub fn to_dot(&self) -> String {
        let Graph { nodes, targets } = Graph::new(self);
        let mut dot = String::from("digraph chain {\n    node [shape=box];\n");
        for (index, node) in nodes.iter().enumerate() {
            let (to, label) = (node.element, power_text(&self.values()[node.element]));
            let border = if targets.contains(&index) { ", peripheries=2" } else { "" };
            let _ = writeln!(dot, "    e{to} [label=\"{label}\"{border}];");
            let style = match node.op {
                Op::Square(_, n) => format!(" [label=\" << {n}\", style=bold]"),
                _ => String::new(),
            };
            for operand in node.op.operands() {
                let _ = writeln!(dot, "    e{} -> e{to}{style};", nodes[operand].element);
            }
        }
        dot + "}\n"
    }
}

/// A JSON list of numbers or variables, whose text never needs escaping.
fn strings(items: impl IntoIterator<Item: Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| format!("\"{item}\"")).collect();
    format!("[{}]", items.join(", "))
}
