//! Linear functionals that show the relations minimal.

use crate::algebra::echelon::Echelon;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Exact;
use crate::algebra::fraction::Fraction;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::solve::solve;
use crate::prove::context::Context;
use crate::prove::facts::derive::require_rank;
use crate::prove::fault::{Invariant, Result};
use crate::prove::variety::Variety;
use crate::tuning;
use coxcheck::format::v2::Polynomial;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// One functional for each relation, unless they are a regular sequence.
pub fn prove(c: &Context, v: &Variety) -> Result<Vec<Polynomial>> {
    if v.relations.len() == v.codimension() {
        return Ok(Vec::new());
    }
    c.trace.task("showing that the relations are minimal");
    let mut by_degree: BTreeMap<Vec<i64>, Vec<&ExactPoly>> = BTreeMap::new();
    v.relations
        .iter()
        .for_each(|f| by_degree.entry(v.degree(f)).or_default().push(f));
    let space = v.space();
    let weights: Vec<u64> = v.relations.iter().map(|f| space.weight(f)).collect();
    let functionals = |relations: &Vec<&ExactPoly>| {
        let weight = space.weight(relations[0]);
        let lower = v
            .relations
            .iter()
            .zip(&weights)
            .filter(|(_, w)| **w < weight);
        let multiples = multiples(relations, &Vec::from_iter(lower.map(|(f, _)| f)));
        c.with_fewest_conditions(|| in_one_degree(c, relations, &multiples))
    };
    let degrees = Vec::from_iter(by_degree.into_values());
    let functionals = c.on_each(&degrees, tuning::SHARE, functionals)?;
    Ok(functionals.into_iter().flatten().collect())
}

/// The multiples of lower relations that are linked to these relations by shared monomials.
fn multiples(relations: &[&ExactPoly], lower: &[&ExactPoly]) -> Vec<ExactPoly> {
    let mut open: Vec<Monomial> = relations
        .iter()
        .flat_map(|f| f.monomials())
        .cloned()
        .collect();
    let (mut visited, mut taken, mut multiples) =
        (FxHashSet::default(), FxHashSet::default(), Vec::new());
    while let Some(m) = open.pop() {
        if !visited.insert(m.clone()) {
            continue;
        }
        for (index, f) in lower.iter().enumerate() {
            for factor in f
                .monomials()
                .filter(|term| term.divides(&m))
                .map(|term| m.over(term))
            {
                if taken.insert((index, factor.clone())) {
                    multiples.push(f.shifted(&factor));
                    open.extend(f.monomials().map(|term| term.times(&factor)));
                }
            }
        }
    }
    multiples
}

fn in_one_degree(
    c: &Context,
    relations: &[&ExactPoly],
    multiples: &[ExactPoly],
) -> Result<Vec<Polynomial>> {
    c.meter.spend(tuning::ENTRY * multiples.len() as u64)?;
    // A monomial that no multiple has makes the shortest functional, so those come first.
    let touched: FxHashSet<&Monomial> = multiples.iter().flat_map(Poly::monomials).collect();
    let mut monomials: Vec<&Monomial> = relations
        .iter()
        .copied()
        .chain(multiples)
        .flat_map(Poly::monomials)
        .collect();
    monomials.sort();
    monomials.dedup();
    c.choices.vary(&mut monomials);
    monomials.sort_by_key(|m| touched.contains(m));
    let place: FxHashMap<&Monomial, usize> = monomials.iter().copied().zip(0..).collect();
    let mut echelon = Echelon::new(c.fp());
    let mut independent = Vec::new();
    for f in multiples.iter().chain(relations.iter().copied()) {
        if echelon
            .insert(
                c.residue(f)?
                    .0
                    .iter()
                    .map(|(m, a)| (place[m], *a))
                    .collect(),
            )
            .is_none()
        {
            independent.push(f);
        }
    }
    let pivots: Vec<&Monomial> = echelon.pivots().iter().map(|&i| monomials[i]).collect();
    let split = pivots.len().checked_sub(relations.len()).typically()?;
    let column = |m: &Monomial| -> Vec<(usize, Fraction)> {
        let entries = independent[..split].iter().enumerate();
        entries
            .filter_map(|(row, f)| Some((row, f.coefficient(m)?.clone())))
            .collect()
    };
    let (mut columns, mut functionals) = (None, Vec::new());
    for &m in &pivots[split..] {
        let mut terms = vec![(m.clone(), Fraction::from(-1))];
        if touched.contains(m) {
            let columns = columns
                .get_or_insert_with(|| Vec::from_iter(pivots[..split].iter().map(|m| column(m))));
            let values = solve(columns, &column(m), &c.shadow).typically()?;
            terms.extend(pivots.iter().map(|&m| m.clone()).zip(values));
        }
        functionals.push(Poly::new(&Exact, terms).primitive());
    }
    if c.ledger.all_values {
        let value = |functional: &ExactPoly, f: &ExactPoly| {
            let products = functional
                .0
                .iter()
                .filter_map(|(m, a)| Some(a * f.coefficient(m)?));
            products.fold(Fraction::default(), |sum, product| &sum + &product)
        };
        // The checker's first pivot is the last functional.
        functionals.reverse();
        let form = |f| {
            Poly::new(
                &Exact,
                functionals
                    .iter()
                    .enumerate()
                    .map(|(i, l)| (Monomial::variable(i), value(l, f))),
            )
        };
        require_rank(
            c,
            &Vec::from_iter(relations.iter().copied().map(form)),
            functionals.len(),
        );
    }
    Ok(functionals
        .iter()
        .map(|functional| c.ledger.record(functional))
        .collect())
}
