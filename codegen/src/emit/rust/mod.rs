//! The one Rust emitter, behind build scripts, the macro and the command line.

mod bindings;
mod primitivity;

pub(crate) use primitivity::test_function;
