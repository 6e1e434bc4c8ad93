//! The walk through a job: its start, each step, its claim and its result.

use super::checkpoint::Partial;
use super::context::{Context, Fibre};
use super::fault::Result;
use super::moves::{Degree, Move};
use super::properties;
use super::rules::transform::{self, Need};
use super::rules::{Provable, Setting, claim, minimal, start};
use super::variety::Variety;
use crate::algebra::field::Exact;
use crate::algebra::poly::Poly;
use crate::clock::Instant;
use crate::failure::refuse;
use crate::job::{Input, for_any, label};
use crate::tuning::SAVING;
use coxcheck::format::v2::{Certificate, Form, Job, LATEST, Operation, Proof, Ring, Statement};

/// Proves one part of the job, with as few conditions as can be found.
fn part<T>(
    c: &Context,
    place: String,
    mut run: impl FnMut() -> Result<(Variety, T)>,
) -> Result<(Variety, T)> {
    let since = Instant::now();
    c.trace.report(|progress| progress.place = place.clone());
    let (v, proof) = c.with_fewest_conditions(&mut run)?;
    let (generators, relations, leads) = (v.len(), v.relations.len(), v.leads.len());
    c.trace.ended(
        since,
        format_args!("{place}: {generators} generators, {relations} relations, {leads} leaders"),
    );
    c.trace.report(|progress| progress.generators = generators);
    Ok((v, proof))
}

/// The start and the steps, from the last checkpoint on.
pub fn construct<K: Fibre>(c: &Context, input: &Input) -> Result<Partial> {
    let job = &input.job;
    let mut partial = match Partial::load(c, input) {
        Some(partial) => partial,
        None => {
            let start = part(c, "the start".into(), || start::prove::<K>(c, job));
            let ((variety, start), steps) = (start.map_err(|e| e.at("start"))?, Vec::new());
            Partial {
                origin: job.start.forms.is_empty().then(|| variety.clone()),
                variety,
                start,
                steps,
            }
        }
    };
    let mut due = Instant::now() + SAVING.0;
    for (index, step) in job.steps.iter().enumerate().skip(partial.steps.len()) {
        let (number, label, guess) = (
            index + 1,
            label(&step.operation),
            input.guesses[index].as_ref(),
        );
        let is_blowup = matches!(step.operation, Operation::Blowup(_));
        partial.origin.take_if(|_| !is_blowup);
        let setting = Setting {
            job,
            guess,
            origin: partial.origin.as_ref(),
        };
        let result = part(
            c,
            format!("step {number} of {} ({label})", job.steps.len()),
            || {
                let mut v = partial.variety.clone();
                v.name_forms(
                    c,
                    &step.forms,
                    number == job.steps.len() && job.claim.is_none(),
                )?;
                let loci = step.operation.loci();
                transform::prepare::<K>(c, &mut v, index, loci, Need::WhereNoMonomial)?;
                let smoothness = properties::smooth_early::<K>(c, &mut v, input, index)?;
                let mut proof =
                    for_any!(&step.operation, it => it.prove::<K>(c, &mut v, &setting))?;
                proof.smoothness = proof.smoothness.or(smoothness);
                Ok((v, proof))
            },
        );
        let (variety, proof) = result.map_err(|e| e.at(format!("step {number} ({label})")))?;
        partial.variety = variety;
        partial.steps.push(proof);
        let now = Instant::now();
        if now > due {
            partial.save(c, input);
            due = now + SAVING.0.max(SAVING.1 * now.elapsed());
        }
    }
    Ok(partial)
}

pub fn walk<K: Fibre>(c: &Context, input: &Input) -> Result<Certificate> {
    let (job, asked) = (&input.job, input.job.nonzero.clone().unwrap_or_default());
    for (index, f) in (1..).zip(&asked) {
        if f.0.is_empty() {
            refuse!("condition {index} in `nonzero` is zero, so no values are allowed");
        }
        // A unit is free of the numbers, so a - w is one only if its norm is a condition too.
        c.ledger
            .require_nonzero(&c.numbers.scalar(f).rational_factor());
    }
    let given = c.ledger.units().len();
    let Partial {
        variety: mut v,
        start,
        steps,
        ..
    } = construct::<K>(c, input)?;

    let since = Instant::now();
    c.trace
        .report(|progress| progress.place = "the result".into());
    let claim = job
        .claim
        .as_ref()
        .map(|printed| claim::prove::<K>(c, &mut v, printed, job.steps.len()));
    let claim = claim.transpose().map_err(|e| e.at("claim"))?;
    let (functionals, ring) = (minimal::prove(c, &v)?, ring(c, job, &v));
    c.trace.ended(since, format_args!("the result"));
    let properties = properties::prove::<K>(c, &v, input).map_err(|e| e.at("properties"))?;
    let constant = |unit| Poly::constant(&Exact, unit).to_format();
    let units: Vec<_> = c.ledger.units().into_iter().map(constant).collect();
    let is_general = !c.ledger.all_values && v.names.parameters > c.numbers.len();
    Ok(Certificate {
        format: LATEST,
        title: input.title.clone(),
        statement: Statement {
            job: job.clone(),
            conditions: (!is_general).then(|| [&asked, &units[given..]].concat()),
            dimension: v.dimension() as u32,
            ring,
            forms: Vec::new(),
            properties: properties.stated,
        },
        proof: Proof {
            prime: c.fp().0,
            values: c.shadow.values[..v.names.parameters].to_vec(),
            units,
            field: c.numbers.witness(),
            start,
            steps,
            claim,
            functionals,
            transforms: v.names.transforms.clone(),
            every: None,
            properties: properties.proof,
        },
    })
}

/// The moves of a verified certificate, from the polynomial ring of its start on.
pub fn moves(certificate: &Certificate) -> Vec<Move<'_>> {
    fn name(form: &Form) -> Move<'_> {
        Move::Name(match form {
            Form::Degree(degree) => Degree::Given(degree),
            Form::Like(f) => Degree::Of(f),
        })
    }
    let (job, proof) = (&certificate.statement.job, &certificate.proof);
    let mut moves = Vec::from_iter(job.start.forms.iter().map(name));
    moves.extend(start::moves(job, &proof.start));
    for (step, proof) in job.steps.iter().zip(&proof.steps) {
        moves.extend(step.forms.iter().map(name));
        moves.extend(for_any!(&step.operation, it => it.moves(&proof.rule)));
    }
    if let Some(every) = &proof.every {
        let later = job.start.relations.chunks(1);
        moves.extend(later.filter(|f| job.is_left_to_every(&f[0])).map(Move::Cut));
        for (step, stage) in job.steps[proof.steps.len()..]
            .iter()
            .zip(&every.stages[1..])
        {
            moves.extend(step.forms.iter().map(name));
            moves.push(Move::of_stage(&step.operation, stage));
        }
    }
    if let Some(claim) = &proof.claim {
        moves.push(Move::Present(Some(&claim.presentation)));
        moves.push(Move::Regrade(
            Vec::new(),
            &certificate.statement.ring.grading,
        ));
    }
    moves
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
        relations: v.relations.iter().map(|f| c.ledger.record(f)).collect(),
    }
}
