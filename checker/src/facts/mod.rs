//! Facts about graded rings, from which the rules are built (`spec/facts.md`).

pub mod chart;
pub mod context;
pub mod grading;
mod irreducible;
mod jacobian;
mod locus;
pub mod quotient;
