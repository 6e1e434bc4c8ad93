//! The engine against the `groebner` crate, which shares no code with it, on seeded random ideals.

use super::*;
use crate::algebra::field::Fp;
use crate::algebra::meter::Meter;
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

/// Quadrics and cubics in the entries of a matrix, homogeneous in its rows and in its columns.
fn bigraded_ideal(random: &mut Random, side: usize) -> (Space, Vec<Poly<u32>>) {
    let key = |x: usize| salt((x / side) as u64).wrapping_add(salt((side + x % side) as u64));
    let space = Space {
        weights: vec![1; side * side],
        keys: (0..side * side).map(key).collect(),
    };
    let mut form = |index: usize| {
        let degree = 2 + usize::from(index % 4 == 3);
        let mut draw = || Vec::from_iter((0..degree).map(|_| random.below(side)));
        let (rows, mut columns) = (draw(), draw());
        let mut term = |_| {
            random.shuffle(&mut columns);
            let entries = rows.iter().zip(&columns).map(|(i, j)| (i * side + j, 1));
            (Monomial::new(entries), 1 + random.below(100) as u32)
        };
        Poly::new(&K, Vec::from_iter((0..4).map(&mut term)))
    };
    (space, (0..48).map(&mut form).collect())
}

#[test]
fn the_sieve_loses_no_element() {
    let mut random = Random(3);
    for case in 0..6 {
        let (space, inputs) = bigraded_ideal(&mut random, 5);
        let mut order = Vec::from_iter(0..space.len());
        random.shuffle(&mut order);
        let leads = |basis: &Basis<Fp>| HashSet::<Monomial>::from_iter(basis.leads());
        let fresh = |space: &Space| Basis::new(&K, space, &order).with(&inputs, 0);
        // With one multidegree in each degree, nothing is sieved.
        let plain = fresh(&standard(space.len()).0).completed();
        assert!(plain.len() > 2 * crate::tuning::SIEVED_BLOCKS, "too easy");
        assert_eq!(leads(&fresh(&space).completed()), leads(&plain), "{case}");
        let (mut driven, series) = (fresh(&space).unrecorded(), plain.series());
        while let Advance::Found(..) = driven.advance_towards(&series) {}
        assert_eq!(leads(&driven), leads(&plain), "{case}");
    }
}

#[test]
fn the_heads_fall_short_just_if_the_last_variable_is_a_zero_divisor() {
    let (space, order) = standard(4);
    let product = |x, y| Poly::monomial(&K, Monomial::new([(x, 1), (y, 1)]));
    let binomial = |[a, b, c, d]: [usize; 4]| product(a, b).minus(&K, &product(c, d));
    let cubic = [[1, 1, 0, 2], [2, 2, 1, 3], [1, 2, 0, 3]].map(binomial);
    // Here x2 (x0 x1 - x2 x3) - x1 (x0 x2 - x1 x3) is x3 (x1^2 - x2^2).
    let reducible = [[0, 1, 2, 3], [0, 2, 1, 3]].map(binomial);
    for (inputs, is_regular) in [(&cubic[..], true), (&reducible[..], false)] {
        let mut basis = Basis::new(&K, &space, &order).with(inputs, 0);
        let series = basis.clone().completed().series();
        basis.advance();
        let mut heads = basis.heads();
        let end = std::iter::repeat_with(|| heads.advance_towards(&series))
            .find(|step| !matches!(step, Advance::Found(..)));
        assert_eq!(matches!(end, Some(Advance::Complete)), is_regular);
    }
}

#[test]
fn what_an_impatient_scout_misses_is_found_by_going_back() {
    let (mut random, mut rewound) = (Random(4), 0);
    for case in 0..6 {
        let (space, inputs) = bigraded_ideal(&mut random, 5);
        let fresh = || Basis::new(&K, &space, &standard(space.len()).1).with(&inputs, 0);
        let (plain, mut hasty) = (fresh().completed(), fresh());
        (hasty.effort.patience, hasty.effort.blind) = (0, u64::MAX / 2);
        let short = hasty.complete_towards(&plain.series(), &Meter::unlimited(), |_| ());
        assert_eq!(short.unwrap(), None, "case {case}");
        let leads = |basis: &Basis<Fp>| HashSet::<Monomial>::from_iter(basis.leads());
        assert_eq!((leads(&hasty), hasty.len()), (leads(&plain), plain.len()));
        rewound += usize::from(hasty.effort.patience > 0);
    }
    assert!(rewound > 0, "the scout has missed nothing");
}

#[test]
fn an_outline_spares_the_pairs_and_a_poor_one_loses_no_element() {
    let mut random = Random(6);
    for case in 0..6 {
        let (space, inputs) = bigraded_ideal(&mut random, 5);
        let fresh = |inputs| Basis::new(&K, &space, &standard(space.len()).1).with(inputs, 0);
        let plain = fresh(&inputs).completed();
        assert!(plain.given().count() < plain.len(), "case {case}");
        // The leaders alone have the same leaders, and no pair.
        let monomials = Vec::from_iter(plain.leads().into_iter().map(|m| Poly::monomial(&K, m)));
        let leads = |basis: &Basis<Fp>| HashSet::<Monomial>::from_iter(basis.leads());
        for (model, forms_pairs) in [(&plain, false), (&fresh(&monomials).completed(), true)] {
            let again = fresh(&inputs).completed_along(&model.outline());
            assert_eq!((leads(&again), again.len()), (leads(&plain), plain.len()));
            let given = inputs.len() + model.fruitful.len();
            assert_eq!(again.effort.rows > given as u64, forms_pairs, "case {case}");
        }
    }
}

#[test]
fn both_searches_for_pairs_give_the_same_colon() {
    let (mut random, count) = (Random(5), 140);
    let (space, order) = standard(count);
    let mut basis = Basis::new(&K, &space, &order);
    for (degree, many) in [(2, 4000), (3, 2000), (4, 3000)] {
        for _ in 0..many {
            let powers = Vec::from_iter((0..degree).map(|_| (random.below(count), 1)));
            basis.append(&Poly::monomial(&K, Monomial::new(powers)));
        }
    }
    let minimal = |colon: Vec<(Monomial, usize)>| {
        let is_multiple = |m: &Monomial| colon.iter().any(|(n, _)| n != m && n.divides(m));
        let quotients = colon.iter().map(|(m, _)| m.clone());
        HashSet::<Monomial>::from_iter(quotients.filter(|m| !is_multiple(m)))
    };
    let leader = |i: usize| &basis.elements[i].monomials[0];
    assert!(leader(basis.len() - 1).total_degree() > 2);
    for j in (crate::tuning::LINKED_BASIS..basis.len()).step_by(17) {
        let colon = basis.colon(j);
        assert!(
            colon
                .iter()
                .all(|(m, i)| *i < j && *m == leader(*i).over(leader(j)))
        );
        assert_eq!(minimal(colon), minimal(basis.occurrences.colon(j, leader)));
    }
}
