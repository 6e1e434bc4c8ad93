//! Plain arithmetic (`spec/algebra.md`). Every loop here is paid for from one budget.

pub mod base;
pub mod basis;
pub mod budget;
pub mod coefficients;
pub mod lattice;
pub mod monomial;
pub mod polynomial;
pub mod series;
