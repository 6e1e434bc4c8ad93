//! Cones of classes, by their primitive rays in increasing order.

use super::*;

/// A generator of a cone, and the inequalities so far that it meets with equality.
type Ray = (Class, BTreeSet<usize>);

/// The primitive multiple of u(a) b - u(b) a, on which u vanishes.
fn meet(u: &Class, a: &Class, b: &Class) -> Result<Class> {
    let (at_a, at_b) = (pair(u, a), pair(u, b));
    let sum = Vec::from_iter(a.iter().zip(b).map(|(a, b)| at_a * b - at_b * a));
    let factor = sum.iter().copied().fold(0, num_integer::gcd);
    bounded(sum.iter().map(|x| x / factor))
}

impl<F: Fibre> State<'_, F> {
    /// The rays of the cone on which these forms are at least 0, by the double description method.
    pub fn rays(&self, forms: Vec<Class>) -> Result<Vec<Class>> {
        let (budget, rank) = (self.context.budget, self.ring.rank);
        let (mut lines, mut rays) = (self.ring.units(), Vec::<Ray>::new());
        for (index, u) in BTreeSet::from_iter(forms).iter().enumerate() {
            budget.spend((rays.len() + lines.len()) * (100 * rank + 10 * index))?;
            if let Some(place) = lines.iter().position(|line| pair(u, line) != 0) {
                let line = lines.remove(place);
                let ray = Vec::from_iter(line.iter().map(|x| x * pair(u, &line).signum()));
                lines = each(&lines, |line| meet(u, &ray, line))?;
                rays = each(rays, |(b, tight)| Ok((meet(u, &ray, &b)?, tight)))?;
                rays.push((ray, (0..index).collect()));
            } else {
                let side = |sign: i128| rays.iter().filter(move |r| sign * pair(u, &r.0) > 0);
                let (below, mut new) = (Vec::from_iter(side(-1)), Vec::new());
                for (a, b) in side(1).flat_map(|a| below.iter().map(move |b| (a, b))) {
                    let tight = &a.1 & &b.1;
                    budget.spend(100 + 20 * (a.1.len() + b.1.len()))?;
                    // Two rays span a face exactly if no third lies on all that they both lie on.
                    if tight.len() + lines.len() + 2 >= rank {
                        budget.spend(rays.len() * (20 + tight.len()))?;
                        if rays.iter().filter(|r| tight.is_subset(&r.1)).count() == 2 {
                            new.push((meet(u, &a.0, &b.0)?, tight));
                        }
                    }
                }
                rays.retain(|r| pair(u, &r.0) >= 0);
                rays.extend(new);
            }
            for (_, tight) in rays.iter_mut().filter(|r| pair(u, &r.0) == 0) {
                tight.insert(index);
            }
        }
        require!(lines.is_empty(), "a cone holds a line");
        rays.sort();
        Ok(rays.into_iter().map(|r| r.0).collect())
    }

    /// The classes that stay effective when any one generator is left out.
    pub fn movable_cone(&self) -> Result<Vec<Class>> {
        let degrees = &self.ring.degrees;
        let facets = |x: usize| self.rays([&degrees[..x], &degrees[x + 1..]].concat());
        self.rays(each(0..degrees.len(), facets)?.concat())
    }

    /// Whether the variety is a surface, or up to a finite quotient its product with a weighted
    /// projective space. Each movable class is then semiample.
    fn has_one_chamber(&self) -> Result<bool> {
        let (ring, monomials) = (&self.ring, self.relations.iter().flat_map(Exact::keys));
        let used = BTreeSet::from_iter(monomials.flat_map(Monomial::support));
        let (bound, free): (Vec<_>, Vec<_>) = (0..ring.len()).partition(|x| used.contains(x));
        let splits = ring.span_rank(&free)? == 1 && ring.span_rank(&bound)? + 1 == ring.rank;
        Ok(self.dimension() == 2 || splits && self.dimension() == free.len() + 1)
    }

    pub fn nef_cone(&self, proof: &PropertyProof) -> Result<Vec<Class>> {
        if self.has_one_chamber()? {
            return self.movable_cone();
        }
        let rays = self.rays(self.walls(proof)?)?;
        let fits = rays.len() == proof.nef.len();
        require!(fits, "a ray is not shown to be nef");
        for (ray, atlas) in rays.iter().zip(&proof.nef) {
            self.semiample(std::slice::from_ref(ray), atlas)?;
        }
        Ok(rays)
    }

    pub fn is_fano(&self, class: &[i128], proof: &PropertyProof) -> Result<bool> {
        let flag = self.less_ample(class);
        match &proof.fano {
            Some(atlas) if self.has_one_chamber()? => {
                let faces = each(&atlas.faces, |face| self.ring.semistable(face, &flag))?;
                let avoids = |x| faces.iter().any(|m| m.exponent(x) == 0);
                require!((0..self.ring.len()).all(avoids), "-K may have a fixed part");
            }
            Some(atlas) => self.semiample(&flag, atlas)?,
            None => {
                let excludes = |u: &Class| on_flag(u, &flag).is_some_and(|v| v < 0);
                let is_excluded = self.walls(proof)?.iter().any(excludes);
                require!(is_excluded, "no wall shows that -K is not ample");
            }
        }
        Ok(proof.fano.is_some())
    }
}
