//! A centre that is a point in the start's coordinates.

use super::blowup::Prime;
use crate::algebra::echelon::Echelon;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::{Basis, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{Result, refuse, undecided};
use crate::prove::context::{Context, unlucky};
use crate::prove::facts::ideals::{Chosen, minimal_generators, saturate, with_last};
use crate::prove::facts::locus::{face_variables, good_face, semistable_face};
use crate::prove::variety::Variety;
use coxcheck::format::{CentreProof, Polynomial};

pub fn examine(
    c: &Context,
    v: &Variety,
    coordinates: &[Polynomial],
) -> Result<(Prime, CentreProof)> {
    let point = lift(c, v, coordinates)?;
    let mut support = v.order.clone();
    support.retain(|&x| !point[x].is_zero());
    c.vary(&mut support);
    support.sort_by_cached_key(|&x| !c.is_unit(&point[x]));
    if semistable_face(&v.grading, &support, &v.ample)?.is_none() {
        // Without the exceptional coordinates, the flag's first class alone decides.
        let mut base = v.grading.clone();
        let (rank, added) = (v.grading.rank(), v.ample.len() - 1);
        base.degrees
            .iter_mut()
            .for_each(|degree| drop(degree.drain(rank - added..rank)));
        match added > 0
            && semistable_face(&base, &support, &[v.ample[0][..rank - added].to_vec()])?.is_some()
        {
            true => refuse!(
                "the point lies on an earlier centre; give a point of an exceptional divisor by `centre`"
            ),
            false => refuse!(
                "the coordinates lie in the irrelevant locus, so they are no point of the variety"
            ),
        }
    }
    let Some(face) = good_face(&v.grading, &support, &v.ample)? else {
        refuse!("the variety is singular at the point: it is not factorial there");
    };
    let variables = face_variables(&face);
    variables.iter().for_each(|&x| c.require_nonzero(&point[x]));
    if !v.is_smooth {
        require_smooth(c, v, &point)?;
    }
    if v.dimension() < 2 {
        refuse!("the point is a divisor: a centre has codimension 2 or more");
    }
    let values = point
        .iter()
        .map(|z| c.record(&Poly::constant(&Exact, z.clone())));
    let proof = CentreProof::Point(values.collect(), face);
    Ok((
        Prime {
            generators: ideal(c, v, &point, &variables)?,
            face: variables,
            dimension: 0,
        },
        proof,
    ))
}

/// The value of each generator at the point, where every exceptional section is 1.
fn lift(c: &Context, v: &Variety, coordinates: &[Polynomial]) -> Result<Vec<Fraction>> {
    let Some((names, generators)) = &v.names.coordinates else {
        undecided!(
            "after a contraction the start's coordinates name no point; give its equations by `centre`"
        );
    };
    let coordinates: Vec<ExactPoly> = coordinates.iter().map(ExactPoly::from_format).collect();
    coordinates.iter().for_each(|z| drop(c.record(z)));
    let coordinates: Vec<Fraction> = coordinates
        .iter()
        .map(|z| z.evaluate(&Exact, &[]))
        .collect();
    let point: Vec<Fraction> = generators
        .iter()
        .map(|f| f.evaluate(&Exact, &coordinates))
        .collect();
    let agrees =
        |(&name, z): (&usize, &Fraction)| v.names.values[name].evaluate(&Exact, &point) == *z;
    if !names.iter().zip(&coordinates).all(agrees)
        || v.relations
            .iter()
            .any(|f| !f.evaluate(&Exact, &point).is_zero())
    {
        refuse!("the point is not on the variety: it does not satisfy the equations");
    }
    Ok(point)
}

/// Checks the rank of the Jacobian matrix, with the pivots that the checker will take.
fn require_smooth(c: &Context, v: &Variety, point: &[Fraction]) -> Result<()> {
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
            "the variety is singular at the point: the Jacobian matrix has rank {}, not {}",
            echelon.rank(),
            v.codimension()
        );
    }
    require_rank(c, &forms, v.len());
    Ok(())
}

/// For all values: notes the pivots that the checker meets as it finds the rank of linear forms.
pub fn require_rank(c: &Context, forms: &[ExactPoly], count: usize) {
    if c.all_values {
        let space = Space {
            weights: vec![1; count],
            keys: vec![1; count],
        };
        let mut basis = Basis::new(&Exact, &space, &Vec::from_iter(0..count));
        forms.iter().for_each(|form| basis.append(form));
        basis.pivots.iter().for_each(|pivot| c.divide_by(pivot));
    }
}

/// Minimal generators of the ideal of the point's orbit. They are monomials and binomials.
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
    let units = with_last(face, &support);
    let mut basis = saturate(c.fp(), &space, &v.order, inputs, &units);
    if c.all_values {
        // With the face last, leading coefficients are in its coordinates, which never vanish.
        let order = with_last(face, &v.order);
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
