//! The proof of each part of a job. Each file follows the section of `spec/rules.md` of its name.

mod blowup;
mod bundle;
pub mod claim;
mod contract;
mod cover;
mod fan;
pub mod minimal;
mod model;
mod modify;
mod section;
pub mod start;
mod stretch;
pub mod transform;
mod unique;

pub use cover::root_degree;

use super::context::{Context, Fibre};
use super::{fault::Result, moves::Move, variety::Variety};
use crate::job::Guess;
use coxcheck::format::v2::{Job, Rule, StepProof};

/// What a step may know beside its own keys.
pub struct Setting<'a> {
    pub job: &'a Job,
    pub guess: Option<&'a Guess>,
    /// The start, if it has no forms and only blow-ups have followed it.
    pub origin: Option<&'a Variety>,
}

/// An operation of a job.
pub trait Provable {
    /// Takes the variety through the step, and returns the evidence.
    fn prove<K: Fibre>(&self, c: &Context, v: &mut Variety, setting: &Setting)
    -> Result<StepProof>;
    /// What verified evidence does to the generators and the classes.
    fn moves<'a>(&'a self, rule: &'a Rule) -> Vec<Move<'a>>;
}
