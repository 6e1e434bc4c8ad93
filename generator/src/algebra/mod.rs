//! The generator's own algebra. None of it is trusted.

pub mod field;
pub mod fraction;
pub mod monomial;
pub mod poly;
pub mod random;
