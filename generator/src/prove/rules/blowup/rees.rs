//! The Cox ring of a blow-up: search for generators until the exceptional variable is prime.

use crate::algebra::cone::faces::{face_variables, good_face};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Fp;
use crate::algebra::groebner::Basis;
use crate::algebra::ideal::in_front;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::regular::in_long_terms;
use crate::failure::{refuse, undecided};
use crate::job::HOW_TO_DECLARE;
use crate::prove::context::Fibre;
use crate::prove::facts::chart::{Charter, Obstacle, Purpose};
use crate::prove::fault::{Invariant, Result, unlucky};
use crate::prove::filtration::{Filtration, Finding};
use crate::prove::presentation::Presented;
use crate::prove::{classes::narrow, variety::Variety};
use coxcheck::format::v2::{BlowupProof, CentreProof, Chart, Face};
use itertools::Itertools;

/// A smooth irreducible centre.
pub struct Prime {
    /// Minimal generators of its ideal.
    pub generators: Vec<ExactPoly>,
    /// The variables of a good face that does not vanish on it.
    pub face: Vec<usize>,
    pub dimension: usize,
    /// The greatest weight of the job's equations for it, which will be rewritten.
    pub reach: u64,
}

/// The Cox ring of the blow-up.
pub struct Rees<K: Fibre> {
    pub basis: Basis<Fp>,
    pub presented: Presented<K>,
    pub chart: Chart,
    /// A good face of new variables that the chart inverts.
    pub stable: Face,
}

impl<K: Fibre> Rees<K> {
    /// Makes this the ring of the variety, and returns the evidence.
    pub fn adopted_by(self, v: &mut Variety, centre: CentreProof) -> Result<BlowupProof> {
        Ok(BlowupProof {
            presentation: self.presented.adopted_by(v)?,
            chart: self.chart,
            centre,
            positive: narrow(&v.positive)?,
        })
    }
}

pub fn not_prime<T>(obstacle: Obstacle, dimension: usize) -> Result<T> {
    match obstacle {
        Obstacle::Unknown => undecided!(
            "the centre is not proved irreducible: no birational projection to a hypersurface was found"
        ),
        Obstacle::NotReduced => refuse!("the centre is not reduced, so it is not smooth"),
        _ if dimension == 0 => in_pieces(": over the algebraic closure it is more than one point"),
        _ => in_pieces(" over the algebraic closure"),
    }
}

/// Refuses a reducible centre. Modulo a prime it does not show whether the pieces are conjugate.
pub fn in_pieces<T>(detail: &str) -> Result<T> {
    refuse!(
        "the centre is reducible{detail}. Blow up one piece at a time. If the pieces are conjugate, their equations need an algebraic number: {HOW_TO_DECLARE}"
    )
}

/// The Cox ring, if the sections so far generate it, and otherwise some that are missing.
pub fn try_generators<K: Fibre>(
    filtration: &mut Filtration,
    centre: &Prime,
    off_centre: &mut Vec<usize>,
) -> Result<Finding<Rees<K>>> {
    let (c, v) = (filtration.c, filtration.v);
    for _ in 0..=v.len() {
        let tentative = c.ledger.tentative();
        c.trace.task("finding generators");
        let filtered = match filtration.basis(off_centre, centre.reach)? {
            Finding::Complete(filtered) => filtered,
            Finding::Missing(missing) => return Ok(Finding::Missing(missing)),
        };
        let presented = filtration.present::<K>(&filtered, Some(1), None)?;
        let generators = presented.kept.iter().map(|&x| &filtration.generators[x]);
        let multiplicities: Vec<u32> = generators.clone().map(|g| g.multiplicity).collect();
        let coarse = Grading {
            degrees: generators.map(|g| v.degree(&g.section)).collect(),
            torsion: v.grading.torsion.clone(),
        };
        let leads = presented.graded.basis.leads();
        let is_off_centre = |&y: &usize| {
            multiplicities[y] == 0 && !leads.iter().any(|m| m.as_variable() == Some(y))
        };
        let place = |x: &usize| presented.kept.binary_search(x).ok();
        let preferred: Vec<usize> = off_centre.iter().filter_map(place).collect();
        let mut candidates = in_front(&preferred, presented.graded.basis.order());
        candidates.retain(is_off_centre);
        let stable = good_face(&coarse, &candidates, &v.ample)?.typically()?;
        let torus = face_variables(&stable);
        let purpose = Purpose::Bundle(&multiplicities, &torus, centre.dimension);
        match Charter::new(c, &presented.graded, &coarse, purpose).find()? {
            Ok(chart) => {
                tentative.keep();
                let basis = filtered.basis;
                return Ok(Finding::Complete(Rees {
                    basis,
                    presented,
                    chart,
                    stable,
                }));
            }
            // With that variable last, the basis shows what it kills.
            Err(Obstacle::ZeroDivisor(y)) if presented.kept[y] != off_centre[0] => {
                *off_centre = in_front(&[presented.kept[y]], off_centre)
            }
            Err(obstacle) => return not_prime(obstacle, centre.dimension),
        }
    }
    Err(unlucky())
}

/// The variable to put last for a point: the one in the most long terms, which then do not lead.
/// Without those it is the first in the order, since any other breaks the sweep through the degrees.
fn last_variable(filtration: &Filtration, centre: &Prime) -> Option<usize> {
    // No term vanishes in a minimal binomial of a point.
    let binomials = centre.generators.iter().filter(|f| f.0.len() == 2);
    let nonzero = binomials.flat_map(|f| f.monomials().flat_map(Monomial::support));
    let nonzero = nonzero.unique().collect_vec();
    let (counts, degrees) = (&filtration.in_long_terms, &filtration.v.grading.degrees);
    let spread = |x: usize| degrees[x].iter().filter(|&&c| c != 0).count();
    let long = nonzero.iter().copied().filter(|&x| counts[x] > 0);
    long.max_by_key(|&x| (counts[x], spread(x), x)).or_else(|| {
        // Only the variables of the face are known not to vanish at special values.
        let others = nonzero.iter().filter(|_| !filtration.c.ledger.all_values);
        let candidates = others.chain(&centre.face).copied();
        candidates.min_by_key(|&x| filtration.rank_in_order(x))
    })
}

/// Adds generators, starting from those of the centre's ideal, until none is missing.
pub fn search<K: Fibre>(filtration: &mut Filtration, centre: &Prime) -> Result<Rees<K>> {
    centre
        .generators
        .iter()
        .for_each(|f| filtration.adjoin(f, 1));
    if centre.dimension == 0 {
        let equations = centre.generators.iter().chain(&filtration.v.relations);
        filtration.in_long_terms = in_long_terms(equations, filtration.v.len());
    }
    let mut off_centre = centre.face.clone();
    off_centre.sort_by_cached_key(|&x| filtration.rank_in_order(x));
    if centre.dimension == 0
        && let Some(x) = last_variable(filtration, centre)
    {
        off_centre = in_front(&[x], &off_centre);
    }
    filtration.c.choices.vary(&mut off_centre);
    let mut is_disguised = false;
    loop {
        match try_generators(filtration, centre, &mut off_centre)? {
            Finding::Complete(_) if !is_disguised && filtration.disguise(&mut off_centre) => {
                is_disguised = true
            }
            Finding::Complete(rees) => return Ok(rees),
            Finding::Missing(missing) => missing
                .iter()
                .for_each(|m| filtration.adjoin(&m.section, m.multiplicity)),
        }
    }
}
