//! Gives each value of a program a variable, from a stack of free ones.
//!
//! A variable goes back on the stack at its value's last use, before that step's result is placed.
//! A new one is made only when the stack is empty, that is when all others are alive. So a program
//! gets exactly as many variables as it ever has values alive, whether or not it is a star chain.

use std::fmt;

use crate::program::{Op, Program, Step, Value};

/// Variables are numbered in the order of their first assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable(pub(crate) usize);

/// A step on variables.
#[derive(Clone, Debug)]
pub(crate) struct Instruction<'a> {
    pub(crate) op: Op<Variable>,
    /// It is an operand whenever one is read here for the last time. A comparison has none.
    pub(crate) result: Option<Variable>,
    /// The operands that are read here for the last time.
    pub(crate) dying: Vec<Variable>,
    pub(crate) step: &'a Step,
}

#[derive(Clone, Debug)]
pub(crate) struct Allocated<'a> {
    pub(crate) instructions: Vec<Instruction<'a>>,
    pub(crate) outputs: Vec<Variable>,
    pub(crate) variables: usize,
}

pub(crate) fn allocate(program: &Program) -> Allocated<'_> {
    let mut last_use: Vec<usize> = (0..program.steps.len()).collect();
    for (now, step) in program.steps.iter().enumerate() {
        step.op.operands().for_each(|value| last_use[value.0] = now);
    }
    program.outputs.iter().for_each(|value| last_use[value.0] = usize::MAX);

    let mut instructions: Vec<Instruction> = Vec::with_capacity(program.steps.len());
    let home = |done: &[Instruction], value: Value| {
        done[value.0].result.expect("a comparison has no value to read")
    };
    let (mut free, mut variables) = (Vec::new(), 0);
    for (now, step) in program.steps.iter().enumerate() {
        // The first operand ends on top, so that a running product stays in one variable.
        let dying = step.op.operands().rev().filter(|value| last_use[value.0] == now);
        let mut dying: Vec<Variable> = dying.map(|value| home(&instructions, value)).collect();
        dying.dedup();
        free.extend(&dying);
        let result = (!step.op.is_comparison()).then(|| {
            free.pop().unwrap_or_else(|| {
                variables += 1;
                Variable(variables - 1)
            })
        });
        free.extend(result.filter(|_| last_use[now] == now));
        let op = step.op.map(|value| home(&instructions, value));
        instructions.push(Instruction { op, result, dying, step });
    }
    let outputs = program.outputs.iter().map(|&value| home(&instructions, value)).collect();
    Allocated { instructions, outputs, variables }
}

/// What generated code costs. It displays as `S squarings + M multiplications, V variables`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// Each squaring of a run counts.
    pub squarings: usize,
    /// The products of two different elements.
    pub multiplications: usize,
    /// The most field elements that are alive at once, the input among them.
    pub variables: usize,
}

impl Allocated<'_> {
    pub(crate) fn counts(&self) -> Counts {
        let mut counts = Counts { squarings: 0, multiplications: 0, variables: self.variables };
        for instruction in &self.instructions {
            match instruction.op {
                Op::Square(_, n) | Op::SquareShift(_, n) => counts.squarings += n as usize,
                Op::Mul(..) => counts.multiplications += 1,
                _ => {}
            }
        }
        counts
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let some = |n: usize, noun: &str| format!("{n} {noun}{}", if n == 1 { "" } else { "s" });
        let squarings = some(self.squarings, "squaring");
        let multiplications = some(self.multiplications, "multiplication");
        write!(f, "{squarings} + {multiplications}, {}", some(self.variables, "variable"))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::testing::seeded;

    /// Any program at all: with steps that are no star steps, comparisons and unread values.
    fn programs() -> impl Strategy<Value = Program> {
        let steps = prop::collection::vec((0..8u8, any::<[Index; 2]>(), 1..4u32), 0..60);
        (steps, prop::collection::vec(any::<Index>(), 0..4)).prop_map(|(choices, outputs)| {
            let (mut ops, mut values) = (vec![Op::Input], vec![Value(0)]);
            for (kind, [y, z], n) in choices {
                let (y, z) = (*y.get(&values), *z.get(&values));
                let op = match kind {
                    0 | 1 => Op::Mul(values[values.len() - 1], z),
                    2 | 3 => Op::Mul(y, z),
                    4 => Op::Square(y, n),
                    5 => Op::Monomial(n),
                    6 => Op::RequireNotOne(y),
                    _ => Op::RequireDistinct(y, z),
                };
                values.extend((!op.is_comparison()).then_some(Value(ops.len())));
                ops.push(op);
            }
            let step = |op| Step { op, note: String::new(), heading: Vec::new() };
            let outputs = outputs.iter().map(|output| *output.get(&values)).collect();
            Program { steps: ops.into_iter().map(step).collect(), outputs }
        })
    }

    fn power(op: Op<u128>) -> u128 {
        match op {
            Op::Mul(y, z) => y.wrapping_add(z),
            Op::Square(y, n) => y << n,
            Op::Monomial(k) => k.into(),
            _ => 1,
        }
    }

    proptest! {
        #![proptest_config(seeded(512))]

        #[test]
        fn every_step_reads_the_same_powers(program in programs()) {
            let allocated = allocate(&program);
            let (mut values, mut variables) = (Vec::new(), vec![0; allocated.variables]);
            for (step, instruction) in program.steps.iter().zip(&allocated.instructions) {
                let op = step.op.map(|value| values[value.0]);
                prop_assert_eq!(op, instruction.op.map(|variable| variables[variable.0]));
                values.push(power(op));
                instruction.dying.iter().for_each(|variable| variables[variable.0] = 0);
                instruction.result.iter().for_each(|variable| variables[variable.0] = power(op));
            }
            let outputs = allocated.outputs.iter().map(|variable| variables[variable.0]);
            prop_assert!(outputs.eq(program.outputs.iter().map(|value| values[value.0])));
        }

        #[test]
        fn variables_are_as_many_as_are_ever_alive(program in programs()) {
            let alive_after = |now: usize| {
                let later = program.steps[now + 1..].iter().flat_map(|step| step.op.operands());
                let wanted: Vec<Value> = later.chain(program.outputs.iter().copied()).collect();
                let older = (0..now).filter(|&i| wanted.contains(&Value(i))).count();
                older + usize::from(!program.steps[now].op.is_comparison())
            };
            let most = (0..program.steps.len()).map(alive_after).max();
            prop_assert_eq!(Some(allocate(&program).variables), most);
        }
    }
}
