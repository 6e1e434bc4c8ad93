//! The rings that `coxcert` finds, held against what geometry says of them.

mod anticanonical;
mod constructions;
mod coordinates;
mod families;
mod hypersurfaces;
mod invariance;
mod pieces;
mod properties;
mod spellings;
mod steep;
mod trinomials;

use coxcheck::Limits;
use coxcheck::format::{Grading, Powers, Ring, v2::Certificate};
use std::path::{Path, PathBuf};

fn prove(job: &str) -> Certificate {
    let bytes = coxcert::prove(job.as_bytes()).unwrap_or_else(|why| panic!("{why}\n{job}"));
    Certificate::decode(&bytes, &Limits::default()).unwrap()
}

/// The reason for which a job is false.
fn refusal(job: &str) -> String {
    match coxcert::prove(job.as_bytes()) {
        Err(coxcert::Failure::False(reason)) => reason,
        other => panic!("not refused: {:?}\n{job}", other.err()),
    }
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// The name and the text of each job in a folder of the archive.
fn jobs(folder: &str) -> Vec<(String, String)> {
    let archive = Path::new(env!("CARGO_MANIFEST_DIR")).join("../certificates");
    let entries = std::fs::read_dir(archive.join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|e| e == "toml"));
    paths.sort();
    assert!(!paths.is_empty());
    let job = |path: &PathBuf| {
        (
            path.file_stem().unwrap().to_str().unwrap().into(),
            read(path),
        )
    };
    paths.iter().map(job).collect()
}

fn expected(case: &str) -> serde_json::Value {
    serde_json::from_str::<serde_json::Value>(&read("expected.json")).unwrap()[case].take()
}

fn degree(grading: &Grading, monomial: &Powers) -> Vec<i32> {
    let coordinate = |i: usize| {
        let parts = monomial
            .iter()
            .map(|&(x, e)| grading.degrees[x as usize][i] * e as i32);
        parts.sum()
    };
    (0..grading.degrees[0].len()).map(coordinate).collect()
}

/// The sorted degrees of the generators and of the relations, where there is no torsion.
fn degrees(ring: &Ring) -> [Vec<Vec<i32>>; 2] {
    let relations = ring
        .relations
        .iter()
        .map(|f| degree(&ring.grading, &f.0[0].0));
    let mut lists = [ring.grading.degrees.clone(), relations.collect()];
    lists.iter_mut().for_each(|list| list.sort());
    lists
}

fn determinant(rows: &[Vec<i64>]) -> i64 {
    let Some((first, rest)) = rows.split_first() else {
        return 1;
    };
    let nonzero = first.iter().enumerate().filter(|(_, a)| **a != 0);
    nonzero.map(|(j, a)| a * cofactor(rest, j)).sum()
}

/// The signed minor without one column.
fn cofactor(rows: &[Vec<i64>], j: usize) -> i64 {
    let without = |row: &Vec<i64>| [&row[..j], &row[j + 1..]].concat();
    [1, -1][j % 2] * determinant(&Vec::from_iter(rows.iter().map(without)))
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// A start by its fan, with the trinomial of each three consecutive monomials.
fn trinomial_start<Cone: std::fmt::Debug>(
    variables: &[String],
    rays: &[Vec<i64>],
    cones: &[Cone],
    monomials: &[String],
) -> String {
    let relation = |(i, m): (usize, &[String])| format!("{i}*{}", m.join(" + "));
    let relations = Vec::from_iter((1..).zip(monomials.windows(3)).map(relation));
    format!(
        "[start]\nvariables = {variables:?}\nrays = {rays:?}\ncones = {cones:?}\nrelations = {relations:?}"
    )
}

struct Random(u64);

impl Random {
    fn between(&mut self, least: i64, most: i64) -> i64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        least + (self.0 >> 33) as i64 % (most - least + 1)
    }
}
