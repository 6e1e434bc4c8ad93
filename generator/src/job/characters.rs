//! What typographic and Greek characters stand for.

/// The letters from α to ω, in the order of Unicode.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];

pub(super) fn is_greek(word: &str) -> bool {
    GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(word))
}

pub(super) fn greek(c: char) -> Option<String> {
    let letter = |first: char| GREEK.get((c as usize).checked_sub(first as usize)?);
    let capital = |name: &&str| name[..1].to_uppercase() + &name[1..];
    let small = letter('α').map(|name| name.to_string());
    small.or_else(|| letter('Α').map(capital))
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// The keyboard's character for a typographic one.
pub(super) fn plain(c: char) -> char {
    let nth = |first: char, n: u32| char::from_u32(first as u32 + n).unwrap_or(c);
    match c {
        '−' | '‐'..='―' | '﹣' => '-',
        '·' | '×' | '⋅' | '∗' | '∙' | '•' | '\u{2062}' => '*',
        '⁄' | '∕' | '÷' => '/',
        'ˆ' => '^',
        '\u{b5}' => 'μ',
        'ϵ' | '𝜖' => 'ε',
        'ϑ' | '𝜗' => 'θ',
        'ϰ' | '𝜘' => 'κ',
        'ϕ' | '𝜙' => 'φ',
        'ϱ' | '𝜚' => 'ρ',
        'ℎ' => 'h',
        'ℓ' => 'l',
        '！'..='～' => nth('!', c as u32 - '！' as u32),
        // The italic letters that text copied from a PDF has.
        '𝐴'..='𝑍' => nth('A', c as u32 - '𝐴' as u32),
        '𝑎'..='𝑧' => nth('a', c as u32 - '𝑎' as u32),
        '𝛼'..='𝜔' => nth('α', c as u32 - '𝛼' as u32),
        _ => c,
    }
}

pub(super) fn digit(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

pub(super) fn superscript(c: char) -> Option<char> {
    let mut pairs = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9');
    pairs.find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub(super) fn subscript(c: char) -> Option<char> {
    let mut pairs = ('₀'..='₉').zip('0'..='9');
    pairs.find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub(super) fn alphanumeric(c: char) -> Option<char> {
    c.is_ascii_alphanumeric().then_some(c)
}
