//! The high degrees of a large basis, on the guess that they hold nothing new.
//!
//! New relations are sought only where quadrics may be. Past those, the basis is finished on its
//! heads, the initial forms modulo the last variable. The series tells whether the guess was right.

use super::{Filtered, Filtration};
use crate::algebra::field::Fp;
use crate::algebra::groebner::Basis;
use crate::prove::fault::Result;

pub enum Tail {
    Complete(Box<Filtered>),
    /// The graded ring has a relation or a zero divisor in this weight, or below, that was not found.
    Obstructed(u64),
}

impl Filtration<'_> {
    /// Finishes a copy of the basis, whose last variable divides no leader so far.
    pub(super) fn tail(&self, basis: &Basis<Fp>, off_centre: &[usize]) -> Result<Tail> {
        let (space, mut basis) = (self.space(), basis.clone());
        let quadrics = space.weights.iter().map(|w| 2 * w);
        let relations = self.v.relations.iter().map(|f| space.weight(f));
        let top = quadrics.chain(relations).max();
        while let Some(degree) = basis.next_degree().filter(|&next| Some(next) <= top) {
            self.c.trace.report(|progress| progress.degree = degree);
            let mut new = basis.advance_hopefully();
            basis.pay(&self.c.meter)?;
            if new.any(|index| self.is_killed(&basis, index, off_centre)) {
                return Ok(Tail::Obstructed(degree));
            }
        }
        let (mut heads, series) = (basis.heads(), self.v.series());
        let report = |degree| self.c.trace.report(|progress| progress.degree = degree);
        if let Some(degree) = heads.complete_towards(&series, &self.c.meter, report)? {
            return Ok(Tail::Obstructed(degree));
        }
        let whole = Some(heads.outline());
        Ok(Tail::Complete(Box::new(Filtered { basis, whole })))
    }
}
