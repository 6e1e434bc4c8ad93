//! The certificate as data, and its bytes (`spec/format.md`). Nothing here is trusted.

mod encoding;
mod proof;
mod statement;

pub use proof::*;
pub use statement::*;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// The version of the format that this release reads and writes.
pub const VERSION: u32 = 1;

/// A theorem and its proof.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    pub format: u32,
    /// A label. It is no part of the theorem.
    pub title: String,
    pub statement: Statement,
    pub proof: Proof,
}

/// An integer of any size, stored as decimal text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Integer(pub BigInt);

impl TryFrom<String> for Integer {
    type Error = num_bigint::ParseBigIntError;
    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(Integer)
    }
}

impl From<Integer> for String {
    fn from(integer: Integer) -> String {
        integer.0.to_string()
    }
}

/// Pairs of an index and a positive exponent, by increasing index.
pub type Powers = Vec<(u32, u32)>;

/// Powers of variables, powers of parameters, and a non-zero coefficient.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term(pub Powers, pub Powers, pub Integer);

/// A numerator and a denominator, each by increasing pair of `Powers`.
/// The denominator holds no variable, and stands for 1 when it is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Polynomial(pub Vec<Term>, pub Vec<Term>);

/// The degree of each variable: free coordinates, then one for each order in `torsion`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grading {
    pub degrees: Vec<Vec<i32>>,
    pub torsion: Vec<u32>,
}
