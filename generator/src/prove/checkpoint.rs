//! The finished steps of a proof, so that a run that is killed can resume.

use super::context::Context;
use super::variety::Variety;
use crate::algebra::fraction::Fraction;
use crate::job::Input;
use coxcheck::format::v2::{StartProof, StepProof};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// A proof up to some step.
#[derive(Serialize, Deserialize)]
pub struct Partial {
    pub variety: Variety,
    /// The start, as long as only blow-ups have followed it.
    pub origin: Option<Variety>,
    pub start: StartProof,
    pub steps: Vec<StepProof>,
}

/// Ties the bytes to the job, its guesses, its properties and the attempt, and shows if they are damaged.
fn seal(c: &Context, input: &Input, body: &[u8]) -> Vec<u8> {
    let guesses = input
        .guesses
        .iter()
        .map(|g| g.as_ref().map(|g| (&g.generators, &g.multiplicities)));
    let attempt = format!(
        "{} {:?} {:?} {} {:?} {} {:?}",
        input.job.digest(),
        c.fp(),
        c.shadow.values,
        c.ledger.all_values,
        Vec::from_iter(guesses),
        c.choices.is_sparse,
        input.properties
    );
    Sha256::new()
        .chain_update(attempt)
        .chain_update(body)
        .finalize()
        .to_vec()
}

impl Partial {
    pub fn save(&self, c: &Context, input: &Input) {
        let mut body = Vec::new();
        if ciborium::into_writer(&(self, c.ledger.units()), &mut body).is_ok() {
            c.trace
                .monitor
                .save(&[seal(c, input, &body), body].concat());
        }
    }

    pub fn load(c: &Context, input: &Input) -> Option<Partial> {
        let bytes = c.trace.monitor.load()?;
        let (_, body) = bytes
            .split_at_checked(32)
            .filter(|(head, body)| *head == seal(c, input, body))?;
        let (partial, units): (Partial, Vec<Fraction>) = ciborium::from_reader(body).ok()?;
        units.iter().for_each(|unit| c.ledger.divide_by(unit));
        Some(partial)
    }
}

#[cfg(test)]
mod tests {
    use crate::{certify::certify, job, monitor::Monitor, tuning::SAVING};
    use std::{fmt::Arguments, sync::Mutex, thread::sleep, time::Duration};

    /// Keeps its checkpoint, as a run that is killed does.
    #[derive(Default)]
    struct Store(Mutex<Option<Vec<u8>>>);

    impl Monitor for Store {
        /// Each step lasts until a checkpoint is due.
        fn trace(&self, _: Duration, line: Arguments) {
            if line.to_string().starts_with("step") {
                sleep(SAVING.0);
            }
        }
        fn save(&self, checkpoint: &[u8]) {
            *self.0.lock().unwrap() = Some(checkpoint.to_vec());
        }
        fn load(&self) -> Option<Vec<u8>> {
            self.0.lock().unwrap().clone()
        }
    }

    #[test]
    fn a_proof_at_sparse_values_resumes_at_those_values() {
        let text = "[start]\nvariables = ['a', 'b', 'c', 'd', 'e']\ndegrees = [1, 1, 1, 1, 1]\n\
            [[step]]\nop = 'section'\nequations = ['general(5)']";
        let (limits, store) = (Default::default(), Store::default());
        let input = job::read(text.as_bytes(), "job", &limits).unwrap();
        let first = certify(&input, &limits, &store).unwrap();
        assert!(store.load().is_some());
        let second = certify(&input, &limits, &store).unwrap();
        assert!(first.bytes == second.bytes);
    }
}
