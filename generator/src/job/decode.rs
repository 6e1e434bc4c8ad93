//! From the bytes that an editor saved to text with plain line ends.

use crate::failure::{Failure, Result};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. A line that is not
/// UTF-8 is taken as Windows-1252, which contains Latin-1.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"\xa4\x65proof") {
        let text = "this is a certificate, not a job; `coxcert show` prints it";
        return Err(Failure::Unreadable(text.into()));
    }
    // A job starts with a mark or with an ASCII character, whose zero bytes give the encoding.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => Some(bytes.split_inclusive(|&b| b == b'\n').map(line).collect()),
    };
    // Old tools pad the end of a file with Ctrl-Z or with zeros.
    let text = text.as_deref().map(|t| t.trim_end_matches(['\x1a', '\0']));
    match text.filter(|text| !text.contains('\0')) {
        Some(text) => Ok(plain_lines(text.trim_start_matches('\u{feff}'))),
        None => Err(Failure::Unreadable(
            "the file is not text, or is damaged; save the job as UTF-8".into(),
        )),
    }
}

/// Adds to a failure that the code page was a guess, which may be its true cause.
pub(super) fn mention_guess(bytes: &[u8], failure: Failure) -> Failure {
    let is_guessed = !bytes.contains(&0) && str::from_utf8(bytes).is_err();
    match failure {
        Failure::Unreadable(_) if is_guessed => failure.followed_by(
            "The file is not UTF-8 and was read as Windows-1252. If that is wrong, save it as \
             UTF-8.",
        ),
        failure => failure,
    }
}

/// One kind of line end, and no Markdown fence around the job.
fn plain_lines(text: &str) -> String {
    // Converting a file to CRLF twice leaves two carriage returns.
    let lines = text.split('\n').map(|line| line.trim_end_matches('\r'));
    let mut lines: Vec<_> = lines.flat_map(|line| line.split('\r')).collect();
    let is_filled = |line: &&str| !line.trim().is_empty();
    let ends = [
        lines.iter().position(is_filled),
        lines.iter().rposition(is_filled),
    ];
    for end in ends.into_iter().flatten() {
        if ["```", "```toml"].contains(&lines[end].trim()) {
            lines[end] = "";
        }
    }
    lines.join("\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    let characters = char::decode_utf16(units.iter().copied().map(unit));
    characters.map(|c| c.ok()).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units.iter().map(|&u| char::from_u32(unit(u))).collect()
}

fn line(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => bytes.iter().copied().map(windows_1252).collect(),
    }
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let special = byte.checked_sub(0x80);
    let special = special.and_then(|i| FROM_0X80.chars().nth(i.into()));
    special.unwrap_or(byte.into())
}
