//! The one Rust emitter, behind build scripts, the macro and the command line.

mod bindings;
mod power;
mod primitivity;
mod signature;

pub(super) use power::source;
pub(crate) use primitivity::test_function;
