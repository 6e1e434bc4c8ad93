//! A weighted blow-up along named divisors: a stellar subdivision of the ambient fan.

use super::start::NAGATA;
use super::state::State;
use crate::algebra::base::Fibre;
use crate::algebra::lattice::join;
use crate::algebra::polynomial::each;
use crate::facts::grading::{bounded, unit};
use crate::format::{ModifyProof, Polynomial};
use crate::verdict::{Result, require, within};

impl<F: Fibre> State<'_, F> {
    pub fn modify(
        &mut self,
        divisors: &[Polynomial],
        weights: &[u32],
        m: u32,
        proof: &ModifyProof,
    ) -> Result<()> {
        let c = self.context;
        let is_positive = m > 0 && !weights.is_empty() && !weights.contains(&0);
        require!(
            is_positive && weights.len() == divisors.len(),
            "a divisor has no positive weight"
        );
        within(m, c.budget.limits.exponent, "exponent")?;
        let mut rees = self.present(&proof.presentation, Some(m))?;
        let asked = each(divisors.iter().zip(weights), |(f, &a)| {
            Ok((self.value(f)?, a))
        })?;
        let weighted = rees.sections.iter().filter(|(_, d)| *d > 0);
        require!(
            weighted.eq(&asked),
            "the weighted generators are not the job's divisors"
        );

        // No power of t below s has a degree of the ring, so the weights are a lattice vector.
        let group = rees.ring.subgroup(rees.ring.degrees.iter().cloned())?;
        for d in (1..m).filter(|&d| m.is_multiple_of(d)) {
            let degree = unit(rees.ring.width(), self.ring.rank, d.into());
            require!(
                !group.contains([join(&degree, &[])])?,
                "the weights give no lattice vector"
            );
        }
        let grading = rees.graded.free.ring.clone();
        c.chart(&mut rees.graded, &grading, &proof.chart, false)?
            .require_prime(F::ALL_VALUES)?;

        if m > 1 {
            self.keep_strict_loci()?;
        }
        let had_job_basis = self.has_job_basis;
        self.adopt(rees)?;
        self.ample = each(&self.ample, |w| {
            bounded(w.iter().map(|x| x * i128::from(m)))
        })?;
        self.adopt_model(&[], &proof.model)?;
        require!(
            m > 1 || self.has_job_basis == had_job_basis,
            "an integral modification changes the basis"
        );
        c.cite(NAGATA);
        Ok(())
    }
}
