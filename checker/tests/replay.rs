//! Replays the verdicts of the workspace's tests without the generator (`docs/testing.md`).

use std::{env, fs};

#[test]
#[ignore = "needs the folder that COXCHECK_CORPUS names"]
fn each_recorded_verdict_stands() {
    let folder = env::var_os("COXCHECK_CORPUS").expect("COXCHECK_CORPUS is set");
    let paths = fs::read_dir(folder).unwrap().map(|e| e.unwrap().path());
    let is_certificate = |path: &std::path::PathBuf| path.extension().is_some_and(|e| e == "cert");
    let paths = Vec::from_iter(paths.filter(is_certificate));
    assert!(!paths.is_empty(), "the corpus is empty");
    for path in paths {
        let found = match coxcheck::check(&fs::read(&path).unwrap(), &Default::default()) {
            Ok(theorem) => theorem.to_string(),
            Err(refusal) => refusal.to_string(),
        };
        let recorded = fs::read_to_string(path.with_extension("verdict")).unwrap();
        assert_eq!(found, recorded, "{path:?}");
    }
}
