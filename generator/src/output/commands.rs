//! `coxcert export`, `coxcert draw` and `coxcert index`.

use super::export::{self, Target};
use super::history::History;
use super::index;
use super::picture::{self, Kind};
use crate::certify::workers;
use crate::cli::{console, read_verified};
use crate::failure::{Failure, Result};
use crate::files::{self, shown};
use crate::text::counted;
use coxcheck::Limits;
use coxcheck::format::Certificate;
use std::path::PathBuf;

/// From a certificate to one text.
#[derive(clap::Args)]
struct Conversion {
    /// A certificate, which is checked first
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Write this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

impl Conversion {
    fn run(&self, convert: impl FnOnce(&Certificate) -> Result<String>) -> Result<()> {
        if let Some(output) = &self.output {
            let job = self.certificate.with_extension("toml");
            if files::same_file(output, &self.certificate) || files::same_file(output, &job) {
                let output = shown(output);
                return Err(Failure::Unreadable(format!(
                    "{output} is the certificate or its job; name another file with -o"
                )));
            }
            files::check_writable(output)?;
        }
        let certificate = read_verified(&self.certificate, &self.limits)?.certificate;
        let text = convert(&certificate).map_err(|failure| failure.at(shown(&self.certificate)))?;
        match &self.output {
            Some(output) => files::write_atomically(output, text.as_bytes()),
            None => console::print(text),
        }
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    coxcert export a4.cert --to singular -o a4.sing\n  \
    coxcert export a4.cert --to job -o next.toml")]
pub(crate) struct Export {
    /// The format
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,
    /// The most maximal cones in the fan of a job
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    max_cones: usize,
    #[command(flatten)]
    conversion: Conversion,
}

impl Export {
    pub fn run(&self) -> Result<()> {
        self.conversion
            .run(|certificate| export::text(certificate, self.to, self.max_cones))
    }
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  coxcert draw a4.cert -o a4.svg")]
pub(crate) struct Draw {
    /// What to draw, if both apply
    #[arg(long, value_name = "KIND", ignore_case = true)]
    picture: Option<Kind>,
    #[command(flatten)]
    conversion: Conversion,
}

impl Draw {
    pub fn run(&self) -> Result<()> {
        self.conversion.run(|certificate| {
            picture::draw(certificate, &History::replay(certificate), self.picture)
        })
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  coxcert index table/\n  coxcert index table/ --check")]
pub(crate) struct Index {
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
        let index = workers(None)?.install(|| index::Index::of(&self.folder, &self.limits))?;
        let outcome = match self.check {
            true => index.check().map(|()| "the index is current".into())?,
            false => index.write()?,
        };
        let count = counted(index.certificates, "certificate");
        console::print(format_args!("{count} verified; {outcome}\n"))
    }
}
