//! The comments and the cells of a line of a table.

const COMMENTS: [&str; 5] = ["#", "%", "//", "/*", "--"];
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

/// The characters that stand outside quotes, with their places and whether a bracket is open.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char, bool)> {
    let (mut quoted, mut depth) = (false, 0u32);
    text.char_indices().filter_map(move |(at, c)| {
        match c {
            '"' => quoted = !quoted,
            '(' | '[' | '{' if !quoted => depth += 1,
            ')' | ']' | '}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        (!quoted).then_some((at, c, depth > 0))
    })
}

/// The line up to its comment.
pub fn uncommented(line: &str) -> &str {
    let opens = |&(at, ..): &(usize, char, bool)| {
        let starts = |mark: &&str| line[at..].starts_with(mark);
        COMMENTS.iter().any(starts) && !SPREADSHEET_ERRORS.iter().any(starts)
    };
    let suspect = line.contains(['#', '%', '/', '-']);
    let end =
        suspect.then(|| unquoted(line).find(opens)).flatten().map_or(line.len(), |(at, ..)| at);
    &line[..end]
}

/// The separator of this line's cells: a comma only where there is no other.
pub fn separator(text: &str) -> char {
    let present = |&separator: &char| {
        text.contains(separator) && ends(text.trim(), separator).next().is_some()
    };
    ['\t', ';', '|'].into_iter().find(present).unwrap_or(',')
}

fn ends(text: &str, separator: char) -> impl Iterator<Item = usize> {
    unquoted(text).filter(move |&(_, c, open)| c == separator && !open).map(|(at, ..)| at)
}

fn bare(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell).trim()
}

/// The cells, trimmed and without their quotes. Empty ones are kept, as they hold a column's place.
pub fn split(text: &str, separator: char) -> Vec<&str> {
    let mut start = 0;
    let cell = |end: usize| bare(&text[std::mem::replace(&mut start, end + 1)..end]);
    ends(text, separator).chain([text.len()]).map(cell).collect()
}

/// The first cell, and the text of the others.
pub fn first(text: &str, separator: char) -> (&str, Option<&str>) {
    let end = ends(text, separator).next();
    (bare(&text[..end.unwrap_or(text.len())]), end.map(|end| &text[end + 1..]))
}

/// A whole number, as a spreadsheet may write it.
pub fn number(cell: &str) -> Option<u32> {
    cell.strip_suffix(".0").unwrap_or(cell).parse().ok().filter(|_| !cell.starts_with('+'))
}

/// What a legacy code page leaves of a letter counts as one.
pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER
}

/// Whether there is a word in it, which no polynomial has.
pub fn has_word(text: &str) -> bool {
    let is_digits =
        |word: &str| word.trim_start_matches(['x', 'h']).chars().all(|c| c.is_ascii_hexdigit());
    text.split(|c: char| !is_letter(c)).any(|word| word.chars().count() >= 3 && !is_digits(word))
}

/// Whether it is unmistakably meant as a polynomial, or as part of one.
pub fn is_formula(text: &str) -> bool {
    text.contains(['^', '+', '⊕']) || ["0x", "0X", "'h"].iter().any(|mark| text.contains(mark))
}
