//! Verifies certificates of Cox rings. [`check`] is the only way to a [`Theorem`].

mod algebra;
mod facts;
pub mod format;
mod rules;
mod theorem;
mod verdict;

use std::panic::resume_unwind;
pub use theorem::Theorem;
pub use verdict::{Limits, Refusal};

/// Case splits and pivots recurse once for each variable, or a few times.
const STACK: usize = 1 << 28;

/// Verifies the bytes of a certificate, and returns the theorem that they prove.
pub fn check(bytes: &[u8], limits: &Limits) -> Result<Theorem, Refusal> {
    let verify = || {
        let certificate = format::Certificate::decode(bytes, limits)?;
        let cited = rules::verify(&certificate, &algebra::Budget::new(limits, bytes.len()))?;
        Ok(Theorem::new(certificate, cited))
    };
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK);
        let thread = builder.spawn_scoped(scope, verify);
        let thread = thread.map_err(|e| Refusal::past_limit(format!("no room to work: {e}")))?;
        thread.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}
