//! Runs that a limit or a signal ends.

use crate::{Desk, ENDLESS, Run, four_points, one_point};
use std::fs::File;
use std::process::{Command, Stdio};

#[test]
fn a_limit_ends_the_run_and_leaves_the_older_file() {
    let desk = Desk::with(&[("job.toml", ENDLESS), ("job.cert", "older")]);
    let run = desk.run("prove job.toml --time-limit 0.2 --checkpoint-after 999", 3);
    run.says("the time limit was reached")
        .says("It got as far as");
    let run = desk.run(
        "prove job.toml --memory-limit 100K --checkpoint-after 999",
        3,
    );
    run.says("the memory limit of 100K was reached");
    assert_eq!(desk.files(), ["job.cert", "job.toml"]);
    assert_eq!(desk.read("job.cert"), b"older");
}

/// Reading a job that never ends takes as much memory as `--max-size` allows.
const BOTTOMLESS: &str = "prove /dev/zero -o job.cert --threads 1 --max-size 1000000000";

#[test]
fn the_memory_limit_holds_for_one_large_block() {
    let desk = Desk::with(&[]);
    let run = desk.run(&format!("{BOTTOMLESS} --memory-limit 50M"), 3);
    run.says("the memory limit of 50M was reached");
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_allocation_is_no_crash() {
    let desk = Desk::with(&[]);
    let script = format!("ulimit -v 400000 && exec \"$0\" {BOTTOMLESS} --memory-limit 1T");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_coxcert")]);
    let output = shell.current_dir(desk.path(".")).output().unwrap();
    Run::of(output, 3).says("out of memory: the system gave no more");
}

/// Sends the signal once the program is reading `a.toml`, a pipe that gives it nothing.
fn interrupt(desk: &Desk, arguments: &str, signal: &str) -> Run {
    let made = Command::new("mkfifo").arg(desk.path("a.toml")).status();
    assert!(made.unwrap().success());
    let mut command = desk.command(arguments);
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let child = child.spawn().unwrap();
    let _pipe = File::create(desk.path("a.toml")).unwrap();
    let kill = format!("kill -{signal} {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    Run::of(child.wait_with_output().unwrap(), 3)
}

#[test]
fn a_signal_ends_the_run() {
    for signal in ["INT", "TERM"] {
        let desk = Desk::with(&[]);
        let run = interrupt(&desk, "prove a.toml", signal);
        run.says("interrupted").says("reading the job");
        assert_eq!(desk.files(), ["a.toml"]);
    }
}

/// The runtime answers a stack overflow with this signal.
#[test]
fn an_abort_is_undecided() {
    let desk = Desk::with(&[]);
    interrupt(&desk, "prove a.toml", "ABRT");
    assert_eq!(desk.files(), ["a.toml"]);
}

#[test]
fn a_signal_ends_a_table_and_its_running_job() {
    let desk = Desk::with(&[("b.toml", &one_point())]);
    let run = interrupt(&desk, "prove .", "TERM");
    run.says("interrupted")
        .prints("2 jobs: 1 undecided, 1 not started");
}

#[test]
fn a_certificate_that_cannot_be_checked_is_not_written() {
    let desk = Desk::with(&[("job.toml", &four_points())]);
    // The job is within this limit, and its certificate is not.
    let run = desk.run("prove job.toml --max-size 400 --checkpoint-after 999", 3);
    run.says("could not be checked")
        .says("--max-size raises it");
    assert_eq!(desk.files(), ["job.toml"]);
}
