//! A cyclic cover, branched in a smooth ample divisor.

use super::section::LEFSCHETZ;
use super::state::State;
use crate::algebra::{Fibre, Monomial, Polynomials};
use crate::format::{CoverProof, Polynomial};
use crate::verdict::{Result, require};
use num_rational::Ratio;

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
        let multiple = degree.iter().map(|x| x * i128::from(order));
        let multiple = self.ring.reduced(multiple.collect());
        let agrees = multiple == self.ring.nonzero_degree(&branch)?;
        require!(agrees, "the branch divisor has not the degree of the cover");
        if let Some(given) = given {
            let agrees = self.job_class(given)? == degree;
            require!(agrees, "the cover has not the job's degree");
        } else {
            let is_prime_to = |&n: &i128| Ratio::new(n, order.into()).numer() == &n;
            let is_unique = self.ring.torsion.iter().all(is_prime_to);
            require!(is_unique, "torsion leaves the degree of the cover open");
        }

        let root = self.ring.len();
        let power = Monomial::new([(root, order)]);
        self.ring.adjoin(degree)?;
        let leader = c.base.monomial(power.clone())?;
        self.relations.push(c.base.difference(&leader, &branch)?);
        self.leads.push(power);
        if let Some(coordinates) = &mut self.names.coordinates {
            coordinates.push(self.names.values.len());
        }
        self.names.values.push(c.base.variable(root));
        self.drop_anchor();
        c.cite(LEFSCHETZ);

        self.compress(&proof.compression)
    }
}
