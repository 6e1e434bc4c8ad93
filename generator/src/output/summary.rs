//! The ring as a paper would print it.

use super::grading::{group, rank, rows};
use super::history::History;
use super::names::notation;
use super::origins::divisors;
use super::validity::validity;
use crate::text::{counted, joined, tuple, wrapped};
use coxcheck::format::{Certificate, Ring};

const WIDTH: usize = 100;

/// The degree matrix under the names of the generators, in blocks that fit the width.
fn degree_matrix(ring: &Ring) -> String {
    let rows = rows(&ring.grading);
    let mut blocks: Vec<Vec<String>> = Vec::new();
    for (x, name) in ring.generators.iter().enumerate() {
        let entries = rows.iter().map(|row| row[x].to_string());
        let column: Vec<String> = [name.clone()].into_iter().chain(entries).collect();
        let width = column.iter().map(String::len).max().unwrap_or(0).max(2) + 1;
        if blocks
            .last()
            .is_none_or(|block| block[0].len() + width > WIDTH - 8)
        {
            blocks.push(vec![" ".into(); column.len()]);
        }
        for (line, entry) in blocks.last_mut().into_iter().flatten().zip(column) {
            *line += &format!("{entry:>width$}");
        }
    }
    for block in &mut blocks {
        let residues = block[1 + rank(&ring.grading)..].iter_mut();
        for (line, order) in residues.zip(&ring.grading.torsion) {
            *line += &format!("  mod {order}");
        }
    }
    joined(blocks.iter().map(|block| block.join("\n") + "\n"), "\n")
}

/// What the checker verifies, then what is only derived from it.
pub fn described(certificate: &Certificate, history: &History) -> String {
    let (statement, notation) = (&certificate.statement, notation(certificate));
    let ring = &statement.ring;
    let mut text = format!(
        "Dimension {}, class group {}.\nThe Cox ring has {} and {}",
        statement.dimension,
        group(&ring.grading),
        counted(ring.generators.len(), "generator"),
        counted(ring.relations.len(), "relation"),
    );
    text.extend(
        validity(statement, &notation).map(|scope| format!(",\n{}", wrapped(&scope, WIDTH, "  "))),
    );
    text += ".\n";
    if let Some(first) = notation.parameters.get(statement.job.parameters.len()) {
        text +=
            &format!("The parameters from {first} on are the coefficients of the general forms.\n");
    }
    text += &format!("\nGenerators and their degrees:\n{}", degree_matrix(ring));
    if !ring.relations.is_empty() {
        text += "\nRelations:\n";
    }
    for f in &ring.relations {
        text += &format!("  {}\n", wrapped(&notation.numerator(f), WIDTH, "      "));
    }
    let mut derived = String::new();
    for (name, divisor) in ring.generators.iter().zip(divisors(certificate)) {
        derived.extend(divisor.map(|divisor| format!("  {name} = {divisor}\n")));
    }
    derived.extend(
        history
            .anticanonical()
            .map(|w| format!("  anticanonical class {}\n", tuple(w))),
    );
    if !derived.is_empty() {
        text += &format!(
            "\nDerived, in the terms of the job, and not verified by the checker:\n{derived}"
        );
    }
    text
}
