//! The `modify` that a user may mean by a blow-up at a singular point. Only one that has been
//! proved is named.

use super::super::{Provable, Setting};
use crate::algebra::cone::{faces::primitive, feasible};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Exact;
use crate::algebra::groebner::Reducer;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::output::notation::Notation;
use crate::prove::context::{Context, Fibre};
use crate::prove::{fault::Result, variety::Variety};
use crate::text::{joined, list};
use crate::tuning::HINTS;
use coxcheck::format::v2::{Locus, Modify};
use itertools::Itertools;
use num_rational::Ratio;

/// The end of a refusal, given the divisors through the centre if the names can spell them.
pub type Hint<'a> = dyn Fn(Option<&[Locus]>) -> String + Sync + 'a;

/// Numerators, and their denominator.
type Weights = (Vec<u32>, u32);

pub fn modification<K: Fibre>(
    c: &Context,
    v: &Variety,
    setting: &Setting,
    loci: Option<&[Locus]>,
) -> String {
    let _thrown_away = c.ledger.tentative();
    let found = loci.and_then(|loci| {
        let candidates = candidates(c, v, loci).ok()?.into_iter();
        let mut steps = candidates.map(|(weights, denominator)| Modify {
            name: String::new(),
            divisors: loci.to_vec(),
            weights,
            denominator,
        });
        steps.find(|step| {
            let run = || step.prove::<K>(c, &mut v.clone(), setting);
            c.meter.within(HINTS.1, run).is_ok()
        })
    });
    match found {
        Some(step) => format!(". A weighted blow-up there is {}", spelt(v, setting, &step)),
        None => ". Only `modify`, a weighted blow-up, may have such a centre".into(),
    }
}

fn spelt(v: &Variety, setting: &Setting, step: &Modify) -> String {
    let notation = Notation::plain(&v.names.spellings, &setting.job.parameters);
    let divisors = list(step.divisors.iter().map(|locus| match locus {
        Locus::Equation(f) => format!("\"{}\"", notation.polynomial(f)),
        Locus::Strict(all) => {
            format!(
                "\"strict({})\"",
                joined(all.iter().map(|f| notation.polynomial(f)), ", ")
            )
        }
    }));
    let weights = list(
        step.weights
            .iter()
            .map(|&a| match Ratio::new(a, step.denominator) {
                weight if weight.is_integer() => weight.to_string(),
                weight => format!("\"{weight}\""),
            }),
    );
    format!("op = \"modify\", divisors = {divisors}, weights = {weights}")
}

/// Polynomials in the generators as loci of the job, if there are names for them.
pub fn loci(v: &Variety, equations: &[ExactPoly]) -> Option<Vec<Locus>> {
    let names = &v.names;
    let plain = |x: usize| {
        let is_it = |name: &usize| names.values[*name] == Poly::variable(&Exact, x);
        (0..names.values.len()).find(|name| is_it(name) && !names.fractional.contains(name))
    };
    // A name that is x times newer exceptional divisors.
    let strict = |x: usize| {
        (0..names.values.len()).find_map(|name| {
            let polynomials = vec![ExactPoly::variable(&Exact, name).to_format()];
            let newer = names.newer(&polynomials).into_iter();
            let newer = newer.flat_map(|e| names.values[e].common_factor().support().collect_vec());
            let rest = names.values[name].stripped(&newer.collect_vec());
            let is_it = matches!(&rest.0[..], [(m, _)] if m.as_variable() == Some(x));
            (is_it && !names.fractional.contains(&name)).then_some(Locus::Strict(polynomials))
        })
    };
    let locus = |f: &ExactPoly| match &f.0[..] {
        _ if f
            .monomials()
            .flat_map(Monomial::support)
            .all(|x| plain(x).is_some()) =>
        {
            // After a contraction, the names may differ from the generators by scalars.
            let f = f.rename(&Exact, plain);
            let scales = f.monomials().map(|m| v.product_of_names(m).1);
            let mut ratios = scales
                .tuple_windows()
                .map(|(a, b)| v.ratio(&a.minus(&Exact, &b)));
            let is_faithful = ratios.all(|ratio| ratio.is_ok_and(|ratio| ratio.is_one()));
            is_faithful.then(|| Locus::Equation(f.to_format()))
        }
        [(m, _)] => strict(m.as_variable()?),
        _ => None,
    };
    equations.iter().map(locus).collect()
}

