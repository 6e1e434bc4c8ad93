//! The centre of the exceptional valuation is the job's centre, and meets the hypotheses.

use super::{blowup::Valuation, *};

const CONNECTEDNESS: &str = "A smooth proper family with a connected general fibre has connected \
    fibres (Zariski; Stacks Project, Tag 0E0N)";

/// The value of each coordinate.
type Point = [Polynomial];

impl<F: Fibre> State<'_, F> {
    pub fn point(&self, v: &Valuation<F>, point: &Point, lift: &Point, face: &Face) -> Result<()> {
        let (c, base) = (self.context, self.context.base);
        require!(v.is_point, "the centre of the valuation is no point");
        let fits = lift.len() == self.ring.len();
        require!(fits, "the point has not one value for each generator");
        let lift = each(lift, |z| c.read(z, 0))?;
        let at_point = |f: &Exact| base.substitute(f, &lift);
        let on_variety = each(&self.relations, at_point)?.iter().all(Poly::is_empty);
        require!(on_variety, "the point is not on the variety");

        let named = self.names.coordinates.as_ref();
        let named = need(named, "the job's coordinates may name no point")?;
        let fits = named.len() == point.len();
        require!(fits, "a point has the wrong number of coordinates");
        let value = |name: usize| at_point(&self.names.values[name]);
        let names = [&named[..], &self.names.exceptional].concat();
        let found = each(names.iter().copied(), value)?;
        let mut given = each(point, |z| self.read_from_job(z, 0))?;
        if self.names.follow_a_contraction() {
            given.resize(names.len(), c.one());
            self.is_in_orbit(&names, [&found, &given])?;
        } else {
            for (value, z) in found.iter().zip(&given) {
                let difference = base.difference(value, z)?;
                require!(difference.is_empty(), "the lift has other coordinates");
            }
            let are_one = found[named.len()..].iter().all(|value| *value == c.one());
            require!(are_one, "the point may lie on an earlier centre");
        }
        for x in self.ring.good(face, &self.ample)?.support() {
            let is_unit = self.monomial(&lift[x])?.is_some();
            require!(is_unit, "the good face vanishes at the point");
        }
        for (f, _) in v.rees.sections.iter().filter(|(_, d)| *d > 0) {
            let vanishes = at_point(f)?.is_empty();
            require!(vanishes, "a new generator does not vanish at the point");
        }
        if !self.is_smooth {
            let differentials = each(&self.relations, |f| {
                let mut form = Exact::new();
                for x in BTreeSet::from_iter(f.keys().flat_map(Monomial::support)) {
                    let slope = at_point(&base.derivative(f, x)?)?;
                    base.add_product(&mut form, &slope, &base.variable(x))?;
                }
                c.restrict(&form)
            })?;
            let rank = Basis::rank(c.fibre, self.ring.len(), &differentials)?;
            let is_smooth = rank >= self.codimension();
            require!(is_smooth, "the variety may be singular at the point");
        }
        Ok(())
    }

    pub fn subscheme(&self, v: &mut Valuation<F>, of: &[Locus], by: &SubschemeProof) -> Result<()> {
        let c = self.context;
        let stable = v.coarse.good(&by.stable, &self.ample)?;
        let is_inverted = stable.support().all(|x| v.inverted.contains(&x));
        require!(is_inverted, "the centre is not shown to meet the variety");

        // These equations lie in the job's ideal, and the job's ideal lies in P.
        let (mut equations, mut saturations) = (Vec::new(), by.saturations.iter());
        for locus in of {
            equations.extend(match locus {
                Locus::Equation(f) => vec![self.value(f)?],
                Locus::Strict(_) => {
                    let proof = need(saturations.next(), "a strict transform has no proof")?;
                    self.saturate(v, locus, proof)?
                }
            });
        }
        let fits = equations.len() == by.quotients.len();
        require!(fits, "an equation of the centre has no quotient");
        for (f, Witnessed(quotient, cofactors)) in equations.iter().zip(&by.quotients) {
            let quotient = c.read(quotient, v.rees.ring.len())?;
            let vanishes = v.rees.is_shift(self, &quotient, f, 1, cofactors)?;
            require!(vanishes, "an equation does not vanish on the centre");
        }

        // On good open sets that cover their zeros, they generate P.
        let ideal = c.restrict_all(&equations)?;
        let faces = self.factorial_along(&ideal, &by.atlas)?;
        let relations = self.fibre_relations()?;
        let mut basis = c.derive(&self.ring, &[&relations[..], &ideal].concat(), &by.basis)?;
        for (f, _) in v.rees.sections.iter().filter(|(_, d)| *d > 0) {
            for face in &faces {
                let power = Monomial::new(face.support().map(|x| (x, by.power)));
                let is_member = basis.reduce_multiple(&power, &c.restrict(f)?)?.is_empty();
                require!(is_member, "the equations cut out more than the centre");
            }
        }

        if !v.is_point {
            let rows = each(&by.ideal, |f| c.read_on_fibre(f, self.ring.len()))?;
            for row in &rows {
                let initial = v.rees.initial(self, row)?;
                let is_member = v.rees.graded.basis.reduce(&initial)?.is_empty();
                require!(is_member, "a Jacobian row is not in the centre's ideal");
            }
            let jacobian = need(by.jacobian.as_ref(), "the centre may be singular")?;
            let codimension = self.ring.len() - self.ring.rank - v.dimension;
            self.has_rank(&rows, &[], codimension, jacobian)?;
            if F::ALL_VALUES {
                c.cite(CONNECTEDNESS);
            }
        }
        if !self.is_smooth && !self.lies_over_a_centre(&equations)? {
            let jacobian = by.ambient.as_ref();
            let jacobian = need(jacobian, "the variety may be singular along the centre")?;
            self.has_smooth_cone(&ideal, jacobian)?;
        }
        Ok(())
    }

    /// Whether an equation vanishes only on exceptional divisors of blow-ups.
    fn lies_over_a_centre(&self, equations: &[Exact]) -> Result<bool> {
        let mut exceptional = BTreeSet::new();
        for &name in &self.names.smooth_along {
            let divisor = self.monomial(&self.names.values[name])?;
            exceptional.extend(divisor.iter().flat_map(Monomial::support));
        }
        let is_exceptional = |m: &Monomial| m.support().all(|x| exceptional.contains(&x));
        let monomials = each(equations, |f| self.monomial(f))?;
        Ok(monomials.iter().flatten().any(is_exceptional))
    }

    /// Elements of the saturation of a locus. If they lie in P, so does all of it.
    fn saturate(&self, v: &mut Valuation<F>, locus: &Locus, by: &Saturation) -> Result<Vec<Exact>> {
        let (c, (sections, saturating)) = (self.context, self.locus(locus)?);
        c.budget.spend(100 * self.ring.len())?;
        let variables = Vec::from_iter((0..self.ring.len()).map(|x| c.base.variable(x)));
        let (generators, regular) = self.divide_out(sections, &variables, &saturating, by)?;
        for &x in saturating.difference(&regular) {
            let initial = v.rees.initial(self, &c.fibre.variable(x))?;
            let is_off = v.rees.graded.is_nonzero(c.fibre, &initial)?;
            require!(is_off, "a strict transform is not shown to be saturated");
        }
        Ok(generators)
    }

    /// Generators of an ideal between `sections` and their saturation by some of the `factors`,
    /// and the factors that are shown to be regular modulo it.
    pub fn divide_out(
        &self,
        sections: Vec<Element>,
        factors: &[Exact],
        saturating: &BTreeSet<usize>,
        proof: &Saturation,
    ) -> Result<(Vec<Exact>, BTreeSet<usize>)> {
        let c = self.context;
        let values = Vec::from_iter(sections.into_iter().map(|f| f.value));
        let generators = each(&proof.generators, |(f, m, membership)| {
            let f = c.read(f, self.ring.len())?;
            let m = Monomial::read(m, factors.len())?;
            let is_allowed = m.support().all(|x| saturating.contains(&x));
            require!(is_allowed, "a strict transform divides by too much");
            let factor = c.base.substitute(&c.base.monomial(m)?, factors)?;
            let multiple = c.base.product(&f, &factor)?;
            let is_member = self.is_member(&multiple, &values, membership)?;
            require!(is_member, "a generator is not in its strict transform");
            Ok(f)
        })?;
        let fits = values.len() == proof.equations.len();
        require!(fits, "an equation of a strict transform has no multipliers");
        for (f, membership) in values.iter().zip(&proof.equations) {
            let is_member = self.is_member(f, &generators, membership)?;
            require!(is_member, "a strict transform misses an equation");
        }
        let mut regular = BTreeSet::new();
        if let Some((flatness, variables)) = &proof.saturated {
            let quotient = self.quotient(&generators, flatness)?;
            for (x, proof) in variables {
                let factor = need(factors.get(*x as usize), "a saturation cites no factor")?;
                c.regular(&quotient.free, &[c.restrict(factor)?], proof)?;
                regular.insert(*x as usize);
            }
        }
        Ok((generators, regular))
    }

    fn is_member(&self, f: &Exact, ideal: &[Exact], proof: &Membership) -> Result<bool> {
        let (c, mut sum) = (self.context, Exact::new());
        for (g, multiplier) in ideal.iter().zip(&proof.0) {
            let multiplier = c.read(multiplier, self.ring.len())?;
            c.base.add_product(&mut sum, g, &multiplier)?;
        }
        self.are_equal(f, &sum, &proof.1)
    }
}
