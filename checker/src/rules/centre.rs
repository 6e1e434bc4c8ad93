//! The centre of the exceptional valuation is the job's centre, and meets the hypotheses.

use super::blowup::Valuation;
use super::state::State;
use crate::algebra::{Basis, Exact, Fibre, Monomial, Poly, Polynomials, each};
use crate::format::{Face, Locus, Membership, Polynomial, Saturation, SubschemeProof, Witnessed};
use crate::verdict::{Result, need, require};
use std::collections::BTreeSet;

const CONNECTEDNESS: &str = "A smooth proper family with a connected general fibre has connected \
    fibres (Zariski; Stacks Project, Tag 0E0N)";

/// The value of each coordinate.
type Point = [Polynomial];

impl<'a, F: Fibre> State<'a, F> {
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
        let named = need(named, "a point follows a contraction")?;
        let fits = named.len() == point.len();
        require!(fits, "the job's point has the wrong number of coordinates");
        let value = |name: usize| at_point(&self.names.values[name]);
        for (&name, z) in named.iter().zip(point) {
            let difference = base.difference(&value(name)?, &self.read_from_job(z, 0)?)?;
            require!(difference.is_empty(), "the point is not the job's");
        }
        for &name in &self.names.exceptional {
            let is_one = value(name)? == base.monomial(Monomial::default())?;
            require!(is_one, "the point may lie on an earlier centre");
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

    pub fn subscheme(
        &self,
        v: &mut Valuation<'a, F>,
        loci: &[Locus],
        proof: &SubschemeProof,
    ) -> Result<()> {
        let c = self.context;
        let stable = v.coarse.good(&proof.stable, &self.ample)?;
        let is_inverted = stable.support().all(|x| v.inverted.contains(&x));
        require!(is_inverted, "the centre is not shown to meet the variety");

        // These equations lie in the job's ideal, and the job's ideal lies in P.
        let (mut equations, mut saturations) = (Vec::new(), proof.saturations.iter());
        for locus in loci {
            let (values, saturating) = self.locus(locus)?;
            equations.extend(match locus {
                Locus::Equation(_) => values,
                Locus::Strict(_) => {
                    let proof = need(saturations.next(), "a strict transform has no proof")?;
                    self.saturate(v, &values, &saturating, proof)?
                }
            });
        }
        let fits = equations.len() == proof.quotients.len();
        require!(fits, "an equation of the centre has no quotient");
        for (f, Witnessed(quotient, cofactors)) in equations.iter().zip(&proof.quotients) {
            let quotient = c.read(quotient, v.rees.ring.len())?;
            let vanishes = v.rees.is_shift(self, &quotient, f, 1, cofactors)?;
            require!(vanishes, "an equation does not vanish on the centre");
        }

        // On good open sets that cover their zeros, they generate P.
        let ideal = c.restrict_all(&equations)?;
        let faces = self.factorial_along(&ideal, &proof.atlas)?;
        let relations = self.fibre_relations()?;
        let mut basis = c.derive(&self.ring, &[&relations[..], &ideal].concat(), &proof.basis)?;
        for (f, _) in v.rees.sections.iter().filter(|(_, d)| *d > 0) {
            for face in &faces {
                let power = Monomial::new(face.support().map(|x| (x, proof.power)));
                let is_member = basis.reduce_multiple(&power, &c.restrict(f)?)?.is_empty();
                require!(is_member, "the equations cut out more than the centre");
            }
        }

        if !v.is_point {
            let rows = each(&proof.ideal, |f| c.read_on_fibre(f, self.ring.len()))?;
            for row in &rows {
                let initial = v.rees.initial(self, row)?;
                let is_member = v.rees.graded.basis.reduce(&initial)?.is_empty();
                require!(is_member, "a Jacobian row is not in the centre's ideal");
            }
            let jacobian = need(proof.jacobian.as_ref(), "the centre may be singular")?;
            let codimension = self.ring.len() - self.ring.rank - v.dimension;
            self.has_rank(&rows, &[], codimension, jacobian)?;
            if F::ALL_VALUES {
                c.cite(CONNECTEDNESS);
            }
        }
        if !self.is_smooth && !self.lies_over_a_centre(&equations)? {
            let jacobian = proof.ambient.as_ref();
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

    /// Elements of the saturation of `values`. If they lie in P, so does all of it.
    fn saturate(
        &self,
        v: &mut Valuation<'a, F>,
        values: &[Exact],
        saturating: &BTreeSet<usize>,
        proof: &Saturation,
    ) -> Result<Vec<Exact>> {
        let c = self.context;
        let generators = each(&proof.generators, |(f, m, membership)| {
            let f = c.read(f, self.ring.len())?;
            let m = Monomial::read(m, self.ring.len())?;
            let is_allowed = m.support().all(|x| saturating.contains(&x));
            require!(is_allowed, "a strict transform divides by too much");
            let multiple = c.base.product(&f, &c.base.monomial(m)?)?;
            let is_member = self.is_member(&multiple, values, membership)?;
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
                let x = self.ring.read_variable(*x)?;
                c.regular(&quotient.free, &[c.fibre.variable(x)], proof)?;
                regular.insert(x);
            }
        }
        for &x in saturating.difference(&regular) {
            let initial = v.rees.initial(self, &c.fibre.variable(x))?;
            let is_off = v.rees.graded.is_nonzero(c.fibre, &initial)?;
            require!(is_off, "a strict transform is not shown to be saturated");
        }
        Ok(generators)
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
