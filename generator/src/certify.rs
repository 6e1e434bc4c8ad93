//! From a job to the bytes of a certificate that the checker has accepted.

use crate::failure::{Failure, Result};
use crate::job::Input;
use crate::monitor::{Monitor, Progress};
use coxcheck::format::Certificate;
use coxcheck::{Limits, Theorem};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::fmt::Display;

const APOLOGY: &str =
    "This is a fault in coxcert, and says nothing about the job. Please report it with the job.";

/// A certificate that the checker has accepted.
pub(crate) struct Certified {
    pub certificate: Certificate,
    pub bytes: Vec<u8>,
    pub theorem: Theorem,
}

/// Proves the job, and runs the checker on the very bytes that it returns.
pub(crate) fn certify(input: &Input, limits: &Limits, monitor: &dyn Monitor) -> Result<Certified> {
    let certificate = crate::prove::prove(input, monitor)?;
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
        Ok(_) => Err(internal_error("the proof is of another job")),
        Err(refusal) if refusal.condition().is_some() => Err(internal_error(format!(
            "the checker rejects the proof: {refusal}"
        ))),
        Err(limit) => Err(Failure::Undecided(format!(
            "a proof was found, but could not be checked: {limit}"
        ))),
    }
}

pub(crate) fn internal_error(cause: impl Display) -> Failure {
    Failure::Undecided(format!("internal error: {cause}\n{APOLOGY}"))
}

pub(crate) fn is_internal_error(failure: &Failure) -> bool {
    matches!(failure, Failure::Undecided(text) if text.ends_with(APOLOGY))
}

/// Threads with stacks for deep recursion, one for each core unless `count` is given.
pub(crate) fn workers(count: Option<usize>) -> Result<ThreadPool> {
    let build = |megabytes: usize| {
        let builder = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0));
        builder.stack_size(megabytes << 20).build()
    };
    // Stacks are only reserved, but even that fails under a small cap on the address space.
    build(128).or_else(|_| build(8)).map_err(|error| {
        Failure::Undecided(format!("cannot start threads: {error}; try --threads 1"))
    })
}
