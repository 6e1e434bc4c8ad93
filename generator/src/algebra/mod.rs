//! The generator's own algebra. None of it is trusted.

pub mod cone;
pub mod dixon;
pub mod echelon;
pub mod exact;
pub mod field;
pub mod fraction;
pub mod groebner;
pub mod hilbert;
pub mod integer;
pub mod lattice;
pub mod monomial;
pub mod poly;
pub mod random;
pub mod solve;
mod storage;
pub mod univariate;
