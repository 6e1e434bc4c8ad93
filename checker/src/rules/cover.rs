//! A cyclic cover, branched in a smooth ample divisor.

use super::section::LEFSCHETZ;
use super::state::State;
use crate::algebra::base::Fibre;
use crate::algebra::lattice::{Lattice, join};
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::Polynomials;
use crate::format::{CoverProof, Polynomial};
use crate::verdict::{Result, require};

const ARTIN: &str = "Artin's vanishing theorem on affine varieties \
    (Lazarsfeld, Positivity in algebraic geometry, Theorem 3.1.13)";

impl<F: Fibre> State<'_, F> {
    pub fn cover(
        &mut self,
        order: u32,
        branch: &Polynomial,
        given: &Option<Vec<i32>>,
        proof: &CoverProof,
    ) -> Result<()> {
        let c = self.context;
        self.require_smooth()?;
        require!(order >= 2, "a cover has order below 2");
        require!(self.dimension() >= 3, "a cover has dimension below 3");
        let branch = self.value(branch)?;
        self.has_ample_degree(&branch, &proof.ample)?;
        let mut rows = self.fibre_relations()?;
        rows.push(c.restrict(&branch)?);
        self.has_rank(&rows, &[], self.codimension() + 1, &proof.jacobian)?;

        let degree = self.ring.read_class(&proof.degree)?;
        let multiple = self
            .ring
            .reduced(degree.iter().map(|x| x * i128::from(order)).collect());
        require!(
            multiple == self.ring.nonzero_degree(&branch)?,
            "the branch divisor has not the degree of the cover"
        );
        if let Some(given) = given {
            require!(
                self.job_class(given)? == degree,
                "the cover has not the job's degree"
            );
        } else {
            for &torsion in &self.ring.torsion {
                let gcd =
                    Lattice::span(c.budget, [torsion, order.into()].map(|n| join(&[n], &[])))?;
                require!(
                    gcd.contains([join(&[1], &[])])?,
                    "torsion leaves the degree of the cover open"
                );
            }
        }

        let root = self.ring.len();
        let power = Monomial::new([(root, order)]);
        self.ring.adjoin(degree)?;
        self.relations.push(
            c.base
                .difference(&c.base.monomial(power.clone())?, &branch)?,
        );
        self.leads.push(power);
        if let Some(coordinates) = &mut self.names.coordinates {
            coordinates.push(self.names.values.len());
        }
        self.names.values.push(c.base.variable(root));
        self.drop_anchor();
        c.cite(LEFSCHETZ);
        c.cite(ARTIN);
        self.compress(&proof.compression)
    }
}
