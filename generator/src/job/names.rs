//! The names of a job, in the order in which its polynomials number them.

use crate::text::joined;
use coxcheck::format::{Form, Job, Operation};

/// The name that a step gives.
pub(crate) fn given_name(operation: &Operation) -> Option<&String> {
    match operation {
        Operation::Blowup { name, .. }
        | Operation::Cover { name, .. }
        | Operation::Stretch { name, .. }
        | Operation::Modify { name, .. } => Some(name),
        Operation::Section { .. } | Operation::Contract { .. } => None,
    }
}

/// Each name by its index. `spell` names a general form, given the names before it.
pub(crate) fn names_with(
    job: &Job,
    mut spell: impl FnMut(&Form, &[String]) -> String,
) -> Vec<String> {
    let mut names = job.start.variables.clone();
    let steps = job
        .steps
        .iter()
        .map(|step| (&step.forms, given_name(&step.operation)));
    for (forms, name) in [(&job.start.forms, None)].into_iter().chain(steps) {
        for form in forms {
            names.push(spell(form, &names));
        }
        names.extend(name.cloned());
    }
    names
}

/// Each name by its index, with a general form as `general(…)`.
pub(crate) fn names(job: &Job) -> Vec<String> {
    names_with(job, |form, names| {
        let power = |&(x, e): &(u32, u32)| match e {
            1 => names[x as usize].clone(),
            _ => format!("{}^{e}", names[x as usize]),
        };
        let argument = match form {
            Form::Degree(degree) => joined(degree, ", "),
            Form::Like(like) => {
                let powers = like.0.first().into_iter().flat_map(|term| &term.0);
                joined(powers.map(power), "*")
            }
        };
        format!("general({argument})")
    })
}
