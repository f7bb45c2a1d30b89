//! The local names of a generated function.

use crate::allocate::Variable;

/// None of these hides a name that the user gave.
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
