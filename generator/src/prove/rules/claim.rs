//! The isomorphism with a printed presentation.

use crate::failure::{Result, undecided};
use crate::prove::context::{Context, Fibre};
use crate::prove::variety::Variety;
use coxcheck::format::{Claim, ClaimProof};

/// Passes to the claim's presentation. Its grading, if it has one, is left to the caller.
pub fn prove<K: Fibre>(_c: &Context, _v: &mut Variety, _claim: &Claim) -> Result<ClaimProof> {
    undecided!("claims are not supported yet")
}
