//! Where `check` and `convert` get their polynomials, and how one is written.

mod cells;
mod format;
mod header;
mod rows;

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use starchain::{Notation, Polynomial};

use crate::text::Lines;
use crate::{number, terminal};
pub use format::{Format, json, parse};
use rows::{Row, Rows};

/// A batch ends at this many polynomials, or this many bytes of their text.
const BATCH: (usize, usize) = (8192, 1 << 22);

/// The notations of `--notation`.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Reading {
    /// A number whose bit i is x^i
    Full,
    /// The taps of x^128 + p(x) + 1, with x^1 as the top bit
    Le64,
    /// The taps of x^128 + p(x) + 1, with x^1 as the low bit
    Be64,
    /// Without the constant term, shifted down
    Koopman,
    /// Without the leading term, as CRC catalogues have it
    Normal,
    /// `normal`, with its bits in reverse
    Reversed,
    /// A list of exponents
    Taps,
}

/// How to read a polynomial that does not say so itself.
#[derive(clap::Args, Clone, Copy)]
pub struct Syntax {
    /// What a number or a list means. Only bare digits need it
    #[arg(long, value_enum)]
    notation: Option<Reading>,
    /// The degree, which the normal and reversed notations need
    #[arg(long, value_name = "N", value_parser = number::small::<u32>)]
    degree: Option<u32>,
}

impl Syntax {
    fn notation(self) -> Option<Notation> {
        self.notation.map(|reading| match reading {
            Reading::Full => Notation::Full,
            Reading::Le64 => Notation::Le64,
            Reading::Be64 => Notation::Be64,
            Reading::Koopman => Notation::Koopman,
            Reading::Normal => Notation::Normal,
            Reading::Reversed => Notation::Reversed,
            Reading::Taps => Notation::Taps,
        })
    }

    pub fn any_given(self) -> bool {
        self.notation.is_some() || self.degree.is_some()
    }

    /// Reads an argument.
    pub fn parse(self, text: &str) -> anyhow::Result<Polynomial> {
        parse(text, self.notation(), self.degree)
    }
}

/// Polynomials as arguments or in a file.
#[derive(clap::Args)]
pub struct Input {
    /// Such as 'x^8 + x^4 + x^3 + x^2 + 1', 0x11d or 8,4,3,2
    #[arg(value_name = "POLY", required_unless_present = "file", conflicts_with = "file")]
    polynomials: Vec<String>,
    /// Read them from a file, one a line; `-` is standard input
    #[arg(long, value_name = "F")]
    file: Option<PathBuf>,
    #[command(flatten)]
    syntax: Syntax,
}

/// What was read at a line or an argument, counting from 1.
pub type Entry = (u64, anyhow::Result<Polynomial>);

impl Input {
    /// Prints the line that `answer` makes of each polynomial, a batch at a time. A bad entry is
    /// reported and the rest go on; the error comes at the end.
    pub fn answer_each(
        &self,
        mut answer: impl FnMut(Vec<Entry>) -> Vec<(u64, anyhow::Result<String>)>,
    ) -> anyhow::Result<()> {
        let (mut total, mut bad) = (0u64, 0u64);
        let alone = self.polynomials.len() == 1;
        let mut handle = |place: &str, batch: Vec<Entry>| {
            let mut text = String::new();
            for (number, line) in answer(batch) {
                total += 1;
                match line {
                    Ok(line) => text += &line,
                    Err(error) if alone => return Err(error),
                    Err(error) => {
                        bad += 1;
                        terminal::print(std::mem::take(&mut text))?;
                        terminal::remark(format_args!("error: {place} {number}: {error:#}"));
                    }
                }
            }
            terminal::print(text)
        };
        match &self.file {
            Some(path) => self.read_file(path, &mut handle)?,
            None => handle(
                "argument",
                (1..).zip(self.polynomials.iter().map(|text| self.syntax.parse(text))).collect(),
            )?,
        }
        ensure!(total > 0, "the file holds no polynomial");
        ensure!(bad == 0, "{bad} of {total} could not be answered");
        Ok(())
    }

    fn read_file(
        &self,
        path: &Path,
        handle: &mut impl FnMut(&str, Vec<Entry>) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let lines = Lines::open(path)?;
        let place = format!("{}, line", lines.name());
        let typed = path == Path::new("-") && std::io::stdin().is_terminal();
        let (mut rows, mut batch, mut bytes) =
            (Rows::new(self.syntax.notation(), self.syntax.degree), Vec::new(), 0);
        for line in lines {
            let line =
                line.or_else(|error| handle(&place, std::mem::take(&mut batch)).and(Err(error)))?;
            bytes += line.text.as_ref().map_or(0, String::len);
            match line
                .text
                .map_or_else(|error| Row::Data(Err(error.into())), |text| rows.read(&text))
            {
                Row::Blank => {}
                Row::Heading => terminal::remark(format_args!(
                    "note: {place} {}: skipped as a title or header",
                    line.number
                )),
                Row::Data(polynomial) => batch.push((line.number, polynomial)),
            }
            if typed || batch.len() >= BATCH.0 || bytes >= BATCH.1 {
                handle(&place, std::mem::take(&mut batch))?;
                bytes = 0;
            }
        }
        handle(&place, batch)
    }
}
