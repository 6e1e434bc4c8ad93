//! The work done on one file, held against the limits.

use crate::verdict::{Limits, Result, within};
use num_bigint::BigInt;
use std::cell::Cell;

pub struct Budget {
    pub limits: Limits,
    spent: Cell<u64>,
}

impl Budget {
    pub fn new(limits: &Limits) -> Budget {
        let (mut limits, spent) = (limits.clone(), Cell::new(0));
        // Two exponents within this bound have a sum that fits in 32 bits.
        limits.exponent = limits.exponent.min(1 << 30);
        // With this bound, sums of products of degrees and exponents fit in 128 bits.
        limits.variables = limits.variables.min(1 << 16);
        Budget { limits, spent }
    }

    /// One unit is about a nanosecond.
    pub fn spend(&self, work: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(work as u64));
        within(self.spent.get(), self.limits.work, "work")
    }

    /// Pays for an integer that has just been computed.
    pub fn integer(&self, n: &BigInt) -> Result<()> {
        within(n.bits() * 3 / 10, self.limits.digits, "digits")?;
        let words = n.bits() as usize / 64;
        self.spend(30 + words * words)
    }
}
