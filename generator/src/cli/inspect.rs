//! `coxcert digest` and `coxcert show`, and the reading and printing that other commands share.

use super::console;
use crate::certify::Certified;
use crate::failure::{Failure, Result};
use crate::files::{self, shown};
use crate::job::{self, Input};
use crate::text::counted;
use coxcheck::format::Certificate;
use coxcheck::{Limits, Refusal, Theorem};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  coxcert digest job.toml")]
pub(super) struct Digest {
    /// A job file
    job: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

impl Digest {
    pub fn run(&self) -> Result<()> {
        console::line(read_job(&self.job, &self.limits)?.job.digest())
    }
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  coxcert show job.cert")]
pub(super) struct Show {
    /// A certificate
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

impl Show {
    pub fn run(&self) -> Result<()> {
        print_ring(
            &read_verified(&self.certificate, &self.limits)?,
            &self.certificate,
        )
    }
}

pub(super) fn print_ring(certified: &Certified, path: &Path) -> Result<()> {
    console::print(crate::output::summary(&certified.certificate))?;
    let verdict = console::coloured("Verified:", 0);
    console::line(format!("\n{verdict}   {}", shown(path)))?;
    console::line(format!("Digest:     {}", certified.theorem.digest()))?;
    console::line(format!("Job digest: {}", certified.theorem.job_digest()))
}

/// How the theorem falls short of the one that the job's `nonzero` asks for.
pub(super) fn caveat(theorem: &Theorem) -> Option<String> {
    let asked = theorem.statement().job.nonzero.as_ref()?;
    let Some(conditions) = theorem.conditions() else {
        let text = "the theorem holds only for general values, not for all that `nonzero` allows";
        return Some(text.into());
    };
    let added = conditions.get(asked.len()..).filter(|c| !c.is_empty())?;
    let count = counted(added.len(), "condition");
    let lines: String = added
        .iter()
        .map(|f| ["\n  ", f, " != 0"].concat())
        .collect();
    Some(format!(
        "the proof needs {count} beyond the job's `nonzero`:{lines}"
    ))
}

pub(super) fn read_job(path: &Path, limits: &Limits) -> Result<Input> {
    job::read(&files::read(path, limits.size)?, &shown(path), limits)
}

pub(crate) fn read_verified(path: &Path, limits: &Limits) -> Result<Certified> {
    let bytes = files::read(path, limits.size)?;
    let failure = |refusal: Refusal| match refusal.condition() {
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
