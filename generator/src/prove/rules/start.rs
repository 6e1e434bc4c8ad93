//! The start is the Cox ring of a projective variety (`spec/rules.md`, "Start").

use super::section::cut::{self, Gain};
use super::{fan, unique};
use crate::algebra::lattice::Grading;
use crate::failure::refuse;
use crate::prove::classes::{narrow, widen};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::atlas::unstable_codimension;
use crate::prove::facts::general::{self, general_monomials};
use crate::prove::facts::{derive::flat_quotient, factorial, movable::movable};
use crate::prove::fault::{Settled, unlucky};
use crate::prove::{fault::Result, moves::Move, presentation::compress, variety::Variety};
use crate::tuning;
use coxcheck::format::v2::{Ambient, Factoriality, Flatness, Job, StartProof};
use itertools::{
    Either::{Left, Right},
    Itertools,
};

/// Why the start is factorial.
#[derive(Debug)]
enum Strategy<'a> {
    Grothendieck,
    General,
    /// Any rule that does not ask whether the relations are general.
    Whole,
    /// These relations cut out a section that keeps the class group.
    Sections(&'a [u32]),
}

pub fn prove<K: Fibre>(c: &Context, job: &Job) -> Result<(Variety, StartProof)> {
    let (grading, ample) = match &job.start.ambient {
        Ambient::Degrees { grading, ample } => (Grading::from_format(grading), widen(ample)),
        Ambient::Fan { rays, cones } => fan::grading(job.start.variables.len(), rays, cones)?,
    };
    let is_open = ample.is_empty();
    let ample = if is_open {
        vec![0; grading.rank()]
    } else {
        ample
    };
    let mut v = Variety::ambient(job, grading, ample)?;
    v.name_forms(
        c,
        &job.start.forms,
        job.steps.is_empty() && job.claim.is_none(),
    )?;
    let values = v.values(c, &job.start.relations, "relation")?;
    if is_open {
        v.set_ample(unique::class::<K>(c, &v, &values)?);
    }
    let general = general_monomials(c, &[], &values);
    let all = (0..values.len() as u32).collect_vec();
    let general = all
        .iter()
        .copied()
        .filter(|&i| !general[i as usize].is_empty())
        .collect_vec();
    let (whole, proof) = quotient::<K>(c, job, v.clone(), &[])?;

    if !values.is_empty()
        && whole.grading.rank() <= tuning::GLOBAL_RANK
        && unstable_codimension(c, &whole)? < 2
    {
        refuse!(
            "the ring is no Cox ring: its irrelevant locus holds a divisor. So it lacks generators, if the variety has this class group at all. A `section` step looks for them, from a start without these relations"
        );
    }
    let mut strategies = Vec::new();
    if !general.is_empty() {
        strategies.extend([
            Strategy::Grothendieck,
            Strategy::General,
            Strategy::Sections(&general),
        ]);
    }
    strategies.push(Strategy::Whole);
    let suffixes = (0..all.len())
        .rev()
        .take(tuning::LAST_SECTIONS)
        .map(|first| &all[first..]);
    strategies.extend(
        suffixes
            .filter(|later| *later != general && whole.dimension() >= 3)
            .map(Strategy::Sections),
    );
    let mut undecided = None;
    let found = c.race(strategies, |strategy, _| {
        let factoriality = match strategy {
            Strategy::Grothendieck => factorial::grothendieck::<K>(c, &whole)?,
            Strategy::General => general::prove::<K>(c, &whole, Default::default())?,
            Strategy::Whole => {
                let found = factorial::prove::<K>(c, &whole);
                undecided = found.as_ref().err().cloned();
                found.unless_undecided()?
            }
            Strategy::Sections(later) => {
                return Ok(by_sections::<K>(c, job, &v, later)
                    .unless_refused()?
                    .flatten());
            }
        };
        Ok(factoriality.map(|factoriality| {
            (
                whole.clone(),
                StartProof {
                    factoriality,
                    ..proof.clone()
                },
            )
        }))
    })?;
    let (v, mut proof) = found.ok_or_else(|| undecided.unwrap_or_else(unlucky))?;
    proof.unique = is_open.then(|| unique::prove::<K>(c, &v)).transpose()?;
    Ok((v, proof))
}

/// The quotient by all relations but the `later` ones, with its evidence but for factoriality.
fn quotient<K: Fibre>(
    c: &Context,
    job: &Job,
    mut v: Variety,
    later: &[u32],
) -> Result<(Variety, StartProof)> {
    let values = (0..).zip(v.values(c, &job.start.relations, "relation")?);
    let (later, first): (Vec<_>, Vec<_>) = values.partition_map(|(i, f)| {
        if later.contains(&i) {
            Left(f)
        } else {
            Right(f)
        }
    });
    let (quotient, flatness) = flat_quotient::<K>(c, &v, &first, &[])?;
    v.cut(first, &quotient.basis);
    if v.dimension() == 0 {
        refuse!(
            "the ring is no Cox ring of a variety of positive dimension: its dimension is not above the rank of its grading"
        );
    }
    let fan = match &job.start.ambient {
        Ambient::Degrees { .. } => None,
        Ambient::Fan { cones, .. } => Some(fan::prove::<K>(c, &v, cones, &later)?),
    };
    let proof = StartProof {
        fan,
        positive: narrow(&v.positive)?,
        flatness,
        compression: compress::<K>(c, &mut v)?,
        movable: movable(&v)?,
        factoriality: Factoriality::Polynomial,
        cuts: Vec::new(),
        unique: None,
    };
    Ok((v, proof))
}

/// Takes the `later` relations as a section of the variety of the others.
fn by_sections<K: Fibre>(
    c: &Context,
    job: &Job,
    ambient: &Variety,
    later: &[u32],
) -> Result<Option<(Variety, StartProof)>> {
    let (v, proof) = quotient::<K>(c, job, ambient.clone(), later)?;
    let factoriality = factorial::prove::<K>(c, &v)?;
    let found = cut::in_turn::<K>(
        c,
        &v,
        &job.start.relations,
        [later].into_iter(),
        Gain::Forbidden,
    )?;
    Ok(found.map(|(v, cuts)| {
        (
            v,
            StartProof {
                factoriality,
                cuts,
                ..proof
            },
        )
    }))
}

pub fn moves<'a>(job: &'a Job, proof: &'a StartProof) -> Vec<Move<'a>> {
    let start = &job.start;
    let is_first = |(i, f): &(u32, &_)| {
        !job.is_left_to_every(f) && proof.cuts.iter().all(|cut| !cut.equations.contains(i))
    };
    let first = (0..).zip(&start.relations).filter(is_first).map(|(_, f)| f);
    let is_regular = matches!(proof.flatness, Flatness::Regular(_));
    let mut moves = vec![Move::Start(first.collect(), is_regular)];
    moves.push(Move::Present(proof.compression.as_ref()));
    moves.extend(cut::moves(&start.relations, &proof.cuts));
    moves
}
