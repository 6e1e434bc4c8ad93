//! Which jobs the arguments name, and where the certificate of each belongs.

use crate::failure::{Failure, Result};
use crate::files::{self, has_extension, shown};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub(super) struct Pair {
    pub job: PathBuf,
    pub certificate: PathBuf,
}

/// `a.toml` has `a.cert`. Any other name keeps its ending.
fn beside(job: &Path) -> PathBuf {
    if has_extension(job, "toml") {
        return job.with_extension("cert");
    }
    let mut path = job.as_os_str().to_owned();
    path.push(".cert");
    path.into()
}

/// The job beside a certificate. If several files have a claim to it, the `.toml` file wins.
pub(super) fn job_of(certificate: &Path) -> PathBuf {
    let jobs = ["toml", "TOML", "Toml", ""].map(|extension| certificate.with_extension(extension));
    jobs.iter()
        .find(|job| job.is_file())
        .unwrap_or(&jobs[0])
        .clone()
}

/// Fails if the job's name gives it no certificate of its own.
fn require_own_certificate(job: &Path) -> Result<()> {
    let streams = ["/dev/stdin", "/dev/fd", "/proc/self/fd"];
    let is_stream = job.as_os_str() == "-" || streams.iter().any(|s| job.starts_with(s));
    let owner = job_of(&beside(job));
    let fault = if is_stream {
        "is a stream; prove it alone, and name its certificate with -o".into()
    } else if job.is_file() && owner.is_file() && !files::same_file(job, &owner) {
        format!(
            "and {} would share one certificate; rename one of them",
            shown(&owner)
        )
    } else {
        return Ok(());
    };
    Err(Failure::Unreadable(format!("{} {fault}", shown(job))))
}

/// The certificate of a single job, where `given` may be a file or a folder.
pub(super) fn certificate_of(job: &Path, given: Option<&Path>) -> Result<PathBuf> {
    if let Some(file) = given.filter(|given| !files::names_a_folder(given)) {
        return Ok(file.into());
    }
    require_own_certificate(job)?;
    Ok(match given {
        Some(folder) => folder.join(beside(job).file_name().unwrap_or_default()),
        None => beside(job),
    })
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
            require_own_certificate(job)?;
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
    folder
        .canonicalize()
        .map_err(|error| files::cannot("read", folder, error))
}

pub(super) fn no_jobs(paths: &[PathBuf]) -> Failure {
    let paths: Vec<_> = paths.iter().map(|path| shown(path)).collect();
    Failure::Unreadable(format!("no job (*.toml) in {}", paths.join(", ")))
}
