//! Certificates that the checker has accepted: made from a job, or read from a file.

use crate::clock::Instant;
use crate::failure::{Failure, Result};
use crate::files::{self, shown};
use crate::job::Input;
use crate::monitor::{Monitor, Progress};
use crate::prove::prove;
use coxcheck::format::v2::{
    Centre, Certificate, Job, Operation, Rule, StepProof, VERSION, converted,
};
use coxcheck::{Limits, Refusal, Verified};
use std::path::Path;

/// A certificate that the checker has accepted.
pub(crate) struct Certified {
    pub certificate: Certificate,
    pub bytes: Vec<u8>,
    pub theorem: Verified,
}

/// Proves the job, and runs the checker on the very bytes that it returns.
pub(crate) fn certify(input: &Input, limits: &Limits, monitor: &dyn Monitor) -> Result<Certified> {
    let mut certificate = prove(input, monitor)?;
    monitor.report(&Progress {
        task: "checking the certificate",
        generators: certificate.statement.ring.generators.len(),
        ..Progress::default()
    });
    // In the lowest format that holds it, so that older checkers can read it too.
    if fits_format_1(&mut certificate) && !has_point_after_contraction(&input.job) {
        certificate.format = VERSION;
    }
    let (bytes, since) = (certificate.encode(), Instant::now());
    let verdict = coxcheck::verify(&bytes, limits);
    monitor.trace(
        since.elapsed(),
        format_args!("the check: {} bytes", bytes.len()),
    );
    match verdict {
        Ok(theorem) if theorem.stated().job == input.job => Ok(Certified {
            certificate,
            bytes,
            theorem,
        }),
        Ok(_) => Err(Failure::internal("the proof is of another job")),
        Err(refusal) if refusal.condition().is_some() => Err(Failure::internal(format!(
            "the checker rejects the proof: {refusal}"
        ))),
        // Properties that the job does not give must not cost the ring its certificate.
        Err(_) if input.properties.wants_all => {
            let mut plain = input.clone();
            plain.properties.wants_all = false;
            certify(&plain, limits, monitor)
        }
        Err(limit) => Err(Failure::Undecided(format!(
            "a proof was found, but could not be checked: {limit}"
        ))),
    }
}

/// Whether the types of format 1 hold a certificate. The ring and the blow-ups are the bulk of a large
/// one, and are not converted: those types lack only the chain of a chart.
fn fits_format_1(certificate: &mut Certificate) -> bool {
    use coxcheck::format as first;
    let steps = std::mem::take(&mut certificate.proof.steps);
    let relations = std::mem::take(&mut certificate.statement.ring.relations);
    let step_fits = |step: &StepProof| match &step.rule {
        Rule::Blowup(proof) => proof.chart.chain.is_empty(),
        _ => converted::<first::StepProof>(step).is_some(),
    };
    let fits =
        steps.iter().all(step_fits) && converted::<first::Certificate>(certificate).is_some();
    certificate.proof.steps = steps;
    certificate.statement.ring.relations = relations;
    fits
}

/// The types of format 1 hold such a job, but its rules do not.
fn has_point_after_contraction(job: &Job) -> bool {
    let operations = job.steps.iter().map(|step| &step.operation);
    let mut later = operations.skip_while(|op| !matches!(op, Operation::Contract(_)));
    later.any(|op| matches!(op, Operation::Blowup(step) if matches!(step.centre, Centre::Point(_))))
}

/// Reads a certificate, and runs the checker on it.
pub(crate) fn read_verified(path: &Path, limits: &Limits) -> Result<Certified> {
    let bytes = files::read(path, limits.size)?;
    let failure = |refusal: Refusal| match refusal.condition() {
        Some(_) if files::has_extension(path, "toml") => Failure::False(format!(
            "{} is rejected: it is named like a job, and is no valid certificate; \
             `coxcert prove` makes one of a job",
            shown(path)
        )),
        Some(_) => Failure::False(format!("{} is rejected: {refusal}", shown(path))),
        None => Failure::Undecided(format!("{}: {refusal}", shown(path))),
    };
    let theorem = coxcheck::verify(&bytes, limits).map_err(failure)?;
    let certificate = Certificate::decode(&bytes, limits).map_err(failure)?;
    Ok(Certified {
        certificate,
        bytes,
        theorem,
    })
}
