//! What a caller may choose about a search, spelled as on the command line.

use std::fmt;
use std::str::FromStr;

use crate::choice::spelled_by_name;
use crate::error::quoted;
use crate::{Chain, Error};

/// How much work a search does. Work is counted, never timed, so a result is the same everywhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// For a build script or a macro: about a second for 256 bits, unoptimised.
    Quick,
    /// About a second for 256 bits, optimised.
    #[default]
    Normal,
    /// Up to minutes. Never worse than [`Effort::Normal`].
    Deep,
}

impl Effort {
    /// Every effort, from the least.
    pub const ALL: &[Self] = &[Self::Quick, Self::Normal, Self::Deep];

    fn name(self) -> &'static str {
        match self {
            Self::Quick => "quick",
            Self::Normal => "normal",
            Self::Deep => "deep",
        }
    }
}

/// How a chain is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The best of the other methods, improved by annealing.
    #[default]
    Auto,
    /// Square and multiply.
    Binary,
    /// Euclid's algorithm on the targets, with a chain for each quotient.
    ContinuedFraction,
    /// Sliding windows, over a Bos-Coster sequence for the windows' values.
    Dictionary,
    /// Runs of ones, over a chain for their lengths.
    Runs,
    /// A chain proven to have the fewest steps. Targets beyond its reach are refused.
    Optimal,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Binary,
        Self::ContinuedFraction,
        Self::Dictionary,
        Self::Runs,
        Self::Optimal,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Binary => "binary",
            Self::ContinuedFraction => "continued-fraction",
            Self::Dictionary => "dictionary",
            Self::Runs => "runs",
            Self::Optimal => "optimal",
        }
    }
}

spelled_by_name!(Effort, "effort");
spelled_by_name!(Method, "method");

/// A cost in thousandths of a multiplication.
pub(super) type Cost = u64;

/// What one multiplication costs.
pub(super) const MULTIPLICATION: Cost = 1000;

/// The cost of a squaring, where a multiplication costs 1: from 0 to 1, in thousandths.
///
/// ```
/// use starchain_codegen::SquareCost;
///
/// let cost: SquareCost = "0.80".parse()?;
/// assert_eq!(cost.to_string(), "0.8");
/// assert_eq!(SquareCost::default().to_string(), "1");
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SquareCost(Cost);

impl SquareCost {
    pub(super) const FREE: Self = Self(0);

    pub(super) fn total(self, squarings: usize, multiplications: usize) -> Cost {
        squarings as Cost * self.0 + multiplications as Cost * MULTIPLICATION
    }

    pub(super) fn of(self, chain: &Chain) -> Cost {
        self.total(chain.squarings(), chain.multiplications())
    }
}

impl Default for SquareCost {
    fn default() -> Self {
        Self(MULTIPLICATION)
    }
}

impl fmt::Display for SquareCost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:03}", self.0 / MULTIPLICATION, self.0 % MULTIPLICATION);
        f.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl FromStr for SquareCost {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause: &str| Error::new(format!("the square cost {} {cause}", quoted(text)));
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let mut digits = whole.bytes().chain(fraction.bytes()).peekable();
        if digits.peek().is_none() || !digits.all(|digit| digit.is_ascii_digit()) {
            return Err(refuse("is no decimal from 0 to 1; write one such as 0.8"));
        }
        let fraction = fraction.trim_end_matches('0');
        if fraction.len() > 3 {
            return Err(refuse("has more than three decimals; round it"));
        }
        match format!("{whole}{fraction:0<3}").parse() {
            Ok(cost) if cost <= MULTIPLICATION => Ok(Self(cost)),
            _ => Err(refuse("is above 1, but a multiplication can square; choose from 0 to 1")),
        }
    }
}

/// Rounds to the nearest thousandth.
impl TryFrom<f64> for SquareCost {
    type Error = Error;

    fn try_from(cost: f64) -> Result<Self, Error> {
        format!("{cost:.3}").parse()
    }
}
