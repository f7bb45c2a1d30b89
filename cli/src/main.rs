//! The `starchain` command: arguments, files, progress and output. No mathematics.

mod chain;
mod emit;
mod number;
mod square;
mod study;
mod terminal;
mod text;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use starchain::Backend;

#[derive(Parser)]
#[command(name = "starchain", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Use this many threads; the output does not depend on it [default: all cores]
    #[arg(long, global = true, value_name = "T")]
    threads: Option<usize>,
}

#[derive(Subcommand)]
enum Command {
    Chain(chain::Args),
    Emit(emit::Args),
    Square(square::Args),
    Study(study::Args),
}

/// How a command that ran to its end came out: exit status 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
}

fn run(cli: Cli) -> anyhow::Result<Answer> {
    rayon::ThreadPoolBuilder::new().num_threads(cli.threads.unwrap_or(0)).build_global()?;
    match cli.command {
        Command::Chain(args) => chain::run(&args),
        Command::Emit(args) => emit::run(&args),
        Command::Square(args) => square::run(&args, Backend::detect()),
        Command::Study(args) => study::run(&args, Backend::detect()),
    }
}

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(error) => terminal::report(&error),
    }
}
