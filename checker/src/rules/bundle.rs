//! The projective bundle of a sum of line bundles (`spec/models.md`).

use super::*;

impl Construction for Bundle {
    fn names(&self) -> &[String] {
        &self.variables
    }

    fn describe(&self, words: &Words) -> String {
        let variables = list(&self.variables);
        let Some(twists) = &self.twists else {
            return format!("Take the product with the projective space of {variables}");
        };
        let twists = list(twists.iter().map(|twist| words.class(twist)));
        format!("Take the relative Proj in the variables {variables}, twisted by {twists}")
    }
}

impl<F: Fibre> State<'_, F> {
    pub fn bundle(&mut self, job: &Bundle, positive: &[i32]) -> Result<()> {
        let (count, old) = (job.variables.len(), self.ring.clone());
        require!(count >= 2, "a bundle has fewer than two variables");
        old.budget.variables(count)?;
        let fits = job.twists.iter().all(|twists| twists.len() == count);
        require!(fits, "a bundle has not one twist for each variable");
        let twists = match &job.twists {
            Some(twists) => each(twists, |twist| self.class_of(twist))?,
            None => vec![vec![0; old.width()]; count],
        };
        if job.twists.is_some() && self.names.follow_a_contraction() {
            self.names.coordinates = None;
        }

        self.ring = old.empty(1);
        for (x, mut degree) in old.degrees.iter().cloned().chain(twists).enumerate() {
            degree.insert(old.rank, (x >= old.len()).into());
            self.ring.adjoin(degree)?;
        }
        for x in old.len()..self.ring.len() {
            let value = self.context.base.variable(x);
            self.names.push_coordinate(value, Default::default());
        }
        self.ample.iter_mut().for_each(|class| class.push(0));
        self.ample.push(unit(old.rank + 1, old.rank, 1));
        self.krull += count;
        self.positive = self.ring.read_free(positive)?;
        self.reset_anchor();
        self.ring.weights(&self.positive).map(drop)
    }
}
