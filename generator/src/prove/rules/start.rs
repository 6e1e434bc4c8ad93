//! The start is the Cox ring of a projective variety.

use super::{fan, model};
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::Basis;
use crate::algebra::lattice::Grading;
use crate::algebra::poly::Poly;
use crate::failure::{Failure, Result, refuse, undecided};
use crate::job::names;
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::facts::chart::{Charter, Obstacle, Purpose};
use crate::prove::facts::derive::{Quotient, flat_quotient, regular_sequence};
use crate::prove::facts::jacobian::{Degeneracy, jacobian};
use crate::prove::facts::lift::variables;
use crate::prove::names::Names;
use crate::prove::variety::{Variety, narrow, positive, widen};
use coxcheck::format::{Ambient, Chart, Factoriality, Job, StartProof};

pub fn prove<K: Fibre>(c: &Context, job: &Job) -> Result<(Variety, StartProof)> {
    let count = job.start.variables.len();
    let (grading, ample) = match &job.start.ambient {
        Ambient::Degrees { grading, ample } => (Grading::from_format(grading), widen(ample)),
        Ambient::Fan { rays, cones } => fan::grading(count, rays, cones)?,
    };
    let names = Names {
        spellings: names(job),
        values: variables(count),
        coordinates: Some(((0..count).collect(), variables(count))),
        parameters: job.parameters.len(),
        ..Names::default()
    };
    let mut v = Variety {
        positive: positive(&grading)?,
        grading,
        relations: Vec::new(),
        order: (0..count).rev().collect(),
        leads: Vec::new(),
        krull: count,
        ample: vec![ample],
        anchor: Default::default(),
        names,
        is_smooth: false,
        has_job_basis: matches!(job.start.ambient, Ambient::Degrees { .. }),
        series: Default::default(),
    };
    v.name_forms(c, &job.start.forms)?;
    let relations = v.values(c, &job.start.relations, "relation")?;
    let (quotient, flatness) = flat_quotient::<K>(c, &v, &relations)?;
    v.relations = relations;
    v.set_leads(quotient.basis.order(), quotient.basis.leads());
    v.krull = quotient.dimension();
    if v.dimension() == 0 {
        refuse!("the start is empty or has dimension 0");
    }
    v.drop_anchor();
    let fan = match &job.start.ambient {
        Ambient::Degrees { .. } => None,
        Ambient::Fan { cones, .. } => Some(fan::prove::<K>(c, &v, cones)?),
    };
    let compression = v.compress::<K>(c)?;
    let movable = model::movable(&v)?;
    c.task("showing that the start is factorial");
    let factoriality = factoriality::<K>(c, &v)?;
    let positive = narrow(&v.positive)?;
    Ok((
        v,
        StartProof {
            fan,
            positive,
            flatness,
            compression,
            factoriality,
            movable,
        },
    ))
}

fn factoriality<K: Fibre>(c: &Context, v: &Variety) -> Result<Factoriality> {
    if v.relations.is_empty() {
        return Ok(Factoriality::Polynomial);
    }
    let before = c.units();
    let mut regular = None;
    if v.relations.len() == v.codimension() && v.krull >= 4 {
        let (rows, goal) = (
            K::restrict_all(c, &v.relations)?,
            Degeneracy::Dimension(v.krull - 4),
        );
        regular = jacobian::<K>(c, v, &rows, &[], rows.len(), goal)?;
    }
    let units = c.units();
    let by_charts = || {
        c.restore(before.clone());
        // Modulo the prime it is quick to see whether the exact work would be in vain.
        nagata::<Fp>(c, v)?;
        c.with_fewest_conditions(4, || nagata::<Exact>(c, v))
    };
    let Some(jacobian) = regular else {
        return by_charts();
    };
    // Minors can bring in conditions on the parameters that charts do without.
    if c.all_values
        && units.len() > before.len()
        && let Ok(proof) = by_charts()
        && c.units().len() < units.len()
    {
        return Ok(proof);
    }
    c.restore(units);
    Ok(Factoriality::Grothendieck(jacobian))
}

fn not_integral() -> Failure {
    Failure::False(
        "the ring is no Cox ring: it has homogeneous zero divisors, so the start is reducible or not reduced".into(),
    )
}

fn not_prime(v: &Variety, x: usize) -> Failure {
    let name = v.describe(x);
    Failure::False(format!(
        "the ring is not the Cox ring, because it is not factorially graded: {name} is irreducible but not prime, so its divisor is not prime and the class group is larger than the grading group"
    ))
}

/// Evidence that some prime variables leave a polynomial ring, up to localisation, when inverted.
fn nagata<K: Fibre>(c: &Context, v: &Variety) -> Result<Factoriality> {
    let basis = regular_sequence::<K>(c, v, &[])?.ok_or_else(unlucky)?;
    let ring = Quotient::new(&v.space(), basis, v.series());
    let divisor = |x: usize, basis: Basis<K>| {
        let series = ring.series.times_one_minus(ring.space.weights[x]);
        Quotient::new(&ring.space, basis, series)
    };
    let mut charter = Charter::new(c, &ring, &v.grading, Purpose::Factorial);
    let torus = match charter.find()? {
        Ok(torus) => torus,
        Err(Obstacle::Unknown) => {
            let outcome = Charter::new(c, &ring, &v.grading, Purpose::Prime).glance()?;
            if outcome.is_err_and(|obstacle| obstacle != Obstacle::Unknown) {
                return Err(not_integral());
            }
            for x in 0..v.len() {
                let basis = ring.regular(c, &Poly::variable(&K::of(c), x))?;
                let divisor = divisor(x, basis.ok_or_else(not_integral)?);
                let outcome = Charter::new(c, &divisor, &v.grading, Purpose::Prime).glance()?;
                if outcome.is_err_and(|obstacle| obstacle != Obstacle::Unknown) {
                    return Err(not_prime(v, x));
                }
            }
            undecided!(
                "the ring is not proved factorial: it is no complete intersection that is regular in codimension 3, and no prime variables were found whose inversion solves the relations. A smooth ample section of a known variety can be given by a `section` step"
            );
        }
        Err(_) => return Err(not_integral()),
    };
    let mut charts = Vec::new();
    for x in torus.inverted.iter().map(|(x, _)| *x as usize) {
        let basis = charter.divisors.remove(&x).ok_or_else(unlucky)?;
        match Charter::new(c, &divisor(x, basis), &v.grading, Purpose::Prime).find()? {
            Ok(chart) => charts.push(for_all_values(c, chart)?),
            Err(Obstacle::Unknown) => undecided!(
                "{} is not proved prime: no birational projection of its divisor was found",
                v.describe(x)
            ),
            Err(_) => return Err(not_prime(v, x)),
        }
    }
    Ok(Factoriality::Nagata(ring.basis.derivation(), torus, charts))
}

/// The chart, unless the theorem is for all values and the chart holds for general ones only.
pub fn for_all_values(c: &Context, chart: Chart) -> Result<Chart> {
    let mut terms = chart.hypersurface.iter().flat_map(|h| &h.equation.0);
    if c.all_values && terms.any(|term| !term.1.is_empty()) {
        undecided!("a divisor is proved prime for general values of the parameters only");
    }
    Ok(chart)
}
