//! The generator's own algebra. None of it is trusted.

mod bits;
pub mod cone;
pub mod dixon;
pub mod echelon;
pub mod exact;
pub mod factors;
pub mod field;
pub mod fraction;
pub mod groebner;
pub mod hilbert;
pub mod ideal;
pub mod integer;
pub mod interner;
pub mod irreducible;
pub mod lattice;
pub mod meter;
pub mod monomial;
pub mod poly;
pub mod random;
pub mod regular;
pub mod solve;
mod storage;
pub mod tagged;
pub mod univariate;
