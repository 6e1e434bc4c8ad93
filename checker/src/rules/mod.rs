//! The walk from the start to the stated ring (`spec/rules.md`).

mod blowup;
mod bundle;
mod centre;
mod claim;
mod contract;
mod cover;
mod every;
mod extension;
mod factorial;
mod general;
mod lefschetz;
mod minimal;
mod model;
mod modify;
mod names;
mod orbit;
mod presentation;
mod properties;
mod scale;
mod section;
mod start;
mod state;
mod stretch;
mod transform;
mod transversal;

// The files of this folder share these imports.
use crate::facts::{chart::*, context::*, field::*, grading::*, quotient::*};
use crate::verdict::{Refusal, Result, need, require};
use crate::{algebra::*, format::v2::*, words::*};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use {names::Element, names::Names, state::State};
use {num_bigint::BigInt, num_rational::BigRational};

/// What an operation of a job says. The rule that checks it stands in the same file.
pub trait Construction {
    /// The names that it gives.
    fn names(&self) -> &[String] {
        &[]
    }
    fn loci(&self) -> &[Locus] {
        &[]
    }
    /// Its sentence in the theorem.
    fn describe(&self, words: &Words) -> String;
}

impl std::ops::Deref for Operation {
    type Target = dyn Construction;
    fn deref(&self) -> &Self::Target {
        match self {
            Operation::Blowup(it) => it,
            Operation::Section(it) => it,
            Operation::Cover(it) => it,
            Operation::Stretch(it) => it,
            Operation::Modify(it) => it,
            Operation::Contract(it) => it,
            Operation::Model(it) => it,
            Operation::Bundle(it) => it,
        }
    }
}

/// A verified statement, and what its proof shows beside it.
#[derive(Debug)]
pub struct Proved {
    pub title: String,
    pub statement: Statement,
    pub relation_degrees: Vec<Class>,
    /// The published theorems that it relies on.
    pub cited: Vec<&'static str>,
    /// The stated degrees are in the job's basis.
    pub has_job_basis: bool,
    /// What the forms must meet, if they are `every`.
    pub hypotheses: Vec<String>,
}

/// Verifies a certificate.
pub fn verify(certificate: &Certificate, budget: &Budget) -> Result<Proved> {
    let (statement, proof) = (&certificate.statement, &certificate.proof);
    let (job, parameters) = (&statement.job, statement.job.parameters.len());
    names::check_spelling(statement)?;
    let in_steps: usize = job.steps.iter().map(|step| 1 + step.forms.len()).sum();
    budget.variables((job.start.forms.len() + in_steps).max(proof.units.len()))?;
    budget.terms(proof.values.len())?;
    require!(parameters <= proof.values.len(), "a parameter has no value");
    let residues = Residues::new(budget, proof.prime, &proof.values)?;
    let numbers = job.algebraic.len();
    require!(numbers <= parameters, "a number has no name");
    let base = Base::new(budget, &job.algebraic, proof)?;
    let fits = proof.field.is_some() == (numbers > 0);
    require!(fits, "the numbers and their proof do not match");
    each(&proof.field, |by| check_numbers(&base, &residues, by))?;
    let asked = job.nonzero.as_deref().unwrap_or_default();
    each(asked, |f| base.read_scalar(f, parameters))?;
    let Some(conditions) = &statement.conditions else {
        return walk(certificate, &base, &residues, &residues);
    };
    let has_asked = conditions.starts_with(asked);
    require!(has_asked, "the conditions do not begin with the job's");
    let has_no_forms = parameters == proof.values.len();
    require!(has_no_forms, "general forms allow general values only");
    let conditions = each(conditions, |f| base.read_scalar(f, parameters))?;
    let are_proper = conditions.iter().all(|f| !f.is_empty());
    require!(are_proper, "a condition is the zero polynomial");
    for unit in &base.units {
        let quotients = each(&conditions, |f| base.divide(f, unit))?;
        let is_factor = quotients.iter().any(Option::is_some);
        require!(is_factor, "a unit divides no condition");
    }
    match parameters == numbers {
        true => walk(certificate, &base, &residues, &residues),
        false => walk(certificate, &base, &residues, &base),
    }
}

