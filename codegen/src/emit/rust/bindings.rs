//! Where a variable needs `let`, and where `let mut`.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::allocate::Variable;
use crate::emit::locals::Locals;

pub(super) struct Bindings {
    names: Vec<Ident>,
    writes: Vec<usize>,
    declared: Vec<bool>,
}

impl Bindings {
    /// `writes` has a variable once for each time that the function assigns or changes it.
    pub(super) fn new(locals: &Locals, writes: impl Iterator<Item = Variable>) -> Self {
        let names: Vec<Ident> =
            locals.variables.iter().map(|name| format_ident!("{name}")).collect();
        let mut counts = vec![0; names.len()];
        writes.for_each(|variable| counts[variable.0] += 1);
        Self { declared: vec![false; names.len()], writes: counts, names }
    }

    pub(super) fn name(&self, variable: Variable) -> Ident {
        self.names[variable.0].clone()
    }

    pub(super) fn is_declared(&self, variable: Variable) -> bool {
        self.declared[variable.0]
    }

    pub(super) fn assign(&mut self, variable: Variable, value: &TokenStream) -> TokenStream {
        let name = self.name(variable);
        if std::mem::replace(&mut self.declared[variable.0], true) {
            quote!(#name = #value;)
        } else if self.writes[variable.0] > 1 {
            quote!(let mut #name = #value;)
        } else {
            quote!(let #name = #value;)
        }
    }
}

/// A count without a suffix, so that it takes the type of the parameter that it is passed to.
pub(super) fn count(n: u32) -> Literal {
    Literal::u32_unsuffixed(n)
}
