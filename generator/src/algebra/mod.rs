//! The generator's own algebra. None of it is trusted.

pub mod exact;
pub mod field;
pub mod fraction;
pub mod integer;
pub mod monomial;
pub mod poly;
pub mod random;
pub mod univariate;
