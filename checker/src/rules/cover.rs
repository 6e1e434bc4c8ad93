//! A cyclic cover, branched in a smooth ample divisor.

use super::{section::LEFSCHETZ, *};

impl Construction for Cover {
    fn names(&self) -> &[String] {
        std::slice::from_ref(&self.name)
    }

    fn describe(&self, words: &Words) -> String {
        let (name, order, branch) = (&self.name, self.order, words.polynomial(&self.branch));
        let clause = |d| format!(", with {name} of degree ({})", list(d));
        let degree = self.degree.as_ref().map(clause).unwrap_or_default();
        format!("Take the cover {name}^{order} = {branch}{degree}")
    }
}

impl<F: Fibre> State<'_, F> {
    pub fn cover(&mut self, cover: &Cover, proof: &CoverProof) -> Result<()> {
        let below = self.clone();
        let branch = self.adjoin_root(cover, &proof.degree)?;
        below.is_ample(&below.ring.nonzero_degree(&branch)?, &proof.ample)?;
        let mut rows = below.fibre_relations()?;
        rows.push(self.context.restrict(&branch)?);
        below.has_rank(&rows, &[], below.codimension() + 1, &proof.jacobian)?;
        self.compress(&proof.compression)
    }

    /// Returns the equation of the branch divisor, which the caller shows smooth and ample.
    pub fn adjoin_root(&mut self, cover: &Cover, degree: &[i32]) -> Result<Exact> {
        let (c, order) = (self.context, cover.order);
        self.require_smooth()?;
        require!(order >= 2, "a cover has order below 2");
        require!(self.dimension() >= 3, "a cover has dimension below 3");
        let (section, mut scale) = (self.evaluate(&cover.branch)?, Default::default());
        self.rescale(&mut scale, &section.scale, [1, order.into()])?;
        let (branch, degree) = (section.value, self.ring.read_class(degree)?);
        if let Some(given) = &cover.degree {
            let agrees = self.job_class(given)? == degree;
            require!(agrees, "the cover has not the job's degree");
        } else {
            let is_prime_to = |&n: &i128| num_integer::gcd(n, order.into()) == 1;
            let is_unique = self.ring.torsion.iter().all(is_prime_to);
            require!(is_unique, "torsion leaves the degree of the cover open");
        }

        let root = self.ring.len();
        let power = Monomial::new([(root, order)]);
        self.ring.adjoin(degree)?;
        let leader = c.base.monomial(power.clone())?;
        self.relations.push(c.base.difference(&leader, &branch)?);
        each(self.relations.last(), |f| self.ring.degree(f))?;
        self.leads.push(power);
        self.names.push_coordinate(c.base.variable(root), scale);
        if self.names.follow_a_contraction() {
            self.names.coordinates = None;
        }
        self.reset_anchor();
        c.cite(LEFSCHETZ);
        Ok(branch)
    }
}
