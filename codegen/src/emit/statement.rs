//! Instructions broken into what a field can do in one call, and the names of their variables.

use crate::allocate::{Allocated, Instruction, Variable};
use crate::program::Op;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// Takes the function's argument.
    Load,
    Copy(Variable),
    Mul(Variable, Variable),
    Square(Variable),
    SquareN(Variable, u32),
    /// Squares the result so many times, in a loop.
    Repeat(u32),
}

/// `result = action`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Statement<'a> {
    pub(super) result: Variable,
    pub(super) action: Action,
    /// The variables whose values are not read after this.
    pub(super) dying: &'a [Variable],
    pub(super) note: &'a str,
}

/// What a field's operations can do.
#[derive(Clone, Copy, Debug)]
pub(super) struct Abilities {
    /// It squares n times in one call.
    pub(super) square_n: bool,
    /// It can put a result elsewhere than in the first operand.
    pub(super) separate_result: bool,
}

/// The statements of a power function. A result that is an operand is the first operand.
pub(super) fn statements<'a>(allocated: &'a Allocated, field: Abilities) -> Vec<Statement<'a>> {
    let mut statements = Vec::new();
    for Instruction { op, result, dying, step } in &allocated.instructions {
        let Some(result) = *result else { continue };
        let mut first_operand = |y: Variable, may_differ: bool| {
            if y == result || may_differ {
                return y;
            }
            statements.push(Statement { result, action: Action::Copy(y), dying: &[], note: "" });
            result
        };
        let action = match *op {
            Op::Input => Action::Load,
            Op::Mul(y, z) if z == result => Action::Mul(z, y),
            Op::Mul(y, z) => Action::Mul(first_operand(y, field.separate_result), z),
            Op::Square(y, 1) => Action::Square(first_operand(y, field.separate_result)),
            Op::Square(y, n) if field.square_n => {
                Action::SquareN(first_operand(y, field.separate_result), n)
            }
            Op::Square(y, n) => {
                first_operand(y, false);
                Action::Repeat(n)
            }
            _ => unreachable!("a chain is lowered to multiplications and squarings"),
        };
        statements.push(Statement { result, action, dying, note: &step.note });
    }
    statements
}

/// The local names of a generated function. None hides a name that the user gave.
#[derive(Clone, Debug)]
pub(super) struct Locals {
    pub(super) variables: Vec<String>,
    pub(super) input: String,
    pub(super) output: String,
    pub(super) counter: String,
    pub(super) scratch: String,
}

impl Locals {
    /// The variables are a, b, c and so on, then a1, b1, c1, without letters that have other jobs.
    pub(super) fn new(variables: usize, taken: &[&str]) -> Self {
        let free = |name: &String| !taken.contains(&name.as_str());
        let letters = |round: usize| {
            let suffix = if round == 0 { String::new() } else { round.to_string() };
            "abcdeghjkmpqrsuvwyz".chars().map(move |letter| format!("{letter}{suffix}"))
        };
        let special = |name: &str| {
            let mut name = name.to_owned();
            while !free(&name) {
                name.push('_');
            }
            name
        };
        Self {
            variables: (0..).flat_map(letters).filter(free).take(variables).collect(),
            input: special("x"),
            output: special("out"),
            counter: special("i"),
            scratch: special("t"),
        }
    }

    pub(super) fn name(&self, variable: Variable) -> &str {
        &self.variables[variable.0]
    }
}
