//! Semistable points: finding one, showing that there is none, and covering them by faces.

use super::derive::{Ideal, Known, derive};
use crate::algebra::cone::{Position, interior, locate};
use crate::algebra::field::Fp;
use crate::algebra::groebner::Basis;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use crate::prove::context::{Context, Fibre};
use crate::prove::variety::{Variety, narrow};
use coxcheck::format::{Atlas, Emptiness, Face};

pub fn face_variables(face: &Face) -> Vec<usize> {
    face.variables.iter().map(|&x| x as usize).collect()
}

pub fn face_monomial(face: &Face) -> Monomial {
    Monomial::new(face.variables.iter().map(|&x| (x as usize, 1)))
}

pub fn semistable_face(
    grading: &Grading,
    variables: &[usize],
    flag: &[Vec<i64>],
) -> Result<Option<Face>> {
    Ok(match locate(grading, variables, flag)? {
        Position::Inside(face) => Some(face),
        Position::Outside(_) => None,
    })
}

/// A small face among the variables that has the flag inside and generates the group.
pub fn good_face(
    grading: &Grading,
    variables: &[usize],
    flag: &[Vec<i64>],
) -> Result<Option<Face>> {
    let Some(mut face) = interior(grading, variables, flag)? else {
        return Ok(None);
    };
    let chosen = generating_set(grading, face_variables(&face), variables);
    if !grading.generates(&chosen) {
        return Ok(None);
    }
    face.variables = chosen.iter().map(|&x| x as u32).collect();
    face.variables.sort_unstable();
    Ok(Some(face))
}

/// Extends `chosen` by few of the variables, until it generates what they all generate.
pub fn generating_set(
    grading: &Grading,
    mut chosen: Vec<usize>,
    variables: &[usize],
) -> Vec<usize> {
    if grading.generates(&chosen) {
        return chosen;
    }
    let (given, mut solver) = (chosen.len(), grading.solver(&chosen));
    for &x in variables {
        if solver.solve(&grading.degrees[x]).is_none() {
            chosen.push(x);
            solver = grading.solver(&chosen);
        }
    }
    if chosen.len() > grading.span_rank(&chosen) {
        for index in (given..chosen.len()).rev() {
            let x = chosen.remove(index);
            if grading.solver(&chosen).solve(&grading.degrees[x]).is_none() {
                chosen.insert(index, x);
            }
        }
    }
    chosen
}

/// A search through the zeros of a monomial ideal, which learns a wall from each unstable one.
pub struct Search<'a> {
    grading: &'a Grading,
    flag: &'a [Vec<i64>],
    leads: Vec<Vec<usize>>,
    walls: Vec<Vec<i64>>,
    /// For each wall, the variables above it. A semistable point has one of them non-zero.
    clauses: Vec<Vec<usize>>,
}

/// Takes a semistable support, and gives a monomial in it to add to the ideal, or stops.
type Visitor<'v> = dyn FnMut(&[usize], Face) -> Result<Option<Monomial>> + 'v;

impl<'a> Search<'a> {
    pub fn new(grading: &'a Grading, flag: &'a [Vec<i64>], leads: &[Monomial]) -> Search<'a> {
        let mut leads: Vec<Vec<usize>> = leads.iter().map(|m| m.support().collect()).collect();
        leads.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        leads.dedup();
        Search {
            grading,
            flag,
            leads,
            walls: Vec::new(),
            clauses: Vec::new(),
        }
    }

    /// Whether the visitor has left no semistable zero.
    pub fn run(&mut self, visit: &mut Visitor) -> Result<bool> {
        self.split(vec![None; self.grading.len()], visit)
    }

    /// The walls that show that no zero is semistable, or else a semistable face of zeros.
    pub fn decide(mut self) -> Result<std::result::Result<Vec<Vec<i32>>, Face>> {
        let mut witness = None;
        self.run(&mut |_, face| {
            witness = Some(face);
            Ok(None)
        })?;
        Ok(match witness {
            Some(face) => Err(face),
            None => Ok(self.walls()?),
        })
    }

    pub fn walls(&self) -> Result<Vec<Vec<i32>>> {
        self.walls.iter().map(|wall| narrow(wall)).collect()
    }

    fn split(&mut self, mut nonzero: Vec<Option<bool>>, visit: &mut Visitor) -> Result<bool> {
        loop {
            for lead in &self.leads {
                let mut open = lead.iter().filter(|&&x| nonzero[x] != Some(true));
                match (open.next(), open.next()) {
                    (None, _) => return Ok(true),
                    (Some(&x), None) => nonzero[x] = Some(false),
                    _ => {}
                }
            }
            let unmet = self
                .clauses
                .iter()
                .filter(|c| c.iter().all(|&x| nonzero[x] != Some(true)));
            let open =
                |clause: &&Vec<usize>| clause.iter().filter(|&&x| nonzero[x].is_none()).count();
            if let Some(clause) = unmet.min_by_key(open).cloned() {
                for x in clause {
                    if nonzero[x].is_none() {
                        nonzero[x] = Some(true);
                        if !self.split(nonzero.clone(), visit)? {
                            return Ok(false);
                        }
                        nonzero[x] = Some(false);
                    }
                }
                return Ok(true);
            }
            let support = self.maximal_support(&nonzero);
            match locate(self.grading, &support, self.flag)? {
                Position::Inside(face) => match visit(&support, face)? {
                    Some(monomial) => self.leads.push(monomial.support().collect()),
                    None => return Ok(false),
                },
                Position::Outside(wall) => {
                    let value = |x: usize| {
                        wall.iter()
                            .zip(&self.grading.degrees[x])
                            .map(|(a, b)| a * b)
                            .sum::<i64>()
                    };
                    self.clauses
                        .push((0..nonzero.len()).filter(|&x| value(x) > 0).collect());
                    self.walls.push(wall);
                }
            }
        }
    }

    fn maximal_support(&self, nonzero: &[Option<bool>]) -> Vec<usize> {
        let mut inside: Vec<bool> = nonzero.iter().map(|&n| n == Some(true)).collect();
        let mut support: Vec<usize> = (0..inside.len()).filter(|&x| inside[x]).collect();
        for state in [None, Some(false)] {
            for x in (0..inside.len()).filter(|&x| nonzero[x] == state) {
                inside[x] = true;
                inside[x] = !self
                    .leads
                    .iter()
                    .any(|lead| lead.iter().all(|&y| inside[y]));
                support.extend(inside[x].then_some(x));
            }
        }
        support
    }
}

