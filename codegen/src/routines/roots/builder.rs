//! The builder of a field's routines.

use std::collections::BTreeSet;

use num_bigint::{BigInt, BigUint};
use proc_macro2::{Span, TokenStream};

use super::modulus::Modulus;
use super::programs::{Programs, exponent, long_exponent};
use super::strategy::{Grid, Strategy};
use super::tables::Tables;
use super::{hash, samples};
use crate::emit::languages::Emitter;
use crate::emit::request::{Job, Language, Module, Outline};
use crate::emit::text::Origin;
use crate::error::Error;
#[cfg(feature = "languages")]
use crate::formats::json::Data;
use crate::formats::notation::{exact_text, power_text, signed};
use crate::ir::{Chain, Exponent, SignedExponent};
use crate::routines::function::Function;
use crate::routines::power::long_runs;
use crate::search::Search;

/// The fastest in constant time, where a look-up scans its table: `docs/roots.md` has the figures.
const DEFAULT_TABLE_BITS: u32 = 3;
/// A direct look-up takes no longer in a long table.
const MAX_TABLE_BITS: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Sqrt,
    SqrtRatio,
    All,
}

/// A square root modulo a prime, the root of a ratio, or all the powers that a prime field needs.
///
/// The code is straight-line, and runs in constant time if the field's operations do. A
/// [`Function`] says how it calls them. If that says nothing, the field is one of the `ff` crate:
///
/// ```
/// use starchain_codegen::{Effort, FieldRoutines, Function, Search};
///
/// let routines = FieldRoutines::sqrt("2^64 - 2^32 + 1".parse()?);
/// let routines = routines.search(Search::new().effort(Effort::Quick));
/// let source = routines.emit(&Function::default().element("Fp"))?;
/// assert!(source.contains("pub fn sqrt(x: Fp) -> subtle::CtOption<Fp> {"));
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct FieldRoutines {
    kind: Kind,
    modulus: Modulus,
    table_bits: Option<u32>,
    non_square: Option<BigInt>,
    shares: bool,
    tests: bool,
    search: Search,
    chain: Option<Chain>,
}

impl FieldRoutines {
    /// `sqrt(x)`: a root, and whether x has one. The root of 0 is 0.
    pub fn sqrt(modulus: Modulus) -> Self {
        let (table_bits, non_square, search, chain) = Default::default();
        Self {
            kind: Kind::Sqrt,
            modulus,
            table_bits,
            non_square,
            shares: false,
            tests: false,
            search,
            chain,
        }
    }

    /// `sqrt_ratio(u, v)` of RFC 9380, without an inversion: true and a root of u / v if there is
    /// one, or else false and a root of Z u / v. As `ff` asks, v = 0 gives the root 0, with true
    /// just if u = 0.
    pub fn sqrt_ratio(modulus: Modulus) -> Self {
        Self { kind: Kind::SqrtRatio, ..Self::sqrt(modulus) }
    }

    /// `invert`, `sqrt`, `sqrt_ratio` and `is_square` in one file. The function's name, if it has
    /// one, stands before each of theirs.
    pub fn all(modulus: Modulus) -> Self {
        Self { kind: Kind::All, ..Self::sqrt(modulus) }
    }

    /// Lets a table have up to 2^`bits` entries, for `bits` from 1 to 8. The default is 3, or 8 in
    /// variable time.
    pub fn table_bits(self, bits: u32) -> Self {
        Self { table_bits: Some(bits), ..self }
    }

    /// Sets the Z of `sqrt_ratio`, which must be no square. By default it is the least such number.
    pub fn non_square(self, z: SignedExponent) -> Self {
        Self { non_square: Some(z.0), ..self }
    }

    /// Lets [`all`](Self::all) the routines call one long power, which takes a quarter of the code.
    pub fn share_power(self, shares: bool) -> Self {
        Self { shares, ..self }
    }

    /// Adds known-answer tests of [`all`](Self::all) the routines: a test module in Rust, and a
    /// function in C and Go.
    pub fn tests(self, tests: bool) -> Self {
        Self { tests, ..self }
    }

    /// Sets the search for the chains. Its prices also steer the rest of a root.
    pub fn search(self, search: Search) -> Self {
        Self { search, ..self }
    }

    /// Takes a stored chain in place of the search for the [`long_power`](Self::long_power).
    pub fn chain(self, chain: Chain) -> Self {
        Self { chain: Some(chain), ..self }
    }

    /// The exponent of the root's long power, unless the modulus is too small to need one.
    pub fn long_power(&self) -> Option<SignedExponent> {
        self.exponents().into_iter().next().map(Into::into)
    }

    /// The exponents that need a chain, that of the long power first.
    fn exponents(&self) -> Vec<Exponent> {
        let mut jobs = self.jobs(BigInt::ZERO);
        jobs.sort_by_key(|job| matches!(job, Job::Invert));
        let mut seen = BTreeSet::new();
        let exponents = jobs.iter().filter_map(|job| exponent(job, &self.modulus, self.shares));
        exponents.filter(|exponent| seen.insert(exponent.clone())).map(Exponent).collect()
    }

    /// The source code: a header with the counts, the functions and their tables. All settings are
    /// checked before the search.
    ///
    /// # Errors
    /// Those of [`Function::check`], or a setting here is out of range or has no effect.
    pub fn emit(&self, function: &Function) -> Result<String, Error> {
        self.emit_with_progress(function, &|_, _| {})
    }

