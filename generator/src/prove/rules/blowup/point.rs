//! A centre that is a point in the start's coordinates.

use super::{
    hint::{self, Hint},
    rees::Prime,
};
use crate::algebra::cone::faces::{face_variables, good_face, semistable_face};
use crate::algebra::echelon::Echelon;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::Basis;
use crate::algebra::ideal::{Chosen, in_front, minimal_generators, saturate};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::regular::Regularity;
use crate::failure::refuse;
use crate::prove::context::Context;
use crate::prove::facts::derive::require_rank;
use crate::prove::fault::{Result, unlucky};
use crate::prove::variety::Variety;
use crate::tuning;
use coxcheck::format::v2::{CentreProof, Polynomial};

pub fn examine(
    c: &Context,
    v: &Variety,
    coordinates: &[Polynomial],
    hint: &Hint,
) -> Result<(Prime, CentreProof)> {
    let point = lift(c, v, coordinates)?;
    let mut support = v.order.clone();
    support.retain(|&x| !point[x].is_zero());
    c.choices.vary(&mut support);
    support.sort_by_cached_key(|&x| !c.ledger.is_unit(&point[x]));
    if semistable_face(&v.grading, &support, &v.ample)?.is_none() {
        if v.names.exceptional.is_empty() {
            refuse!(
                "the coordinates lie in the irrelevant locus, so they are no point of the variety"
            );
        }
        refuse!(
            "the point lies on an earlier centre, or its coordinates in the irrelevant locus; a point of an exceptional divisor is given by `centre`"
        );
    }
    let hint = || {
        let equations = ideal(c, v, &point, &[]).ok();
        hint(
            equations
                .and_then(|equations| hint::loci(v, &equations))
                .as_deref(),
        )
    };
    let Some(face) = good_face(&v.grading, &support, &v.ample)? else {
        refuse!(
            "the variety is singular at the point: it is not factorial there{}",
            hint()
        );
    };
    let variables = face_variables(&face);
    variables
        .iter()
        .for_each(|&x| c.ledger.require_nonzero(&point[x]));
    if !v.is_smooth {
        require_smooth(c, v, &point, hint)?;
    }
    if v.dimension() < 2 {
        refuse!("the point is a divisor: a centre has codimension 2 or more");
    }
    let values = point
        .iter()
        .map(|z| c.ledger.record(&Poly::constant(&Exact, z.clone())));
    let proof = CentreProof::Point(values.collect(), face);
    Ok((
        Prime {
            generators: ideal(c, v, &point, &variables)?,
            face: variables,
            dimension: 0,
            reach: 0,
        },
        proof,
    ))
}

/// Whether the point with these coordinates lies on the variety, and so on no earlier centre.
pub fn is_on(c: &Context, v: &Variety, coordinates: &[Fraction]) -> Result<bool> {
    let (point, mut support) = (v.lift(c, coordinates)?, v.order.clone());
    support.retain(|&x| !point[x].is_zero());
    Ok(semistable_face(&v.grading, &support, &v.ample)?.is_some())
}

/// The value of each generator at the point, where every exceptional section is 1.
fn lift(c: &Context, v: &Variety, coordinates: &[Polynomial]) -> Result<Vec<Fraction>> {
    let coordinates: Vec<ExactPoly> = coordinates.iter().map(|f| c.numbers.read(f)).collect();
    coordinates.iter().for_each(|z| drop(c.ledger.record(z)));
    let coordinates: Vec<Fraction> = coordinates
        .iter()
        .map(|z| z.evaluate(&Exact, &[]))
        .collect();
    v.lift(c, &coordinates)
}

