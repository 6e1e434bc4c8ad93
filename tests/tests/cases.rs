//! The published cases, proved afresh and held against `expected.json`, and the jobs to refuse.

use coxcert::Failure;
use coxcheck::{Verified, format::Certificate};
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

/// The keys of a case, which `agree` checks.
const KEYS: [&str; 8] = [
    "source",
    "dimension",
    "generators",
    "relations",
    "torsion",
    "generator_degrees",
    "relation_degrees",
    "anticanonical_degree",
];

/// The cases and keys that no test would look at.
fn misspelt(expected: &Value) -> Vec<String> {
    let mut unknown = Vec::new();
    for (name, case) in expected.as_object().unwrap() {
        let slow = name.replace("frontier/", "slow-certificates/");
        let jobs = [format!("certificates/{name}"), slow];
        if !jobs
            .iter()
            .any(|job| root().join(format!("{job}.toml")).exists())
        {
            unknown.push(name.clone());
        }
        let keys = case.as_object().unwrap().keys();
        let keys = keys.filter(|key| !KEYS.contains(&key.as_str()));
        unknown.extend(keys.map(|key| format!("{name}: {key}")));
    }
    unknown
}

#[test]
fn a_misspelt_key_is_an_error() {
    let expected = serde_json::from_slice(&read("tests/expected.json")).unwrap();
    assert_eq!(misspelt(&expected), [""; 0]);
    let typos = json!({"cubic/e6": {"generator": 10, "relations": 1}, "cubic/e7": {}});
    assert_eq!(misspelt(&typos), ["cubic/e6: generator", "cubic/e7"]);
}

