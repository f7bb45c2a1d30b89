//! Any bytes can be read as a file of polynomials, and what is found there reads back.
#![no_main]
#![allow(dead_code)]

#[path = "../../cli/src/decode.rs"]
mod decode;
#[path = "../../cli/src/text.rs"]
mod text;

#[path = "../../cli/src/polynomials"]
mod polynomials {
    mod cells;
    mod format;
    mod header;
    pub mod rows;
}

use polynomials::rows::{Row, Rows};
use starchain::Notation::{Koopman, Normal, Taps};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let notation = [None, None, Some(Koopman), Some(Normal), Some(Taps)][input.len() % 5];
    let mut rows = Rows::new(notation, None);
    let lines = text::Lines::new(String::new(), Box::new(std::io::Cursor::new(input.to_vec())));
    for line in lines.flatten().flat_map(|line| line.text) {
        if let Row::Data(Ok(polynomial)) = rows.read(&line) {
            assert_eq!(polynomial.to_string().parse(), Ok(polynomial));
        }
    }
});
