//! `starchain emit`: source code for a chain, a primitivity test or the square filter.

mod command;
mod function;
mod template;

use std::path::{Path, PathBuf};

use anyhow::ensure;

use crate::chain::Source;
use crate::{Answer, terminal};
use function::FunctionArgs;
use template::Template;

const DEFAULT_NAME: &str = "power";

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
      The test for primitive polynomials of degree 128";

/// Write source code that raises to fixed powers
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
}

pub fn run(args: &Args) -> anyhow::Result<Answer> {
    terminal::print(power_source(args)?)?;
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
