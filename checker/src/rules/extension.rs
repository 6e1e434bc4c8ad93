//! A new generator that is a function on the semistable points (`spec/sections.md`).

use super::*;

impl<F: Fibre> State<'_, F> {
    /// Adjoins z = g / u. The ring must be its own anchor, and is so again afterwards.
    pub fn extend(&mut self, proof: &Extension) -> Result<()> {
        let (c, base, z) = (self.context, self.context.base, self.ring.len());
        let u = self.ring.read_variable(proof.denominator)?;
        let g = c.read(&proof.numerator, z)?;
        c.regular(&self.free()?, &[c.fibre.variable(u)], &proof.regular)?;
        let (mut ring, degree) = (self.ring.clone(), self.ring.nonzero_degree(&g)?);
        let degree = degree.iter().zip(&ring.degrees[u]).map(|(a, b)| a - b);
        ring.adjoin(ring.reduced(degree.collect()))?;
        let positive = ring.read_free(&proof.positive)?;
        ring.weights(&positive)?;

        let multiple = base.product(&base.variable(u), &base.variable(z))?;
        let mut new = vec![base.difference(&multiple, &g)?];
        let images = [&self.anchor.images[..], &[g]].concat();
        let top = |f: &Exact| f.keys().map(|m| m.exponent(z)).max().unwrap_or(0);
        for Witnessed(f, cofactors) in &proof.relations {
            let f = c.read(f, ring.len())?;
            ring.degree(&f)?;
            let top = top(&f);
            let clear = |m: &Monomial| m.times(&Monomial::new([(u, top - m.exponent(z))]));
            let image = base.substitute(&base.rewrite(&f, clear)?, &images)?;
            let holds = self.is_combination(&image, cofactors)?;
            require!(holds, "a relation of a new generator does not hold");
            new.push(f);
        }

        // Near each semistable point, some relation gives z in terms of the old generators.
        let linear = new.iter().filter(|f| top(f) == 1);
        let conductor = each(linear, |f| c.restrict(&base.derivative(f, z)?))?;
        self.covers(&conductor, &[], &proof.conductor)?;
        let face = self.ring.semistable(&proof.face, &self.ample)?;

        // As u is no zero divisor in it, the new ring is the subring that z generates.
        self.relations.extend(new);
        let inputs = self.fibre_relations()?;
        let mut basis = c.derive(&ring, &inputs, &proof.basis)?;
        let is_complete = basis.is_groebner(&inputs)?;
        require!(is_complete, "an extension has no Gröbner basis");
        self.leads = basis.leads();
        let is_regular = self.leads.iter().all(|m| m.exponent(u) == 0);
        require!(is_regular, "an extension's denominator divides a lead");
        (self.positive, self.ring) = (positive, ring);
        let mut quotient = Quotient::of(&self.ring, &self.positive, basis)?;
        let is_met = quotient.is_nonzero(c.fibre, &c.fibre.monomial(face)?)?;
        require!(is_met, "the zeros of the equations may be empty");
        // On another model the names need not determine z.
        self.names.coordinates = None;
        self.reset_anchor();
        Ok(())
    }
}
