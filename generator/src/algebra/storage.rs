//! Monomials and exact polynomials in checkpoints, spelt as in certificates.

use super::exact::ExactPoly;
use super::monomial::Monomial;
use coxcheck::format::{Polynomial, Powers};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl Serialize for Monomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.powers().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Monomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Powers::deserialize(deserializer).map(|powers| Monomial::from_powers(&powers))
    }
}

impl Serialize for ExactPoly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_format().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ExactPoly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Polynomial::deserialize(deserializer).map(|f| ExactPoly::from_format(&f))
    }
}
