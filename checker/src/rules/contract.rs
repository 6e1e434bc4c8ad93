//! The contraction of prime divisors.

use super::*;

impl Construction for Contract {
    fn loci(&self) -> &[Locus] {
        &self.divisors
    }

    fn describe(&self, words: &Words) -> String {
        let clause = |w| format!(", so that {} is ample", words.class(w));
        let model = self.ample.as_ref().map(clause).unwrap_or_default();
        format!("Contract {}{model}", words.loci(&self.divisors))
    }
}

/// A contracted divisor with its variable, its factor and its dual linear form.
pub type Dual<'a> = (&'a Locus, usize, &'a Witnessed, Class);

impl<F: Fibre> State<'_, F> {
    pub fn contract(&mut self, job: &Contract, proof: &ContractProof) -> Result<()> {
        let divisors = &job.divisors;
        // Minimal generators of a K-factorial ring are K-prime.
        self.minimal_generators()?;
        let fits = !divisors.is_empty() && divisors.len() == proof.divisors.len();
        require!(fits, "a contraction has not one variable for each divisor");
        let variables = each(&proof.divisors, |(x, ..)| self.ring.read_variable(*x))?;
        let mut duals = Vec::new();
        for (i, (locus, (_, factor, form))) in divisors.iter().zip(&proof.divisors).enumerate() {
            self.is_divisor_of(locus, variables[i], factor)?;
            let form = self.ring.read_free(form)?;
            let value = |x: usize| pair(&form, &self.ring.degrees[x]);
            let sign = |j: usize| value(variables[j]).signum();
            let is_dual = (0..variables.len()).all(|j| sign(j) == i128::from(i == j));
            require!(is_dual, "the linear forms are not dual to the divisors");
            let is_extremal = (0..self.ring.len()).all(|x| x == variables[i] || value(x) <= 0);
            require!(is_extremal, "a contracted divisor is not shown to be rigid");
            duals.push((locus, variables[i], factor, form));
        }

        // The model is that of the job's class, or else there is only one.
        let class = match &job.ample {
            Some(class) => self.class_of(class)?,
            None => {
                let is_unique = self.dimension() == 2 || self.ring.rank == variables.len() + 1;
                require!(is_unique, "the job does not say which model it means");
                let class = need(proof.ample.as_ref(), "the model has no ample class")?;
                self.ring.read_free(class)?
            }
        };
        self.ample_pull_back(&class, &duals, proof)?;
        self.normalise(&duals)?;

        let degree = |&x: &usize| self.ring.degrees[x].clone();
        let kept = Vec::from_iter((0..self.ring.len()).filter(|x| !variables.contains(x)));
        let killed: Vec<Class> = variables.iter().map(degree).collect();
        self.ring.degrees = kept.iter().map(degree).collect();
        let rename = |m: &Monomial| m.rename(|x| kept.binary_search(&x).ok());
        let set_to_one = |f: &Exact| self.context.base.rewrite(f, rename);
        self.relations = each(&self.relations, set_to_one)?;
        self.leads = self.leads.iter().map(rename).collect();

        self.krull -= variables.len();
        self.carry_names(|f| Ok((set_to_one(f)?, true)))?;
        self.ample = vec![class[..self.ring.rank].to_vec()];
        self.reset_anchor();
        self.adopt_model(&killed, &proof.model)
    }

    /// The lift of the class that every form kills is semiample, so the map is a morphism.
    fn ample_pull_back(&self, class: &Class, duals: &[Dual], proof: &ContractProof) -> Result<()> {
        let (scale, lift) = &proof.lift;
        let lift = self.ring.read_free(lift)?;
        let is_killed = duals.iter().all(|(.., form)| pair(form, &lift) == 0);
        require!(is_killed, "a linear form does not kill the lift");
        let difference = class.iter().zip(&lift);
        let mut difference = bounded(difference.map(|(w, l)| w * i128::from(*scale) - l))?;
        difference.resize(self.ring.width(), 0);
        let degrees = duals.iter().map(|(_, x, ..)| self.ring.degrees[*x].clone());
        let span = self.ring.subgroup(degrees.chain([difference]))?;
        let is_lift = *scale > 0 && span.rank() == duals.len() + self.ring.torsion.len();
        require!(is_lift, "the lift is not one of the model's ample class");
        self.semiample(&[lift], &proof.semiample)
    }
}
