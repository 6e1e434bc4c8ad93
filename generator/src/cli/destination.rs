//! Where a result goes: to a file, or to standard output.

use super::console;
use crate::failure::Result;
use crate::files;
use std::path::{Path, PathBuf};

pub(super) enum Destination {
    StandardOutput,
    File(PathBuf),
}

impl Destination {
    /// `/dev/stdout` is not written as a file, which would replace a log that it leads to.
    pub fn of(path: Option<&Path>) -> Destination {
        match path.filter(|path| {
            !["-", "/dev/stdout"]
                .iter()
                .any(|name| path.as_os_str() == *name)
        }) {
            Some(file) => Destination::File(file.into()),
            None => Destination::StandardOutput,
        }
    }

    pub fn file(&self) -> Option<&Path> {
        match self {
            Destination::File(path) => Some(path),
            Destination::StandardOutput => None,
        }
    }

    pub fn check_writable(&self) -> Result<()> {
        self.file().map_or(Ok(()), files::check_writable)
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        match self {
            Destination::File(path) => files::write_atomically(path, bytes),
            Destination::StandardOutput => console::print_bytes(bytes),
        }
    }
}
