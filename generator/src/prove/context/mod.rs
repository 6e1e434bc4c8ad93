//! One attempt at a proof: the fibre on which it searches, and the books that it keeps.

mod choices;
mod fibre;
mod ledger;
mod strategy;
mod trace;

pub use fibre::Fibre;

use super::fault::{Invariant, Result};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Fp, Shadow};
use crate::algebra::fraction::NumberField;
use crate::algebra::meter::Meter;
use crate::algebra::poly::Poly;
use crate::monitor::Monitor;
use crate::tuning;
use rayon::prelude::*;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub struct Context<'a> {
    pub shadow: Shadow,
    /// The job's algebraic numbers. Each polynomial of the job is read over them.
    pub numbers: NumberField,
    pub ledger: ledger::Ledger,
    pub choices: choices::Choices,
    pub meter: Meter,
    pub trace: trace::Trace<'a>,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Context<'a> {
    pub fn new(shadow: Shadow, all_values: bool, monitor: &'a dyn Monitor) -> Context<'a> {
        Context {
            choices: choices::Choices::new(shadow.field.0.into()),
            shadow,
            numbers: NumberField::default(),
            ledger: ledger::Ledger::new(all_values),
            meter: Meter::unlimited(),
            trace: trace::Trace::new(monitor),
        }
    }

    pub fn fp(&self) -> Fp {
        self.shadow.field
    }

    pub fn residue(&self, f: &ExactPoly) -> Result<Poly<u32>> {
        f.modulo(&self.shadow).typically()
    }

    pub fn residues(&self, list: &[ExactPoly]) -> Result<Vec<Poly<u32>>> {
        let list = list.par_iter().with_min_len(tuning::CHEAP_SHARE);
        list.map(|f| self.residue(f)).collect()
    }

    /// Runs a task on each item, side by side unless the units or the point at which a budget runs
    /// out would then depend on the timing. The first fault is that of the first item.
    pub fn on_each<T: Sync, U: Send>(
        &self,
        items: &[T],
        share: usize,
        task: impl Fn(&T) -> Result<U> + Sync + Send,
    ) -> Result<Vec<U>> {
        if !self.shadow.values.is_empty() || !self.meter.is_unlimited() {
            return items.iter().map(task).collect();
        }
        let results = Vec::from_par_iter(items.par_iter().with_min_len(share).map(task));
        results.into_iter().collect()
    }
}
