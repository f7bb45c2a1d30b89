//! Straight-line programs in single-assignment form.

/// The result of a step of a [`Program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Value(pub(crate) usize);

/// What a step does, to operands of type `V`: values before allocation, variables after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op<V> {
    /// The argument of a power function. It is that function's first step.
    Input,
    Mul(V, V),
    /// y^(2^n).
    Square(V, u32),

    // The rest stand only in primitivity tests, where the base is the polynomial x.
    /// x^k, for k below the degree: a constant.
    Monomial(u32),
    /// y x^k, for a small k: a shift, which is free.
    Shift(V, u32),
    /// n times y -> y^2 x: n squarings, which append n ones to the exponent.
    SquareShift(V, u32),
    /// Leaves unless the operand is 1.
    RequireOne(V),
    /// Leaves if the operand is 1.
    RequireNotOne(V),
    /// Leaves if the operands are equal.
    RequireDistinct(V, V),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) op: Op<Value>,
    /// The comment at the end of the line: the power reached, or what a comparison shows.
    pub(crate) note: String,
    /// Comment lines that open a new paragraph before this step.
    pub(crate) heading: Vec<String>,
}

/// Step `i` defines `Value(i)`, unless it is a comparison.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Program {
    pub(crate) steps: Vec<Step>,
    /// What a power function returns, in order. A test returns none.
    pub(crate) outputs: Vec<Value>,
}

impl<V: Copy> Op<V> {
    pub(crate) fn operands(self) -> impl DoubleEndedIterator<Item = V> {
        let pair = match self {
            Op::Input | Op::Monomial(_) => [None, None],
            Op::Square(y, _) | Op::Shift(y, _) | Op::SquareShift(y, _) => [Some(y), None],
            Op::RequireOne(y) | Op::RequireNotOne(y) => [Some(y), None],
            Op::Mul(y, z) | Op::RequireDistinct(y, z) => [Some(y), Some(z)],
        };
        pair.into_iter().flatten()
    }

    /// The same operation on other operands.
    pub(crate) fn map<W>(self, to: impl Fn(V) -> W) -> Op<W> {
        match self {
            Op::Input => Op::Input,
            Op::Mul(y, z) => Op::Mul(to(y), to(z)),
            Op::Square(y, n) => Op::Square(to(y), n),
            Op::Monomial(k) => Op::Monomial(k),
            Op::Shift(y, k) => Op::Shift(to(y), k),
            Op::SquareShift(y, n) => Op::SquareShift(to(y), n),
            Op::RequireOne(y) => Op::RequireOne(to(y)),
            Op::RequireNotOne(y) => Op::RequireNotOne(to(y)),
            Op::RequireDistinct(y, z) => Op::RequireDistinct(to(y), to(z)),
        }
    }

    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Op::RequireOne(_) | Op::RequireNotOne(_) | Op::RequireDistinct(..))
    }
}
