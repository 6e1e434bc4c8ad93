//! Every choice of the forms that gives smooth loci (`spec/every.md`).
//!
//! The state holds each form as a variable, so no coefficient of a form is ever read.

use super::{factorial::GROTHENDIECK, names::names_in, presentation::shift, section::LEFSCHETZ, *};

const PURITY: &str = "A finite cover of a smooth variety by a normal one is étale if it is so in \
    codimension 1 (Zariski, Nagata; Stacks Project, Tag 0BMB)";

/// For all allowed forms the ring is Cohen–Macaulay, and is the Cox ring of their variety.
struct Family<'a, F: Fibre> {
    /// The variety before the first form. What is ample on it is ample on every member.
    ambient: State<'a, F>,
    /// One member, which shows that some forms are allowed.
    member: State<'a, F>,
    /// The value of each variable on that member.
    images: Vec<Exact>,
    /// Outside a set of this dimension, each point of the spectrum is semistable and free.
    bad: usize,
    /// The variables that stand for forms, and their numbers among the names.
    forms: Vec<u32>,
    unnamed: Vec<usize>,
    /// The loci that must be smooth, in words.
    hypotheses: Vec<String>,
    /// The start or the step at hand, in words.
    place: String,
}

impl Job {
    /// So many steps come before the first form that is `every`.
    pub fn ordinary_steps(&self) -> usize {
        let is_ordinary = |s: &&Step| !self.every || self.start.forms.len() + s.forms.len() == 0;
        self.steps.iter().take_while(is_ordinary).count()
    }

    /// Whether a relation of the start holds one of the start's forms, and those are `every`.
    pub fn is_left_to_every(&self, relation: &Polynomial) -> bool {
        let (first, count) = (self.start.variables.len(), self.start.forms.len());
        self.every && names_in(relation).any(|name| (first..first + count).contains(&name))
    }
}

impl<'a, F: Fibre> State<'a, F> {
    /// Takes the start's forms and the remaining steps. Returns the hypotheses.
    pub fn every(&mut self, stated: &Statement, proof: &EveryProof) -> Result<Vec<String>> {
        let (job, start, first) = (self.job, &self.job.start, self.job.ordinary_steps());
        let is_plain = job.claim.is_none() && job.parameters.len() == job.algebraic.len();
        require!(is_plain, "a member has a claim or a parameter");
        let has_no_scales = !self.names.follow_a_contraction();
        require!(has_no_scales, "a member comes after a contraction");
        let fits = proof.stages.len() == 1 + job.steps.len() - first;
        require!(fits, "the proof has not one stage for each step");
        let family = &mut self.family(proof)?;
        self.choose(family, &start.forms, &proof.stages[0])?;
        let later = start.relations.iter().filter(|f| job.is_left_to_every(f));
        self.every_cut(family, &Vec::from_iter(later.cloned()), &proof.stages[0])?;
        for ((number, step), stage) in (1..).zip(&job.steps).skip(first).zip(&proof.stages[1..]) {
            family.place = format!("step {number}");
            self.choose(family, &step.forms, stage)?;
            let is_last = number == job.steps.len();
            match &step.operation {
                Operation::Stretch(job) => self.stretch(job)?,
                Operation::Section(job) => self.every_cut(family, &job.equations, stage)?,
                Operation::Cover(job) => self.every_cover(family, job, stage)?,
                Operation::Blowup(job) if is_last => self.every_blowup(family, job, stage)?,
                _ => return Err(Refusal::new("no rule takes this step for every form")),
            }
        }
        require!(family.forms == stated.forms, "the stated forms are wrong");
        // A reader writes the forms in the generators by their names.
        let given = (0..self.names.values.len()).filter(|name| !family.unnamed.contains(name));
        for (name, spelling) in given.zip(job.given_names()) {
            let x = stated.ring.generators.iter().position(|g| g == spelling);
            let agrees = |x| self.names.values[name] == self.context.base.variable(x);
            let is_it = x.is_none_or(|x| agrees(x) && !self.names.fractional.contains(&name));
            require!(is_it, "a generator has the name of another section");
        }
        Ok(family.hypotheses.clone())
    }

