//! `coxcert digest` and `coxcert show`.

use super::{console, report};
use crate::certify::read_verified;
use crate::failure::Result;
use crate::files::shown;
use crate::job;
use coxcheck::Limits;
use std::path::PathBuf;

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
        console::line(job::read_file(&self.job, &self.limits)?.job.digest())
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
        let certified = read_verified(&self.certificate, &self.limits)?;
        console::line(report::ring(&certified, &shown(&self.certificate)))
    }
}
