//! `starchain emit`: source code for a chain, a primitivity test or the square filter.

mod command;
mod function;
mod template;

use std::path::{Path, PathBuf};

use anyhow::ensure;

use crate::chain::Source;
use crate::square::{FilterArgs, filter_source};
use crate::{Answer, factors, number, terminal};
use function::FunctionArgs;
use template::Template;

const DEFAULT_NAME: &str = "power";
/// The options, and groups of them, that only a power function takes.
const POWER_OPTIONS: [&str; 3] = ["template", "Source", "FunctionArgs"];
const TEST_HEADING: &str = "The primitivity test";
const FILTER_HEADING: &str = "The square filter";

const EXAMPLES: &str = "\
Examples:
  starchain emit '2^255 - 19 - 2' --name invert
      A Rust function for any type with Clone and *
  starchain emit '2^255 - 21' --shape methods --element Fe --square-n pow2k --const
      A const fn that calls a.square(), a.pow2k(n) and a.mul(&b)
  starchain emit --from invert.acc --lang c --shape arrays --element fe --mul fe_mul --square fe_sq
      C from a stored chain
  starchain emit 65537 --template power.py.j2
      Any language, through a template of your own
  starchain emit --primitivity 128
      The test for primitive polynomials of degree 128
  starchain emit --square-filter --word-bits 32
      The filter that rejects most non-squares, for a 32-bit machine";

/// Write source code: a fixed power, a primitivity test or the square filter
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The function's name [default for a chain: power]
    #[arg(long)]
    name: Option<String>,
    /// Render this minijinja template, which sees `name`, `command` and the JSON of `chain`
    #[arg(long, value_name = "FILE", conflicts_with = "FunctionArgs")]
    template: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    function: FunctionArgs,
    /// Write the test for primitive polynomials of this degree, in Rust
    #[arg(long, value_name = "DEGREE", value_parser = number::small::<u32>, help_heading = TEST_HEADING)]
    #[arg(conflicts_with_all = POWER_OPTIONS, conflicts_with = "square_filter")]
    primitivity: Option<u32>,
    #[command(flatten, next_help_heading = TEST_HEADING)]
    factors: factors::Args,
    /// Write the residue filter of the perfect-square test, in Rust
    #[arg(long, help_heading = FILTER_HEADING, conflicts_with_all = POWER_OPTIONS)]
    square_filter: bool,
    #[command(flatten, next_help_heading = FILTER_HEADING)]
    filter: FilterArgs,
}

pub fn run(args: &Args) -> anyhow::Result<Answer> {
    ensure!(
        args.square_filter || !args.filter.any_given(),
        "an option of the square filter was given; add --square-filter, or drop it"
    );
    ensure!(
        args.primitivity.is_some() || !args.factors.any_given(),
        "--factors goes with --primitivity; add that, or drop it"
    );
    let name = args.name.as_deref();
    let source = match args.primitivity {
        Some(degree) => factors::plan_source(degree, &args.factors, name)?,
        None if args.square_filter => filter_source(&args.filter, name)?,
        None => power_source(args)?,
    };
    terminal::print(source)?;
    Ok(Answer::Yes)
}

/// All that can be refused without the chain is refused before the search.
fn power_source(args: &Args) -> anyhow::Result<String> {
    let (name, command) = (args.name.as_deref().unwrap_or(DEFAULT_NAME), command::this_command());
    let Some(path) = &args.template else {
        let function = args.function.describe(name).command(command);
        function.check()?;
        return Ok(function.emit(&args.source.chain()?)?);
    };
    ensure!(
        path != Path::new("-") || !args.source.reads_standard_input(),
        "the script and the template cannot both come from standard input"
    );
    let template = Template::read(path, name, command)?;
    template.render(&args.source.chain()?)
}
