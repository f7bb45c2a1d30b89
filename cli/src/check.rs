//! `starchain check`: a verdict for each polynomial.

use std::collections::HashMap;

use anyhow::anyhow;
use rayon::prelude::*;
use starchain::{Backend, Explanation, Polynomial, Tester};

use crate::polynomials::{self, Entry, Input};
use crate::{Answer, factors};

const EXAMPLES: &str = "\
Examples:
  starchain check 'x^16 + x^14 + x^13 + x^11 + 1' 0x11b 102,101,36,35
  starchain check --notation reversed --degree 32 0xEDB88320
  starchain find | starchain check --file -";

/// Tell whether polynomials are primitive, and why not
///
/// Each gets a line of its verdict, the polynomial as understood, and its period or a factor, with
/// tabs between them. The exit status is 0 if all are primitive, 1 if not, and 2 if any could not
/// be read.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    factors: factors::Args,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

/// How a verdict is written.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Columns with tabs between them
    Text,
    /// An object a line
    Json,
}

pub fn run(args: &Args, backend: Backend) -> anyhow::Result<Answer> {
    let mut testers: HashMap<u32, anyhow::Result<Tester>> = HashMap::new();
    let mut answer = Answer::Yes;
    args.input.answer_each(|batch| {
        for degree in
            batch.iter().filter_map(|(_, polynomial)| Some(polynomial.as_ref().ok()?.degree()))
        {
            testers.entry(degree).or_insert_with(|| args.factors.tester(degree, backend));
        }
        let judge = |polynomial: Polynomial| {
            let tester =
                testers[&polynomial.degree()].as_ref().map_err(|error| anyhow!("{error}"))?;
            let explanation = tester.explain(&polynomial)?;
            Ok((
                line(args.format, &polynomial, &explanation, &[])?,
                explanation == Explanation::Primitive,
            ))
        };
        let judged: Vec<_> =
            batch.into_par_iter().map(|(at, read): Entry| (at, read.and_then(judge))).collect();
        if judged.iter().any(|(_, judged)| matches!(judged, Ok((_, false)))) {
            answer = Answer::No;
        }
        judged.into_iter().map(|(at, judged)| (at, judged.map(|(line, _)| line))).collect()
    })?;
    Ok(answer)
}

/// The line for a verdict, with `more` details as names and values.
pub fn line(
    format: Format,
    polynomial: &Polynomial,
    explanation: &Explanation,
    more: &[(&str, serde_json::Value)],
) -> anyhow::Result<String> {
    let (verdict, n) = (explanation.verdict(), polynomial.degree());
    let (name, value) = match explanation {
        Explanation::Primitive => ("period", format!("2^{n} - 1")),
        Explanation::Irreducible { period, .. } => ("period", period.to_string()),
        Explanation::Reducible { factor, .. } => ("factor", factor.to_string()),
        _ => ("reason", factors::unknown(n)),
    };
    if format == Format::Json {
        let mut object = polynomials::json(polynomial)?;
        (object["verdict"], object[name]) = (verdict.to_string().into(), value.into());
        if let Explanation::Irreducible { index, .. } = explanation {
            object["index"] = index.to_string().into();
        }
        more.iter().for_each(|(name, value)| object[name] = value.clone());
        return Ok(format!("{object}\n"));
    }
    let mut line = match explanation {
        Explanation::Irreducible { index, .. } => {
            format!("{verdict}\t{polynomial}\tperiod {value} = (2^{n} - 1) / {index}")
        }
        Explanation::Undecided => format!("{verdict}\t{polynomial}\tirreducible, but {value}"),
        _ => format!("{verdict}\t{polynomial}\t{name} {value}"),
    };
    for (name, value) in more {
        let value = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        line += &format!("; {} {value}", name.replace('_', " "));
    }
    Ok(line + "\n")
}
