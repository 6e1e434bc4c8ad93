//! The `coxcheck` command.

use clap::Parser;
use coxcheck::{Limits, Refusal, Theorem, format::Grading};
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::{process::ExitCode, thread, time::Duration};

const AFTER_HELP: &str = "\
Examples:
  coxcheck e6.cert                  print the theorem that a file proves
  coxcheck --quiet certificates/    check a folder, with one line for each file
  coxcheck --digest 9f3c... e6.cert check the statement that a paper cites

Exit codes: 0 every file is verified, 1 a file is rejected, 2 a path cannot be read or holds no
certificate, 3 a file is past a limit. With several failures the least of these codes is given.";

/// Verifies certificates of Cox rings and prints the theorem that each proves
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP, arg_required_else_help = true)]
struct Arguments {
    /// Certificates, or folders to search for *.cert files
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Print one line of JSON for each file
    #[arg(long)]
    json: bool,
    /// Print the verdicts without the theorems
    #[arg(long, short)]
    quiet: bool,
    /// Reject a file unless its digest begins with these 32 to 64 hexadecimal digits
    #[arg(long, value_parser = digest)]
    digest: Option<String>,
    #[command(flatten)]
    limits: Limits,
    /// Bytes of resident memory, on Linux
    #[arg(long, default_value_t = 1 << 31, value_name = "MEMORY", help_heading = "Limits")]
    max_memory: u64,
}

fn digest(text: &str) -> Result<String, &'static str> {
    let is_digest = (32..=64).contains(&text.len()) && text.bytes().all(|b| b.is_ascii_hexdigit());
    let digest = is_digest.then(|| text.to_lowercase());
    digest.ok_or("give 32 to 64 hexadecimal digits")
}

/// An exit code, a verdict, and the reason.
struct Failure(u8, &'static str, String);

fn unreadable(reason: impl ToString) -> Failure {
    Failure(2, "unreadable", reason.to_string())
}

fn refused(refusal: Refusal) -> Failure {
    match refusal.condition() {
        Some(_) => Failure(1, "rejected", refusal.to_string()),
        None => Failure(3, "undecided", refusal.to_string()),
    }
}

/// The resident size of this process in bytes, where the system tells it.
fn resident() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmRSS:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? << 10)
}

/// Checks in a thread, and gives up on it once memory is past the limit. No thread can be stopped,
/// so while it holds that memory, later files are undecided too.
fn watch(bytes: Vec<u8>, limits: Limits, most: u64) -> Result<Theorem, Failure> {
    let reason = format!("past the limit of {most} on memory; --max-memory raises it");
    let has_room = || match resident() > Some(most) {
        true => Err(Failure(3, "undecided", reason.clone())),
        false => Ok(()),
    };
    has_room()?;
    let work = thread::spawn(move || coxcheck::check(&bytes, &limits).map_err(refused));
    while !work.is_finished() {
        has_room()?;
        thread::sleep(Duration::from_millis(1));
    }
    work.join().expect("the checker does not panic")
}

fn check(path: &Path, arguments: &Arguments) -> Result<Theorem, Failure> {
    let (mut bytes, most) = (Vec::new(), arguments.limits.size.saturating_add(1));
    let read = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    read.map_err(unreadable)?;
    let theorem = watch(bytes, arguments.limits.clone(), arguments.max_memory)?;
    let digest = theorem.digest();
    if !digest.starts_with(arguments.digest.as_deref().unwrap_or("")) {
        let reason = format!("it proves another statement, with digest {digest}");
        return Err(Failure(1, "rejected", reason));
    }
    Ok(theorem)
}

/// The certificates below a folder that are not hidden, as the `._` files of macOS are.
/// Links to folders are not followed, so the walk ends.
fn walk(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        let extension = path.extension().unwrap_or_default();
        let is_visible = !entry.file_name().as_encoded_bytes().starts_with(b".");
        if is_visible && kind.is_dir() {
            walk(&path, found)?;
        } else if is_visible && extension.eq_ignore_ascii_case("cert") {
            found.push(path);
        }
    }
    Ok(())
}

fn files(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut found = Vec::new();
    walk(path, &mut found).map_err(unreadable)?;
    found.sort();
    match found.is_empty() {
        true => Err(unreadable("the folder holds no .cert file")),
        false => Ok(found),
    }
}

fn quote(text: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ b' '..=b'~') if !b"\"\\".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    let escaped: String = text.encode_utf16().map(escape).collect();
    format!("\"{escaped}\"")
}

fn json(file: &str, result: &Result<Theorem, Failure>) -> String {
    let mut line = format!("{{\"file\": {}", quote(file));
    let mut field = |key: &str, value: String| line += &format!(", \"{key}\": {value}");
    match result {
        Err(Failure(_, verdict, reason)) => {
            field("verdict", quote(verdict));
            field("reason", quote(reason));
        }
        Ok(theorem) => {
            let Grading { degrees, torsion } = &theorem.statement().ring.grading;
            let (rank, relations) = (degrees[0].len() - torsion.len(), theorem.relation_degrees());
            let group = format!("{{\"rank\": {rank}, \"torsion\": {torsion:?}}}");
            // Conditions are plain ASCII, which Rust and JSON quote alike.
            let conditions = theorem.conditions().map(|list| format!("{list:?}"));
            field("verdict", quote("verified"));
            field("title", quote(theorem.title()));
            field("digest", quote(&theorem.digest()));
            field("job_digest", quote(&theorem.job_digest()));
            field("dimension", theorem.statement().dimension.to_string());
            field("class_group", group);
            field("generator_degrees", format!("{degrees:?}"));
            field("relation_degrees", format!("{relations:?}"));
            field("conditions", conditions.unwrap_or(quote("general")));
        }
    }
    line + "}"
}

fn words(file: &str, result: &Result<Theorem, Failure>, quiet: bool) -> String {
    let is_plain = std::env::var_os("NO_COLOR").is_some_and(|v| !v.is_empty());
    let paint = |colour: u8, verdict: &str| match io::stdout().is_terminal() && !is_plain {
        true => format!("\x1b[1;{colour}m{verdict}\x1b[0m {}", file.escape_debug()),
        false => format!("{verdict} {}", file.escape_debug()),
    };
    match result {
        Ok(_) if quiet => paint(32, "verified"),
        Ok(theorem) => format!("{}\n{theorem}\n", paint(32, "verified")),
        Err(Failure(_, verdict, reason)) => format!("{}: {reason}", paint(31, verdict)),
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut failures = Vec::new();
    let mut report = |path: &Path, result: Result<Theorem, Failure>| {
        let file = path.to_string_lossy();
        let text = match arguments.json {
            true => json(&file, &result),
            false => words(&file, &result, arguments.quiet),
        };
        failures.extend(result.err().map(|failure| failure.0));
        // A reader that has left changes no verdict. Any other lost output is a failure.
        let lost = writeln!(io::stdout(), "{text}").err();
        let lost = lost.filter(|e| e.kind() != io::ErrorKind::BrokenPipe);
        failures.extend(lost.map(|_| 2));
    };
    for path in &arguments.paths {
        match files(path) {
            Ok(files) => files.iter().for_each(|f| report(f, check(f, &arguments))),
            Err(failure) => report(path, Err(failure)),
        }
    }
    ExitCode::from(failures.into_iter().min().unwrap_or(0))
}
