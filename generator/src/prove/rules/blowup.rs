//! The blow-up of a smooth centre: search for generators until the exceptional variable is prime.

use super::subscheme::Subscheme;
use super::{guess, point};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Fp;
use crate::algebra::groebner::Basis;
use crate::algebra::lattice::Grading;
use crate::failure::{Result, refuse, undecided};
use crate::job::Guess;
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::facts::chart::{Charter, Obstacle, Purpose};
use crate::prove::facts::ideals::with_last;
use crate::prove::facts::lift::Lifter;
use crate::prove::facts::locus::{face_variables, good_face};
use crate::prove::facts::regular::short_and_long;
use crate::prove::filtration::{Filtration, Missing};
use crate::prove::presentation::Presented;
use crate::prove::variety::{Variety, narrow};
use coxcheck::format::{BlowupProof, Centre, CentreProof, Chart, Face};

/// A smooth irreducible centre.
pub struct Prime {
    /// Minimal generators of its ideal.
    pub generators: Vec<ExactPoly>,
    /// The variables of a good face that does not vanish on it.
    pub face: Vec<usize>,
    pub dimension: usize,
}

/// The Cox ring of the blow-up.
pub struct Rees<K: Fibre> {
    pub basis: Basis<Fp>,
    pub presented: Presented<K>,
    pub chart: Chart,
    /// A good face of new variables that the chart inverts.
    pub stable: Face,
}

pub fn not_prime<T>(obstacle: Obstacle, dimension: usize) -> Result<T> {
    match obstacle {
        Obstacle::Unknown => undecided!(
            "the centre is not proved irreducible: no birational projection to a hypersurface was found"
        ),
        Obstacle::NotReduced => refuse!("the centre is not reduced, so it is not smooth"),
        _ if dimension == 0 => {
            refuse!("the centre is reducible: over the algebraic closure it is more than one point")
        }
        _ => refuse!("the centre is reducible over the algebraic closure"),
    }
}

/// The Cox ring, if the sections so far generate it, and otherwise some that are missing.
pub fn try_generators<K: Fibre>(
    filtration: &mut Filtration,
    centre: &Prime,
    units: &mut Vec<usize>,
) -> Result<std::result::Result<Rees<K>, Vec<Missing>>> {
    let (c, v) = (filtration.c, filtration.v);
    let conditions = c.units();
    for _ in 0..=v.len() {
        c.restore(conditions.clone());
        c.task("finding generators");
        let basis = match filtration.basis(units)? {
            Ok(basis) => basis,
            Err(missing) => return Ok(Err(missing)),
        };
        let presented = filtration.present::<K>(&basis, Some(1), None)?;
        let generators = presented.kept.iter().map(|&x| &filtration.generators[x]);
        let multiplicities: Vec<u32> = generators.clone().map(|g| g.multiplicity).collect();
        let coarse = Grading {
            degrees: generators.map(|g| v.degree(&g.section)).collect(),
            torsion: v.grading.torsion.clone(),
        };
        let leads = presented.graded.basis.leads();
        let is_unit = |&y: &usize| {
            multiplicities[y] == 0 && !leads.iter().any(|m| m.as_variable() == Some(y))
        };
        let place = |x: &usize| presented.kept.binary_search(x).ok();
        let preferred: Vec<usize> = units.iter().filter_map(place).collect();
        let mut candidates = with_last(&preferred, presented.graded.basis.order());
        candidates.retain(is_unit);
        let stable = good_face(&coarse, &candidates, &v.ample)?.ok_or_else(unlucky)?;
        let torus = face_variables(&stable);
        let purpose = Purpose::Bundle(&multiplicities, &torus, centre.dimension);
        match Charter::new(c, &presented.graded, &coarse, purpose).find()? {
            Ok(chart) => {
                return Ok(Ok(Rees {
                    basis,
                    presented,
                    chart,
                    stable,
                }));
            }
            // With that variable last, the basis shows what it kills.
            Err(Obstacle::ZeroDivisor(y)) if presented.kept[y] != units[0] => {
                *units = with_last(&[presented.kept[y]], units)
            }
            Err(obstacle) => return not_prime(obstacle, centre.dimension),
        }
    }
    Err(unlucky())
}

/// A variable to put last, so that a long monomial in the equations of a point does not lead.
fn in_long_monomial(v: &Variety, centre: &Prime) -> Option<usize> {
    let [_, long] = centre.generators.iter().find_map(|f| match &f.0[..] {
        [(m, _), (n, _)] if centre.dimension == 0 => short_and_long(m, n),
        _ => None,
    })?;
    let spread = |&x: &usize| v.grading.degrees[x].iter().filter(|&&c| c != 0).count();
    long.support().max_by_key(spread)
}

/// Adds generators, starting from those of the centre's ideal, until none is missing.
pub fn search<K: Fibre>(filtration: &mut Filtration, centre: &Prime) -> Result<Rees<K>> {
    centre
        .generators
        .iter()
        .for_each(|f| filtration.adjoin(f, 1));
    let mut units = centre.face.clone();
    units.sort_by_cached_key(|&x| filtration.rank_in_order(x));
    if let Some(x) = in_long_monomial(filtration.v, centre) {
        units = with_last(&[x], &units);
    }
    filtration.c.vary(&mut units);
    loop {
        match try_generators(filtration, centre, &mut units)? {
            Ok(rees) => return Ok(rees),
            Err(missing) => missing
                .iter()
                .for_each(|m| filtration.adjoin(&m.section, m.multiplicity)),
        }
    }
}

pub fn prove<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    centre: &Centre,
    guess: Option<&Guess>,
) -> Result<BlowupProof> {
    let lifter = Lifter::new(c, &v.anchor)?;
    let mut filtration = Filtration::new(c, v, &lifter);
    let mut rees = |prime: &Prime, reach| {
        filtration.reach = reach;
        match guess {
            Some(guess) => guess::verify::<K>(&mut filtration, prime, guess),
            None => search::<K>(&mut filtration, prime),
        }
    };
    c.task("examining the centre");
    let (rees, centre) = match centre {
        Centre::Point(coordinates) => {
            let (prime, proof) = point::examine(c, v, coordinates)?;
            (rees(&prime, 0)?, proof)
        }
        Centre::Equations(loci) => {
            let subscheme = Subscheme::examine::<K>(c, v, &lifter, loci)?;
            let rees = rees(&subscheme.prime, subscheme.weight(v))?;
            let proof = subscheme.prove(&filtration, &rees)?;
            (rees, CentreProof::Equations(proof.into()))
        }
    };
    v.names.smooth_along.push(v.names.values.len());
    let presentation = v.adopt(rees.presented);
    v.extend_positive()?;
    Ok(BlowupProof {
        presentation,
        chart: rees.chart,
        centre,
        positive: narrow(&v.positive)?,
    })
}
