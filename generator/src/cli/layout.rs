//! Which jobs the arguments name, and where the certificate of each belongs.

use crate::failure::{Failure, Result};
use crate::files;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub(super) struct Pair {
    pub job: PathBuf,
    pub certificate: PathBuf,
}

pub(super) fn has_extension(path: &Path, extension: &str) -> bool {
    let found = path.extension();
    found.is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// `a.toml` has `a.cert`. Any other name keeps its ending, so that no two jobs share a file.
pub(super) fn beside(job: &Path) -> PathBuf {
    if has_extension(job, "toml") {
        return job.with_extension("cert");
    }
    let mut path = job.as_os_str().to_owned();
    path.push(".cert");
    path.into()
}

/// The certificate of a single job, where `given` may be a file or a folder.
pub(super) fn certificate_of(job: &Path, given: Option<&Path>) -> PathBuf {
    let is_folder =
        |path: &Path| path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
    match given {
        None => beside(job),
        Some(folder) if is_folder(folder) => {
            folder.join(beside(job).file_name().unwrap_or_default())
        }
        Some(file) => file.into(),
    }
}

/// The jobs in these files and folders, each once. Under `mirror`, certificates are arranged
/// as the jobs are in the smallest folder that holds all of `paths`.
pub(super) fn pairs(paths: &[PathBuf], mirror: Option<&Path>) -> Result<Vec<Pair>> {
    let mut found = Vec::new();
    for path in paths {
        found.push((path, files::find(path, "toml")?, absolute_folder(path)?));
    }
    let mut root = found.first().map_or(Path::new(""), |first| &first.2);
    while !found.iter().all(|other| other.2.starts_with(root)) {
        root = root.parent().unwrap_or(Path::new(""));
    }
    let (mut pairs, mut seen) = (Vec::new(), BTreeSet::new());
    for (path, jobs, folder) in &found {
        for job in jobs {
            let inside = match job.strip_prefix(path) {
                Ok(inside) if path.is_dir() => inside,
                _ => job.file_name().unwrap_or_default().as_ref(),
            };
            let absolute = folder.join(inside);
            let certificate = match mirror {
                Some(mirror) => {
                    let below = absolute.components().skip(root.components().count());
                    mirror.join(beside(&below.collect::<PathBuf>()))
                }
                None => beside(job),
            };
            if seen.insert(absolute) {
                let job = job.clone();
                pairs.push(Pair { job, certificate });
            }
        }
    }
    Ok(pairs)
}

/// The folder itself, or the one that holds the file.
fn absolute_folder(path: &Path) -> Result<PathBuf> {
    let folder = if path.is_dir() {
        path
    } else {
        files::folder_of(path)
    };
    folder.canonicalize().map_err(|error| {
        Failure::Unreadable(format!("cannot read {}: {error}", files::shown(folder)))
    })
}

pub(super) fn no_jobs(paths: &[PathBuf]) -> Failure {
    let paths: Vec<_> = paths.iter().map(|path| files::shown(path)).collect();
    Failure::Unreadable(format!("no job (*.toml) in {}", paths.join(", ")))
}
