//! Verifies certificates of Cox rings.

pub mod format;
mod verdict;

pub use verdict::{Limits, Refusal};
