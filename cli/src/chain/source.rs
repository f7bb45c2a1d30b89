//! Where `chain` and `emit` get their chain: from a search, or from a script.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use starchain_codegen::{Chain, Effort, Error, Exponent, Method, Search, SquareCost};

use crate::terminal;
use crate::text::Lines;

#[derive(clap::Args)]
#[command(next_help_heading = "The chain")]
pub struct Source {
    /// The targets, as expressions: 641, 0xffff_ffff, '2^255 - 19 - 2', '(2**128 - 1)/641'
    #[arg(value_name = "N", allow_negative_numbers = true, help_heading = None)]
    exponents: Vec<String>,
    /// Read an .acc script (- for standard input) and do not search; any N must be its targets
    #[arg(long, value_name = "FILE", conflicts_with_all = ["effort", "method", "square_cost"])]
    from: Option<PathBuf>,
    /// How much work to do: for 256 bits, normal takes about a second and deep takes minutes
    #[arg(long, default_value = "normal", value_parser = choice(Effort::ALL))]
    effort: Effort,
    /// How to search
    #[arg(long, default_value = "auto", value_parser = choice(Method::ALL))]
    method: Method,
    /// The cost of a squaring, from 0 to 1, where a multiplication costs 1
    #[arg(long, value_name = "C", default_value = "1")]
    square_cost: SquareCost,
}

/// A parser for one of the library's enums, whose spellings then show in help and completions.
pub fn choice<T>(all: &[T]) -> impl TypedValueParser<Value = T>
where
    T: Display + FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    // clap wants names that last, and a command is built only once or twice.
    let names = all.iter().map(|choice| &*choice.to_string().leak());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

impl Source {
    pub fn reads_standard_input(&self) -> bool {
        self.from.as_deref() == Some(Path::new("-"))
    }

    pub fn chain(&self) -> anyhow::Result<Chain> {
        let targets = self.targets()?;
        let Some(path) = &self.from else { return self.search(&targets) };
        let chain = read_script(path)?;
        ensure!(
            targets.is_empty() || targets == chain.target_exponents(),
            "the script in {} reaches other targets; `chain --from FILE --format json` lists them",
            path.display()
        );
        Ok(chain)
    }

    fn targets(&self) -> anyhow::Result<Vec<Exponent>> {
        let several = self.exponents.len() > 1;
        let parse = |(number, text): (usize, &String)| {
            // Unquoted, `2^127 +1` would be two valid targets.
            if several && text.starts_with(['+', '-', '*', '/', '^']) {
                bail!("exponent {number} starts with an operator; put each expression in quotes");
            }
            let place =
                || if several { format!("exponent {number}") } else { "the exponent".into() };
            text.parse().with_context(|| format!("cannot use {}", place()))
        };
        (1..).zip(&self.exponents).map(parse).collect()
    }

    fn search(&self, targets: &[Exponent]) -> anyhow::Result<Chain> {
        ensure!(!targets.is_empty(), "give an exponent, such as '2^255 - 21', or --from FILE");
        let threads = NonZeroUsize::new(rayon::current_num_threads()).unwrap_or(NonZeroUsize::MIN);
        let search = Search::new().effort(self.effort).method(self.method);
        let search = search.square_cost(self.square_cost).threads(threads);
        let bar = terminal::progress(1);
        let report = |done, total| {
            bar.set_length(total);
            bar.set_position(done);
        };
        Ok(search.run_with_progress(targets, &report)?)
    }
}

fn read_script(path: &Path) -> anyhow::Result<Chain> {
    let mut lines = Lines::open(path)?;
    let mut failure = None;
    let texts =
        std::iter::from_fn(|| lines.next_text().map_err(|error| failure = Some(error)).ok()?);
    let chain = Chain::from_script_lines(texts);
    match failure {
        Some(error) => Err(error),
        None => chain.with_context(|| lines.name().to_owned()),
    }
}