/// The walls that show an ideal with these leaders to have no zero on the variety, if it has none.
pub fn walls(v: &Variety, leads: &[Monomial]) -> Result<Option<Vec<Vec<i32>>>> {
    Ok(Search::new(&v.grading, &v.ample, leads).decide()?.ok())
}

/// Sets variables to zero as long as a zero on the variety remains. Returns the basis of what is
/// left, and the other variables, which are the support of each of its zeros.
pub fn smallest_stratum(v: &Variety, mut basis: Basis<Fp>) -> Result<(Basis<Fp>, Vec<usize>)> {
    let mut support = Vec::new();
    for x in 0..v.len() {
        let mut smaller = basis.clone();
        smaller.add(&Poly::variable(&basis.k, x));
        let smaller = smaller.completed();
        match walls(v, &smaller.leads())? {
            Some(_) => support.push(x),
            None => basis = smaller,
        }
    }
    Ok((basis, support))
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
    let mut faces = Vec::new();
    if !K::IS_FINITE && cover::<Fp>(c, v, &K::residues(c, ideal)?, kind, &mut faces)?.is_none() {
        return Ok(None);
    }
    cover::<K>(c, v, ideal, kind, &mut faces)
}

/// `faces` are those that go into the basis. The rest are read off its leaders.
fn cover<K: Fibre>(
    c: &Context,
    v: &Variety,
    ideal: &[Poly<K::E>],
    kind: Faces,
    faces: &mut Vec<Face>,
) -> Result<Option<Atlas>> {
    let (k, space, units) = (K::of(c), v.space(), c.units());
    let known = [&K::restrict_all(c, &v.relations)?, ideal].concat();
    let accept = |support: &[usize]| match kind {
        Faces::Good => good_face(&v.grading, support, &v.ample),
        Faces::Holding(flag) => semistable_face(&v.grading, support, flag),
    };
    loop {
        let monomials = faces
            .iter()
            .map(|face| Poly::monomial(&k, face_monomial(face)));
        let inputs: Vec<_> = known.iter().cloned().chain(monomials).collect();
        let leads = if inputs.len() == v.relations.len() {
            Known::Leads(&v.leads)
        } else {
            Known::Nothing
        };
        let mut basis = derive::<K>(c, Ideal::new(&space, &v.order, &inputs), leads)?;
        let (mut leads, mut fresh) = (basis.leads(), Vec::new());
        let mut search = Search::new(&v.grading, &v.ample, &leads);
        let is_covered = search.run(&mut |support, _| {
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
                walls: search.walls()?,
            };
            return Ok(Some(Atlas {
                faces: [&faces[..], &fresh].concat(),
                rest,
            }));
        }
        c.restore(units.clone());
        match kind {
            // The degeneration has a bad point, so look at a true one.
            Faces::Good if fresh.is_empty() => {
                let model =
                    Basis::new(&c.fp(), &space, &v.order).with(&K::residues(c, &inputs)?, 0);
                fresh.extend(accept(&smallest_stratum(v, model.completed())?.1)?);
            }
            Faces::Good => {}
            Faces::Holding(flag) => {
                leads.extend(fresh.iter().map(face_monomial));
                Search::new(&v.grading, flag, &leads).run(&mut |_, face| {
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
