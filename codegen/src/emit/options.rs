//! The languages and shapes of generated functions, spelled as on the command line.

use crate::choice::spelled_by_name;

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

spelled_by_name!(Language, "language");
spelled_by_name!(Shape, "shape");
