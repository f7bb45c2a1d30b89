//! Standard output, standard error and progress bars.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::process::{self, ExitCode};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Writes results to standard output, and flushes them.
pub fn print(bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush());
    written.context("cannot write the output")
}

/// [`print`], without garbling a progress bar on the same terminal.
pub fn print_above(bar: &ProgressBar, text: &str) -> anyhow::Result<()> {
    if !bar.is_hidden() && io::stdout().is_terminal() {
        bar.suspend(|| print(text))
    } else {
        print(text)
    }
}

/// Lets a [`print`] that is under way finish before Ctrl-C or a request to terminate ends the
/// process. A second signal ends it at once, in case the reader has stalled.
pub fn finish_lines_on_interrupt() {
    const INTERRUPTED: i32 = 130;
    let mut again = false;
    let _ = ctrlc::set_handler(move || {
        if std::mem::replace(&mut again, true) {
            process::exit(INTERRUPTED);
        }
        std::thread::spawn(|| {
            let _stdout = io::stdout().lock();
            process::exit(INTERRUPTED)
        });
    });
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn remark(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Reports what ended a command. A closed pipe is the reader's choice and no error.
pub fn report(error: &anyhow::Error) -> ExitCode {
    let cause = error.downcast_ref::<io::Error>().map(io::Error::kind);
    if cause == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    remark(format_args!("error: {error:#}"));
    ExitCode::from(2)
}

/// A bar on standard error that shows only on a terminal and vanishes when dropped.
pub fn progress(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}% {msg} [{elapsed}]");
    ProgressBar::new(length)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}
