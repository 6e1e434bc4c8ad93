//! The specification lists every condition that the checker has.

use std::fs;
use std::path::Path;

/// The text of all files below a folder.
fn text(folder: &Path) -> String {
    let read = |entry: std::io::Result<fs::DirEntry>| {
        let path = entry.unwrap().path();
        match path.is_dir() {
            true => text(&path),
            false => fs::read_to_string(path).unwrap(),
        }
    };
    fs::read_dir(folder).unwrap().map(read).collect()
}

/// The first string in each statement that can reject a certificate.
fn messages(source: &str) -> Vec<&str> {
    let calls = ["require!(", " need(", "Refusal::new("];
    let statements = calls.iter().flat_map(|call| source.split(call).skip(1));
    let heads = statements.filter_map(|rest| rest.split([';', '}']).next());
    heads.filter_map(|head| head.split('"').nth(1)).collect()
}

#[test]
fn every_rejection_is_specified() {
    let checker = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (source, spec) = (text(&checker.join("src")), text(&checker.join("../spec")));
    let mut messages = messages(&source);
    assert!(messages.len() > 150, "only {} messages", messages.len());
    messages.retain(|message| !spec.contains(&format!("`{message}`")));
    assert!(messages.is_empty(), "spec/ lacks {messages:#?}");
}
