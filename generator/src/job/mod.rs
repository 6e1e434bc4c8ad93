//! Reads a job file into the canonical job of a statement (`docs/jobs.md`).
//!
//! Bytes become text (`decode`), text becomes TOML (`source`, `document`), strings become
//! polynomials (`tokens`, `scope`, `expression`, `expansion`), and tables become the parts of
//! the job (`start`, `step`, `claim`). The mathematics is left to the prover.

mod claim;
mod decode;
mod document;
mod expansion;
mod expression;
mod reader;
mod scope;
mod source;
mod start;
mod step;
#[cfg(test)]
mod tests;
mod tokens;

use crate::failure::Result;
use crate::text::printable;
use coxcheck::Limits;
use coxcheck::format::{Form, Job, Operation, Polynomial};
use document::Table;
use expression::Role;
use reader::Reader;
use scope::Meaning;
use source::{Source, past_limit};

/// What a job file holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Input {
    pub title: String,
    pub job: Job,
    /// One for each step.
    pub guesses: Vec<Option<Guess>>,
}

/// New generators of a blow-up, in the names. A guess is no part of the job digest.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Guess {
    pub generators: Vec<Polynomial>,
    pub multiplicities: Vec<u32>,
}

const KEYS: &[&str] = &["title", "parameters", "nonzero", "start", "step", "claim"];

/// Reads the bytes of a job file. Messages call the file `origin`.
pub(crate) fn read(bytes: &[u8], origin: &str, limits: &Limits) -> Result<Input> {
    let origin = printable(origin);
    if bytes.len() as u64 > limits.size {
        return Err(past_limit("size", limits.size).at(origin));
    }
    let text = decode::decode(bytes).map_err(|failure| failure.at(&origin))?;
    let input = Source::new(origin, &text, limits).and_then(|source| read_source(&source, limits));
    input.map_err(|failure| decode::mention_guess(bytes, failure))
}

fn read_source(source: &Source, limits: &Limits) -> Result<Input> {
    let document = source.parse()?;
    let top = Table::top(source, &document)?;
    top.allow(KEYS)?;

    let mut reader = Reader::new(limits);
    let title = top.optional("title", |title| reader.title(title))?;
    let parameters = top.optional("parameters", |list| {
        reader.declare_all(list, Meaning::Parameter)
    })?;
    let nonzero = top.optional("nonzero", |list| reader.polynomials(list, Role::Condition))?;
    let start = start::read(&mut reader, &top.required("start")?.table("[start]")?)?;
    let (steps, guesses) = step::read_all(&mut reader, &top.tables("step")?)?;
    let claim = top.optional("claim", |claim| {
        claim::read(&mut reader, &claim.table("[claim]")?)
    })?;
    let job = Job {
        parameters: parameters.unwrap_or_default(),
        nonzero,
        start,
        steps,
        claim,
    };
    let title = title.unwrap_or_default();
    Ok(Input {
        title,
        job,
        guesses,
    })
}

/// Each name of the job by its index. A form is shown as `general(…)`.
pub(crate) fn names(job: &Job) -> Vec<String> {
    let mut names = job.start.variables.clone();
    push_forms(&mut names, &job.start.forms);
    for step in &job.steps {
        push_forms(&mut names, &step.forms);
        match &step.operation {
            Operation::Blowup { name, .. }
            | Operation::Cover { name, .. }
            | Operation::Stretch { name, .. }
            | Operation::Modify { name, .. } => names.push(name.clone()),
            Operation::Section { .. } | Operation::Contract { .. } => {}
        }
    }
    names
}

fn push_forms(names: &mut Vec<String>, forms: &[Form]) {
    for form in forms {
        let power = |&(x, e): &(u32, u32)| {
            let name = names.get(x as usize).map_or("?", String::as_str);
            match e {
                1 => name.to_string(),
                _ => format!("{name}^{e}"),
            }
        };
        let argument = match form {
            Form::Degree(degree) => {
                let coordinates: Vec<_> = degree.iter().map(i32::to_string).collect();
                coordinates.join(", ")
            }
            Form::Like(like) => {
                let powers = like.0.first().into_iter().flat_map(|term| &term.0);
                powers.map(power).collect::<Vec<_>>().join("*")
            }
        };
        names.push(format!("general({argument})"));
    }
}
