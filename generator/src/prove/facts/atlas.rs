//! Faces that cover the zeros of an ideal on the variety (`spec/facts.md`, "Emptiness").

use super::derive::{Ideal, Known, derive};
use crate::algebra::cone::faces::{face_monomial, good_face, semistable_face};
use crate::algebra::cone::search::Search;
use crate::algebra::field::Fp;
use crate::algebra::groebner::Basis;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::prove::context::{Context, Fibre};
use crate::prove::fault::{Fault, Result};
use crate::prove::variety::Variety;
use coxcheck::format::v2::{Atlas, Emptiness, Face};

/// The walls that show an ideal with these leaders to have no zero on the variety, if it has none.
pub fn walls(v: &Variety, leads: &[Monomial]) -> Result<Option<Vec<Vec<i32>>>> {
    let mut search = Search::new(&v.grading, &v.ample, leads);
    let is_empty = search.run::<Fault>(&mut |_, _| Ok(None))?;
    Ok(is_empty.then(|| search.walls()))
}

/// Sets variables to zero as long as a zero on the variety remains. Returns the other variables,
/// which are the support of each zero that is left.
pub fn smallest_stratum(c: &Context, v: &Variety, mut basis: Basis<Fp>) -> Result<Vec<usize>> {
    let mut support = Vec::new();
    for x in 0..v.len() {
        let mut smaller = basis.clone();
        smaller.add(&Poly::variable(&basis.k, x));
        smaller.complete(&c.meter)?;
        match walls(v, &smaller.leads())? {
            Some(_) => support.push(x),
            None => basis = smaller,
        }
    }
    Ok(support)
}

/// The faces that an atlas may use.
#[derive(Clone, Copy)]
pub enum Faces<'a> {
    Good,
    Holding(&'a [Vec<i64>]),
}

/// Faces that cover the zeros of an ideal on the variety, or `None` if some zero lies in none.
pub fn atlas<K: Fibre>(
    c: &Context,
    v: &Variety,
    ideal: &[Poly<K::E>],
    kind: Faces,
) -> Result<Option<Atlas>> {
    atlas_from::<K>(c, v, ideal, Known::Nothing, kind)
}

/// The same, given what is known of the relations and the ideal together.
pub fn atlas_from<K: Fibre>(
    c: &Context,
    v: &Variety,
    ideal: &[Poly<K::E>],
    given: Known,
    kind: Faces,
) -> Result<Option<Atlas>> {
    let mut faces = Vec::new();
    if !K::IS_FINITE
        && cover::<Fp>(c, v, &K::residues(c, ideal)?, given, kind, &mut faces)?.is_none()
    {
        return Ok(None);
    }
    cover::<K>(c, v, ideal, given, kind, &mut faces)
}

/// `faces` are those that go into the basis. The rest are read off its leaders.
fn cover<K: Fibre>(
    c: &Context,
    v: &Variety,
    ideal: &[Poly<K::E>],
    given: Known,
    kind: Faces,
    faces: &mut Vec<Face>,
) -> Result<Option<Atlas>> {
    let (k, space) = (K::of(c), v.space());
    let known = [&K::restrict_all(c, &v.relations)?, ideal].concat();
    let accept = |support: &[usize]| match kind {
        Faces::Good => good_face(&v.grading, support, &v.ample),
        Faces::Holding(flag) => semistable_face(&v.grading, support, flag),
    };
    loop {
        let tentative = c.ledger.tentative();
        let monomials = faces
            .iter()
            .map(|face| Poly::monomial(&k, face_monomial(face)));
        let inputs: Vec<_> = known.iter().cloned().chain(monomials).collect();
        let leads = if inputs.len() == v.relations.len() {
            Known::Leads(&v.leads)
        } else if faces.is_empty() {
            given
        } else {
            Known::Nothing
        };
        let mut basis = derive::<K>(c, Ideal::new(&space, &v.order, &inputs), leads)?;
        let (mut leads, mut fresh) = (basis.leads(), Vec::new());
        let mut search = Search::new(&v.grading, &v.ample, &leads);
        let is_covered = search.run::<Fault>(&mut |support, _| {
            let face = accept(support)?;
            fresh.extend(face.clone());
            Ok(face.as_ref().map(face_monomial))
        })?;
        if is_covered {
            fresh
                .iter()
                .for_each(|face| basis.append(&Poly::monomial(&k, face_monomial(face))));
            let rest = Emptiness {
                basis: basis.derivation(),
                walls: search.walls(),
            };
            tentative.keep();
            return Ok(Some(Atlas {
                faces: [&faces[..], &fresh].concat(),
                rest,
            }));
        }
        match kind {
            // The degeneration has a bad point, so look at a true one.
            Faces::Good if fresh.is_empty() => {
                let model = v.ideal(c, &K::residues(c, &inputs[v.relations.len()..])?)?;
                fresh.extend(accept(&smallest_stratum(c, v, model)?)?);
            }
            Faces::Good => {}
            Faces::Holding(flag) => {
                leads.extend(fresh.iter().map(face_monomial));
                Search::new(&v.grading, flag, &leads).run::<Fault>(&mut |_, face| {
                    fresh.push(face);
                    Ok(fresh.last().map(face_monomial))
                })?;
            }
        }
        if fresh.is_empty() {
            return Ok(None);
        }
        faces.extend(fresh);
    }
}

/// Monomials whose common zeros in the spectrum are the unstable points.
fn irrelevant(v: &Variety) -> Result<Vec<Monomial>> {
    let mut faces = Vec::new();
    Search::new(&v.grading, &v.ample, &v.leads).run::<Fault>(&mut |_, face| {
        faces.push(face_monomial(&face));
        Ok(faces.last().cloned())
    })?;
    Ok(faces)
}

/// The codimension of the unstable points in the spectrum.
pub fn unstable_codimension(c: &Context, v: &Variety) -> Result<usize> {
    let faces = irrelevant(v)?
        .into_iter()
        .map(|m| Poly::monomial(&c.fp(), m));
    let unstable = v.ideal(c, &Vec::from_iter(faces))?.series();
    Ok(v.krull - unstable.dimension().unwrap_or(0))
}

/// A semistable face that holds none of these leaders. Its monomial is then not nilpotent.
pub fn some_face(v: &Variety, leads: &[Monomial]) -> Result<Option<Face>> {
    let mut found = None;
    Search::new(&v.grading, &v.ample, leads).run::<Fault>(&mut |_, face| {
        found = Some(face);
        Ok(None)
    })?;
    Ok(found)
}

/// The evidence that an ideal has no zero on the variety, if it has none.
pub fn emptiness<K: Fibre>(
    c: &Context,
    v: &Variety,
    ideal: &[Poly<K::E>],
) -> Result<Option<Emptiness>> {
    let inputs = [&K::restrict_all(c, &v.relations)?, ideal].concat();
    let basis = derive::<K>(c, Ideal::new(&v.space(), &v.order, &inputs), Known::Nothing)?;
    let (walls, basis) = (walls(v, &basis.leads())?, basis.derivation());
    Ok(walls.map(|walls| Emptiness { basis, walls }))
}