    fn family(&mut self, proof: &EveryProof) -> Result<Family<'a, F>> {
        let (c, (sequence, regular)) = (self.context, &proof.parameters);
        each(&proof.smoothness, |proof| self.prove_smooth(proof))?;
        let sequence = each(sequence, |f| c.read_on_fibre(f, self.ring.len()))?;
        if !self.is_complete_intersection() {
            require!(sequence.len() == self.krull, "the ring may lack depth");
            // A system of parameters is homogeneous for the weights only.
            let (mut free, weight) = (self.free()?, |w: &Class| vec![pair(&self.positive, w)]);
            free.ring.degrees = self.ring.degrees.iter().map(weight).collect();
            (free.ring.rank, free.ring.torsion, free.positive) = (1, Vec::new(), vec![1]);
            c.regular(&free, &sequence, regular)?;
        }
        let good = |face| c.fibre.monomial(self.ring.good(face, &self.ample)?);
        let inputs = [self.fibre_relations()?, each(&proof.faces, good)?].concat();
        let bad = self.bound(&c.derive(&self.ring, &inputs, &proof.basis)?.leads())?;
        self.reset_anchor();
        Ok(Family {
            ambient: self.clone(),
            member: self.clone(),
            images: self.anchor.images.clone(),
            bad: bad.unwrap_or(0),
            forms: Vec::new(),
            unnamed: Vec::new(),
            hypotheses: Vec::new(),
            place: "the start".into(),
        })
    }

    /// Makes each form a variable, with the value that the stage gives it on the member.
    fn choose(&mut self, family: &mut Family<F>, forms: &[Form], stage: &Stage) -> Result<()> {
        let (c, fits) = (self.context, forms.len() == stage.forms.len());
        require!(fits, "a form has no value on the member");
        for (form, value) in forms.iter().zip(&stage.forms) {
            let (x, degree) = (self.ring.len(), self.degree_of_form(form)?.0);
            let value = c.read(value, family.member.ring.len())?;
            let agrees = family.member.ring.nonzero_degree(&value)? == degree;
            require!(agrees, "the value of a form has not its degree");
            self.ring.adjoin(degree)?;
            let name = self.names.push(c.base.variable(x), Default::default());
            family.unnamed.push(name);
            family.forms.push(x as u32);
            family.images.push(value);
        }
        let terms = self.relations.iter().flat_map(Exact::keys);
        c.budget.spend(terms.map(|m| 10 * m.size()).sum())?;
        self.reset_anchor();
        Ok(())
    }

    fn every_cut(&mut self, family: &mut Family<F>, of: &[Polynomial], by: &Stage) -> Result<()> {
        let (c, count, equations) = (self.context, of.len(), each(of, |f| self.value(f))?);
        if equations.is_empty() {
            return Ok(());
        }
        family.are_ample(&each(&equations, |f| self.ring.nonzero_degree(f))?, by)?;
        let is_large = self.dimension() >= count + 3;
        require!(is_large, "a member has dimension below 3");
        let is_deep = family.bad + 2 + count <= self.krull;
        require!(is_deep, "a member may have more generators");
        if self.is_smooth {
            c.cite(LEFSCHETZ);
        } else {
            let is_local = self.ring.rank == 1 && family.ambient.is_complete_intersection();
            require!(is_local, "a member may have a larger class group");
            c.cite(GROTHENDIECK);
            c.cite(PURITY);
            (self.is_smooth, family.bad) = (true, 0);
        }
        let values = family.suppose("variety", &equations, count, by)?;
        family.member.relations.extend(values);
        family.member.krull -= count;
        self.relations.extend(equations);
        self.krull -= count;
        Ok(())
    }

    fn every_cover(&mut self, family: &mut Family<F>, job: &Cover, stage: &Stage) -> Result<()> {
        let (base, branch) = (self.context.base, self.adjoin_root(job, &stage.degree)?);
        family.are_ample(&[self.ring.nonzero_degree(&branch)?], stage)?;
        family.suppose("branch divisor", &[branch], 1, stage)?;
        let Family { member, images, .. } = family;
        images.push(base.variable(member.ring.len()));
        member.ring.adjoin(widen(&stage.degree))?;
        let relation = &self.relations[self.relations.len() - 1];
        member.relations.push(base.substitute(relation, images)?);
        Ok(())
    }

    /// The blow-up of V(g) has the relations T E = g, and the old ones, some with T for g.
    fn every_blowup(&mut self, family: &mut Family<F>, job: &Blowup, stage: &Stage) -> Result<()> {
        let (c, base, old) = (self.context, self.context.base, self.ring.clone());
        self.require_smooth()?;
        let given = each(job.loci(), |locus| match locus {
            Locus::Equation(f) => self.evaluate(f),
            Locus::Strict(_) => Err(Refusal::new("a member's centre is a strict transform")),
        })?;
        let (centre, _) = self.divide_out(given, &[], &BTreeSet::new(), &stage.centre)?;
        let codimension = centre.len().saturating_sub(stage.divided.len());
        require!(codimension >= 2, "a member's centre may be a divisor");
        let is_connected = family.bad + 2 + codimension <= self.krull;
        require!(is_connected, "a member's centre may be disconnected");
        let is_deep = family.bad + centre.len() < self.krull;
        require!(is_deep, "a blown-up member may have more generators");

        self.ring = old.empty(1);
        for degree in old.degrees.iter().cloned() {
            self.ring.adjoin(shift(&old, Some(1), degree, 0))?;
        }
        for degree in each(&centre, |g| old.nonzero_degree(g))? {
            let is_proper = pair(&self.positive, &degree) > 0;
            require!(is_proper, "a member's centre may be empty");
            self.ring.adjoin(shift(&old, Some(1), degree, 1))?;
        }
        let images = [&self.anchor.images[..], &centre].concat();
        for (index, f) in &stage.divided {
            let (f, ambient) = (c.read(f, self.ring.len())?, &family.ambient);
            let is_free = ambient.is_complete_intersection() || *index >= ambient.relations.len();
            require!(is_free, "a divided relation is one of the ambient variety");
            let is_linear = self.ring.nonzero_degree(&f)?[old.rank] == -1;
            require!(is_linear, "a divided relation is not linear");
            let agrees = self.relations.get(*index) == Some(&base.substitute(&f, &images)?);
            require!(agrees, "a divided relation is not the old one");
            self.relations[*index] = f;
        }
        family.suppose("centre", &centre, codimension, stage)?;
        let e = self.ring.len();
        self.ring.adjoin(unit(self.ring.width(), old.rank, 1))?;
        for (t, g) in (old.len()..).zip(&centre) {
            let product = base.monomial(Monomial::new([(t, 1), (e, 1)]))?;
            self.relations.push(base.difference(&product, g)?);
        }
        self.names.push(base.variable(e), Default::default());
        self.krull += 1;
        Ok(())
    }
}

