//! Evidence for the facts that the checker's rules are built from.

pub mod chart;
pub mod derive;
pub mod ideals;
pub mod jacobian;
pub mod lift;
pub mod locus;
pub mod regular;
