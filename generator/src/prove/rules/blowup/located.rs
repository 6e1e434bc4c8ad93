//! A point that the job gives by equations in the names of the start (`spec/rules.md`).
//!
//! In a large ring those equations have a great many unstable components, and each needs a wall.
//! So they are solved on the start, and the point is then blown up by its coordinates.

use super::rees::{self, Prime};
use super::{Setting, point, subscheme::Subscheme};
use crate::algebra::field::Exact;
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::ideal::in_front;
use crate::algebra::{monomial::Monomial, poly::Poly};
use crate::prove::context::{Context, Fibre};
use crate::prove::fault::{Result, Settled};
use crate::prove::variety::{Variety, names_in};
use crate::prove::{facts::lift::Lifter, filtration::Filtration};
use crate::tuning;
use coxcheck::format::v2::{BlowupProof, Centre, CentreProof, Locus, Polynomial};

/// The coordinates, and the blow-up of the start by the loci and by the coordinates.
type Location = (Vec<Polynomial>, [BlowupProof; 2]);

/// `None` if the ring is small, or the centre is no point of the start that is still on the variety.
pub fn find<K: Fibre>(
    c: &Context,
    v: &Variety,
    centre: &Centre,
    setting: &Setting,
) -> Result<Option<Location>> {
    let (Centre::Equations(loci), Some(start)) = (centre, setting.origin) else {
        return Ok(None);
    };
    let polynomials = loci.iter().flat_map(|locus| match locus {
        Locus::Equation(f) => std::slice::from_ref(f),
        Locus::Strict(polynomials) => polynomials,
    });
    let mut names = polynomials.flat_map(names_in);
    let is_on_start = names.all(|name| name < start.names.values.len());
    // Coordinates may need a root where there is torsion, and may add a condition.
    let has_coordinates = start.grading.torsion.is_empty() && !c.ledger.all_values;
    if v.relations.len() <= tuning::LOCATED_RELATIONS || !is_on_start || !has_coordinates {
        return Ok(None);
    }
    // What is wrong with the loci on the start need not be so here.
    let tentative = c.ledger.tentative();
    let location = on_start::<K>(c, v, start, loci).unless_refused()?.flatten();
    Ok(location.inspect(|_| tentative.keep()))
}

fn on_start<K: Fibre>(
    c: &Context,
    v: &Variety,
    start: &Variety,
    loci: &[Locus],
) -> Result<Option<Location>> {
    let lifter = Lifter::new(c, &start.anchor)?;
    let no_hint = |_: Option<&[Locus]>| String::new();
    let subscheme = Subscheme::examine::<K>(c, start, &lifter, loci, &no_hint)?;
    let Some(coordinates) = coordinates(start, &subscheme.prime) else {
        return Ok(None);
    };
    if !point::is_on(c, v, &coordinates)? {
        return Ok(None);
    }
    let constant = |z| c.ledger.record(&Poly::constant(&Exact, z));
    let coordinates = Vec::from_iter(coordinates.into_iter().map(constant));
    let centre = point::examine(c, start, &coordinates, &no_hint)?.1;
    let mut filtration = Filtration::new(c, start, &lifter);
    let rees = rees::search::<K>(&mut filtration, &subscheme.prime)?;
    let equations = CentreProof::Equations(subscheme.prove(&filtration, &rees)?.into());
    let by_loci = rees.adopted_by(&mut start.clone(), equations)?;
    let by_point = BlowupProof {
        centre,
        ..by_loci.clone()
    };
    Ok(Some((coordinates, [by_loci, by_point])))
}

/// The values of the job's variables at the centre, if it is a point. They are scaled so that a
/// Laurent monomial in the face is 1 for each vector of the group's basis.
fn coordinates(v: &Variety, centre: &Prime) -> Option<Vec<Fraction>> {
    let (names, _) = (v.names.coordinates.as_ref()).filter(|_| centre.dimension == 0)?;
    let (solver, rank) = (v.grading.solver(&centre.face), v.grading.rank());
    let unit = |i: usize| Vec::from_iter((0..rank).map(|j| i64::from(i == j)));
    let units = (0..rank).map(|i| solver.solve(&unit(i)));
    let units = units.collect::<Option<Vec<_>>>()?;
    let inputs = [&v.relations[..], &centre.generators].concat();
    let basis = Basis::new(&Exact, &v.space(), &in_front(&centre.face, &v.order));
    let (basis, mut reducer) = (basis.with(&inputs, 0).completed(), Reducer::default());
    let value = |x: usize| {
        let side = |sign: i64| {
            let parts = |j: usize| {
                units
                    .iter()
                    .zip(&v.grading.degrees[x])
                    .map(move |(u, d)| u[j] * d)
            };
            let exponent = |j: usize| (sign * parts(j).sum::<i64>()).max(0) as u32;
            Monomial::new(centre.face.iter().copied().zip((0..).map(exponent)))
        };
        // Each degree of the orbit's ring has one monomial at most.
        let sides = [side(-1).times(&Monomial::variable(x)), side(1)];
        let [above, below] = sides.map(|m| reducer.reduce(&basis, &Poly::monomial(&Exact, m)));
        match (&above.0[..], &below.0[..]) {
            ([], _) => Some(0.into()),
            ([(m, a)], [(n, b)]) if m == n => Some(a / b),
            _ => None,
        }
    };
    let point: Vec<Fraction> = (0..v.len()).map(value).collect::<Option<_>>()?;
    let at_point = |&name: &usize| v.names.values[name].evaluate(&Exact, &point);
    Some(names.iter().map(at_point).collect())
}