/// Holds each case of a folder against its expected values, and returns how many there are.
fn agree(folder: &str, theorem: impl Fn(&str) -> Option<Verified>) -> usize {
    let expected: Value = serde_json::from_slice(&read("tests/expected.json")).unwrap();
    let cases = expected.as_object().unwrap().iter();
    let mut count = 0;
    for (name, expected) in cases.filter(|(name, _)| name.starts_with(folder)) {
        let Some(theorem) = theorem(name) else {
            continue;
        };
        let (statement, ring) = (theorem.stated(), &theorem.stated().ring);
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
        if let Some(degree) = expected.get("anticanonical_degree") {
            let stated = &statement.properties["degree"];
            assert_eq!(*stated, format!("\"{degree}\""), "{name}");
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

fn proved(name: &str) -> Option<Verified> {
    let bytes = coxcert::prove(&read(format!("certificates/{name}.toml")));
    Some(verdict(&bytes.unwrap_or_else(|failure| panic!("{name}: {failure}"))).unwrap())
}

/// The large cases are too slow to prove here, so their archived certificates stand in.
fn archived(name: &str) -> Option<Verified> {
    let bytes = fs::read(root().join(format!("certificates/{name}.cert"))).ok()?;
    Some(verdict(&bytes).unwrap())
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
    let theorem = |name: &str| match name {
        "fano/1-06" | "fano/1-07" | "fano/1-10" | "fano/9-01" => archived(name),
        _ => proved(name),
    };
    assert_eq!(agree("fano/", theorem), 110);
}

/// A theorem for every member may have redundant generators, each with a relation of its degree.
/// But for those pairs it has the degrees that are expected of the member in `fano/`.
#[test]
fn every_fano_threefold() {
    let expected: Value = serde_json::from_slice(&read("tests/expected.json")).unwrap();
    let mut count = 0;
    for (name, member) in expected.as_object().unwrap() {
        let family = name.strip_prefix("fano/");
        let Some(theorem) = family.and_then(|it| archived(&format!("every/{it}"))) else {
            continue;
        };
        let degrees = |key| serde_json::from_value::<Vec<Vec<i128>>>(member[key].clone()).unwrap();
        let stated = theorem.stated();
        let mut generators = degrees("relation_degrees");
        for (x, degree) in (0..).zip(&stated.ring.grading.degrees) {
            if !stated.forms.contains(&x) {
                generators.push(degree.iter().map(|&a| a.into()).collect());
            }
        }
        let relations = [theorem.relation_degrees(), degrees("generator_degrees")].concat();
        assert_eq!(sorted(&generators), sorted(&relations), "{name}");
        count += 1;
    }
    assert_eq!(count, 42);
}

#[test]
fn hypersurfaces() {
    assert!(agree("hypersurface/", proved) >= 11);
}

/// Both hyperplanes pass through the point u = 1 of LG(3,6), and their difference is tangent there.
#[test]
fn a_tangent_pencil_is_found_singular() {
    let job = String::from_utf8(read("certificates/fano/1-08.toml")).unwrap();
    let (start, _) = job.split_once("[[step]]").unwrap();
    let first = "x11 - 3*x12 - x13 + 2*x22 + x23 + x33 - y11 + y12 - y13 + 2*y22 - 2*z";
    let second = format!("{first} + y11 + 3*y12 + y13 - 2*y22 - 3*y23 + y33 - 3*z");
    let third = "2*x11 - 3*x12 - x13 - 3*x22 + x23 + x33 + y11 + 3*y12 + 2*y23 + y33 - z";
    let job = coxtests::jobs::Job(start.into()).section(&[first, &second, third]);
    let failure = coxcert::prove(job.0.as_bytes()).unwrap_err().to_string();
    assert!(failure.contains("the section is singular"), "{failure}");
}

#[test]
fn rings_with_large_exponents_or_in_other_generators() {
    let names = ["large-exponents", "nodal-cubic", "shifted-e6"];
    let counts = names.map(|name| agree(&format!("printed/{name}"), proved));
    assert_eq!(counts, [1; 3]);
}

#[test]
fn methods_and_claims() {
    assert_eq!(agree("methods/", proved) + agree("claims/", proved), 21);
}

#[test]
fn surfaces_over_number_fields() {
    assert_eq!(
        agree("printed/clebsch", proved) + agree("printed/hesse", proved),
        2
    );
}

#[test]
fn archived_frontier() {
    assert!(agree("frontier/", archived) >= 5);
}

/// Their proofs are too slow to check here, so this only reads what they state.
#[test]
fn the_slow_certificates_state_the_expected_generators() {
    let expected: Value = serde_json::from_slice(&read("tests/expected.json")).unwrap();
    for name in ["del-pezzo-1", "p3-seven-points"] {
        let bytes = read(format!("slow-certificates/{name}.cert"));
        let certificate = Certificate::decode(&bytes, &Default::default()).unwrap();
        let (ring, expected) = (
            certificate.statement.ring,
            &expected[format!("frontier/{name}")],
        );
        let degrees = json!(sorted(&ring.grading.degrees));
        assert_eq!(expected["generator_degrees"], degrees, "{name}");
        assert_eq!(expected["relations"], ring.relations.len(), "{name}");
    }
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
        ("2-07-on-a-cone", "irreducible but not prime"),
        ("2-08-branched-in-p3", "branch divisor is singular"),
        ("2-16-undivided", "degree (2, -1) lacks a relation"),
        ("2-29-on-a-cone", "irreducible but not prime"),
        ("2-31-undivided", "degree (2, -1) lacks a relation"),
        ("a2-a1-as-printed", "zero divisors"),
        ("claim-missing-relation", "lacks a relation"),
        ("claim-other-surface", "does not hold"),
        ("claim-six-iii-as-printed", "not homogeneous"),
        (
            "claim-wrong-sign",
            "relation 20 (in T1*T5, T2*T4, T9*T10) does not hold",
        ),
        ("conjugate-points", "need an algebraic number"),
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
        ("missing-generator", "lacks generators"),
        ("nef-class-splits-a-divisor", "irreducible but not prime"),
        ("not-fano", "`fano` is false, and not true"),
        ("not-homogeneous", "not homogeneous"),
        ("not-projective", "not projective"),
        ("not-well-formed", "not almost free"),
        ("quadric-cone", "class group is larger"),
        ("reducible-number", "factors are (w - 1), (w^2 + w + 1)"),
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

/// A very general quartic has this ring, but no open set of them does. Nothing short refutes that.
#[test]
fn the_general_quartic_surface_is_undecided() {
    let verdict = coxcert::prove(&read("tests/refuse/general-quartic-surface.toml"));
    assert!(matches!(verdict, Err(Failure::Undecided(_))));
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
    assert!(digests.lines().count() >= 23);
}
