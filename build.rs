//! Asks codegen for each routine and writes it to `OUT_DIR`.

fn main() {}
