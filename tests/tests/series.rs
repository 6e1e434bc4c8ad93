//! The checker's Hilbert series, against a sum over the monomials outside seeded random ideals.

use coxwaiver::{Budget, Limits, Monomial, Series};

/// The sum over the cells outside the ideal. A cell is a monomial with exponents up to `top`, times
/// any monomial in the variables that reach it.
fn by_cells(budget: &Budget, leads: &[Monomial], weights: &[i64], top: u32) -> Series {
    let (count, mut sum) = (weights.len(), Series::default());
    for code in 0..(top + 1).pow(count as u32) {
        let exponent = |x: usize| code / (top + 1).pow(x as u32) % (top + 1);
        let m = Monomial::new((0..count).map(|x| (x, exponent(x))));
        if !leads.iter().any(|lead| lead.divides(&m)) {
            let free = (0..count).filter(|&x| exponent(x) == top);
            let cell = Series::of(budget, &[], &Vec::from_iter(free.map(|x| weights[x])));
            let weight = m.powers().map(|(x, e)| weights[x] * i64::from(e)).sum();
            sum.add(budget, weight, cell.unwrap()).unwrap();
        }
    }
    sum
}

#[test]
fn the_series_counts_the_monomials_outside_any_list_of_leads() {
    let (mut random, budget) = (
        fastrand::Rng::with_seed(1),
        Budget::new(&Limits::default(), 1 << 20),
    );
    let mut dimensions = std::collections::BTreeSet::new();
    for case in 0..200 {
        let (count, top) = [(0, 1), (2, 9), (4, 3), (5, 2), (8, 1)][case % 5];
        let weights = Vec::from_iter((0..count).map(|_| [-2, 1, 1, 2, 3, 7][random.usize(..6)]));
        // Leads may repeat, divide each other, or be 1.
        let mut lead = |_| {
            let mut exponent = || random.u32(..2) * random.u32(1..=top);
            Monomial::new(Vec::from_iter((0..count).map(|x| (x, exponent()))))
        };
        let leads = Vec::from_iter((0..case % 13).map(&mut lead));
        // The squares of 60 more variables come first, so that the others lie in two words.
        let padded = |m: &Monomial| m.rename(|x| Some(60 + x));
        let squares = (0..60).map(|x| Monomial::new([(x, 2)]));
        let long = Vec::from_iter(squares.chain(leads.iter().map(padded)));
        let mut series = Series::of(&budget, &long, &[&[1; 60], &weights[..]].concat()).unwrap();
        series.cut(1, 60);
        series.cut(2, -60);
        let mut expected = by_cells(&budget, &leads, &weights, top);
        assert!(series.equals(&budget, expected.clone()).unwrap(), "{case}");
        dimensions.insert(series.dimension(&budget).unwrap());
        expected
            .add(&budget, 5, Series::of(&budget, &[], &[]).unwrap())
            .unwrap();
        assert!(!series.equals(&budget, expected).unwrap(), "{case}");
    }
    assert!(dimensions.len() > 5 && dimensions.contains(&None));
}

#[test]
fn redundant_leads_and_long_products_take_little_work() {
    let (mut random, mut limits) = (fastrand::Rng::with_seed(2), Limits::default());
    limits.work = 300_000_000;
    let budget = Budget::new(&limits, 1 << 20);
    let product = |x, y| Monomial::new([(x, 1), (y, 1)]);
    let mut leads = Vec::from_iter((0..60).map(|i| product(2 * i, 2 * i + 1)));
    let minimal = Series::of(&budget, &leads, &[1; 120]).unwrap();
    for i in 0..300 {
        let factor = product(random.usize(..60), random.usize(60..120));
        leads.push(leads[i % 60].times(&factor));
    }
    let redundant = Series::of(&budget, &leads, &[1; 120]).unwrap();
    assert!(redundant.equals(&budget, minimal).unwrap());

    // With the lead 1, no other counts.
    let mut leads =
        Vec::from_iter((0..400).map(|_| product(random.usize(..60), random.usize(60..120))));
    leads.push(Monomial::default());
    let zero = Series::of(&budget, &leads, &[1; 120]).unwrap();
    assert_eq!(zero.dimension(&budget).unwrap(), None);

    // Each of ten parts is a plane and a line, and the weights make their product long.
    let parts = (0..30).filter(|x| x % 3 > 0).map(|x| product(x / 3 * 3, x));
    let weights = Vec::from_iter((0..30).map(|_| random.i64(1..100_000)));
    let series = Series::of(&budget, &Vec::from_iter(parts), &weights).unwrap();
    let unlimited = Budget::new(&Limits::default(), 1 << 20);
    assert_eq!(series.dimension(&unlimited).unwrap(), Some(20));
}

#[test]
fn the_distinct_powers_of_a_series_count_as_variables() {
    let mut limits = Limits::default();
    limits.variables = 2;
    let budget = Budget::new(&limits, 1 << 20);
    // The ideal (x, y)^n has 2n distinct powers, of which 32 count as one variable.
    let series = |n: u32| {
        let leads = Vec::from_iter((0..=n).map(|e| Monomial::new([(0, e), (1, n - e)])));
        Series::of(&budget, &leads, &[1, 1])
    };
    assert_eq!(series(47).unwrap().dimension(&budget).unwrap(), Some(0));
    let refusal = series(48).err().unwrap();
    assert!(refusal.condition().is_none() && refusal.to_string().contains("--max-variables"));
}

#[test]
fn a_repeated_lead_is_one_factor() {
    let mut limits = Limits::default();
    limits.work = 1_000_000;
    let budget = Budget::new(&limits, 1 << 20);
    // Multiplied out, the numerator would have 2^24 terms.
    let weights = Vec::from_iter((0..24).map(|i| 1 << i));
    let squares = Vec::from_iter((0..48).map(|x| Monomial::new([(x / 2, 2)])));
    let series = Series::of(&budget, &squares, &weights).unwrap();
    assert_eq!(series.dimension(&budget).unwrap(), Some(0));
}
