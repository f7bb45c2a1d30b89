//! addchain's `.acc` scripts, in which a chain is stored. This folder depends on chains and on
//! lowering's graph of runs.
//!
//! ```text
//! script     = {name "=" sum NEWLINE} ["return"] sum
//! sum        = term {("+" | "add") term}
//! term       = operand ("<<" | "shl") number | ("2" "*" | "dbl") operand | operand
//! operand    = "1" | name | "[" number "]" | "(" sum ")"
//! ```
//!
//! The language has one result. So that addchain can still read a chain with k targets, the first
//! k - 1 are the names `target1`, `target2` and so on, and the result is the last.

mod read;
mod token;
mod write;

use crate::{Chain, Error};

/// With a number from 1 after it, the name of a target.
const TARGET: &str = "target";

impl Chain {
    /// Reads a script in addchain's `.acc` language, where `#` may also start a comment.
    ///
    /// The targets are the names `target1`, `target2` and so on, if there are any, and then the
    /// script's result. Steps that repeat a value or lead to no target are dropped.
    ///
    /// ```
    /// use starchain_codegen::Chain;
    ///
    /// let chain = Chain::from_script("three = 2*1 + 1\nreturn three << 2 + three")?;
    /// assert_eq!(chain.target_exponents(), ["15".parse()?]);
    /// assert_eq!(Chain::from_script(&chain.to_script())?, chain);
    /// # Ok::<(), starchain_codegen::Error>(())
    /// ```
    ///
    /// # Errors
    /// The script is malformed or past a limit. The message gives the line and the column.
    pub fn from_script(script: &str) -> Result<Self, Error> {
        let script = script.strip_prefix('\u{feff}').unwrap_or(script);
        Self::from_script_lines(script.lines().flat_map(|line| line.split('\r')))
    }

    /// As [`from_script`](Self::from_script), for a script that comes a line at a time.
    ///
    /// # Errors
    /// Those of [`from_script`](Self::from_script).
    pub fn from_script_lines(lines: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        let mut reader = read::Reader::new();
        lines.into_iter().try_for_each(|line| reader.line(line.as_ref()))?;
        reader.finish()
    }

    /// The chain as a script, which both addchain and [`from_script`](Self::from_script) read.
    pub fn to_script(&self) -> String {
        write::script(self)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{chains, seeded};

    proptest! {
        #![proptest_config(seeded(512))]

        #[test]
        fn a_written_script_reads_back_to_the_same_chain(chain in chains()) {
            prop_assert_eq!(Chain::from_script(&chain.to_script()), Ok(chain));
        }
    }
}
