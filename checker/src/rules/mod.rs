//! The walk from the start to the stated ring (`spec/rules.md`).

mod blowup;
mod centre;
mod claim;
mod contract;
mod cover;
mod minimal;
mod modify;
mod names;
mod presentation;
mod section;
mod start;
mod state;

use crate::algebra::{Base, Budget, Fibre, Residues, each};
use crate::facts::context::Context;
use crate::facts::grading::Graded;
use crate::format::{Certificate, Operation::*, Rule, Statement, Step, StepProof};
use crate::verdict::{Result, require};
use state::State;

type Cited = Vec<&'static str>;

/// Verifies a certificate, and returns the published theorems that its proof relies on.
pub fn verify(certificate: &Certificate, budget: &Budget) -> Result<Cited> {
    let (statement, proof) = (&certificate.statement, &certificate.proof);
    let (job, parameters) = (&statement.job, statement.job.parameters.len());
    names::check_spelling(statement)?;
    let in_steps: usize = job.steps.iter().map(|step| 1 + step.forms.len()).sum();
    budget.variables((job.start.forms.len() + in_steps).max(proof.units.len()))?;
    budget.terms(proof.values.len())?;
    require!(parameters <= proof.values.len(), "a parameter has no value");
    let residues = Residues::new(budget, proof.prime, &proof.values)?;
    let base = Base::new(budget, &proof.units, proof.values.len())?;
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
    for unit in base.units() {
        let quotients = each(&conditions, |f| base.divide(f, unit))?;
        let is_factor = quotients.iter().any(Option::is_some);
        require!(is_factor, "a unit divides no condition");
    }
    match parameters {
        0 => walk(certificate, &base, &residues, &residues),
        _ => walk(certificate, &base, &residues, &base),
    }
}

fn walk(
    certificate: &Certificate,
    base: &Base,
    residues: &Residues,
    fibre: &impl Fibre,
) -> Result<Cited> {
    let (statement, proof) = (&certificate.statement, &certificate.proof);
    let job = &statement.job;
    let context = Context {
        budget: fibre.budget(),
        base,
        residues,
        fibre,
        parameters: job.parameters.len().into(),
        cited: Default::default(),
    };
    let fits = job.steps.len() == proof.steps.len();
    require!(fits, "the proof has not one rule for each step");
    let mut state = State::start(&context, job, &proof.start).map_err(|e| e.at("start"))?;
    for (index, (step, proof)) in job.steps.iter().zip(&proof.steps).enumerate() {
        let result = state.step(step, proof);
        result.map_err(|e| e.at(format!("step {}", index + 1)))?;
    }
    let fits = job.claim.is_some() == proof.claim.is_some();
    require!(fits, "the claim and its proof do not match");
    if let (Some(claim), Some(proof)) = (&job.claim, &proof.claim) {
        let result = state.claim(claim, &statement.ring, proof);
        result.map_err(|e| e.at("claim"))?;
    }
    state.conclude(statement).map_err(|e| e.at("result"))?;
    let result = state.minimal(&proof.functionals);
    result.map_err(|e| e.at("result"))?;
    Ok(context.cited.take().into_iter().collect())
}

impl<F: Fibre> State<'_, F> {
    fn step(&mut self, step: &Step, proof: &StepProof) -> Result<()> {
        self.name_forms(&step.forms)?;
        if let Some(smoothness) = &proof.smoothness {
            self.prove_smooth(smoothness)?;
        }
        match (&step.operation, &proof.rule) {
            (Blowup { centre, .. }, Rule::Blowup(proof)) => self.blowup(centre, proof),
            (Section { equations }, Rule::Section(proof)) => self.section(equations, proof),
            (
                Cover {
                    order,
                    branch,
                    degree,
                    ..
                },
                Rule::Cover(proof),
            ) => self.cover(*order, branch, degree, proof),
            (Stretch { equation, .. }, Rule::Stretch) => self.stretch(equation),
            (
                Modify {
                    divisors,
                    weights,
                    denominator,
                    ..
                },
                Rule::Modify(proof),
            ) => self.modify(divisors, weights, *denominator, proof),
            (Contract { divisors, ample }, Rule::Contract(by)) => {
                self.contract(divisors, ample, by)
            }
            _ => Err(crate::Refusal::new("the rule is not that of its step")),
        }
    }

    /// The ring that has been verified is the ring of the statement.
    fn conclude(&self, statement: &Statement) -> Result<()> {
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
        Ok(())
    }
}
