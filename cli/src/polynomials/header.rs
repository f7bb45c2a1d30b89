//! The titles and headers before a table's first polynomial.

use anyhow::bail;
use starchain::Notation;

use super::cells::{self, has_word, is_formula, number};

/// Words for the column of the polynomials, the surest first, and for that of the degrees.
const POLYNOMIAL_WORDS: [&str; 5] = ["poly", "tap", "exponent", "feedback", "hex"];
const DEGREE_WORDS: [&str; 7] = ["degree", "deg", "n", "bits", "width", "length", "order"];

/// Whether a line that is no polynomial reads as prose, and not as a faulty one.
pub fn is_heading(text: &str) -> bool {
    let is_date = |cell: &str| cell.matches(['-', '/', '.', ':']).count() >= 2;
    let is_data = |cell: &str| match cell.split_whitespace().filter(|word| has_word(word)).count() {
        0 | 1 if is_formula(cell) => true,
        0 => cell.starts_with(|c: char| c.is_ascii_digit() || "[({".contains(c)) && !is_date(cell),
        _ => false,
    };
    !cells::split(text, cells::separator(text)).into_iter().any(is_data)
}

/// The layout that a header gives.
pub struct Columns {
    separator: char,
    count: usize,
    polynomial: usize,
    degree: Option<usize>,
}

impl Columns {
    /// `None` unless one of several columns is named as that of the polynomials.
    pub fn read(text: &str, notation: Option<Notation>) -> Option<Self> {
        let (separator, text) = (cells::separator(text), text.to_lowercase());
        let names = cells::split(&text, separator);
        let named = |word: &str| -> Vec<usize> {
            let is_name = |name: &str| name.contains(word) && name.split_whitespace().count() <= 3;
            (0..names.len()).filter(|&i| is_name(names[i])).collect()
        };
        let own = notation.map(|notation| notation.to_string());
        let words = own.iter().map(String::as_str).chain(POLYNOMIAL_WORDS);
        // Columns `tap1`, `tap2` and so on hold one list between them, and need no header.
        let [polynomial] = words.map(named).find(|found| !found.is_empty())?[..] else {
            return None;
        };
        let degree = names
            .iter()
            .position(|name| DEGREE_WORDS.contains(&name.split([' ', '(']).next().unwrap_or("")));
        let is_table = names.iter().filter(|name| !name.is_empty()).count() > 1;
        is_table.then_some(Self { separator, count: names.len(), polynomial, degree })
    }

    /// The text of a row's polynomial, and its degree if there is a column for that.
    pub fn pick(&self, text: &str) -> anyhow::Result<(String, Option<u32>)> {
        let cells = cells::split(text, self.separator);
        // A list of taps without quotes takes up the cells that the header does not have.
        let surplus = cells.len().saturating_sub(self.count);
        let own = cells.get(self.polynomial..=self.polynomial + surplus);
        let Some(own) = own else {
            bail!(
                "the header has the polynomial in cell {}, and this line ends before it",
                self.polynomial + 1
            );
        };
        let degree = self.degree.and_then(|at| {
            number(cells.get(if at > self.polynomial { at + surplus } else { at })?)
        });
        Ok((own.join(",").trim_end_matches(',').to_owned(), degree))
    }
}
