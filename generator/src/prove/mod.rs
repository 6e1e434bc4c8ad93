//! From a job to its certificate: search modulo a prime, then lift what was found.

mod checkpoint;
mod context;
mod facts;
mod filtration;
mod names;
mod presentation;
mod rules;
mod variety;

use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp, Shadow};
use crate::algebra::fraction::Fraction;
use crate::algebra::poly::Poly;
use crate::algebra::random::Random;
use crate::failure::{Failure, Result, refuse};
use crate::job::Input;
use crate::monitor::Monitor;
use checkpoint::Partial;
use context::{Context, Fibre, unlucky};
use coxcheck::format::{
    Certificate, Job, Operation, Polynomial, Proof, Ring, Rule, Statement, StepProof, VERSION,
};
use rules::{blowup, claim, contract, cover, minimal, modify, section, smooth, start};
use std::time::{Duration, Instant};
use variety::Variety;

/// The most coefficients that the general forms of one job may have.
const MOST_COEFFICIENTS: usize = 20_000;

const SAVING_INTERVAL: Duration = Duration::from_millis(200);

/// A failure counts once two primes agree on it.
pub(crate) fn prove(input: &Input, monitor: &dyn Monitor) -> Result<Certificate> {
    let job = &input.job;
    let has_forms =
        !job.start.forms.is_empty() || job.steps.iter().any(|step| !step.forms.is_empty());
    let mut all_values = job.nonzero.is_some() && !job.parameters.is_empty() && !has_forms;
    // The prime depends on the whole job, so no choice of coordinates is bad for it by design.
    let mut random = Random(
        job.digest()
            .bytes()
            .fold(0, |seed, byte| Random(seed ^ u64::from(byte)).word()),
    );
    let mut failures = Vec::new();
    loop {
        let field = Fp::below((1 << 31) - 1 - random.below(1 << 28) as u32);
        let count = job.parameters.len() + if has_forms { MOST_COEFFICIENTS } else { 0 };
        let values = (0..count)
            .map(|_| random.below(field.0 as usize) as u32)
            .collect();
        let c = Context::new(Shadow { field, values }, all_values, monitor);
        let failure = match if all_values {
            attempt::<Exact>(&c, input)
        } else {
            attempt::<Fp>(&c, input)
        } {
            Ok(certificate) => return Ok(certificate),
            Err(failure) => failure,
        };
        if all_values && matches!(failure, Failure::Undecided(_)) && !failures.is_empty() {
            (all_values, failures) = (false, Vec::new());
        } else if failures.contains(&failure) {
            return Err(failure);
        } else if failures.len() == 3 {
            return Err(unlucky());
        } else {
            failures.push(failure);
        }
    }
}

fn scalar(f: &Polynomial) -> Fraction {
    ExactPoly::from_format(f).evaluate(&Exact, &[])
}

fn attempt<K: Fibre>(c: &Context, input: &Input) -> Result<Certificate> {
    let job = &input.job;
    let asked = job.nonzero.clone().unwrap_or_default();
    if let Some(index) = asked.iter().position(|f| f.0.is_empty()) {
        refuse!(
            "condition {} in `nonzero` is zero, so no values are allowed",
            index + 1
        );
    }
    asked
        .iter()
        .filter(|_| c.all_values)
        .for_each(|f| c.divide_by(&scalar(f)));
    let given = c.units().len();

    c.report(|progress| progress.place = "the start".into());
    let mut partial = match Partial::load(c, input) {
        Some(partial) => partial,
        None => {
            let start = c.with_fewest_conditions(3, || start::prove::<K>(c, job));
            let (variety, start) = start.map_err(|e| e.at("start"))?;
            Partial {
                variety,
                start,
                steps: Vec::new(),
            }
        }
    };
    let mut due = Instant::now() + SAVING_INTERVAL;
    for index in partial.steps.len()..job.steps.len() {
        let operation = describe(&job.steps[index].operation);
        c.report(|progress| {
            progress.place = format!("step {} of {} ({operation})", index + 1, job.steps.len());
            progress.generators = partial.variety.len();
        });
        let result =
            c.with_fewest_conditions(4, || step::<K>(c, partial.variety.clone(), input, index));
        let (variety, proof) =
            result.map_err(|e| e.at(format!("step {} ({operation})", index + 1)))?;
        partial.variety = variety;
        partial.steps.push(proof);
        let now = Instant::now();
        if now > due {
            partial.save(c, input);
            // A proof of many short steps must not spend its time on saving them.
            due = now + SAVING_INTERVAL.max(30 * now.elapsed());
        }
    }

    let Partial {
        variety: mut v,
        start,
        steps,
    } = partial;
    c.report(|progress| (progress.place, progress.generators) = ("the result".into(), v.len()));
    let claim = job
        .claim
        .as_ref()
        .map(|printed| claim::prove::<K>(c, &mut v, printed));
    let claim = claim.transpose().map_err(|e| e.at("claim"))?;
    let functionals = minimal::prove(c, &v)?;
    let ring = ring(c, job, &v);
    let units: Vec<Polynomial> = c
        .units()
        .into_iter()
        .map(|unit| Poly::constant(&Exact, unit).to_format())
        .collect();
    let is_general = !c.all_values && v.names.parameters > 0;
    let conditions = (!is_general).then(|| [&asked, &units[given..]].concat());
    Ok(Certificate {
        format: VERSION,
        title: input.title.clone(),
        statement: Statement {
            job: job.clone(),
            conditions,
            dimension: v.dimension() as u32,
            ring,
        },
        proof: Proof {
            prime: c.fp().0,
            values: c.shadow.values[..v.names.parameters].to_vec(),
            units,
            start,
            steps,
            claim,
            functionals,
        },
    })
}

