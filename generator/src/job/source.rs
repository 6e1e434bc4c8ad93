//! The text of a job, its TOML syntax, and messages that point into it.

use super::characters::{is_blank, plain};
use super::limit::{DEEPEST, within};
use crate::failure::{Failure, Result, unreadable};
use crate::text::{is_invisible, printable};
use coxcheck::Limits;
use std::ops::Range;
use toml::de::DeTable;

pub(super) type Span = Range<usize>;

pub(super) struct Source {
    origin: String,
    pub text: String,
}

impl Source {
    /// Undoes what word processors do to TOML: curly quotes, odd spaces and dashes. Strings
    /// and comments stay as they are, and so does each character's line and column.
    pub fn new(origin: String, typed: &str, limits: &Limits) -> Result<Source> {
        let (mut text, mut rest, mut depth) = (String::new(), typed, 0_u64);
        while let Some(c) = rest.chars().next() {
            let mut length = c.len_utf8();
            if let Some(end) = curly_string_end(rest, c) {
                let closing = rest[end..].chars().next().map_or(0, char::len_utf8);
                text.extend(["\"", &rest[length..end], "\""]);
                length = end + closing;
            } else if matches!(c, '"' | '\'' | '#') {
                length = verbatim_length(rest, c);
                text.push_str(&rest[..length]);
            } else if c != '\n' && is_blank(c) {
                text.push(' ');
            } else {
                text.push(plain(c));
            }
            rest = &rest[length..];
            match c {
                '[' | '{' => depth += 1,
                ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            if let Err(failure) = within(depth, limits.nesting.min(DEEPEST), "nesting") {
                let span = text.len() - 1..text.len();
                text.push_str(rest);
                return Err(Source { origin, text }.locate(span, failure));
            }
        }
        Ok(Source { origin, text })
    }

    pub fn parse(&self) -> Result<DeTable<'_>> {
        let error = match DeTable::parse(&self.text) {
            Ok(document) => return Ok(document.into_inner()),
            Err(error) => error,
        };
        let span = error.span().unwrap_or(0..0);
        let mut message = printable(error.message());
        let before = self.text.get(..span.start).unwrap_or_default();
        let found = self.text.get(span.clone()).unwrap_or_default();
        if before.ends_with('\\') || message.contains("escape") {
            message += "; text with a backslash needs single quotes, as in '\\lambda'";
        } else if found.contains(['/', '*', '^']) {
            message += "; a fraction or an expression needs quotes, as in \"1/2\"";
        }
        Err(self.locate(span, unreadable(message)))
    }

    /// Names the file in a failure that has no one place.
    pub fn anywhere(&self, failure: Failure) -> Failure {
        failure.at(&self.origin)
    }

    /// Puts the line and the column before the failure, and the marked line after it.
    pub fn locate(&self, span: Span, failure: Failure) -> Failure {
        const CONTEXT: usize = 50;
        let boundary = |at| (0..=at).rfind(|&i| self.text.is_char_boundary(i));
        let start = boundary(span.start).unwrap_or(0);
        let (before, after) = self.text.split_at(start);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;

        let visible = |c| match c {
            '\t' => ' ',
            c if is_invisible(c) => '\u{fffd}',
            c => c,
        };
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let mut snippet = String::from(if skipped > 0 { "…" } else { "" });
        snippet.extend(before.chars().skip(skipped).map(visible));
        let indent = " ".repeat(snippet.chars().count());
        snippet.extend(after.chars().take(CONTEXT).map(visible));
        snippet.extend(after.chars().nth(CONTEXT).map(|_| '…'));
        let marked = after.char_indices().take(CONTEXT);
        let marks = "^".repeat(marked.filter(|c| c.0 < span.len()).count().max(1));
        let gutter = " ".repeat(line.to_string().len());

        let failure = failure.at(format!("{}:{line}:{column}", self.origin));
        failure.followed_by(format!(" {line} | {snippet}\n {gutter} | {indent}{marks}"))
    }

    /// Where in the file the byte at `offset` of the string written at `literal` comes from.
    pub fn position_in_string(&self, literal: &Span, offset: usize) -> usize {
        let raw = &self.text[literal.clone()];
        let escapes = raw.starts_with('"');
        let mut rest = match raw.strip_prefix("\"\"\"").or(raw.strip_prefix("'''")) {
            Some(rest) => rest.strip_prefix('\n').unwrap_or(rest),
            None => raw.get(1..).unwrap_or_default(),
        };
        let mut decoded = 0;
        while let Some(c) = rest.chars().next() {
            let (written, meant) = match c {
                '\\' if escapes => escape_lengths(rest),
                _ => (c.len_utf8(), c.len_utf8()),
            };
            decoded += meant;
            if decoded > offset {
                break;
            }
            rest = rest.get(written..).unwrap_or_default();
        }
        literal.end - rest.len()
    }
}

/// The bytes that an escape takes in the file, and those that it stands for.
fn escape_lengths(escape: &str) -> (usize, usize) {
    let digits = match escape.chars().nth(1) {
        Some('x') => 2,
        Some('u') => 4,
        Some('U') => 8,
        Some(c) if c.is_whitespace() => return (escape.len() - escape[1..].trim_start().len(), 0),
        _ => return (2, 1),
    };
    let code = escape.get(2..2 + digits);
    let code = code.and_then(|code| u32::from_str_radix(code, 16).ok());
    let meant = code.and_then(char::from_u32).map_or(1, char::len_utf8);
    (2 + digits, meant)
}

/// Where the closing quote is, if a string in curly quotes starts here and ends on its line.
fn curly_string_end(rest: &str, first: char) -> Option<usize> {
    let closing: &[char] = match first {
        '“' | '”' | '„' => &['”', '“', '"'],
        '‘' | '’' => &['’', '‘', '\''],
        _ => return None,
    };
    let mut inside = rest.char_indices().skip(1);
    let (end, c) = inside.find(|&(_, c)| c == '\n' || c == first || closing.contains(&c))?;
    (c != '\n').then_some(end)
}

/// The length of the comment or the string that starts here.
fn verbatim_length(rest: &str, first: char) -> usize {
    if first == '#' {
        return rest.find('\n').unwrap_or(rest.len());
    }
    let (bytes, quote) = (rest.as_bytes(), first as u8);
    let quotes_at = |i: usize| bytes[i..].iter().take(5).take_while(move |&&b| b == quote);
    let width = if quotes_at(0).count() >= 3 { 3 } else { 1 };
    let mut i = width;
    while i < bytes.len() {
        match (bytes[i], quotes_at(i).count()) {
            (b'\\', _) if first == '"' => i += 2,
            (b'\n', _) if width == 1 => return i,
            (_, 1..) if width == 1 => return i + 1,
            (_, run @ 3..) => return i + run,
            _ => i += 1,
        }
    }
    bytes.len()
}
