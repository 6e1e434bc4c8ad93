//! The failure of a job that is past a limit.

use crate::failure::{Failure, Result};

/// The deepest nesting that `--max-nesting` can allow, which bounds the recursion of the reader.
pub(super) const DEEPEST: u64 = 128;

/// `name` is that of the flag `--max-NAME`.
pub(super) fn past_limit(name: &str, limit: u64) -> Failure {
    Failure::Undecided(format!(
        "past the limit of {limit} on {name}; --max-{name} raises it"
    ))
}

pub(super) fn within(amount: impl TryInto<u64>, limit: u64, name: &str) -> Result<()> {
    match amount.try_into() {
        Ok(amount) if amount <= limit => Ok(()),
        _ => Err(past_limit(name, limit)),
    }
}
