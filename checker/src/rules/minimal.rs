//! Generators and relations are minimal.

use super::state::State;
use crate::algebra::base::{Exact, Fibre};
use crate::algebra::basis::Basis;
use crate::algebra::coefficients::Coefficients;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Polynomials, each};
use crate::format::Polynomial;
use crate::verdict::{Result, require};
use std::collections::HashMap;

impl<F: Fibre> State<'_, F> {
    pub fn minimal_generators(&self) -> Result<()> {
        let mut monomials = self.relations.iter().flat_map(Exact::keys);
        require!(
            monomials.all(|m| m.total_degree() > 1),
            "a relation has a linear term"
        );
        Ok(())
    }

    /// The functionals kill every proper multiple of a relation, and tell the relations apart.
    pub fn minimal(&self, functionals: &[Polynomial]) -> Result<()> {
        let (c, base) = (self.context, self.context.base);
        self.minimal_generators()?;
        if self.relations.len() == self.codimension() {
            return Ok(());
        }
        // For each monomial, the value of the i-th functional as the coefficient of variable i.
        let mut values: HashMap<Monomial, Exact> = HashMap::new();
        for (i, functional) in functionals.iter().enumerate() {
            for (m, value) in c.read(functional, self.ring.len())? {
                values
                    .entry(m)
                    .or_default()
                    .insert(Monomial::variable(i), value);
            }
        }
        let apply = |f: &Exact, factor: &Monomial| {
            let mut result = Exact::new();
            for (m, coefficient) in f {
                base.budget().spend(100)?;
                if let Some(value) = values.get(&m.times(factor)) {
                    base.add_product(&mut result, value, &base.constant(coefficient.clone())?)?;
                }
            }
            Ok(result)
        };
        let support: Vec<_> = values.keys().map(|m| (m, m.mask())).collect();
        for f in &self.relations {
            for (term, mask) in f.keys().map(|m| (m, m.mask())) {
                c.budget.spend(support.len())?;
                let multiples = support
                    .iter()
                    .filter(|(m, n)| mask & !n == 0 && term.divides(m) && term != *m);
                for (m, _) in multiples {
                    require!(
                        apply(f, &m.over(term))?.is_empty(),
                        "a functional does not kill a multiple of a relation"
                    );
                }
            }
        }
        let images = each(&self.relations, |f| {
            c.restrict(&apply(f, &Monomial::default())?)
        })?;
        let rank = Basis::rank(c.fibre, functionals.len(), &images)?;
        require!(
            rank == self.relations.len(),
            "the relations are not shown to be minimal"
        );
        Ok(())
    }
}
