//! `coxcert new`.

use super::console;
use crate::failure::{Failure, Result};
use crate::files::shown;
use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::PathBuf;

const STARTER: &str = include_str!("starter.toml");

#[derive(clap::Args)]
#[command(after_help = "Example:\n  coxcert new job.toml && coxcert prove job.toml")]
pub(super) struct New {
    /// The file to create, which must not exist [default: standard output]
    file: Option<PathBuf>,
}

impl New {
    pub fn run(&self) -> Result<()> {
        let Some(path) = &self.file else {
            return console::print(STARTER);
        };
        let name = shown(path);
        match File::create_new(path).and_then(|mut file| file.write_all(STARTER.as_bytes())) {
            Ok(()) => console::line(format!("Wrote {name}. Next: coxcert prove {name}")),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Err(Failure::Unreadable(
                format!("{name} exists already, and is left as it is"),
            )),
            Err(error) => Err(Failure::Unreadable(format!("cannot write {name}: {error}"))),
        }
    }
}
