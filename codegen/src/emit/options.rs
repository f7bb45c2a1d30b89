//! The languages and shapes of generated functions, spelled as on the command line.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, quoted};

/// The language of a generated function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Rust of any edition from 2018 on, with or without `std`.
    #[default]
    Rust,
    /// C99 or later.
    C,
    /// Go, as gofmt would leave it.
    Go,
    /// The steps alone, for people.
    Listing,
}

/// How a field multiplies `a` by `b`. It squares in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// `a = a * b`, in Rust, where it is the default.
    Operators,
    /// `a = a.mul(&b)` in Rust, and `a = a.Mul(b)` in Go.
    Methods,
    /// `a.mul_assign(&b)` in Rust, and `a.Mul(&a, &b)` in Go, where it is the default.
    InPlace,
    /// `a = mul(a, b)`.
    Functions,
    /// `mul(&a, &a, &b)`, with the output first. It is the default in C.
    OutParameters,
    /// `mul(a, a, b)`, in C, where the element is an array type as in fiat-crypto.
    Arrays,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[Self::Rust, Self::C, Self::Go, Self::Listing];

    fn name(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::C => "c",
            Self::Go => "go",
            Self::Listing => "listing",
        }
    }

    /// The default comes first.
    pub(super) fn shapes(self) -> &'static [Shape] {
        use Shape::{Arrays, Functions, InPlace, Methods, Operators, OutParameters};
        match self {
            Self::Rust => &[Operators, Methods, InPlace, Functions, OutParameters],
            Self::C => &[OutParameters, Arrays, Functions],
            Self::Go => &[InPlace, Methods, Functions, OutParameters],
            Self::Listing => &[Operators],
        }
    }
}

impl Shape {
    /// Every shape. No language has them all.
    pub const ALL: &[Self] = &[
        Self::Operators,
        Self::Methods,
        Self::InPlace,
        Self::Functions,
        Self::OutParameters,
        Self::Arrays,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Operators => "operators",
            Self::Methods => "methods",
            Self::InPlace => "in-place",
            Self::Functions => "functions",
            Self::OutParameters => "out-parameters",
            Self::Arrays => "arrays",
        }
    }

    /// Whether the field's operations are free functions, and not methods.
    pub(super) fn calls_functions(self) -> bool {
        matches!(self, Self::Functions | Self::OutParameters | Self::Arrays)
    }
}

pub(super) fn choices(all: &[impl fmt::Display]) -> String {
    all.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn choose<T: Copy + fmt::Display>(all: &[T], noun: &str, text: &str) -> Result<T, Error> {
    all.iter().copied().find(|choice| choice.to_string() == text).ok_or_else(|| {
        Error::new(format!("{} is no {noun}; choose one of {}", quoted(text), choices(all)))
    })
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose(Self::ALL, "language", text)
    }
}

impl FromStr for Shape {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose(Self::ALL, "shape", text)
    }
}
