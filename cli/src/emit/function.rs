//! The options that describe a power function.

use starchain_codegen::{Function, Language, Shape};

use crate::chain::choice;

#[derive(clap::Args)]
#[command(next_help_heading = "The function")]
pub struct FunctionArgs {
    /// The language
    #[arg(long, default_value = "rust", value_parser = choice(Language::ALL))]
    lang: Language,
    /// How the field is called [default: operators in Rust, out-parameters in C, in-place in Go]
    #[arg(long, value_parser = choice(Shape::ALL))]
    shape: Option<Shape>,
    /// The type of a field element [default: generic for operators, or else Element; element in C]
    #[arg(long, value_name = "TYPE")]
    element: Option<String>,
    /// The field's multiplication [default: mul, mul_assign or Mul, by shape]
    #[arg(long, value_name = "NAME")]
    mul: Option<String>,
    /// The field's squaring; if it has none, the name of its multiplication
    #[arg(long, value_name = "NAME")]
    square: Option<String>,
    /// The field's way to square n times, which then replaces the loops
    #[arg(long, value_name = "NAME")]
    square_n: Option<String>,
    /// Give each squaring a line of its own
    #[arg(long)]
    unroll: bool,
    /// Rust: make it a const fn
    #[arg(long = "const")]
    const_fn: bool,
    /// Rust: clone elements, for a type that is not Copy
    #[arg(long = "clone")]
    clone_elements: bool,
    /// Rust: the whole signature, such as 'pub(crate) fn invert(&self) -> Self'
    #[arg(long, conflicts_with_all = ["name", "element", "const_fn"])]
    signature: Option<String>,
    /// Go: the package [default: field]
    #[arg(long, value_name = "NAME")]
    package: Option<String>,
}

impl FunctionArgs {
    pub fn describe(&self, name: &str) -> Function {
        let mut function = (self.signature.as_ref())
            .map_or_else(|| Function::new(name), Function::with_signature)
            .language(self.lang)
            .unroll(self.unroll)
            .const_fn(self.const_fn)
            .clone_elements(self.clone_elements);
        function = self.shape.into_iter().fold(function, Function::shape);
        function = self.element.iter().fold(function, Function::element);
        function = self.mul.iter().fold(function, Function::mul);
        function = self.square.iter().fold(function, Function::square);
        function = self.square_n.iter().fold(function, Function::square_n);
        self.package.iter().fold(function, Function::package)
    }
}
