//! The ring as a paper would print it.

use super::divisors::divisors;
use super::family::{self, for_every, generators, meanings, relations, size};
use super::grading::{group, rank, rows};
use super::names::notation;
use super::notation::{Notation, Syntax};
use super::properties::{IN_ORDER, clauses};
use super::validity::validity;
use crate::certify::Certified;
use crate::geometry::properties::Properties;
use crate::geometry::surface::RationalCurves;
use crate::job::Property;
use crate::text::{counted, joined, tuple, wrapped};
use coxcheck::format::v2::Ring;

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

/// Indented lines under a heading, or nothing if there are none.
fn section(heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    match joined(lines, "\n  ") {
        lines if lines.is_empty() => lines,
        lines => format!("\n{heading}:\n  {lines}\n"),
    }
}

/// Breaks a list of vectors into lines, and no vector.
fn between_vectors(clause: &str) -> String {
    let glued = clause.replace(", ", ",\t").replace("),\t(", "), (");
    wrapped(&glued, WIDTH, "      ").replace('\t', " ")
}

fn in_words(curves: RationalCurves) -> String {
    let kind = match (curves.minus_two(), curves.dynkin_type()) {
        (0, _) => String::new(),
        (_, Some(name)) => format!(", of Dynkin type {name}"),
        (_, None) => ", whose graph is no Dynkin diagram".into(),
    };
    let lines = counted(curves.minus_one, "(-1)-curve");
    format!(
        "{lines} and {}{kind}",
        counted(curves.minus_two(), "(-2)-curve")
    )
}

/// What the checker verifies, then what is only derived from it.
pub fn described(certified: &Certified, properties: &Properties) -> String {
    let certificate = &certified.certificate;
    let (statement, notation) = (&certificate.statement, notation(certificate));
    let (job, ring) = (&statement.job, &generators(statement, &notation));
    let mut text = format!(
        "Dimension {}, class group {}.\nThe Cox ring has {}",
        statement.dimension,
        group(&ring.grading),
        size(statement).join(" and "),
    );
    if job.every {
        text += ", which need not be minimal";
    }
    text.extend(
        validity(statement, &notation).map(|scope| format!(",\n{}", wrapped(&scope, WIDTH, "  "))),
    );
    let spell = |names: &[String]| Notation::plain(names, &job.parameters);
    let hypotheses = family::hypotheses(job, certified.theorem.hypotheses(), spell);
    let scope = for_every(statement, &notation, &hypotheses, "\n  ");
    text.extend(scope.map(|scope| format!(",\n{scope}")));
    text += ".\n";
    if !hypotheses.is_empty() {
        text += "Such forms exist.\n";
    }
    if let Some(first) = notation.parameters.get(statement.job.parameters.len()) {
        text +=
            &format!("The parameters from {first} on are the coefficients of the general forms.\n");
    }
    text += &format!("\nGenerators and their degrees:\n{}", degree_matrix(ring));
    if !certified.theorem.has_job_basis() {
        text += "These hold in some basis of the class group, which need not be the job's.\n";
    }
    text += &section(
        "Forms, which are no generators",
        meanings(statement, &notation),
    );
    let relations = relations(statement, &notation).into_iter();
    text += &section("Relations", relations.map(|f| wrapped(&f, WIDTH, "      ")));
    let verified = clauses(statement, &IN_ORDER, Syntax::Plain);
    let verified = verified.iter().map(|clause| between_vectors(clause));
    text += &section("Verified properties of the variety X", verified);
    let smooth = properties.stated::<bool>(Property::Smooth);
    let curves = smooth.and_then(|_| RationalCurves::of(properties));
    let curves = curves.filter(|curves| curves.is_verified);
    text += &section("It follows that X has", curves.map(in_words));
    let place = if job.every {
        ", before the first form"
    } else {
        ""
    };
    let divisors = ring.generators.iter().zip(divisors(certificate));
    let divisors = divisors.filter_map(|(name, f)| Some(format!("{name} = {}{place}", f?)));
    let class = properties.anticanonical().filter(|w| !w.is_verified);
    let class = class.map(|w| format!("anticanonical class {}", tuple(w.value)));
    let heading = "Derived, in the terms of the job, and not verified by the checker";
    text + &section(heading, divisors.chain(class))
}
