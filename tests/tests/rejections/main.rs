//! For each condition of the checker, certificates that are rejected at that condition.
//!
//! A case is an honest certificate, a change to it, and the message. Each file holds the cases of
//! one family of rules, and `forgeries` those whose statement is false.

mod alone;
mod forge;
mod forge_cuts;
mod forgeries;
mod table;

use std::collections::BTreeSet;
use std::sync::LazyLock;
use std::{fs, path::Path};
use table::{Case, Table};

/// What every file of cases uses.
mod prelude {
    pub use crate::{forge::*, table::Table};
    pub use coxcheck::format::*;
    pub use coxtests::jobs::*;
    pub use coxtests::{notation::*, parts::*};
}

mod algebra;
mod blowup;
mod bundles;
mod chain;
mod chart;
mod claim;
mod cuts;
mod encoding;
mod every;
mod fields;
mod grading;
mod located;
mod models;
mod numbers;
mod properties;
mod sections;
mod start;
mod statement;

macro_rules! families {
    ($($name:ident: $cases:path,)*) => {
        static FAMILIES: LazyLock<Vec<(&str, Table)>> =
            LazyLock::new(|| vec![$((stringify!($name), Table::of($cases))),*]);
        $(#[test]
        fn $name() {
            let family = FAMILIES.iter().find(|(name, _)| *name == stringify!($name));
            family.unwrap().1.run();
            family.unwrap().1.export(stringify!($name));
        })*
    };
}

families! {
    encoding: encoding::cases,
    algebra: algebra::cases,
    numbers: numbers::cases,
    grading: grading::cases,
    chart: chart::cases,
    chain: chain::cases,
    statement: statement::cases,
    start: start::cases,
    blowup: blowup::cases,
    located: located::cases,
    sections: sections::cases,
    cuts: cuts::cases,
    fields: fields::cases,
    models: models::cases,
    bundles: bundles::cases,
    claim: claim::cases,
    every: every::cases,
    properties: properties::cases,
    forged_starts: forgeries::starts::cases,
    forged_centres: forgeries::centres::cases,
    forged_steps: forgeries::steps::cases,
    forged_hypersurfaces: forgeries::hypersurfaces::cases,
    forged_claims: forgeries::claims::cases,
    forged_rows: forgeries::rows::cases,
    forged_modulo_the_prime: forgeries::prime::cases,
}

/// Every case. Each certificate is made once, by the first test that needs it.
fn cases() -> impl Iterator<Item = &'static Case> {
    FAMILIES.iter().flat_map(|(_, table)| &table.cases)
}

/// The last string literal among the arguments that begin `text`.
fn last_literal(text: &str) -> Option<&str> {
    let (mut depth, mut literal) = (1, None);
    for (index, piece) in text.split('"').enumerate() {
        if index % 2 == 1 {
            literal = Some(piece);
            continue;
        }
        for c in piece.chars() {
            depth += i32::from(c == '(') - i32::from(c == ')');
            if depth == 0 {
                return literal;
            }
        }
    }
    None
}

fn messages(path: &Path, found: &mut BTreeSet<String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            messages(&entry.unwrap().path(), found);
        }
    } else if !path.ends_with("verdict.rs") {
        let source = fs::read_to_string(path).unwrap();
        for call in ["require!(", "need(", "Refusal::new("] {
            for (place, _) in source.match_indices(call) {
                let message = last_literal(&source[place + call.len()..]);
                let message = message.unwrap_or_else(|| panic!("{path:?}: {call} has no literal"));
                let is_new = found.insert(message.into());
                assert!(is_new, "two conditions share the message {message:?}");
            }
        }
    }
}

#[test]
fn every_message_has_a_case() {
    let mut in_checker = BTreeSet::new();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../checker/src");
    messages(&source, &mut in_checker);
    let in_cases = BTreeSet::from_iter(cases().filter_map(Case::condition).map(String::from));
    let unmatched = Vec::from_iter(in_checker.symmetric_difference(&in_cases));
    assert!(unmatched.is_empty(), "without a case: {unmatched:#?}");
}

#[test]
fn every_refused_job_has_a_forgery() {
    let forged = BTreeSet::from_iter(FAMILIES.iter().flat_map(|(_, table)| table.forged.clone()));
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("refuse");
    let paths = fs::read_dir(folder).unwrap().map(|e| e.unwrap().path());
    let names = paths.map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned());
    let missing = Vec::from_iter(names.filter(|name| !forged.contains(name.as_str())));
    assert!(missing.is_empty(), "without a forgery: {missing:#?}");
}
