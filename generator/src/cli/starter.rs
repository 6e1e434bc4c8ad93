//! `coxcert new`.

use super::console;
use super::destination::Destination;
use crate::failure::{Failure, Result};
use crate::files::{self, shown};
use std::fs::{self, File};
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
        let Destination::File(path) = Destination::of(self.file.as_deref()) else {
            return console::print(STARTER);
        };
        let cannot_write = |error| files::cannot("write", &path, error);
        fs::create_dir_all(files::folder_of(&path)).map_err(cannot_write)?;
        let (name, argument) = (shown(&path), files::as_argument(&path));
        match File::create_new(&path).and_then(|mut file| file.write_all(STARTER.as_bytes())) {
            Ok(()) => console::line(format!("Wrote {name}. Next: coxcert prove {argument}")),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Err(Failure::Unreadable(
                format!("{name} exists already, and is left as it is"),
            )),
            Err(error) => Err(cannot_write(error)),
        }
    }
}
