//! Text files as editors, shells and spreadsheets save them, read a line at a time.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, anyhow};
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

/// The longest line, in bytes of UTF-8.
const MAX_LINE: usize = 1 << 20;
const CHUNK: usize = 1 << 16;

/// A line without its ending.
#[derive(Debug, PartialEq, Eq)]
pub struct Line {
    /// It counts from 1.
    pub number: u64,
    pub text: Result<String, TooLong>,
}

/// A line is past the limit. Its text was not kept, and the lines after it can still be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLong;

impl std::fmt::Display for TooLong {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("the line is longer than the limit of 1 MiB")
    }
}

impl std::error::Error for TooLong {}

/// The lines of a file in UTF-8 or UTF-16, ended by LF, CRLF or CR.
///
/// Bytes that are invalid become U+FFFD, so a legacy code page does no harm in a comment and is
/// refused anywhere else. An `Err` item is a failure to read, and is the last.
pub struct Lines {
    name: String,
    source: Box<dyn Read + Send>,
    /// It is chosen once the first bytes are in.
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    /// The latest chunk, of which all before `start` has been handed out.
    decoded: String,
    start: usize,
    number: u64,
    after_cr: bool,
    /// The rest of an over-long line, reported already, is still to be passed over.
    skipping: bool,
    ended: bool,
}

impl Lines {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> anyhow::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::new("standard input".into(), Box::new(io::stdin())));
        }
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
        Ok(Self::new(name, Box::new(file)))
    }

    fn new(name: String, source: Box<dyn Read + Send>) -> Self {
        Self {
            name,
            source,
            decoder: None,
            bytes: vec![0; CHUNK],
            decoded: String::new(),
            start: 0,
            number: 0,
            after_cr: false,
            skipping: false,
            ended: false,
        }
    }

    /// The file's name, for messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The next line, for a reader that cannot go on past one that is too long.
    pub fn next_text(&mut self) -> anyhow::Result<Option<String>> {
        let Some(Line { number, text }) = self.next().transpose()? else { return Ok(None) };
        text.map(Some).with_context(|| format!("{}: line {number}", self.name))
    }

    /// Replaces the decoded chunk by the next one.
    fn refill(&mut self) -> io::Result<()> {
        let wanted = if self.decoder.is_some() { 1 } else { 2 };
        let mut length = 0;
        while length < wanted && !self.ended {
            match self.source.read(&mut self.bytes[length..]) {
                Ok(0) => self.ended = true,
                Ok(more) => length += more,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        let bytes = &self.bytes[..length];
        // A byte-order mark overrules this guess, which rests on the first character being ASCII.
        let decoder = self.decoder.get_or_insert_with(|| match bytes {
            [1..=0xff, 0, ..] => UTF_16LE.new_decoder(),
            [0, 1..=0xff, ..] => UTF_16BE.new_decoder(),
            _ => UTF_8.new_decoder(),
        });
        self.decoded.clear();
        self.start = 0;
        self.decoded.reserve(decoder.max_utf8_buffer_length(length).unwrap_or(4 * CHUNK));
        let _ = decoder.decode_to_string(bytes, &mut self.decoded, self.ended);
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<Result<String, TooLong>>> {
        let mut line = String::new();
        loop {
            let rest = &self.decoded[self.start..];
            if rest.is_empty() {
                if self.ended {
                    return Ok((!line.is_empty()).then_some(Ok(line)));
                }
                self.refill()?;
                continue;
            }
            if std::mem::take(&mut self.after_cr) && rest.starts_with('\n') {
                self.start += 1;
                continue;
            }
            let end = rest.bytes().position(|byte| byte == b'\n' || byte == b'\r');
            let piece = &rest[..end.unwrap_or(rest.len())];
            self.after_cr = rest[piece.len()..].starts_with('\r');
            self.start += piece.len() + usize::from(end.is_some());
            if self.skipping {
                self.skipping = end.is_none();
            } else if line.len() + piece.len() > MAX_LINE {
                self.skipping = end.is_none();
                return Ok(Some(Err(TooLong)));
            } else {
                line.push_str(piece);
                if end.is_some() {
                    return Ok(Some(Ok(line)));
                }
            }
        }
    }
}

impl Iterator for Lines {
    type Item = anyhow::Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        self.number += 1;
        match self.read_line() {
            Ok(text) => text.map(|text| Ok(Line { number: self.number, text })),
            Err(error) => {
                self.ended = true;
                Some(Err(anyhow!(error).context(format!("cannot read {}", self.name))))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte at a time, so that every character and line ending is split.
    struct Trickle(io::Cursor<Vec<u8>>);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    fn read(source: impl Read + Send + 'static) -> Vec<Result<String, TooLong>> {
        let lines = Lines::new(String::new(), Box::new(source)).map(Result::unwrap);
        lines.zip(1..).map(|(line, n)| (line.number == n).then_some(line.text).unwrap()).collect()
    }

    #[test]
    fn every_encoding_and_line_ending_gives_the_same_lines() {
        let lines = ["x^4 + x + 1", "", "# \u{17d}ivkovi\u{107} \u{1d465}"];
        let expected = lines.map(|line| Ok(line.to_owned()));
        for (mark, ending) in [("", "\n"), ("", "\r\n"), ("\u{feff}", "\r"), ("\u{feff}", "\r\n")] {
            for last in ["", ending] {
                let text = format!("{mark}{}{last}", lines.join(ending));
                let utf16 =
                    |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
                for bytes in [text.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
                {
                    let bytes = io::Cursor::<Vec<u8>>::new(bytes);
                    assert_eq!(read(bytes.clone()), expected);
                    assert_eq!(read(Trickle(bytes)), expected);
                }
            }
        }
    }

    #[test]
    fn invalid_bytes_spoil_only_themselves() {
        assert_eq!(read(&b"# caf\xe9\n1"[..]), [Ok("# caf\u{fffd}".into()), Ok("1".into())]);
    }

    #[test]
    fn a_line_past_the_limit_spoils_only_itself() {
        let longest = "a".repeat(MAX_LINE);
        let text = format!("{longest}\n{longest}b\r\n{longest}{longest}\r\nend");
        let expected = [Ok(longest), Err(TooLong), Err(TooLong), Ok("end".into())];
        assert!(read(io::Cursor::new(text)) == expected);
    }
}
