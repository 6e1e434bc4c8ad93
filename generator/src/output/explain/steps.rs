//! A step of the construction, and those operations whose proofs are short.

use super::Part;
use super::primes::minors;
use super::singular::Test;
use super::teller::Teller;
use super::words::formulas;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Exact;
use crate::algebra::poly::Poly;
use crate::prove::classes::widen;
use crate::text::tuple;
use coxcheck::format::v2::{Bundle, ContractProof, Cover, CoverProof, JobClass, Operation, Rule};

impl<'a> Teller<'a> {
    pub fn step(&mut self, index: usize) -> Part<'a> {
        let certificate = self.certificate;
        let (step, heading) = (
            &certificate.statement.job.steps[index],
            self.words.step(index),
        );
        let Some(proof) = certificate.proof.steps.get(index) else {
            self.every_step(index);
            return self.part(index + 1, heading, None);
        };
        self.values.name_forms(&step.forms, &self.ring);
        self.transforms(index);
        self.smooth(proof.smoothness.as_ref());
        let mut test = None;
        match (&step.operation, &proof.rule) {
            (Operation::Blowup(job), Rule::Blowup(proof)) => test = self.blowup(job, proof),
            (Operation::Blowup(job), Rule::Located(proof)) => test = self.located(job, proof),
            (Operation::Modify(job), Rule::Modify(proof)) => {
                test = self.modify(&job.name, job.denominator, proof)
            }
            (Operation::Section(job), Rule::Section(proof)) => self.section(&job.equations, proof),
            (Operation::Section(job), Rule::Cuts(cuts)) => self.cuts(&job.equations, cuts),
            (Operation::Cover(job), Rule::Cover(proof)) => self.cover(job, proof),
            (Operation::Stretch(job), Rule::Stretch) => self.stretch(self.values.of(&job.equation)),
            (Operation::Contract(_), Rule::Contract(proof)) => self.contract(proof),
            (Operation::Model(_), Rule::Model(faces)) => {
                let gist = "The ring stays, and only the ample class changes.".into();
                self.state("Model", "models.md#model-rulesmodelrs", gist, "");
                self.movable(faces)
            }
            (Operation::Bundle(job), Rule::Bundle(positive)) => self.bundle(job, positive),
            _ => unreachable!("the checker matches each rule with its step"),
        }
        if let Operation::Section(section) = &step.operation {
            self.ring.dimension -= section.equations.len();
        }
        self.ring_so_far();
        self.part(index + 1, heading, test.or_else(|| Test::of(&self.ring)))
    }

    pub fn transforms(&mut self, step: usize) {
        let all = self.certificate.proof.transforms.iter();
        for transform in all.filter(|transform| transform.step as usize == step) {
            let names = self.words.notation.clone();
            self.strict_transform(
                &transform.saturation,
                &names,
                "meaning.md#strict-transforms",
            );
        }
    }

    pub fn stretch(&mut self, section: Option<ExactPoly>) {
        self.values.name(section);
        let gist = "This only gives a name to a section.".into();
        self.state("Name", "rules.md#names-rulesnamesrs", gist, "");
    }

    fn cover(&mut self, job: &Cover, proof: &CoverProof) {
        let gist = "The branch divisor is smooth and ample, so the class group stays.".into();
        let reason = format!(
            "It is smooth by the Jacobian criterion, with {}. The Lefschetz theorem, on the \
             variety and on its cover, gives both the Picard group of the base. The ring gains \
             the root ${}$, of degree ${}$.",
            minors(&proof.jacobian),
            job.name,
            tuple(&proof.degree)
        );
        self.state("Class group", "rules.md#cover-rulescoverrs", gist, &reason);
        let root = self.ring.names.len();
        let power = Poly::variable(&Exact, root).power(&Exact, job.order);
        let relation = |f| vec![power.minus(&Exact, &f).to_format()];
        self.ring.relate(self.values.of(&job.branch).map(relation));
        self.ring.adjoin(job.name.clone(), widen(&proof.degree));
        self.values.name_variable(root);
        self.reset_anchor();
        self.compress(proof.compression.as_ref());
    }

    fn contract(&mut self, proof: &ContractProof) {
        let ring = &mut self.ring;
        let names = Vec::from_iter(
            proof
                .divisors
                .iter()
                .map(|d| ring.names[d.0 as usize].clone()),
        );
        let is_kept = |x: &usize| {
            proof
                .divisors
                .iter()
                .all(|divisor| divisor.0 as usize != *x)
        };
        let kept = Vec::from_iter((0..ring.names.len()).filter(is_kept));
        ring.names = kept.iter().map(|&x| ring.names[x].clone()).collect();
        for f in ring.relations.iter_mut().flatten() {
            let old: ExactPoly = self.values.numbers.read(f);
            *f = old
                .rename(&Exact, |x| kept.binary_search(&x).ok())
                .to_format();
        }
        self.values.forget();
        self.reset_anchor();
        let gist = format!("Set {} to 1.", formulas(&names));
        let reason = format!(
            "Each of these divisors is rigid, as a linear form is positive on its class and on \
             that of no other generator. The class ${}$ is semiample, and its morphism contracts \
             exactly them.",
            tuple(&proof.lift.1)
        );
        self.state(
            "Contraction",
            "rules.md#contract-rulescontractrs",
            gist,
            &reason,
        );
        self.list(names.iter().zip(&proof.divisors), |(name, divisor)| {
            format!("${name}$, by the linear form ${}$", tuple(&divisor.2))
        });
        self.model(&proof.model);
    }

    fn bundle(&mut self, job: &Bundle, positive: &[i32]) {
        let gist = format!(
            "The ring gains the free generators {}.",
            formulas(&job.variables)
        );
        let reason = "A polynomial ring over a factorially graded ring is factorially graded, and \
            its quotient is the relative Proj.";
        self.state("Bundle", "models.md#bundle-rulesbundlers", gist, reason);
        let twist = |index: usize| match &job.twists {
            Some(twists) => self.class(&twists[index]),
            None => Some(Vec::new()),
        };
        let twists = Vec::from_iter((0..job.variables.len()).map(twist));
        let (rank, width) = (self.ring.grading.rank(), self.ring.grading.width());
        self.ring.extend_group(|_| 0);
        for (name, twist) in job.variables.iter().zip(twists) {
            self.ring.has_degrees &= twist.is_some();
            let mut degree = twist.unwrap_or_default();
            degree.resize(width, 0);
            degree.insert(rank, 1);
            self.values.name_variable(self.ring.names.len());
            self.ring.adjoin(name.clone(), degree);
        }
        self.ring.positive = widen(positive);
        self.ring.dimension += job.variables.len() - 1;
        self.reset_anchor();
    }

    fn class(&self, class: &JobClass) -> Option<Vec<i64>> {
        let degree = |f| {
            Some(
                self.ring
                    .grading
                    .degree(self.values.of(f)?.monomials().next()?),
            )
        };
        match class {
            JobClass::Degree(degree) => Some(widen(degree)),
            JobClass::Of(f) => degree(f),
            JobClass::Quotient(f, g) => {
                let pairs = degree(f)?.into_iter().zip(degree(g)?);
                Some(pairs.map(|(a, b)| a - b).collect())
            }
        }
    }
}
