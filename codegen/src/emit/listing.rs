//! A power function in no programming language, for people.

use super::layout::{Line, align};
use super::names;
use super::options::Language;
use super::routine::{Routine, comments};
use crate::Error;
use crate::allocate::Allocated;
use crate::program::Op;

pub(super) fn source(
    name: &str,
    routine: &Routine,
    allocated: &Allocated,
) -> Result<String, Error> {
    names::identifier(Language::Listing, name)?;
    let locals = routine.locals(&[]);
    let mut lines = comments("#", routine.header());
    lines.extend([Line::default(), Line::bare(format!("{name}(x):"))]);
    for instruction in &allocated.instructions {
        let value = match instruction.op.map(|variable| locals.name(variable)) {
            Op::Mul(y, z) => format!("{y} * {z}"),
            Op::Square(y, 1) => format!("{y}^2"),
            Op::Square(y, n) => format!("{y}^(2^{n})"),
            _ => "x".into(),
        };
        let result = instruction.result.map_or("", |variable| locals.name(variable));
        lines.push(Line::new(format!("    {result} = {value}"), &instruction.step.note));
    }
    let outputs: Vec<&str> = routine.outputs.iter().map(|&output| locals.name(output)).collect();
    lines.push(Line::bare(format!("    return {}", outputs.join(", "))));
    Ok(align(&lines, "  # "))
}
