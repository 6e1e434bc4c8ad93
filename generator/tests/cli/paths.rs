//! Awkward names, links and streams.

use crate::guides::shell;
use crate::{Desk, four_points, one_point};
use std::os::unix::fs::symlink;

#[test]
fn the_suggested_command_can_be_pasted() {
    let desk = Desk::with(&[]);
    for name in [r#""new folder/it's \$a.toml""#, "-- -o.toml"] {
        let advice = shell(&desk, &format!("coxcert new {name}"));
        shell(&desk, advice.split_once("Next: ").unwrap().1);
    }
    desk.run("verify .", 0).prints("2 of 2 jobs verified");
}

#[test]
fn no_two_jobs_share_a_certificate() {
    let desk = Desk::with(&[("a.toml", &one_point()), ("a", &four_points())]);
    desk.run("prove a.toml", 0);
    for arguments in ["a", "a -o out/", "a.toml a"] {
        desk.run(&format!("prove {arguments}"), 2)
            .says("a and a.toml would share one certificate");
    }
    desk.run("prove a -o other.cert", 0);
    desk.run("verify a.toml", 0);
}

#[test]
fn a_certificate_stands_for_a_job_with_any_ending() {
    let desk = Desk::with(&[("a.txt", &one_point()), ("B.TOML", &one_point())]);
    desk.run("prove a.txt B.TOML", 0);
    desk.run("verify a.txt.cert B.cert", 0)
        .prints("2 of 2 jobs verified");
}

#[test]
fn no_output_replaces_a_job_or_a_certificate_by_something_else() {
    let job = one_point();
    let desk = Desk::with(&[("a.toml", &job), ("b.toml", &job), ("c.toml", &job)]);
    desk.run("prove a.toml b.toml", 0);
    symlink("b.toml", desk.path("c.cert")).unwrap();
    symlink("b.cert", desk.path("link")).unwrap();
    for arguments in [
        "prove c.toml",
        "export a.cert --to json -o b.toml",
        "export a.cert --to job -o b.cert",
        "draw a.cert -o link",
        "draw a.cert -o a.png",
    ] {
        desk.run(arguments, 2).says("named like");
    }
    desk.run("verify b.toml", 0);
}

#[test]
fn a_job_in_place_of_a_certificate_is_recognised() {
    let desk = Desk::with(&[("a.toml", &one_point())]);
    desk.run("show a.toml", 1).says("`coxcert prove` makes one");
}

#[test]
fn a_dash_is_a_standard_stream() {
    let desk = Desk::with(&[]);
    let line = "coxcert new - | coxcert prove - -o - | coxcert export - --to json -o -";
    assert!(shell(&desk, line).contains("\"dimension\": 2"));
    let line = "coxcert new | coxcert prove - # exit 2";
    assert!(shell(&desk, line).contains("name its certificate with -o"));
    assert!(desk.files().is_empty());
}

#[test]
fn standard_output_gets_the_certificate_alone_and_is_not_replaced() {
    let desk = Desk::with(&[("a.toml", &one_point()), ("log", "older")]);
    let line = "coxcert prove a.toml -o /dev/stdout >> log";
    assert!(shell(&desk, line).contains("4 generators"));
    let certificate = coxcert::prove(one_point().as_bytes()).unwrap();
    assert_eq!(desk.read("log"), [b"older", &certificate[..]].concat());
    desk.run("prove . -o -", 2).says("takes a folder");
}
