//! The attribute's arguments, each with the tokens that an error about it points to.

use std::fmt::Display;
use std::str::FromStr;

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use syn::{Error, LitStr, Result};

const SWITCHES: [&str; 2] = ["clone", "unroll"];
const OPTIONS: [&str; 8] =
    ["shape", "mul", "square", "square_n", "effort", "method", "square_cost", "from"];

/// An exponent, the value of an option, or a switch.
pub struct Value {
    pub text: String,
    pub tokens: TokenStream,
}

impl Value {
    fn new(tokens: &[TokenTree], gap: &str) -> Self {
        let tokens: TokenStream = tokens.iter().cloned().collect();
        let literal = syn::parse2::<LitStr>(tokens.clone());
        Self {
            text: literal.map_or_else(|_| spell(tokens.clone(), gap), |text| text.value()),
            tokens,
        }
    }

    pub fn error(&self, message: impl Display) -> Error {
        Error::new_spanned(&self.tokens, message)
    }

    pub fn parse<T: FromStr<Err: Display>>(&self) -> Result<T> {
        self.text.parse().map_err(|error: T::Err| {
            // A column counts in the text as it was spelled here, and the span does that job.
            let message = error.to_string();
            let cause = message.strip_prefix("column ").and_then(|rest| rest.split_once(": "));
            self.error(cause.map_or(&*message, |(_, cause)| cause))
        })
    }
}

/// The tokens as text, with `gap` between them. An `$expr` of a `macro_rules` gets the parentheses
/// that it stands for, which `to_string` would leave out.
fn spell(tokens: TokenStream, gap: &str) -> String {
    let mut text = String::new();
    for token in tokens {
        match &token {
            TokenTree::Group(group) => {
                let inner = spell(group.stream(), gap);
                text += &match group.delimiter() {
                    Delimiter::None if gap.is_empty() => inner,
                    Delimiter::None | Delimiter::Parenthesis => format!("({inner})"),
                    _ => group.to_string(),
                };
            }
            _ => text += &token.to_string(),
        }
        if !matches!(&token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint) {
            text += gap;
        }
    }
    text.trim_end().into()
}

#[derive(Default)]
pub struct Arguments {
    pub exponents: Vec<Value>,
    options: Vec<(Ident, Value)>,
}

impl Arguments {
    pub fn parse(tokens: TokenStream) -> Result<Self> {
        let is = |token: &TokenTree, c| matches!(token, TokenTree::Punct(p) if p.as_char() == c);
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut arguments = Self::default();
        for argument in tokens.split(|token| is(token, ',')) {
            match argument {
                [] => {}
                [TokenTree::Ident(name)] if SWITCHES.iter().any(|switch| name == switch) => {
                    arguments.set(name, argument)?;
                }
                [TokenTree::Ident(name), equals, value @ ..] if is(equals, '=') => {
                    if !OPTIONS.iter().any(|option| name == option) {
                        let (options, switches) = (OPTIONS.join(", "), SWITCHES.join(" and "));
                        let message =
                            format!("the options are {options}; {switches} take no value");
                        return Err(Error::new(name.span(), message));
                    }
                    if value.is_empty() {
                        return Err(Error::new(name.span(), format!("`{name}` needs a value")));
                    }
                    arguments.set(name, value)?;
                }
                _ => arguments.exponents.push(Value::new(argument, " ")),
            }
        }
        Ok(arguments)
    }

    fn set(&mut self, name: &Ident, value: &[TokenTree]) -> Result<()> {
        if self.get(&name.to_string()).is_some() {
            return Err(Error::new(name.span(), format!("`{name}` is given twice")));
        }
        self.options.push((name.clone(), Value::new(value, "")));
        Ok(())
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.options.iter().find(|(option, _)| option == name).map(|(_, value)| value)
    }

    pub fn parsed<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<T>> {
        self.get(name).map(Value::parse).transpose()
    }
}
