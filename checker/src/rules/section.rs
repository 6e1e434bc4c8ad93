//! A smooth complete intersection of ample divisors.

use super::state::State;
use crate::algebra::{Fibre, each};
use crate::format::{Flatness, Polynomial, SectionProof};
use crate::verdict::{Result, require};

pub const LEFSCHETZ: &str = "The Lefschetz theorem for ample divisors and their intersections \
    (Sommese; Lazarsfeld, Positivity in algebraic geometry II, Section 7.1)";

impl<F: Fibre> State<'_, F> {
    pub fn section(&mut self, equations: &[Polynomial], proof: &SectionProof) -> Result<()> {
        let c = self.context;
        self.require_smooth()?;
        require!(!equations.is_empty(), "a section has no equation");
        let is_large = self.dimension() >= equations.len() + 3;
        require!(is_large, "a section has dimension below 3");
        let fits = equations.len() == proof.ample.len();
        require!(fits, "an equation is not shown to be ample");
        let equations = each(equations, |f| self.value(f))?;
        for (f, atlas) in equations.iter().zip(&proof.ample) {
            self.has_ample_degree(f, atlas)?;
        }
        let ample = self.ring.nonzero_degree(&equations[0])?;
        self.cut(equations, &Flatness::Regular(proof.regular.clone()))?;
        self.compress(&proof.compression)?;
        self.has_smooth_cone(&[], &proof.jacobian)?;

        // Forms of ample degree vanish on the irrelevant locus, so the depth along it is 2 or more.
        let (f, g, regular) = &proof.depth;
        let forms = each([f, g], |f| c.read_on_fibre(f, self.ring.len()))?;
        for form in &forms {
            let (degree, rank) = (self.ring.nonzero_degree(form)?, self.ring.rank);
            let is_multiple =
                (0..rank).all(|i| (0..i).all(|j| degree[i] * ample[j] == degree[j] * ample[i]));
            require!(is_multiple, "a form for the depth is not of ample degree");
        }
        c.regular(&self.free()?, &forms, regular)?;
        c.cite(LEFSCHETZ);
        Ok(())
    }
}