    /// As [`emit`](Self::emit), and reports on each search as [`Search::run_with_progress`] does.
    ///
    /// # Errors
    /// Those of [`emit`](Self::emit).
    pub fn emit_with_progress(
        &self,
        function: &Function,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<String, Error> {
        self.write(function, progress, |emitter, module| Ok(emitter.text(module)))
    }

    /// For the macro: the lint attributes and the body.
    #[doc(hidden)]
    pub fn emit_tokens(
        &self,
        function: &Function,
        span: &dyn Fn(Origin) -> Span,
    ) -> Result<[TokenStream; 2], Error> {
        self.write(function, &|_, _| {}, |emitter, module| emitter.tokens(module, span))
    }

    /// For a template: what [`Language::Json`] prints.
    #[doc(hidden)]
    #[cfg(feature = "languages")]
    pub fn emit_data(
        &self,
        function: &Function,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Data, Error> {
        self.write(function, progress, |emitter, module| Ok(emitter.data(module)))
    }

    fn jobs(&self, z: BigInt) -> Vec<Job> {
        let shared = Job::Powers(vec![Exponent(long_exponent(&self.modulus)).into()]);
        match self.kind {
            Kind::Sqrt => vec![Job::Sqrt],
            Kind::SqrtRatio => vec![Job::SqrtRatio(z)],
            Kind::All => {
                let jobs = [Job::Invert, Job::Sqrt, Job::SqrtRatio(z), Job::IsSquare];
                self.shares.then_some(shared).into_iter().chain(jobs).collect()
            }
        }
    }

    fn check(&self) -> Result<(), Error> {
        let first = self.long_power();
        let is_unfit = |chain: &Chain| {
            chain.signed_targets() != first.as_slice() || chain.subtractions().contains(&true)
        };
        let (cause, setting) = match self.table_bits {
            Some(bits) if !(1..=MAX_TABLE_BITS).contains(&bits) => {
                (format!("a table has from 1 to {MAX_TABLE_BITS} bits, not {bits}"), "table_bits")
            }
            _ if self.kind != Kind::All && (self.shares || self.tests) => {
                ("a shared power and tests go with all of a field's routines".into(), "share_power")
            }
            _ if self.kind == Kind::Sqrt && self.non_square.is_some() => {
                ("only the root of a ratio takes a non-square".into(), "non_square")
            }
            _ if !self.search.is_plain() => {
                ("a root's search cannot subtract, nor limit its variables".into(), "subtract")
            }
            _ if self.chain.as_ref().is_some_and(is_unfit) => {
                let wanted = first.map_or("none".into(), |target| exact_text(target.0.magnitude()));
                (
                    format!(
                        "the chain must reach just the root's long power, and by sums: {wanted}"
                    ),
                    "from",
                )
            }
            _ => return Ok(()),
        };
        Err(Error::new(cause).blame(setting))
    }

    fn chains(&self, progress: &(dyn Fn(u64, u64) + Sync)) -> Result<Vec<Chain>, Error> {
        let exponents = self.exponents().into_iter().skip(self.chain.iter().count());
        let searched =
            exponents.map(|exponent| self.search.run_with_progress(&[exponent], progress));
        self.chain.iter().cloned().map(Ok).chain(searched).collect()
    }

    pub(super) fn write<T>(
        &self,
        function: &Function,
        progress: &(dyn Fn(u64, u64) + Sync),
        write: impl FnOnce(&Emitter, &Module) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.check()?;
        let (settings, modulus) = (&function.settings, &self.modulus);
        let z = modulus.non_square(self.non_square.as_ref())?;
        let has_constants = self.kind != Kind::Sqrt || modulus.twos() > 1;
        let outline =
            Outline { jobs: self.jobs(z.clone()), modulus: Some(modulus.0.clone()), has_constants };
        let emitter = Emitter::new(settings, &outline, &BTreeSet::new())?;
        let chains = self.chains(progress)?;

        let default = if settings.variable_time { MAX_TABLE_BITS } else { DEFAULT_TABLE_BITS };
        let grid = Grid { bits: modulus.twos(), width: self.table_bits.unwrap_or(default) };
        let mut programs = Programs {
            settings,
            modulus,
            strategy: Strategy::new(grid, self.search.prices()),
            tables: Tables::new(modulus, &z),
            shares: self.shares,
            checks: settings.language != Language::Json,
        };
        let chain_for = |exponent: BigUint| {
            chains.iter().find(|chain| *chain.signed_targets()[0].0.magnitude() == exponent)
        };
        let routine =
            |job| programs.routine(job, exponent(job, modulus, self.shares).and_then(chain_for));
        let routines: Vec<_> = outline.jobs.iter().map(routine).collect();

        let mut summary = vec![format!("The modulus is p = {}.", exact_text(&modulus.0))];
        summary.extend(has_constants.then(|| {
            format!("The tables hold powers of g = Z^m, for Z = {}.", signed(&z, power_text))
        }));
        summary.extend(long_runs(&routines, settings));
        summary.extend(chains.iter().find_map(Chain::warning).map(String::from));
        let self_test =
            self.tests.then(|| samples::self_test(modulus, &modulus.residue(&z), &outline.jobs));
        let mut module = Module {
            routines,
            tables: programs.tables.tables,
            hash: None,
            self_test,
            chain: chains.first(),
            summary,
        };
        let logarithms =
            (0..outline.jobs.len()).flat_map(|routine| module.digits(routine)[0].clone());
        let widest =
            logarithms.max_by_key(|digit| digit.bits).map(|digit| &module.tables[digit.table]);
        let words = widest.and_then(|table| {
            table.entries.iter().map(|entry| emitter.word(entry)).collect::<Option<Vec<u64>>>()
        });
        module.hash = words.and_then(|words| hash::find(&words));
        write(&emitter, &module)
    }
}
