//! A power function in Go, as a file of its field's package.

use super::layout::{Line, align};
use super::locals::Locals;
use super::names;
use super::options::{Language, Shape};
use super::routine::{Routine, comments};
use super::statement::{Action, Call};
use crate::Error;
use crate::allocate::Variable;

pub(super) fn source(name: &str, routine: &Routine) -> Result<String, Error> {
    let element = routine.function.element.as_deref().unwrap_or("Element");
    let package = routine.function.package.as_deref().unwrap_or("field");
    names::identifier(Language::Go, name)?;
    names::identifier(Language::Go, element)?;
    names::go_package(package)?;
    let shape = routine.field.shape;
    let locals = routine.locals(&[name, element]);
    let Locals { input: x, output: out, counter: i, .. } = &locals;
    let outputs: Vec<&str> = routine.outputs.iter().map(|&output| locals.name(output)).collect();
    let (result_type, result) = match outputs[..] {
        [output] => (element.to_owned(), output.to_owned()),
        _ => {
            let array = format!("[{}]{element}", outputs.len());
            (array.clone(), format!("{array}{{{}}}", outputs.join(", ")))
        }
    };
    let (opening, signature, base, ending) = match shape {
        Shape::Methods | Shape::Functions => (
            format!("{name} returns"),
            format!("({x} {element}) {result_type}"),
            x.clone(),
            format!("return {result}"),
        ),
        _ => (
            format!("{name} sets {out} to"),
            format!("({out} *{result_type}, {x} *{element})"),
            format!("*{x}"),
            format!("*{out} = {result}"),
        ),
    };

    let mut lines = comments("//", routine.header());
    lines.extend([Line::default(), Line::bare(format!("package {package}")), Line::default()]);
    lines.extend(comments("//", routine.promise(&opening, x, "")));
    lines.push(Line::bare(format!("func {name}{signature} {{")));
    lines.push(Line::bare(format!("\tvar {} {element}", locals.variables.join(", "))));
    for statement in &routine.statements {
        let (result, note) = (locals.name(statement.result), statement.note);
        let spell = |call| spell(call, statement.result, shape, &locals);
        match &statement.action {
            Action::Load => lines.push(Line::new(format!("\t{result} = {base}"), note)),
            Action::Copy(y) => lines.push(Line::bare(format!("\t{result} = {}", locals.name(*y)))),
            Action::Call(call) => lines.push(Line::new(format!("\t{}", spell(call)), note)),
            Action::Loop(n, call) => lines.extend([
                Line::new(format!("\tfor {i} := 0; {i} < {n}; {i}++ {{"), note),
                Line::bare(format!("\t\t{}", spell(call))),
                Line::bare("\t}"),
            ]),
        }
    }
    lines.extend([Line::bare(format!("\t{ending}")), Line::bare("}")]);
    // gofmt aligns comments only from one line without a comment to the next.
    let runs = lines.split_inclusive(|line| line.note.is_empty());
    Ok(runs.map(|run| align(run, " // ")).collect())
}

fn spell(call: &Call, result: Variable, shape: Shape, locals: &Locals) -> String {
    let (name, result) = (call.name.unwrap_or_default(), locals.name(result));
    let values = call.arguments(|variable| locals.name(variable).into());
    let pointers = call.arguments(|variable| format!("&{}", locals.name(variable))).join(", ");
    match shape {
        Shape::Methods => format!("{result} = {}.{name}({})", values[0], values[1..].join(", ")),
        Shape::Functions => format!("{result} = {name}({})", values.join(", ")),
        Shape::InPlace => format!("{result}.{name}({pointers})"),
        _ => format!("{name}(&{result}, {pointers})"),
    }
}
