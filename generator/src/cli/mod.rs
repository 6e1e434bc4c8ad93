//! The command line (`docs/commands.md`).

mod allocator;
mod batch;
mod board;
mod checkpoint;
mod completions;
mod console;
mod convert;
mod crash;
mod destination;
mod explain;
mod index;
mod inspect;
mod layout;
mod memory;
mod prove;
mod report;
mod signals;
mod starter;
mod status;
mod verify;
mod watch;

pub use memory::Metered;

use crate::failure::Result;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  coxcert new job.toml       Write a commented job to start from
  coxcert prove job.toml     Print its Cox ring, and write job.cert
  coxcert prove table/       Certify every job in a folder
  coxcert verify table/      Check that each certificate proves the job beside it

Exit codes:
  0  done
  1  a job is false or breaks a hypothesis, or a certificate is rejected
  2  a file cannot be read or written, or bad usage
  3  undecided: out of time or memory, past a limit, or no rule applies";

/// Computes the Cox ring of a variety, and writes a certificate that coxcheck verifies
#[derive(Parser)]
#[command(name = "coxcert", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a commented job to start from
    New(starter::New),
    /// Compute the Cox ring of each job, and write its certificate
    Prove(prove::Prove),
    /// Check that each job has a certificate which proves it
    Verify(verify::Verify),
    /// Check a certificate, and print its ring
    Show(inspect::Show),
    /// Check a certificate, and tell its proof step by step
    Explain(explain::Explain),
    /// Write the ring of a certificate for an algebra system, for LaTeX, as JSON or as a job
    Export(convert::Export),
    /// Draw the negative curves of a surface, or the cones of divisors in rank 2, as SVG
    Draw(convert::Draw),
    /// Write the manifest, the index and the pictures of a folder of certificates, or a web site
    Index(index::Index),
    /// Print the job digest of a job
    Digest(inspect::Digest),
    /// Print a script that completes commands in a shell
    Completions(completions::Completions),
}

/// Runs the program on the arguments of this process.
pub fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    crash::record_panics();
    crash::end_aborts_undecided();
    let outcome = crash::catching(|| run(arguments.command, &matches));
    ExitCode::from(outcome.unwrap_or_else(|failure| {
        console::failure(&failure);
        failure.exit_code()
    }))
}

/// The exit code. Commands that go on past a failure report it themselves.
fn run(command: Command, matches: &ArgMatches) -> Result<u8> {
    match command {
        Command::Prove(command) => return command.run(matches),
        Command::Verify(command) => return command.run(),
        Command::New(command) => command.run()?,
        Command::Show(command) => command.run()?,
        Command::Explain(command) => command.run()?,
        Command::Export(command) => command.run()?,
        Command::Draw(command) => command.run()?,
        Command::Index(command) => command.run()?,
        Command::Digest(command) => command.run()?,
        Command::Completions(command) => command.run()?,
    }
    Ok(0)
}

/// One exit code for many: the lowest failure, as a false job matters most.
fn overall(codes: impl IntoIterator<Item = u8>) -> u8 {
    let failures = codes.into_iter().filter(|&code| code > 0);
    failures.min().unwrap_or(0)
}
