//! Work that is counted and not timed, so that a job always gives the same bytes.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The work has passed its ceiling.
#[derive(Debug)]
pub struct Spent;

/// One unit is about one step of a row reduction modulo the prime.
pub struct Meter {
    spent: AtomicU64,
    ceiling: AtomicU64,
}

impl Meter {
    pub fn unlimited() -> Meter {
        let (spent, ceiling) = (0.into(), u64::MAX.into());
        Meter { spent, ceiling }
    }

    pub fn is_unlimited(&self) -> bool {
        self.ceiling.load(Relaxed) == u64::MAX
    }

    pub fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    pub fn spend(&self, work: u64) -> Result<(), Spent> {
        match self.spent.fetch_add(work, Relaxed) + work > self.ceiling.load(Relaxed) {
            true => Err(Spent),
            false => Ok(()),
        }
    }

    /// Runs with at most this much more work, and within any outer bound.
    pub fn within<T>(&self, budget: u64, run: impl FnOnce() -> T) -> T {
        let ceiling = self.spent().saturating_add(budget);
        let outer = self.ceiling.fetch_min(ceiling, Relaxed);
        let result = run();
        self.ceiling.store(outer, Relaxed);
        result
    }
}
