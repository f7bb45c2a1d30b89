//! The builder of a power function.

use super::options::{Language, Shape};
use super::routine::Routine;
use super::{c, go, listing, request, rust};
use crate::allocate::allocate;
use crate::lower::{Runs, lower};
use crate::{Chain, Error};

/// Describes a function that raises a field element to the targets of a chain.
///
/// Unless told otherwise it is in Rust, and generic over `T: Clone + Mul<Output = T>`. With k
/// targets it gives an array of k powers. Every name is checked, by [`emit`](Self::emit) or sooner
/// by [`check`](Self::check), so that none can become code.
///
/// ```
/// use starchain_codegen::{Effort, Function, Search, Shape};
///
/// let chain = Search::new().effort(Effort::Quick).run(&["2^32 - 1".parse()?])?;
/// let function = Function::new("pow_ones").shape(Shape::Methods).element("Fe").square_n("pow2k");
/// let source = function.emit(&chain)?;
/// assert!(source.contains("pub fn pow_ones(x: &Fe) -> Fe {"));
/// assert!(source.contains("// x^(2^32 - 1)"));
/// # Ok::<(), starchain_codegen::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Function {
    pub(super) head: Head,
    pub(super) language: Language,
    pub(super) shape: Option<Shape>,
    pub(super) element: Option<String>,
    pub(super) mul: Option<String>,
    pub(super) square: Option<String>,
    pub(super) square_n: Option<String>,
    pub(super) package: Option<String>,
    pub(super) command: Option<String>,
    pub(super) const_fn: bool,
    pub(super) clone_elements: bool,
    pub(super) unroll: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Head {
    Name(String),
    Signature(String),
}

impl Function {
    /// A public function of this name, with the signature that is usual for its shape.
    pub fn new(name: impl Into<String>) -> Self {
        Self::headed(Head::Name(name.into()))
    }

    /// A Rust function with this signature, such as `pub(crate) const fn invert(&self) -> Self`.
    ///
    /// It takes the base by value or by reference and returns the power. Or it returns nothing, and
    /// its first parameter is a `&mut` for the power; if that is the only one, it is the base too.
    pub fn with_signature(signature: impl Into<String>) -> Self {
        Self::headed(Head::Signature(signature.into()))
    }

    fn headed(head: Head) -> Self {
        Self {
            head,
            language: Language::Rust,
            shape: None,
            element: None,
            mul: None,
            square: None,
            square_n: None,
            package: None,
            command: None,
            const_fn: false,
            clone_elements: false,
            unroll: false,
        }
    }

    /// Sets the language.
    pub fn language(self, language: Language) -> Self {
        Self { language, ..self }
    }

    /// Sets how the field's operations are called. Each language has its own default.
    pub fn shape(self, shape: Shape) -> Self {
        Self { shape: Some(shape), ..self }
    }

    /// Names the type of a field element, by default `Element`, or `element` in C.
    pub fn element(self, name: impl Into<String>) -> Self {
        Self { element: Some(name.into()), ..self }
    }

    /// Names the multiplication: by default `mul`, in place `mul_assign`, and as a Go method `Mul`.
    #[expect(clippy::should_implement_trait, reason = "it is the name of the option everywhere")]
    pub fn mul(self, name: impl Into<String>) -> Self {
        Self { mul: Some(name.into()), ..self }
    }

    /// Names the squaring: by default `square`, in place `square_in_place`, and as a Go method
    /// `Square`. A field that has none gives the name of its multiplication.
    ///
    /// [`Shape::Operators`] squares with `*`, unless this names a method.
    pub fn square(self, name: impl Into<String>) -> Self {
        Self { square: Some(name.into()), ..self }
    }

    /// Names an operation that squares n times, with n as its last argument. It replaces loops.
    pub fn square_n(self, name: impl Into<String>) -> Self {
        Self { square_n: Some(name.into()), ..self }
    }

    /// Gives each squaring a line of its own.
    pub fn unroll(self, unroll: bool) -> Self {
        Self { unroll, ..self }
    }

    /// Makes it a `const fn`. The field's operations must be `const` too.
    pub fn const_fn(self, const_fn: bool) -> Self {
        Self { const_fn, ..self }
    }

    /// Calls `clone` on elements, for a Rust type that is not `Copy`.
    pub fn clone_elements(self, clone_elements: bool) -> Self {
        Self { clone_elements, ..self }
    }

    /// Names the Go package, by default `field`.
    pub fn package(self, name: impl Into<String>) -> Self {
        Self { package: Some(name.into()), ..self }
    }

    /// Records in the header the command that regenerates the code.
    pub fn command(self, command: impl Into<String>) -> Self {
        Self { command: Some(command.into()), ..self }
    }

    /// Finds every fault that [`emit`](Self::emit) would, before a long search has been paid for.
    ///
    /// # Errors
    /// A name is no identifier in the language, or two settings do not go together.
    pub fn check(&self) -> Result<(), Error> {
        self.emit(&Chain::from_script("1")?).map(drop)
    }

    /// The source code: a header with the counts, and the function.
    ///
    /// # Errors
    /// Those of [`check`](Self::check).
    pub fn emit(&self, chain: &Chain) -> Result<String, Error> {
        let field = request::field(self)?;
        let (program, _) = lower(chain, if self.unroll { Runs::Unrolled } else { Runs::Merged });
        let allocated = allocate(&program);
        let routine = Routine::new(self, field, chain, &allocated);
        match (&self.head, self.language) {
            (Head::Name(name), Language::C) => c::source(name, &routine),
            (Head::Name(name), Language::Go) => go::source(name, &routine),
            (Head::Name(name), Language::Listing) => listing::source(name, &routine, &allocated),
            _ => rust::source(&routine),
        }
    }
}
