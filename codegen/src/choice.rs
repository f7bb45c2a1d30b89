//! Enums that are spelled as on the command line.

use std::fmt::Display;

/// The names, with commas between them.
pub(crate) fn choices(all: &[impl Display]) -> String {
    all.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// Implements `Display` and `FromStr` for an enum that has `ALL` and `name`.
macro_rules! spelled_by_name {
    ($type:ty, $noun:literal) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                Self::ALL.iter().copied().find(|choice| choice.name() == text).ok_or_else(|| {
                    let (text, names) =
                        ($crate::error::quoted(text), $crate::choice::choices(Self::ALL));
                    $crate::Error::new(format!("{text} is no {}; choose one of {names}", $noun))
                })
            }
        }
    };
}
pub(crate) use spelled_by_name;
