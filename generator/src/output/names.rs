//! Names for what a certificate only numbers.

use super::notation::{Notation, Syntax};
use coxcheck::format::{Certificate, Form, Job, Operation};

/// The Greek letters that LaTeX has a command for.
pub const GREEK: [&str; 23] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi",
    "omega",
];

/// The stem with the first number from `number` on that gives a new name.
pub fn fresh(stem: &str, mut number: usize, taken: &[String]) -> String {
    while taken.contains(&format!("{stem}{number}")) {
        number += 1;
    }
    format!("{stem}{number}")
}

/// Numbers names from 1, after the first stem that no other name has.
fn numbered(stems: &str, count: usize, taken: &[String]) -> Vec<String> {
    let is_free = |stem: &String| {
        let stem_of =
            |name: &'_ String| name.trim_end_matches(|c: char| c.is_ascii_digit()) == stem;
        !taken.iter().any(stem_of)
    };
    let mut candidates = (1..).flat_map(|n| stems.chars().map(move |c| c.to_string().repeat(n)));
    let stem = candidates.find(is_free).unwrap_or_default();
    (1..=count).map(|i| format!("{stem}{i}")).collect()
}

/// The name that a step gives.
pub fn given(operation: &Operation) -> Option<&String> {
    match operation {
        Operation::Blowup { name, .. }
        | Operation::Cover { name, .. }
        | Operation::Stretch { name, .. }
        | Operation::Modify { name, .. } => Some(name),
        Operation::Section { .. } | Operation::Contract { .. } => None,
    }
}

/// The names of a job, in the order of its polynomials. The general forms are F1, F2, ...
pub fn job_names(job: &Job) -> Vec<String> {
    let unnamed = |forms: &[Form]| vec![None; forms.len()];
    let mut slots: Vec<Option<&String>> = job.start.variables.iter().map(Some).collect();
    slots.extend(unnamed(&job.start.forms));
    for step in &job.steps {
        slots.extend(unnamed(&step.forms));
        slots.extend(given(&step.operation).map(Some));
    }
    let taken: Vec<String> = slots
        .iter()
        .flatten()
        .copied()
        .chain(&job.parameters)
        .cloned()
        .collect();
    let mut forms = numbered("FGH", slots.len(), &taken).into_iter();
    slots
        .into_iter()
        .filter_map(|name| name.cloned().or_else(|| forms.next()))
        .collect()
}

/// The notation of the stated ring. The coefficients of general forms are c1, c2, ...
pub fn notation(certificate: &Certificate) -> Notation {
    let (job, ring) = (&certificate.statement.job, &certificate.statement.ring);
    let terms = ring.relations.iter().flat_map(|f| f.0.iter().chain(&f.1));
    let used = terms
        .flat_map(|term| &term.1)
        .map(|&(a, _)| a as usize + 1)
        .max();
    let general = used.unwrap_or(0).saturating_sub(job.parameters.len());
    let taken = [&job_names(job)[..], &job.parameters, &ring.generators].concat();
    Notation {
        variables: ring.generators.clone(),
        parameters: [job.parameters.clone(), numbered("cbadk", general, &taken)].concat(),
        syntax: Syntax::Plain,
    }
}
