//! New generators and relations: for the same ring, or for an extended Rees algebra of it.

use super::*;

/// A verified presentation of the algebra A that the sections f t^-d generate with s = t^m.
/// A presentation of the same ring has no t.
pub struct Presented<'a, F: Fibre> {
    /// The order m, if there is a t. Then s is the last variable.
    order: Option<u32>,
    pub ring: Graded<'a>,
    /// Each section f in the old variables, and its multiplicity d.
    pub sections: Vec<(Exact, u32)>,
    /// Each old variable in the new ones, and in a further variable that stands for t.
    images: Vec<Exact>,
    anchored: Vec<Exact>,
    relations: Vec<Exact>,
    /// A / s A, in the variables before s, or A itself if there is no t.
    pub graded: Quotient<'a, F>,
}

/// The terms in the variables below `count`.
fn without_later<E: Clone>(f: &Poly<E>, count: usize) -> Poly<E> {
    let terms = f.iter().filter(|(m, _)| m.support().all(|x| x < count));
    terms.map(|(m, c)| (m.clone(), c.clone())).collect()
}

impl<F: Fibre> Presented<'_, F> {
    /// The image in A / s A of a polynomial in the old variables.
    pub fn initial(&self, state: &State<F>, f: &Over<F>) -> Result<Over<F>> {
        let c = state.context;
        state.ring.degree(f)?;
        let mut images = vec![Poly::new(); self.images.len()];
        for x in f.keys().flat_map(Monomial::support) {
            images[x] = c.restrict(&without_later(&self.images[x], self.sections.len()))?;
        }
        c.fibre.substitute(f, &images)
    }

    /// Whether `new` is `old` times t^-d.
    pub fn is_shift(
        &self,
        state: &State<F>,
        new: &Exact,
        old: &Exact,
        d: i128,
        cofactors: &Cofactors,
    ) -> Result<bool> {
        let base = state.context.base;
        if let (Some(degree), Some(old)) = (self.ring.degree(new)?, state.ring.degree(old)?)
            && degree != shift(&state.ring, self.order, old, d)
        {
            return Ok(false);
        }
        let image = base.substitute(new, &self.anchored)?;
        let difference = base.difference(&image, &state.in_anchor(old)?)?;
        state.is_combination(&difference, cofactors)
    }
}

/// The degree of f t^-d, for f of the given degree in the old ring.
pub fn shift(old: &Graded, order: Option<u32>, mut degree: Class, d: i128) -> Class {
    if order.is_some() {
        degree.insert(old.rank, -d);
    }
    degree
}

impl<'a, F: Fibre> State<'a, F> {
    pub fn present(&self, proof: &Presentation, order: Option<u32>) -> Result<Presented<'a, F>> {
        let (c, old) = (self.context, &self.ring);
        let sections = each(&proof.generators, |(f, d)| Ok((c.read(f, old.len())?, *d)))?;
        let mut ring = old.empty(order.iter().len());
        for (f, d) in &sections {
            let fits = order.is_some() || *d == 0;
            require!(fits, "a generator of the same ring has a multiplicity");
            ring.adjoin(shift(old, order, old.nonzero_degree(f)?, (*d).into()))?;
        }
        let mut anchored = each(&sections, |(f, _)| self.in_anchor(f))?;
        let without_s = ring.clone();
        if let Some(m) = order {
            ring.adjoin(unit(ring.width(), old.rank, m.into()))?;
            anchored.push(c.one());
        }

        let relations = each(&proof.relations, |Witnessed(f, cofactors)| {
            let f = c.read(f, ring.len())?;
            ring.degree(&f)?;
            let image = c.base.substitute(&f, &anchored)?;
            let holds = self.is_combination(&image, cofactors)?;
            require!(holds, "a new relation does not hold");
            Ok(f)
        })?;
        // Graded by the old group, the new ring modulo s can be no smaller than the old ring.
        without_s.weights(&self.positive)?;
        let modulo_s = |f| c.restrict(&without_later(f, sections.len()));
        let basis = c.derive(&without_s, &each(&relations, modulo_s)?, &proof.basis)?;
        let graded = Quotient::of(&without_s, &self.positive, basis)?;
        let is_exact = graded.free.series.equals(c.budget, self.free()?.series)?;
        require!(is_exact, "the series does not show the relations complete");

        let mut new = Presented {
            order,
            ring,
            sections,
            images: Vec::new(),
            anchored,
            relations,
            graded,
        };
        let fits = proof.images.len() == old.len();
        require!(fits, "an old generator has no image");
        for (x, Witnessed(image, cofactors)) in proof.images.iter().enumerate() {
            let image = c.read(image, new.ring.len())?;
            let degree = new.ring.degree(&image)?.filter(|_| order.is_some());
            let d = degree.map_or(0, |degree| -degree[old.rank]);
            let is_image = (0..order.unwrap_or(1).into()).contains(&d)
                && new.is_shift(self, &image, &c.base.variable(x), d, cofactors)?;
            require!(is_image, "an old generator is not its image");
            let root = Monomial::new([(new.ring.len(), d as u32)]);
            new.images.push(c.base.rewrite(&image, |m| m.times(&root))?);
        }
        Ok(new)
    }

    /// Passes to a verified presentation. With a t, its s becomes the newest name.
    pub fn adopt(&mut self, new: Presented<'a, F>) -> Result<()> {
        let (base, t, m) = (self.context.base, new.ring.len(), new.order.unwrap_or(1));
        self.carry_names(|f| {
            let image = base.substitute(f, &new.images)?;
            let is_integral = image.keys().all(|n| n.exponent(t) % m == 0);
            let in_s = |n: &Monomial| {
                let rest = n.rename(|x| (x < t).then_some(x));
                rest.times(&Monomial::new([(t.saturating_sub(1), n.exponent(t) / m)]))
            };
            Ok((base.rewrite(&image, in_s)?, is_integral))
        })?;
        if new.order.is_some() {
            let name = self.names.push(base.variable(t - 1), Default::default());
            self.names.exceptional.push(name);
            self.ample.iter_mut().for_each(|class| class.push(0));
            self.ample.push(unit(new.ring.rank, new.ring.rank - 1, -1));
            self.krull += 1;
        }
        (self.ring, self.relations) = (new.ring, new.relations);
        (self.leads, self.anchor.images) = (new.graded.basis.leads(), new.anchored);
        Ok(())
    }

    /// Changes the presentation of the ring, if the proof asks for that.
    pub fn compress(&mut self, proof: &Option<Presentation>) -> Result<()> {
        if let Some(proof) = proof {
            self.adopt(self.present(proof, None)?)?;
            self.reset_anchor();
        }
        Ok(())
    }
}
