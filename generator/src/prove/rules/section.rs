//! A smooth complete intersection of ample divisors.

use super::smooth;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Fp;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{Result, refuse, undecided};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::derive::regular_sequence;
use crate::prove::facts::locus::semistable_face;
use crate::prove::variety::{Variety, show};
use coxcheck::format::{Derivation, Polynomial, SectionProof};
use num_integer::Integer;

pub fn prove<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    equations: &[Polynomial],
) -> Result<SectionProof> {
    let value = |(index, f)| v.nonzero_value(c, f, &format!("equation {index}"));
    let equations: Vec<_> = (1..).zip(equations).map(value).collect::<Result<_>>()?;
    if v.dimension() < equations.len() + 3 {
        refuse!(
            "the section would have dimension below 3, where its class group can be larger than that of the ambient variety: the Lefschetz theorem does not apply"
        );
    }
    let mut ample = Vec::new();
    for (index, f) in (1..).zip(&equations) {
        let Some(atlas) = smooth::ample::<K>(c, v, f)? else {
            refuse!(
                "equation {index} has degree {}, which is not ample",
                show(&v.degree(f))
            );
        };
        ample.push(atlas);
    }
    let Some(regular) = regular_sequence::<K>(c, v, &K::restrict_all(c, &equations)?)? else {
        return not_regular(c, v, &equations);
    };
    let class = v.degree(&equations[0])[..v.grading.rank()].to_vec();
    v.krull -= equations.len();
    v.relations.extend(equations);
    v.set_leads(regular.order(), regular.leads());
    v.drop_anchor();
    let compression = v.compress::<K>(c)?;
    let Some(jacobian) = smooth::hypersurfaces::<K>(c, v, &[])? else {
        refuse!("the section is singular");
    };
    let depth = c.with_fewest_conditions(8, || depth::<K>(c, v, &class))?;
    Ok(SectionProof {
        ample,
        regular: regular.derivation(),
        compression,
        jacobian,
        depth,
    })
}

fn not_regular<T>(c: &Context, v: &Variety, equations: &[ExactPoly]) -> Result<T> {
    if smooth::hypersurfaces::<Fp>(c, v, equations)?.is_none() {
        refuse!(
            "the equations do not cut out a smooth subvariety of codimension {}",
            equations.len()
        );
    }
    undecided!(
        "the equations are no regular sequence on the Cox ring, so the quotient is not known to be the Cox ring of the section"
    )
}

/// Two forms of ample degree that are a regular sequence: a monomial, and a sum of monomials
/// that none of its variables divides.
fn depth<K: Fibre>(
    c: &Context,
    v: &Variety,
    class: &[i64],
) -> Result<(Polynomial, Polynomial, Derivation)> {
    let k = K::of(c);
    let divisor = class.iter().fold(0, |gcd, x| x.gcd(&gcd));
    let flag = [class.iter().map(|x| x / divisor).collect()];
    let monomial = |variables: &[usize]| -> Result<Option<(u32, Monomial)>> {
        let face = semistable_face(&v.grading, variables, &flag)?;
        let combination = face.map(|mut face| face.combinations.remove(0));
        Ok(combination.map(|(scale, powers)| {
            (
                scale,
                Monomial::new(powers.iter().map(|&(x, e)| (x as usize, e as u32))),
            )
        }))
    };
    let mut variables = v.order.clone();
    c.vary(&mut variables);
    let without =
        |avoid: &[usize]| Vec::from_iter(variables.iter().copied().filter(|x| !avoid.contains(x)));
    if let Some((_, first)) = monomial(&variables)? {
        let support: Vec<usize> = first.support().collect();
        let mut others = Vec::from_iter(monomial(&without(&support))?);
        let mut exponent = 1;
        if others.is_empty() {
            for &x in &support {
                others.extend(monomial(&without(&[x]))?);
            }
            exponent = v
                .grading
                .torsion
                .iter()
                .fold(1, |lcm, order| order.lcm(&lcm)) as u32;
        }
        let common = others.iter().fold(1, |lcm, (scale, _)| scale.lcm(&lcm));
        let terms = others
            .iter()
            .map(|(scale, m)| (m.power(exponent * common / scale), k.integer(1)));
        let forms = [Poly::monomial(&k, first), Poly::new(&k, terms)];
        if let Some(basis) = regular_sequence::<K>(c, v, &forms)? {
            return Ok((
                K::record(c, &forms[0]),
                K::record(c, &forms[1]),
                basis.derivation(),
            ));
        }
    }
    undecided!(
        "the quotient is not proved to have depth 2 along the irrelevant locus, so the section may have more generators. That happens if the locus is a divisor in it, as for a divisor in P1 x P3; give such a variety as a blow-up"
    )
}
