//! Small pieces of text: escapes, counts, lists and line breaks.

use std::fmt::Display;

/// The text with control characters and direction marks escaped, so that a terminal shows it
/// and does not obey it.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if is_invisible(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{206f}' | '\u{feff}')
}

/// The text with those characters as `\uXXXX`, for a string in JSON or TOML.
pub(crate) fn unicode_escaped(text: &str) -> String {
    let escape = |c: char| match is_invisible(c) {
        true => format!("\\u{:04X}", u32::from(c)),
        false => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A user's word in backquotes, cut short if it is long.
pub(crate) fn quoted(word: &str) -> String {
    match word.char_indices().nth(70) {
        Some((end, _)) => format!("`{}…`", printable(&word[..end])),
        None => format!("`{}`", printable(word)),
    }
}

/// "1 row" or "3 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        (_, None) => format!("{count} {noun}s"),
    }
}

/// The items, with this text between them.
pub(crate) fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// The items in square brackets.
pub(crate) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(items, ", "))
}

/// The items in round brackets.
pub(crate) fn tuple(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("({})", joined(items, ", "))
}

/// Breaks a sum into lines of about this width. Each break follows an operator or a comma,
/// since Julia and Macaulay2 end an expression at any other line break.
pub(crate) fn wrapped(text: &str, width: usize, indent: &str) -> String {
    let (mut lines, mut column) = (String::new(), indent.len());
    let mut may_break = false;
    for word in text.split(' ') {
        if may_break && column + word.len() + 3 > width {
            lines += "\n";
            lines += indent;
            column = indent.len();
        } else if !lines.is_empty() {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += word.len();
        may_break = word == "+" || word == "-" || word.ends_with(',');
    }
    lines
}
