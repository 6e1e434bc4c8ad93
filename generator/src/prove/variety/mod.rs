//! The variety at hand: its Cox ring, an ample class, and what the job's names have become.
//!
//! Rules read its parts freely, and change them only by the `transitions`.

mod coordinates;
mod names;
mod scale;
mod transitions;

pub use names::{Element, names_in};
pub use transitions::NewRing;

use super::context::Context;
use super::fault::Result;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Fp;
use crate::algebra::groebner::{Basis, Space};
use crate::algebra::hilbert::Series;
use crate::algebra::lattice::{Grading, dot};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// It dereferences to its parts, but never mutably.
#[derive(Clone, Serialize, Deserialize)]
pub struct Variety(Parts);

/// The checker's state (`spec/rules.md`, "The state").
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Parts {
    pub grading: Grading,
    /// A linear form that is positive on every variable.
    pub positive: Vec<i64>,
    pub relations: Vec<ExactPoly>,
    /// An order of the variables, the last one first, and the minimal leaders in that order.
    pub order: Vec<usize>,
    pub leads: Vec<Monomial>,
    /// Since a contraction, the checker has these in their place: the old ones, with variables set to 1.
    inherited: Option<Vec<Monomial>>,
    /// The Krull dimension.
    pub krull: usize,
    /// w0 + e1 w1 + e2 w2 + ... is ample for 1 >> e1 >> e2 >> ... > 0.
    pub ample: Vec<Vec<i64>>,
    pub anchor: Anchor,
    pub names: names::Names,
    pub is_smooth: bool,
    pub has_job_basis: bool,
    #[serde(skip)]
    series: OnceLock<Series>,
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

impl std::ops::Deref for Variety {
    type Target = Parts;
    fn deref(&self) -> &Parts {
        &self.0
    }
}

impl Variety {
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

    /// The monomial ideal that the checker holds. It has the Hilbert function of the ring.
    pub fn checked_leads(&self) -> &[Monomial] {
        self.inherited.as_ref().unwrap_or(&self.leads)
    }

    pub fn space(&self) -> Space {
        Space::new(&self.grading, &self.positive)
    }

    pub fn series(&self) -> Series {
        let series = || Series::of(&self.leads, &self.space().weights);
        self.0.series.get_or_init(series).clone()
    }

    /// The degree of a non-zero homogeneous polynomial.
    pub fn degree(&self, f: &ExactPoly) -> Vec<i64> {
        self.grading.degree(&f.0[0].0)
    }

    /// A generator by one of the job's names, where it has one.
    pub fn describe(&self, x: usize) -> String {
        let is_it = |value: &ExactPoly| value.0.len() == 1 && value.0[0].0.as_variable() == Some(x);
        match self.names.values.iter().position(is_it) {
            Some(name) => self.names.spellings[name].clone(),
            None => format!("generator {}", x + 1),
        }
    }

    /// The relations and these polynomials modulo the prime, as inputs of a basis.
    fn inputs(&self, c: &Context, more: &[Poly<u32>]) -> Result<Basis<Fp>> {
        let inputs = [&c.residues(&self.relations)?, more].concat();
        Ok(Basis::new(&c.fp(), &self.space(), &self.order).with(&inputs, 0))
    }

    /// A complete basis of the relations, modulo the prime.
    pub fn basis(&self, c: &Context) -> Result<Basis<Fp>> {
        Ok(self.inputs(c, &[])?.completed_like(&self.leads, &|_| true))
    }

    /// The same with more generators.
    pub fn ideal(&self, c: &Context, generators: &[Poly<u32>]) -> Result<Basis<Fp>> {
        let mut basis = self.inputs(c, generators)?;
        basis.complete(&c.meter)?;
        Ok(basis)
    }

    /// In debug builds, checks what every transition must leave true.
    fn check(&self) {
        let (count, rank, names) = (self.len(), self.grading.rank(), &self.names);
        let is_homogeneous =
            |f: &ExactPoly| f.monomials().map(|m| self.grading.degree(m)).all_equal();
        debug_assert!(self.positive.len() == rank && self.ample.iter().all(|w| w.len() == rank));
        debug_assert!(
            self.grading
                .degrees
                .iter()
                .all(|d| dot(&self.positive, d) > 0)
        );
        debug_assert!(self.order.iter().copied().sorted().eq(0..count));
        debug_assert!(
            self.relations
                .iter()
                .chain(&names.values)
                .all(is_homogeneous)
        );
        debug_assert_eq!(self.series().dimension().unwrap_or(0), self.krull);
        debug_assert_eq!(self.anchor.images.len(), count);
        debug_assert_eq!(names.scales.len(), names.values.len());
    }
}
