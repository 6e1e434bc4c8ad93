//! A job has one meaning: other primes, and other generators at each step, give the same ring.

use crate::certify::certify;
use crate::job::{self, label};
use crate::monitor::Monitor;
use itertools::Itertools;
use std::collections::BTreeSet;

struct Seed(Option<u64>);

impl Monitor for Seed {
    fn disguise(&self) -> Option<u64> {
        self.0
    }
}

/// Projective space of this dimension, then steps such as `blowup A: x1, x2`.
fn text(dimension: usize, steps: &str) -> String {
    let variables = Vec::from_iter((0..=dimension).map(|x| format!("x{x}")));
    let mut text = format!(
        "[start]\nvariables = {variables:?}\ndegrees = {:?}\n",
        vec![1; dimension + 1]
    );
    for (head, values) in steps.split("; ").filter_map(|step| step.split_once(": ")) {
        let (op, name) = head.split_once(' ').unwrap_or((head, ""));
        let (values, more) = values.split_once(" | ").unwrap_or((values, ""));
        let values = Vec::from_iter(values.split(", "));
        let key = match op {
            "blowup" if values[0].parse::<i32>().is_ok() => format!("point = {values:?}"),
            "model" => format!("ample = {:?}", values[0]),
            "bundle" => format!("variables = {values:?}"),
            "blowup" => format!("centre = {values:?}"),
            "section" => format!("equations = {values:?}"),
            "cover" => format!("branch = {:?}", values[0]),
            "stretch" => format!("equation = {:?}", values[0]),
            _ => format!("divisors = {values:?}"),
        };
        text += &format!("[[step]]\nop = '{op}'\n{key}\n{more}\n");
        text.extend((!name.is_empty()).then(|| format!("name = '{name}'\n")));
    }
    text
}

/// Each job, with its numbers of generators and relations. Where a contraction comes first, three
/// points lie on a line only if the contracted section has the job's scalar.
fn jobs() -> Vec<(String, [usize; 2])> {
    const LINE: &str = "blowup A: x1, x2; blowup B: x0, x2";
    let plane = |steps: String| (text(2, &steps), [7, 1]);
    let e = "blowup E: x0 - x1, x2 - x1; contract: 2*E";
    let third = "x0 - x1, x2 + (2*E - 1)*x0";
    let p3 = "blowup E: x1, x2, x3";
    let p4 = "blowup E: x1, x2, x3, x4";
    vec![
        (
            include_str!("../../../tests/forged/contract.toml").into(),
            [7, 1],
        ),
        (
            include_str!("../../../tests/forged/cremona.toml").into(),
            [7, 1],
        ),
        plane(format!(
            "{e}; stretch n: x2 + (2*E - 1)*x0; stretch m: 3*n; blowup C: x0 - x1, m; {LINE}"
        )),
        plane(format!("{e}; modify C: {third}; {LINE}")),
        // The ideal of this point has three binomials. In disguise one is left to the search.
        // The ring is Gorenstein of codimension 4, with the nine relations of an unprojection.
        (
            text(2, "blowup E: 1, 1, 1").replace("[1, 1, 1]", "[3, 4, 5]"),
            [8, 9],
        ),
        plane(format!(
            "blowup F: x0, x1; modify E: strict(x0 - x1), x2 - x1; contract: 2*E; contract: F/3; blowup C: x0 - x1, x2 + (6*E - F)*x0; {LINE}"
        )),
        plane(format!(
            "blowup E: x0 - x1, x2 - x1; stretch n: 2*E; contract: n; blowup C: {third}; {LINE}"
        )),
        plane(format!(
            "stretch n: x0 - x1; modify C: n, x2; stretch m: x2; {LINE}"
        )),
        // The direction at a point is that of the line through the other point.
        (
            text(
                2,
                "modify E: x1, x2 | weights = [1, 2]; contract: 3*E; blowup A: x1, x2; blowup B: A, strict(x2 + (3*E - 1)*x1); blowup C: x0, x2",
            ),
            [6, 0],
        ),
        (
            text(
                4,
                &format!(
                    "{p4}; contract: 2*E; section: x3 - x4 + (2*E - 1)*x0; blowup A: x1, x2, x3; blowup B: x0, x2, x3; blowup C: x0 - x1, x2, x4"
                ),
            ),
            [8, 1],
        ),
        (
            text(
                3,
                &format!(
                    "{p3}; contract: 2*E; cover S: 2*E*x0^2 + x1*x2 + x3^2; blowup A: S - x0, x1, x2, x3"
                ),
            ),
            [6, 1],
        ),
        (
            text(
                5,
                "stretch n: x5 - x0; section: n; section: x4 - x1; stretch q: x0*x4 + x2*x3; cover S: q; stretch m: S",
            ),
            [5, 1],
        ),
        (
            text(
                4,
                "cover S: x0*x1 + x2*x3 + x4^2; section: S - 2*x4; cover U: x0^2 + 2*x1^2 + 3*x2^2 + 5*x3^2 + 7*x4^2",
            ),
            [6, 2],
        ),
        (
            text(
                3,
                "cover S: x0*x1 + x2*x3; cover U: x0^2 + 2*x1^2 + 3*x2^2 + 5*x3^2",
            ),
            [6, 2],
        ),
        (
            text(
                3,
                "cover S: x0*x1 + x2*x3; modify E: S, x1, x2, x3 | weights = [1, 2, 1, 1]",
            ),
            [6, 1],
        ),
        (text(4, "section: x4 - x0; modify E: x4 - x1, x2"), [5, 0]),
        (
            text(4, &format!("{p4}; section: general(2,-1); contract: E")),
            [5, 1],
        ),
        (
            text(4, "modify E: x1, x2, x3, x4; section: general(2,-1)"),
            [6, 1],
        ),
        (
            text(3, &format!("{p3}; cover S: general(4,-2); contract: E")),
            [5, 1],
        ),
        (
            text(3, "modify E: x1, x2, x3; cover S: general(4,-2)"),
            [6, 1],
        ),
        plane(format!("{e}; blowup C: 1, 1, 0; {LINE}")),
        // A Cremona map takes three points of a conic through its base points onto a line.
        plane(format!(
            "{LINE}; blowup C: x0, x1; contract: strict(2*x0), strict(x1), strict(3*x2); blowup P: 1, 1, 1; blowup Q: 6, 2, 3; blowup R: 2, 6, 3"
        )),
        // A, B and C become fibres of one ruling, so they are not all generators.
        (
            text(
                2,
                &format!(
                    "{LINE}; blowup C: 1, 1, 0; blowup D: 0, 0, 1; contract: strict(x0), strict(x1), strict(x0 - x1); blowup F: strict(x2), C"
                ),
            ),
            [5, 0],
        ),
        (
            text(
                2,
                "bundle: u, v; model: x0*u; model: x0^2*v; bundle: p, q; bundle: r, s",
            ),
            [9, 0],
        ),
        (
            text(
                3,
                &format!(
                    "{p3}; model: x0^2/E; contract: E; model: x0; blowup A: x1, x2; bundle: u, v; contract: A | ample = 'x0^2*u/x1'; bundle: p, q; blowup B: 1, 2, 0, 0, 1, 3, 1, 0"
                ),
            ),
            [9, 0],
        ),
        (
            text(
                2,
                "modify E: x1, x2; model: x0^2/E; modify F: x0, strict(x1); bundle: u, v; modify G: u, F",
            ),
            [8, 0],
        ),
        (
            text(
                2,
                "stretch n: x0; model: n; stretch m: x1; bundle: u, v | twists = ['1', 'm']; stretch k: u*m + v",
            ),
            [5, 0],
        ),
        (
            text(
                5,
                "section: x5 - x0; model: x0; section: x4 - x1; bundle: u, v, w; section: x0*u + x1*v + x2*w",
            ),
            [7, 1],
        ),
        (
            text(
                3,
                "cover S: x0*x1 + x2*x3; model: S; cover U: x0^2 + 2*x1^2 + 3*x2^2 + 5*x3^2; bundle: u, v",
            ),
            [8, 2],
        ),
        (text(2, "bundle: u, v; cover S: general(2,2)"), [6, 1]),
        // After fractional weights, x0 and x1 are known only through kept values.
        (
            text(
                2,
                "modify E: x0, x1 | weights = [1, 1]; modify F: strict(x0), E | weights = [1, 2]; contract: strict(E); modify G: strict(2*x0), F | weights = ['1/2', '1/2']; contract: strict(3*F)",
            ),
            [4, 0],
        ),
    ]
}