fn describe(operation: &Operation) -> String {
    match operation {
        Operation::Blowup { name, .. } => format!("blowup {name}"),
        Operation::Section { .. } => "section".into(),
        Operation::Cover { name, .. } => format!("cover {name}"),
        Operation::Stretch { name, .. } => format!("stretch {name}"),
        Operation::Modify { name, .. } => format!("modify {name}"),
        Operation::Contract { .. } => "contract".into(),
    }
}

fn step<K: Fibre>(
    c: &Context,
    mut v: Variety,
    input: &Input,
    index: usize,
) -> Result<(Variety, StepProof)> {
    let step = &input.job.steps[index];
    v.name_forms(c, &step.forms)?;
    let is_needed = matches!(
        step.operation,
        Operation::Section { .. } | Operation::Cover { .. }
    );
    // A small ring is shown smooth once, which spares each later centre the test.
    let is_cheap = v.relations.is_empty()
        && v.len() <= 16
        && matches!(step.operation, Operation::Blowup { .. });
    let mut smoothness = None;
    if !v.is_smooth && (is_needed || is_cheap) {
        smoothness = smooth::prove::<K>(c, &v)?;
        v.is_smooth = smoothness.is_some();
        if is_needed && !v.is_smooth {
            refuse!("the variety is singular, and a section or a cover needs a smooth one");
        }
    }
    let rule = match &step.operation {
        Operation::Blowup { centre, .. } => Rule::Blowup(
            blowup::prove::<K>(c, &mut v, centre, input.guesses[index].as_ref())?.into(),
        ),
        Operation::Section { equations } => {
            Rule::Section(section::prove::<K>(c, &mut v, equations)?.into())
        }
        Operation::Cover {
            order,
            branch,
            degree,
            ..
        } => Rule::Cover(cover::prove::<K>(c, &mut v, *order, branch, degree.as_deref())?.into()),
        Operation::Stretch { equation, .. } => {
            v.names
                .values
                .push(v.value(c, equation).map_err(|e| e.at("the equation"))?);
            Rule::Stretch
        }
        Operation::Modify {
            divisors,
            weights,
            denominator,
            ..
        } => Rule::Modify(
            modify::prove::<K>(c, &mut v, &input.job, divisors, weights, *denominator)?.into(),
        ),
        Operation::Contract { divisors, ample } => {
            Rule::Contract(contract::prove::<K>(c, &mut v, divisors, ample.as_ref())?.into())
        }
    };
    Ok((v, StepProof { smoothness, rule }))
}

/// The ring of the statement. Generators keep the job's names if each of them has one.
fn ring(c: &Context, job: &Job, v: &Variety) -> Ring {
    let grading = v.grading.to_format();
    if let Some(claim) = &job.claim {
        let grading = claim.grading.clone().unwrap_or(grading);
        return Ring {
            generators: claim.variables.clone(),
            grading,
            relations: claim.relations.clone(),
        };
    }
    let name = |x: usize| {
        let name = v
            .names
            .values
            .iter()
            .position(|value| *value == Poly::variable(&Exact, x));
        name.filter(|name| !v.names.fractional.contains(name))
            .map(|name| v.names.spellings[name].clone())
    };
    let mut prefix = String::from("T");
    while job
        .parameters
        .iter()
        .any(|parameter| parameter.starts_with(&prefix))
        && prefix.len() < 60
    {
        prefix.push('T');
    }
    let numbered = || (1..=v.len()).map(|x| format!("{prefix}{x}")).collect();
    let generators = (0..v.len())
        .map(name)
        .collect::<Option<_>>()
        .unwrap_or_else(numbered);
    Ring {
        generators,
        grading,
        relations: v.relations.iter().map(|f| c.record(f)).collect(),
    }
}
