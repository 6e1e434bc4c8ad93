//! What `coxcert` makes of a certificate: its summary, exports, pictures and index.

mod exports;
mod index;
mod jobs;
mod pictures;
mod summary;
mod varieties;

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// A scratch folder in which commands run.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    /// A desk with the certificate `x.cert` of this job.
    fn with(job: &str) -> Desk {
        let desk = Desk::new();
        desk.prove("x", job);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap_or(Path::new("."))).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn prove(&self, name: &str, job: &str) {
        let bytes = coxcert::prove(job.as_bytes()).unwrap_or_else(|e| panic!("{e}\n{job}"));
        self.write(&format!("{name}.toml"), job);
        self.write(&format!("{name}.cert"), bytes);
    }

    fn run(&self, program: &str, arguments: &[&str]) -> Output {
        let mut command = Command::new(program);
        let command = command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::null()).output().unwrap()
    }

    /// The standard output of a run that succeeds.
    fn succeeds(&self, program: &str, arguments: &[&str]) -> String {
        let output = self.run(program, arguments);
        let [out, err] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
        assert!(
            output.status.success(),
            "{program} {arguments:?}\n{out}{err}"
        );
        out.into()
    }

    fn coxcert(&self, arguments: &[&str]) -> String {
        self.succeeds(env!("CARGO_BIN_EXE_coxcert"), arguments)
    }

    fn export(&self, format: &str) -> String {
        self.coxcert(&["export", "x.cert", "--to", format])
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.export("json")).unwrap()
    }

    /// Asserts the exit code and a part of the message, and that no result is printed.
    fn fails(&self, arguments: &[&str], code: i32, message: &str) {
        let output = self.run(env!("CARGO_BIN_EXE_coxcert"), arguments);
        let text = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(code), "{arguments:?}: {text}");
        assert!(text.contains(message), "{arguments:?}: {text}");
        assert!(output.stdout.is_empty());
    }
}

/// Whether a program is on the path. If not, says that the test is skipped.
fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let found = std::env::split_paths(&path).any(|folder| folder.join(program).is_file());
    if !found {
        // The test harness would swallow `eprintln!`.
        let message = format!("skipped: {program} is not installed\n");
        std::io::Write::write_all(&mut std::io::stderr(), message.as_bytes()).unwrap();
    }
    found
}
