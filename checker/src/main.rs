//! The `coxcheck` command.

use clap::Parser;
use coxcheck::{Limits, Refusal, Verified, format::Grading};
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::sync::{Mutex, OnceLock, mpsc, mpsc::RecvTimeoutError};
use std::{num::NonZero, path::Path, path::PathBuf, process::ExitCode, thread, time::Duration};

const AFTER_HELP: &str = "\
Examples:
  coxcheck e6.cert                  print the theorem that a file proves
  coxcheck --quiet certificates/    check a folder, with one line for each file
  coxcheck --digest 9f3c... e6.cert check the statement that a paper cites

Exit codes: 0 every file is verified, 1 a file is rejected, 2 a path cannot be read or holds no
certificate, 3 a file is past a limit. With several failures the least of these codes is given.";

const JOB: &str = "this is no certificate: it looks like a job, of which `coxcert prove` makes one";

/// Verifies certificates of Cox rings and prints the theorem that each proves
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP, arg_required_else_help = true)]
struct Arguments {
    /// Certificates, or folders to search for *.cert files; - is standard input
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
    /// Files to check at a time [default: one for each core, or 1 under ulimit -v]
    #[arg(long)]
    threads: Option<NonZero<usize>>,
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

/// The number of cores, unless a cap on the address space may leave room for one stack only.
fn cores() -> Option<NonZero<usize>> {
    let caps = fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let is_capped = |line: &str| line.contains("address space") && line.contains(char::is_numeric);
    let cores = thread::available_parallelism().ok();
    cores.filter(|_| !caps.lines().any(is_capped))
}

/// Checks in a thread, and gives up on it once memory is past the limit. No thread can be stopped,
/// so while it holds that memory, later files are undecided too.
fn watch(bytes: Vec<u8>, limits: Limits, most: u64) -> Result<Verified, Failure> {
    let has_room = || match resident() {
        Some(held) if held > most => Err(refused(Refusal::above(held, most, "memory"))),
        _ => Ok(()),
    };
    has_room()?;
    let (sender, verdict) = mpsc::channel();
    let verify = move || sender.send(coxcheck::verify(&bytes, &limits)).is_ok();
    let work = thread::Builder::new().spawn(verify);
    work.map_err(|e| Failure(3, "undecided", format!("no room to work: {e}")))?;
    loop {
        match verdict.recv_timeout(Duration::from_millis(1)) {
            Ok(verdict) => return verdict.map_err(refused),
            Err(RecvTimeoutError::Timeout) => has_room()?,
            Err(_) => return Err(Failure(3, "undecided", "the checker has crashed".into())),
        }
    }
}

fn read(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match path == Path::new("-") {
        true => io::stdin().take(most).read_to_end(&mut bytes)?,
        false => File::open(path)?.take(most).read_to_end(&mut bytes)?,
    };
    Ok(bytes)
}

fn check(path: &Path, arguments: &Arguments) -> Result<Verified, Failure> {
    let bytes = read(path, arguments.limits.size.saturating_add(1)).map_err(unreadable)?;
    // No certificate is text, as its first byte cannot begin a character.
    let is_job = str::from_utf8(&bytes).is_ok_and(|text| text.to_lowercase().contains("[start]"));
    let theorem = match watch(bytes, arguments.limits.clone(), arguments.max_memory) {
        Err(Failure(1, verdict, _)) if is_job => return Err(Failure(1, verdict, JOB.into())),
        result => result?,
    };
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
    if path == Path::new("-") || !path.is_dir() {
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

fn json(file: &str, result: &Result<Verified, Failure>) -> String {
    let mut line = format!("{{\"file\": {}", quote(file));
    let mut field = |key: &str, value: String| line += &format!(", \"{key}\": {value}");
    match result {
        Err(Failure(_, verdict, reason)) => {
            field("verdict", quote(verdict));
            field("reason", quote(reason));
        }
        Ok(theorem) => {
            let stated = theorem.stated();
            let Grading { degrees, torsion } = &stated.ring.grading;
            let (rank, relations) = (degrees[0].len() - torsion.len(), theorem.relation_degrees());
            let group = format!("{{\"rank\": {rank}, \"torsion\": {torsion:?}}}");
            // Conditions are plain ASCII, which Rust and JSON quote alike.
            let conditions = theorem.conditions().map(|list| format!("{list:?}"));
            field("verdict", quote("verified"));
            field("title", quote(theorem.title()));
            field("digest", quote(&theorem.digest()));
            field("job_digest", quote(&theorem.job_digest()));
            field("dimension", stated.dimension.to_string());
            field("class_group", group);
            let basis = ["other", "job"][usize::from(theorem.has_job_basis())];
            field("basis", quote(basis));
            let generators = theorem.generator_degrees();
            field("generator_degrees", format!("{generators:?}"));
            field("relation_degrees", format!("{relations:?}"));
            let conditions = stated.job.every.then(|| quote("every")).or(conditions);
            field("conditions", conditions.unwrap_or(quote("general")));
            if stated.job.every {
                field("hypotheses", format!("{:?}", theorem.hypotheses()));
            }
            let pairs = stated.properties.iter().map(|(k, v)| format!("{k:?}: {v}"));
            let pairs = Vec::from_iter(pairs);
            if !pairs.is_empty() {
                field("properties", format!("{{{}}}", pairs.join(", ")));
            }
            let numbers = Vec::from_iter(theorem.numbers().into_iter().map(<[String; 2]>::from));
            if !numbers.is_empty() {
                field("algebraic", format!("{numbers:?}"));
            }
        }
    }
    line + "}"
}

fn words(file: &str, result: &Result<Verified, Failure>, quiet: bool) -> String {
    // Only what cannot be printed stays escaped, so that a name cannot imitate a verdict.
    let mut file = file.escape_debug().to_string();
    for plain in ["'", "\"", "\\"] {
        file = file.replace(&format!("\\{plain}"), plain);
    }
    let is_plain = std::env::var_os("NO_COLOR").is_some_and(|v| !v.is_empty());
    let paint = |colour: u8, verdict: &str| match io::stdout().is_terminal() && !is_plain {
        true => format!("\x1b[1;{colour}m{verdict}\x1b[0m {file}"),
        false => format!("{verdict} {file}"),
    };
    match result {
        Ok(_) if quiet => paint(32, "verified"),
        Ok(theorem) => format!("{}\n{theorem}\n", paint(32, "verified")),
        Err(Failure(_, verdict, reason)) => format!("{}: {reason}", paint(31, verdict)),
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut all = Vec::new();
    for path in &arguments.paths {
        match files(path) {
            Ok(files) => all.extend(files.into_iter().map(|file| (file, OnceLock::new()))),
            Err(failure) => all.push((path.clone(), OnceLock::from(Err(failure)))),
        }
    }
    let (waiting, mut failures) = (Mutex::new(all.iter()), Vec::new());
    let threads = arguments.threads.or_else(cores);
    let work = || {
        while let Some((path, result)) = waiting.lock().ok().and_then(|mut all| all.next()) {
            result.get_or_init(|| check(path, &arguments));
        }
    };
    thread::scope(|scope| {
        (0..threads.map_or(1, usize::from).min(all.len())).for_each(|_| drop(scope.spawn(work)));
        for (path, result) in &all {
            let (file, result) = (path.to_string_lossy(), result.wait());
            let text = match arguments.json {
                true => json(&file, result),
                false => words(&file, result, arguments.quiet),
            };
            failures.extend(result.as_ref().err().map(|failure| failure.0));
            // A reader that has left changes no verdict. Any other lost output is a failure.
            let lost = writeln!(io::stdout(), "{text}").err();
            let lost = lost.filter(|e| e.kind() != io::ErrorKind::BrokenPipe);
            failures.extend(lost.map(|_| 2));
        }
    });
    ExitCode::from(failures.into_iter().min().unwrap_or(0))
}
