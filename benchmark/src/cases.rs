//! The jobs to time.

use crate::{Result, workspace};
use std::fs;
use std::path::{Path, PathBuf};

const STRETCH: [&str; 2] = ["del-pezzo-1", "p3-seven-points"];
const LARGE: [&str; 3] = ["complete-quadrics", "elliptic-4422", "p5-eight-points"];
const WEIGHTED_PLANES: [[u32; 3]; 3] = [[9, 14, 17], [5, 33, 49], [7, 11, 13]];

pub struct Case {
    pub name: String,
    pub job: PathBuf,
}

pub fn from_files(jobs: &[PathBuf]) -> Result<Vec<Case>> {
    let case = |job: &PathBuf| match job.file_stem() {
        Some(stem) if job.is_file() => Ok(Case {
            name: stem.to_string_lossy().into_owned(),
            job: std::path::absolute(job)?,
        }),
        _ => Err(format!("{job:?} is not a job file").into()),
    };
    jobs.iter().map(case).collect()
}

/// The cases from the archive, then the families, whose jobs are written to `scratch`.
pub fn built_in(scratch: &Path, stretch: bool) -> Result<Vec<Case>> {
    let archive = workspace().join("certificates");
    let frontier = archive.join("frontier");
    let mut jobs = Vec::new();
    for entry in fs::read_dir(&frontier).map_err(|e| format!("cannot read {frontier:?}: {e}"))? {
        jobs.push(entry?.path());
    }
    jobs.retain(|job| job.extension().is_some_and(|end| end == "toml"));
    jobs.sort();
    jobs.push(archive.join("plane/del-pezzo-3.toml"));
    jobs.push(archive.join("plane/weighted-7-9-10.toml"));
    // Only the ring is timed, as in the other cases.
    for family in ["1-06", "1-07"] {
        let job = scratch.join(format!("fano-{family}.toml"));
        let text = fs::read_to_string(archive.join(format!("fano/{family}.toml")))?;
        fs::write(&job, text.split("[properties]").next().unwrap_or(&text))?;
        jobs.push(job);
    }
    for (name, text) in families() {
        let job = scratch.join(format!("{name}.toml"));
        fs::write(&job, text)?;
        jobs.push(job);
    }
    jobs.extend(LARGE.map(|name| workspace().join(format!("benchmark/jobs/{name}.toml"))));
    let slow = STRETCH.iter().filter(|_| stretch);
    jobs.extend(slow.map(|name| workspace().join(format!("slow-certificates/{name}.toml"))));
    from_files(&jobs)
}

fn families() -> Vec<(String, String)> {
    let weighted = WEIGHTED_PLANES.map(|[a, b, c]| {
        let job = blown_up_plane([a, b, c], [[1, 1, 1]]);
        (format!("weighted-{a}-{b}-{c}"), job)
    });
    let lines = [10, 20, 100, 200].map(|n| {
        let job = blown_up_plane([1, 1, 1], (0..n).map(|i| [1, i, 0]));
        (format!("line-{n}"), job)
    });
    let conics = [7, 8, 9, 11, 15].map(|n| {
        let job = blown_up_plane([1, 1, 1], (0..n).map(|i| [1, i, i * i]));
        (format!("conic-{n}"), job)
    });
    let off_line = [8, 12].map(|n| {
        let points = (0..n).map(|i| [1, i, 0]);
        let points = points.chain([[0, 0, 1], [1, 100, 1], [200, 1, 1]]);
        (format!("line-{n}-off-3"), blown_up_plane([1, 1, 1], points))
    });
    [&weighted[..], &lines, &conics, &off_line].concat()
}

fn blown_up_plane(weights: [u32; 3], points: impl IntoIterator<Item = [u32; 3]>) -> String {
    let mut job = format!("[start]\nvariables = [\"x\", \"y\", \"z\"]\ndegrees = [{weights:?}]\n");
    for (i, point) in (1..).zip(points) {
        job += &format!("\n[[step]]\nop = \"blowup\"\nname = \"E{i}\"\npoint = {point:?}\n");
    }
    job
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stretch_cases_run_only_on_request() {
        let scratch = tempfile::tempdir().unwrap();
        let names = |stretch| -> Vec<String> {
            let cases = built_in(scratch.path(), stretch).unwrap();
            cases.into_iter().map(|case| case.name).collect()
        };
        let (usual, mut added) = (names(false), names(true));
        added.retain(|name| !usual.contains(name));
        assert_eq!(added, ["del-pezzo-1", "p3-seven-points"]);
        let line = fs::read_to_string(scratch.path().join("line-100.toml")).unwrap();
        assert_eq!(line.matches("[[step]]").count(), 100);
    }
}
