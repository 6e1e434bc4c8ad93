//! The whole ideal of a `strict`, where a contraction has left an exceptional name no monomial
//! (`spec/meaning.md`, "Strict transforms").

use crate::algebra::exact::{ExactPoly, variables};
use crate::algebra::field::Exact;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::refuse;
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::derive::flat_quotient;
use crate::prove::facts::ideals::{Saturant, Span, membership, saturants, saturation};
use crate::prove::facts::lift::Lifter;
use crate::prove::fault::{Invariant, Result};
use crate::prove::variety::{Element, Variety};
use coxcheck::format::v2::{Locus, Polynomial, Saturation, Transform};
use itertools::Itertools;

/// Which strict transforms are computed ahead of their step.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    WhereNoMonomial,
    All,
}

/// Replaces the transforms of the step before by those of this one.
pub fn prepare<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    step: usize,
    loci: &[Locus],
    need: Need,
) -> Result<()> {
    v.drop_transforms();
    for locus in loci {
        let Locus::Strict(polynomials) = locus else {
            continue;
        };
        let newer = v.names.newer(polynomials);
        let is_plain = newer.iter().all(|&name| v.names.values[name].0.len() == 1);
        if (is_plain && need == Need::WhereNoMonomial) || v.names.is_transformed(locus) {
            continue;
        }
        let (generators, saturation) = prove::<K>(c, v, polynomials, newer)?;
        let proof = Transform {
            step: step as u32,
            polynomials: polynomials.clone(),
            saturation,
        };
        v.keep_transform(generators, proof);
    }
    Ok(())
}

fn prove<K: Fibre>(
    c: &Context,
    v: &Variety,
    polynomials: &[Polynomial],
    mut names: Vec<usize>,
) -> Result<(Vec<ExactPoly>, Saturation)> {
    c.trace.task("taking a strict transform");
    let sections = v.sections(c, &Locus::Strict(polynomials.to_vec()))?;
    let values = sections.into_iter().map(|f| f.value).collect_vec();
    names.retain(|&name| match &v.names.values[name].0[..] {
        [(m, unit)] if m.is_one() => {
            c.ledger.require_nonzero(unit);
            false
        }
        _ => true,
    });
    let Some(saturants) = saturate(c, v, &values, &names)? else {
        refuse!("a strict transform is empty: its zeros lie on exceptional divisors");
    };
    let lifter = Lifter::new(c, &v.anchor)?;
    let generator = |s: &Saturant| {
        let factor = Poly::monomial(&Exact, s.factor.clone()).substitute(&Exact, &v.names.values);
        let multiple = s.generator.times(&Exact, &factor);
        let membership = membership(c, &lifter, &multiple, &values, &s.multipliers)?;
        Ok((
            c.ledger.record(&s.generator),
            s.factor.powers().to_vec(),
            membership,
        ))
    };
    let generators = saturants.iter().map(|s| s.generator.clone()).collect_vec();
    let mut span = Span::new(c, v, &lifter, &generators)?;
    let equation = |f| membership(c, &lifter, f, &generators, &span.multipliers(f)?);
    let equations = values.iter().map(equation).collect::<Result<_>>()?;
    let (quotient, flatness) = flat_quotient::<K>(c, v, &generators, &[])?;
    let regular = |&name: &usize| {
        let basis = quotient.regular(c, &K::restrict(c, &v.names.values[name])?)?;
        Ok((name as u32, basis.typically()?.derivation()))
    };
    let proof = Saturation {
        generators: saturants.iter().map(generator).collect::<Result<_>>()?,
        equations,
        saturated: Some((flatness, names.iter().map(regular).collect::<Result<_>>()?)),
    };
    Ok((generators, proof))
}

/// Generators of the saturation by these names, with factors in the names, unless it is the unit
/// ideal. It is computed with each name as one more variable.
fn saturate(
    c: &Context,
    v: &Variety,
    values: &[ExactPoly],
    names: &[usize],
) -> Result<Option<Vec<Saturant>>> {
    let (mut larger, mut images) = (v.clone(), variables(v.len()));
    for &name in names {
        let f = Element::from(v.names.values[name].clone());
        if f.value.is_zero() {
            return Ok(None);
        }
        larger.adjoin_root(&f, 1, v.degree(&f.value));
        images.push(f.value);
    }
    let added = (v.len()..larger.len()).collect_vec();
    let basis = saturation(c, &larger, values, &added)?;
    if basis.leads().iter().any(Monomial::is_one) {
        return Ok(None);
    }
    let lifter = Lifter::new(c, &larger.anchor)?;
    let back = |f: &ExactPoly| f.substitute(&Exact, &images);
    let back = |s: Saturant| Saturant {
        generator: back(&s.generator),
        factor: s.factor.rename(|y| Some(names[y - v.len()])),
        multipliers: s.multipliers.iter().map(back).collect(),
    };
    let found = saturants(c, &larger, &lifter, values, &added, (&basis, None))?;
    Ok(Some(found.into_iter().map(back).collect()))
}
