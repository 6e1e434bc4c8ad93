//! Text, names, groups and matrices in LaTeX.

use crate::output::grading::{rank, rows};
use crate::output::names::GREEK;
use crate::output::notation::{Notation, Syntax};
use crate::text::{joined, printable};
use coxcheck::format::Grading;

/// The columns of a matrix that fit the width of a page.
const COLUMNS: usize = 12;

/// A user's text, as text. What plain pdfLaTeX has no glyph for appears as its code point.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        // Braces keep these from the `\\` of the row before, and from ligatures.
        '[' | '*' | '`' | '-' => format!("{{{c}}}"),
        '"' => "\\texttt{\\char34}".into(),
        ' '..='~' | '\u{2013}' | '\u{2014}' => c.to_string(),
        'À'..='ÿ' if !"ÐðÞþ".contains(c) => c.to_string(),
        _ => format!("{{[}}U+{:04X}]", u32::from(c)),
    };
    printable(text).chars().map(escape).collect()
}

/// A name in a formula: `T12` as `T_{12}`, `mu` as `\mu`.
pub fn symbol(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let letters = match stem {
        _ if GREEK.contains(&stem) => format!("\\{stem}"),
        _ if stem.len() == 1 && stem.chars().all(|c| c.is_ascii_alphabetic()) => stem.into(),
        _ => format!("\\text{{\\textit{{{}}}}}", escaped(stem)),
    };
    match &name[stem.len()..] {
        "" => letters,
        index => format!("{letters}_{{{index}}}"),
    }
}

pub fn symbolic(variables: &[String], parameters: &[String]) -> Notation {
    Notation {
        variables: variables.iter().map(|name| symbol(name)).collect(),
        parameters: parameters.iter().map(|name| symbol(name)).collect(),
        syntax: Syntax::Latex,
    }
}

pub fn group(grading: &Grading) -> String {
    let free = match rank(grading) {
        1 => "\\mathbf{Z}".into(),
        rank => format!("\\mathbf{{Z}}^{{{rank}}}"),
    };
    let torsion = grading
        .torsion
        .iter()
        .map(|order| format!(" \\oplus \\mathbf{{Z}}/{order}"));
    free + &joined(torsion, "")
}

/// A matrix under the names of its columns, in as many formulas as its width needs.
/// The rows from `free` on are residues.
pub fn matrix(names: &[String], rows: &[Vec<i32>], free: usize) -> Vec<String> {
    let part = |(k, names): (usize, &[String])| {
        let line = |(i, row): (usize, &Vec<i32>)| {
            let entry = |a: &i32| {
                if i < free {
                    a.to_string()
                } else {
                    format!("\\overline{{{a}}}")
                }
            };
            joined(row[k * COLUMNS..][..names.len()].iter().map(entry), " & ")
        };
        format!(
            "\\begin{{array}}{{{}}}\n{} \\\\ \\hline\n{}\n\\end{{array}}",
            "r".repeat(names.len()),
            names.join(" & "),
            joined(rows.iter().enumerate().map(line), " \\\\\n")
        )
    };
    names.chunks(COLUMNS).enumerate().map(part).collect()
}

pub fn displayed(parts: Vec<String>) -> String {
    joined(
        parts
            .iter()
            .map(|part| format!("\\[\\setlength{{\\arraycolsep}}{{3pt}}{part}\\]\n")),
        "",
    )
}

pub fn degree_matrix(names: &[String], grading: &Grading) -> Vec<String> {
    matrix(names, &rows(grading), rank(grading))
}
