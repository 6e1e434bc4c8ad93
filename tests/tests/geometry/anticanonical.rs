//! Riemann–Roch on Fano threefolds, from the certified presentations alone.

use crate::{Random, degree, degrees, expected, jobs, prove, read};
use coxcheck::format::{Grading, Polynomial, Powers, Ring};
use num_traits::ToPrimitive;
use std::collections::BTreeMap;

const PRIME: i64 = 1_000_000_007;

/// The class -K in the job's basis, and the families that have it.
const CLASSES: &[(&[i32], &str)] = &[
    (&[1], "1-01 1-02a 1-02b 1-03 1-04 1-05"),
    (&[2], "1-11 1-12 1-13 1-14 1-15"),
    (&[3], "1-16"),
    (&[4], "1-17"),
    (
        &[2, -1],
        "2-01 2-03 2-05 2-08 2-10 2-11 2-14 2-16 2-19 2-20 2-26",
    ),
    (&[3, -1], "2-07 2-13 2-17 2-21 2-23 2-29 2-31"),
    (
        &[4, -1],
        "2-04 2-09 2-12 2-15 2-22 2-25 2-27 2-28 2-30 2-33",
    ),
    (&[4, -2], "2-35"),
    (&[1, 1], "2-02 2-06a 2-06b"),
    (&[1, 2], "2-18"),
    (&[2, 1], "2-24"),
    (&[2, 2], "2-32"),
    (&[2, 3], "2-34"),
    (&[5, 2], "2-36"),
    (&[1, 1, 1], "3-01"),
    (&[2, 2, -1], "3-13"),
    (&[3, -1, -1], "3-10 3-20"),
    (&[3, -2, -2], "3-19"),
    (&[4, -1, -1], "3-06 3-12 3-18"),
    (&[4, -2, -1], "3-14 3-16"),
    (&[2, 2, 2, -1], "4-01 4-13"),
    (&[4, -1, -1, -1], "4-06"),
    (&[3, -1, -1, -1, -1], "5-01"),
    (&[4, -1, -1, -1, -1], "5-02"),
    (&[2, 3, -1, -1, -1, -1, -1], "7-01"),
];

fn pair(a: &[i32], b: &[i32]) -> i32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn minus(a: &[i32], b: &[i32]) -> Vec<i32> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// A form that is positive on every generator, by the perceptron algorithm.
fn positive(grading: &Grading) -> Vec<i32> {
    let mut form = vec![0; grading.degrees[0].len()];
    while let Some(d) = grading.degrees.iter().find(|d| pair(&form, d) <= 0) {
        form.iter_mut().zip(d).for_each(|(a, b)| *a += b);
    }
    form
}

/// The monomials of a degree, each as the increasing list of its factors.
fn monomials(degrees: &[Vec<i32>], form: &[i32], class: &[i32]) -> Vec<Vec<u32>> {
    if pair(form, class) <= 0 {
        return Vec::from_iter(class.iter().all(|&x| x == 0).then(Vec::new));
    }
    let is_out_of_reach = |(i, &x): (usize, &i32)| x != 0 && degrees.iter().all(|d| d[i] * x <= 0);
    if class.iter().enumerate().any(is_out_of_reach) {
        return Vec::new();
    }
    let ending_in = |x: usize| {
        let shorter = monomials(&degrees[..=x], form, &minus(class, &degrees[x]));
        shorter
            .into_iter()
            .map(move |m| [m, vec![x as u32]].concat())
    };
    (0..degrees.len()).flat_map(ending_in).collect()
}

fn factors(monomial: &Powers) -> impl Iterator<Item = u32> {
    monomial
        .iter()
        .flat_map(|&(x, e)| std::iter::repeat_n(x, e as usize))
}

type Row = BTreeMap<Vec<u32>, i64>;

/// A multiple of a relation, modulo the prime and at seeded values of the parameters.
fn multiple(f: &Polynomial, by: &[u32]) -> Row {
    let value = |parameter: u32| Random(u64::from(parameter + 2).pow(5)).between(1, PRIME - 1);
    let mut row = Row::new();
    for term in &f.0 {
        let mut monomial: Vec<u32> = factors(&term.0).chain(by.iter().copied()).collect();
        monomial.sort_unstable();
        let number = (&term.2.0 % PRIME).to_i64().unwrap();
        let coefficient = factors(&term.1).fold(number, |c, a| c * value(a) % PRIME);
        let sum = row.entry(monomial).or_default();
        *sum = (*sum + coefficient) % PRIME;
    }
    row
}

/// The dimension of a graded piece: its monomials, less the rank of the multiples of relations.
fn sections(ring: &Ring, class: &[i32]) -> usize {
    let form = positive(&ring.grading);
    let of_degree = |class: &[i32]| monomials(&ring.grading.degrees, &form, class);
    let mut echelon: BTreeMap<Vec<u32>, Row> = BTreeMap::new();
    for f in &ring.relations {
        for by in of_degree(&minus(class, &degree(&ring.grading, &f.0[0].0))) {
            let mut row = multiple(f, &by);
            row.retain(|_, c| *c != 0);
            while let Some((lead, a)) = row.first_key_value().map(|(m, a)| (m.clone(), *a)) {
                let Some(pivot) = echelon.get(&lead) else {
                    echelon.insert(lead, row);
                    break;
                };
                row.values_mut()
                    .for_each(|c| *c = *c * pivot[&lead] % PRIME);
                for (m, b) in pivot {
                    let c = row.entry(m.clone()).or_default();
                    *c = (*c - a * b) % PRIME;
                }
                row.retain(|_, c| *c != 0);
            }
        }
    }
    of_degree(class).len() - echelon.len()
}

fn assert_riemann_roch(family: &str, job: &str, cube: usize) {
    let has_family = |(_, names): &&(_, &str)| names.split(' ').any(|name| name == family);
    let (class, _) = CLASSES.iter().find(has_family).expect(family);
    let statement = prove(job).statement;
    assert_eq!(statement.dimension, 3, "{family}");
    assert_eq!(sections(&statement.ring, class), cube / 2 + 3, "{family}");
}

#[test]
fn holds_in_ranks_one_and_two() {
    for (family, job) in jobs("fano") {
        let cube = expected(&format!("fano/{family}"))["anticanonical_degree"].as_u64();
        assert_riemann_roch(&family, &job, cube.unwrap() as usize);
    }
}

/// Each title gives the degree from the list of Mori and Mukai.
#[test]
fn holds_in_higher_ranks() {
    for (family, job) in jobs("fano-higher") {
        let (cube, _) = job
            .split_once("of degree ")
            .unwrap()
            .1
            .split_once(':')
            .unwrap();
        assert_riemann_roch(&family, &job, cube.parse().unwrap());
    }
}

#[test]
fn a_general_member_has_the_degrees_of_the_special_one() {
    for (family, job) in jobs("general") {
        let general = prove(&job).statement;
        let special = prove(&read(format!("../certificates/fano/{family}.toml"))).statement;
        assert_eq!(general.conditions, None, "{family}");
        assert_eq!(degrees(&general.ring), degrees(&special.ring), "{family}");
    }
}
