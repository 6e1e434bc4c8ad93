//! Verifies certificates of Cox rings. [`verify`] is the only way to a [`Theorem`].

mod algebra;
mod facts;
pub mod format;
mod rules;
mod theorem;
mod verdict;
mod words;

use std::panic::resume_unwind;
pub use {theorem::Theorem, verdict::Limits, verdict::Refusal};

/// Case splits recurse once for each variable, and a series once for each power in its leads.
const STACK: usize = 1 << 28;

/// A theorem in any format. It has all the methods of a [`Theorem`] but `statement`.
pub type Verified = Theorem<()>;

/// Like [`verify`], for a statement that format 1 can hold. Any other is undecided.
pub fn check(bytes: &[u8], limits: &Limits) -> Result<Theorem, Refusal> {
    let reason = "the statement needs format 2, and so coxcheck::verify";
    let proved = verify(bytes, limits)?.proved;
    let view = format::v2::converted(&proved.statement);
    let view = view.ok_or_else(|| Refusal::past_limit(reason.into()))?;
    Ok(Theorem { proved, view })
}

/// Verifies the bytes of a certificate, and returns the theorem that they prove.
pub fn verify(bytes: &[u8], limits: &Limits) -> Result<Verified, Refusal> {
    let verify = || {
        let certificate = format::v2::Certificate::decode(bytes, limits)?;
        let proved = rules::verify(&certificate, &algebra::Budget::new(limits, bytes.len()))?;
        Ok(Theorem { proved, view: () })
    };
    // WebAssembly has no threads. Its stack is set when the module is linked.
    if cfg!(target_family = "wasm") {
        return verify();
    }
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK);
        let thread = builder.spawn_scoped(scope, verify);
        let thread = thread.map_err(|e| Refusal::past_limit(format!("no room to work: {e}")))?;
        thread.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}
