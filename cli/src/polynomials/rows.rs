//! Finds the polynomial in each line of a list or a table. Where a line could mean two things, it
//! is refused.
//!
//! Without a header, a line is: labels, perhaps a number, the polynomial, and cells of remarks.

use anyhow::{anyhow, bail, ensure};
use starchain::{Notation, Polynomial};

use super::cells::{self, has_word, is_formula, number};
use super::format::{is_json, parse};
use super::header::{Columns, is_heading};

/// Before bare numbers, these make a title and not a label.
const TITLE_WORDS: [&str; 8] =
    ["degree", "degrees", "order", "width", "table", "page", "total", "count"];
/// The most labels and numbers that may stand before a polynomial.
const MAX_LABELS: usize = 4;

pub enum Row {
    Blank,
    /// A title or a header, before the first polynomial.
    Heading,
    Data(anyhow::Result<Polynomial>),
}

pub struct Rows {
    notation: Option<Notation>,
    degree: Option<u32>,
    columns: Option<Columns>,
    /// The rows of data so far.
    seen: u32,
}

/// What is taken off the front of a line.
enum Front {
    /// The degree, or the number of the row.
    Number(u32),
    /// Text that a separator, a colon or an equals sign ends.
    Label,
    /// A word that only a space ends, which might also be part of a title.
    Word,
}

impl Rows {
    pub fn new(notation: Option<Notation>, degree: Option<u32>) -> Self {
        Self { notation, degree, columns: None, seen: 0 }
    }

    pub fn read(&mut self, line: &str) -> Row {
        let text = if is_json(line) { line } else { cells::uncommented(line) };
        if !text.contains(|c: char| c.is_numeric() || cells::is_letter(c)) {
            return Row::Blank;
        }
        if text.matches('"').count() % 2 == 1 {
            return Row::Data(Err(anyhow!(
                "a quote is not closed; a cell cannot hold a line break"
            )));
        }
        let found = match &self.columns {
            _ if is_json(text) => parse(text, None, self.degree),
            Some(columns) => columns
                .pick(text)
                .and_then(|(text, degree)| parse(&text, self.notation, degree.or(self.degree))),
            None => self.search(text),
        };
        // A header's `n` or `k1` also reads as a monomial.
        let doubtful =
            found.as_ref().map_or(true, |found| found.weight() == 1 && text.trim() != "x");
        if self.seen == 0 && doubtful && is_heading(text) {
            self.columns = Columns::read(text, self.notation).or(self.columns.take());
            return Row::Heading;
        }
        self.seen = self.seen.saturating_add(1);
        Row::Data(found)
    }

    /// Takes one thing after another off the front, until a polynomial starts there.
    fn search(&self, mut text: &str) -> anyhow::Result<Polynomial> {
        let mut error = match self.leading(text, None) {
            Ok(polynomial) => return Ok(polynomial),
            Err(error) => error,
        };
        let (mut claim, mut words) = (None, 0);
        for _ in 0..MAX_LABELS {
            let Some((front, rest)) = front(text) else { break };
            text = rest;
            match front {
                Front::Number(_) if claim.is_some() => break,
                Front::Number(number) => claim = Some(number),
                Front::Word if words > 0 && !is_formula(text) => break,
                Front::Word => words += 1,
                Front::Label => {}
            }
            match self.leading(text, claim) {
                Ok(polynomial) if polynomial.weight() > 1 => {
                    return self.confirmed(polynomial, text, claim);
                }
                Err(later) if claim.is_none() || is_formula(text) => error = later,
                _ => {}
            }
        }
        Err(error)
    }

