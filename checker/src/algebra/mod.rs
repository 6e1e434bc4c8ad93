//! Plain arithmetic (`spec/algebra.md`). Every loop here is paid for from one budget.

mod base;
mod basis;
mod budget;
mod coefficients;
mod lattice;
mod monomial;
mod polynomial;
mod series;

pub use base::{Base, Exact, Fibre};
pub use basis::Basis;
pub use budget::Budget;
pub use coefficients::{Coefficients, Residues};
pub use lattice::{Lattice, Vector, join};
pub use monomial::Monomial;
pub use polynomial::{Over, Poly, Polynomials, each};
pub use series::{Series, weight};
