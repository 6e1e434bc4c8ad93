//! The variety at hand, and the facts that speak of its points.

use super::*;

/// Between steps: `ring` modulo `relations` is the Cox ring of a projective variety.
#[derive(Clone)]
pub struct State<'a, F: Fibre> {
    pub context: &'a Context<'a, F>,
    pub job: &'a Job,
    pub ring: Graded<'a>,
    pub relations: Vec<Exact>,
    /// A monomial ideal with the same Hilbert function.
    pub leads: Vec<Monomial>,
    /// The Krull dimension.
    pub krull: usize,
    /// A linear form that is positive on every variable.
    pub positive: Class,
    /// w0 + e1 w1 + e2 w2 + ... is ample for 1 >> e1 >> e2 >> ... > 0.
    pub ample: Vec<Class>,
    pub anchor: Anchor,
    pub names: Names,
    pub is_smooth: bool,
    /// The basis of the class group is the job's, not the proof's.
    pub has_job_basis: bool,
}

/// An earlier ring into which each graded piece of the present one embeds.
#[derive(Clone, Default)]
pub struct Anchor {
    pub variables: usize,
    pub relations: Vec<Exact>,
    /// The image of each present variable.
    pub images: Vec<Exact>,
}

impl<'a, F: Fibre> State<'a, F> {
    pub fn dimension(&self) -> usize {
        self.krull - self.ring.rank
    }

    pub fn codimension(&self) -> usize {
        self.ring.len() - self.krull
    }

    pub fn is_complete_intersection(&self) -> bool {
        self.relations.len() == self.codimension()
    }

    /// A bound on the dimension of an ideal that has these leads. The unit ideal has none.
    pub fn bound(&self, leads: &[Monomial]) -> Result<Option<usize>> {
        let budget = self.context.budget;
        Series::of(budget, leads, &self.ring.weights(&self.positive)?)?.dimension(budget)
    }

    pub fn fibre_relations(&self) -> Result<Vec<Over<F>>> {
        self.context.restrict_all(&self.relations)
    }

    pub fn free(&self) -> Result<Free<'a, F::E>> {
        let relations = self.fibre_relations()?;
        Free::of(&self.ring, &self.positive, relations, &self.leads)
    }

    /// The quotient of the ring by more equations.
    pub fn quotient(&self, equations: &[Exact], proof: &Flatness) -> Result<Quotient<'a, F>> {
        let (c, free) = (self.context, self.free()?);
        each(equations, |f| self.ring.degree(f))?;
        match proof {
            Flatness::Regular(by) => c.regular(&free, &c.restrict_all(equations)?, by),
            Flatness::Groebner(by) => c.groebner(&free, &[&self.relations, equations].concat(), by),
        }
    }

    /// Passes to that quotient.
    pub fn cut(&mut self, equations: Vec<Exact>, proof: &Flatness) -> Result<()> {
        let quotient = self.quotient(&equations, proof)?;
        (self.leads, self.krull) = (quotient.basis.leads(), quotient.dimension()?);
        self.relations.extend(equations);
        self.reset_anchor();
        Ok(())
    }

    /// Makes the present ring its own anchor.
    pub fn reset_anchor(&mut self) {
        let (base, variables) = (self.context.base, self.ring.len());
        self.anchor.variables = variables;
        self.anchor.relations = self.relations.clone();
        self.anchor.images = (0..variables).map(|x| base.variable(x)).collect();
    }

    pub fn in_anchor(&self, f: &Exact) -> Result<Exact> {
        self.ring.degree(f)?;
        self.context.base.substitute(f, &self.anchor.images)
    }

    /// Whether a polynomial of the anchor ring is this combination of its relations.
    pub fn is_combination(&self, f: &Exact, cofactors: &Cofactors) -> Result<bool> {
        let (c, mut sum) = (self.context, Exact::new());
        for (index, cofactor) in cofactors {
            let relation = self.anchor.relations.get(*index as usize);
            let relation = need(relation, "a cofactor has no relation")?;
            let cofactor = c.read(cofactor, self.anchor.variables)?;
            c.base.add_product(&mut sum, relation, &cofactor)?;
        }
        Ok(c.base.difference(f, &sum)?.is_empty())
    }

    /// Whether two polynomials of one degree are equal in the ring.
    pub fn are_equal(&self, f: &Exact, g: &Exact, cofactors: &Cofactors) -> Result<bool> {
        let difference = self.context.base.difference(f, g)?;
        self.is_combination(&self.in_anchor(&difference)?, cofactors)
    }

    /// Checks that the faces have no common zero with `ideal` on the variety.
    pub fn covers(&self, ideal: Ideal<F>, faces: &[Monomial], proof: &Emptiness) -> Result<()> {
        let (c, Emptiness { basis, walls }) = (self.context, proof);
        let faces = each(faces, |m| c.fibre.monomial(m.clone()))?;
        let inputs = [&self.fibre_relations()?, ideal, &faces].concat();
        let leads = c.derive(&self.ring, &inputs, basis)?.leads();
        self.ring.unstable(&leads, walls, &self.ample)
    }

    /// Checks that a flag of classes is semiample.
    pub fn semiample(&self, flag: &[Class], proof: &Atlas) -> Result<()> {
        let faces = each(&proof.faces, |face| self.ring.semistable(face, flag))?;
        self.covers(&[], &faces, &proof.rest)
    }

    /// The flag of a class from which a small ample one is taken off.
    pub fn less_ample(&self, class: &[i128]) -> Vec<Class> {
        let mut flag = vec![class[..self.ring.rank].to_vec()];
        flag.extend(self.ample.iter().map(|w| w.iter().map(|x| -x).collect()));
        flag
    }

    pub fn is_ample(&self, class: &[i128], proof: &Atlas) -> Result<()> {
        self.semiample(&self.less_ample(class), proof)
    }

    /// A flag near the ample one that lies on no hyperplane, and so inside each cone that holds it.
    pub fn generic_flag(&self) -> Vec<Class> {
        [self.ample.clone(), self.ring.units()].concat()
    }

    /// Checks that the variety is factorial along the zeros of `ideal`. Returns good faces.
    pub fn factorial_along(&self, ideal: Ideal<F>, proof: &Atlas) -> Result<Vec<Monomial>> {
        let faces = each(&proof.faces, |face| self.ring.good(face, &self.ample))?;
        self.covers(ideal, &faces, &proof.rest)?;
        Ok(faces)
    }

    /// Checks that the Jacobian of `rows` has rank n or more, wherever they and `more` vanish.
    pub fn has_rank(&self, rows: Ideal<F>, more: Ideal<F>, n: usize, by: &Jacobian) -> Result<()> {
        let leads = self.context.degeneracy(&self.ring, rows, more, n, by)?;
        self.ring.unstable(&leads, &by.rest.walls, &self.ample)
    }

    /// Checks that the spectrum of the ring is smooth at the semistable zeros of `ideal`.
    pub fn has_smooth_cone(&self, ideal: Ideal<F>, proof: &Jacobian) -> Result<()> {
        self.has_rank(&self.fibre_relations()?, ideal, self.codimension(), proof)
    }

    pub fn prove_smooth(&mut self, proof: &Smoothness) -> Result<()> {
        self.factorial_along(&[], &proof.atlas)?;
        self.has_smooth_cone(&[], &proof.jacobian)?;
        self.is_smooth = true;
        Ok(())
    }

    pub fn require_smooth(&self) -> Result<()> {
        require!(self.is_smooth, "the variety is not shown to be smooth");
        Ok(())
    }
}
