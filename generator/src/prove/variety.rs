//! The variety at hand: its Cox ring, an ample class, and what the job's names have become.

use super::context::Context;
use super::facts::lift::variables;
use super::names::Names;
use crate::algebra::cone::positive_form;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Fp;
use crate::algebra::groebner::{Basis, Space};
use crate::algebra::hilbert::Series;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::failure::{Failure, Result, refuse};
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

#[derive(Clone, Serialize, Deserialize)]
pub struct Variety {
    pub grading: Grading,
    /// A linear form that is positive on every variable.
    pub positive: Vec<i64>,
    pub relations: Vec<ExactPoly>,
    /// An order of the variables, the last one first, and the minimal leaders in that order.
    pub order: Vec<usize>,
    pub leads: Vec<Monomial>,
    /// The Krull dimension.
    pub krull: usize,
    /// w0 + e1 w1 + e2 w2 + ... is ample for 1 >> e1 >> e2 >> ... > 0.
    pub ample: Vec<Vec<i64>>,
    pub anchor: Anchor,
    pub names: Names,
    pub is_smooth: bool,
    pub has_job_basis: bool,
    #[serde(skip)]
    pub series: OnceLock<Series>,
}

/// An earlier ring into which each graded piece of the present one embeds.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Anchor {
    pub space: Space,
    pub order: Vec<usize>,
    pub relations: Vec<ExactPoly>,
    /// The image of each present variable.
    pub images: Vec<ExactPoly>,
}

/// A vector as the certificate stores it.
pub fn narrow(vector: &[i64]) -> Result<Vec<i32>> {
    let large = |_| Failure::Undecided("a degree does not fit in 32 bits".into());
    vector
        .iter()
        .map(|&x| i32::try_from(x).map_err(large))
        .collect()
}

pub fn widen(vector: &[i32]) -> Vec<i64> {
    vector.iter().map(|&x| x.into()).collect()
}

/// A class as a geometer writes it.
pub fn show(class: &[i64]) -> String {
    let coordinates: Vec<String> = class.iter().map(i64::to_string).collect();
    format!("({})", coordinates.join(", "))
}

/// A form that is positive on every degree, with small values.
pub fn positive(grading: &Grading) -> Result<Vec<i64>> {
    grading
        .degrees
        .iter()
        .try_for_each(|degree| narrow(degree).map(drop))?;
    match positive_form(grading)? {
        Some(form) => Ok(form),
        None => refuse!(
            "the grading is not positive: some monomial other than 1 has degree 0, so the variety is not projective"
        ),
    }
}

/// From this rank on, a full linear program costs more than the rest of a small blow-up.
const LARGE_RANK: usize = 16;

impl Variety {
    /// Finds a positive form after a blow-up. In large rank it is the old one if it can be, changed
    /// on the first and the last coordinate.
    pub fn extend_positive(&mut self) -> Result<()> {
        let last = self.positive.len();
        if last >= LARGE_RANK {
            let old = |d: &[i64]| self.positive.iter().zip(d).map(|(a, b)| a * b).sum();
            let degrees = self.grading.degrees.iter();
            let coarse = Grading {
                degrees: degrees.map(|d| vec![old(d), d[0], d[last]]).collect(),
                torsion: Vec::new(),
            };
            if let Ok(&[1, first, new]) = positive(&coarse).as_deref() {
                self.positive[0] += first;
                self.positive.push(new);
                return Ok(());
            }
        }
        self.positive = positive(&self.grading)?;
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.grading.len()
    }

    pub fn variables(&self) -> Vec<usize> {
        (0..self.len()).collect()
    }

    pub fn dimension(&self) -> usize {
        self.krull.saturating_sub(self.grading.rank())
    }

    pub fn codimension(&self) -> usize {
        self.len() - self.krull
    }

    pub fn space(&self) -> Space {
        Space::new(&self.grading, &self.positive)
    }

    pub fn series(&self) -> Series {
        self.series
            .get_or_init(|| Series::of(&self.leads, &self.space().weights))
            .clone()
    }

    /// The degree of a non-zero homogeneous polynomial.
    pub fn degree(&self, f: &ExactPoly) -> Vec<i64> {
        self.grading.degree(&f.0[0].0)
    }

    pub fn set_leads(&mut self, order: &[usize], leads: Vec<Monomial>) {
        (self.order, self.leads, self.series) = (order.to_vec(), leads, OnceLock::new());
    }

    /// A complete basis of the relations, modulo the prime.
    pub fn basis(&self, c: &Context) -> Result<Basis<Fp>> {
        let basis =
            Basis::new(&c.fp(), &self.space(), &self.order).with(&c.residues(&self.relations)?, 0);
        Ok(basis.completed_like(&self.leads, &|_| true))
    }

    /// Finds the leaders anew, after the relations have changed.
    pub fn recompute_leads(&mut self, c: &Context, order: &[usize]) -> Result<()> {
        let basis =
            Basis::new(&c.fp(), &self.space(), order).with(&c.residues(&self.relations)?, 0);
        self.set_leads(order, basis.completed().leads());
        Ok(())
    }

    /// Makes the present ring its own anchor.
    pub fn drop_anchor(&mut self) {
        self.anchor = Anchor {
            space: self.space(),
            order: self.order.clone(),
            relations: self.relations.clone(),
            images: variables(self.len()),
        };
    }
}
