//! The progress of a run: one line that changes on a terminal, and a line now and then in a log.

use super::console::{message, seconds};
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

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

    pub fn update(&mut self, elapsed: Duration, label: &str, position: impl FnOnce() -> String) {
        if elapsed < self.due {
            return;
        }
        let time = seconds(elapsed);
        if self.on_terminal {
            self.due = elapsed + Duration::from_millis(100);
            self.draw(&fitted(&time, label, &position(), width()));
        } else {
            // The gaps widen, so that a run of days does not fill the log.
            self.due = elapsed + (elapsed / 10).max(Duration::from_secs(5));
            message(fitted(&time, label, &position(), usize::MAX));
        }
    }

    /// Writes over the line with spaces, which needs no escape sequence.
    fn draw(&mut self, text: &str) {
        let width = width();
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

/// The columns of the terminal, without the last, where a line would wrap.
fn width() -> usize {
    let size = terminal_size::terminal_size_of(io::stderr());
    size.map_or(80, |(width, _)| usize::from(width.0).max(1)) - 1
}

/// The line of progress. Where room is short the label gives way, as it never changes.
fn fitted(time: &str, label: &str, position: &str, width: usize) -> String {
    let bare = format!("[{time}] {position}");
    let room = width.saturating_sub(bare.chars().count() + ": ".len());
    match label.chars().count().saturating_sub(room) {
        0 => format!("[{time}] {label}: {position}"),
        _ if room < 8 => bare,
        excess => {
            let tail: String = label.chars().skip(excess + 1).collect();
            format!("[{time}] …{tail}: {position}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::fitted;

    #[test]
    fn a_long_path_leaves_room_for_the_position() {
        let line = |width| fitted("1.0 s", "tables/cubic/e6.toml", "degree 4", width);
        assert_eq!(line(38), "[1.0 s] tables/cubic/e6.toml: degree 4");
        assert_eq!(line(27), "[1.0 s] …/e6.toml: degree 4");
        assert_eq!(line(20), "[1.0 s] degree 4");
    }
}
