//! A start whose job gives no ample class (`spec/models.md`, "A unique model").

use crate::algebra::cone::faces::{class_inside, face_monomial, primitive, semistable_face};
use crate::algebra::cone::{feasible, search::Search};
use crate::algebra::{exact::ExactPoly, poly::Poly};
use crate::failure::{Failure, refuse};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::atlas::{Faces, atlas};
use crate::prove::facts::derive::{Ideal, Known, derive, flat_quotient};
use crate::prove::facts::movable::movable;
use crate::prove::fault::{Fault, Result};
use crate::prove::{classes::narrow, presentation::compress, variety::Variety};
use crate::text::list;
use coxcheck::format::v2::{Atlas, Chamber, Emptiness, UniqueModel};
use itertools::Itertools;

/// A class inside the moving cone of the quotient by the relations. Several models are refused
/// here already, as that is cheaper than factoriality.
pub fn class<K: Fibre>(c: &Context, v: &Variety, relations: &[ExactPoly]) -> Result<Vec<i64>> {
    let (_thrown_away, mut v) = (c.ledger.tentative(), v.clone());
    let (quotient, _) = flat_quotient::<K>(c, &v, relations, &[])?;
    v.cut(relations.to_vec(), &quotient.basis);
    if v.dimension() == 0 {
        // The start refuses such a ring, whatever the class.
        return Ok(v.ample[0].clone());
    }
    compress::<K>(c, &mut v)?;
    let others = (0..v.len()).map(|x| without(&v, Some(x))).collect_vec();
    let Some(class) = class_inside(&v.grading, &v.positive, &others)? else {
        refuse!("the moving cone has no interior, so the ring is no Cox ring for any ample class");
    };
    v.set_ample(class.clone());
    movable(&v)?;
    prove::<K>(c, &v).map(|_| class)
}

pub fn prove<K: Fibre>(c: &Context, v: &Variety) -> Result<UniqueModel> {
    let (ample, mut chamber) = (narrow(&v.ample[0])?, None);
    if v.dimension() != 2 {
        c.trace.task("showing that there is one model");
        chamber = one_chamber::<K>(c, v)?;
        if chamber.is_none() {
            refuse!(
                "if this is a Cox ring it has several models, since its moving cone has several chambers: say which you mean by the key `ample`. One of them has `ample = {}`",
                list(&ample)
            );
        }
    }
    Ok(UniqueModel { ample, chamber })
}

fn without(v: &Variety, x: Option<usize>) -> Vec<usize> {
    (0..v.len()).filter(|&y| Some(y) != x).collect()
}

/// Faces that cover the semistable points of each class inside the moving cone, if there are any.
fn one_chamber<K: Fibre>(c: &Context, v: &Variety) -> Result<Option<Chamber>> {
    let rank = v.grading.rank();
    let units = (0..rank).map(|i| (0..rank).map(|j| i64::from(i == j)).collect());
    let flag = v.ample.iter().cloned().chain(units).collect_vec();
    let Some(Atlas { faces, .. }) = atlas::<K>(c, v, &[], Faces::Holding(&flag))? else {
        return Ok(None);
    };
    // The leaders of a whole basis have a semistable zero for a class only if the ideal has one.
    let mut inputs = K::restrict_all(c, &v.relations)?;
    inputs.extend(
        faces
            .iter()
            .map(|f| Poly::monomial(&K::of(c), face_monomial(f))),
    );
    let basis = derive::<K>(c, Ideal::new(&v.space(), &v.order, &inputs), Known::Nothing)?;

    // Only a variable that the others do not replace cuts anything off the effective cone.
    let mut cones = vec![v.variables()];
    for (x, degree) in v.grading.degrees.iter().enumerate() {
        let others = without(v, Some(x));
        if semistable_face(&v.grading, &others, &[degree[..rank].to_vec()])?.is_none() {
            cones.push(others);
        }
    }
    let mut summands = Vec::new();
    let mut separate = |support: &[usize]| {
        let forms = separating_forms(v, &cones, support)?;
        let sum = |forms: &Vec<Vec<i64>>| {
            Vec::from_iter((0..rank).map(|i| forms.iter().map(|u| u[i]).sum::<i64>()))
        };
        let wall = forms.as_ref().map(sum);
        summands.extend(forms);
        Ok(wall)
    };
    let mut search = Search::new(&v.grading, &v.ample, &basis.leads()).separated(&mut separate);
    if !search.run::<Fault>(&mut |_, _| Ok(None))? {
        return Ok(None);
    }
    let (basis, walls) = (basis.derivation(), search.walls());
    let narrowed = |forms: &Vec<Vec<i64>>| forms.iter().map(|u| narrow(u)).collect();
    Ok(Some(Chamber {
        atlas: Atlas {
            faces,
            rest: Emptiness { basis, walls },
        },
        summands: summands.iter().map(narrowed).collect::<Result<_>>()?,
    }))
}

/// For each cone a form that is nowhere negative on it. Their sum is positive on the ample class,
/// and on no degree of the support. They exist unless its cone meets the inside of all the cones.
fn separating_forms(
    v: &Variety,
    cones: &[Vec<usize>],
    support: &[usize],
) -> std::result::Result<Option<Vec<Vec<i64>>>, Failure> {
    let (rank, count) = (v.grading.rank(), cones.len());
    let degree = |x: usize| &v.grading.degrees[x][..rank];
    let mut at_least = vec![(v.ample[0].repeat(count), 1)];
    for &x in support {
        at_least.push((degree(x).repeat(count).iter().map(|a| -a).collect(), 0));
    }
    for (i, cone) in cones.iter().enumerate() {
        for &x in cone {
            let mut row = vec![0; rank * count];
            row[i * rank..][..rank].copy_from_slice(degree(x));
            at_least.push((row, 0));
        }
    }
    Ok(feasible(&at_least, &[], rank * count)?.map(|(forms, _)| {
        let forms = primitive(&forms);
        let nonzero = forms.chunks(rank).filter(|u| u.iter().any(|&a| a != 0));
        nonzero.map(<[i64]>::to_vec).collect()
    }))
}
