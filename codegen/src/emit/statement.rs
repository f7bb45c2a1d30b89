//! A power function's instructions, broken into what its field can do in one call.

use super::options::{Language, Shape};
use crate::allocate::{Allocated, Instruction, Variable};
use crate::program::Op;

/// A field's operations, by their checked names.
#[derive(Clone, Copy, Debug)]
pub(super) struct Field<'a> {
    pub(super) language: Language,
    pub(super) shape: Shape,
    /// None for the operator `*`.
    pub(super) mul: Option<&'a str>,
    /// None if the field squares by multiplying.
    pub(super) square: Option<&'a str>,
    /// None if a run of squarings takes a loop.
    pub(super) square_n: Option<&'a str>,
}

#[derive(Clone, Debug)]
pub(super) struct Call<'a> {
    /// None for the operator `*`.
    pub(super) name: Option<&'a str>,
    /// If the result is among them, it is the first.
    pub(super) operands: Vec<Variable>,
    /// The last argument of `square_n`.
    pub(super) count: Option<u32>,
}

#[derive(Clone, Debug)]
pub(super) enum Action<'a> {
    /// Takes the function's argument.
    Load,
    Copy(Variable),
    Call(Call<'a>),
    /// Squares the result so many times.
    Loop(u32, Call<'a>),
}

/// `result = action`.
#[derive(Clone, Debug)]
pub(super) struct Statement<'a> {
    pub(super) result: Variable,
    pub(super) action: Action<'a>,
    /// The operands whose values are not read after this.
    pub(super) dying: &'a [Variable],
    pub(super) note: &'a str,
}

impl<'a> Field<'a> {
    pub(super) fn names(self) -> impl Iterator<Item = &'a str> {
        [self.mul, self.square, self.square_n].into_iter().flatten()
    }

    fn mul(self, y: Variable, z: Variable) -> Call<'a> {
        Call { name: self.mul, operands: vec![y, z], count: None }
    }

    fn square(self, y: Variable) -> Call<'a> {
        match self.square {
            Some(_) => Call { name: self.square, operands: vec![y], count: None },
            None => self.mul(y, y),
        }
    }

    pub(super) fn statements(self, allocated: &'a Allocated) -> Vec<Statement<'a>> {
        // Rust's in-place methods change their first operand. Go's only write to their receiver.
        let overwrites = (self.language, self.shape) == (Language::Rust, Shape::InPlace);
        let mut statements = Vec::new();
        for Instruction { op, result, dying, step } in &allocated.instructions {
            let Some(result) = *result else { continue };
            let mut first_operand = |y: Variable, must_be_result: bool| {
                if y == result || !must_be_result {
                    return y;
                }
                statements.push(Statement {
                    result,
                    action: Action::Copy(y),
                    dying: &[],
                    note: "",
                });
                result
            };
            let action = match *op {
                Op::Input => Action::Load,
                Op::Mul(y, z) if z == result => Action::Call(self.mul(z, y)),
                Op::Mul(y, z) => Action::Call(self.mul(first_operand(y, overwrites), z)),
                Op::Square(y, 1) => Action::Call(self.square(first_operand(y, overwrites))),
                Op::Square(y, n) if self.square_n.is_some() => {
                    let operands = vec![first_operand(y, overwrites)];
                    Action::Call(Call { name: self.square_n, operands, count: Some(n) })
                }
                Op::Square(y, n) => Action::Loop(n, self.square(first_operand(y, true))),
                _ => unreachable!("a chain is lowered to multiplications and squarings"),
            };
            statements.push(Statement { result, action, dying, note: &step.note });
        }
        statements
    }
}

impl Call<'_> {
    /// The operands as `spell` writes them, and then the count.
    pub(super) fn arguments(&self, spell: impl Fn(Variable) -> String) -> Vec<String> {
        let count = self.count.map(|n| n.to_string());
        self.operands.iter().copied().map(spell).chain(count).collect()
    }
}
