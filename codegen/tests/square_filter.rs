//! Compiles every kind of square filter, and checks the printed code against the definition.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use starchain_codegen::{FilterStyle, FilterWord, LowByteTest, SquareFilter};

/// Checks a filter on each of the 256 low bytes and on each residue of the product of its moduli,
/// at the bottom of the word, at its top and spread over it.
const HARNESS: &str = r#"
fn squares(modulus: u64) -> Vec<bool> {
    let mut squares = vec![false; modulus as usize];
    (0..modulus).for_each(|root| squares[(root * root % modulus) as usize] = true);
    squares
}

macro_rules! check {
    ($filter:ident, $word:ty, $period:expr) => {{
        let (bytes, period): (_, $word) = (squares(256), $period);
        let tables = [63, 65, 17, $period / (63 * 65 * 17)].map(squares);
        let expected = |r: $word| tables.iter().all(|table| table[(r % table.len() as $word) as usize]);
        for low in 0..1024 {
            assert_eq!($filter::sieve_low_byte(!low), bytes[!low as usize % 256]);
            assert_eq!($filter::sieve_reduced(low, 0), bytes[low as usize % 256]);
            assert_eq!($filter::sieve(low), bytes[low as usize % 256] && expected(low));
        }
        let (top, mut random) = (<$word>::MAX / period, 1 as $word);
        for residue in 0..period {
            random = random.wrapping_mul(0x2c92_77b5).wrapping_add(1);
            let square = expected(residue);
            for periods in [0, random % top, top - 1] {
                let r = periods * period + residue;
                assert_eq!($filter::sieve_reduced(0, r), square, "{r}");
            }
        }
        for r in <$word>::MAX - <$word>::MAX % period..=<$word>::MAX {
            assert_eq!($filter::sieve_reduced(0, r), expected(r), "{r}");
        }
    }};
}
"#;

#[test]
fn every_printed_filter_passes_exactly_the_squares_of_its_moduli() {
    let (mut source, mut checks) = (String::from(HARNESS), String::new());
    let words = [(FilterWord::U32, "u32", 241), (FilterWord::U64, "u64", 97)];
    let kinds =
        [(FilterStyle::Multiply, LowByteTest::Table), (FilterStyle::Fold, LowByteTest::Hash)];
    for (word, word_type, prime) in words {
        for (style, low_byte) in kinds {
            let filter = SquareFilter::default().style(style).word(word).low_byte(low_byte);
            let code = filter.name("sieve").to_rust().unwrap();
            assert!(code.contains("Rejects 99.62% of all integers"), "{code}");
            let module = format!("{style:?}_{word_type}").to_lowercase();
            writeln!(source, "mod {module} {{\n{code}}}").unwrap();
            writeln!(checks, "check!({module}, {word_type}, 63 * 65 * 17 * {prime});").unwrap();
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let (file, program) = (folder.path().join("filters.rs"), folder.path().join("filters"));
    fs::write(&file, format!("{source} fn main() {{ {checks} }}")).unwrap();
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2021", "-O", "-Coverflow-checks", "-Dwarnings", "-o"]);
    assert!(rustc.args([&program, &file]).status().unwrap().success());
    assert!(Command::new(program).status().unwrap().success());
}

#[test]
fn a_name_that_is_no_identifier_is_refused() {
    for name in ["", "fn", "a b", "f() {} fn g", "9lives"] {
        let error = SquareFilter::default().name(name).to_rust().unwrap_err();
        assert!(error.to_string().contains("no identifier"), "{error}");
    }
}