    /// The polynomial that `text` starts with, if only remarks follow it.
    fn leading(&self, text: &str, claim: Option<u32>) -> anyhow::Result<Polynomial> {
        let needs_degree = matches!(self.notation, Some(Notation::Normal | Notation::Reversed));
        let read = |text: &str| {
            ensure!(
                self.notation.is_some() || !is_unsorted(text),
                "the exponents are out of order; if no label is among them, give --notation taps"
            );
            parse(text, self.notation, self.degree.or(claim.filter(|_| needs_degree)))
        };
        if !text.contains([',', ';', '\t', '|']) {
            return read(text);
        }
        let separator = cells::separator(text);
        let mut cells = cells::split(text, separator);
        cells.retain(|cell| !cell.is_empty());
        let takes_lists = self.notation.is_none_or(|notation| notation == Notation::Taps);
        let numbers = cells.iter().take_while(|cell| takes_lists && number(cell).is_some()).count();
        let Some((own, remarks)) = cells.split_at_checked(numbers.max(1)) else { return read("") };
        let own = own.join(",");
        let polynomial = read(&own)?;
        // After a formula or a closed list, other columns are harmless. Elsewhere they may be more
        // of the polynomial, or the real one.
        let is_closed = is_formula(&own)
            || own.ends_with([']', ')', '}'])
            || (numbers == 0 && own.contains(','));
        let is_remark = |cell: &&str| match polynomial.weight() {
            1 => own == "x" && has_word(cell),
            _ => {
                (has_word(cell) && !is_formula(cell))
                    || (is_closed && (has_word(cell) || !cell.contains(['^', '+'])))
            }
        };
        match remarks.iter().find(|cell| !is_remark(cell)) {
            Some(_) => bail!(
                "it is unclear which cells are the polynomial; add a header that calls one column `polynomial`"
            ),
            None => Ok(polynomial),
        }
    }

    /// A number before a polynomial must be its degree or that of its row, unless it spells out its
    /// own degree: in `8, 0x1d` the notation is wrong, and in `8, 4 3 2` a tap is left out.
    fn confirmed(
        &self,
        polynomial: Polynomial,
        text: &str,
        claim: Option<u32>,
    ) -> anyhow::Result<Polynomial> {
        let degree = polynomial.degree();
        if let Some(claim) = claim.filter(|_| !text.contains(['^', '+']) && self.degree.is_none()) {
            ensure!(
                [degree, self.seen, self.seen.saturating_add(1)].contains(&claim),
                "the polynomial has degree {degree}, and the number before it is {claim}; if that is \
                 no degree, add a header that calls one column `polynomial`"
            );
        }
        Ok(polynomial)
    }
}

/// Whether `text` is bare numbers in no order, which is how a row number before taps shows.
fn is_unsorted(text: &str) -> bool {
    let items = text.split([',', ' ']).filter(|item| !item.is_empty());
    let numbers: Option<Vec<u32>> = items.map(number).filter(|&item| item != Some(0)).collect();
    numbers.is_some_and(|numbers| !numbers.is_sorted() && !numbers.iter().rev().is_sorted())
}

