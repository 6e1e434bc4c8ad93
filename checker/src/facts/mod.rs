//! Facts about graded rings, from which the rules are built (`spec/facts.md`).

pub mod chart;
pub mod context;
pub mod grading;
pub mod irreducible;
pub mod jacobian;
pub mod locus;
pub mod quotient;
