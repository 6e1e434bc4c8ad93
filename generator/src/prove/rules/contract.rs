//! The contraction of prime divisors.

use super::model::{self, class_inside, class_of, primitive};
use crate::algebra::cone::feasible;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Exact;
use crate::algebra::lattice::Grading;
use crate::failure::{Result, refuse};
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::facts::locus::{Faces, atlas};
use crate::prove::variety::{Variety, narrow, positive};
use coxcheck::format::{ContractProof, Locus, Polynomial};
use num_integer::Integer;

fn pair(form: &[i64], class: &[i64]) -> i64 {
    form.iter().zip(class).map(|(a, b)| a * b).sum()
}

pub fn prove<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    loci: &[Locus],
    given: Option<&Polynomial>,
) -> Result<ContractProof> {
    let (mut variables, mut witnesses) = (Vec::new(), Vec::new());
    for (index, locus) in (1..).zip(loci) {
        let Some((x, witness)) = v
            .divisor_of(c, locus, &v.variables())
            .map_err(|e| e.at(format!("divisor {index}")))?
        else {
            refuse!(
                "divisor {index} cannot be contracted: it moves in a linear system, or it is not prime (a name stands for its total transform; see strict(...))"
            );
        };
        if variables.contains(&x) {
            refuse!("divisor {index} is listed twice");
        }
        variables.push(x);
        witnesses.push(witness);
    }
    for index in 0..variables.len() {
        let (at_least, equal) = dual_conditions(v, &variables, index);
        if feasible(&at_least, &equal, v.grading.rank())?.is_none() {
            refuse!(
                "no birational map contracts these divisors: a sum of them, with divisor {} in it, moves in a linear system",
                index + 1
            );
        }
    }

    let kept: Vec<usize> = (0..v.len()).filter(|x| !variables.contains(x)).collect();
    let on_kept = |vector: &Vec<i64>| Vec::from_iter(kept.iter().map(|&x| vector[x]));
    let relations: Vec<Vec<i64>> = v
        .grading
        .kernel(&v.variables())?
        .iter()
        .map(on_kept)
        .collect();
    let grading = Grading::cokernel(kept.len(), &relations)?;
    if grading.rank() == 0 {
        refuse!("no divisor class would be left, so no projective variety is the result");
    }
    let exponents = match given {
        Some(f) => {
            let monomial = v.nonzero_value(c, f, "`ample`")?.0[0].0.clone();
            (0..v.len()).map(|x| monomial.exponent(x).into()).collect()
        }
        None if v.dimension() > 2 && grading.rank() > 1 => {
            refuse!(
                "from dimension 3 and rank 2 on there can be several models: give `ample`, a monomial whose class is ample on the one you mean"
            )
        }
        None => moving_class(v, &grading, &kept)?,
    };
    let class = class_of(&v.grading, &exponents);
    let forms: Vec<Vec<i64>> = (0..variables.len())
        .map(|index| dual_form(v, &variables, index, &class))
        .collect::<Result<_>>()?;
    let (scale, lift) = pull_back(v, &class, &variables, &forms);
    c.task("showing that the contraction is a morphism");
    let Some(semiample) = atlas::<K>(c, v, &[], Faces::Holding(std::slice::from_ref(&lift)))?
    else {
        refuse!(
            "no morphism contracts exactly these divisors to this model: the pull-back of its ample class has base points"
        );
    };

    let rename = |x: usize| kept.binary_search(&x).ok();
    let set_to_one = |f: &ExactPoly| f.rename(&Exact, rename);
    v.relations = v.relations.iter().map(set_to_one).collect();
    v.krull -= variables.len();
    v.carry_names(|f| (set_to_one(f), true));
    (v.names.coordinates, v.has_job_basis) = (None, false);
    (v.positive, v.grading) = (positive(&grading)?, grading.clone());
    v.recompute_leads(
        c,
        &Vec::from_iter(v.order.iter().copied().filter_map(rename)),
    )?;
    v.drop_anchor();
    let ample = vec![class_of(&grading, &on_kept(&exponents))];
    let divisors = variables.iter().zip(witnesses).zip(&forms);
    Ok(ContractProof {
        divisors: divisors
            .map(|((&x, witness), form)| Ok((x as u32, witness, narrow(form)?)))
            .collect::<Result<_>>()?,
        ample: given.is_none().then(|| narrow(&class)).transpose()?,
        lift: (narrow(&[scale])?[0] as u32, narrow(&lift)?),
        semiample,
        model: model::adopt::<K>(c, v, grading, ample)?,
    })
}

