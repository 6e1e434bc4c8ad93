//! `coxcert index`.

use super::console;
use crate::failure::Result;
use crate::output;
use crate::text::counted;
use crate::workers::workers;
use coxcheck::Limits;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  coxcert index table/\n  coxcert index table/ --check")]
pub(super) struct Index {
    /// A folder of certificates, each of which is checked first
    folder: PathBuf,
    /// Write nothing, and fail if a file of the index is stale, missing or left over
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Index {
    pub fn run(&self) -> Result<()> {
        let index = workers(None)?.install(|| output::Index::of(&self.folder, &self.limits))?;
        let outcome = match self.check {
            true => index.check().map(|()| "the index is current".into())?,
            false => index.write()?,
        };
        let count = counted(index.certificates, "certificate");
        console::line(format!("{count} verified; {outcome}"))
    }
}
