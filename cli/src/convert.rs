//! `starchain convert`: polynomials from one notation to another.

use starchain::Polynomial;

use crate::Answer;
use crate::polynomials::{Format, Input};

const EXAMPLES: &str = "\
Examples:
  starchain convert --notation koopman 8016
  starchain convert --format reversed \"32'h04c11db7\"
  starchain convert --reciprocal --format taps 'x^7 + x^6 + 1'";

/// Write polynomials in another notation, or give their reciprocals
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Reverse the coefficients: x^n P(1/x)
    #[arg(long)]
    reciprocal: bool,
    #[arg(long, value_enum, default_value_t = Format::Algebraic)]
    format: Format,
}

pub fn run(args: &Args) -> anyhow::Result<Answer> {
    let convert = |polynomial: Polynomial| {
        let mut line = String::new();
        args.format.write(
            &if args.reciprocal { polynomial.reciprocal()? } else { polynomial },
            &mut line,
        )?;
        Ok(line)
    };
    args.input.answer_each(|batch| {
        batch.into_iter().map(|(at, read)| (at, read.and_then(convert))).collect()
    })?;
    Ok(Answer::Yes)
}
