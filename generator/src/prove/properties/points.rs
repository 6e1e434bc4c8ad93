//! Points of the variety, and the walls of the nef cone that they show.

use super::Finder;
use crate::algebra::cone::faces::face_monomial;
use crate::algebra::cone::search::Search;
use crate::algebra::cone::{Position, locate};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::Basis;
use crate::algebra::lattice::dot;
use crate::algebra::poly::Poly;
use crate::failure::undecided;
use crate::prove::classes::narrow;
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::atlas::{smallest_stratum, some_face, walls};
use crate::prove::facts::derive::{flat_quotient, regular_sequence};
use crate::prove::fault::{Fault, Invariant, Result, unlucky};
use crate::prove::variety::Variety;
use crate::tuning;
use coxcheck::format::v2::{Atlas, Existence, Face, Flatness};
use itertools::Itertools;

/// A linear form that is at least 0 on the cone of some point, and so on the nef cone.
pub type Wall = Vec<i64>;

/// A flag is shown to lie in a cone by evidence, and outside it by a wall that is negative on it.
pub enum Place<T> {
    Inside(T),
    Outside(Wall),
}

pub fn as_polynomials(variables: &[usize]) -> Vec<ExactPoly> {
    Vec::from_iter(variables.iter().map(|&x| Poly::variable(&Exact, x)))
}

pub const MANY_PARAMETERS: &str = "a point of the variety depends on too many parameters";

/// Whether the relations and these equations have so few parameters, or are so few, that an exact
/// basis may be tried. No meter would stop it.
pub fn is_sparing(v: &Variety, equations: &[ExactPoly]) -> bool {
    let variable = |f: &ExactPoly| f.monomials().exactly_one().ok()?.as_variable();
    let zeros = equations.iter().filter_map(variable).collect_vec();
    let restricted = |f: &ExactPoly| f.filter(|m| m.support().all(|x| !zeros.contains(&x)));
    let all = v.relations.iter().chain(equations).map(restricted);
    let left = all.filter(|f| f.0.len() > 1).collect_vec();
    let terms = left.iter().flat_map(|f| &f.0).flat_map(|(_, c)| c.terms());
    let parameters = terms.flat_map(|(m, _)| m.support().collect_vec()).unique();
    left.len() < 2 || parameters.count() <= tuning::POINT_PARAMETERS
}

/// Evidence that the variety has a point at which these variables vanish, the `chosen` equations,
/// and `more`. There is one on the fibre.
pub fn existence<K: Fibre>(
    c: &Context,
    v: &Variety,
    variables: &[usize],
    chosen: &[ExactPoly],
    more: &[ExactPoly],
) -> Result<Existence> {
    let all = [&as_polynomials(variables), chosen, more].concat();
    if !is_sparing(v, &all) && regular_sequence::<K>(c, v, &K::restrict_all(c, &all)?)?.is_none() {
        undecided!("{MANY_PARAMETERS}");
    }
    let (quotient, flatness) = flat_quotient::<K>(c, v, &all, &[])?;
    Ok(Existence {
        equations: chosen.iter().map(|f| c.ledger.record(f)).collect(),
        flatness,
        face: some_face(v, &quotient.basis.leads())?.typically()?,
    })
}

