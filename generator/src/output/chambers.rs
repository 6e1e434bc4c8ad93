//! The effective, movable and nef cones of a variety whose class group has rank 2.

use super::components::{initial_ideal, on_fibre};
use crate::algebra::lattice::Grading;
use crate::failure::{Failure, Result};
use coxcheck::format::Certificate;
use num_integer::Integer;
use std::cmp::Ordering;

/// The free coordinates of a class in rank 2.
pub type PlaneClass = [i64; 2];

/// Each cone by its two primitive generators, anticlockwise.
pub struct Cones {
    pub effective: [PlaneClass; 2],
    pub movable: [PlaneClass; 2],
    pub nef: [PlaneClass; 2],
}

/// `Less` if `v` is anticlockwise from `u`.
fn turn(u: &[i64], v: &[i64]) -> Ordering {
    (i128::from(u[1]) * i128::from(v[0])).cmp(&(i128::from(u[0]) * i128::from(v[1])))
}

/// Whether the total coordinate space has a point, not 0, whose coordinates all have their
/// degrees on this ray. These rays are the walls between the GIT chambers.
fn is_wall(certificate: &Certificate, degrees: &[PlaneClass], ray: &PlaneClass) -> Option<bool> {
    let ring = &certificate.statement.ring;
    let is_on_ray = |x: usize| turn(&degrees[x], ray).is_eq();
    let (field, relations) = on_fibre(&certificate.proof, &Vec::from_iter(&ring.relations))?;
    let restricted = relations
        .iter()
        .map(|f| f.filter(|m| m.support().all(is_on_ray)));
    let leads = initial_ideal(
        field,
        &Grading::from_format(&ring.grading),
        restricted.collect(),
    )?;
    let is_nilpotent = |x: usize| leads.iter().any(|m| m.support().eq([x]));
    Some((0..degrees.len()).any(|x| is_on_ray(x) && !is_nilpotent(x)))
}

impl Cones {
    pub fn of(
        certificate: &Certificate,
        degrees: &[PlaneClass],
        flag: &[Vec<i64>],
    ) -> Result<Cones> {
        let mut rays: Vec<PlaneClass> = degrees
            .iter()
            .map(|w| w.map(|a| a / w[0].gcd(&w[1])))
            .collect();
        rays.sort_by(|u, v| turn(u, v));
        let n = rays.len();
        let (effective, movable) = ([rays[0], rays[n - 1]], [rays[1], rays[n - 2]]);
        rays.dedup();
        let side = |ray: &PlaneClass| {
            flag.iter()
                .fold(Ordering::Equal, |side, w| side.then(turn(ray, w)))
        };
        let nearest_wall = |rays: Vec<&PlaneClass>| {
            for ray in rays {
                if is_wall(certificate, degrees, ray)? {
                    return Some(*ray);
                }
            }
            None
        };
        let before = nearest_wall(rays.iter().rev().filter(|ray| side(ray).is_le()).collect());
        let after = nearest_wall(rays.iter().filter(|ray| side(ray).is_ge()).collect());
        let nef = before
            .zip(after)
            .ok_or_else(|| Failure::Undecided("the walls of the nef cone were not found".into()))?;
        Ok(Cones {
            effective,
            movable,
            nef: nef.into(),
        })
    }
}
