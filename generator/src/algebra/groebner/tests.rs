//! The engine against the `groebner` crate, which shares no code with it, on seeded random ideals.

use super::*;
use crate::algebra::field::Fp;
use crate::algebra::random::Random;
use groebner::{MonomialOrder, PolynomialRing, PrimeField, groebner_basis};
use std::collections::HashSet;

const PRIME: u32 = 32003;
const K: Fp = Fp(PRIME);

fn standard(count: usize) -> (Space, Vec<usize>) {
    let space = Space {
        weights: vec![1; count],
        keys: vec![1; count],
    };
    (space, (0..count).rev().collect())
}

fn random_ideal(random: &mut Random, count: usize) -> Vec<Poly<u32>> {
    let mut form = |_| {
        let (degree, length) = (1 + random.below(3), 1 + random.below(4));
        let mut term = |_| {
            let monomial = Monomial::new(Vec::from_iter(
                (0..degree).map(|_| (random.below(count), 1)),
            ));
            (monomial, 1 + random.below(PRIME as usize - 1) as u32)
        };
        Poly::new(&K, Vec::from_iter((0..length).map(&mut term)))
    };
    (0..count - 1)
        .map(&mut form)
        .filter(|f| !f.is_zero())
        .collect()
}

fn spell(f: &Poly<u32>) -> String {
    let term = |(m, c): &(Monomial, u32)| {
        m.iter()
            .fold(c.to_string(), |text, (x, e)| format!("{text}*x{x}^{e}"))
    };
    Vec::from_iter(f.0.iter().map(term)).join(" + ")
}

#[test]
fn reduced_bases_agree_with_an_independent_engine() {
    let (mut random, mut pairs) = (Random(1), 0);
    for case in 0..300 {
        let count = 3 + case % 4;
        let (inputs, (space, order)) = (random_ideal(&mut random, count), standard(count));
        let names = (0..count).map(|x| format!("x{x}"));
        let ring =
            PolynomialRing::<PrimeField<{ PRIME as u64 }>>::new(names, MonomialOrder::GRevLex)
                .unwrap();
        let parse = |f: &Poly<u32>| ring.parse(&spell(f)).unwrap();
        let theirs = groebner_basis(inputs.iter().map(parse).collect(), true).unwrap();
        let basis = Basis::new(&K, &space, &order).with(&inputs, 0).completed();
        let mut reducer = Reducer::default();
        let ours: Vec<_> = basis
            .minimal()
            .iter()
            .map(|&i| parse(&basis.reduced(i, &mut reducer)))
            .collect();
        assert_eq!(ours.len(), theirs.len(), "case {case}");
        assert!(ours.iter().all(|f| theirs.contains(f)), "case {case}");
        pairs += basis.len() - basis.used_inputs().len();
    }
    assert!(pairs > 300, "the ideals are too easy");
}

#[test]
fn a_known_series_or_known_leaders_give_the_same_leaders() {
    let mut random = Random(2);
    for case in 0..200 {
        let count = 3 + case % 5;
        let (inputs, (space, mut order)) = (random_ideal(&mut random, count), standard(count));
        let series = Basis::new(&K, &space, &order)
            .with(&inputs, 0)
            .completed()
            .series();
        random.shuffle(&mut order);
        let fresh = || Basis::new(&K, &space, &order).with(&inputs, 0);
        let (plain, mut driven) = (fresh().completed(), fresh());
        while let Advance::Found(..) = driven.advance_towards(&series) {}
        assert_eq!(driven.leads(), plain.leads(), "case {case}");
        let guided = fresh().completed_like(&plain.leads(), &|_| true);
        assert_eq!(guided.derivation(), plain.derivation(), "case {case}");
    }
}

#[test]
fn a_zero_divisor_falls_short_of_the_series_of_a_regular_form() {
    let (space, order) = standard(3);
    let (x, y) = (Poly::variable(&K, 0), Poly::variable(&K, 1));
    let ring = Basis::new(&K, &space, &order)
        .with(&[x.times(&K, &y)], 0)
        .completed();
    let mut cut = Basis::new(&K, &space, &order).with(&[ring.element(0), x], 1);
    let target = ring.series().times_one_minus(1);
    assert!(matches!(cut.advance_towards(&target), Advance::Found(1, _)));
    assert!(matches!(cut.advance_towards(&target), Advance::Short(_)));
}

#[test]
fn small_monomials_have_distinct_fingerprints() {
    let mut seen = HashSet::new();
    for x in 0..400 {
        assert!((1..40).all(|e| seen.insert(Monomial::new([(x, e)]).fingerprint())));
        assert!((0..x).all(|y| seen.insert(Monomial::new([(x, 1), (y, 1)]).fingerprint())));
    }
}