/// Likely weights: those of a quotient singularity, all 1, those that make the relations
/// homogeneous, and then small ones.
fn candidates(c: &Context, v: &Variety, loci: &[Locus]) -> Result<Vec<Weights>> {
    let mut divisors = Vec::new();
    for locus in loci {
        let (values, saturating) = v.locus(c, locus)?;
        divisors.extend(values.iter().map(|f| f.stripped(&saturating)));
    }
    if divisors.len() != loci.len() || divisors.iter().any(Poly::is_zero) {
        return Ok(Vec::new());
    }
    let mut all = of_stabiliser(c, v, &divisors)?;
    all.push((vec![1; loci.len()], 1));
    all.extend(homogeneous(v, &divisors)?);
    let small = loci.iter().map(|_| 1..=3).multi_cartesian_product();
    all.extend(small.take(HINTS.0).map(|weights| (weights, 1)));
    Ok(all.into_iter().unique().take(HINTS.0).collect())
}

/// The weights with which each element of the stabiliser acts, by increasing discrepancy.
fn of_stabiliser(c: &Context, v: &Variety, divisors: &[ExactPoly]) -> Result<Vec<Weights>> {
    let (basis, mut reducer) = (v.ideal(c, &c.residues(divisors)?)?, Reducer::default());
    let mut trivial = v.grading.kernel(&v.variables())?;
    for x in 0..v.len() {
        if !reducer
            .reduce(&basis, &Poly::variable(&c.fp(), x))
            .is_zero()
        {
            trivial.push((0..v.len()).map(|y| i64::from(x == y)).collect());
        }
    }
    let local = Grading::cokernel(v.len(), &trivial)?;
    let classes = divisors
        .iter()
        .map(|f| local.degree(&f.0[0].0))
        .collect_vec();
    let mut all: Vec<Weights> = Vec::new();
    for (i, &order) in (local.rank()..).zip(&local.torsion) {
        for k in (1..order).take(HINTS.0) {
            let weights = classes.iter().map(|w| (k * w[i] - 1).rem_euclid(order) + 1);
            let reduced = primitive(&weights.chain([order]).collect_vec());
            let mut weights = reduced.iter().map(|&a| a as u32).collect_vec();
            let denominator = weights.pop().unwrap_or(1);
            all.push((weights, denominator));
        }
    }
    all.sort_by_key(|(weights, m)| {
        Ratio::new(weights.iter().map(|&a| u64::from(a)).sum(), u64::from(*m))
    });
    Ok(all)
}

/// Weights for which each relation is homogeneous, if the divisors are variables.
fn homogeneous(v: &Variety, divisors: &[ExactPoly]) -> Result<Option<Weights>> {
    let variables: Option<Vec<usize>> = divisors.iter().map(|f| f.0[0].0.as_variable()).collect();
    let Some(variables) = variables else {
        return Ok(None);
    };
    let difference = |(m, n): (&Monomial, &Monomial)| {
        let exponent = |&x: &usize| i64::from(m.exponent(x)) - i64::from(n.exponent(x));
        (variables.iter().map(exponent).collect_vec(), 0)
    };
    let pairs = v
        .relations
        .iter()
        .flat_map(|f| f.monomials().tuple_windows());
    let equal = pairs.map(difference).unique().collect_vec();
    let unit = |&x: &usize| (variables.iter().map(|&y| i64::from(x == y)).collect(), 1);
    let found = feasible(
        &variables.iter().map(unit).collect_vec(),
        &equal,
        variables.len(),
    )?;
    Ok(found.and_then(|(weights, _)| {
        let small = primitive(&weights)
            .into_iter()
            .map(|a| u16::try_from(a).ok().map(u32::from));
        Some((small.collect::<Option<_>>()?, 1))
    }))
}
