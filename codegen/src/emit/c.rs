//! A power function in C, to be included after the declarations of its field.

use super::layout::{Line, align};
use super::locals::Locals;
use super::names;
use super::options::{Language, Shape};
use super::routine::{Routine, comments};
use super::statement::{Action, Call};
use crate::Error;
use crate::allocate::Variable;

pub(super) fn source(name: &str, routine: &Routine) -> Result<String, Error> {
    let element = routine.function.element.as_deref().unwrap_or("element");
    names::identifier(Language::C, name)?;
    names::c_type(element)?;
    let shape = routine.field.shape;
    let locals = routine.locals(&[name, element]);
    let Locals { input: x, output: out, counter: i, .. } = &locals;
    let count = routine.outputs.len();
    let returns = shape == Shape::Functions && count == 1;
    let star = if shape == Shape::OutParameters { "*" } else { "" };
    let copy = |to: &str, from: &str| match shape {
        Shape::Arrays => format!("memcpy({to}, {from}, sizeof({element}));"),
        _ => format!("{to} = {from};"),
    };

    let mut lines = comments("//", routine.header());
    lines.push(Line::default());
    if shape == Shape::Arrays {
        lines.extend([Line::bare("#include <string.h>"), Line::default()]);
    }
    let opening = if returns { "Returns".into() } else { format!("Sets {out} to") };
    lines.extend(comments("//", routine.promise(&opening, x, "")));
    let base = match shape {
        Shape::Functions => format!("{element} {x}"),
        _ => format!("const {element} {star}{x}"),
    };
    lines.push(Line::bare(match count {
        1 if returns => format!("{element} {name}({base}) {{"),
        1 => format!("void {name}({element} {star}{out}, {base}) {{"),
        _ => format!("void {name}({element} {out}[{count}], {base}) {{"),
    }));
    lines.push(Line::bare(format!("    {element} {};", locals.variables.join(", "))));

    for statement in &routine.statements {
        let result = locals.name(statement.result);
        let spell = |call| spell(call, statement.result, shape, &locals);
        let code = match &statement.action {
            Action::Load => copy(result, &format!("{star}{x}")),
            Action::Copy(from) => copy(result, locals.name(*from)),
            Action::Call(call) => spell(call),
            Action::Loop(n, call) => {
                format!("for (int {i} = 0; {i} < {n}; {i}++) {{ {} }}", spell(call))
            }
        };
        lines.push(Line::new(format!("    {code}"), statement.note));
    }
    for (index, &output) in routine.outputs.iter().enumerate() {
        let output = locals.name(output);
        let code = match count {
            1 if returns => format!("return {output};"),
            1 => copy(&format!("{star}{out}"), output),
            _ => copy(&format!("{out}[{index}]"), output),
        };
        lines.push(Line::bare(format!("    {code}")));
    }
    lines.push(Line::bare("}"));
    Ok(align(&lines, "  // "))
}

fn spell(call: &Call, result: Variable, shape: Shape, locals: &Locals) -> String {
    let address = if shape == Shape::OutParameters { "&" } else { "" };
    let pass = |variable| format!("{address}{}", locals.name(variable));
    let (name, arguments) = (call.name.unwrap_or_default(), call.arguments(pass).join(", "));
    match shape {
        Shape::Functions => format!("{} = {name}({arguments});", pass(result)),
        _ => format!("{name}({}, {arguments});", pass(result)),
    }
}
