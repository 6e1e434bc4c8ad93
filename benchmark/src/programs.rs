//! Finds `coxcert` and `coxcheck`, and runs them on one job.

use crate::measure::{self, Cost};
use crate::{Result, workspace};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

pub struct Programs {
    coxcert: PathBuf,
    coxcheck: PathBuf,
}

/// The size of a minimal presentation.
#[derive(Clone, Copy, PartialEq)]
pub struct Counts {
    pub generators: usize,
    pub relations: usize,
}

impl Counts {
    /// Reads a line of `coxcheck --json`, or of a baseline that prints the same keys.
    pub fn from_json(text: &str) -> Option<Counts> {
        let json: Value = serde_json::from_str(text).ok()?;
        Some(Counts {
            generators: json["generator_degrees"].as_array()?.len(),
            relations: json["relation_degrees"].as_array()?.len(),
        })
    }
}

pub enum Outcome {
    Verified {
        counts: Counts,
        prove: Cost,
        check: Cost,
        certificate: PathBuf,
        bytes: u64,
    },
    /// `note` says why, and how far the proof got.
    Undecided {
        prove: Cost,
        note: String,
    },
    Failed(String),
}

impl Outcome {
    /// The lesser time to prove and to check, of two runs of one job. A run that did not verify
    /// is not hidden by one that did.
    pub fn best(mut self, other: Outcome) -> Outcome {
        let Outcome::Verified { prove, check, .. } = &mut self else {
            return self;
        };
        let Outcome::Verified {
            prove: proved,
            check: checked,
            ..
        } = other
        else {
            return other;
        };
        prove.time = prove.time.min(proved.time);
        check.time = check.time.min(checked.time);
        self
    }
}

impl Programs {
    pub fn within(folder: &Path) -> Programs {
        Programs {
            coxcert: folder.join("coxcert"),
            coxcheck: folder.join("coxcheck"),
        }
    }

    /// Builds the release programs, wherever cargo is set to put them.
    pub fn build() -> Result<Programs> {
        let output = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(["build", "--release", "-p", "coxcert", "-p", "coxcheck"])
            .arg("--message-format=json-render-diagnostics")
            .arg("--manifest-path")
            .arg(workspace().join("Cargo.toml"))
            .stderr(Stdio::inherit())
            .output()
            .map_err(|e| format!("cannot run cargo: {e}"))?;
        if !output.status.success() {
            return Err("cargo could not build coxcert and coxcheck".into());
        }
        let messages = String::from_utf8_lossy(&output.stdout);
        let executable = |name: &str| {
            let parsed = messages.lines().flat_map(serde_json::from_str::<Value>);
            parsed
                .filter(|message| message["target"]["name"] == name)
                .find_map(|message| message["executable"].as_str().map(PathBuf::from))
                .ok_or(format!("cargo built no program {name}"))
        };
        Ok(Programs {
            coxcert: executable("coxcert")?,
            coxcheck: executable("coxcheck")?,
        })
    }

    /// Proves the job from nothing, in a new folder of `scratch`, and checks the certificate.
    pub fn certify(&self, job: &Path, scratch: &Path, limit: Duration) -> Result<Outcome> {
        let folder = tempfile::tempdir_in(scratch)?.keep();
        let certificate = folder.join("job.cert");
        let mut command = Command::new(&self.coxcert);
        command.arg("prove").arg(job).arg("-o").arg(&certificate);
        command.arg("--checkpoints").arg(folder.join("checkpoints"));
        command.arg(format!("--time-limit={}", limit.as_secs_f64()));
        let mut prove = measure::run(&mut command, None)?;
        prove.stderr = final_message(&prove.stderr, job);
        match prove.status.code() {
            Some(0) => {}
            Some(3) => {
                return Ok(Outcome::Undecided {
                    prove: prove.cost,
                    note: prove.stderr,
                });
            }
            _ => return Ok(Outcome::Failed(format!("coxcert: {}", prove.complaint()))),
        }
        let mut command = Command::new(&self.coxcheck);
        let check = measure::run(command.arg("--json").arg(&certificate), None)?;
        Ok(match Counts::from_json(&check.stdout) {
            Some(counts) if check.status.success() => Outcome::Verified {
                counts,
                prove: prove.cost,
                check: check.cost,
                bytes: certificate.metadata()?.len(),
                certificate,
            },
            _ => Outcome::Failed(format!("coxcheck: {}", check.complaint())),
        })
    }
}

/// What `coxcert` says after its progress lines, without the path and the advice to resume.
fn final_message(log: &str, job: &Path) -> String {
    let verdict = ["undecided: ", "error: "].map(|word| log.rfind(word));
    let message = &log[verdict.into_iter().flatten().max().unwrap_or(0)..];
    let lines = message.lines().filter(|l| !l.starts_with("The next run"));
    let sentences: Vec<_> = lines.map(|line| line.trim_end_matches('.')).collect();
    let path = format!("{}: ", job.display());
    sentences.join(". ").replace(&path, "")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verified(seconds: [u64; 2]) -> Outcome {
        let [prove, check] = seconds.map(|seconds| Cost {
            time: Duration::from_secs(seconds),
            peak_bytes: 0,
        });
        Outcome::Verified {
            counts: Counts {
                generators: 3,
                relations: 0,
            },
            prove,
            check,
            certificate: PathBuf::new(),
            bytes: 0,
        }
    }

    #[test]
    fn the_best_run_has_each_least_time_and_hides_no_failure() {
        let Outcome::Verified { prove, check, .. } = verified([5, 1]).best(verified([4, 2])) else {
            panic!("both runs verified");
        };
        assert_eq!([prove, check].map(|cost| cost.time.as_secs()), [4, 1]);
        let failed = || Outcome::Failed(String::new());
        for outcome in [
            failed().best(verified([1, 1])),
            verified([1, 1]).best(failed()),
        ] {
            assert!(matches!(outcome, Outcome::Failed(_)));
        }
    }
}
