//! Rust in every shape.

use std::fmt::Write;

use starchain_codegen::{Function, Shape};
use tempfile::TempDir;

use crate::{chains, printed, residues, run, squarings};

/// `Fe` is `Copy` in one module and only `Clone` in the other.
const FIELD: &str = "
    pub struct Fe(pub u64);
    const fn sum(y: u64, z: u64) -> u64 { (y + z) % ((1 << 61) - 1) }
    const fn shift(y: u64, n: u32) -> u64 { if n == 0 { y } else { shift(sum(y, y), n - 1) } }
    impl core::ops::Mul for Fe { type Output = Fe; fn mul(self, z: Fe) -> Fe { mul(self, z) } }
    impl core::ops::MulAssign for Fe { fn mul_assign(&mut self, z: Fe) { self.times_assign(&z) } }
    impl Fe {
        pub const fn times(&self, z: &Fe) -> Fe { Fe(sum(self.0, z.0)) }
        pub const fn square(&self) -> Fe { self.pow2k(1) }
        pub const fn pow2k(&self, n: u32) -> Fe { Fe(shift(self.0, n)) }
        pub const fn times_assign(&mut self, z: &Fe) { *self = self.times(z) }
        pub const fn square_in_place(&mut self) { self.pow2k_in_place(1) }
        pub const fn pow2k_in_place(&mut self, n: u32) { *self = self.pow2k(n) }
    }
    pub const fn mul(y: Fe, z: Fe) -> Fe { y.times(&z) }
    pub const fn square(y: Fe) -> Fe { y.square() }
    // These two have the names of a variable and of the scratch copy.
    pub const fn a(y: Fe, n: u32) -> Fe { y.pow2k(n) }
    pub const fn t(out: &mut Fe, y: &Fe, n: u32) { *out = y.pow2k(n) }
    pub mod fiat {
        use super::Fe;
        pub const fn mul(out: &mut Fe, y: &Fe, z: &Fe) { *out = y.times(z) }
        pub const fn square(out: &mut Fe, y: &Fe) { *out = y.square() }
    }
";

/// Each function, with the module of its field and its shape.
fn functions() -> Vec<(&'static str, Shape, Function)> {
    let mut all = vec![("cloned", Shape::Operators, Function::new("power"))];
    for (shape, mul, square, square_n) in [
        (Shape::Operators, None, "square", "pow2k"),
        (Shape::Methods, Some("times"), "square", "pow2k"),
        (Shape::InPlace, Some("times_assign"), "square_in_place", "pow2k_in_place"),
        (Shape::Functions, Some("mul"), "square", "a"),
        (Shape::OutParameters, Some("fiat::mul"), "fiat::square", "t"),
    ] {
        let plain = Function::new("power").shape(shape).element("Fe");
        let named = mul.into_iter().fold(plain.clone(), Function::mul).square(square);
        all.push(("copied", shape, if mul.is_some() { named.clone() } else { plain }));
        for function in squarings(named, square_n, mul) {
            all.push(("copied", shape, function.clone().const_fn(mul.is_some())));
            all.push(("cloned", shape, function.clone_elements(true)));
        }
    }
    all
}

/// A folder with a `main.rs` that calls every function, and what it should print.
fn project() -> (TempDir, Vec<u128>) {
    let mut source = format!(
        "pub mod copied {{ #[derive(Clone, Copy)] {FIELD} }}\n\
         pub mod cloned {{ #[derive(Clone)] {FIELD} }}\n"
    );
    let (mut calls, mut expected) = (String::new(), Vec::new());
    for (i, chain) in chains().iter().enumerate() {
        let count = chain.targets().len();
        for (j, (field, shape, function)) in functions().into_iter().enumerate() {
            let code = function.command("a\nb \u{202e} \\").emit(chain).unwrap();
            let zeros =
                if count == 1 { "Fe(0)".into() } else { format!("[const {{ Fe(0) }}; {count}]") };
            let power = match shape {
                Shape::Operators | Shape::Functions => "let out = power(Fe(1));".into(),
                Shape::OutParameters => format!("let mut out = {zeros}; power(&mut out, &Fe(1));"),
                _ => "let out = power(&Fe(1));".into(),
            };
            let list = if count == 1 { "[out]" } else { "out" };
            let show = format!("{list}.iter().for_each(|y| println!(\"{{}}\", y.0));");
            let module =
                format!("use crate::{field}::*;\n{code}pub fn show() {{ {power} {show} }}");
            writeln!(source, "mod m{i}_{j} {{\n{module}\n}}").unwrap();
            writeln!(calls, "m{i}_{j}::show();").unwrap();
            expected.extend(residues(chain));
        }
    }
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("main.rs"), format!("{source}fn main() {{\n{calls}}}\n"))
        .unwrap();
    (folder, expected)
}

#[test]
fn every_shape_compiles_without_warnings_and_gives_the_powers() {
    let (folder, expected) = project();
    run(folder.path(), "rustc", &["--edition=2018", "-Dwarnings", "main.rs"]);
    assert_eq!(printed(folder.path()), expected);
}

#[test]
#[ignore = "needs clippy"]
fn toolchain_clippy_finds_nothing_in_any_shape() {
    let (folder, _) = project();
    let flags =
        ["--edition=2024", "--emit=metadata", "-Dwarnings", "-Dclippy::redundant_clone", "main.rs"];
    assert_eq!(run(folder.path(), "clippy-driver", &flags), "");
}
