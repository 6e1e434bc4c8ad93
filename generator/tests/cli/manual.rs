//! The examples of `docs/jobs.md` and `docs/commands.md`.

use crate::Desk;

/// The code blocks in this language on a page of the manual.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let path = format!("{}/../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(path).unwrap();
    let block = |text: &str| Some(text.strip_prefix(language)?.strip_prefix('\n')?.to_owned());
    let blocks: Vec<_> = page
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(block)
        .collect();
    assert!(!blocks.is_empty());
    blocks
}

#[test]
fn each_job_of_the_reference_is_certified() {
    for job in blocks("jobs.md", "toml") {
        println!("{job}");
        Desk::with(&[("job.toml", &job)]).run("prove job.toml", 0);
    }
}

#[test]
#[cfg(unix)]
fn the_commands_succeed_in_their_order() {
    let desk = Desk::with(&[]);
    let script = format!(
        "coxcert() {{ \"$0\" \"$@\"; }}\n{}",
        blocks("commands.md", "sh").concat()
    );
    let mut shell = std::process::Command::new("sh");
    shell.args(["-ec", &script, env!("CARGO_BIN_EXE_coxcert")]);
    shell.env("COXCERT_CHECKPOINTS", desk.path("checkpoints"));
    let output = shell.current_dir(desk.path(".")).output().unwrap();
    crate::Run::of(output, 0).prints("2 of 2 jobs verified");
}
