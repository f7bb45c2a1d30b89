//! A power function, in each shape that a field may have.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::bindings::{Bindings, count};
use super::signature::{Passing, Signature};
use crate::Error;
use crate::allocate::Variable;
use crate::emit::locals::Locals;
use crate::emit::options::Shape;
use crate::emit::print::{blank, comment, note, one_line, print_function};
use crate::emit::routine::Routine;
use crate::emit::statement::{Action, Call, Statement};

pub(in crate::emit) fn source(routine: &Routine) -> Result<String, Error> {
    let signature = Signature::new(routine)?;
    let base = signature.base.name.to_string();
    let out = signature.out.as_ref().map(ToString::to_string);
    let locals = routine.locals(&[&base, out.as_deref().unwrap_or("")]);
    let mut body = Body::new(routine, &signature, locals);
    let (statements, ending) = body.outline(routine);

    let header = routine.header().into_iter().map(|line| comment(&line));
    let opening = out.map_or("Returns".into(), |out| format!("Sets `{out}` to"));
    let docs = routine.promise(&opening, &base, "`");
    let docs = docs.iter().map(|line| format!(" {}", line.trim_start()));
    // Whether the field has `*=` is not known here, so `a = a * b` has to do.
    let allow = routine.field.shape == Shape::Operators && !signature.is_generic;
    let allow = allow.then(|| quote!(#[allow(clippy::assign_op_pattern)]));
    let (gap, signature) = (blank(), &signature.tokens);
    let head = quote! {
        #(#header)*
        #gap
        #(#[doc = #docs])*
        #allow
        #[rustfmt::skip]
        #signature
    };
    let statements = statements.iter().map(|statement| body.statement(statement));
    print_function(&head, statements.chain([ending]))
}

struct Body<'a> {
    signature: &'a Signature,
    shape: Shape,
    clones: bool,
    bindings: Bindings,
    locals: Locals,
}

impl<'a> Body<'a> {
    fn new(routine: &Routine, signature: &'a Signature, locals: Locals) -> Self {
        let shape = routine.field.shape;
        // An out-parameter is initialised before a call writes to it, which makes two writes.
        let writes = routine.statements.iter().flat_map(|statement| {
            let passed =
                shape == Shape::OutParameters && matches!(statement.action, Action::Call(_));
            std::iter::repeat_n(statement.result, 1 + usize::from(passed))
        });
        let clones = routine.function.clone_elements || signature.is_generic;
        Self { signature, shape, clones, bindings: Bindings::new(&locals, writes), locals }
    }

    /// The statements to write, and the line that hands the power over. x^1 needs only that line.
    fn outline<'r>(&self, routine: &'r Routine) -> (&'r [Statement<'r>], TokenStream) {
        let powers = self.values(routine.outputs, routine.outputs);
        let (statements, power) = match (&routine.statements[..], &powers[..]) {
            ([_], [_]) => (&[][..], self.base()),
            (statements, [power]) => (statements, power.clone()),
            (statements, _) => (statements, quote!([#(#powers),*])),
        };
        let ending = match &self.signature.out {
            Some(out) if statements.is_empty() && *out == self.signature.base.name => {
                quote!(let _ = #out;)
            }
            Some(out) => quote!(*#out = #power;),
            None => power,
        };
        (statements, ending)
    }

    fn base(&self) -> TokenStream {
        let name = &self.signature.base.name;
        match self.signature.base.passing {
            Passing::Value => quote!(#name),
            _ if self.clones => quote!(#name.clone()),
            _ => quote!(*#name),
        }
    }

    fn copy(&self, variable: Variable) -> TokenStream {
        let name = self.bindings.name(variable);
        if self.clones { quote!(#name.clone()) } else { quote!(#name) }
    }

    /// The variables by value. One that is `dying` is moved where it stands last.
    fn values(&self, variables: &[Variable], dying: &[Variable]) -> Vec<TokenStream> {
        let value = |(at, variable): (usize, &Variable)| {
            let name = self.bindings.name(*variable);
            let moved = dying.contains(variable) && !variables[at + 1..].contains(variable);
            if moved { quote!(#name) } else { self.copy(*variable) }
        };
        variables.iter().enumerate().map(value).collect()
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        let result = statement.result;
        let (before, line) = match &statement.action {
            Action::Load => (quote!(), self.bindings.assign(result, &self.base())),
            Action::Copy(from) => (quote!(), self.bindings.assign(result, &self.copy(*from))),
            Action::Call(call) => {
                let unset =
                    self.shape == Shape::OutParameters && !self.bindings.is_declared(result);
                let start =
                    unset.then(|| self.bindings.assign(result, &self.copy(call.operands[0])));
                (quote!(#start), self.call(result, call, statement.dying))
            }
            Action::Loop(n, call) => {
                let (n, square) = (count(*n), self.call(result, call, &[result]));
                let i = format_ident!("{}", self.locals.counter);
                if self.signature.is_const {
                    (quote!(let mut #i = 0;), quote!(while #i < #n { #square #i += 1; }))
                } else {
                    (quote!(), quote!(for _ in 0..#n { #square }))
                }
            }
        };
        let (note, line) = (note(statement.note), one_line(line));
        quote!(#before #note #line)
    }

    fn call(&mut self, result: Variable, call: &Call, dying: &[Variable]) -> TokenStream {
        let Call { name, operands, count: times } = call;
        let values = self.values(operands, dying);
        let Some(name) = name else {
            let (y, z) = (&values[0], &values[1]);
            return self.bindings.assign(result, &quote!(#y * #z));
        };
        let root = name.starts_with("::").then(|| quote!(::));
        let path = name
            .split("::")
            .filter(|segment| !segment.is_empty())
            .map(|segment| format_ident!("{segment}"));
        let name = quote!(#root #(#path)::*);
        let times = times.map(count).map(|times| quote!(#times));
        if self.shape == Shape::Functions {
            let arguments = values.into_iter().chain(times);
            return self.bindings.assign(result, &quote!(#name(#(#arguments),*)));
        }

        // A variable that is borrowed mutably cannot be an argument too, so a copy stands in.
        let borrowed = &operands[usize::from(self.shape != Shape::OutParameters)..];
        let mutates = matches!(self.shape, Shape::InPlace | Shape::OutParameters);
        let (t, copy) = (format_ident!("{}", self.locals.scratch), self.copy(result));
        let stand_in = (mutates && borrowed.contains(&result)).then(|| quote!(let #t = #copy;));
        let reference = |&y: &Variable| {
            let name = if mutates && y == result { t.clone() } else { self.bindings.name(y) };
            quote!(&#name)
        };
        let arguments: Vec<TokenStream> = borrowed.iter().map(reference).chain(times).collect();
        let (out, receiver) = (self.bindings.name(result), self.bindings.name(operands[0]));
        match self.shape {
            Shape::OutParameters => quote!(#stand_in #name(&mut #out, #(#arguments),*);),
            Shape::InPlace => quote!(#stand_in #out.#name(#(#arguments),*);),
            _ => self.bindings.assign(result, &quote!(#receiver.#name(#(#arguments),*))),
        }
    }
}
