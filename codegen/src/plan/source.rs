//! A plan as a Rust file: the header, the test, and the trait that it runs on.

use proc_macro2::TokenStream;
use quote::quote;

use super::Plan;
use crate::Error;
use crate::emit::{counts, header, print, test_function};
use crate::program::{Op, Value};

/// Doc comments are wrapped at this many characters.
const WIDTH: usize = 92;

pub(super) fn rust(plan: &Plan, name: &str) -> Result<String, Error> {
    let degree = plan.degree;
    let mut docs = vec![
        format!(
            "Succeeds just if the modulus of `f` is primitive. It must have degree {degree} and the"
        ),
        "constant term 1.".into(),
        String::new(),
        "It checks that x^N = 1, and that x^(N / p) is not for any prime p of".into(),
    ];
    docs.extend(factorisation(plan));
    let function = test_function(name, &docs, &plan.program)?;
    let command = format!("starchain emit --primitivity {degree} --name {name}");
    let (header, field) = (header(Some(&command), &counts(&plan.program).to_string()), field(plan));
    print(quote!(#header #function #field))
}

/// `N = 2^8 - 1 = 3 * 5 * 17.`, in lines.
fn factorisation(plan: &Plan) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), format!("N = 2^{} - 1", plan.degree));
    let mut primes = Vec::new();
    for factor in &plan.factors.0 {
        let powers =
            std::iter::successors(Some(factor.prime.clone()), |power| Some(power * &factor.prime));
        primes.extend(
            powers.take_while(|power| *power <= factor.power).map(|_| factor.prime.to_string()),
        );
    }
    for (i, prime) in primes.iter().enumerate().filter(|_| primes.len() > 1) {
        line += if i == 0 { " =" } else { " *" };
        if line.len() + prime.len() < WIDTH {
            line += &format!(" {prime}");
        } else {
            lines.push(std::mem::replace(&mut line, prime.clone()));
        }
    }
    lines.push(line + ".");
    lines
}

/// The trait is the same for every plan, so that one implementation's text serves them all.
fn field(plan: &Plan) -> TokenStream {
    let unused = |is: fn(Op<Value>) -> bool| {
        let used = plan.program.steps.iter().any(|step| is(step.op));
        (!used).then(|| quote!(#[allow(dead_code)]))
    };
    let shift = unused(|op| matches!(op, Op::Shift(..)));
    let mul = unused(|op| matches!(op, Op::Mul(..)));
    let square = unused(|op| matches!(op, Op::Square(_, 1)));
    let square_n = unused(|op| matches!(op, Op::Square(_, 2..)));
    let square_shift_n = unused(|op| matches!(op, Op::SquareShift(..)));
    let not_one = unused(|op| matches!(op, Op::RequireNotOne(_)));
    let distinct = unused(|op| matches!(op, Op::RequireDistinct(..)));
    quote! {
        /// Arithmetic modulo the polynomial under test, or modulo one in each of several lanes.
        pub trait Field {
            /// A residue.
            type Element: Copy;
            /// Why the test was left early.
            type Failure;
            /// x^k, for k below the degree.
            fn monomial(&mut self, k: u32) -> Self::Element;
            /// y x^k, for k up to 4.
            #shift
            fn shift(&mut self, y: Self::Element, k: u32) -> Self::Element;
            /// y z.
            #mul
            fn mul(&mut self, y: Self::Element, z: Self::Element) -> Self::Element;
            /// y^2.
            #square
            fn square(&mut self, y: Self::Element) -> Self::Element;
            /// y^(2^n).
            #square_n
            fn square_n(&mut self, y: Self::Element, n: u32) -> Self::Element;
            /// y^(2^n) x^(2^n - 1): n times, y becomes y^2 x.
            #square_shift_n
            fn square_shift_n(&mut self, y: Self::Element, n: u32) -> Self::Element;
            /// Fails unless y = 1. Then the polynomial is reducible.
            fn require_one(&mut self, y: Self::Element) -> Result<(), Self::Failure>;
            /// Fails if y = 1. Then the order of x is a proper divisor of N.
            #not_one
            fn require_not_one(&mut self, y: Self::Element) -> Result<(), Self::Failure>;
            /// Fails if y = z. Then too the order of x is a proper divisor of N.
            #distinct
            fn require_distinct(&mut self, y: Self::Element, z: Self::Element) -> Result<(), Self::Failure>;
        }
    }
}
