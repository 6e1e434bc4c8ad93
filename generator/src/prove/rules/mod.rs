//! The proof of each part of a job.

pub mod blowup;
pub mod claim;
pub mod contract;
pub mod cover;
mod fan;
mod guess;
pub mod minimal;
mod model;
pub mod modify;
mod point;
pub mod section;
pub mod smooth;
pub mod start;
mod subscheme;