type Conditions = Vec<(Vec<i64>, i64)>;

/// Inequalities and equations for a form that is 1 on one of the divisors, zero on the others,
/// and nowhere else positive.
fn dual_conditions(v: &Variety, variables: &[usize], index: usize) -> (Conditions, Conditions) {
    let rank = v.grading.rank();
    let degree =
        |x: usize, sign: i64| Vec::from_iter(v.grading.degrees[x][..rank].iter().map(|d| sign * d));
    let equal: Vec<_> = variables
        .iter()
        .map(|&x| (degree(x, 1), i64::from(x == variables[index])))
        .collect();
    let others: Vec<_> = (0..v.len())
        .filter(|x| !variables.contains(x))
        .map(|x| (degree(x, -1), 0))
        .collect();
    (others, equal)
}

/// Such a form that is greatest on the class. Its value there is the least order of a section
/// along the divisor, so it is found together with the exponents of a monomial of that order.
fn dual_form(v: &Variety, variables: &[usize], index: usize, class: &[i64]) -> Result<Vec<i64>> {
    let (rank, count) = (v.grading.rank(), v.len());
    let (mut at_least, mut equal) = dual_conditions(v, variables, index);
    for (row, _) in at_least.iter_mut().chain(&mut equal) {
        row.resize(rank + count, 0);
    }
    let row = |form: &[i64], x: usize, sign: i64| -> Vec<i64> {
        let exponents = (0..count).map(|y| sign * i64::from(y == x));
        form.iter().copied().chain(exponents).collect()
    };
    let zero = vec![0; rank];
    for x in (0..count).filter(|x| !variables.contains(x)) {
        at_least.push((row(&zero, x, 1), 0));
    }
    at_least.push((row(class, variables[index], -1), 0));
    for (i, &coordinate) in class.iter().enumerate() {
        let degrees = v.grading.degrees.iter().map(|degree| degree[i]);
        equal.push((zero.iter().copied().chain(degrees).collect(), coordinate));
    }
    let (solution, _) = feasible(&at_least, &equal, rank + count)?.ok_or_else(unlucky)?;
    Ok(primitive(&solution[..rank]))
}

/// The exponents of a Laurent monomial whose class is inside the moving cone of the model. On a
/// surface, and in rank 1, that cone is the nef cone.
fn moving_class(v: &Variety, grading: &Grading, kept: &[usize]) -> Result<Vec<i64>> {
    let all: Vec<usize> = (0..kept.len()).collect();
    let others = |x: &usize| Vec::from_iter(all.iter().copied().filter(|y| y != x));
    let Some(mut class) = class_inside(grading, &Vec::from_iter(all.iter().map(others)))? else {
        refuse!("the result would have no ample class");
    };
    class.resize(grading.width(), 0);
    let mut exponents = vec![0; v.len()];
    for (&x, e) in kept
        .iter()
        .zip(grading.solver(&all).solve(&class).ok_or_else(unlucky)?)
    {
        exponents[x] = e;
    }
    Ok(exponents)
}

/// A factor, and that multiple of the class corrected by the divisors so that each form kills it.
fn pull_back(
    v: &Variety,
    class: &[i64],
    variables: &[usize],
    forms: &[Vec<i64>],
) -> (i64, Vec<i64>) {
    let values = || {
        variables
            .iter()
            .zip(forms)
            .map(|(&x, u)| (x, pair(u, class), pair(u, &v.grading.degrees[x])))
    };
    let scale = values().fold(1, |lcm, (_, a, b)| (b / a.gcd(&b)).lcm(&lcm));
    let mut lift: Vec<i64> = class.iter().map(|w| w * scale).collect();
    for (x, a, b) in values() {
        lift.iter_mut()
            .zip(&v.grading.degrees[x])
            .for_each(|(w, d)| *w -= a * scale / b * d);
    }
    (scale, lift)
}
