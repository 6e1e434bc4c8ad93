//! `coxcert prove` on a table of jobs.
//!
//! Each job has its own process, so that the limits hold for each, and a crash costs only one.

use super::destination::Destination;
use super::layout::{self, Pair};
use super::prove::Prove;
use super::watch::TICK;
use super::{Arguments, console, overall, signals};
use crate::failure::{Failure, Result};
use crate::files::{has_extension, shown};
use crate::text::counted;
use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory};
use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;

#[derive(Clone, Copy, PartialEq)]
struct Verdict {
    word: &'static str,
    code: u8,
}

const fn verdict(word: &'static str, code: u8) -> Verdict {
    Verdict { word, code }
}

const CERTIFIED: Verdict = verdict("certified", 0);
const SKIPPED: Verdict = verdict("up to date", 0);
const REFUSED: Verdict = verdict("refused", 1);
const UNREADABLE: Verdict = verdict("unreadable", 2);
const UNDECIDED: Verdict = verdict("undecided", 3);

pub(super) fn run(prove: &Prove, matches: &ArgMatches) -> Result<u8> {
    let mirror = prove.output.as_deref();
    let is_file = |path: &&Path| {
        let is_standard_output = Destination::of(Some(path)).file().is_none();
        is_standard_output || path.is_file() || has_extension(path, "cert")
    };
    if let Some(file) = mirror.filter(is_file) {
        return Err(Failure::Unreadable(format!(
            "for a table of jobs -o takes a folder, not the file {}",
            shown(file)
        )));
    }
    let pairs = layout::pairs(&prove.jobs, mirror)?;
    if pairs.is_empty() {
        return Err(layout::no_jobs(&prove.jobs));
    }
    let (options, interruption) = (forwarded(matches), signals::interruption());
    let mut verdicts = Vec::new();
    for (i, pair) in pairs.iter().enumerate() {
        if interruption.load(Ordering::Relaxed) {
            break;
        }
        let width = pairs.len().to_string().len();
        let (row, started) = (
            format!("[{:width$}/{}]", i + 1, pairs.len()),
            Instant::now(),
        );
        let ending = prove_apart(pair, &row, &options, &interruption);
        let (verdict, size) = judge(pair, ending);
        let word = console::coloured(format!("{:10}", verdict.word), verdict.code);
        let time = console::seconds(started.elapsed());
        console::line(format!("{row} {word} {} ({size}{time})", shown(&pair.job)))?;
        verdicts.push(verdict);
    }
    summarise(&pairs, &verdicts)?;
    let unfinished = (verdicts.len() < pairs.len()).then_some(UNDECIDED);
    Ok(overall(
        verdicts.into_iter().chain(unfinished).map(|v| v.code),
    ))
}

/// The options of this command line that apply to each job.
fn forwarded(matches: &ArgMatches) -> Vec<OsString> {
    let mut program = Arguments::command();
    program.build();
    let (Some(command), Some((_, matches))) =
        (program.find_subcommand("prove"), matches.subcommand())
    else {
        return Vec::new();
    };
    let option = |argument: &clap::Arg| {
        let (id, long) = (argument.get_id().as_str(), argument.get_long()?);
        let is_own = ["output", "table", "row", "help"].contains(&id);
        if is_own || matches.value_source(id)? != ValueSource::CommandLine {
            return None;
        }
        let mut option = OsString::from(format!("--{long}"));
        if argument.get_action().takes_values() {
            option.extend(["=".as_ref(), matches.get_raw(id)?.next()?]);
        }
        Some(option)
    };
    command.get_arguments().filter_map(option).collect()
}

/// Runs one job in a child, which reports a failure itself. Returns how it ended, and what it
/// printed: the size of the ring, or nothing if the job was certified already.
fn prove_apart(
    pair: &Pair,
    row: &str,
    options: &[OsString],
    interruption: &AtomicBool,
) -> io::Result<(ExitStatus, String)> {
    let mut output = OsString::from("--output=");
    output.push(&pair.certificate);
    let mut child = Command::new(std::env::current_exe()?)
        .args(["prove", "--row", row])
        .args(options)
        .args([output.as_os_str(), "--".as_ref(), pair.job.as_os_str()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut lifeline = child.stdin.take();
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(child.wait_with_output()));
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(output) => {
                return output.map(|o| (o.status, String::from_utf8_lossy(&o.stdout).into()));
            }
            Err(RecvTimeoutError::Disconnected) => return Err(io::ErrorKind::BrokenPipe.into()),
            Err(_) if interruption.load(Ordering::Relaxed) => drop(lifeline.take()),
            Err(_) => {}
        }
    }
}

fn judge(pair: &Pair, ending: io::Result<(ExitStatus, String)>) -> (Verdict, String) {
    let failure = match ending {
        Ok((status, size)) => match status.code() {
            Some(0) if size.is_empty() => return (SKIPPED, size),
            Some(0) => return (CERTIFIED, format!("{}, ", size.trim_end())),
            Some(1) => return (REFUSED, String::new()),
            Some(2) => return (UNREADABLE, String::new()),
            Some(3) => return (UNDECIDED, String::new()),
            Some(_) => Failure::internal(format!("the run ended with {status}")),
            None => Failure::Undecided(format!("the run was ended by {status}")),
        },
        Err(error) => Failure::Undecided(format!("cannot start a process: {error}")),
    };
    console::failure(&failure.at(shown(&pair.job)));
    (UNDECIDED, String::new())
}

fn summarise(pairs: &[Pair], verdicts: &[Verdict]) -> Result<()> {
    let tally = |kind: Verdict| {
        let count = verdicts.iter().filter(|&&verdict| verdict == kind).count();
        (count > 0).then(|| format!("{count} {}", kind.word))
    };
    let kinds = [CERTIFIED, SKIPPED, REFUSED, UNREADABLE, UNDECIDED];
    let mut counts: Vec<_> = kinds.into_iter().filter_map(tally).collect();
    if verdicts.len() < pairs.len() {
        counts.push(format!("{} not started", pairs.len() - verdicts.len()));
    }
    console::line(format!(
        "\n{}: {}",
        counted(pairs.len(), "job"),
        counts.join(", ")
    ))?;
    for (pair, verdict) in pairs.iter().zip(verdicts).filter(|(_, v)| v.code > 0) {
        let word = console::coloured(format!("{:10}", verdict.word), verdict.code);
        console::line(format!("  {word} {}", shown(&pair.job)))?;
    }
    Ok(())
}
