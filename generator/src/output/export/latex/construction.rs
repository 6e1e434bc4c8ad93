//! The start and the steps of a job, as items of a LaTeX list.

use super::markup::{degree_matrix, displayed, group, matrix, symbol, symbolic};
use crate::job::given_name;
use crate::output::names::job_names;
use crate::output::notation::{Notation, formulas};
use crate::text::{joined, list, tuple};
use coxcheck::format::{Ambient, Centre, Certificate, Form, Locus, Operation, Polynomial};
use num_rational::Ratio;

fn loci(notation: &Notation, loci: &[Locus]) -> String {
    formulas(loci.iter().map(|locus| match locus {
        Locus::Equation(f) => notation.polynomial(f),
        Locus::Strict(fs) => format!(
            "\\operatorname{{strict}}{}",
            tuple(fs.iter().map(|f| notation.polynomial(f)))
        ),
    }))
}

fn operation(notation: &Notation, operation: &Operation) -> String {
    let all = |fs: &[Polynomial]| formulas(fs.iter().map(|f| notation.polynomial(f)));
    let one = |f: &Polynomial| all(std::slice::from_ref(f));
    match operation {
        Operation::Blowup { name, centre } => {
            let centre = match centre {
                Centre::Point(point) => format!(
                    "the point ${}$",
                    list(point.iter().map(|f| notation.polynomial(f)))
                ),
                Centre::Equations(equations) => {
                    format!("the zeros of {}", loci(notation, equations))
                }
            };
            format!(
                "Blow up {centre}, with exceptional divisor ${}$.",
                symbol(name)
            )
        }
        Operation::Section { equations } => format!("Pass to the zeros of {}.", all(equations)),
        Operation::Cover {
            name,
            order,
            branch,
            degree,
        } => {
            let degree = degree
                .iter()
                .map(|degree| format!(", of degree ${}$", tuple(degree)));
            let (name, degree) = (symbol(name), joined(degree, ""));
            format!(
                "Pass to the cyclic cover with the variable ${name}${degree}, where ${name}^{{{order}}}$ is\n{}.",
                one(branch)
            )
        }
        Operation::Stretch { name, equation } => {
            format!("Write ${}$ for {}.", symbol(name), one(equation))
        }
        Operation::Modify {
            name,
            divisors,
            weights,
            denominator,
        } => format!(
            "Subdivide the ambient fan at the ray ${}$: the sum of the rays of {} with the weights {}.",
            symbol(name),
            loci(notation, divisors),
            formulas(
                weights
                    .iter()
                    .map(|&a| Ratio::new(a, *denominator).to_string())
            )
        ),
        Operation::Contract { divisors, ample } => {
            let model = ample
                .iter()
                .map(|f| format!(", to the model on which the class of {} is ample", one(f)));
            format!(
                "Contract the divisors {}{}.",
                loci(notation, divisors),
                joined(model, "")
            )
        }
    }
}

/// The job in words.
pub fn construction(certificate: &Certificate, parameters: &[String]) -> String {
    let job = &certificate.statement.job;
    let notation = symbolic(&job_names(job), parameters);
    let variables = &notation.variables[..job.start.variables.len()];
    let mut next = variables.len();
    let mut forms = |forms: &[Form], named: bool| {
        let sentence = |(form, name): (&Form, &String)| match form {
            Form::Degree(degree) => format!(
                "Let ${name}$ be a general form of degree ${}$.\n",
                tuple(degree)
            ),
            Form::Like(f) => format!(
                "Let ${name}$ be a general form of the degree of ${}$.\n",
                notation.polynomial(f)
            ),
        };
        let text = joined(
            forms.iter().zip(&notation.variables[next..]).map(sentence),
            "",
        );
        next += forms.len() + usize::from(named);
        text
    };
    let mut text = format!(
        "\\item {}Start from the variety with Cox ring $K[{}]$",
        forms(&job.start.forms, false),
        variables.join(",\\allowbreak ")
    );
    if !job.start.relations.is_empty() {
        text += " modulo\n";
        text += &formulas(job.start.relations.iter().map(|f| notation.polynomial(f)));
    }
    text += &match &job.start.ambient {
        Ambient::Degrees { grading, ample } => format!(
            ",\nwith the ample class ${}$ and these degrees in ${}$:\n{}",
            tuple(ample),
            group(grading),
            displayed(degree_matrix(variables, grading))
        ),
        Ambient::Fan { rays, cones } => {
            let cone = |cone: &Vec<u32>| tuple(cone.iter().map(|&x| &variables[x as usize]));
            let rays = displayed(matrix(variables, rays, rays.len()));
            format!(
                ",\nin the fan with the maximal cones\n{}\nand these rays:\n{rays}",
                formulas(cones.iter().map(cone))
            )
        }
    };
    for step in &job.steps {
        let named = given_name(&step.operation).is_some();
        text += &format!(
            "\\item {}{}\n",
            forms(&step.forms, named),
            operation(&notation, &step.operation)
        );
    }
    text
}
