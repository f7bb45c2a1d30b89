//! Writes `invert` for fiat-crypto's scalar field of Curve25519.

use std::{env, error::Error, fs, path::Path};

use starchain_codegen::{Effort, Function, Search, Shape};

fn main() -> Result<(), Box<dyn Error>> {
    let exponent = "2^252 + 27742317777372353535851937790883648493 - 2".parse()?;
    let chain = Search::new().effort(Effort::Quick).run(&[exponent])?;
    let source = Function::new("invert")
        .shape(Shape::OutParameters)
        .element("fiat::fiat_25519_scalar_montgomery_domain_field_element")
        .mul("fiat::fiat_25519_scalar_mul")
        .square("fiat::fiat_25519_scalar_square")
        .const_fn(true)
        .emit(&chain)?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("invert.rs"), source)?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
