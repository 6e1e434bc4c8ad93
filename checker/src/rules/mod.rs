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

use crate::algebra::base::{Base, Fibre};
use crate::algebra::budget::Budget;
use crate::algebra::coefficients::Residues;
use crate::algebra::polynomial::each;
use crate::facts::context::Context;
use crate::facts::grading::Graded;
use crate::format::{Certificate, Operation, Rule, Statement, Step, StepProof};
use crate::verdict::{Limits, Result, require, within};
use state::State;

/// Verifies a certificate, and returns the published theorems that its proof relies on.
pub fn verify(certificate: &Certificate, limits: &Limits) -> Result<Vec<&'static str>> {
    let (statement, proof) = (&certificate.statement, &certificate.proof);
    let (job, budget) = (&statement.job, Budget::new(limits));
    names::check_spelling(statement)?;
    let parameters = job.parameters.len();
    within(
        proof.values.len().max(proof.units.len()),
        limits.terms,
        "terms",
    )?;
    require!(parameters <= proof.values.len(), "a parameter has no value");
    let residues = Residues::new(&budget, proof.prime, &proof.values)?;
    let base = Base::new(&budget, &proof.units, proof.values.len())?;
    let asked = job.nonzero.as_deref().unwrap_or_default();
    each(asked, |f| base.read_scalar(f, parameters))?;
    let Some(conditions) = &statement.conditions else {
        return walk(certificate, &budget, &base, &residues, &residues);
    };
    require!(
        conditions.starts_with(asked),
        "the conditions do not begin with the job's"
    );
    require!(
        parameters == proof.values.len(),
        "general forms allow general values only"
    );
    let conditions = each(conditions, |f| base.read_scalar(f, parameters))?;
    require!(
        conditions.iter().all(|f| !f.is_empty()),
        "a condition is the zero polynomial"
    );
    for unit in base.units() {
        let quotients = each(&conditions, |f| base.divide(f, unit))?;
        require!(
            quotients.iter().any(Option::is_some),
            "a unit divides no condition"
        );
    }
    match parameters {
        0 => walk(certificate, &budget, &base, &residues, &residues),
        _ => walk(certificate, &budget, &base, &residues, &base),
    }
}

fn walk<'a>(
    certificate: &Certificate,
    budget: &'a Budget,
    base: &'a Base,
    residues: &'a Residues,
    fibre: &'a impl Fibre,
) -> Result<Vec<&'static str>> {
    let (statement, proof) = (&certificate.statement, &certificate.proof);
    let job = &statement.job;
    let context = Context {
        budget,
        base,
        residues,
        fibre,
        parameters: job.parameters.len().into(),
        cited: Default::default(),
    };
    require!(
        job.steps.len() == proof.steps.len(),
        "the proof has not one rule for each step"
    );
    let mut state = State::start(&context, job, &proof.start).map_err(|e| e.at("start"))?;
    for (index, (step, proof)) in job.steps.iter().zip(&proof.steps).enumerate() {
        let result = state.step(step, proof);
        result.map_err(|e| e.at(format!("step {}", index + 1)))?;
    }
    require!(
        job.claim.is_some() == proof.claim.is_some(),
        "the claim and its proof do not match"
    );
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
            (Operation::Blowup { centre, .. }, Rule::Blowup(proof)) => self.blowup(centre, proof),
            (Operation::Section { equations }, Rule::Section(proof)) => {
                self.section(equations, proof)
            }
            (
                Operation::Cover {
                    order,
                    branch,
                    degree,
                    ..
                },
                Rule::Cover(proof),
            ) => self.cover(*order, branch, degree, proof),
            (Operation::Stretch { equation, .. }, Rule::Stretch) => self.stretch(equation),
            (
                Operation::Modify {
                    divisors,
                    weights,
                    denominator,
                    ..
                },
                Rule::Modify(proof),
            ) => self.modify(divisors, weights, *denominator, proof),
            (Operation::Contract { divisors, ample }, Rule::Contract(proof)) => {
                self.contract(divisors, ample, proof)
            }
            _ => Err(crate::Refusal::new("the rule is not that of its step")),
        }
    }

    /// The ring that has been verified is the ring of the statement.
    fn conclude(&self, statement: &Statement) -> Result<()> {
        let (ring, c) = (&statement.ring, self.context);
        require!(
            ring.generators.len() == self.ring.len(),
            "the stated number of generators is wrong"
        );
        require!(
            Graded::read(c.budget, &ring.grading)?.equals(&self.ring),
            "the stated grading is wrong"
        );
        let relations = each(&ring.relations, |f| c.read(f, self.ring.len()))?;
        require!(
            relations == self.relations,
            "the stated relations are not the proved ones"
        );
        require!(
            statement.dimension as usize == self.dimension(),
            "the stated dimension is wrong"
        );
        Ok(())
    }
}
