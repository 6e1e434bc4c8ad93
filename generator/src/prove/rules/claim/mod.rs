//! The isomorphism with a printed presentation.
//!
//! Each variable of the claim is sought as a polynomial in the computed generators: first from
//! the claim's `sections`, else as a multiple of one generator, else by linear algebra.

mod diagnosis;
mod isomorphism;
mod linear;
mod matching;
mod pattern;
mod pieces;
mod printed;
mod scalars;
mod sections;
mod sieve;

use crate::algebra::exact::ExactPoly;
use crate::failure::{Result, undecided};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::lift::Lifter;
use crate::prove::filtration::Filtration;
use crate::prove::variety::Variety;
use coxcheck::format::{Claim, ClaimProof};
use printed::Printed;

/// Passes to the claim's presentation. Its grading, if it has one, is left to the caller.
pub fn prove<K: Fibre>(c: &Context, v: &mut Variety, claim: &Claim) -> Result<ClaimProof> {
    c.task("matching the claim");
    let printed = Printed::read(c, claim, &v.grading)?;
    let images = isomorphism::find(c, v, &printed)?;
    let (variety, proof) =
        c.with_fewest_conditions(8, || evidence::<K>(c, v, &printed, &images))?;
    *v = variety;
    Ok(proof)
}

fn evidence<K: Fibre>(
    c: &Context,
    v: &Variety,
    printed: &Printed,
    images: &[ExactPoly],
) -> Result<(Variety, ClaimProof)> {
    let lifter = Lifter::new(c, &v.anchor)?;
    let mut filtration = Filtration::new(c, v, &lifter);
    for image in images {
        filtration.pin(image.clone(), 0);
    }
    let basis = filtration.complete_basis()?;
    let presented = filtration.present::<K>(&basis, None, Some(&printed.relations))?;
    let mut v = v.clone();
    let presentation = v.adopt(presented);
    let mut sections = Vec::new();
    for (x, locus) in printed.claim.sections.iter().flatten().enumerate() {
        let Some((_, factor)) = v.divisor_of(c, locus, &[x])? else {
            let name = &printed.claim.variables[x];
            undecided!("the divisor of {name} could not be shown to be that of its section");
        };
        sections.push(factor);
    }
    let proof = ClaimProof {
        presentation,
        sections,
    };
    Ok((v, proof))
}