fn walk(file: &Certificate, base: &Base, residues: &Residues, k: &impl Fibre) -> Result<Proved> {
    let (statement, job, proof) = (&file.statement, &file.statement.job, &file.proof);
    let context = Context::new(base, residues, k, job.parameters.len());
    let fits = job.ordinary_steps() == proof.steps.len();
    require!(fits, "the proof has not one rule for each step");
    let mut state = State::start(&context, job, &proof.start).map_err(|e| e.at("start"))?;
    // A copy counts against the limit on coefficients, so it is made only if it is needed.
    let is_located = |step: &StepProof| matches!(step.rule, Rule::Located(_));
    let start = proof.steps.iter().any(is_located).then(|| state.clone());
    for index in 0..proof.steps.len() {
        let result = state.step(&start, index, proof);
        result.map_err(|e| e.at(format!("step {}", index + 1)))?;
    }
    let fits = job.claim.is_some() == proof.claim.is_some();
    require!(fits, "the claim and its proof do not match");
    if let (Some(claim), Some(by)) = (&job.claim, &proof.claim) {
        let result = state.transform(job.steps.len(), &proof.transforms);
        let result = result.and_then(|()| state.claim(claim, &statement.ring, by));
        result.map_err(|e| e.at("claim"))?;
    }
    let is_general = !job.every && statement.forms.is_empty();
    let hypotheses = match &proof.every {
        Some(proof) if job.every => state.every(statement, proof)?,
        None if is_general => Vec::new(),
        _ => return Err(Refusal::new("the forms and their proof do not match")),
    };
    let result = state.conclude(statement, proof);
    result.map_err(|e| e.at("result"))?;
    Ok(Proved {
        title: file.title.clone(),
        statement: statement.clone(),
        relation_degrees: each(&state.relations, |f| state.ring.nonzero_degree(f))?,
        cited: context.cited.take().into_iter().collect(),
        has_job_basis: state.has_job_basis,
        hypotheses,
    })
}

impl<F: Fibre> State<'_, F> {
    fn step(&mut self, start: &Option<Self>, index: usize, whole: &Proof) -> Result<()> {
        let (step, proof) = (&self.job.steps[index], &whole.steps[index]);
        self.name_forms(&step.forms)?;
        self.transform(index, &whole.transforms)?;
        each(&proof.smoothness, |proof| self.prove_smooth(proof))?;
        match (&step.operation, &proof.rule) {
            (Operation::Blowup(job), Rule::Blowup(proof)) => self.blowup(&job.centre, proof),
            (Operation::Blowup(job), Rule::Located(by)) => self.locate(start, index, job, by),
            (Operation::Section(job), Rule::Section(proof)) => self.section(&job.equations, proof),
            (Operation::Section(job), Rule::Cuts(cuts)) => self.cuts(&job.equations, cuts),
            (Operation::Cover(job), Rule::Cover(proof)) => self.cover(job, proof),
            (Operation::Stretch(job), Rule::Stretch) => self.stretch(job),
            (Operation::Modify(job), Rule::Modify(proof)) => self.modify(job, proof),
            (Operation::Contract(job), Rule::Contract(proof)) => self.contract(job, proof),
            (Operation::Model(job), Rule::Model(faces)) => self.model(job, faces),
            (Operation::Bundle(job), Rule::Bundle(positive)) => self.bundle(job, positive),
            _ => Err(Refusal::new("the rule is not that of its step")),
        }
    }

    /// The ring that has been verified is the ring of the statement.
    fn conclude(&mut self, statement: &Statement, proof: &Proof) -> Result<()> {
        let (ring, c) = (&statement.ring, self.context);
        let agrees = ring.generators.len() == self.ring.len();
        require!(agrees, "the stated number of generators is wrong");
        let agrees = Graded::read(c.budget, &ring.grading)?.equals(&self.ring);
        require!(agrees, "the stated grading is wrong");
        let relations = each(&ring.relations, |f| c.read(f, self.ring.len()))?;
        let agrees = relations == self.relations;
        require!(agrees, "the stated relations are not the proved ones");
        let agrees = statement.dimension as usize == self.dimension();
        require!(agrees, "the stated dimension is wrong");
        if !self.job.every {
            self.minimal(&proof.functionals)?;
        }
        match &proof.properties {
            Some(proof) if !self.job.every => self.properties(&statement.properties, proof)?,
            _ => require!(statement.properties.is_empty(), "a property has no proof"),
        }
        Ok(())
    }
}
