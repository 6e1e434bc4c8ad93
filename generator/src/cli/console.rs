//! Results on standard output and messages on standard error, in colour where it is wanted.

use crate::failure::{Failure, Result};
use anstyle::{AnsiColor, Style};
use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const OPEN: Style = AnsiColor::Yellow.on_default().bold();

pub(super) fn print(text: impl Display) -> Result<()> {
    write_result(anstream::stdout().lock(), text.to_string().as_bytes())
}

/// Prints bytes as they are, with no regard to colour.
pub(super) fn print_bytes(bytes: &[u8]) -> Result<()> {
    write_result(io::stdout().lock(), bytes)
}

/// A reader that has left is no failure.
fn write_result(mut out: impl Write, bytes: &[u8]) -> Result<()> {
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Unreadable(
            format!("cannot write to standard output: {error}"),
        )),
        _ => Ok(()),
    }
}

pub(super) fn line(text: impl Display) -> Result<()> {
    print(format_args!("{text}\n"))
}

/// A word in the colour of an exit code.
pub(super) fn coloured(word: impl Display, code: u8) -> String {
    let style = match code {
        0 => GOOD,
        3 => OPEN,
        _ => BAD,
    };
    format!("{style}{word}{style:#}")
}

/// Writes a message. If that fails there is nowhere left to say so.
pub(super) fn message(text: impl Display) {
    let _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
}

pub(super) fn note(text: impl Display) {
    message(format_args!("{OPEN}note:{OPEN:#} {text}"));
}

pub(super) fn failure(failure: &Failure) {
    let label = match failure {
        Failure::False(_) => "refused:",
        Failure::Unreadable(_) => "error:",
        Failure::Undecided(_) => "undecided:",
    };
    let label = coloured(label, failure.exit_code());
    message(format_args!("{label} {failure}"));
}

pub(super) fn seconds(duration: Duration) -> String {
    format!("{:.1} s", duration.as_secs_f64())
}
