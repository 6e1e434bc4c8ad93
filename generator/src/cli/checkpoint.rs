//! The finished steps of a long run, kept on disk so that the next run resumes from them.

use crate::failure::Result;
use crate::files;
use crate::job::Input;
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The file for one job. It holds the prover's bytes and then their SHA-256.
#[derive(Clone)]
pub(super) struct Checkpoint(PathBuf);

impl Checkpoint {
    /// `None` if no folder is given and the user has no cache folder.
    pub fn of(input: &Input, folder: Option<&Path>) -> Option<Checkpoint> {
        let folder = folder.map(PathBuf::from).or_else(default_folder)?;
        // A guess changes the proof, and so may another build of the same version.
        let program = env::current_exe().and_then(fs::metadata);
        let build = program.map_or(0, |program| program.len());
        let variant = Sha256::digest(format!("{build} {:?}", input.guesses));
        let (job, version) = (input.job.digest(), env!("CARGO_PKG_VERSION"));
        let name = format!("{job}-{version}-{variant:.8x}.checkpoint");
        Some(Checkpoint(folder.join(name)))
    }

    /// The stored bytes, unless they are missing or damaged.
    pub fn load(&self) -> Option<Vec<u8>> {
        let mut bytes = fs::read(&self.0).ok()?;
        let sum = bytes.split_off(bytes.len().checked_sub(Sha256::output_size())?);
        (Sha256::digest(&bytes)[..] == sum).then_some(bytes)
    }

    pub fn save(&self, mut bytes: Vec<u8>) -> Result<()> {
        let sum = Sha256::digest(&bytes);
        // Doubling the vector could be too much when memory has just run out.
        bytes.reserve_exact(sum.len());
        bytes.extend_from_slice(&sum);
        files::write_atomically(&self.0, &bytes)
    }

    pub fn exists(&self) -> bool {
        self.0.exists()
    }

    pub fn remove(&self) {
        // Most runs are too short to have written one.
        let _ = fs::remove_file(&self.0);
    }
}

fn default_folder() -> Option<PathBuf> {
    let variable = |name| {
        env::var_os(name)
            .map(PathBuf::from)
            .filter(|p| p.is_absolute())
    };
    let cache = variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA"));
    let cache = cache.or_else(|| Some(variable("HOME")?.join(".cache")))?;
    Some(cache.join("coxcert"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_checkpoint_is_ignored() {
        let folder = tempfile::tempdir().unwrap();
        let checkpoint = Checkpoint(folder.path().join("new/job.checkpoint"));
        assert_eq!(checkpoint.load(), None);
        checkpoint.save(b"three steps".to_vec()).unwrap();
        assert_eq!(checkpoint.load().unwrap(), b"three steps");
        let stored = fs::read(&checkpoint.0).unwrap();
        for damaged in [&stored[1..], &stored[..5]] {
            fs::write(&checkpoint.0, damaged).unwrap();
            assert_eq!(checkpoint.load(), None);
        }
    }
}
