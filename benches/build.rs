//! Writes each kind of square filter to `OUT_DIR`, for `squares.rs` to compare.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use starchain_codegen::{FilterStyle, LowByteTest, SquareFilter};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for style in [FilterStyle::Multiply, FilterStyle::Fold] {
        for low_byte in [LowByteTest::Table, LowByteTest::Hash] {
            let source = SquareFilter::default().style(style).low_byte(low_byte).to_rust()?;
            fs::write(folder.join(format!("{style:?}_{low_byte:?}.rs").to_lowercase()), source)?;
        }
    }
    Ok(())
}