#[test]
fn each_operation_follows_each_other() {
    let mut pairs = BTreeSet::new();
    for (text, _) in jobs() {
        let steps = job::read(text.as_bytes(), "job", &Default::default())
            .unwrap()
            .job
            .steps;
        let keyword = |label: String| label.split(' ').next().unwrap().to_owned();
        pairs.extend(
            steps
                .iter()
                .map(|s| keyword(label(&s.operation)))
                .tuple_windows::<(_, _)>(),
        );
    }
    let all = BTreeSet::from_iter(pairs.iter().map(|pair| pair.0.clone()));
    let all = all.iter().cloned().cartesian_product(all.iter().cloned());
    assert_eq!(Vec::from_iter(all.filter(|pair| !pairs.contains(pair))), []);
    assert!(pairs.len() >= 64);
}

#[test]
fn every_proof_of_a_job_gives_one_ring() {
    let (limits, mut faults) = (Default::default(), Vec::new());
    for (text, counts) in jobs() {
        let input = job::read(text.as_bytes(), "job", &limits).unwrap();
        let (mut rings, mut digests) = (BTreeSet::new(), BTreeSet::new());
        for seed in [None, Some(1), Some(2), Some(3)] {
            let theorem = match certify(&input, &limits, &Seed(seed)) {
                Ok(certified) => certified.theorem,
                Err(failure) => {
                    faults.push(format!("{text}{seed:?}: {failure}"));
                    break;
                }
            };
            let (ring, relations) = (&theorem.stated().ring, theorem.relation_degrees());
            let found = [ring.generators.len(), relations.len()];
            faults.extend((found != counts).then(|| format!("{text}{seed:?}: {found:?}")));
            let generators = Vec::from_iter(ring.grading.degrees.iter().cloned().sorted());
            let degrees = (generators, Vec::from_iter(relations.into_iter().sorted()));
            let torsion = ring.grading.torsion.clone();
            rings.insert((
                theorem.stated().dimension,
                torsion,
                theorem.has_job_basis().then_some(degrees),
            ));
            digests.insert(theorem.digest());
        }
        faults.extend((rings.len() > 1).then(|| format!("{text}{rings:?}")));
        // The proofs really differ, and so do the presentations that they arrive at.
        faults.extend(
            (counts[1] > 0 && digests.len() < 3).then(|| format!("{text}is not disguised")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
