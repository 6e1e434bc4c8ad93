//! Saturations and minimal generators of homogeneous ideals, modulo a prime.

use super::field::{Field, Fp};
use super::groebner::{Basis, Reducer, Space};
use super::meter::{Meter, Spent};
use super::monomial::Monomial;
use super::poly::Poly;
use super::regular::Regularity;
use crate::tuning;

/// The list with these variables at its front. In a monomial order, they then come last.
pub fn in_front(front: &[usize], list: &[usize]) -> Vec<usize> {
    let rest = list.iter().filter(|x| !front.contains(x));
    front.iter().chain(rest).copied().collect()
}

/// A complete basis of the saturation by each of the variables.
pub fn saturate(
    k: Fp,
    space: &Space,
    order: &[usize],
    mut inputs: Vec<Poly<u32>>,
    variables: &[usize],
    meter: &Meter,
) -> Result<Basis<Fp>, Spent> {
    let mut open = variables.to_vec();
    loop {
        // With x last, a basis has a leader that x divides unless x is no zero divisor.
        let basis = Basis::new(&k, space, &in_front(&open, order));
        let mut basis = basis.unrecorded().with(&inputs, 0);
        basis.localise(variables, u64::MAX, meter)?;
        let mut done = variables.to_vec();
        done.retain(|x| !open.contains(x));
        let regularity =
            Regularity::of(&basis, |i| basis.terms(i) <= tuning::NEAR_BINOMIAL, &|_| {
                true
            });
        let Some(x) = regularity.next(&done, &mut open) else {
            return Ok(basis);
        };
        open = in_front(&[x], &open);
        inputs = basis
            .minimal()
            .into_iter()
            .map(|i| basis.element(i))
            .collect();
    }
}

/// The least power of a monomial that takes f into the ideal of a complete basis, if one does.
pub fn killing_power<K: Field>(
    basis: &Basis<K>,
    reducer: &mut Reducer<K>,
    m: &Monomial,
    f: &Poly<K::E>,
) -> Option<u32> {
    let top = (0..basis.len()).map(|i| basis.lead(i).total_degree()).max();
    let mut rest = reducer.reduce(basis, f);
    for power in 0..tuning::killing_power(top.unwrap_or(0)) {
        if rest.is_zero() {
            return Some(power);
        }
        rest = reducer.multiple(basis, m, &rest);
    }
    None
}

/// A generator of an ideal: one of those offered, or an element of the basis with its leader.
pub enum Chosen {
    Offered(usize),
    Reduced(Monomial, Poly<u32>),
}

/// Minimal generators of the ideal of `basis` modulo `relations`, offered ones first.
pub fn minimal_generators(
    space: &Space,
    basis: &Basis<Fp>,
    relations: &[Poly<u32>],
    offered: &[Poly<u32>],
) -> Vec<Chosen> {
    let minimal = basis.minimal();
    let mut reducer = Reducer::default();
    let mut reduced: Vec<_> = minimal
        .into_iter()
        .map(|i| (basis.lead(i), basis.reduced(i, &mut reducer)))
        .collect();
    reduced.sort_by_key(|(_, f)| f.0.len());
    let mut again =
        Basis::new(&basis.k, space, basis.order()).with(&[relations, offered].concat(), 0);
    reduced.iter().for_each(|(_, f)| again.add(f));
    let used = again
        .completed_like(&basis.leads(), &|_| true)
        .used_inputs();
    let choose = |i: usize| match i.checked_sub(offered.len()) {
        None => Chosen::Offered(i),
        Some(i) => Chosen::Reduced(reduced[i].0.clone(), reduced[i].1.clone()),
    };
    let mut used: Vec<usize> = used
        .iter()
        .filter_map(|i| i.checked_sub(relations.len()))
        .collect();
    used.sort_by_key(|&i| i.min(offered.len()));
    used.into_iter().map(choose).collect()
}

/// A small monomial in the variables that takes an element of the saturation into the ideal.
pub fn annihilator(
    space: &Space,
    basis: &mut Basis<Fp>,
    reducer: &mut Reducer<Fp>,
    f: &Poly<u32>,
    variables: &[usize],
) -> Monomial {
    let mut kills = |m: &Monomial| {
        basis.complete_to(space.weight(f) + m.weight(&space.weights));
        reducer.multiple(basis, m, f).is_zero()
    };
    if let Some(x) = variables
        .iter()
        .map(|&x| Monomial::variable(x))
        .find(&mut kills)
    {
        return x;
    }
    let all = Monomial::product(variables);
    let mut factor = Monomial::one();
    while !kills(&factor) {
        factor = factor.times(&all);
    }
    for x in variables.iter().map(|&x| Monomial::variable(x)) {
        while x.divides(&factor) && kills(&factor.over(&x)) {
            factor = factor.over(&x);
        }
    }
    factor
}
