//! A theorem for all allowed values, against fresh computations at some of them.

use crate::{Random, degrees, jobs, prove};
use coxcheck::format::Polynomial;
use num_bigint::BigInt;

fn vanishes(condition: &Polynomial, values: &[i64]) -> bool {
    let terms = condition.0.iter().map(|term| {
        let powers = term
            .1
            .iter()
            .map(|&(a, e)| BigInt::from(values[a as usize]).pow(e));
        powers.product::<BigInt>() * &term.2.0
    });
    terms.sum::<BigInt>() == BigInt::ZERO
}

/// The job with numbers for its parameters, which are single letters.
fn member(job: &str, parameters: &[String], values: &[i64]) -> String {
    let mut member = String::new();
    for piece in job[job.find("[start]").unwrap()..].split_inclusive(|c: char| !c.is_alphanumeric())
    {
        let (word, end) = piece.split_at(piece.len() - 1);
        match parameters.iter().position(|name| name == word) {
            Some(a) => member += &format!("({}){end}", values[a]),
            None => member += piece,
        }
    }
    member
}

#[test]
fn allowed_values_give_the_degrees_of_their_family() {
    let (mut random, mut families) = (Random(4), 0);
    for (name, job) in [jobs("cubic"), jobs("plane")].concat() {
        if !job.contains("parameters =") {
            continue;
        }
        let family = prove(&job).statement;
        let conditions = family.conditions.or(family.job.nonzero).unwrap();
        let parameters = &family.job.parameters;
        for bound in [2, 2, 3, 3, 5, 1_000_000] {
            let draw = || Vec::from_iter(parameters.iter().map(|_| random.between(-bound, bound)));
            let is_allowed = |values: &Vec<i64>| !conditions.iter().any(|f| vanishes(f, values));
            let Some(values) = std::iter::repeat_with(draw).take(500).find(is_allowed) else {
                assert!(bound < 5, "{name} allows no values");
                continue;
            };
            let ring = prove(&member(&job, parameters, &values)).statement.ring;
            assert_eq!(
                degrees(&ring),
                degrees(&family.ring),
                "{name} at {values:?}"
            );
        }
        families += 1;
    }
    assert!(families >= 8);
}

/// Each (-2)-curve takes away one generator and one from the rank.
#[test]
fn a_singular_cubic_has_the_class_group_of_its_root_lattice() {
    for (name, job) in jobs("singular") {
        let curves = |part: &str| match part.as_bytes() {
            [_, n] => usize::from(n - b'0'),
            [copies, _, n] => usize::from((copies - b'0') * (n - b'0')),
            _ => 0,
        };
        let curves: usize = name.split('-').map(curves).sum();
        let torsion: &[u32] = match name.as_str() {
            "3a2" => &[3],
            "4a1" | "a3-2a1" | "a5-a1" => &[2],
            _ => &[],
        };
        let statement = prove(&job).statement;
        let grading = &statement.ring.grading;
        let resolved = crate::expected(&format!("cubic/{name}"))["generators"].as_u64();
        assert_eq!(grading.torsion, torsion, "{name}");
        assert_eq!(
            grading.degrees[0].len() - torsion.len(),
            7 - curves,
            "{name}"
        );
        assert_eq!(
            Some((grading.degrees.len() + curves) as u64),
            resolved,
            "{name}"
        );
        assert_eq!(
            statement.conditions,
            Some(statement.job.nonzero.unwrap_or_default()),
            "{name}"
        );
    }
}