impl<F: Fibre> Family<'_, F> {
    fn are_ample(&self, degrees: &[Class], stage: &Stage) -> Result<()> {
        let fits = degrees.len() == stage.ample.len();
        require!(fits, "a degree is not shown to be ample on every member");
        let is_ample = |(degree, atlas): (&Class, _)| self.ambient.is_ample(degree, atlas);
        each(degrees.iter().zip(&stage.ample), is_ample).map(drop)
    }

    /// Records the hypothesis that these equations cut out a smooth locus of codimension n, and
    /// checks it on the member. Returns the equations there.
    fn suppose(&mut self, what: &str, of: &[Exact], n: usize, by: &Stage) -> Result<Vec<Exact>> {
        let (member, c, place) = (&self.member, self.member.context, &self.place);
        let proof = need(by.smoothness.as_ref(), "no forms are shown to be allowed")?;
        let values = each(of, |f| c.base.substitute(f, &self.images))?;
        let ideal = c.restrict_all(&values)?;
        member.factorial_along(&ideal, &proof.atlas)?;
        let rows = [member.fibre_relations()?, ideal].concat();
        match by.transversality.as_ref().filter(|_| member.is_smooth) {
            Some(fields) => member.transversal(&values, fields)?,
            None => member.has_rank(&rows, &[], member.codimension() + n, &proof.jacobian)?,
        }
        let dimension = member.dimension() - n;
        let claim = format!("is a smooth irreducible scheme of dimension {dimension}");
        let hypothesis = format!("the {what} of {place} {claim}");
        self.hypotheses.push(hypothesis);
        Ok(values)
    }
}
