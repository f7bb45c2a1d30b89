//! Rust tokens to text, with the comments and blank lines that tokens cannot hold.
//!
//! They travel as `#[comment = "..."]`, which prettyplease prints as a `//` line. A control
//! character at the start, which [`inert`] keeps out of all other text, tells the kinds apart.

use proc_macro2::TokenStream;
use quote::quote;

use super::layout::{Line, align, inert};
use crate::Error;

const BLANK: &str = "\u{1}";
const NOTE: &str = "\u{2}";
const JOIN: &str = "\u{3}";
const END_JOIN: &str = "\u{4}";

const NOTE_OPENER: &str = "  // ";
const STATEMENTS_PER_PART: usize = 32;

fn attribute(text: &str) -> TokenStream {
    quote!(#[comment = #text])
}

/// A `//` line, before the item or statement that follows. Any text is safe in it.
pub(crate) fn comment(text: &str) -> TokenStream {
    attribute(&format!(" {}", inert(text)))
}

/// A blank line, before the item or statement that follows.
pub(crate) fn blank() -> TokenStream {
    attribute(BLANK)
}

/// A comment at the end of the first line of the item or statement that follows.
pub(crate) fn note(text: &str) -> TokenStream {
    attribute(&format!("{NOTE}{}", inert(text)))
}

/// Whole statements, on one line however many and long they are.
pub(crate) fn one_line(statements: TokenStream) -> TokenStream {
    let (join, end) = (attribute(JOIN), attribute(END_JOIN));
    quote!(#join #statements #end end!();)
}

/// Formats a file of items.
///
/// [`comment`], [`blank`] and [`note`] give attributes, which go before an item, a statement or a
/// block's last expression, any number in a row. A plain `#[comment = " text"]` works too. Notes
/// are aligned from one blank line to the next. Items at the top level get a blank line between
/// them unasked, unless the earlier one is a single line.
///
/// ```text
/// let (header, gap, why) = (comment("Generated."), blank(), note("x^2"));
/// print(quote! { #header #gap fn f(x: u8) -> u8 { #why let y = x * x; #gap y } })
/// ```
pub(crate) fn print(tokens: TokenStream) -> Result<String, Error> {
    Ok(align(&lines(tokens)?, NOTE_OPENER))
}

/// As [`print`] of `head { body }`. A statement takes kilobytes as a syntax tree, so the body is
/// formatted in parts. It must not be empty.
pub(super) fn print_function(
    head: &TokenStream,
    body: impl Iterator<Item = TokenStream>,
) -> Result<String, Error> {
    let mut function = lines(quote!(#head { body }))?;
    let closing = function.pop();
    function.pop();
    let mut body = body.peekable();
    while body.peek().is_some() {
        let statements = body.by_ref().take(STATEMENTS_PER_PART);
        let mut part = lines(quote!(fn part() { #(#statements)* }))?;
        function.extend(part.drain(1..part.len() - 1));
    }
    function.extend(closing);
    Ok(align(&function, NOTE_OPENER))
}

fn lines(tokens: TokenStream) -> Result<Vec<Line>, Error> {
    let file: syn::File = syn::parse2(tokens)
        .map_err(|error| Error::new(format!("the generated code is not Rust: {error}")))?;
    let text = prettyplease::unparse(&file);

    let mut lines: Vec<Line> = Vec::new();
    let mut note = "";
    let mut source = text.lines();
    while let Some(line) = source.next() {
        let marker = marker(line);
        let last = lines.last().map(|line| line.code.as_str());
        if last == Some("}") || (marker == BLANK && last.is_some_and(wants_gap)) {
            lines.push(Line::default());
        }
        if let Some(text) = marker.strip_prefix(NOTE) {
            note = text;
        } else if marker == JOIN {
            let parts = source.by_ref().take_while(|line| self::marker(line) != END_JOIN);
            lines.push(Line::new(join(parts), std::mem::take(&mut note)));
            source.next();
        } else if line.trim_start().starts_with("//") {
            lines.extend((marker != BLANK).then(|| Line::bare(line)));
        } else {
            lines.push(Line::new(line, std::mem::take(&mut note)));
        }
    }
    Ok(lines)
}

fn marker(line: &str) -> &str {
    line.trim_start().strip_prefix("//").unwrap_or("")
}

/// No blank line follows another, or opens a block.
fn wants_gap(line: &str) -> bool {
    !line.is_empty() && (!line.ends_with('{') || line.trim_start().starts_with("//"))
}

/// Undoes the breaking of lines, with the commas that it adds.
fn join<'a>(mut parts: impl Iterator<Item = &'a str>) -> String {
    let mut line = String::from(parts.next().unwrap_or(""));
    for part in parts.map(str::trim_start) {
        if part.starts_with([')', ']']) {
            line.truncate(line.trim_end_matches(',').len());
        } else if !line.ends_with(['(', '[']) && !part.starts_with('.') {
            line.push(' ');
        }
        line.push_str(part);
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_land_where_they_were_put() {
        let (header, gap) = (comment("one\nline \\"), blank());
        let notes = ["start", "loop", "again", "end"].map(note);
        let [start, each, again, end] = &notes;
        let repeat = one_line(quote!(for _ in 0..2 {
            y = y * y;
        }));
        let text = print(quote! {
            #header #gap fn f(x: u8) -> u8 {
                #gap #start let mut y = x;
                #each #repeat
                #gap #header #again y = y.pow(2);
                #end y
            }
            fn g() {}
        });
        let expected = r"// one line \u{5c}

fn f(x: u8) -> u8 {
    let mut y = x;                // start
    for _ in 0..2 { y = y * y; }  // loop

    // one line \u{5c}
    y = y.pow(2);  // again
    y              // end
}

fn g() {}
";
        assert_eq!(text.unwrap(), expected);
    }
}
