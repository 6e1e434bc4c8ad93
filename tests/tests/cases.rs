//! The published cases, proved afresh and held against `expected.json`, and the jobs to refuse.

use coxcert::Failure;
use coxcheck::Theorem;
use coxtests::verdict;
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn read(path: impl AsRef<Path>) -> Vec<u8> {
    let path = root().join(path);
    fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn sorted<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    let mut items = items.to_vec();
    items.sort();
    items
}

/// Holds each case of a folder against its expected values, and returns how many there are.
fn agree(folder: &str, theorem: impl Fn(&str) -> Option<Theorem>) -> usize {
    let expected: Value = serde_json::from_slice(&read("tests/expected.json")).unwrap();
    let cases = expected.as_object().unwrap().iter();
    let mut count = 0;
    for (name, expected) in cases.filter(|(name, _)| name.starts_with(folder)) {
        let Some(theorem) = theorem(name) else {
            continue;
        };
        let (statement, ring) = (theorem.statement(), &theorem.statement().ring);
        let found = json!({
            "dimension": statement.dimension,
            "generators": ring.generators.len(),
            "relations": ring.relations.len(),
            "torsion": ring.grading.torsion,
            "generator_degrees": sorted(&ring.grading.degrees),
            "relation_degrees": sorted(&theorem.relation_degrees()),
        });
        for (key, value) in found.as_object().unwrap() {
            assert_eq!(expected.get(key).unwrap_or(value), value, "{name}: {key}");
        }
        if let Some(asked) = &statement.job.nonzero {
            let conditions = theorem.conditions().expect("a theorem for all values");
            let added: &[&str] = match name.as_str() {
                "methods/a1-published-conditions" => &["-a + a*c + b - c"],
                _ => &[],
            };
            assert_eq!(conditions[asked.len()..], *added, "{name}");
        }
        count += 1;
    }
    count
}

fn proved(name: &str) -> Option<Theorem> {
    let bytes = coxcert::prove(&read(format!("certificates/{name}.toml")));
    Some(verdict(&bytes.unwrap_or_else(|failure| panic!("{name}: {failure}"))).unwrap())
}

#[test]
fn cubic_surfaces() {
    assert_eq!(agree("cubic/", proved), 22);
}

#[test]
fn blow_ups_of_planes() {
    assert_eq!(agree("plane/", proved), 8);
}

#[test]
fn fano_threefolds() {
    assert_eq!(agree("fano/", proved), 50);
}

#[test]
fn methods_and_claims() {
    assert_eq!(agree("methods/", proved) + agree("claims/", proved), 21);
}

/// The large cases are too slow to prove here, so their archived certificates stand in.
#[test]
fn archived_frontier() {
    let archived = |name: &str| {
        let bytes = fs::read(root().join(format!("certificates/{name}.cert"))).ok()?;
        Some(verdict(&bytes).unwrap())
    };
    assert!(agree("frontier/", archived) >= 7);
}

#[test]
fn the_same_job_gives_the_same_bytes() {
    let job = read("certificates/frontier/p3-six-points.toml");
    assert!(coxcert::prove(&job).unwrap() == coxcert::prove(&job).unwrap());
}

/// The search for `not-finitely-generated` does not end; the tests of `--time-limit` have it.
#[test]
fn each_false_job_is_refused_for_its_own_reason() {
    let reasons = [
        ("claim-missing-relation", "lacks a relation"),
        ("claim-other-surface", "does not hold"),
        ("claim-six-iii-as-printed", "not homogeneous"),
        (
            "claim-wrong-sign",
            "relation 20 (in T1*T5, T2*T4, T9*T10) does not hold",
        ),
        ("conjugate-points", "algebraic closure"),
        ("contract-moving-divisors", "moves in a linear system"),
        ("cubic-surface-section", "dimension below 3"),
        ("divisor-centre", "a divisor"),
        ("double-plane", "dimension below 3"),
        ("double-point", "not reduced"),
        ("empty-centre", "empty"),
        ("factorial-singular-point", "singular at the point"),
        ("guess-passes-dimension-test", "missing, in degree (2, -1)"),
        ("guess-too-small", "missing, in degree (2, -3)"),
        ("guess-wrong-multiplicity", "multiplicity 3"),
        ("not-homogeneous", "not homogeneous"),
        ("not-projective", "not projective"),
        ("not-well-formed", "not almost free"),
        ("quadric-cone", "class group is larger"),
        ("same-point-twice", "earlier centre"),
        ("section-not-ample", "not ample"),
        ("singular-centre", "centre is singular"),
        ("singular-point", "singular at the point"),
        ("two-points", "reducible"),
        ("two-points-on-v5", "reducible"),
    ];
    for (name, reason) in reasons {
        match coxcert::prove(&read(format!("tests/refuse/{name}.toml"))) {
            Err(Failure::False(text)) => assert!(text.contains(reason), "{name}: {text}"),
            other => panic!("{name}: {:?}", other.map(|_| "a certificate")),
        }
    }
}

/// Files of each format version stay readable, with the digests that they had.
#[test]
fn frozen_samples_keep_their_digests() {
    let digests = String::from_utf8(read("tests/frozen/DIGESTS")).unwrap();
    for line in digests.lines() {
        let [name, digest, job_digest] = line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let theorem = verdict(&read(format!("tests/frozen/{name}.cert"))).unwrap();
        assert_eq!(
            [theorem.digest(), theorem.job_digest()],
            [digest, job_digest],
            "{name}"
        );
        let job = read(format!("tests/frozen/{name}.toml"));
        assert_eq!(coxcert::job_digest(&job).unwrap(), job_digest, "{name}");
    }
    assert!(digests.lines().count() >= 8);
}
