//! Lines of code with comments at their ends, in any language.

use std::fmt::Write;

/// A line, and the comment at its end, which may be empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub(super) code: String,
    pub(super) note: String,
}

impl Line {
    pub(super) fn new(code: impl Into<String>, note: impl Into<String>) -> Self {
        Self { code: code.into(), note: note.into() }
    }

    pub(super) fn bare(code: impl Into<String>) -> Self {
        Self::new(code, "")
    }
}

/// Joins the lines. Within a paragraph the notes stand in one column, each after `opener`.
pub(super) fn align(lines: &[Line], opener: &str) -> String {
    let mut text = String::new();
    for paragraph in lines.split_inclusive(|line| line.code.is_empty()) {
        let noted = paragraph.iter().filter(|line| !line.note.is_empty());
        let width = noted.map(|line| line.code.chars().count()).max().unwrap_or(0);
        for Line { code, note } in paragraph {
            let padding = || " ".repeat(width - code.chars().count());
            let _ = match note.as_str() {
                "" => writeln!(text, "{code}"),
                _ => writeln!(text, "{code}{}{opener}{note}", padding()),
            };
        }
    }
    text
}

/// Text that cannot leave a line comment, nor make a compiler object to one.
pub(super) fn inert(text: &str) -> String {
    let text = text.trim_end();
    // In C, a backslash at the end of a line, or its trigraph, draws the next line in.
    let splices = text.ends_with('\\') || text.ends_with("??/");
    let mut inert = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}');
        if c.is_whitespace() {
            inert.push(' ');
        } else if c.is_control() || reorders || (splices && at == text.len() - 1) {
            inert.extend(c.escape_unicode());
        } else {
            inert.push(c);
        }
    }
    inert
}
