//! Results on standard output and messages on standard error, in colour where it is wanted.

use crate::failure::{Failure, Result};
use anstyle::{AnsiColor, Style};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const OPEN: Style = AnsiColor::Yellow.on_default().bold();

/// Writes a result. A reader that has left is no failure.
pub(crate) fn print(text: impl Display) -> Result<()> {
    let mut out = anstream::stdout().lock();
    match write!(out, "{text}").and_then(|()| out.flush()) {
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

/// The progress of a run: one line that changes on a terminal, and a line now and then in a log.
pub(super) struct Status {
    on_terminal: bool,
    due: Duration,
    drawn: bool,
}

impl Status {
    pub fn new() -> Status {
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let on_terminal = io::stderr().is_terminal() && !is_dumb;
        Status {
            on_terminal,
            due: Duration::from_millis(if on_terminal { 300 } else { 5_000 }),
            drawn: false,
        }
    }

    pub fn update(&mut self, elapsed: Duration, text: impl FnOnce() -> String) {
        if elapsed < self.due {
            return;
        }
        let text = format!("[{}] {}", seconds(elapsed), text());
        if self.on_terminal {
            self.due = elapsed + Duration::from_millis(100);
            self.draw(&text);
        } else {
            // The gaps widen, so that a run of days does not fill the log.
            self.due = elapsed + (elapsed / 10).max(Duration::from_secs(5));
            message(text);
        }
    }

    /// Writes over the line with spaces, which needs no escape sequence.
    fn draw(&mut self, text: &str) {
        let size = terminal_size::terminal_size_of(io::stderr());
        let width = size.map_or(80, |(width, _)| usize::from(width.0).max(1)) - 1;
        let _ = io::stderr().write_all(format!("{text:width$.width$}\r").as_bytes());
        self.drawn = !text.is_empty();
    }

    /// Makes room for a message.
    pub fn clear(&mut self) {
        if self.drawn {
            self.draw("");
        }
    }
}

impl Drop for Status {
    fn drop(&mut self) {
        self.clear();
    }
}