impl Finder<'_> {
    /// Where a flag lies with respect to the cone of these variables.
    fn place(&self, variables: &[usize], flag: &[Vec<i64>]) -> Result<Place<Face>> {
        self.pay_for_program()?;
        Ok(match locate(&self.v.grading, variables, flag)? {
            Position::Inside(face) => Place::Inside(face),
            Position::Outside(form) => Place::Outside(form.iter().map(|x| -x).collect()),
        })
    }

    /// The same for the movable cone. Inside it, there are faces with no variable in common.
    pub(super) fn in_movable(&self, flag: &[Vec<i64>]) -> Result<Place<Vec<Face>>> {
        let (count, mut faces) = (self.v.len(), Vec::<Face>::new());
        for x in 0..count {
            if faces.iter().all(|it| it.variables.contains(&(x as u32))) {
                match self.place(&(0..count).filter(|&y| y != x).collect_vec(), flag)? {
                    Place::Inside(face) => faces.push(face),
                    Place::Outside(wall) => return Ok(Place::Outside(wall)),
                }
            }
        }
        Ok(Place::Inside(faces))
    }

    /// The same for the nef cone.
    pub(super) fn in_nef<K: Fibre>(&self, flag: &[Vec<i64>]) -> Result<Place<Atlas>> {
        if let Some(wall) = self.wall_of_leaders(flag)? {
            return Ok(Place::Outside(wall));
        }
        Ok(match self.semiample::<K>(flag)? {
            Some(atlas) => Place::Inside(atlas),
            None => Place::Outside(self.wall_of_base_locus(flag)?),
        })
    }

    fn below(&self, wall: &Wall) -> Vec<usize> {
        let degrees = self.v.grading.degrees.iter();
        degrees.positions(|degree| dot(wall, degree) < 0).collect()
    }

    fn zeros_of(&self, variables: &[usize]) -> Result<Basis<Fp>> {
        let variables = self.c.residues(&as_polynomials(variables))?;
        self.v.ideal(self.c, &variables)
    }

    /// Each wall of the variety is one of its degeneration. To try a few of those is far cheaper
    /// than an atlas that fails.
    fn wall_of_leaders(&self, flag: &[Vec<i64>]) -> Result<Option<Wall>> {
        let (v, mut tried, mut found) = (&self.v, Vec::new(), None);
        self.c.trace.task("finding a wall");
        Search::new(&v.grading, &v.ample, &v.leads).run::<Fault>(&mut |support, face| {
            if let Place::Outside(wall) = self.place(support, flag)?
                && !tried.contains(&wall)
            {
                let leads = self.zeros_of(&self.below(&wall))?.leads();
                match walls(v, &leads)? {
                    Some(_) => tried.push(wall),
                    None => found = Some(wall),
                }
            }
            let goes_on = found.is_none() && tried.len() < tuning::WALL_TRIALS;
            Ok(goes_on.then(|| face_monomial(&face)))
        })?;
        Ok(found)
    }

    /// A wall from a point of the base locus of a flag that is not semiample.
    fn wall_of_base_locus(&self, flag: &[Vec<i64>]) -> Result<Wall> {
        let (c, v, mut faces) = (self.c, &self.v, Vec::new());
        c.trace.task("finding a wall");
        Search::new(&v.grading, flag, &v.leads).run::<Fault>(&mut |_, face| {
            self.pay_for_program()?;
            faces.push(Poly::monomial(&c.fp(), face_monomial(&face)));
            Ok(Some(face_monomial(&face)))
        })?;
        match self.place(&smallest_stratum(c, v, v.ideal(c, &faces)?)?, flag)? {
            Place::Outside(wall) => Ok(wall),
            Place::Inside(_) => Err(unlucky()),
        }
    }

    /// Adds the evidence for a wall.
    pub(super) fn show<K: Fibre>(&mut self, wall: &Wall) -> Result<()> {
        let (c, v, below, mut point) = (self.c, &self.v, self.below(wall), None);
        if below.len() > 1 && self.needs_points {
            // A regular sequence needs no exact basis, which general forms make dear.
            let variables = K::restrict_all(c, &as_polynomials(&below))?;
            point = Some(match regular_sequence::<K>(c, v, &variables)? {
                Some(basis) => Existence {
                    equations: Vec::new(),
                    flatness: Flatness::Regular(basis.derivation()),
                    face: some_face(v, &basis.leads())?.typically()?,
                },
                None => {
                    let support = smallest_stratum(c, v, self.zeros_of(&below)?)?;
                    let more = (0..v.len()).filter(|x| !support.contains(x) && !below.contains(x));
                    existence::<K>(c, v, &below, &as_polynomials(&more.collect_vec()), &[])?
                }
            });
        }
        self.proof.walls.push((narrow(wall)?, point));
        Ok(())
    }
}
