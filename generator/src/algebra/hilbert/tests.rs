use super::*;
use crate::algebra::random::Random;

/// Counts the multiples of `m` by variables from `x` on that lie outside the ideal, by degree.
fn count(leads: &[Monomial], weights: &[u64], m: &Monomial, x: usize, counts: &mut [i128]) {
    let degree = m.weight(weights) as usize;
    if degree < counts.len() && !leads.iter().any(|lead| lead.divides(m)) {
        counts[degree] += 1;
        for y in x..weights.len() {
            count(leads, weights, &m.times(&Monomial::variable(y)), y, counts);
        }
    }
}

#[test]
fn coefficients_count_standard_monomials() {
    let random = &mut Random(9);
    for round in 0..300 {
        let (n, top) = if round % 30 == 29 {
            (70, 3)
        } else {
            (1 + round % 7, 9)
        };
        let weights: Vec<_> = (0..n)
            .map(|_| 1 + random.below(1 + round % 4) as u64)
            .collect();
        let mut lead = || Monomial::new((0..2 + random.below(5)).map(|_| (random.below(n), 1)));
        let leads: Vec<_> = (0..round % 40).map(|_| lead()).collect();
        let mut counts = vec![0; top + 1];
        count(&leads, &weights, &Monomial::one(), 0, &mut counts);
        let series = Series::of(&leads, &weights);
        for (d, expected) in (0..).zip(counts) {
            assert_eq!(series.coefficient(d), expected);
            let difference = series.first_difference(&Series::truncated(&leads, &weights, d));
            assert!(difference.is_none_or(|(e, _)| e > d));
        }
    }
}

#[test]
fn dimension_and_multiplicity_survive_wrapping() {
    let leads: Vec<_> = (0..150)
        .map(|i| Monomial::new([(2 * i, 1), (2 * i + 1, 1)]))
        .collect();
    let series = Series::of(&leads, &[1; 300]);
    assert_eq!(
        (series.dimension(), series.multiplicity()),
        (Some(150), 2_f64.powi(150))
    );
    let triangle = [(0, 1), (1, 2), (0, 2)].map(|(x, y)| Monomial::new([(x, 1), (y, 1)]));
    let axes = Series::of(&triangle, &[1, 1, 2]);
    assert_eq!((axes.dimension(), axes.multiplicity()), (Some(1), 2.5));
    assert_eq!(Series::of(&[Monomial::one()], &[1]).dimension(), None);
}

#[test]
fn compares_across_rings() {
    let (line, plane) = (Series::of(&[], &[1]), Series::of(&[], &[3, 1]));
    assert_eq!(line.first_difference(&plane), Some((3, -1)));
    assert_eq!(line.first_difference(&plane.times_one_minus(3)), None);
}
