//! One polynomial as a line of text, in both directions.

use anyhow::{bail, ensure};
use starchain::{Notation, Polynomial};

/// Reads a polynomial's text, or an object that [`Format::Json`] wrote.
pub fn parse(
    text: &str,
    notation: Option<Notation>,
    degree: Option<u32>,
) -> anyhow::Result<Polynomial> {
    if !is_json(text) {
        return Polynomial::parse(text, notation, degree).map_err(|error| {
            // The library speaks of notations and degrees, and here they are options.
            let message = error.to_string().replace("name the notation", "give --notation");
            anyhow::Error::msg(message.replace("needs the degree", "needs --degree"))
        });
    }
    let object: serde_json::Value = serde_json::from_str(text)?;
    ensure!(
        object["version"] == JSON_VERSION,
        "the JSON is not of version {JSON_VERSION}, which this release reads"
    );
    let Some(text) = object["polynomial"].as_str() else { bail!("the JSON has no \"polynomial\"") };
    Ok(Polynomial::parse(text, None, degree)?)
}

pub fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

const JSON_VERSION: u32 = 1;

/// How `find` and `convert` write a polynomial.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// x^8 + x^4 + x^3 + x^2 + 1
    Algebraic,
    /// The whole polynomial: 0x11d
    #[value(alias = "full")]
    Hex,
    /// The taps of x^128 + p(x) + 1, with x^1 as the top bit
    Le64,
    /// The taps of x^128 + p(x) + 1, with x^1 as the low bit
    Be64,
    /// Without the constant term, shifted down: 8e
    Koopman,
    /// Without the leading term: 1d
    Normal,
    /// `normal`, with its bits in reverse: b8
    Reversed,
    /// The exponents above 0: 8,4,3,2
    Taps,
    /// An object a line
    Json,
}

impl Format {
    pub fn notation(self) -> Notation {
        match self {
            Self::Algebraic | Self::Json => Notation::Algebraic,
            Self::Hex => Notation::Full,
            Self::Le64 => Notation::Le64,
            Self::Be64 => Notation::Be64,
            Self::Koopman => Notation::Koopman,
            Self::Normal => Notation::Normal,
            Self::Reversed => Notation::Reversed,
            Self::Taps => Notation::Taps,
        }
    }

    /// Appends a line to `text`.
    pub fn write(self, polynomial: &Polynomial, text: &mut String) -> anyhow::Result<()> {
        match self {
            Self::Json => *text += &json(polynomial)?.to_string(),
            _ => *text += &polynomial.to_notation(self.notation())?,
        }
        text.push('\n');
        Ok(())
    }
}

/// The fields that every JSON line about a polynomial has.
pub fn json(polynomial: &Polynomial) -> anyhow::Result<serde_json::Value> {
    Ok(serde_json::json!({
        "version": JSON_VERSION,
        "polynomial": polynomial.to_string(),
        "degree": polynomial.degree(),
        "hex": polynomial.to_notation(Notation::Full)?,
    }))
}
