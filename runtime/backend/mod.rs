//! The CPU back ends.

#![allow(unsafe_code)]

/// A set of CPU instructions to compute with. Holding one proves that this CPU has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(bool);

cpufeatures::new!(wide, "avx2", "avx512f", "avx512bw", "avx512vl", "avx512dq", "bmi2");

#[target_feature(enable = "avx2,avx512f,avx512bw,avx512vl,avx512dq,bmi2")]
fn enter<R>(work: impl FnOnce() -> R) -> R {
    work()
}

impl Backend {
    /// The back end that runs everywhere.
    pub const PORTABLE: Self = Self(false);

    /// The fastest back end of this CPU.
    pub fn detect() -> Self {
        Self(wide::get())
    }

    /// Every back end of this CPU, the slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::PORTABLE, Self::detect()].into_iter()
    }

    /// The name that `--backend` takes.
    pub fn name(self) -> &'static str {
        if self.0 { "vpclmul512" } else { "portable" }
    }

    /// Runs `work` with this back end's instructions enabled, for the compiler to vectorise.
    /// Mark the closure and what it calls `#[inline(always)]`.
    #[inline(always)]
    pub(crate) fn vectorised<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: the flag is set only where the CPU has the features.
        if self.0 { unsafe { enter(work) } } else { work() }
    }
}
