//! All that a language's writer is told about a power function.

use num_bigint::BigUint;

use super::function::Function;
use super::layout::{Line, inert};
use super::locals::Locals;
use super::notation::{exact_text, raised};
use super::statement::{Field, Statement};
use crate::Chain;
use crate::allocate::{Allocated, Counts, Variable};

pub(super) struct Routine<'a> {
    pub(super) function: &'a Function,
    pub(super) field: Field<'a>,
    pub(super) statements: Vec<Statement<'a>>,
    pub(super) outputs: &'a [Variable],
    targets: Vec<&'a BigUint>,
    counts: Counts,
}

impl<'a> Routine<'a> {
    pub(super) fn new(
        function: &'a Function,
        field: Field<'a>,
        chain: &'a Chain,
        allocated: &'a Allocated,
    ) -> Self {
        Self {
            function,
            field,
            statements: field.statements(allocated),
            outputs: &allocated.outputs,
            targets: chain.targets().iter().map(|&target| &chain.values()[target]).collect(),
            counts: allocated.counts(),
        }
    }

    /// Local names that hide neither the field's operations nor any of `taken`.
    pub(super) fn locals(&self, taken: &[&str]) -> Locals {
        let taken: Vec<&str> = self.field.names().chain(taken.iter().copied()).collect();
        Locals::new(self.counts.variables, &taken)
    }

    pub(super) fn header(&self) -> Vec<String> {
        super::header_lines(self.function.command.as_deref(), &self.counts.to_string())
    }

    /// The lines of the postcondition: `opening`, then the power or a list of the powers of `base`.
    pub(super) fn promise(&self, opening: &str, base: &str, tick: &str) -> Vec<String> {
        let power = |target: &BigUint| format!("{tick}{}{tick}", raised(base, &exact_text(target)));
        if let [target] = self.targets[..] {
            return vec![format!("{opening} {}.", power(target))];
        }
        let list = self.targets.iter().map(|target| format!("  - {}", power(target)));
        [format!("{opening} these powers, in order:")].into_iter().chain(list).collect()
    }
}

/// Lines of comment, each after `opener`.
pub(super) fn comments(opener: &str, lines: impl IntoIterator<Item = String>) -> Vec<Line> {
    lines.into_iter().map(|line| Line::bare(format!("{opener} {}", inert(&line)))).collect()
}
