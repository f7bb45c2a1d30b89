//! A plan under construction, which knows the exponent of every value.

use num_bigint::BigUint;

use super::factors::ones;
use crate::Chain;
use crate::emit::{power_note, power_text};
use crate::lower::{Runs, lower};
use crate::program::{Op, Program, Step, Value};

/// A test that x^(N / `prime`) is not 1, as a comparison between targets of a chain.
pub(super) struct Comparison<'a> {
    pub(super) prime: &'a BigUint,
    pub(super) target: usize,
    /// The target to compare with, or else 1.
    pub(super) other: Option<usize>,
}

pub(super) struct Draft {
    /// N.
    order: BigUint,
    program: Program,
    exponents: Vec<BigUint>,
    heading: Vec<String>,
    /// The next exponents are written as multiples of N over this.
    divisor: Option<BigUint>,
}

/// `n` as one factor of a product.
pub(super) fn factor_text(n: &BigUint) -> String {
    let text = power_text(n);
    if text.contains(' ') { format!("({text})") } else { text }
}

impl Draft {
    pub(super) fn new(degree: u32) -> Self {
        let (program, exponents, heading) = Default::default();
        Self { order: ones(degree), program, exponents, heading, divisor: None }
    }

    /// A draft for trying steps out, which holds only a copy of `value`.
    pub(super) fn trial(&self, value: Value) -> (Self, Value) {
        let mut trial = Self::new(self.order.bits() as u32);
        let copy = trial.push(Op::Input);
        trial.exponents[copy.0].clone_from(&self.exponents[value.0]);
        (trial, copy)
    }

    pub(super) fn finish(self) -> Program {
        self.program
    }

    /// Opens a paragraph with a comment.
    pub(super) fn heading(&mut self, line: String) {
        self.heading.push(line);
    }

    /// From here on, comments give exponents as multiples of N / `divisor`.
    pub(super) fn count_from(&mut self, divisor: BigUint) {
        self.divisor = Some(divisor);
    }

    /// x^(N / divisor * `multiple`).
    pub(super) fn multiple_note(&self, multiple: &str) -> String {
        let over = self.divisor.as_ref().filter(|divisor| divisor.bits() > 1);
        let over = over.map_or(String::new(), |divisor| format!(" / {}", factor_text(divisor)));
        match multiple {
            "1" if over.is_empty() => "x^N".into(),
            "1" => format!("x^(N{over})"),
            _ => format!("x^(N{over} * {multiple})"),
        }
    }

    /// Adds an arithmetic step.
    pub(super) fn push(&mut self, op: Op<Value>) -> Value {
        let exponent = self.exponent(op);
        let note = match &self.divisor {
            Some(divisor) => self.multiple_note(&factor_text(&(&exponent * divisor / &self.order))),
            None => power_note(&exponent),
        };
        self.push_noted(op, note)
    }

    /// Adds the step that reaches x^(N / `divisor`), and counts from there.
    pub(super) fn reach(&mut self, op: Op<Value>, divisor: BigUint) -> Value {
        assert_eq!(self.exponent(op) * &divisor, self.order, "a base has another exponent");
        self.count_from(divisor);
        self.push(op)
    }

    pub(super) fn push_noted(&mut self, op: Op<Value>, note: String) -> Value {
        self.exponents.push(self.exponent(op));
        self.program.steps.push(Step { op, note, heading: std::mem::take(&mut self.heading) });
        Value(self.exponents.len() - 1)
    }

    /// The exponent that `op` reaches; for a comparison, that of the quotient of its sides.
    fn exponent(&self, op: Op<Value>) -> BigUint {
        match op.map(|value| &self.exponents[value.0]) {
            Op::Input => 1u8.into(),
            Op::Monomial(k) => k.into(),
            Op::Mul(y, z) => y + z,
            Op::Square(y, n) => y << n,
            Op::Shift(y, k) => y + k,
            Op::SquareShift(y, n) => (y << n) + ones(n),
            Op::RequireOne(y) | Op::RequireNotOne(y) => y.clone(),
            Op::RequireDistinct(y, z) => y.max(z) - y.min(z),
        }
    }

    /// Requires that `y` differ from `other`, or else from 1, which is the test for `prime`: their
    /// quotient is x^(c N / p) with c coprime to p, and is 1 just if x^(N / p) is.
    pub(super) fn test(&mut self, prime: &BigUint, y: Value, other: Option<Value>) {
        let op = other.map_or(Op::RequireNotOne(y), |z| Op::RequireDistinct(y, z));
        let exponent = self.exponent(op) % &self.order;
        let sound = exponent != BigUint::ZERO && exponent * prime % &self.order == BigUint::ZERO;
        assert!(sound, "a comparison tests another cofactor");
        self.push_noted(op, format!("x^(N / {}) != 1", factor_text(prime)));
    }

    /// Concatenates `chain` to the exponent of `base`, making each of the `comparisons` as soon as
    /// its sides exist. It returns `base` raised to each target.
    pub(super) fn raise(
        &mut self,
        base: Value,
        chain: &Chain,
        comparisons: &[Comparison],
    ) -> Vec<Value> {
        let (program, _) = lower(chain, Runs::Merged);
        let mut values: Vec<Value> = Vec::new();
        for (at, step) in program.steps.iter().enumerate() {
            values.push(match step.op {
                Op::Input => base,
                op => self.push(op.map(|value| values[value.0])),
            });
            for comparison in comparisons {
                let y = program.outputs[comparison.target].0;
                let z = comparison.other.map(|other| program.outputs[other].0);
                if y.max(z.unwrap_or(0)) == at {
                    self.test(comparison.prime, values[y], z.map(|z| values[z]));
                }
            }
        }
        program.outputs.iter().map(|output| values[output.0]).collect()
    }
}
