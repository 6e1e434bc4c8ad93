//! Certificates that the checker has accepted: made from a job, or read from a file.

use crate::failure::{Failure, Result};
use crate::files::{self, shown};
use crate::job::Input;
use crate::monitor::{Monitor, Progress};
use crate::prove::prove;
use coxcheck::format::Certificate;
use coxcheck::{Limits, Refusal, Theorem};
use std::path::Path;

/// A certificate that the checker has accepted.
pub(crate) struct Certified {
    pub certificate: Certificate,
    pub bytes: Vec<u8>,
    pub theorem: Theorem,
}

/// Proves the job, and runs the checker on the very bytes that it returns.
pub(crate) fn certify(input: &Input, limits: &Limits, monitor: &dyn Monitor) -> Result<Certified> {
    let certificate = prove(input, monitor)?;
    monitor.report(&Progress {
        task: "checking the certificate",
        generators: certificate.statement.ring.generators.len(),
        ..Progress::default()
    });
    let bytes = certificate.encode();
    match coxcheck::check(&bytes, limits) {
        Ok(theorem) if theorem.statement().job == input.job => Ok(Certified {
            certificate,
            bytes,
            theorem,
        }),
        Ok(_) => Err(Failure::internal("the proof is of another job")),
        Err(refusal) if refusal.condition().is_some() => Err(Failure::internal(format!(
            "the checker rejects the proof: {refusal}"
        ))),
        Err(limit) => Err(Failure::Undecided(format!(
            "a proof was found, but could not be checked: {limit}"
        ))),
    }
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
    let theorem = coxcheck::check(&bytes, limits).map_err(failure)?;
    let certificate = Certificate::decode(&bytes, limits).map_err(failure)?;
    Ok(Certified {
        certificate,
        bytes,
        theorem,
    })
}
