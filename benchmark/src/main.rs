//! Times `coxcert` and `coxcheck` beside a baseline (`docs/performance.md`).

mod baseline;
mod cases;
mod measure;
mod programs;
mod script;
mod spellings;
mod table;

use baseline::Baseline;
use cases::Case;
use clap::Parser;
use programs::{Outcome, Programs};
use std::io::Write;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;
use table::Row;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times coxcert and coxcheck beside Singular, and prints a Markdown table
#[derive(Parser)]
#[command(version)]
struct Options {
    /// Job files [default: the built-in cases]
    jobs: Vec<PathBuf>,
    /// Run only the cases whose name contains this text; may be repeated
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// Add p3-seven-points and del-pezzo-1 to the built-in cases
    #[arg(long, conflicts_with = "jobs")]
    stretch: bool,
    /// Use the coxcert and coxcheck in this folder, and build nothing
    #[arg(long, value_name = "DIR")]
    programs: Option<PathBuf>,
    /// Also time the programs in this folder, and print their times over ours
    #[arg(long, value_name = "DIR")]
    against: Option<PathBuf>,
    /// The time that the coxcert of that folder has for each case [default: the time limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "against")]
    against_limit: Option<Duration>,
    /// Time random varieties from this seed, each written as several jobs, and print the spread
    #[arg(long, value_name = "SEED", conflicts_with_all = ["jobs", "stretch", "baseline"])]
    spellings: Option<u64>,
    /// Run each case so many times, and take the least times
    #[arg(long, value_name = "COUNT", default_value = "1")]
    runs: NonZero<usize>,
    /// The time that coxcert has for each case
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    time_limit: Duration,
    /// The time that the baseline has for each case
    #[arg(long, value_name = "SECONDS", default_value = "300", value_parser = seconds)]
    singular_limit: Duration,
    /// Run no baseline
    #[arg(long, conflicts_with = "baseline")]
    no_singular: bool,
    /// Time `PROGRAM JOB.toml` in place of the built-in baseline
    #[arg(long, value_name = "PROGRAM")]
    baseline: Option<PathBuf>,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let time = text.parse().ok();
    time.and_then(|time| Duration::try_from_secs_f64(time).ok())
        .filter(|time| !time.is_zero())
        .ok_or("expected a positive number of seconds")
}

fn workspace() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Prints the tables, and says whether they are free of failures and disagreements.
fn run(options: Options) -> Result<bool> {
    measure::forward_signals();
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    let mut cases = match (options.spellings, options.jobs.as_slice()) {
        (Some(seed), _) => spellings::cases(seed, scratch)?,
        (None, []) => cases::built_in(scratch, options.stretch)?,
        (None, jobs) => cases::from_files(jobs)?,
    };
    if !options.filter.is_empty() {
        cases.retain(|case| options.filter.iter().any(|text| case.name.contains(text)));
    }
    if cases.is_empty() {
        return Err("no case matches the filter".into());
    }
    let programs = match &options.programs {
        Some(folder) => Programs::within(folder),
        None => Programs::build()?,
    };
    let against = options.against.as_deref().map(Programs::within);
    let against_limit = options.against_limit.unwrap_or(options.time_limit);

    // A child's peak memory is at least its parent's, so the programs are measured before the
    // baseline makes this process decode any certificate.
    let (mut outcomes, mut others) = (Vec::new(), Vec::new());
    for case in &cases {
        eprintln!("proving and checking {}", case.name.escape_debug());
        // The two take turns, so that a busy spell slows both.
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for _ in 0..options.runs.get() {
            ours.push(programs.certify(&case.job, scratch, options.time_limit)?);
            if let Some(programs) = &against {
                theirs.push(programs.certify(&case.job, scratch, against_limit)?);
            }
        }
        outcomes.extend(ours.into_iter().reduce(Outcome::best));
        others.extend(theirs.into_iter().reduce(Outcome::best));
    }
    let (text, is_sound) = match options.spellings {
        Some(_) => spreads(&cases, outcomes, others),
        None => times(options, cases, outcomes, &others, scratch),
    };
    std::io::stdout().write_all(text.as_bytes())?;
    Ok(is_sound)
}

fn spreads(cases: &[Case], ours: Vec<Outcome>, others: Vec<Outcome>) -> (String, bool) {
    let names = || cases.iter().map(|case| case.name.clone());
    let spread = |outcomes: Vec<Outcome>| table::spread(&Vec::from_iter(names().zip(outcomes)));
    let (mut text, is_sound) = spread(ours);
    if !others.is_empty() {
        text += &format!("\nThe other programs:\n\n{}", spread(others).0);
    }
    (text, is_sound)
}

/// Runs the baseline, and makes the main table and that of the ratios.
fn times(
    options: Options,
    cases: Vec<Case>,
    ours: Vec<Outcome>,
    others: &[Outcome],
    scratch: &Path,
) -> (String, bool) {
    let baseline = match options.baseline {
        _ if options.no_singular => Baseline::Missing("not run"),
        Some(program) => Baseline::External(program),
        None => Baseline::singular(),
    };
    let mut rows = Vec::new();
    for (case, outcome) in cases.into_iter().zip(ours) {
        let timing = baseline.time(&case, &outcome, scratch, options.singular_limit);
        rows.push(Row {
            name: case.name,
            outcome,
            baseline: timing.unwrap_or_else(|e| baseline::Timing::Failed(e.to_string())),
        });
    }
    let mut text = table::render(&rows, &baseline);
    let (ratios, agree) = table::ratios(&rows, others);
    if !others.is_empty() {
        text += &format!("\n{ratios}");
    }
    (text, agree && !rows.iter().any(Row::is_faulty))
}

fn main() -> ExitCode {
    match run(Options::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
