//! The centre of the exceptional valuation is the job's centre, and meets the hypotheses.

use super::blowup::Valuation;
use super::state::State;
use crate::algebra::base::{Exact, Fibre};
use crate::algebra::basis::Basis;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Poly, Polynomials, each};
use crate::format::{Face, Locus, Membership, Polynomial, Saturation, SubschemeProof, Witnessed};
use crate::verdict::{Result, need, require};
use std::collections::BTreeSet;

const CONNECTEDNESS: &str = "A smooth proper family with a connected general fibre has connected \
    fibres (Zariski; Stacks Project, Tag 0E0N)";

impl<'a, F: Fibre> State<'a, F> {
    pub fn point(
        &self,
        v: &Valuation<F>,
        point: &[Polynomial],
        lift: &[Polynomial],
        face: &Face,
    ) -> Result<()> {
        let (c, base) = (self.context, self.context.base);
        require!(v.is_point, "the centre of the valuation is no point");
        require!(
            lift.len() == self.ring.len(),
            "the point has not one value for each generator"
        );
        let lift = each(lift, |z| c.read(z, 0))?;
        let at_point = |f: &Exact| base.substitute(f, &lift);
        let on_variety = each(&self.relations, at_point)?.iter().all(Poly::is_empty);
        require!(on_variety, "the point is not on the variety");

        let named = need(
            self.names.coordinates.as_ref(),
            "a point follows a contraction",
        )?;
        require!(
            named.len() == point.len(),
            "the job's point has the wrong number of coordinates"
        );
        for (&name, z) in named.iter().zip(point) {
            let difference = base.difference(
                &at_point(&self.names.values[name])?,
                &self.read_from_job(z, 0)?,
            )?;
            require!(difference.is_empty(), "the point is not the job's");
        }
        for &name in &self.names.exceptional {
            let is_one =
                at_point(&self.names.values[name])? == base.monomial(Monomial::default())?;
            require!(
                is_one,
                "the point is not shown to be off the earlier centres"
            );
        }
        for x in self.ring.good(face, &self.ample)?.support() {
            require!(
                self.monomial(&lift[x])?.is_some(),
                "the good face vanishes at the point"
            );
        }
        for (f, _) in v.rees.sections.iter().filter(|(_, d)| *d > 0) {
            require!(
                at_point(f)?.is_empty(),
                "a new generator does not vanish at the point"
            );
        }
        if !self.is_smooth {
            let differentials = each(&self.relations, |f| {
                let mut form = Exact::new();
                for x in f
                    .keys()
                    .flat_map(Monomial::support)
                    .collect::<BTreeSet<_>>()
                {
                    base.add_product(
                        &mut form,
                        &at_point(&base.derivative(f, x)?)?,
                        &base.variable(x),
                    )?;
                }
                c.restrict(&form)
            })?;
            let rank = Basis::rank(c.fibre, self.ring.len(), &differentials)?;
            require!(
                rank >= self.codimension(),
                "the variety is not shown to be smooth at the point"
            );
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
        require!(
            stable.support().all(|x| v.inverted.contains(&x)),
            "the centre is not shown to meet the variety"
        );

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
        require!(
            equations.len() == proof.quotients.len(),
            "an equation of the centre has no quotient"
        );
        for (f, Witnessed(quotient, cofactors)) in equations.iter().zip(&proof.quotients) {
            let quotient = c.read(quotient, v.rees.ring.len())?;
            require!(
                v.rees.is_shift(self, &quotient, f, 1, cofactors)?,
                "an equation does not vanish on the centre"
            );
        }

        // On good open sets that cover their zeros, they generate P.
        let ideal = c.restrict_all(&equations)?;
        let faces = self.factorial_along(&ideal, &proof.atlas)?;
        let relations = self.fibre_relations()?;
        let mut basis = c.derive(&self.ring, &[&relations[..], &ideal].concat(), &proof.basis)?;
        for (f, _) in v.rees.sections.iter().filter(|(_, d)| *d > 0) {
            for face in &faces {
                let power = Monomial::new(face.support().map(|x| (x, proof.power)));
                require!(
                    basis.reduce_multiple(&power, &c.restrict(f)?)?.is_empty(),
                    "the equations cut out more than the centre"
                );
            }
        }

        if !v.is_point {
            let rows = each(&proof.ideal, |f| c.read_on_fibre(f, self.ring.len()))?;
            for row in &rows {
                let initial = v.rees.initial(self, row)?;
                require!(
                    v.rees.graded.basis.reduce(&initial)?.is_empty(),
                    "a row of the Jacobian is not in the centre's ideal"
                );
            }
            let jacobian = need(
                proof.jacobian.as_ref(),
                "the centre is not shown to be smooth",
            )?;
            self.has_rank(
                &rows,
                &[],
                self.ring.len() - self.ring.rank - v.dimension,
                jacobian,
            )?;
            if F::ALL_VALUES {
                c.cite(CONNECTEDNESS);
            }
        }
        if !self.is_smooth && !self.lies_over_a_centre(&equations)? {
            let jacobian = need(
                proof.ambient.as_ref(),
                "the variety is not shown to be smooth along the centre",
            )?;
            self.has_rank(&relations, &ideal, self.codimension(), jacobian)?;
        }
        Ok(())
    }

    /// Whether an equation vanishes only on exceptional divisors of blow-ups.
    fn lies_over_a_centre(&self, equations: &[Exact]) -> Result<bool> {
        let divisors = each(&self.names.smooth_along, |&name| {
            self.monomial(&self.names.values[name])
        })?;
        let variables: BTreeSet<usize> = divisors
            .iter()
            .flatten()
            .flat_map(Monomial::support)
            .collect();
        let monomials = each(equations, |f| self.monomial(f))?;
        Ok(monomials
            .iter()
            .flatten()
            .any(|m| m.support().all(|x| variables.contains(&x))))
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
            let (f, m) = (
                c.read(f, self.ring.len())?,
                Monomial::read(m, self.ring.len())?,
            );
            require!(
                m.support().all(|x| saturating.contains(&x)),
                "a strict transform divides by a variable that is not exceptional"
            );
            let multiple = c.base.product(&f, &c.base.monomial(m)?)?;
            require!(
                self.is_member(&multiple, values, membership)?,
                "a generator is not in its strict transform"
            );
            Ok(f)
        })?;
        require!(
            values.len() == proof.equations.len(),
            "an equation of a strict transform has no multipliers"
        );
        for (f, membership) in values.iter().zip(&proof.equations) {
            require!(
                self.is_member(f, &generators, membership)?,
                "the generators of a strict transform miss an equation"
            );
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
            require!(
                v.rees.graded.is_nonzero(c.fibre, &initial)?,
                "a strict transform is not shown to be saturated"
            );
        }
        Ok(generators)
    }

    fn is_member(
        &self,
        f: &Exact,
        ideal: &[Exact],
        Membership(multipliers, cofactors): &Membership,
    ) -> Result<bool> {
        let (c, mut sum) = (self.context, Exact::new());
        for (g, multiplier) in ideal.iter().zip(multipliers) {
            c.base
                .add_product(&mut sum, g, &c.read(multiplier, self.ring.len())?)?;
        }
        self.are_equal(f, &sum, cofactors)
    }
}
