//! The work done on one file, held against the limits.

use crate::verdict::{Limits, Result, within};
use num_bigint::BigInt;
use std::cell::Cell;

/// For each of these sizes that a file falls short of, its work shrinks in proportion.
const SIZES: [u64; 3] = [1 << 15, 1 << 12, 1 << 12];

pub struct Budget {
    pub limits: Limits,
    size: usize,
    spent: Cell<u64>,
}

impl Budget {
    /// The budget for a file of so many bytes.
    pub fn new(limits: &Limits, size: usize) -> Budget {
        let (mut limits, spent) = (limits.clone(), Cell::new(0));
        // A short file gets its share of the work only, so that it cannot hold the checker long.
        let share = |work: u64, full| work.min(work.div_ceil(full).saturating_mul(size as u64));
        limits.work = SIZES.into_iter().fold(limits.work, share);
        // Two exponents within this bound have a sum that fits in 32 bits.
        limits.exponent = limits.exponent.min(1 << 30);
        // With this bound, sums of products of degrees and exponents fit in 128 bits.
        limits.variables = limits.variables.min(1 << 16);
        Budget {
            limits,
            size,
            spent,
        }
    }

    /// One unit is about a nanosecond.
    pub fn spend(&self, work: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(work as u64));
        within(self.spent.get(), self.limits.work, "work")
    }

    /// Stops at once before work that could not be paid for.
    pub fn afford(&self, factors: [usize; 3]) -> Result<()> {
        let work = factors.into_iter().fold(100, usize::saturating_mul);
        within(work, self.limits.work, "work")
    }

    pub fn exponent(&self, exponent: impl TryInto<u64>) -> Result<()> {
        within(exponent, self.limits.exponent, "exponent")
    }

    pub fn terms(&self, count: usize) -> Result<()> {
        within(count, self.limits.terms, "terms")
    }

    /// An exact coefficient takes about a kilobyte, so few may be held beyond the file's own.
    pub fn fractions(&self, count: usize) -> Result<()> {
        self.terms(32 * count.saturating_sub(self.size))
    }

    pub fn variables(&self, count: usize) -> Result<()> {
        within(count, self.limits.variables, "variables")
    }

    /// Pays for an integer that has just been computed.
    pub fn integer(&self, n: &BigInt) -> Result<()> {
        within(n.bits() * 3 / 10, self.limits.digits, "digits")?;
        let words = n.bits() as usize / 64;
        self.spend(30 + words * words)
    }
}
