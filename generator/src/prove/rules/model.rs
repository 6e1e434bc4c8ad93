//! What makes a K-factorial ring a Cox ring, and the choice of an ample class for it.

use crate::algebra::cone::{Position, feasible, locate};
use crate::algebra::exact::ExactPoly;
use crate::algebra::lattice::Grading;
use crate::failure::{Result, refuse};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::locus::good_face;
use crate::prove::variety::{Variety, narrow, positive, show};
use coxcheck::format::{Face, Model};
use num_integer::Integer;

/// Good faces such that no variable divides them all.
pub fn movable(v: &Variety) -> Result<Vec<Face>> {
    let mut faces: Vec<Face> = Vec::new();
    for x in 0..v.len() {
        if faces
            .iter()
            .any(|face| !face.variables.contains(&(x as u32)))
        {
            continue;
        }
        let mut others = v.variables();
        others.remove(x);
        others.sort_by_key(|&y| {
            faces
                .iter()
                .all(|face| face.variables.contains(&(y as u32)))
        });
        let Some(face) = good_face(&v.grading, &others, &v.ample)? else {
            let generator = format!(
                "{}, of degree {}",
                v.describe(x),
                show(&v.grading.degrees[x])
            );
            if !v.grading.generates(&others) {
                refuse!(
                    "the grading is not almost free, so the ring is no Cox ring: the degrees do not generate the group without {generator}"
                );
            }
            refuse!(
                "the ample class is not inside the moving cone, so the ring is no Cox ring for it: the divisor of {generator}, is contracted or in the base locus"
            );
        };
        faces.push(face);
    }
    Ok(faces)
}

impl Variety {
    /// A generator by one of the job's names, where it has one.
    pub fn describe(&self, x: usize) -> String {
        let is_it = |value: &ExactPoly| value.0.len() == 1 && value.0[0].0.as_variable() == Some(x);
        match self.names.values.iter().position(is_it) {
            Some(name) => self.names.spellings[name].clone(),
            None => format!("generator {}", x + 1),
        }
    }
}

/// Takes a new grading of the same variables and an ample flag in it, for a K-factorial ring.
pub fn adopt<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    grading: Grading,
    ample: Vec<Vec<i64>>,
) -> Result<Model> {
    v.has_job_basis &= grading == v.grading;
    (v.positive, v.ample) = (positive(&grading)?, ample);
    (v.is_smooth, v.names.smooth_along) = (false, Vec::new());
    v.grading = grading.clone();
    v.series = Default::default();
    Ok(Model {
        grading: grading.to_format(),
        positive: narrow(&v.positive)?,
        compression: v.compress::<K>(c)?,
        movable: movable(v)?,
    })
}

/// The free coordinates of the degree of a Laurent monomial.
pub fn class_of(grading: &Grading, exponents: &[i64]) -> Vec<i64> {
    let coordinate = |i: usize| {
        exponents
            .iter()
            .zip(&grading.degrees)
            .map(|(e, degree)| e * degree[i])
            .sum()
    };
    (0..grading.rank()).map(coordinate).collect()
}

pub fn primitive(vector: &[i64]) -> Vec<i64> {
    let divisor = vector.iter().fold(0, |gcd, x| x.gcd(&gcd)).max(1);
    vector.iter().map(|x| x / divisor).collect()
}

/// A class in the relative interior of the cone of each set of variables, by cutting planes.
pub fn class_inside(grading: &Grading, sets: &[Vec<usize>]) -> Result<Option<Vec<i64>>> {
    let (mut at_least, mut equal) = (vec![(positive(grading)?, 1)], Vec::new());
    'cut: while let Some((class, _)) = feasible(&at_least, &equal, grading.rank())? {
        let class = primitive(&class);
        for set in sets {
            let outward: Vec<i64> = (0..grading.len())
                .map(|x| -i64::from(set.contains(&x)))
                .collect();
            let outward = class_of(grading, &outward);
            if let Position::Outside(wall) =
                locate(grading, set, &[class.clone(), outward.clone()])?
            {
                let is_flat = wall.iter().zip(&outward).map(|(a, b)| a * b).sum::<i64>() == 0;
                match is_flat {
                    true => equal.push((wall, 0)),
                    false => at_least.push((wall.iter().map(|x| -x).collect(), 1)),
                }
                continue 'cut;
            }
        }
        return Ok(Some(class));
    }
    Ok(None)
}
