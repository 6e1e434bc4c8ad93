//! Generators and multiplicities that the job gives.

use super::blowup::{Prime, Rees, search, try_generators};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Fp;
use crate::algebra::groebner::Reducer;
use crate::failure::{Result, refuse};
use crate::job::Guess;
use crate::prove::context::{Fibre, unlucky};
use crate::prove::filtration::{Filtration, Missing};
use crate::prove::variety::show;

/// Proves the guess with no search. Only if that fails does a search say what is wrong.
pub fn verify<K: Fibre>(
    filtration: &mut Filtration,
    centre: &Prime,
    guess: &Guess,
) -> Result<Rees<K>> {
    let (c, v) = (filtration.c, filtration.v);
    let sections = v.values(c, &guess.generators, "generator")?;
    if let Some(index) = sections.iter().position(ExactPoly::is_zero) {
        refuse!("generator {} is zero", index + 1);
    }
    for (f, &d) in sections.iter().zip(&guess.multiplicities) {
        filtration.adjoin(f, d);
    }
    let mut missing = None;
    match try_generators::<K>(filtration, centre, &mut centre.face.clone()) {
        Ok(Ok(rees)) if has_centre(filtration, &rees, centre)? => return Ok(rees),
        Ok(Err(sections)) => missing = sections.into_iter().next(),
        _ => {}
    }

    let mut truth = Filtration::new(c, v, filtration.lifter);
    let basis = search::<Fp>(&mut truth, centre)?.basis;
    let multiplicity = |f| Ok(truth.order(&Reducer::default().reduce(&basis, &c.residue(f)?)));
    for (index, (f, &given)) in (1..).zip(sections.iter().zip(&guess.multiplicities)) {
        match multiplicity(f)? {
            Some(d) if d == u64::from(given) => {}
            Some(d) => {
                refuse!("generator {index} has multiplicity {d} along the centre, not {given}")
            }
            None => refuse!("generator {index} vanishes on the whole variety"),
        }
    }
    let (
        condition,
        Missing {
            section,
            multiplicity: d,
        },
    ) = match missing {
        Some(missing) => (
            "a generator that is non-zero on the centre is a zero divisor modulo the exceptional variable",
            missing,
        ),
        None => {
            let mut plain = Filtration::new(c, v, filtration.lifter);
            sections.iter().for_each(|f| plain.adjoin(f, 1));
            let basis = plain.complete_basis()?;
            let is_missed = |f: &&ExactPoly| {
                c.residue(f)
                    .is_ok_and(|f| plain.order(&Reducer::default().reduce(&basis, &f)) == Some(0))
            };
            let section = centre
                .generators
                .iter()
                .find(is_missed)
                .ok_or_else(unlucky)?
                .clone();
            (
                "the generators do not generate the ideal of the centre",
                Missing {
                    section,
                    multiplicity: 1,
                },
            )
        }
    };
    let d = multiplicity(&section)?.unwrap_or(d.into());
    let mut degree = v.degree(&section);
    degree.insert(v.grading.rank(), -(d as i64));
    refuse!(
        "the guess is too small: {condition}. A generator of multiplicity {d} is missing, in degree {}",
        show(&degree)
    )
}

/// Whether the centre of the valuation that was found is the job's, and not a larger one.
fn has_centre<K: Fibre>(filtration: &Filtration, rees: &Rees<K>, centre: &Prime) -> Result<bool> {
    let mut reducer = Reducer::default();
    let residues = filtration.c.residues(&centre.generators)?;
    Ok(residues
        .iter()
        .all(|f| filtration.order(&reducer.reduce(&rees.basis, f)) != Some(0)))
}