/// Checks the rank of the Jacobian matrix, with the pivots that the checker will take.
fn require_smooth(
    c: &Context,
    v: &Variety,
    point: &[Fraction],
    hint: impl Fn() -> String,
) -> Result<()> {
    let differential = |f: &ExactPoly| {
        let terms = (0..v.len()).map(|x| {
            (
                Monomial::variable(x),
                f.derivative(&Exact, x).evaluate(&Exact, point),
            )
        });
        Poly::new(&Exact, terms)
    };
    let forms: Vec<ExactPoly> = v.relations.iter().map(differential).collect();
    let mut echelon = Echelon::new(c.fp());
    for form in c.residues(&forms)? {
        echelon.insert(
            form.0
                .iter()
                .filter_map(|(m, a)| Some((m.as_variable()?, *a)))
                .collect(),
        );
    }
    if echelon.rank() < v.codimension() {
        refuse!(
            "the variety is singular at the point: the Jacobian matrix has rank {}, not {}{}",
            echelon.rank(),
            v.codimension(),
            hint()
        );
    }
    require_rank(c, &forms, v.len());
    Ok(())
}

/// Minimal generators of the ideal of the point's orbit. They are monomials and binomials.
/// In a large ring they need generate it only on the face. The search for generators finds the rest.
fn ideal(c: &Context, v: &Variety, point: &[Fraction], face: &[usize]) -> Result<Vec<ExactPoly>> {
    let binomial = |m: &Monomial, n: &Monomial| {
        let value = |m: &Monomial| Poly::monomial(&Exact, m.clone()).evaluate(&Exact, point);
        Poly::new(
            &Exact,
            [(m.clone(), value(n)), (n.clone(), Exact.neg(&value(m)))],
        )
        .primitive()
    };
    let (support, zeros): (Vec<usize>, Vec<usize>) =
        (0..v.len()).partition(|&x| !point[x].is_zero());
    let mut equations: Vec<ExactPoly> = zeros.iter().map(|&x| Poly::variable(&Exact, x)).collect();
    for vector in v.grading.kernel(&support)? {
        let side = |sign: i64| {
            Monomial::new(
                support
                    .iter()
                    .zip(&vector)
                    .map(|(&x, e)| (x, (sign * e).max(0) as u32)),
            )
        };
        equations.push(binomial(&side(1), &side(-1)));
    }
    let (space, relations) = (v.space(), c.residues(&v.relations)?);
    let inputs = [&relations[..], &c.residues(&equations)?].concat();
    let nonzero = in_front(face, &support);
    let is_large = v.leads.len() > tuning::TRUNCATED_POINT || c.is_disguised();
    let mut truncated = None;
    if is_large && !face.is_empty() && !c.ledger.all_values {
        let top = inputs.iter().map(|f| space.weight(f)).max().unwrap_or(0);
        let basis = Basis::new(&c.fp(), &space, &v.order);
        let mut basis = basis.unrecorded().with(&inputs, 0);
        basis.localise(&nonzero, top, &c.meter)?;
        // With another component on the face, the search would take the centre for reducible.
        let units = Regularity::of(&basis, |_| true, &|_| true).units(face);
        truncated = (units.len() == support.len()).then_some(basis);
    }
    let mut basis = match truncated {
        Some(basis) => basis,
        None => saturate(c.fp(), &space, &v.order, inputs, &nonzero, &c.meter)?,
    };
    if c.ledger.all_values {
        // With the face last, leading coefficients are in its coordinates, which never vanish.
        let order = in_front(face, &v.order);
        let elements = basis.elements();
        basis = Basis::new(&c.fp(), &space, &order)
            .with(&elements, 0)
            .completed();
    }
    let exact = |chosen| match chosen {
        Chosen::Offered(i) => Ok(equations[i].clone()),
        Chosen::Reduced(_, f) => match &f.0[..] {
            [(m, _), (n, _)] => Ok(binomial(m, n)),
            _ => Err(unlucky()),
        },
    };
    let offered = c.residues(&equations[..zeros.len()])?;
    minimal_generators(&space, &basis, &relations, &offered)
        .into_iter()
        .map(exact)
        .collect()
}
