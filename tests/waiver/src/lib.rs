//! The checker's own sources, compiled a second time with a `require!` that can waive one message.
//!
//! This shows that a certificate is rejected for one condition alone. `coxcheck` has no such switch.

#![allow(dead_code, reason = "it prints no theorem")]

#[path = "../../../checker/src/algebra/mod.rs"]
mod algebra;
#[path = "../../../checker/src/facts/mod.rs"]
mod facts;
#[path = "../../../checker/src/format/mod.rs"]
pub mod format;
#[path = "../../../checker/src/rules/mod.rs"]
mod rules;
#[path = "../../../checker/src/verdict.rs"]
#[expect(unused_macros, unused_imports, reason = "its `require!` is replaced")]
mod strict;
#[path = "../../../checker/src/words.rs"]
mod words;

pub use algebra::{Budget, Monomial, Series};
use std::cell::Cell;
pub use verdict::{Limits, Refusal};

thread_local! {
    static WAIVED: Cell<&'static str> = const { Cell::new("") };
}

mod verdict {
    pub use crate::strict::*;

    macro_rules! waivable {
        ($condition:expr, $message:literal) => {
            if !$condition && $crate::WAIVED.get() != $message {
                return Err($crate::Refusal::new($message));
            }
        };
    }
    pub(crate) use waivable as require;
}

/// The checker's verdict without one condition. It may panic where that condition guards an index.
pub fn check_without(condition: &'static str, bytes: &[u8]) -> Result<(), Refusal> {
    WAIVED.set(condition);
    let limits = Limits::default();
    let certificate = format::v2::Certificate::decode(bytes, &limits)?;
    rules::verify(&certificate, &algebra::Budget::new(&limits, bytes.len())).map(drop)
}
