//! The program `coxcert`.

use coxcert::cli;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: cli::Metered = cli::Metered;

fn main() -> ExitCode {
    cli::main()
}
