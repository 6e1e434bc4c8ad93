//! The ring has the presentation that the job prints.

use super::state::State;
use crate::algebra::base::Fibre;
use crate::algebra::polynomial::each;
use crate::facts::grading::Graded;
use crate::format::{Claim, ClaimProof, Ring};
use crate::verdict::{Result, require};

impl<F: Fibre> State<'_, F> {
    pub fn claim(&mut self, claim: &Claim, stated: &Ring, proof: &ClaimProof) -> Result<()> {
        require!(
            stated.generators == claim.variables,
            "the stated generators are not the claim's"
        );
        require!(
            stated.relations == claim.relations,
            "the stated relations are not the claim's"
        );
        each(&claim.relations, |f| {
            self.read_from_job(f, claim.variables.len())
        })?;
        self.adopt(self.present(&proof.presentation, None)?)?;
        if let Some(sections) = &claim.sections {
            let counts = [sections.len(), proof.sections.len()];
            require!(
                counts == [self.ring.len(); 2],
                "the claim has not one section for each variable"
            );
            for (x, (locus, factor)) in sections.iter().zip(&proof.sections).enumerate() {
                self.is_divisor_of(locus, x, factor)?;
            }
        }
        if let Some(grading) = &claim.grading {
            let new = Graded::read(self.context.budget, grading)?;
            self.ring.transport(&[], &new, &[])?;
            self.ring = new;
        }
        Ok(())
    }
}