/// What stands first in `text` and what follows it, unless it might be part of a polynomial.
fn front(text: &str) -> Option<(Front, &str)> {
    let separator = cells::separator(text);
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == separator);
    let (cell, others) = cells::first(text, separator);
    let ends_in_data = cell.rsplit_once(' ').is_some_and(|(_, last)| {
        last.starts_with(|c: char| c.is_ascii_digit() || "[({".contains(c))
    });
    let is_whole = text.starts_with('"')
        || (separator != ',' && has_word(cell))
        || !(is_formula(cell) || ends_in_data);
    let (kind, token, rest) = match (text.split_once([':', '=']), others) {
        (Some((label, rest)), _) if label.len() < cell.len() && !text.starts_with('"') => {
            (Front::Label, label.trim(), rest)
        }
        (_, Some(others)) if is_whole => (Front::Label, cell, others),
        _ => text.split_once(char::is_whitespace).map(|(word, rest)| (Front::Word, word, rest))?,
    };
    if let Some(number) = number(token.trim_end_matches(['.', ')'])) {
        return Some((Front::Number(number), rest));
    }
    let (token, next) = (token.to_lowercase(), rest.trim_start().to_lowercase());
    // In `X16 X5 + 1` a sign is missing.
    let is_term =
        token.parse::<Polynomial>().is_ok() && token.chars().next() == next.chars().next();
    let is_title =
        matches!(kind, Front::Word) && !is_formula(rest) && TITLE_WORDS.contains(&token.as_str());
    let is_label =
        (has_word(&token) || token.starts_with(cells::is_letter)) && !token.contains(['^', '+']);
    (is_label && !is_term && !is_title).then_some((kind, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For each line, its polynomial in hexadecimal, `title`, `bad` or nothing.
    fn read(notation: Option<Notation>, text: &str) -> String {
        let mut rows = Rows::new(notation, None);
        let results = text.lines().filter_map(|line| match rows.read(line) {
            Row::Blank => None,
            Row::Heading => Some("title".to_owned()),
            Row::Data(found) => {
                Some(found.map_or("bad".to_owned(), |found| format!("{:x}", found.limbs()[0])))
            }
        });
        results.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn labels_degrees_and_remarks_are_passed_over() {
        let lines = [
            "0x11d",
            "  0x11d,  // GF(256)",
            "8,4,3,2 # taps",
            "8\t4\t3\t2",
            "8;4;3;2;;",
            "8 4 3 2",
            "\"8,4,3,2\"",
            "8,8,4,3,2",
            "8 8,4,3,2",
            "8: 8 4 3 2",
            "8\t8,4,3,2",
            "8;\"8,4,3,2\"",
            "8,[8,4,3,2],255",
            "1,8,4,3,2",
            "1. 0x11d",
            "CRC-8,0x11d",
            "\u{fffd}\u{fffd},8,0x11d",
            "CRC-8 SAE J1850 0x11d",
            "SAE J1850,8,4,3,2",
            "rs 8,4,3,2",
            "\"Reed, Solomon\",8,0x11d,yes",
            "P1 x^8 + x^4 + x^3 + x^2 + 1",
            "P1,X8+X4+X3+X2+1",
            "17 x^8 + x^4 + x^3 + x^2 + 1",
            "| 8 | 0x11d |",
            "Degree 8: 0x11d",
            "POLY = 0x11d;",
            "PRBS 8\t8,4,3,2",
            "8,4,3,2,Reed-Solomon",
            "x^8 + x^4 + x^3 + x^2 + 1, 2",
            "primitive\tx^8 + x^4 + x^3 + x^2 + 1\tperiod 2^8 - 1",
            r#"{"polynomial":"0x11d","version":1}"#,
        ];
        for line in lines {
            assert_eq!(read(None, line), "11d", "{line}");
        }
        assert_eq!(
            read(Some(Notation::Koopman), "Degree 8\n8e\n8,8E\nA;8e\n8 8e\n8e,best"),
            "title 11d 11d 11d 11d 11d"
        );
        assert_eq!(read(Some(Notation::Normal), "CRC-8, 8, 0x1d\n4 0x3"), "11d 13");
    }

    #[test]
    fn a_faulty_line_is_never_read_in_part() {
        let lines = [
            "x^8 x^4 + x + 1",
            "X8 X4+X+1",
            "x^8 + y + 1",
            "x^8 + x^4, + x + 1",
            "x^8 + x^4 1",
            "x^8, x^4 + x + 1",
            "1 + + x^4",
            "8,4,3,z",
            "16,1S,13,4",
            "16,x,13,4",
            "9 8,4,3,2",
            "9\t8,4,3,2",
            "8\t4,3,2",
            "8,0x1d",
            "8,4,6,5",
            "1,0,1,1",
            "CRC-16,8016",
            "CRC,#N/A,0x11d",
            "\"CRC",
            "0x11d 0x11b",
            "0x11g",
            "CRC x^8 + + 1",
            r#"{"polynomial":"0x11d","version":2}"#,
        ];
        for line in lines {
            assert_eq!(read(None, line), "bad", "{line}");
        }
    }

    #[test]
    fn titles_and_headers_come_only_first() {
        assert_eq!(
            read(None, "Taps for 8, 16 and 32 bits\n\nn\n----\n0x13\nthe end\n0x7"),
            "title title 13 bad 7"
        );
        assert_eq!(
            read(None, "Export,2026-01-31\nsep=;\nid;taps;n\n9;8,4,3,2;8\n10;4,1;5"),
            "title title title 11d bad"
        );
        assert_eq!(read(None, "row,taps,period\n9,8,4,3,2,255\n,,\n10,\"4,1\",15"), "title 11d 13");
        assert_eq!(read(None, "n\ttaps\n#N/A\t4,1\n# 4,1"), "title 13");
        assert_eq!(read(None, "n,tap1,tap2,tap3\n8,4,3,2\n4,1,,"), "title 11d 13");
        assert_eq!(
            read(Some(Notation::Reversed), "name\twidth\tpoly\treversed\nSAE\t8\t0x1d\t0xb8"),
            "title 11d"
        );
    }
}
