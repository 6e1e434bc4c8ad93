//! Generators and relations are minimal.

use super::*;

impl<F: Fibre> State<'_, F> {
    pub fn minimal_generators(&self) -> Result<()> {
        let mut monomials = self.relations.iter().flat_map(Exact::keys);
        let is_minimal = monomials.all(|m| m.total_degree() > 1);
        require!(is_minimal, "a relation has a linear term");
        Ok(())
    }

    /// The functionals kill every proper multiple of a relation, and tell the relations apart.
    pub fn minimal(&self, functionals: &[Polynomial]) -> Result<()> {
        let (c, base) = (self.context, self.context.base);
        self.minimal_generators()?;
        if self.is_complete_intersection() {
            return Ok(());
        }
        // For each monomial, the value of the i-th functional as the coefficient of variable i.
        let mut values: HashMap<Monomial, Exact> = HashMap::new();
        for (i, functional) in functionals.iter().enumerate() {
            for (m, value) in c.read(functional, self.ring.len())? {
                let form = values.entry(m).or_default();
                form.insert(Monomial::variable(i), value);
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
        let mut support = Vec::from_iter(values.keys().map(|m| (m.total_degree(), m.mask(), m)));
        support.sort_unstable();
        for f in &self.relations {
            for (term, mask) in f.keys().map(|m| (m, m.mask())) {
                let longer = &support[support.partition_point(|m| m.0 <= term.total_degree())..];
                let near = Vec::from_iter(longer.iter().filter(|m| mask & !m.1 == 0));
                c.budget.spend(longer.len() + near.len() * term.size())?;
                for (.., m) in near.into_iter().filter(|m| term.divides(m.2)) {
                    let kills = apply(f, &m.over(term))?.is_empty();
                    require!(kills, "a functional does not kill a multiple of a relation");
                }
            }
        }
        let one = Monomial::default();
        let images = each(&self.relations, |f| c.restrict(&apply(f, &one)?))?;
        let rank = Basis::rank(c.fibre, functionals.len(), &images)?;
        let is_full = rank == self.relations.len();
        require!(is_full, "the relations are not shown to be minimal");
        Ok(())
    }
}
