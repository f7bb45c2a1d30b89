use std::{env, error::Error, fs, path::Path};

use starchain_codegen::{Effort, Function, Search};

fn main() -> Result<(), Box<dyn Error>> {
    let chain = Search::new().effort(Effort::Quick).run(&["23".parse()?])?;
    let path = Path::new(&env::var("OUT_DIR")?).join("power.rs");
    Ok(fs::write(path, Function::new("power_23").emit(&chain)?)?)
}
