//! `starchain chain`: one addition chain that holds all the targets.

mod source;

use std::fmt::Write;

pub use source::{Source, choice};
use starchain_codegen::Chain;

use crate::{Answer, terminal};

const EXAMPLES: &str = "\
Examples:
  starchain chain '2^255 - 19 - 2' > invert.acc    # Store a chain, for `emit --from`
  starchain chain 641 6700417 --format list        # One chain through two targets
  starchain chain 12509 --method optimal           # A chain proven shortest
  starchain chain --from invert.acc --format dot   # Draw a stored chain";

/// Find a short addition chain that holds all the targets
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How to print the chain
    #[arg(long, value_enum, default_value_t = Format::Script)]
    format: Format,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// addchain's .acc language
    Script,
    /// The elements from 1 up, in decimal
    List,
    /// The steps, counts and variables
    Json,
    /// A drawing for Graphviz
    Dot,
}

pub fn run(args: &Args) -> anyhow::Result<Answer> {
    let chain = args.source.chain()?;
    match args.format {
        Format::Script => terminal::print(chain.to_script())?,
        Format::List => list(&chain)?,
        Format::Json => terminal::print(chain.to_json())?,
        Format::Dot => terminal::print(chain.to_dot())?,
    }
    terminal::remark(format_args!("length {}: {}", chain.steps().len(), chain.counts()));
    Ok(Answer::Yes)
}

/// The list of a long exponent runs to megabytes, so it goes out in parts.
fn list(chain: &Chain) -> anyhow::Result<()> {
    let mut part = String::new();
    for element in chain.elements() {
        writeln!(part, "{element}")?;
        if part.len() >= 1 << 16 {
            terminal::print(std::mem::take(&mut part))?;
        }
    }
    terminal::print(part)
}
