//! The certificate as data, and its bytes (`spec/format.md`). Nothing here is trusted.

/// Gives each type its bytes, in which a variant has its name in snake case.
macro_rules! data {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "snake_case")]
        $item
    )*};
}

mod encoding;
#[macro_use]
mod frame;
mod proof;
mod statement;
#[doc(hidden)]
pub mod v2;

pub use {proof::*, statement::*};

/// The version of the format that the types of this module hold.
pub const VERSION: u32 = 1;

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

frame! {}

data! {
    /// An integer of any size, stored as decimal text.
    #[serde(try_from = "String", into = "String")]
    pub struct Integer(pub num_bigint::BigInt);

    /// Powers of variables, powers of parameters, and a non-zero coefficient.
    pub struct Term(pub Powers, pub Powers, pub Integer);

    /// A numerator and a denominator, each by increasing pair of `Powers`.
    /// The denominator holds no variable, and stands for 1 when it is empty.
    #[derive(Default)]
    pub struct Polynomial(pub Vec<Term>, pub Vec<Term>);

    /// The degree of each variable: free coordinates, then one for each order in `torsion`.
    pub struct Grading {
        pub degrees: Vec<Vec<i32>>,
        pub torsion: Vec<u32>,
    }
}
